//! The primes p > q that divide Φ_k'(q) and lie in given classes modulo q, where Φ_k' has a degree of at
//! most 4.
//!
//! Lenstra's method wants a modulus near the cube root of Φ_k'(q), and q is only its fourth root. Every
//! such p is also 1 modulo m = lcm(2, k'). So the modulus is q·w, for a multiple w = m·t, and each
//! unit modulo w that is 1 modulo m is tried.

use std::sync::OnceLock;

use rug::Integer;
use twocycle_arith::polynomial::Polynomial;
use twocycle_arith::trial_division::factor;
use twocycle_arith::words::{gcd, pow_mod};
use twocycle_arith::{Backend, Prime};

use super::lenstra::{Classes, MAX_MODULUS, divisors};
use crate::tuning::VALUES_PER_STEP;

/// The orders whose cyclotomic polynomial has a degree of at most 4.
pub(super) const ORDERS: [u32; 8] = [2, 3, 4, 5, 6, 8, 10, 12];

/// The largest q.
pub(super) const MAX_SMALLER: u64 = 1 << 40;

/// No w above this is needed: the modulus would be too large, or q too small.
const MAX_MULTIPLIER: u64 = 8192;

/// A choice of w, with the units modulo w that are 1 modulo m, and their inverses.
struct Multiplier {
    modulus: u64,
    units: OnceLock<Vec<[u64; 2]>>,
    /// Euler's φ(w).
    totient: u64,
}

impl Multiplier {
    /// m itself, and then each w that has fewer units than any larger one, in increasing order.
    ///
    /// Lenstra's method needs w to be prime to the number. So t has no prime that is 1 modulo m, since
    /// such a prime could divide Φ_k'(q).
    fn choices(m: u64) -> Vec<Self> {
        let mut choices: Vec<Self> = Vec::new();
        let suits = |&t: &u64| factor(t).all(|(prime, _)| prime % m != 1);
        for modulus in (1..=MAX_MULTIPLIER / m).rev().filter(suits).map(|t| t * m) {
            let totient = factor(modulus).fold(modulus, |n, (prime, _)| n / prime * (prime - 1));
            if choices.last().is_none_or(|larger| totient < larger.totient) || modulus == m {
                choices.push(Self {
                    modulus,
                    units: OnceLock::new(),
                    totient,
                });
            }
        }
        choices.reverse();
        choices
    }

    fn inverse(&self, unit: u64) -> u64 {
        pow_mod(unit, self.totient - 1, self.modulus)
    }
}

/// Primes above `q` that divide Φ_`order`(q), among them all that are congruent modulo q to one of the
/// `roots`. Each entry there is a root and its inverse, and need not be repeated the other way round.
/// `order` is among those of a `SmallerSieve`, and `q` is an odd prime up to 2^40.
pub fn larger_partners(q: u64, order: u32, roots: &[[u64; 2]], backend: Backend) -> Vec<Prime> {
    static CHOICES: [OnceLock<Vec<Multiplier>>; 13] = [const { OnceLock::new() }; 13];
    assert!(ORDERS.contains(&order) && q % 2 == 1 && q <= MAX_SMALLER);
    let m = u64::from(order) << (order % 2);
    let whole = Polynomial::cyclotomic(order).at(&q.into());
    // The only prime of Φ_k'(q) that is not 1 modulo k' divides k'.
    let number = whole.clone() / whole.clone().gcd_u(m as u32);
    let found = if number <= q || roots.is_empty() {
        Vec::new()
    } else if q < m {
        // Here q might divide w.
        Vec::from_iter(factor(number.to_u64_wrapping()).map(|(prime, _)| prime.into()))
    } else {
        let choices = CHOICES[order as usize].get_or_init(|| Multiplier::choices(m));
        // With a modulus s, Lenstra's method tests about √(2.02·N/s³) values at each step.
        let wanted_cube = 2.02 * number.to_f64() / (VALUES_PER_STEP * VALUES_PER_STEP);
        let is_small = |choice: &Multiplier| ((q * choice.modulus) as f64).powi(3) < wanted_cube;
        let fitting = choices.partition_point(|choice| q * choice.modulus < MAX_MODULUS);
        let choice = &choices[choices.partition_point(is_small).min(fitting - 1)];
        let w = choice.modulus;
        let units = choice.units.get_or_init(|| {
            let units = (1..w).step_by(m as usize).filter(|&unit| gcd(unit, w) == 1);
            Vec::from_iter(units.map(|unit| [unit, choice.inverse(unit)]))
        });
        // If p is congruent to the inverse of a root, its cofactor is congruent to the root. That finds p
        // too, unless a prime of m was divided out.
        let mut roots = roots.to_vec();
        if whole != number {
            let inverses = roots.iter().filter(|[a, b]| a != b).map(|&[a, b]| [b, a]);
            roots.extend(Vec::from_iter(inverses));
        }
        let classes = Classes {
            moduli: [q, w],
            inverse: choice.inverse(q),
            units: [&roots, units],
        };
        divisors(&number, &classes, backend)
    };
    let larger = found.into_iter().filter(|p: &Integer| *p > q);
    Vec::from_iter(larger.filter_map(|p| Prime::new(p).ok()))
}
