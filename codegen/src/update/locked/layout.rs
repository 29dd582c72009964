//! JSON with about one field of the vendor's on each line, so that a diff of a lock reads as a list
//! of what changed.

use crate::read::{self, Json, Node};
use crate::report::Report;

/// A longer object or list is spread over several lines.
const MAX_WIDTH: usize = 240;

/// Keeps the order of the keys.
pub(super) fn compact(text: &str) -> String {
    let json = read::parse(0, text, &mut Report::default());
    json.map_or_else(|| text.to_owned(), |json| lines(&json, "") + "\n")
}

fn lines(json: &Json, indent: &str) -> String {
    let whole = one_line(json);
    if whole.len() <= MAX_WIDTH {
        return whole;
    }
    let inner = format!("{indent} ");
    let (open, parts, close) = match &json.node {
        Node::Array(items) => {
            let parts = items.iter().map(|item| lines(item, &inner));
            ('[', Vec::from_iter(parts), ']')
        }
        Node::Object(members) => {
            let parts = (members.iter())
                .map(|it| format!("{}: {}", one_line(&it.key), lines(&it.value, &inner)));
            ('{', Vec::from_iter(parts), '}')
        }
        _ => return whole,
    };
    let parts = parts.join(&format!(",\n{inner}"));
    format!("{open}\n{inner}{parts}\n{indent}{close}")
}

fn one_line(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).expect("every key is a string")
}
