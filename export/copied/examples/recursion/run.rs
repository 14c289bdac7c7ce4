//! One layer of recursion, whose inner statement is about a cubic.

#[path = "../cubic.rs"]
mod cubic;
#[path = "../verifier.rs"]
mod verifier;

use std::error::Error;

use ark_ec::pairing::Pairing;
use ark_r1cs_std::prelude::PairingVar;

/// Makes a proof on `Inner`, verifies it in a circuit with `Gadget`, and proves that on `Outer`.
pub fn run<Inner, Gadget, Outer>(name: &str) -> Result<(), Box<dyn Error>>
where
    Inner: Pairing,
    Gadget: PairingVar<Inner>,
    Outer: Pairing<ScalarField = verifier::CircuitField<Inner>>,
{
    let circuit = cubic::Cubic(Inner::ScalarField::from(3));
    verifier::recurse::<Inner, Gadget, Outer>(name, circuit, &[circuit.output()])
}
