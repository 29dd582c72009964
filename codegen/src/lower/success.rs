//! An operation's `success`.

use super::Lowering;
use super::values::parameter_text;
use crate::model::{JsonType, Location, Model, Record, SuccessRule, TypeId};
use crate::read::{Json, Node, Object};
use crate::report::Report;

pub(super) const SUCCESS_KEYS: &[&str] = &["flag", "code", "codes", "message"];

/// What a field must be to play a part in the rule.
struct Part {
    key: &'static str,
    types: &'static [JsonType],
    hint: &'static str,
}

const FLAG: Part = Part {
    key: "flag",
    types: &[JsonType::Boolean, JsonType::String],
    hint: "it must be a boolean or a string, and no secret",
};
const CODE: Part = Part {
    key: "code",
    types: &[JsonType::String, JsonType::Integer, JsonType::Number],
    hint: "it must be a string or a number, and no secret",
};
const MESSAGE: Part = Part {
    key: "message",
    types: &[JsonType::String],
    hint: "it must be a string, and no secret",
};

impl Lowering<'_> {
    pub(super) fn success_rule(&mut self, json: &Json, response: TypeId) -> Option<SuccessRule> {
        let model = &self.model;
        let response = model.record(response);
        let report = &mut self.report;
        let object = Object::new(json, SUCCESS_KEYS, report)?;
        match (object.get("flag"), object.get("code"), object.get("codes")) {
            (None, _, None) => {
                let hint = "name a `flag`, or a `code` with the `codes` that mean success";
                report.error(json.span, "this rule tells no failure from a success", hint);
            }
            (_, None, Some(codes)) => {
                let hint = "name the field that has them, in `code`";
                report.error(codes.span, "`codes` has no effect here", hint);
            }
            _ => {}
        }
        let mut field = |part: Part| part.field(object.get(part.key)?, model, response, report);
        Some(SuccessRule {
            flag: field(FLAG),
            code: field(CODE),
            message: field(MESSAGE),
            codes: object
                .get("codes")
                .map(|json| codes(json, report))
                .unwrap_or_default(),
        })
    }
}

impl Part {
    fn field(
        &self,
        json: &Json,
        model: &Model,
        response: &Record,
        report: &mut Report,
    ) -> Option<String> {
        let name = json.expect_str(report)?;
        let Some(field) = response.field(name) else {
            let message = format!("`{name}` is no field at the top of the response");
            let hint = report.suggest(name, response.wire_names());
            report.error(json.span, message, hint);
            return None;
        };
        if field.location != Location::Query {
            let message = format!("`{name}` cannot be the `{}`", self.key);
            let hint = "it must be a member of the reply's JSON object, so without `x-in`";
            report.error(json.span, message, hint);
        } else if !self.types.contains(&model.json_type(&field.ty)) || model.is_secret(&field.ty) {
            let message = format!("`{name}` cannot be the `{}`", self.key);
            report.error(json.span, message, self.hint);
        }
        Some(name.to_owned())
    }
}

fn codes(json: &Json, report: &mut Report) -> Vec<String> {
    if matches!(&json.node, Node::Array(values) if values.is_empty()) {
        let hint = "list the codes that mean success, or leave `codes` out";
        report.error(json.span, "no code would mean success", hint);
    }
    let mut codes = Vec::new();
    for value in json.expect_array(report) {
        match parameter_text(value) {
            Some(code) if !code.is_empty() && code.trim() == code => codes.push(code),
            _ => {
                let hint = "write an integer, or a string with no space around it";
                report.error(value.span, "no reply can have this code", hint);
            }
        }
    }
    codes
}
