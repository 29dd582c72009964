//! `readOnly` against the RAM row's level.

use super::finding::Finding;
use super::subject::Subject;
use crate::model::{AccessLevel, Lint};

pub(super) fn check(subject: &Subject) -> Vec<Finding> {
    let mut findings = Vec::new();
    for (operation, root) in subject.operations() {
        let level = operation
            .authorization
            .as_ref()
            .and_then(|row| row.access_level);
        if operation.is_read && level == Some(AccessLevel::Write) {
            findings.push(Finding::new(
                Lint::READ_ONLY_WRITE,
                root.join("readOnly"),
                format!(
                    "`{}` is `readOnly`, but its `accessLevel` is `write`",
                    operation.action
                ),
                "remove `readOnly` if the operation changes anything",
            ));
        }
    }
    findings
}
