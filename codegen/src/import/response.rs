//! An operation's successful reply, as the one struct of its response.

use super::draft::{JsonType, Location, Schema};
use super::operation::Source;
use super::product::Style;
use super::schema::Converter;
use super::{HEADER_PATTERN, Losses, free_header_name, is_header_pattern};
use crate::model::Method;
use crate::read::{Json, Member};

/// The property that holds a reply which is no object with members.
const BODY: &str = "body";
const NO_CONTENT: &str = "204";

pub(super) struct Response {
    pub schema: Schema,
    pub ignores_body: bool,
}

pub(super) fn convert(
    source: &Source<'_>,
    method: Method,
    converter: &mut Converter<'_>,
) -> Response {
    let place = format!("{}.response", source.action);
    let successes = successes(source.api);
    // An RPC reply is JSON even where the file has no schema for it.
    let is_always_read = source.style == Style::Rpc && method != Method::Head;
    let vendor = if is_always_read {
        successes.first().and_then(|it| it.value.get("schema"))
    } else {
        let lose = |loss: String| converter.losses.detail(&place, loss);
        body_schema(source, &successes, method, lose)
    };
    let mut schema = match vendor {
        Some(vendor) => {
            let schema = converter.schema(vendor, &place, 0);
            as_struct(schema, source, &place, converter.losses)
        }
        None => Schema::of(JsonType::Object),
    };
    let headers = successes.iter().filter_map(|it| it.value.get("headers"));
    for header in headers.flat_map(Json::members) {
        add_header(&mut schema, header, source, converter);
    }
    Response {
        schema,
        ignores_body: vendor.is_none() && !is_always_read,
    }
}

fn responses(api: &Json) -> &[Member] {
    api.get("responses").map_or(&[], Json::members)
}

/// The replies with a 2xx status, the lowest first.
fn successes(api: &Json) -> Vec<&Member> {
    let mut successes = Vec::from_iter(responses(api).iter().filter(|it| it.key.starts_with('2')));
    successes.sort_by_key(|response| &response.key);
    successes
}

fn schema_of(response: &Member) -> Option<&Json> {
    let schema = response.value.get("schema");
    schema.filter(|schema| !schema.members().is_empty())
}

/// The schema of the body that a success has, if it has one.
fn body_schema<'a>(
    source: &Source<'_>,
    successes: &[&'a Member],
    method: Method,
    mut lose: impl FnMut(String),
) -> Option<&'a Json> {
    if successes.is_empty() && !responses(source.api).is_empty() {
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

fn as_struct(mut schema: Schema, source: &Source<'_>, place: &str, losses: &mut Losses) -> Schema {
    let types = source.types;
    if source.style != Style::Rpc {
        schema.skip_aliases(types);
    }
    let resolved = schema.resolved(types);
    if !resolved.properties.is_empty() {
        return schema;
    }
    let is_open = resolved.json_type.is_none() || resolved.is(JsonType::Object);
    let mut response = Schema::of(JsonType::Object);
    if is_open && source.style == Style::Rpc {
        // All that the service sends is then kept as unknown fields.
        if resolved.additional_properties.is_some() {
            let loss = "dropped `additionalProperties`: a response is a struct";
            losses.detail(place, loss);
        }
        response.description = schema.description;
    } else {
        schema.make_whole_body(types);
        schema.location = Some(Location::Body);
        schema.doc_required = false;
        response.properties.insert(BODY.to_owned(), schema);
    }
    response
}

fn add_header(
    response: &mut Schema,
    header: &Member,
    source: &Source<'_>,
    converter: &mut Converter<'_>,
) {
    let place = format!("{}.response.{}", source.action, header.key);
    let is_listed = |(name, schema): (&String, &Schema)| {
        schema.location == Some(Location::Header) && name.eq_ignore_ascii_case(&header.key)
    };
    if response.properties.iter().any(is_listed) {
        return;
    } else if is_header_pattern(&header.key) {
        let loss = format!("dropped the header: it {HEADER_PATTERN}");
        return converter.losses.detail(&place, loss);
    } else if response.reference.is_some() {
        // The response needs a struct of its own, whose inner types have other names.
        if source.style == Style::Rpc {
            let loss = "dropped the header: the response is a shared type";
            return converter.losses.detail(&place, loss);
        }
        *response = response.resolved(source.types).clone();
        response.for_each_reference(&mut |path| path.insert_str(0, converter.folder));
    }
    let Some(name) = free_header_name(&header.key, |it| response.properties.contains_key(it))
    else {
        let loss = "dropped the header: a member of the reply has its name";
        return converter.losses.detail(&place, loss);
    };
    let vendor = header.value.get("schema").unwrap_or(&header.value);
    let mut schema = converter.schema(vendor, &place, 1);
    // HTTP writes its dates in a form of its own.
    if !schema.is_scalar() || schema.is(JsonType::String) && schema.format.is_some() {
        schema = schema.as_text();
    }
    if name != header.key {
        let change = format!("the header is named `{name}`: a member of the reply has its name");
        converter.losses.detail(&place, change);
    }
    schema.location = Some(Location::Header);
    schema.doc_required = false;
    schema.hints.is_late = true;
    response.properties.insert(name, schema);
}
