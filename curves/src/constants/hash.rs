//! The suite by which RFC 9380 hashes to y² = x³ + ax + b over a prime field, and the hash itself.

use rug::Integer;
use rug::integer::Order;
use sha2::digest::DynDigest;
use twocycle_algebra::field::{BigField, Field, Random, Ring, square_root};
use twocycle_algebra::polynomial::Polynomials;
use twocycle_algebra::{Genus, Jacobian};
use twocycle_verify::{Curve, Generator};

/// Each row is a security parameter k, then a limit on the bits of the subgroup, then one on the bits of the
/// pairing's field. A curve takes the first row where it is within either limit, and otherwise k = 256.
/// This gives the k of the RFC's own suites.
const LEVELS: [(u32, u32, u32); 2] = [(128, 320, 8192), (192, 416, 16_384)];

/// The values of Z that are tried. Only a tiny field has none among them.
const MAX_Z: i64 = 1000;

/// A suite that uses `expand_message_xmd` with SHA-2.
#[derive(Clone, Debug)]
pub struct HashSuite {
    /// The bits of the hash function, which are 2k.
    pub hash_bits: u32,
    /// L, the bytes that give one element of the field.
    pub length: usize,
    /// Z, by the rules of the RFC's appendix H.
    pub z: Integer,
    /// For the map of Shallue and van de Woestijne, which serves where ab = 0, the even square root of
    /// −g(Z)·(3Z² + 4a), where g is the cubic. The simplified SWU map has none.
    pub root: Option<Integer>,
    group: Jacobian<BigField>,
    cofactor: Integer,
}

impl HashSuite {
    /// The suite of a short elliptic curve over a prime field, if the RFC's rules find a Z.
    pub fn new(curve: &Curve, generator: &Generator) -> Option<Self> {
        let (prime, order) = (curve.field().characteristic(), &generator.order);
        let is_short = curve.genus() == Genus::One && curve.f()[2].iter().all(Integer::is_zero);
        (is_short && curve.field().degree() == 1 && *prime.get() > 3).then_some(())?;
        let (field, bits) = (BigField::new(prime), prime.significant_bits());
        let pairing_bits = order.order_of(prime).map_or(u32::MAX, |k| k * bits);
        let level = LEVELS.into_iter().find(|&(_, most, most_pairing)| {
            order.significant_bits() <= most || pairing_bits <= most_pairing
        });
        let k = level.map_or(256, |(k, ..)| k);
        let mut suite = Self {
            hash_bits: 2 * k,
            length: (bits + k).div_ceil(8) as usize,
            z: Integer::new(),
            root: None,
            group: curve.jacobian(field.clone()),
            cofactor: generator.cofactor.clone(),
        };
        let mut candidates = (1..MAX_Z)
            .flat_map(|size| [size, -size])
            .map(|z| field.integer(z));
        (suite.z, suite.root) = candidates.find_map(|z| Some((z.clone(), suite.admits(&z)?)))?;
        Some(suite)
    }

    /// The name that the RFC's rule gives the suite, after that of the curve.
    pub fn name(&self) -> String {
        let map = if self.root.is_some() { "SVDW" } else { "SSWU" };
        format!("XMD:SHA-{}_{map}_RO_", self.hash_bits)
    }

    /// The point that a message hashes to, unless that is the neutral element. The tag has at most 255 bytes.
    pub fn hash(&self, tag: &[u8], message: &[u8]) -> Option<[Integer; 2]> {
        assert!(tag.len() <= 255, "the tag's length must fit a byte");
        let (group, bytes) = (&self.group, self.expand(tag, message));
        let element = |half| {
            group
                .field()
                .element(&[Integer::from_digits(half, Order::Msf)])
        };
        let points = bytes
            .chunks(self.length)
            .map(|half| self.map(&element(half)));
        let sum = points.fold(group.zero(), |sum, [x, y]| {
            group.add(
                &sum,
                &group.affine(&x, &y).expect("the map leads to the curve"),
            )
        });
        let point = group.multiply(&sum, &self.cofactor);
        (!point.is_zero()).then(|| group.xy(&point))
    }

    /// If this Z suits the curve's map, the [`root`](Self::root) that goes with it.
    fn admits(&self, z: &Integer) -> Option<Option<Integer>> {
        let (field, [b, a, ..]) = (self.group.field(), self.group.f()) else {
            return None;
        };
        let is_square_at = |x: &Integer| field.is_square(&self.cubic(x));
        if *a == 0 || *b == 0 {
            let square =
                field.element(&[-self.cubic(z) * (z.clone().square() * 3u32 + a.clone() * 4u32)]);
            let root = square_root(field, &square).filter(|root| *root != 0)?;
            let has_point = is_square_at(z) || is_square_at(&self.quotient(-z.clone(), 2.into()));
            return has_point.then(|| {
                Some(if root.is_even() {
                    root
                } else {
                    field.neg(&root)
                })
            });
        }
        let shifted = [field.sub(b, z), a.clone(), field.zero(), field.one()];
        let suits = !field.is_square(z)
            && *z != field.integer(-1)
            && Polynomials(field)
                .root(&shifted, &mut Random::new(0))
                .is_none()
            && is_square_at(&self.quotient(b.clone(), (z * a).into()));
        suits.then_some(None)
    }

    fn map(&self, u: &Integer) -> [Integer; 2] {
        let (field, z, uu) = (self.group.field(), &self.z, u.clone().square());
        let (b, a) = (&self.group.f()[0], &self.group.f()[1]);
        let candidates = match &self.root {
            None => {
                let t = uu * z;
                let first = match field.inverse(&field.element(&[t.clone().square() + &t])) {
                    Some(reciprocal) => self.quotient(-(reciprocal + 1u32) * b, a.clone()),
                    None => self.quotient(b.clone(), (z * a).into()),
                };
                vec![first.clone(), first * t]
            }
            Some(root) => {
                let t = uu * self.cubic(z);
                let scale = self.quotient(1.into(), 1u32 - t.clone().square());
                let centre = self.quotient(-z.clone(), 2.into());
                let offset = (1u32 - t.clone()) * u * &scale * root;
                let third = self.quotient(
                    (t + 1u32).square() * scale * self.cubic(z) * 2u32,
                    root.clone(),
                );
                vec![
                    centre.clone() - &offset,
                    centre + offset,
                    third.square() + z,
                ]
            }
        };
        let mut xs = candidates.into_iter().map(|x| field.element(&[x]));
        let point = xs.find_map(|x| Some((square_root(field, &self.cubic(&x))?, x)));
        let (y, x) = point.expect("Z is chosen so that one candidate is on the curve");
        [
            x,
            if y.is_odd() == u.is_odd() {
                y
            } else {
                field.neg(&y)
            },
        ]
    }

    fn cubic(&self, x: &Integer) -> Integer {
        Polynomials(self.group.field()).evaluate(self.group.f(), x)
    }

    /// A quotient in the field, which is 0 for the denominator 0.
    fn quotient(&self, top: Integer, bottom: Integer) -> Integer {
        let field = self.group.field();
        field.element(&[top * field.inverse(&field.element(&[bottom])).unwrap_or_default()])
    }

    /// The 2L bytes of `expand_message_xmd`.
    fn expand(&self, tag: &[u8], message: &[u8]) -> Vec<u8> {
        let (mut state, block): (Box<dyn DynDigest>, _) = match self.hash_bits {
            256 => (Box::<sha2::Sha256>::default(), 64),
            384 => (Box::<sha2::Sha384>::default(), 128),
            _ => (Box::<sha2::Sha512>::default(), 128),
        };
        let mut hash = |data: &[u8], counter: u8| {
            state.update(&[data, &[counter], tag, &[tag.len() as u8]].concat());
            state.finalize_reset()
        };
        let length = 2 * self.length;
        let seed = hash(
            &[&vec![0; block], message, &(length as u16).to_be_bytes()].concat(),
            0,
        );
        let blocks = (1..).scan(vec![0; seed.len()].into_boxed_slice(), |last, counter| {
            *last = hash(
                &Vec::from_iter(last.iter().zip(&seed).map(|(a, b)| a ^ b)),
                counter,
            );
            Some(last.clone())
        });
        blocks.flatten().take(length).collect()
    }
}
