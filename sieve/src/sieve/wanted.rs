//! The set of (k, k') that a run looks for.

/// A symmetric set of (k, k'), each from 2 to a maximum.
#[derive(Debug)]
pub(super) struct Wanted<'a> {
    max_order: u32,
    /// Sorted, with k ≤ k'. Empty means all.
    orders: &'a [(u32, u32)],
}

impl<'a> Wanted<'a> {
    pub(super) fn new(max_order: u32, orders: &'a [(u32, u32)]) -> Self {
        Self { max_order, orders }
    }

    pub(super) fn contains(&self, k: u32, k_prime: u32) -> bool {
        let (low, high) = (k.min(k_prime), k.max(k_prime));
        low >= 2
            && high <= self.max_order
            && (self.orders.is_empty() || self.orders.binary_search(&(low, high)).is_ok())
    }
}
