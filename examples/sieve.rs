//! Streams the pairs of a window as they are found, and counts them by their orders.

use twocycle_sieve::{Cancelled, Census, Control, Sieve};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let sieve = Sieve::new(1 << 24..=1 << 25)?.with_max_order(30)?;
    let mut census = Census::new(sieve.max_order());
    sieve.stream(&Control::new(), |pairs, _done| {
        for pair in &pairs {
            println!("{},{}", pair.p(), pair.q());
        }
        census.extend(&pairs);
        Ok::<_, Cancelled>(())
    })?;
    println!(
        "{} of these {} pairs are MNT pairs",
        census.count((4, 6)),
        census.pairs()
    );
    Ok(())
}
