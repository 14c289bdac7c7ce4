//! Incremental factoring, and proofs of primality for the factors found.
//!
//! Trial division comes first. The caller then chooses how many steps of Pollard's rho to spend,
//! and how much work on Lenstra's elliptic curve method.

mod ecm;
mod pocklington;
mod predicates;
mod primitive_root;
mod rho;

use std::collections::BTreeMap;

use rug::Integer;
use rug::ops::Pow;
use twocycle_arith::trial_division::divide_out;
use twocycle_arith::{Cancelled, Control, MAX_PRIME_BITS, Prime, least_root, parallel};

pub use self::pocklington::proves_prime;
pub use self::predicates::{has_only_primes_one_mod_three, is_squarefree};
use self::rho::rho;
pub use self::rho::rho_budget;
pub use crate::tuning::RHO_BEFORE_ECM;
use crate::tuning::{ECM_BUDGET, ECM_UNIT_BITS, QUICK_ECM_BUDGET, TRIAL_BOUND};
pub use primitive_root::PrimitiveRoot;

/// The primes of a positive `value` with their exponents, if a second or two of work find them all.
pub fn prime_factors(value: &Integer, known: Option<&Prime>) -> Option<Vec<(Prime, u32)>> {
    let mut factors = Factors::new(value, known);
    let is_complete = factors.refine_until(|factors| factors.unfactored() == 1);
    let primes = factors
        .primes()
        .map(|(prime, exponent)| Some((Prime::new(prime).ok()?, exponent)));
    primes.collect::<Option<_>>().filter(|_| is_complete)
}

/// A positive integer, as far as it has been factored.
#[derive(Clone, Debug)]
pub struct Factors {
    value: Integer,
    /// Primes, or probable primes above 2^64, with their full exponents.
    primes: BTreeMap<Integer, u32>,
    /// Composites, which between them hold every other prime of the value.
    composites: Vec<Integer>,
    /// How many curves the elliptic curve method has tried.
    curves_tried: u32,
}

impl Factors {
    /// Takes out a prime that is known to the caller, if it divides `value`, and the small ones.
    pub fn new(value: &Integer, known: Option<&Prime>) -> Self {
        let mut factors = Self {
            value: value.clone(),
            primes: BTreeMap::new(),
            composites: Vec::new(),
            curves_tried: 0,
        };
        if let Some(prime) = known {
            factors.record(prime.get().clone());
        }
        let mut rest = factors.strip(value.clone());
        for (prime, _) in divide_out(&mut rest, TRIAL_BOUND, 2) {
            factors.record(prime.into());
        }
        factors.classify(rest);
        factors
    }

    /// Factors `value` with at most a second or two of work, starting with its gcds with `hints`.
    pub fn with_hints(value: &Integer, hints: &[Integer]) -> Self {
        let mut factors = Self::new(value, None);
        hints.iter().for_each(|hint| factors.split_by(hint));
        factors.refine(RHO_BEFORE_ECM);
        factors.refine_by_ecm(|_| false);
        factors
    }

    /// Goes on until the factors are `enough`, or for some milliseconds.
    pub fn refine_quickly(&mut self, enough: impl Fn(&Self) -> bool) {
        let bits = self.value.significant_bits().max(256);
        if !enough(self) {
            self.refine(RHO_BEFORE_ECM * 64 / u64::from(bits));
            self.try_few_curves(&|_| QUICK_ECM_BUDGET / bits, &enough);
        }
    }

    /// The integer.
    pub fn value(&self) -> &Integer {
        &self.value
    }

    /// The primes found and their exponents, the least first.
    pub fn primes(&self) -> impl DoubleEndedIterator<Item = (&Integer, u32)> {
        self.primes
            .iter()
            .map(|(prime, &exponent)| (prime, exponent))
    }

    /// The largest prime of the value, unless what is left to factor could hold a larger one.
    pub fn largest_prime(&self) -> Option<Prime> {
        let (largest, _) = self.primes.last_key_value()?;
        let is_smaller = |part: &Integer| self.strip(part.clone()) < *largest;
        Prime::new(largest)
            .ok()
            .filter(|_| self.composites.iter().all(is_smaller))
    }

    /// A bound on the largest prime of the value.
    pub fn largest_possible(&self) -> Integer {
        let largest = self.primes.keys().next_back().cloned();
        largest.unwrap_or_default().max(self.unfactored())
    }

    /// The largest divisor that the primes found account for.
    pub fn factored_part(&self) -> Integer {
        self.value.clone() / self.unfactored()
    }

    /// The value without the primes found.
    pub fn unfactored(&self) -> Integer {
        self.strip(self.value.clone())
    }

    /// The order of an element that `multiple` kills, as far as these factors show it. Each prime, and then the
    /// unfactored part, is divided out for as long as the quotient `kills` the element.
    pub fn reduce_order(&self, mut multiple: Integer, kills: &dyn Fn(&Integer) -> bool) -> Integer {
        let rest = Some(self.unfactored()).filter(|rest| *rest > 1);
        for part in self.primes().map(|(prime, _)| prime).chain(&rest) {
            while multiple.is_divisible(part) && kills(&Integer::from(&multiple / part)) {
                multiple /= part;
            }
        }
        multiple
    }

    /// Spends about `steps` steps of rho on each part that is still composite.
    pub fn refine(&mut self, steps: u64) {
        let mut resistant = Vec::new();
        while let Some(composite) = self.composites.pop() {
            match rho(&composite, steps) {
                Some(divisor) => {
                    let quotient = composite / &divisor;
                    self.classify(divisor);
                    self.classify(quotient);
                }
                None => resistant.push(composite),
            }
        }
        self.composites = resistant;
    }

    /// Runs both methods with growing budgets until the factors are `enough`, and returns whether
    /// they are. It gives up at the [`rho_budget`] of the part that is left.
    pub fn refine_until(&mut self, enough: impl Fn(&Self) -> bool) -> bool {
        let mut steps = 1 << 8;
        while !enough(self) {
            if steps > rho_budget(&self.unfactored()) {
                return false;
            }
            self.refine(steps);
            if steps >= RHO_BEFORE_ECM {
                self.refine_by_ecm(&enough);
            }
            steps *= 4;
        }
        true
    }

    /// Runs the elliptic curve method until the factors are `enough`, or its budget is spent.
    /// A later call goes on where this one stopped.
    pub fn refine_by_ecm(&mut self, enough: impl Fn(&Self) -> bool) {
        self.try_few_curves(&|bits| ECM_BUDGET / bits.max(256) + 1, &enough);
    }

    /// Runs the elliptic curve method on all threads, until the factors are `enough` or the bounds B₁
    /// of all the curves so far add up to `work`. Larger numbers get less, in proportion to their
    /// cost. That sum is the unit of progress.
    pub fn refine_with_work(
        &mut self,
        work: u64,
        enough: &dyn Fn(&Self) -> bool,
        control: &Control,
    ) -> Result<(), Cancelled> {
        let end = |bits| curves_within(work, bits);
        self.try_curves(&end, enough, rayon::current_num_threads(), control)
    }

    /// The progress that [`refine_with_work`](Self::refine_with_work) reports if it finds nothing.
    pub fn work_left(&self, work: u64) -> u64 {
        let end = curves_within(work, self.unfactored().significant_bits());
        (self.curves_tried..end).map(ecm::work).sum()
    }

    fn try_few_curves(&mut self, end: &dyn Fn(u32) -> u32, enough: &dyn Fn(&Self) -> bool) {
        let outcome = self.try_curves(end, enough, 1, &Control::new());
        outcome.expect("nothing cancels this");
    }

    /// Tries the curves below `end`, which depends on the bits that are left to factor. Their results
    /// are taken in order, so they do not depend on the `threads`.
    fn try_curves(
        &mut self,
        end: &dyn Fn(u32) -> u32,
        enough: &dyn Fn(&Self) -> bool,
        threads: usize,
        control: &Control,
    ) -> Result<(), Cancelled> {
        let mut waiting = Vec::new().into_iter().flatten();
        loop {
            let rest = self.unfactored();
            if rest == 1 || enough(self) {
                return Ok(());
            }
            if let Some(attempt) = waiting.next() {
                self.split_by(&ecm::Attempt::divisor(attempt, &rest, control)?);
                self.curves_tried += 1;
                continue;
            }
            let groups = ecm::groups(self.curves_tried..end(rest.significant_bits()));
            let run = |group: &_| ecm::attempts(&rest, group, control);
            let attempts = match &Vec::from_iter(groups.take(threads))[..] {
                [] => return Ok(()),
                [group] => vec![run(group)?],
                groups => parallel::try_map(groups, run)?,
            };
            waiting = attempts.into_iter().flatten();
        }
    }

    /// Uses the factors that the composite parts share with `hint`.
    pub fn split_by(&mut self, hint: &Integer) {
        for composite in std::mem::take(&mut self.composites) {
            let shared = composite.clone().gcd(hint);
            if shared == 1 && self.strip(composite.clone()) == composite {
                self.composites.push(composite);
                continue;
            }
            let quotient = composite / &shared;
            self.classify(shared);
            self.classify(quotient);
        }
    }

    /// Splits a product of small cyclotomic polynomials at `prime`, as a supersingular order is.
    pub fn split_by_cyclotomic(&mut self, prime: &Integer) {
        for exponent in [1, 2, 3, 6] {
            self.split_by(&(prime.clone().pow(exponent) - 1u32));
        }
    }

    /// Adds a divisor of the value to the primes or to the composites.
    fn classify(&mut self, part: Integer) {
        let part = self.strip(part);
        if part == 1 {
            return;
        }
        if part.is_perfect_power() {
            self.classify(least_root(part).0);
        } else if part.significant_bits() <= MAX_PRIME_BITS && Prime::test(&part) {
            self.record(part);
        } else {
            self.composites.push(part);
        }
    }

    fn record(&mut self, prime: Integer) {
        let exponent = self.value.clone().remove_factor_mut(&prime);
        if exponent > 0 {
            self.primes.insert(prime, exponent);
        }
    }

    /// `part` without the primes found.
    fn strip(&self, part: Integer) -> Integer {
        self.primes
            .keys()
            .fold(part, |part, prime| part.remove_factor(prime).0)
    }
}

/// How many curves `work` pays for, on a number of this size.
fn curves_within(work: u64, bits: u32) -> u32 {
    let [unit, cost] = [ECM_UNIT_BITS, bits.max(ECM_UNIT_BITS)].map(|bits| u128::from(bits).pow(2));
    let mut left = u128::from(work) * unit / cost;
    let paid = (0..u32::MAX).map_while(|index| {
        left = left.checked_sub(ecm::work(index).into())?;
        Some(())
    });
    paid.count() as u32
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::Random;

    #[test]
    fn an_odd_power_of_a_large_prime_is_recognised() {
        let prime = (Integer::from(1) << 89u32) - 1u32;
        let factors = Factors::new(&prime.clone().pow(3), None);
        assert_eq!(Vec::from_iter(factors.primes()), [(&prime, 3)]);
    }

    #[test]
    fn products_of_primes_come_apart() {
        let mut random = Random::new(0);
        for _ in 0..100 {
            let mut expected = BTreeMap::new();
            for _ in 0..4 {
                let prime = Integer::from(random.word() >> (40 + random.word() % 24)).next_prime();
                *expected.entry(prime).or_insert(0) += 1 + (random.word() % 3) as u32;
            }
            let value = expected
                .iter()
                .map(|(prime, &exponent)| prime.clone().pow(exponent))
                .product();
            let mut factors = Factors::new(&value, None);
            factors.refine(1 << 18);
            assert_eq!(factors.primes, expected);
            assert_eq!(factors.factored_part(), value);
        }
    }

    #[test]
    fn more_work_finds_a_larger_factor() {
        let [small, large] = [58u32, 200].map(|bits| (Integer::from(3) << bits).next_prime());
        let mut factors = Factors::new(&Integer::from(&small * &large), None);
        for (work, found) in [(10_000, 0), (4_000_000, 2)] {
            factors
                .refine_with_work(work, &|_| false, &Control::new())
                .unwrap();
            assert_eq!(factors.primes().count(), found);
        }
    }

    #[test]
    fn only_primes_are_proved() {
        assert!(proves_prime(&((Integer::from(1) << 127) - 1)));
        assert!(proves_prime(&(Integer::from(1) << 80u32).next_prime()));
        // A strong pseudoprime to the first twelve prime bases.
        assert!(!proves_prime(&Integer::from(
            399_165_290_221u128 * 798_330_580_441
        )));
    }
}
