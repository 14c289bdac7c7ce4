//! The checks that a record's field is a field, and that its equation is a smooth curve.

use rug::Integer;

use super::audit::{Audit, Stop};
use super::{Verdict, VerifyError};
use crate::field::{Polynomials, sparse_modulus, with_field};
use crate::{CurveRecord, FieldSize, Genus, Jacobian, ModelError, Prime};

/// A record's field and equation, with every coefficient reduced and of full length.
pub(super) struct Model {
    pub(super) size: FieldSize,
    pub(super) modulus: Option<Vec<Integer>>,
    pub(super) f: Vec<Vec<Integer>>,
    pub(super) genus: Genus,
}

impl Audit<'_> {
    /// The checks of form, which cost nothing.
    pub(super) fn model(&mut self, record: &CurveRecord, prime: Prime) -> Result<Model, Stop> {
        if *prime == 2 {
            return Err(self.refute("smooth", "y² = f(x) is singular in characteristic 2"));
        }
        let reduce = |values: &[Integer]| {
            let mut values: Vec<_> = values.iter().map(|c| c.clone().modulo(&prime)).collect();
            values.truncate(
                values
                    .iter()
                    .rposition(|c| *c != 0)
                    .map_or(0, |top| top + 1),
            );
            values
        };
        let modulus = record
            .modulus
            .as_deref()
            .filter(|modulus| !modulus.is_empty())
            .map(reduce);
        let mut f: Vec<_> = record.f.iter().map(|c| reduce(c)).collect();
        f.truncate(
            f.iter()
                .rposition(|c| !c.is_empty())
                .map_or(0, |top| top + 1),
        );
        let width = f.iter().map(Vec::len).max().unwrap_or(0);

        let degree = match &modulus {
            Some(modulus) if modulus.len() < 2 || modulus[modulus.len() - 1] != 1 => {
                return Err(self.refute("modulus", "the modulus must be monic, and not constant"));
            }
            Some(modulus) => u32::try_from(modulus.len() - 1).unwrap_or(u32::MAX),
            None if width > 1 && record.degree != Some(1) => {
                return Err(VerifyError::Missing("modulus").into());
            }
            None => record.degree.unwrap_or(1),
        };
        self.compare("degree", record.degree, degree)?;
        let size = FieldSize::new(prime, degree)?;
        if width > degree as usize {
            return Err(self.refute(
                "f",
                format_args!(
                    "a coefficient has {width} coordinates, in a field of degree {degree}"
                ),
            ));
        }
        let genus = match f.len() {
            4 if f[3] != [1] => return Err(self.refute("f", "a cubic must be monic")),
            4 => Genus::One,
            6 | 7 => Genus::Two,
            length => return Err(self.refute("f", ModelError::Degree(length.saturating_sub(1)))),
        };
        self.compare("genus", record.genus, genus.get())?;
        for coefficient in &mut f {
            coefficient.resize(degree as usize, Integer::new());
        }
        Ok(Model {
            size,
            modulus: modulus.filter(|_| degree > 1),
            f,
            genus,
        })
    }

    /// Checks the modulus, or supplies one for an f over the prime field, and checks smoothness.
    pub(super) fn smoothness(&mut self, model: &mut Model) -> Result<(), Stop> {
        let is_irreducible = |modulus| {
            with_field!(model.size, None, |field| {
                let ring = Polynomials(&field);
                ring.is_irreducible(&ring.integers(modulus))
            })
        };
        match &model.modulus {
            None => model.modulus = sparse_modulus(&model.size),
            Some(modulus) if is_irreducible(modulus) => {
                self.note("modulus", Verdict::Proved, "the modulus is irreducible");
            }
            Some(_) => {
                return Err(self.refute(
                    "modulus",
                    "the modulus is reducible, so it defines no field",
                ));
            }
        }
        let group = with_field!(model.size, model.modulus.as_deref(), |field| {
            Jacobian::from_coordinates(field, &model.f).map(drop)
        });
        if let Err(error) = group {
            return Err(self.refute("smooth", format_args!("f has a repeated root, so {error}")));
        }
        self.note(
            "smooth",
            Verdict::Proved,
            format_args!(
                "f is squarefree, so the curve is smooth of genus {}",
                model.genus
            ),
        );
        Ok(())
    }
}
