//! The constants that were fitted. They change estimates of time and how far `partners` factors, and never a design.

/// The seconds that factoring the twists of one pair takes, for primes of this size. The area
/// `previous` of the benchmark times such a design.
pub(crate) fn twist_seconds(bits: u32) -> f64 {
    0.006 * libm::pow(f64::from(bits) / 256.0, 2.0)
}

/// A value of a cyclotomic polynomial gets Pollard's rho and the elliptic curve method up to this many
/// bits. Above that they almost never finish the job.
pub(crate) const FACTORED_BITS: u32 = 384;

/// Up to this many bits, it gets trial division and a primality test.
pub(crate) const TESTED_BITS: u32 = 4096;

/// A factor of up to this many bits is proved prime, which needs the factors of the number below it.
pub(crate) const PROVED_BITS: u32 = 128;
