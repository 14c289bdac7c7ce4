//! Records from JSON. Reading checks the form alone: whether the claims hold is for verification.
//!
//! An integer may be a JSON number or a string, decimal or `0x` hexadecimal. Keys may have any
//! letter case, `null` states nothing (except as an order), and unknown keys are ignored.

use std::str::FromStr;

use rug::Integer;
use serde::{Deserialize, Deserializer};
use serde_json::{Map, Value};

use super::unique::UniqueKeys;
use super::{CurveRecord, CycleRecord, FORMAT, Record};
use crate::MAX_FIELD_BITS;

/// Room for the order of a Jacobian over the largest field, as a digit holds over three bits.
const MAX_DIGITS: usize = 2 * MAX_FIELD_BITS as usize / 3;

/// Why some JSON is not a [`Record`]. The message names the key at fault.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{path}{}{problem}", if path.is_empty() { "" } else { " " })]
pub struct RecordError {
    path: String,
    problem: String,
}

type Result<T, E = RecordError> = std::result::Result<T, E>;

impl RecordError {
    fn new(problem: impl Into<String>) -> Self {
        Self {
            path: String::new(),
            problem: problem.into(),
        }
    }

    fn expected(what: &str, found: &Value) -> Self {
        let mut found = found.to_string();
        if let Some((end, _)) = found.char_indices().nth(40) {
            found.replace_range(end.., "…");
        }
        Self::new(format!("should be {what}, not {found}"))
    }

    fn under(mut self, step: &str) -> Self {
        let dot = if self.path.starts_with(char::is_alphabetic) {
            "."
        } else {
            ""
        };
        self.path = format!("{step}{dot}{}", self.path);
        self
    }
}

impl FromStr for Record {
    type Err = RecordError;

    fn from_str(json: &str) -> Result<Self> {
        let value = serde_json::from_str(json).and_then(|UniqueKeys| serde_json::from_str(json));
        let invalid = |error| RecordError::new(format!("invalid JSON: {error} of the record"));
        record(&value.map_err(invalid)?)
    }
}

impl<'de> Deserialize<'de> for Record {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        record(&Value::deserialize(deserializer)?).map_err(serde::de::Error::custom)
    }
}

fn record(value: &Value) -> Result<Record> {
    let object = Object::new(value).map_err(|error| error.under("a record"))?;
    object.optional("format", |format| match text(format)?.trim() {
        name if name.eq_ignore_ascii_case(FORMAT) => Ok(()),
        _ => Err(RecordError::expected(&format!("\"{FORMAT}\""), format)),
    })?;
    let has = |key| {
        object
            .optional(key, |_| Ok(()))
            .map(|found| found.is_some())
    };
    if has("over_p")? || has("over_q")? {
        cycle(&object).map(Record::Cycle)
    } else if has("f")? {
        curve(value).map(Record::Curve)
    } else if has("p")? && has("q")? {
        Err(RecordError::new(
            "this is a pair without curves; construct attaches them",
        ))
    } else {
        Err(RecordError::new(
            "a record needs f for a curve, or over_p and over_q for a cycle",
        ))
    }
}

fn cycle(object: &Object<'_>) -> Result<CycleRecord> {
    let over_p = object.required("over_p", curve)?;
    let over_q = object.required("over_q", curve)?;
    let prime = |key, own: &CurveRecord, other: &CurveRecord| {
        let implied = || own.characteristic.clone().or(other.subgroup.clone());
        object
            .optional(key, integer)?
            .or_else(implied)
            .ok_or_else(|| missing(key))
    };
    let order = |key| match object.get(key)? {
        Some(Value::Null) => Ok(Some(None)),
        _ => Ok(object.optional(key, small)?.map(Some)),
    };
    Ok(CycleRecord {
        name: object.optional("name", text)?,
        p: prime("p", &over_p, &over_q)?,
        q: prime("q", &over_q, &over_p)?,
        k: order("k")?,
        k_prime: order("k_prime")?,
        over_p,
        over_q,
    })
}

fn curve(value: &Value) -> Result<CurveRecord> {
    let object = Object::new(value)?;
    let integers = |value: &Value| list(value, integer);
    let coefficient = |value: &Value| match value {
        Value::Array(_) => integers(value),
        _ => Ok(vec![integer(value)?]),
    };
    Ok(CurveRecord {
        name: object.optional("name", text)?,
        characteristic: object.optional("characteristic", integer)?,
        degree: object.optional("degree", small)?,
        modulus: object.optional("modulus", integers)?,
        genus: object.optional("genus", small)?,
        f: object.required("f", |f| list(f, coefficient))?,
        weil: object.optional("weil", integers)?,
        order: object.optional("order", integer)?,
        subgroup: object.optional("subgroup", integer)?,
        cofactor: object.optional("cofactor", integer)?,
    })
}

struct Object<'a>(&'a Map<String, Value>);

impl<'a> Object<'a> {
    fn new(value: &'a Value) -> Result<Self> {
        value
            .as_object()
            .map(Self)
            .ok_or_else(|| RecordError::expected("an object", value))
    }

    /// The key as spelled, or else in any letter case.
    fn get(&self, key: &str) -> Result<Option<&'a Value>> {
        let mut alike = self
            .0
            .iter()
            .filter(|(name, _)| name.trim().eq_ignore_ascii_case(key));
        match (self.0.get(key), alike.next(), alike.next()) {
            (None, Some(_), Some(_)) => Err(RecordError::new("is given twice").under(key)),
            (exact, alike, _) => Ok(exact.or(alike.map(|(_, value)| value))),
        }
    }

    fn optional<T>(&self, key: &str, read: impl Fn(&Value) -> Result<T>) -> Result<Option<T>> {
        let stated = self.get(key)?.filter(|value| !value.is_null());
        stated
            .map(read)
            .transpose()
            .map_err(|error| error.under(key))
    }

    fn required<T>(&self, key: &str, read: impl Fn(&Value) -> Result<T>) -> Result<T> {
        self.optional(key, read)?.ok_or_else(|| missing(key))
    }
}

fn missing(key: &str) -> RecordError {
    RecordError::new("is missing").under(key)
}

fn list<T>(value: &Value, read: impl Fn(&Value) -> Result<T>) -> Result<Vec<T>> {
    let expected = || RecordError::expected("a list of coefficients, the lowest first", value);
    let items = value.as_array().ok_or_else(expected)?.iter().enumerate();
    items
        .map(|(i, item)| read(item).map_err(|error| error.under(&format!("[{i}]"))))
        .collect()
}

fn text(value: &Value) -> Result<String> {
    match value {
        Value::String(text) => Ok(text.clone()),
        Value::Number(number) => Ok(number.to_string()),
        _ => Err(RecordError::expected("text", value)),
    }
}

fn small(value: &Value) -> Result<u32> {
    integer(value)?
        .to_u32()
        .ok_or_else(|| RecordError::expected("a small positive integer", value))
}

fn integer(value: &Value) -> Result<Integer> {
    let expected = || RecordError::expected("an integer", value);
    let spelled = text(value)
        .map_err(|_| expected())?
        .trim()
        .to_ascii_lowercase();
    if spelled.len() > MAX_DIGITS {
        return Err(RecordError::new(format!(
            "is past the limit of {MAX_DIGITS} digits"
        )));
    }
    let unsigned = spelled.strip_prefix(['-', '+']).unwrap_or(&spelled);
    let (digits, radix) = match (unsigned.strip_prefix("0x"), unsigned.split_once('.')) {
        (Some(hex), _) => (hex, 16),
        _ if unsigned.contains(['.', 'e']) && unsigned.parse::<f64>().is_err() => {
            return Err(expected());
        }
        // A double holds 15 digits exactly. "1.000" may be a thousand, so only ".0" is let pass.
        (None, Some((whole, "0"))) if whole.len() <= 15 => (whole, 10),
        _ if unsigned.contains('e') || unsigned.ends_with(".0") => {
            let what = "an integer with all its digits (some program has rounded it)";
            return Err(RecordError::expected(what, value));
        }
        _ => (unsigned, 10),
    };
    if !digits.chars().all(|c| c.is_digit(radix) || c == '_') {
        return Err(expected());
    }
    let size = Integer::from_str_radix(digits, radix as i32).map_err(|_| expected())?;
    Ok(if spelled.starts_with('-') {
        -size
    } else {
        size
    })
}
