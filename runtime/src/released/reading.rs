//! Decoding by a `match` on the wire name, and by serde's derive.

use serde::de::{DeserializeOwned, Deserializer};

use crate::decode::{Decode, Decoded, Fill, Members, Source, Stop, read_into, read_packed};
use crate::view::UnknownFields;

/// A struct that starts empty, and takes its fields as they come.
#[doc(hidden)]
pub trait Tolerant: Default {
    /// Tells `reader` where the value of the field `name` goes.
    fn read_field<R: Reader>(&mut self, name: &str, reader: R) -> R::Outcome;
}

/// The value of one field, not yet read.
pub trait Reader: Sized {
    /// Whether it was read.
    type Outcome;

    /// Reads it as it is.
    fn read(self, field: &mut impl Fill) -> Self::Outcome;

    /// Reads a list.
    fn list(self, field: &mut impl Fill) -> Self::Outcome {
        self.read(field)
    }

    /// Reads a list whose items may each hold several values.
    fn packed(self, field: &mut impl Fill) -> Self::Outcome;

    /// Keeps a field that the spec does not know.
    fn keep(self, name: &str, fields: &mut UnknownFields) -> Self::Outcome;
}

impl Reader for &mut dyn Source {
    type Outcome = Decoded<()>;

    fn read(self, field: &mut impl Fill) -> Decoded<()> {
        self.optional(field)
    }

    fn packed(self, field: &mut impl Fill) -> Decoded<()> {
        read_packed(self, field)
    }

    fn keep(self, _: &str, _: &mut UnknownFields) -> Decoded<()> {
        Err(Stop::UnknownField)
    }
}

struct ByName<'r, T>(&'r mut T);

impl<T: Tolerant> Members for ByName<'_, T> {
    fn read(&mut self, name: &str, value: &mut dyn Source) -> Decoded<()> {
        self.0.read_field(name, value)
    }
}

/// The body of `Decode` for a struct that replies hold.
pub fn decode_tolerant<T: Tolerant>(
    source: &mut dyn Source,
    unknown_fields: fn(&mut T) -> &mut UnknownFields,
) -> Decoded<T> {
    let mut record = T::default();
    *unknown_fields(&mut record) = source.tolerant_record(&mut ByName(&mut record))?;
    Ok(record)
}

/// The body of `Decode` for a request's struct, which a type that no operation uses may hold.
pub fn decode_derived<T: DeserializeOwned>(source: &mut dyn Source) -> Decoded<T> {
    crate::from_json(source.json()?.to_string().as_bytes()).map_err(|_| Stop::Misfit)
}

/// A packed list, for serde's `deserialize_with`.
pub fn unpack<'de, D: Deserializer<'de>, T: Decode>(deserializer: D) -> Result<Vec<T>, D::Error> {
    let mut items = Vec::new();
    read_into(deserializer, &mut |source| read_packed(source, &mut items))?;
    Ok(items)
}
