//! Measures XML before it is parsed. The parser has no limit on depth, and its time and memory grow
//! with the square of the attributes and namespaces in scope.

use super::{Metadata, MetadataError};

/// For an element together with its ancestors, whose namespace declarations it inherits.
pub(super) const MAX_ATTRIBUTES: usize = 256;

/// Markup that holds no elements, by how it goes on after `<` and how it ends.
const OPAQUE: [(&str, &str); 3] = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")];

/// Exact for well-formed XML. Anything else is left to the parser, which stops at the first fault.
pub(super) fn check(xml: &str) -> Result<(), MetadataError> {
    // For each open element, its attributes and those of its ancestors.
    let mut open: Vec<usize> = Vec::new();
    let mut rest = xml;
    while let Some((_, markup)) = rest.split_once('<') {
        rest = markup;
        if let Some((start, end)) = OPAQUE.iter().find(|(start, _)| markup.starts_with(start)) {
            let after = markup[start.len()..].split_once(end);
            rest = after.map_or("", |(_, after)| after);
        } else if markup.starts_with('!') {
            break;
        } else if markup.starts_with('/') {
            open.pop();
        } else {
            let tag = StartTag::measure(markup);
            let attributes = tag.attributes + open.last().unwrap_or(&0);
            if open.len() == Metadata::MAX_DEPTH {
                return Err(MetadataError::TooDeep);
            }
            if attributes > MAX_ATTRIBUTES {
                return Err(MetadataError::TooManyAttributes);
            }
            if !markup[..tag.length].ends_with('/') {
                open.push(attributes);
            }
            rest = &markup[tag.length..];
        }
    }
    Ok(())
}

struct StartTag {
    /// The bytes between `<` and `>`.
    length: usize,
    attributes: usize,
}

impl StartTag {
    fn measure(markup: &str) -> Self {
        let mut attributes = 0;
        let mut quote = None;
        let end = markup.bytes().position(|byte| {
            match (quote, byte) {
                (None, b'>') => return true,
                (None, b'=') => attributes += 1,
                (None, b'"' | b'\'') => quote = Some(byte),
                (Some(opening), _) if opening == byte => quote = None,
                _ => {}
            }
            false
        });
        let length = end.unwrap_or(markup.len());
        Self { length, attributes }
    }
}
