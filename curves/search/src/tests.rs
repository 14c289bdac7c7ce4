//! Tests of the SIMD arithmetic against the reference, and of the whole search against point
//! counts.

use rug::Integer;
use twocycle_algebra::extension::{sparse_modulus, with_field};
use twocycle_algebra::field::Field;
use twocycle_algebra::jacobian::PointCounter;
use twocycle_algebra::{FieldSize, Genus, Interval};
use twocycle_arith::{Backend, Prime};

use super::chain::{Builder, Chain};
use super::generator::CounterGenerator;
use super::group_law::Sextics;
use super::jobs::{CurveSampler, IsExact, NewTester};
use super::torsion::FAMILIES;
use super::*;
use simd_field::{Arithmetic, Job, Reference};

pub(crate) fn field(prime: u64, degree: u32) -> FieldSize {
    FieldSize::new(Prime::new(prime).unwrap(), degree).unwrap()
}

/// A chain that computes 21k·P in two ways, and also (21k + 1)·P. If the arithmetic is right, only
/// the first two agree.
fn two_chains(k: u32) -> Chain {
    let mut chain = Builder::new();
    let direct = chain.multiple(Builder::POINT, (21 * k).into()).unwrap();
    let part = chain.multiple(Builder::POINT, k.into()).unwrap();
    let indirect = chain.multiple(part, 21.into()).unwrap();
    let other = chain.add(indirect, Builder::POINT);
    chain.finish(&[direct], &[indirect, other])
}

/// Fields on either side of each change of representation, and of each capacity.
const FIELDS: &[(u64, u32)] = &[
    (263, 1),
    (15_493, 1),
    (262_139, 1),
    (524_287, 1),
    (1_048_573, 1),
    (2_097_143, 1),
    (16_777_213, 1),
    (33_554_393, 1),
    (67_108_859, 1),
    (2_147_483_647, 1),
    (70_368_744_177_643, 1),
    (281_474_976_710_597, 1),
    (1_125_899_906_842_597, 1),
    ((1 << 63) - 25, 1),
    (u64::MAX - 58, 1),
    (19, 2),
    (15_493, 2),
    (4_194_301, 2),
    (16_777_213, 2),
    (4_294_967_291, 2),
    ((1 << 41) - 21, 2),
    ((1 << 48) - 59, 2),
    ((1 << 63) - 25, 2),
    (11, 3),
    (251, 3),
    (65_537, 3),
    (4_294_967_291, 3),
    (7, 4),
    (127, 4),
    (509, 4),
    (8191, 4),
    (5, 5),
    (1009, 5),
    (3, 6),
    (3, 7),
    (61, 8),
    (1009, 7),
    (3, 12),
    (5, 17),
    (3, 23),
    (3, 25),
];

#[test]
fn every_back_end_matches_the_reference() {
    let chain = two_chains(59);
    for (&(prime, degree), seed) in FIELDS.iter().zip(0..) {
        let size = field(prime, degree);
        let family = Some(&FAMILIES[seed as usize % FAMILIES.len()]);
        for curves in [
            Curves::Elliptic(None),
            Curves::Elliptic(family),
            Curves::Genus2(Sextics::WithDivisor),
            Curves::Genus2(Sextics::Given),
        ] {
            let sampler = CurveSampler {
                curves,
                generator: CounterGenerator::new(seed, prime),
            };
            let arithmetic = Arithmetic::new(
                &size,
                sparse_modulus(&size),
                IsExact(sampler, &Chain::representative()),
            );
            let reference = NewTester(sampler)
                .run(arithmetic.reference())
                .test_sampled(&chain, 96, 32);
            let agreeing = reference.iter().filter(|hit| hit.right == 0).count();
            assert!(
                agreeing >= 20 && reference.len() <= 34,
                "{size}, {sampler:?}: {reference:?}"
            );
            for backend in Backend::available() {
                assert_eq!(
                    arithmetic
                        .run(backend, NewTester(sampler))
                        .test_sampled(&chain, 96, 32),
                    reference,
                    "{size}, {sampler:?}, {backend}"
                );
            }
        }
    }
}

#[test]
fn hits_come_from_curves_of_the_right_order() {
    // Over so small a field, some points have order dividing 20 ± 9.
    let mut builder = Builder::new();
    let multiples = builder
        .multiples(Builder::POINT, &[20.into(), 9.into()])
        .unwrap();
    let chain = builder.finish(&multiples[..1], &multiples[1..]);
    for (size, genus) in [
        (field(101, 1), Genus::One),
        (field(3, 4), Genus::One),
        (field(41, 1), Genus::Two),
    ] {
        let sampler = CurveSampler {
            curves: Curves::random(genus, None),
            generator: CounterGenerator::new(1, size.characteristic().to_u64().unwrap()),
        };
        let arithmetic = Arithmetic::new(
            &size,
            sparse_modulus(&size),
            IsExact(sampler, &Chain::representative()),
        );
        let hits = arithmetic
            .run(Backend::default(), NewTester(sampler))
            .test_sampled(&chain, 0, 32_768);
        let counter = PointCounter::new(&size, arithmetic.modulus()).unwrap();
        let orders = hits
            .iter()
            .filter_map(|hit| counter.weil_polynomial(&curve_of(&size, sampler, hit.trial)));
        let explained = orders
            .filter(|weil| [11, 29].iter().any(|&n| weil.order().is_divisible_u(n)))
            .count();
        assert!(
            explained >= 5 && 3 * explained > hits.len(),
            "{size}: {explained} of {}",
            hits.len()
        );
    }
}

fn curve_of(size: &FieldSize, sampler: CurveSampler, trial: u64) -> Vec<Vec<Integer>> {
    let modulus = sparse_modulus(size);
    with_field!(size, modulus.as_deref(), |field| {
        let reference = Reference(field);
        sampler
            .polynomial(&reference, trial)
            .iter()
            .map(|c| reference.0.coordinates(c))
            .collect()
    })
}

#[test]
fn each_family_has_its_torsion() {
    for size in [field(1009, 1), field(11, 3)] {
        let counter = PointCounter::new(&size, sparse_modulus(&size).as_deref()).unwrap();
        for family in &FAMILIES {
            let generator = CounterGenerator::new(0, size.characteristic().to_u64().unwrap());
            let sampler = CurveSampler {
                curves: Curves::Elliptic(Some(family)),
                generator,
            };
            let classes: Vec<_> = (0..20)
                .filter_map(|trial| counter.weil_polynomial(&curve_of(&size, sampler, trial)))
                .collect();
            assert!(classes.len() > 15);
            for weil in classes {
                assert!(
                    family.enrichment(&weil.order()) + family.enrichment(&weil.twist().order())
                        > 0.0,
                    "{family:?}: {weil}"
                );
            }
        }
    }
}

/// Searches for each order that occurs and needs at most `most_trials` trials on average, and
/// checks each curve by counting its points.
fn find_every_order(size: &FieldSize, genus: Genus, most_trials: f64) {
    let interval = Interval::new(size, genus);
    let counter = PointCounter::new(size, sparse_modulus(size).as_deref()).unwrap();
    let orders = interval.min_order().to_u32().unwrap()..=interval.max_order().to_u32().unwrap();
    let mut searched = 0;
    for order in orders
        .map(Integer::from)
        .filter(|order| interval.ordinary_classes(order).next().is_some())
    {
        let goal = Goal::of_order(interval.clone(), order.clone(), None);
        let search = Search::new(&goal).unwrap_or_else(|_| panic!("{size}: no test for {order}"));
        if search.trials() <= most_trials {
            let budget = 0..(1000.0 * search.trials()) as u64;
            let curve = search.run(0, budget, &Control::new(), &|_| ()).unwrap();
            let curve = curve.unwrap_or_else(|| panic!("{size}: missed {order} with {search:?}"));
            assert_eq!(
                counter.weil_polynomial(&curve.f).as_ref(),
                Some(&curve.weil)
            );
            assert_eq!(curve.weil.order(), order);
            searched += 1;
        }
    }
    assert!(searched > 0, "{size}: no order was searched for");
}

#[test]
fn every_elliptic_order_is_found() {
    for (prime, degree) in [
        (3, 1),
        (5, 2),
        (257, 1),
        (271, 1),
        (17, 2),
        (7, 3),
        (401, 1),
        (3, 6),
        (1297, 1),
    ] {
        find_every_order(&field(prime, degree), Genus::One, f64::INFINITY);
    }
}

#[test]
fn every_jacobian_order_is_found() {
    for (prime, degree) in [(3, 1), (5, 1), (3, 2), (37, 1)] {
        find_every_order(&field(prime, degree), Genus::Two, 1e5);
    }
}

#[test]
fn the_square_of_an_elliptic_curve_is_found() {
    // Its group is killed by 32 or 64, and so by a few doublings.
    for (prime, order) in [(41, 32 * 32), (59, 64 * 64)] {
        let (interval, order) = (
            Interval::new(&field(prime, 1), Genus::Two),
            Integer::from(order),
        );
        let search = Search::new(&Goal::of_order(interval, order.clone(), None)).unwrap();
        let curve = search.run(0, 0..1 << 26, &Control::new(), &|_| ()).unwrap();
        assert!(search.test.is_some());
        assert_eq!(curve.unwrap().weil.order(), order);
    }
}

#[test]
fn the_estimate_of_trials_is_near_the_mean() {
    let cases = [
        (15_493, 1, Genus::Two, 20_011),
        (1009, 2, Genus::One, 3001),
        (1_000_003, 1, Genus::One, 503),
        (101, 1, Genus::Two, 10_007),
    ];
    for (prime, degree, genus, subgroup) in cases {
        let cofactors =
            Interval::new(&field(prime, degree), genus).cofactors(&Prime::new(subgroup).unwrap());
        let search = Search::new(&Goal::Multiples(cofactors)).unwrap();
        let trials = std::cell::Cell::new(0);
        let total: u64 = (0..40)
            .map(|seed| {
                search
                    .run(seed, 0..u64::MAX / 2, &Control::new(), &|failed| {
                        trials.set(failed)
                    })
                    .unwrap()
                    .unwrap();
                trials.get()
            })
            .sum();
        let ratio = total as f64 / 40.0 / search.trials();
        assert!(
            (0.33..3.0).contains(&ratio),
            "{prime}^{degree}, {subgroup}: {ratio}"
        );
    }
}

#[test]
fn a_budget_must_reach_the_winning_trial() {
    let cofactors =
        Interval::new(&field(1009, 1), Genus::Two).cofactors(&Prime::new(20_011).unwrap());
    let (search, failed) = (
        Search::new(&Goal::Multiples(cofactors)).unwrap(),
        std::cell::Cell::new(0),
    );
    let within = |budget| {
        search
            .run(0, 0..budget, &Control::new(), &|count| failed.set(count))
            .unwrap()
    };
    let (curve, winner) = (within(1 << 30), failed.get());
    assert!(curve.is_some());
    assert_eq!((within(winner + 1), within(winner)), (curve, None));
}
