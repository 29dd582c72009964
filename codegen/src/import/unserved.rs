//! What an operation needs or offers that the runtime cannot do.

use std::collections::{BTreeMap, BTreeSet};

use super::draft::{JsonType, Location, Schema};
use super::operation::Source;
use super::product::Style;
use super::{Losses, list, text};
use crate::read::Json;

/// The error is why a REST operation could never be called. An RPC one stays, and is reported.
pub(super) fn refuse(source: &Source<'_>) -> Result<(), String> {
    if source.style != Style::Rest {
        return Ok(());
    }
    let api = source.api;
    let parameters = list(api, "parameters");
    // The files mark some of these optional, but the call would go to the wrong host.
    if let Some(parameter) = parameters.iter().find(|it| text(it, "in") == Some("host")) {
        let name = text(parameter, "name").unwrap_or_default();
        return Err(format!("it needs the host parameter `{name}`"));
    }
    // The type of a spreadsheet has `openxmlformats` in it, and is plain bytes.
    let says_xml = |key| mentions(api, key, "/xml") || mentions(api, key, "+xml");
    let is_xml = |key| says_xml(key) && !mentions(api, key, "json");
    let has_xml_style = parameters.iter().any(|it| text(it, "style") == Some("xml"));
    let need = if has_xml_style || is_xml("consumes") && source.has_parameter_in("body") {
        "XML in its request"
    } else if is_xml("produces") {
        "XML in its reply"
    } else if mentions(api, "schemes", "sse")
        || mentions(api, "produces", "event-stream") && !mentions(api, "produces", "json")
    {
        "an event stream"
    } else if mentions(api, "schemes", "websocket") && !mentions(api, "schemes", "http") {
        "a WebSocket"
    } else {
        return Ok(());
    };
    Err(format!("it needs {need}"))
}

/// Whether any entry of the list at `key` has `word` in it.
fn mentions(api: &Json, key: &str, word: &str) -> bool {
    let mut entries = list(api, key).iter().filter_map(Json::as_str);
    entries.any(|entry| entry.to_ascii_lowercase().contains(word))
}

/// Reports what cannot be done. The operation stays, since the rest of it may work.
pub(super) fn report(source: &Source<'_>, request: &Schema, losses: &mut Losses) {
    let &Source {
        action, api, types, ..
    } = source;
    if mentions(api, "schemes", "sse") || mentions(api, "produces", "event-stream") {
        let loss = "cannot be served as an event stream: only a reply of one JSON object is read";
        losses.detail(action, loss);
    }
    if mentions(api, "schemes", "websocket") {
        losses.detail(action, "cannot be served over a WebSocket");
    }
    let schemes = source.security_schemes();
    if let Some(scheme) = schemes.first()
        && !schemes.contains(&"AK")
        && !source.is_anonymous()
    {
        let doubt = format!("signed with an access key, though the file asks for `{scheme}`");
        losses.detail(action, doubt);
    }
    for (name, parameter) in &request.properties {
        if parameter.style.is_none() && parameter.location != Some(Location::Body) {
            let place = format!("{action}.request.{name}");
            flattened_maps(parameter, place, types, losses);
        }
    }
}

/// The service reads the keys of a flattened map only with their length before them.
fn flattened_maps(
    parameter: &Schema,
    place: String,
    types: &BTreeMap<String, Schema>,
    losses: &mut Losses,
) {
    let mut visited = BTreeSet::new();
    let mut pending = vec![(parameter, place)];
    while let Some((schema, place)) = pending.pop() {
        // A shared type may hold itself.
        if schema
            .referred_stem()
            .is_some_and(|stem| !visited.insert(stem))
        {
            continue;
        }
        let schema = schema.resolved(types);
        if schema.is(JsonType::Object) && schema.properties.is_empty() {
            let loss = "cannot be served as it is: the keys of a flattened map need a prefix, \
                        such as `#3#` before `key`, and none is added";
            losses.detail(&place, loss);
        }
        pending.extend(
            schema
                .items
                .as_deref()
                .map(|item| (item, format!("{place}[]"))),
        );
        for (name, property) in &schema.properties {
            pending.push((property, format!("{place}.{name}")));
        }
    }
}
