//! The plan for one curve, and its execution.

use rug::Integer;
use twocycle_algebra::order_proof::{Confirmation, confirm};
use twocycle_algebra::{FieldSize, Shape, WeilPolynomial};
use twocycle_arith::{Control, Prime};
use twocycle_search::{Found, Search};
use twocycle_verify::{Curve, Security};

use super::error::Roughly;
use super::method::Construction;
use super::{ConstructError, Failure, Method, Obstacle, Planner};
use crate::cm::{ClassFieldCache, CmError, floor_of_volcano};
use crate::tuning::SECONDS_PER_UNIT;

/// The shape of a curve, how it will be built, and what that is expected to cost.
#[derive(Clone, Debug)]
pub struct CurvePlan {
    shape: Shape,
    subgroup: Option<Prime>,
    construction: Construction,
    /// The equation, where the caller has chosen one from the class.
    pub(super) equation: Option<Vec<Vec<Integer>>>,
    /// Whether the curve is to have at most one point of order 2.
    is_on_floor: bool,
    obstacles: Vec<Obstacle>,
    seed: u64,
    max_trials: u64,
}

impl Planner {
    pub(super) fn curve_plan(
        &self,
        shape: Shape,
        subgroup: Option<&Prime>,
        construction: Construction,
        obstacles: Vec<Obstacle>,
    ) -> CurvePlan {
        let (seed, max_trials) = (self.seed, self.max_trials);
        CurvePlan {
            shape,
            subgroup: subgroup.cloned(),
            construction,
            equation: None,
            is_on_floor: false,
            obstacles,
            seed,
            max_trials,
        }
    }
}

impl CurvePlan {
    /// Asks for a curve with at most one point of order 2. If 4 divides its order, it then has a
    /// complete Edwards form. The plan must be for complex multiplication over F_p, with p > 3.
    #[doc(hidden)]
    #[must_use]
    pub fn on_floor(mut self) -> Self {
        assert!(matches!(self.method(), Method::ComplexMultiplication(_)));
        self.is_on_floor = true;
        self
    }

    /// The genus and degree.
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// How the curve will be built.
    pub fn method(&self) -> Method {
        match &self.construction {
            Construction::Search(_) => Method::Search,
            Construction::ComplexMultiplication(class) => {
                Method::ComplexMultiplication(class.discriminant())
            }
            Construction::Supersingular(_) => Method::Supersingular,
        }
    }

    /// Why each smaller shape of an ordinary curve was passed over.
    pub fn obstacles(&self) -> &[Obstacle] {
        &self.obstacles
    }

    /// The mean number of trials, if the method is a search.
    pub fn expected_trials(&self) -> Option<u64> {
        match &self.construction {
            Construction::Search(search) => Some(search.trials().ceil() as u64),
            _ => None,
        }
    }

    /// A rough mean time in seconds, on one core with AVX-512. It is 0 for a supersingular curve.
    pub fn expected_seconds(&self) -> f64 {
        match &self.construction {
            Construction::Search(search) => search.seconds(),
            Construction::ComplexMultiplication(class) => class.seconds(),
            Construction::Supersingular(_) => 0.0,
        }
    }

    /// The memory that the limit on complex multiplication reckons with, if that is the method.
    #[doc(hidden)]
    pub fn expected_gigabytes(&self) -> Option<f64> {
        match &self.construction {
            Construction::ComplexMultiplication(class) => Some(class.gigabytes()),
            _ => None,
        }
    }

    /// The units of progress that construction is expected to report. In a search they are trials.
    pub fn expected_progress(&self) -> u64 {
        self.expected_trials()
            .unwrap_or((self.expected_seconds() / SECONDS_PER_UNIT) as u64)
    }

    /// The curve's security, unless its order is left to a random search. A supersingular elliptic
    /// curve is taken to have six automorphisms, so its own estimate may be up to a bit higher.
    pub fn security(&self) -> Option<Security> {
        let ((field, weil), automorphisms) = self.class()?;
        Some(Security::new(
            field,
            weil,
            self.subgroup.as_ref(),
            automorphisms,
        ))
    }

    /// Whether that security's `twist_bits` may be at least `bits`. It is quicker where it is not.
    #[doc(hidden)]
    pub fn twist_may_reach(&self, bits: u32) -> bool {
        self.class().is_some_and(|((field, weil), _)| {
            Security::twist_may_reach(field, weil, self.subgroup.as_ref(), bits)
        })
    }

    /// The field, the isogeny class and the number of automorphisms, unless they are left to a search.
    fn class(&self) -> Option<((&FieldSize, &WeilPolynomial), u32)> {
        Some(match &self.construction {
            Construction::Search(_) => return None,
            Construction::Supersingular(class) => (class.isogeny_class(), 6),
            Construction::ComplexMultiplication(class) => match class.discriminant() {
                -3 => (class.isogeny_class(), 6),
                -4 => (class.isogeny_class(), 4),
                _ => (class.isogeny_class(), 2),
            },
        })
    }

    /// Builds the curve, and has the verifier confirm its order.
    pub fn construct(&self, control: &Control) -> Result<Curve, ConstructError> {
        self.construct_from(0, &mut ClassFieldCache::default(), control, &|_| ())
            .map(Curve::with_least_generator)
    }

    /// Builds the curve, given that the first `start` trials fail. For `failed`, see
    /// [`Search::run`].
    pub(super) fn construct_from(
        &self,
        start: u64,
        cache: &mut ClassFieldCache,
        control: &Control,
        failed: &dyn Fn(u64),
    ) -> Result<Curve, ConstructError> {
        let (subgroup, seed) = (self.subgroup.as_ref(), self.seed);
        if let Some((f, ((field, weil), _))) = self.equation.as_ref().zip(self.class()) {
            return self.verified(Curve::with_known_order(
                field,
                None,
                f.clone(),
                weil.clone(),
                subgroup,
            ));
        }
        match &self.construction {
            // A search returns only a curve that it has counted, or that the verifier has
            // confirmed.
            Construction::Search(search) => {
                let found = search.run(seed, start..self.max_trials, control, failed)?;
                let Found { modulus, f, weil } = found.ok_or_else(|| self.not_found(search))?;
                Ok(Curve::with_known_order(
                    search.field(),
                    modulus,
                    f,
                    weil,
                    subgroup,
                ))
            }
            Construction::ComplexMultiplication(class) => {
                let built = class.build(subgroup, seed, cache, control, self.expected_progress());
                let curve = built.map_err(|error| match error {
                    CmError::Cancelled(cancelled) => cancelled.into(),
                    CmError::Failed(_) => Failure::Unverified.because(error),
                    error => Failure::NotFound.because(error),
                })?;
                self.verified(if self.is_on_floor {
                    floor_of_volcano(curve, control)?
                } else {
                    curve
                })
            }
            Construction::Supersingular(class) => {
                self.verified(class.build(subgroup, seed, control)?)
            }
        }
    }

    fn not_found(&self, search: &Search) -> ConstructError {
        Failure::NotFound.because(format_args!(
            "not found in {} trials, though a curve of {} exists and takes about {} on average; \
             try a larger budget or another seed",
            self.max_trials,
            self.shape,
            Roughly(search.trials()),
        ))
    }

    /// Returns `curve`, whose order comes from theory, if the verifier agrees with that order.
    pub(super) fn verified(&self, curve: Curve) -> Result<Curve, ConstructError> {
        let (order, subgroup) = (curve.order(), curve.subgroup());
        let agrees = subgroup.is_none_or(|subgroup| order.is_divisible(subgroup))
            && match confirm(curve.field(), curve.modulus(), curve.f(), &order, subgroup) {
                Confirmation::Proved(weil) | Confirmation::Probable(weil) => {
                    weil == *curve.weil_polynomial()
                }
                // Past the verifier's limit on the size of a group, the order rests on the random
                // points of the curve and of its twist by which complex multiplication chose it.
                Confirmation::Undecided => {
                    matches!(self.construction, Construction::ComplexMultiplication(_))
                }
                Confirmation::No => false,
            };
        match agrees {
            true => Ok(curve),
            false => Err(Failure::Unverified.because(format_args!(
                "the curve that was built failed verification of the order {order}, which is a bug \
                 in twocycle; please report it"
            ))),
        }
    }
}
