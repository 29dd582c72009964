//! The vendor's schemas. The generator's own check weeds their rules later.

use std::collections::{BTreeSet, HashSet};

use serde_json::{Number, Value};

use super::contradictions;
use super::lenient::{flag, list, map, text};
use crate::import::draft::{Schema, SchemaHints};
use crate::import::report::Losses;
use crate::model::JsonType;
use crate::read::{Json, Member, Node};

/// Below the generator's limit, to leave room for the shared types that are referred to.
const MAX_DEPTH: usize = 30;

const COUNTS: [&str; 4] = ["minLength", "maxLength", "minItems", "maxItems"];
/// Each bound, and its exclusive form.
const BOUNDS: [(&str, &str); 2] = [
    ("minimum", "exclusiveMinimum"),
    ("maximum", "exclusiveMaximum"),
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

pub(super) struct SchemaReader<'a> {
    type_names: &'a BTreeSet<String>,
    pub losses: &'a mut Losses,
}

impl<'a> SchemaReader<'a> {
    pub(super) fn new(type_names: &'a BTreeSet<String>, losses: &'a mut Losses) -> Self {
        Self { type_names, losses }
    }

    pub(super) fn schema(&mut self, vendor: &Json, place: &str, depth: usize) -> Schema {
        let description = text(vendor, "description").or(text(vendor, "title"));
        let mut schema = Schema {
            description: description.map(str::to_owned),
            deprecated: flag(vendor, "deprecated"),
            hints: hints(vendor),
            doc_required: flag(vendor, "docRequired") && !flag(vendor, "required"),
            ..Schema::default()
        };
        if depth > MAX_DEPTH {
            self.take_as_any(place, format!("nested deeper than {MAX_DEPTH} levels"));
            return schema;
        }
        match text(vendor, "$ref") {
            Some(reference) => schema.reference = self.reference(reference, place),
            None => schema.json_type = self.json_type(vendor, place),
        }
        if schema.is(JsonType::Array) {
            schema.items = self.inner(vendor.get("items"), &format!("{place}[]"), depth);
        } else if schema.is(JsonType::Object) {
            self.members(vendor, &mut schema, place, depth);
        }
        self.rules(vendor, &mut schema, place);
        contradictions::loosen(vendor, &mut schema, place, self.losses);
        schema
    }

    fn take_as_any(&mut self, place: &str, reason: String) {
        self.losses.detail(place, reason + "; taken as any JSON");
    }

    fn drop_keyword(&mut self, place: &str, keyword: &str, reason: &str) {
        let loss = format!("dropped `{keyword}`: {reason}");
        self.losses.detail(place, loss);
    }

    fn reference(&mut self, reference: &str, place: &str) -> Option<String> {
        let name = referred_name(reference).and_then(|name| self.type_names.get(name));
        if name.is_none() {
            self.take_as_any(place, format!("`{reference}` is not in the file"));
        }
        name.cloned()
    }

    fn json_type(&mut self, vendor: &Json, place: &str) -> JsonType {
        match text(vendor, "type") {
            Some("string") => JsonType::String,
            Some("integer") => JsonType::Integer,
            Some("number") => JsonType::Number,
            Some("boolean") => JsonType::Boolean,
            Some("array") => JsonType::Array,
            Some("object") => JsonType::Object,
            None if vendor.get("properties").is_some() => JsonType::Object,
            None if vendor.get("items").is_some() => JsonType::Array,
            None | Some("any") => JsonType::Any,
            Some(other) => {
                self.take_as_any(place, format!("unknown type `{other}`"));
                JsonType::Any
            }
        }
    }

    /// The items of a list, or the values of a map.
    fn inner(&mut self, vendor: Option<&Json>, place: &str, depth: usize) -> Option<Box<Schema>> {
        let vendor = vendor.filter(|vendor| !vendor.members().is_empty())?;
        // Only a property or a type can be deprecated, and only a property required.
        Some(Box::new(Schema {
            deprecated: false,
            doc_required: false,
            ..self.schema(vendor, place, depth + 1)
        }))
    }

    fn members(&mut self, vendor: &Json, schema: &mut Schema, place: &str, depth: usize) {
        let required = list(vendor, "required").iter();
        let required: HashSet<_> = required.filter_map(Json::as_str).collect();
        for Member { key, value, .. } in map(vendor, "properties") {
            if required.contains(key.as_str()) || flag(value, "required") {
                schema.required.push(key.clone());
            }
            let property = self.schema(value, &format!("{place}.{key}"), depth + 1);
            schema.properties.insert(key.clone(), property);
        }
        let keyword = "additionalProperties";
        let values = self.inner(vendor.get(keyword), &format!("{place}{{}}"), depth);
        if schema.properties.is_empty() {
            schema.additional_properties = values;
        } else if values.is_some() {
            self.drop_keyword(place, keyword, "a struct cannot also be a map");
        }
    }

    fn rules(&mut self, vendor: &Json, schema: &mut Schema, place: &str) {
        for keyword in COUNTS {
            let count = self.limit(vendor, keyword, place);
            schema.limits.extend(count.map(|count| (keyword, count)));
        }
        // Older JSON Schema makes a bound exclusive with a flag, and newer states it apart.
        for (inclusive, exclusive) in BOUNDS {
            let is_flagged = flag(vendor, exclusive);
            let keyword = if is_flagged { exclusive } else { inclusive };
            let bound = self.limit(vendor, inclusive, place);
            schema.limits.extend(bound.map(|bound| (keyword, bound)));
            let apart = vendor.get(exclusive).and_then(number);
            schema.limits.extend(apart.map(|bound| (exclusive, bound)));
        }
        let pattern = vendor.get("pattern").and_then(Json::as_str);
        schema.pattern = pattern.filter(|it| !it.is_empty()).map(str::to_owned);
        // Every number is an `f64`.
        if !schema.is(JsonType::Number) {
            schema.format = text(vendor, "format").map(str::to_owned);
        }
        if let Some(default) = stated(vendor, "default") {
            schema.default = typed(default, schema.json_type);
            if schema.default.is_none() {
                self.drop_keyword(place, "default", "it is not of the schema's type");
            }
        }
        self.listed_values(list(vendor, "enum"), schema, place);
        for keyword in UNSUPPORTED {
            if stated(vendor, keyword).is_some() {
                self.drop_keyword(place, keyword, "a spec cannot state it");
            }
        }
    }

    fn limit(&mut self, vendor: &Json, keyword: &str, place: &str) -> Option<Number> {
        let limit = number(stated(vendor, keyword)?);
        if limit.is_none() {
            self.drop_keyword(place, keyword, "it is not a number");
        }
        limit
    }

    fn listed_values(&mut self, listed: &[Json], schema: &mut Schema, place: &str) {
        if listed.is_empty() {
            return;
        }
        // On an array, the values are those of its items.
        let target = match schema.json_type {
            JsonType::Array => schema
                .items
                .get_or_insert_with(|| Box::new(Schema::of(JsonType::String))),
            _ => schema,
        };
        let values = listed.iter().map(|value| typed(value, target.json_type));
        match values.collect::<Option<Vec<_>>>() {
            _ if !listed.iter().any(is_stated) => {
                self.drop_keyword(place, "enum", "it lists only empty values");
            }
            Some(values) if target.is_scalar() => {
                let mut seen: HashSet<_> = target.values.iter().cloned().collect();
                let values = values.into_iter();
                (target.values).extend(values.filter(|value| seen.insert(value.clone())));
            }
            _ => self.drop_keyword(place, "enum", "its values are not of the schema's type"),
        }
    }
}

/// The shared type that a `$ref` names.
pub(super) fn referred_name(reference: &str) -> Option<&str> {
    reference.strip_prefix("#/components/schemas/")
}

fn hints(vendor: &Json) -> SchemaHints {
    let titles = map(vendor, "enumValueTitles");
    SchemaHints {
        example: text(vendor, "example").map(str::to_owned),
        any_example: stated(vendor, "example").and_then(|example| match example.as_str() {
            Some(text) => Some(text.trim().to_owned()),
            None => serde_json::to_string(example).ok(),
        }),
        titled_values: titles.iter().map(|title| title.key.clone()).collect(),
        minimum: vendor.get("minimum").and_then(|it| number(it)?.as_i64()),
        ..SchemaHints::default()
    }
}

fn stated<'a>(vendor: &'a Json, keyword: &str) -> Option<&'a Json> {
    vendor.get(keyword).filter(|value| is_stated(value))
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
fn typed(value: &Json, json_type: JsonType) -> Option<Value> {
    match (json_type, &value.node) {
        (JsonType::String, Node::Number(number)) => Some(number.to_string().into()),
        (JsonType::String, Node::Bool(value)) => Some(value.to_string().into()),
        (JsonType::Integer, _) => number(value)?.as_i64().map(Value::from),
        (JsonType::Number, _) => number(value).map(Value::from),
        (JsonType::Boolean, Node::String(text)) => {
            let value = text.trim().to_ascii_lowercase().parse();
            value.ok().map(Value::Bool)
        }
        (JsonType::Array | JsonType::Object, Node::String(text)) => serde_json::from_str(text).ok(),
        (JsonType::String, Node::Null | Node::Array(_) | Node::Object(_)) => None,
        _ => serde_json::to_value(value).ok(),
    }
}
