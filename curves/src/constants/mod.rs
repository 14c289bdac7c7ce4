//! The constants that an implementation of a curve needs beyond its equation: the GLV endomorphism,
//! the hash to the curve, the twisted Edwards form, and for the families that ark-ec has a model of, the
//! tower, the twist and the optimal ate pairing.
//!
//! Each constant is checked as it is derived. `docs/constants.md` defines them all.

mod ate;
mod cofactors;
mod edwards;
mod glv;
mod hash;
mod pairing;
mod roots_of_unity;
mod shortcuts;
#[cfg(test)]
mod tests;
mod tower;
mod twist;

use rug::Integer;
use twocycle_algebra::extension::Extension;
pub use twocycle_algebra::extension::ExtensionField;
pub use twocycle_arith::family::Member;
pub use twocycle_verify::{
    GenericPairing, Membership, NoGenericPairing, Stated, StatedElement, Subgroup,
};

pub use self::ate::{Ate, signed_digits};
pub use self::cofactors::PairingCofactors;
pub use self::edwards::Edwards;
pub use self::glv::{Glv, least_cube_root_of_unity};
pub use self::hash::HashSuite;
pub use self::pairing::PairingConstants;
pub use self::roots_of_unity::{mixed_radix, two_adic_root};
pub use self::shortcuts::{Combination, Shortcuts};
pub use self::tower::Tower;
pub use self::twist::{Twist, TwistType};

/// The constants of a curve's field, unless that is prime.
pub fn extension_field(curve: &twocycle_verify::Curve) -> Option<ExtensionField> {
    let modulus = curve.modulus()?;
    Some(Extension::on_integers(curve.field().characteristic(), Some(modulus)).constants())
}

/// A field element, as its coordinates over the prime field.
pub type Element = Vec<Integer>;
