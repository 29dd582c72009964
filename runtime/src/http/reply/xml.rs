//! An error that comes as XML.
//!
//! A conforming parser would refuse the whole of a document that is cut short, or whose message
//! echoes a query with a bare `&`. This one keeps the members that are whole.

use serde_json::{Map, Value};

use super::escapes::{html_escape, without_escapes};

/// An error has half a dozen members, and its detail as many.
const MAX_MEMBERS: usize = 64;
const CDATA_START: &str = "<![CDATA[";
const CDATA_END: &str = "]]>";

/// The members of the root element, if that is `<Error>`.
pub(super) fn error_members(text: &str) -> Option<Map<String, Value>> {
    let text = text.trim_start_matches('\u{feff}').trim_start();
    let root = text.starts_with('<').then(|| next_tag(text))??;
    let is_error = root.name.eq_ignore_ascii_case("Error");
    is_error.then(|| members(root.rest, member_value))
}

fn member_value(name: &str, content: &str) -> Value {
    let has_parts = content.starts_with('<') && !content.starts_with(CDATA_START);
    if has_parts && name.eq_ignore_ascii_case("AccessDeniedDetail") {
        members(content, |_, part| unescape(part).into()).into()
    } else {
        unescape(content).into()
    }
}

fn members(mut text: &str, value_of: fn(&str, &str) -> Value) -> Map<String, Value> {
    let mut members = Map::new();
    for _ in 0..MAX_MEMBERS {
        let Some(tag) = next_tag(text) else { break };
        text = tag.rest;
        if tag.is_empty {
            continue;
        }
        let Some((content, rest)) = text.split_once(&format!("</{}>", tag.name)) else {
            break;
        };
        members.insert(tag.name.to_owned(), value_of(tag.name, content.trim()));
        text = rest;
    }
    members
}

struct Tag<'a> {
    name: &'a str,
    /// Whether it closes itself, as in `<Recommend/>`.
    is_empty: bool,
    /// The text after it.
    rest: &'a str,
}

/// The next tag that is no declaration or comment.
fn next_tag(mut text: &str) -> Option<Tag<'_>> {
    loop {
        let (_, opened) = text.split_once('<')?;
        let end = if opened.starts_with("!--") {
            "-->"
        } else {
            ">"
        };
        let (inside, rest) = opened.split_once(end)?;
        if !inside.starts_with(['?', '!']) {
            return Some(Tag {
                name: inside.split_whitespace().next()?,
                is_empty: inside.ends_with('/'),
                rest,
            });
        }
        text = rest;
    }
}

fn unescape(content: &str) -> String {
    let mut text = String::new();
    let mut rest = content;
    while !rest.is_empty() {
        let (escaped, section) = rest.split_once(CDATA_START).unwrap_or((rest, ""));
        let (literal, after) = section.split_once(CDATA_END).unwrap_or((section, ""));
        text += &String::from_utf8_lossy(&without_escapes(escaped, html_escape));
        text += literal;
        rest = after;
    }
    text
}
