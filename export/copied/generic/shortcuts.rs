//! Faster multiples in the groups of a pairing. They are right on the whole curve, not only on the subgroup.

use alloc::vec::Vec;
use core::iter::successors;

use ark_ec::short_weierstrass::{Affine, Projective, SWCurveConfig};
use ark_ff::{AdditiveGroup, BigInteger, PrimeField, Zero};

/// A scalar is cut into odd signed digits of this many bits.
const WINDOW: usize = 5;

/// A curve of a family with the parameter x, and its endomorphism σ.
pub trait Endomorphism: SWCurveConfig {
    /// The signed binary digits of x, the lowest first.
    const PARAMETER: &[i8];

    /// σ of a point.
    fn image(point: &Affine<Self>) -> Affine<Self>;
}

/// The sum of `rows[j][i]`·x^j·σ^i(`point`), by Horner's rule.
pub fn combination<C: Endomorphism>(point: &Affine<C>, rows: &[&[i8]]) -> Projective<C> {
    let mut sum = Projective::zero();
    for row in rows.iter().rev() {
        sum = by_digits(C::PARAMETER.iter().map(|&digit| digit.into()), &[sum]);
        for (&coefficient, image) in row
            .iter()
            .zip(successors(Some(*point), |last| Some(C::image(last))))
        {
            let term = if coefficient < 0 { -image } else { image };
            (0..coefficient.abs()).for_each(|_| sum += term);
        }
    }
    sum
}

/// A multiple of any point, by the windowed non-adjacent form of the scalar.
pub fn by_windows<C: SWCurveConfig>(
    point: &Projective<C>,
    scalar: C::ScalarField,
) -> Projective<C> {
    let double = point.double();
    let mut odd_multiples = Vec::from([*point]);
    for last in 0..(1 << (WINDOW - 2)) - 1 {
        odd_multiples.push(odd_multiples[last] + double);
    }
    let digits = scalar
        .into_bigint()
        .find_wnaf(WINDOW)
        .expect("the window is narrower than a limb");
    by_digits(digits.into_iter(), &odd_multiples)
}

/// The multiple of a point with these signed digits, the lowest first, given its odd multiples.
fn by_digits<C: SWCurveConfig>(
    digits: impl DoubleEndedIterator<Item = i64>,
    odd_multiples: &[Projective<C>],
) -> Projective<C> {
    let mut sum = Projective::zero();
    for digit in digits.rev() {
        sum.double_in_place();
        match digit {
            0 => {}
            1.. => sum += &odd_multiples[digit as usize / 2],
            _ => sum -= &odd_multiples[-digit as usize / 2],
        }
    }
    sum
}
