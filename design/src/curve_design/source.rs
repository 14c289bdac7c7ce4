//! Sets up the search for the first curve of each kind, and refuses what it could never find.

use std::ops::RangeInclusive;

use rug::Integer;
use twocycle_arith::family::{Family, Member};
use twocycle_arith::words::gcd;
use twocycle_curves::security_model::{Origin, field_bits, log2};
use twocycle_curves::{Cancelled, Control, MAX_PRIME_BITS, Pair, Prime};
use twocycle_sieve::design::{ByWeight, Effort, PairSearch, Partner};

use super::{CurveKind, DesignedCurve};
use crate::requirements::most_bits;
use crate::{Requirements, Result, refuse};

/// `security` tries this many sizes from the least that has parameters, since a few may give no primes.
const SIZES: usize = 300;

/// The highest 2-adicity that is asked of a family.
const MAX_TWO_ADICITY: u32 = 512;

/// The largest inner field of a chain, which leaves room for the outer one.
const MAX_INNER_BITS: u32 = MAX_PRIME_BITS / 2 - 16;

#[derive(Debug)]
pub(super) enum Source {
    One(Box<DesignedCurve>),
    ByWeight(&'static Family, ByWeight),
    ByDiscriminant(Prime, Partner),
}

impl Source {
    pub(super) fn curves<'a>(
        &'a self,
        control: Control<'a>,
    ) -> Box<dyn Iterator<Item = std::result::Result<DesignedCurve, Cancelled>> + 'a> {
        match self {
            Self::One(curve) => Box::new(std::iter::once(Ok(*curve.clone()))),
            Self::ByWeight(family, search) => Box::new(search.pairs(control).map(|found| {
                let (pair, _) = found?;
                let member = Member::with_values(pair.p(), Some(pair.q()))
                    .find(|member| member.family == *family);
                Ok(DesignedCurve::of_member(
                    member.expect("the search is of this family"),
                    &pair,
                ))
            })),
            Self::ByDiscriminant(field, search) => Box::new(
                search
                    .subgroups(control)
                    .map(|found| Ok(DesignedCurve::embedded(field, found?))),
            ),
        }
    }

    pub(super) fn effort(&self, count: f64) -> Effort {
        match self {
            Self::One(_) => Effort::OF_ONE,
            Self::ByWeight(_, search) => search.effort(count),
            Self::ByDiscriminant(_, search) => search.effort(count),
        }
    }
}

/// The least size of the field, the searches, and in words, where they end.
type Sources = (u32, Vec<Source>, String);

pub(super) fn sources(kind: &CurveKind, requirements: &Requirements) -> Result<Sources> {
    if let CurveKind::Embedded(prime) = kind {
        requirements.check(kind, &["max_discriminant", "cofactor"], false)?;
        return embedded(prime, requirements);
    }
    requirements.check(kind, &["bits", "parameter"], true)?;
    let request = FamilyRequest {
        family: kind.family().expect("every other kind has one"),
        is_chain: *kind == CurveKind::Chain,
        requirements,
    };
    // The embedding degree divides r − 1. In BLS24 that is x⁴(x⁴ − 1), which 5 divides too.
    let forced = request.family.embedding_degree() * if *kind == CurveKind::Bls24 { 5 } else { 1 };
    check_sbox(requirements, forced as u64)?;
    match (&requirements.parameter, requirements.bits) {
        (Some(parameter), _) => request.of_parameter(parameter),
        (_, Some(bits)) => request.of_size(bits),
        _ => request.of_security(requirements.security.unwrap_or(0)),
    }
}

/// Refuses an S-box that shares a factor with a number that always divides r − 1.
fn check_sbox(requirements: &Requirements, forced: u64) -> Result<()> {
    let exponent = requirements.sbox.unwrap_or(1);
    match gcd(exponent, forced) {
        1 => Ok(()),
        common => refuse(format_args!(
            "x^{exponent} cannot permute the scalar field: for every such curve, {common} divides r − 1; \
             take an `sbox` that is prime to {common}"
        )),
    }
}

/// Refuses a demand that Pollard's rho defeats in any subgroup of at most 2^`log_order` elements.
fn check_rho(field: &str, wanted: Option<u32>, log_order: f64, automorphisms: usize) -> Result<()> {
    let most = most_bits(log_order, automorphisms as u32);
    match wanted.filter(|&wanted| wanted > most) {
        Some(wanted) => refuse(format_args!(
            "`{field}` ({wanted}) is too high for this field, where no such curve has more than {most}"
        )),
        None => Ok(()),
    }
}

fn embedded(prime: &Prime, requirements: &Requirements) -> Result<Sources> {
    let cofactors = match requirements.cofactor {
        None => vec![4, 8],
        Some(cofactor @ (4 | 8)) => vec![cofactor],
        Some(other) => return refuse(format_args!("`cofactor` ({other}) must be 4 or 8")),
    };
    // Hasse's bound on the order of any curve.
    let largest = Integer::from(prime.get() << 2).sqrt() + prime.get() + 1u32;
    let (subgroup, two_adicity) = (
        Integer::from(&largest / cofactors[0]),
        requirements.two_adicity.unwrap_or(0),
    );
    if subgroup < 3 {
        return refuse(format_args!(
            "no curve over F_{prime} has {} times an odd prime as its order",
            cofactors[0]
        ));
    }
    if two_adicity >= subgroup.significant_bits() {
        return refuse(format_args!(
            "a 2-adicity of {two_adicity} is too high for a subgroup of {} bits",
            subgroup.significant_bits()
        ));
    }
    check_sbox(requirements, 2)?;
    check_rho("security", requirements.security, log2(&subgroup), 2)?;
    // The orders of a curve and its twist add up to 2P + 2, which is 4 or 0 modulo 8.
    let twist_cofactor = match (&cofactors[..], prime.mod_u(4)) {
        ([4], 1) | ([8], 3) => 8u32,
        _ => 4,
    };
    check_rho(
        "twist_bits",
        requirements.twist_bits,
        log2(&(largest / twist_cofactor)),
        2,
    )?;
    let (search, end) = requirements.by_discriminant(|stop| {
        Ok(Partner::new(prime, stop, two_adicity).with_cofactors(cofactors.clone()))
    })?;
    Ok((
        prime.significant_bits(),
        vec![Source::ByDiscriminant(prime.clone(), search)],
        end,
    ))
}

/// A request for a member of a family, which may be the inner curve of a chain.
struct FamilyRequest<'a> {
    family: &'static Family,
    is_chain: bool,
    requirements: &'a Requirements,
}

impl FamilyRequest<'_> {
    fn check_size(&self, bits: u32) -> Result<()> {
        if self.is_chain && bits > MAX_INNER_BITS {
            return refuse(format_args!(
                "an inner field of {bits} bits is past the limit of {MAX_INNER_BITS}, as the outer one is twice as long"
            ));
        }
        check_rho(
            "twist_bits",
            self.requirements.twist_bits,
            bits.into(),
            self.family.twist_degree,
        )
    }

    /// The searches of those sizes that have parameters.
    fn searches(&self, bits: RangeInclusive<u32>) -> Result<impl Iterator<Item = ByWeight>> {
        let (family, two_adicity) = (self.family, self.requirements.two_adicity.unwrap_or(0));
        if two_adicity > MAX_TWO_ADICITY {
            return refuse(format_args!(
                "`two_adicity` ({two_adicity}) is past the limit of {MAX_TWO_ADICITY} for a family"
            ));
        }
        let scalar_fields =
            &[family.subgroup, family.characteristic][..=usize::from(self.is_chain)];
        Ok(ByWeight::of_sizes(family, bits, scalar_fields, two_adicity))
    }

    fn of_size(&self, bits: u32) -> Result<Sources> {
        self.check_size(bits)?;
        let Some(search) = self.searches(bits..=bits)?.next() else {
            return refuse(format_args!(
                "a 2-adicity of {} is too high for {bits} bits: no {} parameter of that size, about {} bits, gives it",
                self.requirements.two_adicity.unwrap_or(0),
                self.family,
                bits / self.family.characteristic.degree()
            ));
        };
        let end = format!("at {bits} bits; try more bits, or require less");
        Ok((bits, vec![Source::ByWeight(self.family, search)], end))
    }

    fn of_security(&self, security: u32) -> Result<Sources> {
        let (family, most) = (
            self.family,
            if self.is_chain {
                MAX_INNER_BITS
            } else {
                MAX_PRIME_BITS
            },
        );
        let log_subgroup = |bits: u32| {
            let largest = family
                .characteristic
                .invert_leading_term(Integer::from(1) << bits)
                + 1u32;
            log2(&(family.subgroup.over(1).at(&largest) / family.subgroup.denominator + 1u32))
        };
        let may_suffice = |&bits: &u32| {
            field_bits(bits, family.embedding_degree() as u32, Origin::Special)[0] >= security
                && most_bits(log_subgroup(bits), family.twist_degree as u32) >= security
                && self.check_size(bits).is_ok()
        };
        let least = (8..=most).find(may_suffice).unwrap_or(most + 1);
        let searches = Vec::from_iter(self.searches(least..=most)?.take(SIZES));
        let Some([first, last]) = searches
            .first()
            .zip(searches.last())
            .map(|(a, b)| [a.bits(), b.bits()])
        else {
            return refuse(format_args!(
                "`security` {security} with these options needs a field past the limit of {most} bits"
            ));
        };
        let sources = searches
            .into_iter()
            .map(|search| Source::ByWeight(family, search));
        Ok((
            first,
            sources.collect(),
            format!("from {first} to {last} bits; require less"),
        ))
    }

    fn of_parameter(&self, parameter: &Integer) -> Result<Sources> {
        let no_curve = |why: &dyn std::fmt::Display| {
            format!(
                "the parameter {parameter} gives no {} curve: {why}",
                self.family
            )
        };
        let Some(member) = Member::new(self.family, parameter) else {
            return refuse(no_curve(&"its p and r are not both integers"));
        };
        let bits = member.characteristic.significant_bits();
        self.check_size(bits)?;
        let pair = Pair::new(&member.characteristic, &member.subgroup)
            .or_else(|error| refuse(no_curve(&error)))?;
        for prime in &[pair.q(), pair.p()][..=usize::from(self.is_chain)] {
            let (own, wanted) = (
                prime.two_adicity(),
                self.requirements.two_adicity.unwrap_or(0),
            );
            if own < wanted {
                return refuse(format_args!(
                    "this parameter gives a 2-adicity of {own}, not {wanted}"
                ));
            }
            if !self.requirements.sbox_permutes(prime) {
                return refuse(
                    "this parameter gives a scalar field that the power `sbox` does not permute",
                );
            }
        }
        let curve = DesignedCurve::of_member(member, &pair);
        Ok((
            bits,
            vec![Source::One(curve.into())],
            "for this parameter".into(),
        ))
    }
}
