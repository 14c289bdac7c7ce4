//! `search`: `sieve`, then `construct` on each pair.

use twocycle_curves::Checkpoint;

use super::sieve::{Wanted, remainder};
use crate::batch::{self, Row, Rows};
use crate::context::Context;
use crate::cycles;
use crate::error::Result;
use crate::long::{self, Piece};

const EXAMPLES: &str = "\
Examples:
  twocycle search 1e6 -k 12,12
  twocycle search 2^20 | twocycle verify -";

/// Find every pair in a range, and construct a cycle on each
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    wanted: Wanted,
    #[command(flatten)]
    cycles: cycles::Args,
    #[command(flatten)]
    long: long::Args,
}

pub(crate) fn run(args: Args, context: &Context) -> Result<()> {
    let format = context.format(&cycles::FORMATS)?;
    let (sieve, _) = args.wanted.shard(args.long.shard, Piece::new("search"))?;
    let mut output = context.output()?;
    let (sieve, bar) = remainder(sieve, 0, context);
    let pairs = sieve.pairs(&bar.control())?;
    drop(bar);
    let rows = Rows::new(pairs.into_iter().map(|pair| Row::ready(pair.into())));
    batch::write(context, rows, &mut output, |row, out| {
        args.cycles
            .answer(context, format, &row, (Checkpoint::default(), &|_| ()), out)
    })?;
    output.finish()
}
