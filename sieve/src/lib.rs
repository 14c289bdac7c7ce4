//! Pairs of primes with small multiplicative orders modulo each other.

pub use twocycle_arith::{
    Backend, BackendError, Cancelled, Control, Integer, MAX_ORDER, MAX_PRIME_BITS, Pair, PairError,
    Prime, PrimeError,
};
