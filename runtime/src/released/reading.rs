//! Decoding by a `match` on the wire name, and by serde's derive.

use serde::Serialize;
use serde::de::{DeserializeOwned, DeserializeSeed, Deserializer};
use serde_json::Value;

use crate::decode::{self, Decode, FieldReader, JsonSlot, Slot, Within, from_json};
use crate::view::UnknownFields;

/// A struct that starts empty, and takes its fields as they come.
#[doc(hidden)]
pub trait Tolerant: Default {
    /// Tells `reader` where the value of the field `name` goes.
    fn read_field<R: Reader>(&mut self, name: &str, reader: R) -> R::Outcome;
}

/// What is told where a field is.
pub trait Reader: Sized {
    /// What it answers.
    type Outcome;

    /// Takes a field.
    fn read(self, field: &mut impl Decode) -> Self::Outcome;

    /// Takes a list.
    fn list(self, field: &mut impl Decode) -> Self::Outcome {
        self.read(field)
    }

    /// Takes a list whose items may each hold several values.
    fn packed(self, field: &mut impl Decode) -> Self::Outcome;

    /// Hears that there is no such field.
    fn keep(self, name: &str, fields: &mut UnknownFields) -> Self::Outcome;
}

/// Answers whether the field is packed.
impl Reader for &mut dyn FnMut(Slot<'_>) {
    type Outcome = bool;

    fn read(self, field: &mut impl Decode) -> bool {
        self(field.slot());
        false
    }

    fn packed(self, field: &mut impl Decode) -> bool {
        self(field.slot());
        true
    }

    fn keep(self, _: &str, _: &mut UnknownFields) -> bool {
        false
    }
}

pub(super) fn is_packed(record: &mut impl Tolerant, name: &str) -> bool {
    let ignore: &mut dyn FnMut(Slot<'_>) = &mut |_| {};
    record.read_field(name, ignore)
}

/// A struct that derives `Deserialize`. Its fields cannot be reached by name, so it is written whole.
pub trait Derived: Serialize + DeserializeOwned {}

impl<T: Derived> JsonSlot for T {
    fn set(&mut self, json: Value) -> Result<(), Value> {
        *self = from_json(json.to_string().as_bytes()).map_err(|_| json)?;
        Ok(())
    }

    fn take(&mut self) -> Value {
        serde_json::to_value(self).unwrap_or_default()
    }
}

/// A packed list, for serde's `deserialize_with`.
pub fn unpack<'de, D: Deserializer<'de>, T: Decode>(format: D) -> Result<Vec<T>, D::Error> {
    let mut items = Vec::new();
    let (slot, within) = (items.slot(), Within::Request);
    let reader = FieldReader {
        reader: decode::Reader { slot, within },
        is_nullable: true,
        is_packed: true,
    };
    reader.deserialize(format)?;
    Ok(items)
}
