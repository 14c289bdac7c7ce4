//! Exported crates against hand-written ones and against PARI, and the time of an export.

use std::fs;
use std::path::{Path, PathBuf};

use crate::measure::{Cost, gp, named, peer, shared_data, twocycle};
use crate::report::{Report, Target, duration};

/// The peers that `arkworks/timings.rs` needs.
const ARKWORKS_CURVES: &str = r#"ark-bn254 = "0.6"
ark-mnt4-298 = "0.6"
ark-bls12-377 = "0.6"
ark-bw6-761 = "0.6"
"#;

pub(crate) fn run(report: &mut Report) {
    let Some(cycles) = shared_data(report, "cycles.jsonl") else {
        return;
    };
    let largest = export("engines", &[named(&cycles, "MNT4/6-992")]).1.seconds;
    report.require(
        "`export --to rust`, the 992-bit MNT cycle",
        &duration(largest),
        "under 10 s",
        largest < 10.0,
    );

    let inner = twocycle("curve --family bls12 --parameter 0x8508c00000000001")
        .once()
        .stdout;
    let (folder, _) = export(
        "engines",
        &[
            named(&cycles, "BN254"),
            named(&cycles, "MNT4/6-298"),
            inner.trim(),
            include_str!("../../tests/fixtures/bw6-761.jsonl"),
        ],
    );
    for line in run_example(
        &folder,
        include_str!("arkworks/timings.rs"),
        ARKWORKS_CURVES,
        "",
    )
    .lines()
    {
        let cells = Vec::from_iter(line.split(','));
        let [ours, theirs] = [cells[1], cells[2]].map(cost);
        report.compare(
            cells[0],
            &ours,
            ("arkworks' crate", &theirs),
            Target::AtMost(1.25),
        );
    }
}

/// Halo 2 and Nova on exported curves against their own, and the generic pairing against PARI's.
pub(crate) fn provers(report: &mut Report) {
    let Some(cycles) = shared_data(report, "cycles.jsonl") else {
        return;
    };
    let supersingular = twocycle("design supersingular --bits 256").once().stdout;
    let (folder, _) = export("provers", &[named(&cycles, "Pallas"), &supersingular]);
    let source = include_str!("arkworks/provers.rs");
    let output = run_example(&folder, source, "", "--features halo2,nova -- 14");
    let best = |label: &str| {
        let lines = output.lines().filter(|line| line.starts_with(label));
        let times =
            lines.filter_map(|line| Some(cost(line.split_once("took ")?.1.strip_suffix(" s")?)));
        times
            .min_by(|a, b| a.seconds.total_cmp(&b.seconds))
            .expect("it was timed")
    };
    for (work, prover, peer, bound) in [
        ("a Halo 2 proof of 2^14 rows", "halo2", "pasta_curves", 1.25),
        ("a step of Nova", "nova", "nova-snark's own curves", 1.5),
    ] {
        let [ours, theirs] = ["our", "their"].map(|whose| best(&format!("{whose} {prover}")));
        report.compare(work, &ours, (peer, &theirs), Target::AtMost(bound));
    }

    let record: serde_json::Value = serde_json::from_str(&supersingular).expect("it is a record");
    let numbers = [&record["p"], &record["q"], &record["over_p"]["order"]]
        .map(|n| n.as_str().expect("it is stated"));
    let script = format!(
        "{}print(tate_seconds({}))",
        include_str!("gp/tate.gp"),
        numbers.join(", ")
    );
    let peer = cost(gp(&script).once().stdout.trim());
    let work = "the generic pairing, over a field of 2 × 256 bits";
    report.compare(
        work,
        &best("our pairing"),
        ("`elltatepairing`", &peer),
        Target::Faster(5.0),
    );
}

fn cost(seconds: &str) -> Cost {
    Cost {
        seconds: seconds.parse().expect("it is a time"),
        ..Cost::default()
    }
}

/// The folder of a crate of this `name`, and the cost of its export.
fn export(name: &str, records: &[&str]) -> (PathBuf, Cost) {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let mut job = twocycle(&format!(
        "export - --to rust --force -o {}",
        folder.display()
    ))
    .input(records.join("\n"));
    (folder, job.once())
}

/// Adds this `source` to a crate as an example, with the crates of its `peers`, and returns what it prints.
fn run_example(folder: &Path, source: &str, peers: &str, arguments: &str) -> String {
    let manifest = folder.join("Cargo.toml");
    let text = fs::read_to_string(&manifest).expect("the export has a manifest");
    let additions = format!("[[example]]\nname = \"timings\"\n\n[dev-dependencies]\n{peers}");
    fs::write(&manifest, text.replace("[dev-dependencies]\n", &additions))
        .expect("the folder is ours");
    fs::write(folder.join("examples/timings.rs"), source).expect("the folder is ours");
    let command = format!(
        "run --quiet --release --example timings --manifest-path {} {arguments}",
        manifest.display()
    );
    peer(env!("CARGO"), &command).once().stdout
}
