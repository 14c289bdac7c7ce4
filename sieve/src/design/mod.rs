//! Searches for the primes of cycles and curves of cryptographic size.
//!
//! Each search lists its candidates in a fixed order, sieves them, and tests the survivors on all
//! threads. `docs/design.md` defines the orders.

mod by_weight;
mod mnt;
mod partner;
mod plain;
mod progression;
mod sparse;
#[cfg(test)]
mod tests;

use std::f64::consts::LN_2;
use std::fmt::Debug;

use rug::Integer;
use twocycle_arith::{Cancelled, Control, Pair};

pub use self::by_weight::ByWeight;
pub use self::mnt::{MntByDiscriminant, MntBySize};
pub use self::partner::Partner;
pub use self::plain::Plain;
pub use self::progression::Progression;
use crate::tuning::{OVERHEAD, Sieving, test_seconds};

/// A pair, with the CM discriminant of its ordinary curves if it has any.
pub type Found = (Pair, Option<i64>);

/// The pairs of a search, which are found as they are read.
pub type Pairs<'a> = Box<dyn Iterator<Item = Result<Found, Cancelled>> + 'a>;

/// A source of pairs. Its unit of progress is one candidate.
pub trait PairSearch: Debug + Send + Sync {
    /// The pairs, in the search's order.
    fn pairs<'a>(&'a self, control: Control<'a>) -> Pairs<'a>;

    /// What it is expected to take to find the first `count` pairs, or to reach the end.
    fn effort(&self, count: f64) -> Effort;
}

/// An estimate of the work of a search.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    /// The candidates that it goes through.
    pub candidates: f64,
    /// The time on one core.
    pub seconds: f64,
    /// The pairs that it finds, which are fewer than were asked for if its range ends.
    pub pairs: f64,
}

impl Effort {
    /// That of a pair which is given.
    pub const OF_ONE: Self = Self {
        candidates: 1.0,
        seconds: 0.0,
        pairs: 1.0,
    };

    /// For two primes of these sizes, after sieving by the primes below `bound`. By Mertens' theorem,
    /// a survivor n is prime with probability 1.78·ln(bound)/ln(n).
    fn of_sieve(count: f64, bits: [u32; 2], bound: u64, sieving: Sieving) -> Self {
        let logs = bits.map(|bits| f64::from(bits) * LN_2);
        let gain = 1.78 * libm::log(bound.max(3) as f64);
        let [first, second] = logs.map(|log| (log / gain).max(1.0));
        let tests = (first * test_seconds(bits[0]) + test_seconds(bits[1])) * second;
        Self {
            candidates: count * logs[0] * logs[1] / sieving.density,
            seconds: count * OVERHEAD * tests,
            pairs: count,
        }
    }

    /// For a search by discriminant that has found about `rate`·√X pairs once |D| reaches X.
    fn by_discriminant(count: f64, rate: f64, stop: u64, seconds_per_integer: f64) -> Self {
        let candidates = libm::pow(count / rate, 2.0).min(stop as f64);
        Self {
            candidates,
            seconds: candidates * seconds_per_integer,
            pairs: rate * candidates.sqrt(),
        }
    }
}

/// The share of the odd primes that are 1 mod 2^`two_adicity`.
fn share_with(two_adicity: u32) -> f64 {
    libm::exp2(-f64::from(two_adicity.saturating_sub(1)))
}

/// The pair, if both numbers are distinct odd primes. Each gets Fermat's test before either gets the
/// full one, since most primes have a composite partner.
fn prime_pair(p: Integer, q: impl FnOnce(&Integer) -> Integer) -> Option<Pair> {
    let passes = |n: &Integer| {
        *n > 2
            && Integer::from(2)
                .pow_mod(&Integer::from(n - 1u32), n)
                .is_ok_and(|power| power == 1)
    };
    let q = passes(&p).then(|| q(&p)).filter(passes)?;
    Pair::new(p, q).ok()
}
