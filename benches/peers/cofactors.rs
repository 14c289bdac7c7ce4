//! `cofactors` on the paper's pairs against primesieve, and how its cost grows with the rows.

use crate::measure::{paper_pairs, peer, threads, twocycle};
use crate::report::{Report, Target};

pub(crate) fn run(report: &mut Report) {
    let (header, rows) = paper_pairs().split_once('\n').expect("there is a header");
    let copies = |copies: usize| {
        let input = format!("{header}\n{}", rows.repeat(copies));
        let cost = twocycle("cofactors --input -").input(input).best_of(3);
        assert_eq!(cost.lines - 1, 8 * 5766 * copies);
        cost
    };
    let counting = peer("primesieve", &format!("4222234741 -q -t{}", threads())).best_of(5);
    let (once, tenfold) = (copies(1), copies(10));
    let work = "`cofactors`, the paper's 5,766 pairs";
    report.compare(work, &once, ("primesieve", &counting), Target::AtMost(1.0));
    let work = "`cofactors`, ten times those rows";
    report.compare(work, &tenfold, ("once", &once), Target::AtMost(12.0));
    // The rows in flight vary from run to run, by up to a few megabytes.
    report.memory(work, &tenfold, once.megabytes.ceil() + 4.0);
}
