//! The walk through the shapes, the least first.

use rug::Integer;
use twocycle_arith::{Pair, Prime};

use super::method::{Recipe, TRACES, TooCostly, elliptic_classes, has_discriminant};
use super::obstacle::{Obstacle, exact_goal, goal_at, no_curve};
use super::{ConstructError, CurvePlan, Failure, Planner, Spec};
use crate::goal::Goal;
use crate::supersingular::{SupersingularClass, SupersingularError};
use crate::{FieldSize, Genus, Interval, Shape, Side};

/// A search whose expected cost is over budget is still tried if it is within this factor.
const LONG_SHOT: f64 = 20.0;

/// Past this many shapes that hold curves but cost too much, larger ones only cost more.
const COSTLY_SHAPES: usize = 4;

impl Planner {
    /// The least shape that `spec` allows, at which an ordinary curve is within reach.
    pub(super) fn plan_ordinary(
        &self,
        characteristic: &Prime,
        subgroup: &Prime,
        spec: &Spec,
    ) -> Result<CurvePlan, ConstructError> {
        if let Some(degree) = spec.degree {
            FieldSize::new(characteristic.clone(), degree)?;
        }
        let order = spec
            .cofactor
            .as_ref()
            .map(|cofactor| Integer::from(cofactor * subgroup.get()));
        let (mut obstacles, mut costly) = (Vec::new(), Vec::new());
        let mut exhaustive = spec.degree.is_some();
        for shape in Shape::all().filter(|&shape| spec.allows(shape)) {
            let Ok(field) = FieldSize::new(characteristic.clone(), shape.degree()) else {
                continue;
            };
            let goal = goal_at(shape, &field, subgroup, spec.cofactor.as_ref());
            match goal.map(|goal| (self.recipe(&goal), goal)) {
                Ok((Ok(recipe), goal)) => {
                    return Ok(self.curve_plan(shape, goal.subgroup(), recipe, obstacles));
                }
                Ok((Err(cost), _)) => {
                    costly.push((obstacles.len(), cost.clone()));
                    obstacles.push(Obstacle::of_cost(shape, &cost));
                }
                Err(obstacle) => obstacles.push(obstacle),
            }
            // Every order of this shape or a later one is above Q^g / 32.
            let least_bits = shape.genus().get() * (field.get().significant_bits() - 1);
            exhaustive |= order
                .as_ref()
                .is_some_and(|order| least_bits > order.significant_bits() + 5);
            if (exhaustive && spec.degree.is_none()) || costly.len() == COSTLY_SHAPES {
                break;
            }
        }
        if costly.is_empty() {
            return Err(no_curve(obstacles, exhaustive));
        }
        let supersingular = SupersingularClass::least(characteristic, subgroup, None, None).ok();
        self.last_resort(Some(subgroup), obstacles, costly, supersingular)
    }

    /// Plans a curve of exactly this order.
    pub(super) fn plan_exact(
        &self,
        field: &FieldSize,
        genus: Genus,
        order: &Integer,
    ) -> Result<CurvePlan, ConstructError> {
        let shape = Shape::new(genus, field.degree())?;
        if let (Genus::One, Ok(class)) = (genus, SupersingularClass::with_order(field, order)) {
            return Ok(self.curve_plan(shape, None, Recipe::Supersingular(class), Vec::new()));
        }
        let goal = exact_goal(shape, Interval::new(field, genus), order.clone(), None);
        match self.recipe(&goal.map_err(|obstacle| no_curve(vec![obstacle], true))?) {
            Ok(recipe) => Ok(self.curve_plan(shape, None, recipe, Vec::new())),
            Err(cost) => {
                let obstacle = Obstacle::of_cost(shape, &cost);
                self.last_resort(None, vec![obstacle], vec![(0, cost)], None)
            }
        }
    }

    /// Where no shape fits the budget: the cheapest search if it stands a chance, else a refusal.
    /// `costly` holds the shapes that have curves, by their place among `obstacles`.
    fn last_resort(
        &self,
        subgroup: Option<&Prime>,
        mut obstacles: Vec<Obstacle>,
        costly: Vec<(usize, TooCostly)>,
        supersingular: Option<SupersingularClass>,
    ) -> Result<CurvePlan, ConstructError> {
        let stated_too_large = self.discriminant.is_some() && costly[0].1.discriminant.is_some();
        let least = costly[0].0;
        let searches = costly
            .into_iter()
            .filter_map(|(place, cost)| Some((place, cost.search?)));
        let cheapest = searches.min_by(|a, b| a.1.trials().total_cmp(&b.1.trials()));
        let mut ideas = Vec::new();
        match cheapest {
            Some((place, search)) if self.share_of_budget(&search) <= LONG_SHOT => {
                let shape = obstacles[place].shape();
                obstacles.truncate(place);
                return Ok(self.curve_plan(shape, subgroup, Recipe::Search(search), obstacles));
            }
            Some((_, search)) if search.trials() < 1e15 => {
                ideas.push("a larger budget of trials".into())
            }
            _ => ideas.push("smaller primes, or a pair with a small CM discriminant".into()),
        }
        ideas.extend(
            supersingular
                .map(|class| format!("kind=supersingular, at degree {}", class.field().degree())),
        );
        let failure = if stated_too_large {
            Failure::Invalid
        } else {
            Failure::OutOfReach
        };
        Err(failure.because(format_args!(
            "not found: an ordinary curve exists, but is out of reach of a budget of {} trials\n  {}\n  Try {}.",
            self.max_trials,
            obstacles[least],
            ideas.join(", or "),
        )))
    }

    /// The least degree that `spec` allows, at which a supersingular curve exists.
    pub(super) fn plan_supersingular(
        &self,
        characteristic: &Prime,
        subgroup: &Prime,
        spec: &Spec,
    ) -> Result<CurvePlan, ConstructError> {
        if spec.genus == Some(Genus::Two) {
            return Err(
                Failure::Invalid.because("supersingular curves are constructed in genus 1 only")
            );
        }
        spec.degree
            .map(|degree| Shape::new(Genus::One, degree))
            .transpose()?;
        let class = SupersingularClass::least(
            characteristic,
            subgroup,
            spec.degree,
            spec.cofactor.as_ref(),
        );
        let class = class.map_err(|error| match error {
            SupersingularError::Impossible(_) => Failure::Impossible.because(error),
            _ => Failure::Invalid.because(error),
        })?;
        let shape = Shape::new(Genus::One, class.field().degree())?;
        Ok(self.curve_plan(
            shape,
            Some(subgroup),
            Recipe::Supersingular(class),
            Vec::new(),
        ))
    }

    /// A stated discriminant must be that of an elliptic curve on one side or the other.
    pub(super) fn check_discriminant(&self, pair: &Pair) -> Result<(), ConstructError> {
        let Some(stated) = &self.discriminant else {
            return Ok(());
        };
        for side in Side::BOTH {
            let degree = self.specs[side as usize].degree.unwrap_or(1);
            let field = FieldSize::new(side.characteristic(pair).clone(), degree)?;
            let goal = goal_at(
                Shape::new(Genus::One, degree)?,
                &field,
                side.subgroup(pair),
                None,
            );
            // Where the traces are too many to list, the statement cannot be shown wrong.
            let fits = |goal: Goal| {
                goal.count() > TRACES
                    || elliptic_classes(&goal).any(|weil| has_discriminant(&weil, stated))
            };
            if goal.is_ok_and(fits) {
                return Ok(());
            }
        }
        Err(Failure::Invalid.because(format_args!(
            "{stated} is not the CM discriminant of a curve on either side of this pair"
        )))
    }
}
