//! The primes p(x) and r(x) of a family of curves, the sparse x first.
//!
//! A pairing takes an addition for each non-zero signed digit of x. So the candidates go by the
//! weight of their non-adjacent form, and then by size. They are not evenly spaced, so each is
//! compared with the roots of both polynomials modulo the sieving primes in turn.

use std::ops::RangeInclusive;

use rug::Integer;
use rug::integer::Order;
use twocycle_arith::family::Family;
use twocycle_arith::polynomial::Polynomial;
use twocycle_arith::primes::primes;
use twocycle_arith::sort::sort_by;
use twocycle_arith::trial_division::factor;
use twocycle_arith::words::kronecker;
use twocycle_arith::{Control, fermat};

use super::sparse::{Candidate, Parameters};
use super::{Effort, Found, PairSearch, Pairs, prime_pair};
use crate::roots::roots;
use crate::rounds::{self, Round};
use crate::tuning::{WEIGHT_JOB, by_weight};

/// A search for the members of a family that have one size.
#[derive(Clone, Debug)]
pub struct ByWeight {
    family: &'static Family,
    bits: u32,
    parameters: Parameters,
}

impl ByWeight {
    /// The search for each of these sizes that has a parameter. In each, p has exactly that many bits,
    /// and so has r if it is of the same degree. All the `polynomials` are 1 mod 2^`two_adicity`.
    pub fn of_sizes(
        family: &'static Family,
        bits: RangeInclusive<u32>,
        polynomials: &[Polynomial],
        two_adicity: u32,
    ) -> impl Iterator<Item = Self> + use<> {
        let size =
            |bits: u32| (family.characteristic).invert_leading_term(Integer::from(1) << bits);
        // The leading term gives |x| with an error below 1.
        let sizes =
            move |least: u32, most| size(least.saturating_sub(1)).max(1.into())..=size(most) + 1u32;
        let all = Parameters::new(sizes(*bits.start(), *bits.end()), polynomials, two_adicity);
        bits.filter_map(move |bits| {
            Some(Self {
                family,
                bits,
                parameters: all.within(sizes(bits, bits))?,
            })
        })
    }

    /// The size of p.
    pub fn bits(&self) -> u32 {
        self.bits
    }

    /// Roughly the bits of r.
    fn subgroup_bits(&self) -> u32 {
        self.bits * self.family.subgroup.degree() / self.family.characteristic.degree()
    }

    /// Small primes, each with the residues of x that give no pair of primes. Those of the denominator
    /// come first, with the residues that give no integer. The values are norms from the CM field, so
    /// of the other primes only those that split there are tried.
    fn table(&self) -> Vec<(u32, Vec<u32>)> {
        let Family {
            characteristic,
            subgroup,
            discriminant,
            ..
        } = self.family;
        let fractions = factor(characteristic.denominator.into()).map(|(prime, _)| {
            let residues = (0..prime).filter(|&x| characteristic.numerator_mod(x, prime) != 0);
            (prime as u32, Vec::from_iter(residues.map(|x| x as u32)))
        });
        let splits = |&prime: &u64| discriminant.is_none_or(|d| kronecker(d, prime as u32) > 0);
        let row = |prime: u64| {
            let all = [characteristic, subgroup]
                .into_iter()
                .flat_map(|f| roots(f, prime));
            (prime as u32, Vec::from_iter(all.map(|root| root as u32)))
        };
        let rows = primes(2..by_weight(self.family).bound(self.subgroup_bits()))
            .filter(splits)
            .map(row);
        fractions
            .chain(rows)
            .filter(|(_, roots)| !roots.is_empty())
            .collect()
    }

    fn search(
        &self,
        job: Vec<Candidate>,
        table: &[(u32, Vec<u32>)],
        control: &Control,
    ) -> Round<Found> {
        let (mut candidates, is_smaller) = (Vec::new(), self.subgroup_bits() < self.bits);
        for (size, signs) in job {
            control.advance(u64::from(signs[0]) + u64::from(signs[1]))?;
            let survives = survivors(&size, signs, table);
            for sign in (0..2).filter(|&sign| survives[sign]) {
                if let Some([p, r]) = self.family.values(&(size.clone() * [1, -1][sign]))
                    && p.is_odd()
                    && r.is_odd()
                    && p.significant_bits() == self.bits
                    && (is_smaller || r.significant_bits() == self.bits)
                {
                    candidates.push((candidates.len(), p, r));
                }
            }
        }
        let candidates = fermat::screen(candidates, |(_, _, r)| r, control)?;
        let mut candidates = fermat::screen(candidates, |(_, p, _)| p, control)?;
        sort_by(&mut candidates, |a, b| a.0.cmp(&b.0));
        let pairs = candidates
            .into_iter()
            .filter_map(|(_, p, r)| prime_pair(p, |_| r));
        Ok(Vec::from_iter(
            pairs.map(|pair| (pair, self.family.discriminant)),
        ))
    }
}

/// Which of `size` and −`size`, among those that are marked, avoid every residue of the `table`. The
/// remainders are taken on words, since GMP would spend longer on setting up each.
fn survivors(size: &Integer, mut survives: [bool; 2], table: &[(u32, Vec<u32>)]) -> [bool; 2] {
    let digits = size.to_digits::<u32>(Order::Msf);
    for (prime, roots) in table {
        let step = |high: u64, &digit: &u32| (high << 32 | u64::from(digit)) % u64::from(*prime);
        let residue = digits.iter().fold(0, step) as u32;
        let opposite = if residue == 0 { 0 } else { prime - residue };
        for root in roots {
            survives[0] &= *root != residue;
            survives[1] &= *root != opposite;
        }
        if survives == [false; 2] {
            break;
        }
    }
    survives
}

impl PairSearch for ByWeight {
    fn pairs<'a>(&'a self, control: Control<'a>) -> Pairs<'a> {
        let (table, mut sizes) = (self.table(), self.parameters.by_weight());
        let jobs = std::iter::repeat_with(move || Vec::from_iter(sizes.by_ref().take(WEIGHT_JOB)));
        Box::new(rounds::in_order(
            jobs.take_while(|job| !job.is_empty()),
            move |job| self.search(job, &table, &control),
        ))
    }

    fn effort(&self, count: f64) -> Effort {
        let (bits, sieving) = ([self.bits, self.subgroup_bits()], by_weight(self.family));
        Effort::of_sieve(count, bits, sieving.bound(bits[1]), sieving)
    }
}
