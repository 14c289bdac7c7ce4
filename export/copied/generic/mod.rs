//! The code that is the same for every curve: extension fields, the group law of a Jacobian, pairings, a
//! hash to the curve, the map to an Edwards form, and the traits of the provers. Nothing here runs in constant time.

#[macro_use]
mod operators;

pub mod bls12;
#[allow(dead_code)]
pub(crate) mod bw6;
mod cantor;
pub mod edwards;
mod elliptic;
mod extension;
#[cfg(feature = "hash")]
pub mod hash;
mod jacobian;
mod miller;
mod pairing;
mod polynomial;
#[allow(dead_code)]
pub(crate) mod shortcuts;
mod subgroup;
#[cfg(feature = "zkcrypto")]
pub mod zkcrypto;

pub use cantor::{Curve, Mumford};
pub use elliptic::Elliptic;
pub use extension::{Extension, ExtensionConfig};
pub use jacobian::{Divisor, Integer, Jacobian, JacobianConfig};
pub use pairing::{Arkworks, Generic, Method, Pairing, PairingConfig};
pub use subgroup::{Bytes, Membership, Subgroup, SubgroupConfig};
