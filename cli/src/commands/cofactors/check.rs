//! `cofactors --check`: the verdict on the curve that each row describes.

use twocycle_curves::{Description, Occurrence, Planner, Side};

use super::answer::Checked;
use super::{data, text};
use crate::context::{Context, Format};
use crate::cycles::{self, Specs};
use crate::error::{Error, Result, quoted};
use crate::input::{PairRow, UnusedColumns};
use crate::text::plan::Primes;

/// The sides that the row or the options describe, each with its verdict.
fn check<'a>(row: &'a PairRow, specs: &Specs) -> Result<Vec<Checked<'a>>> {
    let descriptions = specs.descriptions(row)?;
    let mut sides = [None, None];
    for (side, stated) in Side::BOTH.into_iter().zip(descriptions.clone()) {
        if stated != Description::default() {
            sides[side as usize] = Some(Checked::new(row, side, stated)?);
        }
    }
    // Where `construct` would refuse the row anyway, its discriminant is left unread, with a note.
    if row.peek("discriminant").is_some()
        && sides.iter().flatten().all(|side| side.refusal().is_none())
        && let Ok(planner) = cycles::planner_for(Planner::new(), &row.pair, &descriptions)
        && let Some(discriminant) = row.integer("discriminant")?
    {
        let classes = planner.classes_of_discriminant(&row.pair, &discriminant);
        let classes = classes.map_err(Error::of_construction)?;
        // If a described side has this discriminant, the other side gets no line for it.
        let is_shown = (0..2).any(|i| sides[i].is_some() && classes[i].is_some());
        for ((checked, side), class) in sides.iter_mut().zip(Side::BOTH).zip(classes) {
            if let Some(class) = class.filter(|_| checked.is_some() || !is_shown) {
                *checked = Some(Checked::new(row, side, class)?);
            }
        }
    }
    Ok(sides.into_iter().flatten().collect())
}

/// Writes a line for each curve that the row describes. It is a negative answer if one of them is
/// not known to exist.
pub(super) fn answer(
    context: &Context,
    format: Format,
    specs: &Specs,
    unused: &UnusedColumns,
    row: &PairRow,
    out: &mut String,
) -> Result<()> {
    let sides = check(row, specs)?;
    if let [only] = &sides[..] {
        compare_verdicts(context, row, only.found.ruling.occurrence())?;
    }
    unused.note(context, row, cycles::COLUMN_ADVICE);
    if sides.is_empty() {
        return Err(Error::bad(
            "no curve is described, so there is nothing to check; give --over-p or --over-q, \
             or columns such as over and cofactor",
        ));
    }
    out.extend(sides.iter().map(|checked| match format {
        Format::Text => text::checked(checked),
        _ => data::checked(checked, format),
    }));
    match Vec::from_iter(sides.iter().filter_map(Checked::refusal)) {
        refusals if refusals.is_empty() => Ok(()),
        refusals => Err(Error::negative(refusals.join("; "))),
    }
}

/// Notes a column `verdict` that states another one.
fn compare_verdicts(context: &Context, row: &PairRow, found: Occurrence) -> Result<()> {
    let stated = row.text("verdict")?;
    if let Some(stated) = stated.filter(|stated| !stated.eq_ignore_ascii_case(&found.to_string())) {
        context.note(format_args!(
            "a row of {} states the verdict {}, but it is {found}",
            Primes(&row.pair),
            quoted(stated)
        ));
    }
    Ok(())
}
