//! A pairing of two subgroups of prime order r, for any pairing-friendly curve: its field K, its group G2, and
//! the tests that recognise each subgroup. `docs/constants.md` states the rules, which are kept for good.

use rug::Integer;
use rug::ops::Pow;
use twocycle_algebra::extension::{Extension, ExtensionField, with_field};
use twocycle_algebra::field::{Field, Random, Ring, power};
use twocycle_algebra::polynomial::Polynomials;
use twocycle_algebra::{Divisor, Jacobian};
use twocycle_arith::polynomial::Polynomial;

use super::MAX_ATTEMPTS;
use super::tate::{Tate, Value};
use crate::{Curve, Generator};

/// The largest degree of K over the prime field.
const MAX_DEGREE: u32 = 64;

/// In a field of this size, random points avoid the zeros of Miller's functions often enough.
const LEAST_FIELD: u32 = 1024;

/// Below this order, a subgroup can be recognised by listing it.
const MAX_SEARCHED: u32 = 1 << 16;

/// The number of random elements that are tried as the source of G2, in each field.
const SEEDS: u64 = 16;

/// What shows that an element which r kills lies in the subgroup.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Membership {
    /// Nothing more, as there is no other subgroup of that order.
    Order,
    /// The Frobenius map of the curve's field F_Q multiplies it by Q. The number is the degree of F_Q.
    Frobenius(u32),
    /// Its Weil pairing with the generator is 1.
    Weil,
    /// It is among the multiples of the generator.
    Search,
}

/// A subgroup of prime order, inside the group of a curve over some field.
#[derive(Clone, Debug)]
pub struct Subgroup {
    /// Its generator.
    pub generator: Generator,
    /// The cubic H for which f − H² is at most quadratic, or nothing if there is none.
    pub branch: Vec<Vec<Integer>>,
    /// The test of membership, if one is known.
    pub membership: Option<Membership>,
    /// Whether the cofactor takes random points to random elements of the subgroup.
    pub clears_cofactor: bool,
}

/// The pairing of the curve's subgroup G1 with a subgroup G2 of the same curve over K.
#[derive(Clone, Debug)]
pub struct GenericPairing {
    /// The order of the curve's field's size modulo r.
    pub embedding_degree: u32,
    /// K, unless that is the curve's own field.
    pub field: Option<ExtensionField>,
    /// G2. Its coefficients list the coordinates of each power of K's generator in turn.
    pub g2: Subgroup,
    /// Whether this is the Weil pairing, since the reduced Tate pairing is 1 on G1 × G2.
    pub is_weil: bool,
    /// A factor of the final exponent, as a polynomial in the characteristic.
    pub easy_exponent: Vec<i64>,
    /// The other factor.
    pub hard_exponent: Integer,
    /// The pairing of the two generators.
    pub value: Vec<Integer>,
}

/// The reason why a curve has no [`GenericPairing`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoGenericPairing {
    /// The embedding degree is too large for any pairing.
    #[error("it is not pairing-friendly")]
    NotFriendly,
    /// K would have this degree.
    #[error(
        "its pairing needs a field of degree {0} over the prime field, and the limit is {MAX_DEGREE}"
    )]
    TooLarge(u32),
    /// The subgroup is one of several, and none of the tests applies.
    #[error("it has other subgroups of the same order, and no test is known that tells them apart")]
    NoMembership,
    /// Each element of order r that was tried pairs to 1 with G1.
    #[error(
        "no second subgroup was found that pairs with its subgroup in a field of degree up to {MAX_DEGREE}"
    )]
    Degenerate,
}

impl Curve {
    /// The subgroup of this generator.
    #[doc(hidden)]
    pub fn subgroup_of(&self, generator: &Generator) -> Subgroup {
        let (order, is_cyclic) = (generator.order.get(), self.has_one_subgroup(generator));
        // Here the elements of order r span at most a plane, on which the Weil pairing is not degenerate.
        let is_plane =
            self.multiplicity_of_one(order) == 2 && self.field.get().is_congruent(&1.into(), order);
        Subgroup {
            generator: generator.clone(),
            branch: with_field!(self.field, self.modulus(), |field| {
                self.jacobian(field).branch()
            }),
            membership: if is_cyclic {
                Some(Membership::Order)
            } else if is_plane && *order >= LEAST_FIELD {
                Some(Membership::Weil)
            } else {
                searched(order)
            },
            clears_cofactor: is_cyclic && *self.field.get() >= LEAST_FIELD,
        }
    }

    /// The pairing whose G1 is `g1`.
    #[doc(hidden)]
    pub fn generic_pairing(&self, g1: &Subgroup) -> Result<GenericPairing, NoGenericPairing> {
        let (size, order) = (self.field.get(), &g1.generator.order);
        let k = order.order_of(size).ok_or(NoGenericPairing::NotFriendly)?;
        let mut degrees = (k..).step_by(k as usize);
        let least =
            degrees.find(|&degree| size.to_f64().powi(degree as i32) >= f64::from(LEAST_FIELD));
        let least = least.expect("the powers of the size grow without bound");
        if least * self.field.degree() > MAX_DEGREE {
            return Err(NoGenericPairing::TooLarge(least * self.field.degree()));
        }
        g1.membership.ok_or(NoGenericPairing::NoMembership)?;
        // Where G1 lies in a cyclic group of order r², its partner may exist only in a field r times as large.
        let degrees = [Some(least), order.to_u16().map(|r| u32::from(r) * least)]
            .into_iter()
            .flatten();
        let mut degrees = degrees.filter(|degree| degree * self.field.degree() <= MAX_DEGREE);
        let found = with_field!(self.field, self.modulus(), |field| degrees
            .find_map(|degree| self.pairing_in(&field, g1, [k, degree])));
        found.ok_or(NoGenericPairing::Degenerate)
    }

    /// The pairing with a K of this `degree` over the curve's field, a multiple of the embedding degree `k`.
    fn pairing_in<F: Field + Clone>(
        &self,
        field: &F,
        g1: &Subgroup,
        [k, degree]: [u32; 2],
    ) -> Option<GenericPairing> {
        let (ring, order) = (Polynomials(field), &g1.generator.order);
        let modulus = ring.sparse_irreducible(degree as usize);
        let tate = Tate::new(self.jacobian(field.clone()), modulus, order);
        let (group, target) = (&tate.extended, tate.extended.field());
        let p =
            (tate.group).divisor(ring.element(&g1.generator.u), ring.element(&g1.generator.v))?;
        let group_order = self.weil.base_change(degree).order();
        let is_projected = k > 1 && Integer::from(degree) % order.get() != 0;
        let (generator, is_weil, value) = (0..SEEDS).find_map(|seed| {
            let q = torsion_element(group, &group_order, order, is_projected, seed)?;
            let (generator, q) = Generator::first_affine(group, q, order, &group_order)?;
            let shifted = |random: &mut Random| {
                let shift = group.sample(random);
                [group.add(&q, &shift), shift]
            };
            let value_of = |is_weil| {
                let random = &mut Random::new(0);
                (0..MAX_ATTEMPTS).find_map(|_| match (shifted(random), is_weil) {
                    ([plus, minus], false) => tate.pair(&p, &plus, &minus),
                    (parts, true) => tate.weil(&p, &parts, random),
                })
            };
            let mut values = [false, true]
                .into_iter()
                .filter_map(|is_weil| Some((is_weil, value_of(is_weil)?)));
            let (is_weil, value) = values.find(|(_, value)| *value != target.one())?;
            Some((generator, is_weil, value))
        })?;
        assert!(power(target, &value, order) == target.one());

        let (prime, total) = (self.field.characteristic(), degree * self.field.degree());
        let (easy_exponent, hard_exponent) = match is_weil {
            true => (vec![1], 1.into()),
            false => {
                let easy = Polynomial::cyclotomic_cofactor(order.order_of(prime)?, total);
                let at_prime = easy
                    .iter()
                    .rfold(Integer::new(), |high, c| high * prime.get() + c);
                (easy, (target.size() - 1u32) / at_prime / order.get())
            }
        };
        let membership = match degree {
            1 => g1.membership,
            _ if is_projected && self.has_one_subgroup(&g1.generator) => {
                Some(Membership::Frobenius(self.field.degree()))
            }
            _ => searched(order),
        };
        Some(GenericPairing {
            embedding_degree: k,
            field: (degree > 1).then(|| target.constants()),
            g2: Subgroup {
                generator,
                branch: group.branch(),
                membership: Some(membership?),
                clears_cofactor: degree == 1 && g1.clears_cofactor,
            },
            is_weil,
            easy_exponent,
            hard_exponent,
            value: target.coordinates(&value),
        })
    }

    /// Whether the group is shown to have just one subgroup of the generator's order.
    fn has_one_subgroup(&self, generator: &Generator) -> bool {
        generator.cofactor_inverse().is_some() || self.multiplicity_of_one(&generator.order) == 1
    }

    /// The multiplicity of 1 as a root of the Weil polynomial modulo `prime`.
    fn multiplicity_of_one(&self, prime: &Integer) -> usize {
        let coefficients = self.weil.coefficients();
        // This is the coefficient of (x − 1)^j.
        let shifted = |j: u32| {
            let terms = (0u32..)
                .zip(&coefficients)
                .map(|(i, c)| Integer::from(i).binomial(j) * c);
            terms.sum::<Integer>()
        };
        let roots = 0..coefficients.len() as u32 - 1;
        roots
            .take_while(|&j| shifted(j).is_divisible(prime))
            .count()
    }
}

fn searched(order: &Integer) -> Option<Membership> {
    (*order < MAX_SEARCHED).then_some(Membership::Search)
}

/// An element of order `prime`, made from a random one. If it `is_projected`, the Frobenius π of the curve's
/// field F_Q multiplies it by Q: the sum of (π/ω)^i over the degree of K projects onto that eigenspace, where ω is
/// the root of unity that lifts Q.
fn torsion_element<F: Field + Clone>(
    group: &Jacobian<Extension<F>>,
    group_order: &Integer,
    prime: &Integer,
    is_projected: bool,
    seed: u64,
) -> Option<Divisor<Value<F>>> {
    let (cofactor, exponent) = group_order.clone().remove_factor(prime);
    let (field, modulus) = (group.field(), Integer::from(prime.pow(exponent)));
    let mut element = group.multiply(&group.random(seed), &cofactor);
    if is_projected {
        let inverse = field
            .base()
            .size()
            .pow_mod(&-modulus.clone(), &modulus)
            .ok()?;
        let step = |sum, _| group.add(&element, &group.multiply(&group.frobenius(&sum), &inverse));
        element = (1..field.degree() / field.base().degree()).fold(element.clone(), step);
    }
    let multiples = std::iter::successors(Some(element), |last| Some(group.multiply(last, prime)));
    multiples
        .take(exponent as usize)
        .take_while(|multiple| !multiple.is_zero())
        .last()
}
