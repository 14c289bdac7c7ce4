//! The request and the position that gave a design, as its record states them under `design`.

use std::fmt;

use rug::Integer;
use serde_json::{Map, Value, json};
use twocycle_curves::Prime;

use crate::entry::{Entry, text};
use crate::{CurveKind, CycleKind, Requirements};

pub(crate) const RELEASE: &str = env!("CARGO_PKG_VERSION");

/// All that decides a designed cycle or curve.
#[derive(Clone, Debug)]
pub struct Provenance {
    pub(crate) kind: Kind,
    pub(crate) requirements: Requirements,
    /// Counted from 1.
    pub(crate) position: u32,
    pub(crate) seed: Option<u64>,
    pub(crate) max_trials: Option<u64>,
    /// Every release gives the same primes, but another may build other curves on them.
    pub(crate) release: String,
}

/// What a request names.
#[derive(Clone, Debug)]
pub enum Kind {
    /// A cycle.
    Cycle(CycleKind),
    /// Curves that form no cycle.
    Curves(CurveKind),
}

impl Kind {
    /// The kinds that take this prime, or none.
    fn all(prime: Option<Prime>) -> impl Iterator<Item = Self> {
        let (cycles, curves) = match prime {
            Some(prime) => (
                vec![CycleKind::Partner(prime.clone())],
                vec![CurveKind::Embedded(prime)],
            ),
            None => (
                CycleKind::STANDALONE.into(),
                [&CurveKind::FAMILIES[..], &[CurveKind::Chain]].concat(),
            ),
        };
        cycles
            .into_iter()
            .map(Self::Cycle)
            .chain(curves.into_iter().map(Self::Curves))
    }

    fn name(&self) -> String {
        match self {
            Self::Cycle(kind) => kind.to_string(),
            Self::Curves(kind) => kind.to_string(),
        }
    }
}

impl Provenance {
    pub(crate) fn new(kind: Kind, requirements: &Requirements, position: u32) -> Self {
        Self {
            kind,
            requirements: requirements.clone(),
            position,
            seed: None,
            max_trials: None,
            release: RELEASE.into(),
        }
    }

    /// Adds the options of the planner that builds the curves.
    #[must_use]
    pub fn with_planning(self, seed: u64, max_trials: Option<u64>) -> Self {
        Self {
            seed: (seed != 0).then_some(seed),
            max_trials,
            ..self
        }
    }

    /// The options, each under the name of its key.
    fn options(&mut self) -> impl Iterator<Item = (&'static str, &mut dyn Entry)> {
        let own: [(_, &mut dyn Entry); 2] = [
            ("seed", &mut self.seed),
            ("max_trials", &mut self.max_trials),
        ];
        self.requirements.fields().into_iter().chain(own)
    }

    /// The value of the key `design`.
    pub fn to_json(&self) -> Map<String, Value> {
        let mut entries = vec![("kind", json!(self.kind.name()))];
        if let Kind::Cycle(CycleKind::Partner(prime)) | Kind::Curves(CurveKind::Embedded(prime)) =
            &self.kind
        {
            entries.push(("prime", json!(prime.to_string())));
        }
        entries.extend(
            self.clone()
                .options()
                .filter_map(|(key, entry)| Some((key, entry.write()?))),
        );
        entries.extend([
            ("position", json!(self.position)),
            ("release", json!(self.release)),
        ]);
        Map::from_iter(entries.into_iter().map(|(key, value)| (key.into(), value)))
    }

    /// Reads that value. The error says what is not understood.
    pub fn from_json(design: &Map<String, Value>) -> Result<Self, String> {
        let fault = |key: &str| format!("its key {} is not understood", json!(key));
        let stated = |key| design.get(key).map(text).ok_or_else(|| fault(key));
        let prime = stated("prime").ok().map(|digits| {
            let prime = digits
                .parse::<Integer>()
                .ok()
                .and_then(|value| Prime::new(value).ok());
            prime.ok_or_else(|| fault("prime"))
        });
        let name = stated("kind")?;
        let kind = Kind::all(prime.transpose()?).find(|kind| kind.name() == name);
        let position = stated("position")?.parse().map_err(|_| fault("position"));
        let mut read = Self::new(
            kind.ok_or_else(|| fault("kind"))?,
            &Requirements::default(),
            position?,
        );
        read.release = stated("release").unwrap_or(read.release);
        let is_option = |key: &str| !["kind", "prime", "position", "release"].contains(&key);
        for (key, value) in design
            .iter()
            .filter(|(key, value)| is_option(key) && !value.is_null())
        {
            let option = read.options().find(|(own, _)| own == key);
            option
                .and_then(|(_, entry)| entry.read(value))
                .ok_or_else(|| fault(key))?;
        }
        Ok(read)
    }

    /// An input that was free to choose, and that the request does not explain.
    pub fn free_choice(&self) -> Option<&'static str> {
        let parameter = self.requirements.parameter.as_ref().map(|_| "parameter");
        parameter.or(self.seed.map(|_| "seed"))
    }
}

/// `plain with bits 255, two_adicity 32, at position 1`.
impl fmt::Display for Provenance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entries = self.to_json();
        let options = entries
            .iter()
            .skip(1)
            .take_while(|(key, _)| *key != "position");
        let options = String::from_iter(options.map(|(key, value)| match value {
            Value::Bool(_) => format!(" {key},"),
            _ => format!(" {key} {},", text(value)),
        }));
        let with = if options.is_empty() { "" } else { " with" };
        write!(
            f,
            "{}{with}{options} at position {}",
            self.kind.name(),
            self.position
        )
    }
}
