//! Proves the paper's cycle from its equations alone, and computes a pairing on each side.
//!
//! `cargo run --release --example verify`

use twocycle_curves::{Control, Record, Side, verify};

const CYCLE: &str = r#"{
    "p": 620461, "q": 15493,
    "over_p": {"f": [426966, 30984, 0, 1]},
    "over_q": {"f": [1795, 10423, 5652, 6818, 13858, 6611, 1]}
}"#;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let control = Control::new();
    let verification = verify(&CYCLE.parse::<Record>()?, &control)?;
    println!("{}", verification.verdict());

    let cycle = verification.cycle().ok_or("refuted")?;
    for side in Side::BOTH {
        let curve = cycle.curve(side);
        println!(
            "{side}: order {}, {}",
            curve.order(),
            curve.weil_polynomial()
        );
        println!("  a pairing of degree {}", curve.pairing(&control)?.degree);
    }
    Ok(())
}
