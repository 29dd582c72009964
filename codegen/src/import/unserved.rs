//! What an imported operation offers that the runtime cannot do.

use std::collections::{BTreeMap, BTreeSet};

use super::draft::{JsonType, Schema};
use super::{Losses, list};
use crate::read::Json;

/// Reports it. The operation stays, since the rest of it may work.
pub(super) fn report(
    api: &Json,
    action: &str,
    request: &Schema,
    types: &BTreeMap<String, Schema>,
    losses: &mut Losses,
) {
    let lists = |key, wanted: &str| {
        let mut values = list(api, key).iter().filter_map(Json::as_str);
        values.any(|value| value.eq_ignore_ascii_case(wanted))
    };
    if lists("schemes", "sse") || lists("produces", "text/event-stream") {
        let loss = "cannot be served as an event stream: only a reply of one JSON object is read";
        losses.detail(action, loss);
    }
    if lists("schemes", "websocket") {
        losses.detail(action, "cannot be served over a WebSocket");
    }
    for (name, parameter) in &request.properties {
        if parameter.style.is_none() {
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
