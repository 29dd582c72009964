//! Types and fields.

use std::fmt;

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
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum JsonType {
    /// No `type`.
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
}

/// A generated type.
pub(crate) struct TypeDef {
    pub name: String,
    /// The stem of its file in `types/`, if it has one.
    pub spec_name: Option<String>,
    /// The module that it is written to, such as `types/user`.
    pub module: String,
    pub notes: Notes,
    pub kind: Kind,
    pub rules: Vec<Rule>,
}

pub(crate) enum Kind {
    Struct(Record),
    Enum(Vec<Variant>),
    /// A named string, and the types that convert to it.
    Text {
        flavor: Flavor,
        narrower: Vec<TypeId>,
    },
    /// Any other named type.
    Wrapper(Type),
}

#[derive(Clone)]
pub(crate) struct Record {
    /// The required fields in the order of `required`, then the others by wire name.
    pub fields: Vec<Field>,
    pub usage: Usage,
}

/// Which way a struct travels, which decides its shape.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Usage {
    Request,
    Response,
    Both,
}

#[derive(Clone)]
pub(crate) struct Field {
    pub wire: String,
    pub name: String,
    pub ty: Type,
    pub required: bool,
    pub boxed: bool,
    pub packed: bool,
    pub style: Style,
    pub location: Location,
    pub rules: Vec<Rule>,
    pub notes: Notes,
}

/// How a parameter that is a list or an object becomes text.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Style {
    Flat,
    Json,
    Simple,
}

/// Where a parameter is sent.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Location {
    Query,
    Form,
}

/// How a struct holds a field.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Holder {
    /// As it is: the field is always there.
    Bare,
    Option,
    /// As a `Vec` that is empty when the field is absent.
    List,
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

impl Style {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Flat => "flat",
            Self::Json => "json",
            Self::Simple => "simple",
        }
    }
}

impl Location {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Query => "query",
            Self::Form => "form",
        }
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
        }
    }

    /// The rule that comes with the flavor.
    pub(crate) fn rule(self) -> Option<Rule> {
        match self {
            Self::Timestamp => Some(Rule::DateTime),
            Self::Base64 => Some(Rule::Base64),
            Self::Plain | Self::Secret => None,
        }
    }

    pub(super) fn as_type(self) -> &'static Type {
        match self {
            Self::Plain => &Type::Text(Self::Plain),
            Self::Timestamp => &Type::Text(Self::Timestamp),
            Self::Base64 => &Type::Text(Self::Base64),
            Self::Secret => &Type::Text(Self::Secret),
        }
    }
}

impl TypeDef {
    /// The struct that this type is, if it is one.
    pub(crate) fn record(&self) -> Option<&Record> {
        match &self.kind {
            Kind::Struct(record) => Some(record),
            _ => None,
        }
    }

    /// The types that this one holds.
    pub(crate) fn parts(&self) -> impl Iterator<Item = &Type> {
        let (fields, inner) = match &self.kind {
            Kind::Struct(record) => (record.fields.as_slice(), None),
            Kind::Wrapper(inner) => (&[][..], Some(inner)),
            Kind::Enum(_) | Kind::Text { .. } => (&[][..], None),
        };
        fields.iter().map(|field| &field.ty).chain(inner)
    }

    /// The path that users import it by, from the root of the tree.
    pub(crate) fn public_path(&self) -> String {
        format!(
            "{}::{}",
            self.module.split('/').next().unwrap_or_default(),
            self.name
        )
    }
}

impl Record {
    pub(crate) const EMPTY: Self = Self {
        fields: Vec::new(),
        usage: Usage::Both,
    };

    /// Whether users build it, with `new` and setters.
    pub(crate) fn is_buildable(&self) -> bool {
        self.usage != Usage::Response
    }

    /// Whether it can come from the service, and so must take missing and unknown fields.
    pub(crate) fn is_tolerant(&self) -> bool {
        self.usage != Usage::Request
    }

    pub(crate) fn field(&self, wire: &str) -> Option<&Field> {
        self.fields.iter().find(|field| field.wire == wire)
    }

    pub(crate) fn wire_names(&self) -> impl Iterator<Item = &str> {
        self.fields.iter().map(|field| field.wire.as_str())
    }

    /// What `new` takes.
    pub(crate) fn required(&self) -> impl Iterator<Item = &Field> {
        self.fields.iter().filter(|field| field.required)
    }

    pub(crate) fn holder(&self, field: &Field) -> Holder {
        match field.ty {
            _ if field.required && !self.is_tolerant() => Holder::Bare,
            Type::List(_) if self.is_tolerant() || field.packed => Holder::List,
            _ => Holder::Option,
        }
    }
}
