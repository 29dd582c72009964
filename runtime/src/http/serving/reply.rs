//! Writes a typed response as the service would send it.

use http::header::{CONNECTION, CONTENT_LENGTH, CONTENT_TYPE, TRANSFER_ENCODING};
use http::{HeaderMap, HeaderName, HeaderValue, StatusCode};
use serde_json::Value;

use crate::decode::Decode;
use crate::description::Description;
use crate::model::Data;
use crate::rules::check_header_value;
use crate::view::{FieldView, Location, Shape, Style, View};
use crate::{Method, Operation, Rule, Validate, Violations};

const REQUEST_ID: &str = "RequestId";

/// Validates a response, all but the request's id that [`write_reply`] fills in.
pub fn check_reply(response: &impl Validate) -> Result<(), Violations> {
    let mut found = Vec::from_iter(response.validate().err().into_iter().flatten());
    found.retain(|violation| {
        violation.rule() != Rule::Required || !violation.path().eq_ignore_ascii_case(REQUEST_ID)
    });
    Violations::into_result(found)
}

/// The reply that decodes to `response`, secrets included. A field for the request's id that is not
/// set gets `request_id`.
pub fn write_reply<O: Operation>(
    response: &O::Response,
    request_id: &str,
) -> Result<http::Response<Vec<u8>>, String> {
    let view = response.view();
    let mut fields = Vec::new();
    view.for_each_field(&mut |field| fields.push(field));
    let mut json = serde_json::to_value(view).unwrap_or_default();
    add_empty_lists(view, &mut json);
    let Value::Object(mut members) = json else {
        return Err("it is not an object".to_owned());
    };

    let mut headers = HeaderMap::new();
    for field in &fields {
        if field.location == Location::Header {
            if let Some(value) = members.remove(field.name) {
                add_header(&mut headers, field, &value, O::METHOD)?;
            }
        } else if field.name.eq_ignore_ascii_case(REQUEST_ID) {
            members.entry(field.name).or_insert(request_id.into());
        }
    }
    let body = match fields.iter().find(|field| field.location == Location::Body) {
        Some(whole) => whole_body(whole, members.remove(whole.name)).or_else(|| {
            // Only a REST operation can answer that it has no content.
            let described = O::Response::KIND.description().and_then(Description::body);
            let needs_json = O::PATH.is_none() && !described.is_some_and(|it| it.kind.is_raw());
            needs_json.then(|| json_body(&Value::Null))
        }),
        None => Some(json_body(&members.into())),
    };

    let mut reply = http::Response::new(Vec::new());
    match body {
        Some((content_type, bytes)) => {
            let content_type = HeaderValue::from_static(content_type);
            headers.entry(CONTENT_TYPE).or_insert(content_type);
            *reply.body_mut() = bytes;
        }
        None if O::PATH.is_some() => *reply.status_mut() = StatusCode::NO_CONTENT,
        None => {}
    }
    *reply.headers_mut() = headers;
    Ok(reply)
}

/// Serializing leaves a reply's empty lists out. A caller in another language would then read
/// `null` where it expects a list to loop over.
fn add_empty_lists(view: View<'_>, json: &mut Value) {
    match json {
        // Misfits that are back in their places would put the two out of step.
        Value::Array(items) if view.items().count() == items.len() => {
            for (item, json) in view.items().zip(items) {
                add_empty_lists(item, json);
            }
        }
        Value::Object(members) => {
            view.for_each_field(&mut |field| {
                if field.is_empty_list && field.location != Location::Header {
                    members
                        .entry(field.name)
                        .or_insert(Value::Array(Vec::new()));
                }
            });
            view.for_each_member(&mut |name, member| {
                if let Some(json) = members.get_mut(name) {
                    add_empty_lists(member, json);
                }
            });
        }
        _ => {}
    }
}

/// A content type, and the bytes.
type Body = (&'static str, Vec<u8>);

fn json_body(json: &Value) -> Body {
    ("application/json;charset=utf-8", json.to_string().into())
}

/// `json` is the field as it is serialized, with any misfits back in their places.
fn whole_body(field: &FieldView<'_>, json: Option<Value>) -> Option<Body> {
    match (field.value, field.shape) {
        (View::Bytes(bytes), _) => Some(("application/octet-stream", bytes.into())),
        (View::Text(text) | View::Secret(text), Shape::Other) => {
            Some(("text/plain;charset=utf-8", text.into()))
        }
        _ if field.is_empty_list => Some(json_body(&json.unwrap_or(Value::Array(Vec::new())))),
        _ => json.as_ref().map(json_body),
    }
}

fn add_header(
    headers: &mut HeaderMap,
    field: &FieldView<'_>,
    value: &Value,
    method: Method,
) -> Result<(), String> {
    let unfit = || format!("{}: does not fit a header", field.name);
    let name = HeaderName::try_from(field.name).map_err(|_| unfit())?;
    // These frame the reply, so the server must set them. The reply to a `HEAD` has no body to frame.
    if [CONNECTION, TRANSFER_ENCODING].contains(&name)
        || (name == CONTENT_LENGTH && method != Method::Head)
    {
        return Ok(());
    }
    let value = View::of_json(value);
    let text = value.parameter_text(field.style, Location::Header);
    let text = text.or_else(|| value.parameter_text(Style::Json, Location::Header));
    let text = text.unwrap_or_default();
    check_header_value(field.name, &text).map_err(|_| unfit())?;
    let value = HeaderValue::try_from(text).map_err(|_| unfit())?;
    headers.insert(name, value);
    Ok(())
}
