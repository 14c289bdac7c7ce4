//! Miller's algorithm (*The Weil pairing, and its efficient calculation*, 2004), for the function f_P whose
//! divisor is r·P.

use alloc::vec::Vec;

use ark_ff::{BitIteratorBE, Field};

use super::polynomial::{coefficient, norm, sub};
use super::subgroup::split_mix;
use super::{Curve, Mumford};

/// f_P(Q), up to a factor in the field of P, on y² = x³ + `a`·x + b. The point Q must lie outside that field.
/// Without `verticals`, its x must lie in a subfield that the final power takes to 1.
///
/// The multiples of P are in Jacobian coordinates, so the loop inverts nothing.
pub(super) fn by_lines<F: Field, K: Field>(
    a: F,
    order: &[u64],
    (p, q): (&Mumford<F>, &Mumford<K>),
    verticals: bool,
    lift: impl Fn(F) -> K,
) -> K {
    let (px, py, qx, qy) = (-p.u[0], coefficient(&p.v, 0), -q.u[0], coefficient(&q.v, 0));
    let (mut x, mut y, mut z, mut zz) = (px, py, F::ONE, F::ONE);
    let (mut top, mut bottom) = (K::ONE, K::ONE);
    for bit in BitIteratorBE::without_leading_zeros(order).skip(1) {
        top.square_in_place();
        bottom.square_in_place();
        for is_sum in [false, true].into_iter().take(1 + usize::from(bit)) {
            // The chord or tangent, as its coefficients of y, x and 1. Its slope is `rise` over the new z.
            let [of_y, of_x, constant] = if is_sum {
                let (run, rise) = (px * zz - x, py * z * zz - y);
                let square = run.square();
                let (cube, scaled) = (square * run, x * square);
                x = rise.square() - cube - scaled.double();
                (y, z) = (rise * (scaled - x) - y * cube, z * run);
                [z, -rise, rise * px - z * py]
            } else {
                let (xx, twice_yy) = (x.square(), y.square().double());
                let rise = xx.double() + xx + if a.is_zero() { a } else { a * zz.square() };
                let (scaled, constant) = ((x * twice_yy).double(), rise * x - twice_yy);
                x = rise.square() - scaled.double();
                (y, z) = (
                    rise * (scaled - x) - twice_yy.square().double(),
                    (y * z).double(),
                );
                [z * zz, -rise * zz, constant]
            };
            zz = z.square();
            top *= lift(of_y) * qy + lift(of_x) * qx + lift(constant);
            if verticals {
                bottom *= lift(zz) * qx - lift(x);
            }
        }
    }
    if verticals { top / bottom } else { top }
}

/// f_P(Q + S)/f_P(S), for a shift S that keeps both away from the zeros and poles.
pub(super) fn tate<F: Field>(curve: &Curve<F>, order: &[u64], p: &Mumford<F>, q: &Mumford<F>) -> F {
    let mut words = split_mix(0);
    loop {
        if let Some(value) = by_divisors(curve, order, p, &shifted(curve, q, &mut words)) {
            return value;
        }
    }
}

/// The Weil pairing f_P(Q)/f_Q(P), where both are shifted so that their supports are disjoint.
pub(super) fn weil<F: Field>(curve: &Curve<F>, order: &[u64], p: &Mumford<F>, q: &Mumford<F>) -> F {
    let mut words = split_mix(0);
    loop {
        let [p, q] = [p, q].map(|divisor| shifted(curve, divisor, &mut words));
        let terms = [(&p[0], &q), (&p[1], &q), (&q[0], &p), (&q[1], &p)];
        let values = terms
            .into_iter()
            .map_while(|(of, at)| by_divisors(curve, order, of, at));
        if let [a, b, c, d] = Vec::from_iter(values)[..] {
            return a * d / (b * c);
        }
    }
}

/// Two divisors whose difference is `divisor`.
fn shifted<F: Field>(
    curve: &Curve<F>,
    divisor: &Mumford<F>,
    words: &mut dyn FnMut() -> u64,
) -> [Mumford<F>; 2] {
    let shift = curve.sample(words);
    [curve.add(divisor, &shift), shift]
}

/// The quotient of the values at two divisors of the function that Cantor's algorithm leaves over when it
/// multiplies `p` by the order. There is none if either has a point at infinity, or a zero of some factor.
fn by_divisors<F: Field>(
    curve: &Curve<F>,
    order: &[u64],
    p: &Mumford<F>,
    at: &[Mumford<F>; 2],
) -> Option<F> {
    at.iter()
        .all(|divisor| divisor.u.len() > curve.genus())
        .then_some(())?;
    // A value at the first divisor multiplies the numerator, and one at the second the denominator. Where
    // there is a v, the factor divides by u, so the value of u goes to the other part.
    let add = |a: &Mumford<F>, b: &Mumford<F>, fraction: &mut [F; 2]| {
        curve.add_with_function(a, b, &mut |v, u| {
            for (index, at) in at.iter().enumerate() {
                if let Some(v) = v {
                    fraction[index] *= norm(&sub(&at.v, v), &at.u);
                }
                fraction[index ^ usize::from(v.is_some())] *= norm(u, &at.u);
            }
        })
    };
    let (mut multiple, mut fraction) = (p.clone(), [F::ONE; 2]);
    for bit in BitIteratorBE::without_leading_zeros(order).skip(1) {
        fraction = fraction.map(|part| part.square());
        multiple = add(&multiple, &multiple, &mut fraction);
        if bit {
            multiple = add(&multiple, p, &mut fraction);
        }
    }
    Some(fraction[0] * fraction[1].inverse()?).filter(|value| *value != F::ZERO)
}
