//! Exact integers as people type them: `1_000_000`, `1e6`, `2^255-19`, `3*2^40+1`, `0xF4240`.
//!
//! The size of a power is bounded before it is computed, so `2^99999999999` costs nothing.

use rug::Integer;
use rug::ops::Pow;
use twocycle_curves::{MAX_FIELD_BITS, Prime};

use crate::error::quoted;

/// Room for the order of a Jacobian over the largest field.
const MAX_BITS: u32 = 2 * MAX_FIELD_BITS + 8;

/// The most operations in one number, which bounds the time to work it out.
const MAX_OPERATIONS: usize = 64;

enum Fault {
    Syntax,
    Fraction,
    TooLarge,
}

/// An integer of either sign.
pub(crate) fn integer(text: &str) -> Result<Integer, String> {
    if let Ok(word) = text.parse::<u64>() {
        return Ok(word.into());
    }
    sum(&text.replace("**", "^").replace('−', "-")).map_err(|fault| {
        let why = match fault {
            Fault::Syntax => "is not a number such as 1000000, 1e6, 2^255-19 or 0xF4240".into(),
            Fault::Fraction => "is not a whole number".into(),
            Fault::TooLarge => format!("is past the limit of {MAX_BITS} bits"),
        };
        format!("{} {why}", quoted(text))
    })
}

/// An integer that is not negative.
pub(crate) fn natural(text: &str) -> Result<Integer, String> {
    match integer(text)? {
        value if value < 0 => Err(format!("{} is negative", quoted(text))),
        value => Ok(value),
    }
}

/// A `u32`, a `u64` or a `usize`.
pub(crate) fn small<T: TryFrom<u64>>(text: &str) -> Result<T, String> {
    let fitted = natural(text)?
        .to_u64()
        .and_then(|word| word.try_into().ok());
    let bits = 8 * size_of::<T>();
    fitted.ok_or_else(|| format!("{} is past the limit of 2^{bits}-1", quoted(text)))
}

/// A prime.
pub(crate) fn prime(text: &str) -> Result<Prime, String> {
    Prime::new(integer(text)?).map_err(|error| error.to_string())
}

fn sum(text: &str) -> Result<Integer, Fault> {
    if text.matches(['+', '-', '*']).count() > MAX_OPERATIONS {
        return Err(Fault::Syntax);
    }
    let text = text.trim();
    let mut total = Integer::new();
    let mut start = 0;
    let signs = text.match_indices(['+', '-']).map(|(at, _)| at);
    for end in signs.filter(|&at| at > 0).chain([text.len()]) {
        let term = &text[start..end];
        // The sign in 1e+6 belongs to the exponent, but the one in 0x1e+6 does not.
        let last = term.rsplit(['*', '^']).next().unwrap_or(term);
        if end < text.len() && last.ends_with(['e', 'E']) && !last.contains(['x', 'X']) {
            continue;
        }
        match term.strip_prefix('-') {
            Some(term) => total -= product(term)?,
            None => total += product(term.strip_prefix('+').unwrap_or(term))?,
        }
        start = end;
    }
    bounded(total)
}

fn product(text: &str) -> Result<Integer, Fault> {
    text.split('*')
        .try_fold(Integer::from(1), |product, factor| {
            let factor = match factor.split_once('^') {
                Some((base, exponent)) => power(literal(base)?, &literal(exponent)?)?,
                None => literal(factor)?,
            };
            bounded(product * factor)
        })
}

fn power(base: Integer, exponent: &Integer) -> Result<Integer, Fault> {
    let least_bits = u64::from(base.significant_bits().saturating_sub(1));
    match exponent.to_u32() {
        Some(n) if least_bits * u64::from(n) <= u64::from(MAX_BITS) => bounded(base.pow(n)),
        _ => Err(Fault::TooLarge),
    }
}

fn literal(text: &str) -> Result<Integer, Fault> {
    let text = text.trim().to_ascii_lowercase();
    if let Some(hex) = text.strip_prefix("0x") {
        return digits(hex, 16);
    }
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let value = digits(&format!("{whole}{fraction}"), 10)?;
    let exponent = match exponent.strip_prefix('-') {
        Some(size) => -digits(size, 10)?,
        None => digits(exponent.strip_prefix('+').unwrap_or(exponent), 10)?,
    };
    let shift = exponent - fraction.replace('_', "").len();
    let scale = power(10.into(), &shift.as_abs())?;
    match shift >= 0 {
        true => bounded(value * scale),
        false if value.is_divisible(&scale) => Ok(value / scale),
        false => Err(Fault::Fraction),
    }
}

fn digits(text: &str, radix: u32) -> Result<Integer, Fault> {
    if !text.chars().all(|c| c.is_digit(radix) || c == '_') {
        return Err(Fault::Syntax);
    }
    bounded(Integer::from_str_radix(text, radix as i32).map_err(|_| Fault::Syntax)?)
}

fn bounded(value: Integer) -> Result<Integer, Fault> {
    match value.significant_bits() {
        ..=MAX_BITS => Ok(value),
        _ => Err(Fault::TooLarge),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_is_exact() {
        for text in [
            "1000000",
            "1_000_000",
            "1e6",
            "1E+06",
            "0.1e7",
            "10^6",
            "10**6",
            "0xF4240",
            "2^6 * 5^6",
            "2^20 - 48576",
            "+1000000.0",
            "0xF423e+2",
            "10000000e-1",
            "-1+1e6+1",
        ] {
            assert_eq!(integer(text), Ok(1_000_000.into()), "{text}");
        }
        assert_eq!(integer("2^255-19"), Ok((Integer::from(1) << 255) - 19));
        assert_eq!(
            small("9007199254740993e3"),
            Ok(9_007_199_254_740_993_000_u64)
        );
    }

    #[test]
    fn faults_are_named() {
        let cases: [(&[&str], &str); 3] = [
            (
                &[
                    "", "e", "1e", "1 2", "2^", "2^3^4", "1--1", "0x", "1,000", ".",
                ],
                "not a number",
            ),
            (&["1.5", "1e-1", "1.2345e3"], "not a whole number"),
            (
                &[
                    "2^99999999999",
                    "1e999999999",
                    "3^500000",
                    "9^99999*9^99999",
                ],
                "past the limit",
            ),
        ];
        for (texts, cause) in cases {
            for text in texts {
                assert!(integer(text).unwrap_err().contains(cause), "{text}");
            }
        }
        assert!(small::<u32>("2^32").unwrap_err().contains("2^32-1"));
        assert!(natural("-1").unwrap_err().contains("negative"));
    }
}
