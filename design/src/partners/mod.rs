//! Every prime that has small order reciprocity with a given prime P.
//!
//! A smaller partner is a root of unity modulo P, so those are listed outright. A larger one is congruent
//! to such a root, and divides Φ_k'(P), where k' is the order of P modulo it. For each k' in turn:
//!
//! - if Φ_k' has a degree of at most 4 and P is at most 2^40, Lenstra's method finds them all;
//! - otherwise Φ_k'(P) is factored as far as the effort allows. A partner in the part C that is left has a
//!   cofactor congruent to C times a root of unity, so it is found if that cofactor is below P.

#[cfg(test)]
mod tests;

use rug::Integer;
use twocycle_arith::parallel;
use twocycle_arith::polynomial::Polynomial;
use twocycle_arith::trial_division::factor;
use twocycle_arith::words::gcd;
use twocycle_curves::{Cancelled, Control, Factors, MAX_PRIME_BITS, Pair, Prime, proves_prime};
use twocycle_sieve::{Sieve, SmallerSieve, are_wanted, larger_partners};

use crate::tuning::{FACTORED_BITS, PROVED_BITS, TESTED_BITS};
use crate::{Result, refuse};

/// A search for the partners of a prime: the primes with which it has orders k and k' that are both small.
///
/// ```
/// use twocycle_curves::{Control, Pair, Prime};
/// use twocycle_design::{Completeness, Partners};
///
/// let partners = Partners::new(Prime::new(15493)?, None, &[(12, 12)])?;
/// let list = partners.find(&Control::new())?;
/// assert_eq!(list.pairs, [Pair::new(620461, 15493)?]);
/// assert_eq!(list.larger, [(12, Completeness::Proved)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Partners {
    prime: Prime,
    max_order: u32,
    orders: Vec<(u32, u32)>,
}

/// The partners that were found, and what is known of any others.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PartnerList {
    /// The pairs, each with its larger prime first, by rising partner. No smaller partner is missing.
    pub pairs: Vec<Pair>,
    /// For each order k' that the prime may have modulo a larger partner, whether all of those are listed.
    pub larger: Vec<(u32, Completeness)>,
}

/// Whether a list is known to be complete.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Completeness {
    /// Nothing is missing, given that the prime is one.
    Proved,
    /// Nothing is missing, if some factors that are only probable primes are prime.
    Probable,
    /// A number was not factored, and may hold more.
    Unknown,
}

/// A root of unity modulo the prime, with its order.
type Root = (u32, Integer);

impl Partners {
    /// A search for both orders from 2 to `max_order`, or for the listed `orders` either way round. They
    /// are taken as a [`Sieve`] takes them.
    pub fn new(prime: Prime, max_order: Option<u32>, orders: &[(u32, u32)]) -> Result<Self> {
        let sieve = Sieve::new(0..=0)
            .and_then(|sieve| sieve.with_orders(orders.iter().copied()))
            .and_then(|sieve| match max_order {
                Some(max_order) => sieve.with_max_order(max_order),
                None => Ok(sieve),
            })
            .or_else(refuse)?;
        Ok(Self {
            prime,
            max_order: sieve.max_order(),
            orders: sieve.orders().to_vec(),
        })
    }

    /// The orders that are wanted with any other. Each is two units of progress.
    #[doc(hidden)]
    pub fn orders(&self) -> Vec<u32> {
        let occurs = |&k: &u32| (2..=self.max_order).any(|other| self.wants(k, other));
        Vec::from_iter((2..=self.max_order).filter(occurs))
    }

    fn wants(&self, k: u32, k_prime: u32) -> bool {
        are_wanted((k, k_prime), 2..=self.max_order, &self.orders)
    }

    /// Runs the search. It reports two units of progress for each order that a wanted pair may have.
    pub fn find(&self, control: &Control) -> std::result::Result<PartnerList, Cancelled> {
        let orders = self.orders();
        let smaller = parallel::try_map(&orders, |&order| {
            let (roots, mut partners) = (self.roots_of_unity(order), Vec::new());
            for (_, root) in &roots {
                control.advance(0)?;
                partners.extend(self.pair_with(root));
            }
            control.advance(1).map(|()| (roots, partners))
        })?;
        let (roots, smaller): (Vec<_>, Vec<_>) = smaller.into_iter().unzip();
        let larger = parallel::try_map(&orders, |&order| {
            let roots = Vec::from_iter(
                roots
                    .iter()
                    .flatten()
                    .filter(|(k, _)| self.wants(*k, order)),
            );
            let (candidates, completeness) = self.larger_candidates(order, &roots, control);
            let partners = Vec::from_iter(candidates.iter().filter_map(|n| self.pair_with(n)));
            control
                .advance(1)
                .map(|()| (partners, (order, completeness)))
        })?;
        let (partners, larger): (Vec<_>, _) = larger.into_iter().unzip();
        let mut pairs = Vec::from_iter(smaller.into_iter().chain(partners).flatten());
        pairs.sort();
        pairs.dedup();
        Ok(PartnerList { pairs, larger })
    }

    /// The pair with `partner`, if that is a prime with wanted orders. The orders are tested first, since
    /// they cost far less.
    fn pair_with(&self, partner: &Integer) -> Option<Pair> {
        let prime = self.prime.get();
        let powers = std::iter::successors(Some(Integer::from(prime % partner)), |power| {
            Some(Integer::from(power * prime) % partner)
        });
        let own = powers
            .take(self.max_order as usize)
            .position(|power| power == 1)?;
        self.wants(self.prime.order_of(partner)?, own as u32 + 1)
            .then_some(())?;
        let partner = Prime::new(partner).ok()?;
        let larger = self.prime.clone().max(partner.clone());
        Pair::from_primes(larger, self.prime.clone().min(partner)).ok()
    }

    /// The roots of exactly this order, if there are any.
    fn roots_of_unity(&self, order: u32) -> Vec<Root> {
        let prime = self.prime.get();
        let (exponent, rest) = Integer::from(prime - 1u32).div_rem(order.into());
        if !rest.is_zero() {
            return Vec::new();
        }
        let power =
            |base: Integer, exponent: &Integer| base.pow_mod(exponent, prime).unwrap_or_default();
        let is_primitive = |root: &Integer| {
            factor(order.into())
                .all(|(divisor, _)| power(root.clone(), &(u64::from(order) / divisor).into()) != 1)
        };
        let mut roots = (2..).map(|base| power(base.into(), &exponent));
        let root = roots
            .find(is_primitive)
            .expect("the units are a cyclic group");
        let exponents = (1..order).filter(|&j| gcd(j.into(), order.into()) == 1);
        Vec::from_iter(exponents.map(|j| (order, power(root.clone(), &j.into()))))
    }

    /// Divisors of Φ_`order`(P), among them the larger partners that are congruent to one of the `roots`.
    fn larger_candidates(
        &self,
        order: u32,
        roots: &[&Root],
        control: &Control,
    ) -> (Vec<Integer>, Completeness) {
        let word = self
            .prime
            .to_u64()
            .filter(|&word| word <= SmallerSieve::MAX_STOP);
        match word {
            _ if roots.is_empty() => (Vec::new(), Completeness::Proved),
            Some(word) if SmallerSieve::ORDERS.contains(&order) => {
                let with_inverse = |(_, root): &&Root| {
                    let inverse = root.clone().invert(&self.prime).ok()?;
                    (*root <= inverse).then(|| [root, &inverse].map(Integer::to_u64_wrapping))
                };
                let roots = Vec::from_iter(roots.iter().filter_map(with_inverse));
                let primes = larger_partners(word, order, &roots, control.backend());
                (
                    Vec::from_iter(primes.into_iter().map(Integer::from)),
                    Completeness::Proved,
                )
            }
            _ => self.by_factoring(order, roots, control),
        }
    }

    fn by_factoring(
        &self,
        order: u32,
        roots: &[&Root],
        control: &Control,
    ) -> (Vec<Integer>, Completeness) {
        let (prime, polynomial) = (self.prime.get(), Polynomial::cyclotomic(order));
        // Here every divisor with a cofactor below P is past the limit on the size of a prime.
        if (polynomial.degree() - 1) * (prime.significant_bits() - 1) > MAX_PRIME_BITS {
            return (Vec::new(), Completeness::Unknown);
        }
        // In a number up to P² + P + 1, any prime above P has a cofactor below P, so nothing need be factored.
        let (value, bound) = (polynomial.at(prime), prime.clone().square() + prime + 1u32);
        let (mut found, mut rest, mut completeness) =
            (Vec::new(), value.clone(), Completeness::Proved);
        if value > bound && value.significant_bits() <= TESTED_BITS {
            let mut factors = Factors::new(&value, None);
            if value.significant_bits() <= FACTORED_BITS {
                factors.refine_until(|factors| {
                    factors.factored_part() * &bound >= value || control.advance(0).is_err()
                });
            }
            rest /= factors.factored_part();
            found.extend(
                factors
                    .primes()
                    .map(|(factor, _)| factor.clone())
                    .filter(|factor| factor > prime),
            );
            if found
                .iter()
                .any(|factor| factor.significant_bits() > PROVED_BITS || !proves_prime(factor))
            {
                completeness = Completeness::Probable;
            }
        }
        // A partner that is congruent to a root has the cofactor rest/root modulo P. The roots include
        // their own inverses, so a product serves for that quotient.
        let cofactors = roots
            .iter()
            .map(|(_, root)| Integer::from(&rest % prime) * root % prime);
        let divisors = Vec::from_iter(
            cofactors
                .filter(|c| rest.is_divisible(c))
                .map(|c| &rest / c),
        );
        if rest > bound
            || divisors
                .iter()
                .any(|divisor| divisor.significant_bits() > MAX_PRIME_BITS)
        {
            completeness = Completeness::Unknown;
        }
        found.extend(divisors);
        (found, completeness)
    }
}
