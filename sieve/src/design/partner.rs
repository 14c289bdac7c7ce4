//! The curves over a given prime field F_P whose order is a prime q times a small cofactor, by
//! rising |D|. With the cofactor 1, P and q are partners: they make a cycle of prime order.
//!
//! The orders are P + 1 − t with 4P = t² + |D|y². They are odd only for D ≡ 5 mod 8. By genus
//! theory there is a solution only if P is a square modulo each odd prime ℓ of D. By reciprocity,
//! ℓ* = ±ℓ ≡ 1 mod 4 is then a square modulo P. So a sieve eliminates most D and factors the rest.
//! D is the product of the ℓ* and of 1, −4, 8 or −8, so their square roots multiply into that of D,
//! which Cornacchia's algorithm needs.

use std::f64::consts::LN_2;
use std::ops::RangeInclusive;
use std::sync::OnceLock;

use rug::Integer;
use twocycle_arith::primes::odd_primes_up_to;
use twocycle_arith::sort::{sort, sort_by};
use twocycle_arith::square_roots::SquareRoots;
use twocycle_arith::{Cancelled, Control, Pair, Prime, cornacchia};

use super::{Effort, PairSearch, Pairs, share_with};
use crate::ranges::{indices_of_multiples, segments};
use crate::rounds::{self, Round};
use crate::tuning::{DISCRIMINANT_SEGMENT, KEPT_ROOTS, cofactor_share, partner_seconds};

/// The fundamental |D|, as the power of two in them and the residue of their odd part modulo 8.
const CLASSES: [(u32, u64); 8] = [
    (0, 3),
    (0, 7),
    (2, 1),
    (2, 5),
    (3, 1),
    (3, 3),
    (3, 5),
    (3, 7),
];

/// A search for the partners of one prime.
#[derive(Clone, Debug)]
pub struct Partner {
    prime: Prime,
    stop: u64,
    two_adicity: u32,
    cofactors: Vec<u32>,
    roots: SquareRoots,
}

/// An odd prime q, a cofactor h, and the discriminant of the curves that have hq points.
type Subgroup = (Prime, u32, i64);

/// A sieving prime ℓ, and whether P is a square modulo it.
type PrimeWithSymbol = (u64, bool);

impl Partner {
    /// The partners that are 1 mod 2^`two_adicity`, with |D| up to `stop`, which is below 2^32.
    pub fn new(prime: &Prime, stop: u64, two_adicity: u32) -> Self {
        assert!(prime.is_odd() && stop >> 32 == 0);
        Self {
            stop: prime
                .to_u64()
                .map_or(stop, |small| stop.min(small.saturating_mul(4))),
            prime: prime.clone(),
            two_adicity,
            cofactors: vec![1],
            roots: SquareRoots::new(prime),
        }
    }

    /// The same search for these cofactors, in place of 1.
    #[must_use]
    pub fn with_cofactors(self, cofactors: Vec<u32>) -> Self {
        Self { cofactors, ..self }
    }

    /// The subgroups, by rising |D| and then by the rising order of the whole group.
    pub fn subgroups<'a>(
        &'a self,
        control: Control<'a>,
    ) -> impl Iterator<Item = Result<Subgroup, Cancelled>> {
        let with_symbol = |prime: u32| (prime.into(), self.prime.jacobi(&prime.into()) > 0);
        let primes = Vec::from_iter(odd_primes_up_to(self.stop.isqrt() as u32).map(with_symbol));
        let kept = vec![OnceLock::new(); (KEPT_ROOTS.min(self.stop) / 2) as usize];
        // Each class with a square root of its even factor, whose sign is the one that makes D negative.
        let classes = Vec::from_iter(self.classes().iter().filter_map(|&(shift, residue)| {
            let factor = Integer::from(if residue % 4 == 1 { -1 } else { 1 }) << shift;
            Some((shift, residue, self.roots.of(&factor)?))
        }));
        rounds::in_order(
            segments(0..=self.stop, DISCRIMINANT_SEGMENT),
            move |window| {
                let mut found = Vec::new();
                for class in &classes {
                    found.extend(self.search(&window, class, &primes, &kept, &control)?);
                }
                sort_by(&mut found, |a, b| b.2.cmp(&a.2));
                control
                    .advance(window.end() - window.start() + 1)
                    .map(|()| found)
            },
        )
    }

    /// The [`CLASSES`] that have orders with these cofactors.
    fn classes(&self) -> &'static [(u32, u64)] {
        match self.cofactors[..] {
            [1] => &CLASSES[..1],
            _ => &CLASSES,
        }
    }

    /// A square root of ℓ* modulo P.
    fn root(&self, prime: u64) -> Option<Integer> {
        let signed = Integer::from(prime) * if prime % 4 == 1 { 1 } else { -1 };
        self.roots.of(&signed).filter(|root| !root.is_zero())
    }

    /// The squarefree numbers of `window` with this odd residue modulo 8 that no sieving prime
    /// eliminates, with their primes. The window starts at a multiple of 8.
    fn admissible(
        window: &RangeInclusive<u64>,
        residue: u64,
        primes: &[PrimeWithSymbol],
    ) -> impl Iterator<Item = (u64, Vec<u64>)> + use<> {
        assert!(window.start().is_multiple_of(8));
        let first = window.start() + residue;
        let mut factors =
            vec![Some(Vec::new()); (window.end() + 1).saturating_sub(first).div_ceil(8) as usize];
        for &(prime, is_allowed) in primes
            .iter()
            .take_while(|(prime, _)| prime * prime <= *window.end())
        {
            for index in indices_of_multiples(first, prime, factors.len()) {
                let is_repeated = || (first + 8 * index as u64).is_multiple_of(prime * prime);
                factors[index].take_if(|_| !is_allowed || is_repeated());
                factors[index]
                    .iter_mut()
                    .for_each(|primes| primes.push(prime));
            }
        }
        (first..)
            .step_by(8)
            .zip(factors)
            .filter_map(|(size, primes)| {
                let mut primes = primes?;
                primes.extend(Some(size / primes.iter().product::<u64>()).filter(|&rest| rest > 1));
                Some((size, primes))
            })
    }

    fn search(
        &self,
        window: &RangeInclusive<u64>,
        (shift, residue, even_root): &(u32, u64, Integer),
        primes: &[PrimeWithSymbol],
        kept: &[OnceLock<Option<Integer>>],
        control: &Control,
    ) -> Round<Subgroup> {
        let (mut found, odd_parts) = (Vec::new(), window.start() >> shift..=window.end() >> shift);
        for (odd_part, factors) in Self::admissible(&odd_parts, *residue, primes) {
            control.advance(0)?;
            let root = factors
                .iter()
                .rev()
                .try_fold(even_root.clone(), |product, &prime| {
                    let product = match kept.get(prime as usize / 2) {
                        Some(root) => product * root.get_or_init(|| self.root(prime)).as_ref()?,
                        None => product * self.root(prime)?,
                    };
                    Some(product % self.prime.get())
                });
            let discriminant = -(odd_part << shift).cast_signed();
            let traces =
                root.map(|root| cornacchia::traces(&discriminant.into(), &self.prime, root));
            let mut orders: Vec<_> = traces
                .into_iter()
                .flatten()
                .map(|t| 1u32 - t + self.prime.get())
                .collect();
            sort(&mut orders);
            for order in orders {
                let subgroups = self.cofactors.iter().filter_map(|&cofactor| {
                    let q = order
                        .is_divisible_u(cofactor)
                        .then(|| Integer::from(&order / cofactor))?;
                    let fits = q > 2
                        && q != *self.prime
                        && q.is_congruent_2pow(Integer::ONE, self.two_adicity);
                    Some((Prime::new(fits.then_some(q)?).ok()?, cofactor, discriminant))
                });
                found.extend(subgroups);
            }
        }
        Ok(found)
    }
}

impl PairSearch for Partner {
    fn pairs<'a>(&'a self, control: Control<'a>) -> Pairs<'a> {
        let pair = |(q, _, discriminant)| {
            let pair = Pair::from_primes(self.prime.clone(), q).expect("the primes differ");
            (pair, Some(discriminant))
        };
        Box::new(self.subgroups(control).map(move |found| found.map(pair)))
    }

    fn effort(&self, count: f64) -> Effort {
        let bits = self.prime.significant_bits();
        let share: f64 = self
            .cofactors
            .iter()
            .map(|&cofactor| cofactor_share(cofactor))
            .sum();
        let rate = share * share_with(self.two_adicity) / (f64::from(bits) * LN_2);
        let seconds = partner_seconds(bits, self.classes().len());
        Effort::by_discriminant(count, rate, self.stop, seconds)
    }
}
