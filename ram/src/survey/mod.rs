//! What policies allow of a whole product.

mod allowance;
mod places;
mod search;

use std::collections::{BTreeSet, HashSet};

use acs_runtime::internal::kinds_of_call;
use acs_runtime::{Authorization, OperationInfo, Policy, Resource};

pub use allowance::{Allowance, Place, Reach};

use crate::budget::OutOfBudget;
use crate::document::Effect;
use crate::table::{Ids, Table, Template};
use crate::{Access, Context, Decision, Document, Doubt, Verdict, evaluate};
use places::Places;
use search::CallSearch;

/// Each of the `operations` that `policies` allow or may allow, in their order. `operations` is the
/// `OPERATIONS` of a generated crate.
///
/// An operation is left out only if the policies allow no call of it. One that has no row in the
/// table is looked for under its own name, and is never more than [`Reach::CannotTell`].
///
/// That is also the answer past 100,000 steps for one operation, 512 bytes in one resource, or
/// 4,096 resources or 64 KiB of them in all.
///
/// The table does not say what a value can hold, so a placeholder such as `{#UserId}` is taken to
/// hold no `/`, and a last one such as `{#ObjectName}` to be a path. Where a row has a resource for
/// each value of a parameter, such as `User` and `Group`, a call is taken to have one of those.
pub fn survey(
    policies: &[Document],
    operations: &[OperationInfo],
    context: &Context,
) -> Vec<Allowance> {
    let mut survey = Survey {
        policies,
        allows: policies.iter().map(without_denies).collect(),
        table: Table::new(operations),
        context,
        places: Places::new(policies, context),
        settled: Vec::new(),
    };
    operations.iter().filter_map(|it| survey.of(it)).collect()
}

/// The part of the [`survey`] that a program can do without: the operations whose action is not in
/// `needed`.
///
/// An operation that is needed is not listed, even if it is given on more resources than needed.
pub fn surplus(
    needed: &Policy,
    given: &[Document],
    operations: &[OperationInfo],
    context: &Context,
) -> Vec<Allowance> {
    let actions: BTreeSet<_> = needed.grants().map(|(action, _)| action).collect();
    let is_needed = |row: Authorization| actions.contains(row.action);
    let mut allowed = survey(given, operations, context);
    allowed.retain(|it| !it.operation.authorization.is_some_and(is_needed));
    allowed
}

struct Survey<'a> {
    policies: &'a [Document],
    /// The policies without their `Deny` statements.
    allows: Vec<Document>,
    table: Table<'a>,
    context: &'a Context,
    places: Places<'a>,
    /// Each case that was searched, with its outcome. Most operations repeat an earlier one.
    settled: Vec<(Case, Outcome)>,
}

/// All that decides how far an operation's own action is allowed.
#[derive(PartialEq)]
struct Case {
    resources: &'static [Resource],
    allowed_on: Vec<Place>,
    denied_on: Vec<Place>,
}

/// `None` if no call is allowed.
type Outcome = Option<(Reach, Vec<Doubt>)>;

impl Survey<'_> {
    fn of(&mut self, operation: &OperationInfo) -> Option<Allowance> {
        let resources = operation.authorization.map_or(&[][..], |row| row.resources);
        let templates = self.templates(resources);
        let mut actions = self.table.actions_of(operation);
        if actions.is_empty() {
            // A table without any row does not even say what its service is called.
            actions.push(format!("*:{}", operation.action));
        }
        let allowed_on = self.places.of(Effect::Allow, &actions, &templates);
        if allowed_on.is_empty() {
            return None;
        }
        let mut allowance = Allowance {
            operation: *operation,
            reach: Reach::CannotTell,
            allowed_on: Vec::new(),
            denied_on: Vec::new(),
            doubts: Vec::new(),
            lacking: Vec::new(),
        };
        if self.places.are_too_many {
            return Some(allowance);
        }
        allowance.allowed_on = allowed_on;
        allowance.denied_on = self.places.of(Effect::Deny, &actions, &templates);
        let Some(row) = operation.authorization else {
            let is_denied = |action: &String| {
                self.on_everything(action, self.context).verdict() == Verdict::Denied
            };
            return (!actions.iter().all(is_denied)).then_some(allowance);
        };
        let case = Case {
            resources,
            allowed_on: allowance.allowed_on.clone(),
            denied_on: allowance.denied_on.clone(),
        };
        (allowance.reach, allowance.doubts) = self.settle(&row, case)?;
        for action in row.associated_operations {
            let decision = self.on_everything(action, &self.context.for_associated(action));
            let reach = match decision.verdict() {
                Verdict::Allowed => continue,
                Verdict::Conditional => Reach::Conditional,
                Verdict::Denied | Verdict::NotAllowed => Reach::Incomplete,
            };
            allowance.reach = allowance.reach.max(reach);
            allowance.lacking.push(action);
            allowance.doubts.extend_from_slice(decision.doubts());
        }
        if !allowance.lacking.is_empty() {
            let mut seen = HashSet::new();
            allowance.doubts.retain(|doubt| seen.insert(doubt.clone()));
        }
        Some(allowance)
    }

    fn settle(&mut self, row: &Authorization, case: Case) -> Outcome {
        if let Some((_, outcome)) = self.settled.iter().find(|(other, _)| *other == case) {
            return outcome.clone();
        }
        let outcome = if case.denied_on.is_empty() && self.allows_every_call(row) {
            Some((Reach::Everything, Vec::new()))
        } else {
            self.search(row, &case)
        };
        self.settled.push((case, outcome.clone()));
        outcome
    }

    /// If no `Deny` applies.
    fn allows_every_call(&self, row: &Authorization) -> bool {
        let templates = self.templates(row.resources);
        let arns = templates.iter().map(|it| it.family(&Ids::new()));
        let decision = evaluate(&self.allows, &Access::new(row.action, arns), self.context);
        decision.verdict() == Verdict::Allowed
    }

    fn search(&self, row: &Authorization, case: &Case) -> Outcome {
        let cannot_tell = Some((Reach::CannotTell, Vec::new()));
        let Some(mut kinds) = kinds_of_call(row) else {
            return cannot_tell;
        };
        if kinds.is_empty() {
            kinds.push(row.resources.iter().collect());
        }
        let patterns: Vec<_> = case.allowed_on.iter().map(Place::widest).collect();
        let mut search = CallSearch::new(self.policies, self.context, row.action, &patterns);
        for kind in kinds {
            match search.allows_some(&self.templates(kind)) {
                Ok(true) => return Some((Reach::SomeResources, Vec::new())),
                Ok(false) => {}
                Err(OutOfBudget) => return cannot_tell,
            }
        }
        Some((Reach::Conditional, search.doubts?))
    }

    fn on_everything(&self, action: &str, context: &Context) -> Decision {
        evaluate(self.policies, &Access::new(action, ["*"]), context)
    }

    fn templates(&self, resources: impl IntoIterator<Item = &'static Resource>) -> Vec<Template> {
        let mut arns: Vec<_> = resources.into_iter().map(|it| it.arn).collect();
        if arns.is_empty() {
            arns.push("*");
        }
        arns.iter().map(|arn| self.table.template(arn)).collect()
    }
}

fn without_denies(document: &Document) -> Document {
    let mut document = document.clone();
    document.statements.retain(|it| it.effect == Effect::Allow);
    document
}
