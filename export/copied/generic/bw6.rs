//! The parts of ark-ec's BW6 pairing that are right only for some curves in its release 0.6.
//!
//! - Its Miller loop is wrong for a product of more than four pairings.
//! - It takes the highest bit of `ATE_LOOP_COUNT_1` for a 1 when it prepares the lines of G2. So where the
//!   parameter x does not fill its highest limb, the loop counts are set to prepare only the tangent. The
//!   point is recovered from that, and its lines are computed here.
//! - Its final exponentiation casts a negative exponent to a `u64`.
//!
//! The pairing is that of El Housni and Guillevic, "Families of SNARK-friendly 2-chains of elliptic curves",
//! 2022, ePrint 2021/1359. It has one loop for x, and one for x² − x − 1 on the multiple by x.

use alloc::vec::Vec;

use ark_ec::bw6::g2::G2HomProjective;
use ark_ec::bw6::{BW6, BW6Config, G1Prepared, G2Affine, G2Prepared, TwistType};
use ark_ec::pairing::MillerLoopOutput;
use ark_ec::short_weierstrass::SWCurveConfig;
use ark_ff::fp6_2over3::{Fp6, Fp6Config};
use ark_ff::{AdditiveGroup, BitIteratorBE, CyclotomicMultSubgroup, Field};
use ark_serialize::{CanonicalDeserialize, CanonicalSerialize};

type Line<F> = (F, F, F);

/// The product of the Miller functions. `digits` are the signed digits of x² − x − 1, the lowest first.
pub fn multi_miller_loop<P: BW6Config>(
    digits: &[i8],
    g1: impl Iterator<Item = G1Prepared<P>>,
    g2: impl Iterator<Item = G2Prepared<P>>,
) -> MillerLoopOutput<BW6<P>> {
    let (g1, g2) = (Vec::from_iter(g1), Vec::from_iter(g2));
    assert_eq!(g1.len(), g2.len(), "each point of G1 needs one of G2");
    let pairs = g1
        .into_iter()
        .zip(g2)
        .filter(|(p, q)| !p.is_zero() && !q.is_zero());
    let mut pairs = Vec::from_iter(pairs.map(|(p, q)| (p.0, lines(q, digits).into_iter())));
    let mut times_lines = |value: &mut Fp6<P::Fp6Config>, count: usize| {
        for (point, lines) in &mut pairs {
            for (a, b, c) in lines.take(count) {
                match P::TWIST_TYPE {
                    TwistType::M => value.mul_by_014(&a, &(b * point.x), &(c * point.y)),
                    TwistType::D => value.mul_by_034(&(a * point.y), &(b * point.x), &c),
                }
            }
        }
    };

    let mut of_x = Fp6::ONE;
    for bit in BitIteratorBE::without_leading_zeros(P::X).skip(1) {
        times_lines(of_x.square_in_place(), 1 + usize::from(bit));
    }
    // After the final exponentiation, the conjugate is the inverse.
    let mut of_minus_x = of_x;
    (if P::X_IS_NEGATIVE {
        &mut of_x
    } else {
        &mut of_minus_x
    })
    .conjugate_in_place();
    let (mut short, mut long) = (of_x, of_x);
    times_lines(&mut short, 1);
    for &digit in digits.iter().rev().skip(1) {
        times_lines(long.square_in_place(), 1 + usize::from(digit != 0));
        if digit != 0 {
            long *= if digit > 0 { of_x } else { of_minus_x };
        }
    }
    (if P::T_MOD_R_IS_ZERO {
        &mut short
    } else {
        &mut long
    })
    .frobenius_map_in_place(1);
    MillerLoopOutput(short * long)
}

/// The lines of xQ, then that of xQ + Q, and then those of the second loop.
fn lines<P: BW6Config>(prepared: G2Prepared<P>, digits: &[i8]) -> Vec<Line<P::Fp>> {
    if !P::ATE_LOOP_COUNT_1.is_empty() {
        return [prepared.ell_coeffs_1, prepared.ell_coeffs_2].concat();
    }
    let (point, mut lines) = (point_of_tangent::<P>(prepared.ell_coeffs_2[0]), Vec::new());
    let bits = BitIteratorBE::without_leading_zeros(P::X).map(i8::from);
    let multiple = G2Affine::<P>::from(multiply::<P>(point, bits, &mut lines));
    let multiple = if P::X_IS_NEGATIVE {
        -multiple
    } else {
        multiple
    };
    lines.push(homogeneous::<P>(multiple).add_in_place(&point));
    multiply::<P>(multiple, digits.iter().rev().copied(), &mut lines);
    lines
}

/// The multiple of a point with these signed digits, the highest first. It adds the lines that lead there.
fn multiply<P: BW6Config>(
    point: G2Affine<P>,
    digits: impl Iterator<Item = i8>,
    lines: &mut Vec<Line<P::Fp>>,
) -> G2HomProjective<P> {
    let mut sum = homogeneous::<P>(point);
    for digit in digits.skip(1) {
        lines.push(sum.double_in_place());
        if digit != 0 {
            lines.push(sum.add_in_place(&if digit > 0 { point } else { -point }));
        }
    }
    sum
}

/// The point (x, y) whose tangent has the coefficients 3b − y², 3x² and −2y, in the twist's order.
fn point_of_tangent<P: BW6Config>((first, slope, last): Line<P::Fp>) -> G2Affine<P> {
    let twice_y = -if matches!(P::TWIST_TYPE, TwistType::M) {
        last
    } else {
        first
    };
    // x is 0 only at a point of order 3, which is not in G2.
    let inverse = slope.double().inverse().unwrap_or_default();
    let y = twice_y * slope * inverse;
    G2Affine::<P>::new_unchecked(
        (y.square() - P::G2Config::COEFF_B) * inverse * P::Fp::from(6),
        y,
    )
}

/// ark-ec keeps the fields of this type private, so it is made from its encoding.
fn homogeneous<P: BW6Config>(point: G2Affine<P>) -> G2HomProjective<P> {
    let mut bytes = Vec::new();
    (point.x, point.y, P::Fp::ONE)
        .serialize_uncompressed(&mut bytes)
        .expect("a vector takes any bytes");
    G2HomProjective::deserialize_uncompressed(&bytes[..]).expect("they are three elements")
}

/// A power in the cyclotomic subgroup. A negative exponent of one limb may be in two's complement.
pub fn power<C: Fp6Config>(value: &Fp6<C>, limbs: &[u64], is_negative: bool) -> Fp6<C> {
    let mut power = match *limbs {
        [limb] if is_negative => value.cyclotomic_exp([limb.cast_signed().unsigned_abs()]),
        _ => value.cyclotomic_exp(limbs),
    };
    if is_negative {
        power.conjugate_in_place();
    }
    power
}
