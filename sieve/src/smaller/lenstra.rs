//! The divisors of N in given residue classes modulo s, without factoring N (Lenstra, "Divisors in
//! residue classes", 1984, doi:10.1090/S0025-5718-1984-0726007-1). Each SIMD lane takes one class.
//!
//! Let N = d·d′ with d ≡ r, and so d′ ≡ r′ = N/r. Put d = r + xs and d′ = r′ + ys. Modulo s², that product
//! gives a congruence ax + y ≡ c modulo s. Euclid's algorithm on s and a turns it into others,
//! ax + by ≡ c, in which a falls, and b grows with alternating signs. Write τ = (ad + bd′)/s, which
//! each of them fixes modulo s, and P = N/s². Lenstra's lemma shows, for any θ > 0, that
//!
//! |τ| < θs at some step with b ≤ 0, or U − P/θ ≤ τ ≤ U = P/θ + θab at some step with b > 0.
//!
//! With θ just below L/2 and L² above 2N/s³, that leaves L values of τ at each step. For each, ad/s and
//! bd′/s are the roots of z² − τz + abP. Doubles show that nearly every root is too far from giving an
//! integer x or y, and the few others are solved exactly. The first and the last step only say that d or
//! d′ is below θs, so those few numbers are tried in another congruence.

use fearless_simd::prelude::*;
use rug::Integer;
use twocycle_arith::Backend;
use twocycle_arith::fermat::MAX_LANES;
use twocycle_arith::lanes::{FloatModulus, Kernel};
use twocycle_arith::sort::sort;

/// The modulus must be below this, so that products modulo it are exact in doubles.
pub(super) const MAX_MODULUS: u64 = 1 << 50;

/// With S = 2Ls, each τ that matters is at most S in size, and has an error below 6εS for ε = 2^−53. The
/// discriminant Δ then has an error below 20εS², and this many times εS² are added to keep it positive.
const MARGIN: f64 = 32.0;

/// Each root then has an error below 40εS²/√Δ. This many times εS²/√Δ are allowed.
const TOLERANCE: f64 = 64.0;

/// The residue classes modulo s = qw that combine each of some units modulo q with each of some modulo w.
/// Each unit comes with its inverse.
pub(super) struct Classes<'a> {
    /// q and w, which are coprime.
    pub(super) moduli: [u64; 2],
    /// 1/q modulo w.
    pub(super) inverse: u64,
    pub(super) units: [&'a [[u64; 2]]; 2],
}

/// The divisors of `number` in these classes, each with its cofactor, and perhaps some other divisors.
/// The number must be prime to the modulus. The work grows with √(N/s³) once that is above 1.
pub(super) fn divisors(number: &Integer, classes: &Classes, backend: Backend) -> Vec<Integer> {
    let modulus = classes.moduli[0] * classes.moduli[1];
    assert!(modulus < MAX_MODULUS);
    let mut found = Vec::new();
    for hit in backend.run(Search { number, classes }) {
        let [a, b, c, turns, r, r_prime] = hit.map(|value| value as i64);
        let sum = (Integer::from(turns) * modulus + c) * modulus
            + (i128::from(a) * i128::from(r) + i128::from(b) * i128::from(r_prime));
        let discriminant = sum.clone().square() - Integer::from(number * a) * (4 * b);
        if discriminant.is_perfect_square() {
            let (root, coefficient) = (discriminant.sqrt(), if a >= b.abs() { a } else { b });
            let roots = [sum.clone() + &root, sum - root].map(|twice| twice / (2 * coefficient));
            for divisor in roots
                .into_iter()
                .filter(|d| *d > 0 && number.is_divisible(d))
            {
                found.extend([Integer::from(number / &divisor), divisor]);
            }
        }
    }
    sort(&mut found);
    found.dedup();
    found
}

struct Search<'a> {
    number: &'a Integer,
    classes: &'a Classes<'a>,
}

/// A value of τ that may give a divisor: a, b and c, then the t with ax + by = c + ts, and r and r′.
type Hit = [f64; 6];

impl Kernel for Search<'_> {
    type Output = Vec<Hit>;

    fn vector<S: Simd>(self, simd: S) -> Vec<Hit> {
        let Classes {
            moduli: [q, w],
            inverse,
            units: [of_q, of_w],
        } = *self.classes;
        let (high, low) = self.number.clone().div_rem((q * w).into());
        let reciprocal = low
            .clone()
            .invert(&(q * w).into())
            .expect("N is prime to s");
        let [low, high, reciprocal] = [low, high % (q * w), reciprocal].map(|digit| digit.to_f64());
        let (size, idempotent) = ((q * w) as f64, (q * inverse) as f64);
        let (euclid, mut hits) = (Euclid::new(self.number.to_f64(), size), Vec::new());
        // The units of a class in each lane. The last vector is filled up with earlier classes.
        let mut units = [[1.0; MAX_LANES]; 4];
        let all = of_q
            .iter()
            .flat_map(|a| of_w.iter().map(move |b| [a[0], b[0], a[1], b[1]]));
        for (index, class) in all.enumerate() {
            let lane = index % S::f64s::LEN;
            (units.iter_mut().zip(class))
                .for_each(|(units, unit)| units[lane] = unit as i64 as f64);
            if lane + 1 < S::f64s::LEN && index + 1 < of_q.len() * of_w.len() {
                continue;
            }
            simd.vectorize(
                #[inline(always)]
                || {
                    let splat = |x: f64| S::f64s::splat(simd, x);
                    let load = |i: usize| S::f64s::from_slice(simd, &units[i][..S::f64s::LEN]);
                    let s = FloatModulus::new(simd, splat(size));
                    // The Chinese remainder theorem gives r and its inverse.
                    let r = s.mul_add(load(1) - load(0), splat(idempotent), load(0));
                    let inverse = s.mul_add(load(3) - load(2), splat(idempotent), load(2));
                    // xr′ + yr ≡ (N − rr′)/s, which is the second digit of N less the carry of rr′.
                    let r_prime = s.mul(splat(low), inverse);
                    let sum = splat(high) - ((r * r_prime - low) / size).round_ties_even();
                    let mirrored = s.mul(r, splat(reciprocal));
                    let [a, c] = [s.mul(r_prime, inverse), s.mul(sum, inverse)];
                    euclid.test_small(simd, [a, c], [r, r_prime], &mut hits);
                    euclid.test_small(
                        simd,
                        [s.mul(r, mirrored), s.mul(sum, mirrored)],
                        [r_prime, r],
                        &mut hits,
                    );
                    let a = a.simd_lt(0.0).select(a + size, a);
                    euclid.run(simd, [a, splat(1.0), c], [r, r_prime], &mut hits);
                },
            );
        }
        hits
    }
}

/// The constants of the method for one N and s.
#[derive(Clone, Copy)]
struct Euclid {
    /// s.
    modulus: f64,
    /// P.
    product: f64,
    /// L.
    values: u32,
}

impl Euclid {
    fn new(number: f64, modulus: f64) -> Self {
        let product = number / modulus / modulus;
        Self {
            modulus,
            product,
            values: (2.02 * product / modulus).sqrt() as u32 + 1,
        }
    }

    /// Tests each d below Ls/2. Its y, which follows from dd′ = N, must satisfy ax + y ≡ c.
    #[inline(always)]
    fn test_small<S: Simd>(
        self,
        simd: S,
        [a, c]: [S::f64s; 2],
        [r, r_prime]: [S::f64s; 2],
        hits: &mut Vec<Hit>,
    ) {
        let (size, splat) = (self.modulus, |x: f64| S::f64s::splat(simd, x));
        let mut x = r.simd_lt(0.0).select(splat(1.0), splat(0.0));
        for _ in 0..self.values.div_ceil(2) {
            let cofactor = splat(self.product * size) / x.mul_add_precise(splat(size), r);
            let turns = (a.mul_add(x, cofactor) - c - r_prime * (1.0 / size)) * (1.0 / size);
            let error = (cofactor * (1.0 / size) + x + 2.0) * (TOLERANCE * f64::EPSILON / 2.0);
            let is_near = (turns - turns.round_ties_even()).abs().simd_le(error);
            record::<S>(
                hits,
                is_near,
                [splat(size), splat(0.0), splat(0.0), x, r, r_prime],
            );
            x += 1.0;
        }
    }

    /// Tests every congruence from `first` on but the last. Once a lane's a is 0, it divides by 0, and
    /// from then on fails every comparison.
    #[inline(always)]
    fn run<S: Simd>(
        self,
        simd: S,
        first: [S::f64s; 3],
        residues: [S::f64s; 2],
        hits: &mut Vec<Hit>,
    ) {
        let (zero, size) = (
            S::f64s::splat(simd, 0.0),
            S::f64s::splat(simd, self.modulus),
        );
        let (s, span) = (
            FloatModulus::new(simd, size),
            f64::from(self.values) * self.modulus,
        );
        // Each range of τ lies within 0.499·Ls of its centre, which leaves room for rounding.
        let theta = 0.499 * f64::from(self.values);
        let offset = self.product / theta - 0.496 * span;
        let (mut last, mut congruence, mut is_positive) = ([size, zero, zero], first, true);
        while congruence[0].simd_gt(0.0).any_true() {
            let ([a, b, c], [last_a, last_b, last_c]) = (congruence, last);
            // Where b > 0, a stays positive, so that the last congruence has b < 0.
            let quotient = -((last_a - f64::from(!is_positive)) / a).floor();
            last = congruence;
            congruence = [
                quotient.mul_add_precise(a, last_a),
                quotient.mul_add_precise(b, last_b),
                s.mul_add(quotient, c, last_c),
            ];
            let centre = if is_positive {
                a * b * theta + offset
            } else {
                zero
            };
            self.test(
                simd,
                last,
                centre - (span - self.modulus) / 2.0,
                residues,
                hits,
            );
            is_positive = !is_positive;
        }
    }

    /// Tests the L values of τ from the one nearest `least` on. Of the two unknowns, that with the larger
    /// coefficient has the smaller error.
    #[inline(always)]
    fn test<S: Simd>(
        self,
        simd: S,
        [a, b, c]: [S::f64s; 3],
        least: S::f64s,
        [r, r_prime]: [S::f64s; 2],
        hits: &mut Vec<Hit>,
    ) {
        let (size, splat) = (self.modulus, |x: f64| S::f64s::splat(simd, x));
        let bound = 2.0 * f64::from(self.values) * size;
        let error = f64::EPSILON / 2.0 * bound * bound;
        let (alpha, beta) = (r * (1.0 / size), r_prime * (1.0 / size));
        let base = a.mul_add(alpha, b.mul_add(beta, c));
        let is_first = a.simd_ge(b.abs());
        let (coefficient, shift) = (is_first.select(a, b), is_first.select(alpha, beta));
        let half_inverse = splat(0.5) / coefficient;
        let constant = (a * b).mul_add(splat(-4.0 * self.product), splat(MARGIN * error));
        let mut turns = ((least - base) * (1.0 / size)).round_ties_even();
        for _ in 0..self.values {
            let tau = turns.mul_add(splat(size), base);
            let root = tau.mul_add(tau, constant).sqrt();
            let (high, low) = (tau + root, tau - root);
            let (high, low) = (
                high.mul_sub(half_inverse, shift),
                low.mul_sub(half_inverse, shift),
            );
            let (high, low) = (high - high.round_ties_even(), low - low.round_ties_even());
            let distance = high.abs().min(low.abs()) * coefficient.abs();
            let is_near = (distance * root).simd_le(TOLERANCE * error) & a.simd_gt(0.0);
            record::<S>(hits, is_near, [a, b, c, turns, r, r_prime]);
            turns += 1.0;
        }
    }
}

/// Notes the hit of each of these lanes.
#[inline(always)]
fn record<S: Simd>(hits: &mut Vec<Hit>, lanes: S::mask64s, hit: [S::f64s; 6]) {
    #[cold]
    fn push(hits: &mut Vec<Hit>, lanes: u64, columns: &[[f64; MAX_LANES]; 6]) {
        let lanes = (0..MAX_LANES).filter(|lane| lanes >> lane & 1 == 1);
        hits.extend(lanes.map(|lane| columns.map(|column| column[lane])));
    }
    if lanes.any_true() {
        let mut columns = [[0.0; MAX_LANES]; 6];
        for i in 0..hit.len() {
            hit[i].store_slice(&mut columns[i][..S::f64s::LEN]);
        }
        push(hits, lanes.to_bitmask(), &columns);
    }
}
