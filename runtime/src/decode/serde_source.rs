//! Any serde format as a [`Source`]. It asks the format for the described type, and the format
//! decides what to make of any other.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{Deserialize, DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor};
use serde_json::Value;

use super::source::{Read, ReadEntry};
use super::{Decode, Decoded, Fill, Members, Source, Stop, StrictRecord};
use crate::view::UnknownFields;

/// The body of `Deserialize`.
pub fn deserialize<'de, T: Decode, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    let mut value = None;
    fill(deserializer, &mut value)?;
    value.ok_or_else(no_value)
}

fn fill<'de, D: Deserializer<'de>>(deserializer: D, place: &mut dyn Fill) -> Result<(), D::Error> {
    read_into(deserializer, &mut |source| place.fill(source))
}

/// Lets `read` take its value from `deserializer`.
pub(crate) fn read_into<'de, D: Deserializer<'de>>(
    deserializer: D,
    read: Read<'_>,
) -> Result<(), D::Error> {
    let mut source = SerdeSource {
        unread: Some(deserializer),
        error: None,
        text: String::new(),
        input: PhantomData,
    };
    read(&mut source).map_err(|_| source.error.unwrap_or_else(no_value))
}

pub(super) fn no_value<E: Error>() -> E {
    E::custom("does not fit the described type")
}

struct SerdeSource<'de, D: Deserializer<'de>> {
    unread: Option<D>,
    error: Option<D::Error>,
    /// What `text` lends out.
    text: String,
    input: PhantomData<&'de ()>,
}

impl<'de, D: Deserializer<'de>> SerdeSource<'de, D> {
    fn with<T>(&mut self, read: impl FnOnce(D) -> Result<T, D::Error>) -> Decoded<T> {
        let deserializer = self.unread.take().ok_or(Stop::Failed)?;
        read(deserializer).map_err(|error| {
            self.error = Some(error);
            Stop::Failed
        })
    }
}

impl<'de, D: Deserializer<'de>> Source for SerdeSource<'de, D> {
    fn boolean(&mut self) -> Decoded<bool> {
        self.with(bool::deserialize)
    }

    fn integer(&mut self) -> Decoded<i64> {
        self.with(i64::deserialize)
    }

    fn number(&mut self) -> Decoded<f64> {
        self.with(f64::deserialize)
    }

    fn text(&mut self) -> Decoded<&str> {
        self.text = self.with(String::deserialize)?;
        Ok(&self.text)
    }

    fn secret(&mut self) -> Decoded<&str> {
        // The format's own error would quote a value of the wrong type.
        let hide = |_| Error::custom("expected a string");
        self.text = self.with(|format| String::deserialize(format).map_err(hide))?;
        Ok(&self.text)
    }

    fn json(&mut self) -> Decoded<Value> {
        self.with(Value::deserialize)
    }

    fn optional(&mut self, field: &mut dyn Fill) -> Decoded<()> {
        self.with(|format| format.deserialize_option(Optional(field)))
    }

    fn list(&mut self, read_item: Read<'_>) -> Decoded<()> {
        self.with(|format| format.deserialize_seq(Items(read_item)))
    }

    fn map(&mut self, read_entry: ReadEntry<'_>) -> Decoded<()> {
        self.with(|format| format.deserialize_map(Entries(read_entry)))
    }

    fn tolerant_record(&mut self, members: &mut dyn Members) -> Decoded<UnknownFields> {
        let mut unknown = UnknownFields::default();
        self.map(&mut |name, value| match members.read(name, value) {
            Err(Stop::UnknownField) => {
                unknown.insert(name.to_owned(), value.json()?);
                Ok(())
            }
            outcome => outcome,
        })?;
        Ok(unknown)
    }

    fn strict_record(&mut self, record: StrictRecord<'_, '_>) -> Decoded<()> {
        self.with(|format| format.deserialize_struct(record.name, record.wire_names, record))
    }
}

struct Seed<'r>(Read<'r>);

impl<'de> DeserializeSeed<'de> for Seed<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        read_into(deserializer, self.0)
    }
}

struct Optional<'f>(&'f mut dyn Fill);

impl<'de> Visitor<'de> for Optional<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value or null")
    }

    fn visit_none<E: Error>(self) -> Result<(), E> {
        Ok(())
    }

    fn visit_unit<E: Error>(self) -> Result<(), E> {
        Ok(())
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        fill(deserializer, self.0)
    }
}

struct Items<'r>(Read<'r>);

impl<'de> Visitor<'de> for Items<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        while items.next_element_seed(Seed(self.0))?.is_some() {}
        Ok(())
    }
}

struct Entries<'r>(ReadEntry<'r>);

impl<'de> Visitor<'de> for Entries<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        while let Some(key) = entries.next_key::<String>()? {
            entries.next_value_seed(Seed(&mut |value| self.0(&key, value)))?;
        }
        Ok(())
    }
}

impl<'de> Visitor<'de> for StrictRecord<'_, '_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "struct {}", self.name)
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut members: A) -> Result<(), A::Error> {
        let mut seen = vec![false; self.wire_names.len()];
        while let Some(index) = members.next_key_seed(FieldIndex(self.wire_names))? {
            if std::mem::replace(&mut seen[index], true) {
                return Err(Error::duplicate_field(self.wire_names[index]));
            }
            members.next_value_seed(Seed(&mut |value| self.slots.read_strictly(index, value)))?;
        }
        let mut fields = self.slots.0.iter().zip(seen);
        match fields.find(|(field, seen)| field.is_required && !seen) {
            Some((missing, _)) => Err(Error::missing_field(missing.name)),
            None => Ok(()),
        }
    }

    /// Fields by position, as in a CSV file without a header.
    fn visit_seq<A: SeqAccess<'de>>(mut self, mut values: A) -> Result<(), A::Error> {
        for (index, field) in self.slots.0.iter().enumerate() {
            let read = &mut |value: &mut dyn Source| self.slots.read_strictly(index, value);
            // A packed list is empty unless it is given.
            if values.next_element_seed(Seed(read))?.is_none()
                && (field.is_required || !field.is_packed)
            {
                return Err(Error::invalid_length(index, &self));
            }
        }
        Ok(())
    }
}

/// Finds a key among the names of a struct's fields.
struct FieldIndex(&'static [&'static str]);

impl<'de> DeserializeSeed<'de> for FieldIndex {
    type Value = usize;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<usize, D::Error> {
        deserializer.deserialize_identifier(self)
    }
}

impl Visitor<'_> for FieldIndex {
    type Value = usize;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a field's name")
    }

    fn visit_str<E: Error>(self, name: &str) -> Result<usize, E> {
        let index = self.0.iter().position(|known| *known == name);
        index.ok_or_else(|| E::unknown_field(name, self.0))
    }

    fn visit_bytes<E: Error>(self, name: &[u8]) -> Result<usize, E> {
        self.visit_str(&String::from_utf8_lossy(name))
    }
}
