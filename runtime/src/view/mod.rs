//! The lowest layer: any generated value as the wire sees it, without its Rust type. Rules, encoding
//! and policies are written once, against this.

mod parameter;
mod path;
mod serialize;
mod unknown;

use std::borrow::Cow;

use serde_json::Value;

pub use path::Path;
pub(crate) use path::{OneLine, or_root};
pub use unknown::UnknownFields;
pub(crate) use unknown::{Part, merge_items};

/// A value without its Rust type.
#[derive(Clone, Copy)]
pub enum View<'a> {
    /// An optional field that is not set.
    Absent,
    /// JSON's `null`, which only a field of any JSON can hold.
    Null,
    /// A boolean.
    Bool(bool),
    /// An integer.
    Integer(i64),
    /// An integer above `i64::MAX`, which only a field of any JSON can hold.
    Huge(u64),
    /// Any other number.
    Float(f64),
    /// Text.
    Text(&'a str),
    /// Text that must not be shown.
    Secret(&'a str),
    /// A raw body.
    Bytes(&'a [u8]),
    /// A list.
    List(&'a dyn List),
    /// An object whose keys are data.
    Map(&'a dyn Map),
    /// A struct, and the fields it kept without knowing them.
    Record(&'a dyn AnyRecord, Option<&'a UnknownFields>),
}

impl<'a> View<'a> {
    pub(crate) fn of_json(json: &'a Value) -> Self {
        match json {
            Value::Null => Self::Null,
            Value::Bool(value) => Self::Bool(*value),
            Value::Number(number) => (number.as_i64().map(Self::Integer))
                .or(number.as_u64().map(Self::Huge))
                .or(number.as_f64().map(Self::Float))
                .unwrap_or(Self::Null),
            Value::String(text) => Self::Text(text),
            Value::Array(items) => Self::List(items),
            Value::Object(members) => Self::Map(members),
        }
    }

    pub(crate) fn is_present(self) -> bool {
        !matches!(self, Self::Absent)
    }

    /// Absent, or a list without items: what a field holds when nothing was read into it.
    pub(crate) fn is_blank(self) -> bool {
        match self {
            Self::List(list) => list.count() == 0,
            _ => !self.is_present(),
        }
    }

    pub(crate) fn is_object(self) -> bool {
        matches!(self, Self::Map(_) | Self::Record(..))
    }

    /// A scalar as it is written in a query.
    pub(crate) fn scalar_text(self) -> Option<Cow<'a, str>> {
        Some(match self {
            Self::Text(text) | Self::Secret(text) => text.into(),
            Self::Bool(value) => value.to_string().into(),
            Self::Integer(value) => value.to_string().into(),
            Self::Huge(value) => value.to_string().into(),
            Self::Float(value) => value.to_string().into(),
            _ => return None,
        })
    }

    /// A list's items; nothing for any other value.
    pub(crate) fn items(self) -> impl Iterator<Item = View<'a>> {
        (0..).map_while(move |index| match self {
            Self::List(list) => list.item(index),
            _ => None,
        })
    }

    /// Visits the members that an object has; nothing for any other value.
    pub(crate) fn for_each_member(self, visit: &mut dyn FnMut(&'a str, View<'a>)) {
        match self {
            Self::Map(map) => map.for_each_entry(visit),
            Self::Record(record, unknown) => {
                record.for_each_field(&mut |field| {
                    if field.value.is_present() {
                        visit(field.name, field.value);
                    }
                });
                for (name, value) in unknown.into_iter().flat_map(UnknownFields::undescribed) {
                    visit(name, Self::of_json(value));
                }
            }
            _ => {}
        }
    }

    /// Visits the fields that the spec describes for a struct, set or not.
    pub(crate) fn for_each_field(self, visit: &mut dyn FnMut(FieldView<'a>)) {
        if let Self::Record(record, _) = self {
            record.for_each_field(visit);
        }
    }

    /// The first of those fields that `is_wanted`.
    pub(crate) fn field(self, is_wanted: impl Fn(&FieldView<'a>) -> bool) -> Option<FieldView<'a>> {
        let mut found = None;
        self.for_each_field(&mut |field| found = found.or(Some(field).filter(&is_wanted)));
        found
    }

    /// The value at the end of a path of wire names.
    pub(crate) fn at(self, path: &[&str]) -> View<'a> {
        path.iter().fold(self, |object, name| object.member(name))
    }

    pub(crate) fn member(self, name: &str) -> View<'a> {
        let mut found = Self::Absent;
        self.for_each_member(&mut |key, value| {
            if key == name {
                found = value;
            }
        });
        found
    }
}

pub trait List {
    fn count(&self) -> usize;
    fn item(&self, index: usize) -> Option<View<'_>>;
}

pub trait Map {
    fn for_each_entry<'a>(&'a self, visit: &mut dyn FnMut(&'a str, View<'a>));
}

/// A struct without its type.
pub trait AnyRecord {
    /// Visits each field that the spec describes, set or not.
    fn for_each_field<'a>(&'a self, visit: &mut dyn FnMut(FieldView<'a>));
}

/// One field of a struct.
#[derive(Clone, Copy)]
pub struct FieldView<'a> {
    pub(crate) name: &'static str,
    pub(crate) value: View<'a>,
    pub(crate) is_required: bool,
    pub(crate) style: Style,
    pub(crate) location: Location,
    pub(crate) sends_empty: bool,
    pub(crate) shape: Shape,
    /// Whether it is a plain `Vec` without items, which is absent unless the field is required.
    #[cfg(feature = "serving")]
    pub(crate) is_empty_list: bool,
}

impl FieldView<'_> {
    /// What the service sent for this field and did not fit. Setting the field settles a misfit that
    /// stood for all of it.
    pub(crate) fn misfits<'u>(&self, unknown: &'u UnknownFields) -> Vec<(&'u Part, &'u Value)> {
        let mut misfits = unknown.misfits_of(self.name);
        if !self.value.is_blank() {
            misfits.retain(|(part, _)| **part != Part::Whole);
        }
        misfits
    }
}

/// How a request parameter that is a list or an object is written.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Style {
    Flat,
    Json,
    Simple,
}

/// As much of a field's kind as says how a body is written, where its value alone does not.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// A list, which is `[]` when it has to be sent and is absent.
    List,
    /// Any JSON, in which a string has its quotes.
    AnyJson,
    /// Anything else.
    Other,
}

/// Where a request parameter is written, or a field of a response is read.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Location {
    /// The default, which in a response is a member of the JSON object.
    Query,
    Form,
    Path,
    PathWithSlashes,
    Header,
    Body,
}
