//! The group of a curve y² = f(x) of genus 1 or 2, over any [`Field`].
//!
//! Elements are divisor classes in Mumford's form. The group law is Cantor's algorithm, which has no
//! exceptional cases, with the chord and tangent rule as a shortcut on elliptic curves. It shares no
//! code with the search, and does not run in constant time.

mod cantor;
mod chord;
mod count;
mod progression;
mod sample;
#[cfg(test)]
pub(crate) mod tests;
mod torsion;

use rug::Integer;

use crate::Genus;
use crate::equation::standard_twist;
use crate::extension::{Extension, Frobenius};
use crate::field::{Field, Ring, square_root};
use crate::polynomial::{Polynomial, Polynomials};
pub use cantor::Factor;
pub use count::{MAX_COUNTED_FIELD, PointCounter};
pub(crate) use torsion::PrimeMultiples;

/// The Jacobian of a smooth curve y² = f(x), where f is a cubic, a quintic or a sextic.
///
/// The Jacobian of a cubic is the elliptic curve itself.
#[derive(Clone, Debug)]
pub struct Jacobian<F: Field> {
    field: F,
    f: Polynomial<F>,
    /// The cubic H with deg(f − H²) ≤ 2, where f is a sextic with a square leading coefficient.
    /// The curve then has two rational points at infinity: y ≈ H at ∞₊, and y ≈ −H at ∞₋.
    root: Option<Polynomial<F>>,
}

/// An element of a [`Jacobian`], in its unique reduced form.
///
/// It is the class of the sum of the points (x, v(x)) with u(x) = 0, minus as many points at
/// infinity.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Divisor<E> {
    u: Vec<E>,
    v: Vec<E>,
    /// The multiplicity of ∞₊ minus that of ∞₋, if those points are rational, and otherwise 0.
    weight_at_infinity: i32,
}

/// Why a polynomial does not give a [`Jacobian`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ModelError {
    /// Its degree is this, and not 3, 5 or 6.
    #[error("f has degree {0}, and must be a cubic, a quintic or a sextic")]
    Degree(usize),
    /// It has a repeated root, or the characteristic is 2.
    #[error("y² = f(x) is singular")]
    Singular,
}

impl<E> Divisor<E> {
    /// Mumford's u, the lowest coefficient first: monic, and of degree at most the genus.
    pub fn u(&self) -> &[E] {
        &self.u
    }

    /// Mumford's v, the lowest coefficient first and without leading zeros.
    pub fn v(&self) -> &[E] {
        &self.v
    }

    /// Whether this is the neutral element.
    pub fn is_zero(&self) -> bool {
        self.u.len() == 1 && self.weight_at_infinity == 0
    }

    /// The same divisor with each coefficient in another representation.
    pub(crate) fn map<T>(&self, convert: impl Fn(&E) -> T) -> Divisor<T> {
        let [u, v] = [&self.u, &self.v].map(|a| a.iter().map(&convert).collect());
        Divisor {
            u,
            v,
            weight_at_infinity: self.weight_at_infinity,
        }
    }
}

impl<F: Field> Jacobian<F> {
    /// The Jacobian of y² = f(x), from the coefficients of f, the lowest first.
    pub fn new(field: F, f: Vec<F::Element>) -> Result<Self, ModelError> {
        let ring = Polynomials(&field);
        let f = ring.trim(f);
        if !matches!(f.len(), 4 | 6 | 7) {
            return Err(ModelError::Degree(f.len().saturating_sub(1)));
        }
        if field.characteristic() == 2 || !ring.is_squarefree(&f) {
            return Err(ModelError::Singular);
        }
        let root = root_at_infinity(&field, &f);
        Ok(Self { field, f, root })
    }

    /// As [`new`](Self::new), with f in the form of `Curve::f`.
    pub fn from_coordinates(field: F, f: &[Vec<Integer>]) -> Result<Self, ModelError> {
        let f = Polynomials(&field).element(f);
        Self::new(field, f)
    }

    /// The field.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The coefficients of f, the lowest first.
    pub fn f(&self) -> &[F::Element] {
        &self.f
    }

    /// The genus of the curve.
    pub fn genus(&self) -> Genus {
        if self.f.len() == 4 {
            Genus::One
        } else {
            Genus::Two
        }
    }

    /// The neutral element.
    pub fn zero(&self) -> Divisor<F::Element> {
        Divisor {
            u: vec![self.field.one()],
            v: Vec::new(),
            weight_at_infinity: 0,
        }
    }

    /// The element (u, v), if u is monic, deg v < deg u ≤ the genus, and u divides f − v².
    ///
    /// The point (x₀, y₀) is u = x − x₀ and v = y₀. On a sextic, u has degree 0 or 2.
    pub fn divisor(&self, u: Vec<F::Element>, v: Vec<F::Element>) -> Option<Divisor<F::Element>> {
        let ring = self.ring();
        let divisor = Divisor {
            u: ring.trim(u),
            v: ring.trim(v),
            weight_at_infinity: 0,
        };
        self.contains(&divisor).then_some(divisor)
    }

    /// The class of the point (x, y) of an elliptic curve, if that is on it.
    #[doc(hidden)]
    pub fn affine(&self, x: &F::Element, y: &F::Element) -> Option<Divisor<F::Element>> {
        self.divisor(vec![self.field.neg(x), self.field.one()], vec![y.clone()])
    }

    /// The coordinates (x, y) of an element of an elliptic curve that is not zero.
    #[doc(hidden)]
    pub fn xy(&self, point: &Divisor<F::Element>) -> [F::Element; 2] {
        [
            self.field.neg(&point.u[0]),
            self.ring().coefficient(&point.v, 0),
        ]
    }

    /// The coordinates of each coefficient of `a`.
    #[doc(hidden)]
    pub fn encode(&self, a: &Divisor<F::Element>) -> Divisor<Vec<Integer>> {
        a.map(|c| self.field.coordinates(c))
    }

    /// The element with these coordinates, which may be over a subfield.
    #[doc(hidden)]
    pub fn decode(&self, a: &Divisor<Vec<Integer>>) -> Divisor<F::Element> {
        a.map(|c| self.field.element(c))
    }

    /// a + b.
    pub fn add(&self, a: &Divisor<F::Element>, b: &Divisor<F::Element>) -> Divisor<F::Element> {
        self.chord_and_tangent(a, b)
            .unwrap_or_else(|| self.add_with_function(a, b, &mut |_| {}))
    }

    /// −a.
    pub fn neg(&self, a: &Divisor<F::Element>) -> Divisor<F::Element> {
        Divisor {
            u: a.u.clone(),
            v: self.ring().neg(&a.v),
            weight_at_infinity: -a.weight_at_infinity,
        }
    }

    /// `scalar`·a, for any integer.
    #[inline(never)]
    pub fn multiply(&self, a: &Divisor<F::Element>, scalar: &Integer) -> Divisor<F::Element> {
        let negative = self.neg(a);
        let (plus, minus) = if *scalar < 0 {
            (&negative, a)
        } else {
            (a, &negative)
        };
        // The bits of 3n minus those of n are the digits of the non-adjacent form of 2n.
        let (once, thrice) = (scalar.as_abs(), Integer::from(scalar * 3).abs());
        (1..thrice.significant_bits()).rfold(self.zero(), |sum, bit| {
            let double = self.add(&sum, &sum);
            match (thrice.get_bit(bit), once.get_bit(bit)) {
                (true, false) => self.add(&double, plus),
                (false, true) => self.add(&double, minus),
                _ => double,
            }
        })
    }

    /// The Jacobian of the quadratic twist.
    pub(crate) fn twist(&self) -> Self
    where
        F: Clone,
    {
        let f = standard_twist(&self.field, &self.f);
        Self {
            root: root_at_infinity(&self.field, &f),
            field: self.field.clone(),
            f,
        }
    }

    /// The Jacobian of the same curve over an extension. It keeps the same choice of ∞₊ and ∞₋, so
    /// a divisor has the same representation there.
    #[doc(hidden)]
    pub fn extend(&self, field: Extension<F>) -> Jacobian<Extension<F>> {
        let embed = |a: &Polynomial<F>| Vec::from_iter(a.iter().map(|c| field.embed(c)));
        let f = embed(&self.f);
        let root = self
            .root
            .as_ref()
            .map(embed)
            .or_else(|| root_at_infinity(&field, &f));
        Jacobian { field, f, root }
    }

    /// The coordinates of the cubic H with deg(f − H²) ≤ 2 that marks ∞₊, or nothing if there is none.
    #[doc(hidden)]
    pub fn branch(&self) -> Vec<Vec<Integer>> {
        self.ring()
            .coordinates(self.root.as_deref().unwrap_or_default())
    }

    /// Whether `a` is a reduced divisor on this curve.
    fn contains(&self, a: &Divisor<F::Element>) -> bool {
        let ring = self.ring();
        let spare = self.spare_degree(a);
        let at_infinity = match (&self.root, self.f.len()) {
            (Some(_), _) => (spare + a.weight_at_infinity) % 2 == 0,
            (None, 7) => a.weight_at_infinity == 0 && spare % 2 == 0,
            (None, _) => a.weight_at_infinity == 0,
        };
        at_infinity
            && a.weight_at_infinity.abs() <= spare
            && a.u.last() == Some(&self.field.one())
            && a.v.len() < a.u.len()
            && ring
                .remainder(ring.sub(&self.f, &ring.square(&a.v)), &a.u)
                .is_empty()
    }

    /// The genus minus deg u. A divisor is reduced if its weight at infinity is at most this in
    /// absolute value.
    fn spare_degree(&self, a: &Divisor<F::Element>) -> i32 {
        self.genus().get() as i32 + 1 - a.u.len() as i32
    }

    fn ring(&self) -> Polynomials<'_, F> {
        Polynomials(&self.field)
    }
}

impl<F: Field + Clone> Jacobian<Extension<F>> {
    /// The image of `a` under the Frobenius of the field below, over which the curve must be defined.
    #[doc(hidden)]
    pub fn frobenius(&self, a: &Divisor<Vec<F::Element>>) -> Divisor<Vec<F::Element>> {
        let frobenius = Frobenius::new(&self.field);
        let mut image = a.map(|c| frobenius.apply(c));
        if self
            .root
            .as_ref()
            .is_some_and(|root| frobenius.apply(&root[3]) != root[3])
        {
            image.weight_at_infinity *= -1;
        }
        image
    }
}

/// The polynomial part of √f, for a sextic that has one.
#[inline(never)]
fn root_at_infinity<F: Field>(field: &F, f: &Polynomial<F>) -> Option<Polynomial<F>> {
    let ring = Polynomials(field);
    let leading = square_root(field, f.get(6)?)?;
    let half = field.inverse(&field.add(&leading, &leading))?;
    let mut root = vec![field.zero(), field.zero(), field.zero(), leading];
    for i in (0..3).rev() {
        let error = ring.sub(f, &ring.square(&root));
        root[i] = field.mul(&ring.coefficient(&error, i + 3), &half);
    }
    Some(root)
}
