//! Ordinary elliptic curves by the complex multiplication (CM) method (Atkin and Morain, *Elliptic
//! curves and primality proving*, 1993, doi:10.1090/S0025-5718-1993-1199989-X).
//!
//! The endomorphisms of a curve of trace t over F_Q lie in Q(√D), where t² − 4Q = Dv². By Deuring's
//! theorems, some curve of that trace has as its j-invariant the reduction of j(τ), for a τ in that
//! field. The work grows with |D| and only slowly with Q, so the method reaches sizes that a random
//! search cannot.

mod build;
mod class_group;
mod complex;
mod cost;
mod discriminant;
mod error;
mod eta;
mod form;
mod inert;
mod invariant;
mod least_coefficient;
mod modular_equation;
mod primality;
mod progress;
mod real_polynomial;
mod sextic_twist;
#[cfg(test)]
mod tests;
mod tower;
mod volcano;

use rug::Integer;
use twocycle_algebra::cm_traces;
use twocycle_algebra::extension::sparse_modulus;
use twocycle_algebra::{FieldSize, WeilPolynomial};
use twocycle_arith::cornacchia::fundamental_discriminants;
use twocycle_arith::parallel;
use twocycle_arith::{Control, Prime};
use twocycle_verify::Curve;

pub(crate) use build::ClassFieldCache;
use build::CurveBuilder;
use cost::Cost;
use discriminant::field_discriminant;
pub use discriminant::small_discriminant;
pub(crate) use error::CmError;
pub(crate) use inert::{find_in_supersingular_polynomials, supersingular_j};
pub use least_coefficient::least_coefficients;
pub use primality::prove_prime;
use progress::ProgressCounter;
pub(crate) use sextic_twist::has_order;
pub(crate) use volcano::floor_of_volcano;

/// The largest |D| for which curves are built by complex multiplication.
pub const MAX_DISCRIMINANT: u64 = 2_000_000_000;

/// The largest |D| where j itself must be computed, as it must if it lies outside the prime field.
pub const MAX_EXTENSION_DISCRIMINANT: u64 = 10_000_000;

/// The most memory that a class field may be expected to take, in GB.
const MAX_GIGABYTES: u32 = 4;

/// All the ordinary classes over a field of odd characteristic that have the `stated` discriminant,
/// which may have either sign and need not be fundamental.
pub(crate) fn classes_with_discriminant(
    field: &FieldSize,
    stated: &Integer,
) -> Result<Vec<WeilPolynomial>, CmError> {
    if stated.is_zero() {
        return Ok(Vec::new());
    }
    // Cornacchia's algorithm takes any discriminant that fits a word.
    let discriminant = match field_discriminant(&stated.as_abs()) {
        Err(CmError::TooLarge(large)) if large.significant_bits() < 64 => large.to_i64_wrapping(),
        other => other?,
    };
    let traces = cm_traces::traces(discriminant, field.characteristic(), field.degree());
    let class = |trace| WeilPolynomial::elliptic(field.get(), trace);
    Ok(traces.into_iter().map(class).collect())
}

/// An isogeny class of ordinary elliptic curves whose discriminant is within the limit.
#[derive(Clone, Debug)]
pub(crate) struct CmClass {
    field: FieldSize,
    weil: WeilPolynomial,
    discriminant: i64,
    /// The degree of the least field that holds j.
    root_degree: u32,
    cost: Cost,
}

impl CmClass {
    /// Finds the discriminant of a class. One that is `stated` may have either sign, and need
    /// not be fundamental.
    pub(crate) fn new(
        field: &FieldSize,
        weil: &WeilPolynomial,
        stated: Option<&Integer>,
    ) -> Result<Self, CmError> {
        if weil.b.is_some()
            || !weil.is_ordinary()
            || !weil.has_weil_roots()
            || field.get().is_even()
        {
            return Err(CmError::Unsupported);
        }
        let discriminant = match stated {
            None => field_discriminant(&-weil.frobenius_discriminant())?,
            Some(stated) if !weil.has_cm_field(stated) => {
                return Err(CmError::WrongDiscriminant(stated.clone()));
            }
            Some(stated) => field_discriminant(&stated.as_abs()).map_err(|error| match error {
                CmError::Unfactored { .. } => CmError::TooLarge(-stated.clone().abs()),
                error => error,
            })?,
        };
        // j lies in F_(ℓ^e) for the least e that makes the e-th power of a prime above ℓ principal.
        let degree = field.degree();
        let root_degree = (1..degree)
            .filter(|&e| degree.is_multiple_of(e))
            .find(|&e| !cm_traces::traces(discriminant, field.characteristic(), e).is_empty())
            .unwrap_or(degree);
        if root_degree > 1 && discriminant.unsigned_abs() > MAX_EXTENSION_DISCRIMINANT {
            return Err(CmError::TooLargeForExtension(discriminant));
        }
        let cost = Cost::new(discriminant, field, root_degree);
        if cost.gigabytes > f64::from(MAX_GIGABYTES) {
            return Err(CmError::TooMuchMemory {
                discriminant,
                class_number: cost.class_number as u32,
                gigabytes: cost.gigabytes.ceil() as u32,
            });
        }
        Ok(Self {
            field: field.clone(),
            weil: weil.clone(),
            discriminant,
            root_degree,
            cost,
        })
    }

    /// The class of least |D| whose order `subgroup` divides, among the discriminants up to a bound
    /// B.
    ///
    /// Those discriminants give a few times √B traces. So a class is nearly always found for a
    /// small subgroup. For a large subgroup one is found only if the field was constructed for it,
    /// and D is then tiny. B shrinks as the field grows, which keeps an unsuccessful call short.
    pub(crate) fn with_subgroup(field: &FieldSize, subgroup: &Prime) -> Option<Self> {
        let (size, prime) = (field.get(), field.characteristic());
        let budget: u64 = match subgroup.significant_bits() {
            ..=14 => 1 << 36,
            _ => 1 << 30,
        };
        let bound = (budget / u64::from(size.significant_bits().max(256)).pow(2)).max(200);
        let wanted = Integer::from(size + 1u32).modulo(subgroup);
        // t ≡ Q + 1 makes Dv² ≡ (Q − 1)² modulo the subgroup, so D is a square unless Q ≡ 1.
        let needs_square = !size.is_congruent(Integer::ONE, subgroup);
        let class = |&discriminant: &i64| {
            let stated = Integer::from(discriminant);
            if size.is_even() || (needs_square && stated.kronecker(subgroup) < 0) {
                return None;
            }
            let mut traces = cm_traces::traces(discriminant, prime, field.degree()).into_iter();
            let trace = traces.find(|trace| trace.is_congruent(&wanted, subgroup))?;
            let weil = WeilPolynomial::elliptic(size, trace);
            Self::new(field, &weil, Some(&stated)).ok()
        };
        let mut discriminants = fundamental_discriminants(bound as u32);
        let blocks =
            std::iter::repeat_with(|| discriminants.by_ref().take(256).collect::<Vec<_>>());
        blocks
            .take_while(|block| !block.is_empty())
            .find_map(|block| parallel::find_map(&block, class))
    }

    /// The field and the isogeny class.
    pub(crate) fn isogeny_class(&self) -> (&FieldSize, &WeilPolynomial) {
        (&self.field, &self.weil)
    }

    /// The fundamental discriminant D.
    pub(crate) fn discriminant(&self) -> i64 {
        self.discriminant
    }

    /// The estimated seconds of one core that [`build`](Self::build) takes, the same on every
    /// machine.
    pub(crate) fn seconds(&self) -> f64 {
        self.cost.total()
    }

    /// The estimated peak memory of the class field.
    pub(crate) fn gigabytes(&self) -> f64 {
        self.cost.gigabytes
    }

    /// A curve of this class, which depends on the seed alone. Reports exactly `units` of progress.
    pub(crate) fn build(
        &self,
        subgroup: Option<&Prime>,
        seed: u64,
        cache: &mut ClassFieldCache,
        control: &Control,
        units: u64,
    ) -> Result<Curve, CmError> {
        let (progress, modulus) = (
            ProgressCounter::new(*control, units),
            sparse_modulus(&self.field),
        );
        let f = CurveBuilder::new(self, modulus.as_deref(), seed, progress.whole()).build(cache)?;
        progress.whole().advance(1.0)?;
        Ok(Curve::with_known_order(
            &self.field,
            modulus,
            f,
            self.weil.clone(),
            subgroup,
        ))
    }
}
