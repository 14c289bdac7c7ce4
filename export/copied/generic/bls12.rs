//! ark-ec's BLS12 pairing for a parameter x whose bits do not fill its highest limb.
//!
//! ark-ec 0.6 and its gadgets take the highest bit of `Bls12Config::X` for a 1 when they prepare the lines
//! of G2. So `X` is x shifted up to that bit. The lines of that number start with those of x, and the code
//! here uses only those. The gadget `ark_r1cs_std::pairing::bls12::PairingVar` is WRONG on such a curve.

use core::marker::PhantomData;

use ark_ec::bls12::{Bls12, Bls12Config, G1Prepared, G2Prepared, TwistType};
use ark_ec::pairing::{MillerLoopOutput, PairingOutput};

/// A curve whose `X` is its parameter times a power of two.
pub trait Shifted: Bls12Config {
    /// The absolute value of the parameter.
    const PARAMETER: &[u64];
}

/// The same curve with its true parameter, for all that needs no preparation.
struct Unshifted<P>(PhantomData<P>);

impl<P: Shifted> Bls12Config for Unshifted<P> {
    const X: &[u64] = P::PARAMETER;
    const X_IS_NEGATIVE: bool = P::X_IS_NEGATIVE;
    const TWIST_TYPE: TwistType = P::TWIST_TYPE;
    type Fp = P::Fp;
    type Fp2Config = P::Fp2Config;
    type Fp6Config = P::Fp6Config;
    type Fp12Config = P::Fp12Config;
    type G1Config = P::G1Config;
    type G2Config = P::G2Config;
}

/// ark-ec's Miller loop over the true parameter.
pub fn multi_miller_loop<P: Shifted>(
    g1: impl Iterator<Item = G1Prepared<P>>,
    g2: impl Iterator<Item = G2Prepared<P>>,
) -> MillerLoopOutput<Bls12<P>> {
    let g1 = g1.map(|p| G1Prepared::<Unshifted<P>>(p.0));
    let g2 = g2.map(|q| G2Prepared::<Unshifted<P>> {
        ell_coeffs: q.ell_coeffs,
        infinity: q.infinity,
    });
    MillerLoopOutput(Unshifted::<P>::multi_miller_loop(g1, g2).0)
}

/// ark-ec's final exponentiation by the true parameter.
pub fn final_exponentiation<P: Shifted>(
    value: MillerLoopOutput<Bls12<P>>,
) -> Option<PairingOutput<Bls12<P>>> {
    Unshifted::<P>::final_exponentiation(MillerLoopOutput(value.0))
        .map(|value| PairingOutput(value.0))
}

/// The pairing as constraints. It is arkworks' gadget, but for the length of its Miller loop.
#[cfg(feature = "r1cs")]
pub struct PairingVar<P>(PhantomData<P>);

#[cfg(feature = "r1cs")]
mod gadget {
    use alloc::vec::Vec;

    use ark_ff::BitIteratorBE;
    use ark_r1cs_std::fields::{FieldVar, fp::FpVar, fp2::Fp2Var, fp12::Fp12Var};
    use ark_r1cs_std::groups::bls12::{G1PreparedVar, G1Var, G2PreparedVar, G2Var};
    use ark_r1cs_std::pairing::{self, PairingVar};
    use ark_relations::gr1cs::Result;

    use super::{Bls12, Shifted, TwistType, Unshifted};

    impl<P: Shifted> PairingVar<Bls12<P>> for super::PairingVar<P> {
        type G1Var = G1Var<P>;
        type G2Var = G2Var<P>;
        type G1PreparedVar = G1PreparedVar<P>;
        type G2PreparedVar = G2PreparedVar<P>;
        type GTVar = Fp12Var<P::Fp12Config>;

        fn miller_loop(g1: &[G1PreparedVar<P>], g2: &[G2PreparedVar<P>]) -> Result<Self::GTVar> {
            let mut pairs =
                Vec::from_iter(g1.iter().zip(g2).map(|(p, q)| (&p.0, q.ell_coeffs.iter())));
            let mut value = Self::GTVar::one();
            for bit in BitIteratorBE::without_leading_zeros(P::PARAMETER).skip(1) {
                value.square_in_place()?;
                // There is a line for the doubling, and one more for an addition.
                for (point, lines) in &mut pairs {
                    let y = Fp2Var::new(point.y.clone(), FpVar::zero());
                    let times_x = |c: &Fp2Var<_>| Fp2Var::new(&c.c0 * &point.x, &c.c1 * &point.x);
                    for (first, second) in lines.take(1 + usize::from(bit)) {
                        value = match P::TWIST_TYPE {
                            TwistType::M => value.mul_by_014(first, &times_x(second), &y)?,
                            TwistType::D => value.mul_by_034(&y, &times_x(first), second)?,
                        };
                    }
                }
            }
            if P::X_IS_NEGATIVE {
                value.unitary_inverse()
            } else {
                Ok(value)
            }
        }

        fn final_exponentiation(value: &Self::GTVar) -> Result<Self::GTVar> {
            pairing::bls12::PairingVar::<Unshifted<P>>::final_exponentiation(value)
        }

        fn prepare_g1(point: &G1Var<P>) -> Result<G1PreparedVar<P>> {
            G1PreparedVar::from_group_var(point)
        }

        fn prepare_g2(point: &G2Var<P>) -> Result<G2PreparedVar<P>> {
            G2PreparedVar::from_group_var(point)
        }
    }
}
