//! Whether an operation only reads, and so may be sent twice.
//!
//! The vendor calls many writes reads, and some GETs start or stop a job, so the verb must agree.

use crate::import::draft::{Dialect, DraftOperation};
use crate::import::report::Losses;
use crate::model::{AccessLevel, Method};
use crate::verb::{Verb, suits_a_read};

pub(super) fn is_read(operation: &DraftOperation) -> bool {
    let DraftOperation { action, hints, .. } = operation;
    let is_rest_get = match operation.method {
        Method::Put | Method::Patch | Method::Delete => return false,
        method => hints.dialect == Dialect::Rest && matches!(method, Method::Get | Method::Head),
    };
    match Verb::of(action) {
        Verb::Reads => hints.is_tagged_a_read || hints.is_called_a_read || is_rest_get,
        Verb::Unclear => {
            suits_a_read(action)
                && (hints.is_tagged_a_read || hints.is_called_a_read && is_rest_get)
        }
        Verb::Writes => false,
    }
}

/// A policy that is meant to allow only reads must not allow a write.
pub(super) fn correct_level(operation: &mut DraftOperation, losses: &mut Losses) {
    if let Some(row) = &mut operation.authorization
        && matches!(
            row.access_level,
            Some(AccessLevel::Read | AccessLevel::List)
        )
        && Verb::of(&operation.action) == Verb::Writes
    {
        row.access_level = Some(AccessLevel::Write);
        let change = "corrected `accessLevel` to `write`: the RAM row calls it a read, \
                      but its verb writes";
        losses.detail(&operation.action, change);
    }
}
