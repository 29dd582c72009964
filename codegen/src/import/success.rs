//! Finds what failure looks like inside a 200, and proves it on the vendor's example of a success.

use std::collections::BTreeMap;

use acs_runtime::from_json;
use acs_runtime::support::{SuccessRule, Verdict};
use serde::Serialize;
use serde_json::{Map, Value};

use super::draft::{JsonType, Schema};
use super::{plain, text};
use crate::read::Json;

const FLAGS: &[&str] = &["Success", "IsSuccess"];
/// Beside a flag, these have an error's code. Alone, they often tell of some task, not of the call.
const ERROR_CODES: &[&str] = &["ErrorCode", "ErrCode", "ResultCode"];
const MESSAGES: &[&str] = &[
    "Message",
    "ErrorMessage",
    "ErrorMsg",
    "ErrMessage",
    "ErrMsg",
    "Msg",
    "ResultMessage",
];

type Example = Map<String, Value>;

/// An operation's `success`.
#[derive(Clone, Serialize)]
pub(super) struct Success {
    #[serde(skip_serializing_if = "Option::is_none")]
    flag: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    code: Option<String>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    codes: &'static [&'static str],
    #[serde(skip_serializing_if = "Option::is_none")]
    message: Option<String>,
}

/// `None` if the response has no field that could tell. The error is why there is no rule though it has.
pub(super) fn detect(
    api: &Json,
    response: &Schema,
    types: &BTreeMap<String, Schema>,
) -> Result<Option<Success>, String> {
    let fields = &response.resolved(types).properties;
    let find = |names: &[&str], json_types: &[JsonType]| {
        let fits = |schema: &Schema| json_types.iter().any(|&ty| schema.resolved(types).is(ty));
        names.iter().find_map(|name| {
            let mut named = fields
                .iter()
                .filter(|(key, schema)| schema.location.is_none() && plain(key) == plain(name));
            named
                .find(|(_, schema)| fits(schema))
                .map(|(key, _)| key.clone())
        })
    };
    let is_reported = |key: &String| {
        ["Code", "Success"]
            .iter()
            .any(|name| key.eq_ignore_ascii_case(name))
    };
    let code_types = [JsonType::String, JsonType::Integer, JsonType::Number];
    let flag = find(FLAGS, &[JsonType::Boolean, JsonType::String]);
    let code = find(&["Code"], &code_types);
    if flag.is_none() && code.is_none() {
        return match fields.keys().find(|key| is_reported(key)) {
            Some(key) => Err(format!(
                "the type of `{key}` is not that of a flag or a code"
            )),
            None => Ok(None),
        };
    }

    let by_flag = Success {
        flag,
        code: code.clone().or_else(|| find(ERROR_CODES, &code_types)),
        codes: &[],
        // The runtime reads `Message` unasked.
        message: find(MESSAGES, &[JsonType::String])
            .filter(|name| !name.eq_ignore_ascii_case("Message")),
    };
    let by_both = Success {
        codes: SuccessRule::USUAL_CODES,
        ..by_flag.clone()
    };
    let by_code = Success {
        flag: None,
        ..by_both.clone()
    };
    let example = example(api)?;
    // An example that leaves a field out proves nothing about its values.
    let shows_code = code.is_some() && by_code.judge(&example) != Verdict::Silent;
    let strictest_first = [
        (shows_code, &by_both),
        (by_flag.flag.is_some(), &by_flag),
        (shows_code, &by_code),
    ];
    let passed = strictest_first
        .into_iter()
        .find(|(applies, rule)| *applies && rule.judge(&example) == Verdict::Success);
    match passed {
        Some((_, rule)) => Ok(Some(rule.clone())),
        None => Err(by_both.objection(&example)),
    }
}

/// `responseDemo` is JSON in a string, and so is each example in it.
fn example(api: &Json) -> Result<Example, &'static str> {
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

impl Success {
    fn judge(&self, example: &Example) -> Verdict {
        let mut rule = SuccessRule::new().codes(self.codes);
        if let Some(flag) = &self.flag {
            rule = rule.flag(flag);
        }
        if let Some(code) = &self.code {
            rule = rule.code(code);
        }
        rule.judge_json(example)
    }

    fn objection(&self, example: &Example) -> String {
        let shown = |name: &String| {
            let member = example
                .iter()
                .find(|(key, _)| key.eq_ignore_ascii_case(name));
            match member {
                Some((_, value)) => format!("`{name}`: {:.60}", value.to_string()),
                None => format!("no `{name}`"),
            }
        };
        let members: Vec<_> = self.flag.iter().chain(&self.code).map(shown).collect();
        format!("the example of a success has {}", members.join(" and "))
    }
}
