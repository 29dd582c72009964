//! When two JSON values count as the same.

use serde_json::Value;

use crate::edit::json_spec::{keys, target};

/// Whether `ours` is none of the values that the ways of importing the older file give.
pub(super) fn is_edited<'a>(
    ours: Option<&Value>,
    imported: impl IntoIterator<Item = Option<&'a Value>>,
) -> bool {
    !imported.into_iter().any(|theirs| is_alike(ours, theirs))
}

/// Equal, but for the spelling of numbers and paths, the spacing of prose, and what only later
/// releases import.
pub(super) fn is_alike(ours: Option<&Value>, theirs: Option<&Value>) -> bool {
    let (Some(Value::Object(our_members)), Some(Value::Object(their_members))) = (ours, theirs)
    else {
        return same(ours, theirs);
    };
    let only_theirs = keys(theirs).filter(|key| !our_members.contains_key(*key));
    keys(ours).chain(only_theirs).all(|key| {
        let (ours, theirs) = (our_members.get(key), their_members.get(key));
        let file = |it: Option<&Value>| it?.as_str().map(target);
        match (key, ours) {
            ("description", Some(Value::String(_))) => words(ours) == words(theirs),
            ("$ref", Some(Value::String(_))) => file(ours) == file(theirs),
            // Who takes out prose or a name has no work to lose.
            ("description" | "x-rust-name", None) => theirs.is_some_and(Value::is_string),
            _ => is_as_released(key, ours, theirs) || is_alike(ours, theirs),
        }
    })
}

/// Released imports have no examples, fewer reads and less paging, and keep the vendor's level for
/// a write.
fn is_as_released(key: &str, ours: Option<&Value>, theirs: Option<&Value>) -> bool {
    match (key, ours, theirs) {
        ("examples", None, Some(Value::Array(_))) | ("readOnly", None, Some(Value::Bool(_))) => {
            true
        }
        ("pagination", None, Some(paging)) => {
            paging["token"].is_string() || paging["number"].is_object()
        }
        ("accessLevel", Some(Value::String(_)), Some(level)) => level == "write",
        _ => false,
    }
}

/// Prose without its spacing, in which importers of different releases differ.
pub(super) fn words(text: Option<&Value>) -> Option<Vec<&str>> {
    Some(text?.as_str()?.split_whitespace().collect())
}

/// JSON Schema counts `1.0` and `1` as one number.
pub(super) fn same(left: Option<&Value>, right: Option<&Value>) -> bool {
    match (left, right) {
        (Some(Value::Number(left)), Some(Value::Number(right)))
            if left.is_f64() != right.is_f64() =>
        {
            left.as_f64() == right.as_f64()
        }
        _ => left == right,
    }
}

/// `schema` without its prose, its examples and its Rust names.
pub(super) fn bare(schema: &Value) -> Value {
    let Value::Object(members) = schema else {
        return schema.clone();
    };
    // A field may be called `description` too, and then it is an object.
    let counts = |(key, value): &(&String, &Value)| match key.as_str() {
        "description" | "x-rust-name" => !value.is_string(),
        "examples" => !value.is_array(),
        key => key != "x-variants",
    };
    let members = members.iter().filter(counts);
    members.map(|(key, it)| (key.clone(), bare(it))).collect()
}
