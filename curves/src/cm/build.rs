//! From a discriminant to the curve: the class field, a value of j in the finite field, the twist.

use rug::Integer;
use twocycle_arith::Cancelled;

use super::class_group::ClassGroup;
use super::cost::{Classes, Cost};
use super::invariant::Invariant;
use super::meter::Stage;
use super::modular_equation::modular_equation;
use super::prime_ring::PrimeRing;
use super::roots::{factor, rational_roots, root, root_in};
use super::tower::Tower;
use super::twist::{coordinates, select};
use super::{CmClass, CmError};
use crate::field::{Field, Random};

/// How many invariants are tried before the plain road is taken.
const INVARIANTS: usize = 4;

/// The costly part of a construction that depends on the discriminant alone. Passing one value
/// to several builds saves time where they share D, as an MNT cycle's sides do, and changes no result.
#[derive(Debug, Default)]
pub(crate) struct ClassFieldCache {
    key: Option<(i64, Invariant)>,
    tower: Option<Tower>,
}

impl ClassFieldCache {
    fn tower(
        &mut self,
        discriminant: i64,
        invariant: Invariant,
        stage: &Stage,
    ) -> Result<Option<&Tower>, Cancelled> {
        if self.key == Some((discriminant, invariant)) {
            stage.advance(1.0)?;
        } else {
            let group = ClassGroup::new(discriminant);
            let steps = &group.steps[..group.steps.len().saturating_sub(1)];
            self.tower = Tower::new(invariant, &group, steps, stage)?;
            self.key = Some((discriminant, invariant));
        }
        Ok(self.tower.as_ref())
    }
}

/// The cubic of a curve, as coordinates.
type Found = Option<Vec<Vec<Integer>>>;

/// One construction over one field.
pub(super) struct Builder<'a, F> {
    pub(super) class: &'a CmClass,
    pub(super) field: F,
    pub(super) random: Random,
    pub(super) stage: Stage<'a>,
}

impl<F: Field + Clone> Builder<'_, F> {
    pub(super) fn build(
        &mut self,
        cache: &mut ClassFieldCache,
    ) -> Result<Vec<Vec<Integer>>, CmError> {
        let discriminant = self.class.discriminant;
        let attempts = if self.class.root_degree == 1 {
            INVARIANTS
        } else {
            0
        };
        for invariant in Classes::estimate(discriminant)
            .best_invariants()
            .take(attempts)
        {
            let stage = self.share(|cost| cost.class_field);
            if let Some(tower) = cache.tower(discriminant, invariant, &stage)?
                && let Some(f) = self.by_tower(tower, invariant)?
            {
                return Ok(f);
            }
        }
        self.by_hilbert_polynomial()?
            .ok_or(CmError::Failed(discriminant))
    }

    /// The fast road, where j lies in the prime field. It fails if two sums of values meet,
    /// which a small field or a small discriminant now and then brings about.
    fn by_tower(&mut self, tower: &Tower, invariant: Invariant) -> Result<Found, Cancelled> {
        let ring = PrimeRing {
            prime: self.class.field.characteristic(),
        };
        let (roots, last) = (
            self.share(|cost| cost.roots),
            self.share(|cost| cost.modular_equation),
        );
        let total = tower.sum_of_degrees() as f64;
        let solve = |f: &[Integer]| {
            root(
                ring,
                f,
                &mut self.random,
                &roots.part((f.len() - 1) as f64 / total),
            )
        };
        let candidates = match (tower.climb(&ring, solve)?, invariant) {
            (Some(j), Invariant::J) => vec![j],
            (Some(w), Invariant::DoubleEta(quotient)) => match modular_equation(ring, quotient, &w)
            {
                Some(equation) => rational_roots(ring, &equation, &mut self.random, &last)?,
                None => Vec::new(),
            },
            (None, _) => Vec::new(),
        };
        Ok(candidates
            .into_iter()
            .find_map(|j| self.curve(&self.field.element(&[j]))))
    }

    /// The plain road. Modulo a prime that splits, Hilbert's polynomial has no repeated root (Deuring).
    fn by_hilbert_polynomial(&mut self) -> Result<Found, Cancelled> {
        let ring = PrimeRing {
            prime: self.class.field.characteristic(),
        };
        let stage = self.share(|cost| cost.roots);
        let Some(hilbert) = hilbert_polynomial(
            self.class.discriminant,
            &self.share(|cost| cost.class_field),
        )?
        else {
            return Ok(None);
        };
        let Some(minimal) = factor(
            ring,
            &hilbert,
            self.class.root_degree,
            &mut self.random,
            &stage,
        )?
        else {
            return Ok(None);
        };
        let j = root_in(&self.field, &minimal, &mut self.random);
        Ok(self.curve(&j))
    }

    fn curve(&mut self, j: &F::Element) -> Found {
        select(&self.field, j, &self.class.weil, &mut self.random)
            .map(|f| coordinates(&self.field, &f))
    }
}

impl<'a, F> Builder<'a, F> {
    fn share(&self, stage: impl Fn(&Cost) -> f64) -> Stage<'a> {
        self.stage
            .part(stage(&self.class.cost) / self.class.cost.total())
    }
}

/// ∏(X − j) over the classes of a fundamental discriminant.
pub(super) fn hilbert_polynomial(
    discriminant: i64,
    stage: &Stage,
) -> Result<Option<Vec<Integer>>, Cancelled> {
    let tower = Tower::new(Invariant::J, &ClassGroup::new(discriminant), &[], stage)?;
    Ok(tower.map(|tower| tower.base))
}
