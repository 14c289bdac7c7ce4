//! The reader of twocycle's own format, `twocycle/1`, which also takes the names of SEC 1 and
//! noble-curves: p, n, h and G.

use rug::Integer;
use serde_json::{Map, Value};
use twocycle_algebra::MAX_DEGREE;
use twocycle_arith::Prime;

use super::claims::{Claims, Glv};
use super::equation::{self, has_number_h};
use super::error::{RecordError, Result};
use super::node::Node;
use super::notation::{Notation, integer_polynomial};
use super::point::Points;
use super::stray::{self, Strays};
use super::{CurveRecord, CycleRecord, FORMAT, Record};

const OF_A_SIDE: Strays = (
    "degree modulus form equation f a b",
    "describes a curve, so it belongs under over_p or over_q",
);

/// Whether an object has a key that only this format has.
pub(super) fn is_record(node: &Node) -> bool {
    ["f", "over_p", "over_q", "characteristic"]
        .iter()
        .any(|key| node.has(key))
}

pub(super) fn record(node: &Node) -> Result<Record> {
    format(node)?;
    if node.has("over_p") || node.has("over_q") {
        cycle(node).map(Record::Cycle)
    } else if equation::is_stated(node) {
        let mut keys = ["characteristic", "p", "prime"].into_iter();
        let key = keys.find(|key| node.has(key)).unwrap_or("characteristic");
        let (record, _) = curve(node, node.optional(key, Node::integer)?, None)?;
        Ok(Record::Curve(record).with_design(design(node)))
    } else if node.has("p") && node.has("q") {
        Err(RecordError::new(
            "this is a pair without curves; construct attaches them",
        ))
    } else {
        Err(node.error(
            "needs f, a and b, or an equation for a curve, or over_p and over_q for a cycle",
        ))
    }
}

fn format(node: &Node) -> Result<()> {
    let check = |format: &Node| match format.text()?.trim().eq_ignore_ascii_case(FORMAT) {
        true => Ok(()),
        false => Err(format.expected(format_args!("\"{FORMAT}\""))),
    };
    node.optional("format", check).map(drop)
}

fn cycle(node: &Node) -> Result<CycleRecord> {
    let of_side = |side, key| node.peek(side)?.peek(key)?.integer().ok();
    let prime = |key, own, other| {
        let implied = || of_side(own, "characteristic").or_else(|| of_side(other, "subgroup"));
        Ok(node.optional(key, Node::integer)?.or_else(implied))
    };
    let (p, q) = (
        prime("p", "over_p", "over_q")?,
        prime("q", "over_q", "over_p")?,
    );
    let side = |key, prime: &Option<Integer>| {
        node.required(key, |side| {
            format(side)?;
            let stated = side.optional("characteristic", Node::integer)?;
            Ok(curve(side, stated, prime.as_ref())?.0)
        })
    };
    let (over_p, over_q) = (side("over_p", &p)?, side("over_q", &q)?);
    // Here a `null` is a claim: the order is above the limit.
    let order = |key| Ok(node.peek(key).and(Some(node.optional(key, Node::small)?)));
    let record = CycleRecord {
        name: node.optional("name", Node::text)?,
        p: p.ok_or_else(|| node.missing("p"))?,
        q: q.ok_or_else(|| node.missing("q"))?,
        k: order("k")?,
        k_prime: order("k_prime")?,
        discriminant: node.optional("discriminant", Node::integer)?,
        design: design(node),
        over_p,
        over_q,
        ..CycleRecord::default()
    };
    stray::refuse(node, &[OF_A_SIDE, stray::TOWER, stray::ENCODING])?;
    Ok(record)
}

/// The request under `design`. Anything else that has this key is left unchecked.
fn design(node: &Node) -> Option<Map<String, Value>> {
    let design = node
        .peek("design")
        .filter(|design| design.has("kind") && design.has("position"))?;
    let request = design.value().as_object()?;
    node.labels(&["design"]);
    design.labels(&Vec::from_iter(request.keys().map(String::as_str)));
    Some(request.clone())
}

/// A curve with its notation. `implied` is its characteristic, where that is not `stated`.
pub(super) fn curve(
    node: &Node,
    stated: Option<Integer>,
    implied: Option<&Integer>,
) -> Result<(CurveRecord, Notation)> {
    // These come first, as they explain why another key cannot be read.
    stray::refuse(node, &[stray::TOWER, stray::ENCODING, stray::TWIST])?;
    let integer = |key| node.optional(key, Node::integer);
    let (modulus, variable) = node.optional("modulus", integer_polynomial)?.unzip();
    let prime = stated.clone().or(implied.cloned());
    let notation = Notation::new(prime.clone(), modulus.clone(), variable.flatten());
    let element = |key| node.optional(key, |c| notation.element(c));
    let mut record = CurveRecord {
        name: node.optional("name", Node::text)?,
        characteristic: stated,
        degree: node.optional("degree", Node::small)?,
        modulus,
        genus: node.optional("genus", Node::small)?,
        weil: (node.optional("weil", integer_polynomial)?).map(|(weil, _)| weil),
        order: integer("order")?,
        subgroup: integer("subgroup")?,
        cofactor: integer("cofactor")?,
        ..CurveRecord::default()
    };
    if record.degree.is_none() && record.modulus.is_none() {
        refuse_other_fields(node, prime.as_ref())?;
    }
    record.read_equation(node, &notation)?;
    let points = Points {
        notation: &notation,
        form: record.claims.form,
    };
    *record.claims = Claims {
        generator: points.generator(node)?,
        points: (node.optional("points", |list| points.list(list))?).unwrap_or_default(),
        trace: integer("trace")?,
        embedding_degree: integer("embedding_degree")?,
        k: integer("k")?,
        j: element("j")?,
        discriminant: integer("discriminant")?,
        equation_discriminant: element("equation_discriminant")?,
        supersingular: node.optional("supersingular", Node::boolean)?,
        anomalous: node.optional("anomalous", Node::boolean)?,
        glv: glv(node, &notation)?,
        ..*record.claims
    };
    n_and_h(node, &mut record)?;
    stray::refuse(node, &[stray::EQUATION])?;
    Ok((record, notation))
}

/// Refuses the keys that suggest an extension, in a record that would be read over the prime field.
fn refuse_other_fields(node: &Node, prime: Option<&Integer>) -> Result<()> {
    for key in ["field", "field_size", "q"] {
        let stated = node.peek(key);
        match stated
            .as_ref()
            .and_then(|size| size.integer().ok())
            .zip(prime)
        {
            Some((size, prime)) if size == *prime => node.labels(&[key]),
            // Any other q may be the order of a subgroup.
            Some((size, prime)) if key == "q" && size.is_divisible(prime) => {
                return stray::refuse(node, &[("q", stray::FIELD.1)]);
            }
            _ => {}
        }
    }
    stray::refuse(node, &[stray::FIELD])
}

/// A `glv` without both constants is left unchecked.
fn glv(node: &Node, notation: &Notation) -> Result<Option<Glv>> {
    if !(node.peek("glv")).is_some_and(|glv| glv.has("beta") && glv.has("lambda")) {
        return Ok(None);
    }
    node.optional("glv", |glv| {
        Ok(Glv {
            beta: glv.required("beta", |beta| notation.element(beta))?,
            lambda: glv.required("lambda", Node::integer)?,
        })
    })
}

/// Reads the order n of the generator and the cofactor h. An h that is a polynomial is not here.
fn n_and_h(node: &Node, record: &mut CurveRecord) -> Result<()> {
    let agree = |key, stated: Option<&Integer>, other: &str, value: &Integer| match stated {
        Some(stated) if stated != value => Err(node.error(format_args!(
            "has {key} and {other}, which disagree: {value} and {stated}; keep one"
        ))),
        _ => Ok(()),
    };
    if has_number_h(node) {
        let h = node.required("h", Node::integer)?;
        agree("h", record.cofactor.as_ref(), "cofactor", &h)?;
        record.cofactor = Some(h);
    }
    let Some(n) = node.optional("n", Node::integer)? else {
        return Ok(());
    };
    let generator = record.claims.generator.as_ref();
    if generator.is_none() && record.cofactor.is_none() && n <= MAX_DEGREE {
        return Err(node.error(
            "has an n that may be an order or a degree; state it as \"subgroup\", \"order\" or \"degree\"",
        ));
    }
    agree("n", record.subgroup.as_ref(), "subgroup", &n)?;
    agree(
        "n",
        generator.and_then(|g| g.order.as_ref()),
        "the generator's order",
        &n,
    )?;
    match &record.cofactor {
        Some(h) if !h.is_zero() => {
            agree("n × h", record.order.as_ref(), "order", &(h.clone() * &n))?;
        }
        // With nothing else to be the order of, an n that is not prime is the group's.
        _ if generator.is_none() && Prime::new(&n).is_err() => {
            agree("n", record.order.as_ref(), "order", &n)?;
            record.order = Some(n.clone());
        }
        _ => {}
    }
    record.state_order_of_generator(n);
    Ok(())
}
