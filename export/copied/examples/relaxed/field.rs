//! An extension field of degree d inside a circuit over its prime field.
//!
//! Sums, and any map that is linear over the prime field, cost nothing. A product costs 2d − 1 constraints: an
//! element is a polynomial in a generator θ of the field, and the product of two is checked at that many points.

use std::ops::{Add, Sub};

use ark_ff::{AdditiveGroup, Field, Zero};
use bellman::{ConstraintSystem, LinearCombination, SynthesisError, Variable};

use crate::curves::generic::zkcrypto::{Element, FieldConfig};

pub type Result<T> = std::result::Result<T, SynthesisError>;

/// A constraint system over the prime field of `F`.
pub trait System<F: Extension>: ConstraintSystem<Element<F::BasePrimeField>> {}

impl<F: Extension, CS: ConstraintSystem<Element<F::BasePrimeField>>> System<F> for CS {}

/// A field over one of the crate's prime fields.
pub trait Extension: Field<BasePrimeField: FieldConfig> {}

impl<F: Field<BasePrimeField: FieldConfig>> Extension for F {}

/// A constant plus multiples of the circuit's variables, with its value.
#[derive(Clone)]
pub struct Var<F> {
    constant: F,
    terms: Vec<(Variable, F)>,
    pub value: F,
}

impl<F: Field> Var<F> {
    pub fn constant(value: F) -> Self {
        Self {
            constant: value,
            terms: Vec::new(),
            value,
        }
    }

    /// A variable of the circuit that holds this bit.
    pub fn bit(variable: Variable, is_set: bool) -> Self {
        Self {
            constant: F::ZERO,
            terms: vec![(variable, F::ONE)],
            value: is_set.into(),
        }
    }

    /// The image under a map that is linear over the prime field.
    pub fn map<K>(&self, linear: impl Fn(F) -> K) -> Var<K> {
        let terms = self
            .terms
            .iter()
            .map(|&(variable, factor)| (variable, linear(factor)));
        Var {
            constant: linear(self.constant),
            terms: terms.collect(),
            value: linear(self.value),
        }
    }

    pub fn times(&self, factor: impl Into<F>) -> Self {
        let factor = factor.into();
        self.map(|x| x * factor)
    }
}

impl<F: Field> Add<&Var<F>> for Var<F> {
    type Output = Self;

    fn add(mut self, other: &Self) -> Self {
        self.terms.extend(&other.terms);
        Self {
            constant: self.constant + other.constant,
            value: self.value + other.value,
            ..self
        }
    }
}

impl<F: Field> Sub<&Var<F>> for Var<F> {
    type Output = Self;

    fn sub(self, other: &Self) -> Self {
        self + &other.times(-1)
    }
}

/// The arithmetic of `F`, by the powers of θ.
pub struct Arithmetic<F: Field> {
    /// θ^i, for i up to d.
    powers: Vec<F>,
    /// For each element of ark-ff's basis, its coefficients of those powers.
    rows: Vec<Vec<F::BasePrimeField>>,
}

impl<F: Extension> Arithmetic<F> {
    pub fn new() -> Self {
        let degree = F::extension_degree() as usize;
        let found = (1u64..).find_map(|seed| {
            let theta =
                F::from_base_prime_field_elems((1..=degree as u64).map(|i| (i * i + seed).into()))?;
            let powers = Vec::from_iter(
                std::iter::successors(Some(F::ONE), |&x| Some(x * theta)).take(degree + 1),
            );
            let rows = powers[..degree]
                .iter()
                .map(|power| power.to_base_prime_field_elements().collect());
            Some(Self {
                rows: inverse(rows.collect())?,
                powers,
            })
        });
        found.expect("most elements generate the field")
    }

    /// New variables that hold this element.
    pub fn witness(&self, system: &mut impl System<F>, value: F) -> Result<Var<F>> {
        let terms = self.coefficients(value).into_iter().zip(&self.powers);
        let terms = terms.map(|(c, &power)| Ok((system.alloc(|| "", || Ok(Element(c)))?, power)));
        Ok(Var {
            constant: F::ZERO,
            terms: terms.collect::<Result<_>>()?,
            value,
        })
    }

    /// a·b + c.
    pub fn mul_add(&self, system: &mut impl System<F>, [a, b, c]: [&Var<F>; 3]) -> Result<Var<F>> {
        if let Some((factor, other)) = [(a, b), (b, a)]
            .into_iter()
            .find(|(x, _)| x.terms.is_empty())
        {
            return Ok(other.times(factor.constant) + c);
        }
        let result = self.witness(system, a.value * b.value + c.value)?;
        self.enforce(system, [a, b, &(result.clone() - c)])?;
        Ok(result)
    }

    pub fn mul(&self, system: &mut impl System<F>, a: &Var<F>, b: &Var<F>) -> Result<Var<F>> {
        self.mul_add(system, [a, b, &Var::constant(F::ZERO)])
    }

    /// 1/a. No assignment satisfies the circuit if a is 0.
    pub fn inverse(&self, system: &mut impl System<F>, a: &Var<F>) -> Result<Var<F>> {
        if let (Some(inverse), []) = (a.value.inverse(), &a.terms[..]) {
            return Ok(Var::constant(inverse));
        }
        let inverse = self.witness(system, a.value.inverse().unwrap_or_default())?;
        self.enforce(system, [a, &inverse, &Var::constant(F::ONE)])?;
        Ok(inverse)
    }

    pub fn enforce_equal(&self, system: &mut impl System<F>, a: &Var<F>, b: &Var<F>) -> Result<()> {
        self.enforce(system, [a, &Var::constant(F::ONE), b])
    }

    /// Enforces a·b = c, as a(t)·b(t) = c(t) + h(t)·m(t) for the minimal polynomial m of θ and a witness h.
    pub fn enforce<CS: System<F>>(&self, system: &mut CS, [a, b, c]: [&Var<F>; 3]) -> Result<()> {
        let (degree, zero) = (self.rows.len(), F::BasePrimeField::ZERO);
        let [first, second, reduction] =
            [a.value, b.value, self.powers[degree]].map(|x| self.coefficients(x));
        let mut product = vec![zero; 2 * degree - 1];
        for (i, &x) in first.iter().enumerate() {
            product[i..]
                .iter_mut()
                .zip(&second)
                .for_each(|(sum, y)| *sum += x * y);
        }
        for top in (degree..product.len()).rev() {
            let excess = product[top];
            product[top - degree..]
                .iter_mut()
                .zip(&reduction)
                .for_each(|(sum, r)| *sum += excess * r);
        }
        let quotient = product[degree..]
            .iter()
            .map(|&h| system.alloc(|| "", || Ok(Element(h))));
        let quotient = quotient.collect::<Result<Vec<_>>>()?;
        let polynomials = [a, b, c].map(|x| {
            let terms = x.terms.iter().copied().chain([(CS::one(), x.constant)]);
            Vec::from_iter(terms.map(|(variable, factor)| (variable, self.coefficients(factor))))
        });
        for t in (0..product.len() as u64).map(F::BasePrimeField::from) {
            let at_t = |polynomial: &[F::BasePrimeField]| {
                polynomial.iter().rfold(zero, |high, c| high * t + c)
            };
            let [a, b, mut c] = polynomials.each_ref().map(|terms| {
                let add = |sum, (variable, factor): &(_, Vec<_>)| {
                    sum + (Element(at_t(factor)), *variable)
                };
                terms.iter().fold(LinearCombination::zero(), add)
            });
            let mut factor = t.pow([degree as u64]) - at_t(&reduction);
            for &h in &quotient {
                (c, factor) = (c + (Element(factor), h), factor * t);
            }
            system.enforce(|| "", |_| a, |_| b, |_| c);
        }
        Ok(())
    }

    fn coefficients(&self, x: F) -> Vec<F::BasePrimeField> {
        let mut sums = vec![F::BasePrimeField::ZERO; self.rows.len()];
        for (c, row) in x
            .to_base_prime_field_elements()
            .zip(&self.rows)
            .filter(|(c, _)| !c.is_zero())
        {
            sums.iter_mut()
                .zip(row)
                .for_each(|(sum, entry)| *sum += c * entry);
        }
        sums
    }
}

/// The inverse of a square matrix, by Gauss–Jordan elimination in place. It exchanges no rows, so a zero pivot
/// gives `None` too.
fn inverse<F: Field>(mut rows: Vec<Vec<F>>) -> Option<Vec<Vec<F>>> {
    for i in 0..rows.len() {
        let scale = std::mem::replace(&mut rows[i][i], F::ONE).inverse()?;
        let pivot = Vec::from_iter(rows[i].iter().map(|&entry| entry * scale));
        for row in &mut rows {
            let factor = std::mem::take(&mut row[i]);
            row.iter_mut()
                .zip(&pivot)
                .for_each(|(entry, above)| *entry -= factor * above);
        }
        rows[i] = pivot;
    }
    Some(rows)
}
