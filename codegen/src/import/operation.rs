//! One of the vendor's operations.

use std::collections::BTreeMap;

use super::draft::{Operation, Schema};
use super::product::Style;
use super::schema::Converter;
use super::{
    authorization, flag, list, method, pagination, request, response, secrets, success, text,
    unserved,
};
use crate::model::Method;
use crate::read::Json;

/// What an operation is made from.
pub(super) struct Source<'a> {
    pub action: &'a str,
    pub api: &'a Json,
    pub style: Style,
    pub types: &'a BTreeMap<String, Schema>,
}

impl Source<'_> {
    pub(super) fn has_parameter_in(&self, location: &str) -> bool {
        let mut parameters = list(self.api, "parameters").iter();
        parameters.any(|parameter| text(parameter, "in") == Some(location))
    }

    /// The names of the ways in which a caller can prove who it is.
    pub(super) fn security_schemes(&self) -> Vec<&str> {
        let schemes = list(self.api, "security").iter().flat_map(Json::members);
        schemes.map(|scheme| scheme.key.as_str()).collect()
    }

    /// An operation that also takes a key is signed.
    pub(super) fn is_anonymous(&self) -> bool {
        let schemes = self.security_schemes();
        !schemes.is_empty() && schemes.iter().all(|&scheme| scheme == "Anonymous")
    }
}

/// The error is why the operation cannot be carried.
pub(super) fn convert(
    source: &Source<'_>,
    ram_table: &authorization::Table<'_>,
    mut converter: Converter<'_>,
) -> Result<Operation, String> {
    let &Source {
        action, api, types, ..
    } = source;
    if api.members().is_empty() {
        return Err("the file does not describe it".into());
    }
    unserved::refuse(source)?;
    let method = method::choose(source, converter.losses)?;
    let request::Request {
        path,
        schema: mut request,
    } = request::convert(source, method, &mut converter)?;
    let response::Response {
        schema: mut response,
        ignores_body,
    } = response::convert(source, method, &mut converter);
    let losses = converter.losses;

    if source.style == Style::Rpc && was_once_skipped(method, &request, &response) {
        request.mark_late();
        response.mark_late();
    }
    secrets::note_whole_texts(source, &mut request, &mut response);
    unserved::report(source, &request, losses);
    Ok(Operation {
        action: action.to_owned(),
        rust_name: None,
        description: description(api),
        deprecated: flag(api, "deprecated"),
        method,
        path,
        is_read: method::is_read(source, method),
        is_anonymous: source.is_anonymous(),
        ignores_body,
        authorization: authorization::convert(action, api, ram_table, &request, losses),
        pagination: pagination::detect(source, &request, &response, losses),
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

fn description(api: &Json) -> Option<String> {
    let summary = text(api, "summary").or(text(api, "title"));
    let parts = summary.into_iter().chain(text(api, "description"));
    parts
        .map(str::to_owned)
        .reduce(|summary, more| summary + "\n\n" + &more)
}

/// Whether the first release left this RPC operation out.
fn was_once_skipped(method: Method, request: &Schema, response: &Schema) -> bool {
    let is_late = |name: &String| request.properties[name].hints.is_late;
    !matches!(method, Method::Get | Method::Post)
        || request.required.iter().any(is_late)
        || response.body().is_some()
}
