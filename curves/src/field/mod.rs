//! The arithmetic that every group law is written against.
//!
//! A field is a small context that holds the modulus, and its elements are plain data.

use std::fmt::Debug;

use rug::Integer;

/// Branch-free arithmetic. An element may be one value, or one value in each SIMD lane.
pub trait Ring {
    /// A value of the ring.
    type Element: Clone;

    /// 0.
    fn zero(&self) -> Self::Element;

    /// 1.
    fn one(&self) -> Self::Element;

    /// a + b.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// a − b.
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// a·b.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// −a.
    #[inline(always)]
    fn neg(&self, a: &Self::Element) -> Self::Element {
        self.sub(&self.zero(), a)
    }

    /// a².
    #[inline(always)]
    fn square(&self, a: &Self::Element) -> Self::Element {
        self.mul(a, a)
    }
}

/// A finite field of odd characteristic, whose elements have one representation each.
pub trait Field: Ring<Element: PartialEq + Debug> {
    /// The prime ℓ.
    fn characteristic(&self) -> Integer;

    /// The degree n over F_ℓ.
    fn degree(&self) -> u32;

    /// 1/a, unless a is 0.
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element>;

    /// The element with these coordinates over F_ℓ. The first basis element is 1, missing
    /// coordinates are 0, and any integer is taken modulo ℓ.
    fn element(&self, coordinates: &[Integer]) -> Self::Element;

    /// The n coordinates of `a`, each in 0..ℓ.
    fn coordinates(&self, a: &Self::Element) -> Vec<Integer>;
}
