//! The descent to the floor of a volcano of 2-isogenies, where a curve has only one point of order 2
//! (Sutherland, "Isogeny volcanoes", 2013, arXiv:1208.5370).
//!
//! Above the floor, a curve has three isogenies of degree 2, and at least one leads down. A path that
//! has gone down and does not turn back keeps going down. So one of three such paths reaches the floor.

use std::collections::VecDeque;

use rug::Integer;
use twocycle_algebra::field::{BigField, Random};
use twocycle_algebra::polynomial::Polynomials;
use twocycle_arith::sort::sort;
use twocycle_arith::square_roots::SquareRoots;
use twocycle_arith::{Cancelled, Control};
use twocycle_verify::Curve;

/// An isogenous curve whose points of 2-power order form a cyclic group. The `curve` is ordinary, and
/// is y² = x³ + ax + b over a prime field.
pub(crate) fn floor_of_volcano(curve: Curve, control: &Control) -> Result<Curve, Cancelled> {
    let (prime, f) = (curve.field().characteristic(), curve.f().concat());
    assert!(f.len() == 4 && f[2] == 0 && curve.weil_polynomial().is_ordinary());
    let (field, square_roots) = (BigField::new(prime), SquareRoots::new(prime));
    let mut roots = Polynomials(&field).roots(&f, &mut Random::new(0), &|_| control.advance(0))?;
    if roots.len() < 3 {
        return Ok(curve);
    }
    sort(&mut roots);
    let half = Integer::from(prime.get() + 1u32) >> 1u32;
    // Each path has a, b, and the x of the next kernel.
    let mut paths = VecDeque::from_iter(roots.into_iter().map(|x| [f[1].clone(), f[0].clone(), x]));
    loop {
        control.advance(0)?;
        let [a, b, x] = paths.pop_front().expect("each path is put back");
        // By Vélu's formulas. The dual isogeny has its kernel at −2x, and the other two roots add up to 2x.
        let slope = x.clone().square() * 3u32 + &a;
        let [a, b] = [a - slope.clone() * 5u32, b - slope * &x * 7u32].map(|c| c.modulo(prime));
        let discriminant = (x.clone().square() * -12i32 - a.clone() * 4u32).modulo(prime);
        let Some(root) = square_roots.of(&discriminant) else {
            let f = [b, a, 0.into(), 1.into()].map(|c| vec![c]).into();
            let weil = curve.weil_polynomial().clone();
            return Ok(Curve::with_known_order(
                curve.field(),
                None,
                f,
                weil,
                curve.subgroup(),
            ));
        };
        paths.push_back([a, b, (root * &half + x).modulo(prime)]);
    }
}
