//! Filters that learn the traces of whole families of curves from fast Fourier transforms, so that
//! only the curves with a wanted trace, the *survivors*, need a scalar multiplication.
//!
//! | curves | learns | from | design and batches |
//! |---|---|---|---|
//! | genus 2 | the trace | [`character_sums`] in the families [`with_root`] or [`rootless`] | [`genus2`], [`families`], [`pattern`], [`buckets`] |
//! | genus 2, over a large field | the trace | [`windows`] of the sums of [`characters`] | the same |
//! | elliptic, over an extension | the trace modulo ℓ | [`hasse`] | [`elliptic`] |
//!
//! All use the fast Fourier [`transform`], and hand their survivors to [`survivors`]. Each curve of a
//! family counts as one trial. The curves of [`weil_restriction`] all have trace 0, so they need no
//! transform and all survive.

mod buckets;
mod butterflies;
mod character_sums;
mod characters;
mod correlation;
mod elliptic;
mod families;
mod genus2;
mod hasse;
mod pattern;
mod rootless;
mod survivors;
#[cfg(test)]
mod tests;
mod transform;
mod vectorize;
mod weil_restriction;
mod windows;
mod with_root;

use std::sync::Arc;

use twocycle_algebra::Genus;
use twocycle_algebra::orders::Goal;
use twocycle_arith::Cancelled;

use super::Setting;
use super::group_law::Sextics;
use super::jobs::Curves;
use super::memory::{BUDGET, Reservation};
use super::parallel::{Batching, ParallelSearch};
use super::sato_tate::TargetOrders;
use crate::Found;

/// A filtered search that is designed, and ready to run.
#[derive(Clone, Debug)]
pub(super) struct Filter {
    design: Design,
    pub(super) estimate: Estimate,
}

#[derive(Clone, Debug)]
enum Design {
    Elliptic(elliptic::Design),
    Genus2(genus2::Design),
    WeilRestriction(weil_restriction::Design),
}

/// What a filtered search is expected to take.
#[derive(Clone, Copy, Debug)]
pub(super) struct Estimate {
    /// The mean number of trials.
    pub(super) trials: f64,
    /// The seconds that every trial of a batch takes, even one that comes after a success.
    batched_seconds: f64,
    /// The further seconds of a trial, which are saved once the batch has a success.
    further_seconds: f64,
    /// The seconds that the shared tables take to build.
    setup_seconds: f64,
    /// The trials in a batch.
    pub(super) batch: u64,
    /// The memory of those tables, and of each thread.
    shared_bytes: u64,
    worker_bytes: u64,
}

impl Estimate {
    pub(super) fn seconds_per_trial(&self) -> f64 {
        self.batched_seconds + self.further_seconds
    }

    /// The batch that succeeds is run to its end, which adds half a batch on average.
    pub(super) fn seconds(&self) -> f64 {
        let batch = self.batch as f64;
        let batched = (self.trials + batch / 2.0).max(batch);
        self.setup_seconds + batched * self.batched_seconds + self.trials * self.further_seconds
    }
}

impl Filter {
    /// The filter for `goal`, if there is one that fits the budget of memory.
    pub(super) fn new(goal: &Goal, targets: &TargetOrders, direct_seconds: f64) -> Option<Self> {
        let (design, estimate) = match goal.interval().genus() {
            Genus::One => elliptic::Design::new(goal, targets)
                .map(|(design, estimate)| (Design::Elliptic(design), estimate)),
            Genus::Two => genus2::Design::new(goal, direct_seconds)
                .map(|(design, estimate)| (Design::Genus2(design), estimate)),
        }?;
        (estimate.shared_bytes + estimate.worker_bytes <= BUDGET)
            .then_some(Self { design, estimate })
    }

    /// The search among Weil restrictions for `goal`, if there is one.
    pub(super) fn weil_restriction(goal: &Goal) -> Option<Self> {
        if goal.interval().genus() == Genus::One {
            return None;
        }
        let (design, estimate) = weil_restriction::Design::new(goal)?;
        Some(Self {
            design: Design::WeilRestriction(design),
            estimate,
        })
    }

    /// What the parameters of its survivors stand for.
    pub(super) fn curves(&self) -> Curves {
        match self.design {
            Design::Elliptic(_) => Curves::Elliptic(None),
            Design::Genus2(_) => Curves::Genus2(Sextics::Given),
            Design::WeilRestriction(_) => Curves::Genus2(Sextics::WithDivisor),
        }
    }

    /// Waits for memory, builds the tables, and runs the trials of `search`.
    pub(super) fn run(
        &self,
        setting: Setting,
        search: &ParallelSearch,
    ) -> Result<Option<Found>, Cancelled> {
        let Estimate {
            batch,
            shared_bytes,
            worker_bytes,
            ..
        } = self.estimate;
        let _reservation = Reservation::wait_for(shared_bytes + worker_bytes, search.control)?;
        let (batching, setting) = (
            Batching {
                size: batch,
                alignment: batch,
                worker_bytes,
            },
            Arc::new(setting),
        );
        match &self.design {
            Design::Elliptic(design) => search.run(batching, design.prepare(setting, batch)),
            Design::Genus2(design) => {
                let is_needed = || search.control.advance(0).is_ok();
                let workers = design.prepare(setting, batch, &is_needed);
                search.run(batching, workers.ok_or(Cancelled)?)
            }
            Design::WeilRestriction(design) => search.run(batching, design.prepare(setting)),
        }
    }
}
