//! A Groth16 proof that a Groth16 proof verifies, on a cycle whose curves have cofactors and lie over extension
//! fields. This is a demonstration, and nobody has reviewed its circuit.

#[path = "../bellman/cubic.rs"]
mod cubic;
mod curve;
mod field;
mod verifier;

use std::error::Error;
use std::time::Instant;

use ark_ff::Field;
use bellman::{Circuit, ConstraintSystem, Index, LinearCombination, SynthesisError, Variable};
use bellman_groth16::{
    create_random_proof, generate_random_parameters, prepare_verifying_key, verify_proof,
};
use ff::{PrimeField, PrimeFieldBits};
use group::WnafGroup;
use pairing::{Engine, MultiMillerLoop};
use rand::{SeedableRng, rngs::StdRng};

use self::cubic::Cubic;
use self::field::Extension;
use self::verifier::{Prime, Verifier};
use crate::curves::generic::zkcrypto::{Affine, Element};
use crate::curves::generic::{PairingConfig, Subgroup};

/// Makes a proof on `Inner`, whose pairing `C` describes, verifies it in a circuit, and proves that on `Outer`.
pub fn run<C, Inner, Outer>(name: &str) -> Result<(), Box<dyn Error>>
where
    C: PairingConfig<
            G1: Subgroup<Field: Extension>,
            G2: Subgroup<Field: Field<BasePrimeField = Prime<C>>>,
        >,
    Inner: Engine<
            Fr: PrimeFieldBits,
            G1: WnafGroup,
            G2: WnafGroup,
            G1Affine = Affine<C::G1>,
            G2Affine = Affine<C::G2>,
        >,
    Outer: MultiMillerLoop<Fr = Element<Prime<C>>, G1: WnafGroup, G2: WnafGroup>,
{
    // A fixed seed suits only a demonstration, since it reveals the secrets of the setup.
    let random = &mut StdRng::seed_from_u64(0);
    let (circuit, input) = (Cubic(Inner::Fr::from(3)), 35);
    let parameters = generate_random_parameters::<Inner, _, _>(circuit, random)?;
    let (key, proof) = (
        &parameters.vk,
        create_random_proof(circuit, &parameters, random)?,
    );
    let honest = Verifier::<C> {
        alpha: key.alpha_g1.0,
        beta_gamma_delta: [key.beta_g2.0, key.gamma_g2.0, key.delta_g2.0],
        input_bases: [key.ic[0].0, key.ic[1].0],
        input,
        proof: (proof.a.0, proof.b.0, proof.c.0),
    };

    let constraints = Tally::of(honest)?.ok_or("the honest proof does not satisfy the circuit")?;
    let (a, b, c) = honest.proof;
    // Adding this point of the curve changes no Tate pairing as its second argument, but leaves G2.
    let outside = C::G2::mul_by_integer(
        &any_point::<C::G2>(),
        <C::G2 as Subgroup>::Scalar::characteristic(),
    );
    for proof in [
        (a, b, sum::<C::G1>(c, C::G1::generator().into())),
        (a, sum::<C::G2>(b, outside), c),
    ] {
        assert_eq!(Tally::of(Verifier { proof, ..honest })?, None);
    }
    assert_eq!(
        Tally::of(Verifier {
            input: input + 1,
            ..honest
        })?,
        None
    );
    println!("the inner proof satisfies the verifier's {constraints} constraints");
    println!("a tampered proof, a point outside its group and a false input do not");

    // bellman adds a constraint for each of the two inputs, and its domain must be smaller than 2^S.
    let needed = (constraints + 2).next_power_of_two().ilog2() + 1;
    if needed > Outer::Fr::S {
        return Err(format!(
            "the outer proof needs a 2-adicity of {needed}, which this cycle lacks"
        )
        .into());
    }
    let start = Instant::now();
    let parameters = generate_random_parameters::<Outer, _, _>(honest, random)?;
    let (setup, start) = (start.elapsed(), Instant::now());
    let proof = create_random_proof(honest, &parameters, random)?;
    println!(
        "the outer setup took {setup:.2?}, and the outer proof {:.2?}",
        start.elapsed()
    );

    let key = prepare_verifying_key(&parameters.vk);
    verify_proof(&key, &proof, &[u64::from(input).into()])?;
    assert!(verify_proof(&key, &proof, &[u64::from(input + 1).into()]).is_err());
    println!("{name}: the outer proof is accepted, and is rejected for a false input");
    Ok(())
}

fn sum<G: Subgroup>(element: G::Affine, mut other: G::Point) -> G::Affine {
    other += element;
    other.into()
}

/// A point of the whole curve.
fn any_point<G: Subgroup>() -> G::Point {
    let mut random = ark_std::test_rng();
    G::from_mumford(&G::curve().sample(&mut || ark_std::rand::RngCore::next_u64(&mut random)))
        .into()
}

/// Counts the constraints of a circuit, and checks its assignment.
struct Tally<F> {
    values: Vec<F>,
    constraints: usize,
    is_satisfied: bool,
}

impl<F: PrimeField> Tally<F> {
    /// The number of constraints, if the assignment satisfies them all.
    fn of(circuit: impl Circuit<F>) -> Result<Option<usize>, SynthesisError> {
        let mut tally = Self {
            values: vec![F::ONE],
            constraints: 0,
            is_satisfied: true,
        };
        circuit.synthesize(&mut tally)?;
        Ok(tally.is_satisfied.then_some(tally.constraints))
    }
}

impl<F: PrimeField> ConstraintSystem<F> for Tally<F> {
    type Root = Self;

    fn alloc<V, A, Name>(&mut self, _: A, value: V) -> Result<Variable, SynthesisError>
    where
        V: FnOnce() -> Result<F, SynthesisError>,
    {
        self.values.push(value()?);
        Ok(Variable::new_unchecked(Index::Aux(self.values.len() - 1)))
    }

    fn alloc_input<V, A, Name>(&mut self, _: A, value: V) -> Result<Variable, SynthesisError>
    where
        V: FnOnce() -> Result<F, SynthesisError>,
    {
        self.alloc(|| "", value)
    }

    fn enforce<A, Name, X, Y, Z>(&mut self, _: A, a: X, b: Y, c: Z)
    where
        X: FnOnce(LinearCombination<F>) -> LinearCombination<F>,
        Y: FnOnce(LinearCombination<F>) -> LinearCombination<F>,
        Z: FnOnce(LinearCombination<F>) -> LinearCombination<F>,
    {
        let zero = LinearCombination::zero;
        let [a, b, c] = [a(zero()), b(zero()), c(zero())].map(|sum| {
            let terms = sum.as_ref().iter().map(|(variable, factor)| {
                let (Index::Input(index) | Index::Aux(index)) = variable.get_unchecked();
                self.values[index] * factor
            });
            terms.sum::<F>()
        });
        self.constraints += 1;
        self.is_satisfied &= a * b == c;
    }

    fn push_namespace<Name, N>(&mut self, _: N) {}

    fn pop_namespace(&mut self) {}

    fn get_root(&mut self) -> &mut Self {
        self
    }
}
