//! Reads a response from the parts of an HTTP reply: its headers, and a body of any kind.

use serde::de::Error;
use serde_json::Value;

use super::reply::Reply;
use super::source::{Read, ReadEntry};
use super::{DecodeError, Decoded, Fill, Members, Source, Stop, StrictRecord};
use crate::rules::Field;
use crate::view::{Location, Part, UnknownFields};

/// A reply, ready to be read into a struct with these fields.
pub(crate) struct Parts<'a> {
    fields: &'static [Field],
    header: &'a dyn Fn(&str) -> Option<String>,
    /// Nothing, if the body is not to be read.
    body: Option<Body<'a>>,
}

impl<'a> Parts<'a> {
    pub(crate) fn new(
        fields: &'static [Field],
        header: &'a dyn Fn(&str) -> Option<String>,
        body: Option<&'a [u8]>,
    ) -> Self {
        let body = body.map(|bytes| Body { bytes, json: None });
        Self {
            fields,
            header,
            body,
        }
    }

    /// Whether the body was taken as text or bytes, or not at all.
    pub(crate) fn body_is_opaque(&self) -> bool {
        self.body.as_ref().is_none_or(|body| body.json.is_none())
    }

    /// Why reading stopped.
    pub(crate) fn error(&self) -> DecodeError {
        let bytes = self.body.as_ref().map_or(&[][..], |body| body.bytes);
        let as_json = super::from_json::<Value>(bytes);
        as_json
            .err()
            .unwrap_or_else(|| Error::custom("the body is JSON of another type than described"))
    }

    /// Fills the fields of the response, and returns what it has no field for.
    fn read(&mut self, members: &mut dyn Members) -> Decoded<UnknownFields> {
        let mut unknown = self.read_body(members)?;
        let fields = self.fields.iter();
        for field in fields.filter(|field| field.location == Location::Header) {
            if let Some(text) = (self.header)(field.name) {
                read_header(field.name, text, members, &mut unknown);
            }
        }
        Ok(unknown)
    }

    fn read_body(&mut self, members: &mut dyn Members) -> Decoded<UnknownFields> {
        let Some(body) = &mut self.body else {
            return Ok(UnknownFields::default());
        };
        let mut fields = self.fields.iter();
        let unknown = match fields.find(|field| field.location == Location::Body) {
            Some(whole) => body.read_whole(whole.name, members)?,
            None => body
                .as_json()?
                .tolerant_record(&mut NoHeaders(self.fields, members))?,
        };
        let is_at_end = body.json.as_mut().is_none_or(Reply::is_at_end);
        is_at_end.then_some(unknown).ok_or(Stop::Failed)
    }
}

/// A response is a struct, so nothing else is ever asked for.
impl Source for Parts<'_> {
    fn tolerant_record(&mut self, members: &mut dyn Members) -> Decoded<UnknownFields> {
        self.read(members)
    }

    fn boolean(&mut self) -> Decoded<bool> {
        Err(Stop::Misfit)
    }

    fn integer(&mut self) -> Decoded<i64> {
        Err(Stop::Misfit)
    }

    fn number(&mut self) -> Decoded<f64> {
        Err(Stop::Misfit)
    }

    fn text(&mut self) -> Decoded<&str> {
        Err(Stop::Misfit)
    }

    fn secret(&mut self) -> Decoded<&str> {
        Err(Stop::Misfit)
    }

    fn json(&mut self) -> Decoded<Value> {
        Err(Stop::Misfit)
    }

    fn optional(&mut self, _: &mut dyn Fill) -> Decoded<()> {
        Err(Stop::Misfit)
    }

    fn list(&mut self, _: Read<'_>) -> Decoded<()> {
        Err(Stop::Misfit)
    }

    fn map(&mut self, _: ReadEntry<'_>) -> Decoded<()> {
        Err(Stop::Misfit)
    }

    fn strict_record(&mut self, _: StrictRecord<'_, '_>) -> Decoded<()> {
        Err(Stop::Misfit)
    }
}

/// Reads a header as a scalar, as JSON, or as items between commas. Anything else is a misfit.
fn read_header(name: &str, text: String, members: &mut dyn Members, unknown: &mut UnknownFields) {
    let items: Vec<_> = text.split(',').map(str::trim).collect();
    let spellings = [
        Value::from(text.as_str()).to_string(),
        text.clone(),
        Value::from(items).to_string(),
    ];
    let fits = spellings.iter().any(|json| {
        let mut json = Reply::new(json);
        let outcome = members.read(name, &mut json);
        matches!(outcome, Ok(()) | Err(Stop::Absent))
            && json.is_at_end()
            && json.take_misfits().is_empty()
    });
    if !fits {
        // An attempt may have left a part of the value behind, and no field is filled from nothing.
        let _ = members.read(name, &mut Reply::new(""));
        unknown.keep_misfit(name, Part::Whole, text.into());
    }
}

/// Keeps the members of a body out of the fields that stand for headers.
struct NoHeaders<'a>(&'static [Field], &'a mut dyn Members);

impl Members for NoHeaders<'_> {
    fn read(&mut self, name: &str, value: &mut dyn Source) -> Decoded<()> {
        let is_header = |field: &Field| field.location == Location::Header && field.name == name;
        if self.0.iter().any(is_header) {
            // Among the unknown fields, it would pass for the header once it is written back.
            return value.json().map(drop);
        }
        self.1.read(name, value)
    }
}

/// A whole body. The type that reads it decides whether it is bytes, text or JSON.
struct Body<'a> {
    bytes: &'a [u8],
    json: Option<Reply<'a>>,
}

impl<'a> Body<'a> {
    fn read_whole(&mut self, name: &str, members: &mut dyn Members) -> Decoded<UnknownFields> {
        match members.read(name, self) {
            Ok(()) | Err(Stop::Absent) => {}
            // Were a misfit kept, a body of another type would pass for an empty success.
            Err(stop) => return Err(stop),
        }
        let mut unknown = UnknownFields::default();
        for (part, value) in self.json.iter_mut().flat_map(Reply::take_misfits) {
            unknown.keep_misfit(name, part, value);
        }
        Ok(unknown)
    }

    fn as_json(&mut self) -> Decoded<&mut Reply<'a>> {
        let text = super::without_byte_order_mark(self.bytes).map_err(|_| Stop::Failed)?;
        Ok(self.json.insert(Reply::new(text)))
    }
}

impl Source for Body<'_> {
    fn bytes(&mut self) -> Decoded<Vec<u8>> {
        Ok(self.bytes.to_vec())
    }

    fn text(&mut self) -> Decoded<&str> {
        str::from_utf8(self.bytes).map_err(|_| Stop::Failed)
    }

    fn secret(&mut self) -> Decoded<&str> {
        self.text()
    }

    fn optional(&mut self, field: &mut dyn Fill) -> Decoded<()> {
        field.fill(self)
    }

    fn boolean(&mut self) -> Decoded<bool> {
        self.as_json()?.boolean()
    }

    fn integer(&mut self) -> Decoded<i64> {
        self.as_json()?.integer()
    }

    fn number(&mut self) -> Decoded<f64> {
        self.as_json()?.number()
    }

    fn json(&mut self) -> Decoded<Value> {
        self.as_json()?.json()
    }

    fn list(&mut self, read_item: Read<'_>) -> Decoded<()> {
        self.as_json()?.list(read_item)
    }

    fn map(&mut self, read_entry: ReadEntry<'_>) -> Decoded<()> {
        self.as_json()?.map(read_entry)
    }

    fn tolerant_record(&mut self, members: &mut dyn Members) -> Decoded<UnknownFields> {
        self.as_json()?.tolerant_record(members)
    }

    fn strict_record(&mut self, record: StrictRecord<'_, '_>) -> Decoded<()> {
        self.as_json()?.strict_record(record)
    }
}
