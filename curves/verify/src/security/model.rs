//! The cost of Pollard's rho and of the number field sieve, in bits, from sizes alone.
//!
//! `docs/security.md` gives the sources, and the error of the two fitted constants. These costs
//! choose the sizes of designs, so they use `libm`, which every machine rounds alike.

use std::f64::consts::{LN_2, PI};

pub use super::origin::Origin;
pub use crate::curve::log2;

/// The bits on either side of an estimate for the number field sieve.
const MARGIN: f64 = 5.0;

/// A range for primes of unknown origin is cut to this width, as far as its margin allows.
const WIDTH: f64 = 30.0;

/// Pollard's rho takes √(πr/2w) steps in a subgroup of order r with w automorphisms.
pub fn rho_bits(log_order: f64, automorphisms: u32) -> f64 {
    ((log_order + libm::log2(PI / f64::from(2 * automorphisms))) / 2.0).max(0.0)
}

/// A cost as it is reported, to a tenth of a bit.
pub fn tenths(bits: f64) -> f64 {
    (bits * 10.0).round() / 10.0
}

/// The least and the greatest likely cost of the number field sieve, in the field of this degree
/// over a prime of this many bits.
pub fn field_bits(prime_bits: u32, degree: u32, origin: Origin) -> [u32; 2] {
    let log_size = f64::from(prime_bits) * f64::from(degree) * LN_2;
    let log_log = libm::log(log_size);
    let cost = |c: f64, kappa: f64| {
        (kappa + libm::cbrt(c / 9.0 * log_size * (log_log * log_log)) / LN_2).round()
    };
    let (special, tower, general) = (cost(32.0, -7.6), cost(48.0, -10.8), cost(64.0, -8.0));
    let range = match origin {
        Origin::Special => [special - MARGIN, special + MARGIN],
        Origin::Mnt => [tower - MARGIN, tower + MARGIN],
        Origin::Patterned | Origin::Unknown => {
            let is_composite = (2..degree).any(|divisor| degree.is_multiple_of(divisor));
            let (low, ordinary) = (special - MARGIN, if is_composite { tower } else { general });
            [low, (low + WIDTH).clamp(ordinary, ordinary + MARGIN)]
        }
    };
    range.map(|bits| bits as u32)
}
