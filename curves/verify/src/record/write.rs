//! Records as JSON. Big integers are decimal strings, which every JSON reader keeps exact.

use std::fmt;

use rug::Integer;
use serde::{Serialize, Serializer};
use serde_json::{Map, Value, json};

use super::{Coordinates, CurveRecord, CycleRecord, Element, FORMAT, Form, Glv, Point, Record};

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
    fn entries(&self) -> [Entry; 9] {
        [
            ("name", self.name.as_deref().map(Value::from)),
            ("p", Some(integer(&self.p))),
            ("q", Some(integer(&self.q))),
            ("k", self.k.map(Value::from)),
            ("k_prime", self.k_prime.map(Value::from)),
            ("discriminant", self.discriminant.as_ref().map(integer)),
            ("over_p", Some(object(self.over_p.entries()))),
            ("over_q", Some(object(self.over_q.entries()))),
            ("design", self.design.clone().map(Value::from)),
        ]
    }
}

impl CurveRecord {
    fn entries(&self) -> impl Iterator<Item = Entry> {
        let claims = &self.claims;
        let number = |stated: &Option<Integer>| stated.as_ref().map(integer);
        let element = |stated: &Option<Element>| stated.as_ref().map(|c| self.element(c));
        let is_weierstrass = claims.form == Form::Weierstrass;
        let glv =
            |glv: &Glv| json!({"beta": self.element(&glv.beta), "lambda": integer(&glv.lambda)});
        let points = claims.points.iter().map(|point| self.point(point));
        [
            ("name", self.name.as_deref().map(Value::from)),
            ("characteristic", number(&self.characteristic)),
            ("degree", self.degree.map(Value::from)),
            ("modulus", self.modulus.as_deref().map(integers)),
            ("genus", self.genus.map(Value::from)),
            ("form", (!is_weierstrass).then(|| claims.form.name().into())),
            ("f", is_weierstrass.then(|| self.polynomial(&self.f))),
            ("h", claims.h.as_deref().map(|h| self.polynomial(h))),
            ("a", element(&claims.a)),
            ("b", element(&claims.b)),
            ("c", element(&claims.c)),
            ("d", element(&claims.d)),
            ("weil", self.weil.as_deref().map(integers)),
            ("order", number(&self.order)),
            ("subgroup", number(&self.subgroup)),
            ("cofactor", number(&self.cofactor)),
            (
                "generator",
                claims.generator.as_ref().map(|point| self.point(point)),
            ),
            (
                "points",
                (!claims.points.is_empty()).then(|| points.collect()),
            ),
            ("trace", number(&claims.trace)),
            ("embedding_degree", number(&claims.embedding_degree)),
            ("k", number(&claims.k)),
            ("j", element(&claims.j)),
            ("discriminant", number(&claims.discriminant)),
            (
                "equation_discriminant",
                element(&claims.equation_discriminant),
            ),
            ("supersingular", claims.supersingular.map(Value::from)),
            ("anomalous", claims.anomalous.map(Value::from)),
            ("glv", claims.glv.as_ref().map(glv)),
            ("design", self.design.clone().map(Value::from)),
        ]
        .into_iter()
    }

    fn element(&self, coordinates: &[Integer]) -> Value {
        let is_extension = self.modulus.is_some() || self.degree.is_some_and(|n| n > 1);
        match coordinates {
            [only] if !is_extension => integer(only),
            all => integers(all),
        }
    }

    fn polynomial(&self, coefficients: &[Element]) -> Value {
        coefficients.iter().map(|c| self.element(c)).collect()
    }

    fn point(&self, point: &Point) -> Value {
        let named = |all: &[Element]| {
            let values = all.iter().map(|c| Some(self.element(c)));
            Vec::from_iter(["x", "y", "z"].into_iter().zip(values))
        };
        let coordinates = match &point.coordinates {
            Coordinates::Affine(all) => named(all),
            Coordinates::Projective(all) => named(all),
            Coordinates::Compressed { x, y_is_odd } => vec![
                ("x", Some(self.element(x))),
                ("y_is_odd", y_is_odd.map(Value::from)),
            ],
            Coordinates::Mumford([u, v]) => vec![
                ("u", Some(self.polynomial(u))),
                ("v", Some(self.polynomial(v))),
            ],
        };
        object(coordinates.into_iter().chain([
            ("order", point.order.as_ref().map(integer)),
            ("cofactor", point.cofactor.as_ref().map(integer)),
        ]))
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
