//! A parameter that is a JSON array or a comma list inside a string.

use serde_json::{Map, Value, json};

use super::finding::{Edit, Finding};
use super::list_text::Notation;
use super::parameters::{self, Parameter, mentions};
use super::subject::Subject;
use crate::edit::json_spec::{items, keys};
use crate::model::{Lint, Location};
use crate::naming::is_camel_case;

/// Keywords that say the same of the list as of the string.
const KEPT: &[&str] = &[
    "deprecated",
    "description",
    "x-allow",
    "x-doc-required",
    "x-in",
    "x-secret",
];
/// Keywords that speak of each item.
const MOVED: &[&str] = &["enum", "x-open", "x-variants"];

const JSON_ARRAY: &[&str] = &[
    "json array",
    "json-formatted array",
    "jsonarray",
    "json数组",
];
const BY_COMMAS: &[&str] = &[
    "comma-separated",
    "comma separated",
    "comma-delimited",
    "逗号分隔",
    "逗号隔开",
];
/// A description with one of these tells of more structure than a flat list has.
const MORE_STRUCTURE: &[&str] = &["json", "{", "[\"", "semicolon", "vertical bar", "line feed"];

pub(super) fn check(subject: &Subject) -> Vec<Finding> {
    let mut findings = Vec::new();
    for (operation, root) in subject.operations() {
        for parameter in parameters::of_request(subject, operation, &root) {
            let Some(notation) = notation(&parameter) else {
                continue;
            };
            let Parameter { field, address, .. } = &parameter;
            let what = match notation {
                Notation::Commas => "a comma list",
                _ => "a JSON array",
            };
            let finding = Finding::new(
                Lint::LIST_IN_STRING,
                address.clone(),
                format!("`{}` is {what} inside a string", field.wire),
                format!(
                    "make it an `array` with `\"x-style\": \"{}\"`",
                    notation.style()
                ),
            );
            let list = as_list(parameter.schema, notation);
            findings.push(finding.fixed_by(list.map(|list| Edit::set(address.clone(), list))));
        }
    }
    findings
}

/// How the parameter holds a list, if its examples and its description leave no doubt.
fn notation(parameter: &Parameter<'_>) -> Option<Notation> {
    let Parameter { field, schema, .. } = parameter;
    if schema["type"] != "string"
        || schema.get("$ref").is_some()
        || field.is_region
        || !matches!(field.location, Location::Query | Location::Form)
    {
        return None;
    }
    let prose = parameter.prose();
    let samples = items(schema.get("examples"))
        .iter()
        .chain(schema.get("default"));
    let samples = Vec::from_iter(samples.filter_map(Value::as_str));
    let has_brackets = samples.iter().any(|it| it.contains(['[', '{']));
    let last_word = parameter.words().pop().unwrap_or_default();
    let is_plural = last_word == "list"
        || last_word.ends_with('s') && !["ss", "us", "is"].iter().any(|it| last_word.ends_with(it));

    if let Some(notation) = samples.iter().find_map(|it| Notation::of_json(it)) {
        // The same parameter may also take an object, or a bare value.
        let is_array = |sample: &&str| notation.items(sample).is_some();
        return samples.iter().all(is_array).then_some(notation);
    }
    if mentions(&prose, JSON_ARRAY) {
        // Without an example, only ids and names are sure to be strings.
        let holds_strings = ["ids", "names"].contains(&last_word.as_str()) && !prose.contains('{');
        let is_contradicted = has_brackets || samples.iter().any(|it| it.contains(','));
        return (holds_strings && !is_contradicted).then_some(Notation::JsonOfStrings);
    }
    let shows_commas = |it: &&str| it.contains(',') && !it.contains([' ', ';', '=']);
    let is_joined = tells_of_commas(&prose) || is_plural && samples.iter().any(shows_commas);
    (is_joined && !has_brackets && !mentions(&prose, MORE_STRUCTURE)).then_some(Notation::Commas)
}

/// "Separate the IDs with commas", but not "It can contain commas".
fn tells_of_commas(prose: &str) -> bool {
    let separates = |sentence: &str| {
        let after = sentence
            .split_once("separat")
            .map_or("", |(_, after)| after);
        let mut words = after.split(|c: char| !c.is_alphabetic());
        words.any(|word| word == "comma" || word == "commas")
            && !mentions(sentence, &["cannot", "do not"])
    };
    mentions(prose, BY_COMMAS) || prose.split(['.', '\n']).any(separates)
}

/// The schema of the list. `None` if the string has a rule that a list cannot state.
fn as_list(string: &Value, notation: Notation) -> Option<Value> {
    let converted = |text: &Value| notation.items(text.as_str()?).map(Value::from);
    let mut item = json!({ "type": notation.item_type() });
    let mut list = Map::new();
    for key in keys(Some(string)) {
        let value = &string[key];
        let names_a_type = value.as_str().is_some_and(is_camel_case);
        match key {
            "type" => {}
            "contentMediaType" if notation != Notation::Commas => {}
            // The text of a JSON array is never empty.
            "minLength" if value == 1 && notation != Notation::Commas => {}
            "minLength" if value == 0 || value == 1 => {
                list.insert("minItems".to_owned(), value.clone());
                if value == 1 {
                    item[key] = value.clone();
                }
            }
            "default" => {
                list.insert(key.to_owned(), converted(value)?);
            }
            "examples" => {
                // An example of one item stands for a list of one.
                let example = |text| converted(text).unwrap_or_else(|| json!([text]));
                list.insert(
                    key.to_owned(),
                    items(Some(value)).iter().map(example).collect(),
                );
            }
            "x-rust-name" if names_a_type => item[key] = value.clone(),
            _ if MOVED.contains(&key) => item[key] = value.clone(),
            _ if KEPT.contains(&key) || key == "x-rust-name" => {
                list.insert(key.to_owned(), value.clone());
            }
            _ => return None,
        }
    }
    let mut list = Value::from(list);
    list["type"] = "array".into();
    list["x-style"] = notation.style().into();
    list["items"] = item;
    Some(list)
}
