//! An element of prime order, in coordinates.

use rug::Integer;
use twocycle_algebra::extension::with_field;
use twocycle_algebra::factor::Factors;
use twocycle_algebra::field::Field;
use twocycle_algebra::polynomial::Polynomials;
use twocycle_algebra::{Divisor, Jacobian};
use twocycle_arith::Prime;

use crate::Curve;

/// A generator of a subgroup of prime order, in Mumford's form.
///
/// Each coefficient is its coordinates over the prime field, as in [`Curve::f`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Generator {
    /// Its order.
    pub order: Prime,
    /// The order of the whole group, divided by that.
    pub cofactor: Integer,
    /// The monic u, the lowest coefficient first.
    pub u: Vec<Vec<Integer>>,
    /// v, with one coefficient fewer.
    pub v: Vec<Vec<Integer>>,
    /// On an elliptic curve, the same element as a point (x, y).
    pub point: Option<[Vec<Integer>; 2]>,
}

impl Generator {
    /// The least multiple of `first` that has no point at infinity, as a generator and as an element of
    /// `group`. `first` has this `order`.
    pub(crate) fn first_affine<F: Field>(
        group: &Jacobian<F>,
        first: Divisor<F::Element>,
        order: &Prime,
        group_order: &Integer,
    ) -> Option<(Self, Divisor<F::Element>)> {
        let multiples =
            std::iter::successors(Some(first.clone()), |last| Some(group.add(last, &first)));
        let element = multiples
            .take_while(|element| !element.is_zero())
            .find(|element| is_affine(group, element))?;
        let [u, v] = mumford(group, &element);
        let point = group.xy(&element).map(|c| group.field().coordinates(&c));
        let generator = Self {
            cofactor: (group_order / order.get()).into(),
            order: order.clone(),
            u,
            v,
            point: (group.f().len() == 4).then_some(point),
        };
        Some((generator, element))
    }

    /// 1/cofactor modulo the order, unless the order divides the cofactor.
    pub fn cofactor_inverse(&self) -> Option<Integer> {
        self.cofactor.clone().invert(&self.order).ok()
    }
}

/// The `generator` of a curve's record, on the curve's own equation. It may have any order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct StatedGenerator {
    /// Mumford's u and v, as in [`Generator`].
    pub(crate) mumford: [Vec<Vec<Integer>>; 2],
    pub(crate) order: Integer,
    /// If this is false, the record gives no order, and `order` is a multiple that resisted factoring.
    pub(crate) is_order_known: bool,
}

impl StatedGenerator {
    pub(crate) fn new<F: Field>(
        group: &Jacobian<F>,
        element: &Divisor<F::Element>,
        order: Integer,
        is_order_known: bool,
    ) -> Self {
        Self {
            mumford: mumford(group, element),
            order,
            is_order_known,
        }
    }

    /// This generator as an element of its curve's `group`.
    pub(crate) fn element<F: Field>(&self, group: &Jacobian<F>) -> Option<Divisor<F::Element>> {
        let (ring, [u, v]) = (Polynomials(group.field()), &self.mumford);
        group.divisor(ring.element(u), ring.element(v))
    }
}

/// The coordinates of an element's u and v, with v padded to one coefficient fewer than u.
fn mumford<F: Field>(group: &Jacobian<F>, element: &Divisor<F::Element>) -> [Vec<Vec<Integer>>; 2] {
    let (u, mut v) = (element.u(), element.v().to_vec());
    v.resize(u.len() - 1, group.field().zero());
    [u, &v].map(|a| Polynomials(group.field()).coordinates(a))
}

/// Whether u and v alone describe an element, as they do not on a sextic if it has a point at infinity.
pub(super) fn is_affine<F: Field>(group: &Jacobian<F>, element: &Divisor<F::Element>) -> bool {
    group
        .divisor(element.u().to_vec(), element.v().to_vec())
        .as_ref()
        == Some(element)
}

impl Curve {
    /// The order of the generator that the record stated, or a multiple that resisted factoring.
    #[doc(hidden)]
    pub fn stated_order(&self) -> Option<&Integer> {
        Some(&self.stated_generator.as_ref()?.order)
    }

    /// The stated generator, if it generates the subgroup.
    fn stated_for_subgroup(&self) -> Option<&StatedGenerator> {
        let subgroup = self.subgroup()?.get();
        (self.stated_generator.as_ref()).filter(|stated| stated.order == *subgroup)
    }

    /// Says why [`generator`](Self::generator) is not the one that the record stated, if it is not.
    #[doc(hidden)]
    pub fn generator_note(&self) -> Option<String> {
        let stated = self.stated_generator.as_ref()?;
        let why = match (self.subgroup(), stated.is_order_known) {
            _ if self.stated_for_subgroup().is_some() => return None,
            (_, false) => "its order was not found; state it as \"subgroup\" if it is prime".into(),
            (Some(subgroup), _) => format!("its order is {}, not {subgroup}", stated.order),
            (None, _) if Prime::test(&stated.order) => format!(
                "its order {} is not the group's largest prime; state it as \"subgroup\" to keep it",
                stated.order
            ),
            (None, _) => format!("its order {} is not prime", stated.order),
        };
        Some(format!("the stated generator is replaced, as {why}"))
    }

    /// An element whose order is the subgroup's: the one that the curve's record stated, if it has
    /// that order, or else the same one each time. A curve without a subgroup takes the largest
    /// prime of its order.
    ///
    /// There is none if that prime cannot be found by factoring, or if the curve is a sextic and
    /// every element of its tiny subgroup contains a point at infinity.
    pub fn generator(&self) -> Option<Generator> {
        let order = self
            .subgroup
            .clone()
            .or_else(|| Factors::with_hints(&self.order(), &[]).largest_prime())?;
        with_field!(self.field, self.modulus(), |field| self
            .generator_over(field, order))
    }

    fn generator_over<F: Field>(&self, field: F, order: Prime) -> Option<Generator> {
        let group = self.jacobian(field);
        let first = match self.stated_for_subgroup() {
            Some(stated) => stated.element(&group)?,
            None => group.element_of_order(&self.order(), &order)?,
        };
        Generator::first_affine(&group, first, &order, &self.order())
            .map(|(generator, _)| generator)
    }
}
