//! `mnt`: MNT pairs by CM discriminant.

use serde_json::json;
use twocycle_sieve::Mnt;

use crate::context::Context;
use crate::error::{Error, Result};
use crate::output::PairWriter;
use crate::{arguments, number};

const EXAMPLES: &str = "\
Examples:
  twocycle mnt 1e6
  twocycle mnt 95718723 95718723 --min-bits 900 | twocycle construct --input -";

/// List the MNT pairs whose fundamental CM discriminant D has START ≤ |D| ≤ STOP
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    range: arguments::Range,

    /// Keep the pairs whose primes both have at least B bits
    #[arg(long, value_name = "B", value_parser = number::small::<u32>, default_value_t = 0, hide_default_value = true)]
    min_bits: u32,

    /// Look for primes of up to B bits
    #[arg(long, value_name = "B", value_parser = number::small::<u32>, default_value_t = Mnt::DEFAULT_MAX_BITS)]
    max_bits: u32,
}

pub(crate) fn run(args: Args, context: &Context) -> Result<()> {
    let search = Mnt::new(args.range.below(Mnt::MAX_STOP.ilog2() + 1)?)?
        .with_bits(args.min_bits..=args.max_bits)
        .map_err(|error| Error::from(error).at("--min-bits and --max-bits"))?;
    let mut writer = PairWriter::new(context, &["discriminant"])?;
    let bar = context.bar("mnt", Some(search.length()), "integers");
    search.stream(&bar.control(), |found| {
        writer.write(&found.pair, &[json!(found.discriminant.to_string())])
    })?;
    drop(bar);
    writer.finish()
}
