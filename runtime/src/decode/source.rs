//! The two sides of decoding: a value that waits to be read, and a type that reads itself.

use std::collections::BTreeMap;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::Value;

use super::{Members, StrictRecord};
use crate::view::UnknownFields;

/// A value, or why there is none.
pub type Decoded<T> = Result<T, Stop>;

/// Why reading gave no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The value stands for nothing, as `null` does. It has been passed.
    Absent,
    /// The value is of another type.
    Misfit,
    /// The struct has no field of that name. The value has not been touched.
    UnknownField,
    /// Reading cannot go on. The source knows why.
    Failed,
}

/// Reads one value, and puts it in its place.
pub type Read<'r> = &'r mut dyn FnMut(&mut dyn Source) -> Decoded<()>;

/// Reads one value of a map, given its key.
pub type ReadEntry<'r> = &'r mut dyn FnMut(&str, &mut dyn Source) -> Decoded<()>;

/// One value that has not been read. Call one method, once.
pub trait Source {
    /// Reads a boolean.
    fn boolean(&mut self) -> Decoded<bool>;

    /// Reads an integer.
    fn integer(&mut self) -> Decoded<i64>;

    /// Reads any number.
    fn number(&mut self) -> Decoded<f64>;

    /// Reads a string.
    fn text(&mut self) -> Decoded<&str>;

    /// Reads a string that no error may quote.
    fn secret(&mut self) -> Decoded<&str>;

    /// Reads bytes, which JSON holds as Base64 text.
    fn bytes(&mut self) -> Decoded<Vec<u8>> {
        BASE64_STANDARD
            .decode(self.text()?)
            .map_err(|_| Stop::Misfit)
    }

    /// Reads any JSON.
    fn json(&mut self) -> Decoded<Value>;

    /// Fills `field`, unless the value is null.
    fn optional(&mut self, field: &mut dyn Fill) -> Decoded<()>;

    /// Reads each item of a list.
    fn list(&mut self, read_item: Read<'_>) -> Decoded<()>;

    /// Reads each entry of a map.
    fn map(&mut self, read_entry: ReadEntry<'_>) -> Decoded<()>;

    /// Reads a struct that replies hold, and returns what it has no field for.
    fn tolerant_record(&mut self, members: &mut dyn Members) -> Decoded<UnknownFields>;

    /// Reads a struct that takes no unknown field, and misses no required one.
    fn strict_record(&mut self, record: StrictRecord<'_, '_>) -> Decoded<()>;
}

/// A type that can stand in a field.
#[doc(hidden)]
pub trait Decode: Sized {
    /// Reads one value.
    fn decode(source: &mut dyn Source) -> Decoded<Self>;
}

/// A place for a value that may never come.
pub trait Fill {
    /// Replaces what is there.
    fn fill(&mut self, source: &mut dyn Source) -> Decoded<()>;
}

impl<T: Decode> Fill for Option<T> {
    fn fill(&mut self, source: &mut dyn Source) -> Decoded<()> {
        *self = None;
        *self = Some(T::decode(source)?);
        Ok(())
    }
}

impl<T: Decode> Fill for Vec<T> {
    fn fill(&mut self, source: &mut dyn Source) -> Decoded<()> {
        self.clear();
        source.list(&mut |item| {
            self.push(T::decode(item)?);
            Ok(())
        })
    }
}

impl<T: Decode> Decode for Vec<T> {
    fn decode(source: &mut dyn Source) -> Decoded<Self> {
        let mut items = Self::new();
        items.fill(source)?;
        Ok(items)
    }
}

impl<T: Decode> Decode for BTreeMap<String, T> {
    fn decode(source: &mut dyn Source) -> Decoded<Self> {
        let mut entries = Self::new();
        source.map(&mut |key, value| {
            entries.insert(key.to_owned(), T::decode(value)?);
            Ok(())
        })?;
        Ok(entries)
    }
}

impl<T: Decode> Decode for Box<T> {
    fn decode(source: &mut dyn Source) -> Decoded<Self> {
        T::decode(source).map(Self::new)
    }
}

impl Decode for bool {
    fn decode(source: &mut dyn Source) -> Decoded<Self> {
        source.boolean()
    }
}

impl Decode for i64 {
    fn decode(source: &mut dyn Source) -> Decoded<Self> {
        source.integer()
    }
}

impl Decode for f64 {
    fn decode(source: &mut dyn Source) -> Decoded<Self> {
        source.number()
    }
}

impl Decode for String {
    #[inline]
    fn decode(source: &mut dyn Source) -> Decoded<Self> {
        source.text().map(str::to_owned)
    }
}

impl Decode for Value {
    fn decode(source: &mut dyn Source) -> Decoded<Self> {
        source.json()
    }
}
