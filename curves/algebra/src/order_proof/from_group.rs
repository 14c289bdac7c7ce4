//! A curve's Weil polynomial from its own group: by counting, by a formula, or from random elements.

use rug::Integer;
use twocycle_arith::Prime;

use super::candidates::{COUNTED_UP_TO, Candidates};
use super::finding::{Finding, OrderError, OrderQuery};
use super::twist::{have_one_order, test_on_twist};
use super::{Limit, Verdict, automorphisms, check_group_size, known_traces, trace_zero};
use crate::factor::proves_prime;
use crate::field::Field;
use crate::jacobian::PointCounter;
use crate::polynomial::Polynomials;
use crate::tuning::SEARCHED_BITS;
use crate::{Interval, Jacobian};

/// The Weil polynomial from the group itself.
pub(super) fn of_group<F: Field + Clone>(
    group: &Jacobian<F>,
    interval: &Interval,
    query: OrderQuery,
) -> Result<Finding, OrderError> {
    let (field, size) = (group.field(), interval.field());
    if *size.get() <= COUNTED_UP_TO {
        let f = Polynomials(field).coordinates(group.f());
        if let Some(weil) =
            PointCounter::of_field(field).and_then(|counter| counter.weil_polynomial(&f))
        {
            return Ok(Finding::proved(weil, "the points were counted outright"));
        }
    }
    if let Some(finding) = automorphisms::over_prime_field(group) {
        return Ok(finding);
    }
    check_group_size(size, group.genus())?;
    if let Some(candidates) = known_traces::of_j_invariant(group, size) {
        let list = Candidates {
            candidates,
            is_complete: true,
            primes: Vec::new(),
        };
        return conclude(list, group, interval, query);
    }
    if size.get().significant_bits() > SEARCHED_BITS
        && let Some(list) = trace_zero::candidates(group, interval, query)
    {
        return conclude(list, group, interval, query);
    }
    let from_elements = |query: OrderQuery| {
        conclude(
            Candidates::of_group(group, interval, query)?,
            group,
            interval,
            query,
        )
    };
    let likely_orders = match query.order {
        None => known_traces::likely_orders(interval, query),
        Some(_) => Vec::new(),
    };
    first_that_fits(&likely_orders, query, from_elements).unwrap_or_else(|| from_elements(query))
}

/// What `prove` answers for the first of `orders` that it does not refute.
pub(super) fn first_that_fits<T>(
    orders: &[Integer],
    query: OrderQuery,
    prove: impl Fn(OrderQuery) -> Result<T, OrderError>,
) -> Option<Result<T, OrderError>> {
    let mut answers = orders.iter().map(|order| {
        prove(OrderQuery {
            order: Some(order),
            ..query
        })
    });
    answers.find(|answer| !matches!(answer, Err(OrderError::Refuted(_))))
}

/// Tests the candidates on the quadratic twist, and gives a verdict on the order of those that
/// remain.
fn conclude<F: Field + Clone>(
    mut list: Candidates,
    group: &Jacobian<F>,
    interval: &Interval,
    query: OrderQuery,
) -> Result<Finding, OrderError> {
    test_on_twist(group, interval, &mut list, query)?;
    let Candidates {
        mut candidates,
        mut is_complete,
        primes,
    } = list;
    if !have_one_order(&candidates) {
        let claimed = query.order.ok_or(Limit::Candidates)?;
        candidates.retain(|weil| weil.order() == *claimed);
        is_complete = false;
    }
    if candidates.is_empty() {
        return Err(OrderError::Refuted(
            "no Weil polynomial of that order fits the curve and its twist".into(),
        ));
    }
    // If the characteristic or the subgroup is only a probable prime, so is the overall verdict,
    // and proving these primes would not improve it.
    let is_worth_proving = interval.field().characteristic().is_proved()
        && query.subgroup.is_none_or(Prime::is_proved);
    let is_proved = |prime: &Integer| {
        (query.is_certified)(prime)
            || (prime.significant_bits() <= 64 || is_worth_proving) && proves_prime(prime)
    };
    let (verdict, reason) = if !is_complete {
        (
            Verdict::Probable,
            "it fits every element tried on the curve and its twist, but other orders are not ruled out",
        )
    } else if primes.iter().all(is_proved) {
        (
            Verdict::Proved,
            "no other order in the Hasse–Weil interval fits the elements tried",
        )
    } else {
        (
            Verdict::Probable,
            "no other order in the Hasse–Weil interval fits, if a probable prime that divides it is prime",
        )
    };
    Ok(Finding {
        candidates,
        verdict,
        is_pinned: is_complete,
        reason: reason.into(),
    })
}
