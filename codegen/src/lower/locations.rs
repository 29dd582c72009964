//! `x-in`: where each field of a request or a response travels, and what can travel there.

use std::collections::HashMap;

use acs_runtime::internal::is_reserved_header;

use super::Lowering;
use super::keywords::Keywords;
use super::role::Role;
use crate::model::{Field, JsonType, Location, Method, Model, Style, TypeId};
use crate::read::{Json, Object};
use crate::report::{Objection, Span};

const IN_A_REQUEST: [Location; 4] = [
    Location::Form,
    Location::Path,
    Location::Header,
    Location::Body,
];
const IN_A_REPLY: [Location; 2] = [Location::Header, Location::Body];

impl Lowering<'_> {
    /// Reads `x-in` and `x-send-empty`, once the field has its style.
    pub(super) fn location(&mut self, keywords: &Keywords<'_>, role: Role, field: &mut Field) {
        if let Some(json) = keywords.get("x-in") {
            let locations = match role {
                Role::Parameter => IN_A_REQUEST.as_slice(),
                _ => &IN_A_REPLY,
            };
            let choices = Vec::from_iter(locations.iter().map(|&place| (place.name(), place)));
            field.location = json
                .expect_choice("location", &choices, &mut self.report)
                .unwrap_or(Location::Query);
            if let Some(Objection { message, hint }) = misfit(&self.model, field, role) {
                self.report.error(json.span, message, hint);
            }
        }
        if let Some(span) = self.switched_on(keywords, "x-send-empty") {
            let has_empty_form = matches!(
                self.model.json_type(&field.ty),
                JsonType::Object | JsonType::Array
            );
            field.sends_empty = field.location == Location::Body && !field.required;
            if !(field.sends_empty && has_empty_form) {
                let hint = "it belongs on an optional body that is an object or a list";
                self.report
                    .error(span, "`x-send-empty` has no effect here", hint);
            }
        }
    }

    /// Reports the parameters that cannot be sent together, or with this method.
    pub(super) fn check_request(&mut self, operation: Object<'_>, id: TypeId, method: Method) {
        let is_anonymous = operation.get("anonymous").is_some_and(Json::is_true);
        let headers = self.fields_in(id, &[Location::Header]);
        for (name, span) in &headers {
            let is_own_token = is_anonymous && name.eq_ignore_ascii_case("authorization");
            if is_reserved_header(name) && !is_own_token {
                let message = format!("the header `{name}` is reserved");
                self.report.error(
                    *span,
                    message,
                    "remove it: the runtime or the HTTP library sets it",
                );
            }
        }
        self.check_header_names(&headers);

        let rivals = self.fields_in(id, &[Location::Body, Location::Form]);
        let hint = "a request has one body, or else any number of form parameters";
        self.check_one_body(id, &rivals, hint);
        if let Some(json) = operation.get("method")
            && matches!(method, Method::Get | Method::Head)
        {
            let record = self.model.record(id);
            let in_form = |field: &&Field| field.location == Location::Form;
            // Some REST operations do search with a GET that has a body.
            let body = record.body().filter(|_| operation.get("path").is_none());
            if let Some(field) = record.fields.iter().find(in_form).or(body) {
                let (method, name) = (method.name(), &field.wire);
                let message = match field.location {
                    Location::Form => {
                        format!("a {method} request has no body for the form parameter `{name}`")
                    }
                    _ => {
                        format!("a {method} request without a `path` cannot have the body `{name}`")
                    }
                };
                self.report
                    .error(json.span, message, "use `POST`, or remove `x-in`");
            }
        }
    }

    /// Reports the fields that cannot come in one reply, and returns `ignoreBody`.
    pub(super) fn check_reply(
        &mut self,
        operation: Object<'_>,
        id: TypeId,
        method: Method,
    ) -> bool {
        self.check_header_names(&self.fields_in(id, &[Location::Header]));
        let from_the_body = self.fields_in(id, &[Location::Body, Location::Query]);
        let hint = "only headers can stand beside a property that is the whole body";
        self.check_one_body(id, &from_the_body, hint);

        let ignores_body = operation.flag("ignoreBody", &mut self.report) == Some(true);
        if let (Some(json), Some((name, _))) = (operation.get("ignoreBody"), from_the_body.first())
            && ignores_body
        {
            let message = format!("the body is ignored, so `{name}` would never be read");
            let hint = "remove `ignoreBody`, or keep only headers in `response`";
            self.report.error(json.span, message, hint);
        }
        if let Some(json) = operation.get("method")
            && method == Method::Head
            && !ignores_body
        {
            let message = "the reply to a HEAD request has no body";
            self.report
                .error(json.span, message, "add `\"ignoreBody\": true`");
        }
        ignores_body
    }

    /// The wire names of the fields in these locations, and where each is declared.
    fn fields_in(&self, id: TypeId, locations: &[Location]) -> Vec<(String, Span)> {
        let spans = self.fields_at.get(&id).into_iter().flatten();
        let fields = self.model.record(id).fields.iter().zip(spans);
        fields
            .filter(|(field, _)| locations.contains(&field.location))
            .map(|(field, span)| (field.wire.clone(), *span))
            .collect()
    }

    /// `rivals` are the fields that need the body or a part of it.
    fn check_one_body(&mut self, id: TypeId, rivals: &[(String, Span)], hint: &str) {
        let Some((body, body_span)) = self.fields_in(id, &[Location::Body]).into_iter().next()
        else {
            return;
        };
        for (name, span) in rivals.iter().filter(|(name, _)| *name != body) {
            let message = format!("`{body}` is the whole body, which leaves no room for `{name}`");
            self.report.clash(*span, body_span, message, hint);
        }
    }

    fn check_header_names(&mut self, headers: &[(String, Span)]) {
        let mut seen = HashMap::new();
        for (name, span) in headers {
            if !is_header_name(name) {
                let message = format!("`{name}` cannot be the name of a header");
                let hint = "use ASCII letters, digits and `-`, as the service spells it";
                self.report.error(*span, message, hint);
            } else if let Some(first) = seen.insert(name.to_ascii_lowercase(), *span) {
                let message = format!("the header `{name}` is described twice");
                let hint = "remove one: the letter case of a header's name means nothing";
                self.report.clash(*span, first, message, hint);
            }
        }
    }
}

/// Why a field cannot travel where it says, if it cannot.
fn misfit(model: &Model, field: &Field, role: Role) -> Option<Objection> {
    let is_scalar = model.is_scalar(&field.ty);
    let (message, hint) = match field.location {
        Location::Path if !is_scalar => (
            "a path parameter is one value",
            "make it a string, a number or a boolean",
        ),
        Location::Path if !field.is_required_on_the_wire() => (
            "a path parameter cannot be left out",
            "list it in `required`",
        ),
        Location::Header if !is_scalar && role != Role::Parameter => (
            "a reply's header is one value",
            "make it a string, a number or a boolean",
        ),
        Location::Header if !is_scalar && field.style == Style::Flat => (
            "a header is one piece of text",
            "make it a string, a number or a boolean, or add `x-style`",
        ),
        Location::Body if field.style != Style::Flat || field.packed => {
            ("a body travels as it is", "remove `x-style` and `x-packed`")
        }
        _ => return None,
    };
    Some(Objection::new(message, hint))
}

/// A token, as HTTP defines it.
pub(crate) fn is_header_name(name: &str) -> bool {
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || "!#$%&'*+-.^_`|~".contains(c);
    !name.is_empty() && name.chars().all(is_allowed)
}
