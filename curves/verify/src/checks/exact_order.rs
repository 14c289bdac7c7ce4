//! The exact order of an element, in any group: whether it is a stated number, and what it is.

use rug::Integer;
use twocycle_algebra::Verdict;
use twocycle_algebra::factor::{Factors, RHO_BEFORE_ECM, rho_budget};
use twocycle_arith::Prime;

use super::checker::{Evidence, is_certified};

/// What a [`Verdict::Probable`] from [`is_exact_order`] means, as the end of a sentence.
pub(super) const UNPROVED_FACTORS: &str =
    "; no smaller number was found to serve, but its factors are not all proved prime";

/// Whether a positive `order` kills the element, and `order`/s does not for any prime s of it.
/// `subgroup` saves factoring. The answer is probable where some s is not found, or not proved
/// prime.
pub(super) fn is_exact_order(
    order: &Integer,
    subgroup: Option<&Prime>,
    evidence: Option<&dyn Evidence>,
    kills: impl Fn(&Integer) -> bool,
) -> Verdict {
    assert!(*order > 0, "an order is positive");
    if !kills(order) {
        return Verdict::Refuted;
    }
    let mut factors = Factors::new(order, subgroup);
    // Only a small order is worth factoring in full, since a large one rests on probable primes
    // anyway.
    factors.refine(if order.significant_bits() <= 96 {
        rho_budget(order)
    } else {
        RHO_BEFORE_ECM
    });
    if let Some(evidence) = evidence {
        evidence.factor(&mut factors);
    }
    let unfactored = Some(factors.unfactored()).filter(|rest| *rest != 1);
    let mut parts = factors.primes().map(|(prime, _)| prime).chain(&unfactored);
    let is_sure = |(prime, _): (&Integer, u32)| {
        subgroup.is_some_and(|known| known.get() == prime) || is_certified(prime, evidence)
    };
    if parts.any(|part| kills(&Integer::from(order / part))) {
        Verdict::Refuted
    } else if unfactored.is_none() && factors.primes().all(is_sure) {
        Verdict::Proved
    } else {
        Verdict::Probable
    }
}

/// The order of an element that the positive `multiple` kills, and whether that is exact. It is
/// only a multiple if it has a part that a second or two of work do not factor.
pub(super) fn order_from_multiple(
    multiple: &Integer,
    subgroup: Option<&Prime>,
    kills: impl Fn(&Integer) -> bool,
) -> (Integer, bool) {
    let mut factors = Factors::new(multiple, subgroup);
    factors.refine(RHO_BEFORE_ECM);
    let is_in_factored_part =
        factors.factored_part() == *multiple || kills(&factors.factored_part());
    if !is_in_factored_part {
        factors.refine_by_ecm(|_| false);
    }
    let rest = factors.unfactored();
    let order = factors.reduce_order(multiple.clone(), &kills);
    let is_exact = rest == 1 || !order.is_divisible(&rest);
    (order, is_exact)
}
