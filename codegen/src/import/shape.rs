//! Questions about a drafted schema, and the few changes that several steps make to one.

use std::collections::BTreeMap;

use super::draft::{JsonType, Location, Schema};

/// A longer chain of bare `$ref`s is taken for a circle.
const MAX_ALIASES: usize = 32;
const BINARY: &str = "binary";

impl Schema {
    pub(super) fn of(json_type: JsonType) -> Self {
        Self {
            json_type: Some(json_type),
            ..Self::default()
        }
    }

    pub(super) fn is(&self, json_type: JsonType) -> bool {
        self.json_type == Some(json_type)
    }

    pub(super) fn is_scalar(&self) -> bool {
        !matches!(
            self.json_type,
            None | Some(JsonType::Array | JsonType::Object)
        )
    }

    /// Whether the generator makes a struct or an enum of it.
    pub(super) fn declares_type(&self) -> bool {
        !self.properties.is_empty() || self.is(JsonType::String) && !self.values.is_empty()
    }

    /// The shared type that it refers to, or else itself.
    pub(super) fn resolved<'a>(&'a self, types: &'a BTreeMap<String, Self>) -> &'a Self {
        let stem = self.referred_stem();
        stem.and_then(|stem| types.get(stem)).unwrap_or(self)
    }

    /// The stem of the file that it refers to.
    pub(super) fn referred_stem(&self) -> Option<&str> {
        let path = self.reference.as_deref()?;
        path.rsplit('/').next()?.strip_suffix(".json")
    }

    /// Like [`resolved`](Self::resolved), but also through shared types that are only a `$ref`.
    pub(super) fn definition<'a>(&'a self, types: &'a BTreeMap<String, Self>) -> &'a Self {
        (0..MAX_ALIASES).fold(self, |schema, _| schema.resolved(types))
    }

    /// Points its `$ref` past the shared types that are only a `$ref` themselves.
    pub(super) fn skip_aliases(&mut self, types: &BTreeMap<String, Self>) {
        for _ in 0..MAX_ALIASES {
            let alias = self.referred_stem().and_then(|stem| types.get(stem));
            let Some(file) = alias.and_then(|alias| alias.reference.as_ref()) else {
                return;
            };
            self.reference = Some(format!("../types/{file}"));
        }
    }

    /// The property that is the whole body, with its name.
    pub(super) fn body(&self) -> Option<(&str, &Self)> {
        let mut properties = self.properties.iter();
        let body = properties.find(|(_, property)| property.location == Some(Location::Body));
        body.map(|(name, body)| (name.as_str(), body))
    }

    pub(super) fn is_bytes(&self) -> bool {
        self.location == Some(Location::Body) && self.format.as_deref() == Some(BINARY)
    }

    /// A plain string with the same notes.
    pub(super) fn as_text(&self) -> Self {
        Self {
            description: self.description.clone(),
            deprecated: self.deprecated,
            doc_required: self.doc_required,
            hints: self.hints.clone(),
            ..Self::of(JsonType::String)
        }
    }

    /// A body that is a string is raw text or bytes, which must be written in place.
    pub(super) fn make_whole_body(&mut self, types: &BTreeMap<String, Self>) {
        let definition = self.definition(types);
        if definition.is(JsonType::String) {
            let is_bytes = matches!(definition.format.as_deref(), Some(BINARY | "byte"));
            if is_bytes || self.reference.is_some() || self.format.is_some() {
                *self = self.as_text();
                self.format = is_bytes.then(|| BINARY.to_owned());
            }
        }
    }

    /// Marks a request or response as late, with all its fields.
    pub(super) fn mark_late(&mut self) {
        self.hints.is_late = true;
        for property in self.properties.values_mut() {
            property.hints.is_late = true;
        }
    }

    /// The schemas right inside it.
    pub(super) fn parts(&self) -> impl Iterator<Item = &Self> {
        let others = [&self.items, &self.additional_properties];
        let others = others.into_iter().filter_map(Option::as_deref);
        self.properties.values().chain(others)
    }

    pub(super) fn parts_mut(&mut self) -> impl Iterator<Item = &mut Self> {
        let others = [&mut self.items, &mut self.additional_properties];
        let others = others.into_iter().filter_map(Option::as_deref_mut);
        self.properties.values_mut().chain(others)
    }

    pub(super) fn for_each_reference(&mut self, change: &mut dyn FnMut(&mut String)) {
        self.reference.iter_mut().for_each(&mut *change);
        for part in self.parts_mut() {
            part.for_each_reference(change);
        }
    }
}
