//! The few Weil polynomials of a Jacobian that shares a large subgroup with its quadratic twist, as the
//! supersingular ones of trace 0 do. They follow at any size, with no factoring.
//!
//! The two orders are Q² + 1 + b ± a(Q + 1). If a prime r > 4√Q divides both and not Q + 1, then a = 0,
//! and b is known modulo r.

use rug::Integer;

use super::candidates::Candidates;
use super::finding::OrderQuery;
use crate::field::Random;
use crate::tuning::MAX_TRACE_ZERO_ORDERS;
use crate::{Field, Genus, Interval, Jacobian, WeilPolynomial};

/// The polynomials with a = 0 whose order is a multiple of the claimed subgroup's order r, if the curve
/// and its twist each have an element of order r. That element is sought as a multiple of a random one,
/// by the cofactor of the claimed order or, if none is claimed, of a supersingular order.
pub(super) fn candidates<F: Field + Clone>(
    group: &Jacobian<F>,
    interval: &Interval,
    query: OrderQuery,
) -> Option<Candidates> {
    let (q, r, centre) = (
        interval.field().get(),
        query.subgroup?.get(),
        interval.centre(),
    );
    let radius = Integer::from(q * 2u32);
    let is_large = r.clone().square() > Integer::from(q * 16u32)
        && Integer::from(r * MAX_TRACE_ZERO_ORDERS) > Integer::from(q * 4u32);
    if interval.genus() == Genus::One || !is_large || Integer::from(q + 1u32).is_divisible(r) {
        return None;
    }
    let orders = match query.order {
        Some(order) => vec![order.clone()],
        None => Vec::from_iter([0, 1, -1].map(|multiple| centre + Integer::from(q * multiple))),
    };
    let fits =
        |order: &Integer| order.is_divisible(r) && Integer::from(order - centre).abs() <= radius;
    let cofactor = orders.into_iter().find(fits)? / r;
    let has_subgroup = |group: &Jacobian<F>| {
        let element = group.multiply(&group.sample(&mut Random::new(2)), &cofactor);
        !element.is_zero() && group.multiply(&element, r).is_zero()
    };
    let least = Integer::from(&radius - centre).modulo(r) - &radius;
    let middles = std::iter::successors(Some(least), |b| Some(Integer::from(b + r)));
    let classes = middles
        .take_while(|b| *b <= radius)
        .map(|b| WeilPolynomial::surface(q, 0.into(), b));
    (has_subgroup(&group.twist()) && has_subgroup(group)).then(|| Candidates {
        candidates: classes.collect(),
        is_complete: true,
        primes: vec![r.clone()],
    })
}
