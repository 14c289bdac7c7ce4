//! Proofs of primality by elliptic curves (ECPP; Atkin and Morain, *Elliptic curves and primality proving*,
//! 1993, doi:10.1090/S0025-5718-1993-1199989-X).
//!
//! The `descent` finds a chain of falling primes. Each, times a smooth cofactor, is the order of a curve modulo
//! the one before it. Complex multiplication then builds those curves, and `twocycle-verify` checks the result.

mod descent;
mod discriminants;

use rug::Integer;
use twocycle_algebra::Jacobian;
use twocycle_algebra::field::{BigField, Field, Random, Ring};
use twocycle_algebra::polynomial::Polynomials;
use twocycle_arith::{Cancelled, Control, Prime, parallel};
use twocycle_verify::{Certificate, MAX_PROVED_BITS, Step};

use self::descent::{Link, descend};
use super::ClassFieldCache;
use super::sextic_twist::has_order;

/// The points that are tried for one step. Each is on the wanted twist at least one time in six.
const MAX_POINTS: i64 = 400;

/// A checked certificate for a prime of up to [`MAX_PROVED_BITS`] bits. It is the same on every machine.
/// The progress is about three units for each bit.
pub fn prove_prime(prime: &Prime, control: &Control) -> Result<Option<Certificate>, Cancelled> {
    let bits = prime.significant_bits();
    if bits > MAX_PROVED_BITS {
        return Ok(None);
    }
    for table in discriminants::tables(bits) {
        if let Some(mut links) = descend(prime, table, control)? {
            links.reverse();
            let steps = parallel::try_map(&links, |link| link.step(control))?;
            return Certificate::check(prime, steps.into_iter().flatten().collect(), control);
        }
    }
    Ok(None)
}

impl Link {
    /// The curve of this link, with a point.
    fn step(&self, control: &Control) -> Result<Option<Step>, Cancelled> {
        let field = BigField::new(&self.prime);
        let found = match self.discriminant {
            -3 | -4 => self.point_of_special_curve(&field),
            _ => (self.j_invariant(&field, control)?).and_then(|j| self.point_of_twist(&field, &j)),
        };
        control.advance(self.cofactor.significant_bits().into())?;
        Ok(found.map(|(a, point)| Step {
            number: self.prime.get().clone(),
            trace: Integer::from(self.prime.get() + 1u32) - &self.order,
            cofactor: self.cofactor.clone(),
            a,
            point,
        }))
    }

    fn j_invariant(
        &self,
        field: &BigField,
        control: &Control,
    ) -> Result<Option<Integer>, Cancelled> {
        let (ring, mut random) = (Polynomials(field), Random::new(0));
        let half = Integer::from(self.prime.get() + 1u32) >> 1;
        let mut root = |f: &[Integer]| {
            Ok(Vec::from_iter(match f {
                // A square root takes one power of an integer, in place of two of a polynomial.
                [c, b, _] => {
                    let root = self.square_roots.of(&(b.clone().square() - c * 4u32));
                    root.map(|root| field.mul(&field.sub(&root, b), &half))
                }
                _ => ring.root_of_split(f, &mut random, &|_| control.advance(0))?,
            }))
        };
        let mut cache = ClassFieldCache::default();
        Ok(cache
            .j_invariants(self.discriminant, &ring, &mut root, control)?
            .pop())
    }

    /// The curve y² = x³ + 3kx + 2k has the invariant j, for k = j/(1728 − j). Its twist by d = f(x) has the
    /// point (dx, d²). If the first twist has another order, the other one needs no test.
    fn point_of_twist(&self, field: &BigField, j: &Integer) -> Option<(Integer, [Integer; 2])> {
        let k = field.mul(j, &field.inverse(&field.sub(&field.integer(1728), j))?);
        let mut twists = (1..MAX_POINTS).map(|x| {
            let d = field.element(&[k.clone() * (3 * x + 2) + x.pow(3)]);
            let point = [field.mul(&d, &x.into()), field.square(&d)];
            (
                field.is_square(&d),
                (field.mul(&(k.clone() * 3u32), &point[1]), point),
            )
        });
        let (is_square, first) = twists.next()?;
        match self.kills(field, &first) {
            true => Some(first),
            false => twists
                .find(|twist| twist.0 != is_square)
                .map(|twist| twist.1),
        }
    }

    /// The curves with j = 0 or 1728 that pass through (1, y) run through all their twists.
    fn point_of_special_curve(&self, field: &BigField) -> Option<(Integer, [Integer; 2])> {
        let coefficient = |y: i64| Integer::from(y * y - 1);
        let mut ordinates = 4..MAX_POINTS;
        if self.discriminant == -4 {
            let mut all = ordinates.map(|y| (coefficient(y), [1.into(), y.into()]));
            return all.find(|found| self.kills(field, found));
        }
        let has_order = has_order(&self.prime, &self.order)?;
        let y = ordinates.find(|&y| has_order(&coefficient(y)))?;
        Some((0.into(), [1.into(), y.into()]))
    }

    /// Whether the order kills the point, on the curve through it that has this a.
    fn kills(&self, field: &BigField, (a, [x, y]): &(Integer, [Integer; 2])) -> bool {
        let b = field.sub(
            &field.square(y),
            &field.mul(&field.add(&field.square(x), a), x),
        );
        let group = Jacobian::new(field.clone(), vec![b, a.clone(), field.zero(), field.one()]);
        group.is_ok_and(|group| {
            let multiple = group
                .affine(x, y)
                .map(|point| group.multiply(&point, &self.order));
            multiple.is_some_and(|multiple| multiple.is_zero())
        })
    }
}

#[cfg(test)]
mod tests {
    use twocycle_arith::Backend;

    use super::*;

    #[test]
    fn primes_of_every_size_get_the_same_certificate_on_every_back_end() {
        for bits in (2..200u32).chain([255, 400]) {
            let prime = Prime::new((Integer::from(5) << bits).next_prime()).unwrap();
            let prove =
                |backend| prove_prime(&prime, &Control::new().with_backend(backend)).unwrap();
            let expected = prove(Backend::SCALAR);
            assert_eq!(expected.as_ref().map(Certificate::prime), Some(prime.get()));
            for backend in Backend::available().into_iter().filter(|_| bits % 20 == 0) {
                assert_eq!(prove(backend), expected, "{backend}");
            }
        }
    }

    #[test]
    fn a_prime_past_the_limit_gets_none() {
        let prime = Prime::new((Integer::from(1) << 3217u32) - 1u32).unwrap();
        assert_eq!(prove_prime(&prime, &Control::new()), Ok(None));
    }
}
