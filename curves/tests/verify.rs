//! Verdicts at the edges of `verify`, through the public API. PARI gave the stated values.

use serde_json::{Value, json};
use twocycle_curves::{Control, Integer, Verdict, Verification, VerifyError, verify};

fn try_verify(record: &Value) -> Result<Verification, VerifyError> {
    verify(&record.to_string().parse().unwrap(), &Control::new())
}

/// `record` with the keys of `claims` added.
fn with(mut record: Value, claims: Value) -> Value {
    let claims = claims.as_object().unwrap().clone();
    record.as_object_mut().unwrap().extend(claims);
    record
}

/// The name and the verdict of each check.
fn checks(record: &Value) -> Vec<(&'static str, Verdict)> {
    let verification = try_verify(record).unwrap();
    let checks = verification.checks().iter();
    checks.map(|check| (check.name, check.verdict)).collect()
}

#[track_caller]
fn assert_check(record: &Value, name: &str, verdict: Verdict) {
    let checks = checks(record);
    assert!(checks.contains(&(name, verdict)), "{record}: {checks:?}");
}

/// y² = x³ + x + 3 over F_101. Its group is cyclic of order 87 = 3 × 29, and (56, 6) generates it.
fn small_curve(claims: Value) -> Value {
    with(json!({"characteristic": 101, "f": [3, 1, 0, 1]}), claims)
}

/// The library's own tests take the outright count as their reference, so it is held against PARI here.
#[test]
fn outright_counts_agree_with_pari() {
    let over = |prime: u32, f: Value| json!({"characteristic": prime, "f": f});
    let over_f121 = |f: Value| with(over(11, f), json!({"modulus": [1, 0, 1]}));
    for (record, weil) in [
        (over(11, json!([4, 7, 2, 1])), &[11, 5, 1][..]),
        (over(131, json!([4, 7, 2, 1])), &[131, -4, 1]),
        (over(11, json!([3, 5, 0, 9, 2, 1])), &[121, 33, 1, 3, 1]),
        (
            over(11, json!([3, 5, 0, 9, 2, 1, 1])),
            &[121, -11, 18, -1, 1],
        ),
        (over(11, json!([3, 5, 0, 9, 2, 1, 2])), &[121, 44, 12, 4, 1]),
        (over_f121(json!([[1, 2], [3, 1], 0, 1])), &[121, 20, 1]),
        (
            over_f121(json!([[1, 2], [3, 1], 0, 5, 0, 1])),
            &[14641, -1331, 116, -11, 1],
        ),
    ] {
        let verification = try_verify(&record).unwrap();
        let found = verification.curve().unwrap().weil_polynomial();
        assert_eq!(found.coefficients(), weil, "{record}");
    }
}

#[test]
fn a_subgroup_is_shown_by_an_element() {
    let expected = [
        "characteristic",
        "subgroup",
        "smooth",
        "order",
        "weil",
        "cofactor",
        "element",
    ];
    assert_eq!(
        checks(&small_curve(json!({"subgroup": 29}))),
        expected.map(|name| (name, Verdict::Proved))
    );
}

#[test]
fn a_points_order_is_positive_and_agrees_with_its_cofactor() {
    for (claims, verdict) in [
        (json!({"order": 29, "cofactor": 3}), Verdict::Proved),
        (json!({"cofactor": 3}), Verdict::Proved),
        (json!({"order": 29, "cofactor": 1}), Verdict::Refuted),
        (json!({"order": 0}), Verdict::Refuted),
        (json!({"order": -29}), Verdict::Refuted),
        (json!({"cofactor": 0}), Verdict::Refuted),
        (json!({"cofactor": -3}), Verdict::Refuted),
    ] {
        let point = with(json!({"x": 38, "y": 75}), claims);
        assert_check(&small_curve(json!({"points": [point]})), "points", verdict);
    }
}

#[test]
fn a_stated_generator_is_kept_only_if_it_generates_the_subgroup() {
    let generator = |stated: Value| {
        let record = small_curve(json!({"subgroup": 29, "generator": stated}));
        let verification = try_verify(&record).unwrap();
        let generator = verification.curve().unwrap().group().generator().unwrap();
        generator.point().unwrap().map(|c| c[0].to_u32().unwrap())
    };
    // At most one of two opposite points is the generator that would be chosen anyway.
    for y in [26, 75] {
        for claims in [json!({"order": 29}), json!({"cofactor": 3})] {
            assert_eq!(generator(with(json!({"x": 38, "y": y}), claims)), [38, y]);
        }
    }
    for claims in [json!({"order": 87}), json!({"cofactor": 1})] {
        assert_ne!(generator(with(json!({"x": 56, "y": 6}), claims)), [56, 6]);
    }
}

#[test]
fn a_and_b_are_checked_only_against_a_short_weierstrass_equation() {
    for equation in [
        json!({"f": [3, 1, 1, 1]}),
        json!({"f": [3, 1, 0, 1], "h": [2]}),
        json!({"f": [3, 1, 0, 0, 0, 1]}),
    ] {
        let record = with(json!({"characteristic": 101, "a": 5, "b": 3}), equation);
        let verification = try_verify(&record).unwrap();
        assert_eq!(verification.verdict(), Verdict::Proved, "{record}");
        assert_eq!(verification.unchecked(), ["a", "b"], "{record}");
    }
}

#[test]
fn claims_about_an_extension_are_not_held_against_the_prime_field() {
    // F_1019 is too large to count outright. Neither subgroup divides the order of the curve there.
    for (f, order, subgroup) in [
        // The quadratic twist of y² = x³ + x + 6 by 3 + i.
        (json!([[108, 156], [8, 6], 0, 1]), 1_036_405u64, 137),
        (json!([3, 5, 0, 9, 2, 1]), 1_078_588_078_249, 89627),
    ] {
        let curve = json!({"characteristic": 1019, "modulus": [1, 0, 1], "f": f});
        for claims in [json!({"order": order}), json!({"subgroup": subgroup})] {
            let record = with(curve.clone(), claims);
            let verification = try_verify(&record).unwrap();
            assert_eq!(verification.verdict(), Verdict::Proved, "{record}");
            assert_eq!(verification.curve().unwrap().order(), order, "{record}");
        }
    }
}

/// Over this prime, a search for an order is out of reach.
const LARGE_PRIME: &str = "2^80+235";

#[test]
fn a_large_curve_with_j_in_the_prime_field_is_settled_there() {
    // y² = x³ + x + 6 over F_ℓ(i), and its quadratic twist by 3 + i.
    let field = json!({"characteristic": LARGE_PRIME, "modulus": [1, 0, 1]});
    for (f, order, subgroup) in [
        (
            json!([6, 1, 0, 1]),
            "1461501637330902918204255282176961240986840217783",
            // The Hasse interval over F_ℓ holds 41 or 42 traces in each class modulo this prime.
            "107028715247",
        ),
        (
            json!([[108, 156], [8, 6], 0, 1]),
            "1461501637330902918204250773526042549749248784061",
            "46608465010393306700393876120995074457035073",
        ),
    ] {
        let curve = with(field.clone(), json!({"f": f}));
        for claims in [json!({"order": order}), json!({"subgroup": subgroup})] {
            let record = with(curve.clone(), claims);
            let verification = try_verify(&record).unwrap();
            let found = verification.curve().map(|curve| curve.order().to_string());
            assert_eq!(found.as_deref(), Some(order), "{record}");
            assert_eq!(verification.is_order_pinned(None), Some(true), "{record}");
        }
        let wrong = with(curve.clone(), json!({"order": format!("{order}+2")}));
        assert_check(&wrong, "order", Verdict::Refuted);
        assert_eq!(try_verify(&curve), Err(VerifyError::OrderOutOfReach));
    }
}

#[test]
fn an_order_is_only_probable_if_it_rests_on_a_probable_prime() {
    for (b, order, verdict) in [
        // 3 × 229 × 16943393 × 103858616172041.
        (6, "1208925819614224791002631", Verdict::Proved),
        // 528 times a prime of 71 bits.
        (2, "1208925819614705226446544", Verdict::Probable),
    ] {
        let record = json!({"characteristic": LARGE_PRIME, "f": [b, 1, 0, 1], "order": order});
        assert_check(&record, "order", verdict);
    }
}

#[test]
fn a_jacobian_with_a_large_square_in_its_order_is_proved() {
    // For ℓ ≡ 2 mod 3, y² = x⁶ + 1 has the Weil polynomial (x² + ℓ)². Here ℓ + 1 = 6 × 300023, and
    // only a discrete logarithm modulo that prime shows that its square divides the order.
    let record =
        json!({"characteristic": 1800137, "f": [1, 0, 0, 0, 0, 0, 1], "order": "1800138^2"});
    assert_check(&record, "order", Verdict::Proved);
}

#[test]
fn factoring_goes_on_where_the_known_primes_give_too_small_a_subgroup() {
    // The group holds (Z/r)², and no logarithm modulo r is in reach. So r counts only once, and the
    // last two factors of the order have to be found. The twist's order resists factoring.
    let record = json!({
        "characteristic": "2561824165536580597497386567655724965452653056340996990209839966172953308835439983424647941",
        "a": "1904869424349702509461961674847286053009351505312191297454285658142941366392736317746434652",
        "b": "1144162785259112670355165094161401241382760477215838891267395850300175710684961946612627317",
        "subgroup": "2^100+277",
        "order": "1267650600228229401496703205653^2*32*83*647*33889*27375312153768993317"
    });
    assert_eq!(
        try_verify(&record).unwrap().is_order_pinned(None),
        Some(true)
    );
}

#[test]
fn an_order_of_2100_bits_is_pinned_once_a_factor_of_31_bits_is_found() {
    // At this size Pollard's rho gets too few steps, so it takes the elliptic curve method.
    let order = ((Integer::from(1) << 2060u32) + 471u32) * 1_073_741_827u32 * 27660u32;
    let prime = order.clone() - 1u32;
    // A curve of discriminant −15 is supersingular, as ℓ ≡ 59 mod 60. Its j is (85995√5 − 191025)/2.
    let root = Integer::from(5).pow_mod(&(order.clone() / 4u32), &prime);
    let j = (root.unwrap() * 85995u32 - 191_025u32) * (order.clone() / 2u32) % &prime;
    let rest = 1728u32 - j.clone();
    let [a, b] = [3u32 * j.clone() * &rest, 2u32 * j * rest.square()].map(|c| c % &prime);
    let [prime, a, b, order] = [prime, a, b, order].map(|value| value.to_string());
    let record = json!({"characteristic": prime, "a": a, "b": b, "order": order});
    assert_eq!(
        try_verify(&record).unwrap().is_order_pinned(None),
        Some(true)
    );
}

#[test]
fn the_limits_on_a_group_are_exact() {
    // A group within the limits gets as far as the test of its modulus, xⁿ, which is reducible.
    let record = |prime: &str, degree: usize| {
        let modulus = [vec![0; degree], vec![1]].concat();
        json!({"characteristic": prime, "modulus": modulus, "f": [1, 1, 0, 0, 0, 1]})
    };
    // The primes on either side of 16,384 bits, and of 200,000 for bits × degree.
    for (within, past, degree) in [
        ("2^1024-105", "2^1024+643", 8),
        ("2^250-207", "2^250+25", 20),
    ] {
        assert_check(&record(within, degree), "modulus", Verdict::Refuted);
        let refusal = try_verify(&record(past, degree));
        assert!(
            matches!(refusal, Err(VerifyError::GroupTooLarge { .. })),
            "{refusal:?}"
        );
    }
}

#[test]
fn cancelling_stops_a_verification() {
    let record: twocycle_curves::Record =
        r#"{"characteristic": 620461, "f": [426966, 30984, 0, 1]}"#
            .parse()
            .unwrap();
    let flag = true.into();
    let result = verify(&record, &Control::new().with_cancel(&flag));
    assert_eq!(result, Err(twocycle_curves::Cancelled.into()));
}

#[test]
fn a_small_order_on_a_side_must_be_the_other_prime() {
    let cycle = |order: u32| {
        json!({
            "p": 620461,
            "q": 15493,
            "over_p": {"f": [426966, 30984, 0, 1], "order": order, "cofactor": 40},
            "over_q": {"f": [5755, 10861, 9411, 1544, 0, 1]},
        })
    };
    assert_eq!(
        try_verify(&cycle(15493)).unwrap().verdict(),
        Verdict::Proved
    );
    // 15497 is prime too, and 40 times it lies in the Hasse interval.
    assert_check(&cycle(15497), "order", Verdict::Refuted);
}

#[test]
fn an_order_that_is_not_prime_is_still_checked() {
    let verdict = |record: Value| try_verify(&record).unwrap().verdict();
    let standard = |order: u32| {
        json!({
            "field": {"type": "Prime", "p": 101},
            "form": "Weierstrass",
            "params": {"a": {"raw": 1}, "b": {"raw": 3}},
            "order": order,
            "cofactor": 0,
        })
    };
    assert_eq!(verdict(standard(87)), Verdict::Proved);
    assert_eq!(verdict(standard(88)), Verdict::Refuted);
    assert_eq!(
        verdict(small_curve(json!({"n": -29, "h": -3}))),
        Verdict::Refuted
    );
}
