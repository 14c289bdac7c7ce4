//! The chord and tangent rule. On a monic cubic it gives the same sum as Cantor's algorithm, and is
//! several times as fast.

use super::{Divisor, Jacobian};
use crate::field::Field;

impl<F: Field> Jacobian<F> {
    /// a + b, if f is a monic cubic and none of a, b and a + b is the neutral element.
    #[inline(never)]
    pub(super) fn chord_and_tangent(
        &self,
        a: &Divisor<F::Element>,
        b: &Divisor<F::Element>,
    ) -> Option<Divisor<F::Element>> {
        let (k, ring) = (&self.field, self.ring());
        // A point (x, y) has u = X − x and v = y.
        let ([_, a4, a2, leading], [u, one], [other_u, _]) = (&self.f[..], &a.u[..], &b.u[..])
        else {
            return None;
        };
        if leading != one {
            return None;
        }
        let y = ring.coefficient(&a.v, 0);
        let (rise, run) = if a == b {
            let shifted = k.sub(u, a2);
            let derivative = k.add(&k.mul(&k.add(&k.add(&shifted, &shifted), u), u), a4);
            (derivative, k.add(&y, &y))
        } else {
            (k.sub(&ring.coefficient(&b.v, 0), &y), k.sub(u, other_u))
        };
        let slope = k.mul(&rise, &k.inverse(&run)?);
        let new_u = k.sub(&k.sub(a2, &k.square(&slope)), &k.add(u, other_u));
        let new_y = k.sub(&k.mul(&slope, &k.sub(&new_u, u)), &y);
        Some(Divisor {
            u: vec![new_u, one.clone()],
            v: ring.trim(vec![new_y]),
            weight_at_infinity: 0,
        })
    }
}
