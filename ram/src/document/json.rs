//! JSON values that know their place in the text. serde_json reads them, one level at a time.

use std::collections::HashSet;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::Document;
use super::error::{ParseError, Problem};

#[derive(Clone, Copy)]
pub(super) struct Node<'a> {
    document: &'a str,
    /// A slice of `document`.
    text: &'a str,
}

pub(super) struct Member<'a> {
    pub name: String,
    pub key: Node<'a>,
    pub value: Node<'a>,
}

impl<'a> Node<'a> {
    pub fn root(document: &'a str) -> Result<Self, ParseError> {
        check_depth(document)?;
        let whole = Self {
            document,
            text: document,
        };
        Ok(whole.child(whole.read()?))
    }

    pub fn offset(self) -> usize {
        self.text.as_ptr().addr() - self.document.as_ptr().addr()
    }

    pub fn error(self, problem: Problem) -> ParseError {
        ParseError::after(&self.document[..self.offset()], problem)
    }

    pub fn must_be(self, element: &str, expected: &'static str) -> ParseError {
        let element = element.to_owned();
        self.error(Problem::Expected { element, expected })
    }

    /// The members of an object, which an error calls `element`.
    pub fn members(self, element: &str) -> Result<Vec<Member<'a>>, ParseError> {
        if !self.text.starts_with('{') {
            return Err(self.must_be(element, "an object"));
        }
        let Entries(entries) = self.read()?;
        let mut names = HashSet::new();
        let member = |(key, value)| {
            let (key, value) = (self.child(key), self.child(value));
            let name: String = key.read()?;
            if !names.insert(name.clone()) {
                return Err(key.error(Problem::DuplicateKey(name)));
            }
            Ok(Member { name, key, value })
        };
        entries.into_iter().map(member).collect()
    }

    /// The items of a list. Any other value is a list of one.
    pub fn items(self) -> Result<Vec<Self>, ParseError> {
        if !self.text.starts_with('[') {
            return Ok(vec![self]);
        }
        let items: Vec<&RawValue> = self.read()?;
        Ok(items.into_iter().map(|item| self.child(item)).collect())
    }

    pub fn string(self) -> Result<Option<String>, ParseError> {
        self.text.starts_with('"').then(|| self.read()).transpose()
    }

    /// A string, or a number or a boolean as it is written.
    pub fn scalar(self) -> Result<Option<String>, ParseError> {
        if self.text.starts_with(['{', '[']) || self.text == "null" {
            return Ok(None);
        }
        Ok(self.string()?.or_else(|| Some(self.text.to_owned())))
    }

    fn child(self, raw: &'a RawValue) -> Self {
        let text = raw.get();
        Self { text, ..self }
    }

    fn read<T: Deserialize<'a>>(self) -> Result<T, ParseError> {
        serde_json::from_str(self.text).map_err(|error| {
            // serde_json counts bytes from the start of this value.
            let lines = self.text.split_inclusive('\n');
            let line: usize = lines
                .take(error.line().saturating_sub(1))
                .map(str::len)
                .sum();
            let end = self.offset() + line + error.column().saturating_sub(1);
            let end = (0..=end).rfind(|&end| self.document.is_char_boundary(end));
            let (before, after) = self.document.split_at(end.unwrap_or(0));
            let message = error.to_string();
            let general = message.split(" at line ").next().unwrap_or(&message);
            let cause = match self.text.trim() {
                "" => "the text is empty",
                _ if error.is_eof() => general,
                _ => common_slip(before, after).unwrap_or(general),
            };
            ParseError::after(before, Problem::Json(cause.to_owned()))
        })
    }
}

/// What people often leave in a policy, if the error between the two texts is at one such thing.
fn common_slip(before: &str, after: &str) -> Option<&'static str> {
    Some(
        if before.trim_end().ends_with(',') && after.starts_with([']', '}']) {
            "trailing comma"
        } else if after.starts_with("//") || after.starts_with("/*") {
            "a comment, which JSON does not allow"
        } else if after.starts_with("```") {
            "a Markdown fence, which is no part of the policy"
        } else if after.starts_with(['“', '”', '，', '：', '\u{A0}', '\u{3000}']) {
            "a typographic quote, comma, colon or space, where JSON needs the ASCII one"
        } else {
            return None;
        },
    )
}

/// serde_json puts no limit on the depth of a raw value.
fn check_depth(text: &str) -> Result<(), ParseError> {
    let (mut depth, mut is_in_string) = (0_usize, false);
    let mut bytes = text.bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match (byte, is_in_string) {
            (b'"', _) => is_in_string = !is_in_string,
            (b'\\', true) => _ = bytes.next(),
            (b'[' | b'{', false) => depth += 1,
            (b']' | b'}', false) => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > Document::MAX_DEPTH {
            return Err(ParseError::after(&text[..at], Problem::TooDeep));
        }
    }
    Ok(())
}

/// An object's keys and values in their order. A map would drop a key that repeats.
#[derive(Default)]
struct Entries<'a>(Vec<(&'a RawValue, &'a RawValue)>);

impl<'a> Deserialize<'a> for Entries<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'a> Visitor<'a> for Entries<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(entry) = map.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }
}
