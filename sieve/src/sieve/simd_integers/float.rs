//! [`SimdIntegers`] in SIMD vectors of doubles, which are exact for moduli m below 2^51.
//!
//! A residue is a signed integer whose absolute value is below m. By the bounds of
//! [`FloatModulus::mul`], the same holds for the reduced product of a and b if |ab| < 2^51·m.

use std::hint::black_box;

use fearless_simd::prelude::*;
use twocycle_arith::lanes::FloatModulus;

use super::{BATCH, Batch, FIRST_UNTRIED, LAST_TRIED, SimdIntegers, TRIAL_DIVISORS};

/// Adding 2^52 to a smaller whole number puts that number in the low bits of the double.
const SHIFT: f64 = (1u64 << 52) as f64;

/// Adding this to a number below 2^19 in size leaves its fractional part in the low half of the double,
/// in units of 2^−32 and one unit too low.
const FRACTION: f64 = (3u64 << 19) as f64 - 1.0 / (1u64 << 32) as f64;

/// For m up to this, a reduced product has an absolute value below (1/2 + 2^−9)·m, and can be
/// hashed without a second reduction. It exceeds m/2 by at most 2^−52·ab, or about 2^−10·m.
const SMALL_MODULUS: u64 = 1 << 44;

/// If a and m − a are both below (1/2 + 2^−9)·m, then both are at least this fraction of m.
const AMBIGUOUS: f64 = 0.5 - 1.0 / 512.0;

#[derive(Clone, Copy)]
pub(in crate::sieve) struct FloatIntegers<S> {
    simd: S,
    has_small_moduli: bool,
}

impl<S: Simd> FloatIntegers<S> {
    /// Vectors for moduli up to `stop`, if doubles can hold them.
    pub(in crate::sieve) fn new(simd: S, stop: u64) -> Option<Self> {
        (stop < Self::CAPACITY).then_some(Self {
            simd,
            has_small_moduli: stop <= SMALL_MODULUS,
        })
    }

    /// The high half of each double: its sign, its exponent and 20 more bits. Two lanes of `first` take
    /// turns with two of `second`, since one instruction of every back end does that.
    #[inline(always)]
    fn high_halves(self, first: S::f64s, second: S::f64s) -> S::u32s {
        let halves = [first.bitcast::<S::u32s>(), second.bitcast::<S::u32s>()];
        S::u32s::from_fn(
            self.simd,
            #[inline(always)]
            |lane| halves[lane / 2 % 2][lane / 4 * 4 + lane % 2 * 2 + 1],
        )
    }
}

#[cfg(target_arch = "x86_64")]
fearless_simd::kernel!(
    /// Compression as one permutation. The portable version also builds a mask and fills the other lanes.
    #[inline(always)]
    fn compress_four(
        avx2: Avx2,
        bits: u64,
        lanes: fearless_simd::f64x4<fearless_simd::Avx2>,
    ) -> fearless_simd::f64x4<fearless_simd::Avx2> {
        use std::arch::x86_64::{_mm256_castpd_ps, _mm256_castps_pd, _mm256_permutevar8x32_ps};
        /// For each four bits, the halves of the lanes whose bits are set.
        static HALVES: [[u32; 8]; 16] = {
            let (mut table, mut index) = ([[0; 8]; 16], 0usize);
            while index < 16 * 8 {
                let (bits, half) = (index / 8, index % 8);
                let before = (bits % (1 << (half / 2))).count_ones() as usize;
                table[bits][2 * before + half % 2] = half as u32;
                index += 1;
            }
            table
        };
        let halves = fearless_simd::u32x8::from_slice(avx2, &HALVES[bits as usize % 16]);
        let moved = _mm256_permutevar8x32_ps(_mm256_castpd_ps(lanes.into()), halves.into());
        _mm256_castps_pd(moved).simd_into(avx2)
    }
);

impl<S: Simd> SimdIntegers for FloatIntegers<S> {
    const WIDTH: usize = S::f64s::LEN;
    const CAPACITY: u64 = 1 << 51;

    type Word = f64;
    type Vector = S::f64s;
    type Mask = S::mask64s;
    type Modulus = FloatModulus<S::f64s>;
    type Divisor = Self::Modulus;
    type Hashes = [S::u32s; BATCH / 2];

    #[inline(always)]
    fn run<T>(self, work: impl FnOnce() -> T) -> T {
        self.simd.vectorize(
            #[inline(always)]
            || {
                // A vector on the stack makes the compiler align the stack frame, so that registers
                // are spilled to aligned addresses.
                black_box(&self.splat(0));
                work()
            },
        )
    }

    #[inline(always)]
    fn word(integer: u64) -> f64 {
        integer as i64 as f64
    }

    #[inline(always)]
    fn integer(word: f64) -> u64 {
        (word + SHIFT).to_bits() - SHIFT.to_bits()
    }

    #[inline(always)]
    fn splat(self, integer: u64) -> S::f64s {
        S::f64s::splat(self.simd, Self::word(integer))
    }

    #[inline(always)]
    fn load(self, words: &[f64]) -> S::f64s {
        S::f64s::from_slice(self.simd, &words[..Self::WIDTH])
    }

    #[inline(always)]
    fn store(self, vector: S::f64s, words: &mut [f64]) {
        vector.store_slice(&mut words[..Self::WIDTH]);
    }

    #[inline(always)]
    fn gather(self, table: &[f64], indices: &[f64]) -> S::f64s {
        let indices = &indices[..Self::WIDTH];
        S::f64s::from_fn(
            self.simd,
            #[inline(always)]
            |lane| table[Self::integer(indices[lane]) as usize],
        )
    }

    #[inline(always)]
    fn bits(self, masks: [S::mask64s; BATCH]) -> u64 {
        each!(i => masks[i].to_bitmask() << (i * Self::WIDTH))
            .iter()
            .fold(0, |all, bits| all | bits)
    }

    #[inline(always)]
    fn select(self, mask: S::mask64s, set: S::f64s, clear: S::f64s) -> S::f64s {
        mask.select(set, clear)
    }

    #[inline(always)]
    fn compress(self, bits: u64, vector: S::f64s) -> S::f64s {
        #[cfg(target_arch = "x86_64")]
        if let fearless_simd::Level::Avx2(avx2) = self.simd.level() {
            let lanes = fearless_simd::f64x4::from_slice(avx2, vector.as_slice());
            return self.load(compress_four(avx2, bits, lanes).as_slice());
        }
        // On AMD Zen, the form that zeroes the other lanes has a false dependency on the old value
        // of its target register.
        vector.compress_merge(S::mask64s::from_bitmask(self.simd, bits), vector)
    }

    #[inline(always)]
    fn sub(self, a: S::f64s, b: S::f64s) -> S::f64s {
        a - b
    }

    #[inline(always)]
    fn scale(self, a: S::f64s, b: S::f64s) -> S::f64s {
        a * b
    }

    #[inline(always)]
    fn shift(self, a: S::f64s, exponent: S::f64s, lowest: u32, count: u32) -> S::f64s {
        // s is added to the exponent of a.
        let field = ((exponent + SHIFT).to_bits() << (52 - lowest)) & (((1 << count) - 1) << 52);
        (a.to_bits() + field).bitcast::<S::f64s>()
    }

    #[inline(always)]
    fn quotient(self, a: S::f64s, b: S::f64s) -> S::f64s {
        a.mul_add_precise(self.splat(1) / b, SHIFT) - SHIFT
    }

    #[inline(always)]
    fn equal(self, a: S::f64s, b: S::f64s) -> S::mask64s {
        a.simd_eq(b)
    }

    #[inline(always)]
    fn has_bit(self, a: S::f64s, bit: u32) -> S::mask64s {
        ((a + SHIFT).to_bits() << (63 - bit))
            .cast_signed()
            .simd_lt(0)
    }

    #[inline(always)]
    fn divisor(self, divisor: u32) -> Self::Divisor {
        self.modulus(self.splat(divisor.into()))
    }

    #[inline(always)]
    fn is_one_modulo(self, a: S::f64s, divisor: Self::Divisor) -> S::mask64s {
        divisor.reduce(a).simd_eq(1.0)
    }

    /// With M the product of the trial divisors, one operation gives the fraction of a/M, a little too low.
    /// Integer products that wrap round turn it into the fraction of a/G, for the product G of a group,
    /// and its first 16 bits into the fraction of −a/ℓ. That is too high by less than (G + 1.54·M/2^16)/ℓ
    /// in its last place. So it is below 1/[`LAST_TRIED`] if the prime ℓ divides a, and otherwise at least 1/ℓ.
    #[inline(always)]
    fn may_be_prime(self, mut a: Batch<Self>) -> u64 {
        let product = |primes: &[u16]| primes.iter().copied().map(u32::from).product::<u32>();
        let all: u32 = TRIAL_DIVISORS.map(product).iter().product();
        if !self.has_small_moduli {
            a = each!(i => self.divisor(all).reduce(a[i]));
        }
        // The fractions of the small primes are raised to that of the next one.
        let least = ((u64::from(FIRST_UNTRIED) << 32) / u64::from(all)) as u32;
        let words =
            each!(i => a[i].mul_add_precise(1.0 / f64::from(all), FRACTION).bitcast::<S::u32s>());
        let fractions = each!(i => words[2 * i].unzip_low(words[2 * i + 1]).max(least), 0 1 2 3);
        let [low, high] = each!(i => {
            let mut least = S::u16s::splat(self.simd, u16::MAX);
            for group in TRIAL_DIVISORS {
                let [even, odd] = each!(j => fractions[2 * i + j] * (all / product(group)), 0 1);
                let short = (even >> 16 | odd & 0xffff_0000).bitcast::<S::u16s>();
                for &prime in group {
                    least = least.min(short * (product(group) as u16 / prime).wrapping_neg());
                }
            }
            let margins = least.saturating_sub(u16::MAX / LAST_TRIED).bitcast::<S::u32s>();
            let [even, odd] = each!(j => (margins & 0xffff << (16 * j)).simd_ne(0).to_bitmask(), 0 1);
            // Without the hint, the compiler joins the masks by a long chain of shuffles.
            even | black_box(odd) << (2 * Self::WIDTH)
        }, 0 1);
        low | high << (Self::ROWS / 2)
    }

    #[inline(always)]
    fn modulus(self, value: S::f64s) -> Self::Modulus {
        FloatModulus::new(self.simd, value)
    }

    #[inline(always)]
    fn one(self, _: &Self::Modulus) -> S::f64s {
        self.splat(1)
    }

    #[inline(always)]
    fn encode(self, modulus: &Self::Modulus, a: S::f64s) -> S::f64s {
        modulus.reduce(a)
    }

    #[inline(always)]
    fn decode(self, modulus: &Self::Modulus, a: S::f64s) -> S::f64s {
        a.is_sign_negative().select(a + modulus.value, a)
    }

    #[inline(always)]
    fn half_up_to_sign(self, modulus: &Self::Modulus, a: S::f64s) -> S::f64s {
        let a = a.abs();
        self.has_bit(a, 0).select(modulus.value - a, a) * 0.5
    }

    #[inline(always)]
    fn odd_double(self, modulus: &Self::Modulus, a: S::f64s) -> S::f64s {
        a.abs().mul_add_precise(-2.0, modulus.value).abs()
    }

    #[inline(always)]
    fn mul(self, modulus: &Self::Modulus, a: S::f64s, b: S::f64s) -> S::f64s {
        modulus.mul(a, b)
    }

    /// The hash is the high half of the absolute value. A residue near m/2 may be held as a or as a
    /// − m, whose absolute values differ, so all values from [`AMBIGUOUS`]·m up share one hash.
    #[inline(always)]
    fn hash(self, moduli: &[Self::Modulus; BATCH], mut a: Batch<Self>) -> Self::Hashes {
        if !self.has_small_moduli {
            a = each!(i => moduli[i].reduce(a[i]));
        }
        let threshold = each!(i => moduli[i].value * AMBIGUOUS);
        each!(i => {
            let size = self.high_halves(a[2 * i], a[2 * i + 1]) & (u32::MAX >> 1);
            size.min(self.high_halves(threshold[2 * i], threshold[2 * i + 1]))
        }, 0 1 2 3)
    }

    #[inline(always)]
    fn no_matches(self) -> Self::Hashes {
        [S::u32s::splat(self.simd, 1); BATCH / 2]
    }

    #[inline(always)]
    fn record_matches(
        self,
        matches: Self::Hashes,
        a: Self::Hashes,
        b: Self::Hashes,
    ) -> Self::Hashes {
        each!(i => matches[i].min(a[i] ^ b[i]), 0 1 2 3)
    }

    #[inline(always)]
    fn matched(self, matches: Self::Hashes) -> u64 {
        let (mut bits, least) = (
            0,
            matches[0].min(matches[1]).min(matches[2].min(matches[3])),
        );
        if least.simd_eq(0).any_true() {
            for row in 0..Self::ROWS {
                let (vector, lane) = (row / Self::WIDTH, row % Self::WIDTH);
                let record = matches[vector / 2][lane / 2 * 4 + vector % 2 * 2 + lane % 2];
                bits |= u64::from(record == 0) << row;
            }
        }
        bits
    }
}
