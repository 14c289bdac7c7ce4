//! Finds where a JSON object ends, without parsing it, so that records can be parsed in parallel
//! and a broken one costs no other.

use super::items::{Item, MAX_BYTES, MAX_DEPTH, too_deep, too_long};
use super::text::{Text, decode};

/// Reads an object whose `{` is already read. Comments and trailing commas are left out.
pub(super) fn read(text: &mut Text) -> Item {
    let first_line = text.line;
    let mut json = vec![b'{'];
    let (mut depth, mut in_string) = (1, false);
    while depth > 0 {
        let Some(byte) = text.next() else {
            return cut_short();
        };
        match byte {
            b'\n' => {
                in_string = false;
                // A `{` in the first column starts the next record, unless it is plainly a value.
                let is_value =
                    || text.line > first_line + 1 && json.trim_ascii_end().ends_with(b":");
                if !is_value() && text.peek() == Some(b'{') {
                    return cut_short();
                }
            }
            b'"' => in_string = !in_string,
            b'\\' if in_string => {
                json.push(byte);
                json.extend(text.next_if(|byte| byte != b'\n'));
                if json.len() <= MAX_BYTES {
                    continue;
                }
            }
            _ if in_string => {}
            b'{' | b'[' if depth == MAX_DEPTH => return too_deep(text, first_line),
            b'{' | b'[' => depth += 1,
            b'}' | b']' => {
                depth -= 1;
                if let Some(end) = json.trim_ascii_end().strip_suffix(b",").map(<[u8]>::len) {
                    json[end] = b' ';
                }
            }
            _ if text.skip_comment(byte) => continue,
            _ => {}
        }
        json.push(byte);
        if json.len() > MAX_BYTES {
            return too_long(text, first_line);
        }
    }
    Item::Object(decode(json))
}

fn cut_short() -> Item {
    Item::Broken("this JSON record is cut short".into())
}
