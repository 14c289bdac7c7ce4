//! Recognises a file that holds no record, so that one message can say what it is and what to do.

use std::collections::HashMap;

use serde_json::{Value, json};
use twocycle_curves::{Integer, Prime};

use super::split::{self, Cells};
use crate::error::quoted;
use crate::number;

const EXAMPLE: &str = r#"{"characteristic": "2^127-1", "a": 1, "b": 0}"#;

/// The message for a file that starts with `text`.
pub(super) fn describe(text: &str) -> String {
    let mut lines = text.lines().filter(|line| !split::is_ignorable(line));
    let first = lines.next().unwrap_or_default().trim();
    let is_numeric = |line| Cells::guess(line).numbers_ahead() == 2;
    if let Some(message) = as_code(text) {
        message
    } else if is_openssl_text(text) {
        "this is OpenSSL's description of a curve; without -text and -noout, \
         openssl ecparam -in FILE -param_enc explicit writes PEM, which twocycle reads"
            .into()
    } else if first.starts_with('{') && first != "{}" || first.starts_with("[{") {
        "this is not JSON, though it may be Python or JavaScript; put each key in double quotes, \
         and each number that is not plain decimal"
            .into()
    } else if text.lines().any(|line| split::header(line).is_some()) {
        "this is a list of pairs without curves; construct attaches them".into()
    } else if is_numeric(first) || lines.clone().next().is_some_and(is_numeric) {
        "this is a table with no header that names a curve's columns; add one such as p,a,b, \
         as for a row of ecgen. To pairs of primes, construct attaches curves"
            .into()
    } else if lines.next().is_none() && is_curve_name(first) {
        format!(
            "{} seems to be the name of a curve, and twocycle keeps no list of named curves; give \
             its parameters, as in std-curves or from openssl ecparam -name NAME -param_enc explicit",
            quoted(first)
        )
    } else {
        format!(
            "this is no known format (it starts with {}); give JSON such as {EXAMPLE}, a table \
             with a header such as p,a,b, explicit EC parameters in PEM or DER, or a file of PBC",
            quoted(first)
        )
    }
}

pub(super) fn is_openssl_text(text: &str) -> bool {
    let labels = [
        "EC-Parameters:",
        "ECDSA-Parameters:",
        "Field Type:",
        "ASN1 OID:",
    ];
    labels.iter().any(|label| text.contains(label))
}

/// One word with a number in it, such as `P-256` or `secp256k1`.
fn is_curve_name(line: &str) -> bool {
    let word = line.trim_matches('"');
    word.starts_with(char::is_alphabetic)
        && word.contains(char::is_numeric)
        && word
            .chars()
            .all(|c| c.is_alphanumeric() || "-_/".contains(c))
}

/// The message for code in GP, Sage or Magma that defines a curve.
fn as_code(text: &str) -> Option<String> {
    let calls = |names: &[&str]| names.iter().any(|name| text.contains(name));
    let language = match calls(&["EllipticCurve(", "HyperellipticCurve("]) {
        true if text.contains(":=") => "Magma",
        true => "Sage",
        false if calls(&["ellinit(", "hyperellcharpoly("]) => "GP",
        false => return None,
    };
    let advice = match guess_record(text) {
        Some(record) => {
            format!("if it means what it seems to, write this record instead: {record}")
        }
        None => format!("write a record instead, such as {EXAMPLE}"),
    };
    Some(format!(
        "this is {language} code, which twocycle does not run; {advice}"
    ))
}

/// The record for code that assigns a prime, one short Weierstrass curve, and perhaps a point and
/// an order. It is only a suggestion, since code can do anything.
fn guess_record(code: &str) -> Option<Value> {
    let constructors = ["ellinit(", "EllipticCurve("];
    let mut found = constructors
        .iter()
        .flat_map(|name| code.match_indices(name));
    let ((at, _), None) = (found.next()?, found.next()) else {
        return None;
    };
    let (before, after) = code.split_at(at);
    let statements = |text| str::split(text, [';', '\n']);
    let assignments = statements(before).filter_map(|line| line.split_once('='));
    let names: HashMap<_, _> = assignments
        .map(|(name, value)| (name.trim_matches([' ', '\t', ':']), value.trim()))
        .collect();
    let value = |text: &str| number::integer(names.get(text.trim()).unwrap_or(&text)).ok();
    let pair = |text: &str| {
        let list = text.rsplit('|').next()?.split_once(',')?;
        Some([value(list.0)?, value(list.1)?].map(|c| c.to_string()))
    };
    let (list, rest) = after.split_once('[')?.1.split_once(']')?;
    let [a, b] = pair(list)?;
    let size = between(code, "GF(", ')').or(between(code, "FiniteField(", ')'));
    let prime: Integer = value(size.or(between(rest, ",", ')'))?)?;
    let mut record = json!({"characteristic": prime.to_string(), "a": a, "b": b});
    for statement in statements(rest).skip(1) {
        let compared = statement.split_once("==").or(statement.split_once(" eq "));
        let is_order = |left: &str| {
            ["ellcard", "E.order", "cardinality", "#E"]
                .iter()
                .any(|word| left.contains(word))
        };
        if let Some(order) = compared
            .filter(|(left, _)| is_order(left))
            .and_then(|(_, n)| value(n))
        {
            record["order"] = order.to_string().into();
        }
        let point = between(statement, "[", ']').or(between(statement, "(", ')'));
        if let Some(point) = point
            .and_then(pair)
            .filter(|_| record.get("generator").is_none())
        {
            record["generator"] = json!(point);
        }
    }
    Prime::new(prime).is_ok().then_some(record)
}

fn between<'a>(text: &'a str, start: &str, end: char) -> Option<&'a str> {
    Some(text.split_once(start)?.1.split_once(end)?.0)
}
