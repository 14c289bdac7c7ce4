//! The estimates and the warnings in a verdict.

use serde_json::{Value, json};

use crate::run::{column, piped, twocycle};

const TINY_GENERATOR: &str = include_str!("../faults/t-tiny-generator.json");

fn verdict(record: &str) -> Value {
    piped("verify -", record).ok().parse().unwrap()
}

/// Asserts that the warnings are as many as `phrases`, and contain them in turn.
#[track_caller]
fn assert_warnings(verdict: &Value, phrases: &[&str]) {
    let warnings = verdict["warnings"].as_array().unwrap();
    let contains = |(warning, phrase): (&Value, &&str)| warning.as_str().unwrap().contains(phrase);
    assert!(
        warnings.len() == phrases.len() && warnings.iter().zip(phrases).all(contains),
        "{warnings:#?}"
    );
}

#[test]
fn a_sparse_mnt_parameter_gets_the_low_end_of_the_special_sieve() {
    let found = verdict(include_str!("../faults/t-sparse-primes.json"));
    let over_q = &found["security"]["over_q"];
    assert_eq!([&over_q["bits"], &over_q["twist_bits"]], [99.0; 2]);
    let form = "over_p and over_q: The characteristic has a special form";
    assert_warnings(&found, &[form, "over_p: The twist"]);
}

#[test]
fn the_figure_follows_a_stated_generator() {
    for record in [
        TINY_GENERATOR,
        &TINY_GENERATOR.replace(r#","order":2}"#, "}"),
    ] {
        let found = verdict(record);
        assert!(found["security"]["bits"].as_f64().unwrap() < 1.0);
        assert_warnings(&found, &["generator has small order"]);
    }
    let y = "14781619447589544791020593568409986887264606134616475288964881837755586237401";
    let point = format!(r#""x":9,"y":"{y}""#);
    let curve25519 = verdict(&TINY_GENERATOR.replace(r#""x":0,"y":0,"order":2"#, &point));
    assert_eq!(curve25519["security"]["bits"], 125.8);
    assert_warnings(&curve25519, &[]);
}

#[test]
fn a_generator_is_not_credited_with_a_multiple_of_its_order() {
    // The order is 1327238257, which is the point's, times a prime of 110 bits.
    let order = "1287903875340217605225517685587689618875101";
    let found = verdict(
        &json!({
            "characteristic": "1287903875340217605223329993635929582491691",
            "f": [3, 0, 0, 1],
            "generator": {
                "x": "581384424343620292150771818430094629152096",
                "y": "423381939299356501633916222933398041284632",
                "order": order,
            },
        })
        .to_string(),
    );
    assert_eq!(found["security"]["bits"], 14.2);
}

#[test]
fn a_twist_is_rated_by_its_cheapest_attack() {
    let found = verdict(include_str!("../faults/t-anomalous-twist.json"));
    assert_eq!(found["security"]["twist_bits"], 0.0);
    assert_warnings(
        &found,
        &["weak, with 0 bits against the attack on anomalous curves"],
    );
    // The twist of a BN curve's twist is that curve, with its embedding degree of 12.
    let p = "0x30644e72e131a029b85045b68181585d97816a916871ca8d3c208c16d87cfd47";
    let found = verdict(&format!(r#"{{"characteristic":"{p}","f":[-3,0,0,1]}}"#));
    assert_eq!(found["security"]["twist_bits"], 97.0);
    assert_warnings(
        &found,
        &[
            "The curve could not be rated",
            "97 bits against the number field sieve",
        ],
    );
}

#[test]
fn a_twist_that_is_not_factored_gets_a_warning() {
    let record = include_str!("../faults/t-weak-twist.json");
    let warning = "over_p: The twist could not be rated and may be weak";
    assert!(
        verdict(record)["warnings"][0]
            .as_str()
            .unwrap()
            .starts_with(warning)
    );
    let text = piped("verify - --format text", record).ok();
    assert!(text.contains(&format!("\nWarning: {warning}")));
}

#[test]
fn nearby_fields_get_one_figure() {
    let verdicts = piped("verify -", include_str!("../faults/t-jump.jsonl")).ok();
    assert_eq!(column(&verdicts, "/security/bits"), [126.1; 2]);
    assert_eq!(
        column(&verdicts, "/security/index_calculus_bits"),
        [258.0; 2]
    );
}

#[test]
fn index_calculus_counts_its_decompositions_unless_a_cover_may_apply() {
    let quintic = verdict(include_str!("../faults/d-degree-5.json"));
    assert_eq!(quintic["security"]["bits"], 129.4);
    assert_warnings(&quintic, &["twist"]);
    let sextic = verdict(include_str!("../faults/d-degree-6.json"));
    assert_eq!(sextic["security"]["bits"], 105.9);
    assert_warnings(&sextic, &["leaves out its constants", "twist"]);
}

#[test]
fn a_verdict_describes_the_scalar_fields() {
    let found = verdict(include_str!("../faults/t-weak-twist.json"));
    assert_eq!(found["rho"], json!({"over_p": 1.0, "over_q": 1.0}));
    // 15493 − 1 = 4 × 3 × 1291, and 620461 − 1 = 4 × 3⁴ × 5 × 383.
    let toy = verdict(&twocycle("construct 620461 15493").ok());
    assert_eq!(toy["two_adicity"], json!({"over_p": 2, "over_q": 2}));
    assert_eq!(toy["least_sbox"], json!({"over_p": 5, "over_q": 7}));
    assert!(!toy["warnings"].to_string().contains("x^5"));
    let refuted = piped(
        "verify -",
        r#"{"characteristic":101,"f":[1,1,0,1],"order":104}"#,
    );
    assert_eq!(
        column(&refuted.fails(1, "refuted"), "/warnings"),
        [json!([])]
    );
}

#[test]
fn a_cycle_for_a_prover_is_checked_for_the_usual_sbox() {
    let request = "design plain --bits 64 --two-adicity 16 --count 8";
    let verdicts = piped("verify -", twocycle(request).ok()).ok();
    let mut seen = [false; 2];
    for line in verdicts.lines() {
        let found: Value = line.parse().unwrap();
        let fails = found["least_sbox"] != json!({"over_p": 5, "over_q": 5});
        assert_eq!(found["warnings"].to_string().contains("x^5"), fails);
        seen[usize::from(fails)] = true;
    }
    assert_eq!(seen, [true; 2]);
}

#[test]
fn a_stated_subgroup_is_rated_if_it_is_weaker_than_the_generator() {
    let mut record: serde_json::Value = twocycle("design embedded 2^61-1").ok().parse().unwrap();
    let (order, prime) = (record["order"].clone(), record["subgroup"].clone());
    record["generator"]["order"] = prime;
    let stated = serde_json::json!({
        "characteristic": record["characteristic"], "f": record["f"], "order": order,
        "subgroup": 2, "generator": record["generator"],
    });
    let verdict = piped("verify -", stated.to_string()).ok();
    assert!(column(&verdict, "/security/bits")[0].as_f64().unwrap() < 1.0);
}
