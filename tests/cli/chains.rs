//! `curve --family`, `design chain` and `design embedded`, and what the other commands make of their curves.

use serde_json::{Value, json};
use twocycle_curves::Integer;

use crate::run::{column, piped, twocycle};

fn integers(lines: &str, pointer: &str) -> Vec<Integer> {
    let parse = |value: &Value| value.as_str().unwrap().parse().unwrap();
    column(lines, pointer).iter().map(parse).collect()
}

#[test]
fn every_family_meets_its_request_and_is_recognised_and_rated_as_special() {
    for (family, degree) in [
        ("bn", 12),
        ("bls12", 12),
        ("bls24", 24),
        ("kss16", 16),
        ("kss18", 18),
    ] {
        let record = twocycle(&format!(
            "curve --family {family} --bits 260 --two-adicity 8"
        ))
        .ok();
        let verdict = piped("verify -", &record).ok();
        assert_eq!(
            integers(&record, "/characteristic")[0].significant_bits(),
            260
        );
        assert!(integers(&record, "/subgroup")[0].is_congruent_2pow(Integer::ONE, 8));
        assert_eq!(column(&verdict, "/embedding_degree"), [degree]);
        assert_eq!(column(&verdict, "/family/name"), [family.to_uppercase()]);
        let [low, high] =
            [0, 1].map(|end| column(&verdict, &format!("/security/field_bits/{end}"))[0].as_u64());
        assert_eq!(low.map(|low| low + 10), high);

        let parameter = &integers(&verdict, "/family/parameter")[0];
        let again = twocycle(&format!("curve --family {family} --parameter {parameter}")).ok();
        assert_eq!(column(&again, "/generator"), column(&record, "/generator"));
    }
}

#[test]
fn a_security_gives_the_least_size_that_has_it() {
    let bits = |request: &str| {
        let verdict = piped(
            "verify -",
            twocycle(&format!("curve --family bls12 {request}")).ok(),
        )
        .ok();
        let size = integers(&verdict, "/record/characteristic")[0].significant_bits();
        (
            size,
            column(&verdict, "/security/bits")[0].as_f64().unwrap(),
        )
    };
    let (size, security) = bits("--security 100");
    assert!(security >= 100.0 && bits(&format!("--bits {}", size - 1)).1 < 100.0);
}

#[test]
fn the_published_parameters_give_the_published_chains() {
    for (parameter, sizes, lifts) in [
        ("0x8508c00000000001", [377, 761], [13, 9]),
        ("-0xd201000000010000", [381, 767], [-4, -6]),
    ] {
        let chain = twocycle(&format!("design chain -q --parameter {parameter}")).ok();
        let primes = integers(&chain, "/characteristic");
        assert_eq!(
            Vec::from_iter(primes.iter().map(Integer::significant_bits)),
            sizes
        );
        assert_eq!(integers(&chain, "/subgroup")[1], primes[0]);
        let constants = piped("export - --to constants", chain.lines().nth(1).unwrap()).ok();
        assert_eq!(column(&constants, "/curve/pairing/lifts"), [json!(lifts)]);
    }
}

#[test]
fn a_published_outer_curve_is_recognised_with_its_lifts() {
    let constants = piped(
        "export - --to constants",
        include_str!("../fixtures/bw6-761.jsonl"),
    )
    .ok();
    assert_eq!(column(&constants, "/curve/pairing/lifts"), [json!([13, 9])]);
}

#[test]
fn both_curves_of_a_chain_meet_the_requirements() {
    let request = "design chain --security 60 --two-adicity 12 --sbox 5 --twist-bits 70 --count 2";
    let chains = twocycle(request).ok();
    let verdicts = piped("verify -", &chains).ok();
    assert_eq!(
        column(&verdicts, "/family/name"),
        ["BLS12", "BW6", "BLS12", "BW6"]
    );
    assert_eq!(column(&verdicts, "/least_sbox"), [5; 4]);
    for (pointer, least) in [
        ("/security/bits", 60.0),
        ("/security/twist_bits", 70.0),
        ("/two_adicity", 12.0),
    ] {
        assert!(
            column(&verdicts, pointer)
                .iter()
                .all(|found| found.as_f64() >= Some(least))
        );
    }
    assert_eq!(twocycle(&format!("{request} --threads 1")).ok(), chains);
}

#[test]
fn embedded_curves_are_complete_and_go_by_rising_discriminant() {
    // The high 2-adicity of the second prime gives deep volcanoes, and the last has discriminants −3 and −4.
    for prime in ["2^61-1", "2^64-2^32+1", "1009", "13"] {
        let curves = twocycle(&format!("design embedded {prime} --count 12")).ok();
        let constants = piped("export - --to constants", &curves).ok();
        assert!(
            column(&constants, "/curve/edwards/complete")
                .iter()
                .all(|is| is == true)
        );
        assert!(
            integers(&curves, "/cofactor")
                .iter()
                .all(|h| *h == 4 || *h == 8)
        );
        let rows = twocycle(&format!("design embedded {prime} --count 12 --format csv")).ok();
        let cells = Vec::from_iter(
            rows.lines()
                .skip(1)
                .map(|row| Vec::from_iter(row.split(','))),
        );
        assert!(cells.is_sorted_by_key(|row| -row[5].parse::<i64>().unwrap()));
        assert_eq!(
            column(&curves, "/order"),
            Vec::from_iter(cells.iter().map(|row| row[4]))
        );
    }
    let curve = twocycle("design embedded 2^89-1 --cofactor 8 --twist-bits 42").ok();
    assert_eq!(column(&curve, "/cofactor"), ["8"]);
    assert!(
        column(&piped("verify -", curve).ok(), "/security/twist_bits")[0].as_f64() >= Some(42.0)
    );
}

#[test]
fn an_audit_repeats_the_design_of_a_curve() {
    let curves = twocycle("design chain --bits 70").ok()
        + &twocycle("design embedded 2^61-1 --count 2").ok();
    let audits = piped("audit -", &curves).ok();
    assert_eq!(audits.matches("gives this curve").count(), 2 * 4);
    let moved = curves
        .lines()
        .last()
        .unwrap()
        .replace(r#""position":2"#, r#""position":1"#);
    assert_eq!(piped("audit -", moved).status, Some(1));
}

#[test]
fn a_stated_edwards_or_montgomery_form_is_kept() {
    let edwards =
        r#"{"characteristic":1009,"form":"twisted_edwards","a":5,"d":22,"generator":[461,710]}"#;
    let constants = piped("export - --to constants", edwards);
    assert!(
        !constants.stderr.contains("another equation"),
        "{}",
        constants.stderr
    );
    let form = &column(&constants.ok(), "/curve/edwards")[0];
    assert_eq!(
        [&form["a"], &form["d"], &form["generator"]],
        [&json!("5"), &json!("22"), &json!({"x": "461", "y": "710"})]
    );

    let montgomery = r#"{"characteristic":1009,"form":"montgomery","a":531,"b":712}"#;
    let constants = piped("export - --to constants", montgomery).ok();
    assert_eq!(
        column(&constants, "/curve/edwards/montgomery"),
        [json!({"a": "531", "b": "712"})]
    );
}

#[test]
fn a_request_that_cannot_be_met_is_refused_with_the_reason() {
    for (request, reason) in [
        ("design chain", "give a size"),
        (
            "design chain --bits 150 --two-adicity 32",
            "too high for 150 bits",
        ),
        ("design chain --bits 377 --sbox 3", "3 divides r − 1"),
        ("design chain --bits 9000", "past the limit of 8176"),
        ("design chain --security 9000", "past the limit"),
        (
            "design chain --bits 377 --twist-bits 190",
            "--twist-bits (190) is too high",
        ),
        ("design chain --parameter 5", "not both integers"),
        ("design chain --parameter 7", "not prime"),
        (
            "design chain --parameter -0xd201000000010000 --two-adicity 32",
            "2-adicity of 1, not 32",
        ),
        (
            "design chain --bits 377 --cofactor 4",
            "--cofactor does not apply",
        ),
        (
            "design plain --bits 100 --cofactor 4",
            "--cofactor does not apply",
        ),
        ("design embedded", "embedded needs a prime"),
        ("design embedded 5", "no curve over F_5"),
        ("design embedded 2^127-1 --cofactor 2", "must be 4 or 8"),
        (
            "design embedded 2^127-1 --security 64",
            "--security (64) is too high",
        ),
        (
            "design embedded 2^127-1 --twist-bits 63",
            "--twist-bits (63) is too high",
        ),
        (
            "design embedded 2^127-1 --bits 100",
            "--bits does not apply",
        ),
        ("curve --family bls12", "give a size"),
        (
            "curve --family bls12 --bits 381 --security 128",
            "only one of",
        ),
        (
            "curve --family bls12 --bits 381 --field 7",
            "cannot be used with",
        ),
        ("curve --family bls12 --bits 381 --genus 2", "genus 1"),
        (
            "curve --family kss16 --bits 4000 --two-adicity 600",
            "past the limit of 512",
        ),
        ("curve --order 100 --bits 7", "need --family"),
    ] {
        twocycle(request).fails(2, reason);
    }
    twocycle("curve --family kss16 --bits 40")
        .fails(1, "no kss16 curve meets the request at 40 bits");
}
