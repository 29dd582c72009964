//! `format: binary`. Bytes are a whole body, and no rule for text applies to them.

use super::role::Role;
use crate::read::Json;
use crate::report::Objection;

/// Why a keyword cannot stand in a schema that says `binary`, if it cannot.
pub(super) fn objection(keyword: &str, schema: &Json, role: Role) -> Option<Objection> {
    const BESIDE_BYTES: &[&str] = &[
        "type",
        "description",
        "deprecated",
        "default",
        "examples",
        "x-doc-required",
        "x-in",
        "x-rust-name",
    ];
    if !schema.says("format", "binary") {
        return None;
    }
    let is_body = matches!(role, Role::Parameter | Role::Reply)
        && schema.says("x-in", "body")
        && schema.says("type", "string")
        && schema.get("$ref").is_none();
    match keyword {
        "format" if !is_body => Some(Objection::new(
            "only a whole body can be `binary`",
            "write it in place, beside `\"type\": \"string\"` and `\"x-in\": \"body\"`",
        )),
        _ if is_body && keyword != "format" && !BESIDE_BYTES.contains(&keyword) => Some(
            Objection::new(format!("`{keyword}` does not apply to bytes"), "remove it"),
        ),
        _ => None,
    }
}
