//! The path of a REST operation, as a template.

use std::iter;

/// A piece of a template such as `/clusters/{ClusterId}/nodes`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PathPart<'a> {
    /// Text that stands as it is.
    Fixed(&'a str),
    /// `{Name}`, whose value stays within one segment.
    Value(&'a str),
    /// `{Name*}`, whose value keeps its slashes.
    ValueWithSlashes(&'a str),
}

/// Splits a template at its placeholders.
pub(crate) fn path_parts(mut rest: &str) -> impl Iterator<Item = PathPart<'_>> {
    iter::from_fn(move || {
        if let Some((name, after)) = rest.strip_prefix('{').and_then(|rest| rest.split_once('}')) {
            rest = after;
            let with_slashes = name.strip_suffix('*').map(PathPart::ValueWithSlashes);
            return Some(with_slashes.unwrap_or(PathPart::Value(name)));
        }
        let end = rest.find('{').filter(|&at| at > 0).unwrap_or(rest.len());
        let (fixed, after) = rest.split_at(end);
        rest = after;
        (!fixed.is_empty()).then_some(PathPart::Fixed(fixed))
    })
}
