//! The examples of a crate. Each is a copied function `run`, and a `main` that calls it on the curves that suit it.

use askama::Template;
use twocycle_curves::constants::Membership;

use super::curve::{CurveModule, PairingModule};
use super::engine::Model;
use super::package::Package;
use super::prover::Prover;

/// Below this estimate, an example says that its curves are insecure.
const LEAST_SECURE_BITS: f64 = 100.0;

/// The verifier of the example `relaxed` has thousands of constraints on the smallest cycles.
const LEAST_OUTER_TWO_ADICITY: u32 = 14;

/// What one example is, in any crate.
pub(super) struct Kind {
    pub(super) name: &'static str,
    pub(super) features: &'static [&'static str],
    /// The path and the text of each file that it needs beside its `main`.
    pub(super) files: &'static [(&'static str, &'static str)],
    /// The type arguments of `run`, each as the index of a curve and a path inside its module.
    types: &'static [(usize, &'static str)],
    /// Whether it runs on this one curve, or on these curves of a cycle or a 2-chain in this order.
    suits: fn(&[&CurveModule]) -> bool,
}

const KINDS: &[Kind] = &[
    Kind {
        name: "groth16",
        features: &["groth16"],
        files: copied!("examples/groth16/run.rs", "examples/cubic.rs"),
        types: &[(0, "Engine")],
        suits: |curves| matches!(curves, [curve] if curve.engine().is_some()),
    },
    Kind {
        name: "recursion",
        features: &["groth16"],
        files: copied!(
            "examples/recursion/run.rs",
            "examples/verifier.rs",
            "examples/cubic.rs"
        ),
        types: &[(0, "Engine"), (0, "pairing::PairingVar"), (1, "Engine")],
        suits: |curves| {
            let models = Vec::from_iter(curves.iter().map(|curve| Some(curve.engine()?.model)));
            matches!(
                models[..],
                [Some(Model::Mnt6), Some(Model::Mnt4)] | [Some(Model::Bls12), Some(Model::Bw6)]
            )
        },
    },
    Kind {
        name: "chain",
        features: &["groth16"],
        files: copied!("examples/chain/run.rs", "examples/verifier.rs"),
        types: &[
            (0, "Engine"),
            (0, "pairing::PairingVar"),
            (1, "Engine"),
            (2, "edwards::Config"),
        ],
        suits: |curves| curves.len() == 3,
    },
    Kind {
        name: "halo2",
        features: &["halo2"],
        files: copied!("examples/halo2/run.rs"),
        types: &[(0, "zkcrypto::Affine")],
        suits: |curves| matches!(curves, [curve] if curve.suits(Prover::Halo2)),
    },
    Kind {
        name: "nova",
        features: &["nova"],
        files: copied!("examples/nova/run.rs"),
        types: &[(0, "nova::Engine"), (1, "nova::Engine")],
        suits: |curves| folds(Prover::Nova, curves),
    },
    Kind {
        name: "sonobe",
        features: &["sonobe"],
        files: copied!("examples/sonobe/run.rs"),
        types: &[(0, "Projective"), (1, "Projective")],
        suits: |curves| folds(Prover::Sonobe, curves),
    },
    Kind {
        name: "bellman",
        features: &["bellman"],
        files: copied!("examples/bellman/run.rs", "examples/bellman/cubic.rs"),
        types: &[(0, "zkcrypto::Engine")],
        suits: |curves| matches!(curves, [curve] if curve.suits(Prover::Bellman)),
    },
    Kind {
        name: "bls",
        features: &["zkcrypto", "hash"],
        files: copied!("examples/bls/run.rs"),
        types: &[(0, "Group"), (0, "zkcrypto::Engine")],
        suits: |curves| matches!(curves, [curve] if signs(curve)),
    },
    Kind {
        name: "relaxed",
        features: &["bellman"],
        files: copied!(
            "examples/relaxed/run.rs",
            "examples/relaxed/field.rs",
            "examples/relaxed/curve.rs",
            "examples/relaxed/verifier.rs",
            "examples/bellman/cubic.rs"
        ),
        types: &[
            (0, "pairing::Config"),
            (0, "zkcrypto::Engine"),
            (1, "zkcrypto::Engine"),
        ],
        suits: |curves| matches!(curves, [inner, outer] if recurses(inner, outer)),
    },
];

fn folds(prover: Prover, curves: &[&CurveModule]) -> bool {
    matches!(curves, [first, _] if first.name == "over_p" && first.suits(prover))
}

/// Whether a curve has a pairing, and a hash to G1.
fn signs(curve: &CurveModule) -> bool {
    curve.pairing.is_ok() && curve.model.subgroup.clears_cofactor
}

/// Whether the example `relaxed` has a circuit that verifies a proof on `inner`, and that `outer` may prove.
fn recurses(inner: &CurveModule, outer: &CurveModule) -> bool {
    let Ok(PairingModule::Generic(pairing)) = &inner.pairing else {
        return false;
    };
    let tests = [inner.model.subgroup.membership, pairing.g2.membership];
    inner.model.g1.is_some()
        && !pairing.is_weil
        && !tests.contains(&Some(Membership::Search))
        && [inner, outer]
            .iter()
            .all(|side| side.suits(Prover::Bellman))
        && outer.model.generator.order.two_adicity() >= LEAST_OUTER_TWO_ADICITY
}

/// The `main` of an example.
#[derive(Template)]
#[template(path = "example.rs.txt")]
pub(super) struct Example<'a> {
    pub(super) kind: &'static Kind,
    package: &'a Package<'a>,
    /// For each call of `run`, the paths of its curves and the curves themselves.
    runs: Vec<(Vec<&'a str>, Vec<&'a CurveModule>)>,
}

/// The examples that have a curve to run on.
pub(super) fn examples<'a>(package: &'a Package) -> Vec<Example<'a>> {
    let choices = package.choices();
    let example = |kind: &'static Kind| {
        let runs = choices.iter().map(|curves| {
            curves
                .iter()
                .map(|(path, curve)| (path.as_str(), *curve))
                .unzip()
        });
        let runs = Vec::from_iter(runs.filter(|(_, curves): &(_, Vec<_>)| (kind.suits)(curves)));
        (!runs.is_empty()).then_some(Example {
            kind,
            package,
            runs,
        })
    };
    KINDS.iter().filter_map(example).collect()
}

/// The least estimate of these curves' security, which is 0 if one is unknown.
fn security_bits(curves: &[&CurveModule]) -> f64 {
    let estimates = curves
        .iter()
        .map(|curve| curve.model.curve.security().least());
    let bits = estimates.map(|least| least.map_or(0.0, |(bits, _)| bits));
    bits.fold(f64::MAX, f64::min)
}
