//! A table of curves. Its columns are the keys of a record, so each row is rewritten as JSON.

use std::sync::Arc;

use serde_json::Value;

use super::cell::is_numeric;
use super::quantity;
use super::split::{self, Cells, column_name};

const PRIME: [&str; 3] = ["p", "characteristic", "prime"];

/// The other columns that hold a number, which a spreadsheet may have formatted.
const NUMBERS: &str = "a b c d n h k j gx gy order subgroup cofactor trace degree genus \
                       discriminant embeddingdegree";

/// The columns that hold anything else.
const OTHERS: &str = "name f form equation modulus weil generator g";

/// The header of a table of curves.
#[derive(Clone)]
pub(super) struct Header {
    /// Each column's key, and whether it holds a number.
    columns: Arc<[(String, bool)]>,
    pub(super) delimiter: char,
    /// Whether a row starts with free text, which may look like a list or a comment.
    pub(super) starts_with_text: bool,
}

impl Header {
    /// Reads the line as a header, if it names a prime and an equation. It may be a comment.
    pub(super) fn new(line: &str) -> Option<Self> {
        let is_comment = split::is_ignorable(line);
        let line = if is_comment {
            split::uncommented(line)
        } else {
            line
        };
        split::splittings(line).find_map(|cells| Self::of_cells(&cells, is_comment))
    }

    fn of_cells(
        Cells {
            cells, delimiter, ..
        }: &Cells,
        is_comment: bool,
    ) -> Option<Self> {
        let names = Vec::from_iter(cells.iter().map(|cell| column_name(cell)));
        let has = |wanted: &str| names.iter().any(|name| name == wanted);
        let has_equation = has("f") || has("equation") || has("a") && (has("b") || has("d"));
        let is_known = |name: &String| is_number(name) || is_among(OTHERS, name);
        // Prose may split into a p, an a and a b too.
        let is_prose = (is_comment || *delimiter == ' ') && !names.iter().all(is_known);
        if !PRIME.into_iter().any(has) || !has_equation || is_prose {
            return None;
        }
        let columns = names.iter().enumerate().map(|(index, name)| {
            let key = match name.as_str() {
                "" => format!("column {}", index + 1),
                // The reader of records tells the discriminant D from an Edwards curve's d.
                "d" if has("b") || has("f") => cells[index].clone(),
                _ if is_known(name) => name.clone(),
                _ => cells[index].clone(),
            };
            (key, is_number(name))
        });
        Some(Self {
            columns: columns.collect(),
            delimiter: *delimiter,
            starts_with_text: !is_comment && !is_number(&names[0]),
        })
    }

    /// The cell that holds the prime.
    fn prime<'a>(&self, cells: &'a [String]) -> Option<&'a String> {
        let is_prime = |(key, _): &(String, bool)| PRIME.contains(&key.as_str());
        cells.get(self.columns.iter().position(is_prime)?)
    }

    /// Whether the line has a cell for each column, and a number in that of the prime.
    pub(super) fn has_prime(&self, line: &str) -> bool {
        let cells = Cells::new(line, self.delimiter).cells;
        cells.len() == self.columns.len() && self.prime(&cells).is_some_and(|cell| is_numeric(cell))
    }

    /// Whether the row has a number for each column that needs one, and no cell too many.
    pub(super) fn fits(&self, row: &Cells) -> bool {
        let mut cells = self.columns.iter().zip(&row.cells);
        row.cells.len() == self.columns.len()
            && cells.all(|((_, is_number), cell)| !is_number || is_numeric(cell))
    }

    /// The row as a JSON record. A repeated column stays repeated, so that it is refused there.
    pub(super) fn record(&self, mut cells: Vec<String>) -> Result<String, String> {
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        if cells.len() > self.columns.len() {
            return Err(format!(
                "{} cells where {} are expected; name every column in the header, and quote \
                 lists and numbers that have thousands separators",
                cells.len(),
                self.columns.len()
            ));
        }
        let prime = self.prime(&cells).cloned().unwrap_or_default();
        let mut entries = Vec::new();
        for ((key, is_number), cell) in self.columns.iter().zip(cells) {
            if !cell.is_empty() {
                let value = value(key, is_number.then_some(&prime), cell)
                    .map_err(|why| format!("{key}: {why}"))?;
                entries.push(format!("{}:{value}", Value::from(&**key)));
            }
        }
        Ok(format!("{{{}}}", entries.join(",")))
    }
}

fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|own| own == name)
}

fn is_number(name: &str) -> bool {
    PRIME.contains(&name) || is_among(NUMBERS, name)
}

/// A number, a list, a point in parentheses, or else text. A column of numbers comes with the
/// cell of the row's `prime`, which shows how numbers are written.
fn value(key: &str, prime: Option<&String>, cell: String) -> Result<Value, String> {
    let inside = |open, close| cell.strip_prefix(open)?.strip_suffix(close);
    if let Some(prime) = prime.filter(|_| is_numeric(inside('(', ')').unwrap_or(&cell))) {
        Ok(quantity::integer(&cell, prime)?.to_string().into())
    } else if key == "name" {
        Ok(cell.into())
    } else if let Ok(list @ Value::Array(_)) = serde_json::from_str(&cell) {
        Ok(list)
    } else if let Some(items) =
        inside('[', ']').or(inside('(', ')').filter(|all| all.contains([',', ':'])))
    {
        Ok(items.split([',', ':']).map(str::trim).collect())
    } else {
        Ok(cell.into())
    }
}
