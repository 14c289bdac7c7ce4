//! The checks of what a record says about one curve's group.

use rug::Integer;

use super::audit::{Audit, Stop};
use super::descent::claims_supersingular;
use super::finding::{Failure, Finding, Question};
use super::model::Model;
use super::{Verdict, check_group_size, element_of_order, order};
use crate::field::{Field, with_field};
use crate::{Curve, CurveRecord, Genus, Jacobian, Prime, WeilPolynomial};

/// Over an extension, an element of the subgroup is shown up to this bits × degree. Past it, that
/// would take far longer than all the other checks of a curve that descends.
const MAX_ELEMENT_WORK: u32 = 50_000;

impl Audit<'_> {
    /// Checks one curve. There is no [`Curve`] where several Weil polynomials fit.
    pub(super) fn curve(
        &mut self,
        record: &CurveRecord,
        characteristic: Prime,
        subgroup: Option<Prime>,
    ) -> Result<Option<Curve>, Stop> {
        let mut model = self.model(record, characteristic)?;
        let stated_weil = record
            .weil
            .as_deref()
            .map(|weil| self.stated_weil(weil, &model))
            .transpose()?;
        let from_cofactor = record
            .cofactor
            .clone()
            .zip(subgroup.as_ref())
            .map(|(h, r)| h * r.get());
        let claimed = record
            .order
            .clone()
            .or(stated_weil.as_ref().map(WeilPolynomial::order))
            .or(from_cofactor);

        // Only a curve that descends to its prime field can be past the limit and still be checked.
        let may_descend = model.size.characteristic().is_proved()
            || model.genus == Genus::One
                && claimed
                    .as_ref()
                    .is_none_or(|order| claims_supersingular(order, &model.size));
        if !may_descend {
            check_group_size(&model.size, model.genus)?;
        }
        self.smoothness(&mut model)?;

        let question = Question {
            order: claimed.as_ref(),
            subgroup: subgroup.as_ref(),
            control: self.control,
        };
        let finding = match order::find(&model.size, model.modulus.as_deref(), &model.f, question) {
            Ok(finding) => finding,
            Err(Failure::Refuted(reason)) => return Err(self.refute("order", reason)),
            Err(Failure::Error(error)) => return Err(error.into()),
        };
        let order = finding.order();
        self.note(
            "order",
            finding.verdict,
            format_args!("the order is {order}: {}", finding.reason),
        );
        let weil = self.weil(&finding, stated_weil)?;

        let subgroup = match (subgroup, &record.cofactor) {
            (None, Some(cofactor)) => Some(self.subgroup_of_cofactor(&order, cofactor)?),
            (subgroup, _) => subgroup,
        };
        if let Some(subgroup) = &subgroup {
            if !order.is_divisible(subgroup) {
                return Err(self.refute(
                    "subgroup",
                    format_args!("{subgroup} does not divide the order {order}"),
                ));
            }
            let cofactor = Integer::from(&order / subgroup.get());
            self.compare("cofactor", record.cofactor.as_ref(), &cofactor)?;
            self.note(
                "cofactor",
                finding.verdict,
                format_args!("the order is {cofactor} × {subgroup}"),
            );
            self.element(&model, &finding, subgroup)?;
        }
        let Model {
            size, modulus, f, ..
        } = model;
        Ok(weil.map(|weil| Curve {
            field: size,
            modulus,
            f,
            weil,
            subgroup,
        }))
    }

    /// Reads the stated coefficients as a Weil polynomial of this field and genus.
    fn stated_weil(
        &mut self,
        coefficients: &[Integer],
        model: &Model,
    ) -> Result<WeilPolynomial, Stop> {
        let size = model.size.get();
        let weil = match (model.genus, coefficients) {
            (Genus::One, [_, a, _]) => Some(WeilPolynomial::elliptic(size, -a.clone())),
            (Genus::Two, [_, _, b, a, _]) => {
                Some(WeilPolynomial::surface(size, a.clone(), b.clone()))
            }
            _ => None,
        };
        weil.filter(|weil| weil.coefficients() == coefficients)
            .ok_or_else(|| {
                let form = if model.genus == Genus::One {
                    "[Q, −t, 1]"
                } else {
                    "[Q², aQ, b, a, 1]"
                };
                self.refute(
                    "weil",
                    format_args!("weil must have the form {form}, with Q = {}", model.size),
                )
            })
    }

    fn weil(
        &mut self,
        finding: &Finding,
        stated: Option<WeilPolynomial>,
    ) -> Result<Option<WeilPolynomial>, Stop> {
        if let [weil] = &finding.candidates[..] {
            self.compare("weil", stated.as_ref(), weil)?;
            self.note(
                "weil",
                finding.verdict,
                format_args!("the Weil polynomial is {weil}"),
            );
            return Ok(Some(weil.clone()));
        }
        if let Some(stated) = stated
            .as_ref()
            .filter(|weil| !finding.candidates.contains(weil))
        {
            return Err(self.refute(
                "weil",
                format_args!("{stated} does not fit the curve and its twist"),
            ));
        }
        self.note(
            "weil",
            Verdict::Probable,
            format_args!(
                "{} Weil polynomials fit the curve and its twist",
                finding.candidates.len()
            ),
        );
        Ok(stated)
    }

    fn subgroup_of_cofactor(&mut self, order: &Integer, cofactor: &Integer) -> Result<Prime, Stop> {
        if !order.is_divisible(cofactor) {
            return Err(self.refute(
                "cofactor",
                format_args!("{cofactor} does not divide the order {order}"),
            ));
        }
        self.prime("subgroup", &Integer::from(order / cofactor))
    }

    /// Finds an element whose order is the subgroup's.
    fn element(&mut self, model: &Model, finding: &Finding, subgroup: &Prime) -> Result<(), Stop> {
        fn exists<F: Field>(
            field: F,
            f: &[Vec<Integer>],
            order: &Integer,
            prime: &Integer,
        ) -> bool {
            Jacobian::from_coordinates(field, f)
                .is_ok_and(|group| element_of_order(&group, order, prime).is_some())
        }
        let noun = if model.genus == Genus::One {
            "point"
        } else {
            "divisor"
        };
        let order = finding.order();
        if !check_group_size(&model.size, model.genus).is_ok_and(|work| work <= MAX_ELEMENT_WORK) {
            self.note("element", finding.verdict, format_args!("a {noun} of order {subgroup} exists by Cauchy's theorem; the field is too large to compute one"));
        } else if with_field!(model.size, model.modulus.as_deref(), |field| exists(
            field, &model.f, &order, subgroup
        )) {
            self.note(
                "element",
                Verdict::Proved,
                format_args!("found a {noun} other than 0 that {subgroup} kills"),
            );
        } else {
            return Err(self.refute(
                "element",
                format_args!("the cofactor takes no {noun} to one of order {subgroup}"),
            ));
        }
        Ok(())
    }
}
