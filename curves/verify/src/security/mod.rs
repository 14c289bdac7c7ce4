//! An estimate of how hard the discrete logarithm on a curve is.

mod index_calculus;
#[doc(hidden)]
pub mod model;
mod origin;
#[cfg(test)]
mod tests;
mod warnings;

use std::cell::LazyCell;
use std::fmt;

use rug::Integer;
use twocycle_algebra::extension::with_field;
use twocycle_algebra::factor::Factors;
use twocycle_algebra::field::Field;
use twocycle_algebra::{FieldSize, Kind, WeilPolynomial};
use twocycle_arith::Prime;

use self::index_calculus::IndexCalculus;
use self::model::tenths;
use self::origin::Origin;
use crate::Curve;
use crate::curve::{LEAST_SUBGROUP_BITS, log2};

/// Estimates of the cost of each known attack, in bits. `None` means that the attack does not apply,
/// or that its cost depends on a factorisation that was not found.
///
/// ```
/// use twocycle_curves::{Attack, Control, Record, verify};
///
/// let secp256k1: Record = r#"{"characteristic": "2^256-2^32-977", "f": [7, 0, 0, 1]}"#.parse()?;
/// let security = verify(&secp256k1, &Control::new())?.curve().unwrap().security();
/// assert_eq!(security.least(), Some((127.0, Attack::Rho)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Security {
    /// Pollard's rho for the largest prime of the stated generator's order. Without a generator it is
    /// for the subgroup, and without that for the largest prime of the group's order.
    pub rho_bits: Option<f64>,
    /// Index calculus on the curve, where its genus times its field's degree is at least 3.
    pub index_calculus_bits: Option<f64>,
    /// The least and the greatest likely cost in the smallest field that holds the pairing's values.
    pub field_bits: Option<[u32; 2]>,
    /// The cheapest attack on the quadratic twist's subgroup of the largest prime order.
    pub twist_bits: Option<f64>,
    automorphisms: u32,
    field_attack: Attack,
    twist_attack: Attack,
    may_have_cover: bool,
    /// The degree over which a Jacobian splits, if that makes its logarithm cheaper.
    weakening_split: Option<u32>,
    /// Whether the pairing's field has a characteristic of [`Origin::Patterned`].
    is_patterned: bool,
    /// The bits of the largest prime of the stated generator's order, if that is small.
    small_generator_bits: Option<u32>,
}

/// A way to compute discrete logarithms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Attack {
    /// Pollard's rho.
    Rho,
    /// Gaudry's index calculus.
    IndexCalculus,
    /// The pairing, followed by the number field sieve.
    NumberFieldSieve,
    /// The pairing, followed by the quasi-polynomial algorithm for a small characteristic.
    QuasiPolynomial,
    /// The transfer to the additive group of the field, where the subgroup's order is the
    /// characteristic.
    Anomalous,
}

impl fmt::Display for Attack {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Rho => "Pollard's rho",
            Self::IndexCalculus => "index calculus",
            Self::NumberFieldSieve => "the number field sieve",
            Self::QuasiPolynomial => "the quasi-polynomial attack",
            Self::Anomalous => "the attack on anomalous curves",
        })
    }
}

impl Security {
    /// The cheapest attack and its cost, taking the low end of the range. The twist does not count,
    /// since it matters only where points are not validated. There is none if rho's cost is unknown.
    pub fn least(&self) -> Option<(f64, Attack)> {
        let others = [
            self.field_bits
                .map(|[low, _]| (low.into(), self.field_attack)),
            self.index_calculus_bits
                .map(|bits| (bits, Attack::IndexCalculus)),
        ];
        let cheaper = |a: (f64, Attack), b: (f64, Attack)| if b.0 < a.0 { b } else { a };
        Some(
            others
                .into_iter()
                .flatten()
                .fold((self.rho_bits?, Attack::Rho), cheaper),
        )
    }

    /// Whether a cover attack may apply, so that `index_calculus_bits` leaves out its constants.
    #[doc(hidden)]
    pub fn may_have_cover(&self) -> bool {
        self.may_have_cover
    }

    /// The automorphisms that rho is taken to use.
    #[doc(hidden)]
    pub fn automorphisms(&self) -> u32 {
        self.automorphisms
    }

    /// The estimates for a curve of this class with this many automorphisms.
    #[doc(hidden)]
    pub fn new(
        field: &FieldSize,
        weil: &WeilPolynomial,
        subgroup: Option<&Prime>,
        automorphisms: u32,
    ) -> Self {
        let subgroup = subgroup
            .cloned()
            .or_else(|| largest_prime(field, weil, &weil.order(), None, &[], 0));
        Self::with_twist(field, weil, subgroup.as_ref(), automorphisms, &[])
    }

    /// Whether `twist_bits` may be at least `bits`. It stops factoring as soon as the answer is no.
    #[doc(hidden)]
    pub fn twist_may_reach(
        field: &FieldSize,
        weil: &WeilPolynomial,
        subgroup: Option<&Prime>,
        bits: u32,
    ) -> bool {
        let twist = weil.twist();
        largest_prime(field, &twist, &twist.order(), subgroup, &[], 2 * bits).is_some()
    }

    /// The estimates for a subgroup, which is unknown if it is `None`, and for the twist.
    fn with_twist(
        field: &FieldSize,
        weil: &WeilPolynomial,
        subgroup: Option<&Prime>,
        automorphisms: u32,
        hints: &[Integer],
    ) -> Self {
        let (prime, split) = (field.characteristic(), weil.splits_over(field));
        // A supersingular Jacobian, or one that splits only above degree 2, may be isogenous to one with
        // a cyclic group of up to ten automorphisms.
        let is_special =
            split.is_some_and(|degree| degree > 2 || weil.kind() == Some(Kind::Supersingular));
        let automorphisms = if is_special { 10 } else { automorphisms };
        let origin =
            LazyCell::new(|| subgroup.map_or(Origin::Unknown, |order| Origin::of(prime, order)));
        let estimate = |weil: &WeilPolynomial, order: Option<&Prime>| {
            let transfer = order.and_then(|order| transfer(prime, order, || *origin));
            let on_curve = IndexCalculus::of(field, weil);
            let on_quotient = split.filter(|&degree| degree > 1).and_then(|degree| {
                let larger = FieldSize::unlimited(prime.clone(), field.degree() * degree);
                IndexCalculus::of(&larger, &weil.base_change(degree))
                    .filter(|cost| on_curve.is_some_and(|own| cost.bits < own.bits))
            });
            let index_calculus = on_quotient.or(on_curve);
            Self {
                rho_bits: order.map(|order| tenths(model::rho_bits(log2(order), automorphisms))),
                index_calculus_bits: index_calculus.map(|cost| tenths(cost.bits)),
                field_bits: transfer.map(|(range, _)| range),
                twist_bits: None,
                automorphisms,
                field_attack: transfer.map_or(Attack::NumberFieldSieve, |(_, attack)| attack),
                twist_attack: Attack::Rho,
                may_have_cover: index_calculus.is_some_and(|cost| cost.is_bare),
                weakening_split: split.filter(|&degree| degree == 1 || on_quotient.is_some()),
                is_patterned: transfer.is_some() && *origin == Origin::Patterned,
                small_generator_bits: None,
            }
        };
        let (mut own, twist) = (estimate(weil, subgroup), weil.twist());
        let of_twist = largest_prime(field, &twist, &twist.order(), subgroup, hints, 0);
        if let Some((bits, attack)) = estimate(&twist, of_twist.as_ref()).least() {
            (own.twist_bits, own.twist_attack) = (Some(bits), attack);
        }
        own
    }
}

/// The largest prime of a divisor of the order of this class, if it is found quickly and has at least
/// `least_bits`. The work starts with the gcds with `hints`.
fn largest_prime(
    field: &FieldSize,
    weil: &WeilPolynomial,
    divisor: &Integer,
    known: Option<&Prime>,
    hints: &[Integer],
    least_bits: u32,
) -> Option<Prime> {
    let mut factors = Factors::new(divisor, known);
    hints.iter().for_each(|hint| factors.split_by(hint));
    if !weil.is_ordinary() {
        factors.split_by_cyclotomic(field.characteristic());
    }
    let is_too_small =
        |factors: &Factors| factors.largest_possible().significant_bits() < least_bits;
    factors.refine_quickly(is_too_small);
    factors.largest_prime().filter(|_| !is_too_small(&factors))
}

/// The cost of moving the logarithm to a finite field and solving it there, with the attack's name.
fn transfer(
    characteristic: &Prime,
    subgroup: &Prime,
    origin: impl FnOnce() -> Origin,
) -> Option<([u32; 2], Attack)> {
    if characteristic == subgroup {
        return Some(([0, 0], Attack::Anomalous));
    }
    let degree = subgroup.order_of(characteristic)?;
    let range = |origin| model::field_bits(characteristic.significant_bits(), degree, origin);
    // The algorithm works over a subfield of about as many elements as the degree. The bound is
    // generous, since the records of small characteristic are far below any estimate for the sieve.
    if *characteristic.get() < degree.pow(2) {
        return Some(([0, range(Origin::Special)[1]], Attack::QuasiPolynomial));
    }
    Some((range(origin()), Attack::NumberFieldSieve))
}

impl Curve {
    /// Estimates of the cost of the discrete logarithm.
    pub fn security(&self) -> Security {
        self.security_with(&[])
    }

    /// [`security`](Self::security), for a caller that knows these primes of the orders.
    #[doc(hidden)]
    pub fn security_with(&self, primes: &[Integer]) -> Security {
        let (field, weil) = (&self.field, &self.weil);
        let largest =
            |order: &Integer| largest_prime(field, weil, order, self.subgroup(), primes, 0);
        let automorphisms = self.automorphisms();
        let Some(mut order) = self.stated_order().cloned() else {
            let subgroup = self.subgroup.clone().or_else(|| largest(&self.order()));
            return Security::with_twist(field, weil, subgroup.as_ref(), automorphisms, primes);
        };
        let kills = |scalar: &Integer| {
            with_field!(self.field, self.modulus(), |field| self
                .kills_stated_generator(field, scalar))
        };
        // Where the verifier did not factor the order, a prime that is found here may not belong to it.
        let prime = loop {
            let prime = largest(&order);
            match prime
                .as_ref()
                .map(|prime| order.clone().remove_factor(prime).0)
            {
                Some(rest) if rest > 1 && kills(&rest) => order = rest,
                _ => break prime,
            }
        };
        let mut security = Security::with_twist(field, weil, prime.as_ref(), automorphisms, primes);
        if order == 1 {
            security.rho_bits = Some(0.0);
        }
        let largest = prime.as_ref().map_or(&order, Prime::get);
        security.small_generator_bits = Some(largest.significant_bits())
            .filter(|&bits| bits < LEAST_SUBGROUP_BITS && *largest < self.order() / &order);
        // A protocol may also work in a stated subgroup that is not the generator's.
        let other = self
            .subgroup()
            .filter(|&subgroup| prime.as_ref() != Some(subgroup));
        let other = other.map(|subgroup| {
            Security::with_twist(field, weil, Some(subgroup), automorphisms, primes)
        });
        let bits = |security: &Security| security.least().map(|(bits, _)| bits);
        other
            .filter(|other| bits(other) < bits(&security))
            .unwrap_or(security)
    }

    /// The automorphisms that the curve's invariants show. Those of a split Jacobian follow from its class.
    fn automorphisms(&self) -> u32 {
        let prime = self.field.characteristic().get();
        let is = |element: &[Integer], value: i32| {
            element[0].is_congruent(&value.into(), prime)
                && element[1..].iter().all(Integer::is_zero)
        };
        match (self.j_invariant(), self.igusa_clebsch_invariants()) {
            (Some(j), _) if is(&j, 0) => 6,
            (Some(j), _) if is(&j, 1728) => 4,
            // I2, I4 and I6 vanish on the twists of y² = x⁵ + 1, and above characteristic 5 on no other curve.
            (_, Some([lower @ .., _])) if *prime > 5 && lower.iter().all(|i| is(i, 0)) => 10,
            _ => 2,
        }
    }

    fn kills_stated_generator<F: Field>(&self, field: F, scalar: &Integer) -> bool {
        let group = self.jacobian(field);
        (self.stated_generator.as_ref())
            .and_then(|stated| stated.element(&group))
            .is_some_and(|element| group.multiply(&element, scalar).is_zero())
    }
}
