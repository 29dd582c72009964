//! What the headers of a request and those of a reply have in common.

pub(super) const PATTERN_FAULT: &str =
    "stands for many headers, and a spec states each by its name";

/// A name such as `x-meta-*`, which HTTP would allow as it is.
pub(super) fn is_pattern(name: &str) -> bool {
    name.contains('*')
}

/// Case means nothing in a header's name, so another case gets it out of another field's way.
pub(super) fn free_name(name: &str, is_taken: impl Fn(&str) -> bool) -> Option<String> {
    let spellings = [
        name.to_owned(),
        name.to_ascii_lowercase(),
        name.to_ascii_uppercase(),
    ];
    spellings.into_iter().find(|name| !is_taken(name))
}
