//! The description of a struct that has no list of fields, taken once from a blank value.

use std::iter;

use serde::de::value::{Error, MapDeserializer, SeqDeserializer};
use serde::de::{self, DeserializeOwned, Deserializer, IntoDeserializer};

use super::fields::{Record, Valued, Visitor};
use super::reading::{Tolerant, is_packed};
use crate::description::{Description, Field};
use crate::model::Data;

/// Deeper than any type that does not require itself.
const MAX_DEPTH: usize = 128;

/// Describes a struct that derives `Deserialize`.
pub fn describe_derived<T: Record + DeserializeOwned>(name: &'static str) -> Description {
    let fields = blank_derived::<T>().map(|blank| fields_of(&blank));
    describe(name, true, fields.unwrap_or_default())
}

/// Describes a struct that replies hold.
pub fn describe_tolerant<T: Record + Tolerant>(name: &'static str) -> Description {
    let mut blank = T::default();
    let mut fields = fields_of(&blank);
    for field in &mut fields {
        field.is_packed = is_packed(&mut blank, field.name);
    }
    describe(name, false, fields)
}

fn describe(name: &'static str, is_strict: bool, fields: Vec<Field>) -> Description {
    Description {
        name,
        is_strict,
        wire_names: Vec::from_iter(fields.iter().map(|field| field.name)).leak(),
        fields: fields.leak(),
    }
}

fn fields_of(record: &impl Record) -> Vec<Field> {
    let mut fields = Vec::new();
    record.visit_fields(&mut fields);
    fields
}

impl<'a> Visitor<'a> for Vec<Field> {
    fn visit<T: Data>(&mut self, valued: Valued<&'a T>) {
        self.push(valued.field);
    }
}

/// A blank of a struct that derives `Deserialize`, and has no other way to be made.
pub fn blank_derived<T: DeserializeOwned>() -> Option<T> {
    T::deserialize(Blanks { depth: 0 }).ok()
}

/// A format that has an empty value of whatever it is asked for.
#[derive(Clone, Copy)]
struct Blanks {
    depth: usize,
}

macro_rules! blanks {
    ($($deserialize:ident => $visit:ident($($blank:expr)?),)*) => {$(
        fn $deserialize<V: de::Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
            visitor.$visit($($blank)?)
        }
    )*};
}

impl<'de> Deserializer<'de> for Blanks {
    type Error = Error;

    blanks! {
        deserialize_any => visit_unit(),
        deserialize_option => visit_none(),
        deserialize_bool => visit_bool(false),
        deserialize_i64 => visit_i64(0),
        deserialize_f64 => visit_f64(0.0),
        deserialize_str => visit_str(""),
        deserialize_string => visit_str(""),
        deserialize_seq => visit_seq(SeqDeserializer::new(iter::empty::<()>())),
        deserialize_map => visit_map(MapDeserializer::new(iter::empty::<((), ())>())),
    }

    fn deserialize_struct<V: de::Visitor<'de>>(
        self,
        _: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        let depth = self.depth + 1;
        let count = if depth < MAX_DEPTH { fields.len() } else { 0 };
        visitor.visit_seq(SeqDeserializer::new(iter::repeat_n(Self { depth }, count)))
    }

    serde::forward_to_deserialize_any! {
        i8 i16 i32 u8 u16 u32 u64 f32 char bytes byte_buf unit unit_struct newtype_struct tuple
        tuple_struct enum identifier ignored_any
    }
}

impl IntoDeserializer<'_> for Blanks {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}
