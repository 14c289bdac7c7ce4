//! The constants of each curve and of its pairing, as the JSON that `docs/constants.md` describes.

use serde_json::{Value, json};
use twocycle_curves::constants::{
    Edwards, Element, GenericPairing, HashSuite, Membership, PairingConstants, Subgroup,
    signed_digits,
};
use twocycle_curves::{Generator, Integer};

use crate::error::Result;
use crate::model::{CurveModel, Elliptic, HASH_MESSAGES, HASH_TAG, PrimeField};
use crate::verified::Verified;

const TARGET: &str = "constants";
const FORMAT: &str = "twocycle-constants/1";

/// One line of JSON. Each curve that gets no pairing adds a note.
pub(crate) fn line(record: &Verified, notes: &mut Vec<String>) -> Result<String> {
    let mut object = json!({ "format": FORMAT });
    if let Some(name) = &record.name {
        object["name"] = json!(name);
    }
    let mut fields = None;
    for member in record.curves() {
        let model = CurveModel::new(member, member.usual_model(), TARGET, notes)?;
        let generic = model.engine().is_none().then(|| model.generic_pairing());
        if let (None, Some(Err(reason))) = (&model.pairing, &generic) {
            let name = member.label("the curve");
            notes.push(format!("{name} gets no pairing: {reason}"));
        }
        let fields = fields.get_or_insert_with(|| model.prime_fields());
        object[member.label("curve")] =
            curve(&model, fields, generic.and_then(|generic| generic.ok()));
    }
    Ok(format!("{object}\n"))
}

fn curve(model: &CurveModel, fields: &[PrimeField; 2], generic: Option<GenericPairing>) -> Value {
    let [base, scalar] = model.by_side(fields.each_ref());
    json!({
        "prime_field": prime_field(base),
        "scalar_field": prime_field(scalar),
        "modulus": model.curve.modulus().map(element),
        "g1": any_group(model.curve.f(), &model.generator, model.g1.as_ref()),
        "pairing": model.pairing.as_ref().map(|constants| pairing(model, constants)),
        "generic_pairing": generic.map(|pairing| generic_pairing(model, &pairing)),
        "hash_to_curve": model.hash.as_ref().map(hash_to_curve),
        "edwards": model.edwards.as_ref().map(edwards),
    })
}

fn any_group(f: &[Element], generator: &Generator, elliptic: Option<&Elliptic>) -> Value {
    let jacobian = || {
        json!({
            "f": elements(f),
            "generator": { "u": elements(&generator.u), "v": elements(&generator.v) },
            "cofactor": generator.cofactor.to_string(),
        })
    };
    elliptic.map_or_else(jacobian, group)
}

fn generic_pairing(model: &CurveModel, pairing: &GenericPairing) -> Value {
    let (f, elliptic) = model.extended(pairing);
    let test = |subgroup: &Subgroup| {
        subgroup.membership.map(|test| match test {
            Membership::Order => "order",
            Membership::Frobenius(_) => "frobenius",
            Membership::Weil => "weil",
            Membership::Search => "search",
        })
    };
    json!({
        "kind": if pairing.is_weil { "weil" } else { "tate" },
        "embedding_degree": pairing.embedding_degree,
        "modulus": pairing.field.as_ref().map(|field| elements(&field.modulus)),
        "g2": any_group(&f, &pairing.g2.generator, elliptic.as_ref()),
        "g1_membership": test(&model.subgroup),
        "g2_membership": test(&pairing.g2),
        "easy_exponent": pairing.easy_exponent,
        "hard_exponent": pairing.hard_exponent.to_string(),
        "test_vector": { "value": element(&pairing.value) },
    })
}

fn edwards(form: &Edwards) -> Value {
    json!({
        "a": element(&form.a),
        "d": element(&form.d),
        "complete": form.is_complete,
        "generator": { "x": element(&form.generator[0]), "y": element(&form.generator[1]) },
        "root": element(&form.root),
        "scale": element(&form.scale),
        "montgomery": { "a": element(&form.montgomery[0]), "b": element(&form.montgomery[1]) },
    })
}

fn hash_to_curve(suite: &HashSuite) -> Value {
    let vector = |message: &str| {
        let point = suite.hash(HASH_TAG.as_bytes(), message.as_bytes());
        let point = point.map(|[x, y]| json!({ "x": x.to_string(), "y": y.to_string() }));
        json!({ "tag": HASH_TAG, "message": message, "point": point })
    };
    json!({
        "suite": suite.name(),
        "length": suite.length,
        "z": suite.z.to_string(),
        "test_vectors": HASH_MESSAGES.map(vector),
    })
}

fn prime_field(field: &PrimeField) -> Value {
    json!({
        "prime": field.prime.to_string(),
        "generator": field.root.value.to_string(),
        "generator_is_primitive": field.root.unfactored.is_none().then_some(true),
        "two_adicity": field.prime.two_adicity(),
        "two_adic_root_of_unity": field.two_adic_root.to_string(),
        "small_subgroup": field.small_subgroup.as_ref().map(|subgroup| json!({
            "base": subgroup.base,
            "power": subgroup.power,
            "root_of_unity": subgroup.root_of_unity.to_string(),
        })),
    })
}

fn group(group: &Elliptic) -> Value {
    let shortcuts = group
        .in_family
        .as_ref()
        .map(|own| own.shortcuts)
        .unwrap_or_default();
    json!({
        "a": element(&group.a),
        "b": element(&group.b),
        "generator": { "x": element(&group.generator[0]), "y": element(&group.generator[1]) },
        "cofactor": group.cofactor.to_string(),
        "glv": group.glv.as_ref().map(|glv| json!({
            "beta": element(&glv.beta),
            "lambda": glv.lambda.to_string(),
            "basis": glv.basis.each_ref().map(|row| element(row)),
        })),
        "subgroup_test": shortcuts.test,
        "cofactor_clearing": shortcuts.clearing,
    })
}

fn pairing(model: &CurveModel, constants: &PairingConstants) -> Value {
    let PairingConstants {
        member,
        tower,
        twist,
        ate,
        ..
    } = constants;
    json!({
        "family": member.family.to_string(),
        "parameter": member.parameter.to_string(),
        "lifts": member.lifts,
        "embedding_degree": member.family.embedding_degree(),
        "tower": {
            "modulus": element(&tower.modulus),
            "twist_degree": tower.twist_degree,
            "non_residue": element(&tower.non_residue),
            "frobenius_of_u": elements(&tower.frobenius_of_u),
            "frobenius_of_w": Vec::from_iter(tower.frobenius_of_w.iter().map(|row| elements(row))),
        },
        "twist_type": twist.kind.name(),
        "twist_frobenius": elements(&twist.frobenius),
        "g2": group(&model.g2(constants)),
        "loop_count": ate.expansion[0].to_string(),
        "loop_digits": signed_digits(&ate.expansion[0]),
        "expansion": element(&ate.expansion),
        "final_exponent": ate.final_exponent.to_string(),
        "hard_exponent": ate.hard_exponent.to_string(),
        "test_vector": {
            "value": elements(&ate.value),
            "tate_power": ate.tate_power.to_string(),
            "arkworks_power": ate.arkworks_power.to_string(),
        },
    })
}

/// A decimal string for one coordinate, and a list of them for several.
fn element(coordinates: &[Integer]) -> Value {
    match coordinates {
        [only] => only.to_string().into(),
        _ => coordinates.iter().map(Integer::to_string).collect(),
    }
}

fn elements(list: &[Vec<Integer>]) -> Value {
    list.iter()
        .map(|coordinates| element(coordinates))
        .collect()
}
