//! Asking a generated type what it is, without a value of it.
//!
//! A type reads itself by calling one method of a [`Source`]. The source here gives nothing, and
//! only notes which method that was.

use serde_json::Value;

use crate::decode::{Decoded, Fill, Members, Source, Stop, StrictRecord};
use crate::rules::Field;
use crate::view::UnknownFields;

/// A type, as the code that reads it.
pub(super) type Type<'t> = &'t mut dyn FnMut(&mut dyn Source) -> Decoded<()>;

/// The type of each member of an object, by its name.
pub(super) type MemberTypes<'t> = &'t mut dyn FnMut(&str, &mut dyn Source) -> Decoded<()>;

/// The outermost level of a type.
pub(super) enum Shape<'t> {
    Boolean,
    Number,
    Text,
    Bytes,
    AnyJson,
    List(Type<'t>),
    Map(MemberTypes<'t>),
    /// A struct. Only one that replies never hold lists its fields.
    Record(MemberTypes<'t>, &'static [Field]),
}

/// Shows `look` the shape of a type. Gives `None` for a member that its struct does not have.
pub(super) fn with_shape<T>(of: Type<'_>, mut look: impl FnMut(Shape<'_>) -> T) -> Option<T> {
    let mut outcome = None;
    let _ = of(&mut Asked(&mut |shape| outcome = Some(look(shape))));
    outcome
}

struct Asked<'l>(&'l mut dyn FnMut(Shape<'_>));

impl Asked<'_> {
    fn for_a<T>(&mut self, shape: Shape<'_>) -> Decoded<T> {
        self.0(shape);
        Err(Stop::Failed)
    }
}

impl Source for Asked<'_> {
    fn boolean(&mut self) -> Decoded<bool> {
        self.for_a(Shape::Boolean)
    }

    fn integer(&mut self) -> Decoded<i64> {
        self.for_a(Shape::Number)
    }

    fn number(&mut self) -> Decoded<f64> {
        self.for_a(Shape::Number)
    }

    fn text(&mut self) -> Decoded<&str> {
        self.for_a(Shape::Text)
    }

    fn secret(&mut self) -> Decoded<&str> {
        self.for_a(Shape::Text)
    }

    fn bytes(&mut self) -> Decoded<Vec<u8>> {
        self.for_a(Shape::Bytes)
    }

    fn json(&mut self) -> Decoded<Value> {
        self.for_a(Shape::AnyJson)
    }

    fn optional(&mut self, field: &mut dyn Fill) -> Decoded<()> {
        field.fill(self)
    }

    fn list(&mut self, item: Type<'_>) -> Decoded<()> {
        self.for_a(Shape::List(item))
    }

    fn map(&mut self, entries: MemberTypes<'_>) -> Decoded<()> {
        self.for_a(Shape::Map(entries))
    }

    fn tolerant_record(&mut self, members: &mut dyn Members) -> Decoded<UnknownFields> {
        let types = &mut |name: &str, source: &mut dyn Source| members.read(name, source);
        self.for_a(Shape::Record(types, &[]))
    }

    fn strict_record(&mut self, mut record: StrictRecord<'_, '_>) -> Decoded<()> {
        let fields = record.slots.0;
        let types = &mut |name: &str, source: &mut dyn Source| record.slots.read(name, source);
        self.for_a(Shape::Record(types, fields))
    }
}
