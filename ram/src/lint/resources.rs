//! Whether a statement's actions and resources go together.

use std::collections::{BTreeMap, BTreeSet};

use acs_runtime::Authorization;

use super::{Finding, Linter, form};
use crate::document::Statement;
use crate::pattern::{Pattern, Subject};

impl Linter<'_> {
    pub(super) fn unmatched(&self, statement: &Statement) -> Vec<Finding> {
        let line = statement.line;
        let written = &statement.resources.patterns;
        // For each ARN of the table, the written resources that can match it.
        let mut matching = BTreeMap::<&str, Vec<&str>>::new();
        let mut of_actions = Vec::new();
        let mut knows_every_action = true;
        for action in &statement.actions.patterns {
            let arns: Vec<_> = self.rows_of(action).iter().flat_map(arns_of).collect();
            for &arn in &arns {
                matching
                    .entry(arn)
                    .or_insert_with(|| self.matching(arn, written));
            }
            match arns.first() {
                None => knows_every_action = false,
                Some(expected) if arns.iter().all(|arn| matching[arn].is_empty()) => {
                    of_actions.push(Finding::UnmatchedAction {
                        line,
                        action: action.as_str().to_owned(),
                        expected,
                    });
                }
                Some(_) => {}
            }
        }
        let example = matching.keys().find(|arn| **arn != "*");
        let expected = example.map_or("*", |arn| *arn);
        let used: BTreeSet<&str> = matching.values().flatten().copied().collect();
        if !knows_every_action {
            return of_actions;
        }
        let unused = written.iter().filter(|it| !used.contains(it.as_str()));
        let unused = unused.filter(|it| form::of_resource(it, line).is_none());
        let of_resources = unused.map(|resource| Finding::UnmatchedResource {
            line,
            resource: resource.as_str().to_owned(),
            expected,
        });
        // If no resource is of use, to blame each action too would say the same again.
        if used.is_empty() {
            of_actions.clear();
        }
        of_resources.chain(of_actions).collect()
    }

    fn matching<'w>(&self, arn: &'static str, written: &'w [Pattern]) -> Vec<&'w str> {
        let template = self.table.template(arn);
        let can_match = |resource: &&Pattern| match arn {
            "*" => self.may_mean_everything(resource),
            _ => template.overlaps(resource),
        };
        written
            .iter()
            .filter(can_match)
            .map(Pattern::as_str)
            .collect()
    }

    /// For an action that is granted only on `*`. RAM may take `acs:demo:*:*:*` for that too.
    fn may_mean_everything(&self, resource: &Pattern) -> bool {
        let widest = resource.widest();
        let path = widest.text.splitn(5, ':').nth(4);
        let is_of = |service| resource.matches(&Subject::new(&format!("acs:{service}:*:*:*")));
        path.is_none_or(|path| path.starts_with('*'))
            && self
                .table
                .services
                .iter()
                .any(|service| is_of(service).is_possible())
    }
}

fn arns_of(row: &Authorization) -> Vec<&'static str> {
    match row.resources {
        [] => vec!["*"],
        resources => resources.iter().map(|resource| resource.arn).collect(),
    }
}
