//! Splits a line into cells, and distinguishes headers and comments from rows of data.

use super::cell::is_numeric;

/// The delimiters, from the least to the most ambiguous. A space stands for any run of whitespace.
const DELIMITERS: [char; 5] = ['\t', ';', '|', ',', ' '];
pub(super) const COMMENT_MARKS: [&str; 4] = ["#", "//", "\\\\", "%"];

/// The most cells that are kept of a line: as many as a spreadsheet has columns.
const MAX_CELLS: usize = 1 << 14;

/// The cells of a line, unquoted and trimmed, without any comment at its end.
pub(super) struct Cells {
    pub(super) cells: Vec<String>,
    pub(super) delimiter: char,
    /// Whether the last cell's quote is still open.
    pub(super) has_open_quote: bool,
}

impl Cells {
    pub(super) fn new(line: &str, delimiter: char) -> Self {
        let is_delimiter = |c: char| c == delimiter || delimiter == ' ' && c.is_whitespace();
        let is_padding = |c: char| c.is_whitespace() && (c != delimiter || c == ' ');
        let (mut cells, mut has_open_quote) = (Vec::new(), false);
        let mut rest = Some(if delimiter == ' ' { line.trim() } else { line });
        while let Some(text) = rest.filter(|_| cells.len() < MAX_CELLS) {
            let text = text.trim_start_matches(is_padding);
            let in_quotes = text.strip_prefix('"').map(unquote);
            has_open_quote = matches!(in_quotes, Some(None));
            let (inside, text) = in_quotes.flatten().unwrap_or((String::new(), text));
            let (outside, next) = text
                .split_once(is_delimiter)
                .map_or((text, None), |(a, b)| (a, Some(b)));
            let (outside, has_comment) = match before_comment(outside, &inside, cells.len()) {
                Some(before) => (before, true),
                None => (outside, false),
            };
            cells.push(if inside.is_empty() {
                outside.trim().into()
            } else {
                (inside + outside).trim().into()
            });
            rest = next.filter(|_| !has_comment && !has_open_quote);
        }
        Self {
            cells,
            delimiter,
            has_open_quote,
        }
    }

    /// Splits at the first delimiter that makes the line start with two numbers. If none does, this
    /// uses the first delimiter that occurs in the line.
    pub(super) fn guess(line: &str) -> Self {
        let mut splittings = splittings(line);
        let first = splittings.next().unwrap_or_else(|| Self::new(line, ' '));
        match first.numbers_ahead() {
            2 => first,
            _ => splittings
                .find(|splitting| splitting.numbers_ahead() == 2)
                .unwrap_or(first),
        }
    }

    /// The indices of p and q in a table with no header. If exactly two cells are filled, they are
    /// those two. Otherwise they are the first filled cell and the one after it.
    pub(super) fn first_two(&self) -> [usize; 2] {
        let mut filled = (0..self.cells.len()).filter(|&i| !self.cells[i].is_empty());
        match (filled.next().unwrap_or(0), filled.next(), filled.next()) {
            (p, Some(q), None) => [p, q],
            (p, ..) => [p, p + 1],
        }
    }

    /// How many of the cells of [`Self::first_two`] are numbers.
    pub(super) fn numbers_ahead(&self) -> usize {
        let cells = self
            .first_two()
            .into_iter()
            .filter_map(|i| self.cells.get(i));
        cells.filter(|cell| is_numeric(cell)).count()
    }
}

/// The line split at each delimiter that occurs in it, in the order of [`DELIMITERS`].
pub(super) fn splittings(line: &str) -> impl Iterator<Item = Cells> {
    let present = DELIMITERS
        .into_iter()
        .filter(|&mark| mark == ' ' || line.contains(mark));
    present.map(|delimiter| Cells::new(line, delimiter))
}

/// What stands before the closing quote, and what follows it.
fn unquote(mut text: &str) -> Option<(String, &str)> {
    let mut inside = String::new();
    loop {
        let (part, rest) = text.split_once('"')?;
        inside += part;
        let Some(rest) = rest.strip_prefix('"') else {
            return Some((inside, rest));
        };
        inside.push('"');
        text = rest;
    }
}

/// The text before a comment, if the cell has one. A comment is recognised only after a number, a
/// column's name, a quoted cell or at least two whole cells. Elsewhere `#` is ordinary text.
fn before_comment<'a>(outside: &'a str, inside: &str, column: usize) -> Option<&'a str> {
    let at = outside.find(['#', '/', '\\'])?;
    let (before, comment) = outside.split_at(at);
    let follows_row = match before.trim() {
        "" => {
            !inside.is_empty()
                || column >= 2 && matches!(comment.split(' ').next(), Some("#" | "//" | "\\\\"))
        }
        // ecfactory's header ends in D, after four other cells.
        "D" | "d" if column >= 4 => true,
        before => is_numeric(before) || is_known(&column_name(before)),
    };
    (follows_row && COMMENT_MARKS.iter().any(|mark| comment.starts_with(mark))).then_some(before)
}

/// Whether a line is a comment, an empty row, or a rule such as `|---|---|`.
pub(super) fn is_ignorable(line: &str) -> bool {
    let line = line.trim_start();
    if line.starts_with('"') && line.matches('"').count() % 2 == 1 {
        return false;
    }
    let line = line.trim_start_matches(['"', ' ']);
    // A spreadsheet writes these in place of a number. Such a row must be reported, and not skipped
    // as a comment.
    let lost = ["#N/A", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#DIV/0!"];
    let overflow = line
        .strip_prefix("###")
        .map(|rest| rest.trim_start_matches('#'));
    if lost.iter().any(|word| line.starts_with(word))
        || overflow.is_some_and(|rest| rest.starts_with([',', ';', '\t']) && !is_ignorable(rest))
    {
        return false;
    }
    COMMENT_MARKS
        .iter()
        .chain(&["```", "-- "])
        .any(|mark| line.starts_with(mark))
        || line
            .chars()
            .all(|c| c.is_whitespace() || ",;|\"-=+:".contains(c))
}

/// The line without the marks that make it a comment.
pub(super) fn uncommented(line: &str) -> &str {
    line.trim_start_matches(|c: char| c.is_whitespace() || "#/\\%".contains(c))
}

/// ecfactory calls the field q and the subgroup r, so they are the pair's p and q.
pub(super) const ECFACTORY_PRIMES: [&str; 2] = ["q", "r"];

/// The names of the columns that hold a pair's first and second prime, if `names` has both.
pub(super) fn prime_columns(names: &[String]) -> Option<[&'static str; 2]> {
    let has = |name: &str| names.iter().any(|known| known == name);
    match has("p") {
        true => has("q").then_some(["p", "q"]),
        false => (has("q") && has("r") && has("t")).then_some(ECFACTORY_PRIMES),
    }
}

/// Reads the line as a header, if it names the columns of both primes. A header may be written as a
/// comment.
pub(super) fn header(line: &str) -> Option<Cells> {
    if !line.contains(['q', 'Q']) {
        return None;
    }
    let uncommented = uncommented(line);
    let is_comment =
        is_ignorable(line) && !uncommented.starts_with([',', ';']) && !line.starts_with("#\t");
    splittings(if is_comment { uncommented } else { line }).find_map(|splitting| {
        let names = Vec::from_iter(splitting.cells.iter().map(|cell| column_name(cell)));
        let has = |name: &str| names.iter().any(|cell| cell == name);
        let is_column = |name: &String| is_known(name) || matches!(&**name, "t" | "r" | "d");
        // Prose such as "primes p and q" also splits into a p and a q.
        let is_prose = match (is_comment, splitting.delimiter) {
            (true, ' ') => !names.iter().all(is_column),
            (false, ' ') => ["and", "of", "with", "for", "pairs"].into_iter().any(has),
            _ => false,
        };
        (prime_columns(&names).is_some() && !is_prose).then_some(splitting)
    })
}

/// Normalises a column's name by dropping its letter case, its punctuation and any text in
/// brackets.
pub(super) fn column_name(cell: &str) -> String {
    let name = cell.split(['(', '[']).next().unwrap_or(cell).to_lowercase();
    let name = name
        .strip_prefix('\'')
        .map_or(&*name, |name| name.strip_suffix('\'').unwrap_or(name));
    let name = name.replace(['\'', '’', '′'], "prime");
    let name: String = name
        .chars()
        .filter(|&c| c.is_alphanumeric() || "+^/,;".contains(c))
        .collect();
    match name.as_str() {
        "primep" => "p".into(),
        "primeq" => "q".into(),
        "kprime" => "k_prime".into(),
        _ => name,
    }
}

fn is_known(name: &str) -> bool {
    matches!(name, "p" | "q" | "k" | "k_prime" | "discriminant")
}
