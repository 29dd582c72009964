//! Diagnostics: what is wrong with a spec, where, and what to do about it.

mod diagnostic;
mod printable;
mod quote;
mod render;
mod suggest;
mod warning;

use std::collections::BTreeSet;

pub(crate) use diagnostic::{Diagnostic, Objection, Source, Span};
pub(crate) use printable::printable;
pub(crate) use quote::Quoter;
pub(crate) use render::render;
#[cfg(feature = "cli")]
pub(crate) use suggest::nearest;
pub(crate) use suggest::suggest;
pub use warning::Warning;

/// How many names one run searches for hints, in lists that are not short.
const MAX_NAMES_SEARCHED: usize = 50_000;
const SHORT_LIST: usize = 32;

/// Collects diagnostics, so that one run shows them all.
#[derive(Default)]
pub(crate) struct Report {
    diagnostics: Vec<Diagnostic>,
    unreadable_files: BTreeSet<u32>,
    names_searched: usize,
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

    /// Like [`suggest()`], for a list as long as the spec makes it. Searching a long list for each
    /// of many wrong names would take quadratic time, so only the first of them get that.
    pub(crate) fn suggest<'a>(
        &mut self,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> String {
        let allowed = SHORT_LIST.max(MAX_NAMES_SEARCHED.saturating_sub(self.names_searched));
        let known = Vec::from_iter(known.into_iter().take(allowed + 1));
        self.names_searched += known.len();
        if known.len() > allowed {
            return "check its spelling".to_owned();
        }
        suggest(name, known)
    }

    /// Reports a file that gave no text. Anything else said of it would be noise.
    pub(crate) fn unreadable(&mut self, span: Span, objection: Objection) {
        self.error(span, objection.message, objection.hint);
        self.unreadable_files.insert(span.file);
    }

    pub(crate) fn is_unreadable(&self, file: usize) -> bool {
        self.unreadable_files.contains(&(file as u32))
    }

    /// `value` if no error was reported, or else the errors in the order of the source.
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
