//! The check of a stated `glv`: on y² = x³ + b, the map (x, y) ↦ (βx, y) multiplies the subgroup
//! by λ.

use rug::Integer;
use twocycle_algebra::extension::with_field;
use twocycle_algebra::field::{Field, power};
use twocycle_algebra::order_proof::check_group_size;
use twocycle_algebra::{Jacobian, Verdict};
use twocycle_arith::Prime;

use super::checker::{Checker, Stop};
use super::model::Model;
use crate::curve::StatedGenerator;
use crate::record::Glv;

impl Checker<'_> {
    /// Leaves the key unchecked on any other equation, where β may have another meaning.
    pub(super) fn glv(
        &mut self,
        glv: &Glv,
        model: &Model,
        order: &Integer,
        subgroup: Option<&Prime>,
        generator: Option<&StatedGenerator>,
    ) -> Result<(), Stop> {
        let applies = model.is_stated_short
            && model.f[1].iter().all(Integer::is_zero)
            && check_group_size(&model.size, model.genus).is_ok();
        let outcome = subgroup.filter(|_| applies).and_then(|subgroup| {
            let generator = generator.filter(|stated| stated.order == *subgroup.get());
            with_field!(model.size, model.modulus.as_deref(), |field| {
                let group = Jacobian::from_coordinates(field, &model.f).ok()?;
                test(glv, &group, order, subgroup, generator)
            })
        });
        match outcome {
            None => self.leave_unchecked("glv"),
            Some(Err(why)) => return Err(self.refute("glv", why)),
            Some(Ok(())) => self.note(
                "glv",
                Verdict::Proved,
                "(x, y) ↦ (beta·x, y) multiplies the subgroup by lambda",
            ),
        }
        Ok(())
    }
}

/// There is no answer if the group may hold several subgroups of that order, and none is singled out.
fn test<F: Field>(
    glv: &Glv,
    group: &Jacobian<F>,
    order: &Integer,
    subgroup: &Integer,
    generator: Option<&StatedGenerator>,
) -> Option<Result<(), &'static str>> {
    let field = group.field();
    let beta = field.element(&glv.beta);
    if beta == field.one() || power(field, &beta, &3.into()) != field.one() {
        return Some(Err("beta is not a primitive cube root of 1"));
    }
    let point = match generator {
        Some(stated) => stated.element(group)?,
        None if order.is_divisible(&subgroup.clone().square()) => return None,
        None => group.element_of_order(order, subgroup)?,
    };
    let [x, y] = group.xy(&point);
    let image = group.affine(&field.mul(&beta, &x), &y)?;
    let multiplies_by = |scalar: Integer| group.multiply(&point, &scalar.modulo(subgroup)) == image;
    Some(if multiplies_by(glv.lambda.clone()) {
        Ok(())
    } else if multiplies_by(glv.lambda.clone().square()) {
        Err("beta belongs with lambda², the other cube root of 1, and not with lambda")
    } else {
        Err("(x, y) ↦ (beta·x, y) does not multiply the subgroup by lambda")
    })
}
