//! The parameters x that give a 2-adicity, listed by the weight of their non-adjacent form.
//!
//! A 2-adicity fixes the low bits of x, in one of a few ways. Each way is a class low + m·2^shift with
//! |low| < 2^shift/3, so that the signed digits of x are those of `low` followed by those of m.

use std::ops::RangeInclusive;
use std::rc::Rc;

use rug::Integer;
use twocycle_arith::polynomial::Polynomial;

/// A size |x|, and whether each of |x| and −|x| is a candidate.
pub(super) type Candidate = (Integer, [bool; 2]);

/// The x, of sizes in one range, at which some polynomials are 1 modulo a power of two.
#[derive(Clone, Debug)]
pub(super) struct Parameters {
    sizes: RangeInclusive<Integer>,
    /// The classes of |x|, each with the signs that x may have.
    classes: Vec<(Class, [bool; 2])>,
}

/// The integers low + m·2^shift.
#[derive(Clone, Debug, Default, PartialEq)]
struct Class {
    low: Integer,
    shift: u32,
}

impl Parameters {
    /// The x of these positive `sizes` that give every polynomial this 2-adicity.
    pub(super) fn new(
        sizes: RangeInclusive<Integer>,
        polynomials: &[Polynomial],
        two_adicity: u32,
    ) -> Self {
        let (mut open, mut classes) = (vec![Class::default()], Vec::<(Class, [bool; 2])>::new());
        while let Some(class) = open.pop() {
            let signed = [class.clone(), class.negated()];
            let verdicts = Vec::from_iter(polynomials.iter().map(|f| class.gives(f, two_adicity)));
            if verdicts.contains(&Some(false))
                || signed
                    .iter()
                    .all(|class| class.multipliers(&sizes).is_empty())
            {
                continue;
            }
            if verdicts.contains(&None)
                || Integer::from(&class.low * 3u32).significant_bits() > class.shift
            {
                open.extend(class.halves());
                continue;
            }
            for (sign, class) in signed.into_iter().enumerate() {
                match classes.iter_mut().find(|(known, _)| *known == class) {
                    Some((_, signs)) => signs[sign] = true,
                    None => classes.push((class, [sign == 0, sign == 1])),
                }
            }
        }
        Self { sizes, classes }
    }

    /// Those of a part of the sizes, if there are any.
    pub(super) fn within(&self, sizes: RangeInclusive<Integer>) -> Option<Self> {
        let classes = self
            .classes
            .iter()
            .filter(|(class, _)| !class.multipliers(&sizes).is_empty());
        let classes = Vec::from_iter(classes.cloned());
        (!classes.is_empty()).then_some(Self { sizes, classes })
    }

    /// The candidates by weight, then by size, and a positive one first.
    pub(super) fn by_weight(&self) -> impl Iterator<Item = Candidate> {
        let most = self.sizes.end().significant_bits() / 2 + 1;
        (1..=most).flat_map(|weight| {
            let lists = self.classes.iter().map(|(class, signs)| {
                class
                    .of_weight(weight, &self.sizes)
                    .map(|size| (size, *signs))
                    .peekable()
            });
            let mut lists = Vec::from_iter(lists);
            std::iter::from_fn(move || {
                let heads = lists.iter_mut().enumerate().filter_map(|(index, list)| {
                    let (size, [is_positive, _]) = list.peek()?;
                    Some((size, !is_positive, index))
                });
                let (.., index) = heads.min()?;
                lists[index].next()
            })
        })
    }
}

impl Class {
    fn at(&self, multiplier: Integer) -> Integer {
        (multiplier << self.shift) + &self.low
    }

    fn negated(&self) -> Self {
        Self {
            low: -self.low.clone(),
            shift: self.shift,
        }
    }

    /// The two classes of the next shift, each with its least `low`.
    fn halves(self) -> [Self; 2] {
        let (other, shift) = (
            self.at(if self.low > 0 { -1 } else { 1 }.into()),
            self.shift + 1,
        );
        [self.low, other].map(|low| Self { low, shift })
    }

    /// Whether f is 1 mod 2^`two_adicity` on the whole class or nowhere on it. By finite differences, a
    /// polynomial of degree n is constant modulo any number if it is so at n + 1 consecutive points.
    fn gives(&self, f: &Polynomial, two_adicity: u32) -> Option<bool> {
        let excess = |m: u32| f.over(1).at(&self.at(m.into())) - f.denominator;
        let (first, wanted) = (excess(0), two_adicity + f.denominator.trailing_zeros());
        let bits = first
            .find_one(0)
            .map_or(wanted, |zeros| wanted.min(zeros + 1));
        let is_constant = (1..=f.degree()).all(|m| excess(m).is_congruent_2pow(&first, bits));
        is_constant.then(|| first.is_divisible_2pow(wanted))
    }

    /// The m that give one of these sizes.
    fn multipliers(&self, sizes: &RangeInclusive<Integer>) -> RangeInclusive<Integer> {
        let (below, above) = (
            &self.low - sizes.start().clone(),
            sizes.end().clone() - &self.low,
        );
        -(below >> self.shift)..=above >> self.shift
    }

    /// The members of this weight that have one of these sizes, in increasing order.
    fn of_weight(
        &self,
        weight: u32,
        sizes: &RangeInclusive<Integer>,
    ) -> impl Iterator<Item = Integer> {
        let size = self.low.clone().abs();
        let own = (Integer::from(&size * 3u32) ^ size)
            .count_ones()
            .unwrap_or(0);
        let range = self.multipliers(sizes);
        let limit = range.end().significant_bits() + 1;
        let multipliers = weight
            .checked_sub(own)
            .map(|rest| sparse(Integer::new(), rest, limit, range.into()));
        multipliers.into_iter().flatten().map(|m| self.at(m))
    }
}

/// The integers in `range` that are `prefix` plus `weight` non-adjacent signed powers of two below
/// 2^`limit`, in increasing order.
fn sparse(
    prefix: Integer,
    weight: u32,
    limit: u32,
    range: Rc<RangeInclusive<Integer>>,
) -> Box<dyn Iterator<Item = Integer>> {
    if weight == 0 {
        return Box::new(range.contains(&prefix).then_some(prefix).into_iter());
    }
    let exponents = 2 * (weight - 1)..limit;
    let digits = exponents
        .clone()
        .rev()
        .map(|e| (-1, e))
        .chain(exponents.map(|e| (1, e)));
    let sums = digits.map(move |(sign, e): (i32, u32)| ((Integer::from(sign) << e) + &prefix, e));
    if weight == 1 {
        return Box::new(
            sums.map(|(sum, _)| sum)
                .filter(move |sum| range.contains(sum)),
        );
    }
    Box::new(sums.flat_map(move |(sum, exponent)| {
        // The digits after 2^e add up to less than 2^e/3.
        let reach = (Integer::from(1) << exponent) / 3u32;
        let overlaps =
            Integer::from(&sum + &reach) >= *range.start() && &sum - reach <= *range.end();
        overlaps
            .then(|| sparse(sum, weight - 1, exponent - 1, range.clone()))
            .into_iter()
            .flatten()
    }))
}
