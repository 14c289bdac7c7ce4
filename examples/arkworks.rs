//! The paper's genus-2 Jacobian on an ark-ff field, with a key exchange in its subgroup.
//!
//! `cargo run --release --features arkworks --example arkworks`

use ark_ff::{Fp64, MontBackend, MontConfig};
use twocycle_curves::{ArkField, Jacobian, ModelError};

#[derive(MontConfig)]
#[modulus = "15493"]
#[generator = "5"]
struct FqConfig;
type Fq = Fp64<MontBackend<FqConfig, 1>>;

fn main() -> Result<(), ModelError> {
    let f = [1795, 10423, 5652, 6818, 13858, 6611, 1].map(Fq::from);
    let jacobian = Jacobian::new(ArkField::<Fq>::new(), f.to_vec())?;
    let times = |scalar: u32, divisor: &_| jacobian.multiply(divisor, &scalar.into());

    let generator = times(383, &jacobian.random(0));
    assert!(!generator.is_zero() && times(620461, &generator).is_zero());
    println!(
        "D has order 620461: u = {:?}, v = {:?}",
        generator.u(),
        generator.v()
    );

    let shared = times(271828, &times(314159, &generator));
    assert_eq!(shared, times(314159, &times(271828, &generator)));
    println!("a(bD) = b(aD): u = {:?}, v = {:?}", shared.u(), shared.v());
    Ok(())
}
