//! Finds a primitive root of a prime field, as far as that can be checked.
//!
//! g is a primitive root if it is not an r-th power for any prime r that divides ℓ − 1. At
//! cryptographic sizes, some of those primes often cannot be found.

use rug::Integer;
use twocycle_arith::Prime;

use super::Factors;

/// The least integer that passes every test for a primitive root that could be made.
///
/// ```
/// use twocycle_curves::{Prime, PrimitiveRoot};
///
/// let root = PrimitiveRoot::new(&Prime::new(15493)?, None);
/// assert_eq!((root.value, root.unfactored), (5, None));
/// # Ok::<(), twocycle_curves::PrimeError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PrimitiveRoot {
    /// The integer. For an odd ℓ it is never a square.
    pub value: u32,
    /// The known primes r of ℓ − 1, the least first. The value is not an r-th power for any of
    /// them.
    pub primes: Vec<Integer>,
    /// The composite part of ℓ − 1 that could not be factored, if there is one. The value's order
    /// is then not known to be divisible by all of it.
    pub unfactored: Option<Integer>,
}

impl PrimitiveRoot {
    /// Factors `prime` − 1 within a fixed budget. The `partner` of a pair may help, since in a
    /// polynomial family `prime` − 1 often shares factors with `partner` ± 1.
    pub fn new(prime: &Prime, partner: Option<&Prime>) -> Self {
        let units = Integer::from(prime.get() - 1);
        let hints = partner
            .into_iter()
            .flat_map(|other| [-1, 1].map(|step| Integer::from(other.get() + step)));
        let factors = Factors::with_hints(&units, &hints.collect::<Vec<_>>());
        let primes: Vec<_> = factors.primes().map(|(prime, _)| prime.clone()).collect();
        let unfactored = Some(factors.unfactored()).filter(|rest| *rest != 1);
        let is_power = |value: u32, exponent: &Integer| {
            Integer::from(value)
                .pow_mod(&Integer::from(&units / exponent), prime)
                .is_ok_and(|power| power == 1)
        };
        let mut value = 1;
        while primes
            .iter()
            .chain(&unfactored)
            .any(|exponent| is_power(value, exponent))
        {
            value += 1;
        }
        Self {
            value,
            primes,
            unfactored,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_roots_are_the_least() {
        for prime in (2..1000).filter_map(|n| Prime::new(n).ok()) {
            let generates = |g: &u32| {
                prime
                    .order_of(&(*g).into())
                    .is_some_and(|order| *prime == order + 1)
            };
            assert_eq!(
                Some(PrimitiveRoot::new(&prime, None).value),
                (1..).find(generates)
            );
        }
    }

    #[test]
    fn factors_of_forty_bits_are_reached_and_larger_ones_are_reported() {
        let prime_above = |bits: u32| (Integer::from(1) << bits).next_prime();
        let prime_after = |part: &Integer| {
            (1u32..)
                .find_map(|k| Prime::new(part.clone() * k + 1u32).ok())
                .unwrap()
        };
        let easy = PrimitiveRoot::new(&prime_after(&(prime_above(40) * prime_above(200))), None);
        assert!(easy.primes.contains(&prime_above(40)) && easy.unfactored.is_none());
        let hard = prime_above(400) * prime_above(500);
        let prime = prime_after(&hard);
        assert_eq!(PrimitiveRoot::new(&prime, None).unfactored, Some(hard));
        assert_eq!(
            PrimitiveRoot::new(&prime, Some(&prime_after(&prime_above(400)))).unfactored,
            None
        );
    }
}
