//! The sieve of Eratosthenes on a window far from zero, one residue class modulo 30 at a time.
//!
//! Within a class, the multiples of a prime ℓ are every ℓ-th bit. The smallest primes are stamped
//! in as ready patterns, the middle ones crossed off a cache-sized piece at a time, and the rest
//! in one sweep. The primes stop at a limit, so far windows let some composites through. Those
//! only cost time: every pair is tested at the end.

use std::ops::RangeInclusive;

/// The residues modulo [`WHEEL`] that hold primes.
pub(super) const RESIDUES: [u64; 8] = [1, 7, 11, 13, 17, 19, 23, 29];
pub(super) const WHEEL: u64 = 30;

/// Primes below this are stamped in as patterns, which strike the primes themselves too.
/// So a window must not start below it.
pub(super) const FIRST: u64 = 256;

/// Past this, a prime takes longer to cross off than its multiples take to process.
const MAX_SIEVING_PRIME: u64 = 1 << 22;

/// The bytes that the middle primes work on at a time, to stay in the first-level cache.
const PIECE: usize = 1 << 15;

/// The bytes that are stamped at a time, to stay in registers.
const STAMP: usize = 512;

/// The primes that sieve a window.
#[derive(Debug)]
pub(super) struct SievingPrimes {
    /// From 7 on.
    primes: Vec<u32>,
    /// For each prime ℓ below [`FIRST`], ℓ + [`STAMP`] bytes with every ℓ-th bit clear.
    patterns: Vec<Vec<u8>>,
}

impl SievingPrimes {
    /// Primes for stretches of about `length` integers, up to `stop`.
    pub(super) fn new(stop: u64, length: u64) -> Self {
        let limit = stop.isqrt().min(length / 8).clamp(FIRST, MAX_SIEVING_PRIME);
        let primes: Vec<u32> = odd_primes(limit as usize)
            .filter(|&prime| prime >= 7)
            .collect();
        let pattern = |&prime: &u32| {
            let mut bytes = vec![u8::MAX; prime as usize + STAMP];
            cross_off(&mut bytes, prime, &mut 0);
            bytes
        };
        let small = primes.iter().take_while(|&&prime| u64::from(prime) < FIRST);
        Self {
            patterns: small.map(pattern).collect(),
            primes,
        }
    }

    /// Sets bit i of `bits` unless first + 30i is past `window` or is seen to be composite.
    /// Returns `first`, the least number in the window with this residue.
    #[inline(always)]
    pub(super) fn sieve(
        &self,
        window: &RangeInclusive<u64>,
        residue: u64,
        bits: &mut Vec<u8>,
    ) -> u64 {
        let first = window.start() + (WHEEL + residue - window.start() % WHEEL) % WHEEL;
        let count = (window.end() + 1).saturating_sub(first).div_ceil(WHEEL) as usize;
        bits.resize(count.div_ceil(8).next_multiple_of(STAMP), 0);
        self.stamp(first, bits);

        let primes = &self.primes[self.patterns.len()..];
        let primes =
            &primes[..primes.partition_point(|&prime| u64::from(prime).pow(2) <= *window.end())];
        let (middle, large) =
            primes.split_at(primes.partition_point(|&prime| prime < PIECE as u32 / 2));
        let start = |prime: u32| match first_multiple(first, prime) {
            bit if first + WHEEL * bit as u64 == u64::from(prime) => bit + prime as usize,
            bit => bit,
        };
        let mut next: Vec<usize> = middle.iter().map(|&prime| start(prime)).collect();
        for piece in bits.chunks_mut(PIECE) {
            for (&prime, next) in middle.iter().zip(&mut next) {
                cross_off(piece, prime, next);
            }
        }
        for &prime in large {
            cross_off(bits, prime, &mut start(prime));
        }

        bits.truncate(count.div_ceil(8));
        if let Some(last) = bits.last_mut() {
            *last &= u8::MAX >> (count.wrapping_neg() % 8);
        }
        first
    }

    #[inline(always)]
    fn stamp(&self, first: u64, bits: &mut [u8]) {
        // Each pattern starts at the byte that puts a clear bit on the first multiple.
        let phase = |&prime: &u32| {
            let (bit, prime) = (first_multiple(first, prime), prime as usize);
            let byte = (0..prime).find(|byte| (8 * byte + bit).is_multiple_of(prime));
            (
                byte.expect("8 is a unit modulo an odd prime"),
                STAMP % prime,
            )
        };
        let mut phases: Vec<_> = self.primes[..self.patterns.len()]
            .iter()
            .map(phase)
            .collect();
        for chunk in bits.as_chunks_mut::<STAMP>().0 {
            let mut stamp = [u8::MAX; STAMP];
            for (pattern, (phase, step)) in self.patterns.iter().zip(&mut phases) {
                let bytes = &pattern[*phase..][..STAMP];
                for i in 0..STAMP {
                    stamp[i] &= bytes[i];
                }
                let advanced = *phase + *step;
                *phase = advanced.min(advanced.wrapping_sub(pattern.len() - STAMP));
            }
            *chunk = stamp;
        }
    }
}

/// The least i such that `prime` divides first + 30i.
#[inline(always)]
fn first_multiple(first: u64, prime: u32) -> usize {
    /// The inverses of the odd residues modulo 30 that have one.
    const INVERSES: [u32; 15] = [1, 0, 0, 13, 0, 11, 7, 0, 23, 19, 0, 17, 0, 0, 29];
    let wheel = WHEEL as u32;
    let gap = (prime - 1) - ((first - 1) % u64::from(prime)) as u32;
    let turns = (wheel - gap % wheel) * INVERSES[(prime % wheel / 2) as usize] % wheel;
    ((gap + turns * prime) / wheel) as usize
}

/// Clears every `prime`-th bit from `next` on, and leaves `next` at its place in the bytes that follow.
#[inline(always)]
fn cross_off(bytes: &mut [u8], prime: u32, next: &mut usize) {
    let mut bit = *next;
    while let Some(byte) = bytes.get_mut(bit / 8) {
        *byte &= 0xFEu8.rotate_left(bit as u32);
        bit += prime as usize;
    }
    *next = bit - 8 * bytes.len();
}

/// The odd primes up to `limit`.
pub(crate) fn odd_primes(limit: usize) -> impl Iterator<Item = u32> {
    let mut composite = vec![false; limit.div_ceil(2)];
    for n in (3..=limit.isqrt()).step_by(2) {
        if !composite[n / 2] {
            composite[n * n / 2..]
                .iter_mut()
                .step_by(n)
                .for_each(|flag| *flag = true);
        }
    }
    (3..=limit)
        .step_by(2)
        .filter(move |n| !composite[n / 2])
        .map(|n| n as u32)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use twocycle_arith::words::is_prime;

    use super::*;
    use crate::sieve::tests::seeded;

    fn survivors(window: RangeInclusive<u64>, length: u64) -> Vec<u64> {
        let primes = SievingPrimes::new(*window.end(), length);
        let (mut bits, mut found) = (Vec::new(), Vec::new());
        for residue in RESIDUES {
            let first = primes.sieve(&window, residue, &mut bits);
            let set = (0..8 * bits.len()).filter(|i| bits[i / 8] >> (i % 8) & 1 == 1);
            found.extend(set.map(|i| first + WHEEL * i as u64));
        }
        found.sort_unstable();
        found
    }

    #[test]
    fn a_window_of_several_pieces_holds_the_known_number_of_primes() {
        // π(2^25) − π(2^8).
        assert_eq!(survivors(FIRST..=1 << 25, u64::MAX).len(), 2_063_689 - 54);
    }

    proptest! {
        #![proptest_config(seeded(48))]

        #[test]
        fn exactly_the_primes_survive(bits in 0..40u32, start in any::<u64>(), length in 0..20_000u64) {
            let start = FIRST + start % (1 << bits);
            let primes: Vec<u64> = (start..=start + length).filter(|&n| is_prime(n)).collect();
            prop_assert_eq!(survivors(start..=start + length, u64::MAX), primes);
        }

        #[test]
        fn no_prime_is_lost_far_out(start in 1u64 << 40..(1 << 63) - 20_000, length in 0..20_000u64) {
            let mut found = survivors(start..=start + length, length);
            found.retain(|&n| is_prime(n));
            prop_assert_eq!(found, Vec::from_iter((start..=start + length).filter(|&n| is_prime(n))));
        }
    }
}
