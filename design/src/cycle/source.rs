//! Sets up the search for the primes of each kind, and refuses what it could never find.

use rug::Integer;
use twocycle_arith::family::BN;
use twocycle_curves::security_model::Origin;
use twocycle_curves::{Control, MAX_PRIME_BITS, Pair, Prime};
use twocycle_sieve::Mnt;
use twocycle_sieve::design::{
    ByWeight, Effort, MntByDiscriminant, MntBySize, PairSearch, Pairs, Partner, Plain, Progression,
};

use super::CycleKind;
use crate::{Requirements, Result, refuse};

/// MNT primes are looked for up to this size, or up to twice the least size if that is more.
const DEFAULT_MAX_BITS: u32 = 3072;

/// A search by discriminant is cut short if it is expected to find fewer pairs than this.
const LEAST_EXPECTED_PAIRS: f64 = 0.01;

/// Such a search still goes to this |D|, since the primes may have been built for a small one.
const SHORT_RANGE: u64 = 1_000_000;

/// A search, and in words, where it ends.
pub(super) type Source = (Box<dyn PairSearch>, String);

impl Requirements {
    pub(super) fn source(&self, kind: &CycleKind, bits: u32) -> Result<Source> {
        let two_adicity = self.two_adicity.unwrap_or(0);
        let too_high = |reason: String| {
            refuse(format_args!(
                "a 2-adicity of {two_adicity} is too high for {bits} bits: {reason}"
            ))
        };
        let whole =
            || format!("among the candidates of {bits} bits; try more bits, or require less");
        match kind {
            // p − q is a non-zero multiple of 2^S, and at most 2√p by Hasse's theorem.
            CycleKind::Plain if two_adicity > bits / 2 + 1 => {
                too_high(format!("by Hasse's theorem it is at most {}", bits / 2 + 1))
            }
            CycleKind::Plain => {
                self.check_twist(kind, bits)?;
                Ok((Box::new(Plain::new(bits, two_adicity)), whole()))
            }
            CycleKind::HalfPairing => {
                // p − 1 and q − 1 are 6x times an odd number.
                let shift = two_adicity.saturating_sub(1);
                let search =
                    ByWeight::of_sizes(&BN, bits..=bits, &[BN.subgroup], two_adicity).next();
                match (&self.parameter, search) {
                    (Some(parameter), _) => Ok((
                        Box::new(BnPair::new(parameter, two_adicity)?),
                        "for this parameter".into(),
                    )),
                    (None, Some(search)) => self
                        .check_twist(kind, bits)
                        .and_then(|()| self.check_cofactors(bits))
                        .map(|()| (Box::new(search) as _, whole())),
                    (None, None) => too_high(format!(
                        "no BN parameter of that size, about {} bits, is a multiple of 2^{shift}",
                        bits / 4
                    )),
                }
            }
            CycleKind::Partner(prime) => self.partner(prime, bits, two_adicity),
            CycleKind::Mnt => self.mnt(bits, two_adicity),
            CycleKind::Supersingular => self.supersingular(bits, two_adicity),
        }
    }

    fn check_twist(&self, kind: &CycleKind, bits: u32) -> Result<()> {
        let most = self.most_twist_bits(kind, bits);
        match self.twist_bits.filter(|&wanted| wanted > most) {
            Some(wanted) => refuse(format_args!(
                "`twist_bits` ({wanted}) is too high for primes of {bits} bits, where no twist costs more than {most}"
            )),
            None => Ok(()),
        }
    }

    fn partner(&self, prime: &Prime, bits: u32, two_adicity: u32) -> Result<Source> {
        let size = prime.significant_bits();
        if prime.is_even() {
            return refuse("curves are not constructed in characteristic 2");
        }
        if self.least_b && *prime.get() == 3 {
            return refuse("`least_b` needs a = −3, which is 0 in characteristic 3");
        }
        if size < bits {
            return refuse(format_args!(
                "the prime has {size} bits, and this request needs at least {bits}"
            ));
        }
        if two_adicity > size {
            return refuse(format_args!(
                "a 2-adicity of {two_adicity} is too high for a partner of {size} bits"
            ));
        }
        self.check_twist(&CycleKind::Partner(prime.clone()), size)?;
        let (search, end) =
            self.by_discriminant(|stop| Ok(Partner::new(prime, stop, two_adicity)))?;
        Ok((Box::new(search), end))
    }

    fn mnt(&self, bits: u32, two_adicity: u32) -> Result<Source> {
        let max_bits = self
            .max_bits
            .unwrap_or((2 * bits).clamp(DEFAULT_MAX_BITS, MAX_PRIME_BITS));
        if 2 * two_adicity >= max_bits.max(1) {
            return refuse(format_args!(
                "a 2-adicity of {two_adicity} is too high for {max_bits} bits: 2^S must divide x, and x² + 1 is one of the primes"
            ));
        }
        self.check_twist(&CycleKind::Mnt, max_bits)?;
        // 4p = t² + |D|y² bounds |D|.
        let largest = 4u64 << max_bits.min(60);
        let (search, end) = self.by_discriminant(|stop| {
            match Mnt::new(0..=stop.min(largest))
                .and_then(|search| search.with_bits(bits..=max_bits))
            {
                Ok(search) => Ok(MntByDiscriminant {
                    search,
                    two_adicity,
                }),
                Err(error) => refuse(format_args!("`max_bits`: {error}")),
            }
        })?;
        Ok(match self.smallest {
            true => (Box::new(MntBySize(search)), end),
            false => (Box::new(search), end),
        })
    }

    /// The search that `up_to` makes for the last |D| that is worth trying, and in words, where it ends.
    pub(crate) fn by_discriminant<S: PairSearch>(
        &self,
        up_to: impl Fn(u64) -> Result<S>,
    ) -> Result<(S, String)> {
        let stop = self.max_discriminant.unwrap_or(self.discriminant_limit());
        let search = up_to(stop)?;
        let expected = search.effort(f64::INFINITY).pairs;
        if self.max_discriminant.is_some() || expected >= LEAST_EXPECTED_PAIRS {
            return Ok((search, format!("with |D| up to {stop}")));
        }
        let end = format!(
            "with |D| up to {SHORT_RANGE}; the chance of one up to the limit of {stop} is about \
             {expected:.0e}, and `max_discriminant` searches further"
        );
        Ok((up_to(SHORT_RANGE)?, end))
    }

    fn supersingular(&self, bits: u32, two_adicity: u32) -> Result<Source> {
        if self.sorted_orders() == (1, 3) && two_adicity > 1 {
            return refuse(
                "the orders 1 and 3 allow a 2-adicity of only 1: p and p² + p + 1 are never both 1 mod 4",
            );
        }
        let mut search = Progression::new(self.sorted_orders(), bits, two_adicity);
        // At an odd size the least x is next to a power of two, and a high 2-adicity leaves it few
        // digits. The search then starts where p is ∛2 times a power of two, at the first size
        // that gives x no pattern.
        let mut sizes = bits.max(2 * two_adicity).max(1)..=MAX_PRIME_BITS + 1;
        while self.sorted_orders() == (4, 6)
            && is_patterned(search.first().each_ref())
            && let Some(size) = sizes.next()
        {
            search = search.starting_at((Integer::from(1) << (3 * size - 2)).root(6));
        }
        let [smaller, larger] = search.sizes();
        if larger >= MAX_PRIME_BITS {
            return refuse(format_args!(
                "the larger prime would have {larger} bits or more, and the limit is {MAX_PRIME_BITS}"
            ));
        }
        self.check_twist(&CycleKind::Supersingular, smaller.min(larger))?;
        let end = "among the pairs that were tried; few of their twists can be factored quickly, so \
                   require less, or leave out `twist_bits`";
        Ok((Box::new(search), end.into()))
    }
}

/// Whether the parameter of two MNT numbers has a form that the special number field sieve can use.
pub(super) fn is_patterned([p, q]: [&Integer; 2]) -> bool {
    Origin::of(p, q) == Origin::Patterned
}

/// The one pair of a BN parameter.
#[derive(Debug)]
struct BnPair(Pair);

impl BnPair {
    fn new(parameter: &Integer, two_adicity: u32) -> Result<Self> {
        let [p, q] = [BN.characteristic, BN.subgroup].map(|f| f.at(parameter));
        let pair = Pair::new(p, q).or_else(|error| {
            refuse(format_args!(
                "the parameter {parameter} gives no BN curve: {error}"
            ))
        })?;
        match pair.p().two_adicity().min(pair.q().two_adicity()) {
            own if own < two_adicity => refuse(format_args!(
                "this parameter gives a 2-adicity of {own}, not {two_adicity}"
            )),
            _ => Ok(Self(pair)),
        }
    }
}

impl PairSearch for BnPair {
    fn pairs<'a>(&'a self, _: Control<'a>) -> Pairs<'a> {
        Box::new(std::iter::once(Ok((self.0.clone(), BN.discriminant))))
    }

    fn effort(&self, _: f64) -> Effort {
        Effort::OF_ONE
    }
}
