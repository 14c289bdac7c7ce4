//! The endomorphism (x, y) ↦ (βx, y) of a curve with j = 0, which halves the length of a scalar
//! (Gallant, Lambert and Vanstone, "Faster point multiplication on elliptic curves with efficient
//! endomorphisms", 2001, doi:10.1007/3-540-44647-8_11).

use rug::Integer;
use twocycle_algebra::Jacobian;
use twocycle_algebra::extension::Extension;
use twocycle_algebra::field::{BigField, Field, square_root};
use twocycle_arith::Prime;
use twocycle_verify::{Curve, Generator};

use super::Element;

/// The endomorphism on a subgroup of prime order r, and the lattice by which a scalar is split.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Glv {
    /// The cube root of unity β in the curve's field.
    pub beta: Element,
    /// The cube root of unity λ modulo r by which the endomorphism multiplies.
    pub lambda: Integer,
    /// Two short rows (a, b) with a + bλ ≡ 0 mod r. The determinant is r, and b₁ ≤ 0 ≤ b₂.
    pub basis: [[Integer; 2]; 2],
}

impl Glv {
    /// The endomorphism of y² = x³ + b, if it is rational and multiplies the generator by a λ ≠ 1.
    pub fn new(curve: &Curve, generator: &Generator) -> Option<Self> {
        let point = generator.point.as_ref()?;
        let field = Extension::on_integers(curve.field().characteristic(), curve.modulus());
        Self::on(&curve.jacobian(field), point, &generator.order)
    }

    /// The same on any `group`, for a `point` of this order.
    pub(super) fn on<F: Field>(
        group: &Jacobian<F>,
        point: &[Element; 2],
        order: &Prime,
    ) -> Option<Self> {
        let field = group.field();
        if group.f()[1..3].iter().any(|c| *c != field.zero()) {
            return None;
        }
        let [x, y] = point.each_ref().map(|c| field.element(c));
        let lambda = least_cube_root_of_unity(order)?;
        let image = group.multiply(&group.affine(&x, &y)?, &lambda);
        let beta = cube_roots_of_unity(field)?
            .into_iter()
            .find(|beta| group.affine(&field.mul(beta, &x), &y).as_ref() == Some(&image))?;
        Some(Self {
            beta: field.coordinates(&beta),
            basis: basis(order, &lambda),
            lambda,
        })
    }
}

/// The lesser element of order 3 modulo a prime, if there is one.
pub fn least_cube_root_of_unity(prime: &Prime) -> Option<Integer> {
    (prime.mod_u(3) == 1).then_some(())?;
    cube_roots_of_unity(&BigField::new(prime))?
        .into_iter()
        .min()
}

/// (−1 ± √−3)/2, if the field has them.
fn cube_roots_of_unity<F: Field>(field: &F) -> Option<[F::Element; 2]> {
    let root = square_root(field, &field.integer(-3))?;
    let half = field.inverse(&field.integer(2))?;
    Some([field.neg(&root), root].map(|root| field.mul(&field.sub(&root, &field.one()), &half)))
}

/// The lattice is an ideal of norm r in Z\[ω\]. Euclid's algorithm on r and λ, stopped at √r, finds a
/// generator a + bω. Its product with ω is the second row, and the six units give a choice of signs.
fn basis(order: &Integer, lambda: &Integer) -> [[Integer; 2]; 2] {
    let (mut last, mut row) = ([order.clone(), 0.into()], [lambda.clone(), (-1).into()]);
    while row[0].clone().square() > *order {
        let quotient = Integer::from(&last[0] / &row[0]);
        let next = [0, 1].map(|i| last[i].clone() - &quotient * &row[i]);
        last = std::mem::replace(&mut row, next);
    }
    let associates = std::iter::successors(Some(row), |[a, b]| Some([(a - b).into(), a.clone()]));
    let [a, b] = associates
        .take(6)
        .find(|[a, b]| *b <= 0 && a >= b)
        .expect("the associates are a sixth of a turn apart");
    let second = [-b.clone(), Integer::from(&a - &b)];
    assert_eq!(a.clone() * &second[1] - &b * &second[0], *order);
    [[a, b], second]
}
