//! A Groth16 proof that a Groth16 proof verifies, on any two engines whose fields fit.

use std::error::Error;
use std::marker::PhantomData;
use std::time::Instant;

use ark_crypto_primitives::snark::{BooleanInputVar, FromFieldElementsGadget, SNARK, SNARKGadget};
use ark_ec::pairing::Pairing;
use ark_ec::{AffineRepr, CurveGroup};
use ark_ff::Field;
use ark_groth16::constraints::{Groth16VerifierGadget, ProofVar, VerifyingKeyVar};
use ark_groth16::{Groth16, Proof, VerifyingKey};
use ark_poly::{EvaluationDomain, GeneralEvaluationDomain};
use ark_r1cs_std::prelude::*;
use ark_relations::gr1cs::{
    ConstraintSynthesizer, ConstraintSystem, ConstraintSystemRef, SynthesisError,
};
use ark_std::rand::{SeedableRng, rngs::StdRng};

/// The field of a verifier's circuit: the prime field of the curve that it verifies.
pub type CircuitField<E> = <<E as Pairing>::BaseField as Field>::BasePrimeField;

/// The statement "I know a proof that this key accepts for these public inputs".
struct Verifier<'a, E: Pairing, P> {
    key: &'a VerifyingKey<E>,
    inputs: &'a [E::ScalarField],
    proof: &'a Proof<E>,
    gadget: PhantomData<P>,
}

impl<E: Pairing, P: PairingVar<E>> ConstraintSynthesizer<CircuitField<E>> for Verifier<'_, E, P> {
    fn generate_constraints(
        self,
        system: ConstraintSystemRef<CircuitField<E>>,
    ) -> Result<(), SynthesisError> {
        let input = BooleanInputVar::new_input(system.clone(), || Ok(self.inputs.to_vec()))?;
        let proof = ProofVar::<E, P>::new_witness(system.clone(), || Ok(self.proof))?;
        let key = VerifyingKeyVar::<E, P>::new_constant(system, self.key)?;
        let is_accepted = <Groth16VerifierGadget<E, P> as SNARKGadget<_, _, Groth16<E>>>::verify(
            &key, &input, &proof,
        )?;
        is_accepted.enforce_equal(&Boolean::TRUE)
    }
}

/// Proves a `circuit` with these public `inputs` on `Inner`, verifies that proof in a circuit with `Gadget`,
/// and proves that on `Outer`.
pub fn recurse<Inner, Gadget, Outer>(
    name: &str,
    circuit: impl ConstraintSynthesizer<Inner::ScalarField> + Copy,
    inputs: &[Inner::ScalarField],
) -> Result<(), Box<dyn Error>>
where
    Inner: Pairing,
    Gadget: PairingVar<Inner>,
    Outer: Pairing<ScalarField = CircuitField<Inner>>,
{
    // A fixed seed suits only a demonstration, since it reveals the secrets of the setup.
    let random = &mut StdRng::seed_from_u64(0);
    let (proving_key, key) = Groth16::<Inner>::circuit_specific_setup(circuit, random)?;
    let proof = Groth16::<Inner>::prove(&proving_key, circuit, random)?;
    let tampered = Proof {
        c: (proof.c + Inner::G1Affine::generator()).into_affine(),
        ..proof
    };
    let verifier = |proof| Verifier::<Inner, Gadget> {
        key: &key,
        inputs,
        proof,
        gadget: PhantomData,
    };

    let [honest, dishonest] = [(); 2].map(|()| ConstraintSystem::new_ref());
    verifier(&proof).generate_constraints(honest.clone())?;
    verifier(&tampered).generate_constraints(dishonest.clone())?;
    assert!(honest.is_satisfied()? && !dishonest.is_satisfied()?);
    let constraints = honest.num_constraints();
    println!(
        "the inner proof satisfies the verifier's {constraints} constraints, and a tampered one does not"
    );

    let points = constraints + honest.num_instance_variables();
    if GeneralEvaluationDomain::<Outer::ScalarField>::new(points).is_none() {
        let needed = points.next_power_of_two().ilog2();
        return Err(format!(
            "the outer proof needs a 2-adicity of {needed}, which its scalar field lacks"
        )
        .into());
    }
    let start = Instant::now();
    let (proving_key, outer_key) =
        Groth16::<Outer>::circuit_specific_setup(verifier(&proof), random)?;
    let (setup, start) = (start.elapsed(), Instant::now());
    let outer_proof = Groth16::<Outer>::prove(&proving_key, verifier(&proof), random)?;
    println!(
        "the outer setup took {setup:.2?}, and the outer proof {:.2?}",
        start.elapsed()
    );

    let accepts = |inputs| {
        Groth16::<Outer>::verify(
            &outer_key,
            &BooleanInputVar::repack_input(&inputs),
            &outer_proof,
        )
    };
    let false_inputs = inputs.iter().map(|input| *input + Inner::ScalarField::ONE);
    assert!(accepts(inputs.to_vec())? && !accepts(false_inputs.collect())?);
    println!("{name}: the outer proof is accepted, and is rejected for a false input");
    Ok(())
}
