//! The steps of an audit, in order.

use rug::Integer;
use twocycle_curves::{
    Cancelled, Control, Curve, Prime, Record, Side, Verdict, Verification, VerifyError, verify,
    verify_with,
};
use twocycle_design::{Provenance, Replay};

use crate::criteria::{Facts, Judgement};
use crate::figures::{Bounded, Work};
use crate::session::{Session, Stage, Watcher};
use crate::tuning::{COFACTOR_SHARE, REPLAY_SECONDS};
use crate::{Audit, CurveAudit, Factorisation, FieldAudit, Outcome};

/// Audits records. The same record, effort and primes give the same report on every machine.
#[derive(Clone, Debug)]
pub struct Auditor {
    effort: f64,
    primes: Vec<Prime>,
}

impl Default for Auditor {
    fn default() -> Self {
        Self {
            effort: 1.0,
            primes: Vec::new(),
        }
    }
}

impl Auditor {
    /// An effort of 1, which takes about a minute for a cycle of 256 bits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Scales the work on factoring, and on repeating a request of `design`.
    #[must_use]
    pub fn with_effort(mut self, effort: f64) -> Self {
        self.effort = effort.max(0.0);
        self
    }

    /// Tries these primes first, on every number that has to be factored.
    #[must_use]
    pub fn with_primes(mut self, primes: Vec<Prime>) -> Self {
        self.primes = primes;
        self
    }

    /// Verifies a record, and audits its curves. It reports no progress.
    pub fn audit(&self, record: &Record, control: &Control) -> Result<Audit, VerifyError> {
        self.audit_in_stages(record, None, control)
    }

    /// [`audit`](Self::audit), which shows each long stage to a `watcher`.
    #[doc(hidden)]
    pub fn audit_in_stages(
        &self,
        record: &Record,
        watcher: Option<&Watcher>,
        control: &Control,
    ) -> Result<Audit, VerifyError> {
        let session = Session::new(self.effort, &self.primes, watcher, control);
        let control = &control.with_progress(&|_| ());
        // A false record is refuted before any time goes into proofs.
        let mut verification = verify(record, control)?;
        for (_, curve) in verification.curves() {
            for prime in [curve.field().characteristic()]
                .into_iter()
                .chain(curve.subgroup())
            {
                session.prove(prime)?;
            }
        }
        if verification.verdict() == Verdict::Probable {
            verification = verify_with(record, Some(&session), control)?;
        }
        let (rigidity, unchecked_design) =
            self.check_design(record, &mut verification, &session)?;
        let audit = |(side, curve)| audit_curve(record, side, curve, &rigidity, &session);
        let curves = verification
            .curves()
            .into_iter()
            .map(audit)
            .collect::<Result<_, _>>()?;
        control.advance(0)?;
        Ok(Audit {
            verification,
            curves,
            certificates: session.certificates(),
            unchecked_design,
            used_primes: session.used.take(),
        })
    }

    /// Repeats the request that the record states. Returns the criterion of rigidity, and why the request was
    /// not checked.
    fn check_design(
        &self,
        record: &Record,
        verification: &mut Verification,
        session: &Session,
    ) -> Result<(Judgement, Option<String>), Cancelled> {
        let unchecked = |why: String| {
            Ok((
                (
                    Outcome::Unknown,
                    format!("the request was not checked: {why}"),
                ),
                Some(why),
            ))
        };
        let request = match record.design().map(Provenance::from_json) {
            _ if verification.curves().is_empty() => None,
            Some(Err(why)) => return unchecked(why),
            request => request.and_then(Result::ok),
        };
        let Some(request) = request else {
            let why = "the record does not say how it was chosen";
            return Ok(((Outcome::Unknown, why.into()), None));
        };
        let stage = Stage {
            label: "repeating the design".into(),
            total: request.expected_progress(),
            unit: "candidates",
        };
        let (verdict, detail) = match session.stage(stage, |control| {
            request.replay(verification, self.effort * REPLAY_SECONDS, control)
        })? {
            Replay::NotChecked(why) => return unchecked(why),
            Replay::Confirmed => (
                Verdict::Proved,
                format!(
                    "the request {request} gives this {}",
                    verification.cycle().map_or("curve", |_| "cycle")
                ),
            ),
            Replay::Refuted(why) => (
                Verdict::Refuted,
                format!("the record names the request {request}, but {why}"),
            ),
        };
        verification.add_check("design", verdict, detail.clone());
        Ok(match request.free_choice() {
            Some(input) => (
                (
                    Outcome::Unknown,
                    format!("{detail}, but nothing explains its {input}"),
                ),
                None,
            ),
            None => ((Outcome::Passed, detail), None),
        })
    }
}

fn audit_curve(
    record: &Record,
    side: Option<Side>,
    curve: &Curve,
    rigidity: &Judgement,
    session: &Session,
) -> Result<CurveAudit, Cancelled> {
    let (mut work, characteristic) = (
        Work::new(session, side, curve),
        curve.field().characteristic(),
    );
    let subgroup = match curve.subgroup() {
        Some(subgroup) => Some(subgroup.clone()),
        None => work
            .factor("the order", &curve.order(), 1.0, &|_| false)?
            .largest_prime(),
    };
    let twist = work.factor(
        "the twist's order",
        &curve.weil_polynomial().twist().order(),
        1.0,
        &|_| false,
    )?;
    let twist_subgroup = twist.largest_prime();
    let mut degree = |name, prime: &Option<Prime>| {
        prime
            .as_ref()
            .map_or(Ok(None), |prime| work.embedding_degree(name, prime))
    };
    let (embedding_degree, twist_degree) = (
        degree("r − 1", &subgroup)?,
        degree("r' − 1", &twist_subgroup)?,
    );
    let discriminant = work.discriminant()?;
    let (mut cofactor, mut subgroups, mut is_proved) = (None, Vec::new(), false);
    if let Some(subgroup) = &subgroup {
        let index = curve.order() / subgroup.get();
        let factors =
            cofactor.insert(work.factor("the cofactor", &index, COFACTOR_SHARE, &|_| false)?);
        subgroups = work.subgroups(subgroup, factors)?;
        is_proved = session.prove(subgroup)?.is_some();
    }

    let found = twist.primes().map(|(prime, _)| prime.clone());
    let security = curve.security_with(&Vec::from_iter(
        found.chain(subgroup.clone().map(Integer::from)),
    ));
    let facts = Facts {
        curve,
        security: &security,
        is_proved: [session.prove(characteristic)?.is_some(), is_proved],
        subgroup: subgroup.as_ref().map(|prime| (prime, &embedding_degree)),
        cofactor: cofactor.as_ref(),
        twist: &twist,
        twist_subgroup: twist_subgroup.as_ref().map(|prime| (prime, &twist_degree)),
        discriminant: &discriminant,
        forms: curve.forms(session.control)?,
        rigidity,
    };
    let exact = |figure: &Option<Bounded>| figure.as_ref().and_then(Bounded::exact);
    Ok(CurveAudit {
        side,
        criteria: facts.criteria(),
        security,
        twist: Factorisation::new(&twist),
        embedding_degree: exact(&embedding_degree),
        twist_embedding_degree: exact(&twist_degree),
        cm_discriminant: exact(&discriminant),
        subgroups,
        base_field: FieldAudit::new(characteristic),
        scalar_field: subgroup.as_ref().map(FieldAudit::new),
        subgroup,
        edwards_complete: curve.is_stated_law_complete(record.curve(side)),
        unfactored: work.unfactored,
        probable_primes: work.probable_primes,
    })
}
