//! `readOnly` against the RAM row's level and the verb. Only a person can tell which is wrong.

use super::finding::Finding;
use super::subject::Subject;
use crate::edit::json_spec::Address;
use crate::model::{AccessLevel, Lint, Method, Operation};
use crate::verb::{Verb, suits_a_read};

pub(super) fn check(subject: &Subject) -> Vec<Finding> {
    let operations = subject.operations();
    let findings = operations.filter_map(|(operation, root)| judge(operation, &root));
    findings.collect()
}

fn judge(operation: &Operation, root: &Address) -> Option<Finding> {
    let action = &operation.action;
    let verb = Verb::of(action);
    let level = (operation.authorization.as_ref()).and_then(|row| row.access_level);
    let read_level = level.filter(|level| *level != AccessLevel::Write);
    let sign_of_a_write = if verb == Verb::Writes {
        Some("its verb is that of a write".to_owned())
    } else if level == Some(AccessLevel::Write) {
        Some("its `accessLevel` is `write`".to_owned())
    } else {
        matches!(
            operation.method,
            Method::Put | Method::Patch | Method::Delete
        )
        .then(|| format!("its method is `{}`", operation.method.name()))
    };
    match (operation.is_read, sign_of_a_write, read_level) {
        (true, Some(sign), _) => Some(Finding::new(
            Lint::READ_ONLY_WRITE,
            root.join("readOnly"),
            format!("`{action}` is `readOnly`, but {sign}"),
            "remove `readOnly` if the operation changes anything",
        )),
        (false, _, Some(level)) if verb == Verb::Writes => Some(Finding::new(
            Lint::WRITE_WITH_READ_LEVEL,
            root.join("authorization").join("accessLevel"),
            format!(
                "`{action}` has a write's verb, but the level `{}`",
                level.name()
            ),
            "make it `write` if the operation changes anything",
        )),
        (false, None, _) if verb == Verb::Reads || read_level.is_some() && suits_a_read(action) => {
            Some(Finding::new(
                Lint::UNMARKED_READ,
                root.join("action"),
                format!("`{action}` looks like a read, but is not `readOnly`"),
                "add `\"readOnly\": true` if the operation changes nothing",
            ))
        }
        _ => None,
    }
}
