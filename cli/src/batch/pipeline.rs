//! An ordered parallel map, in bounded memory, for rows whose work is itself parallel.
//!
//! One thread reads, every thread of rayon's pool answers rows, and the caller delivers.
//!
//! Rows are not rayon jobs. A thread that waits inside one job steals another, so a row could lie
//! finished but buried under a much longer one. Here a thread starts a row only with an empty
//! stack. When it has no row to start, it waits through `install` on a second pool, which makes
//! rayon lend it to the rows still running.

use std::collections::VecDeque;
use std::sync::{Barrier, Condvar, Mutex, MutexGuard};
use std::thread;
use std::time::Duration;

use super::{Row, Rows};
use crate::error::Result;

/// The most rows between reading and delivery.
const WINDOW: usize = 4096;
/// The memory that those rows may hold, and again the memory that their answers may hold.
const BUDGET: usize = 8 << 20;
/// The pause between deliveries, which lets cheap rows share a write.
const GATHER: Duration = Duration::from_millis(1);
/// The longest time between deliveries, even if they are empty.
const HEARTBEAT: Duration = Duration::from_millis(300);

struct Pipeline<'a, T, U> {
    state: Mutex<State<'a, T, U>>,
    room: Condvar,
    row_ready: Condvar,
    answer_ready: Condvar,
}

struct State<'a, T, U> {
    /// Rows that no thread has started.
    waiting: VecDeque<Row<'a, T>>,
    /// A slot for each row started and not delivered. The first is for row number `delivered`.
    started: VecDeque<Slot<U>>,
    delivered: usize,
    row_bytes: usize,
    answer_bytes: usize,
    input_ended: bool,
    /// Who sleeps on a condition. A needless wake-up would cost a system call a row.
    worker_sleeps: bool,
    caller_sleeps: bool,
}

struct Slot<U> {
    row_bytes: usize,
    answer: Option<(U, usize)>,
}

/// `answer` also says how many bytes its answer holds. `deliver` gets the answers in order.
pub(super) fn run<'a, T, U: Send>(
    rows: Rows<'a, T>,
    answer: impl Fn(Row<'a, T>) -> (U, usize) + Sync,
    mut deliver: impl FnMut(Vec<U>),
) -> Result<()> {
    let pipeline = Pipeline::new();
    let waiting_room = rayon::ThreadPoolBuilder::new().num_threads(1).build()?;
    let all_present = Barrier::new(rayon::current_num_threads());
    let work = |_: rayon::BroadcastContext<'_>| {
        all_present.wait();
        let start_now = || pipeline.lock().start();
        let start_later = || waiting_room.install(|| pipeline.wait_to_start());
        while let Some((number, row)) = start_now().or_else(start_later) {
            pipeline.finish(number, answer(row));
        }
    };
    thread::scope(|scope| {
        scope.spawn(|| pipeline.read(rows));
        scope.spawn(|| rayon::broadcast(work));
        while let Some(answers) = pipeline.collect() {
            deliver(answers);
            thread::sleep(GATHER);
        }
    });
    Ok(())
}

impl<'a, T, U> State<'a, T, U> {
    fn start(&mut self) -> Option<(usize, Row<'a, T>)> {
        if self.answer_bytes > BUDGET {
            return None;
        }
        let row = self.waiting.pop_front()?;
        let number = self.delivered + self.started.len();
        self.started.push_back(Slot {
            row_bytes: row.bytes,
            answer: None,
        });
        Some((number, row))
    }

    fn is_full(&self) -> bool {
        self.waiting.len() + self.started.len() >= WINDOW || self.row_bytes > BUDGET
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

impl<'a, T, U> Pipeline<'a, T, U> {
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
            room: Condvar::new(),
            row_ready: Condvar::new(),
            answer_ready: Condvar::new(),
        }
    }

    fn lock(&self) -> MutexGuard<'_, State<'a, T, U>> {
        self.state.lock().expect(UNPOISONED)
    }

    fn read(&self, rows: Rows<'a, T>) {
        for row in rows {
            let state = self.room.wait_while(self.lock(), |state| state.is_full());
            let mut state = state.expect(UNPOISONED);
            state.row_bytes += row.bytes;
            state.waiting.push_back(row);
            if std::mem::take(&mut state.worker_sleeps) {
                self.row_ready.notify_one();
            }
        }
        self.lock().input_ended = true;
        self.row_ready.notify_one();
        self.answer_ready.notify_one();
    }

    /// Runs only on the waiting room's one thread.
    fn wait_to_start(&self) -> Option<(usize, Row<'a, T>)> {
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

    /// The answers whose turn has come, or `None` after the last.
    fn collect(&self) -> Option<Vec<U>> {
        let idle = |state: &mut State<'a, T, U>| {
            state.caller_sleeps = !state.next_is_answered() && !state.all_delivered();
            state.caller_sleeps
        };
        let woken = self
            .answer_ready
            .wait_timeout_while(self.lock(), HEARTBEAT, idle);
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
        self.room.notify_one();
        self.row_ready.notify_one();
        Some(answers)
    }
}
