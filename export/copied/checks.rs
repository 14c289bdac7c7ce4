//! What the tests beside each field, curve and pairing check.

use core::iter::successors;

use ark_ec::pairing::Pairing;
use ark_ec::short_weierstrass::{Affine, SWCurveConfig};
use ark_ec::{AffineRepr, PrimeGroup};
use ark_ff::{FftField, Field, One, PrimeField, UniformRand, Zero};
use ark_poly::{EvaluationDomain, GeneralEvaluationDomain};
use ark_serialize::{CanonicalSerialize, Compress};
use ark_std::rand::RngCore;
use num_bigint::BigUint;

use crate::generic::edwards::Birational;
use crate::generic::{self, Generic, Membership, PairingConfig, Subgroup, SubgroupConfig};

/// The root of unity has the order 2^s, for the 2-adicity s.
pub fn two_adic_root<F: FftField>() {
    let last = (1..F::TWO_ADICITY).fold(F::TWO_ADIC_ROOT_OF_UNITY, |root, _| root.square());
    assert_eq!(last, -F::ONE);
}

/// There is a domain of this `size`, whose primes are 2 and `base`.
pub fn mixed_radix_domain<F: FftField>(size: u64, base: u64) {
    let domain = GeneralEvaluationDomain::<F>::new(size as usize).unwrap();
    let is_one = [1, 2, base].map(|n| domain.group_gen().pow([size / n]).is_one());
    assert_eq!(is_one, [true, false, false]);
}

/// Frobenius and square roots are right.
pub fn extension_field<F: Field>() {
    let digits = (1..=F::extension_degree()).map(|digit| (digit * digit + 1).into());
    let a = F::from_base_prime_field_elems(digits).unwrap();
    for power in 0..F::extension_degree() as usize {
        let conjugate = a.frobenius_map(power).pow(F::characteristic());
        assert_eq!(a.frobenius_map(power + 1), conjugate);
    }
    assert_eq!(a.square().sqrt().unwrap().square(), a.square());
}

/// The generator has prime order, and the cofactor's inverse is right, or 0 if there is none.
pub fn generator<C: SWCurveConfig>() {
    let (generator, order) = (C::GENERATOR, C::ScalarField::characteristic());
    assert!(generator.is_on_curve() && !generator.is_zero());
    assert!(generator.mul_bigint(order).is_zero());
    let multiple = generator.mul_by_cofactor();
    assert_eq!(multiple.is_zero(), C::COFACTOR_INV.is_zero());
    assert!(multiple.is_zero() || multiple.mul_by_cofactor_inv() == generator);
}

/// The cofactor leads into the subgroup.
pub fn cofactor<C: SWCurveConfig>() {
    let (xs, order) = (0..32u64, C::ScalarField::characteristic());
    for point in xs.filter_map(|x| Affine::<C>::get_point_from_x_unchecked(x.into(), true)) {
        assert!(point.mul_by_cofactor().mul_bigint(order).is_zero());
    }
}

/// The generators pair to this `power` of the element with these `coordinates`.
pub fn pairing_value<E: Pairing>(
    coordinates: &[<E::TargetField as Field>::BasePrimeField],
    power: &[u64],
) {
    let value = E::TargetField::from_base_prime_field_elems(coordinates.iter().copied());
    let found = E::pairing(E::G1::generator(), E::G2::generator());
    assert_eq!(found.0, value.unwrap().pow(power));
}

/// A product of many pairings is right, and an identity pairs to 1.
pub fn product_of_pairings<E: Pairing>() {
    let (p, q) = (E::G1Affine::generator(), E::G2Affine::generator());
    let (no_p, no_q) = (E::G1Affine::zero(), E::G2Affine::zero());
    let product = E::multi_pairing(
        [p, no_p, no_p, p, p, p, p, p],
        [no_q, q, no_q, q, q, q, q, q],
    );
    assert_eq!(product, E::pairing(p, q) * E::ScalarField::from(5));
}

/// Some points of the curve: random ones, their parts inside and outside the subgroup, their parts of each
/// small prime order, and the sums of those with the generator.
fn assorted_points<C: SWCurveConfig>() -> Vec<Affine<C>> {
    let random = &mut ark_std::test_rng();
    let cofactor = C::COFACTOR
        .iter()
        .rfold(BigUint::ZERO, |high, &limb| (high << 64) + limb);
    let mut points = vec![Affine::identity()];
    let any = (0..)
        .filter_map(|_| Affine::<C>::get_point_from_x_unchecked(UniformRand::rand(random), true));
    for point in any.take(3) {
        let outside = times(&point, C::ScalarField::characteristic());
        points.extend([point, outside, times(&point, C::COFACTOR)]);
        for prime in [2u32, 3, 5, 7, 11, 13, 17, 19, 23] {
            let mut rest = cofactor.clone();
            while (&rest % prime).is_zero() {
                rest /= prime;
            }
            let part = (rest != cofactor).then(|| times(&outside, rest.to_u64_digits()));
            let multiples = successors(part, |last| Some(times(last, [prime.into()])));
            let least = multiples.take_while(|multiple| !multiple.is_zero()).last();
            points.extend(
                least
                    .into_iter()
                    .flat_map(|least| [least, (least + C::GENERATOR).into()]),
            );
        }
    }
    points
}

/// A multiple by plain doubling and adding.
fn times<C: SWCurveConfig>(point: &Affine<C>, limbs: impl AsRef<[u64]>) -> Affine<C> {
    ark_ec::scalar_mul::double_and_add_affine(point, limbs).into()
}

/// The test of membership, the clearing of the cofactor and the product by a scalar agree with plain
/// multiplication, inside and outside the subgroup.
pub fn shortcuts<C: SWCurveConfig>() {
    let is_inside = |point: &Affine<C>| times(point, C::ScalarField::characteristic()).is_zero();
    let scalar = C::ScalarField::rand(&mut ark_std::test_rng());
    for point in assorted_points::<C>() {
        assert_eq!(
            point.is_in_correct_subgroup_assuming_on_curve(),
            is_inside(&point)
        );
        let cleared = point.clear_cofactor();
        assert!(cleared.is_on_curve() && is_inside(&cleared));
        assert_eq!(cleared.is_zero(), times(&point, C::COFACTOR).is_zero());
        assert_eq!(point * scalar, times(&point, scalar.into_bigint()));
    }
}

/// The maps between the two forms are inverse to each other, and keep the generator, the group law and the
/// subgroup.
pub fn edwards<C: Birational>() {
    let (generator, scalar) = (
        C::Weierstrass::GENERATOR,
        C::ScalarField::rand(&mut ark_std::test_rng()),
    );
    assert_eq!(C::from_weierstrass(&generator), Some(C::GENERATOR));
    assert_eq!(
        C::to_weierstrass(&(C::GENERATOR * scalar).into()),
        generator * scalar
    );
    for point in assorted_points::<C::Weierstrass>() {
        if let Some(image) = C::from_weierstrass(&point) {
            assert!(image.is_on_curve() && C::to_weierstrass(&image) == point);
            let is_inside = point.is_in_correct_subgroup_assuming_on_curve();
            assert_eq!(image.is_in_correct_subgroup_assuming_on_curve(), is_inside);
        }
    }
}

/// The gadget `P` gives the same value as the engine.
#[cfg(feature = "r1cs")]
pub fn pairing_gadget<E: Pairing, P: ark_r1cs_std::prelude::PairingVar<E>>() {
    use ark_r1cs_std::prelude::{CurveVar, GR1CSVar};

    let (p, q) = (E::G1::generator(), E::G2::generator());
    let p_var = P::prepare_g1(&CurveVar::constant(p)).unwrap();
    let q_var = P::prepare_g2(&CurveVar::constant(q)).unwrap();
    let found = P::pairing(p_var, q_var).unwrap();
    assert_eq!(found.value().unwrap(), E::pairing(p, q).0);
}

/// The group law, the test of membership, and both encodings.
pub fn subgroup<G: Subgroup>() {
    let (generator, mut random) = (G::Point::from(G::generator()), ark_std::test_rng());
    let [a, b] = [(); 2].map(|()| G::Scalar::rand(&mut random));
    let mut sum = G::mul(&generator, &a);
    sum += G::mul(&generator, &b);
    assert_eq!(sum, G::mul(&generator, &(a + b)));
    assert_eq!(
        G::mul_by_integer(&generator, G::Scalar::characteristic()),
        G::Point::default()
    );

    for element in [
        G::Point::default(),
        generator,
        sum,
        G::sample(&mut || random.next_u64()),
    ] {
        let element = element.into();
        assert!(G::contains(&element));
        encoding::<G, <G::Config as SubgroupConfig>::Compressed>(&element, Compress::Yes);
        encoding::<G, <G::Config as SubgroupConfig>::Uncompressed>(&element, Compress::No);
    }
}

/// An element decodes from its bytes. With one bit changed, they decode to another element of the curve, or not
/// at all.
fn encoding<G: Subgroup, B: Default + AsRef<[u8]> + AsMut<[u8]>>(
    element: &G::Affine,
    mode: Compress,
) {
    let length = element.serialized_size(mode);
    assert_eq!(B::default().as_ref().len(), length);
    assert_eq!(
        G::decode(&G::encode::<B>(element, mode), mode),
        Some(*element)
    );
    for (index, bit) in [
        (0, 1),
        (length / 2, 2),
        (length - 1, 1),
        (length - 1, 64),
        (length - 1, 128),
    ] {
        let mut bytes: B = G::encode(element, mode);
        bytes.as_mut()[index] ^= bit;
        assert_ne!(G::decode(&bytes, mode), Some(*element));
    }
}

/// The generators pair to this `value`, the pairing is bilinear, and the test of G2 tells it from G1.
pub fn generic_pairing<C: PairingConfig>(value: <C::G2 as Subgroup>::Field) {
    let (p, q) = (C::G1::generator(), C::G2::generator());
    let pairing = <Generic<C> as generic::Pairing>::pairing;
    assert!(pairing(p, q) == value && !value.is_one());
    let mut random = ark_std::test_rng();
    let [a, b] = [(); 2].map(|()| <C::G1 as Subgroup>::Scalar::rand(&mut random));
    let found = pairing(
        C::G1::mul(&p.into(), &a).into(),
        C::G2::mul(&q.into(), &b).into(),
    );
    assert_eq!(found, value.pow((a * b).into_bigint()));
    assert!(pairing(Default::default(), q).is_one() && pairing(p, Default::default()).is_one());

    let lifted = C::G2::from_mumford(&C::G1::to_mumford(&p).map(C::lift));
    let has_one_subgroup = <C::G2 as Subgroup>::Config::MEMBERSHIP == Membership::Order;
    let is_searched = <C::G2 as Subgroup>::Config::MEMBERSHIP == Membership::Search;
    assert!(is_searched || C::G2::contains(&lifted) == has_one_subgroup);
}

/// The constants of ff are right, and bytes decode to elements of the subgroup or to nothing.
#[cfg(feature = "zkcrypto")]
pub fn zkcrypto<G: group::prime::PrimeGroup>() {
    use ff::{Field, PrimeField};

    let one = G::Scalar::ONE;
    assert_eq!(G::Scalar::TWO_INV.double(), one);
    assert_eq!(G::Scalar::ROOT_OF_UNITY * G::Scalar::ROOT_OF_UNITY_INV, one);
    let delta = (0..G::Scalar::S).fold(G::Scalar::MULTIPLICATIVE_GENERATOR, |power, _| {
        power.square()
    });
    assert_eq!(G::Scalar::DELTA, delta);
    assert_eq!(G::Scalar::from_repr((-one).to_repr()).unwrap(), -one);
    let mut too_large = one.to_repr();
    too_large.as_mut().fill(0xff);
    assert!(G::Scalar::from_repr(too_large).into_option().is_none());

    let mut bytes = G::generator().to_bytes();
    assert_eq!(G::from_bytes(&bytes).unwrap(), G::generator());
    for byte in 0..8 {
        bytes.as_mut()[0] = byte;
        if let Some(element) = G::from_bytes(&bytes).into_option() {
            assert_eq!(element * -one, -element);
        }
    }
}
