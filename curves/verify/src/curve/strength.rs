//! The usual measures of a curve's efficiency and security in a pairing-based protocol.

use rug::Integer;
use rug::ops::Pow;
use twocycle_arith::Prime;

use crate::Curve;

/// Below these sizes, discrete logarithms in the subgroup or in the pairing's field are within
/// reach.
pub(crate) const LEAST_SUBGROUP_BITS: u32 = 160;
const LEAST_PAIRING_FIELD_BITS: u32 = 1024;

impl Curve {
    /// ρ = g·log Q / log r, the ratio of the bit lengths of the whole group and its subgroup.
    pub fn rho(&self) -> Option<f64> {
        Some(f64::from(self.genus().get()) * log2(self.field.get()) / log2(self.subgroup()?))
    }

    /// The least a > 1 for which x^a permutes the scalar field, whose size is the subgroup's order.
    #[doc(hidden)]
    pub fn least_sbox(&self) -> Option<u32> {
        self.subgroup().map(least_sbox)
    }

    /// The order k of the characteristic ℓ modulo the subgroup's order, if it is at most
    /// [`MAX_ORDER`](twocycle_arith::MAX_ORDER). F_(ℓ^k) is the smallest field that holds the pairing's
    /// values, and may be smaller than the field of the [embedding degree](Self::embedding_degree).
    pub fn pairing_field_degree(&self) -> Option<u32> {
        self.subgroup()?.order_of(self.field.characteristic())
    }

    /// The bits of the smallest field that holds the pairing's values.
    pub fn pairing_field_bits(&self) -> Option<u32> {
        let characteristic = self.field.characteristic().get();
        Some(
            characteristic
                .clone()
                .pow(self.pairing_field_degree()?)
                .significant_bits(),
        )
    }

    /// Whether the curve has a subgroup, and a
    /// [`pairing_field_degree`](Self::pairing_field_degree).
    pub fn is_pairing_friendly(&self) -> bool {
        self.pairing_field_degree().is_some()
    }

    /// Whether the subgroup (or without one, the group) has under 160 bits, or the pairing's field
    /// under 1024. A larger curve is not necessarily secure: see [`security`](Self::security).
    pub fn is_toy(&self) -> bool {
        let bits = self.subgroup().map_or_else(
            || self.order().significant_bits(),
            |prime| prime.significant_bits(),
        );
        bits < LEAST_SUBGROUP_BITS
            || self
                .pairing_field_bits()
                .is_some_and(|bits| bits < LEAST_PAIRING_FIELD_BITS)
    }
}

/// The least a > 1 that is prime to `prime` − 1.
pub(crate) fn least_sbox(prime: &Prime) -> u32 {
    let (units, mut exponent) = (Integer::from(prime.get() - 1u32), 2);
    while units.clone().gcd_u(exponent) != 1 {
        exponent += 1;
    }
    exponent
}

/// The binary logarithm of an integer of any size.
pub fn log2(value: &Integer) -> f64 {
    let (mantissa, exponent) = value.to_f64_exp();
    libm::log2(mantissa) + f64::from(exponent)
}
