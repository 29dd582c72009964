//! A filter by id that takes an empty list or string, which the service reads as no filter.

use acs_runtime::internal::first_broken;
use bumpalo::Bump;

use super::finding::{Edit, Finding};
use super::parameters::{self, Parameter, mentions};
use super::subject::Subject;
use crate::edit::json_spec::Address;
use crate::model::{Flavor, Holder, Lint, Location, Model, Operation, Record, Rule, Style, Type};
use crate::verb::suits_a_read;

/// With one of these in its name, an id says where a listing goes on, and may start out empty.
const CURSORS: &[&str] = &[
    "after", "before", "begin", "cursor", "end", "from", "last", "marker", "max", "min", "next",
    "offset", "page", "scroll", "since", "start",
];
/// Ids with these in their names leave items out, so an empty one is harmless.
const EXCLUSIONS: &[&str] = &["except", "exclude", "excluded", "ignore", "not"];
/// The service gives such a value a meaning of its own.
const EMPTY_IS_MEANT: &[&str] = &["empty string", "empty array", "empty list", "\"\""];
/// In other writes, an empty list of ids adds nothing or clears a setting.
const DESTRUCTIVE_VERBS: &[&str] = &[
    "Cancel",
    "Delete",
    "Reboot",
    "Release",
    "Restart",
    "Stop",
    "Terminate",
];

pub(super) fn check(subject: &Subject) -> Vec<Finding> {
    let model = &subject.model;
    let mut findings = Vec::new();
    for (operation, root) in subject.operations() {
        let is_listing = is_listing(model, operation);
        let action = operation.action.trim_start_matches("Batch");
        if !is_listing && !DESTRUCTIVE_VERBS.iter().any(|it| action.starts_with(it)) {
            continue;
        }
        for (owner, parameter) in filters(subject, operation, &root) {
            if is_listing || model.as_list(&parameter.field.ty).is_some() {
                findings.extend(judge(subject, owner, &parameter));
            }
        }
    }
    findings
}

fn is_listing(model: &Model, operation: &Operation) -> bool {
    let held = model.reachable([operation.response]);
    let mut parts = held.iter().flat_map(|&id| model[id].parts());
    (operation.is_read || suits_a_read(&operation.action))
        && (operation.pagination.is_some() || parts.any(|ty| matches!(ty, Type::List(_))))
}

/// The ids among the parameters and at the top of the body, each with its struct.
fn filters<'a>(
    subject: &'a Subject,
    operation: &Operation,
    root: &Address,
) -> Vec<(&'a Record, Parameter<'a>)> {
    let request = subject.model.record(operation.request);
    let mut found = Vec::new();
    for parameter in parameters::of_request(subject, operation, root) {
        match (
            parameter.field.location,
            subject.model.as_record(&parameter.field.ty),
        ) {
            (Location::Body, Some(body)) => {
                let members = parameters::written_in(subject, body, &parameter.address);
                found.extend(members.into_iter().map(|member| (body, member)));
            }
            (Location::Query | Location::Form, _) => found.push((request, parameter)),
            _ => {}
        }
    }
    let token = (operation.pagination.as_ref()).and_then(|paging| paging.token.as_ref());
    let token = token.map(|token| token.parameter.to_string());
    found.retain(|(_, it)| is_filter_by_id(it) && token.as_ref() != Some(&it.field.wire));
    found
}

fn is_filter_by_id(parameter: &Parameter<'_>) -> bool {
    let words = parameter.words();
    let words = Vec::from_iter(words.iter().map(String::as_str));
    let names_ids = match words[..] {
        [.., "region" | "request", "id"] => false,
        [.., "id" | "ids"] | [.., "id" | "ids", "list" | "set"] => true,
        _ => false,
    };
    names_ids
        && !(words.iter()).any(|word| CURSORS.contains(word) || EXCLUSIONS.contains(word))
        && !mentions(&parameter.prose(), EMPTY_IS_MEANT)
        && parameter.schema["default"] != ""
}

fn judge(subject: &Subject, owner: &Record, parameter: &Parameter<'_>) -> Option<Finding> {
    let model = &subject.model;
    let Parameter { field, address, .. } = parameter;
    // The service misses a required parameter that is empty, unless it is sent as `[]`. And a plain
    // `Vec` that is empty is the only way to leave its filter out.
    let is_required = field.is_required_on_the_wire();
    if is_required && field.style != Style::Json || owner.holder(field) == Holder::List {
        return None;
    }
    let rules = Vec::from_iter(field.rules.iter().chain(model.rules_of(&field.ty)));
    let mut bounds = Vec::new();
    if let Some(item) = model.as_list(&field.ty) {
        if !(rules.iter()).any(|rule| matches!(rule, Rule::MinItems(1..))) {
            bounds.push(("`\"minItems\": 1`", address.join("minItems")));
        }
        let item_rules = rules.iter().flat_map(|rule| match rule {
            Rule::Items(inner) => inner.as_slice(),
            _ => &[],
        });
        if parameter.schema.get("items").is_some()
            && takes_empty_text(model, item, item_rules.chain(model.rules_of(item)))
        {
            let place = address.join("items").join("minLength");
            bounds.push(("`\"minLength\": 1` in `items`", place));
        }
    } else if takes_empty_text(model, &field.ty, rules.into_iter()) {
        bounds.push(("`\"minLength\": 1`", address.join("minLength")));
    }
    let (keys, places): (Vec<_>, Vec<_>) = bounds.into_iter().unzip();
    let message = format!("the filter `{}` may be empty", field.wire);
    let hint = format!("add {}", keys.join(" and "));
    let finding = Finding::new(Lint::EMPTY_FILTER, address.clone(), message, hint);
    // A bound of 0 that is written out may be meant.
    let is_written = places.iter().any(|place| subject.spec.get(place).is_some());
    let edits = places.into_iter().map(|place| Edit::set(place, 1));
    (!keys.is_empty()).then(|| finding.fixed_by(edits.filter(|_| !is_written)))
}

fn takes_empty_text<'a>(
    model: &Model,
    ty: &Type,
    mut rules: impl Iterator<Item = &'a Rule>,
) -> bool {
    let arena = Bump::new();
    *model.unwrapped(ty) == Type::Text(Flavor::Plain)
        && rules.all(|rule| first_broken(&rule.to_check(&arena), &String::new()).is_none())
}
