//! The Weil polynomial of a curve, from random elements of its group and of its twist's.
//!
//! That N kills every element does not make N the order. What is certain is that the order of a
//! subgroup divides it. So the subgroup grows until the Hasse–Weil interval has few multiples of
//! its order left. The true Weil polynomial is among theirs, and the others are struck out when
//! they fail to kill an element of the twist (Mestre's idea), or miss one of its subgroups.
//!
//! Each round draws one more element and allows four times the effort of the last.

use std::collections::HashMap;

use rug::Integer;
use rug::ops::DivRounding;

use super::finding::{Failure, Finding, Question};
use super::lagrange::Subgroup;
use super::{MAX_SEARCHED_BITS, Verdict, VerifyError, steps};
use crate::factor::{Factors, proves_prime, rho_budget};
use crate::field::Random;
use crate::{Divisor, Field, Interval, Jacobian, WeilPolynomial};

/// This many orders are few enough to list. A point of greatest order on an elliptic curve has
/// order at least √Q − 1, and so leaves at most five.
const FEW: u32 = 8;

/// A group operation costs about as much as this many steps of Pollard's rho.
const RHO_STEPS_PER_OPERATION: u64 = 16;

/// Finds the Weil polynomial of `group`, whose field has more than 133 elements: from there on, no
/// order in the interval divides another. `candidates`, if given, is known to hold the answer.
pub(super) fn weil_polynomial<F: Field + Clone>(
    group: &Jacobian<F>,
    interval: &Interval,
    question: Question,
    mut candidates: Option<Vec<WeilPolynomial>>,
) -> Result<Finding, Failure> {
    let twist = group.twist();
    let mut proof = Proof {
        group,
        twist: &twist,
        interval,
        question,
        width: Integer::from(interval.max_order() - interval.min_order()),
        subgroup: Subgroup::new(group),
        twist_subgroup: Subgroup::new(&twist),
        random: Random::new(0),
    };
    let budget = rho_budget(interval.max_order());
    let rounds = if budget >= 1 << 16 { 64 } else { 12 };
    let mut multiple = question
        .order
        .map(|order| Factors::new(order, question.subgroup));
    let mut pinned = candidates.is_some();
    for round in 0..rounds {
        question.control.advance(1)?;
        let effort = (256 << (2 * round.min(8))).min(budget);
        let x = group.sample(&mut proof.random);
        if candidates.as_ref().is_none_or(|list| !have_one_order(list)) {
            if let Some(list) = &mut candidates {
                retain_killers(group, &x, list, WeilPolynomial::order);
            }
            if candidates.is_none() || multiple.is_some() {
                let factors = proof.grow(&x, &mut multiple, effort)?;
                if candidates.is_none() {
                    candidates = proof.shortlist(&x, factors, effort);
                    pinned = candidates.is_some();
                    let stuck = effort == budget && proof.leaves_many(&factors.factored_part());
                    if !pinned && (stuck && round >= 3 || round == rounds / 2) {
                        candidates = Some(interval.weil_polynomials(factors.value()).collect());
                    }
                }
            }
        }
        if let Some(list) = &mut candidates {
            proof.strike_out(list, effort, round >= 2);
            if list.len() <= 1 {
                break;
            }
        }
    }
    proof.conclude(candidates.unwrap_or_default(), pinned)
}

struct Proof<'a, F: Field> {
    group: &'a Jacobian<F>,
    twist: &'a Jacobian<F>,
    interval: &'a Interval,
    question: Question<'a>,
    /// The greatest difference of two orders.
    width: Integer,
    subgroup: Subgroup<'a, F>,
    twist_subgroup: Subgroup<'a, F>,
    random: Random,
}

impl<F: Field> Proof<'_, F> {
    /// Grows the subgroup by `x`, and returns a multiple of the order of `x`: the claimed order,
    /// or where none is claimed, the last one found or a new one.
    fn grow<'m>(
        &mut self,
        x: &Divisor<F::Element>,
        multiple: &'m mut Option<Factors>,
        effort: u64,
    ) -> Result<&'m mut Factors, Failure> {
        loop {
            let mut factors = match multiple.take() {
                Some(factors) => factors,
                None => Factors::new(&self.search(x)?, self.question.subgroup),
            };
            if factors.factored_part() <= self.width {
                factors.refine(effort);
            }
            if self
                .subgroup
                .absorb(x, &factors, &self.width, operations(effort))
            {
                return Ok(multiple.insert(factors));
            }
            if let Some(order) = self.question.order {
                return Err(Failure::Refuted(format!(
                    "{order} does not kill a random element"
                )));
            }
        }
    }

    /// The least integer in the interval that kills `x` and is a multiple of both subgroups' orders.
    fn search(&self, x: &Divisor<F::Element>) -> Result<Integer, Failure> {
        let claimed = self
            .question
            .subgroup
            .map_or(Integer::ONE, |prime| prime.get());
        let step = self.subgroup.order().lcm(claimed);
        let count = Integer::from(&self.width / &step) + 1u32;
        let count = count
            .to_u64()
            .filter(|&count| count <= 1 << MAX_SEARCHED_BITS)
            .ok_or(VerifyError::OrderOutOfReach)?;
        let first = Integer::from(self.interval.min_order().div_ceil(&step)) * &step;
        let target = self.group.neg(&self.group.multiply(x, &first));
        let steps = steps::solve(self.group, &[self.group.multiply(x, &step)], &target, count);
        let order = steps
            .map(|steps| first + step * steps[0])
            .filter(|order| self.interval.contains(order));
        order.ok_or_else(|| {
            Failure::Refuted(format!(
                "no multiple of {claimed} in the Hasse–Weil interval kills a random element"
            ))
        })
    }

    /// The Weil polynomials of all orders that are still possible, once those are few.
    fn shortlist(
        &self,
        x: &Divisor<F::Element>,
        multiple: &mut Factors,
        effort: u64,
    ) -> Option<Vec<WeilPolynomial>> {
        let (interval, divisor) = (self.interval, self.subgroup.order());
        if !self.leaves_many(&divisor) {
            let first = Integer::from(interval.min_order().div_ceil(&divisor)) * &divisor;
            let orders = std::iter::successors(Some(first), |order| Some(order.clone() + &divisor));
            let orders = orders.take_while(|order| interval.contains(order));
            return Some(
                orders
                    .flat_map(|order| interval.weil_polynomials(&order))
                    .collect(),
            );
        }
        // Where factoring stalls, steps may show that no two multiples of the divisor kill x.
        let gaps = Integer::from(&self.width / &divisor);
        let stalled = multiple.factored_part() != *multiple.value()
            && multiple.value().is_divisible(&divisor);
        if !stalled || steps::cost(1, &gaps) > operations(effort) {
            return None;
        }
        let y = self.group.multiply(x, &divisor);
        match steps::solve(
            self.group,
            std::slice::from_ref(&y),
            &self.group.neg(&y),
            gaps.to_u64()?,
        ) {
            None => Some(interval.weil_polynomials(multiple.value()).collect()),
            Some(steps) => {
                multiple.split_by(&(steps[0] + 1).into());
                None
            }
        }
    }

    fn leaves_many(&self, divisor: &Integer) -> bool {
        divisor.clone() * FEW < self.width
    }

    /// Holds the list against the subgroup, one element of the twist, and perhaps its subgroup.
    fn strike_out(&mut self, list: &mut Vec<WeilPolynomial>, effort: u64, by_structure: bool) {
        let divisor = self.subgroup.order();
        list.retain(|weil| weil.order().is_divisible(&divisor));
        if list.len() <= 1 {
            return;
        }
        let x = self.twist.sample(&mut self.random);
        retain_killers(self.twist, &x, list, |weil| weil.twist().order());
        if let ([first, second, ..], true) = (&list[..], by_structure) {
            let mut multiple =
                Factors::new(&first.twist().order().gcd(&second.twist().order()), None);
            multiple.refine(effort);
            self.twist_subgroup
                .absorb(&x, &multiple, &self.width, operations(effort));
            let divisor = self.twist_subgroup.order();
            list.retain(|weil| weil.twist().order().is_divisible(&divisor));
        }
    }

    /// `pinned` says that the list held every possibility when it was drawn up.
    fn conclude(
        &self,
        mut candidates: Vec<WeilPolynomial>,
        mut pinned: bool,
    ) -> Result<Finding, Failure> {
        if !have_one_order(&candidates) {
            let claimed = self.question.order.ok_or(VerifyError::OrderOutOfReach)?;
            candidates.retain(|weil| weil.order() == *claimed);
            pinned = false;
        }
        if candidates.is_empty() {
            return Err(Failure::Refuted(
                "no Weil polynomial of that order fits the curve and its twist".into(),
            ));
        }
        let given = |prime: &Integer| {
            self.question
                .subgroup
                .is_some_and(|subgroup| subgroup.get() == prime)
        };
        let mut primes = self.subgroup.primes().chain(self.twist_subgroup.primes());
        // Over a probable prime nothing is proved anyway, so a proof for each factor is not worth its time.
        let worth_proving = self.interval.field().characteristic().is_proved();
        let (verdict, reason) = if !pinned {
            (
                Verdict::Probable,
                "it kills every element tried, but other orders are not ruled out",
            )
        } else if primes.all(|prime| {
            prime.significant_bits() <= 64 || worth_proving && !given(prime) && proves_prime(prime)
        }) {
            (
                Verdict::Proved,
                "no other order in the Hasse–Weil interval fits the elements tried",
            )
        } else {
            (
                Verdict::Probable,
                "no other order in the Hasse–Weil interval fits, if a probable prime that divides it is prime",
            )
        };
        Ok(Finding {
            candidates,
            verdict,
            reason: reason.into(),
        })
    }
}

/// The group operations that a round may spend on one logarithm. The first round spends none.
fn operations(effort: u64) -> u64 {
    effort.saturating_sub(256) / RHO_STEPS_PER_OPERATION
}

fn have_one_order(list: &[WeilPolynomial]) -> bool {
    list.windows(2).all(|two| two[0].order() == two[1].order())
}

/// Keeps the polynomials whose `order` kills `x`. Neighbours' orders differ by few distinct gaps,
/// so most cost one addition.
fn retain_killers<F: Field>(
    group: &Jacobian<F>,
    x: &Divisor<F::Element>,
    list: &mut Vec<WeilPolynomial>,
    order: impl Fn(&WeilPolynomial) -> Integer,
) {
    let (mut scalar, mut multiple, mut gaps) = (Integer::new(), group.zero(), HashMap::new());
    list.retain(|weil| {
        let gap = order(weil) - &scalar;
        scalar += &gap;
        multiple = group.add(
            &multiple,
            gaps.entry(gap)
                .or_insert_with_key(|gap| group.multiply(x, gap)),
        );
        multiple.is_zero()
    });
}
