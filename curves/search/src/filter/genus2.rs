//! The filter for genus 2: which classes it looks for, what that costs, and the work on one batch.
//!
//! A search draws one [`Pattern`] of factors. Among the wanted classes of that pattern, it looks for
//! those that are likeliest given their a, since each survivor costs a scalar multiplication.

use std::sync::Arc;

use rug::Integer;
use twocycle_algebra::WeilPolynomial;
use twocycle_algebra::field::ZechField;
use twocycle_algebra::orders::Goal;
use twocycle_arith::sort::{sort, sort_by};

use super::Estimate;
use super::buckets::Buckets;
use super::character_sums::{self, Packing};
use super::families::Families;
use super::pattern::Pattern;
use super::rootless::Rootless;
use super::survivors::SurvivorTest;
use super::windows::{self, Window, Windows};
use super::with_root::WithRoot;
use crate::local_factors::LocalFactors;
use crate::memory::BUDGET;
use crate::parallel::{IsNeeded, Worker};
use crate::tuning::{
    CHARACTER_SUM, CHARACTER_SUM_SETUP, HISTOGRAM, INVERSIONS, MAX_DESIGN_ORDERS, MAX_SURVIVAL,
    MIN_CHARACTER_SUM_FIELD, SECONDS_PER_ORDER, WINDOW_SCAN,
};
use crate::{Setting, cost, sato_tate};

/// The plan of a filtered search in genus 2.
#[derive(Clone, Debug)]
pub(crate) struct Design {
    pub(super) pattern: Pattern,
    /// `None` if whole correlations fit in memory.
    pub(super) window: Option<Window>,
    /// The classes to look for among the curves drawn, each with its twist. One of the two is wanted.
    classes: Vec<WeilPolynomial>,
}

/// A class together with its twist.
#[derive(Clone, Copy)]
struct Candidate<'a> {
    class: &'a WeilPolynomial,
    order: &'a Integer,
    /// The share of the curves that have the a of either.
    survival: f64,
    /// The share that lie in either, and pass the order test.
    success: f64,
}

impl Candidate<'_> {
    /// The shares among the curves of this pattern, if those can lie in the class.
    fn within(self, pattern: Pattern) -> Option<Self> {
        let [of_trace, of_class] = pattern.enrichment(&self.class.a, self.order)?;
        let success = self.success * of_class;
        Some(Self {
            // The model of the traces is too low near ±4√Q, where it must not fall below that of a class.
            survival: (self.survival * of_trace).max(success),
            success,
            ..self
        })
    }
}

impl Design {
    /// The cheapest design for `goal`, if the filter can serve it.
    pub(super) fn new(goal: &Goal, direct_seconds: f64) -> Option<(Self, Estimate)> {
        let size = goal.field().get().to_u32().filter(|&size| {
            size >= MIN_CHARACTER_SUM_FIELD && size >> windows::MAX_FIELD_BITS == 0
        })?;
        let window = (size >> character_sums::MAX_FIELD_BITS != 0).then(|| Window::new(size));
        let traces = Pattern::ALL.map(|pattern| of_traces(goal, size, pattern, window));
        let may_pay = |estimate: &Estimate| estimate.seconds() < direct_seconds;
        if !traces.iter().flatten().any(may_pay) {
            return None;
        }
        let most = MAX_DESIGN_ORDERS[usize::from(window.is_some())];
        let orders = ((direct_seconds / SECONDS_PER_ORDER) as usize).min(most);
        let wanted = goal.nearest_classes(orders);
        // A product of elliptic curves may have too small an exponent for the test of its order.
        let simple = wanted.filter(|class| class.split_traces().is_none());
        let mut classes: Vec<_> = simple.map(|class| class.twist().max(class)).collect();
        sort(&mut classes);
        classes.dedup();
        let (local, intact) = (
            LocalFactors::new(goal.field()),
            cost::share_intact(goal, operations(goal) as usize),
        );
        let orders = Vec::from_iter(classes.iter().map(WeilPolynomial::order));
        let candidates = classes.iter().zip(&orders).map(|(class, order)| {
            let twists = if class.a == 0 { 1.0 } else { 2.0 };
            let success = twists * sato_tate::of_class(class) * local.of_class(class) * intact;
            let survival = twists * sato_tate::of_surface_trace(size.into(), class.a.to_f64());
            Candidate {
                class,
                order,
                survival,
                success,
            }
        });
        let candidates: Vec<_> = candidates.filter(|c| c.success > 0.0).collect();
        let designs = Pattern::ALL
            .into_iter()
            .zip(traces)
            .filter_map(|(pattern, traces)| {
                let (classes, estimate) = Self::classes(goal, pattern, traces?, &candidates)?;
                let design = Self {
                    pattern,
                    window,
                    classes,
                };
                Some((design, estimate))
            });
        designs.min_by(|a, b| a.1.seconds().total_cmp(&b.1.seconds()))
    }

    /// Takes the classes of this pattern, from the likeliest given their a, as far as that pays.
    /// `traces` is the cost of the traces alone.
    fn classes(
        goal: &Goal,
        pattern: Pattern,
        traces: Estimate,
        candidates: &[Candidate],
    ) -> Option<(Vec<WeilPolynomial>, Estimate)> {
        let mut candidates = Vec::from_iter(candidates.iter().filter_map(|c| c.within(pattern)));
        sort_by(&mut candidates, |a, b| {
            (a.survival / a.success).total_cmp(&(b.survival / b.success))
        });

        let test = operations(goal) * cost::group_operation(goal);
        let batch = traces.batch as f64;
        let totals = candidates
            .iter()
            .scan((0.0, 0.0), |(survival, success), candidate| {
                let has_room = *survival <= MAX_SURVIVAL;
                (*survival, *success) =
                    (*survival + candidate.survival, *success + candidate.success);
                has_room.then_some((*survival, *success))
            });
        let estimates = totals
            .zip(1..)
            .map(|((survival, success), count): (_, u32)| {
                let inversions = 2.0 * f64::from(count) * INVERSIONS * test / batch;
                let estimate = Estimate {
                    trials: 1.0 / success,
                    further_seconds: survival * (test + cost::survivor(goal)) + inversions,
                    // A chain takes about 4 KB. A survivor takes 4 bytes, in a list that may be half empty.
                    shared_bytes: traces.shared_bytes + 2 * 4000 * u64::from(count),
                    worker_bytes: traces.worker_bytes + (8.0 * survival * batch) as u64,
                    ..traces
                };
                (count, estimate)
            })
            .take_while(|(_, estimate)| estimate.shared_bytes + estimate.worker_bytes <= BUDGET);
        let (count, estimate) = estimates.min_by(|a, b| a.1.seconds().total_cmp(&b.1.seconds()))?;
        let classes = candidates[..count as usize]
            .iter()
            .map(|c| c.class.clone())
            .collect();
        Some((classes, estimate))
    }

    /// Builds the shared tables, and returns what makes a worker. `None` if that is no longer needed.
    pub(super) fn prepare(
        &self,
        setting: Arc<Setting>,
        batch: u64,
        is_needed: IsNeeded,
    ) -> Option<impl Fn() -> Worker + Send + Sync + use<>> {
        let new_families = families(&setting, self.pattern, self.window, is_needed)?;
        let size = setting.goal.field().get().to_u32_wrapping();
        let buckets = Arc::new(Buckets::new(&self.classes, size));
        Some(move || -> Worker {
            let (mut families, buckets) = (new_families(), buckets.clone());
            let mut test = SurvivorTest::new(setting.clone());
            let mut survivors = vec![Vec::new(); buckets.count()];
            Box::new(move |first, is_needed| {
                survivors.iter_mut().for_each(Vec::clear);
                families.traces(
                    first / batch,
                    &buckets.wanted,
                    is_needed,
                    &mut |curve, a| survivors[buckets.of_trace(a)].push(curve),
                )?;
                let parameters = &|curve, list: &mut Vec<u64>| families.parameters(curve, list);
                // The likeliest classes come first, and the batch ends at its first success.
                let mut tests = buckets.tests.iter().take_while(|_| is_needed());
                let (curve, found) = tests
                    .find_map(|(bucket, chain)| test.run(chain, &survivors[*bucket], parameters))?;
                Some((first + u64::from(curve), found))
            })
        })
    }
}

/// The cost of the traces alone, unless no family of this pattern exists over a field of this size.
fn of_traces(goal: &Goal, size: u32, pattern: Pattern, window: Option<Window>) -> Option<Estimate> {
    let (batched_seconds, setup, batch, [shared_bytes, worker_bytes]) = match (window, pattern) {
        (Some(_), Pattern::Rootless) => return None,
        (Some(window), Pattern::WithRoot(quintic)) => {
            let factors = match 5 - quintic.roots() {
                0 => 0.0,
                degree => cost::character(goal, degree.into()),
            };
            let seconds = window.seconds_per_trace() + WINDOW_SCAN + factors;
            let setup = cost::character(goal, 1) + factors;
            (seconds, setup, window.batch(), window.bytes())
        }
        (None, _) => (
            seconds_per_trace(size, pattern)?,
            cost::with_tables(CHARACTER_SUM_SETUP, size),
            u64::from(Packing::new(size).families()) * u64::from(size - 1),
            character_sums::Tables::bytes(size),
        ),
    };
    Some(Estimate {
        trials: 0.0,
        batched_seconds,
        further_seconds: 0.0,
        setup_seconds: setup * f64::from(size),
        batch,
        shared_bytes,
        worker_bytes,
    })
}

/// The cost of one trace in a whole correlation, unless the pattern is too rare over a field of this size.
fn seconds_per_trace(size: u32, pattern: Pattern) -> Option<f64> {
    let sum = cost::with_tables(CHARACTER_SUM, size);
    let Pattern::WithRoot(quintic) = pattern else {
        return Some(sum + cost::with_tables(HISTOGRAM, size));
    };
    // Tabulating a new quintic costs about half a batch.
    let batches = WithRoot::batches_per_quintic(size, quintic);
    (batches > 0).then(|| sum + sum / f64::from(2 * batches))
}

/// The group operations that test one order.
fn operations(goal: &Goal) -> f64 {
    4.0 / 3.0 * f64::from(goal.interval().centre().significant_bits())
}

/// Builds the tables of the families with this pattern, and returns what makes one thread's families.
pub(super) fn families(
    setting: &Arc<Setting>,
    pattern: Pattern,
    window: Option<Window>,
    is_needed: IsNeeded,
) -> Option<Box<dyn Fn() -> Box<dyn Families> + Send + Sync>> {
    if let (Some(window), Pattern::WithRoot(quintic)) = (window, pattern) {
        let tables = Arc::new(windows::Tables::new(setting.clone(), window, is_needed)?);
        return Some(Box::new(move || {
            Box::new(Windows::new(tables.clone(), quintic))
        }));
    }
    let (field, seed) = (ZechField::new(&setting.word_field()), setting.seed);
    let tables = Arc::new(character_sums::Tables::new(field, setting.backend));
    Some(Box::new(move || match pattern {
        Pattern::WithRoot(quintic) => Box::new(WithRoot::new(tables.clone(), seed, quintic)),
        Pattern::Rootless => Box::new(Rootless::new(tables.clone(), seed)),
    }))
}
