//! How `from_json` reads all but a reply: it converts scalars, and an error has the value's path.
//!
//! It works on raw JSON text and not on `Value`, so a number that stands for a string keeps every
//! digit.

use std::{fmt, iter, vec};

use serde::de::value::StrDeserializer;
use serde::de::{self, DeserializeOwned, DeserializeSeed, Error, MapAccess, SeqAccess, Visitor};
use serde_json::Number;
use serde_json::value::RawValue;

use super::{DecodeError, MAX_DEPTH, handover};
use crate::view::Path;

pub(super) fn decode<T: DeserializeOwned>(text: &str) -> Result<T, DecodeError> {
    let json = parse::<&RawValue>(text)?.get();
    let root = Lenient {
        json,
        at: &Path::Root,
        depth: 0,
        in_request: false,
    };
    T::deserialize(root).map_err(|error| error.at(&Path::Root))
}

fn parse<'a, T: de::Deserialize<'a>>(json: &'a str) -> Result<T, DecodeError> {
    serde_json::from_str(json).map_err(DecodeError::not_json)
}

/// One well-formed JSON value.
#[derive(Clone, Copy)]
struct Lenient<'a> {
    json: &'a str,
    at: &'a Path<'a>,
    depth: usize,
    in_request: bool,
}

impl Lenient<'_> {
    /// The value's text, without the quotes if it is a string.
    fn unquoted(&self) -> &str {
        self.json
            .strip_prefix('"')
            .and_then(|text| text.strip_suffix('"'))
            .unwrap_or(self.json)
    }

    fn whole_number(&self) -> Option<i64> {
        let digits = match self.json.split_once('.') {
            Some((whole, fraction)) if fraction.bytes().all(|digit| digit == b'0') => whole,
            _ => self.unquoted(),
        };
        digits
            .parse()
            .ok()
            .filter(|number: &i64| number.to_string() == digits)
    }

    fn child<'de, S: DeserializeSeed<'de>>(
        &self,
        seed: S,
        json: &RawValue,
        at: &Path<'_>,
    ) -> Result<S::Value, DecodeError> {
        if self.depth == MAX_DEPTH {
            return Err(Error::custom(format_args!(
                "nested more than {MAX_DEPTH} levels deep"
            )));
        }
        let child = Lenient {
            json: json.get(),
            at,
            depth: self.depth + 1,
            in_request: self.in_request,
        };
        seed.deserialize(child).map_err(|error| error.at(at))
    }
}

impl<'de> de::Deserializer<'de> for Lenient<'_> {
    type Error = DecodeError;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, DecodeError> {
        match self.json.as_bytes() {
            b"null" => visitor.visit_unit(),
            b"true" => visitor.visit_bool(true),
            b"false" => visitor.visit_bool(false),
            [b'"', ..] => visitor.visit_string(parse(self.json)?),
            [b'[', ..] => {
                let items = parse::<Vec<_>>(self.json)?.into_iter().enumerate();
                visitor.visit_seq(Items { list: self, items })
            }
            [b'{', ..] => {
                let members = parse::<MemberList<'_>>(self.json)?.0.into_iter();
                visitor.visit_map(Members {
                    object: self,
                    members,
                    current: None,
                })
            }
            _ => match (self.json.parse(), self.json.parse()) {
                (Ok(integer), _) => visitor.visit_i64(integer),
                (_, Ok(huge)) => visitor.visit_u64(huge),
                _ => visitor.visit_f64(parse(self.json)?),
            },
        }
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, DecodeError> {
        match self.unquoted().parse() {
            Ok(value) => visitor.visit_bool(value),
            Err(_) => self.deserialize_any(visitor),
        }
    }

    fn deserialize_i64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, DecodeError> {
        match self.whole_number() {
            Some(value) => visitor.visit_i64(value),
            None => self.deserialize_any(visitor),
        }
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, DecodeError> {
        match self
            .unquoted()
            .parse()
            .ok()
            .as_ref()
            .and_then(Number::as_f64)
        {
            Some(value) => visitor.visit_f64(value),
            None => self.deserialize_any(visitor),
        }
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, DecodeError> {
        if self.json.starts_with(['"', '[', '{', 'n']) {
            self.deserialize_any(visitor)
        } else {
            visitor.visit_str(self.json)
        }
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, DecodeError> {
        self.deserialize_str(visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, DecodeError> {
        if self.json == "null" {
            visitor.visit_none()
        } else {
            visitor.visit_some(self)
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value, DecodeError> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        mut self,
        name: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, DecodeError> {
        if self.json.starts_with('[') {
            return Err(Error::invalid_type(de::Unexpected::Seq, &visitor));
        }
        // A request that derives `Deserialize` may hold a struct that replies share.
        self.in_request |= name.ends_with("Request");
        self.deserialize_any(visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, DecodeError> {
        if !self.in_request && self.json.starts_with('{') && handover::is_offered(&visitor) {
            return visitor.visit_bytes(self.json.as_bytes());
        }
        self.deserialize_any(visitor)
    }

    serde::forward_to_deserialize_any! {
        i8 i16 i32 u8 u16 u32 u64 f32 char bytes byte_buf unit unit_struct seq tuple tuple_struct
        enum identifier ignored_any
    }
}

struct Items<'a> {
    list: Lenient<'a>,
    items: iter::Enumerate<vec::IntoIter<&'a RawValue>>,
}

impl<'de> SeqAccess<'de> for Items<'_> {
    type Error = DecodeError;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, DecodeError> {
        let Some((index, json)) = self.items.next() else {
            return Ok(None);
        };
        self.list
            .child(seed, json, &Path::Index(self.list.at, index))
            .map(Some)
    }
}

struct Members<'a> {
    object: Lenient<'a>,
    members: vec::IntoIter<(String, &'a RawValue)>,
    current: Option<(String, &'a RawValue)>,
}

impl<'de> MapAccess<'de> for Members<'_> {
    type Error = DecodeError;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, DecodeError> {
        self.current = self.members.next();
        let Some((key, _)) = &self.current else {
            return Ok(None);
        };
        let decoded = seed.deserialize(StrDeserializer::<DecodeError>::new(key));
        decoded
            .map(Some)
            .map_err(|error| error.at(&Path::Key(self.object.at, key)))
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<S::Value, DecodeError> {
        let (key, json) = self
            .current
            .take()
            .ok_or_else(|| Error::custom("a value without a key"))?;
        self.object
            .child(seed, json, &Path::Key(self.object.at, &key))
    }
}

/// An object's members in their order, with any that repeat.
struct MemberList<'a>(Vec<(String, &'a RawValue)>);

impl<'de> de::Deserialize<'de> for MemberList<'de> {
    fn deserialize<D: de::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'de> Visitor<'de> for MemberList<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}
