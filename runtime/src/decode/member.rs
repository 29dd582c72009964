//! Finds an object's key in the description of a struct.

use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, Error, Visitor};

use crate::description::Description;

pub(super) enum Member {
    /// The field at this index.
    Described(usize),
    Unknown(String),
}

/// Reads a key. To a strict struct, an unknown one is an error.
pub(super) struct MemberOf(pub &'static Description);

impl<'de> DeserializeSeed<'de> for MemberOf {
    type Value = Member;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, format: D) -> Result<Member, D::Error> {
        if self.0.is_strict {
            format.deserialize_identifier(self)
        } else {
            format.deserialize_str(self)
        }
    }
}

impl Visitor<'_> for MemberOf {
    type Value = Member;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a field's name")
    }

    #[inline]
    fn visit_str<E: Error>(self, name: &str) -> Result<Member, E> {
        match self.0.index_of(name) {
            Some(index) => Ok(Member::Described(index)),
            None if self.0.is_strict => Err(E::unknown_field(name, self.0.wire_names)),
            None => Ok(Member::Unknown(name.to_owned())),
        }
    }

    fn visit_bytes<E: Error>(self, name: &[u8]) -> Result<Member, E> {
        self.visit_str(&String::from_utf8_lossy(name))
    }
}
