//! Measures XML before it is parsed. The parser has no limit on depth, and its time and memory grow
//! with the square of the attributes and namespaces in scope.

use super::{Metadata, MetadataError};

/// For an element together with its ancestors, whose namespace declarations it inherits.
pub(super) const MAX_ATTRIBUTES: usize = 256;

/// Comments and the like count too. A federation's file of the largest size has fewer.
pub(super) const MAX_ELEMENTS: usize = 250_000;

/// The parser compares the URIs again for each pair of attributes.
pub(super) const MAX_NAMESPACE_BYTES: usize = 256;

/// Markup that holds no elements, by how it goes on after `<` and how it ends.
const OPAQUE: [(&str, &str); 3] = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")];

/// Exact for well-formed XML. Anything else is left to the parser, which stops at the first fault.
pub(super) fn check(xml: &str) -> Result<(), MetadataError> {
    // For each open element, its attributes and those of its ancestors.
    let mut open: Vec<usize> = Vec::new();
    let mut elements = 0;
    let mut rest = xml;
    while let Some((_, markup)) = rest.split_once('<') {
        rest = markup;
        elements += usize::from(!markup.starts_with('/'));
        if elements > MAX_ELEMENTS {
            return Err(MetadataError::TooManyElements);
        }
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
            if tag.longest_namespace > MAX_NAMESPACE_BYTES {
                return Err(MetadataError::NamespaceTooLong);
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
    longest_namespace: usize,
}

impl StartTag {
    fn measure(markup: &str) -> Self {
        let (mut attributes, mut longest_namespace) = (0, 0);
        let mut rest = markup;
        while let Some(at) = rest.find(['>', '"', '\'']) {
            let (names, delimited) = rest.split_at(at);
            let (delimiter, after) = delimited.split_at(1);
            if delimiter == ">" {
                rest = delimited;
                break;
            }
            let (value, after) = after.split_once(delimiter).unwrap_or((after, ""));
            attributes += 1;
            if names.contains("xmlns") {
                longest_namespace = longest_namespace.max(value.len());
            }
            rest = after;
        }
        Self {
            length: markup.len() - rest.len(),
            attributes,
            longest_namespace,
        }
    }
}
