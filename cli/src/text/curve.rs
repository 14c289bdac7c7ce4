//! The report of a curve, a cycle and a pairing. Each function returns whole lines.

use twocycle_curves::constants::Edwards;
use twocycle_curves::{Curve, Cycle, Genus, Kind, MAX_ORDER, Pairing, Security, Side};

use super::{equation, line, orders, security};

/// The report on a cycle: its primes, both curves, and whether they are pairing-friendly.
pub(crate) fn of_cycle(cycle: &Cycle) -> String {
    of_rated_cycle(cycle, &Side::BOTH.map(|side| cycle.curve(side).security()))
}

/// [`of_cycle`], for a caller that has the estimates for both sides.
pub(crate) fn of_rated_cycle(cycle: &Cycle, estimates: &[Security]) -> String {
    let pair = cycle.pair();
    let [k, k_prime] = orders(pair);
    let mut text = format!(
        "Cycle p = {}, q = {}, with {k} and {k_prime}\n",
        pair.p(),
        pair.q()
    );
    for (side, name) in Side::BOTH.into_iter().zip(["k", "k'"]) {
        text += &format!("{side}: {}", describe(cycle.curve(side), name));
        text += &security::lines(&estimates[side as usize]);
    }
    let curves = Side::BOTH.map(|side| cycle.curve(side));
    text + match curves.map(Curve::is_pairing_friendly) {
        [true, true] => "Both sides are pairing-friendly.\n",
        [true, false] => "Only over_p is pairing-friendly.\n",
        [false, true] => "Only over_q is pairing-friendly.\n",
        [false, false] => "Neither side is pairing-friendly.\n",
    }
}

/// A curve on its own.
pub(crate) fn of_curve(curve: &Curve) -> String {
    of_rated_curve(curve, &curve.security())
}

/// [`of_curve`], for a caller that has the estimates.
pub(crate) fn of_rated_curve(curve: &Curve, estimates: &Security) -> String {
    format!(
        "Curve: {}{}",
        describe(curve, "k"),
        security::lines(estimates)
    )
}

/// The lines with a curve's twisted Edwards form, if it lies over a prime field and that form is complete.
pub(crate) fn complete_edwards_form(curve: &Curve) -> Option<String> {
    (curve.field().degree() == 1 && curve.subgroup().is_some()).then_some(())?;
    let form = Edwards::new(curve, &curve.generator()?, None).filter(|form| form.is_complete)?;
    let ([x, y], sign) = (
        form.generator.map(|mut c| c.remove(0)),
        if form.a == [1] { "" } else { "−" },
    );
    Some(format!(
        "Complete twisted Edwards form\n{}{}",
        line(
            "equation",
            format_args!("{sign}x² + y² = 1 + {}x²y²", form.d[0])
        ),
        line("generator", format_args!("({x}, {y})"))
    ))
}

/// A pairing on `curve`, as indented lines.
pub(crate) fn of_pairing(curve: &Curve, pairing: &Pairing) -> String {
    let (size, [a, b]) = (curve.field(), pairing.scalars);
    let prime = size.characteristic();
    let polynomial = |coefficients| equation::polynomial(coefficients, 'z', prime);
    let field = match pairing.degree {
        1 => format!("F_{size}"),
        degree => format!(
            "F_{prime}^{} = F_{size}[z]/({})",
            degree * size.degree(),
            polynomial(&pairing.modulus)
        ),
    };
    [
        line("Tate pairing", format_args!("in {field}")),
        line(
            "not degenerate",
            format_args!("e(P, R) = {} ≠ 1", polynomial(&pairing.value)),
        ),
        line(
            "bilinear",
            format_args!("e({a}P, {b}R) = e(P, R)^({a} × {b})"),
        ),
    ]
    .concat()
}

/// One line that names the kind of curve, and indented lines of facts. `k` names the order of the
/// characteristic modulo the subgroup.
fn describe(curve: &Curve, k: &str) -> String {
    let (size, weil) = (curve.field(), curve.weil_polynomial());
    let prime = size.characteristic();
    let kind = match (curve.genus(), weil.is_ordinary()) {
        (Genus::One, true) => "an ordinary elliptic curve",
        (Genus::One, false) => "a supersingular elliptic curve",
        (Genus::Two, true) => "an ordinary genus-2 Jacobian",
        (Genus::Two, _) if weil.kind() == Some(Kind::Supersingular) => {
            "a supersingular genus-2 Jacobian"
        }
        (Genus::Two, false) => "a non-ordinary genus-2 Jacobian",
    };
    let mut text = format!("{kind} over F_{size}\n");
    if let Some(modulus) = curve.modulus() {
        text += &line(
            "field",
            format_args!("F_{prime}[t]/({})", equation::modulus(modulus, prime)),
        );
    }
    text += &line(
        "equation",
        format_args!("y² = {}", equation::polynomial(curve.f(), 'x', prime)),
    );
    let subgroup = curve.cofactor().zip(curve.subgroup());
    let product = subgroup.map_or(String::new(), |(cofactor, subgroup)| {
        format!(" = {cofactor} × {subgroup}")
    });
    text += &line("order", format_args!("{}{product}", curve.order()));
    text += &line("Weil polynomial", weil);
    let element = |coordinates: Vec<_>| equation::polynomial(&[coordinates], 'x', prime);
    let is_stated = curve.stated_order().is_some() && curve.generator_note().is_none();
    if let Some(generator) = is_stated.then(|| curve.generator()).flatten() {
        let [u, v] = [generator.u, generator.v].map(|a| equation::polynomial(&a, 'x', prime));
        let shown = generator.point.map_or([u, v], |point| point.map(element));
        text += &line("generator", format_args!("({})", shown.join(", ")));
    }
    text.extend(curve.j_invariant().map(|j| line("j-invariant", element(j))));
    if let Some(invariants) = curve.igusa_clebsch_invariants() {
        text += &line("Igusa–Clebsch", invariants.map(element).join(", "));
        text += &match curve.splits_over() {
            None => line("splits", "over no extension: it is absolutely simple"),
            Some(1) => line("splits", "over its own field"),
            Some(degree) => line(
                "splits",
                format_args!("over the extension of degree {degree}"),
            ),
        };
    }
    if let Some(member) = curve.member(curve.subgroup()) {
        text += &line(
            "family",
            format_args!("{}, with the parameter {}", member.family, member.parameter),
        );
    }
    let Some((subgroup, rho)) = curve.subgroup().zip(curve.rho()) else {
        return text;
    };
    let degree = match (curve.embedding_degree(), curve.pairing_field_degree()) {
        (Some(degree), Some(order)) if degree == order => format!("{degree}"),
        (Some(degree), Some(order)) => format!("{degree} over this field, where {k} = {order}"),
        (Some(degree), None) => format!("{degree} over this field, where {k} > {MAX_ORDER}"),
        (None, _) if subgroup == prime => {
            "none, as the subgroup's order is the characteristic".into()
        }
        (None, _) => format!("above {MAX_ORDER}"),
    };
    text += &line("embedding degree", degree);
    let values = curve.pairing_field_bits().map_or(String::new(), |bits| {
        format!(", pairing's field {bits} bits")
    });
    text + &line(
        "sizes",
        format_args!(
            "ρ = {rho:.2}, subgroup {} bits{values}",
            subgroup.significant_bits()
        ),
    )
}
