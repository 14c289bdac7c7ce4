//! The optimal ate pairing (Vercauteren, "Optimal pairings", 2010, ePrint 2008/096).
//!
//! Let Σ c_i·p^i = m·r. Frobenius π multiplies G2 by p, so the points c_i·π^i(Q) add up to zero. The
//! product of the lines of that sum, evaluated at P and raised to (p^k − 1)/r, is a pairing. Vertical
//! lines have their values in a subfield, which that power removes. The curve's family gives the c_i.

use rug::Integer;
use rug::ops::Pow;
use twocycle_algebra::field::{Field, Ring, power};
use twocycle_algebra::jacobian::Factor;
use twocycle_algebra::polynomial::Polynomials;
use twocycle_algebra::{Divisor, Jacobian};
use twocycle_arith::family::OptimalAte;
use twocycle_arith::polynomial::Polynomial;
use twocycle_verify::{Curve, Generator};

use super::tower::TowerFields;
use super::{Element, Twist};

/// The loop and the final exponent of the pairing, and its value on the two generators.
#[derive(Clone, Debug)]
pub struct Ate {
    /// The c_i, of either sign.
    pub expansion: Vec<Integer>,
    /// (p^k − 1)/r.
    pub final_exponent: Integer,
    /// Its factor Φ_k(p)/r, which Frobenius alone does not compute.
    pub hard_exponent: Integer,
    /// The pairing of the generators of G1 and G2, as its coefficients in K of 1, w, w², ….
    pub value: Vec<Element>,
    /// That value is this power of the reduced Tate pairing f_(r,Q)(P)^((p^k − 1)/r).
    pub tate_power: Integer,
    /// ark-ec computes this power of the pairing, since its final exponent may be a multiple.
    pub arkworks_power: Integer,
}

impl Ate {
    /// There is none unless the points add up to zero and the value has order r.
    pub(super) fn new(
        curve: &Curve,
        generator: &Generator,
        (optimal, x): (&OptimalAte, &Integer),
        fields: &TowerFields,
        twist: &Twist,
    ) -> Option<Self> {
        let (p, r, target) = (curve.field().get(), generator.order.get(), &fields.target);
        let p_to = |exponent: usize| p.clone().pow(exponent as u32);
        let expansion = Vec::from_iter(optimal.expansion.iter().map(|c| c.at(x)));
        let arkworks_power = optimal.exponent_multiple.at(x).modulo(r);
        let k = target.degree() as usize;
        let final_exponent = (p_to(k) - 1u32) / r;
        let at = generator
            .point
            .as_ref()?
            .each_ref()
            .map(|c| target.element(c));
        let group = curve.jacobian(target.clone());
        let unreduced = miller(&group, &expansion, twist.untwisted(target), &at)?;
        let value = power(target, &unreduced, &final_exponent);
        if value == target.one() || power(target, &value, r) != target.one() || arkworks_power == 0
        {
            return None;
        }
        // By the proof of Vercauteren's Theorem 1, with c(p) = m·r.
        let terms = || expansion.iter().enumerate();
        let multiple = terms().map(|(i, c)| p_to(i) * c).sum::<Integer>() / r;
        let derivative: Integer = terms().skip(1).map(|(i, c)| p_to(i - 1) * c * i).sum();
        let correction = (p_to(k - 1) * k).invert(r).ok()? * derivative * &final_exponent;
        Some(Self {
            expansion,
            final_exponent,
            hard_exponent: Polynomial::cyclotomic(k as u32).at(p) / r,
            value,
            tate_power: (multiple - correction).modulo(r),
            arkworks_power,
        })
    }
}

/// The product at the point `at` of the lines of Σ c_i·π^i(`point`), if that sum is zero.
fn miller<F: Field>(
    group: &Jacobian<F>,
    expansion: &[Integer],
    mut point: [F::Element; 2],
    at: &[F::Element; 2],
) -> Option<F::Element> {
    let field = group.field();
    let add = |a: &Divisor<F::Element>, b: &Divisor<F::Element>, product: &mut F::Element| {
        group.add_with_function(a, b, &mut |factor| {
            if let Factor::Step { v, .. } = factor {
                let line = field.sub(&at[1], &Polynomials(field).evaluate(v, &at[0]));
                *product = field.mul(product, &line);
            }
        })
    };
    let (mut sum, mut product) = (group.zero(), field.one());
    for coefficient in expansion {
        let base = group.affine(&point[0], &point[1])?;
        let (mut multiple, mut lines) = (group.zero(), field.one());
        for &digit in signed_digits(coefficient).iter().rev() {
            lines = field.square(&lines);
            multiple = add(&multiple, &multiple, &mut lines);
            if digit != 0 {
                let is_negative = (digit < 0) != (*coefficient < 0);
                let term = if is_negative {
                    &group.neg(&base)
                } else {
                    &base
                };
                multiple = add(&multiple, term, &mut lines);
            }
        }
        product = field.mul(&product, &lines);
        sum = add(&sum, &multiple, &mut product);
        point = point.map(|c| power(field, &c, &field.characteristic()));
    }
    sum.is_zero().then_some(product)
}

/// The non-adjacent form of |`number`|, the lowest digit first. A leading 4 − 1 is written 2 + 1,
/// which saves a doubling.
pub fn signed_digits(number: &Integer) -> Vec<i8> {
    let (mut rest, mut digits) = (number.clone().abs(), Vec::new());
    while rest > 0 {
        let digit = match rest.mod_u(4) {
            3 if rest > 3 => -1,
            residue => (residue % 2) as i8,
        };
        digits.push(digit);
        rest = (rest - digit) >> 1;
    }
    digits
}
