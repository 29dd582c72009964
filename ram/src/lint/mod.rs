//! Finds mistakes in a policy by holding it against a product's authorization table.

mod finding;
mod resources;
mod spelling;

use std::collections::BTreeSet;

use acs_runtime::{Authorization, OperationInfo, PolicyLimit};

pub use finding::Finding;

use crate::Document;
use crate::document::Statement;
use crate::pattern::{Pattern, Subject};
use crate::table::Table;

/// About five times what RAM stores. Of a larger document, only the size is reported.
const MAX_SIZE: usize = 32_768;

/// What looks wrong in `document`, if it is to be stored under `limit`. `operations` is the
/// `OPERATIONS` of a generated crate, or those of several joined.
///
/// Actions of other products are passed by, and so are the resources of an operation that has no
/// row. A table can lack actions that exist, so a finding speaks only of what the table has.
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

struct Linter<'a> {
    table: Table<'a>,
    /// Every action that the table names.
    known: BTreeSet<String>,
}

impl<'a> Linter<'a> {
    fn new(operations: &'a [OperationInfo]) -> Self {
        let table = Table::new(operations);
        let own = operations.iter().flat_map(|info| table.actions_of(info));
        let associated = table.rows().flat_map(|row| row.associated_operations);
        let known = own.chain(associated.map(|it| it.to_string())).collect();
        Self { table, known }
    }

    fn check(&self, statement: &Statement) -> Vec<Finding> {
        let line = statement.line;
        let (actions, resources) = (&statement.actions, &statement.resources);
        if actions.patterns.is_empty() || resources.patterns.is_empty() {
            return vec![Finding::EmptyList { line }];
        }
        let patterns = actions.patterns.iter();
        let mut findings: Vec<_> = patterns.filter_map(|it| self.unknown(it, line)).collect();
        if !actions.negated && !resources.negated {
            findings.extend(self.unmatched(statement));
        }
        findings
    }

    fn unknown(&self, pattern: &Pattern, line: usize) -> Option<Finding> {
        if self.known.iter().any(|action| may_match(pattern, action)) {
            return None;
        }
        let action = pattern.as_str();
        let suggestion = if self.is_of_product(pattern) {
            spelling::nearest(action, &self.known)
        } else {
            Some(spelling::with_right_service(action, &self.known)?)
        };
        Some(Finding::UnknownAction {
            line,
            action: action.to_owned(),
            suggestion,
        })
    }

    /// Whether the pattern can match only actions of a service that the table describes.
    fn is_of_product(&self, pattern: &Pattern) -> bool {
        pattern.as_str().split_once(':').is_some_and(|(code, _)| {
            let mut services = self.table.services.iter();
            services.any(|service| service.eq_ignore_ascii_case(code))
        })
    }

    /// The rows of the pattern's actions. None, if it may mean those of another product.
    fn rows_of(&self, pattern: &Pattern) -> Vec<Authorization> {
        if !self.is_of_product(pattern) {
            return Vec::new();
        }
        let rows = self.table.rows();
        rows.filter(|row| may_match(pattern, row.action)).collect()
    }
}

fn may_match(pattern: &Pattern, action: &str) -> bool {
    pattern.matches(&Subject::new(action)).is_possible()
}
