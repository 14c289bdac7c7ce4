//! Plain modular arithmetic on machine words, for set-up code and as the lanes' twin.

pub use machine_prime::is_prime;

/// a·b mod `modulus`.
pub fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64
}

/// `base`^`exponent` mod `modulus`.
pub fn pow_mod(base: u64, exponent: u64, modulus: u64) -> u64 {
    let bits = (0..u64::BITS - exponent.leading_zeros()).rev();
    bits.fold(1 % modulus, |power, bit| {
        let square = mul_mod(power, power, modulus);
        match exponent >> bit & 1 {
            1 => mul_mod(square, base, modulus),
            _ => square,
        }
    })
}
