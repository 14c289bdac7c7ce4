//! Changes of a curve's equation y² = f(x): the twist, and the form that people expect to read.

use crate::field::{Field, Polynomials, Random};

/// The quadratic twist: f times a non-square.
pub(super) fn twist<F: Field>(field: &F, f: &[F::Element]) -> Vec<F::Element> {
    Polynomials(field).scale(f, &Random::new(0).non_square(field))
}

/// The same curve as a quintic where it has a rational Weierstrass point, monic where the degree
/// is odd, and without its second term where the characteristic allows. So an elliptic curve
/// becomes y² = x³ + ax + b, except in characteristic 3.
pub(super) fn simplify<F: Field + Clone>(field: &F, mut f: Vec<F::Element>) -> Vec<F::Element> {
    let ring = Polynomials(field);
    if let Some(root) = (f.len() == 7)
        .then(|| ring.root(&f, &mut Random::new(0)))
        .flatten()
    {
        // x⁶·f(root + 1/x) has that point at infinity.
        shift(field, &mut f, &root);
        f.reverse();
        f = ring.trim(f);
    }
    let degree = f.len() - 1;
    if degree % 2 == 1 {
        // With c the leading coefficient, c^(degree − 1)·f(x/c).
        let (leading, mut factor) = (std::mem::replace(&mut f[degree], field.one()), field.one());
        for coefficient in f[..degree].iter_mut().rev() {
            *coefficient = field.mul(coefficient, &factor);
            factor = field.mul(&factor, &leading);
        }
    }
    if let Some(inverse) = field.inverse(&field.mul(&field.integer(-(degree as i64)), &f[degree])) {
        let by = field.mul(&f[degree - 1], &inverse);
        shift(field, &mut f, &by);
    }
    f
}

/// f(x + `by`), by repeated synthetic division.
fn shift<F: Field>(field: &F, f: &mut [F::Element], by: &F::Element) {
    let degree = f.len() - 1;
    for i in (0..degree).flat_map(|done| (done..degree).rev()) {
        f[i] = field.add(&f[i], &field.mul(by, &f[i + 1]));
    }
}
