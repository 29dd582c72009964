//! One borrowed view of every generated type. Validation, encoding and policies are written once
//! against it, so a generated struct only has to list its fields.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde_json::Value;

use crate::UnknownFields;
use crate::path::Path;
use crate::record::AnyRecord;
use crate::validate::Inspector;

/// A value that can stand in a field.
#[doc(hidden)]
pub trait Data {
    /// The value as the wire sees it.
    fn view(&self) -> View<'_>;

    /// Reports the rules that the value's own type, and the types inside it, state.
    #[inline]
    fn inspect(&self, _at: &Path<'_>, _inspector: &mut Inspector) {}
}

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
    /// A list.
    List(&'a dyn List),
    /// An object whose keys are data.
    Map(&'a dyn Map),
    /// A struct, and the fields it kept without knowing them.
    Record(&'a dyn AnyRecord, Option<&'a UnknownFields>),
}

impl<'a> View<'a> {
    pub(crate) fn is_present(self) -> bool {
        !matches!(self, Self::Absent)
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
                if let Some(unknown) = unknown {
                    unknown.for_each_entry(visit);
                }
            }
            _ => {}
        }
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

impl<T: Data> List for Vec<T> {
    fn count(&self) -> usize {
        self.len()
    }

    fn item(&self, index: usize) -> Option<View<'_>> {
        self.get(index).map(T::view)
    }
}

impl<T: Data> Map for BTreeMap<String, T> {
    fn for_each_entry<'a>(&'a self, visit: &mut dyn FnMut(&'a str, View<'a>)) {
        self.iter()
            .for_each(|(key, value)| visit(key, value.view()));
    }
}

impl Map for serde_json::Map<String, Value> {
    fn for_each_entry<'a>(&'a self, visit: &mut dyn FnMut(&'a str, View<'a>)) {
        self.iter()
            .for_each(|(key, value)| visit(key, value.view()));
    }
}

impl Data for bool {
    fn view(&self) -> View<'_> {
        View::Bool(*self)
    }
}

impl Data for i64 {
    fn view(&self) -> View<'_> {
        View::Integer(*self)
    }
}

impl Data for f64 {
    fn view(&self) -> View<'_> {
        View::Float(*self)
    }

    fn inspect(&self, at: &Path<'_>, inspector: &mut Inspector) {
        inspector.finite(*self, at);
    }
}

impl Data for String {
    #[inline]
    fn view(&self) -> View<'_> {
        View::Text(self)
    }
}

impl Data for Value {
    fn view(&self) -> View<'_> {
        match self {
            Self::Null => View::Null,
            Self::Bool(value) => View::Bool(*value),
            Self::Number(number) => (number.as_i64().map(View::Integer))
                .or(number.as_u64().map(View::Huge))
                .or(number.as_f64().map(View::Float))
                .unwrap_or(View::Null),
            Self::String(text) => View::Text(text),
            Self::Array(items) => View::List(items),
            Self::Object(members) => View::Map(members),
        }
    }
}

impl<T: Data> Data for Option<T> {
    fn view(&self) -> View<'_> {
        self.as_ref().map_or(View::Absent, T::view)
    }

    #[inline(always)]
    fn inspect(&self, at: &Path<'_>, inspector: &mut Inspector) {
        if let Some(value) = self {
            value.inspect(at, inspector);
        }
    }
}

impl<T: Data> Data for Box<T> {
    fn view(&self) -> View<'_> {
        T::view(self)
    }

    fn inspect(&self, at: &Path<'_>, inspector: &mut Inspector) {
        T::inspect(self, at, inspector);
    }
}

impl<T: Data> Data for Vec<T> {
    fn view(&self) -> View<'_> {
        View::List(self)
    }

    fn inspect(&self, at: &Path<'_>, inspector: &mut Inspector) {
        for (index, item) in self.iter().enumerate() {
            item.inspect(&Path::Index(at, index), inspector);
        }
    }
}

impl<T: Data> Data for BTreeMap<String, T> {
    fn view(&self) -> View<'_> {
        View::Map(self)
    }

    fn inspect(&self, at: &Path<'_>, inspector: &mut Inspector) {
        for (key, value) in self {
            value.inspect(&Path::Key(at, key), inspector);
        }
    }
}
