//! `lift` and `family` against plain GP loops that give the same answers, each on one thread.

use crate::measure::{gp, paper_pairs, twocycle};
use crate::report::{Report, Target, duration};

pub(crate) fn run(report: &mut Report) {
    let arguments = "lift --input - --max-bits 2500 --threads 1";
    let ours = twocycle(arguments).input(paper_pairs()).best_of(3);
    let seeds = Vec::from_iter(paper_pairs().lines().skip(1).map(|row| format!("[{row}]")));
    let call = format!("print(lift_pairs([{}], 2500))", seeds.join(","));
    let peer = gp(&format!("{}\n{call}", include_str!("gp/lift.gp"))).once();
    assert_eq!(
        peer.stdout.trim().parse(),
        Ok(ours.stdout.lines().skip(1).count())
    );
    let work = "`lift`, the paper's pairs to 2,500 bits, one thread";
    report.compare(work, &ours, ("GP loop", &peer), Target::Faster(3.0));

    let ours = twocycle("family 3,10 2^512 2^513 --count 10 --threads 1").best_of(3);
    let call = "print(family_pairs(512, 10))";
    let peer = gp(&format!("{}\n{call}", include_str!("gp/family.gp"))).once();
    let tenth = ours
        .stdout
        .lines()
        .nth(10)
        .and_then(|row| row.split(',').next());
    assert_eq!(tenth, Some(peer.stdout.trim()));
    let work = "`family 3,10`, the first ten pairs above 2^512, one thread";
    report.compare(work, &ours, ("GP loop", &peer), Target::Faster(3.0));

    let seeds = twocycle("lift --seeds 1e6 --max-bits 2500 --threads 1").once();
    report.state(
        "`lift --seeds 1e6` to 2,500 bits, one thread",
        &duration(seeds.seconds),
    );
}
