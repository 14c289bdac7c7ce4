//! The polynomial families of pairing-friendly elliptic curves (Freeman, Scott and Teske, "A
//! taxonomy of pairing-friendly elliptic curves", 2010, ePrint 2006/372).
//!
//! A family is only data. The searches for primes, the estimates of security and the constants of a
//! pairing all read it.

mod member;
#[cfg(test)]
mod tests;

use std::fmt;

use rug::Integer;

pub use self::member::Member;
use crate::polynomial::Polynomial;

/// For each integer x at which p(x) and r(x) are primes, a curve over F_p with a subgroup of order r.
#[derive(Debug, PartialEq, Eq)]
pub struct Family {
    /// The usual name.
    pub name: &'static str,
    /// p. Its leading term alone must give |x| from p(x) with an error below 1.
    pub characteristic: Polynomial,
    /// r, likewise.
    pub subgroup: Polynomial,
    /// The trace t of Frobenius. The curve has p + 1 − t points.
    pub trace: Polynomial,
    /// The CM discriminant, unless it depends on x.
    pub discriminant: Option<i64>,
    /// The degree of the twist that holds G2.
    pub twist_degree: usize,
    /// The degree over F_p of the field of that twist.
    pub twist_field_degree: usize,
    /// The optimal ate pairing, if ark-ec has a model of the family.
    pub ate: Option<OptimalAte>,
    /// Whether each member adds multiples of r to t and y, where 4p = t² + 3y². See [`Member`].
    pub is_lifted: bool,
}

/// An optimal ate pairing (Vercauteren, "Optimal pairings", 2010, ePrint 2008/096).
#[derive(Debug, PartialEq, Eq)]
pub struct OptimalAte {
    /// Small polynomials c_i with Σ c_i·p^i ≡ 0 mod r.
    pub expansion: &'static [Polynomial],
    /// The multiple of the final exponent that ark-ec takes, since it is cheaper.
    pub exponent_multiple: Polynomial,
}

const ONE: Polynomial = Polynomial::new(&[1]);
const MINUS_ONE: Polynomial = Polynomial::new(&[-1]);
const X: Polynomial = Polynomial::new(&[0, 1]);
const X_PLUS_ONE: Polynomial = Polynomial::new(&[1, 1]);

/// Miyaji, Nakabayashi and Takano, "New explicit conditions of elliptic curve traces for
/// FR-reduction", 2001.
pub const MNT4: Family = Family {
    name: "MNT4",
    characteristic: Polynomial::new(&[1, -1, 1]),
    subgroup: Polynomial::new(&[1, 0, 1]),
    trace: Polynomial::new(&[1, -1]),
    discriminant: None,
    twist_degree: 2,
    twist_field_degree: 2,
    ate: Some(OptimalAte {
        expansion: &[Polynomial::new(&[0, -1]), MINUS_ONE],
        exponent_multiple: ONE,
    }),
    is_lifted: false,
};

/// The curve that makes a cycle with the [`MNT4`] curve of the same parameter.
pub const MNT6: Family = Family {
    name: "MNT6",
    characteristic: MNT4.subgroup,
    subgroup: MNT4.characteristic,
    trace: X_PLUS_ONE,
    twist_field_degree: 3,
    ate: Some(OptimalAte {
        expansion: &[X, MINUS_ONE],
        exponent_multiple: ONE,
    }),
    ..MNT4
};

/// Barreto and Naehrig, "Pairing-friendly elliptic curves of prime order", 2005, ePrint 2005/133.
pub const BN: Family = Family {
    name: "BN",
    characteristic: Polynomial::new(&[1, 6, 24, 36, 36]),
    subgroup: Polynomial::new(&[1, 6, 18, 36, 36]),
    trace: Polynomial::new(&[1, 0, 6]),
    discriminant: Some(-3),
    twist_degree: 6,
    twist_field_degree: 2,
    ate: Some(OptimalAte {
        expansion: &[Polynomial::new(&[2, 6]), ONE, MINUS_ONE, ONE],
        exponent_multiple: Polynomial::new(&[0, 2, 6, 12]),
    }),
    is_lifted: false,
};

/// Barreto, Lynn and Scott, "Constructing elliptic curves with prescribed embedding degrees", 2002,
/// ePrint 2002/088. It has p = (x − 1)²r/3 + x.
pub const BLS12: Family = Family {
    name: "BLS12",
    characteristic: Polynomial::new(&[1, 1, 0, 2, 0, -2, 1]).over(3),
    subgroup: Polynomial::new(&[1, 0, -1, 0, 1]),
    trace: X_PLUS_ONE,
    ate: Some(OptimalAte {
        expansion: &[X, MINUS_ONE],
        exponent_multiple: Polynomial::new(&[3]),
    }),
    ..BN
};

/// The same construction with embedding degree 24.
pub const BLS24: Family = Family {
    name: "BLS24",
    characteristic: Polynomial::new(&[1, 1, 1, 0, -1, 2, -1, 0, 1, -2, 1]).over(3),
    subgroup: Polynomial::new(&[1, 0, 0, 0, -1, 0, 0, 0, 1]),
    twist_field_degree: 4,
    ate: None,
    ..BLS12
};

/// Kachisa, Schaefer and Scott, "Constructing Brezing–Weng pairing-friendly elliptic curves using
/// elements in the cyclotomic field", 2008, ePrint 2007/452. It needs x ≡ ±25 mod 70.
pub const KSS16: Family = Family {
    name: "KSS16",
    characteristic: Polynomial::new(&[3125, 2398, 625, 0, 240, 152, 48, 0, 5, 2, 1]).over(980),
    subgroup: Polynomial::new(&[625, 0, 0, 0, 48, 0, 0, 0, 1]).over(61250),
    trace: Polynomial::new(&[35, 41, 0, 0, 0, 2]).over(35),
    discriminant: Some(-4),
    twist_degree: 4,
    ..BLS24
};

/// The family of embedding degree 18 from the same paper. Its primes have x ≡ 14 mod 42.
pub const KSS18: Family = Family {
    name: "KSS18",
    characteristic: Polynomial::new(&[2401, 1763, 343, 259, 188, 37, 7, 5, 1]).over(21),
    subgroup: Polynomial::new(&[343, 0, 0, 37, 0, 0, 1]).over(343),
    trace: Polynomial::new(&[7, 16, 0, 0, 1]).over(7),
    twist_field_degree: 3,
    ..BLS24
};

/// x³ − x² − x.
const BW6_LOOP: Polynomial = Polynomial::new(&[0, -1, -1, 1]);

/// The curves of embedding degree 6 whose r is the characteristic of a [`BLS12`] curve, with the
/// trace that is 0 at x = 0 (El Housni and Guillevic, "Families of SNARK-friendly 2-chains of
/// elliptic curves", 2022, ePrint 2021/1359).
pub const BW6_0: Family = Family {
    name: "BW6",
    characteristic: Polynomial::new(&[0, 0, 1, 0, -6, 6, 7, -18, 15, -6, 1]).over(3),
    subgroup: BLS12.characteristic,
    trace: Polynomial::new(&[0, 1, 0, -3, 3, -1]),
    twist_field_degree: 1,
    ate: Some(OptimalAte {
        expansion: &[BW6_LOOP, X_PLUS_ONE],
        exponent_multiple: X_PLUS_ONE,
    }),
    is_lifted: true,
    ..BLS12
};

/// The other such curves, with the trace that is 3 at x = 0.
pub const BW6_3: Family = Family {
    characteristic: Polynomial::new(&[9, -6, 1, 18, -24, 12, 7, -18, 15, -6, 1]).over(3),
    trace: Polynomial::new(&[3, -1, 0, 3, -3, 1]),
    ate: Some(OptimalAte {
        expansion: &[X_PLUS_ONE, BW6_LOOP],
        exponent_multiple: X_PLUS_ONE,
    }),
    ..BW6_0
};

impl Family {
    /// The families that are recognised.
    pub const ALL: &[&Self] = &[
        &BN, &BLS12, &MNT4, &MNT6, &BLS24, &KSS16, &KSS18, &BW6_0, &BW6_3,
    ];

    /// p(x) and r(x), if both are integers. They need not be prime.
    pub fn values(&self, x: &Integer) -> Option<[Integer; 2]> {
        let characteristic = self.characteristic.checked_at(x)?;
        Some([characteristic, self.subgroup.checked_at(x)?])
    }

    /// The embedding degree k.
    pub fn embedding_degree(&self) -> usize {
        self.twist_degree * self.twist_field_degree
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}
