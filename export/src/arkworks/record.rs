//! The Rust module of one record: its two prime fields and its curves.

use askama::Template;

use super::curve::CurveModule;
use crate::error::Result;
use crate::model::PrimeField;
use crate::verified::Verified;

#[derive(Clone, Debug, Template)]
#[template(path = "record.rs.txt")]
pub(crate) struct RecordModule {
    title: String,
    fields: [PrimeField; 2],
    pub(super) curves: Vec<CurveModule>,
}

impl RecordModule {
    pub(crate) fn new(record: &Verified, notes: &mut Vec<String>) -> Result<Self> {
        let curves = CurveModule::all(record, notes)?;
        let module = Self {
            title: record.title(),
            fields: curves[0].model.prime_fields(),
            curves,
        };
        notes.extend(module.named_fields().filter_map(super::fields::note));
        Ok(module)
    }

    /// Each field, with the letter of its prime.
    pub(super) fn named_fields(&self) -> impl Iterator<Item = (char, &PrimeField)> {
        ['p', 'q'].into_iter().zip(&self.fields)
    }
}
