//! A number that certainly divides the order of a group: by Lagrange's theorem, the order of the
//! subgroup that the elements seen so far generate.

use std::collections::BTreeMap;

use rug::Integer;
use rug::ops::Pow;

use super::sylow::Sylow;
use crate::factor::Factors;
use crate::jacobian::PrimeMultiples;
use crate::tuning::CHEAP_LOGARITHM;
use crate::{Divisor, Field, Jacobian};

/// A subgroup, as the product of its Sylow subgroups.
pub(super) struct Subgroup<'a, F: Field> {
    group: &'a Jacobian<F>,
    parts: BTreeMap<Integer, Sylow<F::Element>>,
}

impl<'a, F: Field> Subgroup<'a, F> {
    /// The trivial subgroup.
    pub(super) fn new(group: &'a Jacobian<F>) -> Self {
        Self {
            group,
            parts: BTreeMap::new(),
        }
    }

    /// Its order.
    pub(super) fn order(&self) -> Integer {
        self.parts.values().map(Sylow::order).product()
    }

    /// The prime factors of [`order`](Self::order), whose primality that order assumes.
    pub(super) fn primes(&self) -> impl Iterator<Item = &Integer> {
        self.parts
            .iter()
            .filter(|(_, part)| part.exponent() > 0)
            .map(|(prime, _)| prime)
    }

    /// Returns whether `multiple` kills `x`. If it does, adds to the subgroup the component of `x`
    /// at each known prime of `multiple`, the largest prime first, until the order exceeds
    /// `enough`. Each discrete logarithm may cost `budget` group operations.
    pub(super) fn add_generator(
        &mut self,
        x: &Divisor<F::Element>,
        multiple: &Factors,
        enough: &Integer,
        budget: u64,
    ) -> bool {
        let group = self.group;
        let mut rest = multiple.factored_part();
        let mut x = group.multiply(x, &multiple.unfactored());
        if rest == 1 {
            return x.is_zero();
        }
        for (prime, exponent) in multiple.primes().rev() {
            let power = prime.clone().pow(exponent);
            rest /= &power;
            let Some(multiples) =
                PrimeMultiples::new(group, group.multiply(&x, &rest), prime, exponent)
            else {
                return false;
            };
            let part = self
                .parts
                .entry(prime.clone())
                .or_insert_with(|| Sylow::new(prime));
            let budget = if part.exponent() < exponent {
                budget
            } else {
                budget.min(CHEAP_LOGARITHM)
            };
            part.add_generator(group, multiples, budget);
            if rest == 1 || self.order() > *enough {
                break;
            }
            x = group.multiply(&x, &power);
        }
        true
    }
}
