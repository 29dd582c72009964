//! JSON text as a serde format, which converts a scalar to the type that is asked for where nothing
//! is lost. Any other value goes to the visitor as it is.

use serde::de::value::{MapAccessDeserializer, StrDeserializer};
use serde::de::{
    Deserialize, DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess,
    Unexpected, Visitor,
};

use super::error::DecodeError;
use super::numbers::{self, Exact};
use super::scanner::Scanner;

type Result<T> = std::result::Result<T, DecodeError>;

macro_rules! conversions {
    ($($deserialize:ident => $visit:ident($convert:expr),)*) => {$(
        fn $deserialize<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            match self.converted($convert) {
                Some(value) => visitor.$visit(value),
                None => self.deserialize_any(visitor),
            }
        }
    )*};
}

impl<'de> Deserializer<'de> for &mut Scanner<'de> {
    type Error = DecodeError;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.peek() {
            Some(b'"') => visitor.visit_str(&self.string()?),
            Some(b'[') => {
                let mut items = Contents::open(self, b'[', b']')?;
                let value = visitor.visit_seq(&mut items);
                items.skip_rest_if(value.is_ok())?;
                value
            }
            Some(b'{') => {
                let mut members = Contents::open(self, b'{', b'}')?;
                let value = visitor.visit_map(&mut members);
                members.skip_rest_if(value.is_ok())?;
                value
            }
            _ if self.eat_null() => visitor.visit_unit(),
            _ => match self.unquoted() {
                None => Err(DecodeError::malformed()),
                Some("true") => visitor.visit_bool(true),
                Some("false") => visitor.visit_bool(false),
                Some(number) => match numbers::exact(number) {
                    Some(Exact::Signed(number)) => visitor.visit_i64(number),
                    Some(Exact::Unsigned(number)) => visitor.visit_u64(number),
                    Some(Exact::Float(number)) => visitor.visit_f64(number),
                    None => visitor.visit_str(number),
                },
            },
        }
    }

    conversions! {
        deserialize_bool => visit_bool(|text| text.to_ascii_lowercase().parse().ok()),
        deserialize_i8 => visit_i8(numbers::integer),
        deserialize_i16 => visit_i16(numbers::integer),
        deserialize_i32 => visit_i32(numbers::integer),
        deserialize_i64 => visit_i64(numbers::integer),
        deserialize_i128 => visit_i128(numbers::integer),
        deserialize_u8 => visit_u8(numbers::integer),
        deserialize_u16 => visit_u16(numbers::integer),
        deserialize_u32 => visit_u32(numbers::integer),
        deserialize_u64 => visit_u64(numbers::integer),
        deserialize_u128 => visit_u128(numbers::integer),
        deserialize_f32 => visit_f64(numbers::float),
        deserialize_f64 => visit_f64(numbers::float),
    }

    #[inline]
    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if self.peek() == Some(b'"') {
            return visitor.visit_str(&self.string()?);
        }
        match self.unquoted() {
            Some(token) => visitor.visit_str(token),
            None => self.deserialize_any(visitor),
        }
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.deserialize_str(visitor)
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if self.eat_null() {
            visitor.visit_none()
        } else {
            visitor.visit_some(self)
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        if !name.starts_with("$serde_json") {
            return visitor.visit_newtype_struct(self);
        }
        // A `RawValue`, which only serde_json can make.
        let start = self.rest();
        IgnoredAny::deserialize(&mut *self)?;
        let json = &start[..start.len() - self.rest().len()];
        let raw =
            serde_json::Deserializer::from_str(json).deserialize_newtype_struct(name, visitor);
        raw.map_err(Error::custom)
    }

    /// Refuses a list, which the visitor would otherwise read by position.
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        if self.peek() == Some(b'[') {
            return Err(Error::invalid_type(Unexpected::Seq, &visitor));
        }
        self.deserialize_any(visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        match self.peek() {
            Some(b'"') => visitor.visit_enum(StrDeserializer::new(&self.string()?)),
            Some(b'{') => {
                let mut members = Contents::open(self, b'{', b'}')?;
                let value = visitor.visit_enum(MapAccessDeserializer::new(&mut members))?;
                if members.has_more {
                    return Err(Error::custom("expected an object with one member"));
                }
                Ok(value)
            }
            _ => self.deserialize_any(visitor),
        }
    }

    serde::forward_to_deserialize_any! {
        char bytes byte_buf unit unit_struct seq tuple tuple_struct map identifier ignored_any
    }
}

/// The inside of a list or an object.
struct Contents<'s, 'de> {
    scanner: &'s mut Scanner<'de>,
    is_object: bool,
    has_more: bool,
    /// For an error's path: the number of the item, or where the member's key stands.
    index: usize,
    key: Scanner<'de>,
}

impl<'s, 'de> Contents<'s, 'de> {
    #[inline]
    fn open(scanner: &'s mut Scanner<'de>, start: u8, end: u8) -> Result<Self> {
        scanner.expect(start)?;
        Ok(Self {
            is_object: start == b'{',
            has_more: scanner.has_first(end)?,
            index: 0,
            key: *scanner,
            scanner,
        })
    }

    /// A visitor that succeeded may have stopped early, as that of a tuple does.
    fn skip_rest_if(&mut self, has_succeeded: bool) -> Result<()> {
        while has_succeeded && self.has_more {
            if self.is_object {
                self.next_entry::<IgnoredAny, IgnoredAny>()?;
            } else {
                self.next_element::<IgnoredAny>()?;
            }
        }
        Ok(())
    }

    #[cold]
    fn at_key(&mut self, error: DecodeError) -> DecodeError {
        error.under_key(&self.key.string().unwrap_or_default())
    }
}

impl<'de> SeqAccess<'de> for Contents<'_, 'de> {
    type Error = DecodeError;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        if !self.has_more {
            return Ok(None);
        }
        match seed.deserialize(&mut *self.scanner) {
            Ok(item) => {
                self.index += 1;
                self.has_more = self.scanner.has_next(b']')?;
                Ok(Some(item))
            }
            Err(error) => Err(error.under_index(self.index)),
        }
    }
}

impl<'de> MapAccess<'de> for Contents<'_, 'de> {
    type Error = DecodeError;

    #[inline]
    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        if !self.has_more {
            return Ok(None);
        } else if self.scanner.peek() != Some(b'"') {
            return Err(DecodeError::malformed());
        }
        self.key = *self.scanner;
        match seed.deserialize(&mut *self.scanner) {
            Ok(key) => Ok(Some(key)),
            Err(error) => Err(self.at_key(error)),
        }
    }

    #[inline]
    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        self.scanner.expect(b':')?;
        match seed.deserialize(&mut *self.scanner) {
            Ok(value) => {
                self.has_more = self.scanner.has_next(b'}')?;
                Ok(value)
            }
            Err(error) => Err(self.at_key(error)),
        }
    }
}
