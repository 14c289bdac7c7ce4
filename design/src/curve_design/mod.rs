//! The design of curves that form no cycle: a member of a family, a 2-chain, or an embedded curve.

mod designed_curve;
mod kind;
mod source;

use twocycle_arith::family::Member;
use twocycle_curves::{ConstructError, Control, Failure, Planner};

pub use self::designed_curve::DesignedCurve;
pub use self::kind::CurveKind;
use self::source::Source;
use crate::provenance::{Kind, Provenance};
use crate::requirements::Estimate;
use crate::results::{MAX_FAILURES, accepted, first_with_a_result, groups};
use crate::{Requirements, Result};

/// A search for the curves of one kind that meet some [`Requirements`].
///
/// ```
/// use twocycle_curves::{Control, Planner};
/// use twocycle_design::{CurveDesign, CurveKind, Requirements};
///
/// let mut requirements = Requirements::default();
/// requirements.parameter = Some(0x8508c00000000001u64.into());
/// let (design, control) = (CurveDesign::new(CurveKind::Chain, &requirements)?, Control::new());
/// let chain = design.curves(&control).next().unwrap()?;
/// let outer = chain[1].plan(&Planner::new())?.construct(&control)?;
/// assert_eq!(outer.subgroup(), Some(chain[0].characteristic()));
/// assert_eq!(outer.embedding_degree(), Some(6));
/// # Ok::<(), twocycle_curves::ConstructError>(())
/// ```
#[derive(Debug)]
pub struct CurveDesign {
    kind: CurveKind,
    requirements: Requirements,
    /// The least size of the first curve's field.
    bits: u32,
    /// The search at that size. Those of larger sizes may follow, each for the case that all before it
    /// find nothing.
    sources: Vec<Source>,
    end: String,
}

impl CurveDesign {
    /// Refuses, as [`Failure::Invalid`], requirements that conflict or that no curve can meet.
    pub fn new(kind: CurveKind, requirements: &Requirements) -> Result<Self> {
        let (bits, sources, end) = source::sources(&kind, requirements)?;
        Ok(Self {
            kind,
            requirements: requirements.clone(),
            bits,
            sources,
            end,
        })
    }

    /// The results, in the order that `docs/chains.md` defines. Each is one curve, or for a chain the
    /// inner and the outer curve. They are found on all threads as the iterator is read.
    pub fn curves<'a>(
        &'a self,
        control: &Control<'a>,
    ) -> impl Iterator<Item = Result<Vec<DesignedCurve>>> + use<'a> {
        let control = *control;
        first_with_a_result(
            self.sources
                .iter()
                .map(move |source| self.accepted(source, control)),
        )
    }

    /// The work for the first `count` results.
    #[doc(hidden)]
    pub fn estimate(&self, count: u64) -> Estimate {
        let needed = count as f64 / self.requirements.share_of_curves(self.bits);
        self.requirements
            .estimate(self.sources[0].effort(needed), self.bits)
    }

    /// The error to report if [`curves`](Self::curves) has none. It says how far the search went.
    #[doc(hidden)]
    pub fn not_found(&self) -> ConstructError {
        let noun = if self.kind == CurveKind::Chain {
            ""
        } else {
            " curve"
        };
        Failure::NotFound.because(format_args!(
            "not found: no {}{noun} meets the request {}",
            self.kind, self.end
        ))
    }

    /// The provenance of the result at this position, counted from 1.
    #[doc(hidden)]
    pub fn provenance(&self, position: u32) -> Provenance {
        Provenance::new(
            Kind::Curves(self.kind.clone()),
            &self.requirements,
            position,
        )
    }

    fn accepted<'a>(
        &'a self,
        source: &'a Source,
        control: Control<'a>,
    ) -> impl Iterator<Item = Result<Vec<DesignedCurve>>> {
        // Only the work on twists is worth a thread for each curve.
        let size = self
            .requirements
            .twist_bits
            .map_or(1, |_| rayon::current_num_threads());
        let is_limited = self.kind.family().is_some();
        accepted(
            groups(source.curves(control), size),
            is_limited,
            move |curve| self.complete(curve, &control),
        )
    }

    /// The result that starts with this curve, if it meets the requirements.
    fn complete(
        &self,
        first: DesignedCurve,
        control: &Control,
    ) -> Result<Option<Vec<DesignedCurve>>> {
        let Some(parameter) = first.parameter().filter(|_| self.kind == CurveKind::Chain) else {
            return Ok(self.accepts(&first, control)?.then(|| vec![first]));
        };
        if !self.requirements.sbox_permutes(first.characteristic())
            || !self.accepts(&first, control)?
        {
            return Ok(None);
        }
        let prime = |member| {
            control
                .advance(0)
                .map(|()| DesignedCurve::outer(member, first.characteristic()))
                .transpose()
        };
        for outer in Member::outer(parameter)
            .filter_map(prime)
            .take(MAX_FAILURES)
        {
            let outer = outer?;
            if self.accepts(&outer, control)? {
                return Ok(Some(vec![first.clone(), outer]));
            }
        }
        Ok(None)
    }

    /// Whether a curve meets the requirements that its search does not know of.
    fn accepts(&self, curve: &DesignedCurve, control: &Control) -> Result<bool> {
        control.advance(0)?;
        let Requirements {
            security,
            twist_bits,
            ..
        } = self.requirements;
        let permutes = self.requirements.sbox_permutes(curve.subgroup());
        if !permutes || security.or(twist_bits).is_none() {
            return Ok(permutes);
        }
        let plan = curve.plan(&Planner::new())?;
        Ok(twist_bits.is_none_or(|bits| plan.twist_may_reach(bits))
            && self.requirements.is_met_by(plan.security()))
    }
}
