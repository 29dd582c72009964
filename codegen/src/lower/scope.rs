//! A set of Rust names that must differ.

use std::collections::HashMap;

use crate::report::{Report, Span};

pub(super) struct Scope {
    what: &'static str,
    /// The spec key that gives a name of this kind.
    key: &'static str,
    reserved: &'static [&'static str],
    claimed: HashMap<String, Span>,
}

impl Scope {
    pub(super) fn new(
        what: &'static str,
        key: &'static str,
        reserved: &'static [&'static str],
    ) -> Self {
        Self {
            what,
            key,
            reserved,
            claimed: HashMap::new(),
        }
    }

    /// Takes `name` for the thing at `span`. Reports a clash, and says whether there was none.
    pub(super) fn claim(&mut self, name: &str, span: Span, report: &mut Report) -> bool {
        self.claim_as(name, name, span, report)
    }

    /// Like `claim`, where names clash whenever their `identity` is the same.
    pub(super) fn claim_as(
        &mut self,
        name: &str,
        identity: &str,
        span: Span,
        report: &mut Report,
    ) -> bool {
        let Self { what, key, .. } = *self;
        if self.reserved.contains(&name) {
            let message = format!("the Rust name `{name}` is reserved");
            report.error(span, message, format!("name this {what} with `{key}`"));
        } else if let Some(&first) = self.claimed.get(identity) {
            let message = format!("two {what}s clash on the Rust name `{name}`");
            report.clash(
                span,
                first,
                message,
                &format!("rename one of them with `{key}`"),
            );
        } else {
            self.claimed.insert(identity.to_owned(), span);
            return true;
        }
        false
    }

    /// Passes on the name made from `wire`, or reports that none can be and gives a stand-in.
    pub(super) fn derived(
        &self,
        name: Option<String>,
        wire: &str,
        span: Span,
        report: &mut Report,
    ) -> String {
        name.unwrap_or_else(|| {
            let hint = format!("name this {} with `{}`", self.what, self.key);
            report.error(span, format!("`{wire}` gives no Rust name"), hint);
            stand_in(span)
        })
    }
}

/// A name that clashes with no other, so that one error does not cause more.
pub(super) fn stand_in(span: Span) -> String {
    format!("Unnamed{}x{}", span.file, span.start)
}
