//! `construct`: a cycle for each pair.

use twocycle_curves::Checkpoint;

use crate::context::Context;
use crate::error::Result;
use crate::{arguments, batch, cycles};

const EXAMPLES: &str = "\
Examples:
  twocycle construct 620461 15493
  twocycle construct 620461 15493 --over-q genus=2,cofactor=383
  twocycle construct 620461 15493 --dry-run
  twocycle sieve 1e5 | twocycle construct --input - | twocycle verify -";

/// Attach a curve to each side of a pair of primes, with a subgroup of the other prime's order
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    pairs: arguments::Pairs,
    #[command(flatten)]
    cycles: cycles::Args,
}

pub(crate) fn run(args: Args, context: &Context) -> Result<()> {
    let format = context.format(&cycles::FORMATS)?;
    let rows = args.pairs.open(context)?;
    let mut output = context.output()?;
    batch::write(context, rows, &mut output, |row, out| {
        args.cycles
            .answer(context, format, &row, (Checkpoint::default(), &|_| ()), out)
    })?;
    output.finish()
}
