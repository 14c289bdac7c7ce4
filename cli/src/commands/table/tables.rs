//! The two tables as text in the paper's layout, as CSV and as JSON.

use std::ops::RangeInclusive;

use serde_json::{Value, json};
use twocycle_sieve::{Census, Integer};

use crate::context::Format;

/// A row for each part of the list: P1, P2 and so on.
pub(super) struct Tables {
    parts: Vec<Census>,
    /// The largest p of each part but the last.
    splits: Vec<Integer>,
    orders: Vec<(u32, u32)>,
    counts: Vec<RangeInclusive<u64>>,
}

/// The headings of a table's columns, and its entries for each part.
struct Grid {
    columns: Vec<String>,
    rows: Vec<Vec<u64>>,
}

impl Tables {
    /// Table 1 shows `orders`, unless there are none.
    pub(super) fn new(
        parts: Vec<Census>,
        splits: Vec<Integer>,
        mut orders: Vec<(u32, u32)>,
    ) -> Self {
        if orders.is_empty() {
            orders = Census::notable_orders(&parts);
        }
        Self {
            counts: Census::notable_counts(&parts),
            parts,
            splits,
            orders,
        }
    }

    pub(super) fn render(&self, format: Format) -> String {
        match format {
            Format::Text => self.text(),
            Format::Csv => self.csv(),
            Format::Json => format!("{}\n", self.json()),
        }
    }

    fn first(&self) -> Grid {
        let row = |part: &Census| {
            self.orders
                .iter()
                .map(|&orders| part.count(orders))
                .collect()
        };
        Grid {
            columns: self
                .orders
                .iter()
                .map(|(k, k_prime)| format!("({k},{k_prime})"))
                .collect(),
            rows: self.parts.iter().map(row).collect(),
        }
    }

    fn second(&self) -> Grid {
        let heading = |counts: &RangeInclusive<u64>| match counts.clone().into_inner() {
            (least, most) if least == most => least.to_string(),
            (least, most) => format!("{least} to {most}"),
        };
        let with_total = || self.counts.iter().cloned().chain([0..=u64::MAX]);
        let row = |part: &Census| {
            with_total()
                .map(|counts| part.orders_with(counts))
                .collect()
        };
        Grid {
            columns: self
                .counts
                .iter()
                .map(heading)
                .chain(["Total".into()])
                .collect(),
            rows: self.parts.iter().map(row).collect(),
        }
    }

    /// The splits on either side of a part.
    fn bounds(&self, part: usize) -> [Option<&Integer>; 2] {
        [
            part.checked_sub(1).map(|before| &self.splits[before]),
            self.splits.get(part),
        ]
    }

    fn text(&self) -> String {
        let mut text = String::new();
        for (index, part) in self.parts.iter().enumerate() {
            let range = match self.bounds(index) {
                [None, None] => String::new(),
                [None, Some(end)] => format!(" with p ≤ {end}"),
                [Some(start), None] => format!(" with p > {start}"),
                [Some(start), Some(end)] => format!(" with {start} < p ≤ {end}"),
            };
            let noun = if part.pairs() == 1 { "pair" } else { "pairs" };
            text += &format!("P{}: {} {noun}{range}\n", index + 1, part.pairs());
        }
        format!(
            "{text}\nTable 1. Counts of prime pairs with selected (k,k')-order reciprocity.\n\n{}\n\
             Table 2. Counts of (k,k')-order reciprocities, 2 ≤ k ≤ k' ≤ {}, by their number of prime pairs.\n\n{}",
            self.first().text("(k,k')", "#prime pairs"),
            self.parts[0].max_order(),
            self.second().text("#prime pairs", "#(k,k')"),
        )
    }

    fn csv(&self) -> String {
        let mut text = String::from("table,row,column,count\n");
        for (table, grid) in (1..).zip([self.first(), self.second()]) {
            for (part, row) in (1..).zip(&grid.rows) {
                for (column, count) in grid.columns.iter().zip(row) {
                    let quote = if column.contains(',') { "\"" } else { "" };
                    text += &format!("{table},P{part},{quote}{column}{quote},{count}\n");
                }
            }
        }
        text
    }

    fn json(&self) -> Value {
        let part = |(index, part): (usize, &Census)| {
            let [above, up_to] = self
                .bounds(index)
                .map(|bound| bound.map(Integer::to_string));
            let by_orders = part
                .counts()
                .map(|((k, k_prime), pairs)| json!({"k": k, "k_prime": k_prime, "pairs": pairs}));
            let by_bits = part
                .sizes()
                .map(|(bits, mnt, other)| json!({"bits": bits, "mnt": mnt, "other": other}));
            json!({
                "above": above,
                "up_to": up_to,
                "pairs": part.pairs(),
                "by_orders": Value::from_iter(by_orders),
                "by_bits": Value::from_iter(by_bits),
            })
        };
        let [first, second] = [self.first(), self.second()]
            .map(|grid| json!({"columns": grid.columns, "rows": grid.rows}));
        json!({
            "max_order": self.parts[0].max_order(),
            "table_1": first,
            "table_2": second,
            "parts": Value::from_iter(self.parts.iter().enumerate().map(part)),
        })
    }
}

impl Grid {
    /// `heading` says what the columns are, and `label` what the entries count.
    fn text(&self, heading: &str, label: &str) -> String {
        let width = |column: usize| {
            let entries = self.rows.iter().map(|row| row[column].to_string().len());
            entries.fold(self.columns[column].len(), usize::max) + 2
        };
        let line = |start: String, cells: Vec<String>| {
            let cells = cells
                .iter()
                .enumerate()
                .map(|(column, cell)| format!("{cell:>0$}", width(column)));
            format!("{start:<17}{}", String::from_iter(cells))
                .trim_end()
                .to_owned()
                + "\n"
        };
        let mut text = line(heading.into(), self.columns.clone());
        text += &("─".repeat(text.len().max(17) - 1) + "\n");
        for (part, row) in (1..).zip(&self.rows) {
            let label = if part == 1 { label } else { "" };
            text += &line(
                format!("{label:<13} P{part}"),
                row.iter().map(u64::to_string).collect(),
            );
        }
        text
    }
}
