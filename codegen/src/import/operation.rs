//! One of the vendor's operations.

use std::collections::{BTreeMap, HashSet};

use super::draft::{JsonType, Operation, Schema};
use super::schema::Converter;
use super::{authorization, flag, list, pagination, success, text};
use crate::read::{Json, Member};

const READ_VERBS: [&str; 4] = ["Describe", "Get", "List", "Query"];

/// The error is why the operation cannot be carried.
pub(super) fn convert(
    Member {
        key: action,
        value: api,
        ..
    }: &Member,
    ram_table: &authorization::Table<'_>,
    types: &BTreeMap<String, Schema>,
    mut converter: Converter<'_>,
) -> Result<Operation, String> {
    if api.members().is_empty() {
        return Err("the file does not describe it".into());
    }
    let request = request(action, api, types, &mut converter)?;
    let response = response(action, api, types, &mut converter)?;
    let losses = converter.losses;

    let methods: Vec<_> = list(api, "methods")
        .iter()
        .filter_map(Json::as_str)
        .collect();
    let allows = |method: &str| {
        methods
            .iter()
            .any(|listed| listed.eq_ignore_ascii_case(method))
    };
    let has_form = request
        .properties
        .values()
        .any(|parameter| parameter.location.is_some());
    let method = match (methods.is_empty() || allows("POST"), allows("GET")) {
        (true, _) => None,
        (false, true) if has_form => {
            losses.detail(
                action,
                "sent as POST: it lists only GET, but has form parameters",
            );
            None
        }
        (false, true) => Some("GET"),
        (false, false) => return Err("it takes neither GET nor POST".into()),
    };
    if let Some(path) = text(api, "path").filter(|path| *path != "/") {
        losses.detail(
            action,
            format!("dropped the path `{path}`: RPC calls go to `/`"),
        );
    }
    let descriptions = [
        text(api, "summary").or(text(api, "title")),
        text(api, "description"),
    ];
    Ok(Operation {
        action: action.clone(),
        rust_name: None,
        description: descriptions
            .into_iter()
            .flatten()
            .map(str::to_owned)
            .reduce(|summary, more| summary + "\n\n" + &more),
        deprecated: flag(api, "deprecated"),
        method,
        is_read: is_read(action, api),
        is_anonymous: is_anonymous(api),
        authorization: authorization::convert(action, api, ram_table, &request, losses),
        pagination: pagination::detect(action, api, &request, &response, types, losses),
        success: success::detect(api, &response, types).unwrap_or_else(|reason| {
            losses.detail(
                action,
                format!("no rule for failure inside a 200: {reason}"),
            );
            None
        }),
        request,
        response,
    })
}

/// The vendor calls many writes `read`, and a read may be sent twice. So the action must agree.
fn is_read(action: &str, api: &Json) -> bool {
    let opens_with = |verb: &str| {
        let rest = action.strip_prefix(verb);
        rest.is_some_and(|rest| !rest.starts_with(char::is_lowercase))
    };
    text(api, "operationType") == Some("read") && READ_VERBS.into_iter().any(opens_with)
}

/// An operation that also takes a key is signed.
fn is_anonymous(api: &Json) -> bool {
    let schemes: Vec<_> = list(api, "security")
        .iter()
        .flat_map(Json::members)
        .collect();
    !schemes.is_empty() && schemes.iter().all(|scheme| scheme.key == "Anonymous")
}

fn request(
    action: &str,
    api: &Json,
    types: &BTreeMap<String, Schema>,
    converter: &mut Converter<'_>,
) -> Result<Schema, String> {
    let mut request = Schema::of(JsonType::Object);
    let mut required = HashSet::new();
    for parameter in list(api, "parameters") {
        let name = text(parameter, "name").ok_or("a parameter has no name")?;
        let place = format!("{action}.request.{name}");
        let vendor = parameter.get("schema").unwrap_or(parameter);
        let is_required = flag(vendor, "required") || flag(parameter, "required");
        let mut schema = converter.schema(vendor, &place, 1);
        schema.doc_required =
            !is_required && (schema.doc_required || flag(parameter, "docRequired"));
        match encoding(parameter, &mut schema, types) {
            Err(reason) if is_required => {
                return Err(format!("the required parameter `{name}` {reason}"));
            }
            Err(reason) => converter
                .losses
                .detail(&place, format!("dropped the parameter: it {reason}")),
            Ok(()) => match request.properties.get(name) {
                Some(first) => {
                    schema.description.clone_from(&first.description);
                    if schema != *first || is_required != required.contains(name) {
                        converter
                            .losses
                            .detail(&place, "listed twice, with a difference; the first is kept");
                    }
                }
                None => {
                    request.properties.insert(name.to_owned(), schema);
                    if is_required {
                        required.insert(name);
                        request.required.push(name.to_owned());
                    }
                }
            },
        }
    }
    Ok(request)
}

/// Sets where and how a parameter is sent, or says why a spec cannot state that.
fn encoding(
    parameter: &Json,
    schema: &mut Schema,
    types: &BTreeMap<String, Schema>,
) -> Result<(), String> {
    schema.location = match text(parameter, "in") {
        None | Some("query") => None,
        Some("formData") => Some("form"),
        Some(other) => {
            return Err(format!(
                "is sent in the {other}, not in the query or a form"
            ));
        }
    };
    let style = text(parameter, "style");
    if style == Some("simple") && schema.is(JsonType::Array) && schema.items.is_none() {
        schema.items = Some(Box::new(Schema::of(JsonType::String)));
    }
    let resolved = schema.resolved(types);
    let lists_scalars = resolved
        .items
        .as_ref()
        .is_some_and(|item| item.resolved(types).is_scalar());
    schema.style = match style {
        // A scalar is sent as it is, whatever the style.
        _ if resolved.is_scalar() => None,
        None | Some("repeatList" | "flat") => None,
        Some("json") => Some("json"),
        Some("simple") if lists_scalars => Some("simple"),
        Some(other) => {
            return Err(format!(
                "has the style `{other}`, which a spec cannot state for its type"
            ));
        }
    };
    Ok(())
}

fn response(
    action: &str,
    api: &Json,
    types: &BTreeMap<String, Schema>,
    converter: &mut Converter<'_>,
) -> Result<Schema, String> {
    let responses = api.get("responses").map_or(&[][..], Json::members);
    let success = responses
        .iter()
        .filter(|response| response.key.starts_with('2'))
        .min_by_key(|response| &response.key);
    let Some(vendor) = success.and_then(|response| response.value.get("schema")) else {
        return Ok(Schema::of(JsonType::Object));
    };
    let place = format!("{action}.response");
    let schema = converter.schema(vendor, &place, 0);
    let resolved = schema.resolved(types);
    if !resolved.properties.is_empty() {
        Ok(schema)
    } else if resolved
        .json_type
        .is_none_or(|json_type| json_type == JsonType::Object)
    {
        // All that the service sends is then kept as unknown fields.
        if resolved.additional_properties.is_some() {
            converter.losses.detail(
                &place,
                "dropped `additionalProperties`: a response is a struct",
            );
        }
        Ok(Schema {
            description: schema.description,
            ..Schema::of(JsonType::Object)
        })
    } else {
        Err("its response is not a JSON object".into())
    }
}
