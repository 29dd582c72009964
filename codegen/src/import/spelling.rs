//! The vendor spells one name in many ways.

use heck::ToSnakeCase;

/// A name without its spelling: `page_no` and `PageNo` are both `pageno`.
pub(super) fn folded(name: &str) -> String {
    name.replace(['_', '-'], "").to_ascii_lowercase()
}

/// Whether the first word of `action` is one of `verbs`, in whatever case the action is written.
pub(super) fn has_verb(action: &str, verbs: &[&str]) -> bool {
    let words = action.to_snake_case();
    let mut rests = verbs.iter().filter_map(|verb| words.strip_prefix(verb));
    rests.any(|rest| !rest.starts_with(char::is_alphabetic))
}

pub(super) fn contains_any(text: &str, parts: &[&str]) -> bool {
    parts.iter().any(|part| text.contains(part))
}
