//! The vendor's examples, in the types that their schemas have. It writes nearly all as text.
//!
//! An example is only a note, so one that does not fit is left out. `write` takes out those that
//! break a rule.

use serde_json::{Number, Value};

use super::secrets::shows_a_secret;
use crate::import::draft::{Draft, Root, Schema, Types};
use crate::import::report::Losses;
use crate::model::JsonType;

/// A longer example is a document, which would bury the field's description.
const MAX_BYTES: usize = 2000;
/// Far enough below the limit for a spec's file to leave room for the schema around it.
const MAX_DEPTH: usize = 16;

pub(super) fn carry(draft: &mut Draft, losses: &mut Losses) {
    let types = draft.types.clone();
    let mut carrier = Carrier {
        types: &types,
        losses,
    };
    for schema in draft.types.values_mut() {
        carrier.visit(schema, false);
    }
    for operation in draft.operations.values_mut() {
        for root in Root::BOTH {
            for field in operation.root_mut(root).properties.values_mut() {
                carrier.visit(field, false);
            }
        }
    }
}

struct Carrier<'a> {
    types: &'a Types,
    losses: &'a mut Losses,
}

impl Carrier<'_> {
    fn visit(&mut self, schema: &mut Schema, is_item: bool) {
        if schema.hints.looks_secret || schema.is_bytes() {
            return;
        }
        // The vendor writes `null` for nothing.
        let text = schema.hints.any_example.as_deref();
        if let Some(text) = text.filter(|text| *text != "null" && !shows_a_secret(text)) {
            match self.example(text, schema, is_item) {
                Some(example) => schema.examples = vec![example],
                None => self.losses.unfit_example(),
            }
        }
        let is_list = schema.items.is_some();
        for part in schema.parts_mut() {
            self.visit(part, is_list);
        }
    }

    fn example(&self, text: &str, schema: &Schema, is_item: bool) -> Option<Value> {
        if text.len() > MAX_BYTES {
            return None;
        }
        let schema = schema.definition(self.types);
        let value = match serde_json::from_str(text) {
            // An item often has the example of its list.
            Ok(Value::Array(items)) if is_item && !schema.is(JsonType::Array) => {
                items.into_iter().next()?
            }
            Ok(quoted @ Value::String(_)) => quoted,
            Ok(json) if !schema.is(JsonType::String) => json,
            _ => text.into(),
        };
        (depth(&value) <= MAX_DEPTH).then(|| self.typed(value, schema, 0))?
    }

    fn typed(&self, value: Value, schema: &Schema, wrappings: usize) -> Option<Value> {
        let schema = schema.definition(self.types);
        let any = Schema::default();
        let item = schema.items.as_deref().unwrap_or(&any);
        match (schema.json_type, value) {
            (JsonType::Any, value) => Some(value),
            (JsonType::Array, Value::Array(items)) => {
                let items = items.into_iter();
                items.map(|it| self.typed(it, item, wrappings)).collect()
            }
            // A list often has the example of its item. A list type may hold itself.
            (JsonType::Array, value) if wrappings == 0 && is_one_item(&value) => {
                Some(vec![self.typed(value, item, 1)?].into())
            }
            (JsonType::Object, Value::Object(members)) => {
                let typed_member = |(name, member): (String, Value)| {
                    let inner = schema.properties.get(&name);
                    let inner = inner.or(schema.additional_properties.as_deref());
                    Some((name, self.typed(member, inner.unwrap_or(&any), wrappings)?))
                };
                members.into_iter().map(typed_member).collect()
            }
            (json_type, Value::String(text)) => scalar(&text, json_type),
            (json_type, value @ (Value::Number(_) | Value::Bool(_))) => {
                scalar(&value.to_string(), json_type)
            }
            _ => None,
        }
    }
}

fn scalar(text: &str, json_type: JsonType) -> Option<Value> {
    match json_type {
        JsonType::String => Some(text.into()),
        JsonType::Integer => text.parse::<i64>().ok().map(Value::from),
        JsonType::Number => text.parse::<Number>().ok().map(Value::from),
        JsonType::Boolean => text.to_ascii_lowercase().parse().ok().map(Value::Bool),
        JsonType::Any | JsonType::Array | JsonType::Object => None,
    }
}

fn is_one_item(value: &Value) -> bool {
    (value.as_str()).is_none_or(|text| !text.contains([',', '[', '{', '\n']))
}

fn depth(value: &Value) -> usize {
    let deepest = match value {
        Value::Array(items) => items.iter().map(depth).max(),
        Value::Object(members) => members.values().map(depth).max(),
        _ => None,
    };
    deepest.map_or(0, |inner| inner + 1)
}
