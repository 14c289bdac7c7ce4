//! Cantor's algorithm on y² = f(x), for a monic cubic, a quintic or a sextic (Cantor, *Computing in the
//! Jacobian of a hyperelliptic curve*, 1987).
//!
//! Where a sextic has two rational points at infinity, a divisor also holds the difference of their
//! multiplicities (Galbraith, Harrison and Mireles Morales, *Efficient hyperelliptic arithmetic using
//! balanced representation for divisors*, 2008).

use alloc::vec;
use alloc::vec::Vec;

use ark_ff::Field;

use super::polynomial::{add, divide, evaluate, gcd_and_cofactor, mul, neg, normaliser, sub, trim};
use super::subgroup::{Words, random_element};

/// A smooth curve y² = f(x). Polynomials have the lowest coefficient first.
#[derive(Clone, Debug)]
pub struct Curve<F> {
    /// f.
    pub f: Vec<F>,
    /// The cubic H for which f − H² is at most quadratic, or nothing if there is none.
    pub branch: Vec<F>,
}

/// The class of the points (x, v(x)) with u(x) = 0, minus as many points at infinity.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mumford<F> {
    /// Monic.
    pub u: Vec<F>,
    /// Of lower degree than u.
    pub v: Vec<F>,
    /// The multiplicity of the point at infinity where y is near H, minus that of the other.
    pub weight: i8,
}

/// Receives each factor of the function h with a + b = (their reduced sum) + div h. The factor is
/// (y − v(x))/u(x) if there is a v, and u(x) otherwise.
pub(super) type Factors<'a, F> = &'a mut dyn FnMut(Option<&[F]>, &[F]);

impl<F: Field> Mumford<F> {
    /// The neutral element.
    pub fn zero() -> Self {
        Self::affine(vec![F::ONE], Vec::new())
    }

    /// The divisor with no point at infinity.
    pub fn affine(u: Vec<F>, v: Vec<F>) -> Self {
        Self {
            u,
            v: trim(v),
            weight: 0,
        }
    }

    /// The divisor with `convert` applied to each coefficient.
    pub fn map<K>(&self, convert: impl Fn(F) -> K) -> Mumford<K> {
        let [u, v] = [&self.u, &self.v].map(|a| Vec::from_iter(a.iter().map(|&c| convert(c))));
        Mumford {
            u,
            v,
            weight: self.weight,
        }
    }
}

impl<F: Field> Curve<F> {
    pub(super) fn genus(&self) -> usize {
        self.f.len() / 2 - 1
    }

    /// Whether `a` is a reduced divisor on this curve.
    pub(super) fn contains(&self, a: &Mumford<F>) -> bool {
        let (spare, weight) = (self.spare_degree(a), i32::from(a.weight));
        let is_balanced = self.f.len() < 7 || (spare + weight) % 2 == 0;
        let room = if self.branch.is_empty() {
            spare.min(0)
        } else {
            spare
        };
        is_balanced
            && weight.abs() <= room
            && a.u.last() == Some(&F::ONE)
            && a.v.len() < a.u.len()
            && divide(self.excess(&a.v), &a.u).1.is_empty()
    }

    /// A random divisor with as many points as the genus, all of them rational. The field must have that
    /// many points with different x.
    pub fn sample(&self, random: Words) -> Mumford<F> {
        let mut sum = Mumford::zero();
        while sum.u.len() <= self.genus() {
            let x = random_element(random);
            if let Some(y) = evaluate(&self.f, x).sqrt()
                && let Some(scale) = evaluate(&sum.u, x).inverse()
            {
                let y = if random().is_multiple_of(2) { y } else { -y };
                let v = add(&sum.v, &mul(&[(y - evaluate(&sum.v, x)) * scale], &sum.u));
                sum = Mumford::affine(mul(&sum.u, &[-x, F::ONE]), v);
            }
        }
        sum
    }

    /// The image of `a` under this power of the Frobenius of the prime field, which must fix f.
    pub(super) fn frobenius(&self, a: &Mumford<F>, power: usize) -> Mumford<F> {
        let swaps = self
            .branch
            .last()
            .is_some_and(|c| c.frobenius_map(power) != *c);
        Mumford {
            weight: if swaps { -a.weight } else { a.weight },
            ..a.map(|c| c.frobenius_map(power))
        }
    }

    /// a + b.
    pub(super) fn add(&self, a: &Mumford<F>, b: &Mumford<F>) -> Mumford<F> {
        self.add_with_function(a, b, &mut |_, _| {})
    }

    /// a + b, with the factors of its function.
    pub(super) fn add_with_function(
        &self,
        a: &Mumford<F>,
        b: &Mumford<F>,
        factors: Factors<F>,
    ) -> Mumford<F> {
        let mut sum = self.compose(a, b, factors);
        while i32::from(sum.weight.abs()) > self.spare_degree(&sum) {
            sum = self.reduce(sum, factors);
        }
        sum
    }

    /// With d = gcd(u₁, u₂, v₁ + v₂) = s₁u₁ + s₂u₂ + s₃(v₁ + v₂), the sum has u = u₁u₂/d² and
    /// v = v₁ + (u₁/d)·(s₁(v₂ − v₁) + s₃(f − v₁²)/u₁) modulo u.
    fn compose(&self, a: &Mumford<F>, b: &Mumford<F>, factors: Factors<F>) -> Mumford<F> {
        let (mut d, s1) = gcd_and_cofactor(&a.u, &b.u);
        let mut slope = mul(&s1, &sub(&b.v, &a.v));
        if d.len() > 1 {
            let opposite = add(&a.v, &b.v);
            let (common, s3) = gcd_and_cofactor(&opposite, &d);
            let tangent = mul(&s3, &divide(self.excess(&a.v), &a.u).0);
            let rest = divide(sub(&common, &mul(&s3, &opposite)), &d).0;
            (d, slope) = (common, add(&mul(&slope, &rest), &tangent));
        }
        if d.len() > 1 {
            factors(None, &d);
        }
        let [first, second] = [a, b].map(|divisor| divide(divisor.u.clone(), &d).0);
        let (u, v) = (
            mul(&first, &second),
            add(&a.v, &mul(&first, &divide(slope, &second).1)),
        );
        Mumford {
            v: divide(v, &u).1,
            u,
            weight: a.weight + b.weight,
        }
    }

    /// The function y − v(x) vanishes at the points of a divisor, so the divisor is equivalent to the
    /// opposites of the function's other zeros.
    fn reduce(
        &self,
        Mumford {
            u,
            mut v,
            mut weight,
        }: Mumford<F>,
        factors: Factors<F>,
    ) -> Mumford<F> {
        let is_split = !self.branch.is_empty();
        if is_split && u.len() <= 4 {
            // This v has the same points, and a lower pole at the point at infinity of greater multiplicity.
            let branch = if weight > 0 {
                self.branch.clone()
            } else {
                neg(&self.branch)
            };
            v = add(&branch, &divide(sub(&v, &branch), &u).1);
        }
        let excess = self.excess(&v);
        if is_split {
            let drop = 7 - excess.len() as i8;
            weight += if v.get(3) == self.branch.get(3) {
                -drop
            } else {
                drop
            };
        }
        let quotient = divide(excess, &u).0;
        let u = mul(&[normaliser(&quotient)], &quotient);
        factors(Some(&v), &u);
        Mumford {
            v: neg(&divide(v, &u).1),
            u,
            weight,
        }
    }

    /// f − v².
    fn excess(&self, v: &[F]) -> Vec<F> {
        sub(&self.f, &mul(v, v))
    }

    /// The genus minus the degree of u, which bounds the weight of a reduced divisor.
    fn spare_degree(&self, a: &Mumford<F>) -> i32 {
        self.genus() as i32 + 1 - a.u.len() as i32
    }
}
