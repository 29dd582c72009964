//! An error that comes as XML.
//!
//! It is read as a stream, so a document that is cut short keeps the members that are whole.

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::Event;
use serde_json::{Map, Value};

/// An error has half a dozen members, and its detail as many.
const MAX_MEMBERS: usize = 64;

/// The members of the root element, if that is `<Error>`.
pub(super) fn error_members(text: &str) -> Option<Map<String, Value>> {
    let mut reader = lenient_reader(text.trim_start_matches('\u{feff}'));
    loop {
        match reader.read_event().ok()? {
            Event::Start(root) if root.name().0.eq_ignore_ascii_case("Error") => {
                return Some(members(reader, member_value));
            }
            Event::Text(space) if space.trim().is_empty() => {}
            Event::Decl(_) | Event::Comment(_) | Event::DocType(_) | Event::PI(_) => {}
            _ => return None,
        }
    }
}

/// A message may echo a query with a bare `&`, or HTML whose tags do not pair.
fn lenient_reader(text: &str) -> Reader<&[u8]> {
    let mut reader = Reader::from_str(text);
    let config = reader.config_mut();
    config.allow_dangling_amp = true;
    config.allow_unmatched_ends = true;
    config.check_end_names = false;
    reader
}

fn members(mut reader: Reader<&[u8]>, value_of: fn(&str, &str) -> Value) -> Map<String, Value> {
    let mut members = Map::new();
    while members.len() < MAX_MEMBERS {
        let tag = match reader.read_event() {
            Ok(Event::Start(tag)) => tag,
            Ok(Event::Eof) | Err(_) => break,
            Ok(_) => continue,
        };
        let Ok(content) = reader.read_text(tag.name()) else {
            break;
        };
        let name = tag.name().0;
        members.insert(name.to_owned(), value_of(name, content.trim()));
    }
    members
}

fn member_value(name: &str, content: &str) -> Value {
    if name.eq_ignore_ascii_case("AccessDeniedDetail") {
        let parts = members(lenient_reader(content), |_, part| text_of(part).into());
        if !parts.is_empty() {
            return parts.into();
        }
    }
    text_of(content).into()
}

/// Resolves references and CDATA. Tags stay as they are written.
fn text_of(content: &str) -> String {
    let mut reader = lenient_reader(content);
    let mut text = String::new();
    loop {
        let rest = &content[content.len() - reader.get_ref().len()..];
        let event = reader.read_event();
        let written = &rest[..rest.len() - reader.get_ref().len()];
        match event {
            Ok(Event::Eof) | Err(_) => return text + rest,
            Ok(Event::CData(literal)) => text += &literal,
            Ok(_) => text += &unescape(written).unwrap_or(written.into()),
        }
    }
}
