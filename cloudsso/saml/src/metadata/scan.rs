//! Looks over a file's tags before its tree is built. roxmltree's own limits are not enough, since
//! its time and memory grow with the square of the attributes and namespaces in scope.

use std::error::Error;

use quick_xml::Reader;
use quick_xml::events::attributes::Attribute;
use quick_xml::events::{BytesStart, Event};

use super::MetadataError;
use super::limits::{MAX_ATTRIBUTES, MAX_DEPTH, MAX_ELEMENTS, MAX_NAMESPACE_BYTES};

/// The elements that login pages and error pages start with.
const HTML_STARTS: [&str; 16] = [
    "html", "head", "body", "meta", "title", "script", "link", "style", "form", "div", "h1", "h2",
    "p", "br", "pre", "center",
];

/// Reads only the start of the first tag, so that a huge DTD costs nothing.
pub(super) fn refuse_other_formats(text: &str) -> Result<(), MetadataError> {
    if text.is_empty() {
        return Err(MetadataError::Empty);
    }
    if !text.starts_with('<') {
        return Err(MetadataError::NotXml);
    }
    let first_tag = after_comments(text).chars().take(20);
    let first_tag = first_tag.collect::<String>().to_ascii_lowercase();
    let mut words = first_tag.split(['<', '>', '/', ' ', '\t', '\r', '\n']);
    match words.find(|word| !["", "!doctype"].contains(word)) {
        Some(name) if HTML_STARTS.contains(&name) => Err(MetadataError::Html),
        _ if first_tag.starts_with("<!doctype") => Err(MetadataError::Dtd),
        _ => Ok(()),
    }
}

/// Skips comments, processing instructions and the declaration.
fn after_comments(mut text: &str) -> &str {
    while let Some((_, after)) = [("<!--", "-->"), ("<?", "?>")]
        .iter()
        .find_map(|(start, end)| text.strip_prefix(start)?.split_once(end))
    {
        text = after.trim_start();
    }
    text
}

pub(super) fn refuse_past_limits(xml: &str) -> Result<(), MetadataError> {
    // These faults are left to roxmltree, which words them better.
    let mut reader = Reader::from_str(xml);
    reader.config_mut().check_end_names = false;
    reader.config_mut().allow_unmatched_ends = true;
    reader.config_mut().allow_dangling_amp = true;

    // For each open element, its attributes and those of its ancestors.
    let mut open: Vec<usize> = Vec::new();
    let mut elements = 0;
    while elements <= MAX_ELEMENTS {
        match reader.read_event() {
            Ok(Event::Eof) => return Ok(()),
            Ok(Event::Text(_) | Event::GeneralRef(_)) => continue,
            Ok(Event::End(_)) => {
                open.pop();
                continue;
            }
            Ok(Event::Start(tag)) => open.push(attributes_in_scope(&tag, &open)?),
            Ok(Event::Empty(tag)) => _ = attributes_in_scope(&tag, &open)?,
            Ok(_) => {}
            Err(error) => {
                let cause = error.source().unwrap_or(&error);
                let before = xml.get(..reader.error_position() as usize).unwrap_or(xml);
                let (line, start) = before.split('\n').enumerate().last().unwrap_or_default();
                let (line, column) = (line + 1, start.chars().count() + 1);
                return Err(MetadataError::Syntax(format!("{cause} at {line}:{column}")));
            }
        }
        elements += 1;
    }
    Err(MetadataError::TooManyElements)
}

/// Those before the first malformed one, where roxmltree stops too.
pub(super) fn attributes<'a>(tag: &'a BytesStart) -> impl Iterator<Item = Attribute<'a>> {
    let mut attributes = tag.attributes();
    attributes.with_checks(false);
    attributes.map_while(Result::ok)
}

fn attributes_in_scope(tag: &BytesStart, open: &[usize]) -> Result<usize, MetadataError> {
    if open.len() == MAX_DEPTH {
        return Err(MetadataError::TooDeep);
    }
    let mut count = open.last().copied().unwrap_or(0);
    for attribute in attributes(tag) {
        count += 1;
        if count > MAX_ATTRIBUTES {
            return Err(MetadataError::TooManyAttributes);
        }
        if attribute.key.0.contains("xmlns") && attribute.value.len() > MAX_NAMESPACE_BYTES {
            return Err(MetadataError::NamespaceTooLong);
        }
    }
    Ok(count)
}
