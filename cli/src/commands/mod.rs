//! One file a command. Each has its `Args`, which carry its help, and a `run`.

mod completions;

use crate::context::Context;
use crate::error::Result;

/// The commands, in the order that `--help` lists them.
#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Completions(completions::Args),
}

impl Command {
    pub(crate) fn run(self, context: &Context) -> Result<()> {
        match self {
            Self::Completions(args) => completions::run(args, context),
        }
    }
}
