//! The MNT pairs of at least 100 bits whose CM discriminant is at most a million in size.

use twocycle_sieve::{Control, Mnt};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let search = Mnt::new(0..=1_000_000)?.with_bits(100..=1024)?;
    for found in search.pairs(&Control::new())? {
        println!(
            "D = {}: {} and {}",
            found.discriminant,
            found.pair.p(),
            found.pair.q()
        );
    }
    Ok(())
}
