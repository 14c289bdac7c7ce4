//! Decides whether a curve meets a description, which may leave its shape and its order open.
//!
//! The order and the trace together determine the Weil polynomial, so a description can name one
//! isogeny class.

use rug::Integer;
use rug::ops::Pow;
use twocycle_algebra::{
    FieldSize, Genus, Interval, Kind, MAX_DEGREE, MAX_FIELD_BITS, Occurrence, Ruling, Shape,
    WeilPolynomial,
};
use twocycle_arith::Prime;

use crate::{ConstructError, Failure};

/// What a user states about a curve, besides its characteristic and its subgroup.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Description {
    /// The genus.
    pub genus: Option<Genus>,
    /// The degree of the field.
    pub degree: Option<u32>,
    /// The order of the group, divided by that of the subgroup. It is positive.
    pub cofactor: Option<Integer>,
    /// The trace of Frobenius.
    pub trace: Option<Integer>,
    /// Ordinary or supersingular. Without it, the curve may have any p-rank.
    pub kind: Option<Kind>,
    /// Whether the curve must be absolutely simple.
    pub is_simple: bool,
}

/// The best verdict on the curves that a [`Description`] allows, and the case that has it.
#[derive(Clone, Debug)]
pub struct Existence {
    /// The verdict and its rule.
    pub ruling: Ruling,
    /// The field and the genus, unless they are open and no interval holds the order.
    pub interval: Option<Interval>,
    /// The cofactor, unless it is open and no Weil polynomial fits.
    pub cofactor: Option<Integer>,
    /// The Weil polynomials of that cofactor that fit the description.
    pub classes: Vec<WeilPolynomial>,
}

impl Existence {
    /// A class that has the verdict.
    pub(super) fn best_class(&self) -> Option<&WeilPolynomial> {
        let field = self.interval.as_ref()?.field();
        (self.classes.iter()).find(|weil| weil.ruling(field) == self.ruling)
    }
}

impl Description {
    /// Whether such a curve exists. Of the cases with the best verdict, the result has the least
    /// shape. Where the shapes have no bound and none within the limits has a curve, this is an
    /// error, since a larger one may have.
    pub fn existence(
        &self,
        characteristic: &Prime,
        subgroup: &Prime,
    ) -> Result<Existence, ConstructError> {
        let intervals = self.intervals(characteristic, subgroup)?;
        let best = self.best(
            intervals.map(|interval| self.within(interval.simple_only(self.is_simple), subgroup)),
        );
        let best = best.unwrap_or_else(|| {
            self.no_class(
                None,
                "the order lies in the Hasse–Weil interval of no such field",
            )
        });
        let is_bounded = self.degree.is_some() || self.cofactor.is_some();
        if is_bounded || best.ruling.occurrence().has_curve() {
            return Ok(best);
        }
        Err(Failure::OutOfReach.because(format_args!(
            "not found: no such curve is known within the limits of degree {MAX_DEGREE} and of \
             {MAX_FIELD_BITS} bits for a field"
        )))
    }

    /// The intervals of the shapes that may hold the curve, the least first. Those of a stated
    /// order are all there, even if they are past the limits.
    fn intervals<'a>(
        &'a self,
        characteristic: &'a Prime,
        subgroup: &Prime,
    ) -> Result<Box<dyn Iterator<Item = Interval> + 'a>, ConstructError> {
        let allows = |genus: &Genus| self.genus.is_none_or(|stated| stated == *genus);
        let genera = Genus::BOTH.into_iter().filter(allows);
        let mut intervals = Vec::new();
        match (self.degree, &self.cofactor) {
            (Some(degree), _) => {
                let field = FieldSize::new(characteristic.clone(), degree)?;
                intervals.extend(genera.map(|genus| Interval::new(&field, genus)));
            }
            (None, Some(cofactor)) => {
                let order = Integer::from(cofactor * subgroup.get());
                intervals.extend(genera.flat_map(|genus| {
                    Interval::degrees_near(characteristic, genus, &order).map(move |degree| {
                        Interval::new(&FieldSize::unlimited(characteristic.clone(), degree), genus)
                    })
                }));
            }
            (None, None) => {
                let shapes = Shape::all().filter(move |shape| allows(&shape.genus()));
                return Ok(Box::new(shapes.filter_map(|shape| {
                    let field = FieldSize::new(characteristic.clone(), shape.degree()).ok()?;
                    Some(Interval::new(&field, shape.genus()))
                })));
            }
        }
        // A stated shape is kept whatever the order, so that the verdict can name it.
        let is_open = self.genus.is_none() || self.degree.is_none();
        if let Some(cofactor) = self.cofactor.as_ref().filter(|_| is_open) {
            let order = Integer::from(cofactor * subgroup.get());
            intervals.retain(|interval| interval.contains(&order));
        }
        intervals.sort_by_key(|interval| interval.genus().get() * interval.field().degree());
        Ok(Box::new(intervals.into_iter()))
    }

    /// The best case of one shape.
    fn within(&self, interval: Interval, subgroup: &Prime) -> Existence {
        let case = |cofactor: Integer| {
            let order = Integer::from(&cofactor * subgroup.get());
            let classes = interval.weil_polynomials(&order);
            let classes = Vec::from_iter(classes.filter(|weil| self.allows(weil)));
            Some(Existence {
                ruling: interval.best_ruling(classes.iter().cloned())?,
                interval: Some(interval.clone()),
                cofactor: Some(cofactor),
                classes,
            })
        };
        let best = match (&self.cofactor, self.kind, &self.trace) {
            (Some(cofactor), ..) => case(cofactor.clone()),
            (_, Some(Kind::Supersingular), _) => {
                let orders = supersingular_orders(&interval);
                let multiples = orders.filter(|order| order.is_divisible(subgroup));
                self.best(multiples.filter_map(|order| case(order / subgroup.get())))
            }
            // Of two consecutive multiples, ℓ divides the middle coefficient of at most one, so a
            // long range ends at an ordinary class after a few steps.
            (.., trace) => {
                let orders = match trace {
                    Some(trace) => interval.narrowed_to(trace),
                    None => Some(interval.clone()),
                };
                let cofactors = orders.map(|orders| orders.cofactors(subgroup));
                cofactors.and_then(|all| self.best(all.nearest_first().filter_map(case)))
            }
        };
        best.unwrap_or_else(|| {
            let rule = self.why_no_class(&interval, subgroup);
            self.no_class(Some(interval.clone()), rule)
        })
    }

    fn allows(&self, weil: &WeilPolynomial) -> bool {
        (self.trace.as_ref()).is_none_or(|trace| weil.trace() == *trace)
            && self.kind.is_none_or(|kind| weil.kind() == Some(kind))
    }

    /// The first of the cases with the best verdict. It stops at one that none could improve on.
    fn best(&self, cases: impl Iterator<Item = Existence>) -> Option<Existence> {
        let rank = |case: &Existence| match case.ruling.occurrence() {
            Occurrence::Ordinary => 0,
            Occurrence::NonOrdinary => u8::from(self.kind.is_none()),
            Occurrence::Unknown => 2,
            Occurrence::NoJacobian => 3,
            Occurrence::Impossible => 4 + u8::from(case.classes.is_empty()),
        };
        let mut best: Option<Existence> = None;
        for case in cases {
            if rank(&case) == 0 {
                return Some(case);
            }
            best = best.filter(|best| rank(best) <= rank(&case)).or(Some(case));
        }
        best
    }

    fn why_no_class(&self, interval: &Interval, subgroup: &Prime) -> &'static str {
        let order = (self.cofactor.as_ref()).map(|h| Integer::from(h * subgroup.get()));
        match (order, &self.trace, self.kind) {
            (Some(order), ..) if !interval.contains(&order) => {
                "it lies outside the Hasse–Weil interval"
            }
            (None, ..) if interval.clone().cofactors(subgroup).range().is_none() => {
                "the Hasse–Weil interval holds no multiple of the subgroup"
            }
            _ if interval.is_simple_only() => "no absolutely simple class fits the description",
            (Some(_), None, None) => "no Weil polynomial has this order",
            (Some(_), Some(_), None) => "no Weil polynomial has this order and this trace",
            (Some(_), None, _) => "no Weil polynomial of this kind has this order",
            (Some(_), ..) => "no Weil polynomial of this kind has this order and this trace",
            (None, None, None) => "no Weil polynomial has this subgroup",
            (None, Some(_), None) => "no Weil polynomial has this subgroup and this trace",
            (None, None, _) => "no Weil polynomial of this kind has this subgroup",
            (None, ..) => "no Weil polynomial of this kind has this subgroup and this trace",
        }
    }

    fn no_class(&self, interval: Option<Interval>, rule: &'static str) -> Existence {
        Existence {
            ruling: Occurrence::Impossible.because(rule),
            interval,
            cofactor: self.cofactor.clone(),
            classes: Vec::new(),
        }
    }
}

/// A short list of integers that includes the order of every supersingular class. In the Weil polynomial
/// of such a class, ℓ^⌈n/2⌉ divides a and Q divides b, while |a| ≤ 4√Q and −2Q ≤ b ≤ 6Q.
fn supersingular_orders(interval: &Interval) -> impl Iterator<Item = Integer> {
    let (field, q) = (interval.field(), interval.field().get());
    let root = Integer::from((field.characteristic().get()).pow(field.degree().div_ceil(2)));
    let (step, middles) = match interval.genus() {
        Genus::One => (root, 0..=0),
        Genus::Two => (root * Integer::from(q + 1), -2..=6),
    };
    (-4..=4).flat_map(move |i: i32| {
        let base = Integer::from(&step * i) + interval.centre();
        (middles.clone()).map(move |j: i32| Integer::from(q * j) + &base)
    })
}
