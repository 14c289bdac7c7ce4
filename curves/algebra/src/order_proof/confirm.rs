//! Confirms the order of a curve that a construction has found.

use rug::Integer;
use twocycle_arith::{Control, Prime};

use super::finding::{OrderError, OrderQuery};
use super::{Verdict, find};
use crate::{FieldSize, WeilPolynomial};

/// Whether a curve has the expected order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Confirmation {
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
pub fn confirm(
    size: &FieldSize,
    modulus: Option<&[Integer]>,
    f: &[Vec<Integer>],
    order: &Integer,
    subgroup: Option<&Prime>,
) -> Confirmation {
    let query = OrderQuery {
        order: Some(order),
        subgroup,
        discriminant: None,
        is_certified: &|_| false,
        control: &Control::new(),
    };
    match find(size, modulus, f, query) {
        Ok(finding) if finding.order() != *order => Confirmation::No,
        Ok(mut finding) => match (finding.candidates.pop(), finding.verdict) {
            (Some(weil), Verdict::Proved) if finding.candidates.is_empty() => {
                Confirmation::Proved(weil)
            }
            (Some(weil), _) if finding.candidates.is_empty() => Confirmation::Probable(weil),
            _ => Confirmation::Undecided,
        },
        Err(OrderError::Refuted(_)) => Confirmation::No,
        Err(_) => Confirmation::Undecided,
    }
}
