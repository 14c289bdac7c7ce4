//! `design`: cycles and curves of cryptographic size.

mod comparison;
pub(super) mod curves;
mod request;
mod writer;

use twocycle_design::{CycleKind, Design, Kind};

pub(crate) use self::request::Args;
use self::writer::Writer;
use crate::context::{Context, Format};
use crate::error::{Error, Result};

const FORMATS: [Format; 3] = [Format::Json, Format::Csv, Format::Text];

pub(crate) fn run(args: Args, context: &Context) -> Result<()> {
    let format = context.format(&FORMATS)?;
    let kind = match args.kind()? {
        None => return comparison::run(&args, format, context),
        Some(Kind::Cycle(kind)) => kind,
        Some(Kind::Curves(kind)) => {
            return curves::run(
                &kind,
                &args.requirements(),
                args.count,
                &args.planning,
                context,
            );
        }
    };
    let design = Design::new(kind.clone(), &args.requirements()).map_err(Error::of_request)?;
    if args.least_b && format == Format::Csv {
        return Err(Error::bad(
            "--least-b chooses equations, which --format csv cannot hold",
        ));
    }
    let mut writer = Writer::new(
        context,
        format,
        &args,
        kind == CycleKind::Supersingular,
        design.may_need_cofactors(),
    )?;
    args.search(context, &kind, &design, true, |pair, provenance| {
        writer.write(pair, provenance)
    })?;
    writer.finish()
}
