//! The keys that state a curve's equation: `f` and `h`, a `form` with its parameters, or the text
//! of `equation`.

use std::cell::Cell;

use serde_json::Value;
use twocycle_algebra::field::{Field, Ring};

use super::CurveRecord;
use super::claims::{Element, Form};
use super::error::{RecordError, Result};
use super::expression::{Coefficients, Terms};
use super::node::Node;
use super::notation::{Notation, StatedField, coefficients};
use super::unique::letters;

const EQUATION: &str = "an equation such as y^2 = x^3 - 3*x + 7";

/// Whether an object states an equation.
pub(super) fn is_stated(node: &Node) -> bool {
    (["f", "a", "b", "c", "form", "equation"].iter()).any(|key| node.has(key))
}

impl CurveRecord {
    pub(super) fn read_equation(&mut self, node: &Node, notation: &Notation) -> Result<()> {
        let form = named_form(node)?;
        let Some(text) = node.peek("equation").filter(|_| node.has("equation")) else {
            return self.read_keys(node, form, notation);
        };
        let (typed, has_parameters) = typed_equation(node, notation)?;
        let has_one_of = |keys: [&str; 2]| keys.iter().any(|key| node.has(key));
        // Keys that the text uses as parameters give no equation of their own, unless by a form.
        let has_keys = has_one_of(["a", "c"]) && (node.has("b") || node.spells("d"));
        let agrees = if node.has("f") || has_keys && (form.is_some() || !has_parameters) {
            self.read_keys(node, form, notation)?;
            self.terms(&text, notation)? == typed
        } else {
            let field = notation.field(&text)?;
            self.read_terms(&text, &typed, field)?;
            form.is_none_or(|form| self.has_form(form, field))
        };
        match agrees {
            true => Ok(()),
            false => Err(text.error("is not the one that the other keys give; state it only once")),
        }
    }

    fn read_keys(&mut self, node: &Node, form: Option<Form>, notation: &Notation) -> Result<()> {
        let is_edwards = node.spells("d") && !node.has("b") && !node.has("f");
        let form = form.unwrap_or(match (is_edwards, node.has("a")) {
            (true, true) => Form::TwistedEdwards,
            (true, false) => Form::Edwards,
            (false, _) => Form::Weierstrass,
        });
        if form != Form::Weierstrass && node.has("f") {
            return Err(node.error(format_args!(
                "has f, which does not go with the form {}; leave one of them out",
                form.name()
            )));
        }
        if node.has("f") || form == Form::Weierstrass && !node.has("a") && !node.has("b") {
            self.f = node.required("f", |f| notation.polynomial(f))?;
            self.claims.a = node.optional("a", |a| notation.element(a))?;
            self.claims.b = node.optional("b", |b| notation.element(b))?;
        } else {
            self.read_parameters(node, form, notation)?;
        }
        if form == Form::Weierstrass && !(has_number_h(node) && node.has("n")) {
            let ambiguous = "the polynomial in y² + h(x)y = f(x), as a list of coefficients (a \
                             cofactor goes under \"cofactor\")";
            self.claims.h = node.optional("h", |h| match has_number_h(node) {
                true => Err(h.expected(ambiguous)),
                false => notation.polynomial(h),
            })?;
        }
        Ok(())
    }

    /// Sets the equation from the parameters of `form`, which are keys of `node`.
    pub(super) fn read_parameters(
        &mut self,
        node: &Node,
        form: Form,
        notation: &Notation,
    ) -> Result<()> {
        let optional = |key| node.optional(key, |c| notation.element(c));
        let required = |key| node.required(key, |c| notation.element(c));
        let claims = &mut self.claims;
        claims.form = form;
        match form {
            Form::Weierstrass => self.f = short_weierstrass(required("a")?, required("b")?),
            Form::Montgomery => (claims.a, claims.b) = (Some(required("a")?), Some(required("b")?)),
            Form::Edwards => (claims.a, claims.c) = (optional("a")?, optional("c")?),
            Form::TwistedEdwards => (claims.a, claims.c) = (Some(required("a")?), optional("c")?),
        }
        if form.is_edwards() {
            claims.d = Some(required("d")?);
        }
        Ok(())
    }

    /// Sets the equation from a polynomial in x and y whose y² has the coefficient 1.
    fn read_terms(
        &mut self,
        text: &Node,
        terms: &Terms<Element>,
        field: &StatedField,
    ) -> Result<()> {
        let at = |powers| terms.get(&powers).cloned().unwrap_or(field.zero());
        let is_edwards_term = |powers: &[u32; 2]| powers.iter().all(|power| [0, 2].contains(power));
        if terms.keys().all(|&[i, j]| j < 2 || [i, j] == [0, 2]) {
            let f = coefficients(field, terms, 0);
            self.f = f.iter().map(|c| field.neg(c)).collect();
            self.claims.h = Some(coefficients(field, terms, 1)).filter(|h| !h.is_empty());
        } else if terms.keys().all(is_edwards_term) && at([0, 0]) == field.integer(-1) {
            self.claims.form = Form::TwistedEdwards;
            (self.claims.a, self.claims.d) = (Some(at([2, 0])), Some(field.neg(&at([2, 2]))));
        } else {
            return Err(unsupported(text));
        }
        Ok(())
    }

    /// Whether the equation that [`Self::read_terms`] set has this form. It keeps a Montgomery curve as
    /// y² = (x³ + ax² + x)/b.
    fn has_form(&self, form: Form, field: &StatedField) -> bool {
        match (form, &self.f[..]) {
            (Form::Montgomery, [constant, linear, _, cubic]) => {
                self.claims.h.is_none() && field.is_zero(constant) && linear == cubic
            }
            (Form::Montgomery, _) => false,
            _ => form.is_edwards() == self.claims.form.is_edwards(),
        }
    }

    /// The equation that the keys gave, as a polynomial whose y² has the coefficient 1.
    fn terms(&self, text: &Node, notation: &Notation) -> Result<Terms<Element>> {
        let (field, claims) = (notation.field(text)?, &self.claims);
        let [a, b, c, d] = [&claims.a, &claims.b, &claims.c, &claims.d]
            .map(|stated| stated.as_ref().map_or(field.one(), |c| field.element(c)));
        let (one, minus) = (field.one(), |c: &Element| field.neg(&field.element(c)));
        let terms = match claims.form {
            Form::Weierstrass => {
                let f = self.f.iter().zip(0..).map(|(c, i)| ([i, 0], minus(c)));
                let h = claims.h.iter().flatten().zip(0..);
                let h = h.map(|(c, i)| ([i, 1], field.element(c)));
                f.chain(h).chain([([0, 2], one)]).collect()
            }
            Form::Montgomery => Terms::from([
                ([0, 2], b),
                ([3, 0], minus(&one)),
                ([2, 0], minus(&a)),
                ([1, 0], minus(&one)),
            ]),
            Form::Edwards | Form::TwistedEdwards => Terms::from([
                ([2, 0], a),
                ([0, 2], one),
                ([0, 0], minus(&field.square(&c))),
                ([2, 2], minus(&field.mul(&field.square(&c), &d))),
            ]),
        };
        monic_in_y(text, terms, field)
    }
}

/// Whether `h` is a number, and so may be a cofactor.
pub(super) fn has_number_h(node: &Node) -> bool {
    node.peek("h").is_some_and(|h| match h.value() {
        Value::String(_) => !h.mentions("x"),
        value => value.is_number(),
    })
}

/// x³ + ax + b.
pub(super) fn short_weierstrass(a: Element, b: Element) -> Vec<Element> {
    vec![b, a, vec![0.into()], vec![1.into()]]
}

pub(super) fn form(node: &Node) -> Result<Form> {
    let names = Form::ALL.map(|form| (form.name(), form));
    let synonym = node.choice(&[("short_weierstrass", Form::Weierstrass)]);
    synonym.or_else(|_| node.choice(&names))
}

/// The form under `form`, or under a key that people use for it. Words that suggest no other
/// equation than y² = f(x) are left unchecked, unless the form is needed.
fn named_form(node: &Node) -> Result<Option<Form>> {
    let mut named = None;
    for key in ["form", "type", "model", "shape", "curve_type", "curve_form"] {
        let Some(stated) = node.peek(key) else {
            continue;
        };
        let words = String::from_iter(letters(stated.value().as_str().unwrap_or_default()));
        let others = [
            "montgomery",
            "edwards",
            "hessian",
            "huff",
            "quartic",
            "legendre",
        ];
        let matters = others.iter().any(|other| words.contains(other));
        if matters || form(&stated).is_ok() || key == "form" && !node.has("f") {
            let own = node.optional(key, form)?;
            if named.is_some() && own.is_some() && named != own {
                return Err(stated.error("names another form than an earlier key; keep one"));
            }
            named = named.or(own);
        }
    }
    Ok(named)
}

/// The key `equation` as a polynomial in x and y whose y² has the coefficient 1, and whether it
/// uses any of the keys a to d. RFC 7748 calls the variables u and v.
fn typed_equation(node: &Node, notation: &Notation) -> Result<(Terms<Element>, bool)> {
    node.required("equation", |text| {
        let words = text.text()?.replace("==", "=");
        let (left, right) = words
            .split_once('=')
            .ok_or_else(|| text.expected(EQUATION))?;
        let variables = match words.contains(['y', 'Y']) {
            true => ["x", "y"],
            false => ["u", "v"],
        };
        let mut stated = Vec::new();
        for key in ["a", "b", "c", "d"] {
            let value = node.peek(key).filter(|_| node.has(key));
            stated.extend(
                value
                    .map(|value| notation.element(&value).map(|c| (key, c)))
                    .transpose()?,
            );
        }
        let has_parameters = Cell::new(false);
        let parameter = |name: &str| {
            let (key, value) = stated
                .iter()
                .find(|(key, _)| key.eq_ignore_ascii_case(name))?;
            node.labels(&[key]);
            has_parameters.set(true);
            Some(value.clone())
        };
        let (field, mut terms) = (notation.field(text)?, Terms::new());
        for (side, sign) in [(left, 1), (right, -1)] {
            for (powers, c) in notation.terms(text, side, EQUATION, &variables, &parameter)? {
                let sum = terms.entry(powers).or_insert(field.zero());
                *sum = field.add(sum, &field.mul(&c, &field.integer(sign)));
            }
        }
        Ok((monic_in_y(text, terms, field)?, has_parameters.get()))
    })
}

/// Divides by the coefficient of y², and drops the terms that are 0.
fn monic_in_y(
    text: &Node,
    mut terms: Terms<Element>,
    field: &StatedField,
) -> Result<Terms<Element>> {
    terms.retain(|_, c| !field.is_zero(c));
    let inverse = terms.get(&[0, 2]).and_then(|c| field.inverse(c));
    let inverse = inverse.ok_or_else(|| unsupported(text))?;
    terms.values_mut().for_each(|c| *c = field.mul(c, &inverse));
    Ok(terms)
}

fn unsupported(text: &Node) -> RecordError {
    text.expected("a multiple of y² + h(x)y = f(x) or of ax² + y² = 1 + dx²y²")
}
