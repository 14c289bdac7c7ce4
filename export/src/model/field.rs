//! A prime field, with its generator and its roots of unity.

use twocycle_curves::constants::{least_cube_root_of_unity, two_adic_root};
use twocycle_curves::{Integer, Prime, PrimitiveRoot};

use super::small_subgroup::SmallSubgroup;

#[derive(Clone, Debug)]
pub(crate) struct PrimeField {
    pub(crate) prime: Prime,
    /// The multiplicative generator.
    pub(crate) root: PrimitiveRoot,
    /// Its power of order 2^s, for the 2-adicity s.
    pub(crate) two_adic_root: Integer,
    pub(crate) small_subgroup: Option<SmallSubgroup>,
    /// A cube root of unity other than 1, if there is one.
    pub(crate) zeta: Option<Integer>,
}

impl PrimeField {
    /// The fields of two primes. Each can take seconds, to factor its number of units.
    pub(super) fn pair([p, q]: [&Prime; 2]) -> [Self; 2] {
        rayon::join(|| Self::new(p, q), || Self::new(q, p)).into()
    }

    /// A power of a unit, for an exponent of either sign.
    fn power(&self, unit: Integer, exponent: Integer) -> Integer {
        unit.pow_mod(&exponent, &self.prime).unwrap_or_default()
    }

    /// 1/2, the inverse of the 2-adic root, and the generator to the power 2^s.
    pub(crate) fn derived(&self) -> [Integer; 3] {
        [
            self.power(2.into(), (-1).into()),
            self.power(self.two_adic_root.clone(), (-1).into()),
            self.power(
                self.root.value.into(),
                Integer::from(1) << self.prime.two_adicity(),
            ),
        ]
    }

    fn new(prime: &Prime, partner: &Prime) -> Self {
        let root = PrimitiveRoot::new(prime, Some(partner));
        Self {
            zeta: least_cube_root_of_unity(prime),
            prime: prime.clone(),
            two_adic_root: two_adic_root(prime, root.value),
            small_subgroup: SmallSubgroup::new(prime, root.value),
            root,
        }
    }
}
