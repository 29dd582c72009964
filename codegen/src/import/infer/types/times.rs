//! Strings that hold a time.

use acs_runtime::internal::is_time_with_or_without_seconds;

use crate::import::draft::Schema;
use crate::import::spelling::contains_any;

const FORMS: &[&str] = &["yyyy-mm-ddthh:mm:ssz", "yyyy-mm-ddthh:mmz"];
/// Prose with one of these allows a form that a `Timestamp` would refuse.
const OTHER_FORMS: &[&str] = &["unix", "epoch", "yyyy-mm-dd hh"];

/// The example decides or, where there is none, a format in the description.
pub(super) fn is_time(schema: &Schema) -> bool {
    let prose = schema.prose().replace(['*', '`'], "").to_lowercase();
    let is_shown = match schema.hints.example.as_deref() {
        Some(example) => is_time_with_or_without_seconds(example),
        None => contains_any(&prose, FORMS),
    };
    schema.is_plain_text() && is_shown && !contains_any(&prose, OTHER_FORMS)
}

/// Prose and examples often disagree on the seconds, so no inferred time insists on them.
pub(super) fn mark(schema: &mut Schema) {
    schema.format = Some("date-time".to_owned());
    schema.seconds_are_optional = true;
    schema.default = None;
}
