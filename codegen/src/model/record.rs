//! Structs and their fields.

use serde::Serialize;

use super::{Notes, Rule, Type};

#[derive(Clone)]
pub(crate) struct Record {
    /// The required fields in the order of `required`, then the others by wire name.
    pub fields: Vec<Field>,
    pub usage: Usage,
    /// Whether users see it as the one list that it holds.
    pub reads_as_list: bool,
    /// The indices of `fields`, in the order of their wire names.
    by_wire: Vec<usize>,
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
    /// The method that gives the value or an error, if a successful reply always has the field.
    /// Only an `Option` of a tolerant struct has one.
    pub accessor: Option<String>,
    pub boxed: bool,
    pub packed: bool,
    /// Whether its type is a struct that reads as a list.
    pub reads_as_list: bool,
    /// Whether it is a time that may end at the minute.
    pub seconds_are_optional: bool,
    pub style: Style,
    pub location: Location,
    /// Whether it is a path parameter whose value may be several segments.
    pub keeps_slashes: bool,
    /// Whether it is a body that is sent as `{}` or `[]` when it is absent.
    pub sends_empty: bool,
    /// Whether it is the parameter that names the region which its request goes to.
    pub is_region: bool,
    /// Whether the spec lists it as required, and it is not `required` because a client fills it in.
    pub is_needed_region: bool,
    /// Whether it is a list that tells empty from absent even in a tolerant struct.
    pub keeps_empty: bool,
    pub rules: Vec<Rule>,
    pub notes: Notes,
}

/// How a parameter that is a list or an object becomes text.
#[derive(Clone, Copy, Default, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Style {
    #[default]
    Flat,
    Json,
    Simple,
}

/// Where a field of a request or a response travels.
#[derive(Clone, Copy, Default, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Location {
    /// Also every field that is an ordinary member of a JSON object.
    #[default]
    Query,
    Form,
    Path,
    Header,
    /// The field is the whole body.
    Body,
}

/// What a field that is a whole body looks like on the wire.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum BodyKind {
    Json,
    Text,
    Bytes,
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

impl Field {
    /// Whether the service must get it, from the user or from the client.
    pub(crate) fn is_required_on_the_wire(&self) -> bool {
        self.required || self.is_needed_region
    }
}

impl Usage {
    /// As `x-usage` writes it.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Request => "request",
            Self::Response => "response",
            Self::Both => "both",
        }
    }

    /// Whether a struct of this usage can also serve as `other` asks.
    pub(crate) fn covers(self, other: Self) -> bool {
        self == other || self == Self::Both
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
            Self::Path => "path",
            Self::Header => "header",
            Self::Body => "body",
        }
    }
}

impl BodyKind {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Json => "JSON",
            Self::Text => "text",
            Self::Bytes => "bytes",
        }
    }
}

impl Record {
    pub(crate) const EMPTY: Self = Self {
        fields: Vec::new(),
        usage: Usage::Both,
        reads_as_list: false,
        by_wire: Vec::new(),
    };

    pub(crate) fn new(fields: Vec<Field>) -> Self {
        let mut by_wire = Vec::from_iter(0..fields.len());
        by_wire.sort_by_key(|&index| &fields[index].wire);
        Self {
            fields,
            by_wire,
            ..Self::EMPTY
        }
    }

    /// Its only field and the type of that field's items, if the field is a list.
    pub(crate) fn only_list(&self) -> Option<(&Field, &Type)> {
        match self.fields.as_slice() {
            [
                field @ Field {
                    ty: Type::List(item),
                    ..
                },
            ] => Some((field, item)),
            _ => None,
        }
    }

    /// The field that is the whole body of this request or response.
    pub(crate) fn body(&self) -> Option<&Field> {
        let mut fields = self.fields.iter();
        fields.find(|field| field.location == Location::Body)
    }

    /// The parameter of this request that names its region.
    pub(crate) fn region(&self) -> Option<&Field> {
        self.fields.iter().find(|field| field.is_region)
    }

    /// Whether users build it, with `new` and setters.
    pub(crate) fn is_buildable(&self) -> bool {
        self.usage != Usage::Response
    }

    /// Whether it can come from the service, and so must take missing and unknown fields.
    pub(crate) fn is_tolerant(&self) -> bool {
        self.usage != Usage::Request
    }

    pub(crate) fn field(&self, wire: &str) -> Option<&Field> {
        Some(&self.fields[self.position(wire)?])
    }

    /// A field's index in `fields`.
    pub(crate) fn position(&self, wire: &str) -> Option<usize> {
        let found = self
            .by_wire
            .binary_search_by_key(&wire, |&index| &self.fields[index].wire);
        Some(self.by_wire[found.ok()?])
    }

    pub(crate) fn wire_names(&self) -> impl Iterator<Item = &str> {
        self.fields.iter().map(|field| field.wire.as_str())
    }

    /// What `new` takes.
    pub(crate) fn required(&self) -> impl Iterator<Item = &Field> {
        self.fields.iter().take_while(|field| field.required)
    }

    pub(crate) fn holder(&self, field: &Field) -> Holder {
        match field.ty {
            _ if field.required && !self.is_tolerant() => Holder::Bare,
            _ if field.keeps_empty => Holder::Option,
            Type::List(_) if self.is_tolerant() || field.packed => Holder::List,
            _ if field.reads_as_list && self.is_tolerant() => Holder::List,
            _ => Holder::Option,
        }
    }
}
