//! What other systems ask for beside the equation of a curve: a generator, a standard model,
//! and the constants of its fields.

mod binomial;
mod ecm;
mod generator;
mod model;
mod primitive_root;

pub use binomial::BinomialField;
pub use generator::Generator;
pub use primitive_root::PrimitiveRoot;

use rug::Integer;

use crate::factor::Factors;

/// Factors `number` with a second or two of work at most, first trying common factors with `hints`.
fn factor(number: &Integer, hints: &[Integer]) -> Factors {
    let mut factors = Factors::new(number, None);
    hints.iter().for_each(|hint| factors.split_by(hint));
    factors.refine(1 << 12);
    for index in 0.. {
        let rest = number / factors.factored_part();
        // The work so far grows with the square of the index, and with the size.
        if rest == 1 || index * rest.significant_bits().max(256) > 30_000 {
            break;
        }
        factors.split_by(&ecm::attempt(&rest, index));
    }
    factors
}
