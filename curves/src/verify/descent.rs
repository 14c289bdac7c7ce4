//! Curves over F_(ℓ^n) that come from F_ℓ, where their order is far cheaper to find.
//!
//! If f has its coefficients in F_ℓ, the roots of the Weil polynomial are the n-th powers of those
//! over F_ℓ. An elliptic curve with j in F_ℓ is a twist of such a curve, and a character says which.
//! That covers supersingular curves over fields far too large for arithmetic on points.

use rug::Integer;
use rug::ops::Pow;

use super::finding::{Failure, Finding, Question};
use super::{VerifyError, order};
use crate::field::{Extension, Field, Frobenius, Ring, power};
use crate::{FieldSize, Genus, Interval, Jacobian, WeilPolynomial};

/// The finding for y² = f(x) over `field`, an extension of a prime field, if it comes from below.
pub(super) fn descend<F: Field + Clone>(
    field: &Extension<F>,
    f: &[Vec<F::Element>],
    interval: &Interval,
    question: Question,
) -> Result<Option<Finding>, Failure> {
    let (size, prime) = (interval.field(), field.characteristic());
    if interval.genus() == Genus::Two || prime == 3 {
        let lower = f.iter().map(|c| field.project(c)).collect::<Option<_>>();
        return lower.map_or(Ok(None), |f| {
            lift(
                field.base(),
                f,
                size,
                Question {
                    order: None,
                    ..question
                },
            )
        });
    }
    let (a, b) = short_form(field, f);
    // y² = x³ + b is supersingular where ℓ ≡ 2 mod 3, and y² = x³ + ax where ℓ ≡ 3 mod 4.
    let Some(inverse) = field.inverse(&field.square(&b)) else {
        return Ok((prime.mod_u(4) == 3).then(|| supersingular_twist(field, &a, 4)));
    };
    if a == field.zero() {
        return Ok((prime.mod_u(3) == 2).then(|| supersingular_twist(field, &b, 6)));
    }
    // The curve is the twist by b/a of y² = x³ + cx + c, and c determines j.
    let c = field.mul(&field.mul(&a, &field.square(&a)), &inverse);
    let supersingular = question
        .order
        .is_some_and(|order| claims_supersingular(order, size));
    let not_supersingular = || {
        Failure::Refuted(
            "that is the order of a supersingular curve, and this curve is ordinary".into(),
        )
    };
    let Some(lower) = field.project(&c) else {
        // Every supersingular j lies in F_(ℓ²) (Deuring).
        let moved = || {
            let frobenius = Frobenius::new(field);
            frobenius.apply(&frobenius.apply(&c)) != c
        };
        return if supersingular && moved() {
            Err(not_supersingular())
        } else {
            Ok(None)
        };
    };
    let (base, trace_zero) = (field.base(), prime + 1);
    let question = Question {
        order: supersingular.then_some(&trace_zero),
        ..question
    };
    let mut finding = match lift(
        base,
        vec![lower.clone(), lower, base.zero(), base.one()],
        size,
        question,
    ) {
        Err(Failure::Refuted(_)) => return Err(not_supersingular()),
        other => other?,
    };
    if let Some(finding) = finding
        .as_mut()
        .filter(|_| !field.is_square(&field.mul(&a, &b)))
    {
        finding.candidates = finding
            .candidates
            .iter()
            .map(WeilPolynomial::twist)
            .collect();
    }
    Ok(finding)
}

/// Whether ℓ divides the trace of an elliptic curve of this order.
pub(super) fn claims_supersingular(order: &Integer, size: &FieldSize) -> bool {
    order.is_congruent(Integer::ONE, size.characteristic())
}

/// The finding over the field of `size` for a curve over its prime field, unless that is out of reach.
fn lift<F: Field + Clone>(
    base: &F,
    f: Vec<F::Element>,
    size: &FieldSize,
    question: Question,
) -> Result<Option<Finding>, Failure> {
    let (Ok(group), Ok(lower)) = (
        Jacobian::new(base.clone(), f),
        FieldSize::new(size.characteristic().clone(), 1),
    ) else {
        return Ok(None);
    };
    let interval = Interval::new(&lower, group.genus());
    match order::of_group(
        &group,
        &interval,
        Question {
            subgroup: None,
            ..question
        },
    ) {
        Ok(Finding {
            candidates,
            verdict,
            reason,
        }) if candidates.len() == 1 => {
            let below = &candidates[0];
            let reason = format!(
                "it follows from the order {} of a curve over the prime field: {reason}",
                below.order()
            );
            Ok(Some(Finding {
                candidates: vec![below.base_change(size.degree())],
                verdict,
                reason,
            }))
        }
        Ok(_) | Err(Failure::Error(VerifyError::OrderOutOfReach)) => Ok(None),
        Err(failure) => Err(failure),
    }
}

/// (a, b) such that a monic cubic is x³ + ax + b after a shift of x, for ℓ > 3.
fn short_form<F: Field>(field: &F, f: &[F::Element]) -> (F::Element, F::Element) {
    let third = field
        .inverse(&field.integer(3))
        .unwrap_or_else(|| field.zero());
    let shift = field.mul(&f[2], &third);
    let a = field.sub(&f[1], &field.mul(&f[2], &shift));
    let b = field.sub(
        &f[0],
        &field.mul(&shift, &field.add(&a, &field.square(&shift))),
    );
    (a, b)
}

/// A supersingular curve with this many automorphisms, 4 or 6, and one coefficient that is not 0.
///
/// For odd n its trace is 0. For even n, Frobenius is (−ℓ)^(n/2) times the automorphism
/// χ = coefficient^((Q−1)/automorphisms), whose trace χ + 1/χ is an integer from −2 to 2.
fn supersingular_twist<F: Field>(
    field: &Extension<F>,
    coefficient: &Vec<F::Element>,
    automorphisms: u32,
) -> Finding {
    let (prime, degree) = (field.characteristic(), field.degree());
    let mut trace = Integer::new();
    if degree % 2 == 0 {
        // (Q − 1)/(ℓ² − 1) = 1 + ℓ² + ℓ⁴ + …, and Frobenius takes those powers cheaply.
        let frobenius = Frobenius::new(field);
        let root = power(
            field,
            coefficient,
            &((prime.clone().square() - 1) / automorphisms),
        );
        let character = (1..degree / 2).fold(root.clone(), |product, _| {
            field.mul(&frobenius.apply(&frobenius.apply(&product)), &root)
        });
        let sum = field.add(&character, &frobenius.apply(&character));
        let multiple = (-2..=2)
            .find(|&multiple| field.integer(multiple) == sum)
            .unwrap_or(0);
        trace = (-prime).pow(degree / 2) * multiple;
    }
    let j = if automorphisms == 6 { 0 } else { 1728 };
    let reason =
        format!("j = {j} is supersingular in this characteristic, and a character gives the twist");
    Finding::proved(WeilPolynomial::elliptic(&field.size(), trace), reason)
}

impl WeilPolynomial {
    /// The polynomial of the same variety over the extension of this degree: by Newton's
    /// identities, from the sums of the n-th and 2n-th powers of the roots.
    fn base_change(&self, degree: u32) -> Self {
        let (n, size) = (degree as usize, self.field_size.clone().pow(degree));
        let coefficients: Vec<_> = self.coefficients().into_iter().rev().collect();
        let mut sums = vec![Integer::new()];
        for k in 1..=2 * n {
            let term = |(i, c): (usize, &Integer)| {
                if i == k {
                    c.clone() * k
                } else {
                    c.clone() * &sums[k - i]
                }
            };
            let sum: Integer = coefficients
                .iter()
                .enumerate()
                .skip(1)
                .take(k)
                .map(term)
                .sum();
            sums.push(-sum);
        }
        match self.genus() {
            Genus::One => Self::elliptic(&size, sums[n].clone()),
            Genus::Two => Self::surface(
                &size,
                -sums[n].clone(),
                (sums[n].clone().square() - &sums[2 * n]) / 2,
            ),
        }
    }
}
