//! The maps between a twisted Edwards curve and its short Weierstrass form.
//!
//! They pass through Y² = X³ + 2(a + d)X² + (a − d)²X, where the Edwards point is
//! (2X/Y, (X − a + d)/(X + a − d)).

use ark_ec::twisted_edwards::{Affine, TECurveConfig};
use ark_ec::{AffineRepr, short_weierstrass as weierstrass};
use ark_ff::{AdditiveGroup, Field};

/// A twisted Edwards curve, with X = `SCALE`²·(x − `ROOT`) and Y = `SCALE`³·y for the Weierstrass point (x, y).
pub trait Birational: TECurveConfig {
    /// The Weierstrass form.
    type Weierstrass: weierstrass::SWCurveConfig<BaseField = Self::BaseField, ScalarField = Self::ScalarField>;

    /// The x of the point of order 2 that goes to (0, −1).
    const ROOT: Self::BaseField;

    /// The scale of the map.
    const SCALE: Self::BaseField;

    /// The image of a point of the Edwards curve.
    fn to_weierstrass(point: &Affine<Self>) -> weierstrass::Affine<Self::Weierstrass> {
        let one = Self::BaseField::ONE;
        let Some(inverse) = ((one - point.y) * Self::SCALE.square()).inverse() else {
            return weierstrass::Affine::identity();
        };
        let shifted = (Self::COEFF_A - Self::COEFF_D) * (one + point.y) * inverse;
        let y = shifted.double() * (point.x * Self::SCALE).inverse().unwrap_or_default();
        weierstrass::Affine::new_unchecked(shifted + Self::ROOT, y)
    }

    /// The image of a point of the Weierstrass curve. Where the addition law is not complete, a few points of
    /// order 2 or 4 have none.
    fn from_weierstrass(point: &weierstrass::Affine<Self::Weierstrass>) -> Option<Affine<Self>> {
        let Some((x, y)) = point.xy() else {
            return Some(Affine::zero());
        };
        let (shifted, difference) = (x - Self::ROOT, Self::COEFF_A - Self::COEFF_D);
        let big_x = shifted * Self::SCALE.square();
        let x = match x == Self::ROOT {
            true => Self::BaseField::ZERO,
            false => shifted.double() * (y * Self::SCALE).inverse()?,
        };
        Some(Affine::new_unchecked(
            x,
            (big_x - difference) * (big_x + difference).inverse()?,
        ))
    }
}
