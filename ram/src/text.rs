//! Small helpers for text.

use std::fmt;

/// One lower-case character for each character, so that `?` counts the same in either case.
pub(crate) fn fold(c: char) -> char {
    if c.is_ascii() {
        return c.to_ascii_lowercase();
    }
    // The Kelvin sign is not a way to spell `k`.
    let lower = c.to_lowercase().next();
    lower.filter(|lower| !lower.is_ascii()).unwrap_or(c)
}

pub(crate) fn folded(text: &str) -> String {
    text.chars().map(fold).collect()
}

/// Items with a separator between them.
pub(crate) struct Joined<'a, T>(pub &'a [T], pub &'static str);

impl<T: fmt::Display> fmt::Display for Joined<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(items, separator) = self;
        for (index, item) in items.iter().enumerate() {
            write!(f, "{}{item}", if index == 0 { "" } else { separator })?;
        }
        Ok(())
    }
}
