//! `audit`: the report of `verify` with proved primes, and the figures that a reviewer asks for.

mod json;
mod text;

use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use twocycle_audit::{Audit, Auditor, Stage};
use twocycle_curves::{Integer, Prime};

use super::verify::{Report, Tally};
use crate::context::{Context, Format};
use crate::error::{Error, Result, quoted};
use crate::output::Output;
use crate::{batch, input, number};

const EXAMPLES: &str = "\
Examples:
  twocycle design plain --bits 255 --two-adicity 32 | twocycle audit -
  twocycle audit cycle.jsonl --certificates primes.gp
  twocycle audit cycle.jsonl --effort 10 --factors found.txt

The exit status is that of verify. A failed criterion does not change it.";

/// A year of one core would not use up this effort on one number.
const MAX_EFFORT: f64 = 1e7;

/// Verify with proved primes, factor the twist, and apply the SafeCurves criteria
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Any file that verify reads; - is standard input
    file: PathBuf,

    /// Scale the work on factoring and on repeating a design. At 1, a cycle of 256 bits takes up to a minute
    #[arg(long, value_name = "N", default_value = "1", value_parser = effort, allow_negative_numbers = true)]
    effort: f64,

    /// Use the primes in this file, one on each line, as factors where they divide
    #[arg(long, value_name = "FILE")]
    factors: Option<PathBuf>,

    /// Write a primality certificate on each line of this file, for PARI's primecertisvalid
    #[arg(long, value_name = "FILE")]
    certificates: Option<PathBuf>,

    /// Also check the Tate pairing on each side, as verify does
    #[arg(long)]
    pairing: bool,
}

fn effort(text: &str) -> Result<f64, String> {
    let value = text
        .parse()
        .ok()
        .or_else(|| Some(number::integer(text).ok()?.to_f64()));
    let value = value.filter(|value| (0.0..=MAX_EFFORT).contains(value));
    value.ok_or_else(|| format!("{} is not a number from 0 to {MAX_EFFORT}", quoted(text)))
}

/// What the audits of all records leave to be written at the end.
#[derive(Default)]
struct Findings {
    /// The certificates, keyed by whether the prime is a mere factor, and by the prime. So those of
    /// a field or a subgroup come first.
    certificates: BTreeMap<(bool, Integer), String>,
    used_primes: BTreeSet<Prime>,
}

pub(crate) fn run(args: Args, context: &Context) -> Result<()> {
    let format = context.format(&[Format::Json, Format::Text])?;
    args.check_files(context)?;
    let primes = match &args.factors {
        Some(path) => input::primes(path, context)?,
        None => Vec::new(),
    };
    let auditor = Auditor::new()
        .with_effort(args.effort)
        .with_primes(primes.clone());
    let records = input::records(&args.file, context)?;
    let certificates = match &args.certificates {
        Some(path) => Some(Output::create(context, path)?),
        None => None,
    };
    let mut output = Output::open(context)?;
    let (tally, findings) = (Tally::default(), Mutex::new(Findings::default()));
    let watcher = |stage: Stage| {
        let bar = context.bar(stage.label, stage.total, stage.unit);
        Box::new(move |units| bar.advance(units)) as _
    };
    batch::write(context, records, &mut output, |record, out| {
        let control = context.control();
        let audit = auditor.audit_in_stages(&record, Some(&watcher), &control);
        let audit = audit.map_err(|error| Error::of_verification(&error, &record))?;
        let report = Report::of_audit(&record, &audit, args.pairing, &control);
        *out += &match format {
            Format::Text => {
                report.text(&String::from_iter(audit.curves.iter().map(text::of_curve)))
            }
            _ => format!("{}\n", json::with_audit(report.json(), &audit)),
        };
        findings
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .add(&audit, certificates.is_some());
        tally.count(&report)
    })?;
    output.finish()?;
    let findings = findings
        .into_inner()
        .unwrap_or_else(PoisonError::into_inner);
    if let Some(file) = certificates {
        findings.write_certificates(file)?;
    }
    for prime in primes
        .iter()
        .filter(|prime| !findings.used_primes.contains(prime))
    {
        context.note(format_args!(
            "--factors: {prime} was not used, since it divides no number that had to be factored"
        ));
    }
    tally.note(context);
    Ok(())
}

impl Args {
    /// Refuses two options that name one file.
    fn check_files(&self, context: &Context) -> Result<()> {
        let (records, factors) = (self.file.as_path(), self.factors.as_deref());
        if records == Path::new("-") && factors == Some(records) {
            return Err(Error::bad(
                "the records and --factors cannot both come from standard input",
            ));
        }
        let Some(path) = self.certificates.as_deref() else {
            return Ok(());
        };
        if path == Path::new("-") {
            return Err(Error::bad(
                "--certificates needs a file, since the report goes to standard output",
            ));
        }
        let is_same =
            |other: &Path| other == path || same_file::is_same_file(other, path).unwrap_or(false);
        let others = [Some(records), factors, context.output_path()];
        if others.into_iter().flatten().any(is_same) {
            let path = path.display();
            return Err(Error::bad(format!("--certificates would overwrite {path}")));
        }
        Ok(())
    }
}

impl Findings {
    fn add(&mut self, audit: &Audit, with_certificates: bool) {
        self.used_primes.extend(audit.used_primes.iter().cloned());
        let curves = audit.verification.curves();
        let own = Vec::from_iter(curves.iter().flat_map(|(_, curve)| {
            let primes = [Some(curve.field().characteristic()), curve.subgroup()];
            primes.into_iter().flatten().map(Prime::get)
        }));
        for certificate in audit.certificates.iter().filter(|_| with_certificates) {
            let prime = certificate.prime();
            let key = (!own.contains(&prime), prime.clone());
            self.certificates.insert(key, certificate.to_string());
        }
    }

    /// Writes each certificate once, though one record's field may be a factor in another.
    fn write_certificates(&self, mut file: Output) -> Result<()> {
        let mut written = BTreeSet::new();
        for ((_, prime), certificate) in &self.certificates {
            if written.insert(prime) {
                writeln!(file, "{certificate}")?;
            }
        }
        file.finish()
    }
}
