//! `export`: verified records as code or data for another system.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use twocycle_curves::Side;
use twocycle_export::{
    ArkworksOptions, Contents, Converted, ExportError, File, Library, Target, Verified,
};

use crate::context::{Context, Format};
use crate::error::{Error, Result};
use crate::output::Output;
use crate::{batch, input, text};

const EXAMPLES: &str = "\
Examples:
  twocycle construct 620461 15493 | twocycle export - --to gp | gp -q
  twocycle export cycle.jsonl --to rust -o my-cycle && (cd my-cycle && cargo test)
  twocycle design half-pairing --bits 254 | twocycle export - --to constants
  twocycle export cycle.jsonl --to std-curves --side p

Each record is verified first. One that is refuted, or that the target cannot express, is named
and left out.";

/// Write records as code or data for another system
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The records, a table of curves, PEM, DER, or a file of std-curves, ecgen or PBC; - is standard input
    file: PathBuf,

    /// The system to write for
    #[arg(long, value_name = "TARGET", ignore_case = true)]
    to: TargetName,

    /// Of each cycle, export only the curve in this characteristic
    #[arg(long, ignore_case = true)]
    side: Option<SideName>,

    /// A checkout of twocycle. The Jacobians of a Rust crate then have the types of its library
    /// twocycle-curves, which is under the LGPL through GMP
    #[arg(long, value_name = "FOLDER")]
    library: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum TargetName {
    /// A PARI/GP script that defines the curves and asserts their orders
    #[value(alias = "pari")]
    Gp,
    /// The same for SageMath
    Sage,
    /// The same for Magma
    Magma,
    /// A crate with fields, curves, pairings and provers, in the folder given by -o
    #[value(alias = "arkworks")]
    Rust,
    /// The constants of the fields, curves and pairings, as JSON
    Constants,
    /// The JSON of the standard curve database
    StdCurves,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum SideName {
    #[value(alias = "over_p", alias = "over-p")]
    P,
    #[value(alias = "over_q", alias = "over-q")]
    Q,
}

pub(crate) fn run(args: Args, context: &Context) -> Result<()> {
    context.format(&[match args.to {
        TargetName::StdCurves | TargetName::Constants => Format::Json,
        _ => Format::Text,
    }])?;
    let target = match args.to {
        TargetName::Gp => Target::Gp,
        TargetName::Sage => Target::Sage,
        TargetName::Magma => Target::Magma,
        TargetName::StdCurves => Target::StdCurves,
        TargetName::Constants => Target::Constants,
        TargetName::Rust => Target::Arkworks(args.crate_options(context)?),
    };
    if args.library.is_some() && !matches!(args.to, TargetName::Rust) {
        context.note("--library is not used, since it applies only to --to rust");
    }
    let records = args.convert(&target, context)?;
    // A cancelled call has only some of the records, and must not overwrite a file with them.
    context.control().advance(0)?;
    if records.is_empty() {
        // If any record was refused, its error has already been reported.
        return match context.status() {
            0 => Err(Error::bad("there is no record to export")),
            _ => Ok(()),
        };
    }
    let export = target.assemble(records).map_err(with_advice)?;
    export.notes.iter().for_each(|note| context.note(note));
    match export.contents {
        Contents::Text(text) => Output::open(context)?.finish_with(&text),
        Contents::Files(files) => write_crate(&files, context),
        _ => Err(Error::bug("the export has contents of an unknown kind")),
    }
}

impl Args {
    /// Verifies and converts the records in parallel. One that fails is reported and left out.
    fn convert(&self, target: &Target, context: &Context) -> Result<Vec<Converted>> {
        let work = |record| {
            let record =
                Verified::new(&record, &context.control()).map_err(|error| match error {
                    ExportError::Verify(error) => Error::of_verification(&error, &record),
                    error => with_advice(error),
                })?;
            let record = match self.side {
                None => record,
                Some(SideName::P) => record.only(Side::OverP),
                Some(SideName::Q) => record.only(Side::OverQ),
            };
            let converted = target.convert(&record).map_err(|error| match self.side {
                Some(_) => Error::bad(error),
                None => with_advice(error),
            })?;
            Ok((converted, text::verdict::key_list(record.unchecked())))
        };
        let (mut records, mut noted) = (Vec::new(), HashSet::new());
        let rows = input::records(&self.file, context)?;
        batch::map(context, rows, work, |(converted, unchecked)| {
            if let Some(keys) = unchecked.filter(|keys| noted.insert(keys.clone())) {
                context.note(format_args!(
                    "these keys are unchecked, and not exported: {keys}"
                ));
            }
            records.push(converted);
            Ok(())
        })?;
        Ok(records)
    }

    /// Checks that the crate's folder may be written, and finds the source of twocycle-curves.
    fn crate_options(&self, context: &Context) -> Result<ArkworksOptions> {
        let folder = crate_folder(context)?;
        let named = |error| Error::from(error).at(folder.display());
        if folder.exists() && folder.read_dir().map_err(named)?.next().is_some() && !context.force()
        {
            return Err(Error::bad(format!(
                "{} is not empty; pass --force to write into it",
                folder.display()
            )));
        }
        let options =
            ArkworksOptions::new(&folder.file_name().unwrap_or_default().to_string_lossy());
        let Some(checkout) = &self.library else {
            return Ok(options);
        };
        let library = Library::within(checkout).ok_or_else(|| {
            Error::bad(format!(
                "--library: {} holds no crate twocycle-curves; name a checkout of twocycle",
                checkout.display()
            ))
        })?;
        Ok(options.with_library(library))
    }
}

fn crate_folder(context: &Context) -> Result<&Path> {
    let folder = context.output_path();
    folder.ok_or_else(|| Error::bad("a crate is a folder; name it with -o FOLDER"))
}

fn write_crate(files: &[File], context: &Context) -> Result<()> {
    let folder = crate_folder(context)?;
    for file in files {
        let path = folder.join(&file.path);
        std::fs::create_dir_all(path.parent().unwrap_or(folder))
            .map_err(|error| Error::from(error).at(folder.display()))?;
        Output::create(context, &path)?.finish_with(&file.text)?;
    }
    context.note(format_args!(
        "wrote a crate to {}; run cargo test there",
        folder.display()
    ));
    Ok(())
}

/// Gives an error of the library its exit status, and names the option that would help.
fn with_advice(error: ExportError) -> Error {
    let advice = match error {
        ExportError::Refuted(_) => return Error::negative(error),
        ExportError::Inexpressible {
            side: Some(side), ..
        } => match side {
            Side::OverP => "; --side q exports the other side alone",
            Side::OverQ => "; --side p exports the other side alone",
        },
        ExportError::LibraryPathNotUtf8(_) => "; pass --library FOLDER with a copy elsewhere",
        _ => "",
    };
    Error::bad(format_args!("{error}{advice}"))
}
