//! One row of a list of pairs: which cell is which, and whether what it states is true.

use std::sync::Arc;

use serde_json::{Map, Value};
use twocycle_curves::{Integer, MAX_ORDER, Pair};

use super::cell::{self, is_numeric};
use super::split::{Cells, column_name};
use crate::error::{Error, Result};

/// What spreadsheets and data frames write in a cell that holds nothing.
const BLANKS: [&str; 9] = ["", "-", "?", "na", "n/a", "#n/a", "nan", "none", "null"];

/// A pair, and the rest of the row that it came from.
pub(crate) struct PairRow {
    pub(crate) pair: Pair,
    columns: Columns,
}

#[derive(Default)]
struct Columns {
    names: Arc<[String]>,
    cells: Vec<String>,
}

/// The names of a table's columns.
pub(super) struct Layout {
    names: Arc<[String]>,
    /// The header's delimiter. Without a header, the columns are p, q and perhaps k, k'.
    delimiter: Option<char>,
    checksum: u32,
}

impl Layout {
    pub(super) fn named(header: Cells) -> Result<Self, String> {
        match repeated(&header.cells) {
            Some(name) => Err(format!("two columns are named {name}; rename one of them")),
            None => Ok(Self::new(header.cells, Some(header.delimiter))),
        }
    }

    /// The first row shows which columns are empty.
    pub(super) fn unnamed(first: &Cells) -> Self {
        let [p, q] = first.first_two();
        let mut names = vec![String::new(); q];
        names[p] = "p".into();
        names.extend(["q", "k", "k_prime"].map(String::from));
        Self::new(names, None)
    }

    fn new(names: Vec<String>, delimiter: Option<char>) -> Self {
        let checksum = crc32fast::hash(names.join(",").as_bytes());
        Self {
            names: names.into(),
            delimiter,
            checksum,
        }
    }

    pub(super) fn delimiter(&self) -> Option<char> {
        self.delimiter
    }

    pub(super) fn checksum(&self) -> u32 {
        self.checksum
    }

    /// Whether the row has numbers for p and q.
    pub(super) fn fits(&self, row: &Cells) -> bool {
        let primes = self
            .names
            .iter()
            .zip(&row.cells)
            .filter(|(name, _)| is_prime_column(name));
        primes.filter(|(_, cell)| is_numeric(cell)).count() == 2
    }

    pub(super) fn starts_with_a_prime(&self) -> bool {
        is_prime_column(&self.names[0])
    }
}

fn is_prime_column(name: &str) -> bool {
    name == "p" || name == "q"
}

fn repeated(names: &[String]) -> Option<&'static str> {
    ["p", "q"]
        .into_iter()
        .find(|key| names.iter().filter(|name| name == key).count() > 1)
}

impl PairRow {
    /// The number in the column `name`, unless that is missing or blank.
    pub(crate) fn integer(&self, name: &str) -> Result<Option<Integer>> {
        let value = self.columns.get(name).map(cell::integer).transpose();
        value.map_err(|problem| Error::bad(problem).at(name))
    }

    pub(super) fn from_cells(
        mut cells: Vec<String>,
        layout: &Layout,
        is_list: bool,
    ) -> Result<Self> {
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        let (names, is_unnamed) = (Arc::clone(&layout.names), layout.delimiter.is_none());
        // With no header, a third and a fourth cell are orders only if both are numbers.
        let orders = cells.get(names.len() - 2..names.len());
        let lacks_orders =
            is_unnamed && !orders.is_some_and(|both| both.iter().all(|cell| is_numeric(cell)));
        let width = names.len() - if lacks_orders { 2 } else { 0 };
        if cells.len() > width {
            // Cells to spare may have pushed others out of place, as in 11,113,5 for 11113 and 5.
            let is_split = |i: usize| {
                is_prime_column(&names[i]) && cells[i].len() <= 3 && is_group(&cells[i + 1])
            };
            let has_numbers = cells[width..].iter().any(|cell| is_numeric(cell));
            let is_doubtful = match (is_unnamed, lacks_orders) {
                (true, false) => is_list && has_numbers,
                (true, true) => is_list && has_numbers || (0..width).any(is_split),
                (false, _) => has_numbers || (0..width).any(is_split),
            };
            if is_doubtful {
                return Err(Error::bad(format!(
                    "{} cells where {width} are expected; name every column in a header, \
                     and quote numbers that have thousands separators",
                    cells.len()
                )));
            }
            cells.truncate(width);
        }
        Columns { names, cells }.check(is_unnamed)
    }

    pub(super) fn from_json(json: &str) -> Result<Self> {
        let object: Map<String, Value> = serde_json::from_str(json)
            .map_err(|error| Error::bad(format!("invalid JSON: {error} of the record")))?;
        let cell = |(key, value): (String, Value)| {
            let name = column_name(&key);
            let cell = match value {
                Value::Null if name == "k" || name == "k_prime" => format!(">{MAX_ORDER}"),
                Value::String(text) => text.trim().into(),
                // In JSON a point is a decimal point, and the exponent keeps it one.
                Value::Number(number)
                    if number.is_f64() && !number.as_str().contains(['e', 'E']) =>
                {
                    format!("{number}e0")
                }
                value => value.to_string(),
            };
            (name, cell)
        };
        let (names, cells): (Vec<_>, _) = object.into_iter().map(cell).unzip();
        match repeated(&names) {
            Some(name) => Err(Error::bad(format!("{name} is given twice"))),
            None => Columns {
                names: names.into(),
                cells,
            }
            .check(false),
        }
    }
}

fn is_group(cell: &str) -> bool {
    cell.len() == 3 && cell.bytes().all(|byte| byte.is_ascii_digit())
}

impl From<Pair> for PairRow {
    fn from(pair: Pair) -> Self {
        Self {
            pair,
            columns: Columns::default(),
        }
    }
}

impl Columns {
    fn get(&self, name: &str) -> Option<&str> {
        let cell = self
            .cells
            .get(self.names.iter().position(|known| known == name)?)?;
        (!BLANKS.iter().any(|blank| cell.eq_ignore_ascii_case(blank))).then_some(cell)
    }

    fn check(self, is_unnamed: bool) -> Result<PairRow> {
        let prime = |name| {
            let cell = self
                .get(name)
                .ok_or_else(|| Error::bad(format!("{name} is missing")))?;
            cell::unrounded(cell).map_err(Error::bad)
        };
        let pair = Pair::new(prime("p")?, prime("q")?)?;
        let orders = [
            ("k", pair.k(), pair.p(), pair.q()),
            ("k_prime", pair.k_prime(), pair.q(), pair.p()),
        ];
        for (name, order, base, modulus) in orders {
            let Some(cell) = self.get(name) else { continue };
            let stated = cell::integer(cell.trim_start_matches('>'))
                .map_err(|problem| Error::bad(problem).at(name))?;
            let stated = stated + u32::from(cell.starts_with('>'));
            if !order.map_or(stated > MAX_ORDER, |order| stated == order) {
                let order = order.map_or(format!("above {MAX_ORDER}"), |order| order.to_string());
                let hint = if is_unnamed {
                    " (with no header, the columns are p, q, k, k_prime)"
                } else {
                    ""
                };
                return Err(Error::bad(format!(
                    "{name} is given as {cell}, but the order of {base} modulo {modulus} is {order}{hint}"
                )));
            }
        }
        Ok(PairRow {
            pair,
            columns: self,
        })
    }
}
