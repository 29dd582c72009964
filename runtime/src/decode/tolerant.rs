//! `Deserialize` for structs that the service sends.
//!
//! serde's derive can keep unknown fields too, with `flatten`, but what it writes for that takes
//! longer to compile than all the rest of a generated crate.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

use serde::de::{DeserializeOwned, DeserializeSeed, Deserializer, Error, MapAccess, Visitor};

use super::packed::unpacked;
use crate::UnknownFields;

/// A struct that starts empty, and takes its fields as they come.
#[doc(hidden)]
pub trait Tolerant: Default {
    /// Tells `reader` where the value of the field `name` goes.
    fn read_field<R: Reader>(&mut self, name: &str, reader: R) -> R::Outcome;
}

/// The value of one field, not yet read.
pub trait Reader {
    /// Nothing, or the format's error.
    type Outcome;

    /// Reads it as it is.
    fn read<T: DeserializeOwned>(self, field: &mut T) -> Self::Outcome;

    /// Reads a list, and `null` as an empty one.
    fn list<T: DeserializeOwned>(self, field: &mut Vec<T>) -> Self::Outcome;

    /// Reads a list whose items may each hold several values.
    fn packed<T: DeserializeOwned>(self, field: &mut Vec<T>) -> Self::Outcome;

    /// Keeps a field that the spec does not know.
    fn keep(self, name: &str, fields: &mut UnknownFields) -> Self::Outcome;
}

/// The body of `Deserialize::deserialize`.
pub fn read_tolerant<'de, T: Tolerant, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    deserializer.deserialize_map(Fields(PhantomData))
}

struct Fields<T>(PhantomData<T>);

impl<'de, T: Tolerant> Visitor<'de> for Fields<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    #[inline]
    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<T, A::Error> {
        let mut record = T::default();
        while let Some(name) = map.next_key_seed(Name)? {
            record.read_field(&name, NextValue(&mut map, PhantomData))?;
        }
        Ok(record)
    }
}

struct NextValue<'m, 'de, A>(&'m mut A, PhantomData<&'de ()>);

impl<'de, A: MapAccess<'de>> Reader for NextValue<'_, 'de, A> {
    type Outcome = Result<(), A::Error>;

    #[inline]
    fn read<T: DeserializeOwned>(self, field: &mut T) -> Self::Outcome {
        *field = self.0.next_value()?;
        Ok(())
    }

    fn list<T: DeserializeOwned>(self, field: &mut Vec<T>) -> Self::Outcome {
        *field = self.0.next_value::<Option<_>>()?.unwrap_or_default();
        Ok(())
    }

    fn packed<T: DeserializeOwned>(self, field: &mut Vec<T>) -> Self::Outcome {
        *field = unpacked::<T, A::Error>(self.0.next_value()?)?;
        Ok(())
    }

    fn keep(self, name: &str, fields: &mut UnknownFields) -> Self::Outcome {
        fields.insert(name.to_owned(), self.0.next_value()?);
        Ok(())
    }
}

/// Reads a field's name, without copying it where the input allows.
struct Name;

impl<'de> DeserializeSeed<'de> for Name {
    type Value = Cow<'de, str>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_str(self)
    }
}

impl<'de> Visitor<'de> for Name {
    type Value = Cow<'de, str>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a field's name")
    }

    fn visit_borrowed_str<E: Error>(self, name: &'de str) -> Result<Self::Value, E> {
        Ok(name.into())
    }

    fn visit_str<E: Error>(self, name: &str) -> Result<Self::Value, E> {
        Ok(name.to_owned().into())
    }
}
