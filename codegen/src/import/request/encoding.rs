//! Where and how one parameter is sent.

use std::collections::BTreeMap;

use super::Parameter;
use crate::import::draft::{JsonType, Location, Schema};
use crate::import::operation::Source;
use crate::import::product::Style;
use crate::import::{HEADER_PATTERN, is_header_pattern, text};
use crate::lower::is_header_name;
use crate::model::Method;
use crate::read::Json;

/// Styles that make one text of a list, in a way that a spec may not be able to state.
const JOINING_STYLES: [&str; 3] = ["simple", "spaceDelimited", "pipeDelimited"];

pub(super) fn is_set_by_the_runtime(entry: &Json, name: &str, source: &Source<'_>) -> bool {
    let is_callers_own = name.eq_ignore_ascii_case("authorization") && source.is_anonymous();
    text(entry, "in") == Some("header")
        && acs_runtime::support::is_reserved_header(name)
        && !is_callers_own
}

/// Fills in the parameter's location and style. The error is why a spec cannot state them.
pub(super) fn settle(
    parameter: &mut Parameter,
    entry: &Json,
    source: &Source<'_>,
    method: Method,
    mut report: impl FnMut(&str),
) -> Result<(), String> {
    let location = match text(entry, "in") {
        None | Some("query") => None,
        Some("formData") if !method.takes_a_body() => {
            report("sent in the query: the operation's method has no body for a form");
            None
        }
        Some("formData") => Some(Location::Form),
        Some("header") if !is_header_name(&parameter.name) => {
            return Err("has a name that no header can have".into());
        }
        Some("header") if is_header_pattern(&parameter.name) => {
            return Err(HEADER_PATTERN.into());
        }
        Some("header") => Some(Location::Header),
        Some("body") if !method.takes_a_body() && source.style != Style::Rest => {
            return Err("is a body, and the operation's method has none".into());
        }
        Some("body") => Some(Location::Body),
        Some("path") if source.style == Style::Rest => Some(Location::Path),
        Some("path") => return Err("is sent in the path, and RPC calls go to `/`".into()),
        Some(other) => return Err(format!("is sent in the {other}, which a spec cannot state")),
    };
    let schema = &mut parameter.schema;
    let types = source.types;
    match location {
        Some(Location::Path) => {
            if !schema.definition(types).is_scalar() {
                report("taken as text: a value in a path is a scalar");
                *schema = schema.as_text();
            }
            schema.default = None;
            schema.doc_required = false;
            parameter.is_required = true;
        }
        Some(Location::Body) => {
            schema.make_whole_body(types);
            schema.sends_empty = !parameter.is_required && is_sent_empty(schema, types);
        }
        Some(Location::Header) if schema.definition(types).json_type.is_none() => {
            *schema = schema.as_text();
        }
        _ => {
            let is_header = location == Some(Location::Header);
            let style = match text(entry, "style") {
                // One header cannot be flattened into several.
                None | Some("repeatList" | "flat") if is_header => Some("json"),
                stated => stated,
            };
            set_style(schema, style, types, report)?;
        }
    }
    schema.location = location;
    schema.hints.is_late |= matches!(location, Some(Location::Header | Location::Body));
    Ok(())
}

/// The official SDKs send `{}` for an absent inline object, and `[]` for an absent list of objects.
fn is_sent_empty(body: &Schema, types: &BTreeMap<String, Schema>) -> bool {
    let is_object = |item: &Schema| item.definition(types).is(JsonType::Object);
    body.is(JsonType::Object) || body.items.as_deref().is_some_and(is_object)
}

fn set_style(
    schema: &mut Schema,
    style: Option<&str>,
    types: &BTreeMap<String, Schema>,
    mut report: impl FnMut(&str),
) -> Result<(), String> {
    if style == Some("simple") && schema.is(JsonType::Array) && schema.items.is_none() {
        schema.items = Some(Box::new(Schema::of(JsonType::String)));
    }
    let definition = schema.definition(types);
    let item = definition.items.as_deref();
    let lists_scalars = item.is_some_and(|item| item.definition(types).is_scalar());
    schema.style = match style {
        // A scalar is sent as it is, whatever the style.
        _ if definition.is_scalar() => None,
        None | Some("repeatList" | "flat") => None,
        Some("json") => Some("json"),
        Some("simple") if lists_scalars => Some("simple"),
        Some(other) if JOINING_STYLES.contains(&other) => {
            report(&format!(
                "taken as text, for you to join: a spec cannot state the style `{other}` for its type"
            ));
            *schema = schema.as_text();
            schema.hints.is_late = true;
            None
        }
        Some(other) => {
            return Err(format!(
                "has the style `{other}`, which a spec cannot state for its type"
            ));
        }
    };
    Ok(())
}
