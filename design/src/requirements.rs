//! What may be required of a design, and the checks that hold for every kind.

use std::fmt::Display;

use rug::Integer;
use twocycle_arith::trial_division::divide_out;
use twocycle_curves::security_model::rho_bits;
use twocycle_curves::{
    Genus, MAX_DISCRIMINANT, MAX_EXTENSION_DISCRIMINANT, MAX_PRIME_BITS, Security,
};
use twocycle_sieve::design::Effort;

use crate::entry::Entry;
use crate::tuning::twist_seconds;
use crate::{Result, refuse};

/// What a cycle or a curve must satisfy. An error names the fields at fault, in backquotes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Requirements {
    /// The size of both primes for `Plain` and `HalfPairing`, and their least size for any other cycle.
    /// For a family or a chain, it is the size of the first curve's field.
    pub bits: Option<u32>,
    /// In place of `bits`: the least estimated security of each curve.
    pub security: Option<u32>,
    /// 2 to this power divides r − 1, for the order r of each subgroup. For `Partner`, only the new prime counts.
    pub two_adicity: Option<u32>,
    /// The least cost of the cheapest attack on each twist.
    pub twist_bits: Option<u32>,
    /// An exponent A such that x^A permutes each scalar field.
    pub sbox: Option<u64>,
    /// For `HalfPairing`, a family or a chain, in place of a size: the parameter.
    pub parameter: Option<Integer>,
    /// For `Partner`, `Mnt` and `Embedded`: the largest |D|.
    pub max_discriminant: Option<u64>,
    /// For `Mnt`: the greatest size of the primes.
    pub max_bits: Option<u32>,
    /// For `Supersingular`: the orders (k, k'), either way round. The default is (4, 6).
    pub orders: Option<(u32, u32)>,
    /// For `Mnt`: the pairs go by rising p, among all the discriminants in range.
    pub smallest: bool,
    /// For `Supersingular`: with genus 2, a side is a Jacobian wherever that gives it a smaller ρ.
    pub genus: Option<Genus>,
    /// For `HalfPairing`: every prime of the cofactor of G2 has at least this many bits.
    pub g2_factor_bits: Option<u32>,
    /// The same for the cofactor of the target group.
    pub gt_factor_bits: Option<u32>,
    /// For `Partner`: both curves are y² = x³ − 3x + b, with the least b.
    pub least_b: bool,
    /// For `Partner`: the new prime is 3 mod 4.
    pub three_mod_four: bool,
    /// For `Embedded`: 4 or 8. The default is either.
    pub cofactor: Option<u32>,
}

/// What a design is expected to take. It is rough, and leaves out the construction of the curves.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The candidates that are tried, which are the units of progress.
    pub candidates: u64,
    /// The time on one core.
    pub seconds: f64,
}

/// The fields that every kind takes.
const COMMON: [&str; 4] = ["security", "two_adicity", "twist_bits", "sbox"];

impl Requirements {
    /// Each field, under its name.
    pub(crate) fn fields(&mut self) -> [(&'static str, &mut dyn Entry); 16] {
        let Self {
            bits,
            security,
            two_adicity,
            twist_bits,
            sbox,
            parameter,
            max_discriminant,
            max_bits,
            orders,
            smallest,
            genus,
            g2_factor_bits,
            gt_factor_bits,
            least_b,
            three_mod_four,
            cofactor,
        } = self;
        [
            ("bits", bits),
            ("security", security),
            ("two_adicity", two_adicity),
            ("twist_bits", twist_bits),
            ("sbox", sbox),
            ("parameter", parameter),
            ("max_discriminant", max_discriminant),
            ("max_bits", max_bits),
            ("orders", orders),
            ("smallest", smallest),
            ("genus", genus),
            ("g2_factor_bits", g2_factor_bits),
            ("gt_factor_bits", gt_factor_bits),
            ("least_b", least_b),
            ("three_mod_four", three_mod_four),
            ("cofactor", cofactor),
        ]
    }

    /// Refuses a field that is out of range, or that is neither common to all kinds nor among this kind's
    /// `own`. Exactly one field sets the size if the kind `needs_size`, and otherwise at most one.
    pub(crate) fn check(&self, kind: &dyn Display, own: &[&str], needs_size: bool) -> Result<()> {
        for (field, entry) in self.clone().fields() {
            if entry.write().is_some() && !COMMON.contains(&field) && !own.contains(&field) {
                return refuse(format_args!("`{field}` does not apply to the kind {kind}"));
            }
        }
        let sizes = [
            self.bits.is_some(),
            self.security.is_some(),
            self.parameter.is_some(),
        ];
        match sizes.iter().filter(|&&given| given).count() {
            0 if needs_size => {
                return refuse("give a size, with `bits` or `security`");
            }
            2.. => {
                return refuse("only one of `bits`, `security` and `parameter` may set the size");
            }
            _ => {}
        }
        let in_bits = [
            ("`bits`", self.bits),
            ("`max_bits`", self.max_bits),
            ("`two_adicity`", self.two_adicity),
            ("`twist_bits`", self.twist_bits),
        ];
        for (field, value) in in_bits {
            if let Some(value) = value.filter(|&value| value > MAX_PRIME_BITS) {
                return refuse(format_args!(
                    "{field} ({value}) is past the limit of {MAX_PRIME_BITS} bits for a prime"
                ));
            }
        }
        let limit = self.discriminant_limit();
        if let Some(size) = self.max_discriminant.filter(|&size| size > limit) {
            let method = if self.least_b {
                "`least_b`"
            } else {
                "complex multiplication"
            };
            return refuse(format_args!(
                "`max_discriminant` ({size}) is past the limit of {limit} for {method}"
            ));
        }
        match self.sbox {
            Some(0) => refuse("`sbox` must be positive"),
            _ => Ok(()),
        }
    }

    /// The largest |D| for which the curves can be built.
    pub(crate) fn discriminant_limit(&self) -> u64 {
        if self.least_b {
            MAX_EXTENSION_DISCRIMINANT
        } else {
            MAX_DISCRIMINANT
        }
    }

    /// Whether the S-box, if there is one, permutes the field of this prime.
    pub(crate) fn sbox_permutes(&self, prime: &Integer) -> bool {
        Integer::from(prime - 1u32).gcd(&self.sbox.unwrap_or(1).into()) == 1
    }

    /// Roughly the share of the curves of this size whose S-box and twist are as required.
    pub(crate) fn share_of_curves(&self, bits: u32) -> f64 {
        let primes = divide_out(&mut self.sbox.unwrap_or(1).into(), 100, 1).into_iter();
        let permuting: f64 = primes
            .map(|(prime, _)| 1.0 - 1.0 / f64::from(prime - 1))
            .product();
        // A twist's order must be a prime times a cofactor that is small enough to allow and to find.
        let twist_secure = self.twist_bits.map_or(1.0, |wanted| {
            let cofactor_bits = bits.saturating_sub(2 * wanted).clamp(1, 60);
            (f64::from(cofactor_bits) / f64::from(bits)).min(1.0)
        });
        permuting * twist_secure
    }

    /// The estimate for a search of this `effort`, with the work on the twists of what it finds.
    pub(crate) fn estimate(&self, effort: Effort, bits: u32) -> Estimate {
        let per_pair = self.twist_bits.map_or(0.0, |_| twist_seconds(bits));
        Estimate {
            candidates: effort.candidates as u64,
            seconds: effort.seconds + effort.pairs * per_pair,
        }
    }

    /// Whether a curve and its twist have the security that is asked of them.
    pub(crate) fn is_met_by(&self, found: Option<Security>) -> bool {
        let reaches = |bits: Option<f64>, wanted: Option<u32>| {
            wanted.is_none_or(|wanted| bits >= Some(wanted.into()))
        };
        found.is_some_and(|found| {
            reaches(found.least().map(|(bits, _)| bits), self.security)
                && reaches(found.twist_bits, self.twist_bits)
        })
    }
}

/// The most bits of security that Pollard's rho leaves a subgroup of up to 2^`log_order` elements.
pub(crate) fn most_bits(log_order: f64, automorphisms: u32) -> u32 {
    // An estimate is rounded to a tenth.
    (rho_bits(log_order, automorphisms) + 0.05) as u32
}
