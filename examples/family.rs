//! The least three pairs above 2^256 in the family of orders (3, 10).

use twocycle_sieve::{Control, Family, Integer};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let family = Family::new((3, 10), Integer::from(1) << 256..=Integer::from(1) << 257)?;
    for pair in family.pairs(&Control::new()).take(3) {
        let pair = pair?;
        println!("{},{}", pair.p(), pair.q());
    }
    Ok(())
}
