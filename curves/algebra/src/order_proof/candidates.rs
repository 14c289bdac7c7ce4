//! Lists the few Weil polynomials that a curve can have, from random elements of its group.
//!
//! A number N that kills every element need not be the order of the group. But the order of any
//! subgroup divides the group's order. So we generate a subgroup from random elements, using the
//! prime factors of N to find its exact order, until few multiples of that order lie in the
//! Hasse–Weil interval. The true Weil polynomial has one of those multiples as its order.

use rug::Integer;
use rug::ops::DivRounding;

use super::budget::RoundBudget;
use super::finding::{OrderError, OrderQuery};
use super::lagrange::Subgroup;
use super::{Limit, MAX_SEARCHED_BITS, baby_step_giant_step};
use crate::factor::Factors;
use crate::field::Random;
use crate::{Divisor, Field, Genus, Interval, Jacobian, WeilPolynomial};

/// An order that cannot be proved is tested on at least this many elements.
pub(super) const LEAST_ELEMENTS: u32 = 4;

/// Points are counted over fields up to this size. Above it, no possible order divides another.
pub(super) const COUNTED_UP_TO: u32 = 133;

/// Weil polynomials that fit a group.
pub(super) struct Candidates {
    pub(super) candidates: Vec<WeilPolynomial>,
    /// Whether all others are ruled out.
    pub(super) is_complete: bool,
    /// The probable primes that this rests on.
    pub(super) primes: Vec<Integer>,
}

impl Candidates {
    /// The candidates for `group`. Its field must be larger than [`COUNTED_UP_TO`].
    pub(super) fn of_group<F: Field>(
        group: &Jacobian<F>,
        interval: &Interval,
        query: OrderQuery,
    ) -> Result<Self, OrderError> {
        assert!(
            group.field().size() > COUNTED_UP_TO,
            "the field is too small"
        );
        let width = Integer::from(interval.max_order() - interval.min_order());
        let mut builder = SubgroupBuilder {
            group,
            interval,
            query,
            width,
            subgroup: Subgroup::new(group),
        };
        let mut random = Random::new(0);
        let mut x = group.sample(&mut random);
        let mut multiple = match query.order {
            Some(order) => Factors::new(order, query.subgroup),
            None => builder.search(&x)?,
        };
        let mut orders = None;
        for budget in RoundBudget::rounds(interval) {
            query.control.advance(1)?;
            builder.add_generator(&x, &mut multiple, budget)?;
            orders = builder.few_multiples(&builder.subgroup.order());
            orders = orders.or_else(|| {
                builder
                    .is_only_multiple(&x, &mut multiple, budget)
                    .then(|| vec![multiple.value().clone()])
            });
            let is_stuck =
                || budget.is_maximal && builder.few_multiples(&multiple.factored_part()).is_none();
            if orders.is_some() || budget.round + 1 >= LEAST_ELEMENTS && is_stuck() {
                break;
            }
            x = group.sample(&mut random);
        }
        let is_complete = orders.is_some();
        let orders = orders.unwrap_or_else(|| vec![multiple.value().clone()]);
        Ok(Self {
            candidates: orders
                .iter()
                .flat_map(|order| interval.weil_polynomials(order))
                .collect(),
            is_complete,
            primes: builder.subgroup.primes().cloned().collect(),
        })
    }
}

/// A subgroup that is being generated from random elements, with the claims about the whole group.
struct SubgroupBuilder<'a, F: Field> {
    group: &'a Jacobian<F>,
    interval: &'a Interval,
    query: OrderQuery<'a>,
    /// The greatest difference of two orders.
    width: Integer,
    subgroup: Subgroup<'a, F>,
}

impl<F: Field> SubgroupBuilder<'_, F> {
    /// Adds `x` to the subgroup. If `multiple` does not kill `x`, a claimed order is refuted. If no
    /// order is claimed, `multiple` is replaced by a number that does kill `x`.
    fn add_generator(
        &mut self,
        x: &Divisor<F::Element>,
        multiple: &mut Factors,
        budget: RoundBudget,
    ) -> Result<(), OrderError> {
        loop {
            if self.few_multiples(&multiple.factored_part()).is_none()
                || budget.round > 0 && !budget.is_maximal
            {
                multiple.refine(budget.steps);
            }
            if budget.allows_ecm() {
                multiple.refine_by_ecm(|factors| {
                    self.few_multiples(&factors.factored_part()).is_some()
                });
            }
            if self
                .subgroup
                .add_generator(x, multiple, &self.width, budget.operations())
            {
                return Ok(());
            }
            if let Some(order) = self.query.order {
                return Err(OrderError::Refuted(format!(
                    "{order} does not kill a random element"
                )));
            }
            *multiple = self.search(x)?;
        }
    }

    /// The least integer in the interval that kills `x`, and is a multiple of the orders of both
    /// the subgroup generated so far and the claimed subgroup.
    fn search(&self, x: &Divisor<F::Element>) -> Result<Factors, OrderError> {
        let (group, subgroup) = (self.group, self.query.subgroup);
        let claimed = subgroup.map_or(Integer::ONE, |prime| prime.get());
        let step = self.subgroup.order().lcm(claimed);
        let count = (Integer::from(&self.width / &step) + 1u32).to_u64();
        let count = count
            .filter(|&count| count <= 1 << MAX_SEARCHED_BITS)
            .ok_or(Limit::Candidates)?;
        let first = self.first_multiple(&step);
        let target = group.neg(&group.multiply(x, &first));
        let found = baby_step_giant_step::solve(group, &[group.multiply(x, &step)], &target, count);
        match found.map(|steps| first + step * steps[0]) {
            Some(order) if self.interval.contains(&order) => Ok(Factors::new(&order, subgroup)),
            _ => Err(OrderError::Refuted(format!(
                "no multiple of {claimed} in the Hasse–Weil interval kills a random element"
            ))),
        }
    }

    /// The multiples of `divisor` in the interval, if they are few enough for the quadratic twist
    /// to decide between them.
    fn few_multiples(&self, divisor: &Integer) -> Option<Vec<Integer>> {
        // A point of greatest order on an elliptic curve has order at least √Q − 1.
        let few = if self.interval.genus() == Genus::One {
            5
        } else {
            1
        };
        let multiples = std::iter::successors(Some(self.first_multiple(divisor)), |order| {
            Some(order.clone() + divisor)
        });
        let orders: Vec<_> = multiples
            .take_while(|order| self.interval.contains(order))
            .take(few + 1)
            .collect();
        (orders.len() <= few).then_some(orders)
    }

    fn first_multiple(&self, divisor: &Integer) -> Integer {
        Integer::from(self.interval.min_order().div_ceil(divisor)) * divisor
    }

    /// For a `multiple` that could not be factored, tests by baby-step giant-step whether it is the
    /// only multiple of the subgroup's order in the interval that kills `x`. If there is another,
    /// their difference is used to factor `multiple` further.
    fn is_only_multiple(
        &self,
        x: &Divisor<F::Element>,
        multiple: &mut Factors,
        budget: RoundBudget,
    ) -> bool {
        let (group, divisor) = (self.group, self.subgroup.order());
        let gaps = Integer::from(&self.width / &divisor);
        let has_stalled = multiple.unfactored() != 1 && multiple.value().is_divisible(&divisor);
        let Some(gaps) = gaps
            .to_u64()
            .filter(|_| has_stalled && baby_step_giant_step::cost(1, &gaps) <= budget.operations())
        else {
            return false;
        };
        let y = group.multiply(x, &divisor);
        let Some(steps) =
            baby_step_giant_step::solve(group, std::slice::from_ref(&y), &group.neg(&y), gaps)
        else {
            return true;
        };
        multiple.split_by(&(steps[0] + 1).into());
        false
    }
}
