//! The results of an audit.

use std::fmt;

use rug::Integer;
use twocycle_curves::{Certificate, Prime, Security, Side, Verification};

/// The result of [`Auditor::audit`](crate::Auditor::audit).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Audit {
    /// The verdict, with proved primes. If the record's request was repeated, the last check is `design`.
    pub verification: Verification,
    /// The curve, or both sides of the cycle. There are none where the verification has none.
    pub curves: Vec<CurveAudit>,
    /// A proof of each prime that was proved. The characteristics and the subgroups' orders come first.
    pub certificates: Vec<Certificate>,
    /// Why the request that the record states was not confirmed, unless it is refuted.
    pub unchecked_design: Option<String>,
    /// The primes that the caller gave, and that divided a number that had to be factored.
    #[doc(hidden)]
    pub used_primes: Vec<Prime>,
}

/// The figures of one curve. What is `None` was not found, or does not exist.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CurveAudit {
    /// Its side, in a cycle.
    pub side: Option<Side>,
    /// The order r of the subgroup, or the largest prime of the group's order if the record names none.
    pub subgroup: Option<Prime>,
    /// The estimates, with all the factors that were found.
    pub security: Security,
    /// The order of the quadratic twist.
    pub twist: Factorisation,
    /// The order of the field's size modulo r.
    pub embedding_degree: Option<Integer>,
    /// The same modulo the largest prime of the twist's order.
    pub twist_embedding_degree: Option<Integer>,
    /// The fundamental discriminant of t² − 4Q, which an elliptic curve shares with its twist.
    pub cm_discriminant: Option<Integer>,
    /// The SafeCurves criteria.
    pub criteria: Vec<Criterion>,
    /// G1, G2 and the target group, if there is a pairing.
    pub subgroups: Vec<SubgroupAudit>,
    /// The prime field of the coordinates.
    pub base_field: FieldAudit,
    /// The field of r elements.
    pub scalar_field: Option<FieldAudit>,
    /// If the record has an Edwards equation, whether its addition law is complete.
    pub edwards_complete: Option<bool>,
    /// The composite numbers that are left to factor, each after the name of the number that it divides.
    pub unfactored: Vec<(&'static str, Integer)>,
    /// The primes behind these figures that are only probable.
    pub probable_primes: Vec<Integer>,
}

/// A positive integer, as far as it was factored.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Factorisation {
    /// Its primes, rising and repeated.
    pub primes: Vec<Integer>,
    /// What is left, which is 1 or composite.
    pub unfactored: Integer,
}

/// One of the criteria of Bernstein and Lange's SafeCurves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Criterion {
    /// Its name, such as `rho` or `twist`.
    pub name: &'static str,
    /// Whether the curve meets it.
    pub outcome: Outcome,
    /// The figure, and what a failure means.
    pub detail: String,
}

/// Whether a curve meets a [`Criterion`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It is shown to.
    Passed,
    /// It is shown not to.
    Failed,
    /// Neither is shown.
    Unknown,
}

/// One of the three groups of a pairing.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SubgroupAudit {
    /// `g1`, `g2` or `gt`.
    pub name: &'static str,
    /// The larger group that holds it, in words.
    pub group: String,
    /// Its index in that group.
    pub cofactor: Factorisation,
    /// What an implementation must do with an element of that group.
    pub check: SubgroupCheck,
}

/// Whether an element must be tested for membership in a subgroup of order r.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SubgroupCheck {
    /// No, since the cofactor is 1.
    Unnecessary,
    /// Only where the protocol needs membership itself. Every prime of the cofactor is at least r, so there
    /// is no small subgroup to leak a secret.
    ForMembership,
    /// Yes, since the cofactor has a prime below r, or may have one.
    Needed,
}

/// What a prover can do in a prime field.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FieldAudit {
    /// The exponent s of 2 in the number of units.
    pub two_adicity: u32,
    /// The points of the largest FFT, which are 2^s times a power of one of 3, 5 and 7.
    pub fft_points: Integer,
    /// The primes a up to 17 for which x^a permutes the field, or the least such prime if there is none.
    pub sboxes: Vec<u32>,
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Passed => "passed",
            Self::Failed => "failed",
            Self::Unknown => "unknown",
        })
    }
}

impl fmt::Display for SubgroupCheck {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Unnecessary => "unnecessary",
            Self::ForMembership => "for membership",
            Self::Needed => "needed",
        })
    }
}
