//! Which cofactors close a cycle, for each pair with p ≤ STOP (2000 unless given).
//!
//! `cargo run --release --example cofactors -- 4222234741` answers for all the paper's pairs.

use twocycle_curves::{FieldSize, Interval, Shape, Side};
use twocycle_sieve::{Control, Sieve};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let stop = std::env::args()
        .nth(1)
        .map_or(Ok(2000), |stop| stop.parse())?;
    for pair in Sieve::new(0..=stop)?.pairs(&Control::new())? {
        println!("p = {}, q = {}", pair.p(), pair.q());
        for side in Side::BOTH {
            let (characteristic, subgroup) = (side.characteristic(&pair), side.subgroup(&pair));
            let shape = Shape::least_ordinary(characteristic, subgroup).ok_or("no shape")?;
            let field = FieldSize::new(characteristic.clone(), shape.degree())?;
            let cofactors = Interval::new(&field, shape.genus()).cofactors(subgroup);
            let cofactor = cofactors.nearest_ordinary().ok_or("no cofactor")?;
            println!("  {side}: {shape}, cofactor {cofactor}");
            for class in cofactors
                .interval()
                .ordinary_classes(&cofactors.order(&cofactor))
            {
                println!("    {class}");
            }
        }
    }
    Ok(())
}
