//! `--infer`: what names, examples and prose say beyond the vendor's schemas. It changes Rust types.

mod listed_values;
mod times;

use super::draft::{JsonType, Location, Schema, Spec};
use super::secrets::looks_secret;

/// Paging and the rule for failure read fields with these endings as plain text or numbers.
const MACHINERY: &[&str] = &[
    "currentpage",
    "marker",
    "maxitems",
    "maxresults",
    "message",
    "pageindex",
    "pageno",
    "pagenum",
    "pagenumber",
    "pagesize",
    "token",
    "totalcount",
];

pub(super) fn apply(draft: &mut Spec) {
    for schema in draft.types.values_mut() {
        fields_of(schema);
    }
    for operation in draft.operations.values_mut() {
        let reserved = serde_json::to_string(&(&operation.pagination, &operation.success));
        let reserved = reserved.unwrap_or_default();
        for root in [&mut operation.request, &mut operation.response] {
            for (name, property) in &mut root.properties {
                let is_named_by_a_rule = reserved.contains(&format!("\"{name}\""));
                if !(is_named_by_a_rule && property.is_scalar()) {
                    field(name, property);
                }
            }
        }
        mark_list_wrappers(&mut operation.response);
    }
}

fn fields_of(schema: &mut Schema) {
    for (name, property) in &mut schema.properties {
        field(name, property);
    }
    for inner in [&mut schema.items, &mut schema.additional_properties]
        .into_iter()
        .flatten()
    {
        fields_of(inner);
    }
}

fn field(name: &str, schema: &mut Schema) {
    fields_of(schema);
    let folded = name.replace('_', "").to_ascii_lowercase();
    if looks_secret(name, schema) {
        schema.is_secret = true;
        schema.default = None;
    } else if schema.location == Some(Location::Body) && schema.is_scalar() {
        // A text body is a whole document, and its prose is about the parts.
    } else if times::is_time(schema) {
        times::mark(schema);
    } else if !MACHINERY.iter().any(|ending| folded.ends_with(ending)) {
        listed_values::mark(schema);
    }
}

fn mark_list_wrappers(schema: &mut Schema) {
    for property in schema.properties.values_mut() {
        mark_list_wrappers(property);
        let mut members = property.properties.values();
        property.is_list = matches!((members.next(), members.next()), (Some(only), None) if only.is(JsonType::Array));
    }
    for inner in [&mut schema.items, &mut schema.additional_properties]
        .into_iter()
        .flatten()
    {
        mark_list_wrappers(inner);
    }
}

/// A string of which the vendor's schema says nothing more.
fn is_plain_text(schema: &Schema) -> bool {
    schema.is(JsonType::String) && schema.values.is_empty() && schema.format.is_none()
}
