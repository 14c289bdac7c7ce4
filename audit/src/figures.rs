//! The figures of one curve that need factoring: its twist's order, its embedding degrees and its discriminant.

use rug::Integer;
use twocycle_arith::primes::primes;
use twocycle_curves::constants::mixed_radix;
use twocycle_curves::{Cancelled, Curve, Factors, Genus, Prime, Side, small_discriminant};

use crate::FieldAudit;
use crate::session::Session;

/// S-boxes are listed up to this exponent, as in the search for Pasta.
const MAX_SBOX: u32 = 17;

/// The factoring for one curve, with a list of what it leaves open.
pub(crate) struct Work<'a> {
    session: &'a Session<'a>,
    side: Option<Side>,
    pub(crate) curve: &'a Curve,
    pub(crate) unfactored: Vec<(&'static str, Integer)>,
    pub(crate) probable_primes: Vec<Integer>,
}

/// A figure that may be known only in part.
pub(crate) struct Bounded {
    /// The figure if it is exact. Otherwise it is a multiple of an embedding degree, or a divisor of a
    /// discriminant.
    pub(crate) value: Integer,
    pub(crate) is_exact: bool,
}

impl Bounded {
    pub(crate) fn exact(&self) -> Option<Integer> {
        self.is_exact.then(|| self.value.clone())
    }
}

impl<'a> Work<'a> {
    pub(crate) fn new(session: &'a Session<'a>, side: Option<Side>, curve: &'a Curve) -> Self {
        Self {
            session,
            side,
            curve,
            unfactored: Vec::new(),
            probable_primes: Vec::new(),
        }
    }

    /// Factors `value` until that is `enough`, with this `share` of the effort.
    pub(crate) fn factor(
        &mut self,
        name: &'static str,
        value: &Integer,
        share: f64,
        enough: &dyn Fn(&Factors) -> bool,
    ) -> Result<Factors, Cancelled> {
        let mut factors = Factors::new(value, self.curve.subgroup());
        factors.split_by_cyclotomic(self.curve.field().characteristic());
        let label = self
            .side
            .map_or(name.into(), |side| format!("{name} of {side}"));
        self.session.refine(&label, &mut factors, share, enough)?;
        self.probable_primes
            .extend(self.session.unproved(&factors)?);
        if factors.unfactored() != 1 && !enough(&factors) {
            self.unfactored.push((name, factors.unfactored()));
        }
        Ok(factors)
    }

    /// The order of the field's size modulo `prime`, unless that is the characteristic. `name` is that of
    /// `prime` − 1.
    pub(crate) fn embedding_degree(
        &mut self,
        name: &'static str,
        prime: &Prime,
    ) -> Result<Option<Bounded>, Cancelled> {
        let size = self.curve.field().get().clone().modulo(prime);
        if size.is_zero() {
            return Ok(None);
        }
        if let Some(degree) = prime.order_of(&size) {
            return Ok(Some(Bounded {
                value: degree.into(),
                is_exact: true,
            }));
        }
        let kills = |exponent: &Integer| {
            size.clone()
                .pow_mod(exponent, prime)
                .is_ok_and(|power| power == 1)
        };
        let units = Integer::from(prime.get() - 1u32);
        let factors = self.factor(name, &units, 1.0, &|factors| {
            kills(&factors.factored_part())
        })?;
        let is_exact = kills(&factors.factored_part());
        let multiple = if is_exact {
            factors.factored_part()
        } else {
            units
        };
        let value = factors.reduce_order(multiple, &kills);
        Ok(Some(Bounded { value, is_exact }))
    }

    /// The fundamental discriminant of an elliptic curve, unless its Frobenius is an integer.
    pub(crate) fn discriminant(&mut self) -> Result<Option<Bounded>, Cancelled> {
        let weil = Some(self.curve.weil_polynomial()).filter(|weil| weil.genus() == Genus::One);
        let Some(whole) = weil
            .map(|weil| weil.frobenius_discriminant())
            .filter(|d| !d.is_zero())
        else {
            return Ok(None);
        };
        if let Some(small) = small_discriminant(&whole) {
            return Ok(Some(Bounded {
                value: small.into(),
                is_exact: true,
            }));
        }
        let is_settled = |factors: &Factors| factors.unfactored().is_perfect_square();
        let factors = self.factor("4Q − t²", &whole.abs(), 1.0, &is_settled)?;
        let odd_powers = factors.primes().filter(|(_, exponent)| exponent % 2 == 1);
        let squarefree = -odd_powers.map(|(prime, _)| prime).product::<Integer>();
        let is_exact = is_settled(&factors);
        let value = if is_exact && squarefree.mod_u(4) != 1 {
            squarefree * 4u32
        } else {
            squarefree
        };
        Ok(Some(Bounded { value, is_exact }))
    }
}

impl FieldAudit {
    pub(crate) fn new(prime: &Prime) -> Self {
        let permutes = |&exponent: &u32| prime.mod_u(exponent) != 1;
        let all = primes(2..).map(|exponent| exponent as u32).filter(permutes);
        let usable = all
            .enumerate()
            .take_while(|&(index, exponent)| index == 0 || exponent <= MAX_SBOX);
        let radix_two = || Integer::from(1) << prime.two_adicity();
        Self {
            two_adicity: prime.two_adicity(),
            fft_points: mixed_radix(prime).map_or_else(radix_two, |(.., points)| points.into()),
            sboxes: Vec::from_iter(usable.map(|(_, exponent)| exponent)),
        }
    }
}
