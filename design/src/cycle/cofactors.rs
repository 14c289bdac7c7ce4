//! The requirement that the cofactors of G2 and of the target group have no small prime.

use rug::Integer;
use twocycle_arith::trial_division::divide_out;
use twocycle_curves::constants::PairingCofactors;
use twocycle_curves::{FieldSize, Pair, Prime, WeilPolynomial};

use crate::{Requirements, Result, refuse};

/// Up to this size, the absence of smaller primes is shown by trial division. Above it, only a cofactor that
/// is prime will do. A change would change the primes that a request gives.
const MAX_TRIAL_BITS: u32 = 24;

impl Requirements {
    /// Each requirement, with the most bits that its cofactor has on a BN curve of this size.
    fn cofactor_requirements(&self, bits: u32) -> impl Iterator<Item = (&'static str, u32, u32)> {
        let both = [
            ("`g2_factor_bits`", self.g2_factor_bits, bits),
            ("`gt_factor_bits`", self.gt_factor_bits, 3 * bits),
        ];
        both.into_iter()
            .filter_map(|(field, wanted, size)| Some((field, wanted?, size)))
    }

    pub(super) fn check_cofactors(&self, bits: u32) -> Result<()> {
        match self
            .cofactor_requirements(bits)
            .find(|(_, wanted, size)| wanted > size)
        {
            Some((field, wanted, size)) => refuse(format_args!(
                "{field} ({wanted}) is too high for primes of {bits} bits, where that cofactor has about {size}"
            )),
            None => Ok(()),
        }
    }

    /// Whether the curve with q points over F_p meets them.
    pub(super) fn cofactors_fit(&self, pair: &Pair) -> bool {
        let fit = || {
            let weil = WeilPolynomial::elliptic(
                pair.p(),
                Integer::from(pair.p().get() + 1u32) - pair.q().get(),
            );
            let found =
                PairingCofactors::new(&FieldSize::new(pair.p().clone(), 1).ok()?, &weil, pair.q())?;
            let both = [
                (found.g2, self.g2_factor_bits),
                (found.target, self.gt_factor_bits),
            ];
            Some(both.iter().all(|(cofactor, wanted)| {
                wanted.is_none_or(|bits| has_no_prime_below(cofactor, bits))
            }))
        };
        self.g2_factor_bits.or(self.gt_factor_bits).is_none() || fit() == Some(true)
    }

    /// Roughly the share of pairs that do, by Mertens' theorem.
    pub(super) fn share_with_cofactors(&self, bits: u32) -> f64 {
        let share = |(_, wanted, size): (_, u32, u32)| {
            let bits = if wanted <= MAX_TRIAL_BITS {
                wanted
            } else {
                size
            };
            (3.0 / f64::from(bits.max(1))).min(1.0)
        };
        self.cofactor_requirements(bits).map(share).product()
    }
}

/// Whether `number` is shown to have no prime of fewer than `bits` bits.
fn has_no_prime_below(number: &Integer, bits: u32) -> bool {
    let is_large = *number == 1 || number.significant_bits() >= bits;
    // Most numbers fail at a far smaller bound.
    let survives =
        |bits: u32| divide_out(&mut number.clone(), 1 << bits.saturating_sub(1), 2).is_empty();
    is_large
        && match bits <= MAX_TRIAL_BITS {
            true => survives(bits / 2) && survives(bits),
            false => Prime::test(number),
        }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_least_prime_decides() {
        for number in 2..2000u32 {
            let least = (2u32..).find(|divisor| number % divisor == 0).unwrap();
            for bits in 0..13 {
                assert_eq!(
                    has_no_prime_below(&number.into(), bits),
                    least >= 1 << bits >> 1,
                    "{number} {bits}"
                );
            }
        }
    }
}
