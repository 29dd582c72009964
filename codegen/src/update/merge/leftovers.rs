//! What the walk over the operations does not reach: unused types, and what an import loses.

use super::Merge;
use crate::edit::json_spec::Address;
use crate::read::SERVICE_FILE;
use crate::update::compare::is_edited;
use crate::update::proposal::{Edit, Note, Place};
use crate::update::vendor::Vendor;

impl Merge<'_> {
    /// The types that no operation leads to any longer, and those that the vendor dropped.
    pub(super) fn shared_types(&mut self) {
        let Vendor { old, new, .. } = self.vendor;
        for address in self.spec.files.keys().map(|file| Address::root(file)) {
            let Some(name) = address.file.strip_prefix("types/") else {
                continue;
            };
            let place = Place::of(name.trim_end_matches(".json"));
            let sides = self.sides(|spec| spec.schema(address.clone()));
            let is_unused = self.survey.uses(&address).is_empty();
            let mut difference = sides.difference(&place, &address);
            match (old.plain.get(&address), new.plain.get(&address)) {
                (Some(_), None) => self.remove_unless_edited(difference, |it| it.get(&address)),
                (Some(_), Some(_)) if is_unused => self.schema(&sides, &place),
                (None, _) if is_unused => {
                    let fixed = (self
                        .baseline
                        .old_fixed
                        .iter()
                        .chain([&self.baseline.unedited]))
                    .map(|it| it.get(&address));
                    if !is_edited(difference.ours.as_ref(), fixed) {
                        difference.new = None;
                        self.propose(difference, vec![(address, Edit::Remove)]);
                    }
                }
                _ => {}
            }
        }
    }

    /// Notes what the newer file has for the spec's operations that an import cannot carry.
    pub(super) fn new_losses(&mut self) {
        let Vendor { old, new, .. } = self.vendor;
        for loss in new.losses.difference(&old.losses) {
            let action = loss.split(['.', ':']).next().unwrap_or_default();
            let is_skipped =
                self.vendor.api(action).is_some() && new.plain.operation(action).is_none();
            let ours = self.spec.actions.get(action);
            let file = match ours.or(self.plan.added.get(action)) {
                // That is a conflict, which gives the cause.
                Some(_) if is_skipped && old.plain.operation(action).is_some() => continue,
                Some(file) => file,
                None if is_skipped => SERVICE_FILE,
                None => continue,
            };
            self.plan.notes.push(Note {
                address: Address::root(file),
                subject: "from the import".to_owned(),
                text: loss.clone(),
            });
        }
    }
}
