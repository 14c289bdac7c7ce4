//! The pairs of primes of MNT cycles, found from their CM discriminant D by a Pell equation.
//!
//! For the search, see Karabina and Teske, "On prime-order elliptic curves with embedding degrees
//! k = 3, 4, and 6", 2008.
//!
//! For an even x of either sign, primes x² + 1 and x² − x + 1 have orders 4 and 6 modulo each
//! other. Both curves of their cycle have 4p − t² = 3x² − 2x + 3 = |D|·Y², where t is the trace of
//! the curve over the field of p elements. With X = 3x − 1 this becomes the generalised Pell
//! equation X² − 3|D|Y² = −8. It has odd solutions only if |D| is 3 mod 8 and −2 is a square modulo
//! each prime factor of D. `discriminants` sieves for those conditions, and `pell` solves the
//! equation. The two numbers of a solution then get `trial_division`, and Fermat's test on vectors.

mod discriminants;
mod pell;
#[cfg(test)]
mod tests;
mod trial_division;

use std::ops::RangeInclusive;

use rug::Integer;
use twocycle_arith::family::MNT6;
use twocycle_arith::primes::SMALL_PRIMES;
use twocycle_arith::sort::sort;
use twocycle_arith::trial_division::is_squarefree;
use twocycle_arith::{Backend, Cancelled, Control, MAX_PRIME_BITS, Pair, fermat, parallel};

use crate::tuning::{SOLUTIONS_PER_JOB, mnt_segment};
use crate::{ranges, rounds};
use discriminants::admissible;
use trial_division::has_small_factor;

/// A search for the MNT pairs whose fundamental CM discriminant D has |D| in a window.
///
/// Progress is counted in integers of the window.
///
/// ```
/// use twocycle_sieve::{Control, Mnt, Pair};
///
/// let found = Mnt::new(163..=163)?.pairs(&Control::new())?;
/// assert_eq!((found[0].discriminant, &found[0].pair), (-163, &Pair::new(4423, 4357)?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Mnt {
    pub(crate) window: RangeInclusive<u64>,
    pub(crate) bits: RangeInclusive<u32>,
}

/// A pair of orders 4 and 6, the larger prime first, and the discriminant of its two curves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MntPair {
    /// The primes.
    pub pair: Pair,
    /// The fundamental CM discriminant, which is negative.
    pub discriminant: i64,
}

/// Why an [`Mnt`] search cannot be set up as asked.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MntError {
    /// The window's start is above its stop.
    #[error("START ({0}) is above STOP ({1})")]
    Backwards(u64, u64),
    /// The window ends above [`Mnt::MAX_STOP`].
    #[error("STOP ({0}) is past the limit for a discriminant: it must be below 2^60")]
    StopTooLarge(u64),
    /// The least size is above the greatest.
    #[error("the least size ({0} bits) is above the greatest ({1} bits)")]
    BitsBackwards(u32, u32),
    /// The greatest size is above [`MAX_PRIME_BITS`].
    #[error("a size of {0} bits is past the limit of {MAX_PRIME_BITS} bits for a prime")]
    TooManyBits(u32),
}

impl Mnt {
    /// The largest |D| that is taken: 2^60 − 1.
    pub const MAX_STOP: u64 = (1 << 60) - 1;

    /// The size of the largest primes that are looked for, unless another is set.
    pub const DEFAULT_MAX_BITS: u32 = 1024;

    /// A search of the |D| in `window`, for primes of up to [`Self::DEFAULT_MAX_BITS`] bits.
    pub fn new(window: RangeInclusive<u64>) -> Result<Self, MntError> {
        let window = ranges::checked(
            window,
            Self::MAX_STOP,
            MntError::StopTooLarge,
            MntError::Backwards,
        )?;
        Ok(Self {
            window,
            bits: 0..=Self::DEFAULT_MAX_BITS,
        })
    }

    /// Looks for the pairs whose primes both have a size in `bits`.
    pub fn with_bits(self, bits: RangeInclusive<u32>) -> Result<Self, MntError> {
        let bits = ranges::checked(
            bits,
            MAX_PRIME_BITS,
            MntError::TooManyBits,
            MntError::BitsBackwards,
        )?;
        Ok(Self { bits, ..self })
    }

    /// The number of integers in the window, which is the total of the progress reports.
    pub fn length(&self) -> u64 {
        self.window.end() - self.window.start() + 1
    }

    /// All the pairs, sorted by |D| and then p.
    pub fn pairs(&self, control: &Control) -> Result<Vec<MntPair>, Cancelled> {
        let mut all = Vec::new();
        self.stream(control, |found| {
            all.push(found);
            Ok(())
        })?;
        Ok(all)
    }

    /// Calls `sink` on this thread with each pair, in order. An error from it ends the run.
    pub fn stream<E: From<Cancelled>>(
        &self,
        control: &Control,
        mut sink: impl FnMut(MntPair) -> Result<(), E>,
    ) -> Result<(), E> {
        self.found(*control).try_for_each(|found| sink(found?))
    }

    /// The pairs in order, which are found as they are read.
    pub(crate) fn found<'a>(&self, control: Control<'a>) -> rounds::Found<'a, MntPair> {
        let (search, stop) = (self.clone(), *self.window.end());
        let starts = std::iter::successors(Some(*self.window.start()), move |&start| {
            Some(start + mnt_segment(start)).filter(|&next| next <= stop)
        });
        Box::new(rounds::in_order(starts, move |start| {
            let length = mnt_segment(start).min(stop + 1 - start);
            let found = search.pairs_of(start..=start + length - 1, &control)?;
            control.advance(length).map(|()| found)
        }))
    }

    /// The pairs of one segment of the window, in order.
    fn pairs_of(
        &self,
        segment: RangeInclusive<u64>,
        control: &Control,
    ) -> Result<Vec<MntPair>, Cancelled> {
        let length = segment.end() - segment.start();
        let sieving = SMALL_PRIMES.partition_point(|&prime| u64::from(prime) <= length / 64 + 3);
        let mut numbers = admissible(segment, &SMALL_PRIMES[1..sieving]);
        numbers.iter_mut().for_each(|magnitude| *magnitude *= 3);
        // X is about 3√p, so it has at most three bits more than half of those of p.
        let solutions = pell::solutions(&numbers, self.bits.end() / 2 + 3, control.backend());
        let candidates = parallel::try_map(
            &Vec::from_iter(solutions.chunks(SOLUTIONS_PER_JOB)),
            |job| {
                let candidates = job
                    .iter()
                    .filter_map(|(n, x)| Some((n / 3, self.numbers_at(x, control.backend())?)));
                control.advance(0).map(|()| Vec::from_iter(candidates))
            },
        )?;
        let mut candidates = Vec::from_iter(candidates.into_iter().flatten());
        for index in 0..2 {
            candidates = fermat::screen(candidates, |(_, numbers)| &numbers[index], control)?;
        }
        let pairs = parallel::try_map(&candidates, |(magnitude, [a, b])| {
            control.advance(0)?;
            // x = 2 gives 5 and 3, whose orders are 2 and 4. A discriminant that is not fundamental
            // would only repeat the pairs of one that is.
            let pair = Pair::new(a.max(b), a.min(b)).ok();
            let pair = pair.filter(|pair| **pair.q() > 3 && is_squarefree(*magnitude));
            Ok(pair.map(|pair| (*magnitude, pair)))
        })?;
        let mut pairs = Vec::from_iter(pairs.into_iter().flatten());
        sort(&mut pairs);
        Ok(Vec::from_iter(pairs.into_iter().map(
            |(magnitude, pair)| MntPair {
                pair,
                discriminant: -magnitude.cast_signed(),
            },
        )))
    }

    /// x² + 1 and x² − x + 1 for the x with 3x − 1 = ±`solution`, if both have a wanted size and no
    /// small factor.
    fn numbers_at(&self, solution: &Integer, backend: Backend) -> Option<[Integer; 2]> {
        let x: Integer = if solution.mod_u(3) == 2 {
            Integer::from(1) + solution
        } else {
            Integer::from(1) - solution
        } / 3;
        let is_in_reach = 2 * x.significant_bits() + 1 >= *self.bits.start();
        let numbers = (is_in_reach && !has_small_factor(&x, backend)).then(|| MNT6.values(&x))?;
        let fits = |number: &Integer| self.bits.contains(&number.significant_bits());
        numbers.filter(|numbers| numbers.iter().all(fits))
    }
}
