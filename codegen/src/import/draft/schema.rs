//! A shared type, a request, a response, or any value inside one.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;
use serde_json::{Number, Value};

use crate::model::{JsonType, Location, Style};

/// A longer chain of bare `$ref`s is taken for a circle.
const MAX_ALIASES: usize = 32;
const BINARY: &str = "binary";

/// The shared types, by the vendor's names for them.
pub(crate) type Types = BTreeMap<String, Schema>;

#[derive(Clone, Default, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Schema {
    /// A key of [`Types`], until `write` makes a path of it.
    #[serde(rename = "$ref", skip_serializing_if = "is_default")]
    pub reference: Option<String>,
    #[serde(rename = "type", skip_serializing_if = "is_default")]
    pub json_type: JsonType,
    #[serde(skip_serializing_if = "is_default")]
    pub description: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub deprecated: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub format: Option<String>,
    #[serde(flatten)]
    pub limits: BTreeMap<&'static str, Number>,
    #[serde(skip_serializing_if = "is_default")]
    pub pattern: Option<String>,
    #[serde(rename = "enum", skip_serializing_if = "is_default")]
    pub values: Vec<Value>,
    #[serde(skip_serializing_if = "is_default")]
    pub default: Option<Value>,
    #[serde(skip_serializing_if = "is_default")]
    pub examples: Vec<Value>,
    #[serde(rename = "x-open", skip_serializing_if = "is_default")]
    pub is_open: bool,
    #[serde(rename = "x-secret", skip_serializing_if = "is_default")]
    pub is_secret: bool,
    #[serde(rename = "x-optional-seconds", skip_serializing_if = "is_default")]
    pub seconds_are_optional: bool,
    #[serde(rename = "x-list", skip_serializing_if = "is_default")]
    pub is_list: bool,
    #[serde(rename = "x-rust-name", skip_serializing_if = "is_default")]
    pub rust_name: Option<String>,
    #[serde(rename = "x-usage", skip_serializing_if = "is_default")]
    pub usage: Option<&'static str>,
    #[serde(rename = "x-variants", skip_serializing_if = "is_default")]
    pub variants: BTreeMap<String, String>,
    #[serde(rename = "x-doc-required", skip_serializing_if = "is_default")]
    pub doc_required: bool,
    #[serde(rename = "x-style", skip_serializing_if = "is_default")]
    pub style: Style,
    #[serde(rename = "x-in", skip_serializing_if = "is_default")]
    pub location: Location,
    #[serde(rename = "x-send-empty", skip_serializing_if = "is_default")]
    pub sends_empty: bool,
    #[serde(rename = "x-keep-empty", skip_serializing_if = "is_default")]
    pub keeps_empty: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub required: Vec<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub properties: BTreeMap<String, Schema>,
    #[serde(skip_serializing_if = "is_default")]
    pub items: Option<Box<Schema>>,
    #[serde(skip_serializing_if = "is_default")]
    pub additional_properties: Option<Box<Schema>>,
    #[serde(skip)]
    pub hints: SchemaHints,
}

/// What later stages need to know of a schema.
#[derive(Clone, Default)]
pub(crate) struct SchemaHints {
    /// If it is written as text. Only such an example can make a field a time.
    pub example: Option<String>,
    /// The same, or else the JSON text of one that is written as a number, a list or the like.
    pub any_example: Option<String>,
    /// A parameter's example, in the few files that write it as a number and not as text.
    pub numeric_example: Option<i64>,
    pub titled_values: Vec<String>,
    /// As the vendor states it, even if it was then dropped.
    pub minimum: Option<i64>,
    /// It is text in place of a list whose style a spec cannot state.
    pub is_joined_by_caller: bool,
    /// What the vendor calls a parameter that had to be renamed.
    pub vendor_name: Option<String>,
    pub looks_secret: bool,
    /// Its values were inferred, and its example resembles none of them.
    pub is_false_enum: bool,
}

/// Two schemas are equal if they are written the same.
impl PartialEq for SchemaHints {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

pub(super) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

impl Schema {
    pub(crate) fn of(json_type: JsonType) -> Self {
        Self {
            json_type,
            ..Self::default()
        }
    }

    pub(crate) fn is(&self, json_type: JsonType) -> bool {
        self.json_type == json_type
    }

    pub(crate) fn is_scalar(&self) -> bool {
        ![JsonType::Any, JsonType::Array, JsonType::Object].contains(&self.json_type)
    }

    /// A string of which nothing more is said.
    pub(crate) fn is_plain_text(&self) -> bool {
        self.is(JsonType::String) && self.values.is_empty() && self.format.is_none()
    }

    pub(crate) fn is_bytes(&self) -> bool {
        self.location == Location::Body && self.format.as_deref() == Some(BINARY)
    }

    /// Whether the generator makes a struct or an enum of it.
    pub(crate) fn declares_type(&self) -> bool {
        !self.properties.is_empty() || self.is(JsonType::String) && !self.values.is_empty()
    }

    pub(crate) fn prose(&self) -> &str {
        self.description.as_deref().unwrap_or_default()
    }

    /// The shared type that it refers to, or else itself.
    pub(crate) fn resolved<'a>(&'a self, types: &'a Types) -> &'a Self {
        self.reference.as_ref().map_or(self, |name| &types[name])
    }

    /// Like [`resolved`](Self::resolved), but also through shared types that are only a `$ref`.
    pub(crate) fn definition<'a>(&'a self, types: &'a Types) -> &'a Self {
        (0..MAX_ALIASES).fold(self, |schema, _| schema.resolved(types))
    }

    /// Points its `$ref` past the shared types that are only a `$ref` themselves.
    pub(crate) fn skip_aliases(&mut self, types: &Types) {
        for _ in 0..MAX_ALIASES {
            if let Some(further) = &self.resolved(types).reference {
                self.reference = Some(further.clone());
            }
        }
    }

    /// The property that is the whole body, with its name.
    pub(crate) fn body(&self) -> Option<(&String, &Self)> {
        let mut properties = self.properties.iter();
        properties.find(|(_, property)| property.location == Location::Body)
    }

    /// A plain string with the same notes.
    pub(crate) fn as_text(&self) -> Self {
        Self {
            description: self.description.clone(),
            deprecated: self.deprecated,
            doc_required: self.doc_required,
            hints: self.hints.clone(),
            ..Self::of(JsonType::String)
        }
    }

    /// A body that is a string is raw text or bytes, which must be written in place.
    pub(crate) fn make_whole_body(&mut self, types: &Types) {
        let definition = self.definition(types);
        if definition.is(JsonType::String) && (self.reference.is_some() || self.format.is_some()) {
            let is_bytes = matches!(definition.format.as_deref(), Some(BINARY | "byte"));
            *self = self.as_text();
            self.format = is_bytes.then(|| BINARY.to_owned());
        }
    }

    /// The schemas right inside it.
    pub(crate) fn parts(&self) -> impl Iterator<Item = &Self> {
        let properties = self.properties.values();
        (properties.chain(self.items.as_deref())).chain(self.additional_properties.as_deref())
    }

    pub(crate) fn parts_mut(&mut self) -> impl Iterator<Item = &mut Self> {
        let properties = self.properties.values_mut();
        (properties.chain(self.items.as_deref_mut()))
            .chain(self.additional_properties.as_deref_mut())
    }

    /// Calls `change` on it and on each schema inside it. A `$ref` is not followed.
    pub(crate) fn for_each(&mut self, change: &mut impl FnMut(&mut Self)) {
        change(self);
        self.parts_mut().for_each(|part| part.for_each(change));
    }

    /// Calls `change` on each property at any depth, with its name.
    pub(crate) fn for_each_field(&mut self, mut change: impl FnMut(&str, &mut Self)) {
        self.for_each(&mut |schema| {
            for (name, field) in &mut schema.properties {
                change(name, field);
            }
        });
    }

    /// Replaces each `$ref` for which `target` gives another.
    pub(crate) fn redirect(&mut self, target: impl Fn(&String) -> Option<String>) {
        self.for_each(&mut |schema| {
            if let Some(target) = schema.reference.as_ref().and_then(&target) {
                schema.reference = Some(target);
            }
        });
    }
}

/// The names of the shared types that `roots` hold, at any depth.
pub(crate) fn reached<'a>(
    roots: impl Iterator<Item = &'a Schema>,
    types: &'a Types,
) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    let mut pending = Vec::from_iter(roots);
    while let Some(schema) = pending.pop() {
        pending.extend(schema.parts());
        if let Some(name) = &schema.reference
            && names.insert(name.clone())
        {
            pending.push(&types[name]);
        }
    }
    names
}
