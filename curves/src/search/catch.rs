//! From a match in the lanes to a curve whose order is proved.
//!
//! A match says only that some order kills one point. The curve is drawn again in plain
//! arithmetic, and the verifier decides.

use rug::Integer;

use super::batch::Match;
use super::chain::Chain;
use super::jobs::Draw;
use super::lanes::{Arithmetic, Plain};
use crate::field::{Field, Random, with_field};
use crate::goal::Goal;
use crate::verify::{Confirmation, confirm};
use crate::{Curve, Genus};

/// What is needed to follow up a match.
pub(super) struct Catch<'a> {
    pub(super) goal: &'a Goal,
    pub(super) chain: &'a Chain,
    pub(super) arithmetic: &'a Arithmetic,
    pub(super) draw: Draw,
}

impl Catch<'_> {
    /// The curve of this trial or its twist, if either meets the goal.
    pub(super) fn land(&self, found: Match) -> Option<Curve> {
        with_field!(self.goal.field(), self.arithmetic.modulus(), |field| self
            .land_in(Plain(field), found))
    }

    fn land_in<F: Field>(&self, plain: Plain<F>, found: Match) -> Option<Curve> {
        let (goal, field, modulus) = (self.goal, &plain.0, self.arithmetic.modulus());
        let (left, right) = (
            &self.chain.left[found.left].scalar,
            &self.chain.right[found.right].scalar,
        );
        let f = without_second_term(field, self.draw.polynomial(&plain, found.trial));
        let coordinates =
            |f: &[F::Element]| f.iter().map(|c| field.coordinates(c)).collect::<Vec<_>>();
        let attempt = |f: &[F::Element], order: &Integer| {
            let f = coordinates(f);
            match confirm(goal.field(), modulus, &f, order, goal.subgroup()) {
                Confirmation::Proved(weil) | Confirmation::Probable(weil)
                    if goal.accepts(&weil) =>
                {
                    Some(goal.curve(modulus, f, weil))
                }
                _ => None,
            }
        };
        let orders = [
            Integer::from(left + right).abs(),
            Integer::from(left - right).abs(),
        ];
        let mut classes = orders
            .iter()
            .flat_map(|order| goal.interval().weil_polynomials(order));
        let (mut last_direct, mut twisted) = (None, None);
        classes.find_map(|class| {
            let (order, twist) = (class.order(), class.twist());
            let is_new =
                goal.accepts(&class) && last_direct.replace(order.clone()).as_ref() != Some(&order);
            is_new.then(|| attempt(&f, &order)).flatten().or_else(|| {
                let twisted = goal
                    .accepts(&twist)
                    .then(|| twisted.get_or_insert_with(|| self.twist(field, &f)))?;
                attempt(twisted, &twist.order())
            })
        })
    }

    /// The quadratic twist by a non-square d: d·f(x) in genus 2, and the monic d³·f(x/d) in genus 1.
    fn twist<F: Field>(&self, field: &F, f: &[F::Element]) -> Vec<F::Element> {
        let d = Random::new(0).non_square(field);
        let powers = std::iter::successors(Some(field.one()), |power| Some(field.mul(power, &d)));
        let mut factors: Vec<_> = match self.draw.genus {
            Genus::One => powers.take(f.len()).collect(),
            Genus::Two => vec![d.clone(); f.len()],
        };
        factors.reverse();
        f.iter()
            .zip(&factors)
            .map(|(c, factor)| field.mul(c, factor))
            .collect()
    }
}

/// A monic f of degree d with x − c/d in place of x, where c is its second coefficient. That
/// gives the familiar y² = x³ + ax + b. In characteristic 3 there is no such form.
fn without_second_term<F: Field>(field: &F, mut f: Vec<F::Element>) -> Vec<F::Element> {
    let degree = f.len() - 1;
    if let Some(inverse) = field.inverse(&field.integer(-(degree as i64))) {
        let shift = field.mul(&f[degree - 1], &inverse);
        for i in (0..degree).flat_map(|done| (done..degree).rev()) {
            f[i] = field.add(&f[i], &field.mul(&shift, &f[i + 1]));
        }
    }
    f
}
