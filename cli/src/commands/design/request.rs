//! The arguments of `design`, and the search that they ask for.

use std::fmt::Display;

use twocycle_curves::{Genus, Integer, Prime, Security};
use twocycle_design::{
    CurveKind, CycleKind, Design, DesignedPair, Estimate, Kind, Provenance, Requirements,
};

use crate::context::Context;
use crate::cycles::PlannerOptions;
use crate::error::{Error, Result};
use crate::progress::{Bar, duration};
use crate::{arguments, cycles, number};

const EXAMPLES: &str = "\
Examples:
  twocycle design --security 128
  twocycle design plain --bits 255 --two-adicity 32 --sbox 5
  twocycle design half-pairing --security 128 --two-adicity 32
  twocycle design partner 2^255-19 --count 3 --format csv
  twocycle design mnt --bits 300 --smallest
  twocycle design supersingular --bits 256 -k 12,1
  twocycle design chain --security 128 --two-adicity 32
  twocycle design embedded 2^255-19 --cofactor 4";

/// The notes name the hazards of this many results. Each takes some factoring, and more would not be read.
pub(super) const WARNED: usize = 3;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Name {
    /// Two prime-order curves with no pairing, like Pasta
    Plain,
    /// A BN curve and its partner, like Pluto/Eris
    HalfPairing,
    /// Prime-order cycles that have F_P as one field, like Helios/Selene
    Partner,
    /// The ordinary cycle with a pairing on both sides
    Mnt,
    /// A cycle with cofactors, with a pairing on both sides at any size
    Supersingular,
    /// A BLS12 curve and the BW6 curve above it, like BLS12-377 and BW6-761
    Chain,
    /// A complete twisted Edwards curve over F_P, like Jubjub
    Embedded,
}

/// Find and build a cycle, a 2-chain or an embedded curve of cryptographic size
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// What to design. Without it, --security compares the cycles that need no prime
    kind: Option<Name>,

    /// For partner and embedded: the prime of the given field
    #[arg(value_name = "P", value_parser = number::prime, allow_negative_numbers = true)]
    prime: Option<Prime>,

    /// Both primes have exactly B bits (plain, half-pairing), or at least B (the other cycles). For chain, the inner field has exactly B
    #[arg(long, value_name = "B", value_parser = number::small::<u32>)]
    pub(super) bits: Option<u32>,

    /// In place of --bits: the least size at which each curve has an estimated S bits of security
    #[arg(long, value_name = "S", value_parser = number::small::<u32>)]
    pub(super) security: Option<u32>,

    /// 2^S divides r − 1 for each scalar field F_r. For partner, only for the new prime
    #[arg(long, value_name = "S", value_parser = number::small::<u32>)]
    two_adicity: Option<u32>,

    /// The cheapest attack on each twist is shown to cost at least T bits
    #[arg(long, value_name = "T", value_parser = number::small::<u32>)]
    twist_bits: Option<u32>,

    /// x^A permutes each scalar field
    #[arg(long, value_name = "A", value_parser = number::small::<u64>)]
    sbox: Option<u64>,

    /// For half-pairing: the cofactor of G2 has no prime of fewer than B bits. Above 24, it is prime
    #[arg(long, value_name = "B", value_parser = number::small::<u32>)]
    g2_factor_bits: Option<u32>,

    /// For half-pairing: the same for the cofactor of the target group
    #[arg(long, value_name = "B", value_parser = number::small::<u32>)]
    gt_factor_bits: Option<u32>,

    /// For partner: both curves are y² = x³ − 3x + b, with the least b
    #[arg(long)]
    pub(super) least_b: bool,

    /// For partner: the new prime is 3 mod 4
    #[arg(long)]
    three_mod_four: bool,

    /// For embedded: 4 or 8 [default: either]
    #[arg(long, value_name = "H", value_parser = number::small::<u32>)]
    cofactor: Option<u32>,

    /// Give the first N results, or fewer if the range ends
    #[arg(long, value_name = "N", default_value = "1", value_parser = number::small::<usize>)]
    pub(super) count: usize,

    /// For half-pairing and chain: build the curves of this BN or BLS12 parameter
    #[arg(long, value_name = "U", value_parser = number::integer, allow_hyphen_values = true)]
    pub(super) parameter: Option<Integer>,

    /// For partner, mnt and embedded: stop at this |D| [default: 2e9, or 1e6 where a pair is very unlikely]
    #[arg(long, value_name = "N", value_parser = number::small::<u64>)]
    max_discriminant: Option<u64>,

    /// For mnt: look for primes of up to B bits [default: 3072, or twice the least size]
    #[arg(long, value_name = "B", value_parser = number::small::<u32>)]
    max_bits: Option<u32>,

    /// For mnt: go by rising p, among all the discriminants in range
    #[arg(long)]
    smallest: bool,

    /// For supersingular: 2 takes a Jacobian on each side where that gives a smaller ρ [default: 1]
    #[arg(long, value_name = "G", value_parser = arguments::genus)]
    pub(super) genus: Option<Genus>,

    /// For supersingular: 4,6 or 3,10, or 1 with 3, 6, 12 or 24 [default: 4,6]
    #[arg(short = 'k', long, value_name = "K,K'", value_parser = arguments::orders_from::<1>)]
    orders: Option<(u32, u32)>,

    #[command(flatten)]
    pub(super) planning: PlannerOptions,
}

/// Says what one word fewer would give, where a few bits cost a whole word.
pub(super) fn word_advice(kind: &CycleKind, design: &Design) -> Option<String> {
    let (bits, security) = design.shorter_size()?;
    Some(format!(
        "{kind}: {} bits take {} words of 64 bits; --bits {bits} takes {}, with an estimated {} bits of security",
        design.bits(),
        bits / 64 + 1,
        bits / 64,
        security.floor()
    ))
}

/// A bar for a search. If that is long, a note gives the estimate first.
pub(super) fn search_bar(context: &Context, kind: &dyn Display, estimate: Estimate) -> Bar {
    if estimate.seconds >= cycles::NOTE_FROM_SECONDS {
        context.note(format_args!(
            "{kind}: the search is expected to take about {} of one core",
            duration(estimate.seconds)
        ));
    }
    context.bar(kind, Some(estimate.candidates), "candidates")
}

impl Args {
    pub(super) fn kind(&self) -> Result<Option<Kind>> {
        let needs_prime = |name| {
            Err(Error::bad(format_args!(
                "{name} needs a prime, as in `design {name} 2^255-19`"
            )))
        };
        Ok(Some(match (self.kind, self.prime.clone()) {
            (Some(Name::Partner), Some(prime)) => Kind::Cycle(CycleKind::Partner(prime)),
            (Some(Name::Embedded), Some(prime)) => Kind::Curves(CurveKind::Embedded(prime)),
            (Some(Name::Partner), None) => return needs_prime("partner"),
            (Some(Name::Embedded), None) => return needs_prime("embedded"),
            (_, Some(_)) => {
                return Err(Error::bad(
                    "only partner and embedded take a prime; give a size with --bits or --security",
                ));
            }
            (Some(Name::Plain), _) => Kind::Cycle(CycleKind::Plain),
            (Some(Name::HalfPairing), _) => Kind::Cycle(CycleKind::HalfPairing),
            (Some(Name::Mnt), _) => Kind::Cycle(CycleKind::Mnt),
            (Some(Name::Supersingular), _) => Kind::Cycle(CycleKind::Supersingular),
            (Some(Name::Chain), _) => Kind::Curves(CurveKind::Chain),
            (None, _) => return Ok(None),
        }))
    }

    pub(super) fn requirements(&self) -> Requirements {
        let mut all = Requirements::default();
        (all.bits, all.security, all.max_bits) = (self.bits, self.security, self.max_bits);
        (all.two_adicity, all.twist_bits, all.sbox) =
            (self.two_adicity, self.twist_bits, self.sbox);
        (all.parameter, all.orders) = (self.parameter.clone(), self.orders);
        (all.max_discriminant, all.cofactor) = (self.max_discriminant, self.cofactor);
        (all.smallest, all.genus) = (self.smallest, self.genus);
        (all.g2_factor_bits, all.gt_factor_bits) = (self.g2_factor_bits, self.gt_factor_bits);
        (all.least_b, all.three_mod_four) = (self.least_b, self.three_mod_four);
        all
    }

    /// Passes the first `--count` pairs of a design to `write`, and notes their hazards if it `warns`.
    /// It is a negative answer if there is none.
    pub(super) fn search(
        &self,
        context: &Context,
        kind: &CycleKind,
        design: &Design,
        warns: bool,
        mut write: impl FnMut(&DesignedPair, &Provenance) -> Result<()>,
    ) -> Result<()> {
        if let Some(advice) = word_advice(kind, design).filter(|_| warns) {
            context.note(advice);
        }
        let (bar, mut found) = (
            search_bar(context, kind, design.estimate(self.count as u64)),
            0,
        );
        for pair in design.pairs(&bar.control()).take(self.count) {
            let pair = pair.map_err(Error::of_construction)?;
            let (bits, wanted) = (pair.pair().q().significant_bits(), design.bits());
            if self.kind == Some(Name::Mnt)
                && self.max_bits.is_none()
                && !self.smallest
                && found == 0
                && wanted > 0
                && bits > wanted + wanted / 10
            {
                context.note(format_args!(
                    "mnt: the first pair by discriminant overshoots, with {bits} bits where {wanted} would do; \
                     --smallest finds the least, at a larger |D|"
                ));
            }
            found += 1;
            let PlannerOptions {
                seed, max_trials, ..
            } = self.planning;
            write(
                &pair,
                &design
                    .provenance(found as u32)
                    .with_planning(seed, max_trials),
            )?;
            if warns && context.shows_notes() {
                self.warn(context, kind, &pair, found)?;
            }
        }
        match found {
            _ if found == self.count => {}
            0 => return Err(Error::of_request(design.not_found())),
            _ => context.note(format_args!(
                "{kind}: the range ended after {found} of the {} cycles",
                self.count
            )),
        }
        Ok(())
    }

    /// Notes the hazards of the cycle with this number, counted from 1.
    fn warn(
        &self,
        context: &Context,
        kind: &CycleKind,
        pair: &DesignedPair,
        number: usize,
    ) -> Result<()> {
        if number == WARNED + 1 {
            context.note(format_args!(
                "{kind}: only the first {WARNED} cycles were examined for hazards; `verify` examines each"
            ));
        }
        if number <= WARNED
            && let Some(sides) = pair.security().map_err(Error::of_construction)?
        {
            let label = match self.count {
                1 => kind.to_string(),
                _ => format!("{kind}, cycle {number}"),
            };
            for warning in Security::cycle_warnings(pair.pair(), &sides) {
                context.note(format_args!("{label}: {warning}"));
            }
        }
        Ok(())
    }
}
