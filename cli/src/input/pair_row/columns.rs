//! The cells of one row by name, and the checks of what they state about its pair.

use std::cell::Cell;
use std::sync::Arc;

use twocycle_curves::{Integer, MAX_ORDER, Pair};

use super::header::Header;
use crate::error::{Error, Result, quoted};
use crate::input::cell;
use crate::input::quantity;
use crate::input::split::ECFACTORY_PRIMES;

/// What spreadsheets and data frames write in a cell that holds nothing.
const BLANKS: [&str; 9] = ["", "-", "?", "na", "n/a", "#n/a", "nan", "none", "null"];

/// The columns that state nothing about a pair or its curves: the user's remarks, and those in which
/// twocycle says where a row came from.
const REMARKS: [&str; 14] = [
    "name",
    "id",
    "note",
    "notes",
    "comment",
    "comments",
    "source",
    "date",
    "format",
    "primality",
    "rule",
    "seedp",
    "seedq",
    "step",
];

/// The cells that ecfactory's rows imply: each describes an elliptic curve over the first prime.
const OF_ECFACTORY: [(&str, &str); 3] = [("over", "p"), ("genus", "1"), ("degree", "1")];

pub(super) struct Columns {
    header: Arc<Header>,
    /// Each cell, and whether it has been read.
    cells: Vec<(String, Cell<bool>)>,
    /// How many of the cells the header names.
    width: usize,
}

fn is_blank(cell: &str) -> bool {
    BLANKS.iter().any(|blank| cell.eq_ignore_ascii_case(blank))
}

impl Columns {
    pub(super) fn new(header: Arc<Header>, cells: Vec<String>, width: usize) -> Self {
        let cells = cells.into_iter().map(|cell| (cell, Cell::new(false)));
        Self {
            header,
            cells: cells.collect(),
            width,
        }
    }

    fn named(&self, name: &str) -> impl Iterator<Item = &(String, Cell<bool>)> {
        (self.header.names[..self.width].iter().zip(&self.cells))
            .filter(move |(known, (cell, _))| *known == name && !is_blank(cell))
            .map(|(_, cell)| cell)
    }

    /// The first cell in the column `name`, which does not count as read.
    pub(super) fn peek(&self, name: &str) -> Option<&str> {
        let implied = OF_ECFACTORY.iter().filter(|_| self.is_ecfactory());
        let mut implied = implied.filter_map(|&(known, cell)| (known == name).then_some(cell));
        let stated = self.named(name).next();
        stated.map(|(cell, _)| cell.as_str()).or(implied.next())
    }

    /// The titles of the columns that state something and have not been read. Where there is no
    /// title, only a number counts, and not in the first column, which numbers the rows.
    pub(super) fn unread(&self) -> impl Iterator<Item = String> {
        let cells = self.cells.iter().enumerate();
        let unread = cells.filter(|(_, (cell, is_read))| !is_read.get() && !is_blank(cell));
        unread.filter_map(
            |(i, (cell, _))| match self.header.names[..self.width].get(i) {
                Some(name) if REMARKS.contains(&name.as_str()) => None,
                Some(name) if !name.is_empty() => Some(self.header.titles[i].clone()),
                _ => (i > 0 && cell::is_numeric(cell)).then(|| format!("#{}", i + 1)),
            },
        )
    }

    /// A CRC-32 of the names and the cells.
    pub(super) fn checksum(&self) -> u32 {
        let cells = self.cells.iter().map(|(cell, _)| cell);
        let texts = self.header.names.iter().chain(cells).map(String::as_str);
        crc32fast::hash(Vec::from_iter(texts).join(",").as_bytes())
    }

    /// The cell in the column `name`, unless it is missing or blank. If several columns have that
    /// name, their cells must agree.
    pub(super) fn get(&self, name: &str) -> Result<Option<&str>> {
        let mut cells = self.named(name).map(|(cell, is_read)| {
            is_read.set(true);
            cell.as_str()
        });
        let Some(first) = cells.next() else {
            return Ok(self.peek(name));
        };
        match cells.find(|&other| other != first) {
            Some(other) => Err(Error::bad(format!(
                "{name} is given twice, as {} and as {}",
                quoted(first),
                quoted(other)
            ))),
            None => Ok(Some(first)),
        }
    }

    pub(super) fn integer(&self, name: &str) -> Result<Option<Integer>> {
        let prime = self.peek(self.header.primes[0]).unwrap_or_default();
        let value = self.get(name)?.map(|cell| match name {
            "genus" | "degree" => cell::integer(cell),
            _ => quantity::integer(cell, prime),
        });
        value
            .transpose()
            .map_err(|problem| Error::bad(problem).at(name))
    }

    /// Whether these are ecfactory's columns, which describe an elliptic curve over the first prime.
    fn is_ecfactory(&self) -> bool {
        self.header.primes == ECFACTORY_PRIMES
    }

    /// The pair, if all that the row states about it is true. `hint` is appended to the message
    /// about a wrong order.
    pub(super) fn pair(&self, hint: &str) -> Result<Pair> {
        let prime = |name| {
            let cell = self.get(name)?;
            let cell = cell.ok_or_else(|| Error::bad(format!("{name} is missing")))?;
            cell::unrounded(cell).map_err(Error::bad)
        };
        let [p, q] = self.header.primes;
        let pair = Pair::new(prime(p)?, prime(q)?)?;
        self.check_order("k", pair.k(), pair.p(), pair.q(), hint)?;
        self.check_order("k_prime", pair.k_prime(), pair.q(), pair.p(), hint)?;
        if self.is_ecfactory() {
            self.check_curve(&pair)?;
        }
        Ok(pair)
    }

    /// Compares the column `name` with `order`, which is that of `base` modulo `modulus`.
    fn check_order(
        &self,
        name: &str,
        order: Option<u32>,
        base: &Integer,
        modulus: &Integer,
        hint: &str,
    ) -> Result<()> {
        let Some(cell) = self.get(name)? else {
            return Ok(());
        };
        let stated = cell::integer(cell.trim_start_matches('>'))
            .map_err(|problem| Error::bad(problem).at(name))?;
        let is_bound = cell.starts_with('>');
        let stated = stated + u32::from(is_bound);
        let found = match order {
            Some(order) if stated == order => return Ok(()),
            // ecfactory's MNT curves have r | Φ_k(q), which also holds where k is r times the
            // order. Its published table starts with such a row: q = 5, r = 3 and k = 6.
            Some(order) if self.is_ecfactory() && stated == Integer::from(modulus * order) => {
                return Ok(());
            }
            Some(order) => order.to_string(),
            None if stated <= MAX_ORDER => format!("above {MAX_ORDER}"),
            // An order above MAX_ORDER is not computed, but the base to the stated power must still
            // be 1.
            None if is_bound || stated < *modulus && is_one(base, &stated, modulus) => {
                return Ok(());
            }
            None => "another number".into(),
        };
        Err(Error::bad(format!(
            "{name} is given as {cell}, but the order of {base} modulo {modulus} is {found}{hint}"
        )))
    }

    /// Checks ecfactory's trace t and discriminant D against its field q and subgroup r.
    fn check_curve(&self, pair: &Pair) -> Result<()> {
        let (field, subgroup) = (pair.p().get(), pair.q().get());
        let trace = self.integer("trace")?;
        let trace = trace.ok_or_else(|| Error::bad("t is missing"))?;
        let norm = Integer::from(field * 4u32) - trace.clone().square();
        let order = Integer::from(field + 1u32) - &trace;
        let problem = if norm < 0 {
            format!("t is given as {trace}, but t² is at most 4q (Hasse), and q is {field}")
        } else if !order.is_divisible(subgroup) {
            format!("t is given as {trace}, but r = {subgroup} does not divide q + 1 − t = {order}")
        } else if let Some(stated) = self.integer("discriminant")?
            && (stated.is_zero() || !Integer::from(&norm * &*stated.as_abs()).is_perfect_square())
        {
            format!("D is given as {stated}, but t² − 4q = -{norm} is not D times a square")
        } else {
            return Ok(());
        };
        Err(Error::bad(problem))
    }
}

/// Whether `base`^`exponent` is 1 modulo `modulus`.
fn is_one(base: &Integer, exponent: &Integer, modulus: &Integer) -> bool {
    let power = base.clone().pow_mod(exponent, modulus);
    power.is_ok_and(|power| power == 1)
}
