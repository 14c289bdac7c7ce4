//! An ordered parallel map in bounded memory, for rows whose work is itself parallel.
//!
//! One thread reads the rows, every thread of rayon's pool processes them, and the calling thread
//! delivers the answers.
//!
//! The rows are not spawned as rayon tasks, because of work stealing. A thread that waits inside
//! one task steals another, and cannot return to the first until the second is done. So a short row
//! could be delayed by a much longer one. Here a thread starts a row only when it is inside no
//! other row. When there is no row to start, it waits by calling `install` on a second pool. During
//! that call rayon lets it steal tasks from the rows that are still running.

use std::collections::VecDeque;
use std::sync::{Barrier, Condvar, Mutex, MutexGuard};
use std::thread;
use std::time::Duration;

use rayon::ThreadPool;

use crate::error::Result;

/// The most rows that may have been read but not yet delivered.
const WINDOW: usize = 4096;
/// The limit on the memory that those rows hold. The same limit applies separately to their
/// answers.
const MAX_BYTES: usize = 8 << 20;
/// The pause between deliveries, which lets the answers of many cheap rows share one write.
const DELIVERY_PAUSE: Duration = Duration::from_millis(1);
/// The longest time between deliveries. An empty delivery lets the caller save its progress.
const MAX_DELIVERY_INTERVAL: Duration = Duration::from_millis(300);

struct Pipeline<T, U> {
    state: Mutex<State<T, U>>,
    space_free: Condvar,
    row_ready: Condvar,
    answer_ready: Condvar,
}

struct State<T, U> {
    /// Rows that no thread has started.
    waiting: VecDeque<(T, usize)>,
    /// A slot for each row started and not delivered. The first is for row number `delivered`.
    started: VecDeque<Slot<U>>,
    delivered: usize,
    row_bytes: usize,
    answer_bytes: usize,
    input_ended: bool,
    /// Whether a worker, or the caller, is waiting on its condition variable. Notifying it when
    /// nobody waits would cost a system call for each row.
    worker_sleeps: bool,
    caller_sleeps: bool,
}

struct Slot<U> {
    row_bytes: usize,
    answer: Option<(U, usize)>,
}

/// Applies `answer` to each row, and passes the answers to `deliver` in order. Each row and each
/// answer is paired with its size in bytes.
pub(crate) fn in_order<T: Send, U: Send>(
    mut rows: impl Iterator<Item = (T, usize)> + Send,
    answer: impl Fn(T) -> (U, usize) + Sync,
    mut deliver: impl FnMut(Vec<U>),
) -> Result<()> {
    // The pipeline needs rayon's global pool. An embedded call runs inside a pool of its own, so its
    // rows go one at a time, and only the work within each is parallel.
    if rayon::current_thread_index().is_some() {
        rows.for_each(|(row, _)| deliver(vec![answer(row).0]));
        return Ok(());
    }
    let pipeline = Pipeline::new();
    let work = |idle_pool: &ThreadPool| {
        let start_now = || pipeline.lock().start();
        let start_later = || idle_pool.install(|| pipeline.wait_to_start());
        while let Some((number, row)) = start_now().or_else(start_later) {
            pipeline.finish(number, answer(row));
        }
    };
    on_threads(&mut || pipeline.read(&mut rows), &work, &mut || {
        while let Some(answers) = pipeline.collect() {
            deliver(answers);
            thread::sleep(DELIVERY_PAUSE);
        }
    })
}

/// Runs `read` on a thread of its own, `work` on every thread of rayon's pool, and `deliver` here.
/// It is not generic, so that it is compiled only once.
fn on_threads(
    read: &mut (dyn FnMut() + Send),
    work: &(dyn Fn(&ThreadPool) + Sync),
    deliver: &mut dyn FnMut(),
) -> Result<()> {
    let idle_pool = rayon::ThreadPoolBuilder::new().num_threads(1).build()?;
    let all_present = Barrier::new(rayon::current_num_threads());
    let work = |_: rayon::BroadcastContext<'_>| {
        all_present.wait();
        work(&idle_pool);
    };
    thread::scope(|scope| {
        scope.spawn(read);
        scope.spawn(|| rayon::broadcast(work));
        deliver();
    });
    Ok(())
}

impl<T, U> State<T, U> {
    fn start(&mut self) -> Option<(usize, T)> {
        if self.answer_bytes > MAX_BYTES {
            return None;
        }
        let (row, row_bytes) = self.waiting.pop_front()?;
        let number = self.delivered + self.started.len();
        self.started.push_back(Slot {
            row_bytes,
            answer: None,
        });
        Some((number, row))
    }

    fn is_full(&self) -> bool {
        self.waiting.len() + self.started.len() >= WINDOW || self.row_bytes > MAX_BYTES
    }

    fn all_started(&self) -> bool {
        self.input_ended && self.waiting.is_empty()
    }

    fn all_delivered(&self) -> bool {
        self.all_started() && self.started.is_empty()
    }

    fn next_is_answered(&self) -> bool {
        self.started
            .front()
            .is_some_and(|slot| slot.answer.is_some())
    }
}

/// A panic ends the process, so no lock is ever seen poisoned.
const UNPOISONED: &str = "no thread panics while it holds the lock";

impl<T, U> Pipeline<T, U> {
    fn new() -> Self {
        Self {
            state: Mutex::new(State {
                waiting: VecDeque::new(),
                started: VecDeque::new(),
                delivered: 0,
                row_bytes: 0,
                answer_bytes: 0,
                input_ended: false,
                worker_sleeps: false,
                caller_sleeps: false,
            }),
            space_free: Condvar::new(),
            row_ready: Condvar::new(),
            answer_ready: Condvar::new(),
        }
    }

    fn lock(&self) -> MutexGuard<'_, State<T, U>> {
        self.state.lock().expect(UNPOISONED)
    }

    fn read(&self, rows: &mut dyn Iterator<Item = (T, usize)>) {
        for (row, bytes) in rows {
            let state = self
                .space_free
                .wait_while(self.lock(), |state| state.is_full());
            let mut state = state.expect(UNPOISONED);
            state.row_bytes += bytes;
            state.waiting.push_back((row, bytes));
            if std::mem::take(&mut state.worker_sleeps) {
                self.row_ready.notify_one();
            }
        }
        self.lock().input_ended = true;
        self.row_ready.notify_one();
        self.answer_ready.notify_one();
    }

    /// Blocks until a row can be started, or returns `None` if all have been. It runs only on the
    /// single thread of the idle pool.
    fn wait_to_start(&self) -> Option<(usize, T)> {
        let mut state = self.lock();
        loop {
            let started = state.start();
            if started.is_some() || state.all_started() {
                return started;
            }
            state.worker_sleeps = true;
            state = self.row_ready.wait(state).expect(UNPOISONED);
        }
    }

    fn finish(&self, number: usize, answer: (U, usize)) {
        let mut state = self.lock();
        let slot = number - state.delivered;
        state.answer_bytes += answer.1;
        state.started[slot].answer = Some(answer);
        if slot == 0 && std::mem::take(&mut state.caller_sleeps) {
            self.answer_ready.notify_one();
        }
    }

    /// Waits for the answers that are next in order. Returns `None` when all have been delivered.
    fn collect(&self) -> Option<Vec<U>> {
        let idle = |state: &mut State<T, U>| {
            state.caller_sleeps = !state.next_is_answered() && !state.all_delivered();
            state.caller_sleeps
        };
        let woken = self
            .answer_ready
            .wait_timeout_while(self.lock(), MAX_DELIVERY_INTERVAL, idle);
        let (mut state, _) = woken.expect(UNPOISONED);
        if state.all_delivered() {
            return None;
        }
        let mut answers = Vec::new();
        while let Some((answer, bytes)) = state
            .started
            .front_mut()
            .and_then(|slot| slot.answer.take())
        {
            state.row_bytes -= state.started[0].row_bytes;
            state.answer_bytes -= bytes;
            state.started.pop_front();
            state.delivered += 1;
            answers.push(answer);
        }
        self.space_free.notify_one();
        self.row_ready.notify_one();
        Some(answers)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

    use rayon::prelude::*;

    use super::*;

    /// A batch occupies the whole thread pool, so these tests must not run at the same time.
    static WHOLE_POOL: Mutex<()> = Mutex::new(());

    #[test]
    fn answers_keep_their_order_and_reading_stays_in_the_window() {
        let _guard = WHOLE_POOL.lock();
        for (bytes, window) in [(0, WINDOW), (MAX_BYTES / 10, 11)] {
            let (read, mut delivered) = (AtomicUsize::new(0), 0);
            let rows = (0..5 * window).map(|_| (read.fetch_add(1, SeqCst), bytes));
            let work = |row| {
                (
                    (0..row % 7)
                        .into_par_iter()
                        .map(|_| row)
                        .max()
                        .unwrap_or(row),
                    bytes,
                )
            };
            let deliver = |answers: Vec<usize>| {
                assert!(
                    answers
                        .iter()
                        .copied()
                        .eq(delivered..delivered + answers.len())
                );
                delivered += answers.len();
                assert!(read.load(SeqCst) <= delivered + window + 1);
            };
            in_order(rows, work, deliver).unwrap();
            assert_eq!(delivered, 5 * window);
        }
    }

    /// The first row waits for all the others, and then for every thread of the pool to join it.
    #[test]
    fn a_slow_row_delays_no_other_and_then_gets_every_thread() {
        let _guard = WHOLE_POOL.lock();
        let threads = rayon::current_num_threads();
        let (others, everyone) = (AtomicUsize::new(0), Barrier::new(threads));
        let work = |row| {
            if row > 0 {
                return (others.fetch_add(1, SeqCst), 0);
            }
            while threads > 1 && others.load(SeqCst) < 99 {
                thread::sleep(DELIVERY_PAUSE);
            }
            let helpers = (0..threads).into_par_iter().with_max_len(1);
            (helpers.map(|_| everyone.wait()).count(), 0)
        };
        let mut answers = Vec::new();
        in_order((0..100).map(|row| (row, 0)), work, |some| {
            answers.extend(some)
        })
        .unwrap();
        assert_eq!((answers[0], answers.len()), (threads, 100));
    }
}
