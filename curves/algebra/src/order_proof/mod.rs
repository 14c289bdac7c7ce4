//! Finds and proves the Weil polynomial of a curve, with no group law but that of [`Jacobian`].
//!
//! It comes by `descent` to the prime field, or else `from_group`: by counting points, by
//! `automorphisms`, from `known_traces`, from a subgroup that forces `trace_zero`, or from random
//! elements. Those give a list of `candidates`, from which the quadratic `twist` eliminates the false ones.

mod automorphisms;
mod baby_step_giant_step;
mod budget;
mod candidates;
mod confirm;
mod descent;
mod finding;
mod from_group;
mod known_traces;
mod lagrange;
mod limits;
mod sylow;
#[cfg(test)]
mod tests;
mod trace_zero;
mod twist;

use rug::Integer;

use crate::extension::{Extension, with_field};
use crate::field::Field;
use crate::polynomial::Polynomials;
use crate::{FieldSize, Interval, Jacobian};
pub use confirm::{Confirmation, confirm};
use descent::descend;
pub use descent::may_descend;
pub use finding::{Finding, OrderError, OrderQuery, Verdict};
use from_group::of_group;
pub use known_traces::class_number_one_discriminants;
pub use limits::*;

/// The Weil polynomial of y² = f(x), where a cubic f must be monic. If `query` claims a false
/// order, the result is either a refutation or the true order.
pub fn find(
    size: &FieldSize,
    modulus: Option<&[Integer]>,
    f: &[Vec<Integer>],
    query: OrderQuery,
) -> Result<Finding, OrderError> {
    assert!(f.len() != 4 || f[3][0] == 1, "a cubic is not monic");
    with_field!(size, None, |base| match modulus {
        None => smooth(base, f, size, query)
            .and_then(|(group, interval)| of_group(&group, &interval, query)),
        Some(modulus) => over_extension(base, modulus, f, size, query),
    })
}

fn over_extension<F: Field + Clone>(
    base: F,
    modulus: &[Integer],
    f: &[Vec<Integer>],
    size: &FieldSize,
    query: OrderQuery,
) -> Result<Finding, OrderError> {
    let modulus = Polynomials(&base).integers(modulus);
    let (group, interval) = smooth(Extension::new(base, modulus), f, size, query)?;
    match descend(group.field(), group.f(), &interval, query)? {
        Some(finding) => Ok(finding),
        None => of_group(&group, &interval, query),
    }
}

/// The group and its interval, if the curve is smooth and the claimed order is possible.
fn smooth<F: Field>(
    field: F,
    f: &[Vec<Integer>],
    size: &FieldSize,
    query: OrderQuery,
) -> Result<(Jacobian<F>, Interval), OrderError> {
    let group = Jacobian::from_coordinates(field, f)
        .map_err(|error| OrderError::Refuted(error.to_string()))?;
    let interval = Interval::new(size, group.genus());
    match query.order {
        Some(order) if !interval.contains(order) => Err(OrderError::Refuted(format!(
            "{order} lies outside the Hasse–Weil interval, {} to {}",
            interval.min_order(),
            interval.max_order()
        ))),
        _ => Ok((group, interval)),
    }
}
