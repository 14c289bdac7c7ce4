//! The primes of a designed curve, and the plan for it.

use rug::Integer;
use twocycle_arith::family::Member;
use twocycle_curves::{CurvePlan, Genus, Pair, Planner, Prime, Spec};

use crate::Result;

/// An ordinary elliptic curve over a prime field, as far as the planner needs to know it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DesignedCurve {
    characteristic: Prime,
    subgroup: Prime,
    cofactor: Integer,
    discriminant: i64,
    /// There is none for an embedded curve.
    member: Option<Member>,
}

impl DesignedCurve {
    /// The curve of a member whose values are the primes of `pair`.
    pub(super) fn of_member(member: Member, pair: &Pair) -> Self {
        Self {
            characteristic: pair.p().clone(),
            subgroup: pair.q().clone(),
            cofactor: member.order() / pair.q().get(),
            discriminant: member
                .family
                .discriminant
                .expect("the family has one discriminant"),
            member: Some(member),
        }
    }

    /// The curve of a BW6 member with this subgroup, if its characteristic is a prime above 3.
    pub(super) fn outer(member: Member, subgroup: &Prime) -> Option<Self> {
        let characteristic = Prime::new(&member.characteristic)
            .ok()
            .filter(|prime| *prime.get() > 3)?;
        Some(Self::of_member(
            member,
            &Pair::from_primes(characteristic, subgroup.clone()).ok()?,
        ))
    }

    pub(super) fn embedded(
        field: &Prime,
        (subgroup, cofactor, discriminant): (Prime, u32, i64),
    ) -> Self {
        Self {
            characteristic: field.clone(),
            subgroup,
            cofactor: cofactor.into(),
            discriminant,
            member: None,
        }
    }

    /// The size of the field.
    pub fn characteristic(&self) -> &Prime {
        &self.characteristic
    }

    /// The order of the subgroup.
    pub fn subgroup(&self) -> &Prime {
        &self.subgroup
    }

    /// The number of points.
    pub fn order(&self) -> Integer {
        (&self.cofactor * self.subgroup.get()).into()
    }

    /// The fundamental CM discriminant.
    pub fn discriminant(&self) -> i64 {
        self.discriminant
    }

    /// The parameter of the curve's family. An embedded curve has none.
    pub fn parameter(&self) -> Option<&Integer> {
        Some(&self.member.as_ref()?.parameter)
    }

    /// The name of that family.
    #[doc(hidden)]
    pub fn family(&self) -> Option<&'static str> {
        Some(self.member.as_ref()?.family.name)
    }

    /// Plans the curve, by complex multiplication. `planner` gives the seed.
    pub fn plan(&self, planner: &Planner) -> Result<CurvePlan> {
        let planner = planner
            .clone()
            .with_max_trials(0)
            .with_discriminant(self.discriminant);
        let spec = Spec::new()
            .with_genus(Genus::One)
            .with_degree(1)
            .with_cofactor(self.cofactor.clone());
        let plan = planner.plan_subgroup(&self.characteristic, &self.subgroup, &spec)?;
        Ok(if self.member.is_some() {
            plan
        } else {
            plan.on_floor()
        })
    }
}
