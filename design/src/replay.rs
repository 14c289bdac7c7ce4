//! Repeats the request that a record states, to see whether it gives that record's curves.

use twocycle_curves::{
    Cancelled, Control, Curve, CurvePlan, DEFAULT_MAX_TRIALS, Failure, Plan, Planner, Side,
    Verification,
};

use crate::provenance::{Kind, Provenance, RELEASE};
use crate::requirements::Estimate;
use crate::{CurveDesign, Design, Result};

/// What the repetition of a request showed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Replay {
    /// It gave these curves.
    Confirmed,
    /// It was not run, or not to its end, for this reason.
    NotChecked(String),
    /// It does not give these curves, for this reason.
    Refuted(String),
}

/// How a request builds the curves of one record.
enum Planned {
    Cycle(Box<Plan>),
    Curve(Box<CurvePlan>),
}

impl Provenance {
    /// The candidates that [`replay`](Self::replay) is expected to report as its progress.
    pub fn expected_progress(&self) -> Option<u64> {
        Some(self.estimate().ok()?.candidates)
    }

    /// Runs the request again, unless the planner expects that to take over `seconds` of one core.
    pub fn replay(
        &self,
        record: &Verification,
        seconds: f64,
        control: &Control,
    ) -> std::result::Result<Replay, Cancelled> {
        match self.compare(record, seconds, control) {
            Ok(replay) => Ok(replay),
            Err(error) if error.failure() == Failure::Cancelled => Err(Cancelled),
            Err(error) if self.release == RELEASE => {
                Ok(Replay::Refuted(format!("it fails: {error}")))
            }
            Err(error) => Ok(Replay::NotChecked(format!(
                "it fails in this release: {error}"
            ))),
        }
    }

    fn estimate(&self) -> Result<Estimate> {
        let (requirements, count) = (&self.requirements, self.position.into());
        Ok(match self.kind.clone() {
            Kind::Cycle(kind) => Design::new(kind, requirements)?.estimate(count),
            Kind::Curves(kind) => CurveDesign::new(kind, requirements)?.estimate(count),
        })
    }

    /// The plan for the result at this position, if that has the primes of the `record`.
    fn plan(&self, record: &Verification, control: &Control) -> Result<Option<Planned>> {
        let planner = Planner::new()
            .with_seed(self.seed.unwrap_or(0))
            .with_max_trials(self.max_trials.unwrap_or(DEFAULT_MAX_TRIALS));
        let planned = match (self.kind.clone(), record.cycle(), record.curve()) {
            (Kind::Cycle(kind), Some(cycle), _) => self
                .at_position(Design::new(kind, &self.requirements)?.pairs(control))?
                .filter(|designed| designed.pair() == cycle.pair())
                .map(|designed| {
                    designed
                        .plan(&planner)
                        .map(|plan| Planned::Cycle(plan.into()))
                }),
            (Kind::Curves(kind), None, Some(curve)) => self
                .at_position(CurveDesign::new(kind, &self.requirements)?.curves(control))?
                .into_iter()
                .flatten()
                .find(|designed| {
                    designed.characteristic().get() == curve.field().get()
                        && designed.order() == curve.order()
                })
                .map(|designed| {
                    designed
                        .plan(&planner)
                        .map(|plan| Planned::Curve(plan.into()))
                }),
            _ => None,
        };
        planned.transpose()
    }

    fn at_position<T>(&self, results: impl Iterator<Item = Result<T>>) -> Result<Option<T>> {
        let mut found = None;
        for (position, result) in (1..=self.position).zip(results) {
            found = Some(result?).filter(|_| position == self.position);
        }
        Ok(found)
    }

    fn compare(&self, record: &Verification, seconds: f64, control: &Control) -> Result<Replay> {
        let too_long = |what: &str, expected: f64| {
            let needed = (expected / seconds.max(1e-9)).ceil();
            let factor = if seconds > 0.0 {
                format!(", so it needs {needed} times the effort")
            } else {
                String::new()
            };
            Ok(Replay::NotChecked(format!(
                "{what} is expected to take {expected:.0} s of one core{factor}"
            )))
        };
        let expected = self.estimate()?.seconds;
        if expected > seconds {
            return too_long("the search", expected);
        }
        let Some(planned) = self.plan(record, control)? else {
            return Ok(Replay::Refuted(
                "it does not give these primes there".into(),
            ));
        };
        if planned.expected_seconds() > seconds {
            return too_long(
                "it gives these primes, but building their curves",
                planned.expected_seconds(),
            );
        }
        let built = planned.construct(&control.with_progress(&|_| ()))?;
        let mut both = record.curves().into_iter().zip(&built);
        Ok(
            match both.find(|((_, stated), built)| !is_same(stated, built)) {
                None => Replay::Confirmed,
                Some(((side, _), _)) if self.release == RELEASE => Replay::Refuted(format!(
                    "it gives these primes, but another equation or generator{}",
                    side.map_or(String::new(), |side| format!(" for {side}"))
                )),
                Some(_) => Replay::NotChecked(format!(
                    "it gives these primes, but only the record's own release can confirm its curves, and this is {RELEASE}"
                )),
            },
        )
    }
}

impl Planned {
    fn expected_seconds(&self) -> f64 {
        match self {
            Self::Cycle(plan) => Side::BOTH
                .iter()
                .map(|&side| plan.side(side).expected_seconds())
                .sum(),
            Self::Curve(plan) => plan.expected_seconds(),
        }
    }

    fn construct(&self, control: &Control) -> Result<Vec<Curve>> {
        Ok(match self {
            Self::Cycle(plan) => {
                let cycle = plan.construct(control)?;
                Side::BOTH.map(|side| cycle.curve(side).clone()).into()
            }
            Self::Curve(plan) => vec![plan.construct(control)?],
        })
    }
}

/// Whether a curve has the equation of the one that was built, and its generator if it states any.
fn is_same(stated: &Curve, built: &Curve) -> bool {
    match stated.stated_order() {
        Some(_) => stated == built,
        None => (stated.modulus(), stated.f()) == (built.modulus(), built.f()),
    }
}
