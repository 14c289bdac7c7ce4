//! The twisted Edwards form ax² + y² = 1 + dx²y² of an elliptic curve (Bernstein, Birkner, Joye, Lange
//! and Peters, "Twisted Edwards curves", 2008, ePrint 2008/013).
//!
//! It is birational to Y² = X³ + 2(a + d)X² + (a − d)²X, by x = 2X/Y and y = (X − a + d)/(X + a − d). A
//! curve y² = f(x) has such an equation if f has a root at which f′ is a square.

use twocycle_algebra::extension::Extension;
use twocycle_algebra::field::{BigField, Field, Random, Ring, square_root};
use twocycle_algebra::polynomial::Polynomials;
use twocycle_arith::sort::sort_by;
use twocycle_verify::{Curve, Generator};

use super::Element;

/// A twisted Edwards form, and the map to it from y² = f(x).
#[derive(Clone, Debug)]
pub struct Edwards {
    /// a.
    pub a: Element,
    /// d.
    pub d: Element,
    /// Whether the addition law is complete, as it is if a is a square and d is not.
    pub is_complete: bool,
    /// The root of f that the map moves to the origin.
    pub root: Element,
    /// The c with X = c²(x − `root`) and Y = c³y.
    pub scale: Element,
    /// The image of the generator.
    pub generator: [Element; 2],
    /// The A and B of the Montgomery form By² = x³ + Ax² + x.
    pub montgomery: [Element; 2],
}

impl Edwards {
    /// The form of a curve y² = x³ + ax + b, if it has one and its generator has an odd order. A `stated`
    /// form gives a, d and c.
    pub fn new(
        curve: &Curve,
        generator: &Generator,
        stated: Option<&[Element; 3]>,
    ) -> Option<Self> {
        let field = &Extension::on_integers(curve.field().characteristic(), curve.modulus());
        let [x, y] = generator.point.as_ref()?;
        (curve.order().is_divisible_u(4) && curve.f()[2] == field.zero()).then_some(())?;
        let divide = |a: &Element, b: &Element| Some(field.mul(a, &field.inverse(b)?));
        let twice = |a: &Element| field.add(a, a);
        let ([a, d, scale], root) = match stated {
            None => least_form(field, curve.f())?,
            Some(form @ [a, d, scale]) => {
                let thrice = field.mul(&field.integer(3), &field.square(scale));
                (form.clone(), divide(&twice(&field.add(a, d)), &thrice)?)
            }
        };
        let (shifted, difference) = (field.sub(x, &root), field.sub(&a, &d));
        let big_x = field.mul(&field.square(&scale), &shifted);
        Some(Self {
            generator: [
                divide(&twice(&shifted), &field.mul(&scale, y))?,
                divide(
                    &field.sub(&big_x, &difference),
                    &field.add(&big_x, &difference),
                )?,
            ],
            montgomery: [
                divide(&twice(&field.add(&a, &d)), &difference)?,
                divide(&field.integer(4), &difference)?,
            ],
            is_complete: field.is_square(&a) && !field.is_square(&d),
            a,
            d,
            root,
            scale,
        })
    }
}

/// a, d and c, and the root, by the rule of `docs/constants.md`.
fn least_form(field: &Extension<BigField>, f: &[Element]) -> Option<([Element; 3], Element)> {
    let ring = Polynomials(field);
    let by_digits = |a: &Element, b: &Element| a.iter().rev().cmp(b.iter().rev());
    let roots_of = |square: &Element| {
        let mut both = square_root(field, square).map(|root| [field.neg(&root), root])?;
        sort_by(&mut both, by_digits);
        Some(both)
    };
    let mut roots = ring.roots(f, &mut Random::new(0), &|_| Ok(())).ok()?;
    sort_by(&mut roots, by_digits);
    // With c = 2, a and d are 3e ± 2√f′(e) for the root e.
    let forms = roots.iter().flat_map(|root| {
        let sum = field.mul(&field.integer(3), root);
        let slopes = roots_of(&ring.evaluate(&ring.derivative(f), root));
        slopes.into_iter().flatten().map(move |slope| {
            let twice = field.add(&slope, &slope);
            (field.add(&sum, &twice), field.sub(&sum, &twice), root)
        })
    });
    let (a, d, root) =
        forms.min_by_key(|(a, _, _)| [a.clone(), field.neg(a)].map(|a| !field.is_square(&a)))?;
    let inverse = field.inverse(&a)?;
    let mut squares = [field.neg(&inverse), inverse, field.one()].into_iter();
    let (square, [factor, _]) =
        squares.find_map(|square| Some((square.clone(), roots_of(&square)?)))?;
    let form = [
        field.mul(&a, &square),
        field.mul(&d, &square),
        field.add(&factor, &factor),
    ];
    Some((form, root.clone()))
}
