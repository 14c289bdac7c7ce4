//! A request for one curve, which may leave its field or its order open.

mod broker_stevenhagen;
mod cocks_pinch;

use rug::Integer;
use twocycle_curves::{
    Control, CurvePlan, Failure, FieldSize, Genus, Interval, Kind, MAX_DISCRIMINANT,
    MAX_PRIME_BITS, Planner, Prime, Spec,
};
use twocycle_sieve::design::{PairSearch, Partner};

use crate::{Result, refuse};

/// From this many bits on, a prime order is looked for by discriminant and not by size.
const BY_DISCRIMINANT_FROM: u32 = 32;

/// What one curve must satisfy. An error names the fields at fault, in backquotes.
///
/// ```
/// use twocycle_curves::{Control, Planner, Prime};
/// use twocycle_design::CurveRequest;
///
/// let (mut request, control) = (CurveRequest::default(), Control::new());
/// (request.subgroup, request.embedding_degree) = (Some(Prime::new((1u128 << 127) - 1)?), Some(7));
/// let curve = request.plan(&Planner::new(), &control)?.construct(&control)?;
/// assert_eq!(curve.embedding_degree(), Some(7));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct CurveRequest {
    /// The field. Without one, a prime field is found for an elliptic curve.
    pub field: Option<FieldSize>,
    /// The order of the group.
    pub order: Option<Integer>,
    /// A prime that divides the order.
    pub subgroup: Option<Prime>,
    /// The genus, which is 1 by default.
    pub genus: Option<Genus>,
    /// With `subgroup`, or with `field` and `order`: the kind of curve.
    pub kind: Option<Kind>,
    /// A Jacobian of genus 2 is to be absolutely simple.
    pub simple: bool,
    /// With `subgroup` and no `field`: the embedding degree.
    pub embedding_degree: Option<u32>,
    /// With `embedding_degree`: the CM discriminant, of either sign.
    pub discriminant: Option<Integer>,
    /// With `field` alone: the order is to be any prime but the characteristic.
    pub prime_order: bool,
}

impl CurveRequest {
    /// Finds whatever is left open, and plans the curve. The unit of progress is one candidate.
    pub fn plan(&self, planner: &Planner, control: &Control) -> Result<CurvePlan> {
        self.check()?;
        let (order, subgroup) = (self.order.clone(), self.subgroup.clone());
        let prime_field = |prime| FieldSize::new(prime, 1);
        let genus = self.genus.unwrap_or(Genus::One);
        let interval = |field: &FieldSize| Interval::new(field, genus).simple_only(self.simple);
        let (field, order, subgroup) = match (&self.field, order, subgroup) {
            (Some(field), None, None) => {
                let prime = prime_order(&interval(field), control)?;
                (field.clone(), Some(prime.get().clone()), Some(prime))
            }
            (Some(field), order, subgroup) => (field.clone(), order, subgroup),
            (None, Some(order), subgroup) => {
                if let Some(subgroup) = &subgroup {
                    cofactor(&order, subgroup)?;
                }
                let prime = broker_stevenhagen::field(&order, subgroup.as_ref(), control)?;
                (prime_field(prime)?, Some(order), subgroup)
            }
            (None, None, Some(subgroup)) => {
                let (prime, order) = match (self.kind, self.embedding_degree) {
                    (Some(Kind::Supersingular), _) => supersingular_field(&subgroup, control)?,
                    (_, Some(degree)) => {
                        cocks_pinch::field(&subgroup, degree, self.discriminant.as_ref(), control)?
                    }
                    _ => {
                        return refuse(
                            "`subgroup` needs `field`, `order`, `embedding_degree` or `kind` supersingular",
                        );
                    }
                };
                (prime_field(prime)?, Some(order), Some(subgroup))
            }
            (None, None, None) => {
                return refuse("give `order`, `subgroup`, or `field` with `prime_order`");
            }
        };
        let Some(subgroup) = subgroup else {
            return planner.plan_order_in(interval(&field), &order.unwrap_or_default(), self.kind);
        };
        let mut spec = Spec::new()
            .with_genus(genus)
            .with_degree(field.degree())
            .with_simple(self.simple);
        if let Some(order) = order {
            spec = spec.with_cofactor(cofactor(&order, &subgroup)?);
        }
        planner.plan_subgroup(
            field.characteristic(),
            &subgroup,
            &spec.with_kind(self.kind.unwrap_or_default()),
        )
    }

    /// Refuses fields that do not go together.
    fn check(&self) -> Result<()> {
        let (has_field, has_order, has_subgroup) = (
            self.field.is_some(),
            self.order.is_some(),
            self.subgroup.is_some(),
        );
        let (has_degree, is_supersingular) = (
            self.embedding_degree.is_some(),
            self.kind == Some(Kind::Supersingular),
        );
        let conflicts = [
            (
                self.prime_order && (!has_field || has_order || has_subgroup),
                "`prime_order` needs `field`, and takes neither `order` nor `subgroup`",
            ),
            (
                has_field && !(has_order || has_subgroup || self.prime_order),
                "`field` needs `order`, `subgroup` or `prime_order`",
            ),
            (
                self.kind.is_some() && !(has_subgroup || has_field && has_order),
                "`kind` needs `subgroup`, or `field` with `order`",
            ),
            (
                has_degree && (has_field || has_order || !has_subgroup),
                "`embedding_degree` needs `subgroup`, and takes neither `field` nor `order`",
            ),
            (
                self.discriminant.is_some() && (!has_degree || is_supersingular),
                "`discriminant` needs `embedding_degree`, and an ordinary curve",
            ),
            (
                is_supersingular && has_order && !has_field,
                "a supersingular curve of a given `order` needs `field`",
            ),
            (
                is_supersingular && self.embedding_degree.is_some_and(|degree| degree != 2),
                "a supersingular curve over a large prime field has embedding degree 2",
            ),
            (
                is_supersingular
                    && has_degree
                    && self.subgroup.as_ref().is_some_and(|r| r.is_even()),
                "a subgroup of order 2 has embedding degree 1 over every field of odd size",
            ),
            (
                self.prime_order
                    && self
                        .field
                        .as_ref()
                        .is_some_and(|field| field.get().is_even()),
                "curves are not constructed in characteristic 2",
            ),
            (
                self.genus == Some(Genus::Two) && !has_field,
                "`genus` 2 needs `field`, with `order`, `subgroup` or `prime_order`",
            ),
        ];
        conflicts
            .iter()
            .find(|(applies, _)| *applies)
            .map_or(Ok(()), |(_, reason)| refuse(reason))
    }
}

/// The cofactor of `subgroup` in a group of this order. The request is invalid if there is none.
pub fn cofactor(order: &Integer, subgroup: &Prime) -> Result<Integer> {
    match order.is_divisible(subgroup) {
        true => Ok((order / subgroup.get()).into()),
        false => refuse(format_args!(
            "the subgroup {subgroup} does not divide the order {order}"
        )),
    }
}

/// The least prime p = 4hr − 1, and the order p + 1 of the supersingular curve y² = x³ + x over it.
fn supersingular_field(subgroup: &Prime, control: &Control) -> Result<(Prime, Integer)> {
    if subgroup.significant_bits() + 32 > MAX_PRIME_BITS {
        return refuse(format_args!(
            "the field would be past the limit of {MAX_PRIME_BITS} bits for a prime"
        ));
    }
    let mut order = Integer::new();
    loop {
        control.advance(1)?;
        order += subgroup.get() * 4u32;
        if let Ok(prime) = Prime::new(Integer::from(&order - 1u32)) {
            return Ok((prime, order));
        }
    }
}

/// A prime that is the order of an ordinary curve of `interval`, and is not its characteristic. For an
/// elliptic curve over a large prime field it has the least |D|, and otherwise it is nearest Q^g + 1.
fn prime_order(interval: &Interval, control: &Control) -> Result<Prime> {
    let (field, is_elliptic) = (interval.field(), interval.genus() == Genus::One);
    let characteristic = field.characteristic();
    if is_elliptic
        && field.degree() == 1
        && characteristic.significant_bits() >= BY_DISCRIMINANT_FROM
    {
        let search = Partner::new(characteristic, MAX_DISCRIMINANT, 0);
        let (pair, _) = search.pairs(*control).next().transpose()?.ok_or_else(|| {
            Failure::NotFound.because(format_args!(
                "not found: no prime order has |D| up to the limit of {MAX_DISCRIMINANT}"
            ))
        })?;
        return Ok(pair.q().clone());
    }
    if field.get().significant_bits() > 128 {
        return refuse(
            "`prime_order` takes a field of at most 128 bits, except for an elliptic curve over a prime field, since only a random search reaches its curves",
        );
    }
    let centre = interval.centre();
    let distances = (0u64..).take_while(|&distance| interval.contains(&(centre + distance).into()));
    let orders = distances
        .flat_map(|distance| [Integer::from(centre - distance), (centre + distance).into()]);
    let mut primes = orders.filter_map(|order| Prime::new(order).ok());
    let occurs = |prime: &Prime| {
        prime != characteristic && interval.ordinary_classes(prime).next().is_some()
    };
    primes.find(occurs).ok_or_else(|| {
        let curve = if is_elliptic { "elliptic curve" } else { "Jacobian of this kind" };
        Failure::Impossible.because(format_args!(
            "no ordinary {curve} over F_{field} has a prime order other than {characteristic}, by the Hasse–Weil bound"
        ))
    })
}
