//! `mnt` against a GP loop over `qfbsolve`, which must list the same pairs.

use crate::measure::{gp, twocycle};
use crate::report::{Report, Target};

pub(crate) fn run(report: &mut Report) {
    let peer = gp(&format!("{}\nmnt(10^6, 1024)", include_str!("gp/mnt.gp"))).once();
    for (arguments, target) in [
        ("mnt 1e6", Target::Faster(10.0)),
        ("mnt 1e6 --threads 1", Target::None),
    ] {
        let ours = twocycle(arguments).best_of(5);
        let primes = |row: &str| Vec::from_iter(row.split(',').take(2)).join(",");
        assert!(
            ours.stdout
                .lines()
                .skip(1)
                .map(primes)
                .eq(peer.stdout.lines())
        );
        report.compare(
            &format!("`{arguments}`"),
            &ours,
            ("GP, `qfbsolve`", &peer),
            target,
        );
    }
}
