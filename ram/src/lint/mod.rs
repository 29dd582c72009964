//! Finds mistakes in a policy: in its form, and against a product's authorization table.

mod finding;
mod form;
mod resources;
mod spelling;

use std::collections::BTreeSet;

use acs_runtime::{Authorization, OperationInfo, PolicyLimit};

pub use finding::Finding;

use crate::Document;
use crate::document::Statement;
use crate::pattern::{Pattern, Subject};
use crate::table::Table;

/// About five times what RAM stores.
const MAX_SIZE: usize = 32_768;

/// What looks wrong in `document`, if it is to be stored under `limit`. `operations` is the
/// `OPERATIONS` of a generated crate, or those of several joined.
///
/// Of [other products](unchecked_products) only the form is checked, as for the resources of an
/// operation that has no row. A table can lack actions that exist, so a finding speaks only of what the table has.
///
/// Of a document past a size of 32,768, only the size is reported. A resource of over 512 bytes is
/// not held against the table, and ids are taken to hold what [`survey`](crate::survey) assumes.
pub fn lint(document: &Document, operations: &[OperationInfo], limit: PolicyLimit) -> Vec<Finding> {
    let size = limit.size_of(&document.to_string());
    if size > MAX_SIZE {
        return vec![Finding::TooLarge { size, limit }];
    }
    let linter = Linter::new(operations);
    let statements = document.statements.iter();
    let mut findings: Vec<_> = statements.flat_map(|it| linter.check(it)).collect();
    if document.statements.is_empty() {
        findings.push(Finding::NoStatement);
    }
    if size > limit.characters() {
        findings.push(Finding::TooLarge { size, limit });
    }
    findings
}

/// The products whose actions `document` names and [`lint`] cannot look up in `operations`, by their
/// codes in lower case and in order. A code keeps its wildcards: that of `*:Get*` is `*`.
pub fn unchecked_products(document: &Document, operations: &[OperationInfo]) -> Vec<String> {
    let table = Table::new(operations);
    let statements = document.statements.iter();
    let actions = statements.flat_map(|statement| &statement.actions.patterns);
    let unchecked = actions
        .filter(|action| !is_of_product(action, &table) && !action.matches_everything())
        .filter(|action| form::is_action(action));
    let code = |action: &Pattern| {
        let parts = action.widest().text.split_once(':');
        parts.map_or("*", |(code, _)| code).to_ascii_lowercase()
    };
    BTreeSet::from_iter(unchecked.map(code))
        .into_iter()
        .collect()
}

struct Linter<'a> {
    table: Table<'a>,
    /// Every action that the table names.
    known: BTreeSet<String>,
    /// The first words of those, such as `demo:List*`.
    openings: BTreeSet<String>,
}

impl<'a> Linter<'a> {
    fn new(operations: &'a [OperationInfo]) -> Self {
        let table = Table::new(operations);
        let own = operations.iter().flat_map(|info| table.actions_of(info));
        let associated = table.rows().flat_map(|row| row.associated_operations);
        let known = own.chain(associated.map(|it| it.to_string())).collect();
        let openings = spelling::openings(&known);
        Self {
            table,
            known,
            openings,
        }
    }

    fn check(&self, statement: &Statement) -> Vec<Finding> {
        let line = statement.line;
        let (actions, resources) = (&statement.actions, &statement.resources);
        let conditions = statement.conditions.iter();
        let mut findings = Vec::new();
        let lacks_patterns = actions.patterns.is_empty() || resources.patterns.is_empty();
        if lacks_patterns || conditions.clone().any(|it| it.values.is_empty()) {
            findings.push(Finding::EmptyList { line });
        }
        findings.extend(
            actions
                .patterns
                .iter()
                .filter_map(|it| self.check_action(it, line)),
        );
        findings.extend(
            resources
                .patterns
                .iter()
                .filter_map(|it| form::of_resource(it, line)),
        );
        if !lacks_patterns && !actions.negated && !resources.negated {
            findings.extend(self.unmatched(statement));
        }
        findings.extend(conditions.flat_map(|it| form::of_condition(it, line)));
        findings
    }

    /// One finding at most, and the one that helps more.
    fn check_action(&self, action: &Pattern, line: usize) -> Option<Finding> {
        match (self.unknown(action, line), form::of_action(action, line)) {
            (
                Some(Finding::UnknownAction {
                    suggestion: None, ..
                }),
                stray @ Some(Finding::StrayCharacter { .. }),
            ) => stray,
            (unknown, of_form) => unknown.or(of_form),
        }
    }

    fn unknown(&self, pattern: &Pattern, line: usize) -> Option<Finding> {
        if self.known.iter().any(|action| may_match(pattern, action)) {
            return None;
        }
        let action = pattern.as_str();
        let suggestion = if !is_of_product(pattern, &self.table) {
            Some(spelling::with_right_service(action, &self.known)?)
        } else if action.ends_with('*') {
            spelling::nearest(action, &self.openings)
        } else {
            spelling::nearest(action, &self.known)
        };
        Some(Finding::UnknownAction {
            line,
            action: action.to_owned(),
            suggestion,
        })
    }

    /// The rows of the pattern's actions. None, if it may mean those of another product.
    fn rows_of(&self, pattern: &Pattern) -> Vec<Authorization> {
        if !is_of_product(pattern, &self.table) {
            return Vec::new();
        }
        let rows = self.table.rows();
        rows.filter(|row| may_match(pattern, row.action)).collect()
    }
}

/// Whether the pattern can match only actions of a service that the table describes.
fn is_of_product(pattern: &Pattern, table: &Table<'_>) -> bool {
    pattern.as_str().split_once(':').is_some_and(|(code, _)| {
        let mut services = table.services.iter();
        services.any(|service| service.eq_ignore_ascii_case(code))
    })
}

fn may_match(pattern: &Pattern, action: &str) -> bool {
    pattern.matches(&Subject::new(action)).is_possible()
}
