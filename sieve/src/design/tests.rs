//! Each search against a plain loop that sieves nothing.

use twocycle_arith::Prime;
use twocycle_arith::family::{BLS12, BLS24, BN, Family, KSS16, KSS18};
use twocycle_arith::primes::{is_prime, primes};
use twocycle_arith::trial_division::is_squarefree;
use twocycle_arith::words::is_square;

use super::*;

fn first(search: &dyn PairSearch, count: usize) -> Vec<Found> {
    search
        .pairs(Control::new())
        .take(count)
        .map(Result::unwrap)
        .collect()
}

fn words(found: &[Found]) -> Vec<(u64, u64)> {
    Vec::from_iter(
        found
            .iter()
            .map(|(pair, _)| (pair.p().to_u64().unwrap(), pair.q().to_u64().unwrap())),
    )
}

fn has_two_adicity(&(p, q): &(u64, u64), two_adicity: u32) -> bool {
    ((p - 1) | (q - 1)).trailing_zeros() >= two_adicity
}

#[test]
fn plain_finds_every_pair_whose_rows_are_short() {
    for (bits, two_adicity) in [(5, 0), (10, 1), (13, 2), (16, 0), (17, 3), (18, 5), (18, 9)] {
        let mut expected = Vec::new();
        for p in primes(1 << (bits - 1)..1u64 << bits) {
            let fits =
                |t: &u64| (4 * p - t * t).is_multiple_of(3) && is_square((4 * p - t * t) / 3);
            let orders = (2..=(4 * p).isqrt()).filter(fits).map(|t| p + 1 - t);
            expected.extend(
                orders
                    .filter(|&q| is_prime(q) && q >> (bits - 1) == 1)
                    .map(|q| (p, q)),
            );
        }
        expected.retain(|pair| has_two_adicity(pair, two_adicity));
        // The rows start where 3V² < 2^(bits+1), which leaves out the pairs of a larger V.
        expected.retain(|&(p, q)| 4 * p - (p + 1 - q).pow(2) < 2 << bits);
        let mut found = words(&first(&Plain::new(bits, two_adicity), usize::MAX));
        found.sort_unstable();
        expected.sort_unstable();
        assert_eq!(found, expected, "{bits}, {two_adicity}");
    }
}

#[test]
fn plain_primes_lie_just_above_a_power_of_two() {
    for (pair, _) in first(&Plain::new(255, 32), 3) {
        for prime in [pair.p(), pair.q()] {
            let excess = prime.get() - (Integer::from(1) << 254u32);
            assert!(excess > 0 && excess.significant_bits() <= 128 && prime.two_adicity() >= 32);
        }
    }
}

/// The pairs of the parameters up to `most`, in the order of the search.
fn members(family: &Family, most: i64) -> impl Iterator<Item = Pair> {
    let mut sizes = Vec::from_iter(1..most);
    sizes.sort_by_key(|&n| ((n ^ (3 * n)).count_ones(), n));
    sizes.into_iter().flat_map(|n| [n, -n]).filter_map(|x| {
        let [p, r] = family.values(&x.into())?;
        Pair::new(p, r).ok()
    })
}

#[test]
fn every_parameter_of_a_family_is_found_by_weight_and_size() {
    let most = 1 << 16;
    for family in [&BN, &BLS12, &BLS24, &KSS16, &KSS18] {
        let (all, mut count) = (Vec::from_iter(members(family, most)), 0);
        let largest =
            family.characteristic.over(1).at(&most.into()) / family.characteristic.denominator;
        let both = [family.subgroup, family.characteristic];
        for (bits, two_adicity) in
            (5..largest.significant_bits() - 1).zip([0, 2, 5, 1, 3, 7, 4].into_iter().cycle())
        {
            for polynomials in [&both[..1], &both] {
                let fits = |pair: &&Pair| {
                    let sizes = [pair.p(), pair.q()].map(|prime| prime.significant_bits());
                    let mut primes = [pair.q(), pair.p()].into_iter().take(polynomials.len());
                    sizes[0] == bits
                        && (*family != BN || sizes[1] == bits)
                        && primes.all(|prime| prime.two_adicity() >= two_adicity)
                };
                let expected = all
                    .iter()
                    .filter(fits)
                    .map(|pair| (pair.clone(), family.discriminant));
                let search =
                    ByWeight::of_sizes(family, bits..=bits, polynomials, two_adicity).next();
                let found = search.map_or(Vec::new(), |search| first(&search, usize::MAX));
                assert_eq!(
                    found,
                    Vec::from_iter(expected),
                    "{family} {bits} {two_adicity}"
                );
                count += found.len();
            }
        }
        assert!(count > 3, "{family}");
    }
}

#[test]
fn partner_finds_every_order_under_its_discriminant() {
    for p in primes((3..200).chain(65_500..65_600).chain(1_000_000..1_000_040)) {
        for cofactors in [vec![1], vec![4, 8]] {
            let (reach, mut expected) = ((4 * p).isqrt(), Vec::new());
            // A trace that P divides belongs to a supersingular curve.
            for order in (p + 1 - reach..=p + 1 + reach).filter(|order| order % p != 1) {
                let norm = 4 * p - (p + 1).abs_diff(order).pow(2);
                for (q, &h) in cofactors.iter().map(|h| (order / u64::from(*h), h)) {
                    if q * u64::from(h) == order && q > 2 && q != p && is_prime(q) {
                        let squares = (1..=norm.isqrt())
                            .map(|y| y * y)
                            .filter(|square| norm % square == 0);
                        let kernel = squares
                            .map(|square| norm / square)
                            .find(|&d| is_squarefree(d))
                            .unwrap();
                        expected.push((if kernel % 4 == 3 { kernel } else { 4 * kernel }, order));
                    }
                }
            }
            expected.sort_unstable();
            let search =
                Partner::new(&Prime::new(p).unwrap(), 1 << 30, 0).with_cofactors(cofactors);
            let found = search.subgroups(Control::new()).map(Result::unwrap);
            let found =
                found.map(|(q, h, d)| (d.unsigned_abs(), q.to_u64().unwrap() * u64::from(h)));
            assert_eq!(Vec::from_iter(found), expected, "{p}");
        }
    }
}

#[test]
fn progressions_have_their_orders_and_skip_no_pair() {
    for orders in Progression::ORDERS {
        for (bits, two_adicity) in [(0, 0), (40, 1), (70, if orders == (1, 3) { 0 } else { 9 })] {
            for (pair, _) in first(&Progression::new(orders, bits, two_adicity), 3) {
                assert_eq!(
                    pair.k().zip(pair.k_prime()).map(crate::orders::sorted),
                    Some(orders)
                );
                assert!(
                    [pair.p(), pair.q()]
                        .iter()
                        .all(|n| n.significant_bits() >= bits && n.two_adicity() >= two_adicity)
                );
            }
        }
    }
    let values = (1 << 25..)
        .step_by(8)
        .filter(|x| x % 3 == 1)
        .map(|x: u64| (x * x + 1, x * x - x + 1));
    let expected = values.filter(|&(p, q)| q >> 50 == 1 && is_prime(p) && is_prime(q));
    assert_eq!(
        words(&first(&Progression::new((6, 4), 51, 3), 40)),
        Vec::from_iter(expected.take(40))
    );
}

#[test]
fn threads_do_not_change_the_order() {
    let prime = Prime::new((1u128 << 89) - 1).unwrap();
    let searches: [&dyn PairSearch; 4] = [
        &Plain::new(90, 8),
        &ByWeight::of_sizes(&BN, 126..=126, &[BN.subgroup], 4)
            .next()
            .unwrap(),
        &Partner::new(&prime, 300_000, 0),
        &Progression::new((3, 10), 90, 2),
    ];
    for search in searches {
        let [one, five] = [1, 5].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
            pool.unwrap().install(|| first(search, 30))
        });
        assert!(one.len() > 2 && one == five, "{search:?}");
    }
}
