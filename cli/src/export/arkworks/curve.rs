//! The module of one curve.

use twocycle_curves::{BinomialField, Curve, Genus, Integer, Prime, Side};

use super::fields::{EXTENSIONS, base_field, constant, element};
use super::{TARGET, fill, limbs};
use crate::error::Result;
use crate::export::{Part, commas};

/// The module's text, and the order of its subgroup.
pub(super) fn code(part: &Part) -> Result<(String, Prime)> {
    let (curve, extension) = model(part)?;
    let generator = part.generator(&curve, TARGET)?;
    if *generator.order == 2 {
        return Err(part.refusal(
            TARGET,
            "whose subgroup has order 2, since ark-ff has no field of that size",
        ));
    }
    let (base, scalar) = if part.side == Some(Side::OverQ) {
        ("Fq", "Fp")
    } else {
        ("Fp", "Fq")
    };
    let mut fields =
        base_field(base, extension.as_ref()) + &format!("pub type ScalarField = {scalar};\n");
    if curve != part.curve {
        fields.insert_str(0, "\n// The record's curve is isomorphic to this one, but has another equation or modulus.\n");
    }
    let order = curve.order().to_string();
    let shared = [("order", order.as_str()), ("fields", &fields)];
    let elements = |polynomial: &[Vec<Integer>]| commas(polynomial.iter().map(|c| element(c)));
    let code = match &generator.point {
        Some([x, y]) => {
            let inverse = generator.cofactor_inverse().ok_or_else(|| {
                part.refusal(
                    TARGET,
                    "whose cofactor is a multiple of its subgroup, since ark-ec needs its inverse",
                )
            })?;
            // Where b is not 0, the point (0, 0) is off the curve and can stand for infinity.
            let zero_flag = if curve.f()[0].iter().all(Integer::is_zero) {
                "bool"
            } else {
                "()"
            };
            let gaps = [
                ("cofactor_limbs", &*limbs(&generator.cofactor)),
                ("cofactor_inverse", &constant(&inverse)),
                ("zero_flag", zero_flag),
                ("a", &element(&curve.f()[1])),
                ("b", &element(&curve.f()[0])),
                ("x", &element(x)),
                ("y", &element(y)),
            ];
            fill(
                include_str!("templates/elliptic.txt"),
                &[&shared[..], &gaps].concat(),
            )
        }
        None => {
            let gaps = [
                ("cofactor", &*generator.cofactor.to_string()),
                ("f", &elements(curve.f())),
                ("u", &elements(&generator.u)),
                ("v", &elements(&generator.v)),
            ];
            fill(
                include_str!("templates/jacobian.txt"),
                &[&shared[..], &gaps].concat(),
            )
        }
    };
    Ok((code, generator.order))
}

/// A model that ark-ff and ark-ec can hold.
fn model(part: &Part) -> Result<(Curve, Option<BinomialField>)> {
    let curve = match part.curve.genus() {
        Genus::One => part.short_model(TARGET)?,
        Genus::Two => part.curve.clone(),
    };
    let field = part.curve.field();
    if field.degree() == 1 {
        return Ok((curve, None));
    }
    let is_known = EXTENSIONS
        .iter()
        .any(|(degree, _)| *degree == field.degree() as usize);
    match is_known.then(|| curve.with_binomial_modulus()).flatten() {
        Some((curve, extension)) => Ok((curve, Some(extension))),
        None => Err(part.refusal(
            TARGET,
            format_args!(
                "a curve over a field of degree {} in characteristic {}, since the degree must be 2, 3, 4 or 6 \
                 and divide the characteristic less 1",
                field.degree(),
                field.characteristic()
            ),
        )),
    }
}
