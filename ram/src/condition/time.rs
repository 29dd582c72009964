//! The times of the `Date` operators.

use acs_runtime::jiff::Timestamp;

/// ISO 8601 with an offset. jiff also takes a space for the `T`, and a time zone in brackets.
pub(super) fn parse(text: &str) -> Option<Timestamp> {
    let is_iso = |c: char| c.is_ascii_digit() || "TZ+-:.,".contains(c);
    text.parse().ok().filter(|_| text.chars().all(is_iso))
}
