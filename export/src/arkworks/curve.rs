//! The Rust module that defines one curve, and its submodules.

use askama::Template;
use twocycle_curves::constants::{
    Edwards, GenericPairing, HashSuite, Membership, NoGenericPairing, extension_field,
};
use twocycle_curves::{Curve, Integer};

use super::code::{self, Notation};
use super::engine::Engine;
use super::extension::{DEGREES, Extension};
use super::generic::{self, GenericExtension};
use super::group::Group;
use super::prover::{Prover, has_curve_traits};
use crate::error::Result;
use crate::model::{CurveModel, HASH_MESSAGES, HASH_TAG};
use crate::verified::{RecordCurve, Verified};

const TARGET: &str = "arkworks";

/// A curve, on fields that ark-ff can represent.
#[derive(Clone, Debug)]
pub(super) struct CurveModule {
    /// `over_p`, `over_q` or `curve`.
    pub(super) name: String,
    pub(super) model: CurveModel,
    /// The names of the fields of the characteristic and of the subgroup.
    prime_fields: [&'static str; 2],
    pub(super) field: BaseField,
    /// Its pairing, or the reason why it has none.
    pub(super) pairing: Result<PairingModule, NoGenericPairing>,
    /// The other side of its cycle, if that is exported too.
    pub(super) other_side: Option<Box<CurveModel>>,
}

/// The field of a curve.
#[derive(Clone, Debug)]
pub(super) enum BaseField {
    Prime,
    /// One of ark-ff's extensions.
    Binomial(Extension),
    Generic(GenericExtension),
}

#[derive(Clone, Debug)]
pub(super) enum PairingModule {
    Engine(Box<Engine>),
    Generic(Box<GenericPairing>),
}

/// The fields and the submodules, in either genus.
#[derive(Template)]
#[template(path = "curve_head.rs.txt")]
struct Head<'a> {
    module: &'a CurveModule,
}

#[derive(Template)]
#[template(path = "hash.rs.txt")]
struct Hash<'a> {
    suite: &'a HashSuite,
}

#[derive(Template)]
#[template(path = "edwards.rs.txt")]
struct EdwardsModule<'a> {
    module: &'a CurveModule,
    form: &'a Edwards,
    field: &'a Notation,
}

#[derive(Template)]
#[template(path = "zkcrypto.rs.txt")]
struct Zkcrypto<'a> {
    module: &'a CurveModule,
}

impl CurveModule {
    /// The modules of the curves that a record exports.
    pub(super) fn all(record: &Verified, notes: &mut Vec<String>) -> Result<Vec<Self>> {
        let curves = record.curves().map(|member| Self::new(member, notes));
        let mut curves = curves.collect::<Result<Vec<_>>>()?;
        if let [first, second] = &mut curves[..] {
            first.other_side = Some(second.model.clone().into());
            second.other_side = Some(first.model.clone().into());
        }
        Ok(curves)
    }

    fn new(member: &RecordCurve, notes: &mut Vec<String>) -> Result<Self> {
        let (name, curve) = (member.label("curve"), member.usual_model());
        let is_known = DEGREES.contains(&curve.field().degree());
        let (curve, binomial) = match is_known.then(|| curve.with_binomial_modulus()).flatten() {
            Some((curve, field)) => (curve, Some(field)),
            None => (curve, None),
        };
        let model = CurveModel::new(member, curve, TARGET, notes)?;
        if *model.generator.order == 2 {
            let reason = "whose subgroup has order 2, since ark-ff has no field of that size";
            return Err(member.inexpressible(TARGET, reason));
        }
        let pairing = match Engine::new(&model) {
            Some(engine) => Ok(PairingModule::Engine(engine.into())),
            None => model
                .generic_pairing()
                .map(|pairing| PairingModule::Generic(pairing.into())),
        };
        if let Err(reason) = pairing {
            notes.push(format!("{name} gets no pairing: {reason}"));
        }
        let prime_fields = model.by_side(["Fp", "Fq"]);
        let generic = |curve: &Curve| {
            let (names, base) = (["BaseField", prime_fields[0]], Notation::default());
            Some(BaseField::Generic(GenericExtension {
                names,
                field: extension_field(curve)?,
                base,
            }))
        };
        let prime = model.curve.field().characteristic();
        let field = match binomial {
            Some(field) => BaseField::Binomial(Extension::new(prime_fields[0], prime, field)),
            None => generic(&model.curve).unwrap_or(BaseField::Prime),
        };
        Ok(Self {
            name,
            model,
            prime_fields,
            field,
            pairing,
            other_side: None,
        })
    }

    /// Its pairing, if that is one of ark-ec's.
    pub(super) fn engine(&self) -> Option<&Engine> {
        match &self.pairing {
            Ok(PairingModule::Engine(engine)) => Some(engine),
            _ => None,
        }
    }

    /// Nothing, or the reason why a prover cannot run on this curve.
    pub(super) fn admits(&self, prover: Prover) -> Result<(), String> {
        prover.admits(self)
    }

    pub(super) fn suits(&self, prover: Prover) -> bool {
        self.admits(prover).is_ok()
    }

    /// Whether its elements can be decoded safely, as the traits of group promise.
    pub(super) fn has_zkcrypto(&self) -> bool {
        self.model.subgroup.membership.is_some()
    }

    /// The path and the text of the module's file, and of those of its submodules.
    pub(super) fn files(&self, has_library: bool) -> impl Iterator<Item = (String, String)> {
        let (name, model, module) = (&self.name, &self.model, self);
        let field = match &self.field {
            BaseField::Generic(extension) => extension.notation(),
            _ => Notation::default(),
        };
        let mut submodules = match &self.pairing {
            Ok(PairingModule::Engine(engine)) => engine.modules(model).into(),
            Ok(PairingModule::Generic(pairing)) => generic::modules(model, pairing, &field).into(),
            Err(_) => Vec::new(),
        };
        submodules.extend(
            model
                .hash
                .iter()
                .map(|suite| ("hash", Hash { suite }.to_string())),
        );
        let edwards = model.edwards.as_ref().map(|form| EdwardsModule {
            module,
            form,
            field: &field,
        });
        submodules.extend(edwards.map(|module| ("edwards", module.to_string())));
        submodules.extend(
            self.has_zkcrypto()
                .then(|| ("zkcrypto", Zkcrypto { module }.to_string())),
        );

        let (size, subgroup) = (model.curve.field(), &model.subgroup);
        let size = (size.characteristic().get(), size.degree() as usize);
        let group = Group::new(
            field,
            size,
            model.g1.is_some(),
            (subgroup.membership, subgroup.clears_cofactor),
        );
        let head = Head { module }.to_string();
        let text = group.module(
            head,
            (model.curve.f(), subgroup),
            model.g1.as_ref(),
            has_library,
        );
        let submodules = submodules
            .into_iter()
            .map(move |(module, text)| (format!("{name}/{module}.rs"), text));
        std::iter::once((format!("{name}.rs"), text)).chain(submodules)
    }
}

impl EdwardsModule<'_> {
    /// The product of `x` and the coefficient a, if that is ±1.
    fn times_a(&self) -> Option<&'static str> {
        let (first, rest) = self.form.a.split_first()?;
        let minus_one = self
            .module
            .model
            .curve
            .field()
            .characteristic()
            .get()
            .clone()
            - 1u32;
        let product = [(1.into(), "x"), (minus_one, "-x")]
            .into_iter()
            .find(|(a, _)| a == first)?;
        rest.iter().all(Integer::is_zero).then_some(product.1)
    }
}
