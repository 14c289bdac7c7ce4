//! A plan as text and as JSON, and the report on the curves that it constructed.

use std::fmt::{self, Display};

use serde_json::{Value, json};
use twocycle_curves::{
    Control, Curve, CurvePlan, Cycle, Method, Pair, Plan, Record, Side, Verdict, verify,
};

use super::{curve, line};
use crate::error::{Error, Result};
use crate::progress::{count, duration};

/// Displays a pair as `(620461, 15493)`. A prime of more than 128 bits is shown by its bit length.
pub(crate) struct Primes<'a>(pub(crate) &'a Pair);

impl Display for Primes<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [p, q] = [self.0.p(), self.0.q()].map(|prime| match prime.significant_bits() {
            ..=128 => prime.to_string(),
            bits => format!("{bits} bits"),
        });
        write!(f, "({p}, {q})")
    }
}

/// The shape, the method and the estimates, on one line.
pub(crate) struct Summary<'a>(pub(crate) &'a CurvePlan);

impl Display for Summary<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(plan) = self;
        write!(f, "{}, {}", plan.shape(), plan.method())?;
        if plan.method() == Method::Supersingular {
            return Ok(());
        }
        let time = match plan.expected_seconds() {
            seconds @ ..1.0 => format!("{:.0} ms", (seconds * 1e3).ceil()),
            seconds => duration(seconds),
        };
        match plan.expected_trials() {
            Some(trials) => write!(
                f,
                ": about {} trials and {time} of one core",
                count(trials as f64)
            ),
            None => write!(f, ": about {time} of one core"),
        }
    }
}

/// One curve's plan under `label`, and why each smaller shape fails.
fn of_side(label: &str, plan: &CurvePlan) -> String {
    let alike = plan.obstacles().chunk_by(|a, b| a.reason() == b.reason());
    let obstacles = alike.map(|run| match run {
        [first, .., last] => line(
            "",
            format_args!("not {}, nor any shape up to {last}", first.shape()),
        ),
        _ => line("", format_args!("not {}", run[0])),
    });
    line(label, Summary(plan)) + &obstacles.collect::<String>()
}

/// The plan for a cycle.
pub(crate) fn of_cycle(plan: &Plan) -> String {
    let sides = Side::BOTH.map(|side| of_side(&side.to_string(), plan.side(side)));
    format!("Plan for {}\n{}", Primes(plan.pair()), sides.concat())
}

/// The plan for a curve on its own.
pub(crate) fn of_curve(plan: &CurvePlan) -> String {
    format!("Plan\n{}", of_side("curve", plan))
}

/// A cycle, how it was planned, and what `verify` says of it.
pub(crate) fn of_built_cycle(plan: &Plan, cycle: &Cycle) -> Result<String> {
    let verdict = verdict(&cycle.into())?;
    Ok([curve::of_cycle(cycle), of_cycle(plan), verdict].concat())
}

/// The same for a curve on its own.
pub(crate) fn of_built_curve(plan: &CurvePlan, curve: &Curve) -> Result<String> {
    let verdict = verdict(&curve.into())?;
    let edwards = curve::complete_edwards_form(curve).unwrap_or_default();
    Ok([curve::of_curve(curve), edwards, of_curve(plan), verdict].concat())
}

/// The line with the verdict of `verify` on the whole record. Construction itself has confirmed
/// only the group orders.
fn verdict(record: &Record) -> Result<String> {
    match verify(record, &Control::new()) {
        Ok(found) if found.verdict() == Verdict::Refuted => Err(Error::negative(
            "what was built failed verification, which is a bug in twocycle; please report it",
        )),
        Ok(found) => Ok(format!(
            "Verified: {}, by {} checks.\n",
            found.verdict(),
            found.checks().len()
        )),
        Err(error) => Ok(format!("Not verified: {error}.\n")),
    }
}

/// One curve's plan.
pub(crate) fn curve_as_json(plan: &CurvePlan) -> Value {
    let (method, discriminant) = match plan.method() {
        Method::Search => ("search", None),
        Method::ComplexMultiplication(discriminant) => ("cm", Some(discriminant)),
        _ => ("supersingular", None),
    };
    let passed_over = plan.obstacles().iter().map(|obstacle| {
        json!({
            "genus": obstacle.shape().genus().get(),
            "degree": obstacle.shape().degree(),
            "ruled_out": obstacle.is_proof(),
            "reason": obstacle.reason(),
        })
    });
    json!({
        "genus": plan.shape().genus().get(),
        "degree": plan.shape().degree(),
        "method": method,
        "discriminant": discriminant,
        "expected_trials": plan.expected_trials(),
        "expected_seconds": (plan.expected_seconds() * 1e6).ceil() / 1e6,
        "passed_over": passed_over.collect::<Value>(),
    })
}

/// The plan for a cycle.
pub(crate) fn cycle_as_json(plan: &Plan) -> Value {
    json!({
        "p": plan.pair().p().to_string(),
        "q": plan.pair().q().to_string(),
        "k": plan.pair().k(),
        "k_prime": plan.pair().k_prime(),
        "over_p": curve_as_json(plan.side(Side::OverP)),
        "over_q": curve_as_json(plan.side(Side::OverQ)),
    })
}
