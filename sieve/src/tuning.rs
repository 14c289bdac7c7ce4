//! The constants that were tuned or fitted. Each group names the area of the benchmark that refits
//! it, as in `cargo bench --bench peers -- sieve`. Only the rates of pairs can change a result.

use twocycle_arith::family::Family;

// The one-pass sieve: the area `sieve`.

/// The length of the longest segment. The bit array for one of its residue classes takes 256 KB,
/// and stays in the second-level cache.
pub(crate) const MAX_SEGMENT: u64 = 30 << 21;
/// A shorter segment would not repay the cost of giving it to a thread.
pub(crate) const MIN_SEGMENT: u64 = 1 << 16;
/// The number of segments for each thread in one round. Results go to the caller after each round.
pub(crate) const SEGMENTS_PER_THREAD: u64 = 8;
/// The primes below this are pre-sieved.
pub(crate) const PRE_SIEVE_BOUND: u64 = 512;
/// The number of bytes that are pre-sieved at a time, chosen to fit in registers.
pub(crate) const PRE_SIEVE_BYTES: usize = 512;
/// The number of bytes that the medium primes sieve at a time, chosen to fit the first-level cache.
pub(crate) const CHUNK: usize = 1 << 15;
/// Above this, crossing off a prime's multiples takes longer than the later stages spend on them.
pub(crate) const MAX_SIEVING_PRIME: u64 = 1 << 22;
/// The number of primes in a block. It is large enough to fill vectors for the rarest order, and
/// small enough for the tables to stay in the cache.
pub(crate) const BLOCK: usize = 1 << 14;
/// A p that still has no root after this base is tested for primality. The sieve of Eratosthenes
/// may leave composites, and a composite may have no root of the order.
pub(crate) const MAX_UNCHECKED_BASE: u64 = 100;
/// Up to this many rows of a batch are quicker to copy one by one than to compress in vectors.
pub(crate) const MAX_SINGLE_ROWS: usize = 16;
/// The queue of candidates is emptied at this length, while it still fits the first-level cache.
pub(crate) const QUEUE: usize = 1024;
/// In the order test, a product takes about as long as this many comparisons.
pub(crate) const PRODUCT_COST: usize = 12;

// The lift and the families: the area `large-pairs`.

/// The number of values of p that a thread factors at a time in the search for seeds.
pub(crate) const SEED_SEGMENT: u64 = 1 << 14;
/// In the trial division of a link, interval i holds the primes mk + 1 with m from entry i up to,
/// but not including, entry i + 1.
pub(crate) const INTERVALS: [u64; 7] = [0, 1 << 5, 1 << 8, 1 << 11, 1 << 14, 1 << 17, 1 << 19];
/// The number of parameters that one thread sieves at a time, here and in a design.
pub(crate) const PARAMETER_SEGMENT: usize = 1 << 14;

/// The largest m of those intervals that is worth trying on a term. The primes up to there have a
/// product of about 3m bits, and a primality test on n bits costs as much as reducing one of n².
pub(crate) fn last_interval(bits: u64) -> u64 {
    bits * bits / 128
}

/// The largest bound on sieving primes. Their table of roots then takes some tens of megabytes.
const MAX_SIEVE_BOUND: u64 = 1 << 23;

/// The bound on the primes that are worth sieving `count` parameters of a family with. It grows with
/// the cost of a primality test, which is about the cube of the number of bits.
pub(crate) fn family_bound(bits: u64, count: u64) -> u64 {
    let worthwhile = (bits.pow(3) >> 10).min(bits.saturating_mul(count));
    worthwhile.min(MAX_SIEVE_BOUND)
}

// The search by the smaller prime: the area `sieve`.

/// The number of values of q that a thread takes at a time.
pub(crate) const SMALLER_SEGMENT: u64 = 1 << 12;
/// The modulus of Lenstra's method is chosen to leave this many values to test at each step.
pub(crate) const VALUES_PER_STEP: f64 = 2.0;

// The search for MNT pairs: the area `mnt`.

/// The number of values of |D| that a thread takes at a time, from `start` on. Long segments fill the
/// vectors of Fermat's test, and short ones at first give the first pairs at once.
pub(crate) fn mnt_segment(start: u64) -> u64 {
    (start / 4).clamp(1 << 13, 1 << 21)
}

/// The vectors of continued fractions that take turns, so that their divisions overlap in time.
pub(crate) const EXPANDED_VECTORS: usize = 8;
/// The solutions of the Pell equation that a thread divides by small primes at a time.
pub(crate) const SOLUTIONS_PER_JOB: usize = 64;
/// The largest prime by which the numbers of a candidate pair are divided.
pub(crate) const MAX_TRIAL_PRIME: u32 = 1 << 19;

/// The bound on the primes that are worth trying on numbers of this size.
pub(crate) fn trial_bound(bits: u32) -> u32 {
    bits.saturating_mul(bits) / 32
}

/// The seconds for each value of |D| and each bit of the largest primes that are looked for.
pub(crate) const MNT_SECONDS: f64 = 4e-12;
/// About this times √X/b² pairs of b bits have |D| < X. It is fitted to the 405 pairs of 64 bits or
/// more with |D| < 10^9, and decides which designs are too unlikely for a full search.
pub(crate) const MNT_RATE: f64 = 0.8;

// The searches for designs: the area `design`.

/// The values of |x| in one job of the search by weight.
pub(crate) const WEIGHT_JOB: usize = 2048;
/// The number of values of |D| that a thread takes at a time in the search for partners.
pub(crate) const DISCRIMINANT_SEGMENT: u64 = 1 << 13;
/// The search for partners keeps square roots for the primes below this. A larger one recurs too
/// seldom.
pub(crate) const KEPT_ROOTS: u64 = 1 << 19;
/// The time of a search, divided by that of its modular powers.
pub(crate) const OVERHEAD: f64 = 1.5;

/// What is measured of one kind of search that sieves its candidates.
#[derive(Clone, Copy)]
pub(crate) struct Sieving {
    /// The cost of one sieving prime, against that in the search for plain pairs.
    cost: u64,
    /// A candidate gives two primes with a probability of roughly this over ln p · ln q.
    pub(crate) density: f64,
}

/// The search for plain pairs.
pub(crate) const PLAIN: Sieving = Sieving {
    cost: 1,
    density: 4.0,
};
/// A progression needs the roots of its polynomials modulo each prime.
pub(crate) const PROGRESSION: Sieving = Sieving {
    cost: 8,
    density: 8.0,
};

/// The search by weight divides each candidate by the primes one by one. Each density is from a count
/// of a million parameters.
pub(crate) fn by_weight(family: &Family) -> Sieving {
    let density = match family.name {
        "BLS12" => 7.6,
        "BLS24" => 14.5,
        "KSS16" | "KSS18" => 0.47,
        _ => 17.0,
    };
    Sieving { cost: 32, density }
}

impl Sieving {
    /// The bound on the sieving primes, which is below every number of this many bits.
    pub(crate) fn bound(self, bits: u32) -> u64 {
        (u64::from(bits).pow(3) >> 8).min(MAX_SIEVE_BOUND) / self.cost
    }
}

/// The seconds of one modular power of this size.
pub(crate) fn test_seconds(bits: u32) -> f64 {
    1e-6 + 9e-6 * libm::pow(f64::from(bits) / 256.0, 2.7)
}

/// The seconds for each value of |D| in the search for the partners of a prime of this size, over this
/// many classes of discriminants.
pub(crate) fn partner_seconds(bits: u32, classes: usize) -> f64 {
    (2e-8 + test_seconds(bits) / 60.0) * (0.8 + 0.2 * classes as f64)
}

/// How many orders are a prime times this cofactor, 1, 4 or 8, for each that is prime.
pub(crate) fn cofactor_share(cofactor: u32) -> f64 {
    if cofactor == 8 { 0.3 } else { 1.0 }
}
