//! How a reply's `Deserialize` gets the JSON text itself from `from_json`.
//!
//! serde has no way to step back from a value of the wrong type. So a reply's visitor offers to take
//! the whole object as bytes. `from_json` knows the offer by its words; to any other format this is
//! a visitor of maps like all others.

use std::fmt;

use serde::de::value::MapAccessDeserializer;
use serde::de::{Deserializer, Error, Expected, MapAccess, Visitor};

use super::serde_source::no_value;
use super::{Decode, Fill, read_into, reply};

pub(super) const EXPECTED: &str = "an object, as in a reply";

pub(super) fn is_offered(visitor: &dyn Expected) -> bool {
    visitor.to_string() == EXPECTED
}

/// The body of `Deserialize` for a struct that replies hold.
pub fn deserialize_tolerant<'de, T: Decode, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    let mut record = None;
    deserializer.deserialize_map(Reply(&mut record))?;
    record.ok_or_else(no_value)
}

struct Reply<'a>(&'a mut dyn Fill);

impl<'de> Visitor<'de> for Reply<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(EXPECTED)
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<(), A::Error> {
        read_into(MapAccessDeserializer::new(map), &mut |source| {
            self.0.fill(source)
        })
    }

    fn visit_bytes<E: Error>(self, json: &[u8]) -> Result<(), E> {
        let json = str::from_utf8(json).map_err(E::custom)?;
        reply::read(json, self.0).map_err(E::custom)
    }
}
