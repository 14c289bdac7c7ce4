//! The form, the points and the endomorphism that a record stated, which an export keeps or accounts for.

use rug::Integer;
use twocycle_algebra::extension::with_field;
use twocycle_algebra::field::Field;
use twocycle_algebra::polynomial::Polynomials;

use super::Element;
use crate::record::{Claims, Coordinates, Form};
use crate::{Curve, CurveRecord};

/// What a record stated beside its equation and its orders.
#[derive(Clone, Debug)]
pub struct Stated {
    /// The generator on the verified curve, and its order or a multiple of that.
    pub generator: Option<(StatedElement, Integer)>,
    /// Whether the record's equation is the verified curve's own y² = f(x).
    pub has_same_equation: bool,
    /// Whether it lists other `points`.
    pub has_points: bool,
    /// The λ of its `glv`.
    pub lambda: Option<Integer>,
    /// The a and d of its twisted Edwards equation, or of the one that belongs to its Montgomery equation.
    /// The third element is the c for which (c²x, c³y) takes the verified curve to
    /// Y² = X³ + 2(a + d)X² + (a − d)²X.
    pub edwards: Option<[Element; 3]>,
    /// Whether ax² + y² = 1 + dx²y² is the record's own equation.
    pub has_edwards_equation: bool,
}

/// An element of a curve's group.
#[derive(Clone, Debug)]
pub enum StatedElement {
    /// The neutral element.
    Neutral,
    /// The point (x, y) of an elliptic curve.
    Point([Element; 2]),
    /// Mumford's u and v, in genus 2.
    Divisor([Vec<Element>; 2]),
}

impl Stated {
    /// The claims of `record`, whose verification gave `curve`.
    pub fn new(record: &CurveRecord, curve: &Curve) -> Self {
        let claims = &record.claims;
        let has_same_f = with_field!(curve.field, curve.modulus(), |field| {
            let ring = Polynomials(&field);
            let h = ring.element(claims.h.as_deref().unwrap_or_default());
            h.is_empty() && ring.element(&record.f) == ring.element(&curve.f)
        });
        let kept = CurveRecord::from(curve).claims.generator;
        let element = kept.map(|point| match point.coordinates {
            Coordinates::Affine(point) => StatedElement::Point(point),
            Coordinates::Mumford([u, v]) if u.len() > 1 => StatedElement::Divisor([u, v]),
            _ => StatedElement::Neutral,
        });
        Self {
            generator: element.zip(curve.stated_order().cloned()),
            has_same_equation: claims.form == Form::Weierstrass && has_same_f,
            has_points: !claims.points.is_empty(),
            lambda: claims.glv.as_ref().map(|glv| glv.lambda.clone()),
            edwards: with_field!(curve.field, curve.modulus(), |field| edwards(
                &field, claims
            )),
            has_edwards_equation: claims.form.is_edwards()
                && claims.c.as_ref().is_none_or(|c| *c == [1]),
        }
    }
}

/// It follows the changes of coordinates in `checks/equation.rs`.
fn edwards<F: Field>(field: &F, claims: &Claims) -> Option<[Element; 3]> {
    let parameter =
        |stated: &Option<Element>| stated.as_ref().map_or(field.one(), |c| field.element(c));
    let [a, b, c, d] = [&claims.a, &claims.b, &claims.c, &claims.d].map(parameter);
    let form = match claims.form {
        Form::Weierstrass => return None,
        Form::Montgomery => {
            let (two, inverse) = (field.integer(2), field.inverse(&b)?);
            [field.add(&a, &two), field.sub(&a, &two), two].map(|n| field.mul(&n, &inverse))
        }
        _ => [
            a,
            field.mul(&d, &field.square(&field.square(&c))),
            field.one(),
        ],
    };
    Some(form.map(|element| field.coordinates(&element)))
}
