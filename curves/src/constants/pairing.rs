//! The constants of one curve's optimal ate pairing.

use twocycle_arith::family::Member;
use twocycle_verify::{Curve, Generator};

use super::ate::Ate;
use super::shortcuts::Shortcuts;
use super::tower::{Tower, TowerFields};
use super::twist::Twist;

/// All that is needed to compute the pairing of one curve.
#[derive(Clone, Debug)]
pub struct PairingConstants {
    /// The curve's family and parameter.
    pub member: Member,
    /// The field of the pairing's values.
    pub tower: Tower,
    /// The twist that holds G2.
    pub twist: Twist,
    /// The loop, the final exponent and a test vector.
    pub ate: Ate,
    /// The fast ways into G1 and into G2.
    pub shortcuts: [Shortcuts; 2],
}

impl PairingConstants {
    /// The constants of a curve y² = x³ + ax + b with this generator of G1, if its family has an optimal
    /// ate pairing. There are none if the curve is only isogenous to one with the family's twist, or if
    /// its field is so small that G2 or the pairing is degenerate.
    pub fn new(curve: &Curve, generator: &Generator) -> Option<Self> {
        let (order, f) = (&generator.order, curve.f());
        let member = curve.member(Some(order))?;
        let (family, optimal) = (member.family, member.family.ate.as_ref()?);
        let suits = curve.weil_polynomial().is_ordinary()
            && order.order_of(curve.field().get()) == Some(family.embedding_degree() as u32)
            && generator.cofactor_inverse().is_some()
            && f[2] == [0]
            && (family.twist_degree == 2 || f[1] == [0]);
        suits.then_some(())?;
        let fields = TowerFields::new(curve.field().characteristic(), family)?;
        let tower = fields.constants();
        let twist = Twist::new(curve, order, family, &fields, &tower)?;
        Some(Self {
            ate: Ate::new(
                curve,
                generator,
                (optimal, &member.parameter),
                &fields,
                &twist,
            )?,
            shortcuts: Shortcuts::new(&member, &twist.cofactor),
            member,
            tower,
            twist,
        })
    }
}
