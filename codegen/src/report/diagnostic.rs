//! A diagnostic, and the text that it points into.

use std::ops::Range;

/// The text of one file.
#[derive(Clone)]
pub(crate) struct Source {
    /// Relative to the spec's folder, with `/` between the parts.
    pub path: String,
    pub text: String,
}

/// A range of bytes in one of a spec's files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Span {
    pub file: u32,
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// Files are far below 4 GiB, so offsets fit.
    pub(crate) fn new(file: usize, range: Range<usize>) -> Self {
        Self {
            file: file as u32,
            start: range.start as u32,
            end: range.end as u32,
        }
    }

    pub(crate) fn contains(self, other: Self) -> bool {
        self.file == other.file && self.start <= other.start && other.end <= self.end
    }
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Diagnostic {
    pub span: Span,
    pub message: String,
    pub hint: String,
    /// The other party of a clash.
    pub other: Option<Span>,
}

impl Diagnostic {
    /// The Rust name that it says is taken or reserved, if it is about one.
    pub(crate) fn clashing_name(&self) -> Option<&str> {
        let (_, rest) = self.message.split_once("the Rust name `")?;
        rest.split('`').next()
    }
}

/// A diagnostic that has no place yet.
pub(crate) struct Objection {
    pub message: String,
    pub hint: String,
}

impl Objection {
    pub(crate) fn new(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            hint: hint.into(),
        }
    }
}
