//! A tiny field F_Q inside F_Q², as tables. It shares no code with the library.

/// Elements are the integers below Q², whose digits in base ℓ are their coordinates.
pub(crate) struct Tables {
    pub(crate) ell: usize,
    pub(crate) sum: Vec<Vec<usize>>,
    pub(crate) product: Vec<Vec<usize>>,
    /// The elements of F_Q.
    pub(crate) base: Vec<usize>,
}

impl Tables {
    pub(crate) fn new(ell: usize, degree: u32) -> Self {
        let (q, size) = (ell.pow(degree), ell.pow(2 * degree));
        let places = || (0..2 * degree).map(|i| ell.pow(i));
        let add = |x: usize, y: usize| places().map(|p| (x / p + y / p) % ell * p).sum::<usize>();
        // The powers of X, for the first rule X^2n = `tail` that makes it a generator.
        let powers = (1..size).find_map(|tail| {
            let times_x = |&x: &usize| {
                let shifted = x * ell;
                Some((0..shifted / size).fold(shifted % size, |sum, _| add(sum, tail)))
            };
            let powers: Vec<_> = std::iter::successors(Some(1), times_x).take(size).collect();
            (powers[size - 1] == 1 && !powers[1..size - 1].contains(&1)).then_some(powers)
        });
        let powers = powers.unwrap();
        let logs: Vec<_> = (0..size)
            .map(|x| powers.iter().position(|&y| y == x))
            .collect();
        let multiply = |x: usize, y: usize| {
            let logs = logs[x].zip(logs[y]);
            logs.map_or(0, |(i, j)| powers[(i + j) % (size - 1)])
        };
        let table = |operation: &dyn Fn(usize, usize) -> usize| {
            let row = |x| (0..size).map(|y| operation(x, y)).collect();
            (0..size).map(row).collect()
        };
        let in_base = |&x: &usize| logs[x].is_none_or(|i| i % (q + 1) == 0);
        Self {
            ell,
            sum: table(&add),
            product: table(&multiply),
            base: (0..size).filter(in_base).collect(),
        }
    }

    /// Every polynomial over F_Q with `length` coefficients, the lowest first.
    pub(crate) fn polynomials(&self, length: usize) -> impl Iterator<Item = Vec<usize>> {
        let q = self.base.len();
        (0..q.pow(length as u32)).map(move |index| {
            let digit = |i| self.base[index / q.pow(i as u32) % q];
            (0..length).map(digit).collect()
        })
    }

    pub(crate) fn evaluate(&self, f: &[usize], x: usize) -> usize {
        let step = |value: usize, &c: &usize| self.sum[self.product[x][value]][c];
        f.iter().rev().fold(0, step)
    }

    /// a·b + c·d.
    pub(crate) fn dot(&self, [a, b, c, d]: [&[usize]; 4]) -> Vec<usize> {
        let mut result = vec![0; (a.len() + b.len()).max(c.len() + d.len())];
        for (f, g) in [(a, b), (c, d)] {
            for (i, &x) in f.iter().enumerate() {
                for (j, &y) in g.iter().enumerate() {
                    result[i + j] = self.sum[result[i + j]][self.product[x][y]];
                }
            }
        }
        result
    }

    pub(crate) fn derivative(&self, f: &[usize]) -> Vec<usize> {
        let terms = f.iter().enumerate().skip(1);
        terms.map(|(i, &c)| self.product[i % self.ell][c]).collect()
    }

    /// Euclid's algorithm, without division.
    pub(crate) fn are_coprime(&self, f: &[usize], g: &[usize]) -> bool {
        let degree = |f: &[usize]| f.iter().rposition(|&c| c != 0);
        match (degree(f), degree(g)) {
            (m, n) if m < n => self.are_coprime(g, f),
            (Some(m), Some(n)) => {
                let mut monomial = vec![0; m - n];
                monomial.push(self.product[self.ell - 1][f[m]]);
                self.are_coprime(&self.dot([&[g[n]], &f[..=m], &monomial, &g[..=n]]), g)
            }
            (m, _) => m == Some(0),
        }
    }
}
