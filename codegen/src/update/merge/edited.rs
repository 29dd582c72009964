//! What the vendor removed stays, as a conflict, if the maintainer has worked on it.

use serde_json::Value;

use super::{Merge, REMOVED_BUT_EDITED, Sides};
use crate::edit::json_spec::{JsonSpec, Schema, Step, items, keys};
use crate::update::compare::{is_alike, is_edited};
use crate::update::proposal::{Difference, Edit};

impl<'a> Merge<'a> {
    /// `find` gives the same thing in an import.
    pub(super) fn remove_unless_edited(
        &mut self,
        difference: Difference,
        find: impl Fn(&'a JsonSpec) -> Option<&'a Value>,
    ) {
        let imports = self.old_imports().chain([&self.baseline.unedited]);
        if is_edited(difference.ours.as_ref(), imports.map(find)) {
            return self.keep(difference);
        }
        let removal = (difference.address.clone(), Edit::Remove);
        self.propose(difference, vec![removal]);
    }

    /// Keeps what the vendor removed, as a conflict.
    pub(super) fn keep(&mut self, difference: Difference) {
        if !self.only_compares {
            self.kept.insert(difference.address.clone());
            self.conflict(difference, REMOVED_BUT_EDITED);
        }
    }

    /// Whether the spec differs from every import in a member of `owner`, or in what it says of it
    /// elsewhere.
    pub(super) fn is_member_edited(
        &self,
        owner: &Sides<'_>,
        step: &Step,
        difference: &Difference,
    ) -> bool {
        let lists_name = |schema: &Schema<'_>, key| match step {
            Step::Field(name) => schema.lists(key, &name.as_str().into()),
            Step::Items | Step::Values => false,
        };
        let is_as_imported = |imported: &Schema<'_>| {
            is_alike(difference.ours.as_ref(), imported.child(step).written())
                && lists_name(imported, "required") == lists_name(&owner.ours, "required")
        };
        let operation = self.spec.operation(&difference.place.subject);
        let examples = items(operation.and_then(|operation| operation.get("examples")));
        !owner.imported.iter().any(is_as_imported)
            || lists_name(&owner.ours, "x-always")
            || examples
                .iter()
                .any(|example| holds(example, &difference.place.steps))
    }
}

/// Whether an example has a value at the end of `steps`.
fn holds(example: &Value, steps: &[Step]) -> bool {
    let Some((step, rest)) = steps.split_first() else {
        return true;
    };
    match step {
        Step::Field(name) => example.get(name).is_some_and(|it| holds(it, rest)),
        Step::Items => items(Some(example)).iter().any(|it| holds(it, rest)),
        Step::Values => keys(Some(example)).any(|key| holds(&example[key], rest)),
    }
}
