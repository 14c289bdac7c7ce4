//! What every thread of one running search needs to know.

use super::batch::Tester;
use super::chain::Chain;
use super::generator::CounterGenerator;
use super::jobs::{CurveSampler, Curves, IsExact, NewTester};
use super::simd_field::Arithmetic;
use crate::Backend;
use crate::field::sparse_modulus;
use crate::orders::Goal;

/// The goal of a search, its source of curves, and the arithmetic that it runs on.
pub(super) struct Setting {
    pub(super) goal: Goal,
    pub(super) seed: u64,
    pub(super) sampler: CurveSampler,
    pub(super) arithmetic: Arithmetic,
    pub(super) backend: Backend,
}

impl Setting {
    pub(super) fn new(goal: &Goal, curves: Curves, seed: u64, backend: Backend) -> Self {
        let field = goal.field();
        let sampler = CurveSampler {
            curves,
            generator: CounterGenerator::for_field(seed, field),
        };
        let arithmetic = Arithmetic::new(
            field,
            sparse_modulus(field),
            IsExact(sampler, &Chain::representative()),
        );
        Self {
            goal: goal.clone(),
            seed,
            sampler,
            arithmetic,
            backend,
        }
    }

    /// The working memory for one thread.
    pub(super) fn tester(&self) -> Box<dyn Tester> {
        self.arithmetic.run(self.backend, NewTester(self.sampler))
    }

    /// The most curves that run a chain together: enough to amortise an inversion, and few enough
    /// to stay in the cache.
    pub(super) fn max_batch(&self) -> usize {
        match self.goal.field().degree() {
            1 => 2048,
            2..=12 => 512,
            _ => 256,
        }
    }
}
