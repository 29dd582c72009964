//! Diagnostics: what is wrong with a spec, where, and what to do about it.

mod render;

use std::ops::Range;

pub(crate) use render::render;

/// A range of bytes in one of a spec's files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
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

/// Collects diagnostics, so that one run shows them all.
#[derive(Default)]
pub(crate) struct Report {
    diagnostics: Vec<Diagnostic>,
    unreadable_files: Vec<u32>,
}

impl Report {
    pub(crate) fn error(
        &mut self,
        span: Span,
        message: impl Into<String>,
        hint: impl Into<String>,
    ) {
        self.diagnostics.push(Diagnostic {
            span,
            message: message.into(),
            hint: hint.into(),
            other: None,
        });
    }

    pub(crate) fn clash(&mut self, span: Span, other: Span, message: String, hint: &str) {
        self.diagnostics.push(Diagnostic {
            span,
            message,
            hint: hint.into(),
            other: Some(other),
        });
    }

    /// Reports a `name` that is none of `known`, with the closest of them as the hint.
    pub(crate) fn unknown<'a>(
        &mut self,
        span: Span,
        message: String,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) {
        self.error(span, message, suggest(name, known));
    }

    /// Reports a file that gave no text. Anything else said of it would be noise.
    pub(crate) fn unreadable(&mut self, span: Span, cause: String, hint: &str) {
        self.error(span, cause, hint);
        self.unreadable_files.push(span.file);
    }

    pub(crate) fn is_unreadable(&self, file: usize) -> bool {
        self.unreadable_files.contains(&(file as u32))
    }

    /// `value` if nothing was reported, or else the diagnostics in the order of the source.
    pub(crate) fn finish<T>(mut self, value: T) -> Result<T, Vec<Diagnostic>> {
        self.diagnostics.sort();
        self.diagnostics.dedup();
        if self.diagnostics.is_empty() {
            Ok(value)
        } else {
            Err(self.diagnostics)
        }
    }
}

/// `line` without control characters, so that text from a file cannot steer a terminal.
pub(crate) fn printable(line: &str) -> String {
    line.replace(char::is_control, "\u{fffd}")
}

/// A hint for a name that is none of `known`: the closest of them, or else all of them.
pub(crate) fn suggest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    const MAX_LISTED: usize = 12;
    let known: Vec<_> = known.into_iter().collect();
    let name = name.to_lowercase();
    let max_distance = name.len().div_ceil(3).min(4);
    let close = known
        .iter()
        .filter(|other| other.len().abs_diff(name.len()) <= max_distance);
    let distances = close.map(|other| (strsim::osa_distance(&name, &other.to_lowercase()), other));
    match distances.min() {
        Some((distance, closest)) if distance <= max_distance => {
            format!("did you mean `{closest}`?")
        }
        _ if known.is_empty() => "there is none to choose from; add it, or remove this".into(),
        _ => {
            let more = if known.len() > MAX_LISTED {
                ", ..."
            } else {
                ""
            };
            format!(
                "expected one of `{}`{more}",
                known[..known.len().min(MAX_LISTED)].join("`, `")
            )
        }
    }
}
