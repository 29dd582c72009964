//! A text that looks secret and is not marked. A guess from a name is left to a person.

use super::finding::Finding;
use super::subject::Subject;
use super::walk::{Written, schemas_in};
use crate::edit::json_spec::{Schema, Step};
use crate::model::Lint;
use crate::secret;

pub(super) fn check(subject: &Subject) -> Vec<Finding> {
    let spec = &subject.spec;
    let mut findings = Vec::new();
    for written in spec.files.keys().flat_map(|file| schemas_in(spec, file)) {
        let Written {
            address,
            name: Some(name),
            value,
        } = written
        else {
            continue;
        };
        let prose = value["description"].as_str().unwrap_or_default();
        if secret::is_named_so(name, prose, value["x-in"] == "header")
            && is_unmarked_text(&spec.schema(address.clone()))
        {
            findings.push(Finding::new(
                Lint::UNMARKED_SECRET,
                address,
                format!("`{name}` looks like a secret"),
                "add `\"x-secret\": true`, or `false` if it is none",
            ));
        }
    }
    findings
}

/// Whether it is text, or a list of texts, with no word on its secrecy.
fn is_unmarked_text(schema: &Schema<'_>) -> bool {
    let item = schema.child(&Step::Items);
    let value = if item.exists() { &item } else { schema };
    let has = |key| value.get(key).is_some();
    value.get("type").is_some_and(|it| it == "string")
        && !(has("enum") || has("format") || has("x-secret"))
        && schema.get("x-secret").is_none()
}
