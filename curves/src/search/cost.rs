//! The seconds that the parts of a search take on one AVX-512 core.
//!
//! The constants come from measurements, and are fixed so that every machine makes the same plan.

use crate::Genus;
use crate::orders::Goal;

/// The inversions of one run of a chain cost as much as this many more curves in it.
pub(super) const INVERSIONS: f64 = 64.0;

/// The tables for Hasse invariants, for each element of the prime field.
pub(super) const HASSE_SETUP: f64 = 50e-9;

/// One group operation on one curve.
pub(super) fn group_operation(goal: &Goal) -> f64 {
    let products = match goal.interval().genus() {
        Genus::One => 9.0,
        Genus::Two => 38.0,
    };
    products * field_product(goal)
}

fn field_product(goal: &Goal) -> f64 {
    let (bits, degree) = (
        goal.field().characteristic().significant_bits(),
        goal.field().degree(),
    );
    let terms = f64::from(degree * (degree + 3)) / 4.0;
    let nanoseconds_per_term = match (bits, degree) {
        (65.., _) => 100.0,
        (64, 1) => 1.2,
        (48..=63, 1) => 0.5,
        (48..=63, 2) => 1.0,
        (48.., _) | (24.., 3..) | (9.., 9..) | (_, 25..) => 4.0,
        (25.., 2) | (_, 13..) => 0.22,
        (..=24, 1) | (..=9, 2..=4) => 0.05,
        _ => 0.11,
    };
    terms * nanoseconds_per_term * 1e-9
}

/// Counting the points of one curve.
pub(super) fn point_count(goal: &Goal) -> f64 {
    2e-8 * goal.interval().centre().to_f64()
}

/// The trace of one genus-2 curve over a field of this size. It grows as the tables leave the cache.
pub(super) fn character_sum(size: u32) -> f64 {
    (3.0 + 0.4 * f64::from(size.ilog2().saturating_sub(16))) * 1e-9
}

/// What a curve costs beyond that, if its family needs a histogram.
pub(super) fn histogram(size: u32) -> f64 {
    character_sum(size)
}

/// The tables for character sums.
pub(super) fn character_sum_setup(size: u32) -> f64 {
    50e-9 * f64::from(size)
}

/// The trace of one elliptic curve modulo ℓ: a transform for each coordinate, and a norm.
pub(super) fn hasse_invariant(goal: &Goal) -> f64 {
    let degree = f64::from(goal.field().degree());
    let per_family = 2e-6 / goal.field().characteristic().to_f64();
    (3.5e-9 + per_family + 2.0 * field_product(goal)) * degree
}

/// Making one survivor's curve and point, and loading them into the SIMD lanes.
pub(super) fn survivor(goal: &Goal) -> f64 {
    (60.0 + 30.0 * f64::from(goal.field().degree())) * 1e-9
}

/// Sampling one curve and two points in the reference arithmetic, which takes four inversions.
pub(super) fn sampling(goal: &Goal) -> f64 {
    2e-6 * f64::from(goal.field().degree())
}

/// The share of trials in which none of this many steps of the affine group law divides by 0.
pub(super) fn share_intact(goal: &Goal, steps: usize) -> f64 {
    let failure_rate = f64::from(2 * goal.interval().genus().get()) / goal.field().get().to_f64();
    (0..steps).fold(1.0, |share, _| share * (1.0 - failure_rate))
}
