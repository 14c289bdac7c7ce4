//! The JSON of the standard curve database, std-curves (Centre for Research on Cryptography and
//! Security): one category, which holds each side as a curve.

use serde_json::{Value, json};
use twocycle_curves::{Curve, Genus, Integer};

use crate::error::Result;
use crate::verified::{RecordCurve, Verified};

const TARGET: &str = "std-curves";
const CATEGORY: &str = "twocycle";

/// The whole document, which is one category with these curves.
pub(crate) fn category(curves: Vec<Value>) -> String {
    format!(
        "{:#}\n",
        json!({"name": CATEGORY, "desc": "Curves exported by twocycle.", "curves": curves})
    )
}

/// The curves of one record.
pub(crate) fn curves(record: &Verified, notes: &mut Vec<String>) -> Result<Vec<Value>> {
    record
        .curves()
        .map(|member| curve(record, member, notes))
        .collect()
}

fn curve(record: &Verified, member: &RecordCurve, notes: &mut Vec<String>) -> Result<Value> {
    if member.curve.genus() == Genus::Two {
        return Err(member.inexpressible(TARGET, "a curve of genus 2"));
    }
    let curve = member.short_model(TARGET)?;
    let generator = member.generator(&curve, TARGET)?;
    notes.extend(member.notes(&curve, false, curve.generator_note(), None));
    let element = |coordinates: &Vec<Integer>| match coordinates.as_slice() {
        [raw] => json!({"raw": hex(raw)}),
        _ => json!({"poly": polynomial(coordinates)}),
    };
    let name = record.name.clone().unwrap_or_else(|| match &record.pair {
        Some(pair) => format!("cycle-{}-{}", last_digits(pair.p()), last_digits(pair.q())),
        None => format!(
            "curve-{}-{}",
            last_digits(curve.field().get()),
            last_digits(&curve.order())
        ),
    });
    let weil = curve.weil_polynomial();
    let mut characteristics = json!({
        "trace_of_frobenius": weil.trace().to_string(),
        "anomalous": weil.trace() == 1,
        "supersingular": !weil.is_ordinary(),
    });
    if let Some(degree) = generator.order.order_of(curve.field().get()) {
        characteristics["embedding_degree"] = degree.to_string().into();
    }
    Ok(json!({
        "name": member.side.map_or(name.clone(), |side| format!("{name}-{side}")),
        "category": CATEGORY,
        "desc": record.title(),
        "field": field(&curve),
        "form": "Weierstrass",
        "params": {"a": element(&curve.f()[1]), "b": element(&curve.f()[0])},
        "generator": generator.point.as_ref().map(|[x, y]| json!({"x": element(x), "y": element(y)})),
        "order": hex(&generator.order),
        "cofactor": hex(&generator.cofactor),
        "characteristics": characteristics,
    }))
}

fn field(curve: &Curve) -> Value {
    let (prime, degree) = (curve.field().characteristic(), curve.field().degree());
    let bits = degree * prime.significant_bits();
    match curve.modulus() {
        None => json!({"type": "Prime", "p": hex(prime), "bits": bits}),
        Some(modulus) => {
            json!({"type": "Extension", "base": hex(prime), "degree": degree, "poly": polynomial(modulus), "bits": bits})
        }
    }
}

/// The nonzero terms of a polynomial, from the highest power down.
fn polynomial(coefficients: &[Integer]) -> Value {
    let terms = coefficients
        .iter()
        .enumerate()
        .rev()
        .filter(|(_, c)| !c.is_zero());
    terms
        .map(|(power, c)| json!({"power": power, "coeff": hex(c)}))
        .collect()
}

fn hex(number: &Integer) -> String {
    format!("{number:#x}")
}

/// The last 12 digits of a number, which serve to tell unnamed curves apart.
fn last_digits(number: &Integer) -> String {
    let digits = number.to_string();
    digits[digits.len().saturating_sub(12)..].into()
}
