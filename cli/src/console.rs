//! Standard error, which notes, errors and progress bars share without overwriting each other.
//!
//! The commands of a shell pipeline write to the same terminal. Redrawing several lines of bars
//! would erase what a later command has printed. So a command whose output is piped draws at most
//! one bar, and a command that reads a pipe clears the current line before it prints.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use indicatif::{MultiProgress, ProgressBar, ProgressDrawTarget};
use twocycle_curves::Control;

use crate::error::{Error, printable};
use crate::streams::Streams;

const MAX_BARS: usize = 8;
const CLEAR_LINE: &[u8] = b"\r\x1b[2K";

/// A handle on standard error. Its clones share the same set of bars.
#[derive(Clone)]
pub(crate) struct Console {
    bars: MultiProgress,
    free_lines: Arc<Mutex<usize>>,
    quiet: bool,
    /// In an embedded call, this gets all that the terminal would.
    streams: Option<Arc<Streams>>,
}

impl Console {
    /// `is_piped` says whether standard output may be read by another command.
    pub(crate) fn new(quiet: bool, is_piped: bool) -> Self {
        let bars = MultiProgress::with_draw_target(match quiet {
            true => ProgressDrawTarget::hidden(),
            false => ProgressDrawTarget::stderr_with_hz(10),
        });
        let free_lines = Arc::new(Mutex::new(if is_piped { 1 } else { MAX_BARS }));
        Self {
            bars,
            free_lines,
            quiet,
            streams: None,
        }
    }

    /// The console of an embedded call.
    pub(crate) fn embedded(streams: Arc<Streams>) -> Self {
        Self {
            streams: Some(streams),
            ..Self::quiet()
        }
    }

    pub(crate) fn streams(&self) -> Option<&Arc<Streams>> {
        self.streams.as_ref()
    }

    /// Lets the caller of an embedded call cancel the work of `control`.
    pub(crate) fn cancellable<'a>(&'a self, control: Control<'a>) -> Control<'a> {
        self.streams()
            .map_or(control, |streams| control.with_cancel(&streams.cancel))
    }

    /// A console that shows only errors.
    pub(crate) fn quiet() -> Self {
        Self::new(true, false)
    }

    /// Whether bars are drawn, which needs a terminal and no `--quiet`.
    pub(crate) fn shows_bars(&self) -> bool {
        !self.bars.is_hidden()
    }

    /// The columns that a bar must fit in.
    pub(crate) fn width(&self) -> usize {
        ::console::Term::stderr().size().1.into()
    }

    /// Adds a bar, unless all the lines for bars are in use. It replaces any bar that an earlier
    /// command of the pipeline has drawn.
    pub(crate) fn add_bar(&self, length: u64) -> Option<ProgressBar> {
        let mut free_lines = self.free_lines();
        *free_lines = free_lines.checked_sub(1)?;
        drop(free_lines);
        self.suspend(|| ());
        Some(self.bars.add(ProgressBar::new(length)))
    }

    pub(crate) fn remove_bar(&self, bar: &ProgressBar) {
        bar.finish_and_clear();
        self.bars.remove(bar);
        *self.free_lines() += 1;
    }

    fn free_lines(&self) -> MutexGuard<'_, usize> {
        let lock = self.free_lines.lock();
        lock.unwrap_or_else(PoisonError::into_inner)
    }

    /// Erases the bars, and draws no more of them.
    pub(crate) fn close(&self) {
        let _ = self.bars.clear();
        self.bars.set_draw_target(ProgressDrawTarget::hidden());
    }

    /// Hides the bars while `print` writes whole lines to the terminal.
    pub(crate) fn suspend<T>(&self, print: impl FnOnce() -> T) -> T {
        let follows_another = self.shows_bars() && !io::stdin().is_terminal();
        self.bars.suspend(|| {
            if follows_another {
                let _ = io::stderr().write_all(CLEAR_LINE);
            }
            print()
        })
    }

    /// Whether a note would reach anybody.
    pub(crate) fn shows_notes(&self) -> bool {
        self.streams.is_some() || !self.quiet
    }

    pub(crate) fn note(&self, message: impl Display) {
        match &self.streams {
            Some(streams) => streams.lock().notes.push(message.to_string()),
            None if self.quiet => {}
            None => self.say("note", message),
        }
    }

    pub(crate) fn error(&self, error: &Error) {
        match &self.streams {
            Some(streams) => {
                _ = streams
                    .lock()
                    .first_error
                    .get_or_insert_with(|| error.clone())
            }
            None => self.say("error", error),
        }
    }

    fn say(&self, label: &str, message: impl Display) {
        let lines: Vec<_> = message.to_string().lines().map(printable).collect();
        let text = format!("{label}: {}\n", lines.join("\n"));
        // A failure to write to stderr cannot be reported anywhere.
        let _ = self.suspend(|| io::stderr().write_all(text.as_bytes()));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_command_in_a_pipeline_keeps_to_one_bar() {
        let console = Console::new(true, true);
        let bar = console.add_bar(1).unwrap();
        assert!(console.clone().add_bar(1).is_none());
        console.remove_bar(&bar);
        assert!(console.add_bar(1).is_some());
    }
}
