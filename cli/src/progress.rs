//! Progress bars that show a rate and the time left.
//!
//! A bar appears only after its work has lasted for [`DELAY`]. So quick work does not make the
//! screen flicker, and it is cheap to create a bar for each row of a batch.

use std::fmt::Write;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressState, ProgressStyle};
use twocycle_curves::Control;

use crate::console::Console;

const DELAY: Duration = Duration::from_millis(250);

/// The columns that the shortest bar takes, with a space on each side.
const SHORTEST_BAR: usize = 6;

/// The columns that the figures take without their rate, as in `100%  10 min 13 s left`.
const SHORTEST_FIGURES: usize = 22;

/// A progress bar, which leaves the screen when it is dropped.
pub(crate) struct Bar {
    control: Control<'static>,
    state: Arc<BarState>,
    advance: Box<dyn Fn(u64) + Send + Sync>,
}

struct BarState {
    console: Option<Console>,
    label: String,
    total: Option<u64>,
    unit: &'static str,
    start: Instant,
    skipped: AtomicU64,
    done: AtomicU64,
    drawn: Mutex<Option<ProgressBar>>,
}

impl Bar {
    pub(crate) fn new(
        console: Option<Console>,
        control: Control<'static>,
        label: String,
        total: Option<u64>,
        unit: &'static str,
    ) -> Self {
        let state = Arc::new(BarState {
            console,
            label,
            total,
            unit,
            start: Instant::now(),
            skipped: AtomicU64::new(0),
            done: AtomicU64::new(0),
            drawn: Mutex::new(None),
        });
        let shared = Arc::clone(&state);
        let advance = Box::new(move |units| shared.advance(units));
        Self {
            control,
            state,
            advance,
        }
    }

    /// The chosen back end, with progress reported to this bar.
    pub(crate) fn control(&self) -> Control<'_> {
        let control = self.control.with_progress(&*self.advance);
        self.state
            .console
            .as_ref()
            .map_or(control, |console| console.cancellable(control))
    }

    /// Counts work done.
    pub(crate) fn advance(&self, units: u64) {
        self.state.advance(units);
    }

    /// Counts work that an earlier run did, which is left out of the rate. Call this before
    /// [`Self::advance`].
    pub(crate) fn skip(&self, units: u64) {
        self.state.skipped.fetch_add(units, Ordering::Relaxed);
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        let drawn = self
            .state
            .drawn
            .lock()
            .ok()
            .and_then(|mut drawn| drawn.take());
        if let (Some(console), Some(bar)) = (&self.state.console, drawn) {
            console.remove_bar(&bar);
        }
    }
}

impl BarState {
    fn advance(&self, units: u64) {
        let Some(console) = &self.console else { return };
        let done = self.done.fetch_add(units, Ordering::Relaxed) + units;
        if let Some(streams) = console.streams() {
            if streams.wants_progress.swap(false, Ordering::Relaxed) {
                let rate = done as f64 / self.start.elapsed().as_secs_f64();
                let figures = figures(done, self.total, rate, self.unit, usize::MAX);
                streams.lock().progress = Some(format!("{}: {figures}", self.label));
            }
            return;
        }
        // A thread does not wait for the lock. If another holds it, the next update of the bar
        // includes this thread's work.
        if self.start.elapsed() >= DELAY
            && let Ok(mut drawn) = self.drawn.try_lock()
        {
            let skipped = self.skipped.load(Ordering::Relaxed);
            *drawn = drawn.take().or_else(|| self.draw(console, skipped));
            drawn
                .as_ref()
                .inspect(|bar| bar.set_position(skipped + self.done.load(Ordering::Relaxed)));
        }
    }

    fn draw(&self, console: &Console, skipped: u64) -> Option<ProgressBar> {
        let bar = console.add_bar(self.total.unwrap_or(u64::MAX))?;
        let template = match self.total {
            Some(_) => "{prefix:.bold} {wide_bar:.cyan/dim} {figures}",
            None => "{prefix:.bold} {spinner:.cyan} {figures}",
        };
        // A line that wraps could not be erased by the next command of a pipeline.
        let width = console.width().saturating_sub(SHORTEST_BAR);
        let label = shortened(&self.label, width.saturating_sub(SHORTEST_FIGURES));
        let room = width.saturating_sub(label.chars().count());
        let (start, total, unit) = (self.start, self.total, self.unit);
        let write_figures = move |state: &ProgressState, out: &mut dyn Write| {
            let rate = state.pos().saturating_sub(skipped) as f64 / start.elapsed().as_secs_f64();
            let _ = out.write_str(&figures(state.pos(), total, rate, unit, room));
        };
        let style = ProgressStyle::with_template(template).expect("the template is valid");
        let style = style
            .progress_chars("━╸─")
            .with_key("figures", write_figures);
        bar.set_style(style);
        bar.set_prefix(label);
        bar.enable_steady_tick(DELAY);
        Some(bar)
    }
}

/// `label`, cut to `room` columns.
fn shortened(label: &str, room: usize) -> String {
    match label.chars().count() <= room {
        true => label.into(),
        false => String::from_iter(label.chars().take(room.saturating_sub(1)).chain(['…'])),
    }
}

/// The text beside a bar. It has the rate only if that fits in `room` columns. A random search may
/// exceed its expected total, and then no time left is shown.
fn figures(done: u64, total: Option<u64>, rate: f64, unit: &str, room: usize) -> String {
    let (progress, left) = match total {
        Some(total) if done <= total && total > 0 => {
            let left = match rate > 0.0 {
                true => duration((total - done) as f64 / rate),
                false => "?".into(),
            };
            let percent = u128::from(done) * 100 / u128::from(total);
            (format!("{percent:>3}%"), format!("  {left} left"))
        }
        _ => (format!("{} {unit}", count(done as f64)), String::new()),
    };
    let whole = format!("{progress}  {} {unit}/s{left}", count(rate));
    match whole.len() <= room {
        true => whole,
        false => progress + &left,
    }
}

/// Formats a count with an SI prefix, such as `12.3M`.
pub(crate) fn count(value: f64) -> String {
    let scales = [(1e15, "P"), (1e12, "T"), (1e9, "G"), (1e6, "M"), (1e3, "k")];
    match scales.into_iter().find(|&(scale, _)| value >= scale) {
        Some((scale, prefix)) => format!("{:.1}{prefix}", value / scale),
        None if value < 10.0 && value.fract() > 0.0 => format!("{value:.2}"),
        None => format!("{value:.0}"),
    }
}

/// Formats a time, such as `3 min 07 s`.
pub(crate) fn duration(seconds: f64) -> String {
    match seconds.ceil() as u64 {
        s @ ..60 => format!("{s} s"),
        s @ ..3600 => format!("{} min {:02} s", s / 60, s % 60),
        s @ ..172_800 => format!("{} h {:02} min", s / 3600, s / 60 % 60),
        s => format!("{} days", s / 86_400),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_give_the_rate_and_the_time_left() {
        let shown = |done| figures(done, Some(4_000_000), 16e3, "trials", 80);
        assert_eq!(shown(1_000_000), " 25%  16.0k trials/s  3 min 08 s left");
        assert_eq!(shown(5_000_000), "5.0M trials  16.0k trials/s");
    }

    #[test]
    fn a_narrow_terminal_loses_the_rate_and_the_end_of_the_label() {
        assert_eq!(figures(1, Some(4), 0.1, "steps", 25), " 25%  30 s left");
        assert_eq!(shortened("factoring r − 1", 15), "factoring r − 1");
        assert_eq!(shortened("factoring r − 1", 14), "factoring r −…");
    }
}
