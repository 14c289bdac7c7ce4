//! The reader of pairs and the reader of curve records, which serve every command.
//!
//! Bytes become [`text`], text becomes [`items`] (lines, lists and JSON objects), and items
//! become rows. All of it streams, and none of it waits for more input than the row at hand needs.

mod cell;
mod items;
mod object;
mod pair_row;
mod split;
mod table;
#[cfg(test)]
mod tests;
mod text;

use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::Path;
use std::sync::Arc;

use same_file::Handle;
use twocycle_curves::Record;

use self::items::{Item, Items};
pub(crate) use self::pair_row::PairRow;
use self::table::Table;
use self::text::Text;
use crate::batch::{Place, Row, Rows};
use crate::console::Console;
use crate::context::Context;
use crate::error::{Error, Result, quoted};

/// A file with this many lines of something else before its first row is of the wrong kind.
const MAX_PREAMBLE: usize = 100;

/// The pairs in a file, or in standard input if `path` is `-`.
pub(crate) fn pairs(path: &Path, context: &Context) -> Result<Rows<'static, PairRow>> {
    Source::open(path, context)?.counted(context, |source| source.pairs(context.console()))
}

/// The curve and cycle records in a file, or in standard input if `path` is `-`.
pub(crate) fn records(path: &Path, context: &Context) -> Result<Rows<'static, Record>> {
    Source::open(path, context)?.counted(context, Source::records)
}

/// An open input.
pub(crate) struct Source {
    name: Arc<str>,
    /// Standard input, if there is none.
    file: Option<File>,
}

impl Source {
    pub(crate) fn open(path: &Path, context: &Context) -> Result<Self> {
        if path == Path::new("-") {
            context.protect(Handle::stdin())?;
            return Ok(Self {
                name: "standard input".into(),
                file: None,
            });
        }
        let file = File::open(path).map_err(|error| Error::from(error).at(path.display()))?;
        context.protect(file.try_clone().and_then(Handle::from_file))?;
        Ok(Self {
            name: path.to_string_lossy().into(),
            file: Some(file),
        })
    }

    /// Whether the input is a regular file, which can be read twice.
    pub(crate) fn is_stored(&self) -> bool {
        let metadata = self.file.as_ref().and_then(|file| file.metadata().ok());
        metadata.is_some_and(|metadata| metadata.is_file())
    }

    /// Lets `read` go through a stored input, and winds it back.
    pub(crate) fn preview<T>(&mut self, read: impl FnOnce(Self) -> Result<T>) -> Result<T> {
        let file = self.file.as_ref().map(File::try_clone).transpose()?;
        let seen = read(Self {
            name: self.name.clone(),
            file,
        })?;
        self.file.as_mut().map(File::rewind).transpose()?;
        Ok(seen)
    }

    pub(crate) fn pairs(self, console: &Console) -> Result<Rows<'static, PairRow>> {
        let name = self.name.clone();
        Ok(Rows::new(Table::new(self.items()?, name, console.clone())))
    }

    fn records(self) -> Result<Rows<'static, Record>> {
        let name = self.name.clone();
        Ok(Rows::new(record_rows(self.items()?, name)))
    }

    fn items(self) -> Result<Items> {
        let bytes: Box<dyn Read + Send> = match self.file {
            Some(file) => Box::new(file),
            None => Box::new(io::stdin()),
        };
        Ok(Items::new(
            Text::new(bytes).map_err(|error| error.at(&self.name))?,
        ))
    }

    /// Tells a visible progress bar how many lines a stored input has.
    fn counted<T>(
        mut self,
        context: &Context,
        read: impl FnOnce(Self) -> Result<Rows<'static, T>>,
    ) -> Result<Rows<'static, T>> {
        let count = |source: Self| Ok(source.items()?.count() as u64);
        let is_worth_it = context.console().shows_bars() && self.is_stored();
        let expected = is_worth_it.then(|| self.preview(count)).transpose()?;
        Ok(read(self)?.expecting(expected))
    }
}

fn record_rows(items: Items, file: Arc<str>) -> impl Iterator<Item = Row<'static, Record>> {
    let items =
        items.filter(|(_, item)| !matches!(item, Item::Line(text) if split::is_remark(text)));
    // Counts the items before the first object. The reading stops if they get too many.
    items.scan(Some(0), move |preamble, (line, item)| {
        let place = Place {
            file: file.clone(),
            line,
        };
        if *preamble == Some(MAX_PREAMBLE) {
            return None;
        }
        let problem = match item {
            Item::Object(json) => {
                *preamble = None;
                return Some(Row::new(place, json, |json| Ok(json.parse()?)));
            }
            Item::Line(text) if preamble.is_some() && split::header(&text).is_some() => {
                *preamble = Some(MAX_PREAMBLE - 1);
                "this is a list of pairs without curves; construct attaches them".into()
            }
            Item::Line(text) | Item::List(text) => {
                format!("{} is not a JSON record", quoted(&text))
            }
            Item::Broken(problem) => problem,
        };
        *preamble = preamble.map(|count| count + 1);
        Some(Row::bad(place, problem))
    })
}
