//! Curves as people keep them: in common notation, in tables, in PEM and DER, and in files that
//! are not read. PARI gave the orders.

use serde_json::{Value, json};

use crate::run::{column, piped};
use crate::stated::{accept_fault, verify_fault};
use crate::verify::accept;

const PEM: &str = include_str!("../faults/f-explicit.pem");
const DER: &[u8] = include_bytes!("../faults/f-explicit.der");
const PEM_ORDER: &str = "9822639516964599532";

fn orders(file: impl AsRef<[u8]>) -> Vec<Value> {
    column(&piped("verify -", file).ok(), "/record/order")
}

/// The only message about a file that gives no verdict.
#[track_caller]
fn one_message(run: crate::run::Run, cause: &str) -> String {
    let message = run.stderr.clone();
    assert_eq!(
        (run.fails(2, cause).as_str(), message.lines().count()),
        ("", 1),
        "{message}"
    );
    message
}

#[test]
fn common_notation_and_other_tools_files_are_read() {
    for (name, verdict, order) in [
        ("f-equation.json", "proved", "14417339844"),
        ("f-fractions.json", "proved", "197626123500"),
        ("f-parentheses.json", "proved", "16200614322738"),
        (
            "f-hex-groups.json",
            "probable",
            "67837527691918341333195238909",
        ),
        ("g-g2-polynomials.json", "proved", "24857182164949762954573"),
        ("f-explicit.pem", "proved", PEM_ORDER),
        ("f-explicit.der", "proved", "741708317249124091"),
        ("f-noble.json", "probable", "57031180850154601871453857357"),
    ] {
        let found = accept_fault(name);
        assert_eq!(
            (&found["verdict"], &found["record"]["order"]),
            (&json!(verdict), &json!(order))
        );
        let has_generator = found["record"]["generator"].is_object();
        assert_eq!(has_generator, order.len() > 14, "{name}");
    }
}

#[test]
fn an_equation_gives_the_curve_that_its_keys_give() {
    let record = |mut keys: Value| {
        keys["characteristic"] = 1019.into();
        accept("", &keys)["record"].clone()
    };
    for (typed, keys) in [
        (
            json!({"equation": "y² = x³ − 3x + 7"}),
            json!({"a": "p - 3", "b": 7}),
        ),
        (
            json!({"equation": "y^2 == x^3 + A*x + B", "a": 2, "b": 3}),
            json!({"f": "x^3 + 2x + 3"}),
        ),
        (
            json!({"equation": "2y^2 = 2(x^3 + 2x + 3)", "f": [3, 2, 0, 1]}),
            json!({"a": 2, "b": 3}),
        ),
        (
            json!({"equation": "y^2 + xy + y = x^3 - x"}),
            json!({"f": [0, -1, 0, 1], "h": "x + 1"}),
        ),
        (
            json!({"equation": "y^2 = x(x - 1)(x^3 + 5)"}),
            json!({"f": [0, -5, 5, 0, -1, 1]}),
        ),
        (
            json!({"equation": "v^2 = u^3 + 6u^2 + u"}),
            json!({"form": "montgomery", "a": 6, "b": 1}),
        ),
        (
            json!({"equation": "-x^2 + y^2 = 1 + d x^2 y^2", "d": "-3/5"}),
            json!({"a": -1, "d": "-3/5"}),
        ),
        (
            json!({"equation": "x^2 + y^2 = 4(1 + 11x^2y^2)", "form": "edwards", "c": 2, "d": 11}),
            json!({"c": 2, "d": 11}),
        ),
        (
            json!({"equation": "y^2 = x^3 + z2^5*x + 1/(z2 + 1)", "modulus": "x^2 + 1"}),
            json!({"a": [0, 1], "b": ["1/2", "-1/2"], "modulus": [1, 0, 1]}),
        ),
    ] {
        assert_eq!(record(typed.clone()), record(keys), "{typed}");
    }
    for (keys, cause) in [
        (r#""equation": "y^3 = x^2 + 1""#, "should be a multiple of"),
        (r#""equation": "y^2 = x^3 + a*x + 1""#, "nothing defines a"),
        (r#""equation": "y^2 = x^3 + 1", "a": 1"#, "a has no place"),
        (r#""a": "1/1019", "b": 1"#, "a divides by 0"),
        (r#""a": "FFFF FFFC", "b": 1"#, "write 0x before"),
        (
            r#""modulus": "i^2 + 1", "a": "i", "b": "j""#,
            "nothing defines j",
        ),
        (
            r#""modulus": [1, 0, 1], "a": "u", "b": "v""#,
            "nothing defines v",
        ),
    ] {
        piped("verify -", format!(r#"{{"p": 1019, {keys}}}"#)).fails(2, cause);
    }
    one_message(verify_fault("f-tower.json"), "towers are out of scope");
}

#[test]
fn a_table_holds_one_curve_in_each_row() {
    let verdicts = verify_fault("f-table.csv").ok();
    assert_eq!(
        column(&verdicts, "/record/subgroup"),
        ["3067508797", "673395181313"]
    );
    for file in [
        "Curves\r\n\r\nName;P;A;B;N;H;Gx;Gy\r\n\"(one;\ntwo)\";37;18;32,00;31;1;33;9\r\n;;;\r\n",
        "| prime | equation | generator |\n|---|---|---|\n| 0x25 | y^2 = x^3 + 18x - 5 | (33, 9) |\n",
        "# p a b\n37 18 32\n",
        "characteristic,f\n37,\"[32, 18, 0, 1]\"\n",
    ] {
        assert_eq!(orders(file), ["31"], "{file}");
    }
    let extra = piped("verify -", ",p,a,b,D,Notes\n0,37,18,32,-11,1.5\n").ok();
    assert_eq!(
        column(&extra, "/unchecked"),
        [json!(["column 1", "D", "Notes"])]
    );
    for (row, cause) in [
        ("37,18,32,1", "line 2: 4 cells where 3 are expected"),
        ("37,\"7,000\",32", "could be 7 or 7000"),
        ("37,(3),32", "may be negative"),
        ("37,1.20989E+09,32", "may have been rounded"),
        ("37,18446744073709500000,32", "may have been rounded"),
        ("37,1.8446744073709552e19,32", "may have been rounded"),
        ("37,#N/A,32", "a should be an integer"),
        ("37,\"18,32", "a quote is never closed"),
    ] {
        let verdicts = piped("verify -", format!("p,a,b\n{row}\n37,18,32\n")).fails(2, cause);
        assert_eq!(column(&verdicts, "/record/order"), ["31"]);
    }
    piped("verify -", "p,a,b,A\n37,18,32,1\n").fails(2, "a is given twice");
}

#[test]
fn a_row_that_was_sorted_above_its_header_is_reported() {
    for (command, table) in [
        ("verify -", "a,37,18,32\nname,p,a,b\nz,37,18,32\n"),
        ("verify -", "a,37,18,32\n# name,p,a,b\nz,37,18,32\n"),
        ("construct --input -", "a,11,7\nname,p,q\nz,13,7\n"),
    ] {
        let run = piped(command, format!("Found in 2024,,,\n{table}"));
        assert_eq!(run.stderr.lines().count(), 1, "{run:#?}");
        let results = run.fails(2, "line 2: this row stands above its header");
        assert_eq!(results.lines().count(), 1);
    }
    piped("verify -", "{'p': 37}\np,a,b\n37,18,32\n").fails(2, "line 1");
}

#[test]
fn pem_and_der_may_be_joined_or_damaged() {
    let json = r#"{"p": 37, "a": 18, "b": 32}"#;
    let one_line = PEM.trim().replace('\n', " ");
    let joined = format!("{PEM}{json}\n{one_line}\np,a,b\n37,18,32\n{PEM}");
    assert_eq!(
        orders(joined),
        [PEM_ORDER, "31", PEM_ORDER, "31", PEM_ORDER]
    );
    assert_eq!(orders([DER, DER].concat()).len(), 2);
    let described = include_str!("../faults/f-openssl-text.txt").to_owned() + PEM;
    piped("verify -", described).fails(0, "description above this PEM is not read");

    one_message(piped("verify -", &DER[..40]), "damaged or cut short");
    one_message(piped("verify -", &PEM[..80]), "cut short");
    one_message(piped("verify -", PEM.replace("ME8", "M?8")), "damaged");
    let key = PEM.replace("PARAMETERS", "PRIVATE KEY");
    assert!(!one_message(piped("verify -", key), "-param_out").contains("ME8"));
}

#[test]
fn any_other_file_gets_one_message() {
    for (name, cause) in [
        (
            "f-named.pem",
            "names the curve P-256; openssl ecparam -in FILE -param_enc explicit",
        ),
        (
            "f-openssl-text.txt",
            "openssl ecparam -in FILE -param_enc explicit writes PEM",
        ),
        ("s-ecgen-row.csv", "add one such as p,a,b"),
        ("f-unknown.txt", "this is no known format"),
    ] {
        one_message(verify_fault(name), cause);
    }
    for (name, language, order) in [
        ("f-snippet.gp", "GP code", "147065570652589"),
        ("f-snippet.sage", "Sage code", "49549749875273591"),
        ("f-snippet.magma", "Magma code", "2777924761394171"),
    ] {
        let message = one_message(verify_fault(name), language);
        let record: Value = message[message.find('{').unwrap()..].parse().unwrap();
        let record = &accept("", &record)["record"];
        assert!(
            record["order"] == order && record["generator"].is_object(),
            "{record}"
        );
    }
    for (target, language) in [
        ("gp", "GP code"),
        ("sage", "Sage code"),
        ("magma", "Magma code"),
    ] {
        let script = piped(&format!("export - --to {target}"), PEM).ok();
        one_message(piped("verify -", script), language);
    }
    one_message(piped("verify -", "secp256k1\n"), "name of a curve");
    one_message(
        piped("verify -", "{'p': 37}\n".repeat(500)),
        "Python or JavaScript",
    );
    one_message(
        piped("export - --to gp", "word\n".repeat(500)),
        "no known format",
    );
}
