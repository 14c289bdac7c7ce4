//! Class invariants: numbers that generate the Hilbert class field, as j(τ) does, but have smaller
//! height.
//!
//! We use the double eta quotients w = (η(τ/p₁)η(τ/p₂) / η(τ)η(τ/p₁p₂))^s of Enge and Schertz,
//! *Constructing elliptic curves over finite fields using double eta-quotients* (2004). They
//! require only that neither prime be inert, so they also cover D ≡ 5 mod 8 and 3 | D, where
//! Weber's functions fail. Their logarithmic height is up to 28 times smaller than that of j.

use std::f64::consts::PI;

use twocycle_arith::Cancelled;
use twocycle_arith::parallel;
use twocycle_arith::primes::SMALL_PRIMES;
use twocycle_arith::words::kronecker;

use super::class_group::ClassGroup;
use super::complex::Complex;
use super::eta::{EtaEvaluator, Reduction, decay};
use super::form::QuadraticForm;
use super::progress::Stage;

/// A modular function whose values at the classes are conjugate algebraic integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Invariant {
    J,
    DoubleEta(DoubleEta),
}

/// The double eta quotient of two distinct odd primes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct DoubleEta {
    pub(super) primes: [usize; 2],
}

impl DoubleEta {
    /// The quotients of small level that are class invariants for this discriminant. Two
    /// ramified primes are left out, since they would give each value twice.
    pub(super) fn all(discriminant: i64) -> Vec<Self> {
        let symbols = SMALL_PRIMES[1..22]
            .iter()
            .map(|&p| (p as usize, kronecker(discriminant, p)));
        let usable: Vec<_> = symbols.filter(|&(_, symbol)| symbol >= 0).collect();
        let pairs = usable
            .iter()
            .enumerate()
            .flat_map(|(i, large)| usable[..i].iter().map(move |small| (small, large)));
        pairs
            .filter(|(small, large)| small.1 + large.1 > 0)
            .map(|(small, large)| Self {
                primes: [small.0, large.0],
            })
            .collect()
    }

    /// N = p₁p₂.
    pub(super) fn level(self) -> usize {
        self.primes[0] * self.primes[1]
    }

    /// s, the least power that is a function for Γ⁰(N).
    pub(super) fn exponent(self) -> usize {
        24 * self.pole() / ((self.primes[0] - 1) * (self.primes[1] - 1))
    }

    /// The order m of the pole in w = q^(−m/N) + …. It is s(p₁ − 1)(p₂ − 1)/24.
    pub(super) fn pole(self) -> usize {
        let totient = (self.primes[0] - 1) * (self.primes[1] - 1);
        let thirds = if totient.is_multiple_of(3) {
            totient / 3
        } else {
            totient
        };
        thirds >> thirds.trailing_zeros().min(3)
    }

    /// The ratio of the heights of w and j: that of their degrees on the modular curve.
    pub(super) fn relative_height(self) -> f64 {
        (2 * self.pole()) as f64 / ((self.primes[0] + 1) * (self.primes[1] + 1)) as f64
    }

    /// The points τ/p₁, τ/p₂, τ and τ/N, reduced, for a form whose c is a multiple of N.
    fn points(self, form: QuadraticForm) -> [Reduction; 4] {
        assert!(form.c % self.level() as i64 == 0);
        [self.primes[0], self.primes[1], 1, self.level()].map(|n| {
            let (a, c) = (form.a * n as i64, form.c / n as i64);
            Reduction::new(QuadraticForm { a, c, ..form })
        })
    }
}

/// An invariant at every class, in the order of the class group's list.
pub(super) struct Conjugates<'a> {
    invariant: Invariant,
    group: &'a ClassGroup,
    /// The form of each class at which the function is taken.
    forms: Vec<QuadraticForm>,
    /// The index of each value's complex conjugate.
    pub(super) conjugate_indices: Vec<usize>,
}

impl<'a> Conjugates<'a> {
    pub(super) fn new(invariant: Invariant, group: &'a ClassGroup) -> Self {
        let discriminant = group.forms[0].discriminant();
        let (level, forms) = match invariant {
            Invariant::J => (1, group.forms.clone()),
            Invariant::DoubleEta(quotient) => {
                let level = quotient.level() as i64;
                let residue = (0..2 * level).find(|b| (b * b - discriminant) % (4 * level) == 0);
                let residue = residue.expect("neither prime of the level is inert");
                (
                    level,
                    group
                        .forms
                        .iter()
                        .map(|form| form.at_level(level, residue))
                        .collect(),
                )
            }
        };
        // The function takes conjugate values at τ and N/τ̄.
        let partner = |form: &QuadraticForm| {
            group.position(QuadraticForm::new(form.c / level, form.b, discriminant))
        };
        let conjugate_indices = forms.iter().map(partner).collect();
        Self {
            invariant,
            group,
            forms,
            conjugate_indices,
        }
    }

    /// An upper bound on log₂ of each value's modulus.
    pub(super) fn sizes(&self) -> Vec<f64> {
        let size = |&form: &QuadraticForm| match self.invariant {
            // |j − 1/q| < 2115 on the fundamental domain.
            Invariant::J => decay(form) + (1.0 + 2115.0 * (-decay(form)).exp2()).log2(),
            // |η|⁴·Im τ is invariant, and Euler's product is within 0.007 bits of 1.
            Invariant::DoubleEta(quotient) => {
                let [a, b, c, d] = quotient.points(form).map(|point| {
                    -decay(point.reduced) / 24.0 - (point.reduced.a as f64).log2() / 4.0
                });
                (a + b - c - d + 0.03) * quotient.exponent() as f64
            }
        };
        self.forms.iter().map(size).collect()
    }

    /// The values, with a relative error of at most about 2^24 units of the last place.
    pub(super) fn values(&self, precision: u32, stage: &Stage) -> Result<Vec<Complex>, Cancelled> {
        let evaluator = EtaEvaluator::new(self.forms[0].discriminant(), precision);
        let Invariant::DoubleEta(quotient) = self.invariant else {
            return by_pairs(&self.conjugate_indices, stage, &|i| {
                evaluator.j(self.forms[i])
            });
        };
        // The four points of a quotient have the same discriminant, so one table of η serves all.
        let inverses = Self::new(Invariant::J, self.group).conjugate_indices;
        let etas = by_pairs(&inverses, &stage.part(0.7), &|i| {
            evaluator.eta(self.group.forms[i])
        })?;
        let root_of_unity = |k| Complex::one(precision).inverse_root(24, f64::from(k) * PI / 12.0);
        let roots_of_unity = Vec::from_iter((0..24).map(root_of_unity));
        by_pairs(&self.conjugate_indices, &stage.part(0.3), &|i| {
            let points = quotient.points(self.forms[i]);
            let ratio = |[a, b, c, d]: [&Complex; 4]| (a * b).over(&(c * d));
            let factors = points
                .each_ref()
                .map(|point| evaluator.embed(point.automorphy));
            let factor = ratio(factors.each_ref());
            let root_angle = -factor.to_polar().1 / 2.0;
            let angle =
                points[0].angle + points[1].angle - points[2].angle - points[3].angle - root_angle;
            let turn = ((angle * 12.0 / PI).round() as i64).rem_euclid(24) as usize;
            let reduced = ratio(points.map(|point| &etas[self.group.position(point.reduced)]));
            let value = &(&reduced * &factor.inverse_root(2, root_angle)) * &roots_of_unity[turn];
            value.pow(quotient.exponent() as u64)
        })
    }
}

/// Evaluates one value of each complex-conjugate pair, and conjugates it to get the other.
fn by_pairs(
    conjugate_indices: &[usize],
    stage: &Stage,
    evaluate: &(dyn Fn(usize) -> Complex + Sync),
) -> Result<Vec<Complex>, Cancelled> {
    let share = 2.0 / conjugate_indices.len() as f64;
    let indices = Vec::from_iter(0..conjugate_indices.len());
    let mut values = parallel::try_map(&indices, |&i| match i <= conjugate_indices[i] {
        // The clone drops the spare capacity of a product, which was twice as long before it was truncated.
        true => stage.advance(share).map(|()| evaluate(i).clone()),
        false => Ok(Complex::default()),
    })?;
    for (i, &partner) in conjugate_indices
        .iter()
        .enumerate()
        .filter(|&(i, &partner)| i > partner)
    {
        values[i] = values[partner].clone().conjugate();
    }
    Ok(values)
}
