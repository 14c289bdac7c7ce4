//! Solves the generalised Pell equation X² − NY² = −8, for N = 3|D| ≡ 1 mod 8, by the continued
//! fraction of (1 + √N)/2.
//!
//! This is Lagrange's continued fraction method. For its use on MNT curves, see Karabina and Teske,
//! "On prime-order elliptic curves with embedding degrees k = 3, 4, and 6", 2008.
//!
//! For N > 25, Legendre's criterion shows that each solution in odd X and Y makes ((X + Y)/2)/Y a
//! convergent. So one expansion finds the solutions of every class, in increasing order. After i steps
//! the complete quotient is (P + √N)/Q, and the convergent has X² − NY² = (−1)^i·2Q. So the solutions
//! come at the odd i with Q = 4.
//!
//! Every step is the same few operations on integers below 2√N, so each SIMD lane expands one N, in
//! floats. Big integers are made only for the few N that have a solution, from the partial quotients.

use fearless_simd::prelude::*;
use rug::{Assign, Integer};
use twocycle_arith::Backend;
use twocycle_arith::lanes::{Float, Kernel};

use crate::tuning::EXPANDED_VECTORS;

/// An expansion ends once a lower bound on X is large enough. The bound is the first P/2 times the
/// product of the later complete quotients. It would overflow a float, so it is divided by 2 to this
/// power whenever it reaches that size, and these *scalings* are counted.
const SCALE_BITS: u32 = 48;

/// Each N with the X of every solution in odd positive X and Y with X < 2^`bits`, and perhaps a few
/// larger X. Each N must be 9 mod 24, above 25 and below 2^62, and they must rise.
///
/// A square N = 9m² is skipped. Its equation factors as (3mY − X)(3mY + X) = 8, which needs m = 1.
pub(super) fn solutions(numbers: &[u64], bits: u32, backend: Backend) -> Vec<(u64, Integer)> {
    assert!(numbers.is_sorted());
    let starts = &Vec::from_iter(numbers.iter().filter_map(|&n| Start::new(n)));
    backend.run(Expansions { starts, bits })
}

/// The state after the first step. That step is taken on words, since it needs N, which may not fit a
/// float. Each later Q follows from the two before it.
#[derive(Clone, Copy)]
struct Start {
    n: u64,
    /// ⌊√N⌋.
    root: u64,
    /// P, which is also X.
    p: u64,
    q: u64,
}

impl Start {
    fn new(n: u64) -> Option<Self> {
        assert!(
            n % 24 == 9 && (26..1 << 62).contains(&n),
            "the continued fraction does not solve the equation for N = {n}"
        );
        let nearest = ((n as i64 as f64).sqrt() + 0.5) as i64 as u64;
        let root = nearest - u64::from(nearest * nearest > n);
        let p = (root - 1) | 1;
        let q = (n - p * p) / 2;
        (root * root != n).then_some(Self { n, root, p, q })
    }
}

struct Expansions<'a> {
    starts: &'a [Start],
    bits: u32,
}

impl Kernel for Expansions<'_> {
    type Output = Vec<(u64, Integer)>;

    /// Takes single precision if 2√N fits it. On integers that fit, the steps are exact, and a rounded
    /// quotient has the right integer part.
    fn vector<S: Simd>(self, simd: S) -> Self::Output {
        match self.starts.last() {
            Some(last) if 2 * last.root + 2 >= 1 << f32::PRECISION => self.run::<S, S::f64s>(simd),
            _ => self.run::<S, S::f32s>(simd),
        }
    }
}

impl Expansions<'_> {
    fn run<S: Simd, V: SimdFloat<S, Element: Float>>(self, simd: S) -> Vec<(u64, Integer)> {
        let (mut found, mut quotients) = (Vec::new(), Vec::new());
        for starts in self.starts.chunks(EXPANDED_VECTORS * V::LEN) {
            let mut hits = simd.vectorize(
                #[inline(always)]
                || self.expand::<S, V>(simd, starts, &mut quotients),
            );
            hits.sort_unstable();
            for hits in hits.chunk_by(|a, b| a.0 == b.0) {
                let (index, mut done) = (hits[0].0, 0);
                let mut convergent = Convergent::new(starts[index].p, self.bits);
                for &(_, step) in hits {
                    let steps = quotients[index..].iter().step_by(EXPANDED_VECTORS * V::LEN);
                    for quotient in steps.take(step).skip(done) {
                        convergent.step(quotient.to_f64() as i64 as u64);
                    }
                    done = step;
                    convergent.settle();
                    found.push((starts[index].n, convergent.numerators[1].clone()));
                }
            }
        }
        found
    }

    /// Expands these N until each X is large enough. Returns the index of the N and the number of further
    /// steps for each solution, and leaves a row of partial quotients for each step.
    #[inline(always)]
    fn expand<S: Simd, V: SimdFloat<S, Element: Float>>(
        &self,
        simd: S,
        starts: &[Start],
        quotients: &mut Vec<V::Element>,
    ) -> Vec<(usize, usize)> {
        let splat = |x: f64| V::splat(simd, Float::from_f64(x));
        let (limit, shrink) = (
            (1u64 << SCALE_BITS) as f64,
            1.0 / (1u64 << SCALE_BITS) as f64,
        );
        // The spare bit covers the rounding of X. A spare lane repeats the last N, with no scalings left.
        let scalings = u64::from((self.bits + 1).div_ceil(SCALE_BITS));
        let mut columns = [[splat(2.0); EXPANDED_VECTORS]; 6];
        for index in 0..EXPANDED_VECTORS * V::LEN {
            let Start { root, p, q, .. } = starts[index.min(starts.len() - 1)];
            let first = [
                root,
                p,
                q,
                p / 2,
                if index < starts.len() { scalings } else { 0 },
            ];
            for i in 0..first.len() {
                columns[i][index / V::LEN][index % V::LEN] =
                    Float::from_f64(first[i] as i64 as f64);
            }
        }
        // `sizes` holds the scaled bounds on X, and `lefts` the scalings that are still to come.
        let [roots, ps, qs, sizes, lefts, last_qs] = &mut columns;
        let (mut hits, row) = (Vec::new(), EXPANDED_VECTORS * V::LEN);
        let (mut least_q, mut most_left, mut step) = (splat(0.0), splat(1.0), 0);
        while most_left.simd_gt(splat(0.0)).any_true() {
            if least_q.simd_le(splat(4.0)).any_true() {
                for i in 0..EXPANDED_VECTORS {
                    let is_hit = qs[i].simd_eq(splat(4.0)) & lefts[i].simd_gt(splat(0.0));
                    let mut lanes = is_hit.to_bitmask();
                    while lanes != 0 {
                        hits.push((i * V::LEN + lanes.trailing_zeros() as usize, step));
                        lanes &= lanes - 1;
                    }
                }
            }
            if quotients.len() == step * row {
                quotients.resize((step + 64) * row, Float::from_f64(0.0));
            }
            let quotients = &mut quotients[step * row..][..2 * row];
            (least_q, most_left, step) = (splat(limit), splat(0.0), step + 2);
            for i in 0..EXPANDED_VECTORS {
                let (mut p, mut q, mut last_q, mut size) = (ps[i], qs[i], last_qs[i], sizes[i]);
                for start in [i * V::LEN, row + i * V::LEN] {
                    let complete = (p + roots[i]) / q;
                    let partial = complete.floor();
                    let next_p = partial.mul_sub(q, p);
                    (p, q, last_q) = (next_p, partial.mul_add(p - next_p, last_q), q);
                    size *= complete;
                    partial.store_slice(&mut quotients[start..][..V::LEN]);
                }
                let is_large = size.simd_ge(splat(limit));
                sizes[i] = is_large.select(size * splat(shrink), size);
                lefts[i] = is_large.select(lefts[i] - splat(1.0), lefts[i]);
                (ps[i], qs[i], last_qs[i]) = (p, q, last_q);
                (least_q, most_left) = (least_q.min(q), most_left.max(lefts[i]));
            }
        }
        hits
    }
}

/// The X of two successive convergents, as big integers and a matrix of words that is yet to be applied.
struct Convergent {
    numerators: [Integer; 2],
    matrix: [[u64; 2]; 2],
    product: Integer,
}

impl Convergent {
    const IDENTITY: [[u64; 2]; 2] = [[1, 0], [0, 1]];

    /// After the first step, with room for an X of this size.
    fn new(first: u64, bits: u32) -> Self {
        let room = || Integer::with_capacity((bits + 4 * SCALE_BITS) as usize);
        Self {
            numerators: [room() + 2u32, room() + first],
            product: room(),
            matrix: Self::IDENTITY,
        }
    }

    #[inline]
    fn step(&mut self, quotient: u64) {
        // The last entry is the largest.
        if self.matrix[1][1].checked_mul(quotient + 1).is_none() {
            self.settle();
        }
        let [previous, last] = self.matrix;
        self.matrix = [last, [0, 1].map(|i| previous[i] + quotient * last[i])];
    }

    /// Applies the matrix.
    fn settle(&mut self) {
        let [[a, b], [c, d]] = std::mem::replace(&mut self.matrix, Self::IDENTITY);
        let [previous, last] = &mut self.numerators;
        self.product.assign(&*previous * c);
        *previous *= a;
        *previous += &*last * b;
        *last *= d;
        *last += &self.product;
    }
}
