//! The filter for genus 2: which classes it looks for, what that costs, and the work on one batch.
//!
//! Once a curve's a is known, the subgroup leaves at most one b for the curve and one for its twist.
//! So the survivors are sorted by a, and each bucket is tested against a single order. The
//! likeliest classes come first, and a batch ends at its first success.

use std::sync::Arc;

use super::Estimate;
use super::character_sums::{Families, MAX_FIELD_BITS, Packing, Tables, WantedTraces};
use super::pattern::Pattern;
use super::rootless::Rootless;
use super::survivors::SurvivorTest;
use super::with_root::WithRoot;
use crate::WeilPolynomial;
use crate::field::{Field, ZechField, with_field};
use crate::orders::Goal;
use crate::search::chain::{Builder, Chain};
use crate::search::local_factors::LocalFactors;
use crate::search::parallel::Worker;
use crate::search::{Setting, cost, sato_tate};

/// In a smaller field the group law fails too often, and the families are too short.
const MIN_FIELD: u32 = 128;

/// The most orders, nearest Q² + 1, whose classes are considered.
const MAX_ORDERS: usize = 1024;

/// One order is considered for each of these times that the direct search would take. The design
/// then costs a small part of that search.
const SECONDS_PER_ORDER: f64 = 1e-4;

/// The most curves that may survive the filter, as a share of all.
const MAX_SURVIVAL: f64 = 0.25;

/// The plan of a filtered search in genus 2.
#[derive(Clone, Debug)]
pub(in crate::search) struct Design {
    pub(super) pattern: Pattern,
    /// The classes to look for among the curves drawn, each with its twist. One of the two is wanted.
    classes: Vec<WeilPolynomial>,
}

/// A class and its twist, with the shares of the curves that have the a of either, and that lie in either.
#[derive(Clone, Copy)]
struct Candidate<'a> {
    class: &'a WeilPolynomial,
    survival: f64,
    success: f64,
}

impl Design {
    /// The cheapest design for `goal`, if the filter can serve it.
    pub(super) fn new(goal: &Goal, direct_seconds: f64) -> Option<(Self, Estimate)> {
        let size = goal
            .field()
            .get()
            .to_u32()
            .filter(|&size| size >= MIN_FIELD && size >> MAX_FIELD_BITS == 0)?;
        let orders = ((direct_seconds / SECONDS_PER_ORDER) as usize).min(MAX_ORDERS);
        let wanted = goal.nearest_classes(orders);
        // A product of elliptic curves may have too small an exponent for the test of its order.
        let simple = wanted.filter(|class| class.split_traces().is_none());
        let mut classes: Vec<_> = simple.map(|class| class.twist().max(class)).collect();
        classes.sort();
        classes.dedup();
        let (local, intact) = (
            LocalFactors::new(goal.field()),
            cost::share_intact(goal, operations(goal) as usize),
        );
        let candidates = classes.iter().map(|class| {
            let twists = if class.a == 0 { 1.0 } else { 2.0 };
            let success = twists * sato_tate::of_class(class) * local.of_class(class) * intact;
            let survival = twists * sato_tate::of_surface_trace(size.into(), class.a.to_f64());
            Candidate {
                class,
                survival,
                success,
            }
        });
        let candidates: Vec<_> = candidates.filter(|c| c.success > 0.0).collect();
        let designs = Pattern::ALL
            .into_iter()
            .filter_map(|pattern| Self::with_pattern(goal, size, pattern, &candidates));
        designs.min_by(|a, b| a.1.seconds().total_cmp(&b.1.seconds()))
    }

    /// Takes the classes of this pattern, from the likeliest given their a, as far as that pays.
    fn with_pattern(
        goal: &Goal,
        size: u32,
        pattern: Pattern,
        candidates: &[Candidate],
    ) -> Option<(Self, Estimate)> {
        let batch = u64::from(Packing::new(size).families()) * u64::from(size - 1);
        let batched_seconds = cost::character_sum(size)
            + match pattern {
                Pattern::WithRoot(quintic) => {
                    let batches =
                        Some(WithRoot::batches_per_quintic(size, quintic)).filter(|&n| n > 0)?;
                    cost::character_sum(size) / f64::from(2 * batches)
                }
                Pattern::Rootless => cost::histogram(size),
            };
        let enriched = |candidate: &Candidate<'_>| {
            let [of_trace, of_class] = pattern.enrichment(candidate.class)?;
            let success = candidate.success * of_class;
            // The model of the traces is too low near ±4√Q, where it must not fall below that of a class.
            Some(((candidate.survival * of_trace).max(success), success))
        };
        let mut candidates: Vec<_> = candidates
            .iter()
            .filter_map(|c| {
                enriched(c).map(|(survival, success)| Candidate {
                    survival,
                    success,
                    ..*c
                })
            })
            .collect();
        candidates.sort_by(|a, b| (a.survival / a.success).total_cmp(&(b.survival / b.success)));

        let (test, [tables, families]) = (
            operations(goal) * cost::group_operation(goal),
            Tables::bytes(size),
        );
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
                let inversions = 2.0 * f64::from(count) * cost::INVERSIONS * test / batch as f64;
                let estimate = Estimate {
                    trials: 1.0 / success,
                    batched_seconds,
                    further_seconds: survival * (test + cost::survivor(goal)) + inversions,
                    setup_seconds: cost::character_sum_setup(size),
                    batch,
                    // A chain takes about 3 KB. A survivor takes 4 bytes, in a list that may be half empty.
                    shared_bytes: tables + 2 * 3000 * u64::from(count),
                    worker_bytes: families + (8.0 * survival * batch as f64) as u64,
                };
                (count, estimate)
            });
        let (count, estimate) = estimates.min_by(|a, b| a.1.seconds().total_cmp(&b.1.seconds()))?;
        let classes = candidates[..count as usize]
            .iter()
            .map(|c| c.class.clone())
            .collect();
        Some((Self { pattern, classes }, estimate))
    }

    /// Builds the shared tables, and returns what makes a worker.
    pub(super) fn prepare(
        &self,
        setting: Arc<Setting>,
        batch: u64,
    ) -> impl Fn() -> Worker + Send + Sync + use<> {
        let (size, modulus) = (setting.goal.field(), setting.arithmetic.modulus());
        let field = with_field!(size, modulus, |field| ZechField::new(&field));
        let tables = Arc::new(Tables::new(field, setting.backend));
        let (buckets, pattern) = (
            Arc::new(Buckets::new(&self.classes, tables.packing)),
            self.pattern,
        );
        move || {
            let (tables, buckets) = (tables.clone(), buckets.clone());
            let mut families = families(pattern, tables.clone(), setting.seed);
            let (mut test, mut survivors) = (
                SurvivorTest::new(setting.clone()),
                vec![Vec::new(); buckets.count],
            );
            let degree = tables.field.degree() as usize;
            Box::new(move |first| {
                survivors.iter_mut().for_each(Vec::clear);
                families.select(first / batch);
                families.traces(&buckets.wanted, &mut |curve, a| {
                    survivors[buckets.of_trace(a)].push(curve)
                });
                let parameters = |curve| {
                    let elements = families.parameters(curve).into_iter();
                    Some(elements.flat_map(|element| tables.field.digits(element).take(degree)))
                };
                let mut tests = buckets.tests.iter();
                let (curve, found) = tests
                    .find_map(|(bucket, chain)| test.run(chain, &survivors[*bucket], parameters))?;
                Some((first + u64::from(curve), found))
            })
        }
    }
}

/// The group operations that test one order.
fn operations(goal: &Goal) -> f64 {
    4.0 / 3.0 * f64::from(goal.interval().centre().significant_bits())
}

/// The chain that compares (N − 1)·P with P, for the order N of this class. P is twice the class D
/// of ∞₊ − ∞₋, so halves of N would meet ±D, which the affine group law cannot represent.
fn order_test(class: &WeilPolynomial) -> Chain {
    let mut builder = Builder::new();
    let multiple = builder.multiple(Builder::POINT, class.order() - 1u32);
    builder.finish(
        &[multiple.expect("the order is above 1")],
        &[Builder::POINT],
    )
}

/// One thread's families with this pattern.
pub(super) fn families(pattern: Pattern, tables: Arc<Tables>, seed: u64) -> Box<dyn Families> {
    match pattern {
        Pattern::WithRoot(quintic) => Box::new(WithRoot::new(tables, seed, quintic)),
        Pattern::Rootless => Box::new(Rootless::new(tables, seed)),
    }
}

/// The wanted values of a. The curves with one of them form a *bucket*.
struct Buckets {
    wanted: WantedTraces,
    count: usize,
    /// For each wanted a, shifted to start at 0, the index of its bucket.
    indices: Vec<Option<u16>>,
    /// For each class in turn, its bucket and the chain for its order.
    tests: Vec<(usize, Chain)>,
}

impl Buckets {
    fn new(classes: &[WeilPolynomial], packing: Packing) -> Self {
        let trace = |class: &WeilPolynomial| class.a.to_i32_wrapping();
        let mut buckets = Self {
            wanted: WantedTraces::new(packing, classes.iter().map(trace)),
            count: 0,
            indices: vec![None; 2 * packing.bound as usize],
            tests: Vec::new(),
        };
        let mut with_twists: Vec<_> = classes
            .iter()
            .flat_map(|class| [class.clone(), class.twist()])
            .collect();
        with_twists.dedup();
        for class in with_twists {
            let bucket = buckets.indices[(trace(&class) + packing.bound) as usize]
                .get_or_insert_with(|| {
                    buckets.count += 1;
                    buckets.count as u16 - 1
                });
            buckets
                .tests
                .push((usize::from(*bucket), order_test(&class)));
        }
        buckets
    }

    fn of_trace(&self, a: i32) -> usize {
        let index = self.indices[(a + self.indices.len() as i32 / 2) as usize];
        index.expect("a wanted trace has a bucket").into()
    }
}
