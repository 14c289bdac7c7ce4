//! The searches that filter by trace, against release 0.1.0 on a random sample of the paper's pairs.

use std::path::Path;
use std::process::Command;

use serde_json::Value;

use crate::measure::{Cost, paper_pairs, peer, shuffle, twocycle};
use crate::report::{Report, Target};

const RELEASE: &str = "ff11f36";

/// The pairs of each kind that are timed.
const SAMPLE: usize = 30;

/// A kind of side: its name, a test of its genus and degree, and the least speed-up.
type Kind = (&'static str, fn(u64, u64) -> bool, f64);

const KINDS: [Kind; 3] = [
    (
        "genus 2 over prime fields",
        |genus, degree| genus == 2 && degree == 1,
        20.0,
    ),
    (
        "genus 2 over extension fields",
        |genus, degree| genus == 2 && degree > 1,
        20.0,
    ),
    (
        "elliptic curves of degree 3 or more",
        |genus, degree| genus == 1 && degree >= 3,
        6.0,
    ),
];

pub(crate) fn run(report: &mut Report) {
    let release = release_binary();
    let old = |arguments: &str| peer(&release, &format!("--quiet {arguments}"));
    // A plan is long, so the pairs go in parts whose output is kept whole.
    let pairs: Vec<_> = paper_pairs().lines().skip(1).collect();
    let plan = |pairs: &[&str]| {
        old("construct --input - --dry-run")
            .input(pairs.join("\n"))
            .once()
            .stdout
    };
    let plans: String = pairs.chunks(200).map(plan).collect();
    for (name, is_of_kind, least) in KINDS {
        let mut sample: Vec<_> = plans
            .lines()
            .filter_map(|plan| pair_of_kind(plan, is_of_kind))
            .collect();
        shuffle(&mut sample);
        let list = sample[..SAMPLE].concat();
        let [ours, theirs] =
            [twocycle("construct --input -"), old("construct --input -")].map(|job| {
                let cost = job.input(&list).once();
                assert_eq!(cost.lines, SAMPLE);
                Cost {
                    seconds: cost.cpu_seconds,
                    ..cost
                }
            });
        let work = format!("{name}, {SAMPLE} pairs, processor time");
        report.compare(&work, &ours, ("0.1.0", &theirs), Target::Faster(least));
    }
    let largest =
        twocycle("curve --field 16777213 --genus 2 --subgroup 1000000007 --threads 8").once();
    report.memory("genus 2 over F_16777213, eight threads", &largest, 2000.0);
}

/// The line `p,q` of a plan that takes from a second to a minute, most of it on this kind of side.
fn pair_of_kind(plan: &str, is_of_kind: fn(u64, u64) -> bool) -> Option<String> {
    let plan: Value = plan.parse().expect("a plan is JSON");
    let sides = [&plan["over_p"], &plan["over_q"]];
    let seconds = |side: &&Value| {
        side["expected_seconds"]
            .as_f64()
            .expect("a side has an estimate")
    };
    let fits = |side: &&&Value| {
        side["genus"]
            .as_u64()
            .zip(side["degree"].as_u64())
            .is_some_and(|(genus, degree)| is_of_kind(genus, degree))
    };
    let (whole, part): (f64, f64) = (
        sides.iter().map(seconds).sum(),
        sides.iter().filter(fits).map(seconds).sum(),
    );
    let line = format!("{},{}\n", plan["p"].as_str()?, plan["q"].as_str()?);
    ((1.0..=60.0).contains(&whole) && 2.0 * part > whole).then_some(line)
}

/// `$TWOCYCLE_0_1_0`, or else a build of that release from this checkout's history.
fn release_binary() -> String {
    std::env::var("TWOCYCLE_0_1_0").unwrap_or_else(|_| {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(RELEASE);
        let script = format!(r#"mkdir -p "$0" && git archive {RELEASE} | tar -x -C "$0" && cd "$0" && cargo build --quiet --release --locked --target-dir target"#);
        let built = Command::new("sh").args(["-c", &script]).arg(&folder).status();
        assert!(built.is_ok_and(|status| status.success()), "cannot build {RELEASE}");
        folder.join("target/release/twocycle").display().to_string()
    })
}
