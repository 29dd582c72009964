//! How a generated struct lists its fields.

use super::Data;
use crate::rules::Checks;
use crate::view::{AnyRecord, FieldView, Location, Style, View};

/// A generated struct.
#[doc(hidden)]
pub trait Record {
    /// The rules across fields.
    const CHECKS: Checks = &[];

    /// Shows `visitor` each field. Being generic, this costs nothing to build until it is used, and
    /// validating compiles to direct calls.
    fn visit_fields<'a>(&'a self, visitor: &mut impl Visitor<'a>);
}

/// Receives the fields of a record.
pub trait Visitor<'a> {
    /// Called once for each field.
    fn visit<T: Data>(&mut self, field: Field<&'a T>);
}

/// One field of a record.
pub struct Field<V> {
    pub(crate) name: &'static str,
    pub(crate) value: V,
    /// Whether the field counts as absent, whatever it holds.
    pub(crate) is_omitted: bool,
    pub(crate) checks: Checks,
    pub(crate) style: Style,
    pub(crate) location: Location,
}

/// A field under its wire name.
#[inline]
pub fn field<V>(name: &'static str, value: V) -> Field<V> {
    Field {
        name,
        value,
        is_omitted: false,
        checks: &[],
        style: Style::Flat,
        location: Location::Query,
    }
}

/// A response's list, which counts as absent while it is empty.
#[inline]
pub fn list_field<'a, T>(name: &'static str, items: &'a Vec<T>) -> Field<&'a Vec<T>> {
    Field {
        is_omitted: items.is_empty(),
        ..field(name, items)
    }
}

impl<V> Field<V> {
    /// Adds rules to those of the field's type.
    #[inline]
    pub fn checked(self, checks: Checks) -> Self {
        Self { checks, ..self }
    }

    /// Sends the parameter as compact JSON.
    pub fn json(self) -> Self {
        Self {
            style: Style::Json,
            ..self
        }
    }

    /// Sends the parameter's items joined by commas.
    pub fn simple(self) -> Self {
        Self {
            style: Style::Simple,
            ..self
        }
    }

    /// Sends the parameter in the form body.
    pub fn form(self) -> Self {
        Self {
            location: Location::Form,
            ..self
        }
    }
}

impl<R: Record> AnyRecord for R {
    fn for_each_field<'a>(&'a self, visit: &mut dyn FnMut(FieldView<'a>)) {
        self.visit_fields(&mut Viewer(visit));
    }
}

struct Viewer<'v, 'a>(&'v mut dyn FnMut(FieldView<'a>));

impl<'a> Visitor<'a> for Viewer<'_, 'a> {
    fn visit<T: Data>(&mut self, field: Field<&'a T>) {
        let value = if field.is_omitted {
            View::Absent
        } else {
            field.value.view()
        };
        self.0(FieldView {
            name: field.name,
            value,
            style: field.style,
            location: field.location,
        });
    }
}
