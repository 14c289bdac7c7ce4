//! The curve of a given order among those with one j-invariant.
//!
//! There are two such curves, or four for j = 1728 and six for j = 0 (Silverman, *The
//! Arithmetic of Elliptic Curves*, X.5). Small fields are counted. Otherwise the order must kill
//! random points of the curve, and the opposite order those of its quadratic twist.

use rug::Integer;

use crate::count::Counter;
use crate::field::{Field, Random, power};
use crate::{Jacobian, WeilPolynomial};

/// The coefficients of a monic cubic, the lowest first.
pub(crate) type Cubic<F> = [<F as crate::Ring>::Element; 4];

/// A curve with invariant `j`.
pub(crate) fn model<F: Field>(field: &F, j: &F::Element) -> Cubic<F> {
    let (zero, one) = (field.zero(), field.one());
    let Some(inverse) = field.inverse(&field.sub(&field.integer(1728), j)) else {
        return [zero.clone(), one.clone(), zero, one];
    };
    if field.characteristic() == 3 {
        return [inverse, zero, one.clone(), one];
    }
    if *j == zero {
        return [one.clone(), zero.clone(), zero, one];
    }
    let ratio = field.mul(j, &inverse);
    let [b, a] = [2, 3].map(|factor| field.mul(&field.integer(factor), &ratio));
    [b, a, zero, one]
}

/// The curve d·y² = f(x), as a monic cubic.
pub(crate) fn quadratic_twist<F: Field>(field: &F, f: &Cubic<F>, d: &F::Element) -> Cubic<F> {
    std::array::from_fn(|i| (i..3).fold(f[i].clone(), |c, _| field.mul(&c, d)))
}

/// The curve with invariant `j` in this ordinary class, if there is one.
pub(super) fn select<F: Field + Clone>(
    field: &F,
    j: &F::Element,
    class: &WeilPolynomial,
    random: &mut Random,
) -> Option<Cubic<F>> {
    let (curve, counter) = (model(field, j), Counter::of_field(field));
    let non_square = random.non_square(field);
    let twists = match field.characteristic() != 3 {
        true if *j == field.zero() => special_twists(field, curve, 0, 6, random),
        true if *j == field.integer(1728) => special_twists(field, curve, 1, 4, random),
        _ => vec![quadratic_twist(field, &curve, &non_square), curve],
    };
    twists.into_iter().find(|f| match &counter {
        Some(counter) => counter.weil_polynomial(&coordinates(field, f)).as_ref() == Some(class),
        None => {
            let opposite = quadratic_twist(field, f, &non_square);
            kills_points(field, f, &class.order(), random)
                && kills_points(field, &opposite, &class.twist().order(), random)
        }
    })
}

/// f as a [`Curve`](crate::Curve) holds it.
pub(crate) fn coordinates<F: Field>(field: &F, f: &Cubic<F>) -> Vec<Vec<Integer>> {
    f.iter().map(|c| field.coordinates(c)).collect()
}

/// `curve` with one coefficient running through the classes modulo `order`-th powers. Over a
/// prime field each is the least of its class.
fn special_twists<F: Field>(
    field: &F,
    curve: Cubic<F>,
    position: usize,
    order: u32,
    random: &mut Random,
) -> Vec<Cubic<F>> {
    let units: Integer = field.size() - 1;
    let count = units.clone().gcd_u(order);
    let (exponent, mut characters) = (units / &count, vec![field.zero()]);
    let mut twists = Vec::new();
    while count > twists.len() {
        let c = match field.degree() {
            1 => field.integer(characters.len() as i64),
            _ => random.element(field),
        };
        let character = power(field, &c, &exponent);
        if !characters.contains(&character) {
            let mut twist = curve.clone();
            twist[position] = c;
            twists.push(twist);
        }
        characters.push(character);
    }
    twists
}

/// Whether `order` kills enough random points. A curve and its twist cannot both be close to a
/// square group, so with the wrong trace a point on each passes with a chance below 64/√Q. The
/// rounds bring that below 2^−64.
fn kills_points<F: Field + Clone>(
    field: &F,
    f: &Cubic<F>,
    order: &Integer,
    random: &mut Random,
) -> bool {
    let rounds = 64u32.div_ceil((field.size().significant_bits() - 1) / 2 - 6);
    Jacobian::new(field.clone(), f.to_vec()).is_ok_and(|group| {
        (0..rounds).all(|_| group.multiply(&group.sample(random), order).is_zero())
    })
}
