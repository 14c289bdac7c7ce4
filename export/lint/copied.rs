//! Has the compiler, Clippy and rustfmt check the files that an exported crate gets unchanged.
//! They stand outside this folder, since Cargo leaves a nested package out of twocycle-export.

// Each example has its own copy of the circuit, and the features of the provers are not declared here.
#![allow(clippy::duplicate_mod, unexpected_cfgs, unreachable_pub)]

extern crate alloc;

#[path = "../copied/examples/chain/run.rs"]
pub mod chain;
#[path = "../copied/checks.rs"]
pub mod checks;
#[path = "../copied/generic/mod.rs"]
pub mod generic;
#[path = "../copied/examples/groth16/run.rs"]
pub mod groth16;
#[path = "../copied/examples/recursion/run.rs"]
pub mod recursion;

/// Only rustfmt reads these here, since they need a prover's crates.
#[cfg(false)]
#[path = "../copied/examples"]
mod provers {
    #[path = "bellman/run.rs"]
    mod bellman;
    #[path = "bls/run.rs"]
    mod bls;
    #[path = "halo2/run.rs"]
    mod halo2;
    #[path = "nova/run.rs"]
    mod nova;
    #[path = "relaxed/run.rs"]
    mod relaxed;
    #[path = "sonobe/run.rs"]
    mod sonobe;
}
