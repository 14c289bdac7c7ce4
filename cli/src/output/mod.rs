//! Where results go: standard output, or a file that is locked and never overwritten unasked.

mod pairs;

use std::fs::{File, TryLockError};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use indicatif::MultiProgress;

pub(crate) use self::pairs::{PairTable, PairWriter};
use crate::error::{Error, Result};
use crate::long::RunFile;

/// A buffered destination whose errors name it. End with [`Output::finish`].
pub(crate) struct Output(BufWriter<Target>);

enum Target {
    /// On a terminal, the bars step aside for each write.
    Standard(Option<MultiProgress>),
    File(File, PathBuf),
}

impl Output {
    pub(crate) fn standard(bars: MultiProgress) -> Self {
        Self::to(Target::Standard(io::stdout().is_terminal().then_some(bars)))
    }

    /// Starts `path` afresh. A file that holds something needs `force`.
    pub(crate) fn create(path: &Path, force: bool) -> Result<Self> {
        let named = |error| Error::from(error).at(path.display());
        let file = lock(path)?;
        let metadata = file.metadata().map_err(named)?;
        if metadata.is_file() && metadata.len() > 0 {
            if !force {
                let path = path.display();
                return Err(Error::bad(format!(
                    "{path} exists; pass --force to overwrite it"
                )));
            }
            file.set_len(0).map_err(named)?;
        }
        // The run file of the old contents would speak falsely for the new.
        if matches!(RunFile::load(path), Ok(Some(_))) {
            std::fs::remove_file(RunFile::path(path)).map_err(named)?;
        }
        Ok(Self::file(file, path))
    }

    /// Appends to a file that [`lock`] opened.
    pub(crate) fn file(file: File, path: &Path) -> Self {
        Self::to(Target::File(file, path.into()))
    }

    fn to(target: Target) -> Self {
        Self(BufWriter::with_capacity(1 << 16, target))
    }

    /// Writes what is still buffered.
    pub(crate) fn finish(mut self) -> Result<()> {
        Ok(self.flush()?)
    }
}

/// Opens `path` for appending, unchanged, and keeps other runs from it while it stays open.
pub(crate) fn lock(path: &Path) -> Result<File> {
    let file = File::options().append(true).create(true).open(path);
    let file = file.map_err(|error| Error::from(error).at(path.display()))?;
    let is_regular = file.metadata().is_ok_and(|metadata| metadata.is_file());
    // Some cluster file systems have no locks, and a run must still work there.
    if is_regular && matches!(file.try_lock(), Err(TryLockError::WouldBlock)) {
        return Err(Error::bad(format!(
            "another process is writing {}",
            path.display()
        )));
    }
    Ok(file)
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

impl Write for Target {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let print = || {
            let mut stdout = io::stdout().lock();
            stdout.write_all(bytes)?;
            stdout.flush().map(|()| bytes.len())
        };
        let (written, name) = match self {
            Self::Standard(None) => (print(), Path::new("standard output")),
            Self::Standard(Some(bars)) => (bars.suspend(print), Path::new("the terminal")),
            Self::File(file, path) => (file.write(bytes), path.as_path()),
        };
        written.map_err(|error| {
            io::Error::new(
                error.kind(),
                format!("cannot write {}: {error}", name.display()),
            )
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
