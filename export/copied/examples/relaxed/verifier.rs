//! The circuit of the statement "I know a Groth16 proof that this key accepts for this public input".

use ark_ff::{BitIteratorBE, Field, PrimeField};
use bellman::gadgets::boolean::AllocatedBit;
use bellman::{Circuit, ConstraintSystem, LinearCombination};

use super::curve::{Curve, Point, Step, constant};
use super::field::{Arithmetic, Extension, Result, System, Var};
use crate::curves::generic::zkcrypto::Element;
use crate::curves::generic::{
    Generic, Membership, Method, Pairing, PairingConfig, Subgroup, SubgroupConfig,
};

/// The public input of the inner proof has at most this many bits.
const INPUT_BITS: u32 = 16;

type Affine<G> = <G as Subgroup>::Affine;
type Base<C> = <<C as PairingConfig>::G1 as Subgroup>::Field;
type Target<C> = <<C as PairingConfig>::G2 as Subgroup>::Field;

/// The points A, B and C.
type Proof<G1, G2> = (Affine<G1>, Affine<G2>, Affine<G1>);

/// The field of the circuit.
pub type Prime<C> = <Base<C> as Field>::BasePrimeField;

/// The key is a constant of the circuit, the input is public, and the proof is the witness.
#[derive(Clone, Copy)]
pub struct Verifier<C: PairingConfig> {
    pub alpha: Affine<C::G1>,
    pub beta_gamma_delta: [Affine<C::G2>; 3],
    /// The points that 1 and the input multiply.
    pub input_bases: [Affine<C::G1>; 2],
    pub input: u16,
    pub proof: Proof<C::G1, C::G2>,
}

/// A point P of order r with the steps of its chain, and a point Q.
type Term<'a, F, K> = (&'a Point<F>, &'a [Step<F>], &'a Point<K>);

/// Π f_P(Q) as a numerator and a denominator, for the normalised function f_P of the divisor r·(P) − r·(∞).
fn miller<F: Field, K: Extension>(
    system: &mut impl System<K>,
    field: &Arithmetic<K>,
    terms: &[Term<F, K>],
    (lift, has_verticals): (fn(F) -> K, bool),
) -> Result<[Var<K>; 2]> {
    let [mut top, mut bottom] = [K::ONE; 2].map(Var::constant);
    for (index, step) in terms[0].1.iter().enumerate() {
        if step.is_doubling {
            [top, bottom] = [
                field.mul(system, &top, &top)?,
                field.mul(system, &bottom, &bottom)?,
            ];
        }
        for (_, steps, [qx, qy]) in terms {
            // The line also passes through the opposite of the sum.
            let Step {
                slope, sum: [x, y], ..
            } = &steps[index];
            let vertical = qx.clone() - &x.map(lift);
            let line = field.mul_add(
                system,
                [&slope.times(-1).map(lift), &vertical, &(y.map(lift) + qy)],
            )?;
            top = field.mul(system, &top, &line)?;
            if has_verticals {
                bottom = field.mul(system, &bottom, &vertical)?;
            }
        }
    }
    // The chain ends in −P, so the last line is the vertical one through P.
    for ([x, _], _, [qx, _]) in terms.iter().filter(|_| has_verticals) {
        top = field.mul(system, &top, &(qx.clone() - &x.map(lift)))?;
    }
    Ok([top, bottom])
}

/// Enforces that a point of the curve lies in the subgroup, and returns the steps of its Miller function.
fn member<G: Subgroup<Field: Extension>>(
    system: &mut impl System<G::Field>,
    curve: &Curve<G>,
    point: &Point<G::Field>,
) -> Result<Vec<Step<G::Field>>> {
    let (steps, field) = (curve.torsion(system, point)?, &curve.field);
    match G::Config::MEMBERSHIP {
        Membership::Order => {}
        Membership::Frobenius(degree) => {
            let limbs = G::Field::characteristic()
                .iter()
                .flat_map(|limb| limb.to_le_bytes());
            let factor =
                G::Scalar::from_le_bytes_mod_order(&Vec::from_iter(limbs)).pow([degree as u64]);
            let multiple = curve.chain(system, point, factor)?;
            let image = point.each_ref().map(|c| c.map(|x| x.frobenius_map(degree)));
            curve.enforce_end(system, &multiple, &image)?;
        }
        // The Weil pairing of P and G is −f_P(G)/f_G(P).
        Membership::Weil => {
            let generator = constant::<G>(&G::generator());
            let own = curve.torsion(system, &generator)?;
            let [a, b] = miller(system, field, &[(point, &steps, &generator)], (|x| x, true))?;
            let [c, d] = miller(system, field, &[(&generator, &own, point)], (|x| x, true))?;
            let product = field.mul(system, &a, &d)?;
            field.inverse(system, &product)?;
            field.enforce(system, [&b, &c.times(-1), &product])?;
        }
        Membership::Search => unimplemented!("a circuit cannot list a subgroup"),
    }
    Ok(steps)
}

/// a^exponent, for a positive exponent.
fn power<K: Extension>(
    system: &mut impl System<K>,
    field: &Arithmetic<K>,
    a: &Var<K>,
    exponent: &[u64],
) -> Result<Var<K>> {
    BitIteratorBE::without_leading_zeros(exponent).try_fold(Var::constant(K::ONE), |high, bit| {
        let square = field.mul(system, &high, &high)?;
        if bit {
            field.mul(system, &square, a)
        } else {
            Ok(square)
        }
    })
}

impl<C: PairingConfig<G1: Subgroup<Field: Extension>>> Verifier<C> {
    /// The first base plus the public input times the second.
    fn combine_input<CS: System<Base<C>>>(
        &self,
        system: &mut CS,
        curve: &Curve<C::G1>,
    ) -> Result<Point<Base<C>>> {
        let (mut sum, mut base) = (
            constant::<C::G1>(&self.input_bases[0]),
            <C::G1 as Subgroup>::Point::from(self.input_bases[1]),
        );
        let mut packed = LinearCombination::zero();
        for index in 0..INPUT_BITS {
            let is_set = self.input >> index & 1 == 1;
            let variable =
                AllocatedBit::alloc(system.namespace(|| ""), Some(is_set))?.get_variable();
            packed = packed + (Element::from(1 << index), variable);
            let next = curve
                .add(system, &sum, Some(&constant::<C::G1>(&base.into())))?
                .sum;
            for (old, new) in sum.iter_mut().zip(next) {
                *old = curve
                    .field
                    .mul_add(system, [&Var::bit(variable, is_set), &(new - old), old])?;
            }
            C::G1::double(&mut base);
        }
        let input = system.alloc_input(|| "input", || Ok(u64::from(self.input).into()))?;
        system.enforce(
            || "bits",
            |_| packed,
            |one| one + CS::one(),
            |sum| sum + input,
        );
        Ok(sum)
    }
}

impl<C> Circuit<Element<Prime<C>>> for Verifier<C>
where
    C: PairingConfig<
            G1: Subgroup<Field: Extension>,
            G2: Subgroup<Field: Field<BasePrimeField = Prime<C>>>,
        >,
{
    /// Enforces e(A, B)·e(input, −γ)·e(C, −δ) = e(α, β), for A and C in G1 and B in G2.
    fn synthesize<CS: ConstraintSystem<Element<Prime<C>>>>(self, system: &mut CS) -> Result<()> {
        let (g1, g2, [beta, gamma, delta]) = (
            Curve::<C::G1>::new(),
            Curve::<C::G2>::new(),
            self.beta_gamma_delta,
        );
        let (a, c) = (
            g1.witness(system, &self.proof.0)?,
            g1.witness(system, &self.proof.2)?,
        );
        let (b, input) = (
            g2.witness(system, &self.proof.1)?,
            self.combine_input(system, &g1)?,
        );
        member(system, &g2, &b)?;
        let steps = [
            member(system, &g1, &a)?,
            g1.torsion(system, &input)?,
            member(system, &g1, &c)?,
        ];

        let ([gamma, delta], field) = ([-gamma, -delta].map(|q| constant::<C::G2>(&q)), &g2.field);
        let terms = [
            (&a, &steps[0][..], &b),
            (&input, &steps[1], &gamma),
            (&c, &steps[2], &delta),
        ];
        let has_verticals = C::METHOD != Method::Lines { verticals: false };
        let [top, bottom] = miller(system, field, &terms, (C::lift, has_verticals))?;
        let reciprocal = field.inverse(system, &bottom)?;
        let value = field.mul(system, &top, &reciprocal)?;

        let (inverse, mut easy) = (
            field.inverse(system, &value)?,
            Var::constant(Target::<C>::ONE),
        );
        for &digit in C::EASY_EXPONENT.iter().rev() {
            let factor = power(
                system,
                field,
                if digit < 0 { &inverse } else { &value },
                &[digit.unsigned_abs().into()],
            )?;
            easy = field.mul(system, &easy.map(|x| x.frobenius_map(1)), &factor)?;
        }
        let found = power(system, field, &easy, C::HARD_EXPONENT)?;
        field.enforce_equal(
            system,
            &found,
            &Var::constant(Generic::<C>::pairing(self.alpha, beta)),
        )
    }
}
