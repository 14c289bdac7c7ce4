//! Turns items into rows that hold pairs. It finds the header, if there is one, and skips any title
//! above it.

use std::collections::VecDeque;
use std::sync::Arc;

use super::item::{ABOVE_HEADER, Item, MAX_PREAMBLE, held_back};
use super::items::Items;
use super::pair_row::{Layout, PairRow};
use super::split::{self, Cells};
use crate::batch::{Location, Row};
use crate::console::Console;
use crate::error::quoted;

pub(super) struct Table {
    items: Items,
    file: Arc<str>,
    console: Console,
    /// Set by the latest header, or else by the first row.
    layout: Option<Arc<Layout>>,
    /// The lines before the layout was known. Each is either a title or a malformed row.
    preamble: Vec<(u64, String)>,
    ready: VecDeque<Row<'static, PairRow>>,
    given_up: bool,
}

impl Table {
    pub(super) fn new(items: Items, file: Arc<str>, console: Console) -> Self {
        Self {
            items,
            file,
            console,
            layout: None,
            preamble: Vec::new(),
            ready: VecDeque::new(),
            given_up: false,
        }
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

    fn take(&mut self, line: u64, item: Item) {
        match item {
            Item::Broken(problem) => self.refuse(line, problem),
            Item::Object(json) => {
                self.end_preamble(',');
                self.ready
                    .push_back(Row::new(self.location(line), json, |json| {
                        PairRow::from_json(&json)
                    }));
            }
            Item::Line(text) => self.take_text(line, text, false),
            Item::List(text) => self.take_text(line, text, true),
        }
    }

    fn take_text(&mut self, line: u64, text: String, is_list: bool) {
        let is_ignorable = split::is_ignorable(&text) && !self.is_name_like_a_comment(line, &text);
        if is_ignorable && self.layout.is_some() {
            return;
        }
        if let Some(header) = split::header(&text) {
            return self.take_header(line, header);
        }
        if is_ignorable {
            return;
        }
        let mut row = self.split(&text);
        if row.has_open_quote && !is_list {
            match self.items.join_lines(&text, row.delimiter) {
                Some(joined) => return self.take_text(line, joined, false),
                None if self.layout.is_some() => {
                    return self.refuse(line, "a quote is never closed".into());
                }
                None => row.cells.clear(),
            }
        }
        if self.layout.is_none() && row.numbers_ahead() < 2 {
            self.preamble.push((line, held_back(&text)));
            return;
        }
        self.end_preamble(row.delimiter);
        let layout = Arc::clone(
            self.layout
                .get_or_insert_with(|| Arc::new(Layout::unnamed(&row))),
        );
        let layout_checksum = layout.checksum();
        let check = move |_| PairRow::from_cells(row.cells, &layout, is_list);
        self.ready.push_back(
            Row::new(self.location(line), text, check).with_checksum_of(layout_checksum),
        );
    }

    /// Whether a line that looks like a comment is really a row. If the first column is free text,
    /// a row may start with a comment mark. A mark in quotes, `-` or a backtick is taken as part of
    /// that text. Otherwise the row is taken to be commented out, and a note says so.
    fn is_name_like_a_comment(&self, line: u64, text: &str) -> bool {
        let layout = self
            .layout
            .as_ref()
            .filter(|layout| !layout.starts_with_a_prime());
        if !layout.is_some_and(|layout| layout.fits(&self.split(text))) {
            return false;
        }
        let is_name = text.trim_start().starts_with(['"', '-', '`']);
        if !is_name {
            self.note(line, text, "a comment");
        }
        is_name
    }

    fn note(&self, line: u64, text: &str, role: &str) {
        let (location, text) = (self.location(line), quoted(text));
        self.console
            .note(format_args!("{location}: {text} is taken for {role}"));
    }

    fn take_header(&mut self, line: u64, header: Cells) {
        let (titles, delimiter) = (std::mem::take(&mut self.preamble), header.delimiter);
        match Layout::named(header) {
            Ok(layout) => {
                for (line, text) in titles {
                    if layout.fits(&Cells::new(&text, delimiter)) {
                        self.refuse(line, ABOVE_HEADER.into());
                    }
                }
                self.items.lines_only = !layout.starts_with_a_prime();
                self.layout = Some(Arc::new(layout));
            }
            Err(problem) => {
                self.refuse(line, problem);
                self.given_up = true;
            }
        }
    }

    /// Splits a row at the header's delimiter. If that does not fit, the delimiter is guessed,
    /// since rows that were typed by hand may use another.
    fn split(&self, text: &str) -> Cells {
        let delimiter = self.layout.as_ref().and_then(|layout| layout.delimiter());
        match delimiter.map(|delimiter| Cells::new(text, delimiter)) {
            Some(row)
                if row.delimiter == ' ' && row.numbers_ahead() < 2 && !self.items.lines_only =>
            {
                Cells::guess(text)
            }
            Some(row) if row.cells.len() > 1 || row.has_open_quote => row,
            _ => Cells::guess(text),
        }
    }

    /// Called when rows begin without a header. An earlier line that holds a number is reported as
    /// a bad row, and any other is noted as a title.
    fn end_preamble(&mut self, delimiter: char) {
        for (line, text) in std::mem::take(&mut self.preamble) {
            if Cells::new(&text, delimiter).numbers_ahead() > 0 {
                self.refuse(line, not_a_pair(&text));
            } else {
                self.note(line, &text, "a title");
            }
        }
    }

    /// Stops reading. No row followed the lines that might have been titles, so they are reported
    /// as bad rows.
    fn give_up(&mut self) {
        let too_many = self.preamble.len() >= MAX_PREAMBLE;
        for (line, text) in std::mem::take(&mut self.preamble) {
            if too_many {
                let verdict = format!(
                    "the next {} lines are no better, so the rest is not read",
                    MAX_PREAMBLE - 1
                );
                self.refuse(line, format!("{}; {verdict}", not_a_pair(&text)));
                break;
            }
            self.refuse(line, not_a_pair(&text));
        }
        self.given_up = true;
    }
}

fn not_a_pair(text: &str) -> String {
    format!(
        "{} is neither two numbers nor a header with p and q",
        quoted(text)
    )
}

impl Iterator for Table {
    type Item = Row<'static, PairRow>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() && !self.given_up {
            match self.items.next() {
                Some((line, item)) if self.preamble.len() < MAX_PREAMBLE => self.take(line, item),
                _ => self.give_up(),
            }
        }
        self.ready.pop_front()
    }
}
