//! The report on one record, as text and as JSON.

use serde_json::{Value, json};
use twocycle_audit::Audit;
use twocycle_curves::{
    Control, Curve, Integer, Pairing, PairingError, Record, Security, Side, Verdict, Verification,
};

use crate::error::{Result, printable};
use crate::text;

/// All that was found out about one record.
pub(crate) struct Report<'a> {
    pub(super) record: &'a Record,
    pub(super) verification: &'a Verification,
    /// The estimates for each curve.
    pub(super) estimates: Vec<Security>,
    /// Why the request under `design` was not checked, if the record has one and it was not.
    unchecked_design: Option<String>,
    pairings: Pairings<'a>,
}

type Pairings<'a> = Vec<(Option<Side>, &'a Curve, Result<Pairing, PairingError>)>;

fn pairings<'a>(
    verification: &'a Verification,
    are_wanted: bool,
    control: &Control,
) -> Pairings<'a> {
    let curves = verification.curves().into_iter().filter(|_| are_wanted);
    Vec::from_iter(curves.map(|(side, curve)| (side, curve, curve.pairing(control))))
}

impl<'a> Report<'a> {
    /// The report of `verify`. If `with_pairings` is set, this also computes the pairing on each curve.
    pub(super) fn new(
        record: &'a Record,
        verification: &'a Verification,
        with_pairings: bool,
        control: &Control,
    ) -> Self {
        let estimates = verification
            .curves()
            .iter()
            .map(|(_, curve)| curve.security())
            .collect();
        Self {
            record,
            verification,
            estimates,
            unchecked_design: record
                .design()
                .map(|_| "only `audit` repeats the request".into()),
            pairings: pairings(verification, with_pairings, control),
        }
    }

    /// The same, with what an audit found.
    pub(crate) fn of_audit(
        record: &'a Record,
        audit: &'a Audit,
        with_pairings: bool,
        control: &Control,
    ) -> Self {
        Self {
            record,
            verification: &audit.verification,
            estimates: audit.curves.iter().map(|curve| curve.security).collect(),
            unchecked_design: audit.unchecked_design.clone(),
            pairings: pairings(&audit.verification, with_pairings, control),
        }
    }

    pub(super) fn name(&self) -> Option<&str> {
        self.record.name()
    }

    pub(super) fn refutation(&self) -> Option<String> {
        if self
            .pairings
            .iter()
            .any(|(.., pairing)| *pairing == Err(PairingError::Failed))
        {
            return Some(PairingError::Failed.to_string());
        }
        let check = self
            .verification
            .checks()
            .last()
            .filter(|check| check.verdict == Verdict::Refuted)?;
        Some(format!("{}: {}", check.path(), check.detail))
    }

    pub(super) fn verdict(&self) -> Verdict {
        self.refutation()
            .map_or(self.verification.verdict(), |_| Verdict::Refuted)
    }

    fn warnings(&self) -> Vec<String> {
        match (self.verification.cycle(), &self.estimates[..]) {
            (Some(cycle), &[over_p, over_q]) => {
                Security::cycle_warnings(cycle.pair(), &[over_p, over_q])
            }
            (_, estimates) => estimates.iter().flat_map(Security::warnings).collect(),
        }
    }

    /// The whole report. The lines of `more` come before the checks.
    pub(crate) fn text(&self, more: &str) -> String {
        let mut out = self
            .name()
            .map_or(String::new(), |name| format!("{}\n", printable(name)));
        if let Some(cycle) = self.verification.cycle() {
            out += &text::curve::of_rated_cycle(cycle, &self.estimates);
        } else if let Some(curve) = self.verification.curve() {
            out += &text::curve::of_rated_curve(curve, &self.estimates[0]);
        }
        for (side, curve, pairing) in &self.pairings {
            let title = side.map_or("Pairing".into(), |side| format!("Pairing {side}"));
            out += &match pairing {
                Ok(pairing) => format!("{title}\n{}", text::curve::of_pairing(curve, pairing)),
                Err(error @ PairingError::Failed) => format!("{title}: {error}\n"),
                Err(error) => format!("{title}: not computed, as {error}\n"),
            };
        }
        let design = self.unchecked_design.iter();
        let design = String::from_iter(
            design.map(|why| format!("The key design is not checked: {}.\n", printable(why))),
        );
        format!(
            "{out}{more}Checks\n{}{}{design}{}Verdict: {}\n\n",
            text::verdict::of_checks(self.verification),
            text::verdict::caveats(self.verification),
            text::verdict::of_warnings(&self.warnings()),
            self.verdict()
        )
    }

    pub(crate) fn json(&self) -> Value {
        let mut object = json!({"verdict": self.verdict().to_string()});
        if let Some(name) = self.name() {
            object["name"] = name.into();
        }
        // For a cycle, a fact about a curve is nested under the key of its side.
        let mut state = |key: &str, side: Option<Side>, fact: Value| match side {
            Some(side) => object[key][side.to_string()] = fact,
            None => object[key] = fact,
        };
        for ((side, curve), estimates) in
            self.verification.curves().into_iter().zip(&self.estimates)
        {
            state("pairing_friendly", side, curve.is_pairing_friendly().into());
            state("embedding_degree", side, curve.embedding_degree().into());
            state("security", side, text::security::as_json(estimates));
            state("rho", side, rho(curve).into());
            state("splits_over", side, curve.splits_over().into());
            state("invariants", side, invariants_json(curve));
            let two_adicity = curve.subgroup().map(|order| order.two_adicity());
            state("two_adicity", side, two_adicity.into());
            state("least_sbox", side, curve.least_sbox().into());
            let member = curve.member(curve.subgroup());
            let family = member.map(|member| json!({"name": member.family.name, "parameter": member.parameter.to_string()}));
            state("family", side, family.into());
        }
        for (side, is_pinned) in text::verdict::pinned_orders(self.verification) {
            state("order_pinned", side, is_pinned.into());
        }
        for (side, _, pairing) in &self.pairings {
            state("pairing", *side, pairing_json(pairing));
        }
        object["warnings"] = self.warnings().into();
        object["unchecked"] = self.verification.unchecked().into();
        if let Some(why) = &self.unchecked_design {
            object["design_unchecked"] = json!(why);
        }
        let checks = self.verification.checks().iter().map(|check| {
            let result = match check.verdict {
                Verdict::Proved => "passed",
                Verdict::Probable => "likely",
                Verdict::Refuted => "failed",
            };
            json!({"check": check.path(), "result": result, "detail": check.detail})
        });
        object["checks"] = checks.collect();
        let curve = self.verification.curve().map(Record::from);
        if let Some(record) = curve.or(self.verification.cycle().map(Record::from)) {
            object["record"] = json!(record.with_design(self.record.design().cloned()));
        }
        object
    }
}

/// ρ without its last digits, which differ between machines.
pub(super) fn rho(curve: &Curve) -> Option<f64> {
    curve.rho().map(|rho| (rho * 1e6).round() / 1e6)
}

/// `j` or `igusa_clebsch`. An element is written as in a record.
fn invariants_json(curve: &Curve) -> Value {
    let element = |coordinates: Vec<Integer>| match &coordinates[..] {
        [only] => json!(only.to_string()),
        all => Value::from_iter(all.iter().map(Integer::to_string)),
    };
    match curve.igusa_clebsch_invariants() {
        Some(invariants) => json!({"igusa_clebsch": invariants.map(element)}),
        None => json!({"j": curve.j_invariant().map(element)}),
    }
}

fn pairing_json(pairing: &Result<Pairing, PairingError>) -> Value {
    let strings = |polynomial: &[Vec<Integer>]| -> Vec<Vec<String>> {
        polynomial
            .iter()
            .map(|c| c.iter().map(Integer::to_string).collect())
            .collect()
    };
    match pairing {
        Ok(pairing) => json!({
            "result": "passed",
            "bilinear": true,
            "non_degenerate": true,
            "degree": pairing.degree,
            "modulus": strings(&pairing.modulus),
            "value": strings(&pairing.value),
            "scalars": pairing.scalars,
        }),
        Err(error @ PairingError::Failed) => {
            json!({"result": "failed", "detail": error.to_string()})
        }
        Err(error) => json!({"result": "skipped", "detail": error.to_string()}),
    }
}
