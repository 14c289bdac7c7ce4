//! What a kind of cycle can reach at each size, and the least size that meets a request.

use twocycle_curves::security_model::{Origin, field_bits, log2, rho_bits};
use twocycle_curves::{Genus, MAX_PRIME_BITS};
use twocycle_sieve::design::Plain;

use super::CycleKind;
use crate::requirements::most_bits;
use crate::{Requirements, Result, refuse};

impl Requirements {
    /// The bits that `bits` states, or 0 if no size is given. With `security`, it is the least
    /// size that reaches the security and leaves room for the other requirements.
    pub(super) fn least_bits(&self, kind: &CycleKind) -> Result<u32> {
        let Some(security) = self.security else {
            return Ok(self.bits.unwrap_or(0));
        };
        let suffices = |&bits: &u32| {
            self.security_at(kind, bits) >= f64::from(security)
                && self
                    .twist_bits
                    .is_none_or(|wanted| wanted <= self.most_twist_bits(kind, bits))
                && self
                    .two_adicity
                    .is_none_or(|wanted| has_candidates(kind, bits, wanted))
        };
        match (8..=MAX_PRIME_BITS).find(suffices) {
            Some(bits) => Ok(bits),
            None => refuse(format_args!(
                "`security` {security} needs primes past the limit of {MAX_PRIME_BITS} bits for the kind {kind}"
            )),
        }
    }

    /// A bound on the cost of the weaker twist, where the smaller prime has this many bits.
    pub(super) fn most_twist_bits(&self, kind: &CycleKind, bits: u32) -> u32 {
        let size = f64::from(bits);
        // The twist of a curve of prime order with j = 0 has a point of order 3.
        let third = |log_prime: f64| (log_prime - libm::log2(3.0), 6);
        let (log_prime, automorphisms) = match kind {
            CycleKind::Plain => {
                third(Plain::new(bits, self.two_adicity.unwrap_or(0).min(bits)).log_bound())
            }
            CycleKind::HalfPairing => third(size),
            // The twists have 2P + 2 − q and 2q + 2 − P points, so one has at most P + 2.
            CycleKind::Partner(prime) if prime.significant_bits() == bits => {
                (log2(&(prime.get() + 2u32).into()), 2)
            }
            CycleKind::Partner(_) | CycleKind::Mnt => (size + 1.0, 2),
            // The twist of a supersingular curve has a pairing too, whose field is the weakest point.
            CycleKind::Supersingular => {
                let (degree, origin) = match self.sorted_orders() {
                    (4, 6) if self.two_adicity > Some(1) && self.genus != Some(Genus::Two) => {
                        (2, Origin::Mnt)
                    }
                    (4, 6) => (3, Origin::Mnt),
                    (1, 24) => (12, Origin::Unknown),
                    _ => (6, Origin::Unknown),
                };
                return field_bits(bits, degree, origin)[0];
            }
        };
        most_bits(log_prime, automorphisms)
    }

    /// The security of the weaker curve, where the smaller prime is just above 2^(`bits` − 1).
    pub(super) fn security_at(&self, kind: &CycleKind, bits: u32) -> f64 {
        let rho = |automorphisms| rho_bits(f64::from(bits - 1), automorphisms);
        let field = |bits, degree, origin| f64::from(field_bits(bits, degree, origin)[0]);
        match (kind, self.sorted_orders()) {
            (CycleKind::Plain, _) => rho(6),
            (CycleKind::HalfPairing, _) => rho(6).min(field(bits, 12, Origin::Special)),
            // The given prime may be as large as 2^bits, which is worth half a bit more.
            (CycleKind::Partner(_), _) => rho(2) + 0.5,
            (CycleKind::Mnt, _) => rho(2).min(field(bits, 4, Origin::Mnt)),
            (CycleKind::Supersingular, (4, 6)) => rho(6).min(field(bits, 4, Origin::Mnt)),
            (CycleKind::Supersingular, (3, 10)) => rho(6).min(field(bits, 3, Origin::Unknown)),
            // The weaker pairing has its values in F_q, for q = Φ_k(p).
            (CycleKind::Supersingular, (_, k)) => {
                let degree = (k / 3).max(2);
                rho(6).min(field(degree * (bits - 1), 1, Origin::Unknown))
            }
        }
    }
}

/// Whether this 2-adicity leaves several times bits² candidates, and so very likely a pair of primes.
/// The other kinds go on to larger primes by themselves.
fn has_candidates(kind: &CycleKind, bits: u32, two_adicity: u32) -> bool {
    match kind {
        CycleKind::Plain => two_adicity + bits.ilog2() + 3 <= bits / 2,
        CycleKind::HalfPairing => two_adicity + 2 * bits.ilog2() + 2 <= bits / 4,
        _ => true,
    }
}
