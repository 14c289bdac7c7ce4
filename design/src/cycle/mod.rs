//! The design of a cycle: a search for primes, and the conditions that only its curves can decide.

mod cofactors;
mod designed_pair;
mod kind;
mod size;
mod source;

use rug::Integer;
use twocycle_curves::{
    ConstructError, Control, Failure, Genus, MAX_PRIME_BITS, Side, least_coefficients,
    shared_coefficient,
};
use twocycle_sieve::design::{Found, PairSearch};

pub use self::designed_pair::DesignedPair;
use self::designed_pair::TINY_FIELD;
pub use self::kind::CycleKind;
use crate::provenance::{Kind, Provenance};
use crate::requirements::Estimate;
use crate::results::{accepted, first_with_a_result, groups};
use crate::{Requirements, Result};

/// Plain pairs are sorted by their shared coefficient b in groups of this many.
const SORTED_TOGETHER: usize = 16;

/// `security` tries this many further sizes if the least has no cycle, as happens to small ones.
const SPARE_SIZES: usize = 64;

/// A size that is at most this far above a multiple of 64 wastes most of its last word.
const FEW_BITS: u32 = 20;

/// A search for the cycles of one kind that meet some [`Requirements`].
#[derive(Debug)]
pub struct Design {
    kind: CycleKind,
    requirements: Requirements,
    bits: u32,
    /// The search at that size. Those of larger sizes may follow, each for the case that all before it
    /// find nothing.
    searches: Vec<Box<dyn PairSearch>>,
    end: String,
}

impl Design {
    /// Refuses, as [`Failure::Invalid`], requirements that conflict or that no cycle can meet.
    pub fn new(kind: CycleKind, requirements: &Requirements) -> Result<Self> {
        requirements.check_cycle(&kind)?;
        let bits = requirements.least_bits(&kind)?;
        let (search, end) = requirements.source(&kind, bits)?;
        let mut searches = vec![search];
        if requirements.security.is_some()
            && matches!(kind, CycleKind::Plain | CycleKind::HalfPairing)
        {
            let sizes = (bits + 1..=MAX_PRIME_BITS).take(SPARE_SIZES);
            searches
                .extend(sizes.filter_map(|bits| Some(requirements.source(&kind, bits).ok()?.0)));
        }
        Ok(Self {
            kind,
            requirements: requirements.clone(),
            bits,
            searches,
            end,
        })
    }

    /// The least size of the smaller prime, as stated or as the security implies it.
    pub fn bits(&self) -> u32 {
        self.bits
    }

    /// The size that takes one word fewer, with its estimated security, if it is only a few bits less.
    #[doc(hidden)]
    pub fn shorter_size(&self) -> Option<(u32, f64)> {
        let bits = self.bits / 64 * 64;
        let is_free = !matches!(self.kind, CycleKind::Partner(_) | CycleKind::Mnt);
        (is_free && bits > 0 && (1..=FEW_BITS).contains(&(self.bits - bits)))
            .then(|| (bits, self.requirements.security_at(&self.kind, bits)))
    }

    /// The work for the first `count` pairs.
    #[doc(hidden)]
    pub fn estimate(&self, count: u64) -> Estimate {
        let needed = (count as f64 / self.share_accepted()).max(self.group() as f64);
        self.requirements
            .estimate(self.searches[0].effort(needed), self.bits)
    }

    /// The pairs, in the order that `docs/design.md` defines. They are found on all threads as the
    /// iterator is read, and there may be far too many to read them all.
    pub fn pairs<'a>(
        &'a self,
        control: &Control<'a>,
    ) -> impl Iterator<Item = Result<DesignedPair>> + use<'a> {
        let control = *control;
        first_with_a_result(
            self.searches
                .iter()
                .map(move |search| self.accepted(&**search, control)),
        )
    }

    /// The pairs of a search that meet the requirements.
    fn accepted<'a>(
        &'a self,
        search: &'a dyn PairSearch,
        control: Control<'a>,
    ) -> impl Iterator<Item = Result<DesignedPair>> + use<'a> {
        let is_limited =
            self.kind == CycleKind::Supersingular && self.requirements.twist_bits.is_some();
        let sorted = groups(search.pairs(control), self.group()).map(|mut group| {
            if self.kind == CycleKind::Plain {
                group.sort_by_cached_key(|found| {
                    found
                        .as_ref()
                        .ok()
                        .map(|(pair, _)| shared_coefficient(pair).unwrap_or(u32::MAX))
                });
            }
            group
        });
        accepted(sorted, is_limited, move |found| {
            self.accept(found, &control)
        })
    }

    /// The error to report if [`pairs`](Self::pairs) has none. It says how far the search went.
    #[doc(hidden)]
    pub fn not_found(&self) -> ConstructError {
        Failure::NotFound.because(format_args!(
            "not found: no {} cycle meets the request {}",
            self.kind, self.end
        ))
    }

    /// The provenance of the cycle at this position, counted from 1.
    #[doc(hidden)]
    pub fn provenance(&self, position: u32) -> Provenance {
        Provenance::new(Kind::Cycle(self.kind.clone()), &self.requirements, position)
    }

    /// Whether some pair may be so small that it has a [`DesignedPair::side_with_cofactor`].
    #[doc(hidden)]
    pub fn may_need_cofactors(&self) -> bool {
        match (&self.kind, &self.requirements.parameter) {
            // An MNT pair's discriminant leaves it no other order.
            (CycleKind::Supersingular | CycleKind::Mnt, _) => false,
            (CycleKind::Partner(prime), _) => *prime.get() <= TINY_FIELD,
            (_, Some(parameter)) => *parameter == -1,
            _ => self.bits <= TINY_FIELD.ilog2(),
        }
    }

    fn group(&self) -> usize {
        if self.kind == CycleKind::Plain {
            SORTED_TOGETHER
        } else {
            1
        }
    }

    /// The pair, if it meets the requirements that its search does not know of.
    fn accept(
        &self,
        (pair, discriminant): Found,
        control: &Control,
    ) -> Result<Option<DesignedPair>> {
        control.advance(0)?;
        let Requirements {
            least_b,
            three_mod_four,
            ..
        } = self.requirements;
        let fits = |prime: &Integer| {
            prime.significant_bits() >= self.bits && self.requirements.sbox_permutes(prime)
        };
        if !fits(pair.p())
            || !fits(pair.q())
            || three_mod_four && pair.q().two_adicity() > 1
            || !self.requirements.cofactors_fit(&pair)
        {
            return Ok(None);
        }
        let is_supersingular = self.kind == CycleKind::Supersingular;
        if is_supersingular
            && self.requirements.sorted_orders() == (4, 6)
            && source::is_patterned([pair.p(), pair.q()])
        {
            return Ok(None);
        }
        let mut designed = DesignedPair {
            pair,
            discriminant,
            is_supersingular,
            jacobian: None,
            equations: None,
        };
        if self.requirements.genus == Some(Genus::Two) {
            designed.jacobian =
                (Side::BOTH.into_iter()).find(|&side| designed.prefers_jacobian(side));
        }
        if !self.is_secure(&designed)? {
            return Ok(None);
        }
        if let Some(discriminant) = discriminant.filter(|_| least_b) {
            designed.equations = least_coefficients(&designed.pair, discriminant, control)?;
        }
        Ok((designed.equations.is_some() == least_b).then_some(designed))
    }

    /// Whether both curves and both twists have the security that is asked of them.
    fn is_secure(&self, designed: &DesignedPair) -> Result<bool> {
        let Requirements {
            security,
            twist_bits,
            ..
        } = self.requirements;
        if security.or(twist_bits).is_none() {
            return Ok(true);
        }
        let plan = designed.plan_without_trials()?;
        let may_reach = |side| twist_bits.is_none_or(|bits| plan.side(side).twist_may_reach(bits));
        let is_secure = |side| self.requirements.is_met_by(plan.side(side).security());
        Ok(Side::BOTH.into_iter().all(may_reach) && Side::BOTH.into_iter().all(is_secure))
    }

    /// Roughly the share of pairs that [`accept`](Self::accept) keeps.
    fn share_accepted(&self) -> f64 {
        let congruent = if self.requirements.three_mod_four {
            0.5
        } else {
            1.0
        };
        libm::pow(self.requirements.share_of_curves(self.bits), 2.0)
            * congruent
            * self.requirements.share_with_cofactors(self.bits)
    }
}
