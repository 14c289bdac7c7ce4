//! The `twocycle` command: arguments, files, progress bars and text. The mathematics is in
//! `twocycle-sieve`, `twocycle-curves`, `twocycle-design` and `twocycle-audit`, and the exporters
//! are in `twocycle-export`.
//!
//! This library serves the binary and the Python module. It is not public API.
//!
//! The modules form layers. Each imports only from modules that come before it in this table.
//!
//! | module | holds |
//! |---|---|
//! | `error` | error messages and exit statuses |
//! | `number` | the parsers of numbers |
//! | `streams` | the input, output and messages of an embedded call |
//! | `console` | standard error, which notes, errors and progress bars share |
//! | `progress` | progress bars |
//! | `context` | the options of every command, and the exit status so far |
//! | `text` | reports for people |
//! | `run_file` | the format of `FILE.run`, which says what a file of results covers |
//! | `output` | standard output or a locked file, and lists of pairs |
//! | `batch` | parallel work on the rows of an input, with the results in order |
//! | `input` | the readers of pairs and of records |
//! | `arguments` | the arguments that several commands share |
//! | `resumable` | runs that can be resumed and split into shards |
//! | `cycles` | the options and the work of the commands that construct curves |
//! | `commands` | one file or folder for each command |
//! | `embedded` | one command, run inside another program |

mod arguments;
mod batch;
mod commands;
mod console;
mod context;
mod cycles;
#[doc(hidden)]
pub mod embedded;
mod error;
mod input;
mod number;
mod output;
mod progress;
mod resumable;
mod run_file;
mod streams;
mod text;

use std::process::ExitCode;

use rayon::ThreadPoolBuilder;

use crate::commands::Cli;
use crate::context::Context;
#[doc(hidden)]
pub use crate::input::read_records;

/// Runs the command that the arguments of this process name.
#[doc(hidden)]
pub fn main() -> ExitCode {
    error::report_panics_briefly();
    let Cli { command, options } = Cli::of_process();
    let context = Context::new(options, None);
    if let Err(error) = context
        .start_threads(ThreadPoolBuilder::build_global)
        .and_then(|()| command.run(&context))
    {
        context.report(&error);
    }
    ExitCode::from(context.status())
}
