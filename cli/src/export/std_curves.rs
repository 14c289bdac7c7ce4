//! The JSON of the standard curve database, std-curves (Centre for Research on Cryptography and
//! Security): one category, which holds each side as a curve.

use serde_json::{Value, json};
use twocycle_curves::{Curve, Genus, Integer};

use super::{Entry, Part};
use crate::error::Result;

const TARGET: &str = "std-curves";
const CATEGORY: &str = "twocycle";

/// The whole document.
pub(crate) fn category(records: Vec<Vec<Value>>) -> String {
    let curves = records.concat();
    format!(
        "{:#}\n",
        json!({"name": CATEGORY, "desc": "Curves exported by twocycle.", "curves": curves})
    )
}

/// The curves of one record.
pub(crate) fn record(entry: &Entry) -> Result<Vec<Value>> {
    entry.parts.iter().map(|part| curve(entry, part)).collect()
}

fn curve(entry: &Entry, part: &Part) -> Result<Value> {
    if part.curve.genus() == Genus::Two {
        return Err(part.refusal(TARGET, "a curve of genus 2"));
    }
    let curve = part.short_model(TARGET)?;
    let generator = part.generator(&curve, TARGET)?;
    let element = |coordinates: &Vec<Integer>| match coordinates.as_slice() {
        [raw] => json!({"raw": hex(raw)}),
        _ => json!({"poly": polynomial(coordinates)}),
    };
    let name = entry.name.clone().unwrap_or_else(|| match &entry.pair {
        Some(pair) => format!("cycle-{}-{}", tag(pair.p()), tag(pair.q())),
        None => format!("curve-{}-{}", tag(curve.field().get()), tag(&curve.order())),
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
        "name": part.side.map_or(name.clone(), |side| format!("{name}-{side}")),
        "category": CATEGORY,
        "desc": entry.title(),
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

/// The terms that are not 0, the highest first.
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

/// A number, or the last digits of a long one, to tell unnamed curves apart.
fn tag(number: &Integer) -> String {
    let digits = number.to_string();
    digits[digits.len().saturating_sub(12)..].into()
}
