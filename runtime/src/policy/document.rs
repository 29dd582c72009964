//! A policy as JSON.

use std::collections::BTreeMap;
use std::fmt;

use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::Policy;

struct Statement<'a> {
    actions: Vec<&'static str>,
    resources: Vec<&'a str>,
}

impl Policy {
    /// A statement grants each of its actions on each of its resources, so only actions with the
    /// very same resources may share one.
    fn statements(&self) -> Vec<Statement<'_>> {
        let mut actions_on = BTreeMap::<_, Vec<_>>::new();
        for (action, resources) in self.grants() {
            actions_on.entry(resources).or_default().push(action);
        }
        let statements = actions_on.into_iter();
        statements
            .map(|(resources, actions)| Statement { actions, resources })
            .collect()
    }
}

impl Serialize for Policy {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut document = serializer.serialize_struct("Policy", 2)?;
        document.serialize_field("Version", "1")?;
        document.serialize_field("Statement", &self.statements())?;
        document.end()
    }
}

impl Serialize for Statement<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut statement = serializer.serialize_struct("Statement", 3)?;
        statement.serialize_field("Effect", "Allow")?;
        statement.serialize_field("Action", &self.actions)?;
        statement.serialize_field("Resource", &self.resources)?;
        statement.end()
    }
}

/// The document: compact with `{}`, indented with `{:#}`.
impl fmt::Display for Policy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let write = if f.alternate() {
            serde_json::to_string_pretty
        } else {
            serde_json::to_string
        };
        f.write_str(&write(self).map_err(|_| fmt::Error)?)
    }
}
