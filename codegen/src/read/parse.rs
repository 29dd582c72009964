//! Text to [`Json`]. serde_json checks the syntax and hands out each value as a slice of the text,
//! and where that slice lies is the value's span.

use std::collections::HashMap;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::{Json, Member, Node};
use crate::report::{Report, Span};

const MAX_DEPTH: usize = 100;

pub(crate) fn parse(file: usize, text: &str, report: &mut Report) -> Option<Json> {
    if report.is_unreadable(file) {
        return None;
    }
    let mut parser = Parser { file, text, report };
    let root = parser.read(text)?;
    parser.value(root, 1)
}

/// Reports serde_json's `error` about `text`, which starts at byte `offset` of a file.
fn syntax_error(
    error: &serde_json::Error,
    file: usize,
    text: &str,
    offset: usize,
    report: &mut Report,
) {
    let line_start: usize = text
        .split_inclusive('\n')
        .take(error.line().saturating_sub(1))
        .map(str::len)
        .sum();
    let at = if error.is_eof() {
        text.trim_end().len()
    } else {
        line_start + error.column().saturating_sub(1)
    };
    let start = (0..=at).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
    let end = start + text[start..].chars().next().map_or(0, char::len_utf8);

    let cause = error.to_string();
    let cause = cause
        .rsplit_once(" at line ")
        .map_or(cause.as_str(), |(cause, _)| cause);
    let after_comma = text[..start].trim_end().ends_with(',');
    let hint = match text[start..].chars().next() {
        _ if text.trim().is_empty() => "the file is empty; it must hold a JSON object",
        _ if text.contains('\0') => "save the file with the UTF-8 encoding",
        _ if error.is_eof() => "the file ends early; close each string, array and object",
        Some('}' | ']') if after_comma => "remove the comma before this",
        Some('/' | '#') => "JSON has no comments; use `description`",
        Some('\'' | '“' | '”') => "JSON strings take straight double quotes",
        _ => "mend the JSON syntax here",
    };
    report.error(
        Span::new(file, offset + start..offset + end),
        format!("invalid JSON: {cause}"),
        hint,
    );
}

struct Parser<'a, 'r> {
    file: usize,
    text: &'a str,
    report: &'r mut Report,
}

impl<'a> Parser<'a, '_> {
    fn span(&self, part: &str) -> Span {
        let start = part.as_ptr().addr() - self.text.as_ptr().addr();
        Span::new(self.file, start..start + part.len())
    }

    fn read<T: Deserialize<'a>>(&mut self, part: &'a str) -> Option<T> {
        let offset = self.span(part).start as usize;
        let read = serde_json::from_str(part);
        read.map_err(|error| syntax_error(&error, self.file, part, offset, self.report))
            .ok()
    }

    fn value(&mut self, raw: &'a RawValue, depth: usize) -> Option<Json> {
        let text = raw.get();
        let span = self.span(text);
        let node = match text.as_bytes() {
            [b'[' | b'{', ..] if depth > MAX_DEPTH => {
                let message = format!("JSON nested deeper than the limit of {MAX_DEPTH} levels");
                self.report.error(
                    span,
                    message,
                    "flatten it, or move the inner part to `types/`",
                );
                return None;
            }
            [b'[', ..] => {
                let items = self.read::<Vec<_>>(text)?.into_iter();
                Node::Array(
                    items
                        .map(|item| self.value(item, depth + 1))
                        .collect::<Option<_>>()?,
                )
            }
            [b'{', ..] => Node::Object(self.members(text, depth)?),
            [b'"', ..] => Node::String(self.read(text)?),
            b"null" => Node::Null,
            b"true" | b"false" => Node::Bool(text == "true"),
            _ => Node::Number(self.read(text)?),
        };
        Some(Json { span, node })
    }

    fn members(&mut self, text: &'a str, depth: usize) -> Option<Vec<Member>> {
        let RawMembers(raw) = self.read(text)?;
        let mut members = Vec::with_capacity(raw.len());
        let mut seen = HashMap::with_capacity(raw.len());
        for (key, value) in raw {
            let key_span = self.span(key.get());
            let key: String = self.read(key.get())?;
            let value = self.value(value, depth + 1)?;
            match seen.insert(key.clone(), key_span) {
                Some(first) => {
                    let message = format!("duplicate key `{key}`");
                    self.report
                        .clash(key_span, first, message, "keep one of them");
                }
                None => members.push(Member {
                    key,
                    key_span,
                    value,
                }),
            }
        }
        Some(members)
    }
}

/// An object's keys and values, with any keys that repeat.
struct RawMembers<'a>(Vec<(&'a RawValue, &'a RawValue)>);

impl<'de> Deserialize<'de> for RawMembers<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'de> Visitor<'de> for RawMembers<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        self.0 = std::iter::from_fn(|| map.next_entry().transpose()).collect::<Result<_, _>>()?;
        Ok(self)
    }
}
