//! The two conditions on prime factors in the theorem of Howe, Nart and Ritzenthaler.
//!
//! Each test stops at the first factor that decides it, and gives up on a number that it cannot
//! factor within its budget.

use rug::Integer;

use super::Factors;

/// Whether every prime factor of `value` ≠ 0 is 1 mod 3, if that can be found out.
pub fn has_only_primes_one_mod_three(value: &Integer) -> Option<bool> {
    // A product of such primes is itself 1 mod 3.
    every_prime(
        value,
        |prime, _| prime.mod_u(3) == 1,
        |rest| rest.mod_u(3) == 1,
    )
}

/// Whether `value` ≠ 0 is squarefree, if that can be found out.
pub fn is_squarefree(value: &Integer) -> Option<bool> {
    every_prime(
        value,
        |_, exponent| exponent == 1,
        |rest| !rest.is_perfect_power(),
    )
}

/// Whether a test `holds` of each prime and its exponent. A part not yet factored that fails
/// `may_hold` has a prime that fails the test.
fn every_prime(
    value: &Integer,
    holds: impl Fn(&Integer, u32) -> bool,
    may_hold: impl Fn(&Integer) -> bool,
) -> Option<bool> {
    assert!(!value.is_zero());
    let mut factors = Factors::new(&value.clone().abs(), None);
    let answer = |factors: &Factors| {
        let rest = factors.unfactored();
        let all_hold = factors
            .primes()
            .all(|(prime, exponent)| holds(prime, exponent));
        (!all_hold || rest == 1 || !may_hold(&rest)).then_some(all_hold && rest == 1)
    };
    factors.refine_until(|factors| answer(factors).is_some());
    answer(&factors)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_numbers_agree_with_the_definitions() {
        for n in 1..3000u32 {
            let mut divisors = (2..=n).filter(|d| n % d == 0);
            let squarefree = divisors.clone().all(|d| n % (d * d) != 0);
            let one_mod_three = divisors.all(|d| d % 3 == 1);
            let value = -Integer::from(n);
            assert_eq!(is_squarefree(&value), Some(squarefree), "{n}");
            assert_eq!(has_only_primes_one_mod_three(&value), Some(one_mod_three));
        }
    }

    #[test]
    fn large_numbers_are_split_or_given_up() {
        let prime = |bits: u32, residue| {
            let next = |p: &Integer| Some(p.clone().next_prime());
            let mut primes = std::iter::successors(next(&(Integer::from(1) << bits)), next);
            primes.find(|p| p.mod_u(3) == residue).unwrap()
        };
        let only = has_only_primes_one_mod_three;
        assert_eq!(only(&(prime(28, 1) * prime(200, 1))), Some(true));
        assert_eq!(only(&(prime(28, 2) * prime(200, 2))), Some(false));
        assert_eq!(only(&(prime(300, 2) * prime(400, 1))), Some(false));
        assert_eq!(only(&(prime(300, 2) * prime(400, 2))), None);
        let square = prime(200, 1).square();
        assert_eq!(is_squarefree(&(square * prime(20, 1))), Some(false));
    }
}
