//! A prime field of any size, on GMP's integers.
//!
//! Long polynomials are multiplied by Kronecker substitution: their coefficients are laid side by
//! side in one integer, with room for each sum of products, and GMP multiplies the integers.

use rug::Integer;
use rug::integer::Order;

use super::{Field, KRONECKER_FROM, Ring, schoolbook};

/// F_ℓ for an odd prime ℓ. Elements are least residues.
#[derive(Clone, Debug)]
pub(crate) struct BigField {
    modulus: Integer,
}

impl BigField {
    /// The field of an odd prime.
    pub(crate) fn new(prime: &Integer) -> Self {
        Self {
            modulus: prime.clone(),
        }
    }
}

impl Ring for BigField {
    type Element = Integer;

    fn zero(&self) -> Integer {
        Integer::new()
    }

    fn one(&self) -> Integer {
        1.into()
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        let sum = Integer::from(a + b);
        if sum < self.modulus {
            sum
        } else {
            sum - &self.modulus
        }
    }

    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        let difference = Integer::from(a - b);
        if difference < 0 {
            difference + &self.modulus
        } else {
            difference
        }
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        Integer::from(a * b) % &self.modulus
    }
}

impl Field for BigField {
    fn characteristic(&self) -> Integer {
        self.modulus.clone()
    }

    fn degree(&self) -> u32 {
        1
    }

    fn inverse(&self, a: &Integer) -> Option<Integer> {
        a.invert_ref(&self.modulus).map(Integer::from)
    }

    fn element(&self, coordinates: &[Integer]) -> Integer {
        coordinates
            .first()
            .cloned()
            .unwrap_or_default()
            .modulo(&self.modulus)
    }

    fn coordinates(&self, a: &Integer) -> Vec<Integer> {
        vec![a.clone()]
    }

    fn is_square(&self, a: &Integer) -> bool {
        a.jacobi(&self.modulus) >= 0
    }

    fn convolve(&self, a: &[Integer], b: &[Integer]) -> Vec<Integer> {
        let terms = a.len().min(b.len());
        if terms < KRONECKER_FROM {
            return schoolbook(self, a, b);
        }
        let slot = (2 * self.modulus.significant_bits() + terms.ilog2() + 1).div_ceil(64) as usize;
        let pack = |coefficients: &[Integer]| {
            let mut words = vec![0u64; coefficients.len() * slot];
            for (coefficient, place) in coefficients.iter().zip(words.chunks_mut(slot)) {
                coefficient.write_digits(place, Order::Lsf);
            }
            Integer::from_digits(&words, Order::Lsf)
        };
        let product = if std::ptr::eq(a, b) {
            pack(a).square()
        } else {
            pack(a) * pack(b)
        };
        let mut words = vec![0u64; (a.len() + b.len() - 1) * slot];
        product.write_digits(&mut words, Order::Lsf);
        let unpack = |place| Integer::from_digits(place, Order::Lsf) % &self.modulus;
        words.chunks(slot).map(unpack).collect()
    }
}
