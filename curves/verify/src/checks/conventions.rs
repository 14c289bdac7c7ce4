//! What a record means if it follows the convention of another tool.
//!
//! A convention is adopted, with a check that says so, where the record can mean nothing else. Any
//! other is tried only once the record is refuted, and the refutation names it if it makes every
//! claim true.

use std::borrow::Cow;

use rug::Integer;
use twocycle_algebra::extension::with_field;
use twocycle_algebra::field::Field;
use twocycle_algebra::{Interval, Verdict};
use twocycle_arith::Prime;

use super::checker::{Checker, Stop};
use super::equation::Equation;
use super::model::Model;
use crate::record::{Coordinates, Element, Form, Point};
use crate::{Curve, CurveRecord};

impl Checker<'_> {
    /// Checks one curve. There is no [`Curve`] where several Weil polynomials fit.
    pub(super) fn curve(
        &mut self,
        record: &CurveRecord,
        characteristic: Prime,
        mut subgroup: Option<Prime>,
    ) -> Result<Option<Curve>, Stop> {
        let model = self.model(record, characteristic)?;
        let record = self.adopt(record, &model, subgroup.as_ref());
        subgroup = subgroup.or_else(|| self.adopted_subgroup(&record));
        let outcome = self.claims(&record, model.clone(), subgroup.clone());
        if let Err(Stop::Refuted) = outcome {
            let key = self.checks.last().map_or("", |check| check.name);
            let mut readings = other_readings(&record, &model, key).into_iter();
            let found = readings.find(|(_, other)| self.accepts(other, &model, subgroup.as_ref()));
            if let Some(((condition, _), check)) = found.zip(self.checks.last_mut()) {
                check.detail += &format!("; the curve passes every check if {condition}");
            }
        }
        outcome
    }

    /// Applies the conventions of OpenSSL and SEC 1, where the record as it stands is impossible.
    fn adopt<'r>(
        &mut self,
        stated: &'r CurveRecord,
        model: &Model,
        subgroup: Option<&Prime>,
    ) -> Cow<'r, CurveRecord> {
        let mut record = Cow::Borrowed(stated);
        if stated.cofactor.as_ref().is_some_and(Integer::is_zero) {
            record.to_mut().cofactor = None;
            let detail = "a cofactor of 0 is read as unknown, as in OpenSSL";
            self.note("convention", Verdict::Proved, detail);
        }
        if is_order_of_generator(&record, model, subgroup) {
            let record = record.to_mut();
            let order = record.order.take().unwrap_or_default();
            self.note(
                "convention",
                Verdict::Proved,
                format_args!(
                    "the order {order} is too small for the group, so it is read as the \
                     generator's, as in SEC 1"
                ),
            );
            record.state_order_of_generator(order);
        }
        record
    }

    /// The subgroup that [`Self::adopt`] may have put in the record, which is known to be prime.
    fn adopted_subgroup(&mut self, record: &CurveRecord) -> Option<Prime> {
        self.prime("subgroup", record.subgroup.as_ref()?).ok()
    }

    /// Whether another reading of a refuted record passes every check.
    fn accepts(&self, other: &CurveRecord, stated: &Model, subgroup: Option<&Prime>) -> bool {
        let mut checker = Checker::new(self.control);
        let Ok(mut model) = checker.model(other, stated.size.characteristic().clone()) else {
            return false;
        };
        // A cycle fixes the subgroup, whereas a reading of a lone curve may change it.
        let own = other.subgroup.as_ref().and_then(|r| Prime::new(r).ok());
        let subgroup = self.side.map_or(own, |_| subgroup.cloned());
        // Most readings fail at the generator, which costs far less than the order.
        checker.smoothness(&mut model).is_ok()
            && has_generator_on_curve(other, &model)
            && checker.claims(other, model, subgroup).is_ok()
    }
}

/// Whether `order` is below the Hasse–Weil interval, and something in the record shows that it
/// divides an order in it. `subgroup` is the record's own, or the one that its cycle fixes.
fn is_order_of_generator(record: &CurveRecord, model: &Model, subgroup: Option<&Prime>) -> bool {
    let Some(order) = record.order.as_ref().filter(|&order| *order > 1) else {
        return false;
    };
    let interval = Interval::new(&model.size, model.genus);
    let generator = record.claims.generator.as_ref();
    let others = [
        subgroup.map(Prime::get),
        generator.and_then(|g| g.order.as_ref()),
    ];
    let is_unopposed = others.into_iter().flatten().all(|other| other == order);
    if order >= interval.min_order() || !is_unopposed {
        return false;
    }
    match &record.cofactor {
        Some(cofactor) => interval.contains(&Integer::from(order * cofactor)),
        None => {
            let last = Integer::from(interval.max_order() / order) * order;
            let is_only = interval.contains(&last) && !interval.contains(&(last - order));
            generator.is_some() && is_only
        }
    }
}

fn has_generator_on_curve(record: &CurveRecord, model: &Model) -> bool {
    record.claims.generator.as_ref().is_none_or(|point| {
        with_field!(model.size, model.modulus.as_deref(), |field| {
            let equation = Equation::new(&field, record);
            equation.locate(&point.coordinates).is_some()
        })
    })
}

/// The record as each convention would have it, with a clause that describes the convention. `key`
/// is the check that failed.
fn other_readings(record: &CurveRecord, model: &Model, key: &str) -> Vec<(String, CurveRecord)> {
    let mut readings = Vec::new();
    let mut read = |condition: &str, change: &dyn Fn(&mut CurveRecord)| {
        let mut other = record.clone();
        change(&mut other);
        if other != *record {
            readings.push((condition.to_owned(), other));
        }
    };
    let is_of_points = ["generator", "points"].contains(&key);
    let is_of_order = ["order", "cofactor", "subgroup", "trace", "weil"].contains(&key);
    if key == "weil" {
        let condition = "weil is reversed; as it stands it is the L-polynomial, or starts at the \
                         highest coefficient";
        read(condition, &|r| r.weil.iter_mut().for_each(|w| w.reverse()));
    }
    if key == "trace" {
        read("the trace has the other sign", &|r| {
            r.claims.trace = r.claims.trace.take().map(|trace| -trace);
        });
    }
    if is_of_order {
        orders(record, &mut read);
    }
    if is_of_points {
        read("x and y are swapped", &|r| {
            for point in points(r) {
                if let Coordinates::Affine(both) = &mut point.coordinates {
                    both.reverse();
                }
            }
        });
    }
    if is_of_points || is_of_order {
        elements(model, is_of_points, &mut read);
        equations(record, model, &mut read);
    }
    readings
}

/// Adds a reading, given its description and the change that it makes.
type Read<'a> = dyn FnMut(&str, &dyn Fn(&mut CurveRecord)) + 'a;

/// The readings that take the order of a subgroup for that of the group, or the other way round.
fn orders(record: &CurveRecord, read: &mut Read) {
    let Some(order) = record.order.as_ref().filter(|&order| *order > 1) else {
        return;
    };
    if record.subgroup.iter().all(|subgroup| subgroup == order) && Prime::new(order).is_ok() {
        read("that is the order of a subgroup, as in SEC 1", &|r| {
            r.subgroup = r.order.take();
        });
    }
    let of_generator = (record.claims.generator.as_ref()).and_then(|point| point.order.as_ref());
    let Some(n) = of_generator.filter(|&n| *n > 0 && order.is_divisible(n) && n != order) else {
        return;
    };
    let h = Integer::from(order / n);
    let share = n.is_divisible(&h).then(|| Integer::from(n / &h));
    for own in share.iter().chain([n]) {
        let condition = format!(
            "{n} is the order of the whole group, so that its product with the cofactor is {h} \
             times too large, and the generator has order {own}"
        );
        read(&condition, &|r| {
            (r.order, r.subgroup, r.cofactor) = (Some(n.clone()), None, None);
            (r.claims.generator.iter_mut()).for_each(|point| point.order = Some(own.clone()));
        });
    }
}

/// The readings that store an element of the field in another way. Each is tried on the points
/// alone, and on the equation too.
fn elements(model: &Model, is_of_points: bool, read: &mut Read) {
    let prime = model.size.characteristic().get();
    let mut each = |how: &str, change: &dyn Fn(&mut Element)| {
        if is_of_points {
            read(&format!("the points' coordinates are {how}"), &|r| {
                coordinates(r).for_each(change);
            });
        }
        read(&format!("all elements of the field are {how}"), &|r| {
            coordinates(r).for_each(change);
            parameters(r).for_each(change);
        });
    };
    let degree = model.size.degree() as usize;
    if degree > 1 {
        each(
            "written with their coefficients swapped, the highest first",
            &|c| {
                // An element with fewer coordinates was not written by such a tool.
                if c.len() == degree {
                    c.reverse();
                }
            },
        );
    }
    let mut sizes = [64, 32]
        .map(|word| prime.significant_bits().next_multiple_of(word))
        .to_vec();
    sizes.dedup();
    for bits in sizes {
        let inverse = (Integer::from(1) << bits).invert(prime).unwrap_or_default();
        let how = format!("Montgomery residues, to be divided by 2^{bits}");
        each(&how, &|element| {
            for c in element {
                *c = (c.clone() * &inverse).modulo(prime);
            }
        });
    }
}

/// The readings that give the parameters of the equation another meaning.
fn equations(record: &CurveRecord, model: &Model, read: &mut Read) {
    match (record.claims.form, &record.claims.a, &record.claims.d) {
        (Form::Weierstrass, ..) => {
            read("f starts at its highest coefficient", &|r| r.f.reverse());
            if model.is_stated_short {
                read(
                    "a and b are those of the Montgomery curve by² = x³ + ax² + x",
                    &|r| {
                        let mut f = std::mem::take(&mut r.f).into_iter();
                        (r.claims.form, r.claims.b, r.claims.a) =
                            (Form::Montgomery, f.next(), f.next());
                    },
                );
            }
        }
        (form, Some(a), Some(d)) if form.is_edwards() => {
            for (sign, quotient) in [(1, "d/a"), (-1, "−d/a")] {
                let scaled = with_field!(model.size, model.modulus.as_deref(), |field| {
                    scaled_d(&field, sign, a, d)
                });
                let condition =
                    format!("the curve is the isomorphic one with a = {sign} and {quotient} for d");
                read(&condition, &|r| {
                    if scaled.is_some() {
                        (r.claims.a, r.claims.d) = (Some(vec![sign.into()]), scaled.clone());
                    }
                });
            }
        }
        _ => {}
    }
}

/// The d of the Edwards curve with a = `sign`, if scaling x leads to one.
fn scaled_d<F: Field>(field: &F, sign: i64, a: &Element, d: &Element) -> Option<Element> {
    let ratio = field.mul(&field.integer(sign), &field.inverse(&field.element(a))?);
    (field.is_square(&ratio)).then(|| field.coordinates(&field.mul(&ratio, &field.element(d))))
}

fn points(record: &mut CurveRecord) -> impl Iterator<Item = &mut Point> {
    let claims = &mut *record.claims;
    claims.generator.iter_mut().chain(&mut claims.points)
}

fn coordinates(record: &mut CurveRecord) -> impl Iterator<Item = &mut Element> {
    points(record).flat_map(|point| point.coordinates.elements_mut())
}

/// The elements that a tool stores for the equation. The leading coefficient of f is left out.
fn parameters(record: &mut CurveRecord) -> impl Iterator<Item = &mut Element> {
    let claims = &mut *record.claims;
    let named = [&mut claims.a, &mut claims.b, &mut claims.c, &mut claims.d];
    (record.f.iter_mut().rev().skip(1)).chain(named.into_iter().flatten())
}
