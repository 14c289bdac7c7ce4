//! Complex numbers of any precision, as two integers that share one binary exponent.
//!
//! Each operation truncates, with an error of a few units in the last place of the larger part.
//! That is all that the coefficients of a class polynomial need, and it takes nothing but GMP.

use std::ops::{Add, Mul, Neg, Sub};

use rug::Integer;
use twocycle_arith::words::power;

use crate::tuning::{DIRECT_ROOT_BITS, ROOT_SERIES_TERMS};

/// (`re` + i·`im`)·2^`exponent`. A result has the precision of its left operand.
#[derive(Clone, Debug, Default)]
pub(super) struct Complex {
    re: Integer,
    im: Integer,
    exponent: i64,
    precision: u32,
}

/// ⌊`value`·2^`bits`⌋.
fn shifted(value: &Integer, bits: i64) -> Integer {
    (value << bits.max(i32::MIN.into()) as i32).into()
}

impl Complex {
    /// Keeps `precision` bits of the larger part.
    pub(super) fn new([mut re, mut im]: [Integer; 2], exponent: i64, precision: u32) -> Self {
        let bits = re.significant_bits().max(im.significant_bits());
        let excess = bits.saturating_sub(precision);
        re >>= excess;
        im >>= excess;
        let exponent = exponent + i64::from(excess);
        Self {
            re,
            im,
            exponent,
            precision,
        }
    }

    pub(super) fn one(precision: u32) -> Self {
        Self::new([1.into(), 0.into()], 0, precision)
    }

    pub(super) fn precision(&self) -> u32 {
        self.precision
    }

    pub(super) fn with_precision(&self, precision: u32) -> Self {
        let exponent = self.exponent.max(self.size() - i64::from(precision));
        Self::new(self.in_units(exponent), exponent, precision)
    }

    /// The least s for which both parts are below 2^s in size. For 0 it is hugely negative.
    pub(super) fn size(&self) -> i64 {
        match self.re.significant_bits().max(self.im.significant_bits()) {
            0 => i32::MIN.into(),
            bits => self.exponent + i64::from(bits),
        }
    }

    /// The two parts, in units of 2^`exponent`.
    pub(super) fn in_units(&self, exponent: i64) -> [Integer; 2] {
        [&self.re, &self.im].map(|part| shifted(part, self.exponent - exponent))
    }

    /// The binary logarithm of the modulus, and the argument.
    pub(super) fn to_polar(&self) -> (f64, f64) {
        let unit = self.size() - 60;
        let [re, im] = self.in_units(unit).map(|part| part.to_f64());
        (unit as f64 + re.hypot(im).log2(), im.atan2(re))
    }

    pub(super) fn conjugate(mut self) -> Self {
        self.im = -self.im;
        self
    }

    /// The product with 2^`bits`.
    pub(super) fn shift(mut self, bits: i64) -> Self {
        self.exponent += bits;
        self
    }

    pub(super) fn pow(self, exponent: u64) -> Self {
        power(self, exponent, |a, b| a * b)
    }

    /// The quotient by a `divisor` that is not 0.
    pub(super) fn over(&self, divisor: &Self) -> Self {
        let norm = Integer::from(divisor.re.square_ref()) + divisor.im.square_ref();
        let norm = Self::new([norm, 0.into()], 2 * divisor.exponent, self.precision);
        (self * &divisor.clone().conjugate())
            .times_ratio(1, &norm.re)
            .shift(-norm.exponent)
    }

    /// Applies `operation` to the real parts and to the imaginary parts, once all four have the same unit.
    fn part_by_part(&self, other: &Self, operation: fn(Integer, Integer) -> Integer) -> Self {
        let unit = self.size().max(other.size()) - i64::from(self.precision);
        let ([a, b], [c, d]) = (self.in_units(unit), other.in_units(unit));
        Self::new([operation(a, c), operation(b, d)], unit, self.precision)
    }

    /// The product with a fraction, whose denominator is not 0.
    fn times_ratio(&self, numerator: u64, denominator: &Integer) -> Self {
        let unit = self.size() - i64::from(self.precision + denominator.significant_bits());
        let parts = self
            .in_units(unit)
            .map(|part| part * numerator / denominator);
        Self::new(parts, unit, self.precision)
    }

    /// The z with z^−`n` = `self` whose argument is `angle`, to about double precision.
    ///
    /// An estimate z₀ with `self`·z₀ⁿ = 1 − ε gives z = z₀(1 − ε)^(−1/n), by the binomial series.
    /// The estimate is itself such a root at a fraction of the precision, so the series is short.
    pub(super) fn inverse_root(&self, n: u64, angle: f64) -> Self {
        let precision = self.precision;
        let mut root = if precision > DIRECT_ROOT_BITS {
            let rough = self.with_precision(precision / ROOT_SERIES_TERMS + 48);
            rough.inverse_root(n, angle).with_precision(precision)
        } else {
            let size = -self.to_polar().0 / n as f64;
            let part = |x: f64| Integer::from((x * (size.fract() + 60.0).exp2()) as i64);
            Self::new(
                [angle.cos(), angle.sin()].map(part),
                size as i64 - 60,
                precision,
            )
        };
        let error = &Self::one(precision) - &(self * &root.clone().pow(n));
        assert!(error.size() < -8, "the angle is not that of a root");
        let (last_place, mut term) = (root.size() - i64::from(precision), root.clone());
        for k in 0.. {
            let Ok(visible) = u32::try_from(term.size() + error.size() - last_place) else {
                break;
            };
            let [a, b] = [&term, &error].map(|factor| factor.with_precision(visible + 4));
            term = (&a * &b).times_ratio(1 + k * n, &((k + 1) * n).into());
            root = &root + &term;
        }
        root
    }
}

impl Neg for Complex {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.re = -self.re;
        self.conjugate()
    }
}

impl Add for &Complex {
    type Output = Complex;

    fn add(self, other: Self) -> Complex {
        self.part_by_part(other, |a, b| a + b)
    }
}

impl Sub for &Complex {
    type Output = Complex;

    fn sub(self, other: Self) -> Complex {
        self.part_by_part(other, |a, b| a - b)
    }
}

/// A square takes two products of integers, and any other product takes three.
impl Mul for &Complex {
    type Output = Complex;

    fn mul(self, other: Self) -> Complex {
        let (a, b, c, d) = (&self.re, &self.im, &other.re, &other.im);
        let sum = Integer::from(a + b);
        let parts = if std::ptr::eq(self, other) {
            [sum * Integer::from(a - b), Integer::from(a * b) << 1u32]
        } else {
            let (ac, bd) = (Integer::from(a * c), Integer::from(b * d));
            let im = sum * Integer::from(c + d) - &ac - &bd;
            [ac - bd, im]
        };
        Complex::new(parts, self.exponent + other.exponent, self.precision)
    }
}

/// e^(π√`n`), by Taylor's series at a small fraction of the argument, and then by squaring.
pub(super) fn exp_of_pi_root(n: u64, precision: u32) -> Complex {
    // The argument is below 2^34, and each squaring loses a bit.
    let halvings = 34 + precision.isqrt();
    let bits = precision + halvings + 16;
    let x = (pi(bits) * (Integer::from(n) << (2 * bits)).sqrt()) >> (bits + halvings);
    let (mut sum, mut term) = (Integer::new(), Integer::from(1) << bits);
    for k in 1..=bits {
        sum += &term;
        term = ((term * &x) >> bits) / k;
        if term.is_zero() {
            break;
        }
    }
    let start = Complex::new([sum, 0.into()], -i64::from(bits), bits);
    (0..halvings)
        .fold(start, |z, _| &z * &z)
        .with_precision(precision)
}

/// π·2^`bits`, by the arithmetic-geometric mean of Gauss and Legendre.
fn pi(bits: u32) -> Integer {
    let wide = bits + 64;
    let power_of_two = |exponent: u32| Integer::from(1) << exponent;
    let (mut a, mut b) = (power_of_two(wide), power_of_two(2 * wide - 1).sqrt());
    let mut t = power_of_two(wide);
    for step in 0..wide.ilog2() {
        t -= Integer::from(&a - &b).square() >> (wide - step);
        (a, b) = (Integer::from(&a + &b) >> 1, (a * b).sqrt());
    }
    ((a + b).square() / t) >> 64
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use super::*;

    #[test]
    fn ramanujans_constant_is_almost_an_integer() {
        // e^(π√163) = 640320³ + 744 − 7.499274…·10^−13.
        let [scaled, _] = exp_of_pi_root(163, 200).in_units(-100);
        let gap = (Integer::from(640_320i64.pow(3) + 744) << 100u32) - scaled;
        assert_eq!((gap * 10u64.pow(19)) >> 100u32, 7_499_274);
    }

    #[test]
    fn roots_and_quotients_keep_their_precision() {
        for (precision, n) in [(96, 1), (97, 2), (300, 24), (5000, 619_200), (20_000, 7)] {
            let [(value, root), (_, finer)] = [precision, precision + 200].map(|precision| {
                let value = exp_of_pi_root(1_999_999_999, precision);
                let root = value.inverse_root(n, TAU * (n / 3) as f64 / n as f64);
                (value, root)
            });
            let bits_lost = |a: &Complex, b| (a - b).size() - a.size() + i64::from(precision);
            assert!(bits_lost(&finer, &root) < 8, "{precision}, {n}");
            let inverse = Complex::one(precision).over(&finer.pow(n));
            assert!(bits_lost(&value, &inverse) < 8, "{precision}, {n}");
        }
    }
}
