//! Parameters that stand inside a request's JSON body, such as a page token.
//!
//! The body may be any struct, and may be absent. So a member is set on the request's JSON, which
//! is then read back, and generated code needs to know nothing of it.

use serde_json::{Map, Value};

use super::Operation;
use crate::view::{FieldView, Location, View};

/// The request's own parameter `name` or, if it has none such, that member of its body.
pub(crate) fn parameter<'a>(request: View<'a>, name: &str) -> View<'a> {
    match request.field(|field| field.name == name) {
        Some(own) => own.value,
        None => body_of(request).map_or(View::Absent, |body| body.value.member(name)),
    }
}

/// The member `name`, in any letter case, if the request has a body and the spec describes it there.
pub(crate) fn body_member<'a>(request: View<'a>, name: &str) -> Option<FieldView<'a>> {
    let body = body_of(request)?.value;
    body.field(|member| member.name.eq_ignore_ascii_case(name))
}

/// A copy of `request` in which the body's member `name` is `text`, or the number that this spells.
///
/// There is none if the body has no such member, or is absent and needs other members too.
pub(crate) fn with_body_member<O: Operation>(request: &O, name: &str, text: &str) -> Option<O> {
    let body = body_of(request.view())?;
    let member = if body.value.is_present() {
        body_member(request.view(), name)?.name
    } else {
        let with_body: O = read_back(&with_empty_body(request.view(), body.name)?)?;
        body_member(with_body.view(), name)?.name
    };
    let mut json = with_empty_body(request.view(), body.name)?;
    let as_number = text.parse::<i64>().ok().map(Value::from);
    [Some(Value::from(text)), as_number]
        .into_iter()
        .flatten()
        .find_map(|value| {
            let members = json.get_mut(body.name)?.as_object_mut()?;
            members.insert(member.to_owned(), value);
            read_back(&json)
        })
}

fn body_of(request: View<'_>) -> Option<FieldView<'_>> {
    request.field(|field| field.location == Location::Body)
}

/// The request as JSON, with `{}` for a body that is absent.
fn with_empty_body(request: View<'_>, body: &str) -> Option<Value> {
    let mut json = serde_json::to_value(request).ok()?;
    json.as_object_mut()?
        .entry(body)
        .or_insert(Map::new().into());
    Some(json)
}

/// The request that `json` stands for, unless reading it would lose something, such as a `null`.
fn read_back<O: Operation>(json: &Value) -> Option<O> {
    let request = O::deserialize(json).ok()?;
    (serde_json::to_value(request.view()).ok()? == *json).then_some(request)
}
