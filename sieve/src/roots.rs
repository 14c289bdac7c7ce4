//! The roots of a polynomial of small degree modulo a small prime ℓ.
//!
//! A quadratic has its formula, and some quartics come down to two quadratics. Any other f is split
//! by the method of Cantor and Zassenhaus, which takes about four times as long: the roots x for
//! which x + a is a square, and those for which it is not, are the roots of the greatest common
//! divisors of f with (x + a)^((ℓ−1)/2) ∓ 1.

use twocycle_arith::polynomial::Polynomial;
use twocycle_arith::words::{pow_mod, power, square_root_mod};

/// The degree of a polynomial is at most this.
const MAX_DEGREE: usize = 11;

/// The coefficients of a polynomial modulo ℓ, the lowest first.
type Residues = [u32; MAX_DEGREE + 1];

/// The residues x for which `prime` divides f(x). A double root may appear twice. There are none
/// for a prime of the denominator, since x alone does not decide that. The prime is below 2^28.
pub(crate) fn roots(f: &Polynomial, prime: u64) -> Vec<u64> {
    assert!(prime >> 28 == 0 && f.degree() as usize <= MAX_DEGREE);
    let reduce = |n: i64| n.rem_euclid(prime as i64) as u64;
    let solve = |b: i64, c: i64| quadratic_roots(reduce(b), reduce(c), prime).map(|x| x as i64);
    match *f.numerator {
        _ if u64::from(f.denominator).is_multiple_of(prime) => Vec::new(),
        _ if prime == 2 => Vec::from_iter((0..2).filter(|&x| f.numerator_mod(x, 2) == 0)),
        // f/x² is a quadratic in z = x + 1/x.
        [1, c, b, a, 1] if c == a => solve(a, b - 2)
            .flat_map(|z| solve(-z, 1))
            .map(reduce)
            .collect(),
        // f is a quadratic in y = x² + x.
        [d, c, b, 2, 1] if c == b - 1 => {
            solve(c, d).flat_map(|y| solve(1, -y)).map(reduce).collect()
        }
        _ => {
            let coefficient = |i| f.numerator.get(i).map_or(0, |&c| reduce(c) as u32);
            let mut roots = Vec::new();
            split(std::array::from_fn(coefficient), 0, prime, &mut roots);
            roots
        }
    }
}

/// The roots of x² + bx + c modulo an odd prime, for reduced b and c.
fn quadratic_roots(b: u64, c: u64, prime: u64) -> impl Iterator<Item = u64> {
    let discriminant = (b * b + 4 * (prime - c)) % prime;
    let root = square_root_mod(discriminant as u32, prime as u32).map(u64::from);
    let both = root.into_iter().flat_map(move |root| [root, prime - root]);
    both.map(move |root| (root + prime - b) * prime.div_ceil(2) % prime)
}

/// Adds the roots of f, trying a = `shift` and then each larger a. The factors that one a leaves
/// lack the root −a, so fewer than ℓ are tried.
fn split(mut f: Residues, shift: u64, prime: u64, roots: &mut Vec<u64>) {
    let Some(degree @ 1..) = degree(&f) else {
        return;
    };
    if f[degree] != 1 {
        let inverse = pow_mod(f[degree].into(), prime - 2, prime);
        (f[..=degree].iter_mut()).for_each(|c| *c = (u64::from(*c) * inverse % prime) as u32);
    }
    let (c, b) = (u64::from(f[0]), u64::from(f[1]));
    match degree {
        1 => roots.push((prime - c) % prime),
        2 => roots.extend(quadratic_roots(b, c, prime)),
        _ => {
            let (monic, x) = (&f[..=degree], (prime - shift) % prime);
            let value = (monic.iter()).rfold(0, |high, &c| (high * x + u64::from(c)) % prime);
            roots.extend((value == 0).then_some(x));
            let mut linear = Residues::default();
            (linear[0], linear[1]) = (shift as u32, 1);
            let symbol = power(linear, prime / 2, |a, b| product(a, b, monic, prime));
            for sign in [1, prime as u32 - 1] {
                let mut g = symbol;
                g[0] = (g[0] + sign) % prime as u32;
                split(gcd(f, g, prime), shift + 1, prime, roots);
            }
        }
    }
}

fn degree(f: &Residues) -> Option<usize> {
    f.iter().rposition(|&c| c != 0)
}

/// a·b modulo a monic polynomial. Each coefficient is reduced only once.
fn product(a: &Residues, b: &Residues, modulus: &[u32], prime: u64) -> Residues {
    let (degree, mut sums) = (modulus.len() - 1, [0; 2 * MAX_DEGREE]);
    let add = |sums: &mut [u64], factor: u64, row: &[u32]| {
        (sums.iter_mut().zip(&row[..degree])).for_each(|(sum, &c)| *sum += factor * u64::from(c));
    };
    (0..degree).for_each(|i| add(&mut sums[i..], a[i].into(), b));
    for i in (0..degree - 1).rev() {
        let quotient = sums[i + degree] % prime;
        add(&mut sums[i..], prime - quotient, modulus);
    }
    let mut product = Residues::default();
    (0..degree).for_each(|i| product[i] = (sums[i] % prime) as u32);
    product
}

/// A greatest common divisor, by Euclid's algorithm. It scales the dividend, and so needs no inverse.
fn gcd(mut a: Residues, mut b: Residues, prime: u64) -> Residues {
    while let Some(low) = degree(&b) {
        while let Some(high) = degree(&a).filter(|&high| high >= low) {
            let (scale, factor) = (u64::from(b[low]), prime - u64::from(a[high]));
            for (i, c) in a[..=high].iter_mut().enumerate() {
                let other = (i + low).checked_sub(high).map_or(0, |j| u64::from(b[j]));
                *c = ((u64::from(*c) * scale + factor * other) % prime) as u32;
            }
        }
        (a, b) = (b, a);
    }
    a
}

#[cfg(test)]
mod tests {
    use twocycle_arith::family::Family;
    use twocycle_arith::primes::primes;

    use super::*;

    #[test]
    fn the_roots_are_those_that_a_trial_of_every_residue_finds() {
        let families = Family::ALL
            .iter()
            .flat_map(|f| [f.characteristic, f.subgroup]);
        let cyclotomic = [2, 3, 7, 11, 12, 24].map(Polynomial::cyclotomic);
        let others: [&[i64]; 3] = [&[1, 3, 4, 2, 1], &[1, 1, 3, 1, 1], &[0, 0, -1, 3, -3, 1]];
        for f in families
            .chain(cyclotomic)
            .chain(others.map(Polynomial::new))
        {
            for prime in primes((2..400).chain(65_500..65_540)) {
                let is_root = |&x: &u64| f.numerator_mod(x, prime) == 0;
                let residues = (0..prime).filter(|_| u64::from(f.denominator) % prime != 0);
                let mut found = roots(&f, prime);
                found.sort_unstable();
                found.dedup();
                assert_eq!(found, Vec::from_iter(residues.filter(is_root)), "{f:?}");
            }
        }
    }
}
