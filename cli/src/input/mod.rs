//! The reader of pairs and the reader of curve records, which serve every command.

use std::io::{BufRead, BufReader, Read};
use std::path::Path;
use std::sync::Arc;

use twocycle_curves::{Integer, Pair, Record};

use crate::batch::{Place, Row, Rows};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::number;

/// A pair, and the rest of the row that it came from.
pub(crate) struct PairRow {
    pub(crate) pair: Pair,
    columns: Vec<(String, String)>,
}

impl PairRow {
    /// The number in the column `name`, unless that is missing or empty.
    pub(crate) fn integer(&self, name: &str) -> Result<Option<Integer>> {
        let cell = self
            .columns
            .iter()
            .find(|(n, cell)| n == name && !cell.is_empty());
        cell.map(|(_, cell)| number::integer(cell).map_err(Error::bad))
            .transpose()
    }
}

impl From<Pair> for PairRow {
    fn from(pair: Pair) -> Self {
        Self {
            pair,
            columns: Vec::new(),
        }
    }
}

fn lines(path: &Path) -> Result<impl Iterator<Item = (Place, String)> + Send + use<>> {
    let file: Arc<str> = path.display().to_string().into();
    let source: Box<dyn Read + Send> = match &*file {
        "-" => Box::new(std::io::stdin()),
        _ => Box::new(std::fs::File::open(path).map_err(|e| Error::from(e).at(&file))?),
    };
    let lines = BufReader::new(source)
        .lines()
        .map_while(|line| line.ok())
        .zip(1..);
    let lines = lines.filter(|(text, _)| !text.trim().is_empty());
    Ok(lines.map(move |(text, line)| {
        (
            Place {
                file: file.clone(),
                line,
            },
            text,
        )
    }))
}

/// The pairs in a file, or in standard input if `path` is `-`.
pub(crate) fn pairs(path: &Path, _: &Context) -> Result<Rows<'static, PairRow>> {
    let mut names = vec!["p".to_owned(), "q".to_owned()];
    Ok(Rows::new(lines(path)?.filter_map(move |(place, text)| {
        let cells = text.split(',').map(str::to_owned);
        if text.split(',').any(|cell| cell == "p") {
            names = cells.collect();
            return None;
        }
        let columns: Vec<_> = names.iter().cloned().zip(cells).collect();
        Some(Row::new(place, text.len(), move || {
            let get = |name| {
                let cell = columns.iter().find(|(n, _)| n == name);
                number::integer(cell.map_or("", |(_, cell)| cell)).map_err(Error::bad)
            };
            Ok(PairRow {
                pair: Pair::new(get("p")?, get("q")?)?,
                columns,
            })
        }))
    })))
}

/// The curve and cycle records in a file, or in standard input if `path` is `-`.
pub(crate) fn records(path: &Path, _: &Context) -> Result<Rows<'static, Record>> {
    let row =
        |(place, text): (Place, String)| Row::new(place, text.len(), move || Ok(text.parse()?));
    Ok(Rows::new(lines(path)?.map(row)))
}
