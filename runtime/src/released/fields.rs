//! Fields that are listed by calls, in a method.

use crate::model::{Absence, Data, FieldVisitor};
use crate::rules::{Checks, Field};

/// A generated struct.
#[doc(hidden)]
pub trait Record {
    /// The rules across fields.
    const CHECKS: Checks = &[];

    /// Shows `visitor` each field.
    fn visit_fields<'a>(&'a self, visitor: &mut impl Visitor<'a>);
}

/// Receives the fields of a record.
pub trait Visitor<'a> {
    /// Called once for each field.
    fn visit<T: Data>(&mut self, field: Valued<&'a T>);
}

/// A field with its value.
pub struct Valued<V>(Field, V);

/// A field under its wire name. It is required unless it is an `Option`.
#[inline]
pub fn field<'a, T: Data>(name: &'static str, value: &'a T) -> Valued<&'a T> {
    let field = Field::optional(name);
    Valued(
        if value.absence() == Absence::ByNone {
            field
        } else {
            field.required()
        },
        value,
    )
}

/// A list that counts as absent while it is empty.
#[inline]
pub fn list_field<'a, T>(name: &'static str, items: &'a Vec<T>) -> Valued<&'a Vec<T>> {
    Valued(Field::optional(name), items)
}

impl<V> Valued<V> {
    /// See [`Field::checked`].
    #[inline]
    pub fn checked(self, checks: Checks) -> Self {
        Self(self.0.checked(checks), self.1)
    }

    /// See [`Field::json`].
    pub fn json(self) -> Self {
        Self(self.0.json(), self.1)
    }

    /// See [`Field::simple`].
    pub fn simple(self) -> Self {
        Self(self.0.simple(), self.1)
    }

    /// See [`Field::form`].
    pub fn form(self) -> Self {
        Self(self.0.form(), self.1)
    }
}

/// The body of `Fields::visit_values`.
#[inline]
pub fn visit_record<'a>(record: &'a impl Record, visitor: impl FieldVisitor<'a>) {
    record.visit_fields(&mut Adapter(visitor));
}

struct Adapter<V>(V);

impl<'a, V: FieldVisitor<'a>> Visitor<'a> for Adapter<V> {
    #[inline(always)]
    fn visit<T: Data>(&mut self, field: Valued<&'a T>) {
        self.0.visit(&field.0, field.1);
    }
}

/// Nothing but its name tells a request from a struct inside one.
pub const fn is_named_like_a_request(name: &str) -> bool {
    matches!(name.as_bytes().last_chunk(), Some(b"Request"))
}
