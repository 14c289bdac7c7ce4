//! Makes rows of curve and cycle records from items.

use std::sync::Arc;

use twocycle_curves::Record;

use super::items::{Item, Items};
use super::{MAX_PREAMBLE, split};
use crate::batch::{Place, Row};
use crate::error::quoted;

pub(super) fn record_rows(
    items: Items,
    file: Arc<str>,
) -> impl Iterator<Item = Row<'static, Record>> {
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
