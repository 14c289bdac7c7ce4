//! The provers that an exported crate has a feature for, and what each asks of a curve.

use twocycle_curves::Prime;

use super::curve::CurveModule;
use crate::model::CurveModel;

/// halo2_proofs and nova-snark cut a scalar into windows of at most this many bits in all.
const MAX_BITS: u32 = 256;

/// Nova and Sonobe cut their hashes to 250 bits, which must fit both fields.
const LEAST_FOLDING_BITS: u32 = 251;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Prover {
    Halo2,
    Nova,
    Sonobe,
    Bellman,
}

impl Prover {
    pub(super) const ALL: [Self; 4] = [Self::Halo2, Self::Nova, Self::Sonobe, Self::Bellman];

    /// The name of its feature and of its example.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Halo2 => "halo2",
            Self::Nova => "nova",
            Self::Sonobe => "sonobe",
            Self::Bellman => "bellman",
        }
    }

    /// Nothing, or the reason why it cannot run on `curve`.
    pub(super) fn admits(self, curve: &CurveModule) -> Result<(), String> {
        let model = &curve.model;
        let primes = [model.curve.field().characteristic(), &model.generator.order];
        let has_roots = |least: u32| {
            let found = model.generator.order.two_adicity();
            let reason = || {
                format!(
                    "its scalar field has the 2-adicity {found}, and the smallest circuit needs {least}"
                )
            };
            (found >= least).then_some(()).ok_or_else(reason)
        };
        match self {
            Self::Bellman if curve.pairing.is_err() => Err("it has no pairing".into()),
            Self::Bellman => has_roots(3),
            Self::Halo2 => has_curve_traits(model).and(has_roots(5)),
            Self::Nova | Self::Sonobe => {
                let has_order = if self == Self::Nova {
                    has_curve_traits
                } else {
                    has_prime_order
                };
                has_order(model)?;
                let Some(other) = curve
                    .other_side
                    .as_deref()
                    .filter(|other| has_order(other).is_ok())
                else {
                    return Err("it is not exported with a second side of prime order".into());
                };
                has_bits(primes, LEAST_FOLDING_BITS)?;
                // nova-snark's circuit doubles (0, 0) for the neutral element, which enforces 0 = a.
                if self == Self::Nova && [model, other].iter().any(|side| side.curve.f()[1] != [0])
                {
                    return Err("its circuit needs a = 0 on both sides".into());
                }
                let permutes = primes.iter().all(|prime| prime.mod_u(5) != 1);
                let reason = "the S-box x^5 of its Poseidon does not permute both fields";
                permutes.then_some(()).ok_or(reason.into())
            }
        }
    }
}

/// Whether a curve can have the traits `CurveExt` and `CurveAffine`.
pub(super) fn has_curve_traits(model: &CurveModel) -> Result<(), String> {
    has_prime_order(model)?;
    let primes = [model.curve.field().characteristic(), &model.generator.order];
    has_bits(primes, 0)?;
    let has_zeta = primes.iter().all(|prime| prime.mod_u(3) == 1);
    has_zeta
        .then_some(())
        .ok_or("one of its fields has no cube root of unity".into())
}

fn has_prime_order(model: &CurveModel) -> Result<(), String> {
    let suits = model.hash.is_some() && model.generator.cofactor == 1;
    suits
        .then_some(())
        .ok_or("it is no elliptic curve of prime order over a prime field".into())
}

fn has_bits(primes: [&Prime; 2], least: u32) -> Result<(), String> {
    match primes
        .map(|prime| prime.significant_bits())
        .into_iter()
        .find(|bits| !(least..=MAX_BITS).contains(bits))
    {
        Some(bits) if bits < least => Err(format!(
            "a prime has {bits} bits, and at least {least} are needed"
        )),
        Some(bits) => Err(format!(
            "a prime has {bits} bits, and at most {MAX_BITS} fit"
        )),
        None => Ok(()),
    }
}
