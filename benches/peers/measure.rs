//! The time and peak memory of a whole process.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::io::{BufRead, BufReader, Read, Seek, Write};
use std::path::PathBuf;
use std::process::Command;
use std::sync::OnceLock;
use std::time::Instant;

use wait4::Wait4;

use crate::report::Report;

/// What one run cost, and what it printed.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cost {
    /// On the wall clock.
    pub(crate) seconds: f64,
    /// User and system time, over all threads.
    pub(crate) cpu_seconds: f64,
    /// The peak resident memory.
    pub(crate) megabytes: f64,
    /// The start of the output. A child's peak memory counts ours, so we must stay small.
    pub(crate) stdout: String,
    /// The lines of the whole output.
    pub(crate) lines: usize,
}

/// A program, its arguments and its standard input.
pub(crate) struct Job {
    command: Command,
    input: String,
}

/// `twocycle --quiet ARGUMENTS`, split at spaces.
pub(crate) fn twocycle(arguments: &str) -> Job {
    peer(
        env!("CARGO_BIN_EXE_twocycle"),
        &format!("--quiet {arguments}"),
    )
}

/// `PROGRAM ARGUMENTS`, split at spaces.
pub(crate) fn peer(program: &str, arguments: &str) -> Job {
    let mut command = Command::new(program);
    command.args(arguments.split_whitespace());
    Job {
        command,
        input: String::new(),
    }
}

/// PARI/GP on one thread, running `script`. An error in it is a failure.
pub(crate) fn gp(script: &str) -> Job {
    let options =
        "-q -f -D recover=0 -D nbthreads=1 -D parisize=256M -D parisizemax=8G -D debugmem=0";
    peer("gp", options).input(format!("{script}\n"))
}

/// The paper's 5,766 pairs as CSV, sieved when first needed.
pub(crate) fn paper_pairs() -> &'static str {
    static PAIRS: OnceLock<String> = OnceLock::new();
    PAIRS.get_or_init(|| twocycle("sieve 4222234741").once().stdout)
}

/// Sorts by a hash, which is a shuffle that is the same in every run.
pub(crate) fn shuffle<T: Hash>(items: &mut [T]) {
    items.sort_by_key(|item| BuildHasherDefault::<DefaultHasher>::new().hash_one(item));
}

/// A pool in which the library runs on one thread.
pub(crate) fn one_thread() -> rayon::ThreadPool {
    rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .build()
        .expect("a thread")
}

/// A file of the reference data in `$SHARED`. If it cannot be read, that is reported as a miss.
pub(crate) fn shared_data(report: &mut Report, name: &str) -> Option<String> {
    let shared = std::env::var_os("SHARED").map_or("../shared".into(), PathBuf::from);
    let text = std::fs::read_to_string(shared.join("data").join(name));
    text.inspect_err(|error| report.require(name, &error.to_string(), "$SHARED is set", false))
        .ok()
}

/// The line of `cycles.jsonl` that has this name.
pub(crate) fn named<'a>(cycles: &'a str, name: &str) -> &'a str {
    let mut lines = cycles.lines();
    lines
        .find(|line| line.contains(name))
        .expect("the cycle is listed")
}

/// The number of threads that programs use by default.
pub(crate) fn threads() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

impl Job {
    /// Gives this text as standard input, from a file.
    pub(crate) fn input(mut self, text: impl Into<String>) -> Self {
        self.input = text.into();
        self
    }

    /// Runs once, and panics unless the program succeeds.
    pub(crate) fn once(&mut self) -> Cost {
        self.measure()
            .unwrap_or_else(|error| panic!("{:?}: {error}", self.command))
    }

    /// The fastest of several runs.
    pub(crate) fn best_of(&mut self, runs: usize) -> Cost {
        let costs = (0..runs).map(|_| self.once());
        costs
            .min_by(|a, b| a.seconds.total_cmp(&b.seconds))
            .expect("there is a run")
    }

    fn measure(&mut self) -> std::io::Result<Cost> {
        let (mut input, mut output) = (tempfile::tempfile()?, tempfile::tempfile()?);
        input.write_all(self.input.as_bytes())?;
        input.rewind()?;
        self.command.stdin(input).stdout(output.try_clone()?);

        let start = Instant::now();
        let ended = self.command.spawn()?.wait4()?;
        let seconds = start.elapsed().as_secs_f64();
        if !ended.status.success() {
            return Err(std::io::Error::other(ended.status.to_string()));
        }

        let mut stdout = String::new();
        output.rewind()?;
        (&output).take(1 << 20).read_to_string(&mut stdout)?;
        output.rewind()?;
        let lines = BufReader::new(output).split(b'\n').count();
        Ok(Cost {
            seconds,
            cpu_seconds: (ended.rusage.utime + ended.rusage.stime).as_secs_f64(),
            megabytes: ended.rusage.maxrss as f64 / 1e6,
            stdout,
            lines,
        })
    }
}
