//! Turns items into rows that hold curve and cycle records. A file may mix JSON, tables, PEM and
//! PBC's parameters.

use std::collections::VecDeque;
use std::sync::Arc;

use twocycle_curves::Record;

use super::curve_table::Header;
use super::item::{ABOVE_HEADER, Item, MAX_BYTES, MAX_PREAMBLE, held_back};
use super::items::Items;
use super::split::{self, Cells};
use super::text::Text;
use super::{ec_parameters, foreign};
use crate::batch::{Location, Row};
use crate::console::Console;
use crate::error::{Error, Result, quoted};

pub(super) struct Records {
    items: Items,
    file: Arc<str>,
    console: Console,
    /// The latest header of a table.
    header: Option<Header>,
    /// Until a record is found, the items that are none. They are held back, because a file of
    /// another kind gets one message for all of them.
    preamble: Option<Vec<Stray>>,
    ready: VecDeque<Row<'static, Record>>,
    has_ended: bool,
}

/// An item that is in no known format.
struct Stray {
    line: u64,
    problem: String,
    /// Its text, if it could be the title of a table.
    title: Option<String>,
}

impl Records {
    pub(super) fn new(mut text: Text, file: Arc<str>, console: Console) -> Result<Self> {
        let der = text.binary(ec_parameters::is_der, MAX_BYTES + 1)?;
        let mut records = Self {
            items: Items::new(text),
            file,
            console,
            header: None,
            preamble: Some(Vec::new()),
            ready: VecDeque::new(),
            has_ended: der.is_some(),
        };
        records.items.opens_categories = true;
        match der {
            Some(der) if der.len() > MAX_BYTES => records.refuse(1, too_long("a file of DER")),
            Some(der) => records.accept_all(1, ec_parameters::from_der(&der)),
            None => {}
        }
        Ok(records)
    }

    fn location(&self, line: u64) -> Location {
        Location {
            file: self.file.clone(),
            line,
        }
    }

    fn refuse(&mut self, line: u64, problem: String) {
        self.ready.push_back(Row::bad(self.location(line), problem));
    }

    /// Adds a record's text, or why a known format gave none.
    fn accept(&mut self, line: u64, record: Result<String, String>) {
        for stray in self.preamble.take().into_iter().flatten() {
            self.refuse(stray.line, stray.problem);
        }
        match record {
            Ok(text) => {
                let row = Row::new(self.location(line), text, |text| Ok(text.parse()?));
                self.ready.push_back(row);
            }
            Err(problem) => self.refuse(line, problem),
        }
    }

    fn accept_all(&mut self, line: u64, records: Vec<Result<String, String>>) {
        records
            .into_iter()
            .for_each(|record| self.accept(line, record));
    }

    /// Holds back an item that is in no known format, or refuses it if a record has been found.
    fn reject(&mut self, line: u64, problem: String, title: Option<&str>) {
        let title = title.map(held_back);
        match &mut self.preamble {
            Some(preamble) => preamble.push(Stray {
                line,
                problem,
                title,
            }),
            None => self.refuse(line, problem),
        }
    }

    /// Called when a table begins. Text above it is its title, unless it looks like one of its rows.
    fn skip_titles(&mut self, header: &Header) {
        for stray in self.preamble.take().into_iter().flatten() {
            match stray.title {
                Some(text) if header.has_prime(&text) => {
                    self.refuse(stray.line, ABOVE_HEADER.into())
                }
                Some(_) => {}
                None => self.refuse(stray.line, stray.problem),
            }
        }
    }

    fn has_preamble(&self) -> bool {
        self.preamble.as_ref().is_some_and(|all| !all.is_empty())
    }

    fn take(&mut self, line: u64, item: Item) {
        match item {
            Item::Object(json) if is_rest_of_category(&json, &self.file, &self.console) => {}
            // Code has braces too, and there no quoted key follows them.
            Item::Object(json) if self.preamble.is_some() && !opens_like_json(&json) => {
                let error = json.parse::<Record>().err();
                self.reject(
                    line,
                    error.map_or(not_a_record(&json), |e| e.to_string()),
                    None,
                );
            }
            Item::Object(json) => self.accept(line, Ok(json)),
            Item::Line(text) => self.take_line(line, text),
            Item::List(text) => self.reject(line, not_a_record(&text), Some(&text)),
            Item::Broken(problem) if self.has_preamble() => self.reject(line, problem, None),
            Item::Broken(problem) => self.refuse(line, problem),
        }
    }

    fn take_line(&mut self, line: u64, text: String) {
        let is_row = (self.header.as_ref()).is_some_and(|header| text.contains(header.delimiter));
        if ec_parameters::begins_pem(&text) {
            self.take_pem(line, text);
        } else if let Some(header) = Header::new(&text) {
            // A comment is known to be a header only once a row follows.
            if !split::is_ignorable(&text) {
                self.skip_titles(&header);
            }
            self.items.lines_only = header.starts_with_text;
            self.header = Some(header);
        } else if split::is_ignorable(&text) {
            self.take_comment(line, text);
        } else if !is_row && Record::starts_pbc_parameters(&text) {
            let parameters = self.pbc_parameters(text);
            self.accept(line, parameters);
        } else if let Some(header) = self.header.clone() {
            self.take_row(line, text, header);
        } else {
            self.reject(line, not_a_record(&text), Some(&text));
        }
    }

    /// A row whose name starts with a comment mark is taken for a comment, with a note, unless the
    /// name is in quotes.
    fn take_comment(&mut self, line: u64, text: String) {
        let fits = |header: &Header| {
            header.starts_with_text && header.fits(&Cells::new(&text, header.delimiter))
        };
        match self.header.clone().filter(fits) {
            Some(header) if text.trim_start().starts_with(['"', '-', '`']) => {
                self.take_row(line, text, header);
            }
            Some(_) => self.note(line, format!("{} is taken for a comment", quoted(&text))),
            None => {}
        }
    }

    fn note(&self, line: u64, note: String) {
        (self.console).note(format_args!("{}: {note}", self.location(line)));
    }

    fn take_row(&mut self, line: u64, mut text: String, header: Header) {
        self.skip_titles(&header);
        if Cells::new(&text, header.delimiter).has_open_quote {
            match self.items.join_lines(&text, header.delimiter) {
                Some(joined) => text = joined,
                None => return self.refuse(line, "a quote is never closed".into()),
            }
        }
        let read = move |text: String| {
            let json = header.record(Cells::new(&text, header.delimiter).cells);
            Ok(json.map_err(Error::bad)?.parse()?)
        };
        self.ready
            .push_back(Row::new(self.location(line), text, read));
    }

    fn take_pem(&mut self, line: u64, text: String) {
        if self.has_preamble() && foreign::is_openssl_text(&self.items.opening()) {
            self.preamble = None;
            self.note(
                line,
                "OpenSSL's description above this PEM is not read".into(),
            );
        }
        let is_complete = |block: &str| {
            block
                .lines()
                .next_back()
                .is_some_and(ec_parameters::ends_pem)
        };
        let is_part = |line: &str| !ec_parameters::begins_pem(line);
        let block = self.lines("a block of PEM", text, is_part, is_complete);
        let records = block.map(|block| ec_parameters::from_pem(&block));
        self.accept_all(line, records.unwrap_or_else(|problem| vec![Err(problem)]));
    }

    /// Collects one PBC parameter file. A second line with the key `type` starts the next file.
    fn pbc_parameters(&mut self, text: String) -> Result<String, String> {
        let is_type = |line: &str| {
            line.split_whitespace()
                .next()
                .is_some_and(|key| key.eq_ignore_ascii_case("type"))
        };
        let mut has_type = is_type(&text);
        let is_part = |line: &str| {
            let starts_another = has_type && is_type(line)
                || ec_parameters::begins_pem(line)
                || !split::is_ignorable(line) && Header::new(line).is_some();
            has_type |= is_type(line);
            !starts_another
        };
        self.lines("a PBC file", text, is_part, |_| false)
    }

    /// Adds to `text` the lines that are part of it, other than comments, until it is complete.
    fn lines(
        &mut self,
        what: &str,
        mut text: String,
        mut is_part: impl FnMut(&str) -> bool,
        is_complete: impl Fn(&str) -> bool,
    ) -> Result<String, String> {
        while !is_complete(&text)
            && let Some(line) = self.items.next_line_if(&mut is_part)
        {
            // A line of base64 may start like a comment, or consist of signs.
            if split::is_ignorable(&line) && !ec_parameters::begins_pem(&text) {
                continue;
            }
            text = text + "\n" + &line;
            if text.len() > MAX_BYTES {
                self.has_ended = true;
                return Err(too_long(what));
            }
        }
        Ok(text)
    }

    /// Stops reading. If no record was found, one message says what the file is.
    fn end(&mut self) {
        if let Some(first) = self.preamble.take().into_iter().flatten().next() {
            self.refuse(first.line, foreign::describe(&self.items.opening()));
        }
        self.has_ended = true;
    }
}

impl Iterator for Records {
    type Item = Row<'static, Record>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() && !self.has_ended {
            let is_hopeless = (self.preamble.as_ref()).is_some_and(|all| all.len() >= MAX_PREAMBLE);
            match self.items.next().filter(|_| !is_hopeless) {
                Some((line, item)) => self.take(line, item),
                None => self.end(),
            }
        }
        self.ready.pop_front()
    }
}

fn opens_like_json(object: &str) -> bool {
    object[1..].trim_start().starts_with('"')
}

fn not_a_record(text: &str) -> String {
    format!(
        "{} is not a JSON record, nor part of a table, PEM or a PBC file",
        quoted(text)
    )
}

fn too_long(what: &str) -> String {
    format!(
        "{what} is past the limit of {} MiB, so the rest is not read",
        MAX_BYTES >> 20
    )
}

/// Whether an object is a category of std-curves whose curves have already been read. If so, this
/// reports its unknown keys in a note, because the verdicts on those curves cannot include them.
fn is_rest_of_category(json: &str, file: &str, console: &Console) -> bool {
    let is_empty = json.contains("[]") && Record::parse_all(json).is_empty();
    let Some(keys) = is_empty
        .then(|| Record::unknown_keys_of_category(json))
        .flatten()
    else {
        return false;
    };
    for key in keys {
        console.note(format_args!(
            "{file}: the category's key {} is unchecked",
            quoted(&key)
        ));
    }
    true
}
