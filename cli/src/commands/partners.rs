//! `partners`: every prime that forms a pair with a given one.

use twocycle_curves::Prime;
use twocycle_design::{Completeness, Partners};

use crate::context::Context;
use crate::error::{Error, Result};
use crate::output::PairWriter;
use crate::{arguments, number, text};

const EXAMPLES: &str = "\
Examples:
  twocycle partners 15493
  twocycle partners 3 -k 2,43
  twocycle partners 2^255-19 --max-order 12

Notes say for which orders the list is proved complete.";

/// List the primes, smaller or larger, that form a pair with the prime P
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// A prime of up to 16,384 bits
    #[arg(value_name = "P", value_parser = number::prime, allow_negative_numbers = true)]
    prime: Prime,

    #[command(flatten)]
    orders: arguments::Orders,
}

pub(crate) fn run(Args { prime, orders }: Args, context: &Context) -> Result<()> {
    let partners = Partners::new(prime, orders.max_order, &orders.orders);
    let partners = partners.map_err(Error::of_construction)?;
    let mut writer = PairWriter::new(context, &[])?;
    let bar = context.bar(
        "partners",
        Some(2 * partners.orders().len() as u64),
        "steps",
    );
    let list = partners.find(&bar.control())?;
    drop(bar);
    for pair in &list.pairs {
        writer.write(pair, &[])?;
    }
    writer.finish()?;
    let with = |wanted| {
        let orders = list.larger.iter().filter(|&&(_, known)| known == wanted);
        let orders = Vec::from_iter(orders.map(|&(order, _)| order.into()));
        (!orders.is_empty()).then(|| text::runs(&orders))
    };
    context.note(match with(Completeness::Proved) {
        Some(orders) => format!(
            "the list is proved complete for all smaller partners, and for the larger ones with k' = {orders}"
        ),
        None => "the list is proved complete for all smaller partners".into(),
    });
    if let Some(orders) = with(Completeness::Probable) {
        context.note(format_args!(
            "no larger partner with k' = {orders} is missing either, if some probable primes are prime"
        ));
    }
    if let Some(orders) = with(Completeness::Unknown) {
        context.note(format_args!(
            "larger partners with k' = {orders} may be missing, since Φ_k'(P) was not factored"
        ));
    }
    Ok(())
}
