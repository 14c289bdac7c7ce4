//! Estimates for curves whose security is published, or known to be nil.

use twocycle_arith::Control;

use rug::ops::Pow;

use super::*;
use crate::verify;

fn security(json: &str) -> Security {
    let verification = verify(&json.parse().unwrap(), &Control::new()).unwrap();
    verification.curve().unwrap().security()
}

#[test]
fn pallas_and_vesta_cost_what_their_designers_state() {
    for (low, twist) in [
        ("0x224698fc094cf91b992d30ed00000001", 86.7),
        ("0x224698fc0994a8dd8c46eb2100000001", 107.2),
    ] {
        let found = security(&format!(
            r#"{{"characteristic":"2^254+{low}","f":[5,0,0,1]}}"#
        ));
        assert_eq!(found.least(), Some((126.0, Attack::Rho)));
        assert_eq!(
            (
                found.twist_bits,
                found.field_bits,
                found.index_calculus_bits
            ),
            (Some(twist), None, None)
        );
    }
}

#[test]
fn bn254_is_recognised_and_falls_to_the_number_field_sieve() {
    let p = "0x30644e72e131a029b85045b68181585d97816a916871ca8d3c208c16d87cfd47";
    let found = security(&format!(r#"{{"characteristic":"{p}","f":[3,0,0,1]}}"#));
    let [low, high] = found.field_bits.unwrap();
    assert!((low..=high).contains(&103) && high - low <= 10);
    assert_eq!(found.least(), Some((low.into(), Attack::NumberFieldSieve)));
}

#[test]
fn an_anomalous_curve_has_no_security() {
    // 4·919 = 1 + 3·35², so one of the six curves with j = 0 has 919 points.
    let curves = (1..20).map(|b| security(&format!(r#"{{"characteristic":919,"f":[{b},0,0,1]}}"#)));
    assert!(
        curves
            .into_iter()
            .any(|found| found.least() == Some((0.0, Attack::Anomalous)))
    );
}

#[test]
fn a_simple_jacobian_may_have_ten_automorphisms() {
    let of = |f| security(&format!(r#"{{"characteristic":1021,"f":"{f}"}}"#)).automorphisms;
    assert_eq!(["x^5 + 3", "3x^6 + x", "x^5 + x + 3"].map(of), [10, 10, 2]);
}

#[test]
fn a_small_characteristic_is_not_trusted() {
    let field = FieldSize::new(Prime::new(3).unwrap(), 97).unwrap();
    let trace = -Integer::from(Integer::u_pow_u(3, 49));
    let found = Security::new(
        &field,
        &WeilPolynomial::elliptic(field.get(), trace),
        None,
        6,
    );
    assert_eq!(found.least(), Some((0.0, Attack::QuasiPolynomial)));
    assert!(found.index_calculus_bits > found.rho_bits);
}

#[test]
fn index_calculus_is_bare_only_where_a_cover_may_apply() {
    let cost = |degree, genus, has_torsion| {
        let cost = IndexCalculus::over_subfield(60.0, degree, genus, has_torsion);
        (cost.bits.round(), cost.is_bare)
    };
    assert_eq!(cost(3, 1, false), (60.0, true));
    assert_eq!([cost(4, 1, false), cost(2, 2, false)], [(90.0, true); 2]);
    assert_eq!(cost(6, 1, false), (100.0, true));
    assert_eq!(cost(5, 1, true), (90.0, true));
    assert_eq!(cost(5, 1, false), (124.0, false));
    assert_eq!(cost(11, 1, true), cost(11, 1, false));
}

#[test]
fn index_calculus_has_no_jump_between_nearby_fields() {
    for (degree, genus, tenths) in
        (3..=24).flat_map(|n| (1..=2).flat_map(move |g| (15..2000).map(move |t| (n, g, t))))
    {
        let [low, high] = [tenths, tenths + 1].map(|tenths| {
            IndexCalculus::over_subfield(f64::from(tenths) / 10.0, degree, genus, false).bits
        });
        assert!(
            low < high && high < low + 0.3,
            "{degree}, {genus}, {tenths}"
        );
    }
}

#[test]
fn a_product_of_elliptic_curves_is_as_weak_as_one_of_them() {
    let cost = |degree, b: i32| {
        let field = FieldSize::new(Prime::new(65537).unwrap(), degree).unwrap();
        let weil = WeilPolynomial::surface(field.get(), 3.into(), field.get().clone() * 2 + b);
        IndexCalculus::of(&field, &weil).map(|cost| cost.bits.round())
    };
    assert_eq!([cost(3, 1), cost(3, 2)], [Some(27.0), Some(16.0)]);
    assert_eq!([cost(1, 1), cost(2, 2)], [None, None]);
}

/// The origin of x² + 1, beside x² − x + 1.
fn origin_of_mnt(x: &Integer) -> Origin {
    let p = x.clone().square() + 1u32;
    Origin::of(&p, &(p.clone() - x))
}

#[test]
fn a_pattern_in_an_mnt_parameter_is_found() {
    let power = |base: u32, exponent: u32| Integer::from(base).pow(exponent);
    let u = power(3, 60) + power(7, 30);
    for x in [
        power(2, 393) + 1_510_502,
        power(2, 393) - power(2, 301) + power(2, 177) + power(2, 59) + 10,
        (power(3, 40) << 330) + 12,
        power(3, 250) + 123_456_789,
        power(1_000_003, 19) - 123_456_789,
        u.clone().square() + 123_456_789,
        u.clone().square() * 201 - u.clone() * 77 + 5,
        u.clone().pow(3) * 5 + u.clone().square() * 1234 - u * 98_765 + 1,
    ] {
        assert_eq!(origin_of_mnt(&x), Origin::Patterned, "{x}");
        assert_eq!(origin_of_mnt(&-x), Origin::Patterned);
    }
}

#[test]
fn a_random_mnt_parameter_has_no_pattern() {
    let mut random = twocycle_algebra::field::Random::new(0);
    for words in (1..=6).cycle().take(120) {
        let x = (0..words).fold(Integer::from(1), |x, _| (x << 64) + random.word());
        assert_eq!(origin_of_mnt(&x), Origin::Mnt, "{x}");
    }
}
