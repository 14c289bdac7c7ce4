//! The `twocycle` command.

fn main() {}
