//! What an import keeps, and how much it reads into it.

use std::collections::BTreeSet;

/// The options of [`Import::read_with`](crate::Import::read_with).
///
/// ```
/// let options = acs_codegen::ImportOptions::default().infer(true).only(["GetCallerIdentity"]);
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ImportOptions {
    pub(super) infer: bool,
    pub(super) only: Option<BTreeSet<String>>,
    pub(super) keeps_false_enums: bool,
    /// Whether shared types get the shape that they have in the whole product.
    pub(crate) has_steady_types: bool,
}

impl ImportOptions {
    /// Also reads names, examples and prose, for secrets, enums, times, lists and short names.
    pub fn infer(self, infer: bool) -> Self {
        Self { infer, ..self }
    }

    /// Infers an enum even against its example, as the releases did.
    pub(crate) fn keep_false_enums(mut self) -> Self {
        self.keeps_false_enums = true;
        self
    }

    pub(crate) fn keeps(&self, action: &str) -> bool {
        self.only.as_ref().is_none_or(|only| only.contains(action))
    }

    /// Keeps only these actions, with their types and error codes.
    pub fn only(self, actions: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let only = Some(actions.into_iter().map(Into::into).collect());
        Self { only, ..self }
    }
}
