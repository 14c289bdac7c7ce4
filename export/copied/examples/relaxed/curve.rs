//! An elliptic curve inside a circuit, in affine coordinates.
//!
//! Every denominator is enforced to be a unit, so a sum that meets the neutral element satisfies no assignment.
//! For random points of prime order r, that has a probability of about log(r)/r.

use ark_ff::{BitIteratorBE, Field, PrimeField};

use super::field::{Arithmetic, Extension, Result, System, Var};
use crate::curves::generic::{Mumford, Subgroup};

/// The coordinates x and y.
pub type Point<F> = [Var<F>; 2];

/// The curve of the subgroup `G`.
pub struct Curve<G: Subgroup> {
    pub field: Arithmetic<G::Field>,
    f: Vec<G::Field>,
}

/// One sum of a double-and-add chain.
pub struct Step<F> {
    pub is_doubling: bool,
    /// The slope of the line through the two terms.
    pub slope: Var<F>,
    pub sum: Point<F>,
}

/// The coordinates of an element other than 0.
fn coordinates<G: Subgroup>(element: &G::Affine) -> [G::Field; 2] {
    let Mumford { u, v, .. } = G::to_mumford(element);
    [-u[0], v.first().copied().unwrap_or_default()]
}

pub fn constant<G: Subgroup>(element: &G::Affine) -> Point<G::Field> {
    coordinates::<G>(element).map(Var::constant)
}

impl<G: Subgroup<Field: Extension>> Curve<G> {
    pub fn new() -> Self {
        Self {
            field: Arithmetic::new(),
            f: G::curve().f,
        }
    }

    /// New variables that hold this element, and are enforced to lie on the curve.
    pub fn witness(
        &self,
        system: &mut impl System<G::Field>,
        element: &G::Affine,
    ) -> Result<Point<G::Field>> {
        let [x, y] = coordinates::<G>(element);
        let [x, y] = [
            self.field.witness(system, x)?,
            self.field.witness(system, y)?,
        ];
        let [b, a] = [0, 1].map(|i| Var::constant(self.f[i]));
        let quadratic = self.field.mul_add(system, [&x, &x, &a])?;
        let cubic = self.field.mul_add(system, [&x, &quadratic, &b])?;
        self.field.enforce(system, [&y, &y, &cubic])?;
        Ok([x, y])
    }

    /// The sum of a point and `other`, or its double if there is no other.
    pub fn add(
        &self,
        system: &mut impl System<G::Field>,
        [x, y]: &Point<G::Field>,
        other: Option<&Point<G::Field>>,
    ) -> Result<Step<G::Field>> {
        let (rise, run, other_x) = match other {
            Some([u, v]) => (v.clone() - y, u.clone() - x, u),
            None => (
                self.field
                    .mul_add(system, [&x.times(3), x, &Var::constant(self.f[1])])?,
                y.times(2),
                x,
            ),
        };
        let reciprocal = self.field.inverse(system, &run)?;
        let slope = self.field.mul(system, &rise, &reciprocal)?;
        let new_x = self
            .field
            .mul_add(system, [&slope, &slope, &(x.times(-1) - other_x)])?;
        let new_y = self
            .field
            .mul_add(system, [&slope, &(x.clone() - &new_x), &y.times(-1)])?;
        Ok(Step {
            is_doubling: other.is_none(),
            slope,
            sum: [new_x, new_y],
        })
    }

    /// The sums that lead to `factor` times a point, for a factor above 1.
    pub fn chain(
        &self,
        system: &mut impl System<G::Field>,
        point: &Point<G::Field>,
        factor: G::Scalar,
    ) -> Result<Vec<Step<G::Field>>> {
        let mut steps = Vec::<Step<_>>::new();
        for bit in BitIteratorBE::without_leading_zeros(factor.into_bigint()).skip(1) {
            for other in [None, Some(point)].into_iter().take(1 + usize::from(bit)) {
                steps.push(self.add(
                    system,
                    steps.last().map_or(point, |step| &step.sum),
                    other,
                )?);
            }
        }
        Ok(steps)
    }

    /// Enforces that a chain ends in this point.
    pub fn enforce_end(
        &self,
        system: &mut impl System<G::Field>,
        steps: &[Step<G::Field>],
        end: &Point<G::Field>,
    ) -> Result<()> {
        let mut pairs = steps[steps.len() - 1].sum.iter().zip(end);
        pairs.try_for_each(|(found, expected)| self.field.enforce_equal(system, found, expected))
    }

    /// Enforces that r kills a point, as (r − 1)·P = −P. The steps serve its Miller function too.
    pub fn torsion(
        &self,
        system: &mut impl System<G::Field>,
        point: &Point<G::Field>,
    ) -> Result<Vec<Step<G::Field>>> {
        let steps = self.chain(system, point, -G::Scalar::ONE)?;
        self.enforce_end(system, &steps, &[point[0].clone(), point[1].times(-1)])?;
        Ok(steps)
    }
}
