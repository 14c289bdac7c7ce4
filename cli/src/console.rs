//! Standard error: notes, errors and progress bars, kept out of each other's way.

use std::fmt::Display;
use std::io::{self, Write};

use indicatif::{MultiProgress, ProgressDrawTarget};

use crate::error::printable;

/// Clones share one screen.
#[derive(Clone)]
pub(crate) struct Console {
    bars: MultiProgress,
    quiet: bool,
}

impl Console {
    pub(crate) fn new(quiet: bool) -> Self {
        let bars = MultiProgress::with_draw_target(match quiet {
            true => ProgressDrawTarget::hidden(),
            false => ProgressDrawTarget::stderr_with_hz(10),
        });
        Self { bars, quiet }
    }

    pub(crate) fn bars(&self) -> &MultiProgress {
        &self.bars
    }

    /// Whether anyone would see a bar.
    pub(crate) fn shows_bars(&self) -> bool {
        !self.bars.is_hidden()
    }

    pub(crate) fn note(&self, message: impl Display) {
        if !self.quiet {
            self.say("note", message);
        }
    }

    pub(crate) fn error(&self, message: impl Display) {
        self.say("error", message);
    }

    fn say(&self, label: &str, message: impl Display) {
        let lines: Vec<_> = message.to_string().lines().map(printable).collect();
        let text = format!("{label}: {}\n", lines.join("\n"));
        // Where stderr fails, there is nobody left to tell.
        let _ = self
            .bars
            .suspend(|| io::stderr().write_all(text.as_bytes()));
    }
}
