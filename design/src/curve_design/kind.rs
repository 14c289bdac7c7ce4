//! The kinds of curve that are designed outside a cycle.

use std::fmt;

use twocycle_arith::family::{BLS12, BLS24, BN, Family, KSS16, KSS18};
use twocycle_curves::Prime;

/// A kind of [`CurveDesign`](crate::CurveDesign). `docs/chains.md` describes them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CurveKind {
    /// A Barreto–Naehrig curve, of embedding degree 12 and prime order.
    Bn,
    /// A Barreto–Lynn–Scott curve of embedding degree 12, like BLS12-381.
    Bls12,
    /// A Barreto–Lynn–Scott curve of embedding degree 24.
    Bls24,
    /// A Kachisa–Schaefer–Scott curve of embedding degree 16.
    Kss16,
    /// A Kachisa–Schaefer–Scott curve of embedding degree 18.
    Kss18,
    /// A BLS12 curve, and the BW6 curve of the smallest field whose subgroup's order is the first one's
    /// characteristic, like BLS12-377 and BW6-761.
    Chain,
    /// A curve over this prime that has a complete twisted Edwards form, like Jubjub.
    Embedded(Prime),
}

impl CurveKind {
    /// The kinds that are one member of a family.
    #[doc(hidden)]
    pub const FAMILIES: [Self; 5] = [Self::Bn, Self::Bls12, Self::Bls24, Self::Kss16, Self::Kss18];

    /// The family of the first curve.
    pub(super) fn family(&self) -> Option<&'static Family> {
        match self {
            Self::Bn => Some(&BN),
            Self::Bls12 | Self::Chain => Some(&BLS12),
            Self::Bls24 => Some(&BLS24),
            Self::Kss16 => Some(&KSS16),
            Self::Kss18 => Some(&KSS18),
            Self::Embedded(_) => None,
        }
    }
}

impl fmt::Display for CurveKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self, self.family()) {
            (Self::Chain, _) => f.pad("chain"),
            (_, Some(family)) => f.pad(&family.name.to_lowercase()),
            (_, None) => f.pad("embedded"),
        }
    }
}
