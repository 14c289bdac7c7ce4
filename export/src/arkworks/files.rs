//! The list of the crate's files. Each is made from `templates/`, or taken unchanged from `copied/`.

use std::fmt::Display;

use askama::Template;

use super::curve::{BaseField, CurveModule, PairingModule};
use super::examples::{Example, examples};
use super::fields::{Fields, MAX_DERIVED_LIMBS, limb_count};
use super::library::{Library, quoted_path};
use super::package::Package;
use super::prover::Prover;
use crate::error::Result;

/// arkworks' tests assume that random elements are distinct, so they need primes of this size.
const LEAST_TESTED_BITS: u32 = 32;

#[derive(Template)]
#[template(path = "Cargo.toml.txt")]
struct Manifest<'a> {
    package: &'a Package<'a>,
    examples: &'a [Example<'a>],
    /// The path of twocycle-curves as a TOML string, if the crate depends on it.
    library: Option<String>,
}

#[derive(Template)]
#[template(path = "README.md.txt")]
struct Readme<'a> {
    examples: &'a [Example<'a>],
    package: &'a Package<'a>,
}

#[derive(Template)]
#[template(path = "lib.rs.txt")]
struct Root<'a> {
    package: &'a Package<'a>,
}

#[derive(Template)]
#[template(path = "tests.rs.txt")]
struct Tests<'a> {
    package: &'a Package<'a>,
}

/// The files of `src/` that are the same in every crate.
const SOURCES: &[(&str, &str)] = copied!(
    "checks.rs",
    "generic/mod.rs",
    "generic/bls12.rs",
    "generic/bw6.rs",
    "generic/cantor.rs",
    "generic/edwards.rs",
    "generic/elliptic.rs",
    "generic/extension.rs",
    "generic/hash.rs",
    "generic/jacobian.rs",
    "generic/miller.rs",
    "generic/operators.rs",
    "generic/pairing.rs",
    "generic/polynomial.rs",
    "generic/shortcuts.rs",
    "generic/subgroup.rs",
    "generic/zkcrypto/mod.rs",
    "generic/zkcrypto/engine.rs",
    "generic/zkcrypto/field.rs",
    "generic/zkcrypto/halo2.rs",
    "generic/zkcrypto/nova.rs",
    "generic/zkcrypto/point.rs",
    "generic/zkcrypto/prime_order.rs"
);

/// The path and the text of each file.
pub(super) fn files(package: &Package, library: Option<&Library>) -> Result<Vec<(String, String)>> {
    let mut files = Vec::<(String, String)>::new();
    let mut add = |path: &str, text: &dyn Display| {
        if files.iter().all(|(known, _)| known != path) {
            files.push((path.into(), format!("{}\n", text.to_string().trim_end())));
        }
    };

    let library = library
        .filter(|_| package.has_jacobian())
        .map(quoted_path)
        .transpose()?;
    let (has_library, examples) = (library.is_some(), &examples(package));
    if has_library {
        for (path, text) in copied!("cargo/config.toml", "cargo/gmp.site") {
            add(&format!(".{path}"), text);
        }
    }
    add(
        "Cargo.toml",
        &Manifest {
            package,
            examples,
            library,
        },
    );
    for example in examples {
        add(&format!("examples/{}/main.rs", example.kind.name), example);
        example
            .kind
            .files
            .iter()
            .for_each(|(path, text)| add(path, text));
    }
    // This file is written even without tests, so that it replaces that of an earlier export.
    add("tests/templates.rs", &Tests { package });
    add("README.md", &Readme { package, examples });
    for (prefix, record) in &package.records {
        let folder = format!("src/{}", prefix.replace("::", "/"));
        for (name, text) in record
            .curves
            .iter()
            .flat_map(|curve| curve.files(has_library))
        {
            add(&format!("{folder}{name}"), &text);
        }
        add(
            &format!("{folder}fields.rs"),
            &Fields {
                package,
                prefix,
                record,
            },
        );
        if !prefix.is_empty() {
            add(&format!("{folder}mod.rs"), record);
        }
    }
    for (path, text) in SOURCES {
        add(&format!("src/{path}"), text);
    }
    add("src/lib.rs", &Root { package });
    Ok(files)
}

impl Readme<'_> {
    /// The curve of the first example. One with a pairing is preferred, and then an elliptic curve.
    fn showcase(&self) -> Option<&(String, &CurveModule)> {
        let curves = self.package.curves.iter();
        curves.min_by_key(|(_, curve)| {
            (
                curve.engine().is_none(),
                curve.pairing.is_err(),
                curve.model.g1.is_none(),
            )
        })
    }
}

impl Tests<'_> {
    /// The elliptic curves whose fields have sizes that ark-algebra-test-templates suits.
    fn suited(&self) -> impl Iterator<Item = &(String, &CurveModule)> {
        self.package
            .curves
            .iter()
            .filter(|(_, CurveModule { model, .. })| {
                let primes = [model.curve.field().characteristic(), &model.generator.order];
                model.g1.is_some()
                    && model.generator.cofactor_inverse().is_some()
                    && primes.iter().all(|prime| {
                        prime.significant_bits() >= LEAST_TESTED_BITS
                            && limb_count(prime) <= MAX_DERIVED_LIMBS
                    })
            })
    }
}
