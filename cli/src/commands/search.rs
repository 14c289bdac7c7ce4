//! `search`: `sieve`, then `construct` on each pair.

use super::sieve::{Wanted, remainder};
use crate::context::Context;
use crate::cycles;
use crate::error::Result;
use crate::long::{self, Journal};

const EXAMPLES: &str = "\
Examples:
  twocycle search 1e6 -k 12,12
  twocycle search 2^20 | twocycle verify -
  twocycle search 2^24 --shard 3/8 -o part-3.jsonl --resume";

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

pub(crate) fn run(
    Args {
        wanted,
        cycles,
        long,
    }: Args,
    context: &Context,
) -> Result<()> {
    let format = context.format(&cycles::FORMATS)?;
    let (sieve, piece) = wanted.shard(long.shard, cycles.piece("search", format))?;
    let journal = Journal::open(context, piece, long.resume)?;
    let (sieve, bar) = remainder(sieve, journal.next(), context);
    let rows = long::sieved(sieve, bar);
    if rows.is_empty() && !long.resume {
        context.note("there is no such pair in this range");
    }
    journal.write_batch(context, rows, |row, trials, out| {
        cycles.answer(context, format, row, trials, out)
    })
}
