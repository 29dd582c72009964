//! An operation's sample responses. `responseDemo` is JSON in a string, and so is each sample in it.

use acs_runtime::from_json;
use serde_json::Value;

use super::lenient::text;
use crate::import::draft::Example;
use crate::read::Json;

/// Those that are well-formed JSON.
pub(super) fn all(api: &Json) -> Vec<Value> {
    let demos = text(api, "responseDemo").and_then(|text| serde_json::from_str(text).ok());
    let demos: Vec<Value> = demos.unwrap_or_default();
    let samples = demos.iter().filter_map(|demo| demo["example"].as_str());
    samples.flat_map(serde_json::from_str).collect()
}

/// The one that is said to be JSON, as the runtime would read it. The error is why there is none.
pub(super) fn of_success(api: &Json) -> Result<Example, &'static str> {
    const ABSENT: &str = "the file has no example of a success";
    const GARBLED: &str = "the example of a success is not a JSON object";
    let demos = text(api, "responseDemo").ok_or(ABSENT)?;
    let demos: Vec<Value> = from_json(demos.as_bytes()).map_err(|_| GARBLED)?;
    let is_json = |demo: &&Value| {
        let format = demo["type"].as_str();
        format.is_some_and(|format| format.eq_ignore_ascii_case("json"))
    };
    match &demos.iter().find(is_json).ok_or(ABSENT)?["example"] {
        Value::String(json) => from_json(json.as_bytes()).map_err(|_| GARBLED),
        Value::Object(example) => Ok(example.clone()),
        _ => Err(GARBLED),
    }
}
