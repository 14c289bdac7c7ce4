//! Supersingular elliptic curves and Jacobians with a subgroup of given prime order.
//!
//! The elliptic traces over F_Q, Q = ℓ^n, are c·ℓ^⌈n/2⌉ for certain |c| ≤ 2 (Waterhouse, *Abelian
//! varieties over finite fields*, 1969, Theorem 4.1, doi:10.24033/asens.1183). Their orders are
//! therefore products of values of cyclotomic polynomials at ℓ. If ℓ has order k modulo the
//! subgroup's order, the subgroup occurs at some degree n ≤ 2k, whatever the size of the primes.
//! For k = 3, 4 or 6, a `jacobian` over the prime field may have it too.

mod jacobian;
mod model;
#[cfg(test)]
mod tests;

use rug::Integer;
use twocycle_algebra::equation::usual_form;
use twocycle_algebra::extension::{sparse_modulus, with_field};
use twocycle_algebra::factor::{Factors, rho_budget};
use twocycle_algebra::field::Random;
use twocycle_algebra::orders::{supersingular_class, supersingular_multipliers};
use twocycle_algebra::{FieldSize, Genus, Interval, LimitError, MAX_DEGREE, WeilPolynomial};
use twocycle_arith::{Cancelled, Control, MAX_ORDER, Prime};
use twocycle_verify::Curve;

use crate::cm::supersingular_j;

/// Why there is no supersingular curve to build.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum SupersingularError {
    /// No supersingular curve fits the request.
    #[error("no supersingular elliptic curve {0} (Waterhouse)")]
    Impossible(String),
    /// The least degree is this, which is above [`MAX_DEGREE`].
    #[error("a supersingular curve would need degree {0}, which is past the limit of {MAX_DEGREE}")]
    NeedsDegree(Integer),
    /// The least degree is above [`MAX_DEGREE`], and its exact value depends on a factorisation
    /// that was not found.
    #[error(
        "a supersingular curve would need a degree of at least {0}, which is past the limit of {MAX_DEGREE}"
    )]
    NeedsAtLeast(Integer),
    /// The field of this degree is past a limit.
    #[error("a supersingular curve would need degree {0}, but {1}")]
    Limit(u32, LimitError),
    /// The characteristic is 2.
    #[error("curves are not constructed in characteristic 2")]
    CharacteristicTwo,
}

/// An isogeny class of supersingular curves in odd characteristic.
#[derive(Clone, Debug)]
pub(crate) struct SupersingularClass {
    field: FieldSize,
    weil: WeilPolynomial,
    /// The c of t = c·ℓ^⌈n/2⌉, or of x⁴ + cℓx² + ℓ².
    multiplier: i32,
}

impl SupersingularClass {
    /// The class of least degree whose order `subgroup` divides, among those of this `degree`
    /// and `cofactor` where they are given.
    pub(crate) fn least(
        characteristic: &Prime,
        subgroup: &Prime,
        degree: Option<u32>,
        cofactor: Option<&Integer>,
    ) -> Result<Self, SupersingularError> {
        let order = cofactor.map(|cofactor| Integer::from(cofactor * subgroup.get()));
        let degrees = match (degree, &order) {
            (Some(degree), _) => degree..=degree,
            (None, Some(order)) => Interval::degrees_near(characteristic, Genus::One, order),
            (None, None) => 1..=MAX_DEGREE,
        };
        for degree in degrees {
            for multiplier in multipliers_for(characteristic, subgroup, &degree.into()) {
                if order.as_ref().is_none_or(|order| {
                    supersingular_class(characteristic, degree, multiplier).order() == *order
                }) {
                    let field = FieldSize::new(characteristic.clone(), degree)
                        .map_err(|error| SupersingularError::Limit(degree, error))?;
                    return Self::new(field, multiplier);
                }
            }
        }
        if degree.is_none() && order.is_none() && characteristic != subgroup {
            return Err(degree_needed(characteristic, subgroup));
        }
        let field_phrase = match degree {
            Some(degree) => format!("of degree {degree} in characteristic {characteristic}"),
            None => format!("in characteristic {characteristic}"),
        };
        Err(SupersingularError::Impossible(match order {
            Some(order) => format!("{field_phrase} has order {order}"),
            None => format!("{field_phrase} has a subgroup of order {subgroup}"),
        }))
    }

    /// The class of exactly this order.
    pub(crate) fn with_order(
        field: &FieldSize,
        order: &Integer,
    ) -> Result<Self, SupersingularError> {
        let (prime, degree) = (field.characteristic(), field.degree());
        let fits =
            |&multiplier: &i32| supersingular_class(prime, degree, multiplier).order() == *order;
        match supersingular_multipliers(prime, degree.is_multiple_of(2)).find(fits) {
            Some(multiplier) => Self::new(field.clone(), multiplier),
            None => Err(SupersingularError::Impossible(format!(
                "over the field of {field} elements has order {order}"
            ))),
        }
    }

    /// Those of x⁴ + ℓ² and x⁴ ± ℓx² + ℓ² that hold a Jacobian over the field of an odd prime.
    pub(crate) fn jacobians(characteristic: &Prime) -> impl Iterator<Item = Self> {
        let class = |multiplier: i32| {
            let middle = Integer::from(characteristic.get() * multiplier);
            let weil = WeilPolynomial::surface(characteristic, 0.into(), middle);
            let field = FieldSize::new(characteristic.clone(), 1).ok()?;
            (weil.ruling(&field).occurrence().has_curve()).then_some(Self {
                field,
                weil,
                multiplier,
            })
        };
        [-1, 0, 1].into_iter().filter_map(class)
    }

    fn new(field: FieldSize, multiplier: i32) -> Result<Self, SupersingularError> {
        if field.get().is_even() {
            return Err(SupersingularError::CharacteristicTwo);
        }
        let weil = supersingular_class(field.characteristic(), field.degree(), multiplier);
        Ok(Self {
            field,
            weil,
            multiplier,
        })
    }

    /// The field.
    pub(crate) fn field(&self) -> &FieldSize {
        &self.field
    }

    /// The field and the isogeny class.
    pub(crate) fn isogeny_class(&self) -> (&FieldSize, &WeilPolynomial) {
        (&self.field, &self.weil)
    }

    /// A curve of this class, which depends on the seed alone. Reports no progress.
    pub(crate) fn build(
        &self,
        subgroup: Option<&Prime>,
        seed: u64,
        control: &Control,
    ) -> Result<Curve, Cancelled> {
        let (modulus, random) = (sparse_modulus(&self.field), &mut Random::new(seed));
        let f = match self.weil.genus() {
            Genus::One => {
                let j = supersingular_j(self.field.characteristic(), seed, control)?;
                with_field!(self.field, modulus.as_deref(), |field| model::cubic(
                    &field,
                    j,
                    self.multiplier,
                    random
                ))
            }
            Genus::Two => {
                let f = jacobian::sextic(&self.weil, self.multiplier, random, control)?;
                usual_form(&self.field, None, &f, false)
            }
        };
        Ok(Curve::with_known_order(
            &self.field,
            modulus,
            f,
            self.weil.clone(),
            subgroup,
        ))
    }
}

/// The [`supersingular_multipliers`] that give an order divisible by `subgroup`.
fn multipliers_for(prime: &Integer, subgroup: &Integer, degree: &Integer) -> Vec<i32> {
    let power = |exponent: &Integer| {
        prime
            .clone()
            .pow_mod(exponent, subgroup)
            .unwrap_or_default()
    };
    let (size, root) = (power(degree), power(&(Integer::from(degree + 1) >> 1)));
    let divides = |&c: &i32| (size.clone() + 1u32 - &root * c).is_divisible(subgroup);
    supersingular_multipliers(prime, degree.is_even())
        .filter(divides)
        .collect()
}

/// The least degree, where it is past the limit. It is k/6, k/3, k/2, 2k/3, k or 2k.
fn degree_needed(prime: &Prime, subgroup: &Prime) -> SupersingularError {
    match multiplicative_order(prime, subgroup) {
        Ok(order) => {
            let mut degrees = [1u32, 2, 3, 4, 6]
                .into_iter()
                .map(|sixths| order.clone() * sixths / 6u32);
            let least = degrees.find(|degree| !multipliers_for(prime, subgroup, degree).is_empty());
            SupersingularError::NeedsDegree(least.unwrap_or(order * 2u32))
        }
        Err(at_least) => SupersingularError::NeedsAtLeast(at_least.max(MAX_ORDER.into()) / 6u32),
    }
}

/// The order of `base` modulo `prime`. If `prime` − 1 cannot be factored far enough, the error is a
/// divisor of that order.
fn multiplicative_order(base: &Integer, prime: &Prime) -> Result<Integer, Integer> {
    if let Some(order) = prime.order_of(base) {
        return Ok(order.into());
    }
    let units = Integer::from(prime.get() - 1);
    let mut factors = Factors::new(&units, None);
    factors.refine(rho_budget(&units).min(1 << 18));
    let kills = |exponent: &Integer| {
        base.clone()
            .pow_mod(exponent, prime)
            .is_ok_and(|power| power == 1)
    };
    let known = factors
        .reduce_order(units, &kills)
        .gcd(&factors.factored_part());
    if kills(&known) { Ok(known) } else { Err(known) }
}
