//! Scripts for PARI/GP, SageMath and Magma.
//!
//! Each starts with a prelude that defines `curve`, `check_pair`, `check_order`, `stated_point` and
//! `stated_divisor`. A record is then a few calls, which differ between the systems only in
//! punctuation.

use twocycle_curves::Integer;
use twocycle_curves::constants::StatedElement;

use crate::verified::{RecordCurve, Verified};

/// The prelude and the syntax of one system.
pub(crate) struct Dialect {
    prelude: &'static str,
    comment: &'static str,
    assign: &'static str,
    end: &'static str,
    /// The start of the call that appends a curve to the list `curves`. The curve's name and a
    /// closing bracket follow it.
    append: &'static str,
    /// The text before and after a generator's name, to store it under its curve's index in `curves`.
    store: [&'static str; 2],
    /// The most digits of a decimal literal. A longer number is written in hexadecimal.
    max_digits: usize,
    /// Undoes the settings of the prelude.
    epilogue: &'static str,
}

pub(crate) const GP: Dialect = Dialect {
    prelude: include_str!("prelude.gp"),
    comment: r"\\",
    assign: "=",
    end: ";",
    append: "listput(~curves, ",
    store: ["mapput(~generators, #curves, ", ")"],
    max_digits: usize::MAX,
    epilogue: "\ndefault(recover, was_recovering);\n",
};

pub(crate) const SAGE: Dialect = Dialect {
    prelude: include_str!("prelude.sage"),
    comment: "#",
    assign: "=",
    end: "",
    append: "curves.append(",
    store: ["generators[len(curves) - 1] = ", ""],
    // This is Python's limit, which the preparser of older releases of Sage does not avoid.
    max_digits: 4300,
    epilogue: "",
};

pub(crate) const MAGMA: Dialect = Dialect {
    prelude: include_str!("prelude.magma"),
    comment: "//",
    assign: ":=",
    end: ";",
    append: "Append(~curves, ",
    store: ["generators[#curves] := ", ""],
    max_digits: usize::MAX,
    epilogue: "\nSetQuitOnError(false);\n",
};

impl Dialect {
    /// The whole script, given the statements of all the records.
    pub(crate) fn script(&self, statements: &str) -> String {
        [self.prelude, statements, self.epilogue].concat()
    }

    /// The statements that define and check one record.
    pub(crate) fn statements(&self, record: &Verified, notes: &mut Vec<String>) -> String {
        let assign = self.assign;
        let mut statements = Vec::new();
        if let Some(pair) = &record.pair {
            let [k, k_prime] = [pair.k(), pair.k_prime()].map(|order| order.unwrap_or(0));
            statements.push(format!("p {assign} {}", self.number(pair.p())));
            statements.push(format!("q {assign} {}", self.number(pair.q())));
            statements.push(format!("check_pair(p, q, {k}, {k_prime})"));
        }
        for member in record.curves() {
            let (name, curve) = (member.label("C"), &member.curve);
            let prime = self.number(curve.field().characteristic());
            let modulus = self.numbers(curve.modulus().unwrap_or_default());
            let (f, order) = (self.elements(curve.f()), self.number(&curve.order()));
            let subgroup = curve.subgroup().map_or("1".into(), |r| self.number(r));
            let weil = self.numbers(&curve.weil_polynomial().coefficients());
            statements.push(format!("{name} {assign} curve({prime}, {modulus}, {f})"));
            statements.push(format!(
                "check_order(\"{name}\", {name}, {order}, {subgroup}, {weil})"
            ));
            statements.push(format!("{}{name})", self.append));
            statements.extend(self.generator(member, notes).into_iter().flatten());
        }
        let lines = statements
            .into_iter()
            .map(|statement| statement + self.end + "\n");
        format!(
            "\n{} {}\n{}",
            self.comment,
            record.title(),
            lines.collect::<String>()
        )
    }

    /// The statements that define a stated generator, which may have any order here.
    fn generator(&self, member: &RecordCurve, notes: &mut Vec<String>) -> Option<[String; 2]> {
        let (curve, generator) = (member.label("C"), member.stated.generator.as_ref());
        let value = generator.and_then(|(element, order)| match element {
            StatedElement::Neutral => None,
            StatedElement::Point(point) => {
                let (point, order) = (self.elements(point), self.number(order));
                Some(format!("stated_point({curve}, {point}, {order})"))
            }
            StatedElement::Divisor([u, v]) => {
                let (u, v) = (self.elements(u), self.elements(v));
                Some(format!("stated_divisor({curve}, {u}, {v})"))
            }
        });
        let lost = (generator.is_some() && value.is_none())
            .then(|| "the stated generator is the neutral element, and is not exported".into());
        notes.extend(member.notes(&member.curve, false, lost, None));
        let name = member.side.map_or("G".into(), |side| format!("G_{side}"));
        Some([
            format!("{name} {} {}", self.assign, value?),
            self.store.join(&name),
        ])
    }

    fn number(&self, number: &Integer) -> String {
        match number.as_abs().to_string().len() <= self.max_digits {
            true => number.to_string(),
            false => format!("{number:#x}"),
        }
    }

    fn numbers(&self, numbers: &[Integer]) -> String {
        list(numbers.iter().map(|number| self.number(number)))
    }

    /// Each element is a number in a prime field, and a list of coordinates in an extension.
    fn elements(&self, elements: &[Vec<Integer>]) -> String {
        list(elements.iter().map(|element| match &element[..] {
            [only] => self.number(only),
            coordinates => self.numbers(coordinates),
        }))
    }
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", Vec::from_iter(items).join(", "))
}
