//! The audit of one curve, for people.

use twocycle_audit::{
    CurveAudit, Factorisation, FieldAudit, Outcome, SubgroupAudit, SubgroupCheck,
};
use twocycle_curves::Integer;

use crate::text::line;

pub(super) fn of_curve(curve: &CurveAudit) -> String {
    let of_side = curve.side.map(|side| format!(" of {side}"));
    let of_side = of_side.unwrap_or_default();
    let mut text = format!("Audit{of_side}\n{}", figures(curve));
    text += &format!("SafeCurves criteria{of_side}\n");
    for criterion in &curve.criteria {
        let mark = match criterion.outcome {
            Outcome::Passed => '✓',
            Outcome::Failed => '✗',
            Outcome::Unknown => '?',
        };
        text += &format!(
            "  {mark} {:<21}{}: {}\n",
            criterion.name, criterion.outcome, criterion.detail
        );
    }
    if !curve.unfactored.is_empty() {
        text += "Left to factor, with a larger --effort or elsewhere for --factors\n";
    }
    for (of, number) in &curve.unfactored {
        text += &format!("  in {of}: {number}\n");
    }
    text
}

fn figures(curve: &CurveAudit) -> String {
    let known = |value: Option<&Integer>| value.map_or("not found".into(), Integer::to_string);
    let mut text = line("embedding degree", known(curve.embedding_degree.as_ref()));
    if let Some(d) = &curve.cm_discriminant {
        text += &line("CM discriminant", format_args!("{d}, also of the twist"));
    }
    let twist_degree = known(curve.twist_embedding_degree.as_ref());
    text += &line("twist's order", product(&curve.twist));
    text += &line("", format_args!("embedding degree {twist_degree}"));
    text += &line("base field", of_field(&curve.base_field));
    if let Some(field) = &curve.scalar_field {
        text += &line("scalar field", of_field(field));
    }
    if let Some(is_complete) = curve.edwards_complete {
        let law = match is_complete {
            true => "complete, as a is a square and d is not",
            false => "not complete: it fails on some pairs of points",
        };
        text += &line("Edwards law", law);
    }
    text.extend(curve.subgroups.iter().map(of_subgroup));
    for prime in &curve.probable_primes {
        text += &line("probable prime", prime);
    }
    text
}

fn of_subgroup(subgroup: &SubgroupAudit) -> String {
    let advice = match subgroup.check {
        SubgroupCheck::Unnecessary => "no subgroup check is needed",
        SubgroupCheck::ForMembership => {
            "no prime is below r, so only a protocol that needs membership must check it"
        }
        _ => "a subgroup check is needed",
    };
    let label = subgroup.name.to_uppercase();
    line(&label, format_args!("in {}: {advice}", subgroup.group))
        + &line("", format_args!("cofactor {}", product(&subgroup.cofactor)))
}

fn of_field(field: &FieldAudit) -> String {
    let sboxes = Vec::from_iter(field.sboxes.iter().map(|exponent| format!("x^{exponent}")));
    format!(
        "2-adicity {}, FFTs of up to {} points, S-boxes {}",
        field.two_adicity,
        field.fft_points,
        sboxes.join(", ")
    )
}

/// `3^2 × 7 × (a composite of 180 bits)`.
fn product(number: &Factorisation) -> String {
    let powers = number
        .primes
        .chunk_by(|a, b| a == b)
        .map(|run| match run.len() {
            1 => run[0].to_string(),
            exponent => format!("{}^{exponent}", run[0]),
        });
    let bits = number.unfactored.significant_bits();
    let all =
        Vec::from_iter(powers.chain((bits > 1).then(|| format!("(a composite of {bits} bits)"))));
    if all.is_empty() {
        "1".into()
    } else {
        all.join(" × ")
    }
}
