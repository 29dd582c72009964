//! Where a value sits in a document, kept on the stack so that walking allocates nothing.

use std::fmt::{self, Write};

/// A chain of wire names and list indexes, displayed as `Tags[2].Key`.
#[derive(Clone, Copy, Debug)]
pub enum Path<'a> {
    /// The document itself.
    Root,
    /// A field or map entry.
    Key(&'a Path<'a>, &'a str),
    /// A list item, counted from 0.
    Index(&'a Path<'a>, usize),
}

impl fmt::Display for Path<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Root => Ok(()),
            Self::Key(Self::Root, key) => OneLine(key).fmt(f),
            Self::Key(parent, key) => write!(f, "{parent}.{}", OneLine(key)),
            Self::Index(parent, index) => write!(f, "{parent}[{index}]"),
        }
    }
}

/// Displays foreign text with its control characters escaped, so it cannot forge a line of a log.
pub(crate) struct OneLine<'a>(pub &'a str);

impl fmt::Display for OneLine<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| {
            if c.is_control() || matches!(c, '\u{2028}' | '\u{2029}') {
                write!(f, "{}", c.escape_default())
            } else {
                f.write_char(c)
            }
        })
    }
}

/// How an empty path is shown in front of a message.
pub(crate) fn or_root(path: &str) -> &str {
    if path.is_empty() { "(root)" } else { path }
}
