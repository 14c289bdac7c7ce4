//! Why a record may get no verdict.

use twocycle_algebra::LimitError;
use twocycle_algebra::order_proof::{Limit, MAX_GROUP_BITS, MAX_GROUP_WORK, MAX_SEARCHED_BITS};
use twocycle_arith::{Cancelled, PrimeError};

/// Why a record was neither accepted nor refuted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum VerifyError {
    /// The record lacks this key, which cannot be derived.
    #[error("{0} is missing, and cannot be derived")]
    Missing(&'static str),
    /// A prime is past its limit.
    #[error(transparent)]
    Prime(PrimeError),
    /// The field or its degree is past its limit.
    #[error(transparent)]
    Field(#[from] LimitError),
    /// Arithmetic in the group would take too long.
    #[error(
        "a group of {bits} bits over a field of degree {degree} is past the limits of verification: {MAX_GROUP_BITS} bits, and {MAX_GROUP_WORK} for bits × degree"
    )]
    #[non_exhaustive]
    GroupTooLarge {
        /// The genus times the bits of the field.
        bits: u32,
        /// The degree of the field.
        degree: u32,
    },
    /// No order is stated, and the field is too large to find it.
    #[error(
        "no order is stated, and finding it is past the limit of 2^{MAX_SEARCHED_BITS} candidates; add order, weil, or subgroup and cofactor"
    )]
    OrderOutOfReach,
    /// The caller cancelled.
    #[error(transparent)]
    Cancelled(#[from] Cancelled),
    /// The curve may well be sound, but is of a kind that is not verified. The text says which.
    #[error(
        "{0} is out of scope: twocycle verifies curves of genus 1 and 2 in odd characteristic, where f is a cubic, a quintic or a sextic"
    )]
    OutOfScope(String),
    /// An element has more coordinates than the field has dimensions.
    #[error("a coefficient has {coordinates} coordinates, in a field of degree {degree}")]
    #[non_exhaustive]
    TooManyCoordinates {
        /// The number of coordinates.
        coordinates: usize,
        /// The degree of the field.
        degree: u32,
    },
}

impl VerifyError {
    pub(super) fn of_limit(limit: Limit) -> Self {
        match limit {
            Limit::GroupSize { bits, degree } => Self::GroupTooLarge { bits, degree },
            Limit::Candidates => Self::OrderOutOfReach,
        }
    }
}
