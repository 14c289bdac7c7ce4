//! The field of the pairing's values, as a tower F_p ⊂ K = F_p\[u\]/(m) ⊂ K\[w\]/(w^e − ξ).
//!
//! K is the field of the twist, and e is the twist's degree. Products by the non-residues should be
//! a few additions, so m is u^d − β for the least β where a binomial can serve, and ξ is u + c for the
//! least c.

use rug::Integer;
use twocycle_algebra::extension::{Extension, sparse_modulus};
use twocycle_algebra::field::{BigField, Field, Ring, power};
use twocycle_algebra::{BinomialField, FieldSize};
use twocycle_arith::Prime;
use twocycle_arith::family::Family;
use twocycle_arith::trial_division::factor;

use super::Element;

/// K.
pub(super) type TwistField = Extension<BigField>;

/// The constants of a tower.
#[derive(Clone, Debug)]
pub struct Tower {
    /// The monic polynomial m, the lowest coefficient first.
    pub modulus: Vec<Integer>,
    /// e.
    pub twist_degree: usize,
    /// ξ, in K.
    pub non_residue: Element,
    /// u^(p^i), for i below the degree of K.
    pub frobenius_of_u: Vec<Element>,
    /// Row j − 1 holds γ_i^j for i below k, where w^(p^i) = γ_i·w. It is there for 0 < j < e.
    pub frobenius_of_w: Vec<Vec<Element>>,
    /// The whole tower as F_p\[w\]/(w^k − β) if k ≤ 6, and otherwise K, if it has such a form.
    pub binomial: Option<BinomialField>,
}

/// The fields of a tower, to compute in.
pub(super) struct TowerFields {
    /// K\[w\]/(w^e − ξ).
    pub(super) target: Extension<TwistField>,
    modulus: Vec<Integer>,
    non_residue: Element,
    twist_degree: usize,
}

impl TowerFields {
    /// There are none only if p is so small that no u + c is a non-residue.
    pub(super) fn new(prime: &Prime, family: &Family) -> Option<Self> {
        let (degree, twist_degree) = (family.twist_field_degree, family.twist_degree);
        let base = BigField::new(prime);
        let modulus = if prime.is_congruent_u(1, degree as u32) {
            let mut small = (1..).flat_map(|size| [base.integer(-size), base.integer(size)]);
            // Where the whole tower can be a binomial, β is chosen so that ξ can be u.
            let beta = small
                .find(|beta| is_no_power(&base, beta, binomial_degree(degree, twist_degree)))?;
            binomial(&base, &beta, degree)
        } else {
            sparse_modulus(&FieldSize::new(prime.clone(), degree as u32).ok()?)?
        };
        let field = Extension::new(base, modulus.clone());
        let non_residue = (0..1000)
            .map(|c| field.add(&field.generator(), &field.integer(c)))
            .find(|xi| is_no_power(&field, xi, twist_degree))?;
        Some(Self {
            target: Extension::new(field.clone(), binomial(&field, &non_residue, twist_degree)),
            modulus,
            non_residue,
            twist_degree,
        })
    }

    /// Derives the coefficients of Frobenius, and asserts that its k-th power is the identity.
    pub(super) fn constants(&self) -> Tower {
        let (field, embedding_degree) = (self.target.base(), self.target.degree() as usize);
        let prime = field.characteristic();
        // The orbit of `first` under a ↦ a^p·factor.
        let orbit = |first: Element, factor: Element, length: usize| {
            let next = |a: &Element| Some(field.mul(&power(field, a, &prime), &factor));
            let mut orbit =
                Vec::from_iter(std::iter::successors(Some(first), next).take(length + 1));
            assert_eq!(orbit.pop().as_ref(), orbit.first());
            orbit
        };
        let exponent = Integer::from(&prime - 1u32) / self.twist_degree;
        let gamma = power(field, &self.non_residue, &exponent);
        let gammas = orbit(field.one(), gamma, embedding_degree);
        let row = |j: usize| Vec::from_iter(gammas.iter().map(|a| power(field, a, &j.into())));
        let beta = field.base().neg(&self.modulus[0]);
        let degree = binomial_degree(field.degree() as usize, self.twist_degree);
        let binomial = binomial(field.base(), &beta, degree);
        Tower {
            modulus: self.modulus.clone(),
            twist_degree: self.twist_degree,
            non_residue: self.non_residue.clone(),
            frobenius_of_u: orbit(field.generator(), field.one(), field.degree() as usize),
            frobenius_of_w: (1..self.twist_degree).map(row).collect(),
            binomial: BinomialField::new(&prime, &binomial),
        }
    }
}

/// The degree of the part of a tower that ark-ff defines by a binomial over F_p: K, or all of it up to 6.
fn binomial_degree(degree: usize, twist_degree: usize) -> usize {
    Some(degree * twist_degree)
        .filter(|&whole| whole <= 6)
        .unwrap_or(degree)
}

/// Whether a unit is an n-th power for no prime n of `degree`. Each must divide the number of units.
fn is_no_power<F: Field>(field: &F, a: &F::Element, degree: usize) -> bool {
    let is_power = |(n, _): (u64, u32)| power(field, a, &(field.size() / n)) == field.one();
    *a != field.zero() && !factor(degree as u64).any(is_power)
}

/// t^`degree` − `constant`.
fn binomial<F: Field>(field: &F, constant: &F::Element, degree: usize) -> Vec<F::Element> {
    let mut polynomial = vec![field.zero(); degree + 1];
    (polynomial[0], polynomial[degree]) = (field.neg(constant), field.one());
    polynomial
}
