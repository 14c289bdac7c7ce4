//! Tests of membership and clearing of cofactors that take a few multiplications by the family's
//! parameter x, in place of one by r or by the cofactor.
//!
//! Each is a polynomial in x and in an endomorphism σ. On G1, σ is that of [`Glv`](super::Glv), with
//! σ² + σ + 1 = 0. On G2 it is the Frobenius of the curve, moved to the twist, with σ² − tσ + p = 0.
//! A point with σ(P) = λP is therefore killed by λ² + λ + 1, or by λ² − tλ + p. The test is complete if
//! that integer and the group's order have the greatest common divisor r (El Housni, Guillevic and
//! Piellard, "Co-factor clearing and subgroup membership testing on pairing-friendly curves", 2022,
//! ePrint 2022/352).

use rug::Integer;
use twocycle_arith::family::{BLS12, BN, Member};

/// Entry i of row j is the coefficient of x^j·σ^i.
pub type Combination = &'static [&'static [i8]];

/// What a family offers for one of its groups.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shortcuts {
    /// It kills exactly the points of the subgroup.
    pub test: Option<Combination>,
    /// It takes every point into the subgroup, and permutes the subgroup.
    pub clearing: Option<Combination>,
}

impl Shortcuts {
    /// Those of G1 and of G2, whose cofactor is given.
    pub(super) fn new(member: &Member, g2_cofactor: &Integer) -> [Self; 2] {
        if *member.family == BN {
            // λ = 6x² gives r itself. The clearing, t(σ + 1) − σ² − 1, is exactly the cofactor.
            let g2 = Self {
                test: Some(&[&[0, -1], &[], &[6]]),
                clearing: Some(&[&[0, 1, -1], &[], &[6, 6]]),
            };
            return [Self::default(), g2];
        }
        if *member.family != BLS12 {
            return Default::default();
        }
        // λ = x² − 1 gives r itself, and |x − 1| is the exponent of the rest of the group.
        let g1 = Self {
            test: Some(&[&[-1, -1], &[], &[1]]),
            clearing: Some(if member.parameter > 0 {
                &[&[-1], &[1]]
            } else {
                &[&[1], &[-1]]
            }),
        };
        // λ = x gives the order of the curve. The clearing is that of Budroni and Pintore, "Efficient
        // hash maps to G2 on BLS curves", 2017, ePrint 2017/419.
        let g2 = Self {
            test: (member.order().gcd(g2_cofactor) == 1).then_some(&[&[0, -1], &[1]]),
            clearing: Some(&[&[-1, -1, 2], &[-1, 1], &[1]]),
        };
        [g1, g2]
    }
}
