//! The members of each family, against the definition of a pairing-friendly curve.

use super::*;

fn assert_is_recognised_curve(member: &Member) {
    let Member {
        family,
        parameter: x,
        characteristic: p,
        subgroup: r,
        ..
    } = member;
    let cyclotomic = Polynomial::cyclotomic(family.embedding_degree() as u32);
    let expansion = family.ate.iter().flat_map(|ate| ate.expansion);
    let sum = expansion.rfold(Integer::new(), |high, c| high * p + c.at(x));
    for multiple in [member.order(), cyclotomic.at(p), sum] {
        assert!(multiple.is_divisible(r), "{member:?}");
    }
    if let Some(discriminant) = family.discriminant {
        let norm: Integer = (member.trace.clone().square() - p.clone() * 4) * discriminant;
        assert!(norm.is_perfect_square(), "{member:?}");
    }
    for subgroup in [Some(r), Some(r).filter(|_| family.is_lifted)] {
        assert!(
            Member::with_values(p, subgroup).any(|found| found == *member),
            "{member:?}"
        );
    }
    assert_eq!(
        Member::with_values(&(p.clone() + r * Integer::from(1u64 << 40)), Some(r)).next(),
        None
    );
}

#[test]
fn every_member_meets_the_definitions_and_is_recognised() {
    for &family in Family::ALL.iter().filter(|family| !family.is_lifted) {
        let members = (-300..300).filter_map(|x| Member::new(family, &x.into()));
        // In KSS18, a factor 3 of r need not divide the order.
        let members = Vec::from_iter(
            members.filter(|m| m.characteristic > 2 && !m.subgroup.is_divisible_u(3)),
        );
        assert!(members.len() > 10, "{family}");
        members.iter().for_each(assert_is_recognised_curve);
    }
}

#[test]
fn the_outer_members_come_by_rising_size_and_none_is_left_out() {
    for x in [-2, 4, -5, 1 << 20].map(Integer::from) {
        let members = Vec::from_iter(Member::outer(&x).take(200));
        members[2..].iter().for_each(assert_is_recognised_curve);
        assert!(members.is_sorted_by_key(|member| &member.characteristic));
    }
    // Over F_p, a curve with D = −3 has embedding degree 6 for r = 37 if t − 1 is 11 or 27 modulo 37.
    let pairs = (-800..800i64).flat_map(|t| (1..500i64).map(move |y| (t, t * t + 3 * y * y)));
    let fits = |&(t, norm): &(i64, i64)| {
        norm % 4 == 0 && [11, 27].contains(&(t - 1).rem_euclid(37)) && (norm / 4 + 1 - t) % 37 == 0
    };
    let mut expected = Vec::from_iter(pairs.filter(fits).map(|(t, norm)| (norm / 4, t)));
    expected.sort_unstable();
    let found = Member::outer(&(-2).into())
        .map(|m| {
            (
                m.characteristic.to_i64().unwrap(),
                m.trace.to_i64().unwrap(),
            )
        })
        .take(300)
        .collect::<Vec<_>>();
    assert_eq!(found, expected[..300]);
}
