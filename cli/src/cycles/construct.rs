//! The work on one pair: planning its cycle, constructing it, and writing the result.

use twocycle_curves::{
    Checkpoint, CurvePlan, Description, Genus, Integer, Kind, Plan, Record, Side,
};
use twocycle_design::Provenance;

use super::{Args, COLUMN_ADVICE, PlannerOptions, bar, planner_for};
use crate::context::{Context, Format};
use crate::error::{Error, Result};
use crate::input::PairRow;
use crate::resumable::Trials;
use crate::text;

/// What a row and the options ask of a cycle.
struct Request {
    sides: [Description; 2],
    discriminant: Option<Integer>,
}

impl Args {
    fn request(&self, row: &PairRow) -> Result<Request> {
        let mut sides = self.specs.descriptions(row)?;
        // `cofactors` gives this verdict, and an elliptic curve that has it is supersingular.
        if let Some(side) = row.side()?.map(|side| &mut sides[side as usize])
            && let Some(verdict) = row.text("verdict")?
            && verdict.eq_ignore_ascii_case("non-ordinary")
            && side.genus == Some(Genus::One)
            && side.kind.replace(Kind::Supersingular) == Some(Kind::Ordinary)
        {
            return Err(Error::bad(
                "this row's verdict is non-ordinary, but kind=ordinary is asked for",
            ));
        }
        let discriminant = row.integer("discriminant")?;
        Ok(Request {
            sides,
            discriminant,
        })
    }

    fn plan(&self, row: &PairRow, request: Request) -> Result<Plan> {
        let plan = || {
            let mut planner = planner_for(self.planning.planner(), &row.pair, &request.sides)?;
            if let Some(discriminant) = request.discriminant {
                planner = planner.with_discriminant(discriminant);
            }
            planner.plan(&row.pair).map_err(Error::of_construction)
        };
        plan().map_err(|error| error.at(text::plan::Primes(&row.pair)))
    }

    /// The planner's estimate for one pair, in milliseconds. It is 0 if there is no plan.
    pub(crate) fn cost(&self, row: &PairRow) -> u64 {
        let seconds = |plan: Plan| {
            Side::BOTH
                .iter()
                .map(|&side| plan.side(side).expected_seconds())
                .sum()
        };
        let plan = self
            .request(row)
            .and_then(|request| self.plan(row, request));
        (1e3 * plan.map_or(0.0, seconds)).round() as u64
    }

    /// Writes the cycle of one pair, or its plan in a dry run. A random search resumes from the
    /// counts in `trials`, and updates them as it goes.
    pub(crate) fn answer(
        &self,
        context: &Context,
        format: Format,
        row: &PairRow,
        trials: Trials<'_>,
        out: &mut String,
    ) -> Result<()> {
        let request = self.request(row)?;
        self.unused.note(context, row, COLUMN_ADVICE);
        let plan = self.plan(row, request)?;
        *out += &self
            .planning
            .carry_out(context, format, &plan, Some(trials), None)?;
        Ok(())
    }
}

impl PlannerOptions {
    /// The cycle of `plan` as text or JSON, or the plan itself in a dry run.
    pub(crate) fn carry_out(
        &self,
        context: &Context,
        format: Format,
        plan: &Plan,
        trials: Option<Trials<'_>>,
        provenance: Option<&Provenance>,
    ) -> Result<String> {
        if self.dry_run {
            return Ok(match format {
                Format::Text => format!("{}\n", text::plan::of_cycle(plan)),
                _ => format!("{}\n", text::plan::cycle_as_json(plan)),
            });
        }
        let (label, start) = (
            text::plan::Primes(plan.pair()),
            trials.as_ref().map_or([0; 2], Trials::get),
        );
        let bar = bar(context, &label, &Side::BOTH.map(|side| plan.side(side)));
        bar.skip(start[0].saturating_add(start[1]));
        let save =
            |reached: Checkpoint| trials.iter().for_each(|trials| trials.set(reached.into()));
        let cycle = plan.construct_from(start.into(), &bar.control(), &save);
        let cycle = cycle.map_err(|error| Error::of_construction(error).at(&label))?;
        Ok(match format {
            Format::Text => format!("{}\n", text::plan::of_built_cycle(plan, &cycle)?),
            _ => format!(
                "{}\n",
                Record::from(&cycle).with_design(provenance.map(Provenance::to_json))
            ),
        })
    }

    /// The same for a single curve.
    pub(crate) fn carry_out_curve(
        &self,
        context: &Context,
        format: Format,
        plan: &CurvePlan,
        provenance: Option<&Provenance>,
    ) -> Result<String> {
        if self.dry_run {
            return Ok(match format {
                Format::Text => text::plan::of_curve(plan),
                _ => format!("{}\n", text::plan::curve_as_json(plan)),
            });
        }
        let bar = bar(context, "curve", &[plan]);
        let curve = plan
            .construct(&bar.control())
            .map_err(Error::of_construction)?;
        drop(bar);
        Ok(match format {
            Format::Text => text::plan::of_built_curve(plan, &curve)?,
            _ => format!(
                "{}\n",
                Record::from(&curve).with_design(provenance.map(Provenance::to_json))
            ),
        })
    }
}
