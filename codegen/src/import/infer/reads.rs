//! Whether an operation only reads, and so may be sent twice.

use crate::import::draft::{Dialect, DraftOperation};
use crate::import::spelling::has_verb;
use crate::model::Method;

const READ_VERBS: &[&str] = &["describe", "get", "list", "query"];
/// These may also start some work, so they need both a GET and the vendor's word.
const WEAKER_VERBS: &[&str] = &["check", "count", "search", "validate"];

/// The vendor calls many writes `read`, and some GETs start or stop a job, so the action must agree.
pub(super) fn is_read(operation: &DraftOperation) -> bool {
    let DraftOperation { action, hints, .. } = operation;
    match (hints.dialect, operation.method) {
        (Dialect::Rest, Method::Get | Method::Head) => {
            has_verb(action, READ_VERBS) || hints.is_called_a_read && has_verb(action, WEAKER_VERBS)
        }
        (_, Method::Put | Method::Patch | Method::Delete) => false,
        _ => hints.is_called_a_read && has_verb(action, READ_VERBS),
    }
}
