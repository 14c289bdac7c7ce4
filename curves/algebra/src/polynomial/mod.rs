//! Polynomials over a field: division, Euclid's algorithm and resultants.

mod series;

use rug::Integer;

use crate::field::{Field, Ring, long_division};

/// Coefficients, the lowest first, of which the last is not 0. The zero polynomial is empty.
pub type Polynomial<F> = Vec<<F as Ring>::Element>;

/// The ring F\[x\].
pub struct Polynomials<'a, F>(pub &'a F);

impl<F: Field> Polynomials<'_, F> {
    /// Drops leading zeros.
    pub fn trim(&self, mut a: Vec<F::Element>) -> Polynomial<F> {
        let zero = self.0.zero();
        while a.last() == Some(&zero) {
            a.pop();
        }
        a
    }

    /// The polynomial whose coefficients have these coordinates.
    pub fn element(&self, coefficients: &[Vec<Integer>]) -> Polynomial<F> {
        self.trim(coefficients.iter().map(|c| self.0.element(c)).collect())
    }

    /// The polynomial with these integer coefficients.
    pub fn integers(&self, coefficients: &[Integer]) -> Polynomial<F> {
        self.trim(coefficients.chunks(1).map(|c| self.0.element(c)).collect())
    }

    /// The coordinates of each coefficient.
    pub fn coordinates(&self, a: &[F::Element]) -> Vec<Vec<Integer>> {
        a.iter().map(|c| self.0.coordinates(c)).collect()
    }

    /// The coefficient of x^i, for any i.
    pub fn coefficient(&self, a: &[F::Element], i: usize) -> F::Element {
        a.get(i).cloned().unwrap_or_else(|| self.0.zero())
    }

    /// c·a.
    pub fn scale(&self, a: &[F::Element], c: &F::Element) -> Polynomial<F> {
        self.trim(a.iter().map(|x| self.0.mul(x, c)).collect())
    }

    /// a(x), by Horner's rule.
    pub fn evaluate(&self, a: &[F::Element], x: &F::Element) -> F::Element {
        let field = self.0;
        a.iter()
            .rfold(field.zero(), |value, c| field.add(&field.mul(&value, x), c))
    }

    /// The monic multiple of `a`, or 0.
    pub fn monic(&self, mut a: Polynomial<F>) -> Polynomial<F> {
        if let Some(inverse) = self.leading_inverse(&a) {
            self.scale_in_place(&mut a, &inverse);
        }
        a
    }

    /// The quotient and remainder of `a` by a non-zero `b`.
    pub(crate) fn divide(
        &self,
        mut a: Polynomial<F>,
        b: &[F::Element],
    ) -> (Polynomial<F>, Polynomial<F>) {
        let remainder_terms = a.len().min(b.len() - 1);
        self.divide_in_place(&mut a, b);
        let quotient = a.split_off(remainder_terms);
        (quotient, self.trim(a))
    }

    /// `a` modulo a non-zero `b`.
    pub fn remainder(&self, mut a: Polynomial<F>, b: &[F::Element]) -> Polynomial<F> {
        self.divide_in_place(&mut a, b);
        a.truncate(b.len() - 1);
        self.trim(a)
    }

    /// The monic greatest common divisor.
    pub fn gcd(&self, a: &[F::Element], b: &[F::Element]) -> Polynomial<F> {
        let (mut a, mut b) = (a.to_vec(), b.to_vec());
        while !b.is_empty() {
            a = self.remainder(a, &b);
            std::mem::swap(&mut a, &mut b);
        }
        self.monic(a)
    }

    /// d = gcd(a, b) and s with s·a ≡ d modulo `b`, which is monic. One inversion a step.
    #[inline(never)]
    pub(crate) fn gcd_and_cofactor(
        &self,
        a: &[F::Element],
        b: &[F::Element],
    ) -> (Polynomial<F>, Polynomial<F>) {
        let (mut previous, mut current) = (b.to_vec(), self.remainder(a.to_vec(), b));
        let (mut previous_cofactor, mut cofactor) = (self.zero(), self.one());
        while !current.is_empty() {
            if let Some(inverse) = self.leading_inverse(&current) {
                self.scale_in_place(&mut current, &inverse);
                self.scale_in_place(&mut cofactor, &inverse);
            }
            if current.len() == 1 {
                return (current, cofactor);
            }
            let (quotient, remainder) = self.divide(previous, &current);
            let next = self.sub(&previous_cofactor, &self.mul(&quotient, &cofactor));
            (previous, current) = (current, remainder);
            (previous_cofactor, cofactor) = (cofactor, next);
        }
        (previous, previous_cofactor)
    }

    /// The product of `a` over the roots of a monic `modulus`: their resultant.
    #[inline(never)]
    pub fn norm(&self, a: &[F::Element], modulus: &[F::Element]) -> F::Element {
        let field = self.0;
        let (mut a, mut modulus, mut norm) = (a.to_vec(), modulus.to_vec(), field.one());
        while modulus.len() > 1 {
            a = self.remainder(a, &modulus);
            let Some(leading) = a.last() else {
                return field.zero();
            };
            // Res(m, c·a) = c^deg m · (−1)^(deg m · deg a) · Res(a, m), for monic m and a.
            let factor = if a.len() % 2 == 0 {
                field.neg(leading)
            } else {
                leading.clone()
            };
            norm = (1..modulus.len()).fold(norm, |norm, _| field.mul(&norm, &factor));
            if a.len() == 1 {
                break;
            }
            (a, modulus) = (modulus, self.monic(a));
        }
        norm
    }

    /// Whether `a` has no repeated root.
    pub(crate) fn is_squarefree(&self, a: &[F::Element]) -> bool {
        self.gcd(a, &self.derivative(a)).len() == 1
    }

    /// The formal derivative.
    pub fn derivative(&self, a: &[F::Element]) -> Polynomial<F> {
        let terms = a.iter().zip(0..).skip(1);
        self.trim(
            terms
                .map(|(c, i)| self.0.mul(c, &self.0.integer(i)))
                .collect(),
        )
    }

    /// The inverse of the leading coefficient, unless there is none or it is 1.
    fn leading_inverse(&self, a: &[F::Element]) -> Option<F::Element> {
        self.0.inverse(a.last().filter(|c| **c != self.0.one())?)
    }

    fn scale_in_place(&self, a: &mut [F::Element], c: &F::Element) {
        for x in a {
            *x = self.0.mul(x, c);
        }
    }

    /// Leaves the remainder in the first deg b coefficients of `a`, and the quotient in the rest.
    fn divide_in_place(&self, a: &mut [F::Element], b: &[F::Element]) {
        if a.len() < b.len() {
            return;
        }
        match self.leading_inverse(b) {
            Some(inverse) => long_division(self.0, a, b, Some(&inverse)),
            None => self.0.divide_by_monic(a, b),
        }
    }

    /// Applies `operation` coefficient by coefficient.
    fn zip(
        &self,
        a: &[F::Element],
        b: &[F::Element],
        operation: impl Fn(&F, &F::Element, &F::Element) -> F::Element,
    ) -> Polynomial<F> {
        let zero = self.0.zero();
        let term = |i| operation(self.0, a.get(i).unwrap_or(&zero), b.get(i).unwrap_or(&zero));
        self.trim((0..a.len().max(b.len())).map(term).collect())
    }
}

impl<F: Field> Ring for Polynomials<'_, F> {
    type Element = Polynomial<F>;

    fn zero(&self) -> Self::Element {
        Vec::new()
    }

    fn one(&self) -> Self::Element {
        vec![self.0.one()]
    }

    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.zip(a, b, F::add)
    }

    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.zip(a, b, F::sub)
    }

    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        if a.is_empty() || b.is_empty() {
            Vec::new()
        } else {
            self.0.convolve(a, b)
        }
    }
}
