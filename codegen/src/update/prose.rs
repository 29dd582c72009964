//! Specs that keep their own descriptions, and so take none of the vendor's.

use std::collections::HashSet;

use serde_json::Value;

use super::compare::words;
use crate::edit::json_spec::{BODIES, JsonSpec};

/// What `ownDescriptions` says. Without it, whether most descriptions are in none of the imports,
/// of which `old` is the plain one of the older file.
pub(super) fn is_own(spec: &JsonSpec, old: &JsonSpec, others: &[&JsonSpec]) -> bool {
    if let Some(stated) = spec.service()["ownDescriptions"].as_bool() {
        return stated;
    }
    let ours = Vec::from_iter(spec.files.values().flat_map(descriptions));
    if ours.is_empty() {
        let followed = spec.actions.keys().filter_map(|it| old.operation(it));
        return followed.flat_map(descriptions).next().is_some();
    }
    let files = others.iter().chain([&old]).flat_map(|it| it.files.values());
    let theirs: HashSet<_> = files.flat_map(descriptions).collect();
    let own = ours.iter().filter(|text| !theirs.contains(*text));
    2 * own.count() > ours.len()
}

/// Those of an operation or a schema, and of all inside it.
fn descriptions(json: &Value) -> Vec<Vec<&str>> {
    let inner = json.as_object().into_iter().flat_map(|it| it.values());
    let own = words(json.get("description"));
    inner.flat_map(descriptions).chain(own).collect()
}

/// Takes the descriptions out of an imported operation or schema.
pub(super) fn remove(json: &mut Value) {
    let Value::Object(members) = json else {
        return;
    };
    members.remove("description");
    for (key, inner) in members {
        match (key.as_str(), inner) {
            ("properties", Value::Object(fields)) => fields.values_mut().for_each(remove),
            ("items" | "additionalProperties", inner) => remove(inner),
            (key, inner) if BODIES.contains(&key) => remove(inner),
            _ => {}
        }
    }
}
