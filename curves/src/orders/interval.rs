//! The Hasse–Weil interval (√Q − 1)^2g ≤ order ≤ (√Q + 1)^2g, and the classes of each order in it.

use rug::Integer;
use rug::ops::DivRounding;

use super::{Occurrence, Ruling};
use crate::{FieldSize, Genus, WeilPolynomial};

/// The orders that the Hasse–Weil bound allows for one field and genus.
///
/// ```
/// use twocycle_curves::{FieldSize, Genus, Integer, Interval, Occurrence, Prime};
///
/// let interval = Interval::new(&FieldSize::new(Prime::new(15493)?, 1)?, Genus::Two);
/// let order = Integer::from(383 * 620461);
/// assert_eq!(interval.ruling(&order).occurrence(), Occurrence::Ordinary);
/// assert_eq!(interval.ordinary_classes(&order).count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Interval {
    field: FieldSize,
    genus: Genus,
    min_order: Integer,
    max_order: Integer,
    centre: Integer,
}

impl Interval {
    /// The interval of elliptic curves, or of abelian surfaces, over `field`.
    pub fn new(field: &FieldSize, genus: Genus) -> Self {
        let q = field.get();
        let (centre, middle, radius) = match genus {
            Genus::One => {
                let centre = Integer::from(q + 1);
                (centre.clone(), centre, Integer::from(q << 2).sqrt())
            }
            Genus::Two => {
                let centre: Integer = q.clone().square() + 1;
                let radius = (Integer::from(q + 1).square() * q * 16u32).sqrt();
                (centre.clone(), centre + q * 6u32, radius)
            }
        };
        Self {
            field: field.clone(),
            genus,
            min_order: Integer::from(&middle - &radius),
            max_order: middle + radius,
            centre,
        }
    }

    /// The field.
    pub fn field(&self) -> &FieldSize {
        &self.field
    }

    /// The genus.
    pub fn genus(&self) -> Genus {
        self.genus
    }

    /// The least integer in the interval, which is positive.
    pub fn min_order(&self) -> &Integer {
        &self.min_order
    }

    /// The greatest integer in the interval.
    pub fn max_order(&self) -> &Integer {
        &self.max_order
    }

    /// Q^g + 1, around which the orders of curves gather.
    pub fn centre(&self) -> &Integer {
        &self.centre
    }

    /// Whether `order` lies in the interval.
    pub fn contains(&self, order: &Integer) -> bool {
        (&self.min_order..=&self.max_order).contains(&order)
    }

    /// The Weil polynomials whose value at 1 is `order`, by increasing a: at most one in genus 1,
    /// and a handful in genus 2. [`WeilPolynomial::ruling`] says which belong to curves.
    pub fn weil_polynomials(
        &self,
        order: &Integer,
    ) -> impl Iterator<Item = WeilPolynomial> + use<'_> {
        let q = self.field.get();
        let excess = Integer::from(order - &self.centre);
        let first = match self.genus {
            Genus::One => WeilPolynomial::elliptic(q, -excess),
            Genus::Two => {
                // The excess is a(Q + 1) + b, and −2Q ≤ b ≤ 6Q.
                let step = Integer::from(q + 1);
                let a = (excess.clone() - q * 6u32).div_ceil(&step);
                let b = excess - &a * &step;
                WeilPolynomial::surface(q, a, b)
            }
        };
        let lowest_b = Integer::from(q * -2);
        let mut next = Some(first);
        std::iter::from_fn(move || {
            loop {
                let weil = next.as_mut()?;
                let found = weil.has_weil_roots().then(|| weil.clone());
                match &mut weil.b {
                    Some(b) if *b > lowest_b => {
                        weil.a += 1;
                        *b -= q;
                        *b -= 1;
                    }
                    _ => next = None,
                }
                if found.is_some() {
                    return found;
                }
            }
        })
    }

    /// The isogeny classes of this order that are known to hold an ordinary curve.
    pub fn ordinary_classes(
        &self,
        order: &Integer,
    ) -> impl Iterator<Item = WeilPolynomial> + use<'_> {
        self.weil_polynomials(order).filter(|weil| {
            weil.is_ordinary() && weil.ruling(&self.field).occurrence() == Occurrence::Ordinary
        })
    }

    /// Whether a curve has this order: the ruling on the best of its Weil polynomials.
    pub fn ruling(&self, order: &Integer) -> Ruling {
        if !self.contains(order) {
            return Occurrence::Impossible.because("it lies outside the Hasse–Weil interval");
        }
        let mut best = (
            u8::MAX,
            Occurrence::Impossible.because("no Weil polynomial has this order"),
        );
        for weil in self.weil_polynomials(order) {
            let ruling = weil.ruling(&self.field);
            // An undecided class leaves the order undecided if it could improve the verdict.
            let rank = match ruling.occurrence() {
                Occurrence::Ordinary => return ruling,
                Occurrence::Unknown if weil.is_ordinary() => 1,
                Occurrence::NonOrdinary => 2,
                Occurrence::Unknown => 3,
                Occurrence::NoJacobian => 4,
                Occurrence::Impossible => 5,
            };
            if rank < best.0 {
                best = (rank, ruling);
            }
        }
        best.1
    }
}
