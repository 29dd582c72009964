//! What changed between two specs, and what of it breaks users.
//!
//! `places` lines the two specs' types up. Then one of two passes, `api` or `wire`, says which of
//! the differences count.

mod api;
mod common;
mod log;
mod paired;
mod places;
mod render;
mod rules;
mod wire;

use crate::model::Model;
use log::{Change, Impact};
use paired::Models;

/// What a diff looks at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Comparison {
    /// All that a downstream program sees: Rust names and types, rules, and the wire.
    Api,
    /// The wire alone. Rust names do not count, nor does a rule, an enum or a RAM row that only one
    /// side states, so a curated spec can be held against a fresh import.
    Wire,
}

/// How a diff is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DiffFormat {
    /// For a terminal.
    Text,
    /// For a pull request.
    Markdown,
    /// For a program.
    Json,
}

/// The changes from one spec to another.
///
/// ```no_run
/// use acs_codegen::{Comparison, DiffFormat, Spec};
///
/// let diff = Spec::read("released")?.diff(&Spec::read("spec")?, Comparison::Api);
/// assert!(!diff.is_breaking(), "{}", diff.render(DiffFormat::Text));
/// # Ok::<(), acs_codegen::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Diff {
    changes: Vec<Change>,
}

impl Diff {
    /// Whether some code stops compiling, or some request that was valid is refused.
    pub fn is_breaking(&self) -> bool {
        self.has(Impact::Breaking)
    }

    /// Whether what a policy must allow changes. The RAM row of an operation that comes or goes
    /// counts.
    pub fn changes_permissions(&self) -> bool {
        self.has(Impact::Permissions)
    }

    fn has(&self, impact: Impact) -> bool {
        self.changes.iter().any(|change| change.impact == impact)
    }
}

pub(crate) fn diff(old: &Model, new: &Model, comparison: Comparison) -> Diff {
    let models = Models { old, new };
    let changes = match comparison {
        Comparison::Api => api::compare(models),
        Comparison::Wire => wire::compare(models),
    };
    Diff { changes }
}
