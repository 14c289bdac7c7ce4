//! The command line. Each command has a file or a folder, with a function `run` and a struct `Args`
//! whose doc comments are its help text.

mod audit;
mod cofactors;
mod completions;
mod construct;
mod curve;
mod design;
mod example;
mod export;
mod family;
mod help;
mod lift;
mod man;
mod merge;
mod mnt;
mod partners;
mod search;
mod sieve;
mod table;
mod verify;

use clap::{CommandFactory, FromArgMatches};

use crate::context::{Context, Options};
use crate::error::Result;

const AFTER_HELP: &str = "\
Examples:
  twocycle example
  twocycle search 1e6 -k 12,12
  twocycle sieve 1e5 | twocycle construct --input - | twocycle verify -
  twocycle design --security 128
  twocycle help search

Numbers are read exactly, and may be typed 1000000, 1_000_000, 1e6, 2^255-19 or 0xF4240.
Exit status: 0 done, 1 a negative answer, 2 bad input or usage.";

/// Find, construct and verify 2-cycles of pairing-friendly curves
#[derive(clap::Parser)]
#[command(version, after_help = AFTER_HELP, max_term_width = help::MAX_WIDTH)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) options: Options,
}

impl Cli {
    /// The arguments of this process. After an error or a request for help, the process ends.
    pub(crate) fn of_process() -> Self {
        let matches = help::grouped(Self::command()).get_matches();
        Self::from_arg_matches(&matches).unwrap_or_else(|error| error.exit())
    }
}

/// The commands, in the order of the groups in [`help`].
#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Example(example::Args),
    Search(search::Args),
    Sieve(sieve::Args),
    Design(design::Args),
    Construct(construct::Args),
    Curve(curve::Args),
    Partners(partners::Args),
    Lift(lift::Args),
    Family(family::Args),
    Mnt(mnt::Args),
    Cofactors(cofactors::Args),
    Table(table::Args),
    Verify(verify::Args),
    Audit(audit::Args),
    Export(export::Args),
    Merge(merge::Args),
    Completions(completions::Args),
    Man(man::Args),
}

impl Command {
    pub(crate) fn run(self, context: &Context) -> Result<()> {
        match self {
            Self::Example(args) => example::run(args, context),
            Self::Search(args) => search::run(args, context),
            Self::Sieve(args) => sieve::run(args, context),
            Self::Design(args) => design::run(args, context),
            Self::Construct(args) => construct::run(args, context),
            Self::Curve(args) => curve::run(args, context),
            Self::Partners(args) => partners::run(args, context),
            Self::Lift(args) => lift::run(args, context),
            Self::Family(args) => family::run(args, context),
            Self::Mnt(args) => mnt::run(args, context),
            Self::Cofactors(args) => cofactors::run(args, context),
            Self::Table(args) => table::run(args, context),
            Self::Verify(args) => verify::run(args, context),
            Self::Audit(args) => audit::run(args, context),
            Self::Export(args) => export::run(args, context),
            Self::Merge(args) => merge::run(args, context),
            Self::Completions(args) => completions::run(args, Cli::command(), context),
            Self::Man(args) => man::run(args, Cli::command(), context),
        }
    }
}
