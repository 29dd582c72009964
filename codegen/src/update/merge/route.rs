//! An operation's path and the parameters in it are only right together, so they change as one.

use super::Merge;
use crate::update::change::Change;
use crate::update::tree::{Address, Step};

impl Merge<'_> {
    /// Among the changes from `first` on, joins those that depend on a new `path` or `ignoreBody`
    /// to that change. Tried apart, each would be an error.
    pub(super) fn join_route_changes(&mut self, action: &str, file: &Address, first: usize) {
        let vendor = self.vendor;
        let is_in_path = |name: &str| {
            [&vendor.old.plain, &vendor.new.plain].iter().any(|tree| {
                let request = tree.body(action, "request");
                let parameter = request.child(&Step::Field(name.to_owned()));
                parameter.get("x-in").is_some_and(|place| place == "path")
            })
        };
        self.join(&file.join("path"), first, |steps| {
            matches!(steps, [Step::Field(side), Step::Field(name)] if side == "request" && is_in_path(name))
        });
        self.join(
            &file.join("ignoreBody"),
            first,
            |steps| matches!(steps, [Step::Field(side), ..] if side == "response"),
        );
    }

    fn join(&mut self, key: &Address, first: usize, depends: impl Fn(&[Step]) -> bool) {
        let changes = &mut self.plan.changes;
        let is_leader = |change: &Change| change.difference.address == *key;
        let Some(index) = changes[first..].iter().position(is_leader) else {
            return;
        };
        let mut leader = changes.remove(first + index);
        for change in changes.extract_if(first.., |it| depends(&it.difference.place.steps)) {
            leader.edits.extend(change.edits);
        }
        changes.push(leader);
    }
}
