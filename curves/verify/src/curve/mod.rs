//! Curves and cycles whose groups are known: what construction and verification return.

mod forms;
mod generator;
mod group;
mod least_generator;
mod side;
mod standard_model;
mod strength;

use rug::Integer;
use twocycle_algebra::equation::igusa_clebsch;
use twocycle_algebra::{FieldSize, Genus, WeilPolynomial};
use twocycle_arith::family::Member;
use twocycle_arith::{Pair, Prime};

pub use forms::Forms;
pub use generator::Generator;
pub(crate) use generator::StatedGenerator;
pub(crate) use group::DivisorCoordinates;
pub use group::{Group, GroupElement, GroupError};
pub use side::Side;
pub use strength::log2;
pub(crate) use strength::{LEAST_SUBGROUP_BITS, least_sbox};

/// A smooth curve y² = f(x) of genus 1 or 2, with its Weil polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Curve {
    pub(crate) field: FieldSize,
    pub(crate) modulus: Option<Vec<Integer>>,
    pub(crate) f: Vec<Vec<Integer>>,
    pub(crate) weil: WeilPolynomial,
    pub(crate) subgroup: Option<Prime>,
    pub(crate) stated_generator: Option<StatedGenerator>,
}

impl Curve {
    /// A curve whose Weil polynomial the caller has found, and whose order `subgroup` divides.
    #[doc(hidden)]
    pub fn with_known_order(
        field: &FieldSize,
        modulus: Option<Vec<Integer>>,
        f: Vec<Vec<Integer>>,
        weil: WeilPolynomial,
        subgroup: Option<&Prime>,
    ) -> Self {
        Self {
            field: field.clone(),
            modulus,
            f,
            weil,
            subgroup: subgroup.cloned(),
            stated_generator: None,
        }
    }

    /// The size of the field.
    pub fn field(&self) -> &FieldSize {
        &self.field
    }

    /// The monic polynomial that defines an extension field, the lowest coefficient first.
    pub fn modulus(&self) -> Option<&[Integer]> {
        self.modulus.as_deref()
    }

    /// The coefficients of f, the lowest first, each as its coordinates over the prime field.
    pub fn f(&self) -> &[Vec<Integer>] {
        &self.f
    }

    /// The genus.
    pub fn genus(&self) -> Genus {
        self.weil.genus()
    }

    /// The characteristic polynomial of Frobenius.
    pub fn weil_polynomial(&self) -> &WeilPolynomial {
        &self.weil
    }

    /// The least degree of an extension over which a genus-2 Jacobian is isogenous to a product of
    /// elliptic curves. There is none if it is absolutely simple, as an elliptic curve is.
    pub fn splits_over(&self) -> Option<u32> {
        self.weil.splits_over(&self.field)
    }

    /// The Igusa–Clebsch invariants I2, I4, I6 and I10 of a genus-2 curve, each as its coordinates. They
    /// are scaled as in Magma and Sage, so I10 is 2^20 times the discriminant of the binary sextic.
    pub fn igusa_clebsch_invariants(&self) -> Option<[Vec<Integer>; 4]> {
        (self.genus() == Genus::Two).then(|| igusa_clebsch(&self.field, self.modulus(), &self.f))
    }

    /// The number of points on the elliptic curve, or on the Jacobian.
    pub fn order(&self) -> Integer {
        self.weil.order()
    }

    /// The order of the subgroup that the curve was made for.
    pub fn subgroup(&self) -> Option<&Prime> {
        self.subgroup.as_ref()
    }

    /// The order of the group divided by that of the subgroup.
    pub fn cofactor(&self) -> Option<Integer> {
        self.subgroup()
            .map(|subgroup| self.order() / subgroup.get())
    }

    /// The embedding degree over the curve's own field, if there is a subgroup and that
    /// degree is at most [`MAX_ORDER`](twocycle_arith::MAX_ORDER).
    pub fn embedding_degree(&self) -> Option<u32> {
        self.subgroup()?.order_of(self.field.get())
    }

    /// The member of a family that has this curve's field and order, and this subgroup or else any of
    /// prime order.
    #[doc(hidden)]
    pub fn member(&self, subgroup: Option<&Prime>) -> Option<Member> {
        (self.genus() == Genus::One && self.field.degree() == 1).then_some(())?;
        Member::with_values(self.field.get(), subgroup.map(Prime::get)).find(|member| {
            member.order() == self.order() && (subgroup.is_some() || Prime::test(&member.subgroup))
        })
    }
}

/// A pair of primes, with a curve in each characteristic whose order the other prime divides.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cycle {
    pub(crate) pair: Pair,
    pub(crate) over_p: Curve,
    pub(crate) over_q: Curve,
}

impl Cycle {
    /// The cycle of two curves that the caller has made for the sides of `pair`.
    #[doc(hidden)]
    pub fn from_sides(pair: Pair, over_p: Curve, over_q: Curve) -> Self {
        Self {
            pair,
            over_p,
            over_q,
        }
    }

    /// The primes.
    pub fn pair(&self) -> &Pair {
        &self.pair
    }

    /// The curve on one side.
    pub fn curve(&self, side: Side) -> &Curve {
        match side {
            Side::OverP => &self.over_p,
            Side::OverQ => &self.over_q,
        }
    }
}
