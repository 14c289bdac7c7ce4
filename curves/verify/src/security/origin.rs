//! Judges from a characteristic and its family whether the special number field sieve applies.
//!
//! That sieve needs the prime to be a value of a polynomial of degree at least 3 with small
//! coefficients. An MNT prime is quadratic in its parameter, so any such form of the parameter, even
//! one of degree 2, gives one of the prime.

use rug::Integer;
use rug::ops::Pow;
use twocycle_arith::family::Member;
use twocycle_arith::primes::primes;

/// Below this size too many numbers have a special form by chance.
const LEAST_BITS: u32 = 32;

/// Polynomials are looked for up to this degree.
const MAX_DEGREE: u32 = 8;

/// Polynomials are looked for up to this leading coefficient.
const MAX_LEADING: u32 = 256;

/// The coefficients have at least this many bits fewer than the argument, which chance seldom gives.
const LEAST_GAP_BITS: u32 = 24;

/// What is known of the characteristic, which decides the variant of the number field sieve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// It is the prime of a family whose polynomial has a degree of at least 3, such as BN.
    Special,
    /// It or its MNT parameter is sparse, or close to a power or to a value of a small polynomial.
    Patterned,
    /// It is an MNT prime with no such pattern, whose quadratic polynomial is of no use to the sieve.
    Mnt,
    /// It may have a special form that was not found.
    Unknown,
}

impl Origin {
    /// The origin of the characteristic of a curve with a subgroup of this order.
    pub fn of(characteristic: &Integer, subgroup: &Integer) -> Self {
        match Member::with_values(characteristic, Some(subgroup)).next() {
            Some(member) if member.family.characteristic.degree() >= 3 => Self::Special,
            Some(member) if has_pattern(&member.parameter.as_abs(), 2) => Self::Patterned,
            Some(_) => Self::Mnt,
            None if has_pattern(characteristic, 3) => Self::Patterned,
            None => Self::Unknown,
        }
    }
}

fn has_pattern(number: &Integer, least_degree: u32) -> bool {
    let bits = number.significant_bits();
    // The weight of the non-adjacent form, which for a random number is a third of its bits.
    let weight = (Integer::from(number * 3u32) ^ number).count_ones();
    let is_near_power = |exponent: u64| {
        let power = nearest_root(number, 1, exponent as u32).pow(exponent as u32);
        3 * (power - number).significant_bits() <= bits
    };
    let is_polynomial = |degree| {
        degree * LEAST_GAP_BITS < bits
            && (1..=MAX_LEADING).any(|leading| has_small_digits(number, leading, degree))
    };
    bits >= LEAST_BITS
        && (weight.is_some_and(|weight| 8 * weight <= bits)
            || primes(3..=bits.into()).any(is_near_power)
            || (least_degree..=MAX_DEGREE).any(is_polynomial))
}

/// The integer u for which `leading`·u^`degree` is nearest to `number`, give or take one.
fn nearest_root(number: &Integer, leading: u32, degree: u32) -> Integer {
    ((Integer::from(number << degree) / leading).root(degree) + 1u32) >> 1
}

/// Whether `number` is a value at u of a polynomial of this degree and leading coefficient, whose
/// other coefficients are below √u. They are then its signed digits in the base u.
fn has_small_digits(number: &Integer, leading: u32, degree: u32) -> bool {
    let base = nearest_root(number, leading, degree);
    let bits = base.significant_bits();
    let Some(most) = bits.checked_sub(LEAST_GAP_BITS.max(bits / 2)) else {
        return false;
    };
    let mut rest = number.clone();
    (0..degree).all(|_| {
        let mut digit = base.clone();
        rest.div_rem_round_mut(&mut digit);
        digit.significant_bits() <= most
    })
}
