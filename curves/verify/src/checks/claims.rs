//! The checks of what a record says about one curve's group.

use rug::Integer;
use twocycle_algebra::order_proof::{
    Finding, Limit, OrderError, OrderQuery, check_group_size, may_descend,
};
use twocycle_algebra::{Genus, Interval, Verdict, WeilPolynomial, order_proof};
use twocycle_arith::{Cancelled, Prime};

use super::VerifyError;
use super::checker::{Checker, Stop, is_certified};
use super::discriminant::is_equation_discriminant;
use super::model::Model;
use crate::{Curve, CurveRecord};

/// An order that a record states, with the key that implies it.
type OrderClaim = (&'static str, Integer);

impl Checker<'_> {
    /// Checks one curve as it is stated. There is no [`Curve`] where several Weil polynomials fit.
    pub(super) fn claims(
        &mut self,
        record: &CurveRecord,
        mut model: Model,
        subgroup: Option<Prime>,
    ) -> Result<Option<Curve>, Stop> {
        let stated_weil = record
            .weil
            .as_deref()
            .map(|weil| self.stated_weil(weil, &model))
            .transpose()?;
        let claim = claimed_order(record, &model, stated_weil.as_ref(), subgroup.as_ref());
        // Testing the modulus is slow for a large field, so a group past the limits is refused
        // first.
        if let Err(error) = check_group_size(&model.size, model.genus)
            && !may_descend(
                &model.size,
                model.modulus.as_deref(),
                &model.f,
                claim.as_ref().map(|(_, order)| order),
            )
        {
            return Err(VerifyError::of_limit(error).into());
        }
        self.smoothness(&mut model)?;

        let claims = &record.claims;
        let finding = self.order(
            &model,
            claim,
            subgroup.as_ref(),
            claims.discriminant.as_ref(),
        )?;
        let order = finding.order();
        let weil = self.weil(&finding, stated_weil)?;
        let subgroup = self.subgroup(record, &model, &finding, subgroup)?;
        let stated_generator = self.points(record, &model, &order, subgroup.as_ref())?;
        let generator = stated_generator.as_ref();
        let subgroup = subgroup.or_else(|| self.subgroup_of_generator(generator?, &finding));
        self.invariants(claims, &model, &finding, weil.as_ref(), subgroup.as_ref())?;
        if let Some(glv) = &claims.glv {
            self.glv(glv, &model, &order, subgroup.as_ref(), generator)?;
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
            stated_generator,
        }))
    }

    /// Finds the order.
    fn order(
        &mut self,
        model: &Model,
        claim: Option<OrderClaim>,
        subgroup: Option<&Prime>,
        discriminant: Option<&Integer>,
    ) -> Result<Finding, Stop> {
        let (key, claimed) = claim
            .as_ref()
            .map_or(("order", None), |(key, order)| (key, Some(order)));
        let discriminant = discriminant
            .filter(|stated| model.genus == Genus::One && !is_equation_discriminant(model, stated));
        let find = |order| {
            let query = OrderQuery {
                order,
                subgroup,
                discriminant,
                is_certified: &|prime| is_certified(prime, self.evidence),
                control: self.control,
            };
            order_proof::find(&model.size, model.modulus.as_deref(), &model.f, query)
        };
        let finding = match find(claimed) {
            // The subgroup may be right, and then it leads to the true cofactor.
            Err(OrderError::Refuted(reason))
                if key == "cofactor" && is_pinning(subgroup, model) =>
            {
                find(None).map_err(|_| OrderError::Refuted(reason))
            }
            finding => finding,
        };
        let finding = match (finding, discriminant) {
            (Ok(finding), _) => finding,
            (Err(OrderError::Refuted(reason)), _) if ["cofactor", "weil"].contains(&key) => {
                let reason = format_args!("the order that it implies is false: {reason}");
                return Err(self.refute(key, reason));
            }
            (Err(OrderError::Refuted(reason)), _) => return Err(self.refute(key, reason)),
            // Every order that the discriminant allows was tried before the search gave up.
            (Err(OrderError::Limit(Limit::Candidates)), Some(stated)) if claimed.is_none() => {
                return Err(self.refute(
                    "discriminant",
                    format_args!(
                        "no order that goes with the discriminant {stated} fits the curve"
                    ),
                ));
            }
            (Err(OrderError::Limit(limit)), _) => return Err(VerifyError::of_limit(limit).into()),
            (Err(OrderError::Cancelled), _) => return Err(VerifyError::from(Cancelled).into()),
        };
        let (order, reason) = (finding.order(), &finding.reason);
        if let Some(claimed) = claimed.filter(|&claimed| *claimed != order) {
            let both = |value: &dyn Fn(&Integer) -> Integer| {
                format!("{}, not {}", value(&order), value(claimed))
            };
            let truth = match (key, subgroup) {
                ("trace", _) => {
                    let trace = |order: &Integer| Integer::from(model.size.get() + 1u32) - order;
                    format!("the trace is {}", both(&trace))
                }
                ("cofactor", Some(subgroup)) if order.is_divisible(subgroup) => {
                    let cofactor = |order: &Integer| Integer::from(order / subgroup.get());
                    format!(
                        "the cofactor is {}, as the order is {order}",
                        both(&cofactor)
                    )
                }
                _ => format!("the order is {}", both(&Integer::clone)),
            };
            return Err(self.refute(key, format_args!("{truth}: {reason}")));
        }
        self.note(
            "order",
            finding.verdict,
            format_args!("the order is {order}: {reason}"),
        );
        self.pinned.push((self.side, finding.is_pinned));
        Ok(finding)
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
}

/// The first of the record's keys that gives the order.
fn claimed_order(
    record: &CurveRecord,
    model: &Model,
    weil: Option<&WeilPolynomial>,
    subgroup: Option<&Prime>,
) -> Option<OrderClaim> {
    let of_cofactor = (record.cofactor.clone().zip(subgroup)).map(|(h, r)| h * r.get());
    let trace = (record.claims.trace.as_ref()).filter(|_| model.genus == Genus::One);
    let of_trace = trace.map(|trace| Integer::from(model.size.get() + 1u32) - trace);
    let orders = [
        ("order", record.order.clone()),
        ("weil", weil.map(WeilPolynomial::order)),
        ("cofactor", of_cofactor),
        ("trace", of_trace),
    ];
    orders
        .into_iter()
        .find_map(|(key, order)| Some((key, order?)))
}

/// Whether the Hasse–Weil interval holds so few multiples of the subgroup's order that a search
/// among them takes no time.
fn is_pinning(subgroup: Option<&Prime>, model: &Model) -> bool {
    let interval = Interval::new(&model.size, model.genus);
    let width = Integer::from(interval.max_order() - interval.min_order());
    subgroup.is_some_and(|subgroup| width >> 24 < *subgroup.get())
}
