//! The third pass: defaults and examples against their own schemas, judged by the runtime's checks.

use std::collections::HashSet;

use acs_runtime::internal::{
    check_header_value, check_path_value, check_path_with_slashes, first_broken,
};
use bumpalo::Bump;
use serde_json::Value;

use super::Lowering;
use super::deferred::Sample;
use crate::model::{Field, Flavor, JsonType, Kind, Location, Model, Record, Rule, Type};
use crate::read::{Json, Node};
use crate::report::{Report, Span};

/// The value with its keys sorted.
pub(super) fn to_value(json: &Json) -> Value {
    let mut value = serde_json::to_value(json).unwrap_or_default();
    value.sort_all_objects();
    value
}

/// A string, integer or boolean as the text that stands for it in a parameter.
pub(super) fn parameter_text(json: &Json) -> Option<String> {
    match &json.node {
        Node::String(text) => Some(text.clone()),
        Node::Bool(value) => Some(value.to_string()),
        _ => Some(json.as_i64()?.to_string()),
    }
}

/// What to write instead, if `ty` is an enum that does not list `value`.
pub(super) fn hint_if_unlisted(
    model: &Model,
    ty: &Type,
    value: &str,
    report: &mut Report,
) -> Option<String> {
    let variants = model
        .as_enum(ty)
        .filter(|variants| !variants.is_open && !variants.lists(value))?;
    Some(report.suggest(value, variants.iter().map(|variant| variant.wire.as_str())))
}

impl Lowering<'_> {
    pub(super) fn check_samples(&mut self) {
        for Sample {
            what,
            value,
            ty,
            rules,
        } in &self.samples
        {
            let mut judge = Judge {
                model: &self.model,
                report: &mut self.report,
                what,
            };
            judge.check(value, ty, rules, false);
        }
    }
}

struct Judge<'a> {
    model: &'a Model,
    report: &'a mut Report,
    what: &'static str,
}

impl Judge<'_> {
    fn check(&mut self, json: &Json, ty: &Type, rules: &[Rule], in_request: bool) {
        let model = self.model;
        let fits = match (model.json_type(ty), &json.node) {
            (JsonType::Integer, _) => json.as_i64().is_some(),
            (JsonType::Any, _)
            | (JsonType::Boolean, Node::Bool(_))
            | (JsonType::Number, Node::Number(_))
            | (JsonType::String, Node::String(_))
            | (JsonType::Array, Node::Array(_))
            | (JsonType::Object, Node::Object(_)) => true,
            _ => false,
        };
        if !fits {
            let expected = model.json_type(ty);
            return self.fault(json.span, &format!("must be of type `{expected}`"), None);
        }
        self.apply(json, rules, None);
        for def in model.definitions(ty) {
            self.apply(json, &def.rules, def.spec_name.as_deref());
        }
        match model.unwrapped(ty) {
            Type::Text(Flavor::Bytes) => self.apply(json, &[Rule::Base64], None),
            Type::Text(flavor) => self.apply(json, flavor.rule().as_slice(), None),
            Type::List(item) => json
                .items()
                .iter()
                .for_each(|json| self.check(json, item, &[], in_request)),
            Type::Map(value) => json
                .members()
                .iter()
                .for_each(|member| self.check(&member.value, value, &[], in_request)),
            &Type::Named(id) => match &model[id].kind {
                Kind::Struct(record) => {
                    let in_request = in_request || !record.is_tolerant();
                    self.record(
                        json,
                        record,
                        in_request || model[id].rules.contains(&Rule::Closed),
                        in_request,
                    );
                }
                Kind::Enum(_) => {
                    let text = json.as_str().unwrap_or_default();
                    if let Some(hint) = hint_if_unlisted(model, ty, text, self.report) {
                        self.fault(json.span, "must be a value of the enum", Some(hint));
                    }
                }
                _ => {}
            },
            _ => {}
        }
    }

    fn record(&mut self, json: &Json, record: &Record, closed: bool, in_request: bool) {
        let present =
            HashSet::<&String>::from_iter(json.members().iter().map(|member| &member.key));
        for field in record
            .required()
            .filter(|field| !present.contains(&field.wire))
        {
            self.fault(json.span, &format!("`{}` is required", field.wire), None);
        }
        for member in json.members() {
            match record.field(&member.key) {
                Some(field)
                    if field.seconds_are_optional
                        && member.value.as_str().is_some_and(
                            acs_runtime::internal::is_time_with_or_without_seconds,
                        ) =>
                {
                    self.apply(&member.value, &field.rules, None);
                }
                Some(field) => {
                    self.check(&member.value, &field.ty, &field.rules, in_request);
                    if in_request {
                        self.fits_its_place(&member.value, field);
                    }
                }
                None if closed => {
                    let hint = self.report.suggest(&member.key, record.wire_names());
                    self.fault(
                        member.key_span,
                        &format!("`{}` is not a known field", member.key),
                        Some(hint),
                    );
                }
                None => {}
            }
        }
    }

    /// What `validate` asks of text in a path or a header.
    fn fits_its_place(&mut self, json: &Json, field: &Field) {
        let Some(text) = json.as_str() else {
            return;
        };
        let verdict = match field.location {
            Location::Path if field.keeps_slashes => check_path_with_slashes(text),
            Location::Path => check_path_value(text),
            Location::Header => check_header_value(&field.wire, text),
            Location::Query | Location::Form | Location::Body => Ok(()),
        };
        if let Err(fault) = verdict {
            self.fault(json.span, fault, None);
        }
    }

    /// `shared_type` is the file in `types/` that states the rules, if one does.
    fn apply(&mut self, json: &Json, rules: &[Rule], shared_type: Option<&str>) {
        if rules.is_empty() {
            return;
        }
        let value = to_value(json);
        let arena = Bump::new();
        for violation in rules
            .iter()
            .filter_map(|rule| first_broken(&rule.to_check(&arena), &value))
        {
            let fault = if violation.path().is_empty() {
                violation.message().to_owned()
            } else {
                violation.to_string()
            };
            let hint = shared_type.map(|name| {
                format!(
                    "correct the {}, or the rule in `types/{name}.json`",
                    self.what
                )
            });
            self.fault(json.span, &fault, hint);
        }
    }

    fn fault(&mut self, span: Span, fault: &str, hint: Option<String>) {
        let hint = hint.unwrap_or_else(|| format!("correct the {}, or the schema", self.what));
        self.report.error(
            span,
            format!("this {} breaks its schema: {fault}", self.what),
            hint,
        );
    }
}
