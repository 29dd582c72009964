//! Loosens each rule that the vendor's own defaults, examples and sample responses break.
//!
//! The service has the last word on a value, so a rule that is too loose costs one call, while one
//! that is too tight makes a call impossible. No Rust type changes here.

use acs_runtime::internal::{Pattern, first_broken};
use bumpalo::Bump;
use serde_json::{Number, Value};

use crate::import::draft::{DraftOperation, Schema, Types};
use crate::import::name::variants;
use crate::import::report::Losses;
use crate::model::{Bound, JsonType, Literal, Location, Rule};
use crate::read::Json;

/// Longer text in place of an enum's example is a sentence about it.
const MAX_ENUM_VALUE: usize = 64;
/// How much of a value the report shows.
const MAX_SHOWN: usize = 40;

const RANGES: [(&str, &str); 3] = [
    ("minimum", "maximum"),
    ("minLength", "maxLength"),
    ("minItems", "maxItems"),
];

/// Holds a schema against the values that the vendor's schema states.
pub(super) fn loosen(vendor: &Json, schema: &mut Schema, place: &str, losses: &mut Losses) {
    drop_empty_ranges(schema, place, losses);
    let mut loosener = Loosener::new("its `enum` value", losses);
    loosener.listed_values(schema, place);

    loosener.origin = "its default";
    if let Some(default) = schema.default.clone() {
        loosener.admit(schema, &default, place);
    }
    loosener.origin = "its example";
    for example in examples(vendor, schema, place) {
        loosener.admit(schema, &example, place);
    }
    loosener.origin = "the titled value";
    if !schema.values.is_empty() {
        for title in schema.hints.titled_values.clone() {
            loosener.admit(schema, &title.into(), place);
        }
    }
}

/// Holds a response, and the shared types in it, against the operation's sample responses.
pub(super) fn loosen_response(
    operation: &mut DraftOperation,
    samples: &[Value],
    types: &mut Types,
    losses: &mut Losses,
) {
    const ORIGIN: &str = "the sample response's";
    let place = format!("{}.response", operation.action);
    for sample in samples {
        let mut loosener = Loosener::new(ORIGIN, losses);
        loosener.is_inline_response = true;
        let mut properties = operation.response.properties.values_mut();
        match properties.find(|property| property.location == Location::Body) {
            Some(body) => loosener.admit(body, sample, &format!("{place}.body")),
            None => loosener.admit(&mut operation.response, sample, &place),
        }
        let mut referred = loosener.referred;
        while let Some((name, part)) = referred.pop() {
            // Only a type that is a bare `$ref` leads to another without going deeper into the sample.
            if let Some(shared) = types.get_mut(&name).filter(|it| it.reference.is_none()) {
                let mut loosener = Loosener::new(ORIGIN, losses.in_type(&name));
                loosener.admit(shared, &part, "");
                referred.extend(loosener.referred);
            }
        }
    }
}

/// The vendor writes 0 for a limit that was never filled in.
fn drop_empty_ranges(schema: &mut Schema, place: &str, losses: &mut Losses) {
    for (lower, upper) in RANGES {
        let limit = |keyword| schema.limits.get(keyword).and_then(Number::as_f64);
        // A count starts at 0 even if nothing says so.
        let start = limit(lower).or((lower != "minimum").then_some(0.0));
        if start == Some(0.0) && limit(upper) == Some(0.0) {
            schema.limits.remove(lower);
            schema.limits.remove(upper);
            losses.detail(place, format!("dropped `{upper}`: the range is 0 to 0"));
        }
    }
}

/// The vendor writes an example as text whatever its type, and often gives an item that of its list.
fn examples(vendor: &Json, schema: &Schema, place: &str) -> Vec<Value> {
    let stated = vendor
        .get("example")
        .and_then(|json| serde_json::to_value(json).ok());
    let example = match stated {
        Some(Value::String(text)) => match serde_json::from_str(&text) {
            Ok(parsed @ Value::Array(_)) if place.ends_with("[]") => parsed,
            Ok(parsed) if !schema.is_scalar() => parsed,
            _ => text.trim().into(),
        },
        other => other.unwrap_or_default(),
    };
    match example {
        Value::Array(items) if schema.is_scalar() => items,
        other => vec![other],
    }
}

struct Loosener<'a> {
    /// Where the values come from, in the words of the report.
    origin: &'static str,
    losses: &'a mut Losses,
    /// In any other struct, `required` decides a field's Rust type.
    is_inline_response: bool,
    /// Parts of a value that a shared type describes, with its name.
    referred: Vec<(String, Value)>,
}

impl<'a> Loosener<'a> {
    fn new(origin: &'static str, losses: &'a mut Losses) -> Self {
        Self {
            origin,
            losses,
            is_inline_response: false,
            referred: Vec::new(),
        }
    }

    /// Loosens `schema` until `value` passes. A value of another type says nothing about its rules.
    fn admit(&mut self, schema: &mut Schema, value: &Value, place: &str) {
        if let Some(name) = &schema.reference {
            return self.referred.push((name.clone(), value.clone()));
        }
        match value {
            Value::Array(items) if schema.is(JsonType::Array) => {
                self.drop_broken(schema, value, place);
                if let Some(inner) = &mut schema.items {
                    let place = format!("{place}[]");
                    for item in items {
                        self.admit(inner, item, &place);
                    }
                }
            }
            Value::Object(members) => {
                for (name, member) in members {
                    if let Some(property) = schema.properties.get_mut(name) {
                        self.admit(property, member, &format!("{place}.{name}"));
                    } else if let Some(inner) = &mut schema.additional_properties {
                        self.admit(inner, member, &format!("{place}{{}}"));
                    }
                }
                if self.is_inline_response {
                    let absent = |name: &mut String| !members.contains_key(name);
                    for name in schema.required.extract_if(.., absent) {
                        let loss = "dropped `required`: the sample response lacks it";
                        self.losses.detail(&format!("{place}.{name}"), loss);
                    }
                }
            }
            _ => {
                if let Some(value) = scalar(value, schema)
                    && self.extend_enum(schema, &value, place)
                {
                    self.drop_broken(schema, &value, place);
                    self.loosen_format(schema, &value, place);
                }
            }
        }
    }

    /// Where an enum of strings and a rule disagree, neither can be trusted.
    fn listed_values(&mut self, schema: &mut Schema, place: &str) {
        let mut disagree = false;
        for value in schema.values.clone() {
            disagree |= self.drop_broken(schema, &value, place);
        }
        if disagree && schema.is(JsonType::String) {
            schema.values.clear();
            self.losses
                .detail(place, "dropped `enum`: its values break a rule beside it");
        }
    }

    /// Says whether `value` is now one that the schema lists, or it lists none.
    fn extend_enum(&mut self, schema: &mut Schema, value: &Value, place: &str) -> bool {
        let is_same = |listed: &Value| {
            listed == value || listed.is_number() && listed.as_f64() == value.as_f64()
        };
        if schema.values.is_empty() || schema.values.iter().any(is_same) {
            return true;
        }
        let listed = Vec::from_iter(schema.values.iter().filter_map(Value::as_str));
        match value.as_str() {
            Some(text) if !is_one_value(text, &listed) => {
                self.report(place, "kept `enum`", value, "is no single value");
            }
            Some(text) if renames_a_variant(text, &listed) => {
                let fault = "is another spelling of a listed value";
                self.report(place, "kept `enum`", value, fault);
            }
            _ => {
                schema.values.push(value.clone());
                self.report(place, "extended `enum`", value, "was not listed");
                return true;
            }
        }
        false
    }

    /// A limit that is wrong gives no hint of the right one, so it goes. Says whether any did.
    fn drop_broken(&mut self, schema: &mut Schema, value: &Value, place: &str) -> bool {
        let mut broken = Vec::new();
        schema.limits.retain(|keyword, limit| {
            let holds = limit_rule(keyword, limit, value).is_none_or(|rule| passes(&rule, value));
            if !holds {
                broken.push(format!("dropped `{keyword}` {limit}"));
            }
            holds
        });
        let broken_pattern = schema.pattern.take_if(|it| breaks_pattern(it, value));
        if broken_pattern.is_some() {
            broken.push("dropped `pattern`".to_owned());
        }
        for change in &broken {
            self.report(place, change, value, "breaks it");
        }
        !broken.is_empty()
    }

    /// `date-time` stays, since it makes the field a `Timestamp`.
    fn loosen_format(&mut self, schema: &mut Schema, value: &Value, place: &str) {
        let int32 = f64::from(i32::MIN)..=f64::from(i32::MAX);
        match schema.format.as_deref() {
            Some("int32") if value.as_f64().is_some_and(|it| !int32.contains(&it)) => {
                schema.format = Some("int64".to_owned());
                self.report(place, "widened `int32` to `int64`", value, "does not fit");
            }
            Some("uri") if value.is_string() && !passes(&Rule::Uri, value) => {
                schema.format = None;
                self.report(place, "dropped `format`", value, "is no URI");
            }
            Some("date-time") if value.is_string() && !passes(&Rule::DateTime, value) => {
                self.report(place, "kept `date-time`", value, "is not of that format");
            }
            _ => {}
        }
    }

    fn report(&mut self, place: &str, change: &str, value: &Value, fault: &str) {
        let mut shown = value.to_string();
        if let Some((end, _)) = shown.char_indices().nth(MAX_SHOWN) {
            shown.replace_range(end.., "...");
        }
        let loss = format!("{change}: {} {shown} {fault}", self.origin);
        self.losses.detail(place, loss);
    }
}

/// `value` in the type of `schema`. The vendor writes `""` for nothing.
fn scalar(value: &Value, schema: &Schema) -> Option<Value> {
    let text = match value {
        Value::String(text) if !text.is_empty() => text.clone(),
        Value::Number(_) | Value::Bool(_) => value.to_string(),
        _ => return None,
    };
    match schema.json_type {
        JsonType::String => Some(text.into()),
        JsonType::Integer => text.parse::<i64>().ok().map(Value::from),
        JsonType::Number => text.parse::<Number>().ok().map(Value::from),
        JsonType::Boolean => text.parse::<bool>().ok().map(Value::from),
        JsonType::Any | JsonType::Array | JsonType::Object => None,
    }
}

/// Whether `text` could be a value of an enum, and is not a list of them, a sentence or nothing.
fn is_one_value(text: &str, listed: &[&str]) -> bool {
    let mut parts = text.split([',', ';', ':', '|', '/', ' ', '，', '、']);
    let is_list = parts.all(|part| part.is_empty() || listed.contains(&part));
    !is_list
        && text.len() <= MAX_ENUM_VALUE
        && !text.contains(['\n', '[', '{', '"'])
        && !text.contains("**")
        && text != "null"
}

fn renames_a_variant(newcomer: &str, listed: &[&str]) -> bool {
    let mut after = variants(listed.iter().copied().chain([newcomer]));
    after.remove(newcomer);
    after != variants(listed.iter().copied())
}

/// The rule that a limit is for a value of this kind.
fn limit_rule(keyword: &str, limit: &Number, value: &Value) -> Option<Rule> {
    let bound = |bound| {
        let exact = limit.as_i64().map(Literal::Int);
        Some(Rule::Bound(
            bound,
            exact.or(limit.as_f64().map(Literal::Float))?,
        ))
    };
    match (keyword, value) {
        ("minLength", Value::String(_)) => limit.as_u64().map(Rule::MinLength),
        ("maxLength", Value::String(_)) => limit.as_u64().map(Rule::MaxLength),
        ("minItems", Value::Array(_)) => limit.as_u64().map(Rule::MinItems),
        ("maxItems", Value::Array(_)) => limit.as_u64().map(Rule::MaxItems),
        ("minimum", Value::Number(_)) => bound(Bound::Minimum),
        ("maximum", Value::Number(_)) => bound(Bound::Maximum),
        ("exclusiveMinimum", Value::Number(_)) => bound(Bound::ExclusiveMinimum),
        ("exclusiveMaximum", Value::Number(_)) => bound(Bound::ExclusiveMaximum),
        _ => None,
    }
}

/// The vendor hides part of an example behind asterisks, which may stand for digits or letters.
fn breaks_pattern(source: &str, value: &Value) -> bool {
    let Some(text) = value.as_str().filter(|_| Pattern::verify(source).is_ok()) else {
        return false;
    };
    let rule = Rule::Pattern(source.to_owned());
    let fills = if text.contains("**") {
        &["*", "1", "a", "A"][..]
    } else {
        &["*"]
    };
    !fills
        .iter()
        .any(|fill| passes(&rule, &text.replace('*', fill).into()))
}

fn passes(rule: &Rule, value: &Value) -> bool {
    first_broken(&rule.to_check(&Bump::new()), value).is_none()
}
