//! A curve, with its generator, its endomorphism, its pairing and its Edwards form.

use twocycle_curves::constants::{
    Edwards, Element, GenericPairing, Glv, HashSuite, Membership, NoGenericPairing,
    PairingConstants, Shortcuts, Subgroup,
};
use twocycle_curves::{BinomialField, Curve, Generator, Integer, Side};

use super::field::PrimeField;
use crate::error::Result;
use crate::verified::RecordCurve;

#[derive(Clone, Debug)]
pub(crate) struct CurveModel {
    side: Option<Side>,
    pub(crate) curve: Curve,
    /// Whether the record has another equation or modulus.
    pub(crate) is_moved: bool,
    pub(crate) generator: Generator,
    pub(crate) subgroup: Subgroup,
    /// The group, if the equation is y² = x³ + ax + b.
    pub(crate) g1: Option<Elliptic>,
    /// The optimal ate pairing of its family.
    pub(crate) pairing: Option<PairingConstants>,
    pub(crate) edwards: Option<Edwards>,
    pub(crate) hash: Option<HashSuite>,
}

/// The curve y² = x³ + ax + b, with a subgroup of prime order. It serves both G1 and G2.
#[derive(Clone, Debug)]
pub(crate) struct Elliptic {
    pub(crate) a: Element,
    pub(crate) b: Element,
    pub(crate) generator: [Element; 2],
    subgroup: Integer,
    pub(crate) cofactor: Integer,
    pub(crate) glv: Option<Glv>,
    pub(crate) in_family: Option<InFamily>,
}

/// What G1 or G2 gets from the family of its pairing.
#[derive(Clone, Debug)]
pub(crate) struct InFamily {
    pub(crate) parameter: Integer,
    pub(crate) shortcuts: Shortcuts,
    /// For G2, the coefficients of the Frobenius on the twist.
    pub(crate) frobenius: Option<[Element; 2]>,
}

impl CurveModel {
    /// Describes `curve`, which is isomorphic to `member`, and is short if it can be. Adds the
    /// notes on what it changes of the record. An error names the `target`.
    pub(crate) fn new(
        member: &RecordCurve,
        curve: Curve,
        target: &'static str,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let generator = member.generator(&curve, target)?;
        let glv = Glv::new(&curve, &generator);
        let stated = member
            .stated
            .edwards
            .as_ref()
            .filter(|_| curve.modulus() == member.curve.modulus());
        let edwards = Edwards::new(&curve, &generator, stated);
        let keeps_form =
            member.stated.has_edwards_equation && stated.is_some() && edwards.is_some();
        notes.extend(member.notes(&curve, keeps_form, curve.generator_note(), glv.as_ref()));
        let pairing = PairingConstants::new(&curve, &generator);
        let in_family = pairing.as_ref().map(|pairing| InFamily {
            parameter: pairing.member.parameter.clone(),
            shortcuts: pairing.shortcuts[0],
            frobenius: None,
        });
        let subgroup = curve.subgroup_of(&generator);
        Ok(Self {
            side: member.side,
            is_moved: curve != member.curve,
            pairing,
            edwards,
            hash: HashSuite::new(&curve, &generator)
                .filter(|_| subgroup.membership == Some(Membership::Order)),
            g1: Elliptic::new(curve.f(), &generator).map(|group| Elliptic {
                glv,
                in_family,
                ..group
            }),
            curve,
            generator,
            subgroup,
        })
    }

    /// The optimal ate pairing, with the part of its tower that a binomial defines, if ark-ff has that tower.
    pub(crate) fn engine(&self) -> Option<(&PairingConstants, &BinomialField)> {
        let pairing = self.pairing.as_ref()?;
        Some((pairing, pairing.tower.binomial.as_ref()?))
    }

    /// The pairing that needs no family. It can take seconds to derive.
    pub(crate) fn generic_pairing(&self) -> Result<GenericPairing, NoGenericPairing> {
        self.curve.generic_pairing(&self.subgroup)
    }

    /// The polynomial f over the field of that `pairing`, and its G2 if the equation is short.
    pub(crate) fn extended(&self, pairing: &GenericPairing) -> (Vec<Element>, Option<Elliptic>) {
        let mut f = self.curve.f().to_vec();
        f.iter_mut()
            .for_each(|c| c.resize(pairing.value.len(), Integer::new()));
        let elliptic = Elliptic::new(&f, &pairing.g2.generator);
        (f, elliptic)
    }

    /// The group G2 of this curve's `pairing`.
    pub(crate) fn g2(&self, pairing: &PairingConstants) -> Elliptic {
        let twist = &pairing.twist;
        Elliptic {
            a: twist.a.clone(),
            b: twist.b.clone(),
            generator: twist.generator.clone(),
            subgroup: self.generator.order.get().clone(),
            cofactor: twist.cofactor.clone(),
            glv: twist.glv.clone(),
            in_family: Some(InFamily {
                parameter: pairing.member.parameter.clone(),
                shortcuts: pairing.shortcuts[1],
                frobenius: Some(twist.frobenius.clone()),
            }),
        }
    }

    pub(crate) fn glv(&self) -> Option<&Glv> {
        self.g1.as_ref()?.glv.as_ref()
    }

    /// The fields of p and q, which both sides of a cycle share. For a single curve, p is the
    /// characteristic and q the subgroup.
    pub(crate) fn prime_fields(&self) -> [PrimeField; 2] {
        let characteristic = self.curve.field().characteristic();
        let mut fields = PrimeField::pair([characteristic, &self.generator.order]);
        // Both cube roots come from one endomorphism, so that each fits the other.
        if let Some(Glv { beta, lambda, .. }) = self.glv()
            && let [beta] = &beta[..]
        {
            [fields[0].zeta, fields[1].zeta] = [beta, lambda].map(|root| Some(root.clone()));
        }
        self.by_side(fields)
    }

    /// Turns the items for p and q into those for the characteristic and the subgroup, or back.
    pub(crate) fn by_side<T>(&self, [first, second]: [T; 2]) -> [T; 2] {
        match self.side {
            Some(Side::OverQ) => [second, first],
            _ => [first, second],
        }
    }
}

impl Elliptic {
    fn new(f: &[Element], generator: &Generator) -> Option<Self> {
        f[2].iter().all(Integer::is_zero).then_some(())?;
        Some(Self {
            a: f[1].clone(),
            b: f[0].clone(),
            generator: generator.point.clone()?,
            subgroup: generator.order.get().clone(),
            cofactor: generator.cofactor.clone(),
            glv: None,
            in_family: None,
        })
    }

    /// 1/cofactor modulo the subgroup's order, or 0 if there is none.
    pub(crate) fn cofactor_inverse(&self) -> Integer {
        self.cofactor
            .clone()
            .invert(&self.subgroup)
            .unwrap_or_default()
    }

    /// The number of points.
    pub(crate) fn order(&self) -> Integer {
        (&self.subgroup * &self.cofactor).into()
    }
}
