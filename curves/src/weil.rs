//! The characteristic polynomial of Frobenius, which names an isogeny class (Tate).

use rug::Integer;

use crate::Genus;

/// x² − tx + Q for an elliptic curve, or x⁴ + ax³ + bx² + aQx + Q² for a surface.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct WeilPolynomial {
    /// Q.
    pub(crate) field_size: Integer,
    /// The second coefficient from the top: −t, or a.
    pub(crate) a: Integer,
    /// The middle coefficient of a surface's polynomial.
    pub(crate) b: Option<Integer>,
}

impl WeilPolynomial {
    /// x² − tx + Q.
    pub(crate) fn elliptic(field_size: &Integer, trace: Integer) -> Self {
        Self {
            field_size: field_size.clone(),
            a: -trace,
            b: None,
        }
    }

    /// x⁴ + ax³ + bx² + aQx + Q².
    pub(crate) fn surface(field_size: &Integer, a: Integer, b: Integer) -> Self {
        Self {
            field_size: field_size.clone(),
            a,
            b: Some(b),
        }
    }

    /// Half the degree.
    pub fn genus(&self) -> Genus {
        self.b.as_ref().map_or(Genus::One, |_| Genus::Two)
    }

    /// The trace of Frobenius: the curve has Q + 1 − trace points.
    pub fn trace(&self) -> Integer {
        -self.a.clone()
    }

    /// The coefficients, the lowest first.
    pub fn coefficients(&self) -> Vec<Integer> {
        let (q, a) = (self.field_size.clone(), self.a.clone());
        match &self.b {
            None => vec![q, a, 1.into()],
            Some(b) => vec![q.clone().square(), q * &a, b.clone(), a, 1.into()],
        }
    }

    /// The order of the group: the value at 1.
    pub fn order(&self) -> Integer {
        self.coefficients().into_iter().sum()
    }

    /// Whether the class is ordinary: the middle coefficient is prime to Q.
    pub fn is_ordinary(&self) -> bool {
        let middle = self.b.as_ref().unwrap_or(&self.a);
        Integer::from(middle.gcd_ref(&self.field_size)) == 1
    }

    /// The class of the quadratic twist.
    #[must_use]
    pub fn twist(&self) -> Self {
        Self {
            a: -self.a.clone(),
            ..self.clone()
        }
    }
}
