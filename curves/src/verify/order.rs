//! The choice of road to a curve's Weil polynomial: counting, descent, or random elements.

use rug::Integer;

use super::descent::descend;
use super::finding::{Failure, Finding, Question};
use super::shortlist::Shortlist;
use super::twist::{have_one_order, strike_out};
use super::{Verdict, VerifyError, check_group_size};
use crate::count::Counter;
use crate::factor::proves_prime;
use crate::field::{Extension, Field, Polynomials, with_field};
use crate::{FieldSize, Genus, Interval, Jacobian, Prime, WeilPolynomial};

/// Fields up to this size are counted outright. Above it, no possible order divides another.
const COUNTED_UP_TO: u32 = 133;

/// The Weil polynomial of y² = f(x), which agrees with the order in the question.
pub(super) fn find(
    size: &FieldSize,
    modulus: Option<&[Integer]>,
    f: &[Vec<Integer>],
    question: Question,
) -> Result<Finding, Failure> {
    let finding = with_field!(size, None, |base| match modulus {
        None => smooth(base, f, size, question)
            .and_then(|(group, interval)| of_group(&group, &interval, question)),
        Some(modulus) => over_extension(base, modulus, f, size, question),
    })?;
    match (question.order, finding.order()) {
        (Some(claimed), found) if *claimed != found => Err(Failure::Refuted(format!(
            "the order is {found}, not {claimed}: {}",
            finding.reason
        ))),
        _ => Ok(finding),
    }
}

fn over_extension<F: Field + Clone>(
    base: F,
    modulus: &[Integer],
    f: &[Vec<Integer>],
    size: &FieldSize,
    question: Question,
) -> Result<Finding, Failure> {
    let modulus = Polynomials(&base).integers(modulus);
    let (group, interval) = smooth(Extension::new(base, modulus), f, size, question)?;
    match descend(group.field(), group.f(), &interval, question)? {
        Some(finding) => Ok(finding),
        None => of_group(&group, &interval, question),
    }
}

/// The group and its interval, if the curve is smooth and the claimed order is possible.
fn smooth<F: Field>(
    field: F,
    f: &[Vec<Integer>],
    size: &FieldSize,
    question: Question,
) -> Result<(Jacobian<F>, Interval), Failure> {
    let group = Jacobian::from_coordinates(field, f)
        .map_err(|error| Failure::Refuted(error.to_string()))?;
    let interval = Interval::new(size, group.genus());
    match question.order {
        Some(order) if !interval.contains(order) => Err(Failure::Refuted(format!(
            "{order} lies outside the Hasse–Weil interval, {} to {}",
            interval.min_order(),
            interval.max_order()
        ))),
        _ => Ok((group, interval)),
    }
}

/// The Weil polynomial from the group itself.
pub(super) fn of_group<F: Field + Clone>(
    group: &Jacobian<F>,
    interval: &Interval,
    question: Question,
) -> Result<Finding, Failure> {
    let (field, size) = (group.field(), interval.field());
    if *size.get() <= COUNTED_UP_TO {
        let f = Polynomials(field).coordinates(group.f());
        if let Some(weil) = Counter::of_field(field).and_then(|counter| counter.weil_polynomial(&f))
        {
            return Ok(Finding::proved(weil, "the points were counted outright"));
        }
    }
    check_group_size(size, group.genus())?;
    let mut list = match supersingular_in_characteristic_three(group, size) {
        Some(list) => list,
        None => Shortlist::of_group(group, interval, question)?,
    };
    let primes = strike_out(group, interval, &mut list.candidates, question.control)?;
    list.primes.extend(primes);
    conclude(list, size, question)
}

/// In characteristic 3, a cubic with no x² term is supersingular, so 3^⌈n/2⌉ divides its trace.
fn supersingular_in_characteristic_three<F: Field>(
    group: &Jacobian<F>,
    size: &FieldSize,
) -> Option<Shortlist> {
    if group.genus() != Genus::One
        || **size.characteristic() != 3
        || group.f()[2] != group.field().zero()
    {
        return None;
    }
    let unit = Integer::from(Integer::u_pow_u(3, size.degree().div_ceil(2)));
    let classes = (-2..=2).map(|i| WeilPolynomial::elliptic(size.get(), unit.clone() * i));
    Some(Shortlist {
        candidates: classes.filter(WeilPolynomial::has_weil_roots).collect(),
        is_complete: true,
        primes: Vec::new(),
    })
}

/// How sure the order of the last polynomials standing is.
fn conclude(list: Shortlist, size: &FieldSize, question: Question) -> Result<Finding, Failure> {
    let Shortlist {
        mut candidates,
        mut is_complete,
        primes,
    } = list;
    if !have_one_order(&candidates) {
        let claimed = question.order.ok_or(VerifyError::OrderOutOfReach)?;
        candidates.retain(|weil| weil.order() == *claimed);
        is_complete = false;
    }
    if candidates.is_empty() {
        return Err(Failure::Refuted(
            "no Weil polynomial of that order fits the curve and its twist".into(),
        ));
    }
    // Where the characteristic or the subgroup is a probable prime, no proof would lift the verdict.
    let is_worth_proving =
        size.characteristic().is_proved() && question.subgroup.is_none_or(Prime::is_proved);
    let is_proved = |prime: &Integer| {
        (prime.significant_bits() <= 64 || is_worth_proving) && proves_prime(prime)
    };
    let (verdict, reason) = if !is_complete {
        (
            Verdict::Probable,
            "it kills every element tried, but other orders are not ruled out",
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
        reason: reason.into(),
    })
}
