//! The expressions that templates write for numbers and field elements.
//!
//! Templates take their arguments by reference, so a small number may be either.

use std::borrow::Borrow;

use rug::integer::Order;
use twocycle_curves::Integer;
use twocycle_curves::constants::{Combination, Element, signed_digits};

/// Our name for the type of the field of this degree in a tower.
pub(super) fn field_name(degree: impl Borrow<usize>) -> &'static str {
    match degree.borrow() {
        1 => "BaseField",
        2 => "Quadratic",
        3 => "Cubic",
        4 => "Quartic",
        6 => "Sextic",
        12 => "Dodecic",
        other => unreachable!("no field of degree {other} is exported"),
    }
}

/// The 64-bit limbs of a number's absolute value, the lowest first.
pub(super) fn limbs(number: &Integer) -> String {
    list(&number.to_digits::<u64>(Order::Lsf), |limb| {
        format!("{limb:#x}")
    })
}

/// The signed binary digits of a number of either sign, the lowest first.
pub(super) fn digits(number: &Integer) -> String {
    list(signed_digits(number), |digit| {
        (i32::from(digit) * number.cmp0() as i32).to_string()
    })
}

/// The rows of a polynomial in the parameter and an endomorphism.
pub(super) fn combination(rows: &Combination) -> String {
    format!("&[{}]", list(*rows, |row| format!("&{row:?}")))
}

/// An element of a prime field.
pub(super) fn constant(value: &Integer) -> String {
    format!("MontFp!(\"{value}\")")
}

pub(super) fn constants<'a>(values: impl IntoIterator<Item = &'a Integer>) -> String {
    list(values, constant)
}

/// The element with these coordinates. Above degree 3, its field is a quadratic extension.
pub(super) fn element(coordinates: &[Integer]) -> String {
    let half = |start: usize| coordinates[start..].iter().step_by(2).cloned().collect();
    let parts = match coordinates {
        [only] => return constant(only),
        [_, _] | [_, _, _] => constants(coordinates),
        _ => elements(&[half(0), half(1)]),
    };
    format!("{}::new({parts})", field_name(coordinates.len()))
}

pub(super) fn elements(values: &[Element]) -> String {
    list(values, |value| element(value))
}

/// How the elements of a field are written: the degrees of the generic extensions that lead up to it from one of
/// ark-ff's fields, the highest first.
#[derive(Clone, Debug, Default)]
pub(super) struct Notation(Vec<usize>);

impl Notation {
    pub(super) fn extended(&self, degree: usize) -> Self {
        Self([&[degree], &self.0[..]].concat())
    }

    pub(super) fn element(&self, coordinates: &[Integer]) -> String {
        match self.0.is_empty() {
            true => element(coordinates),
            false => format!(
                "crate::generic::Extension::new([{}])",
                self.coefficients(coordinates)
            ),
        }
    }

    pub(super) fn elements(&self, values: &[Element]) -> String {
        list(values, |value| self.element(value))
    }

    /// The coefficients of an element of a generic extension.
    pub(super) fn coefficients(&self, coordinates: &[Integer]) -> String {
        let base = Self(self.0[1..].to_vec());
        list(coordinates.chunks(coordinates.len() / self.0[0]), |part| {
            base.element(part)
        })
    }
}

/// The product of the variable `x` and a small `factor` other than 0, by doubling and adding.
pub(super) fn times_x(factor: &Integer) -> String {
    match factor.to_i32_wrapping() {
        1 => "x".into(),
        -1 => "-x".into(),
        n if n % 2 == 0 => format!(
            "ark_ff::AdditiveGroup::double(&({}))",
            times_x(&(n / 2).into())
        ),
        n if n < 0 => times_x(&(n + 1).into()) + " - x",
        n => times_x(&(n - 1).into()) + " + x",
    }
}

fn list<T>(items: impl IntoIterator<Item = T>, write: impl Fn(T) -> String) -> String {
    Vec::from_iter(items.into_iter().map(write)).join(", ")
}
