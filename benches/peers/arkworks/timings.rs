//! An example for the crate that `engines.rs` exports. It prints a line "work,ours,theirs" in seconds
//! for each operation. The two take turns, and the best turn of each counts.

use std::hint::black_box;
use std::time::Instant;

use ark_ec::CurveGroup;
use ark_ec::pairing::Pairing;
use ark_ff::UniformRand;
use ark_serialize::Valid;

const OPERATIONS: [&str; 5] = ["pairing", "product in G1", "product in G2", "check of G1", "check of G2"];

/// The mean time of each operation on the same 20 random inputs.
fn turn<E: Pairing>() -> [f64; 5] {
    let random = &mut ark_std::test_rng();
    let mut totals = [0.0; 5];
    for _ in 0..20 {
        let (p, q) = (E::G1::rand(random), E::G2::rand(random));
        let scalar = E::ScalarField::rand(random);
        totals[0] += seconds(|| E::pairing(black_box(p), black_box(q)));
        totals[1] += seconds(|| black_box(p) * scalar);
        totals[2] += seconds(|| black_box(q) * scalar);
        let (p, q) = (p.into_affine(), q.into_affine());
        totals[3] += seconds(|| black_box(p).check().unwrap());
        totals[4] += seconds(|| black_box(q).check().unwrap());
    }
    totals.map(|total| total / 20.0)
}

fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64()
}

fn compare<Ours: Pairing, Theirs: Pairing>(name: &str) {
    let turns = Vec::from_iter((0..20).map(|_| [turn::<Ours>(), turn::<Theirs>()]));
    for (index, operation) in OPERATIONS.iter().enumerate() {
        let best = |side: usize| {
            turns
                .iter()
                .map(|turn| turn[side][index])
                .fold(f64::MAX, f64::min)
        };
        // A group of prime order has no check to speak of.
        if best(1) > 1e-5 {
            println!("{name}: {operation},{},{}", best(0), best(1));
        }
    }
}

fn main() {
    compare::<engines_ark::record_1::over_p::Engine, ark_bn254::Bn254>("BN254");
    compare::<engines_ark::record_2::over_p::Engine, ark_mnt4_298::MNT4_298>("MNT4-298");
    compare::<engines_ark::record_3::curve::Engine, ark_bls12_377::Bls12_377>("BLS12-377");
    compare::<engines_ark::record_4::curve::Engine, ark_bw6_761::BW6_761>("BW6-761");
}
