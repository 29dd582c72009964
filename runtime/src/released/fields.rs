//! Fields that are listed by calls, in a method.

use std::marker::PhantomData;

use crate::decode::Decode;
use crate::description::Field;
use crate::model::{Absence, Data, FieldVisitor};
use crate::operation::Operation;
use crate::rules::Checks;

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
pub struct Valued<V> {
    pub(super) field: Field,
    value: V,
}

/// A field under its wire name. It is required unless it is an `Option`.
#[inline]
pub fn field<'a, T: Data + Decode>(name: &'static str, value: &'a T) -> Valued<&'a T> {
    let mut field = Field::optional(name, T::KIND);
    field.is_required = value.absence() != Absence::ByNone;
    Valued { field, value }
}

/// A list that counts as absent while it is empty.
#[inline]
pub fn list_field<'a, T: Decode>(name: &'static str, value: &'a Vec<T>) -> Valued<&'a Vec<T>> {
    let field = Field::optional(name, Vec::<T>::KIND);
    Valued { field, value }
}

impl<V> Valued<V> {
    /// See [`Field::checked`].
    #[inline]
    pub fn checked(mut self, checks: Checks) -> Self {
        self.field = self.field.checked(checks);
        self
    }

    /// See [`Field::json`].
    pub fn json(mut self) -> Self {
        self.field = self.field.json();
        self
    }

    /// See [`Field::simple`].
    pub fn simple(mut self) -> Self {
        self.field = self.field.simple();
        self
    }

    /// See [`Field::form`].
    pub fn form(mut self) -> Self {
        self.field = self.field.form();
        self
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
    fn visit<T: Data>(&mut self, valued: Valued<&'a T>) {
        self.0.visit(&valued.field, valued.value);
    }
}

/// `Role::<T>::IS_REQUEST` says whether `T` implements [`Operation`]. A type's own constant comes
/// before that of a trait, so [`NoRequest`] answers only where it does not.
pub struct Role<T>(PhantomData<T>);

impl<T: Operation> Role<T> {
    /// It does.
    pub const IS_REQUEST: bool = true;
}

/// See [`Role`].
pub trait NoRequest {
    /// It does not.
    const IS_REQUEST: bool = false;
}

impl<T> NoRequest for Role<T> {}
