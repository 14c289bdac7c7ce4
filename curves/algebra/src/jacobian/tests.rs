//! Tests of the group law against point counts, over fields so small that every special case
//! occurs.

use std::collections::HashSet;

use super::*;
use crate::extension::with_field;
use crate::field::{Random, WordField};
use crate::testing::{coordinates, field_of, random_curve};

/// The axioms of an abelian group, on random elements.
pub(crate) fn check_axioms<F: Field>(group: &Jacobian<F>, random: &mut Random) {
    let [a, b, c] = [(); 3].map(|()| group.sample(random));
    let sum = group.add(&a, &b);
    assert!(group.contains(&sum));
    assert_eq!(sum, group.add(&b, &a));
    for other in [&a, &b] {
        assert_eq!(
            group.add(&a, other),
            group.add_with_function(&a, other, &mut |_| {})
        );
    }
    assert_eq!(group.add(&sum, &c), group.add(&a, &group.add(&b, &c)));
    assert_eq!(group.add(&sum, &group.neg(&b)), a);
    assert!(group.add(&a, &group.neg(&a)).is_zero());
    let five = (0..5).fold(group.zero(), |sum, _| group.add(&sum, &a));
    assert_eq!(group.multiply(&a, &(-5).into()), group.neg(&five));
}

#[test]
fn the_group_has_the_counted_order() {
    fn check<F: Field + Clone>(field: &F) {
        let (counter, mut random) = (PointCounter::of_field(field).unwrap(), Random::new(1));
        for degree in [3, 5, 6, 6].repeat(4) {
            let group = random_curve(field, degree, &mut random);
            let weil = counter.weil_polynomial(&coordinates(&group)).unwrap();
            let mut elements = HashSet::from([group.zero()]);
            for _ in 0..16 {
                check_axioms(&group, &mut random);
                // Adds the cosets of one more generator.
                let generator = group.sample(&mut random);
                let (subgroup, mut multiple) = (elements.clone(), generator.clone());
                while !subgroup.contains(&multiple) {
                    elements.extend(subgroup.iter().map(|a| group.add(a, &multiple)));
                    multiple = group.add(&multiple, &generator);
                }
            }
            assert!(elements.iter().all(|a| group.contains(a)));
            assert_eq!(elements.len(), weil.order(), "{:?}", group.f);
            let twist = group.twist();
            assert!(
                twist
                    .multiply(&twist.random(0), &weil.twist().order())
                    .is_zero()
            );
        }
    }
    for (prime, degree) in [(3, 1), (5, 1), (7, 1), (3, 2), (31, 1), (7, 2)] {
        let (size, modulus) = field_of(prime, degree);
        with_field!(size, modulus.as_deref(), |field| check(&field));
    }
}

#[test]
fn a_cubic_need_not_be_monic() {
    let (field, mut random) = (WordField::new(&101.into()).unwrap(), Random::new(2));
    let group = Jacobian::new(field, vec![3, 5, 7, 2]).unwrap();
    let counter = PointCounter::of_field(&field).unwrap();
    let weil = counter.weil_polynomial(&coordinates(&group)).unwrap();
    check_axioms(&group, &mut random);
    assert!(group.multiply(&group.random(0), &weil.order()).is_zero());
}

#[test]
fn bad_models_and_divisors_are_refused() {
    let field = WordField::new(&7.into()).unwrap();
    let new = |f: &[u64]| Jacobian::new(field, f.to_vec());
    assert_eq!(new(&[0, 0, 1, 1]).unwrap_err(), ModelError::Singular);
    assert_eq!(new(&[1, 0, 0, 0, 1, 0]).unwrap_err(), ModelError::Degree(4));
    let curve = new(&[1, 0, 0, 1]).unwrap();
    assert!(curve.divisor(vec![0, 1], vec![1]).is_some());
    assert!(curve.divisor(vec![0, 1], vec![2]).is_none());
    assert!(curve.divisor(vec![0, 2], vec![1]).is_none());
    assert!(curve.divisor(vec![], vec![]).is_none());
}
