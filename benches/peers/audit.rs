//! Whole audits, and then their two long stages against PARI, each on one thread.

use std::time::Instant;

use twocycle_curves::{Control, Factors, Integer, Prime, prove_prime};

use crate::measure::{Cost, gp, named, one_thread, shared_data, twocycle};
use crate::report::{Report, Target, duration};

pub(crate) fn run(report: &mut Report) {
    for name in ["Pallas", "BN254"] {
        let Some(cycles) = shared_data(report, "cycles.jsonl") else {
            break;
        };
        let record = named(&cycles, name);
        let (ours, work) = (
            twocycle("audit -").input(record).once(),
            format!("`audit`, the cycle of {name}"),
        );
        let is_settled = ours.stdout.matches(r#""twist_unfactored":"1""#).count() == 2;
        report.require(
            &work,
            &duration(ours.seconds),
            "both twists factored in 120 s",
            is_settled && ours.seconds < 120.0,
        );
        report.memory(&work, &ours, 500.0);
    }
    for bits in [256, 446, 992] {
        let primes = primes(bits, 10);
        let ours = timed(&primes, |prime| {
            let prime = Prime::new(prime).expect("it is prime");
            assert!(prove_prime(&prime, &Control::new()).is_ok_and(|proof| proof.is_some()));
        });
        let peer = gp(&format!("foreach({primes:?}, p, primecert(p))")).once();
        let work = format!("certificates for ten primes of {bits} bits");
        report.compare(&work, &ours, ("`primecert`", &peer), Target::AtMost(2.0));
    }
    let products = Vec::from_iter(
        primes(70, 30)
            .into_iter()
            .zip(primes(186, 30))
            .map(|(a, b)| a * b),
    );
    let ours = timed(&products, |product| {
        let mut factors = Factors::new(product, None);
        assert!(
            factors
                .refine_with_work(1 << 32, &|_| false, &Control::new())
                .is_ok()
                && factors.unfactored() == 1
        );
    });
    // The flags leave out the quadratic sieve, Pollard's rho and SQUFOF.
    let peer = gp(&format!(
        "foreach({products:?}, n, if(#factorint(n, 1 + 4)~ != 2, error(n)))"
    ))
    .once();
    let work = "a 70-bit factor of each of 30 numbers of 256 bits";
    report.compare(
        work,
        &ours,
        ("`factorint` with ECM alone", &peer),
        Target::AtMost(1.0),
    );
}

/// Primes of this size with no pattern, which are the same in every run.
fn primes(bits: u32, count: u32) -> Vec<Integer> {
    let digits = |index| Integer::from(Integer::u_pow_u(3, 1000 + index)).keep_bits(bits - 1);
    Vec::from_iter(
        (0..count).map(|index| (digits(index) + (Integer::from(1) << (bits - 1))).next_prime()),
    )
}

fn timed(numbers: &[Integer], work: impl Fn(&Integer) + Sync) -> Cost {
    let (pool, start) = (one_thread(), Instant::now());
    pool.install(|| numbers.iter().for_each(&work));
    Cost {
        seconds: start.elapsed().as_secs_f64(),
        ..Cost::default()
    }
}
