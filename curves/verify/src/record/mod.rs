//! Records: what a file claims about a curve or a cycle, before anything is checked.
//!
//! Each format has a file of its own, and all of them are read into the same [`Record`]. Reading
//! checks the form alone. Whether the claims hold is decided by verification.

mod claims;
mod ecgen;
mod equation;
mod error;
pub mod expression;
mod native;
mod node;
mod notation;
mod pbc;
mod point;
mod read;
mod stated;
mod std_curves;
mod stray;
#[cfg(test)]
mod tests;
mod unique;
mod write;

use rug::Integer;
use serde_json::{Map, Value};

pub(crate) use self::claims::{Claims, Coordinates, Element, Form, Glv, Point, UnknownKeys};
pub use self::error::RecordError;
pub use self::stated::{Stated, StatedElement};
use crate::{Curve, Cycle, Side};

/// The value of a record's `format` key.
const FORMAT: &str = "twocycle/1";

/// One line of a file of curves. It parses from JSON and displays as JSON, also through serde.
///
/// It also parses from a curve in the JSON of std-curves or ecgen, and from a parameter file of
/// PBC. It then displays as the same claims in twocycle's own format. Elements, polynomials and the
/// `equation` may be written as expressions.
///
/// ```
/// use twocycle_curves::Record;
///
/// let record: Record = r#"{"characteristic": 37, "f": [2, 1, 0, 1]}"#.parse()?;
/// let line = r#"{"format":"twocycle/1","characteristic":"37","f":["2","1","0","1"]}"#;
/// assert_eq!(record.to_string(), line);
/// # Ok::<(), twocycle_curves::RecordError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(clippy::large_enum_variant, reason = "most records are cycles")]
pub enum Record {
    /// A single curve.
    Curve(CurveRecord),
    /// Two primes and two curves.
    Cycle(CycleRecord),
}

/// Claims about a curve y² = f(x). What is `None` was not stated.
///
/// A record that was parsed keeps its other claims too, such as `h`, `generator` and `trace`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct CurveRecord {
    /// Free text.
    pub name: Option<String>,
    /// The prime of the field. A side of a cycle may leave it out.
    pub characteristic: Option<Integer>,
    /// The degree of the field.
    pub degree: Option<u32>,
    /// The monic polynomial that defines an extension field, the lowest coefficient first.
    pub modulus: Option<Vec<Integer>>,
    /// 1 or 2.
    pub genus: Option<u32>,
    /// The coefficients of f, the lowest first, each as its coordinates over the prime field.
    /// It is empty for a curve in Montgomery or Edwards form.
    pub f: Vec<Vec<Integer>>,
    /// The Weil polynomial, the lowest coefficient first.
    pub weil: Option<Vec<Integer>>,
    /// The order of the group.
    pub order: Option<Integer>,
    /// The prime order of a subgroup.
    pub subgroup: Option<Integer>,
    /// The order of the group divided by that of the subgroup.
    pub cofactor: Option<Integer>,
    pub(crate) claims: Box<Claims>,
    /// As in a [`CycleRecord`]. A side of a cycle has none.
    pub(crate) design: Option<Map<String, Value>>,
    pub(crate) unknown: UnknownKeys,
}

/// Claims about a cycle. What is `None` was not stated.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct CycleRecord {
    /// Free text.
    pub name: Option<String>,
    /// The first prime.
    pub p: Integer,
    /// The second prime.
    pub q: Integer,
    /// The order of p modulo q. `Some(None)` claims that it is above
    /// [`MAX_ORDER`](twocycle_arith::MAX_ORDER).
    pub k: Option<Option<u32>>,
    /// The order of q modulo p, likewise.
    pub k_prime: Option<Option<u32>>,
    /// The curve in characteristic p.
    pub over_p: CurveRecord,
    /// The curve in characteristic q.
    pub over_q: CurveRecord,
    /// The CM discriminant of one side or both.
    pub(crate) discriminant: Option<Integer>,
    /// The request of `design` that gave this cycle, which only `twocycle-design` can read.
    pub(crate) design: Option<Map<String, Value>>,
    pub(crate) unknown: UnknownKeys,
}

impl Record {
    /// The record's `name`, which is free text.
    pub fn name(&self) -> Option<&str> {
        match self {
            Self::Curve(curve) => curve.name.as_deref(),
            Self::Cycle(cycle) => cycle.name.as_deref(),
        }
    }

    /// The key `design`.
    #[doc(hidden)]
    pub fn design(&self) -> Option<&Map<String, Value>> {
        match self {
            Self::Curve(curve) => curve.design.as_ref(),
            Self::Cycle(cycle) => cycle.design.as_ref(),
        }
    }

    /// Sets the key `design`.
    #[doc(hidden)]
    #[must_use]
    pub fn with_design(mut self, design: Option<Map<String, Value>>) -> Self {
        match &mut self {
            Self::Curve(curve) => curve.design = design,
            Self::Cycle(cycle) => cycle.design = design,
        }
        self
    }

    /// The claims about the curve on one side of a cycle, or about the only curve.
    #[doc(hidden)]
    pub fn curve(&self, side: Option<Side>) -> &CurveRecord {
        match (self, side) {
            (Self::Curve(curve), _) => curve,
            (Self::Cycle(cycle), Some(Side::OverQ)) => &cycle.over_q,
            (Self::Cycle(cycle), _) => &cycle.over_p,
        }
    }
}

impl From<&Curve> for CurveRecord {
    fn from(curve: &Curve) -> Self {
        Self {
            characteristic: Some(curve.field.characteristic().get().clone()),
            degree: Some(curve.field.degree()),
            modulus: curve.modulus.clone(),
            genus: Some(curve.genus().get()),
            f: curve.f.clone(),
            weil: Some(curve.weil.coefficients()),
            order: Some(curve.order()),
            subgroup: curve.subgroup.clone().map(Integer::from),
            cofactor: curve.cofactor(),
            claims: Box::new(Claims {
                generator: stated_generator(curve),
                ..Claims::default()
            }),
            ..Self::default()
        }
    }
}

/// The generator that a curve keeps from its record: a point in genus 1, and a divisor in genus 2.
fn stated_generator(curve: &Curve) -> Option<Point> {
    let stated = curve.stated_generator.as_ref()?;
    let coordinates = match (curve.f.len(), &stated.mumford) {
        (4, [u, v]) if u.len() == 2 => {
            let prime = curve.field.characteristic().get();
            let x = u[0].iter().map(|c| Integer::from(-c).modulo(prime));
            Coordinates::Affine([x.collect(), v[0].clone()])
        }
        (_, mumford) => Coordinates::Mumford(mumford.clone()),
    };
    let is_subgroups = curve.subgroup().is_some_and(|r| *r.get() == stated.order);
    Some(Point {
        order: (stated.is_order_known && !is_subgroups).then(|| stated.order.clone()),
        ..coordinates.into()
    })
}

impl From<&Curve> for Record {
    fn from(curve: &Curve) -> Self {
        Self::Curve(curve.into())
    }
}

impl From<&Cycle> for Record {
    fn from(cycle: &Cycle) -> Self {
        let pair = cycle.pair();
        Self::Cycle(CycleRecord {
            p: pair.p().get().clone(),
            q: pair.q().get().clone(),
            k: Some(pair.k()),
            k_prime: Some(pair.k_prime()),
            over_p: cycle.curve(Side::OverP).into(),
            over_q: cycle.curve(Side::OverQ).into(),
            ..CycleRecord::default()
        })
    }
}
