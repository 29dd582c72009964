//! Sets of a spec's files.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::edit::json_spec::{JsonSpec, target};
use crate::model::{Model, Usage};

/// `files`, and all that refer to one of them at any depth.
pub(super) fn with_holders(spec: &JsonSpec, mut files: BTreeSet<String>) -> BTreeSet<String> {
    loop {
        let others = spec.files.iter().filter(|(path, _)| !files.contains(*path));
        let holders = others.filter(|(_, json)| refers_to(json, &files));
        let holders = Vec::from_iter(holders.map(|(path, _)| path.clone()));
        if holders.is_empty() {
            return files;
        }
        files.extend(holders);
    }
}

fn refers_to(json: &Value, files: &BTreeSet<String>) -> bool {
    let mut members = json.as_object().into_iter().flatten();
    members.any(|(key, value)| match value {
        Value::String(reference) if key == "$ref" => files.contains(&target(reference)),
        _ => refers_to(value, files),
    })
}

/// The part of `spec` that neither is one of the `edited` files nor refers to one.
pub(super) fn without(spec: &JsonSpec, edited: &BTreeSet<String>) -> JsonSpec {
    let touched = with_holders(spec, edited.clone());
    let mut files = spec.files.clone();
    files.retain(|path, _| !touched.contains(path));
    JsonSpec::new(files)
}

/// The shared types with a struct that only requests hold. In a response it would change its shape.
pub(super) fn strict_types(model: &Model) -> BTreeSet<String> {
    let is_strict = |id| {
        model[id]
            .record()
            .is_some_and(|it| it.usage == Usage::Request)
    };
    let shared = model
        .type_ids()
        .filter_map(|id| Some((id, model[id].spec_name.as_ref()?)));
    shared
        .filter(|&(id, _)| model.reachable([id]).into_iter().any(is_strict))
        .map(|(_, stem)| format!("types/{stem}.json"))
        .collect()
}
