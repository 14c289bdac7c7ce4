//! From the pairs below a million to one whose primes are both above 2^160.

use twocycle_sieve::{Control, Lift, Seed, Sieve};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let control = Control::new();
    let pairs = Sieve::new(0..=1_000_000)?.pairs(&control)?;
    let seeds: Vec<_> = pairs.iter().filter_map(Seed::from_pair).collect();

    let lift = Lift::new(700)?.with_min_bits(161).with_min_order(5);
    for lifted in lift.run(&seeds, &control)?.pairs {
        let (pair, seed) = (&lifted.pair, &lifted.seed);
        println!("step {} from ({}, {}):", lifted.step, seed.p(), seed.q());
        println!("  p = {}\n  q = {}", pair.p(), pair.q());
        if let (Some(k), Some(k_prime)) = (pair.k(), pair.k_prime()) {
            println!("  k = {k}, k' = {k_prime}");
        }
    }
    Ok(())
}
