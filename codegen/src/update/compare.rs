//! When two JSON values count as the same.

use serde_json::Value;

use crate::edit::json_spec::keys;

/// Whether `ours` is none of the values that the ways of importing the older file give.
pub(super) fn is_edited<'a>(
    ours: Option<&Value>,
    imported: impl IntoIterator<Item = Option<&'a Value>>,
) -> bool {
    !imported.into_iter().any(|theirs| is_alike(ours, theirs))
}

/// Equal, but for the spelling of numbers and the spacing of prose.
pub(super) fn is_alike(left: Option<&Value>, right: Option<&Value>) -> bool {
    let (Some(Value::Object(left_members)), Some(Value::Object(right_members))) = (left, right)
    else {
        return same(left, right);
    };
    left_members.len() == right_members.len()
        && keys(left).all(|key| {
            let (left, right) = (left_members.get(key), right_members.get(key));
            match words(left) {
                Some(prose) if key == "description" => Some(prose) == words(right),
                _ => is_alike(left, right),
            }
        })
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

/// `schema` without its prose and its Rust names.
pub(super) fn bare(schema: &Value) -> Value {
    let Value::Object(members) = schema else {
        return schema.clone();
    };
    // A field may be called `description` too, and then it is an object.
    let counts = |(key, value): &(&String, &Value)| match key.as_str() {
        "description" | "x-rust-name" => !value.is_string(),
        key => key != "x-variants",
    };
    let members = members.iter().filter(counts);
    members.map(|(key, it)| (key.clone(), bare(it))).collect()
}
