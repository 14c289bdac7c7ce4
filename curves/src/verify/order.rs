//! The choice of road to a curve's Weil polynomial: counting, descent, or random elements.

use rug::Integer;

use super::descent::descend;
use super::finding::{Failure, Finding, Question};
use super::{Verdict, check_group_size, proof};
use crate::count::Counter;
use crate::field::{Extension, Field, Polynomials, with_field};
use crate::{Control, FieldSize, Genus, Interval, Jacobian, Prime, WeilPolynomial};

/// Fields up to this size are counted outright. Above it, no possible order divides another.
const COUNTED_UP_TO: u32 = 133;

/// Whether a curve has the order that was hoped for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Confirmation {
    /// It has, and this is its Weil polynomial, given that the characteristic is prime.
    Proved(WeilPolynomial),
    /// Every test passed, but the proof lacks a factorisation or rests on a probable prime.
    Probable(WeilPolynomial),
    /// The curve is past the limits, or several Weil polynomials fit.
    Undecided,
    /// It has another order, or is singular.
    No,
}

/// Whether y² = f(x) has exactly this order. `modulus` is irreducible, and a cubic is monic.
/// `subgroup`, a prime that divides the order, saves factoring.
pub(crate) fn confirm(
    size: &FieldSize,
    modulus: Option<&[Integer]>,
    f: &[Vec<Integer>],
    order: &Integer,
    subgroup: Option<&Prime>,
) -> Confirmation {
    let question = Question {
        order: Some(order),
        subgroup,
        control: &Control::new(),
    };
    match find(size, modulus, f, question) {
        Ok(mut finding) => match (finding.candidates.pop(), finding.verdict) {
            (Some(weil), Verdict::Proved) if finding.candidates.is_empty() => {
                Confirmation::Proved(weil)
            }
            (Some(weil), _) if finding.candidates.is_empty() => Confirmation::Probable(weil),
            _ => Confirmation::Undecided,
        },
        Err(Failure::Refuted(_)) => Confirmation::No,
        Err(Failure::Error(_)) => Confirmation::Undecided,
    }
}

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
    let modulus = modulus.chunks(1).map(|c| base.element(c)).collect();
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
    let f = Polynomials(&field).element(f);
    let group = Jacobian::new(field, f).map_err(|error| Failure::Refuted(error.to_string()))?;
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
        let f: Vec<_> = group.f().iter().map(|c| field.coordinates(c)).collect();
        if let Some(weil) = Counter::of_field(field).and_then(|counter| counter.weil_polynomial(&f))
        {
            return Ok(Finding::proved(weil, "the points were counted outright"));
        }
    }
    check_group_size(size, group.genus())?;
    // In characteristic 3, a cubic with no x² term is supersingular: 3^⌈n/2⌉ divides its trace.
    let supersingular =
        group.genus() == Genus::One && **size.characteristic() == 3 && group.f()[2] == field.zero();
    let candidates = supersingular.then(|| {
        let unit = Integer::from(Integer::u_pow_u(3, size.degree().div_ceil(2)));
        let classes = (-2..=2).map(|i| WeilPolynomial::elliptic(size.get(), unit.clone() * i));
        classes.filter(WeilPolynomial::has_weil_roots).collect()
    });
    proof::weil_polynomial(group, interval, question, candidates)
}
