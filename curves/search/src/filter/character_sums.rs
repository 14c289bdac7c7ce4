//! The traces of whole families of genus-2 curves, as correlations of quadratic characters.
//!
//! With χ the quadratic character, the coefficient a of the Weil polynomial of y² = f(x) is
//! 1 + Σ χ(f(x)), for a monic sextic f. Let γ generate the units, and put Z(k) = χ(1 + γ^k). In each
//! family of [`with_root`](super::with_root) or [`rootless`](super::rootless), curve number j has
//!
//! a = 1 + sign·(−1)^j·(offset + Σ_i x_i·Z(i + j))
//!
//! for a sequence x of small integers. That is a correlation in j, and it is the same in prime and
//! extension fields. Since |a| is at most 4√Q, up to four families share each floating-point number
//! as its digits, and twice as many share each complex number.

use twocycle_algebra::field::{Field, Random, Ring, ZechField, split_mix};
use twocycle_arith::Backend;

use super::correlation::{Correlator, Workspace};
use super::families::{WantedTraces, trace_bound};
use super::vectorize::vectorize;
use crate::simd_field::ROUNDER;

/// The largest field, as bits. Its tables and one worker take most of the budget of memory.
pub(super) const MAX_FIELD_BITS: u32 = 24;

/// The standard deviation of a correlation's rounding error is about 2^−50 of the typical size of
/// its results. Keeping those below 2 to this power keeps it below 1/200.
const RESULT_BITS: u32 = 42;

/// The most digits in one number.
const MAX_DIGITS: u32 = 4;

/// How the sums of several families are packed into one floating-point number.
#[derive(Clone, Copy, Debug)]
pub(super) struct Packing {
    /// A strict bound on |a|.
    pub(super) bound: i32,
    /// The bits of one digit, at most 16.
    width: u32,
    pub(super) digits: u32,
}

impl Packing {
    pub(super) fn new(size: u32) -> Self {
        assert!(size >> MAX_FIELD_BITS == 0);
        let bound = trace_bound(size);
        let width = (2 * bound - 1).ilog2() + 1;
        let digits = (1 + (RESULT_BITS - (size.ilog2() + 1).div_ceil(2)) / width).min(MAX_DIGITS);
        Self {
            bound,
            width,
            digits,
        }
    }

    /// The families in one correlation. The first half of them are in its real part.
    pub(super) fn families(self) -> u32 {
        2 * self.digits
    }

    /// The number with these digits, which may be negative.
    #[inline]
    pub(super) fn pack(self, digit: impl Fn(u32) -> i32) -> i64 {
        (0..self.digits)
            .map(|i| i64::from(digit(i)) << (self.width * i))
            .sum()
    }
}

/// The constants in one family's formula for a.
#[derive(Clone, Copy)]
pub(super) struct Formula {
    pub(super) sign: i32,
    pub(super) offset: i32,
}

/// A random monic polynomial g with g(0) = 0, which several successive batches share.
pub(super) struct SharedPolynomial {
    seed: u64,
    draw: fn(&ZechField, Random) -> Vec<u32>,
    /// The number of the current g, if there is one yet.
    number: Option<u64>,
    pub(super) coefficients: Vec<u32>,
    /// g(γ^i).
    pub(super) values: Vec<u32>,
}

impl SharedPolynomial {
    pub(super) fn new(seed: u64, draw: fn(&ZechField, Random) -> Vec<u32>) -> Self {
        Self {
            seed,
            draw,
            number: None,
            coefficients: Vec::new(),
            values: Vec::new(),
        }
    }

    /// Moves to the g with this number, and says whether that is a change.
    pub(super) fn select(&mut self, field: &ZechField, number: u64) -> bool {
        if self.number.replace(number) == Some(number) {
            return false;
        }
        let g = (self.draw)(field, Random::new(split_mix(self.seed, number)));
        assert!(g[0] == field.zero() && g[g.len() - 1] == field.one());
        self.values.clear();
        self.values.extend(0..field.units());
        // Horner's rule goes through all x at each step, so that the look-ups overlap in time.
        for coefficient in g[1..g.len() - 1].iter().rev() {
            for (value, x) in self.values.iter_mut().zip(0..) {
                *value = field.mul(&field.add(value, coefficient), &x);
            }
        }
        self.coefficients = g;
        true
    }
}

/// What all the families of one search share.
pub(super) struct Tables {
    pub(super) field: ZechField,
    pub(super) packing: Packing,
    /// Z(k) + 1.
    pub(super) characters: Vec<u8>,
    correlator: Correlator,
    backend: Backend,
    degree: usize,
}

impl Tables {
    /// The bytes of the tables, and of each thread's families, for a field of this size.
    pub(super) fn bytes(size: u32) -> [u64; 2] {
        let transform = Correlator::bytes(size as usize - 1, size as usize - 1);
        [13, 9].map(|per_element| transform + per_element * u64::from(size))
    }

    pub(super) fn new(field: ZechField, backend: Backend) -> Self {
        let units = field.units() as usize;
        let characters: Vec<_> = (0..field.units())
            .map(|k| (field.character(field.add(&0, &k)) + 1) as u8)
            .collect();
        let kernel = |k: usize| f64::from(characters[if k < units { k } else { k - units }]) - 1.0;
        Self {
            packing: Packing::new(field.units() + 1),
            correlator: Correlator::new(backend, units, units, kernel),
            characters,
            degree: field.degree() as usize,
            field,
            backend,
        }
    }

    pub(super) fn workspace(&self) -> Workspace {
        self.correlator.workspace()
    }

    /// Appends the coordinates of these elements.
    #[inline]
    pub(super) fn append(&self, elements: [u32; 7], coordinates: &mut Vec<u64>) {
        let degree = self.degree;
        for element in elements {
            coordinates.extend(self.field.digits(element).take(degree));
        }
    }

    /// The family m of the curve with the number (Q − 1)·m + j, and γ^−j.
    #[inline]
    pub(super) fn member(&self, curve: u32) -> (usize, u32) {
        let units = self.field.units();
        let inverse = self.field.inverse(&(curve % units));
        ((curve / units) as usize, inverse.expect("γ^j is a unit"))
    }

    /// Visits the wanted curves of the families with these formulas, and returns the rounding error.
    /// `input` packs their terms x_i into a real and an imaginary part.
    pub(super) fn traces(
        &self,
        space: &mut Workspace,
        input: impl Fn(usize) -> [f64; 2],
        formulas: &[Formula],
        wanted: &WantedTraces,
        visit: &mut dyn FnMut(u32, i32),
    ) -> f64 {
        let packing @ Packing {
            bound,
            width,
            digits,
        } = self.packing;
        let sign =
            |family: u32, j: usize| formulas[family as usize].sign * (1 - 2 * (j % 2) as i32);
        // Adding a bias to the bits of a rounded sum makes each family's digit ±a + bound. There is
        // one for each parity of j, in the real and in the imaginary part. A digit that holds no
        // family becomes 0, which is never wanted.
        let biases = [0, 1].map(|j| {
            [0, digits].map(|first| {
                let bias = |i| bound + sign(first + i, j) + formulas[(first + i) as usize].offset;
                (packing.pack(bias) as u64).wrapping_sub(ROUNDER.to_bits())
            })
        });
        let units = self.field.units();
        let wanted: &[bool; 1 << 16] = wanted.table.first_chunk().expect("it has every digit");
        let source = &mut |start: usize, [re, im]: [&mut [f64]; 2]| {
            for ((re, im), i) in re.iter_mut().zip(im).zip(start..) {
                [*re, *im] = input(i);
            }
        };
        let scan = &mut |start: usize, [re, im]: [&[f64]; 2]| {
            vectorize(
                self.backend,
                #[inline(always)]
                || {
                    // Local copies stay in registers.
                    let (wanted, biases, width) = (wanted, biases, width);
                    let digit = move |number: u64, i: u32| {
                        (number >> (width * i) & ((1 << width) - 1)) as u16
                    };
                    for ((re, im), j) in re.iter().zip(im).zip(start..) {
                        let numbers = [(re, biases[j % 2][0]), (im, biases[j % 2][1])]
                            .map(|(sum, bias)| (sum + ROUNDER).to_bits().wrapping_add(bias));
                        // A bit for each family, so that there is only one branch to predict.
                        let mut hits = 0u32;
                        for bit in 0..2 * MAX_DIGITS {
                            let digit =
                                digit(numbers[(bit / MAX_DIGITS) as usize], bit % MAX_DIGITS);
                            hits |= u32::from(wanted[usize::from(digit)]) << bit;
                        }
                        while hits != 0 {
                            let bit = hits.trailing_zeros();
                            let (part, i) = (bit / MAX_DIGITS, bit % MAX_DIGITS);
                            let (family, digit) =
                                (part * digits + i, digit(numbers[part as usize], i));
                            let a = sign(family, j) * (i32::from(digit) - bound);
                            visit(family * units + j as u32, a);
                            hits &= hits - 1;
                        }
                    }
                },
            );
        };
        self.correlator.correlate(space, source, scan)
    }
}
