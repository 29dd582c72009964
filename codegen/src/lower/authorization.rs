//! An operation's row of the RAM table.

use std::collections::BTreeSet;

use acs_runtime::internal::{ArnPart, arn_parts};

use super::values::hint_if_unlisted;
use crate::model::{
    AccessLevel, Authorization, Condition, Field, Flavor, JsonType, Model, Record, Resource, Type,
    TypeId,
};
use crate::read::{Json, Member, Node, Object};
use crate::report::{Report, Span};

pub(super) const ROW_KEYS: &[&str] = &[
    "action",
    "accessLevel",
    "resources",
    "conditionKeys",
    "associatedOperations",
];
pub(super) const RESOURCE_KEYS: &[&str] = &["type", "required", "arn", "from", "when"];
const LEVELS: &[(&str, AccessLevel)] = &[
    ("read", AccessLevel::Read),
    ("write", AccessLevel::Write),
    ("list", AccessLevel::List),
];

pub(super) fn lower(
    json: &Json,
    model: &Model,
    request: TypeId,
    report: &mut Report,
) -> Option<Authorization> {
    let object = Object::new(json, ROW_KEYS, report)?;
    // Leaving the resources out must not read as "all of them".
    object.require("resources", report);
    let resources = object.array("resources", report);
    let sources = resources
        .iter()
        .filter_map(|resource| resource.get("from"))
        .flat_map(Json::members);
    let not_carried = sources
        .filter(|source| matches!(source.value.node, Node::Null))
        .map(|source| source.key.as_str());

    let mut row = Row {
        model,
        request: model.record(request),
        not_carried: not_carried.collect(),
        report,
    };
    let resources = resources
        .iter()
        .filter_map(|resource| row.resource(resource))
        .collect();
    let condition_keys = object
        .get("conditionKeys")
        .map(|json| json.expect_strings(report))
        .unwrap_or_default();
    let associated = object.array("associatedOperations", report);
    Some(Authorization {
        access_level: object
            .get("accessLevel")
            .and_then(|json| json.expect_choice("access level", LEVELS, report)),
        resources,
        condition_keys: condition_keys
            .into_iter()
            .map(|(key, _)| key.to_owned())
            .collect(),
        associated_operations: associated
            .iter()
            .filter_map(|json| action(json, report))
            .collect(),
        action: action(object.require("action", report)?, report)?,
    })
}

fn action(json: &Json, report: &mut Report) -> Option<String> {
    let action = json.expect_str(report)?;
    let is_name = |part: &str| {
        !part.is_empty()
            && part
                .bytes()
                .all(|byte| byte.is_ascii_graphic() && !b"*?".contains(&byte))
    };
    if !action
        .split_once(':')
        .is_some_and(|(product, name)| is_name(product) && is_name(name))
    {
        report.error(
            json.span,
            format!("`{action}` is not one RAM action"),
            "write `product:Action`, without wildcards",
        );
    }
    Some(action.to_owned())
}

struct Row<'a> {
    model: &'a Model,
    request: &'a Record,
    /// The placeholders that some resource says no parameter carries.
    not_carried: BTreeSet<&'a str>,
    report: &'a mut Report,
}

impl<'a> Row<'a> {
    fn resource(&mut self, json: &Json) -> Option<Resource> {
        let object = Object::new(json, RESOURCE_KEYS, self.report)?;
        let resource_type = object
            .require("type", self.report)
            .and_then(|json| json.expect_str(self.report));
        let required = object.flag("required", self.report);
        let from = object.sorted("from", self.report);
        let when = object.sorted("when", self.report);

        let arn_json = object.require("arn", self.report)?;
        let arn = arn_json.expect_str(self.report)?;
        let placeholders = self.placeholders(arn, arn_json.span);
        let explained = BTreeSet::from_iter(from.iter().map(|source| source.key.as_str()));
        for name in placeholders.difference(&explained) {
            if self.request.field(name).is_none() {
                let known = self.request.wire_names().chain(["regionId", "accountId"]);
                let hint = format!(
                    "{} (or say where it comes from, with `from`)",
                    self.report.suggest(name, known)
                );
                self.report.error(
                    arn_json.span,
                    format!("the placeholder `{{#{name}}}` is no request parameter"),
                    hint,
                );
            } else {
                self.parameter(name, arn_json.span);
            }
        }
        let from: Vec<_> = from
            .into_iter()
            .map(|source| self.source(source, &placeholders))
            .collect();
        Some(Resource {
            required: required.unwrap_or(when.is_empty()),
            when: when
                .into_iter()
                .filter_map(|test| self.condition(test, &from))
                .collect(),
            resource_type: resource_type?.to_owned(),
            arn: arn.to_owned(),
            from,
        })
    }

    fn placeholders<'s>(&mut self, arn: &'s str, span: Span) -> BTreeSet<&'s str> {
        let is_stray = |c: char| "{}".contains(c) || c.is_whitespace() || c.is_control();
        if arn.trim_matches('*').is_empty() {
            self.report.error(
                span,
                "this ARN names no resource",
                "for all resources, write `\"resources\": []`",
            );
        } else if arn_parts(arn)
            .any(|part| matches!(part, ArnPart::Fixed(text) if text.contains(is_stray)))
        {
            self.report.error(
                span,
                "this ARN has a stray brace or white space",
                "write each placeholder as `{#Name}`",
            );
        }
        arn_parts(arn).filter_map(ArnPart::placeholder).collect()
    }

    fn source(
        &mut self,
        source: &Member,
        placeholders: &BTreeSet<&str>,
    ) -> (String, Option<String>) {
        let Member {
            key,
            key_span,
            value,
        } = source;
        if !placeholders.contains(key.as_str()) {
            let message = format!("the ARN takes no `{{#{key}}}` from the request");
            let hint = self.report.suggest(key, placeholders.iter().copied());
            self.report.error(*key_span, message, hint);
        }
        let name = if matches!(value.node, Node::Null) {
            None
        } else {
            value.expect_str(self.report)
        };
        (
            key.clone(),
            name.and_then(|name| self.parameter(name, value.span))
                .map(|field| field.wire.clone()),
        )
    }

    /// `from` is sorted by placeholder.
    fn condition(&mut self, test: &Member, from: &[(String, Option<String>)]) -> Option<Condition> {
        let source = from.binary_search_by_key(&&test.key, |(placeholder, _)| placeholder);
        let renamed = source.ok().and_then(|index| from[index].1.clone());
        let name = renamed
            .filter(|_| self.request.field(&test.key).is_none())
            .unwrap_or_else(|| test.key.clone());
        if let Node::Object(_) = test.value.node {
            if !self.not_carried.contains(name.as_str()) {
                self.parameter(&name, test.key_span);
            }
            let present = Object::new(&test.value, &["present"], self.report)?
                .require("present", self.report)?;
            return Some(if present.expect_bool(self.report)? {
                Condition::Present(name)
            } else {
                Condition::Absent(name)
            });
        }
        let field = self.parameter(&name, test.key_span)?;
        let ty = self.scalar_of(field);
        let value = match (&test.value.node, self.model.json_type(ty)) {
            (Node::String(text), JsonType::String) => text.clone(),
            (Node::Bool(value), JsonType::Boolean) => value.to_string(),
            (Node::Number(number), JsonType::Integer) if number.is_i64() => number.to_string(),
            _ => {
                let hint = "give a value of the parameter's type, or `{ \"present\": true }`";
                self.report.error(
                    test.value.span,
                    format!("`{name}` can never have this value"),
                    hint,
                );
                return None;
            }
        };
        if let Some(hint) = hint_if_unlisted(self.model, ty, &value, self.report) {
            self.report.error(
                test.value.span,
                format!("`{name}` can never have this value"),
                hint,
            );
        }
        Some(Condition::Equals(name, value))
    }

    /// A parameter that a policy may read.
    fn parameter(&mut self, name: &str, span: Span) -> Option<&'a Field> {
        let Some(field) = self.request.field(name) else {
            let hint = self.report.suggest(name, self.request.wire_names());
            self.report
                .error(span, format!("`{name}` is no request parameter"), hint);
            return None;
        };
        let ty = self.scalar_of(field);
        if matches!(self.model.json_type(ty), JsonType::Array | JsonType::Object)
            || matches!(ty, Type::Text(Flavor::Secret | Flavor::Bytes))
        {
            let hint = "use a scalar or a list of scalars that is not secret, or `null` in `from`";
            self.report
                .error(span, format!("`{name}` cannot go into a policy"), hint);
        }
        Some(field)
    }

    /// A parameter's type, or that of its items.
    fn scalar_of(&self, field: &'a Field) -> &'a Type {
        self.model
            .unwrapped(self.model.as_list(&field.ty).unwrap_or(&field.ty))
    }
}
