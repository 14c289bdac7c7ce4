//! `sieve`: every pair in a range.

use std::io::Write;
use std::ops::Range;

use rug::ops::Pow;
use twocycle_sieve::{Integer, Sieve, SmallerSieve};

use crate::arguments;
use crate::context::Context;
use crate::error::Result;
use crate::output::PairTable;
use crate::progress::Bar;
use crate::resumable::{self, Journal, Windows};
use crate::run_file::{Job, Shard};

const EXAMPLES: &str = "\
Examples:
  twocycle sieve 1e6
  twocycle sieve 2^32 2^33 -k 12,12 -k 3,10
  twocycle sieve --smaller 1e8 -k 12,12
  twocycle sieve 2^40 --shard 3/8 -o part-3.csv --resume";

/// List every pair of primes q < p, with p in a range, whose orders k and k' are both small
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    options: SieveOptions,

    /// The range is that of the smaller prime, up to 2^40, and p may have any size. Both orders are among
    /// 2, 3, 4, 5, 6, 8, 10 and 12
    #[arg(long)]
    smaller: bool,

    #[command(flatten)]
    resumable: resumable::Args,
}

#[derive(clap::Args)]
pub(crate) struct SieveOptions {
    #[command(flatten)]
    range: arguments::Range,

    #[command(flatten)]
    orders: arguments::Orders,
}

impl SieveOptions {
    fn whole(&self) -> Result<Sieve> {
        let whole = Sieve::new(self.range.below(63)?)?.with_orders(self.orders.orders.clone())?;
        Ok(match self.orders.max_order {
            Some(max_order) => whole.with_max_order(max_order)?,
            None => whole,
        })
    }

    /// Returns the sieve for one shard, and `job` with that sieve's range and options added.
    pub(crate) fn shard(&self, shard: Shard, job: Job) -> Result<(Sieve, Job)> {
        let whole = self.whole()?;
        let sieve = whole.clone().shard(shard.index, shard.count)?;
        let job = with_orders(job, &sieve);
        let positions = |sieve: &Sieve| *sieve.window().start()..sieve.window().end() + 1;
        let (whole, covers) = (positions(&whole), positions(&sieve));
        Ok((
            sieve,
            Job {
                whole,
                shard,
                covers,
                ..job
            },
        ))
    }
}

/// `job`, with the orders that `sieve` looks for.
fn with_orders(job: Job, sieve: &Sieve) -> Job {
    let orders = Vec::from_iter(sieve.orders().iter().map(|(a, b)| format!("{a},{b}")));
    match orders.is_empty() {
        true => job.with("--max-order", sieve.max_order()),
        false => job.with("-k", orders.join(" ")),
    }
}

/// The part of `sieve` from p = `next` on, and a progress bar for it.
pub(crate) fn remainder(sieve: Sieve, next: u64, context: &Context) -> (Sieve, Bar) {
    let total = sieve.length();
    let rest = match next.checked_sub(1) {
        Some(done) => sieve.after(done),
        None => sieve,
    };
    let bar = context.bar("sieve", Some(total), "integers");
    bar.skip(total - rest.length());
    (rest, bar)
}

/// The orders of `-k`, or else all that the search by the smaller prime takes, up to `--max-order`.
fn smaller_orders(request: &Sieve) -> Vec<(u32, u32)> {
    if !request.orders().is_empty() {
        return request.orders().to_vec();
    }
    let taken = || (SmallerSieve::ORDERS.iter().copied()).filter(|&k| k <= request.max_order());
    Vec::from_iter(taken().flat_map(|k| taken().map(move |k_prime| (k, k_prime))))
}

/// The q that has `index`/`count` of the work on `range` before it. The work up to q grows about as
/// q^(4/3). Integer roots, with four more bits, give every machine the same shards.
fn cut_by_work(range: &Range<u64>, index: u64, count: u64) -> u64 {
    let [low, high] = [range.start, range.end].map(|q| (Integer::from(q).pow(4) << 12u32).root(3));
    let work = (high - &low) * index / count + low;
    let q = ((work + 1u32).pow(3) >> 12u32).root(4);
    q.to_u64_wrapping().clamp(range.start, range.end)
}

fn run_by_smaller(args: &Args, context: &Context) -> Result<()> {
    let request = args.options.whole()?;
    if let Some(max_order @ 13..) = args.options.orders.max_order {
        context.note(format_args!(
            "--smaller takes only the orders 2, 3, 4, 5, 6, 8, 10 and 12, and not all up to {max_order}"
        ));
    }
    let orders = smaller_orders(&request);
    let sieve = |window| SmallerSieve::new(window)?.with_orders(orders.iter().copied());
    // A bad request is refused before any file is opened.
    sieve(request.window())?;
    let whole = *request.window().start()..request.window().end() + 1;
    let windows = Windows {
        job: Job {
            whole: whole.clone(),
            ..with_orders(Job::new("sieve --smaller"), &request)
        },
        columns: &[],
        step: 1 << 17,
        cut: &|index, count| cut_by_work(&whole, index, count),
        search: &|window, control, sink| {
            (sieve(window)?.pairs(control)?.iter()).try_for_each(|pair| sink(pair, &[]))
        },
    };
    windows.run(&args.resumable, context)
}

pub(crate) fn run(args: Args, context: &Context) -> Result<()> {
    if args.smaller {
        return run_by_smaller(&args, context);
    }
    let format = context.format(&PairTable::FORMATS)?;
    let table = PairTable::new(format, &[]);
    let job = Job {
        header: table.header(),
        ..Job::new("sieve")
    };
    let (sieve, job) = args
        .options
        .shard(args.resumable.shard, job.with("--format", format))?;
    let mut journal = Journal::open(context, job, args.resumable.resume)?;
    let (sieve, bar) = remainder(sieve, journal.next(), context);
    sieve.stream(&bar.control(), |pairs, done| {
        for pair in &pairs {
            journal.write_all(table.line(pair, &[]).as_bytes())?;
        }
        journal.advance_to(done + 1);
        journal.flush_and_save_if_due()
    })?;
    journal.finish()
}
