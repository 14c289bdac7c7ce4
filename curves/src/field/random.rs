//! Seeded random words, integers and field elements, the same on every machine.
//!
//! The generator is SplitMix64 (Steele, Lea and Flood). It is not for secrets.

use rug::Integer;
use rug::integer::Order;

use super::Field;

/// A stream of pseudo-random values.
#[derive(Clone, Debug)]
pub(crate) struct Random(u64);

impl Random {
    /// The stream of this seed.
    pub(crate) fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// Any word.
    pub(crate) fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        z ^ (z >> 31)
    }

    /// An integer in 0..`bound`, uniform to within 2^−32.
    pub(crate) fn below(&mut self, bound: &Integer) -> Integer {
        let length = (bound.significant_bits() + 32).div_ceil(64);
        let words: Vec<u64> = (0..length).map(|_| self.word()).collect();
        Integer::from_digits(&words, Order::Lsf) % bound
    }

    /// Any element of `field`.
    pub(crate) fn element<F: Field>(&mut self, field: &F) -> F::Element {
        let prime = field.characteristic();
        let coordinates: Vec<_> = (0..field.degree()).map(|_| self.below(&prime)).collect();
        field.element(&coordinates)
    }

    /// An element of `field` that is not a square.
    pub(crate) fn non_square<F: Field>(&mut self, field: &F) -> F::Element {
        loop {
            let candidate = self.element(field);
            if !field.is_square(&candidate) {
                return candidate;
            }
        }
    }
}
