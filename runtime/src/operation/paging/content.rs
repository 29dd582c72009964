//! What stands for a page's items where the spec names none.

/// The members that any reply may have, whatever it lists. Letter case, `_` and `-` do not count.
const ENVELOPE: [&str; 7] = [
    "code",
    "httpstatuscode",
    "message",
    "requestid",
    "success",
    "traceid",
    "xacsrequestid",
];

/// Whether a member of this name may hold what is listed.
pub(super) fn is_content(name: &str) -> bool {
    !ENVELOPE.contains(&folded(name).as_str())
}

pub(super) fn folded(name: &str) -> String {
    name.replace(['_', '-'], "").to_ascii_lowercase()
}
