//! Records through JSON and back, and what the reader refuses.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn integer() -> impl Strategy<Value = Integer> + Clone {
    (any::<i128>(), 0..400u32).prop_map(|(n, shift)| (Integer::from(n) << shift) >> 127)
}

fn curve() -> impl Strategy<Value = CurveRecord> {
    use prop::collection::vec;
    use prop::option::of;
    let (number, list) = (of(integer()), of(vec(integer(), 0..5)));
    let words = (of(".{0,9}"), of(0..4u32), of(0..4u32));
    let numbers = (number.clone(), number.clone(), number.clone(), number);
    let lists = (list.clone(), list, vec(vec(integer(), 0..3), 0..7));
    (words, numbers, lists).prop_map(
        |(
            (name, degree, genus),
            (characteristic, order, subgroup, cofactor),
            (modulus, weil, f),
        )| {
            CurveRecord {
                name,
                characteristic,
                degree,
                modulus,
                genus,
                f,
                weil,
                order,
                subgroup,
                cofactor,
                ..CurveRecord::default()
            }
        },
    )
}

fn record() -> impl Strategy<Value = Record> {
    let orders = any::<[Option<Option<u32>>; 2]>();
    let cycle = (integer(), integer(), orders, curve(), curve()).prop_map(
        |(p, q, [k, k_prime], over_p, over_q)| {
            Record::Cycle(CycleRecord {
                p,
                q,
                k,
                k_prime,
                over_p,
                over_q,
                ..CycleRecord::default()
            })
        },
    );
    prop_oneof![curve().prop_map(Record::Curve), cycle]
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_record_reads_back(record in record()) {
        prop_assert_eq!(&record.to_string().parse::<Record>()?, &record);
        prop_assert_eq!(serde_json::from_str::<Record>(&serde_json::to_string_pretty(&record)?)?, record);
    }
}

#[test]
fn other_spellings_give_the_same_record() {
    let clean = r#"{"characteristic":"170141183460469231731687303715884105727","degree":1,"f":["-3","255"]}"#;
    let other = r#"{"F":[[-3]," 0xFF"],"Characteristic":170141183460469231731687303715884105727,
                    "degree":1.0,"order":null,"colour":[]}"#;
    assert_eq!(other.parse(), Ok(clean.parse::<Record>().unwrap()));
}

#[test]
fn a_number_may_be_an_expression() {
    let typed = r#"{"f":["2^7-1","1e3","2.5e3","-3*2**4","1_0"]}"#;
    assert_eq!(
        typed.parse(),
        Ok(r#"{"f":[127,1000,2500,-48,10]}"#.parse::<Record>().unwrap())
    );
    let many = format!(r#"{{"f":[{}0]}}"#, r#""2^500000","#.repeat(300));
    assert!(
        many.parse::<Record>()
            .unwrap_err()
            .to_string()
            .contains("bits in all")
    );
}

#[test]
fn every_claim_is_written_back() {
    for json in [
        r#"{"format":"twocycle/1","modulus":["1","0","1"],"f":[["1","2"]],"h":[["3"]],"a":["4"],"b":["5"],"generator":{"u":[["6"]],"v":[]},"points":[{"x":["7"],"y":["8"],"order":"9","cofactor":"1"}],"trace":"2","embedding_degree":"3","k":"4","j":["5"],"discriminant":"-6","equation_discriminant":["7"],"supersingular":true,"anomalous":false}"#,
        r#"{"format":"twocycle/1","f":[],"generator":{"x":"1","y":"2","z":"3"},"points":[{"x":"4"},{"x":"5","y_is_odd":true}],"glv":{"beta":"6","lambda":"7"}}"#,
        r#"{"format":"twocycle/1","p":"1","q":"2","discriminant":"-3","over_p":{"form":"edwards","c":"4","d":"5"},"over_q":{"form":"twisted_edwards","a":"6","d":"7"}}"#,
    ] {
        assert_eq!(json.parse::<Record>().unwrap().to_string(), json);
    }
}

#[test]
fn serde_refuses_a_repeated_key_too() {
    let error = serde_json::from_str::<Record>(r#"{"f":[],"order":1,"order":2}"#).unwrap_err();
    assert!(error.to_string().contains("order is given twice"));
}

#[test]
fn a_cycle_takes_its_primes_from_its_sides() {
    let json = r#"{"over_p":{"characteristic":7,"subgroup":5,"f":[]},"over_q":{"f":[]}}"#;
    assert!(matches!(json.parse(), Ok(Record::Cycle(cycle)) if cycle.p == 7 && cycle.q == 5));
}

#[test]
fn a_typed_equation_must_have_its_named_form() {
    for (equation, is_montgomery) in [
        ("3y^2 = x^3 + 5x^2 + x", true),
        ("y^2 = x^3 + x", true),
        ("y^2 = x^3 + x + 3", false),
        ("y^2 = x^3 + 5x^2 + 2x", false),
        ("y^2 + y = x^3 + x", false),
        ("y^2 = x^5 + x", false),
    ] {
        let json = format!(r#"{{"p":101,"form":"montgomery","equation":"{equation}"}}"#);
        assert_eq!(json.parse::<Record>().is_ok(), is_montgomery, "{equation}");
    }
}

#[test]
fn an_error_names_the_key() {
    for (json, message) in [
        (
            r#"{"over_p":{"f":[1,[2,"x"]]}}"#,
            "over_p.f[1][1] should be an integer, not \"x\"",
        ),
        (r#"{"over_p":{"f":[]}}"#, "over_q is missing"),
        (r#"{"f":7}"#, "f should be a list of coefficients"),
        (
            r#"{"f":"x^3+1"}"#,
            "f cannot be read without the characteristic",
        ),
        (r#"{"f":["1.000"]}"#, "f[0] should be an integer"),
        (r#"{"f":[18446744073709552000.0]}"#, "rounded"),
        (r#"{"f":[],"genus":-1}"#, "genus should be a small"),
        (r#"{"f":[],"Order":1,"ORDER":2}"#, "order is given twice"),
        (r#"{"f":["4.7592e89"]}"#, "rounded"),
        (r#"{"f":["1.20989E+09"]}"#, "rounded"),
        (r#"{"f":[1e6]}"#, "rounded"),
        (r#"{"f":["2^2^2"]}"#, "f[0] should be an integer"),
        (r#"{"f":["2^999999"]}"#, "f[0] is past the limit"),
        (r#"{"f":[],"generator":[1]}"#, "generator should be a point"),
        (r#"{"form":"hessian"}"#, "form should be one of"),
        (r#"{"form":"edwards","c":1}"#, "d is missing"),
        ("[]", "a record should be an object"),
        ("5", "a record should be an object"),
    ] {
        let error = json.parse::<Record>().unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}
