//! The vendor's schemas. The generator's own check weeds their rules later.

use std::collections::{BTreeMap, HashSet};

use serde_json::{Number, Value};

use super::draft::{Hints, JsonType, Schema};
use super::names::FileName;
use super::{Losses, contradictions, flag, list, text};
use crate::read::{Json, Node};

/// Below the generator's limit, to leave room for the shared types that are referred to.
const MAX_DEPTH: usize = 30;

const LIMITS: [&str; 6] = [
    "minLength",
    "maxLength",
    "minimum",
    "maximum",
    "minItems",
    "maxItems",
];

/// Rules of JSON Schema that a spec cannot state.
const UNSUPPORTED: [&str; 8] = [
    "allOf",
    "anyOf",
    "maxProperties",
    "minProperties",
    "multipleOf",
    "not",
    "oneOf",
    "uniqueItems",
];

pub(super) struct Converter<'a> {
    pub type_files: &'a BTreeMap<&'a str, FileName>,
    /// The way to `types/` from the file being written.
    pub folder: &'static str,
    pub losses: &'a mut Losses,
}

impl Converter<'_> {
    pub(super) fn schema(&mut self, vendor: &Json, place: &str, depth: usize) -> Schema {
        let description = text(vendor, "description")
            .or(text(vendor, "title"))
            .map(str::to_owned);
        let mut schema = Schema {
            description,
            deprecated: flag(vendor, "deprecated"),
            hints: hints(vendor),
            doc_required: flag(vendor, "docRequired") && !flag(vendor, "required"),
            ..Schema::default()
        };
        if depth > MAX_DEPTH {
            self.losses.detail(
                place,
                format!("nested deeper than {MAX_DEPTH} levels; taken as any JSON"),
            );
            return schema;
        }
        match text(vendor, "$ref") {
            Some(reference) => schema.reference = self.reference(reference, place),
            None => schema.json_type = self.json_type(vendor, place),
        }
        match schema.json_type {
            Some(JsonType::Array) => {
                schema.items = self.inner(vendor, "items", &format!("{place}[]"), depth)
            }
            Some(JsonType::Object) => self.members(vendor, &mut schema, place, depth),
            _ => {}
        }
        self.rules(vendor, &mut schema, place);
        contradictions::loosen(vendor, &mut schema, place, self.losses);
        schema
    }

    fn reference(&mut self, reference: &str, place: &str) -> Option<String> {
        let file = reference
            .strip_prefix("#/components/schemas/")
            .and_then(|name| self.type_files.get(name));
        if file.is_none() {
            self.losses.detail(
                place,
                format!("`{reference}` is not in the file; taken as any JSON"),
            );
        }
        file.map(|file| format!("{}{}.json", self.folder, file.stem))
    }

    fn json_type(&mut self, vendor: &Json, place: &str) -> Option<JsonType> {
        Some(match text(vendor, "type") {
            Some("string") => JsonType::String,
            Some("integer") => JsonType::Integer,
            Some("number") => JsonType::Number,
            Some("boolean") => JsonType::Boolean,
            Some("array") => JsonType::Array,
            Some("object") => JsonType::Object,
            None if vendor.get("properties").is_some() => JsonType::Object,
            None if vendor.get("items").is_some() => JsonType::Array,
            None | Some("any") => return None,
            Some(other) => {
                self.losses
                    .detail(place, format!("unknown type `{other}`; taken as any JSON"));
                return None;
            }
        })
    }

    fn inner(
        &mut self,
        vendor: &Json,
        key: &str,
        place: &str,
        depth: usize,
    ) -> Option<Box<Schema>> {
        let inner = vendor
            .get(key)
            .filter(|inner| !inner.members().is_empty())?;
        // Only a property or a type can be deprecated, and only a property required.
        Some(Box::new(Schema {
            deprecated: false,
            doc_required: false,
            ..self.schema(inner, place, depth + 1)
        }))
    }

    fn members(&mut self, vendor: &Json, schema: &mut Schema, place: &str, depth: usize) {
        let required = list(vendor, "required").iter();
        let required: HashSet<_> = required.filter_map(Json::as_str).collect();
        for member in vendor.get("properties").map_or(&[][..], Json::members) {
            if required.contains(member.key.as_str()) || flag(&member.value, "required") {
                schema.required.push(member.key.clone());
            }
            let property =
                self.schema(&member.value, &format!("{place}.{}", member.key), depth + 1);
            schema.properties.insert(member.key.clone(), property);
        }
        schema.additional_properties = self.inner(
            vendor,
            "additionalProperties",
            &format!("{place}{{}}"),
            depth,
        );
        if !schema.properties.is_empty() && schema.additional_properties.take().is_some() {
            self.losses.detail(
                place,
                "dropped `additionalProperties`: a struct cannot also be a map",
            );
        }
    }

    fn rules(&mut self, vendor: &Json, schema: &mut Schema, place: &str) {
        for keyword in LIMITS {
            let exclusive = match keyword {
                "minimum" => Some("exclusiveMinimum"),
                "maximum" => Some("exclusiveMaximum"),
                _ => None,
            };
            // Older JSON Schema makes a bound exclusive with a flag, and newer states it apart.
            let stated_as = exclusive
                .filter(|exclusive| flag(vendor, exclusive))
                .unwrap_or(keyword);
            schema.limits.extend(
                self.limit(vendor, keyword, place)
                    .map(|limit| (stated_as, limit)),
            );
            if let Some(exclusive) = exclusive {
                schema.limits.extend(
                    vendor
                        .get(exclusive)
                        .and_then(number)
                        .map(|limit| (exclusive, limit)),
                );
            }
        }
        schema.pattern = vendor
            .get("pattern")
            .and_then(Json::as_str)
            .filter(|source| !source.is_empty())
            .map(str::to_owned);
        // Every number is an `f64`.
        schema.format = text(vendor, "format")
            .filter(|_| !schema.is(JsonType::Number))
            .map(str::to_owned);
        if let Some(default) = vendor.get("default").filter(|default| is_stated(default)) {
            schema.default = typed(default, schema.json_type);
            if schema.default.is_none() {
                self.losses
                    .detail(place, "dropped `default`: it is not of the schema's type");
            }
        }
        self.listed_values(list(vendor, "enum"), schema, place);
        for keyword in UNSUPPORTED
            .iter()
            .filter(|keyword| vendor.get(keyword).is_some_and(is_stated))
        {
            self.losses.detail(
                place,
                format!("dropped `{keyword}`: a spec cannot state it"),
            );
        }
    }

    fn limit(&mut self, vendor: &Json, keyword: &str, place: &str) -> Option<Number> {
        let limit = number(vendor.get(keyword).filter(|limit| is_stated(limit))?);
        if limit.is_none() {
            self.losses
                .detail(place, format!("dropped `{keyword}`: it is not a number"));
        }
        limit
    }

    fn listed_values(&mut self, listed: &[Json], schema: &mut Schema, place: &str) {
        if listed.is_empty() {
            return;
        }
        // On an array, the values are those of its items.
        let target = match schema.json_type {
            Some(JsonType::Array) => schema
                .items
                .get_or_insert_with(|| Box::new(Schema::of(JsonType::String))),
            _ => schema,
        };
        let values: Option<Vec<_>> = listed
            .iter()
            .map(|value| typed(value, target.json_type))
            .collect();
        match values {
            _ if !listed.iter().any(is_stated) => self
                .losses
                .detail(place, "dropped `enum`: it lists only empty values"),
            Some(values) if target.is_scalar() => {
                let mut seen: HashSet<_> = target.values.iter().cloned().collect();
                let fresh = values
                    .into_iter()
                    .filter(|value| seen.insert(value.clone()));
                target.values.extend(fresh);
            }
            _ => self.losses.detail(
                place,
                "dropped `enum`: its values are not of the schema's type",
            ),
        }
    }
}

fn hints(vendor: &Json) -> Hints {
    let titles = vendor.get("enumValueTitles").map_or(&[][..], Json::members);
    Hints {
        example: text(vendor, "example").map(str::to_owned),
        titled_values: titles.iter().map(|title| title.key.clone()).collect(),
        minimum: vendor
            .get("minimum")
            .and_then(number)
            .and_then(|limit| limit.as_i64()),
        ..Hints::default()
    }
}

fn is_stated(value: &Json) -> bool {
    !matches!(value.node, Node::Null) && value.as_str().is_none_or(|text| !text.trim().is_empty())
}

fn number(value: &Json) -> Option<Number> {
    match &value.node {
        Node::Number(number) => Some(number.clone()),
        Node::String(text) => text.trim().parse().ok(),
        _ => None,
    }
}

/// A value in the type that its schema has. The vendor writes most values as strings.
fn typed(value: &Json, json_type: Option<JsonType>) -> Option<Value> {
    match (json_type, &value.node) {
        (Some(JsonType::String), Node::Number(number)) => Some(number.to_string().into()),
        (Some(JsonType::String), Node::Bool(value)) => Some(value.to_string().into()),
        (Some(JsonType::Integer), _) => number(value)?.as_i64().map(Value::from),
        (Some(JsonType::Number), _) => number(value).map(Value::from),
        (Some(JsonType::Boolean), Node::String(text)) => text
            .trim()
            .to_ascii_lowercase()
            .parse::<bool>()
            .ok()
            .map(Value::from),
        (Some(JsonType::Array | JsonType::Object), Node::String(text)) => {
            serde_json::from_str(text).ok()
        }
        (Some(JsonType::String), Node::Null | Node::Array(_) | Node::Object(_)) => None,
        _ => serde_json::to_value(value).ok(),
    }
}
