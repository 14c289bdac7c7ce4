//! The Weil polynomials of all curves y² + hy = f over a tiny field, by counting points.
//!
//! In genus g, h has g + 2 coefficients and f has 2g + 3; the last of each gives the points at
//! infinity.

use std::collections::BTreeSet;

use crate::tables::Tables;

/// The coefficients (a, b) of each class, with b = Q in genus 1.
pub(crate) fn census(ell: usize, degree: u32, genus: usize) -> BTreeSet<(i64, i64)> {
    let field = &Tables::new(ell, degree);
    let everything: Vec<_> = (0..field.sum.len()).collect();
    let counters = [&field.base, &everything].map(|points| Counter::new(field, points));
    let q = field.base.len() as i64;
    let mut classes = BTreeSet::new();
    for (h, f) in models(field, genus) {
        let [first, second] = counters.each_ref().map(|counter| counter.count(&h, &f));
        let a = first - q - 1;
        let b = (second - q * q - 1 + a * a) / 2;
        if !classes.contains(&(a, b)) && is_smooth(field, &h, &f) {
            classes.extend([(a, b), (-a, b)]);
        }
    }
    classes
}

/// Counts the points with coordinates in one field.
struct Counter<'a> {
    field: &'a Tables,
    points: &'a [usize],
    /// The number of solutions of y² + hy = f, by h and f.
    solutions: Vec<Vec<i64>>,
}

impl<'a> Counter<'a> {
    fn new(field: &'a Tables, points: &'a [usize]) -> Self {
        let mut solutions = vec![vec![0; field.sum.len()]; field.sum.len()];
        for &h in points {
            for &y in points {
                solutions[h][field.evaluate(&[0, h, 1], y)] += 1;
            }
        }
        Self {
            field,
            points,
            solutions,
        }
    }

    fn count(&self, h: &[usize], f: &[usize]) -> i64 {
        let at = |&x| self.solutions[self.field.evaluate(h, x)][self.field.evaluate(f, x)];
        let at_infinity = self.solutions[*h.last().unwrap_or(&0)][f[f.len() - 1]];
        self.points.iter().map(at).sum::<i64>() + at_infinity
    }
}

type Model = (Vec<usize>, Vec<usize>);

/// Models (h, f) of every curve, up to isomorphism and quadratic twist.
fn models(field: &Tables, genus: usize) -> Box<dyn Iterator<Item = Model> + '_> {
    let monic = move |degree: usize, length: usize| {
        field.polynomials(degree).map(move |mut f| {
            f.push(1);
            f.resize(length, 0);
            f
        })
    };
    if field.ell > 2 {
        // Where ℓ does not divide the degree, a shift of x clears the second coefficient.
        let of_degree = move |d: usize| {
            monic(d, 2 * genus + 3).filter(move |f| d.is_multiple_of(field.ell) || f[d - 1] == 0)
        };
        let all = (2 * genus + 1..=2 * genus + 2).flat_map(of_degree);
        return Box::new(all.map(|f| (vec![], f)));
    }
    // Up to a change of x, a form of degree 2 or 3 is known by how it factors.
    let mut patterns = BTreeSet::new();
    let forms = (0..=genus + 1).flat_map(|d| monic(d, genus + 2).map(move |h| (d, h)));
    let forms: Vec<_> = forms
        .filter(|(d, h)| {
            let roots = field.base.iter().filter(|&&x| field.evaluate(h, x) == 0);
            patterns.insert((*d, roots.count()))
        })
        .collect();
    Box::new(forms.into_iter().flat_map(move |(_, h)| {
        let sides = right_sides(field, &h, 2 * genus + 3);
        sides.into_iter().map(move |f| (h.clone(), f))
    }))
}

/// One f from each class modulo the g² + hg that y → y + g adds. Those form an F_2-subspace, so
/// Gaussian elimination, on polynomials packed a byte a coefficient, gives a complement.
fn right_sides(field: &Tables, h: &[usize], length: usize) -> Vec<Vec<usize>> {
    let pack = |f: &[usize]| f.iter().rev().fold(0, |word, c| word << 8 | c);
    let monomials = |length: usize| {
        (0..length).flat_map(|i| {
            field
                .base
                .iter()
                .map(move |&c| [vec![0; i], vec![c]].concat())
        })
    };
    let mut basis = Vec::new();
    let mut is_new = |word: usize| {
        let rest = basis.iter().fold(word, |word, row| word.min(word ^ row));
        basis.push(rest);
        rest != 0
    };
    for g in monomials(h.len()) {
        is_new(pack(&field.dot([&g, &g, h, &g])));
    }
    let mut span = vec![0];
    for word in monomials(length)
        .map(|f| pack(&f))
        .filter(|&word| is_new(word))
    {
        span.extend(span.clone().into_iter().map(|other| other ^ word));
    }
    let unpack = |word: usize| (0..length).map(|i| word >> (8 * i) & 255).collect();
    span.into_iter().map(unpack).collect()
}

fn is_smooth(field: &Tables, h: &[usize], f: &[usize]) -> bool {
    if field.ell > 2 {
        return field.are_coprime(f, &field.derivative(f));
    }
    // A singular point has h = 0 and f'² = h'²f. Reversing both polynomials shows infinity.
    let affine = |h: &[usize], f: &[usize]| {
        let (dh, df) = (field.derivative(h), field.derivative(f));
        let dh_squared = field.dot([&dh, &dh, &[], &[]]);
        field.are_coprime(h, &field.dot([&df, &df, &dh_squared, f]))
    };
    let reversed = |f: &[usize]| f.iter().rev().copied().collect::<Vec<_>>();
    affine(h, f) && affine(&reversed(h), &reversed(f))
}
