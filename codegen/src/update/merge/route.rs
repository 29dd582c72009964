//! An operation's path and the parameters in it are only right together, so they change as one.

use super::Merge;
use crate::edit::json_spec::{Address, Step};
use crate::update::proposal::Proposal;

impl Merge<'_> {
    /// Among the proposals from `first` on, joins those that depend on a new `path` or `ignoreBody`
    /// to that proposal. Tried apart, each would be an error.
    pub(super) fn join_route_proposals(&mut self, action: &str, file: &Address, first: usize) {
        let vendor = self.vendor;
        let is_in_path = |name: &str| {
            [&vendor.old.plain, &vendor.new.plain].iter().any(|spec| {
                let request = spec.body(action, "request");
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
        let proposals = &mut self.plan.proposals;
        let is_leader = |proposal: &Proposal| proposal.difference.address == *key;
        let Some(index) = proposals[first..].iter().position(is_leader) else {
            return;
        };
        let mut leader = proposals.remove(first + index);
        for proposal in proposals.extract_if(first.., |it| depends(&it.difference.place.steps)) {
            leader.edits.extend(proposal.edits);
        }
        proposals.push(leader);
    }
}
