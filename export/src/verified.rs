//! A record that has passed verification, which is the input of every exporter.

use std::fmt::Display;

use twocycle_curves::constants::{Glv, Stated};
use twocycle_curves::{Control, Curve, Generator, Pair, Record, Side, Verdict, verify};

use crate::error::{ExportError, Result};

/// A curve or a cycle that [`verify`] has accepted, with all that its record left out.
#[derive(Clone, Debug)]
pub struct Verified {
    /// Free text from the record. It must reach code only through [`Verified::title`].
    pub(crate) name: Option<String>,
    verdict: Verdict,
    /// The primes, if the record is a cycle.
    pub(crate) pair: Option<Pair>,
    /// All the curves of the record: one, or the two sides of a cycle.
    curves: Vec<RecordCurve>,
    /// The side to export, unless both are wanted.
    only: Option<Side>,
    unchecked: Vec<String>,
}

/// The curve of a curve record, or one side of a cycle.
#[derive(Clone, Debug)]
pub(crate) struct RecordCurve {
    pub(crate) side: Option<Side>,
    pub(crate) curve: Curve,
    pub(crate) stated: Stated,
}

impl Verified {
    /// Verifies a record, and accepts it if it is proved or probable.
    pub fn new(record: &Record, control: &Control) -> Result<Self> {
        let verification = verify(record, control)?;
        let mut checks = verification.checks().iter();
        if let Some(check) = checks.find(|check| check.verdict == Verdict::Refuted) {
            return Err(ExportError::Refuted(check.clone()));
        }
        let on_side = |side, curve: &Curve| RecordCurve {
            side,
            curve: curve.clone(),
            stated: Stated::new(record.curve(side), curve),
        };
        let curves = match (verification.cycle(), verification.curve()) {
            (Some(cycle), _) => Side::BOTH
                .map(|side| on_side(Some(side), cycle.curve(side)))
                .into(),
            (None, Some(curve)) => vec![on_side(None, curve)],
            (None, None) => return Err(ExportError::AmbiguousWeilPolynomial),
        };
        Ok(Self {
            name: record.name().map(String::from),
            verdict: verification.verdict(),
            pair: verification.cycle().map(|cycle| cycle.pair().clone()),
            curves,
            only: None,
            unchecked: verification.unchecked().into(),
        })
    }

    /// Selects one side of a cycle for export. It has no effect on a curve record.
    #[must_use]
    pub fn only(self, side: Side) -> Self {
        Self {
            only: Some(side),
            ..self
        }
    }

    /// The keys of the record that no check covers, as paths such as `over_p.seed`. Their values
    /// are not exported.
    pub fn unchecked(&self) -> &[String] {
        &self.unchecked
    }

    /// The curves to export. There is at least one.
    pub(crate) fn curves(&self) -> impl Iterator<Item = &RecordCurve> {
        let is_selected = |curve: &&RecordCurve| {
            curve
                .side
                .zip(self.only)
                .is_none_or(|(side, only)| side == only)
        };
        self.curves.iter().filter(is_selected)
    }

    /// A one-line title that is safe inside a line comment of every target. The record's name keeps
    /// its letters, digits and a few punctuation marks, and any other character is written as its
    /// code point.
    pub(crate) fn title(&self) -> String {
        let escaped = |c: char| match c.is_alphanumeric() || " -_/.,+()'".contains(c) {
            true => c.to_string(),
            false => format!("<U+{:04X}>", u32::from(c)),
        };
        let kind = if self.pair.is_some() {
            "cycle"
        } else {
            "curve"
        };
        let subject = match &self.name {
            Some(name) => format!(
                "The {kind} named {}",
                name.chars().take(200).map(escaped).collect::<String>()
            ),
            None => format!("A {kind}"),
        };
        format!(
            "{subject}. The verdict of twocycle verify: {}.",
            self.verdict
        )
    }
}

impl RecordCurve {
    /// The identifier of this curve in exported code: `over_p` or `over_q` for a side of a cycle,
    /// and `default` otherwise.
    pub(crate) fn label(&self, default: &str) -> String {
        self.side.map_or(default.into(), |side| side.to_string())
    }

    /// The error for a curve that `target` cannot express.
    pub(crate) fn inexpressible(&self, target: &'static str, reason: impl Display) -> ExportError {
        ExportError::Inexpressible {
            target,
            side: self.side,
            reason: reason.to_string(),
        }
    }

    /// The notes on what an export of `model` changes or leaves out of the stated generator, points
    /// and endomorphism. `lost` says why it lacks the stated generator, and `glv` is its own. If
    /// the export `keeps_form`, it also has the record's Edwards equation.
    pub(crate) fn notes(
        &self,
        model: &Curve,
        keeps_form: bool,
        lost: Option<String>,
        glv: Option<&Glv>,
    ) -> Vec<String> {
        let stated = &self.stated;
        let is_moved = !keeps_form && (!stated.has_same_equation || *model != self.curve);
        let moved = "the curve is written with another equation or modulus, so the generator is \
                     the image of the stated one under that isomorphism";
        let generator = lost.or((stated.generator.is_some() && is_moved).then(|| moved.into()));
        let points = (stated.has_points).then(|| "the stated points are not exported".into());
        let glv = stated
            .lambda
            .as_ref()
            .and_then(|lambda| match glv.zip(model.subgroup()) {
                Some((glv, order)) if glv.lambda.is_congruent(lambda, order) => None,
                Some(_) => {
                    Some("the stated glv is replaced by the one with the lesser lambda".into())
                }
                None => Some("the stated glv is not exported".into()),
            });
        let side = self.side.map_or(String::new(), |side| format!("{side}: "));
        let notes = [generator, points, glv].into_iter().flatten();
        notes.map(|note| format!("{side}{note}")).collect()
    }

    /// The isomorphic curve in short Weierstrass form, y² = x³ + ax + b.
    pub(crate) fn short_model(&self, target: &'static str) -> Result<Curve> {
        let what = "an ordinary curve in characteristic 3, which has no short Weierstrass equation";
        self.curve
            .with_short_equation()
            .ok_or_else(|| self.inexpressible(target, what))
    }

    /// The short model, or the curve as it is if it has none.
    pub(crate) fn usual_model(&self) -> Curve {
        (self.curve.with_short_equation()).unwrap_or_else(|| self.curve.clone())
    }

    /// A generator of the subgroup on `model`, which must be isomorphic to this curve.
    pub(crate) fn generator(&self, model: &Curve, target: &'static str) -> Result<Generator> {
        model.generator().ok_or_else(|| match model.subgroup() {
            Some(_) => {
                self.inexpressible(target, "whose subgroup has no generator away from infinity")
            }
            None => self.inexpressible(
                target,
                "which states no \"subgroup\", and whose order shows no largest prime",
            ),
        })
    }
}
