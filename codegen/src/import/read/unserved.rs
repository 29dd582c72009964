//! What an operation needs or offers that the runtime cannot do.

use std::collections::BTreeSet;

use super::api::Api;
use super::lenient::text;
use crate::import::draft::{Dialect, Schema, Types};
use crate::import::report::Losses;
use crate::model::{JsonType, Location, Style};

/// The error is why a REST operation could never be called. An RPC one stays, and is reported.
pub(super) fn refuse(api: &Api<'_>) -> Result<(), String> {
    if api.dialect != Dialect::Rest {
        return Ok(());
    }
    // The files mark some of these optional, but the call would go to the wrong host.
    if let Some(parameter) = api.parameter_in("host") {
        let name = text(parameter, "name").unwrap_or_default();
        return Err(format!("it needs the host parameter `{name}`"));
    }
    // The type of a spreadsheet has `openxmlformats` in it, and is plain bytes.
    let says_xml = |key| api.mentions(key, "/xml") || api.mentions(key, "+xml");
    let is_xml = |key| says_xml(key) && !api.mentions(key, "json");
    let has_xml_style = (api.parameters().iter()).any(|it| text(it, "style") == Some("xml"));
    let need = if has_xml_style || is_xml("consumes") && api.parameter_in("body").is_some() {
        "XML in its request"
    } else if is_xml("produces") {
        "XML in its reply"
    } else if api.mentions("schemes", "sse")
        || api.mentions("produces", "event-stream") && !api.mentions("produces", "json")
    {
        "an event stream"
    } else if api.mentions("schemes", "websocket") && !api.mentions("schemes", "http") {
        "a WebSocket"
    } else {
        return Ok(());
    };
    Err(format!("it needs {need}"))
}

/// Reports what cannot be done. The operation stays, since the rest of it may work.
pub(super) fn report(api: &Api<'_>, request: &Schema, losses: &mut Losses) {
    let Api { action, types, .. } = *api;
    if api.mentions("schemes", "sse") || api.mentions("produces", "event-stream") {
        let loss = "cannot be served as an event stream: only a reply of one JSON object is read";
        losses.detail(action, loss);
    }
    if api.mentions("schemes", "websocket") {
        losses.detail(action, "cannot be served over a WebSocket");
    }
    let schemes = api.security_schemes();
    if let Some(scheme) = schemes.first()
        && !schemes.contains(&"AK")
        && !api.is_anonymous()
    {
        let doubt = format!("signed with an access key, though the file asks for `{scheme}`");
        losses.detail(action, doubt);
    }
    for (name, parameter) in &request.properties {
        if parameter.style == Style::Flat && parameter.location != Location::Body {
            let place = format!("{action}.request.{name}");
            flattened_maps(parameter, place, types, losses);
        }
    }
}

/// The service reads the keys of a flattened map only with their length before them.
fn flattened_maps(parameter: &Schema, place: String, types: &Types, losses: &mut Losses) {
    let mut visited = BTreeSet::new();
    let mut pending = vec![(parameter, place)];
    while let Some((schema, place)) = pending.pop() {
        // A shared type may hold itself.
        if (schema.reference.as_ref()).is_some_and(|name| !visited.insert(name)) {
            continue;
        }
        let schema = schema.resolved(types);
        if schema.is(JsonType::Object) && schema.properties.is_empty() {
            let loss = "cannot be served as it is: the keys of a flattened map need a prefix, \
                        such as `#3#` before `key`, and none is added";
            losses.detail(&place, loss);
        }
        if let Some(item) = &schema.items {
            pending.push((item, format!("{place}[]")));
        }
        for (name, property) in &schema.properties {
            pending.push((property, format!("{place}.{name}")));
        }
    }
}
