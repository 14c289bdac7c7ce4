//! `design chain`, `design embedded` and `curve --family`, whose results are single curves.

use std::io::Write;

use twocycle_curves::{Integer, Planner};
use twocycle_design::{CurveDesign, CurveKind, DesignedCurve, Requirements};

use super::request::{WARNED, search_bar};
use crate::context::{Context, Format};
use crate::cycles::PlannerOptions;
use crate::error::{Error, Result};
use crate::output::Output;

const HEADER: &str = "family,parameter,characteristic,subgroup,order,discriminant,primality";

/// Writes the first `count` results. It is a negative answer if there is none.
pub(crate) fn run(
    kind: &CurveKind,
    requirements: &Requirements,
    count: usize,
    planning: &PlannerOptions,
    context: &Context,
) -> Result<()> {
    let format = context.format(&super::FORMATS)?;
    let design = CurveDesign::new(kind.clone(), requirements).map_err(Error::of_request)?;
    if planning.max_trials.is_some() {
        context.note("--max-trials is not used, since complex multiplication builds these curves");
    }
    let mut output = Output::open(context)?;
    if format == Format::Csv {
        writeln!(output, "{HEADER}")?;
    }
    let (bar, mut found) = (search_bar(context, kind, design.estimate(count as u64)), 0);
    for curves in design.curves(&bar.control()).take(count) {
        found += 1;
        let provenance = design
            .provenance(found as u32)
            .with_planning(planning.seed, None);
        for curve in curves.map_err(Error::of_construction)? {
            let text = match format {
                Format::Csv => row(&curve),
                _ => {
                    let plan = curve
                        .plan(&planning.planner())
                        .map_err(Error::of_construction)?;
                    planning.carry_out_curve(context, format, &plan, Some(&provenance))?
                }
            };
            output.write_all(text.as_bytes())?;
            output.flush()?;
            if found <= WARNED && context.shows_notes() {
                let number = if count > 1 {
                    format!(", result {found}")
                } else {
                    String::new()
                };
                warn(
                    context,
                    &format!("{}{number}", curve.family().unwrap_or("embedded")),
                    &curve,
                )?;
            }
        }
    }
    drop(bar);
    if found > WARNED {
        context.note(format_args!("{kind}: only the first {WARNED} results were examined for hazards; `verify` examines each"));
    }
    match found {
        _ if found == count => {}
        0 => return Err(Error::of_request(design.not_found())),
        _ => context.note(format_args!(
            "{kind}: the range ended after {found} of the {count} results"
        )),
    }
    output.finish()
}

fn row(curve: &DesignedCurve) -> String {
    let (characteristic, subgroup) = (curve.characteristic(), curve.subgroup());
    format!(
        "{},{},{characteristic},{subgroup},{},{},{}\n",
        curve.family().unwrap_or_default(),
        curve.parameter().map_or(String::new(), Integer::to_string),
        curve.order(),
        curve.discriminant(),
        if characteristic.is_proved() && subgroup.is_proved() {
            "proved"
        } else {
            "probable"
        }
    )
}

/// Notes the hazards of a curve.
fn warn(context: &Context, label: &str, curve: &DesignedCurve) -> Result<()> {
    let plan = curve
        .plan(&Planner::new())
        .map_err(Error::of_construction)?;
    for warning in plan
        .security()
        .iter()
        .flat_map(|security| security.warnings())
    {
        context.note(format_args!("{label}: {warning}"));
    }
    Ok(())
}
