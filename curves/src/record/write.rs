//! Records as JSON. Big integers are decimal strings, which every JSON reader keeps exact.

use std::fmt;

use rug::Integer;
use serde::{Serialize, Serializer};
use serde_json::{Map, Value, json};

use super::{CurveRecord, CycleRecord, FORMAT, Record};

impl Record {
    fn to_json(&self) -> Value {
        let format = [("format", Some(json!(FORMAT)))];
        match self {
            Self::Curve(curve) => object(format.into_iter().chain(curve.entries())),
            Self::Cycle(cycle) => object(format.into_iter().chain(cycle.entries())),
        }
    }
}

impl Serialize for Record {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_json().serialize(serializer)
    }
}

/// One line of JSON, or with `{:#}` several.
impl fmt::Display for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_json().fmt(f)
    }
}

/// A key, and its value if the record states one.
type Entry = (&'static str, Option<Value>);

impl CycleRecord {
    fn entries(&self) -> [Entry; 7] {
        [
            ("name", self.name.as_deref().map(Value::from)),
            ("p", Some(integer(&self.p))),
            ("q", Some(integer(&self.q))),
            ("k", self.k.map(Value::from)),
            ("k_prime", self.k_prime.map(Value::from)),
            ("over_p", Some(object(self.over_p.entries()))),
            ("over_q", Some(object(self.over_q.entries()))),
        ]
    }
}

impl CurveRecord {
    fn entries(&self) -> [Entry; 10] {
        let is_extension = self.modulus.is_some() || self.degree.is_some_and(|n| n > 1);
        let coefficient = |coordinates: &Vec<Integer>| match coordinates.as_slice() {
            [only] if !is_extension => integer(only),
            all => integers(all),
        };
        [
            ("name", self.name.as_deref().map(Value::from)),
            ("characteristic", self.characteristic.as_ref().map(integer)),
            ("degree", self.degree.map(Value::from)),
            ("modulus", self.modulus.as_deref().map(integers)),
            ("genus", self.genus.map(Value::from)),
            ("f", Some(self.f.iter().map(coefficient).collect())),
            ("weil", self.weil.as_deref().map(integers)),
            ("order", self.order.as_ref().map(integer)),
            ("subgroup", self.subgroup.as_ref().map(integer)),
            ("cofactor", self.cofactor.as_ref().map(integer)),
        ]
    }
}

fn object(entries: impl IntoIterator<Item = Entry>) -> Value {
    let stated = entries
        .into_iter()
        .filter_map(|(key, value)| Some((key.to_owned(), value?)));
    stated.collect::<Map<_, _>>().into()
}

fn integer(value: &Integer) -> Value {
    value.to_string().into()
}

fn integers(values: &[Integer]) -> Value {
    values.iter().map(integer).collect()
}
