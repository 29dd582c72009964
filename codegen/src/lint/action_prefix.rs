//! A RAM action whose prefix is nearly the product's.

use std::collections::BTreeMap;

use super::finding::Finding;
use super::subject::Subject;
use crate::model::{Lint, Operation};

/// A product's prefix often differs from its code. This many rows that all agree are no slip.
const ESTABLISHED: usize = 3;
/// From this length on, a prefix that is two edits away is still near.
const LONG: usize = 6;
const MAX_COMPARED_BYTES: usize = 64;

pub(super) fn check(subject: &Subject) -> Vec<Finding> {
    let mut counts = BTreeMap::<_, usize>::new();
    for prefix in subject.model.operations.iter().filter_map(prefix) {
        *counts.entry(prefix).or_default() += 1;
    }
    let product = subject.model.service.product.to_lowercase();
    let (commonest, most) = match counts.iter().max_by_key(|(_, count)| **count) {
        Some((prefix, count)) => (prefix, *count),
        None => return Vec::new(),
    };
    let is_established = most >= ESTABLISHED && !counts.contains_key(&product);
    let mut findings = Vec::new();
    for (operation, root) in subject.operations() {
        let Some(prefix) = prefix(operation).filter(|prefix| *prefix != product) else {
            continue;
        };
        let meant = if counts[&prefix] < most && is_near(&prefix, commonest) {
            commonest
        } else if is_near(&prefix, &product) && !(is_established && prefix == *commonest) {
            &product
        } else {
            continue;
        };
        findings.push(Finding::new(
            Lint::ACTION_PREFIX,
            root.join("authorization").join("action"),
            format!("the prefix `{prefix}` is nearly this product's"),
            format!("did you mean `{meant}`?"),
        ));
    }
    findings
}

/// In lower case, since RAM ignores case.
fn prefix(operation: &Operation) -> Option<String> {
    let (prefix, _) = operation.authorization.as_ref()?.action.split_once(':')?;
    Some(prefix.to_lowercase())
}

fn is_near(prefix: &str, other: &str) -> bool {
    let max_distance = if other.len() >= LONG { 2 } else { 1 };
    prefix.len().max(other.len()) <= MAX_COMPARED_BYTES
        && strsim::osa_distance(prefix, other) <= max_distance
}
