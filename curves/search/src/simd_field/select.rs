//! Chooses the representation of a field: the narrowest floats that are exact, or failing that
//! machine words, or failing that big integers. All give the same results.

use fearless_simd::Simd;
use rug::Integer;
use twocycle_algebra::extension::Extension;
use twocycle_algebra::field::BigField;
use twocycle_algebra::{FieldSize, MAX_DEGREE};
use twocycle_arith::Backend;
use twocycle_arith::lanes::Kernel;

use super::error_bound::ErrorBound;
use super::float::Floats;
use super::interleaved::Interleaved;
use super::packed::Packed;
use super::residues::{Residues, Word};
use super::words::Words;
use super::{Reference, SimdField};

/// The largest degree that runs on vectors.
const MAX_PACKED: usize = 24;

/// A computation that can run on any [`SimdField`].
pub(crate) trait Job {
    type Output;

    fn run<L: SimdField<Element: Send> + Send + 'static>(self, field: L) -> Self::Output;
}

/// A float type, and whether products are lazy or split. See [`Floats`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Precision {
    SingleLazy,
    SingleSplit,
    DoubleLazy,
    DoubleSplit,
}

impl Precision {
    /// Those that are compiled for this degree, the fastest first.
    fn candidates(degree: usize) -> &'static [Self] {
        match degree {
            1 => &[Self::SingleSplit, Self::DoubleLazy, Self::DoubleSplit],
            2 => &[Self::SingleLazy, Self::DoubleLazy, Self::DoubleSplit],
            3..=8 => &[Self::SingleLazy, Self::DoubleLazy],
            9..=MAX_PACKED => &[Self::SingleLazy],
            _ => &[],
        }
    }

    fn bound(self, characteristic: u64) -> ErrorBound {
        let bits = match self {
            Self::SingleLazy | Self::SingleSplit => f32::MANTISSA_DIGITS,
            Self::DoubleLazy | Self::DoubleSplit => f64::MANTISSA_DIGITS,
        };
        ErrorBound::new(
            characteristic,
            bits,
            matches!(self, Self::SingleLazy | Self::DoubleLazy),
        )
    }
}

/// A field, and the floats in which a search of it is exact.
#[derive(Clone, Debug)]
pub(crate) struct Arithmetic {
    size: FieldSize,
    modulus: Option<Vec<Integer>>,
    /// ℓ and the coordinates of x^n, if ℓ fits a word.
    words: Option<(u64, Vec<u64>)>,
    precision: Option<Precision>,
}

impl Arithmetic {
    /// Chooses the floats for a field. `is_exact` runs the formulas of the search on
    /// [`ErrorBound`]s, and says whether all the bounds stay finite.
    pub(crate) fn new(
        size: &FieldSize,
        modulus: Option<Vec<Integer>>,
        is_exact: impl Job<Output = bool> + Copy,
    ) -> Self {
        let (prime, degree) = (size.characteristic().get(), size.degree() as usize);
        let negated = |c: &Integer| Integer::from(-c).modulo(prime).to_u64_wrapping();
        let fold = modulus
            .as_ref()
            .map_or(vec![0], |m| m[..degree].iter().map(negated).collect());
        let words = prime.to_u64().map(|prime| (prime, fold));
        let precision = words.as_ref().and_then(|(prime, fold)| {
            let fits = |precision: &Precision| {
                let bound = precision.bound(*prime);
                // The capacities 1 and 2 have their own formulas for a product. All others share one.
                match degree {
                    1 => is_exact.run(Packed::<_, 1>::new(bound, fold)),
                    2 => is_exact.run(Packed::<_, 2>::new(bound, fold)),
                    _ => is_exact.run(Packed::<_, MAX_PACKED>::new(bound, fold)),
                }
            };
            Precision::candidates(degree).iter().copied().find(fits)
        });
        Self {
            size: size.clone(),
            modulus,
            words,
            precision,
        }
    }

    /// The polynomial that defines an extension field.
    pub(crate) fn modulus(&self) -> Option<&[Integer]> {
        self.modulus.as_deref()
    }

    /// Runs `job` on the fastest representation that `backend` has for this field.
    pub(crate) fn run<J: Job>(&self, backend: Backend, job: J) -> J::Output {
        match &self.words {
            Some((prime, fold)) => backend.run(OnWords {
                prime: *prime,
                fold,
                precision: self.precision,
                job,
            }),
            None => job.run(self.reference()),
        }
    }

    /// The field on big integers.
    pub(crate) fn reference(&self) -> Reference<Extension<BigField>> {
        let prime = self.size.characteristic();
        Reference(Extension::on_integers(prime, self.modulus()))
    }
}

/// A job over a field whose characteristic fits a word.
struct OnWords<'a, J> {
    prime: u64,
    fold: &'a [u64],
    precision: Option<Precision>,
    job: J,
}

impl<J: Job> OnWords<'_, J> {
    fn pack<const CAPACITY: usize>(
        self,
        residues: impl Residues<Value: Send> + Send + 'static,
    ) -> J::Output {
        self.job
            .run(Packed::<_, CAPACITY>::new(residues, self.fold))
    }
}

/// Each match arm compiles another copy of the inner loop, so only the capacities that searches
/// commonly need have their own.
impl<J: Job> Kernel for OnWords<'_, J> {
    type Output = J::Output;

    fn scalar(self) -> J::Output {
        let word = Word::new(self.prime);
        match self.fold.len() {
            1 => self.pack::<1>(Interleaved(word)),
            2 => self.pack::<2>(word),
            3..=MAX_PACKED => self.pack::<MAX_PACKED>(word),
            _ => self.pack::<{ MAX_DEGREE as usize }>(word),
        }
    }

    fn vector<S: Simd>(self, simd: S) -> J::Output {
        let prime = self.prime;
        let single_split = || Floats::<S, S::f32s, false>::new(simd, prime);
        let single_lazy = || Floats::<S, S::f32s, true>::new(simd, prime);
        let double_split = || Floats::<S, S::f64s, false>::new(simd, prime);
        let double_lazy = || Floats::<S, S::f64s, true>::new(simd, prime);
        let Some(precision) = self.precision else {
            return match (Words::new(simd, prime), self.fold.len()) {
                (Some(words), 1) => self.pack::<1>(Interleaved(words)),
                (Some(words), 2) => self.pack::<2>(words),
                _ => self.scalar(),
            };
        };
        match (precision, self.fold.len()) {
            (Precision::SingleSplit, _) => self.pack::<1>(Interleaved(single_split())),
            (Precision::SingleLazy, 2) => self.pack::<2>(Interleaved(single_lazy())),
            (Precision::SingleLazy, 3) => self.pack::<3>(single_lazy()),
            (Precision::SingleLazy, 4) => self.pack::<4>(single_lazy()),
            (Precision::SingleLazy, ..=6) => self.pack::<6>(single_lazy()),
            (Precision::SingleLazy, ..=8) => self.pack::<8>(single_lazy()),
            (Precision::SingleLazy, ..=12) => self.pack::<12>(single_lazy()),
            (Precision::SingleLazy, _) => self.pack::<MAX_PACKED>(single_lazy()),
            (Precision::DoubleLazy, 1) => self.pack::<1>(Interleaved(double_lazy())),
            (Precision::DoubleLazy, 2) => self.pack::<2>(Interleaved(double_lazy())),
            (Precision::DoubleLazy, 3) => self.pack::<3>(double_lazy()),
            (Precision::DoubleLazy, 4) => self.pack::<4>(double_lazy()),
            (Precision::DoubleLazy, _) => self.pack::<8>(double_lazy()),
            (Precision::DoubleSplit, 1) => self.pack::<1>(Interleaved(double_split())),
            (Precision::DoubleSplit, _) => self.pack::<2>(Interleaved(double_split())),
        }
    }
}
