//! Striking out false Weil polynomials with the quadratic twist, whose order is the value at −1.
//!
//! For an elliptic curve over more than 49 elements, only the true trace gives orders that kill
//! both groups (Mestre; Cremona and Sutherland). In genus 2 the two orders fix the polynomial, and
//! where elements cannot tell the twist's order, the size of a subgroup does.

use std::collections::HashMap;

use rug::Integer;

use super::effort::Effort;
use super::lagrange::Subgroup;
use crate::factor::Factors;
use crate::field::Random;
use crate::{Cancelled, Control, Divisor, Field, Interval, Jacobian, WeilPolynomial};

/// Strikes out polynomials until one is left or the rounds run out. Returns the primes of the
/// twist's subgroup, on whose primality that rests.
pub(super) fn strike_out<F: Field + Clone>(
    group: &Jacobian<F>,
    interval: &Interval,
    list: &mut Vec<WeilPolynomial>,
    control: &Control,
) -> Result<Vec<Integer>, Cancelled> {
    let twist = group.twist();
    let (mut subgroup, mut random) = (Subgroup::new(&twist), Random::new(1));
    for effort in Effort::rounds(interval) {
        if !have_one_order(list) {
            retain_killers(
                group,
                &group.sample(&mut random),
                list,
                WeilPolynomial::order,
            );
        }
        if list.len() <= 1 {
            break;
        }
        control.advance(1)?;
        let x = twist.sample(&mut random);
        retain_killers(&twist, &x, list, |weil| weil.twist().order());
        if let ([first, second, ..], 2..) = (&list[..], effort.round) {
            let mut multiple =
                Factors::new(&first.twist().order().gcd(&second.twist().order()), None);
            multiple.refine(effort.steps);
            subgroup.absorb(&x, &multiple, interval.max_order(), effort.operations());
            let divisor = subgroup.order();
            list.retain(|weil| weil.twist().order().is_divisible(&divisor));
        }
    }
    Ok(subgroup.primes().cloned().collect())
}

pub(super) fn have_one_order(list: &[WeilPolynomial]) -> bool {
    list.windows(2).all(|two| two[0].order() == two[1].order())
}

/// Keeps the polynomials whose `order` kills `x`. Neighbours' orders differ by few distinct gaps,
/// so most cost one addition.
fn retain_killers<F: Field>(
    group: &Jacobian<F>,
    x: &Divisor<F::Element>,
    list: &mut Vec<WeilPolynomial>,
    order: impl Fn(&WeilPolynomial) -> Integer,
) {
    let (mut scalar, mut multiple, mut gaps) = (Integer::new(), group.zero(), HashMap::new());
    list.retain(|weil| {
        let gap = order(weil) - &scalar;
        scalar += &gap;
        multiple = group.add(
            &multiple,
            gaps.entry(gap)
                .or_insert_with_key(|gap| group.multiply(x, gap)),
        );
        multiple.is_zero()
    });
}
