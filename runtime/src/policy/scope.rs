//! How far a grant reaches.

use std::collections::{BTreeMap, BTreeSet};

use super::PolicyError;
use super::arn::literal;
use crate::OperationInfo;
use crate::model::Named;

/// How far a grant by operation or by access level reaches.
#[derive(Clone, Debug)]
pub struct Scope {
    /// Each placeholder with its value.
    ids: BTreeSet<(String, String)>,
    /// The placeholders that an id's type gave, and that so cannot be misspelt.
    typed: BTreeSet<&'static str>,
}

impl PartialEq for Scope {
    fn eq(&self, other: &Self) -> bool {
        self.ids == other.ids
    }
}

impl Eq for Scope {}

impl Scope {
    /// Every resource, in the policy's region and account where the ARN has a place for them. An
    /// operation that can be granted only on `*` gets that.
    pub fn everywhere() -> Self {
        Self {
            ids: BTreeSet::new(),
            typed: BTreeSet::new(),
        }
    }

    /// The resources under one id, such as a directory's.
    pub fn within<Id: Named>(id: &Id) -> Self {
        Self {
            typed: BTreeSet::from([Id::NAME]),
            ..Self::with_placeholder(Id::NAME, id.as_ref())
        }
    }

    /// The resources whose ARN has `value` for `{#placeholder}`, for an id that has no type.
    pub fn with_placeholder(placeholder: &str, value: &str) -> Self {
        Self {
            ids: BTreeSet::from([(placeholder.to_owned(), value.to_owned())]),
            typed: BTreeSet::new(),
        }
    }

    /// What lies in both scopes, such as one group within one directory. An operation is granted
    /// only if each of the ids confines it.
    ///
    /// Nothing lies in two directories at once, so a grant refuses a scope with two values for one
    /// placeholder. Grant once in each instead.
    #[must_use]
    pub fn and(mut self, other: Self) -> Self {
        self.ids.extend(other.ids);
        self.typed.extend(other.typed);
        self
    }

    pub(super) fn placeholders(&self) -> impl Iterator<Item = &str> {
        self.ids.iter().map(|(placeholder, _)| placeholder.as_str())
    }

    /// The value of each placeholder that the scope fixes.
    pub(super) fn fixed(&self) -> Result<BTreeMap<&str, String>, PolicyError> {
        let mut fixed = BTreeMap::new();
        for (placeholder, value) in &self.ids {
            let value = literal(placeholder, value)?;
            if fixed.insert(placeholder.as_str(), value).is_some() {
                return Err(PolicyError::ContradictoryScope {
                    placeholder: placeholder.clone(),
                });
            }
        }
        Ok(fixed)
    }

    /// Refuses a placeholder that none of the operations has, which is probably misspelt.
    pub(super) fn check(&self, operations: &[OperationInfo]) -> Result<(), PolicyError> {
        check_placeholders(self.fixed()?.into_keys(), operations)
    }

    /// Like `check`, where the operations may be only some of the product's. A typed id may belong
    /// to the others. A typed name is more likely to be in an id's place by mistake.
    pub(super) fn check_against_part(&self, part: &[OperationInfo]) -> Result<(), PolicyError> {
        let is_typed_id = |name: &&str| self.typed.contains(name) && name.ends_with("Id");
        let placeholders = self.fixed()?.into_keys();
        check_placeholders(placeholders.filter(|name| !is_typed_id(name)), part)
    }
}

fn check_placeholders<'a>(
    placeholders: impl Iterator<Item = &'a str>,
    operations: &[OperationInfo],
) -> Result<(), PolicyError> {
    for placeholder in placeholders {
        let rows = operations.iter().filter_map(|info| info.authorization);
        let mut resources = rows.flat_map(|row| row.resources);
        if !resources.any(|resource| resource.has(placeholder)) {
            return Err(PolicyError::UnknownScope {
                placeholder: placeholder.to_owned(),
            });
        }
    }
    Ok(())
}
