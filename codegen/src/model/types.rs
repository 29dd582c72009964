//! The types of fields and items.

use std::collections::BTreeSet;
use std::fmt;
use std::ops::Deref;

use serde::Serialize;

use super::Rule;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct TypeId(pub usize);

/// The type of a field or an item.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Type {
    Bool,
    Integer,
    Number,
    Text(Flavor),
    Json,
    List(Box<Type>),
    Map(Box<Type>),
    Named(TypeId),
}

/// What JSON Schema's `type` says of a value. It displays as the spec writes it.
#[derive(Clone, Copy, Default, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum JsonType {
    /// No `type`.
    #[default]
    Any,
    Array,
    Boolean,
    Integer,
    Number,
    Object,
    String,
}

/// What a string holds. Each but `Plain` is a type of the runtime.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Flavor {
    Plain,
    Timestamp,
    Base64,
    Secret,
    /// A whole body. Only in JSON is it text, as Base64.
    Bytes,
}

/// An enum's values, in the order of the spec.
pub(crate) struct Variants {
    listed: Vec<Variant>,
    wire_names: BTreeSet<String>,
    /// Whether any other text is valid too.
    pub is_open: bool,
}

#[derive(Clone, PartialEq)]
pub(crate) struct Variant {
    pub wire: String,
    pub name: String,
}

#[derive(Clone, Default)]
pub(crate) struct Notes {
    pub description: Option<String>,
    pub deprecated: bool,
    /// Whether the vendor's docs call the field required, which nothing checks.
    pub doc_required: bool,
    /// As compact JSON.
    pub default: Option<String>,
    /// As compact JSON.
    pub examples: Vec<String>,
}

impl Type {
    /// The type inside any lists and maps.
    pub(crate) fn leaf(&self) -> &Self {
        match self {
            Self::List(inner) | Self::Map(inner) => inner.leaf(),
            _ => self,
        }
    }

    pub(crate) fn named_leaf(&self) -> Option<TypeId> {
        if let Self::Named(id) = self.leaf() {
            Some(*id)
        } else {
            None
        }
    }

    /// How many lists and maps are around the leaf.
    pub(crate) fn nesting(&self) -> usize {
        match self {
            Self::List(inner) | Self::Map(inner) => 1 + inner.nesting(),
            _ => 0,
        }
    }
}

impl JsonType {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Any => "any",
            Self::Array => "array",
            Self::Boolean => "boolean",
            Self::Integer => "integer",
            Self::Number => "number",
            Self::Object => "object",
            Self::String => "string",
        }
    }
}

impl fmt::Display for JsonType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl Flavor {
    /// What the outline and the diff call it.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Plain => "Plain",
            _ => self.rust_name(),
        }
    }

    /// The type that holds such a string.
    pub(crate) fn rust_name(self) -> &'static str {
        match self {
            Self::Plain => "String",
            Self::Timestamp => "Timestamp",
            Self::Base64 => "Base64",
            Self::Secret => "Secret",
            Self::Bytes => "Bytes",
        }
    }

    /// The rule that comes with the flavor.
    pub(crate) fn rule(self) -> Option<Rule> {
        match self {
            Self::Timestamp => Some(Rule::DateTime),
            Self::Base64 => Some(Rule::Base64),
            Self::Plain | Self::Secret | Self::Bytes => None,
        }
    }

    pub(super) fn as_type(self) -> &'static Type {
        match self {
            Self::Plain => &Type::Text(Self::Plain),
            Self::Timestamp => &Type::Text(Self::Timestamp),
            Self::Base64 => &Type::Text(Self::Base64),
            Self::Secret => &Type::Text(Self::Secret),
            Self::Bytes => &Type::Text(Self::Bytes),
        }
    }
}

impl Variants {
    pub(crate) fn new(listed: Vec<Variant>) -> Self {
        let wire_names = listed.iter().map(|variant| variant.wire.clone()).collect();
        Self {
            listed,
            wire_names,
            is_open: false,
        }
    }

    pub(crate) fn lists(&self, wire: &str) -> bool {
        self.wire_names.contains(wire)
    }
}

impl Deref for Variants {
    type Target = [Variant];

    fn deref(&self) -> &[Variant] {
        &self.listed
    }
}

impl<'a> IntoIterator for &'a Variants {
    type Item = &'a Variant;
    type IntoIter = std::slice::Iter<'a, Variant>;

    fn into_iter(self) -> Self::IntoIter {
        self.listed.iter()
    }
}
