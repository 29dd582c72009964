//! One of the vendor's operations.

use super::api::Api;
use super::authorization::{self, RamTable};
use super::lenient::{flag, text};
use super::schema::SchemaReader;
use super::{method, request, response, samples, unserved};
use crate::import::draft::{DraftOperation, OperationHints};
use crate::read::Json;

/// The error is why the operation cannot be carried.
pub(super) fn read(
    api: &Api<'_>,
    ram_table: &RamTable<'_>,
    mut reader: SchemaReader<'_>,
) -> Result<DraftOperation, String> {
    if api.json.members().is_empty() {
        return Err("the file does not describe it".into());
    }
    unserved::refuse(api)?;
    let method = method::choose(api, reader.losses)?;
    let (path, request) = request::read(api, method, &mut reader)?;
    let (response, ignores_body) = response::read(api, method, &mut reader);
    unserved::report(api, &request, reader.losses);
    let tag = (api.json.get("systemTags")).and_then(|tags| text(tags, "operationType"));
    Ok(DraftOperation {
        action: api.action.to_owned(),
        rust_name: None,
        description: description(api.json),
        deprecated: flag(api.json, "deprecated"),
        method,
        path,
        is_read: false,
        is_anonymous: api.is_anonymous(),
        ignores_body,
        authorization: authorization::read(api, ram_table, reader.losses),
        pagination: None,
        success: None,
        request,
        response,
        hints: OperationHints {
            dialect: api.dialect,
            is_called_a_read: text(api.json, "operationType") == Some("read"),
            is_tagged_a_read: matches!(tag, Some("get" | "list")),
            request_prose: text(api.json, "requestParamsDescription").map(str::to_owned),
            example_of_success: samples::of_success(api.json),
        },
    })
}

fn description(api: &Json) -> Option<String> {
    let summary = text(api, "summary").or(text(api, "title"));
    let parts = Vec::from_iter(summary.into_iter().chain(text(api, "description")));
    (!parts.is_empty()).then(|| parts.join("\n\n"))
}
