//! An operation's `waiter`.

use std::collections::HashMap;

use super::Lowering;
use super::deferred::Sample;
use super::paths::{self, Found};
use super::values::parameter_text;
use crate::model::{Flavor, JsonType, Model, Record, Type, TypeId, Waiter};
use crate::read::{Json, Node, Object};
use crate::report::Report;

pub(super) const WAITER_KEYS: &[&str] = &["status", "success", "failure", "reason"];

impl<'a> Lowering<'a> {
    pub(super) fn waiter(&mut self, json: &'a Json, response: TypeId) -> Option<Waiter> {
        let model = &self.model;
        let response = model.record(response);
        let report = &mut self.report;
        let object = Object::new(json, WAITER_KEYS, report)?;
        let status = object.require("status", report);
        let status = status.and_then(|json| scalar(json, model, response, report));
        let reason = object.get("reason");
        let reason = reason.and_then(|json| scalar(json, model, response, report));

        let success = object.array("success", report);
        let failure = object.array("failure", report);
        if let Some(json) = object.require("success", report)
            && matches!(&json.node, Node::Array(values) if values.is_empty())
        {
            let hint = "list the values of the status that mean success";
            report.error(json.span, "this waiter can never succeed", hint);
        }
        if let Some(json) = object.get("reason").filter(|_| failure.is_empty()) {
            let hint = "list the values of the status that mean failure, in `failure`";
            report.error(json.span, "`reason` has no effect here", hint);
        }
        refuse_repeats(success.iter().chain(failure), report);

        let Found { path, field, .. } = status?;
        let sample = |value| Sample::new("status", value, &field.ty, &field.rules);
        self.samples
            .extend(success.iter().chain(failure).map(sample));
        Some(Waiter {
            status: path,
            success: success.iter().filter_map(parameter_text).collect(),
            failure: failure.iter().filter_map(parameter_text).collect(),
            reason: reason.map(|found| found.path),
        })
    }
}

/// A field that has one exact text, and whose text an error may show.
fn scalar<'a>(
    json: &Json,
    model: &'a Model,
    response: &'a Record,
    report: &mut Report,
) -> Option<Found<'a>> {
    let found = paths::in_response(json, model, response, report)?;
    let ty = &found.field.ty;
    let is_exact = matches!(
        model.json_type(ty),
        JsonType::String | JsonType::Integer | JsonType::Boolean
    );
    if !is_exact || model.is_secret(ty) || *ty == Type::Text(Flavor::Bytes) {
        let message = format!("`{}` cannot be used for waiting", found.path);
        let hint = "it must be a string, an integer or a boolean, and no secret";
        report.error(json.span, message, hint);
        return None;
    }
    Some(found)
}

fn refuse_repeats<'a>(values: impl Iterator<Item = &'a Json>, report: &mut Report) {
    let mut seen = HashMap::new();
    for value in values {
        if let Some(text) = parameter_text(value)
            && let Some(first) = seen.insert(text.clone(), value.span)
        {
            let hint = "list each value once, as a success or as a failure";
            report.clash(value.span, first, format!("`{text}` is listed twice"), hint);
        }
    }
}
