//! The JSON text of a reply as a [`Source`]: one pass, in which an odd value costs only itself.

use std::borrow::Cow;
use std::mem;

use serde_json::Value;

use super::scanner::Scanner;
use super::source::{Read, ReadEntry};
use super::{Decoded, Fill, MAX_DEPTH, Members, Source, Stop, StrictRecord, numbers, read_into};
use crate::view::{Part, UnknownFields};

/// Fills `record` from `json`, or says why that is no object.
pub(super) fn read(json: &str, record: &mut dyn Fill) -> Result<(), String> {
    let mut reply = Reply::new(json);
    match record.fill(&mut reply) {
        Ok(()) if reply.is_at_end() => Ok(()),
        _ if reply.scanner.is_too_deep() => {
            Err(format!("nested more than {MAX_DEPTH} levels deep"))
        }
        _ => Err("not a JSON object".to_owned()),
    }
}

pub(super) struct Reply<'a> {
    scanner: Scanner<'a>,
    /// What `text` lends out.
    text: Cow<'a, str>,
    /// Whether a list or map lies between the nearest struct and the next value.
    in_collection: bool,
    /// Misfits in lists and maps, until the struct around them has read its field and takes them.
    misfit_parts: Vec<(Part, Value)>,
}

impl<'a> Reply<'a> {
    pub(super) fn new(json: &'a str) -> Self {
        Self {
            scanner: Scanner::new(json),
            text: Cow::Borrowed(""),
            in_collection: false,
            misfit_parts: Vec::new(),
        }
    }

    pub(super) fn is_at_end(&mut self) -> bool {
        self.scanner.peek().is_none()
    }

    /// The misfits of a list or a map that was read with no struct around it.
    #[cfg(feature = "http")]
    pub(super) fn take_misfits(&mut self) -> Vec<(Part, Value)> {
        mem::take(&mut self.misfit_parts)
    }

    /// The text of a string, a number or a boolean.
    #[inline]
    fn scalar(&mut self) -> Decoded<Cow<'a, str>> {
        if self.scanner.peek() == Some(b'"') {
            self.scanner.string()
        } else {
            let token = self.scanner.unquoted();
            token
                .map(Cow::Borrowed)
                .ok_or_else(|| self.absent_or_misfit())
        }
    }

    fn parsed<T>(&mut self, parse: fn(&str) -> Option<T>) -> Decoded<T> {
        let text = self.scalar()?;
        parse(&text).ok_or(if text.is_empty() {
            Stop::Absent
        } else {
            Stop::Misfit
        })
    }

    /// Enters a list or an object, and says whether it has a member.
    #[inline]
    fn enter(&mut self, start: &str, end: &str) -> Decoded<bool> {
        if self.scanner.eat(start) {
            self.scanner.has_first(end)
        } else {
            Err(self.absent_or_misfit())
        }
    }

    /// Judges a value that is not of the described type.
    #[cold]
    fn absent_or_misfit(&mut self) -> Stop {
        if self.scanner.eat("null") || self.scanner.eat("\"\"") {
            Stop::Absent
        } else {
            Stop::Misfit
        }
    }

    /// Reads the value at `start` again, as any JSON.
    #[cold]
    fn value_from(&mut self, start: Scanner<'a>) -> Decoded<Value> {
        self.scanner = start;
        self.scanner.value()
    }

    /// Reads an item or an entry. Only the field's own list or map sets a misfit aside; in one further
    /// in, it spoils the item around it.
    #[inline]
    fn read_part(
        &mut self,
        read: impl FnOnce(&mut Self) -> Decoded<()>,
        part: impl FnOnce() -> Part,
    ) -> Decoded<()> {
        let start = self.scanner;
        let is_nested = mem::replace(&mut self.in_collection, true);
        let outcome = read(self);
        self.in_collection = is_nested;
        match outcome {
            Err(Stop::Absent) => Ok(()),
            Err(Stop::Misfit) if !is_nested => {
                let value = self.value_from(start)?;
                self.misfit_parts.push((part(), value));
                Ok(())
            }
            outcome => outcome,
        }
    }

    #[inline]
    fn read_member(
        &mut self,
        members: &mut dyn Members,
        unknown: &mut UnknownFields,
    ) -> Decoded<()> {
        let name = self.scanner.key()?;
        let start = self.scanner;
        let earlier_parts = self.misfit_parts.len();
        match members.read(&name, self) {
            Ok(()) | Err(Stop::Absent) if self.misfit_parts.len() == earlier_parts => {}
            Ok(()) | Err(Stop::Absent) => {
                for (part, value) in self.misfit_parts.drain(earlier_parts..) {
                    unknown.keep_misfit(&name, part, value);
                }
            }
            Err(Stop::Misfit) => {
                self.misfit_parts.truncate(earlier_parts);
                unknown.keep_misfit(&name, Part::Whole, self.value_from(start)?);
            }
            Err(Stop::UnknownField) => {
                unknown.insert(name.into_owned(), self.scanner.value()?);
            }
            Err(Stop::Failed) => return Err(Stop::Failed),
        }
        Ok(())
    }
}

impl Source for Reply<'_> {
    fn boolean(&mut self) -> Decoded<bool> {
        self.parsed(|text| text.to_ascii_lowercase().parse().ok())
    }

    fn integer(&mut self) -> Decoded<i64> {
        self.parsed(numbers::integer)
    }

    fn number(&mut self) -> Decoded<f64> {
        self.parsed(numbers::float)
    }

    fn text(&mut self) -> Decoded<&str> {
        self.text = self.scalar()?;
        Ok(&self.text)
    }

    fn secret(&mut self) -> Decoded<&str> {
        self.text()
    }

    fn json(&mut self) -> Decoded<Value> {
        self.scanner.value()
    }

    fn optional(&mut self, field: &mut dyn Fill) -> Decoded<()> {
        if self.scanner.eat("null") {
            Ok(())
        } else {
            field.fill(self)
        }
    }

    fn list(&mut self, read_item: Read<'_>) -> Decoded<()> {
        let mut has_more = self.enter("[", "]")?;
        let mut index = 0;
        while has_more {
            self.read_part(|item| read_item(item), || Part::Item(index))?;
            has_more = self.scanner.has_next("]")?;
            index += 1;
        }
        Ok(())
    }

    fn map(&mut self, read_entry: ReadEntry<'_>) -> Decoded<()> {
        let mut has_more = self.enter("{", "}")?;
        while has_more {
            let key = self.scanner.key()?;
            self.read_part(
                |value| read_entry(&key, value),
                || Part::Entry(key.to_string()),
            )?;
            has_more = self.scanner.has_next("}")?;
        }
        Ok(())
    }

    fn tolerant_record(&mut self, members: &mut dyn Members) -> Decoded<UnknownFields> {
        let mut unknown = UnknownFields::default();
        let mut has_more = self.enter("{", "}")?;
        let in_collection = mem::take(&mut self.in_collection);
        while has_more {
            self.read_member(members, &mut unknown)?;
            has_more = self.scanner.has_next("}")?;
        }
        self.in_collection = in_collection;
        Ok(unknown)
    }

    /// Only a type that no operation uses can hold a request's struct. It fits whole or not at all.
    fn strict_record(&mut self, record: StrictRecord<'_, '_>) -> Decoded<()> {
        if self.scanner.peek() != Some(b'{') {
            return Err(self.absent_or_misfit());
        }
        let mut unread = Some(record);
        let read =
            &mut |source: &mut dyn Source| source.strict_record(unread.take().ok_or(Stop::Failed)?);
        read_into(self.scanner.value()?, read).map_err(|_| Stop::Misfit)
    }
}
