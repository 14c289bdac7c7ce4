//! The crate as a whole, as its manifest, README, tests and examples see it.

use twocycle_curves::Prime;

use super::curve::CurveModule;
use super::engine::Model;
use super::prover::Prover;
use super::record::RecordModule;

pub(super) struct Package<'a> {
    pub(super) name: &'a str,
    /// Each record, with the prefix of its items' paths. A single record is the crate's root
    /// module, and several are the modules `record_1`, `record_2` and so on.
    pub(super) records: Vec<(String, &'a RecordModule)>,
    /// Each curve, with its path from the crate's root.
    pub(super) curves: Vec<(String, &'a CurveModule)>,
}

impl<'a> Package<'a> {
    pub(super) fn new(name: &'a str, records: &'a [RecordModule]) -> Self {
        let prefix = |number: usize| match records.len() {
            1 => String::new(),
            _ => format!("record_{number}::"),
        };
        let records = Vec::from_iter((1..).map(prefix).zip(records));
        let curves = records.iter().flat_map(|(prefix, record)| {
            let curves = record.curves.iter();
            curves.map(move |curve| (format!("{prefix}{}", curve.name), curve))
        });
        Self {
            name,
            curves: curves.collect(),
            records,
        }
    }

    /// The path by which code outside the crate reaches this `path` from its root.
    pub(super) fn path_to(&self, path: &str) -> String {
        format!("{}::{path}", self.name.replace('-', "_"))
    }

    /// The path of the first field that has this prime, which is the one that defines its type.
    pub(super) fn field_of(&self, prime: &Prime) -> Option<String> {
        self.records.iter().find_map(|(prefix, record)| {
            let (letter, _) = record
                .named_fields()
                .find(|(_, field)| field.prime == *prime)?;
            Some(format!("{prefix}fields::F{letter}"))
        })
    }

    /// The curves that an example may run on: each alone, the two sides of each cycle in both orders,
    /// and each 2-chain, also with each Edwards curve over its inner scalar field.
    pub(super) fn choices(&self) -> Vec<Vec<&(String, &'a CurveModule)>> {
        let mut choices = Vec::from_iter(self.curves.iter().map(|curve| vec![curve]));
        let record = |(path, curve): &(String, &CurveModule)| {
            path[..path.len() - curve.name.len()].to_owned()
        };
        for sides in self
            .curves
            .windows(2)
            .filter(|sides| record(&sides[0]) == record(&sides[1]))
        {
            choices.extend([vec![&sides[0], &sides[1]], vec![&sides[1], &sides[0]]]);
        }
        let of_model = |model| {
            self.curves
                .iter()
                .filter(move |(_, curve)| curve.engine().is_some_and(|own| own.model == model))
        };
        // Whether the first curve's coordinates are the second one's scalars.
        let fits = |lower: &CurveModule, upper: &CurveModule| {
            lower.model.curve.field().get() == upper.model.generator.order.get()
        };
        for inner in of_model(Model::Bls12) {
            for outer in of_model(Model::Bw6).filter(|outer| fits(inner.1, outer.1)) {
                let embedded = self
                    .curves
                    .iter()
                    .filter(|(_, curve)| curve.model.edwards.is_some() && fits(curve, inner.1));
                choices.push(vec![inner, outer]);
                choices.extend(embedded.map(|embedded| vec![inner, outer, embedded]));
            }
        }
        choices
    }

    /// Each prover that suits no curve, with the message that says why.
    pub(super) fn unsuited(&self) -> impl Iterator<Item = (&'static str, String)> {
        Prover::ALL.into_iter().filter_map(|prover| {
            let reasons = self
                .curves
                .iter()
                .map(|(path, curve)| Some((path, curve.admits(prover).err()?)));
            let mut reasons = reasons.collect::<Option<Vec<_>>>()?;
            reasons.dedup_by(|a, b| a.1 == b.1);
            let shown = Vec::from_iter(
                reasons
                    .iter()
                    .take(2)
                    .map(|(path, reason)| format!("{path}: {reason}")),
            );
            Some((
                prover.name(),
                format!("{} suits no curve ({})", prover.name(), shown.join("; ")),
            ))
        })
    }

    pub(super) fn has_jacobian(&self) -> bool {
        self.curves
            .iter()
            .any(|(_, curve)| curve.model.g1.is_none())
    }
}
