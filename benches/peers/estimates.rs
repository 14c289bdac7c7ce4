//! The planner's expected seconds against real times, on random samples of each kind of side.

use std::time::Instant;

use twocycle_curves::{Control, CurvePlan, Integer, Method, Pair, Plan, Planner, Side};

use crate::measure::{one_thread, paper_pairs, shuffle, twocycle};
use crate::report::{Report, duration, figure};

/// The most sides of each kind that are timed.
const SAMPLE: usize = 60;

/// The expected seconds of the sides that are timed.
const SECONDS: std::ops::Range<f64> = 0.02..0.5;

/// A kind of side: its name, and a test of its method, genus and degree.
type Kind = (&'static str, fn(Method, u32, u32) -> bool);

const KINDS: [Kind; 5] = [
    (
        "elliptic curves of degree 1 or 2",
        |method, genus, degree| method == Method::Search && genus == 1 && degree <= 2,
    ),
    (
        "elliptic curves of degree 3 or more",
        |method, genus, degree| method == Method::Search && genus == 1 && degree > 2,
    ),
    ("genus 2 over prime fields", |_, genus, degree| {
        genus == 2 && degree == 1
    }),
    ("genus 2 over extension fields", |_, genus, degree| {
        genus == 2 && degree > 1
    }),
    ("complex multiplication", |method, _, _| {
        method != Method::Search
    }),
];

pub(crate) fn run(report: &mut Report) {
    // Few of the paper's pairs need complex multiplication, and nearly all MNT pairs do.
    let mnt = twocycle("mnt 1e7").once().stdout;
    let mut rows: Vec<_> = [paper_pairs(), &mnt]
        .iter()
        .flat_map(|list| list.lines().skip(1))
        .collect();
    shuffle(&mut rows);
    let plans: Vec<_> = rows.into_iter().map(plan).collect();
    let sides = plans
        .iter()
        .flat_map(|plan| [Side::OverP, Side::OverQ].map(|side| plan.side(side)));
    let (sides, pool) = (
        sides.filter(|side| SECONDS.contains(&side.expected_seconds())),
        one_thread(),
    );
    for (name, is_of_kind) in KINDS {
        let fits = |side: &&CurvePlan| {
            is_of_kind(
                side.method(),
                side.shape().genus().get(),
                side.shape().degree(),
            )
        };
        let sample: Vec<_> = sides.clone().filter(fits).take(SAMPLE).collect();
        let (expected, start): (f64, _) = (
            sample.iter().map(|side| side.expected_seconds()).sum(),
            Instant::now(),
        );
        for side in &sample {
            pool.install(|| side.construct(&Control::new()))
                .expect("the curve is found");
        }
        let seconds = start.elapsed().as_secs_f64();
        let ratio = seconds / expected;
        report.require(
            &format!("{name}, {} sides, one thread", sample.len()),
            &format!("{}, {}× its estimate", duration(seconds), figure(ratio)),
            "within a factor of 2",
            (0.5..=2.0).contains(&ratio),
        );
    }
}

/// The plan for a row that starts with p and q.
fn plan(row: &str) -> Plan {
    let mut primes = row
        .split(',')
        .map(|cell| cell.parse::<Integer>().expect("a prime"));
    let [p, q] = [(); 2].map(|()| primes.next().expect("a row has two primes"));
    Planner::new()
        .plan(&Pair::new(p, q).expect("a pair"))
        .expect("a plan")
}
