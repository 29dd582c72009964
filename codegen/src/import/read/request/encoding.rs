//! Where and how one parameter is sent.

use super::parameters::Parameter;
use crate::import::draft::{Dialect, Schema, Types};
use crate::import::read::api::Api;
use crate::import::read::headers;
use crate::import::read::lenient::text;
use crate::import::read::method::takes_a_body;
use crate::lower::is_header_name;
use crate::model::{JsonType, Location, Method, Style};
use crate::read::Json;

/// Styles that make one text of a list, in a way that a spec may not be able to state.
const JOINING_STYLES: [&str; 3] = ["simple", "spaceDelimited", "pipeDelimited"];

pub(super) fn is_set_by_the_runtime(entry: &Json, name: &str, api: &Api<'_>) -> bool {
    let is_callers_own = name.eq_ignore_ascii_case("authorization") && api.is_anonymous();
    text(entry, "in") == Some("header")
        && acs_runtime::internal::is_reserved_header(name)
        && !is_callers_own
}

/// Fills in the parameter's location and style. The error is why a spec cannot state them.
pub(super) fn settle(
    parameter: &mut Parameter,
    entry: &Json,
    api: &Api<'_>,
    method: Method,
    mut report: impl FnMut(&str),
) -> Result<(), String> {
    let location = match text(entry, "in") {
        None | Some("query") => Location::Query,
        Some("formData") if !takes_a_body(method) => {
            report("sent in the query: the operation's method has no body for a form");
            Location::Query
        }
        Some("formData") => Location::Form,
        Some("header") if !is_header_name(&parameter.name) => {
            return Err("has a name that no header can have".into());
        }
        Some("header") if headers::is_pattern(&parameter.name) => {
            return Err(headers::PATTERN_FAULT.into());
        }
        Some("header") => Location::Header,
        Some("body") if !takes_a_body(method) && api.dialect != Dialect::Rest => {
            return Err("is a body, and the operation's method has none".into());
        }
        Some("body") => Location::Body,
        Some("path") if api.dialect == Dialect::Rest => Location::Path,
        Some("path") => return Err("is sent in the path, and RPC calls go to `/`".into()),
        Some(other) => return Err(format!("is sent in the {other}, which a spec cannot state")),
    };
    let schema = &mut parameter.schema;
    let types = api.types;
    match location {
        Location::Path => {
            if !schema.definition(types).is_scalar() {
                report("taken as text: a value in a path is a scalar");
                *schema = schema.as_text();
            }
            schema.default = None;
            schema.doc_required = false;
            parameter.is_required = true;
        }
        Location::Body => {
            schema.make_whole_body(types);
            schema.sends_empty = !parameter.is_required && is_sent_empty(schema, types);
        }
        Location::Header if schema.definition(types).is(JsonType::Any) => {
            *schema = schema.as_text();
        }
        _ => {
            let is_header = location == Location::Header;
            let style = match text(entry, "style") {
                // One header cannot be flattened into several.
                None | Some("repeatList" | "flat") if is_header => Some("json"),
                stated => stated,
            };
            set_style(schema, style, types, report)?;
        }
    }
    schema.location = location;
    Ok(())
}

/// The official SDKs send `{}` for an absent inline object, and `[]` for an absent list of objects.
fn is_sent_empty(body: &Schema, types: &Types) -> bool {
    let is_object = |item: &Schema| item.definition(types).is(JsonType::Object);
    body.is(JsonType::Object) || body.items.as_deref().is_some_and(is_object)
}

fn set_style(
    schema: &mut Schema,
    style: Option<&str>,
    types: &Types,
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
        _ if definition.is_scalar() => Style::Flat,
        None | Some("repeatList" | "flat") => Style::Flat,
        Some("json") => Style::Json,
        Some("simple") if lists_scalars => Style::Simple,
        Some(other) if JOINING_STYLES.contains(&other) => {
            report(&format!(
                "taken as text, for you to join: a spec cannot state the style `{other}` for its type"
            ));
            *schema = schema.as_text();
            schema.hints.is_joined_by_caller = true;
            Style::Flat
        }
        Some(other) => {
            return Err(format!(
                "has the style `{other}`, which a spec cannot state for its type"
            ));
        }
    };
    Ok(())
}
