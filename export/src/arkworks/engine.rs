//! The pairing of a curve for ark-ec: the modules `tower`, `g2` and `pairing`.

use askama::Template;
use twocycle_curves::Integer;
use twocycle_curves::constants::{Membership, PairingConstants, signed_digits};

use super::code::{self, Notation};
use super::extension::Extension;
use super::group::Group;
use crate::model::{CurveModel, Elliptic};

/// One of ark-ec's models of a pairing. Each has a template that extends `pairing.rs.txt`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Model {
    Mnt4,
    Mnt6,
    Bn,
    Bls12,
    Bw6,
}

/// A pairing that one of ark-ec's models can express.
#[derive(Clone, Debug)]
pub(super) struct Engine {
    pub(super) model: Model,
    pub(super) constants: PairingConstants,
    /// The levels of the tower that a binomial over the prime field defines.
    binomial: Extension,
}

#[derive(Template)]
#[template(path = "tower.rs.txt")]
struct Tower<'a> {
    engine: &'a Engine,
}

#[derive(Template)]
#[template(path = "g2.rs.txt")]
struct G2<'a> {
    engine: &'a Engine,
    group: Elliptic,
    subgroup: Group,
}

#[derive(Template)]
#[template(path = "pairing_bn.rs.txt")]
struct Bn<'a> {
    engine: &'a Engine,
}

#[derive(Template)]
#[template(path = "pairing_bls12.rs.txt")]
struct Bls12<'a> {
    engine: &'a Engine,
}

#[derive(Template)]
#[template(path = "pairing_bw6.rs.txt")]
struct Bw6<'a> {
    engine: &'a Engine,
}

#[derive(Template)]
#[template(path = "pairing_mnt.rs.txt")]
struct Mnt<'a> {
    engine: &'a Engine,
    /// The hard exponent Φ_k(p)/r, less p.
    remainder: Integer,
}

impl Engine {
    /// The engine of a curve, if ark-ec has a model of its family and of its tower.
    pub(super) fn new(curve: &CurveModel) -> Option<Self> {
        let (constants, binomial) = curve.engine()?;
        Some(Self {
            model: match constants.member.family.name {
                "MNT4" => Model::Mnt4,
                "MNT6" => Model::Mnt6,
                "BN" => Model::Bn,
                "BLS12" => Model::Bls12,
                "BW6" => Model::Bw6,
                other => unreachable!("{other} has no optimal ate pairing"),
            },
            constants: constants.clone(),
            binomial: Extension::new("BaseField", curve.curve.field().get(), binomial.clone()),
        })
    }

    /// The name and the text of each module, given the `curve` that this engine was made from.
    pub(super) fn modules(&self, curve: &CurveModel) -> [(&'static str, String); 3] {
        let (engine, PairingConstants { twist, ate, .. }) = (self, &self.constants);
        let size = (curve.curve.field().get(), twist.a.len());
        let g2 = G2 {
            engine,
            group: curve.g2(&self.constants),
            subgroup: Group::new(
                Notation::default(),
                size,
                true,
                (Some(Membership::Order), true),
            ),
        };
        let pairing = match self.model {
            Model::Bn => Bn { engine }.to_string(),
            Model::Bls12 => Bls12 { engine }.to_string(),
            Model::Bw6 => Bw6 { engine }.to_string(),
            Model::Mnt4 | Model::Mnt6 => {
                let remainder = (&ate.hard_exponent - curve.curve.field().get()).into();
                Mnt { engine, remainder }.to_string()
            }
        };
        [
            ("tower", Tower { engine }.to_string()),
            ("g2", g2.to_string()),
            ("pairing", pairing),
        ]
    }

    /// The degree of the twist's field, and the degree of the twist.
    fn degrees(&self) -> [usize; 2] {
        let tower = &self.constants.tower;
        [tower.modulus.len() - 1, tower.twist_degree]
    }

    fn twist_field(&self) -> &'static str {
        code::field_name(self.degrees()[0])
    }

    fn target_field(&self) -> &'static str {
        code::field_name(self.constants.member.family.embedding_degree())
    }

    fn parameter(&self) -> &Integer {
        &self.constants.member.parameter
    }

    /// The leading zeros of the parameter's highest limb, which ark-ec and its gadgets take for digits.
    fn leading_zeros(&self) -> u32 {
        self.parameter().significant_bits().wrapping_neg() % 64
    }

    /// The signed digits of |c₀|, the lowest first.
    fn loop_digits(&self) -> Vec<i8> {
        signed_digits(&self.constants.ate.expansion[0])
    }

    /// The coordinates of the test vector. ark-ff puts the even powers of w before the odd ones.
    fn value(&self) -> impl Iterator<Item = &Integer> {
        let half = |start: usize| self.constants.ate.value[start..].iter().step_by(2);
        half(0).chain(half(1)).flatten()
    }
}

impl Mnt<'_> {
    fn falling_digits(&self) -> Vec<i8> {
        self.engine.loop_digits().into_iter().rev().collect()
    }

    /// The w₁ and w₀ for which w₁·p + w₀ is the hard exponent, with the sign of the loop count.
    ///
    /// A negative loop count means that r > p. So the hard exponent is less than p, and fits the
    /// limbs of the field.
    fn last_chunk(&self) -> (u8, Integer) {
        let ate = &self.engine.constants.ate;
        if ate.expansion[0] >= 0 {
            return (1, self.remainder.clone());
        }
        assert!(self.remainder < 0);
        (0, -ate.hard_exponent.clone())
    }
}

impl Bls12<'_> {
    /// The parameter without its leading zeros.
    fn shifted(&self) -> Integer {
        (self.engine.parameter() << self.engine.leading_zeros()).into()
    }
}

impl Bw6<'_> {
    /// Whether the family's trace is the one that is 0 at x = 0.
    fn has_trace_zero(&self) -> bool {
        self.engine.constants.member.family.trace.numerator[0] == 0
    }

    /// |x − 1|/3.
    fn third(&self) -> Integer {
        (self.engine.parameter().clone() - 1u32).abs() / 3u32
    }

    /// The signed digits of x² − x − 1.
    fn second_loop(&self) -> Vec<i8> {
        let x = self.engine.parameter();
        signed_digits(&((x.clone() - 1u32) * x - 1u32))
    }
}
