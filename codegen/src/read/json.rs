//! JSON with spans, and ways to expect a kind of value.

use std::collections::HashMap;

use serde::{Serialize, Serializer};
use serde_json::Number;

use crate::report::{Report, Span, suggest};

#[derive(Debug)]
pub(crate) struct Json {
    pub span: Span,
    pub node: Node,
}

#[derive(Debug)]
pub(crate) enum Node {
    Null,
    Bool(bool),
    Number(Number),
    String(String),
    Array(Vec<Json>),
    Object(Vec<Member>),
}

#[derive(Debug)]
pub(crate) struct Member {
    pub key: String,
    pub key_span: Span,
    pub value: Json,
}

impl Json {
    /// An object's members; none for any other value.
    pub(crate) fn members(&self) -> &[Member] {
        if let Node::Object(members) = &self.node {
            members
        } else {
            &[]
        }
    }

    /// An array's items; none for any other value.
    pub(crate) fn items(&self) -> &[Json] {
        if let Node::Array(items) = &self.node {
            items
        } else {
            &[]
        }
    }

    pub(crate) fn get(&self, key: &str) -> Option<&Json> {
        self.members()
            .iter()
            .find(|member| member.key == key)
            .map(|member| &member.value)
    }

    pub(crate) fn as_str(&self) -> Option<&str> {
        if let Node::String(text) = &self.node {
            Some(text)
        } else {
            None
        }
    }

    pub(crate) fn is_true(&self) -> bool {
        matches!(self.node, Node::Bool(true))
    }

    /// Whether this is an object whose `key` is the string `value`.
    pub(crate) fn says(&self, key: &str, value: &str) -> bool {
        self.get(key).and_then(Self::as_str) == Some(value)
    }

    /// JSON Schema counts `1.0` as an integer.
    pub(crate) fn as_i64(&self) -> Option<i64> {
        let Node::Number(number) = &self.node else {
            return None;
        };
        let is_exact = |float: &f64| float.fract() == 0.0 && float.abs() < 2_f64.powi(53);
        number
            .as_i64()
            .or_else(|| number.as_f64().filter(is_exact).map(|float| float as i64))
    }

    pub(crate) fn kind(&self) -> &'static str {
        match self.node {
            Node::Null => "null",
            Node::Bool(_) => "a boolean",
            Node::Number(_) => "a number",
            Node::String(_) => "a string",
            Node::Array(_) => "an array",
            Node::Object(_) => "an object",
        }
    }

    /// Passes `found` on, and reports this value if there is none.
    fn expect<T>(
        &self,
        found: Option<T>,
        expected: &str,
        example: &str,
        report: &mut Report,
    ) -> Option<T> {
        if found.is_none() {
            let message = format!("expected {expected}, found {}", self.kind());
            report.error(self.span, message, format!("write it like {example}"));
        }
        found
    }

    pub(crate) fn expect_str(&self, report: &mut Report) -> Option<&str> {
        self.expect(self.as_str(), "a string", r#"`"text"`"#, report)
    }

    pub(crate) fn expect_bool(&self, report: &mut Report) -> Option<bool> {
        let value = if let Node::Bool(value) = self.node {
            Some(value)
        } else {
            None
        };
        self.expect(value, "a boolean", "`true` or `false`", report)
    }

    pub(crate) fn expect_count(&self, report: &mut Report) -> Option<u64> {
        let count = self.as_i64().and_then(|count| count.try_into().ok());
        self.expect(count, "a whole number from 0 to 2^63 - 1", "`64`", report)
    }

    /// The items, or none after reporting that this is no array.
    pub(crate) fn expect_array(&self, report: &mut Report) -> &[Json] {
        self.expect(
            matches!(self.node, Node::Array(_)).then_some(()),
            "an array",
            "`[...]`",
            report,
        );
        self.items()
    }

    pub(crate) fn expect_object(&self, report: &mut Report) -> Option<&[Member]> {
        let members = matches!(self.node, Node::Object(_)).then(|| self.members());
        self.expect(members, "an object", "`{...}`", report)
    }

    /// The members by key. JSON gives their order no meaning, so it must not show in the output.
    pub(crate) fn expect_sorted(&self, report: &mut Report) -> Vec<&Member> {
        let mut members = Vec::from_iter(self.expect_object(report).unwrap_or_default());
        members.sort_by_key(|member| &member.key);
        members
    }

    /// The strings of an array, each once.
    pub(crate) fn expect_strings(&self, report: &mut Report) -> Vec<(&str, Span)> {
        let mut strings = Vec::new();
        let mut seen = HashMap::new();
        for item in self.expect_array(report) {
            let Some(text) = item.expect_str(report) else {
                continue;
            };
            match seen.insert(text, item.span) {
                Some(first) => report.clash(
                    item.span,
                    first,
                    format!("`{text}` is listed twice"),
                    "remove one",
                ),
                None => strings.push((text, item.span)),
            }
        }
        strings
    }

    /// The meaning of a string that must be one of `choices`.
    pub(crate) fn expect_choice<T: Clone>(
        &self,
        what: &str,
        choices: &[(&str, T)],
        report: &mut Report,
    ) -> Option<T> {
        let text = self.expect_str(report)?;
        let choice = choices.iter().find(|(name, _)| *name == text);
        if choice.is_none() {
            let hint = suggest(text, choices.iter().map(|(name, _)| *name));
            report.error(self.span, format!("unsupported {what} `{text}`"), hint);
        }
        choice.map(|(_, meaning)| meaning.clone())
    }
}

impl Serialize for Json {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match &self.node {
            Node::Null => serializer.serialize_unit(),
            Node::Bool(value) => value.serialize(serializer),
            Node::Number(number) => number.serialize(serializer),
            Node::String(text) => text.serialize(serializer),
            Node::Array(items) => items.serialize(serializer),
            Node::Object(members) => {
                serializer.collect_map(members.iter().map(|member| (&member.key, &member.value)))
            }
        }
    }
}
