//! Which resources of which statements bear on an operation.

use std::collections::HashMap;

use super::Place;
use crate::document::{Effect, Statement};
use crate::pattern::{Pattern, Purpose, Subject};
use crate::table::Template;
use crate::truth::Truth;
use crate::{Context, Document, StatementId};

/// The most bytes of resources that are looked into, in all the policies together.
const MAX_BYTES: usize = 65_536;

/// The most resources, however short.
const MAX_RESOURCES: usize = 4096;

pub(super) struct Places<'a> {
    policies: &'a [Document],
    context: &'a Context,
    /// Whether there are too many resources to look into. Each statement then counts as a whole.
    pub are_too_many: bool,
    /// Whether a template and a pattern overlap. Most operations share their templates.
    overlaps: HashMap<(&'static str, &'a str), bool>,
}

impl<'a> Places<'a> {
    pub fn new(policies: &'a [Document], context: &'a Context) -> Self {
        let statements = policies.iter().flat_map(|policy| &policy.statements);
        let lists = statements
            .clone()
            .map(|it| it.resources.patterns.len().max(1));
        let patterns = statements.flat_map(|statement| &statement.resources.patterns);
        let bytes: usize = patterns.map(|it| it.as_str().len()).sum();
        Self {
            policies,
            context,
            are_too_many: bytes > MAX_BYTES || lists.sum::<usize>() > MAX_RESOURCES,
            overlaps: HashMap::new(),
        }
    }

    /// The resources of the statements with that effect which may apply to a call.
    pub fn of(&mut self, effect: Effect, actions: &[String], call: &[Template]) -> Vec<Place> {
        let actions: Vec<_> = actions.iter().map(|action| Subject::new(action)).collect();
        let context = self.context.for_one_of(call.len());
        let mut places = Vec::new();
        for (policy, document) in self.policies.iter().enumerate() {
            for (index, statement) in document.statements.iter().enumerate() {
                if statement.effect != effect {
                    continue;
                }
                let applies = Truth::any(actions.iter().map(|it| statement.on_action(it)))
                    .and_then(|| statement.on_context(&context));
                if !applies.is_possible() {
                    continue;
                }
                let resources = self.overlapping(statement, call).into_iter();
                places.extend(resources.map(|resource| Place {
                    resource,
                    is_negated: statement.resources.negated,
                    is_conditional: !applies.is_sure(),
                    statement: StatementId::new(policy, index, statement),
                }));
            }
        }
        places
    }

    fn overlapping(&mut self, statement: &'a Statement, call: &[Template]) -> Vec<String> {
        let patterns = &statement.resources.patterns;
        if self.are_too_many {
            return vec![String::new()];
        }
        if statement.may_be_on_any_resource() {
            return vec![Vec::from_iter(patterns.iter().map(Pattern::as_str)).join(", ")];
        }
        let overlaps = |pattern: &&'a Pattern| {
            call.iter().any(|template| {
                let known = self.overlaps.entry((template.arn, pattern.as_str()));
                *known.or_insert_with(|| template.overlaps(pattern))
            })
        };
        let overlapping = patterns.iter().filter(overlaps);
        overlapping.map(|it| it.as_str().to_owned()).collect()
    }
}

impl Place {
    /// All that it may match.
    pub(super) fn widest(&self) -> Pattern {
        let is_undocumented = self.is_negated || self.resource.is_empty();
        Pattern::new(
            Purpose::Resource,
            if is_undocumented { "*" } else { &self.resource },
        )
    }
}
