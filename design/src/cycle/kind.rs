//! The kinds of cycle, and what may be required of each.

use std::fmt;

use rug::Integer;
use twocycle_arith::words::gcd;
use twocycle_curves::Prime;
use twocycle_sieve::design::Progression;

use crate::{Requirements, Result, refuse};

/// A kind of cycle. `docs/choosing.md` compares them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CycleKind {
    /// Two curves of prime order with j = 0 and no pairing, like Pasta.
    Plain,
    /// A BN curve and its partner, like Pluto/Eris.
    HalfPairing,
    /// Two curves of prime order, one of them over this prime, like Helios/Selene.
    Partner(Prime),
    /// Two ordinary curves of prime order, with embedding degrees 4 and 6.
    Mnt,
    /// Two pairing-friendly curves with cofactors, of which one or both are supersingular.
    Supersingular,
}

impl CycleKind {
    /// The kinds that need no prime.
    #[doc(hidden)]
    pub const STANDALONE: [Self; 4] = [
        Self::Plain,
        Self::HalfPairing,
        Self::Mnt,
        Self::Supersingular,
    ];
}

impl fmt::Display for CycleKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Plain => "plain",
            Self::HalfPairing => "half-pairing",
            Self::Partner(_) => "partner",
            Self::Mnt => "mnt",
            Self::Supersingular => "supersingular",
        })
    }
}

/// The fewest bits of a plain or half-pairing cycle.
const LEAST_BITS: u32 = 5;

impl Requirements {
    /// The orders of a supersingular cycle, the lower one first.
    pub(super) fn sorted_orders(&self) -> (u32, u32) {
        self.orders.map_or((4, 6), |(a, b)| (a.min(b), a.max(b)))
    }

    /// Refuses a field that this kind does not take, or that no cycle of the kind can meet.
    pub(super) fn check_cycle(&self, kind: &CycleKind) -> Result<()> {
        use CycleKind::{HalfPairing, Mnt, Partner, Plain, Supersingular};
        let own: &[&str] = match kind {
            Plain => &["bits"],
            HalfPairing => &["bits", "parameter", "g2_factor_bits", "gt_factor_bits"],
            Partner(_) => &["bits", "max_discriminant", "least_b", "three_mod_four"],
            Mnt => &["bits", "max_discriminant", "max_bits", "smallest"],
            Supersingular => &["bits", "orders", "genus"],
        };
        self.check(kind, own, !matches!(kind, Partner(_) | Mnt))?;
        if let (Some(bits @ ..LEAST_BITS), Plain | HalfPairing) = (self.bits, kind) {
            return refuse(format_args!(
                "`bits` ({bits}) must be at least {LEAST_BITS}"
            ));
        }
        if self.three_mod_four && self.two_adicity > Some(1) {
            return refuse("`three_mod_four` allows a `two_adicity` of only 1");
        }
        if let Some((k, k_prime)) = self
            .orders
            .filter(|_| !Progression::ORDERS.contains(&self.sorted_orders()))
        {
            return refuse(format_args!(
                "no supersingular cycles of orders ({k},{k_prime}) are known at every size; `orders` takes 4,6 or 3,10, or 1 with 3, 6, 12 or 24"
            ));
        }
        self.sbox
            .map_or(Ok(()), |exponent| self.check_sbox(kind, exponent))
    }

    /// x^A permutes a field exactly if A is prime to the number of its units.
    fn check_sbox(&self, kind: &CycleKind, exponent: u64) -> Result<()> {
        // A number that divides (p − 1)(q − 1) for every cycle of the kind.
        let forced = match (kind, self.sorted_orders()) {
            (CycleKind::Partner(prime), _) => {
                (Integer::from(prime.get() - 1u32) % exponent).to_u64_wrapping()
            }
            (CycleKind::Supersingular, (3, 10) | (1, 24)) => 30,
            _ => 6,
        };
        match gcd(exponent, forced) {
            1 => Ok(()),
            common => refuse(format_args!(
                "x^{exponent} cannot permute both fields: for every such cycle, {common} divides (p − 1)(q − 1); \
                 take an `sbox` that is prime to {common}"
            )),
        }
    }
}
