//! The two questions about prime factors that the theorem on Jacobians asks.
//!
//! Each stops at the first factor that settles it, and gives up on a number that trial division
//! and a bounded run of Pollard's rho cannot split.

use rug::Integer;

use crate::{MAX_PRIME_BITS, Prime};

/// Whether every prime factor of `value` ≠ 0 is 1 mod 3, if that can be found out.
pub(super) fn has_only_primes_one_mod_three(value: &Integer) -> Option<bool> {
    // A product of such primes is itself 1 mod 3.
    every_split(value, |d, e| d.mod_u(3) == 1 && e.mod_u(3) == 1)
}

/// Whether `value` ≠ 0 is squarefree, if that can be found out.
pub(super) fn is_squarefree(value: &Integer) -> Option<bool> {
    every_split(value, |d, e| Integer::from(d.gcd_ref(e)) == 1)
}

/// Splits |`value`| into primes, and says whether `holds` of it beside 1, and of the two parts of
/// each split on the way.
fn every_split(value: &Integer, holds: impl Fn(&Integer, &Integer) -> bool) -> Option<bool> {
    let mut parts = vec![value.clone().abs()];
    if !holds(&parts[0], Integer::ONE) {
        return Some(false);
    }
    let mut answer = Some(true);
    while let Some(part) = parts.pop() {
        let divisor = match small_divisor(&part) {
            Some(divisor) => Some(divisor),
            None if part.significant_bits() > MAX_PRIME_BITS => None,
            None if part == 1 || Prime::test(&part) => continue,
            None => root(&part).or_else(|| rho(&part)),
        };
        match divisor.map(|d| (part.div_exact(&d), d)) {
            Some((e, d)) if holds(&d, &e) => parts.extend([e, d]),
            Some(_) => return Some(false),
            None => answer = None,
        }
    }
    answer
}

/// A proper divisor below 2^12.
fn small_divisor(value: &Integer) -> Option<Integer> {
    let mut divisors = (2..1u32 << 12).take_while(|d| *value >= d * d);
    divisors.find(|&d| value.is_divisible_u(d)).map(Into::into)
}

/// The root of a perfect power, which rho would take as long to find as any other factor.
fn root(value: &Integer) -> Option<Integer> {
    let roots = (2..value.significant_bits()).map(|n| value.clone().root_rem(Integer::new(), n));
    let mut exact = roots.filter_map(|(root, remainder)| remainder.is_zero().then_some(root));
    value.is_perfect_power().then(|| exact.next())?
}

/// A proper divisor of a composite by Pollard's rho, with Brent's cycle finding. The steps shrink
/// as the number grows, so that giving up costs about the same at every size.
fn rho(value: &Integer) -> Option<Integer> {
    let steps = (1u32 << 26) / value.significant_bits().max(64);
    let steps = steps / value.significant_bits().div_ceil(256);
    for increment in 1..=8u32 {
        let (mut hare, mut tortoise) = (Integer::from(2), Integer::from(2));
        let divisor = (1..steps).find_map(|step| {
            hare.square_mut();
            hare += increment;
            hare %= value;
            let divisor = Integer::from(&hare - &tortoise).gcd(value);
            if step.is_power_of_two() {
                tortoise.clone_from(&hare);
            }
            (divisor != 1).then_some(divisor)
        })?;
        if divisor != *value {
            return Some(divisor);
        }
    }
    None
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
        assert_eq!(only(&(prime(30, 1) * prime(200, 1))), Some(true));
        assert_eq!(only(&(prime(30, 2) * prime(200, 2))), Some(false));
        assert_eq!(only(&(prime(300, 2) * prime(400, 1))), Some(false));
        assert_eq!(only(&(prime(300, 2) * prime(400, 2))), None);
        let square = prime(200, 1).square();
        assert_eq!(is_squarefree(&(square * prime(20, 1))), Some(false));
    }
}
