//! The discriminants that a proof tries, the cheapest first.

use std::sync::OnceLock;

use twocycle_arith::cornacchia::fundamental_discriminants;
use twocycle_arith::trial_division::factor;

use crate::tuning::{PROOF_TABLES, SHARED_ROOT};

/// A fundamental discriminant, as a product of −4, ±8 and primes with the sign that makes them 1 mod 4.
pub(super) struct Discriminant {
    pub(super) value: i64,
    pub(super) factors: Vec<i64>,
}

/// The table for a prime of this size, and then the larger ones. Each is made when it is first needed.
pub(super) fn tables(bits: u32) -> impl Iterator<Item = &'static [Discriminant]> {
    static TABLES: [OnceLock<Vec<Discriminant>>; PROOF_TABLES.len()] =
        [const { OnceLock::new() }; PROOF_TABLES.len()];
    let fitting = PROOF_TABLES
        .iter()
        .zip(&TABLES)
        .filter(move |((most, _), _)| bits <= *most);
    fitting.map(|(&(_, bound), cell)| &cell.get_or_init(|| table(bound))[..])
}

/// The discriminants up to `bound`, by rising cost. Let a genus of forms have c classes. Of the primes modulo
/// which every factor is a square, one in c has curves of the discriminant, and c also bounds the degrees of
/// the equations for j. A large factor adds to the cost, since few other discriminants share its square root.
fn table(bound: u32) -> Vec<Discriminant> {
    let class_numbers = class_numbers(bound as usize);
    let mut all = Vec::from_iter(fundamental_discriminants(bound).map(|value| {
        let odd = factor(value.unsigned_abs()).filter(|&(prime, _)| prime > 2);
        let signed =
            |(prime, _): (u64, u32)| prime.cast_signed() * if prime % 4 == 1 { 1 } else { -1 };
        let mut factors = Vec::from_iter(odd.map(signed));
        let largest = factors.last().map_or(2, |last| last.unsigned_abs());
        factors.extend(Some(value / factors.iter().product::<i64>()).filter(|&even| even != 1));
        let classes =
            u64::from(class_numbers[value.unsigned_abs() as usize]) >> (factors.len() - 1);
        (
            classes * (largest + SHARED_ROOT),
            Discriminant { value, factors },
        )
    }));
    twocycle_arith::sort::sort_by(&mut all, |a, b| a.0.cmp(&b.0));
    Vec::from_iter(all.into_iter().map(|(_, discriminant)| discriminant))
}

/// The number of reduced forms ax² + bxy + cy² for each |D| up to `bound`.
fn class_numbers(bound: usize) -> Vec<u32> {
    let mut counts = vec![0; bound + 1];
    for a in 1..=(bound / 3).isqrt() {
        for b in 0..=a {
            // The forms with b and −b differ, unless b is 0 or a, or c is a.
            let mut forms = 1;
            for size in (4 * a * a - b * b..=bound).step_by(4 * a) {
                counts[size] += forms;
                forms = 1 + u32::from(0 < b && b < a);
            }
        }
    }
    counts
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cm::class_group::reduced_forms;

    #[test]
    fn the_sieve_agrees_with_the_lists_of_forms() {
        let counts = class_numbers(1000);
        for Discriminant { value, factors } in table(1000) {
            assert_eq!(counts[-value as usize] as usize, reduced_forms(value).len());
            assert_eq!(factors.iter().product::<i64>(), value);
        }
    }
}
