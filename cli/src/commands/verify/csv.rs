//! The report on one record as rows of CSV.

use twocycle_curves::Record;

use super::report::{Report, rho};
use crate::error::printable;

impl Report<'_> {
    /// A row for each curve, in the columns of [`CSV_HEADER`]. Without a verified curve, a row has only
    /// what the record states of its primes.
    pub(super) fn csv(&self) -> String {
        let sides = match self.record {
            Record::Cycle(_) => &["p", "q"][..],
            Record::Curve(_) => &["p"],
        };
        let (curves, pair) = (self.verification.curves(), self.pair_cells());
        let mut rows = String::new();
        for (index, over) in sides.iter().enumerate() {
            let mut cells = vec![text_cell(self.name().unwrap_or_default())];
            cells.extend(pair.clone());
            cells.extend([over.to_string(), self.verdict().to_string()]);
            if let Some(((_, curve), security)) = curves.get(index).zip(self.estimates.get(index)) {
                cells.extend([
                    curve.genus().to_string(),
                    curve.field().degree().to_string(),
                    cell(curve.cofactor()),
                    cell(rho(curve)),
                    cell(security.least().map(|(bits, _)| bits)),
                    cell(curve.embedding_degree()),
                    cell(curve.splits_over()),
                    cell(curve.subgroup().map(|order| order.two_adicity())),
                ]);
            }
            cells.resize(CSV_HEADER.split(',').count(), String::new());
            rows += &(cells.join(",") + "\n");
        }
        rows
    }

    /// The cells p, q, k and k_prime, which both curves of a cycle share.
    fn pair_cells(&self) -> [String; 4] {
        let curves = self.verification.curves();
        let Some((_, curve)) = curves.first() else {
            let [p, q] = match self.record {
                Record::Cycle(cycle) => [Some(&cycle.p), Some(&cycle.q)],
                Record::Curve(curve) => [curve.characteristic.as_ref(), curve.subgroup.as_ref()],
            };
            return [p, q, None, None].map(cell);
        };
        let (p, q) = (curve.field().characteristic(), curve.subgroup());
        let (k, k_prime) = (
            curve.pairing_field_degree(),
            q.and_then(|q| p.order_of(q.get())),
        );
        [p.to_string(), cell(q), cell(k), cell(k_prime)]
    }
}

/// For a lone curve, p is its characteristic and q the order of its subgroup.
pub(super) const CSV_HEADER: &str = "name,p,q,k,k_prime,over,verdict,genus,degree,cofactor,rho,\
    security_bits,embedding_degree,splits_over,two_adicity";

fn cell(value: Option<impl ToString>) -> String {
    value.map_or(String::new(), |value| value.to_string())
}

/// A user's text as one cell, which no spreadsheet takes for a formula.
fn text_cell(text: &str) -> String {
    let text = printable(text);
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) {
        "'"
    } else {
        ""
    };
    match text.contains([',', ';', '"']) {
        true => format!("\"{guard}{}\"", text.replace('"', "\"\"")),
        false => format!("{guard}{text}"),
    }
}
