//! What a record may state beyond the public fields of [`CurveRecord`].

use rug::Integer;
use twocycle_arith::Prime;

use super::CurveRecord;

/// An element of the curve's field, as its coordinates over the prime field.
pub(crate) type Element = Vec<Integer>;

/// The form of a curve's equation, with the parameters named as in the Explicit-Formulas Database.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Form {
    /// y² + h(x)y = f(x).
    #[default]
    Weierstrass,
    /// by² = x³ + ax² + x.
    Montgomery,
    /// x² + y² = c²(1 + dx²y²). A stated `a` multiplies the x² on the left.
    Edwards,
    /// ax² + y² = 1 + dx²y². A stated `c` multiplies the right side by c².
    TwistedEdwards,
}

impl Form {
    pub(super) const ALL: [Self; 4] = [
        Self::Weierstrass,
        Self::Montgomery,
        Self::Edwards,
        Self::TwistedEdwards,
    ];

    /// The value of the key `form`.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Weierstrass => "weierstrass",
            Self::Montgomery => "montgomery",
            Self::Edwards => "edwards",
            Self::TwistedEdwards => "twisted_edwards",
        }
    }

    pub(crate) fn is_edwards(self) -> bool {
        matches!(self, Self::Edwards | Self::TwistedEdwards)
    }
}

/// Further claims about a curve, each named as its key. What is `None` was not stated.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Claims {
    pub(crate) form: Form,
    pub(crate) h: Option<Vec<Element>>,
    /// The parameters of `form`. Beside an f, `a` and `b` claim that it is x³ + ax + b.
    pub(crate) a: Option<Element>,
    pub(crate) b: Option<Element>,
    pub(crate) c: Option<Element>,
    pub(crate) d: Option<Element>,
    /// An element whose order is the subgroup's, unless it states another.
    pub(crate) generator: Option<Point>,
    /// Other elements of the group.
    pub(crate) points: Vec<Point>,
    pub(crate) trace: Option<Integer>,
    /// The order of the field's size modulo the subgroup's order.
    pub(crate) embedding_degree: Option<Integer>,
    /// The order of the characteristic modulo the subgroup's order.
    pub(crate) k: Option<Integer>,
    pub(crate) j: Option<Element>,
    /// A D with t² − 4Q = −|D|v².
    pub(crate) discriminant: Option<Integer>,
    /// Δ, which is −16(4a³ + 27b²) for y² = x³ + ax + b.
    pub(crate) equation_discriminant: Option<Element>,
    pub(crate) supersingular: Option<bool>,
    /// Whether the order is the size of the field.
    pub(crate) anomalous: Option<bool>,
    pub(crate) glv: Option<Glv>,
}

/// The claim that (x, y) ↦ (βx, y) is multiplication by λ on the subgroup.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Glv {
    pub(crate) beta: Element,
    pub(crate) lambda: Integer,
}

impl Claims {
    /// Every element of the field that these claims hold.
    pub(crate) fn elements(&self) -> impl Iterator<Item = &Element> {
        let single = [
            &self.a,
            &self.b,
            &self.c,
            &self.d,
            &self.j,
            &self.equation_discriminant,
        ];
        let points = self.generator.iter().chain(&self.points);
        (single.into_iter().flatten())
            .chain(self.h.iter().flatten())
            .chain(self.glv.iter().map(|glv| &glv.beta))
            .chain(points.flat_map(|point| point.coordinates.elements()))
    }
}

impl CurveRecord {
    /// States the order n of the generator, as SEC 1 does. A prime n is the subgroup's. Any other
    /// gives no subgroup, so a `cofactor` is kept only as the group's order, which is n times it.
    /// With neither a cofactor nor a generator, n is the group's order.
    pub(crate) fn state_order_of_generator(&mut self, n: Integer) {
        if let Some(generator) = &mut self.claims.generator {
            generator.order = Some(n.clone());
        }
        if Prime::new(&n).is_ok() {
            self.subgroup = Some(n);
        } else if let Some(cofactor) = self.cofactor.take_if(|h| *h > 0) {
            self.order = Some(cofactor * n);
        } else if self.claims.generator.is_none() {
            self.order.get_or_insert(n);
        }
    }
}

/// An element of the group, on the equation as the record gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Point {
    pub(crate) coordinates: Coordinates,
    /// Its exact order.
    pub(crate) order: Option<Integer>,
    /// The order of the group, divided by that.
    pub(crate) cofactor: Option<Integer>,
}

impl From<Coordinates> for Point {
    fn from(coordinates: Coordinates) -> Self {
        Self {
            coordinates,
            order: None,
            cofactor: None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Coordinates {
    /// x and y.
    Affine([Element; 2]),
    /// x, y and z, in whichever system of coordinates puts the point on the curve.
    Projective([Element; 3]),
    /// One of the two points with this x.
    Compressed { x: Element, y_is_odd: Option<bool> },
    /// The polynomials u and v, for the divisor of the points (x, v(x)) with u(x) = 0.
    Mumford([Vec<Element>; 2]),
}

impl Coordinates {
    fn elements(&self) -> Vec<&Element> {
        match self {
            Self::Affine(all) => all.iter().collect(),
            Self::Projective(all) => all.iter().collect(),
            Self::Compressed { x, .. } => vec![x],
            Self::Mumford(both) => both.iter().flatten().collect(),
        }
    }

    pub(crate) fn elements_mut(&mut self) -> Vec<&mut Element> {
        match self {
            Self::Affine(all) => all.iter_mut().collect(),
            Self::Projective(all) => all.iter_mut().collect(),
            Self::Compressed { x, .. } => vec![x],
            Self::Mumford(both) => both.iter_mut().flatten().collect(),
        }
    }
}

/// The paths of the keys that the reader did not understand.
///
/// They are not written back, so two records that differ only in these keys are equal.
#[derive(Clone, Debug, Default, Eq)]
pub(crate) struct UnknownKeys(pub(crate) Vec<String>);

impl PartialEq for UnknownKeys {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
