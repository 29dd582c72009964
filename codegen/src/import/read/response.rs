//! An operation's successful reply, as the one struct of its response.

use super::api::Api;
use super::headers;
use super::lenient::map;
use super::schema::SchemaReader;
use crate::import::draft::{Dialect, Schema};
use crate::import::report::Losses;
use crate::model::{JsonType, Location, Method};
use crate::read::{Json, Member};

/// The property that holds a reply which is no object with members.
const BODY: &str = "body";
const NO_CONTENT: &str = "204";

/// Also says whether the body of a reply is ignored.
pub(super) fn read(api: &Api<'_>, method: Method, reader: &mut SchemaReader<'_>) -> (Schema, bool) {
    let place = format!("{}.response", api.action);
    let successes = successes(api.json);
    // An RPC reply is JSON even where the file has no schema for it.
    let is_always_read = api.dialect == Dialect::Rpc && method != Method::Head;
    let vendor = if is_always_read {
        successes.first().and_then(|it| it.value.get("schema"))
    } else {
        let lose = |loss: String| reader.losses.detail(&place, loss);
        body_schema(api, &successes, method, lose)
    };
    let mut schema = match vendor {
        Some(vendor) => {
            let schema = reader.schema(vendor, &place, 0);
            as_struct(schema, api, &place, reader.losses)
        }
        None => Schema::of(JsonType::Object),
    };
    for header in successes.iter().flat_map(|it| map(&it.value, "headers")) {
        add_header(&mut schema, header, api, reader);
    }
    (schema, vendor.is_none() && !is_always_read)
}

/// The replies with a 2xx status, the lowest first.
fn successes(api: &Json) -> Vec<&Member> {
    let responses = map(api, "responses").iter();
    let mut successes = Vec::from_iter(responses.filter(|it| it.key.starts_with('2')));
    successes.sort_by_key(|response| &response.key);
    successes
}

fn schema_of(response: &Member) -> Option<&Json> {
    let schema = response.value.get("schema");
    schema.filter(|schema| !schema.members().is_empty())
}

/// The schema of the body that a success has, if it has one.
fn body_schema<'a>(
    api: &Api<'_>,
    successes: &[&'a Member],
    method: Method,
    mut lose: impl FnMut(String),
) -> Option<&'a Json> {
    if successes.is_empty() && !map(api.json, "responses").is_empty() {
        lose("the body is not read: the file describes no reply with a 2xx status".into());
    }
    let (chosen, schema) = successes.iter().find_map(|it| Some((it, schema_of(it)?)))?;
    if chosen.key == NO_CONTENT || method == Method::Head {
        lose("dropped the schema: a 204, or the reply to a HEAD, has no body".into());
        return None;
    }
    let as_value = |schema: Option<&Json>| serde_json::to_value(schema).ok();
    for other in successes {
        if as_value(schema_of(other)) != as_value(Some(schema)) {
            lose(format!(
                "a {} is read like a {}, though the file describes it otherwise",
                other.key, chosen.key
            ));
        }
    }
    Some(schema)
}

fn as_struct(mut schema: Schema, api: &Api<'_>, place: &str, losses: &mut Losses) -> Schema {
    let types = api.types;
    if api.dialect != Dialect::Rpc {
        schema.skip_aliases(types);
    }
    let resolved = schema.resolved(types);
    if !resolved.properties.is_empty() {
        return schema;
    }
    let is_open = resolved.is(JsonType::Any) || resolved.is(JsonType::Object);
    let mut response = Schema::of(JsonType::Object);
    if is_open && api.dialect == Dialect::Rpc {
        // All that the service sends is then kept as unknown fields.
        if resolved.additional_properties.is_some() {
            let loss = "dropped `additionalProperties`: a response is a struct";
            losses.detail(place, loss);
        }
        response.description = schema.description;
    } else {
        schema.make_whole_body(types);
        schema.location = Location::Body;
        schema.doc_required = false;
        response.properties.insert(BODY.to_owned(), schema);
    }
    response
}

fn add_header(
    response: &mut Schema,
    header: &Member,
    api: &Api<'_>,
    reader: &mut SchemaReader<'_>,
) {
    let place = format!("{}.response.{}", api.action, header.key);
    let is_listed = |(name, schema): (&String, &Schema)| {
        schema.location == Location::Header && name.eq_ignore_ascii_case(&header.key)
    };
    if response.properties.iter().any(is_listed) {
        return;
    } else if headers::is_pattern(&header.key) {
        let loss = format!("dropped the header: it {}", headers::PATTERN_FAULT);
        return reader.losses.detail(&place, loss);
    } else if response.reference.is_some() {
        // The response needs a struct of its own, whose inner types have other names.
        if api.dialect == Dialect::Rpc {
            let loss = "dropped the header: the response is a shared type";
            return reader.losses.detail(&place, loss);
        }
        *response = response.resolved(api.types).clone();
    }
    let Some(name) = headers::free_name(&header.key, |it| response.properties.contains_key(it))
    else {
        let loss = "dropped the header: a member of the reply has its name";
        return reader.losses.detail(&place, loss);
    };
    let vendor = header.value.get("schema").unwrap_or(&header.value);
    let mut schema = reader.schema(vendor, &place, 1);
    // HTTP writes its dates in a form of its own.
    if !schema.is_scalar() || schema.is(JsonType::String) && schema.format.is_some() {
        schema = schema.as_text();
    }
    if name != header.key {
        let change = format!("the header is named `{name}`: a member of the reply has its name");
        reader.losses.detail(&place, change);
    }
    schema.location = Location::Header;
    schema.doc_required = false;
    response.properties.insert(name, schema);
}
