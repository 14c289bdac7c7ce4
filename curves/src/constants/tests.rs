//! The constants of small members of each family, against the Tate pairing and plain arithmetic.

use std::collections::HashSet;

use twocycle_algebra::Jacobian;
use twocycle_algebra::field::{Field, Ring, power};
use twocycle_arith::family::BLS12;
use twocycle_arith::{Control, Pair, Prime};
use twocycle_verify::{Curve, Side, Tate, verify};

use super::tower::TowerFields;
use super::*;
use crate::{Planner, Spec};

/// Both curves of the cycle on these primes, if they are prime.
fn cycle(p: i64, q: i64) -> Option<[Curve; 2]> {
    cycle_by(&Planner::new(), p, q)
}

fn cycle_by(planner: &Planner, p: i64, q: i64) -> Option<[Curve; 2]> {
    let plan = planner.plan(&Pair::new(p, q).ok()?).unwrap();
    let cycle = plan.construct(&Control::new()).unwrap();
    Some(Side::BOTH.map(|side| cycle.curve(side).clone()))
}

fn checked(curve: &Curve) -> PairingConstants {
    let constants = PairingConstants::new(curve, &curve.generator().unwrap()).unwrap();
    assert_pairs_as_tate(curve, &constants);
    assert_shortcuts_agree(curve, &constants);
    constants
}

/// Asserts that the test vector is the stated power of the Tate pairing.
fn assert_pairs_as_tate(curve: &Curve, constants: &PairingConstants) {
    let generator = curve.generator().unwrap();
    let fields = TowerFields::new(curve.field().characteristic(), constants.member.family).unwrap();
    let (target, ate) = (&fields.target, &constants.ate);
    let tate = Tate::new(
        curve.jacobian(target.clone()),
        vec![target.integer(0), target.integer(1)],
        &generator.order,
    );
    let [x, y] = constants.twist.untwisted(target);
    let second = tate.group.affine(&x, &y).unwrap();
    let [x, y] = generator.point.unwrap().map(|c| vec![target.element(&c)]);
    let first = tate.extended.affine(&x, &y).unwrap();
    let expected = tate
        .pair(&second, &tate.extended.add(&first, &first), &first)
        .unwrap();
    assert_eq!(power(target, &expected[0], &ate.tate_power), ate.value);

    let digits = signed_digits(&ate.expansion[0]).into_iter();
    let count = digits.rfold(Integer::new(), |high, digit| high * 2 + digit);
    assert_eq!(count, *ate.expansion[0].as_abs());
    assert!(ate.final_exponent.is_divisible(&ate.hard_exponent));
}

/// Asserts that the shortcuts agree with plain multiplication, on random points and on their parts.
fn assert_shortcuts_agree(curve: &Curve, constants: &PairingConstants) {
    let (
        PairingConstants {
            member,
            twist,
            tower,
            ..
        },
        prime,
    ) = (constants, curve.field().get());
    let (field, r) = (
        Extension::on_integers(prime, Some(&tower.modulus)),
        &member.subgroup,
    );
    let beta = Glv::new(curve, &curve.generator().unwrap()).map(|glv| field.element(&glv.beta));
    for (index, shortcuts) in constants.shortcuts.iter().enumerate() {
        let Some(clearing) = shortcuts.clearing else {
            continue;
        };
        let b = field.element([&curve.f()[0], &twist.b][index]);
        let group = Jacobian::new(
            field.clone(),
            vec![b, field.zero(), field.zero(), field.one()],
        )
        .unwrap();
        let image = |[x, y]: [Element; 2]| match index {
            0 => [field.mul(&x, beta.as_ref().unwrap()), y],
            _ => [(x, 0), (y, 1)]
                .map(|(c, i)| field.mul(&power(&field, &c, prime), &twist.frobenius[i])),
        };
        let sigma = |point: &_| {
            let [x, y] = image(group.xy(point));
            if point.is_zero() {
                group.zero()
            } else {
                group.affine(&x, &y).unwrap()
            }
        };
        let combine = |rows: Combination, point: &_| {
            rows.iter().rfold(group.zero(), |high, row| {
                let term =
                    |high, &c: &i8| group.add(&sigma(&high), &group.multiply(point, &c.into()));
                group.add(
                    &group.multiply(&high, &member.parameter),
                    &row.iter().rfold(group.zero(), term),
                )
            })
        };
        let cofactor = [&curve.cofactor().unwrap(), &twist.cofactor][index].clone();
        for seed in 0..4 {
            let any = match index {
                0 => {
                    let own = curve.jacobian(Extension::on_integers(prime, None));
                    let [x, y] = own.xy(&own.random(seed)).map(|c| field.element(&c));
                    group.affine(&x, &y).unwrap_or(group.zero())
                }
                _ => group.random(seed),
            };
            let inside = group.multiply(&any, &cofactor);
            let cleared = combine(clearing, &any);
            assert!(group.multiply(&cleared, r).is_zero() && cleared.is_zero() == inside.is_zero());
            assert!(*member.family == BLS12 || cleared == inside);
            for point in [group.multiply(&any, r), any, inside] {
                let is_inside = group.multiply(&point, r).is_zero();
                assert_eq!(
                    combine(shortcuts.test.unwrap(), &point).is_zero(),
                    is_inside
                );
            }
        }
    }
}

/// The curve of a member with j = 0, if its values are primes.
fn curve_of(member: &Member) -> Option<Curve> {
    let (p, r) = (
        Prime::new(&member.characteristic).ok()?,
        Prime::new(&member.subgroup).ok()?,
    );
    let spec = Spec::new()
        .with_degree(1)
        .with_cofactor(member.order() / r.get());
    let plan = Planner::new()
        .with_max_trials(0)
        .plan_subgroup(&p, &r, &spec)
        .unwrap();
    Some(plan.construct(&Control::new()).unwrap())
}

#[test]
fn bn_curves_of_both_signs_twists_and_towers_pair_as_tate_says() {
    let mut seen = HashSet::new();
    for u in (-700..700i64).filter(|u| u.abs() > 1) {
        let p = (((36 * u + 36) * u + 24) * u + 6) * u + 1;
        if let Some([curve, _]) = cycle_by(&Planner::new().with_discriminant(-3), p, p - 6 * u * u)
        {
            let constants = checked(&curve);
            assert!(constants.member.parameter == u && constants.twist.glv.is_some());
            seen.insert((u < 0, constants.twist.kind == TwistType::M, p % 4));
        }
    }
    assert_eq!(seen.len(), 8);
}

#[test]
fn the_curves_of_two_chains_of_both_signs_traces_and_twists_pair_as_tate_says() {
    let mut seen = HashSet::new();
    for x in (-700..700).filter(|x: &i32| x.abs() > 4).map(Integer::from) {
        let Some(inner) = Member::new(&BLS12, &x).as_ref().and_then(curve_of) else {
            continue;
        };
        let outer = Member::outer(&x)
            .filter_map(|member| curve_of(&member))
            .take(2);
        for curve in outer.chain([inner]) {
            let PairingConstants {
                member,
                twist,
                tower,
                ..
            } = checked(&curve);
            assert!(member.parameter == x && tower.binomial.is_some());
            seen.insert((
                member.family.trace.numerator,
                x < 0,
                twist.kind == TwistType::M,
            ));
        }
    }
    assert_eq!(seen.len(), 12);
}

#[test]
fn a_curve_that_is_only_isogenous_to_a_bn_curve_has_no_constants() {
    let record = r#"{"characteristic":1647649453,"f":[220644941,1060184430,0,1]}"#;
    let verification = verify(&record.parse().unwrap(), &Control::new()).unwrap();
    let curve = verification.curve().unwrap();
    let constants = PairingConstants::new(curve, &curve.generator().unwrap());
    assert!(curve.member(None).is_some() && constants.is_none());
}

#[test]
fn mnt_curves_have_a_binomial_tower_exactly_where_the_degree_divides_p_minus_one() {
    let mut seen = HashSet::new();
    for x in (-180..180i64).filter(|x| x.abs() > 4) {
        for curve in cycle(x * x - x + 1, x * x + 1).into_iter().flatten() {
            let constants = checked(&curve);
            let degree = constants.member.family.embedding_degree() as u32;
            let is_binomial = constants.tower.binomial.is_some();
            assert_eq!(constants.member.parameter, x);
            assert_eq!(is_binomial, curve.field().get().mod_u(degree) == 1);
            assert!(!is_binomial || constants.tower.non_residue[..2] == [0, 1]);
            seen.insert((x < 0, degree, is_binomial));
        }
    }
    assert_eq!(seen.len(), 8);
}

#[test]
fn tiny_members_give_whole_constants_or_none() {
    for curve in [(19, 13), (103, 97), (7, 5), (13, 17), (3, 5)]
        .into_iter()
        .flat_map(|(p, q)| cycle(p, q).unwrap())
    {
        if let Some(short) = curve.with_short_equation()
            && let Some(constants) = PairingConstants::new(&short, &short.generator().unwrap())
        {
            assert_eq!(
                constants.ate.value.concat().len(),
                constants.member.family.embedding_degree()
            );
        }
    }
}

#[test]
fn the_glv_basis_is_short_and_spans_the_lattice() {
    let mut count = 0;
    for (p, b) in [1009, 10_009, 1_000_003, 1019]
        .into_iter()
        .flat_map(|p| (1..30).map(move |b| (p, b)))
    {
        let record = format!(r#"{{"characteristic":{p},"f":[{b},0,0,1]}}"#);
        let verification = verify(&record.parse().unwrap(), &Control::new()).unwrap();
        let curve = verification.curve().unwrap();
        let generator = curve.generator().unwrap();
        let Some(glv) = Glv::new(curve, &generator) else {
            assert!(
                p % 3 == 2
                    || generator.order.mod_u(3) != 1
                    || generator.cofactor_inverse().is_none()
            );
            continue;
        };
        for [a, b] in glv.basis {
            assert!(
                a.clone().square().max(b.clone().square()) * 3 <= generator.order.get().clone() * 4
            );
            assert!((a + b * &glv.lambda).is_divisible(&generator.order));
        }
        count += 1;
    }
    assert!(count > 50);
}

#[test]
fn a_curve_has_an_edwards_form_exactly_where_its_points_of_order_two_say_so() {
    let mut seen = HashSet::new();
    for (p, a, b) in [101, 103]
        .into_iter()
        .flat_map(|p| (0..12).flat_map(move |a| (1..40).map(move |b| (p, a, b))))
    {
        let record = format!(r#"{{"characteristic":{p},"f":[{b},{a},0,1]}}"#);
        let verification = verify(&record.parse().unwrap(), &Control::new()).unwrap();
        let Some((curve, generator)) = verification
            .curve()
            .and_then(|curve| Some((curve, curve.generator()?)))
        else {
            continue;
        };
        let (forms, form) = (
            curve.forms(&Control::new()).unwrap().unwrap(),
            Edwards::new(curve, &generator, None),
        );
        assert_eq!(
            form.is_some(),
            forms.montgomery && *generator.order > 2,
            "{record}"
        );
        let Some(Edwards {
            a,
            d,
            generator: [x, y],
            is_complete,
            ..
        }) = form
        else {
            continue;
        };
        assert!(
            is_complete == forms.complete_edwards && (!is_complete || a == [[p - 1, 1][p / 2 % 2]])
        );
        let [a, d, x, y] = [a, d, x, y].map(|c| c[0].clone());
        let (order, r) = (curve.order(), generator.order);
        let stated = format!(
            r#"{{"characteristic":{p},"form":"twisted_edwards","a":{a},"d":{d},"order":{order},"subgroup":{r},"generator":[{x},{y}]}}"#
        );
        let again = verify(&stated.parse().unwrap(), &Control::new()).unwrap();
        assert_eq!(
            again.curve().unwrap().j_invariant(),
            curve.j_invariant(),
            "{stated}"
        );
        seen.insert((p, is_complete));
    }
    assert_eq!(seen.len(), 4);
}
