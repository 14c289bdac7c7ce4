//! Cycles and curves of cryptographic size, from what they are required to do.
//!
//! This crate joins the searches for primes of `twocycle-sieve` to the planner of `twocycle-curves`.
//!
//! ```
//! use twocycle_curves::{Control, Planner, Side};
//! use twocycle_design::{CycleKind, Design, Requirements};
//!
//! let mut requirements = Requirements::default();
//! (requirements.bits, requirements.two_adicity) = (Some(255), Some(32));
//! let (design, control) = (Design::new(CycleKind::Plain, &requirements)?, Control::new());
//! let first = design.pairs(&control).next().unwrap()?;
//! let cycle = first.plan(&Planner::new())?.construct(&control)?;
//! assert_eq!(cycle.curve(Side::OverP).security().rho_bits, Some(126.0));
//! # Ok::<(), twocycle_curves::ConstructError>(())
//! ```
//!
//! A [`CurveDesign`] does the same for a family of curves, a 2-chain or an embedded curve.
//! A [`CurveRequest`] plans one curve, and finds a field or an order for it if none is given.
//! [`Partners`] lists the primes that form a pair with a given one.

mod curve;
mod curve_design;
mod cycle;
mod entry;
mod partners;
mod provenance;
mod replay;
mod requirements;
mod results;
mod tuning;

pub use curve::CurveRequest;
pub use curve_design::{CurveDesign, CurveKind, DesignedCurve};
pub use cycle::{CycleKind, Design, DesignedPair};
pub use partners::{Completeness, PartnerList, Partners};
pub use requirements::Requirements;
// The hidden items serve the audit and the command line, which pin this crate's version. They are not public API.
#[doc(hidden)]
pub use {
    curve::cofactor,
    provenance::{Kind, Provenance},
    replay::Replay,
    requirements::Estimate,
};

use twocycle_curves::{ConstructError, Failure};

type Result<T> = std::result::Result<T, ConstructError>;

/// Refuses a request that is inconsistent, cannot be met, or is past a limit.
fn refuse<T>(reason: impl std::fmt::Display) -> Result<T> {
    Err(Failure::Invalid.because(reason))
}
