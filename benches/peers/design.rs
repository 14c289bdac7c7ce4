//! The searches of `design` against plain GP loops over the same candidates, each on one thread.

use crate::measure::{gp, twocycle};
use crate::report::{Report, Target, duration};

/// The arguments, the call of the GP loop, and how many times as fast we must be.
const ROWS: [(&str, &str, f64); 4] = [
    // Plain pairs are sorted in groups of 16, so the first 100 are chosen from 112.
    (
        "design plain --bits 255 --two-adicity 32 --count 100",
        "plain(255, 32, 112)",
        10.0,
    ),
    (
        "design half-pairing --bits 446 --two-adicity 32 --count 20",
        "half_pairing(446, 32, 20)",
        10.0,
    ),
    (
        "design partner 2^255-19 --max-discriminant 1e7 --count 1000",
        "partner(2^255 - 19, 10^7)",
        4.0,
    ),
    (
        "curve --family bls12 --bits 381 --two-adicity 32 --count 20",
        "bls12(381, 32, 20)",
        10.0,
    ),
];

pub(crate) fn run(report: &mut Report) {
    for (arguments, call, factor) in ROWS {
        let ours = twocycle(&format!("{arguments} --format csv --threads 1")).best_of(3);
        let peer = gp(&format!("{}\n{call}", include_str!("gp/design.gp"))).once();
        let is_listed = |row: &str| peer.stdout.lines().any(|pair| row.contains(pair));
        assert!(ours.lines > 1 && ours.stdout.lines().skip(1).all(is_listed));
        assert!(peer.lines == ours.lines - 1 || arguments.contains("plain"));
        let work = format!("`{arguments}`, one thread");
        report.compare(&work, &ours, ("GP loop", &peer), Target::Faster(factor));
        report.memory(&work, &ours, 200.0);
    }
    let table = twocycle("design --security 128 --format text").once();
    report.state("`design --security 128`", &duration(table.seconds));
    let (work, chain) = (
        "`design chain --security 128 --two-adicity 32`",
        twocycle("design chain --security 128 --two-adicity 32").once(),
    );
    report.require(
        work,
        &duration(chain.seconds),
        "under 60 s",
        chain.seconds < 60.0,
    );
    report.memory(work, &chain, 200.0);
}
