//! A document as JSON, in the order in which it was written.

use std::fmt;

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::{Document, Effect, Selector, Statement};
use crate::condition::Condition;
use crate::pattern::Pattern;

/// The document: compact with `{}`, indented with `{:#}`.
impl fmt::Display for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let json = if f.alternate() {
            serde_json::to_string_pretty(self)
        } else {
            serde_json::to_string(self)
        };
        f.write_str(&json.map_err(|_| fmt::Error)?)
    }
}

impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Document({self})")
    }
}

impl Serialize for Document {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut document = serializer.serialize_map(Some(2))?;
        document.serialize_entry("Version", "1")?;
        document.serialize_entry("Statement", &self.statements)?;
        document.end()
    }
}

impl Serialize for Statement {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut statement = serializer.serialize_map(None)?;
        if let Some(sid) = &self.sid {
            statement.serialize_entry("Sid", &**sid)?;
        }
        let effect = match self.effect {
            Effect::Allow => "Allow",
            Effect::Deny => "Deny",
        };
        statement.serialize_entry("Effect", effect)?;
        for (selector, plain, opposite) in [
            (&self.actions, "Action", "NotAction"),
            (&self.resources, "Resource", "NotResource"),
        ] {
            statement.serialize_entry(if selector.negated { opposite } else { plain }, selector)?;
        }
        if !self.conditions.is_empty() {
            statement.serialize_entry("Condition", &ByOperator(&self.conditions))?;
        }
        statement.end()
    }
}

impl Serialize for Selector {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let patterns: Vec<_> = self.patterns.iter().map(Pattern::as_str).collect();
        OneOrMany(&patterns).serialize(serializer)
    }
}

struct ByOperator<'a>(&'a [Condition]);

impl Serialize for ByOperator<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let groups = self.0.chunk_by(|a, b| a.operator.name == b.operator.name);
        serializer.collect_map(groups.map(|group| (&group[0].operator.name, ByKey(group))))
    }
}

struct ByKey<'a>(&'a [Condition]);

impl Serialize for ByKey<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let conditions = self.0.iter();
        serializer.collect_map(conditions.map(|own| (&own.key, OneOrMany(&own.values))))
    }
}

struct OneOrMany<'a, T>(&'a [T]);

impl<T: Serialize> Serialize for OneOrMany<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            [one] => one.serialize(serializer),
            many => many.serialize(serializer),
        }
    }
}
