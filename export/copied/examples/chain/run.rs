//! One layer of recursion on a 2-chain, whose inner statement is a multiplication on an embedded curve.

#[path = "../verifier.rs"]
mod verifier;

use std::error::Error;

use ark_ec::pairing::Pairing;
use ark_ec::twisted_edwards::{Affine, TECurveConfig};
use ark_ff::{BitIteratorLE, PrimeField, UniformRand};
use ark_r1cs_std::fields::fp::FpVar;
use ark_r1cs_std::groups::curves::twisted_edwards::AffineVar;
use ark_r1cs_std::prelude::*;
use ark_relations::gr1cs::{ConstraintSynthesizer, ConstraintSystemRef, SynthesisError};

/// The statement "I know the secret key of this public key", which is that multiple of the generator.
struct KeyPair<C: TECurveConfig> {
    secret: C::ScalarField,
    public: Affine<C>,
}

impl<C: TECurveConfig<BaseField: PrimeField>> ConstraintSynthesizer<C::BaseField> for &KeyPair<C> {
    fn generate_constraints(
        self,
        system: ConstraintSystemRef<C::BaseField>,
    ) -> Result<(), SynthesisError> {
        let bits = BitIteratorLE::new(self.secret.into_bigint())
            .take(C::ScalarField::MODULUS_BIT_SIZE as usize);
        let bits = Vec::<Boolean<_>>::new_witness(system.clone(), || Ok(Vec::from_iter(bits)))?;
        let generator = AffineVar::<C, FpVar<C::BaseField>>::constant(C::GENERATOR.into());
        let product = generator.scalar_mul_le(bits.iter())?;
        for (computed, stated) in [(product.x, self.public.x), (product.y, self.public.y)] {
            computed.enforce_equal(&FpVar::new_input(system.clone(), || Ok(stated))?)?;
        }
        Ok(())
    }
}

/// Proves on `Inner` that a key of `Embedded` is known, verifies that in a circuit with `Gadget`, and proves
/// that on `Outer`.
pub fn run<Inner, Gadget, Outer, Embedded>(name: &str) -> Result<(), Box<dyn Error>>
where
    Inner: Pairing,
    Gadget: PairingVar<Inner>,
    Outer: Pairing<ScalarField = verifier::CircuitField<Inner>>,
    Embedded: TECurveConfig<BaseField = Inner::ScalarField>,
{
    let secret = Embedded::ScalarField::rand(&mut ark_std::test_rng());
    let public = Affine::<Embedded>::from(Embedded::GENERATOR * secret);
    verifier::recurse::<Inner, Gadget, Outer>(
        name,
        &KeyPair { secret, public },
        &[public.x, public.y],
    )
}
