//! One part of a text, as the readers see it, and the limits on its size.

use super::text::Text;

/// A file with this many unrecognised lines before its first row is taken to be of the wrong kind.
pub(super) const MAX_PREAMBLE: usize = 100;

/// The error for a line that was held back as a title, and fits the header below it.
pub(super) const ABOVE_HEADER: &str =
    "this row stands above its header; move the header to the top";

/// The size of the largest line, innermost list or JSON object.
pub(super) const MAX_BYTES: usize = 4 << 20;
pub(super) const MAX_DEPTH: usize = 32;

pub(super) enum Item {
    Line(String),
    /// What stands between two brackets, or a row of a matrix.
    List(String),
    /// The text of a record.
    Object(String),
    /// An error message for a part of the text that is none of these.
    Broken(String),
}

/// As much of a line as is kept while it is held back.
pub(super) fn held_back(line: &str) -> String {
    line.chars().take(4096).collect()
}

pub(super) fn too_long(text: &mut Text, first_line: u64) -> Item {
    refuse(
        text,
        first_line,
        format!("a row is past the limit of {} MiB", MAX_BYTES >> 20),
    )
}

pub(super) fn too_deep(text: &mut Text, first_line: u64) -> Item {
    refuse(
        text,
        first_line,
        format!("brackets are nested past the limit of {MAX_DEPTH}"),
    )
}

/// Reports a broken item. Reading continues at the next line only if the item lies within one line.
fn refuse(text: &mut Text, first_line: u64, problem: String) -> Item {
    match text.line == first_line {
        true => text.skip_line(),
        false => text.stop("there is no telling where the next row starts"),
    }
    Item::Broken(problem)
}
