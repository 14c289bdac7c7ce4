//! One curve of a family, and its recognition from its primes.
//!
//! BW6 is the method of Cocks and Pinch on polynomials. Its t and y = ±t/3 are fixed only modulo r,
//! so a member has p = ((t + h_t·r)² + 3(y + h_y·r)²)/4 for two small integers, its lifts.

use rug::Integer;

use super::{BW6_0, BW6_3, Family};
use crate::sort::sort_by;

/// A lifted member has p < 2^this·r². Any larger p has no special form to speak of.
const MAX_EXCESS_BITS: u32 = 24;

/// The curve of a family at one parameter. Its p and r are integers, but need not be prime.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Member {
    /// The family.
    pub family: &'static Family,
    /// x.
    pub parameter: Integer,
    /// h_t and h_y, if the family [is lifted](Family::is_lifted).
    pub lifts: Option<[i64; 2]>,
    /// p.
    pub characteristic: Integer,
    /// r.
    pub subgroup: Integer,
    /// t.
    pub trace: Integer,
}

impl Member {
    /// The member at x, without lifts, if its values are integers.
    pub fn new(family: &'static Family, x: &Integer) -> Option<Self> {
        let [characteristic, subgroup] = family.values(x)?;
        Some(Self {
            family,
            parameter: x.clone(),
            lifts: None,
            characteristic,
            subgroup,
            trace: family.trace.checked_at(x)?,
        })
    }

    /// The members of all families that have this positive characteristic, and this subgroup if one is
    /// given. A BW6 curve is found only with its subgroup, and shares both with the twist that holds G2.
    pub fn with_values<'a>(
        characteristic: &'a Integer,
        subgroup: Option<&'a Integer>,
    ) -> impl Iterator<Item = Self> {
        let unlifted = Family::ALL.iter().flat_map(move |&family| {
            let (f, value) = subgroup.map_or((family.characteristic, characteristic), |r| {
                (family.subgroup, r)
            });
            let size = f.invert_leading_term(value.clone());
            let sizes = [size.clone(), size + 1u32].into_iter();
            sizes
                .flat_map(|size| [-size.clone(), size])
                .filter(move |x| f.checked_at(x).as_ref() == Some(value))
                .filter_map(move |x| Self::new(family, &x))
        });
        unlifted
            .flat_map(|member| match member.family.is_lifted {
                true => member.lifted_to(characteristic),
                false => vec![member],
            })
            .filter(move |member| member.characteristic == *characteristic)
    }

    /// The BW6 members above the BLS12 curve of this parameter, by rising p and then by rising trace.
    pub fn outer(x: &Integer) -> impl Iterator<Item = Self> {
        let unlifted = Vec::from_iter([&BW6_0, &BW6_3].into_iter().filter_map(|f| Self::new(f, x)));
        // Each round has the members whose p/r² has this many bits.
        (0..=MAX_EXCESS_BITS).flat_map(move |bits| {
            let most = largest_lift(1 << bits);
            let all = (-most..=most).flat_map(|h_t| (-most..=most).map(move |h_y| [h_t, h_y]));
            let lifted = all.flat_map(|lifts| unlifted.iter().filter_map(move |m| m.lifted(lifts)));
            let mut round = Vec::from_iter(lifted.filter(|member| member.excess_bits() == bits));
            sort_by(&mut round, |a, b| {
                (&a.characteristic, &a.trace).cmp(&(&b.characteristic, &b.trace))
            });
            round
        })
    }

    /// The number of points.
    pub fn order(&self) -> Integer {
        Integer::from(&self.characteristic + 1u32) - &self.trace
    }

    fn excess_bits(&self) -> u32 {
        (&self.characteristic / self.subgroup.clone().square()).significant_bits()
    }

    /// y before it is lifted. Its polynomial has a positive leading coefficient.
    fn y(&self) -> Integer {
        let trace = self.family.trace;
        self.trace.clone() * trace.numerator[trace.degree() as usize] / 3u32
    }

    /// This member with these lifts, if p is then an integer.
    fn lifted(&self, [h_t, h_y]: [i64; 2]) -> Option<Self> {
        let trace = self.subgroup.clone() * h_t + &self.trace;
        let y = self.subgroup.clone() * h_y + self.y();
        let norm = trace.clone().square() + y.square() * 3u32;
        norm.is_divisible_2pow(2).then(|| Self {
            lifts: Some([h_t, h_y]),
            characteristic: norm >> 2,
            trace,
            ..self.clone()
        })
    }

    /// Lifts of this member, among which are all that have this characteristic.
    fn lifted_to(&self, characteristic: &Integer) -> Vec<Self> {
        let (r, norm) = (&self.subgroup, Integer::from(characteristic << 2));
        let excess = characteristic / r.clone().square();
        if excess.significant_bits() > MAX_EXCESS_BITS
            || !characteristic.is_congruent(&self.characteristic, r)
        {
            return Vec::new();
        }
        let most = largest_lift(excess.to_i64_wrapping() + 1);
        let lift = |h_t: i64| {
            let square: Integer = (&norm - (r.clone() * h_t + &self.trace).square()) / 3u32;
            let y = square.is_perfect_square().then(|| square.sqrt())?;
            let mut differences = [-y.clone(), y].into_iter().map(|y| y - self.y());
            let h_y = differences.find(|difference| difference.is_divisible(r))? / r;
            self.lifted([h_t, h_y.to_i64()?])
        };
        (-most..=most).filter_map(lift).collect()
    }
}

/// A bound on both lifts where p < `excess`·r². Before it is lifted, |t| is below 3r.
fn largest_lift(excess: i64) -> i64 {
    (4 * excess).isqrt() + 3
}
