//! A plain string, or a copy, where a shared type of that name exists.
//!
//! A `$ref` brings the type's rules and may change its shape, so a person must write it.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

use super::finding::Finding;
use super::subject::Subject;
use super::walk::schemas_in;
use crate::edit::json_spec::{items, keys};
use crate::model::Lint;

pub(super) fn check(subject: &Subject) -> Vec<Finding> {
    let spec = &subject.spec;
    let shared = spec.files.iter().filter_map(|(file, schema)| {
        let (stem, _) = file.strip_prefix("types/")?.rsplit_once('.')?;
        Some((folded(stem), (file, schema)))
    });
    let shared = BTreeMap::from_iter(shared);
    let mut findings = Vec::new();
    for written in spec.files.keys().flat_map(|file| schemas_in(spec, file)) {
        let Some(name) = written.name else {
            continue;
        };
        let (mut value, mut address) = (written.value, written.address);
        let folded = folded(name);
        let mut namesake = shared.get(&folded);
        if let Some(item) = value.get("items") {
            let singular = folded.strip_suffix('s').or(folded.strip_suffix("list"));
            namesake = singular.and_then(|it| shared.get(it)).or(namesake);
            (value, address) = (item, address.join("items"));
        }
        let Some(&(file, definition)) = namesake.filter(|(file, _)| **file != address.file) else {
            continue;
        };
        let message = if value.get("$ref").is_some() || value["type"] != definition["type"] {
            continue;
        } else if is_copy(value, definition) {
            format!("`{name}` is a copy of `{file}`")
        } else if is_plain_string_for(value, definition) {
            format!("`{name}` is a plain string, though there is `{file}`")
        } else {
            continue;
        };
        let hint = "refer to that file with `$ref`, if it means the same";
        findings.push(Finding::new(
            Lint::MISSED_SHARED_TYPE,
            address,
            message,
            hint,
        ));
    }
    findings
}

fn folded(name: &str) -> String {
    name.replace(['_', '-'], "").to_lowercase()
}

/// Whether it has the same fields or the same values.
fn is_copy(value: &Value, definition: &Value) -> bool {
    let parts = |schema: &Value| {
        let fields = keys(schema.get("properties")).map(str::to_owned);
        BTreeSet::from_iter(fields.chain(items(schema.get("enum")).iter().map(Value::to_string)))
    };
    let own = parts(value);
    !own.is_empty() && own == parts(definition)
}

fn is_plain_string_for(value: &Value, definition: &Value) -> bool {
    // A `Status` is not every status: an example that the enum lacks shows that it is another one.
    let values = items(definition.get("enum"));
    let fits = |example| values.is_empty() || values.contains(example);
    value["type"] == "string"
        && value.get("enum").is_none()
        // An open enum is a guess at some other field's values, and brings no rule.
        && definition["x-open"] != true
        && items(value.get("examples")).iter().all(fits)
}
