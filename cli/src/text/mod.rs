//! Results as text for people.

pub(crate) mod curve;
mod equation;
pub(crate) mod plan;
pub(crate) mod verdict;
