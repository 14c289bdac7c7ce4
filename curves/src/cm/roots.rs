//! Roots and factors of long polynomials modulo a prime (Cantor and Zassenhaus).
//!
//! Modulo a product of irreducibles of degree e, a random polynomial to the power (ℓ^e − 1)/2
//! is 1 at about half of them. Only one factor is wanted, so the smaller part is kept each time.
//! Where a larger s divides ℓ^e − 1, the power (ℓ^e − 1)/s keeps only one in s for the same work.

use rug::Integer;
use rug::ops::Pow;
use twocycle_arith::Cancelled;

use super::meter::Stage;
use super::prime_ring::{PrimeRing, Quotient};
use crate::field::Random;

/// After this many draws that split nothing, the polynomial is not of the promised kind.
const PATIENCE: u32 = 200;

/// A root of a polynomial that splits into linear factors.
pub(super) fn root(
    ring: PrimeRing,
    f: &[Integer],
    random: &mut Random,
    stage: &Stage,
) -> Result<Option<Integer>, Cancelled> {
    let factor = factor(ring, f, 1, random, stage)?;
    Ok(factor.map(|linear| Integer::from(-&linear[0]).modulo(ring.prime)))
}

/// One monic factor of a polynomial whose irreducible factors all have this degree.
pub(super) fn factor(
    ring: PrimeRing,
    f: &[Integer],
    degree: u32,
    random: &mut Random,
    stage: &Stage,
) -> Result<Option<Vec<Integer>>, Cancelled> {
    let units = Integer::from(ring.prime.pow(degree)) - 1u32;
    let (mut f, whole) = (ring.monic(f.to_vec()), f.len() as f64);
    for _ in 0..PATIENCE {
        if f.len() <= degree as usize + 1 {
            return Ok(Some(f));
        }
        // With four factors to a part, the part is seldom empty.
        let most_parts = f.len() as u32 / degree / 4;
        let parts = (3..=most_parts)
            .rfind(|&s| units.is_divisible_u(s))
            .unwrap_or(2);
        let exponent = Integer::from(&units / parts);
        // For roots x + a serves, and a product by it costs next to nothing.
        let base = match degree {
            1 => vec![random.word().into(), 1.into()],
            _ => (0..2 * degree).map(|_| random.below(ring.prime)).collect(),
        };
        let base = ring.divide(base, &f).1;
        let mut character = power_modulo(
            ring,
            &base,
            &exponent,
            &f,
            &stage.part(f.len() as f64 / whole / 2.0),
        )?;
        character[0] -= 1;
        let part = ring.gcd(f.clone(), character);
        if 1 < part.len() && part.len() < f.len() {
            f = if 2 * part.len() <= f.len() + 1 {
                part
            } else {
                ring.divide(f, &part).0
            };
        }
    }
    Ok(None)
}

/// All the roots that lie in the prime field.
pub(super) fn rational_roots(
    ring: PrimeRing,
    f: &[Integer],
    random: &mut Random,
    stage: &Stage,
) -> Result<Vec<Integer>, Cancelled> {
    let f = ring.monic(f.to_vec());
    let mut frobenius = power_modulo(ring, &[0.into(), 1.into()], ring.prime, &f, stage)?;
    frobenius.resize(frobenius.len().max(2), Integer::new());
    frobenius[1] -= 1;
    let (mut rest, mut roots) = (ring.gcd(f, frobenius), Vec::new());
    while rest.len() > 1 {
        let Some(root) = root(ring, &rest, random, &stage.part(0.0))? else {
            break;
        };
        rest = ring.divide(rest, &[Integer::from(-&root), 1.into()]).0;
        roots.push(root);
    }
    Ok(roots)
}

fn power_modulo(
    ring: PrimeRing,
    base: &[Integer],
    exponent: &Integer,
    modulus: &[Integer],
    stage: &Stage,
) -> Result<Vec<Integer>, Cancelled> {
    let (quotient, bits) = (Quotient::new(ring, modulus), exponent.significant_bits());
    (0..bits).try_rfold(vec![1.into()], |power, bit| {
        stage.advance(1.0 / f64::from(bits))?;
        Ok(quotient.square_times(&power, exponent.get_bit(bit).then_some(base)))
    })
}
