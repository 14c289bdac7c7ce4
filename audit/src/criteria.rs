//! The eleven criteria of Bernstein and Lange's SafeCurves (<https://safecurves.cr.yp.to>), in their order.
//!
//! They were written for key exchange and signatures, so a detail says what a failure means for a cycle.

use rug::Integer;
use twocycle_curves::security_model::{log2, rho_bits, tenths};
use twocycle_curves::{Curve, Factors, Forms, Genus, Prime, Security};

use crate::figures::Bounded;
use crate::{Criterion, Outcome};
use Outcome::{Failed, Passed, Unknown};

/// The least cost of Pollard's rho, and the least size of the discriminant, in bits.
const LEAST_BITS: u32 = 100;

/// An embedding degree must be at least r − 1 divided by this.
const MAX_INDEX: u32 = 100;

const NOT_ELLIPTIC: &str = "this criterion is defined only for elliptic curves";

const NO_SUBGROUP: &str = "the largest prime of the order was not found";

/// The outcome of a criterion, and its detail.
pub(crate) type Judgement = (Outcome, String);

/// A prime of a group's order, with its embedding degree unless it is the characteristic.
pub(crate) type Subgroup<'a> = (&'a Prime, &'a Option<Bounded>);

/// All that the criteria depend on.
pub(crate) struct Facts<'a> {
    pub(crate) curve: &'a Curve,
    pub(crate) security: &'a Security,
    /// Whether the characteristic and the subgroup's order are proved to be prime.
    pub(crate) is_proved: [bool; 2],
    pub(crate) subgroup: Option<Subgroup<'a>>,
    pub(crate) cofactor: Option<&'a Factors>,
    pub(crate) twist: &'a Factors,
    pub(crate) twist_subgroup: Option<Subgroup<'a>>,
    pub(crate) discriminant: &'a Option<Bounded>,
    pub(crate) forms: Option<Forms>,
    pub(crate) rigidity: &'a Judgement,
}

impl Facts<'_> {
    pub(crate) fn criteria(&self) -> Vec<Criterion> {
        let of_subgroup = |judge: fn(&Self, Subgroup) -> Judgement| match self.subgroup {
            Some(subgroup) => judge(self, subgroup),
            None => (Unknown, NO_SUBGROUP.into()),
        };
        let all = [
            ("field", self.field()),
            ("equation", self.equation()),
            ("base point", of_subgroup(Self::base_point)),
            ("rho", self.rho()),
            ("transfer", of_subgroup(Self::transfer)),
            ("discriminant", self.discriminant()),
            ("rigidity", self.rigidity.clone()),
            ("ladder", self.form(
                |forms| forms.montgomery,
                "the curve has a Montgomery form",
                "the curve has no Montgomery form, which needs an order that 4 divides. Constant time then takes a fixed window or a slower ladder",
            )),
            ("twist", self.twist()),
            ("completeness", self.form(
                |forms| forms.complete_edwards,
                "the curve has a complete Edwards form",
                "the curve has no complete Edwards form. A subgroup of odd order has the slower complete formulas of Renes, Costello and Batina",
            )),
            ("indistinguishability", self.form(
                |forms| forms.elligator,
                "Elligator 2 applies",
                "Elligator 2 does not apply, as on every curve of odd order. It matters only where points must look like random strings, and Elligator Squared then serves",
            )),
        ];
        Vec::from(all.map(|(name, (outcome, detail))| Criterion {
            name,
            outcome,
            detail,
        }))
    }

    fn field(&self) -> Judgement {
        let (field, bits) = (
            self.curve.field(),
            self.curve.field().characteristic().significant_bits(),
        );
        match (field.degree(), self.is_proved[0]) {
            (1, true) => (Passed, format!("its size is a proved prime of {bits} bits")),
            (1, false) => (
                Unknown,
                format!("its size is a probable prime of {bits} bits"),
            ),
            (degree, _) => (
                Failed,
                format!(
                    "it has the degree {degree}, and only a prime field passes. The estimate of security counts the attacks that use a subfield"
                ),
            ),
        }
    }

    fn equation(&self) -> Judgement {
        match self.curve.genus() {
            Genus::One => (Passed, "it defines an elliptic curve".into()),
            Genus::Two => (
                Failed,
                "it has genus 2, and only an elliptic curve passes".into(),
            ),
        }
    }

    fn base_point(&self, (subgroup, _): Subgroup) -> Judgement {
        let (outcome, kind) = if self.is_proved[1] {
            (Passed, "proved")
        } else {
            (Unknown, "probable")
        };
        let order = format!("a {kind} prime of {} bits", subgroup.significant_bits());
        match self.curve.stated_order() {
            Some(stated) if stated == subgroup.get() => {
                (outcome, format!("the generator's order is {order}"))
            }
            Some(_) => (
                Failed,
                "the stated generator does not have the subgroup's prime order".into(),
            ),
            None => (
                outcome,
                format!("no generator is stated, and the subgroup's order is {order}"),
            ),
        }
    }

    fn rho(&self) -> Judgement {
        let Some(bits) = self.security.rho_bits else {
            return (Unknown, NO_SUBGROUP.into());
        };
        let (outcome, relation) = reaches(bits);
        (
            outcome,
            format!("Pollard's rho takes 2^{bits} steps, {relation} 2^{LEAST_BITS}"),
        )
    }

    fn transfer(&self, subgroup: Subgroup) -> Judgement {
        let (outcome, detail) = embedding_degree(subgroup, "r");
        match self
            .security
            .field_bits
            .filter(|_| self.curve.is_pairing_friendly())
        {
            Some([low, high]) => (
                outcome,
                format!(
                    "{detail}. A pairing needs a small one, and a logarithm in its field costs an estimated {low} to {high} bits"
                ),
            ),
            None => (outcome, detail),
        }
    }

    fn discriminant(&self) -> Judgement {
        let Some(Bounded { value, is_exact }) = self.discriminant else {
            return match self.curve.genus() {
                Genus::One => (
                    Failed,
                    "Frobenius is an integer, as the curve is supersingular".into(),
                ),
                Genus::Two => (Unknown, NOT_ELLIPTIC.into()),
            };
        };
        let bits = log2(&value.as_abs());
        match (value.significant_bits() > LEAST_BITS, is_exact) {
            (true, true) => (Passed, format!("|D| is 2^{bits:.1}, above 2^{LEAST_BITS}")),
            (true, false) => (
                Passed,
                format!("|D| is at least 2^{bits:.1}, above 2^{LEAST_BITS}"),
            ),
            (false, false) => (Unknown, "4Q − t² was not factored".into()),
            (false, true) => (
                Failed,
                format!(
                    "D is {value}, below 2^{LEAST_BITS} in size, as on every curve that complex multiplication builds. \
                 The only known gain for an attacker is a faster rho, which the figure for rho counts"
                ),
            ),
        }
    }

    fn form(&self, has: fn(Forms) -> bool, yes: &str, no: &str) -> Judgement {
        match (self.forms.map(has), self.curve.genus()) {
            (Some(true), _) => (Passed, yes.into()),
            (Some(false), _) => (Failed, no.into()),
            (None, Genus::One) => (Unknown, "the field is past the limits on arithmetic".into()),
            (None, Genus::Two) => (Unknown, NOT_ELLIPTIC.into()),
        }
    }

    /// The twist must resist rho and transfers, and so must the curve after small subgroups of both have
    /// given away part of the logarithm.
    fn twist(&self) -> Judgement {
        let meaning = ". It matters only where points are not validated";
        let automorphisms = self.security.automorphisms();
        let bits = tenths(rho_bits(
            log2(&self.twist.largest_possible().max(1.into())),
            automorphisms,
        ));
        let Some((subgroup, twist)) = self.subgroup.zip(self.twist_subgroup) else {
            return match reaches(bits) {
                (Failed, _) => (
                    Failed,
                    format!("rho on the twist takes at most 2^{bits} steps{meaning}"),
                ),
                _ if self.twist_subgroup.is_some() => (Unknown, NO_SUBGROUP.into()),
                _ => (
                    Unknown,
                    "the largest prime of the twist's order was not found".into(),
                ),
            };
        };
        let own = tenths(rho_bits(log2(twist.0), automorphisms));
        let joint = tenths(self.joint_bits(subgroup.0, automorphisms));
        let (transfer, degree) = embedding_degree(twist, "r'");
        let is_factored = self.twist.unfactored() == 1
            && self
                .cofactor
                .is_some_and(|factors| factors.unfactored() == 1);
        let detail = format!(
            "rho takes 2^{own} steps on the twist, and 2^{joint} with the small subgroups; {degree}"
        );
        match [reaches(own).0, reaches(joint).0, transfer] {
            all if all.contains(&Failed) => (Failed, detail + meaning),
            [_, _, Passed] if is_factored => (Passed, detail),
            _ => (Unknown, detail),
        }
    }

    /// The cost of an attack that first finds the logarithm modulo small primes of both orders, by trying
    /// every residue, and then runs rho on what is left.
    fn joint_bits(&self, subgroup: &Prime, automorphisms: u32) -> f64 {
        let mut powers = std::collections::BTreeMap::new();
        for (prime, exponent) in self
            .cofactor
            .into_iter()
            .chain([self.twist])
            .flat_map(Factors::primes)
        {
            let most: &mut u32 = powers.entry(prime).or_default();
            *most = exponent.max(*most);
        }
        let add = |a: f64, b: f64| a.max(b) + libm::log2(1.0 + libm::exp2(-(a - b).abs()));
        let (mut spent, mut left) = (f64::NEG_INFINITY, log2(subgroup));
        for (prime, exponent) in powers {
            for size in std::iter::repeat_n(log2(prime), exponent as usize) {
                if add(size, rho_bits(left - size, automorphisms)) < rho_bits(left, automorphisms) {
                    (spent, left) = (add(spent, size), left - size);
                }
            }
        }
        add(spent, rho_bits(left, automorphisms))
    }
}

/// Judges the embedding degree modulo a prime. The detail calls that prime `name`.
fn embedding_degree((prime, degree): Subgroup, name: &str) -> Judgement {
    let Some(Bounded { value, is_exact }) = degree else {
        return (
            Failed,
            format!("{name} is the characteristic, so the logarithm takes polynomial time"),
        );
    };
    let index = Integer::from(prime.get() - 1u32) / value;
    let figure = match &index {
        index if index >= value => value.to_string(),
        index if *index == 1 => format!("{name} − 1"),
        index => format!("({name} − 1)/{index}"),
    };
    match (index > MAX_INDEX, is_exact) {
        (false, true) => (Passed, format!("the embedding degree is {figure}")),
        (true, true) => (
            Failed,
            format!("the embedding degree is {figure}, below ({name} − 1)/{MAX_INDEX}"),
        ),
        (true, false) => (Failed, format!("the embedding degree divides {figure}")),
        (false, false) => (
            Unknown,
            format!(
                "the embedding degree divides {figure}, and very likely equals it, but {name} − 1 was not factored"
            ),
        ),
    }
}

/// Whether a cost reaches [`LEAST_BITS`], and the words that compare the two.
fn reaches(bits: f64) -> (Outcome, &'static str) {
    match bits >= f64::from(LEAST_BITS) {
        true => (Passed, "at least"),
        false => (Failed, "below"),
    }
}
