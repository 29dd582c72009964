//! Operations and their permissions.

use std::fmt;

use acs_runtime::{AccessLevel, Method};

use super::TypeId;

pub(crate) struct Operation {
    pub action: String,
    pub method: Method,
    pub request: TypeId,
    pub response: TypeId,
    pub authorization: Option<Authorization>,
    pub pagination: Option<Pagination>,
}

/// Wire names; those of the response are paths from its root.
#[derive(PartialEq)]
pub(crate) struct Pagination {
    pub token: String,
    pub response_token: Vec<String>,
    pub is_truncated: Option<Vec<String>>,
    pub items: Vec<String>,
}

#[derive(PartialEq)]
pub(crate) struct Authorization {
    pub action: String,
    pub access_level: Option<AccessLevel>,
    pub resources: Vec<Resource>,
    pub condition_keys: Vec<String>,
    pub associated_operations: Vec<String>,
}

#[derive(PartialEq)]
pub(crate) struct Resource {
    pub resource_type: String,
    pub required: bool,
    pub arn: String,
    pub from: Vec<(String, Option<String>)>,
    pub when: Vec<Condition>,
}

#[derive(PartialEq)]
pub(crate) enum Condition {
    Equals(String, String),
    Present(String),
    Absent(String),
}

impl Operation {
    /// `GET` or `POST`.
    pub(crate) fn method_name(&self) -> String {
        format!("{:?}", self.method).to_uppercase()
    }
}

impl Authorization {
    pub(crate) fn level(&self) -> String {
        self.access_level
            .map_or("not stated".into(), |level| level.to_string())
    }

    /// The row as one fact a line, for comparing and for the outline.
    pub(crate) fn facts(&self) -> Vec<String> {
        self.facts_with(Resource::to_string)
    }

    /// The facts without `from` and `when`, which are a maintainer's reading of the row.
    pub(crate) fn vendor_facts(&self) -> Vec<String> {
        self.facts_with(|resource| {
            format!(
                "`{}`{}",
                resource.arn,
                if resource.required {
                    ""
                } else {
                    ", where it applies"
                }
            )
        })
    }

    fn facts_with(&self, describe: impl Fn(&Resource) -> String) -> Vec<String> {
        let mut facts = vec![format!("action `{}` ({})", self.action, self.level())];
        if self.resources.is_empty() {
            facts.push("all resources (`*`)".into());
        }
        facts.extend(
            self.resources
                .iter()
                .map(|resource| format!("resource {}", describe(resource))),
        );
        facts.extend(
            self.condition_keys
                .iter()
                .map(|key| format!("condition key `{key}`")),
        );
        facts.extend(
            self.associated_operations
                .iter()
                .map(|action| format!("associated operation `{action}`")),
        );
        facts
    }
}

impl fmt::Display for Resource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} {}",
            self.resource_type,
            crate::markdown::code(&self.arn)
        )?;
        if !self.required && self.when.is_empty() {
            f.write_str(", where it applies")?;
        }
        for (condition, index) in self.when.iter().zip(0..) {
            f.write_str(if index == 0 { ", when" } else { " and" })?;
            match condition {
                Condition::Equals(name, value) => write!(f, " `{name}` is `{value}`")?,
                Condition::Present(name) => write!(f, " `{name}` is set")?,
                Condition::Absent(name) => write!(f, " `{name}` is not set")?,
            }
        }
        self.from
            .iter()
            .try_for_each(|(placeholder, parameter)| match parameter {
                Some(parameter) => write!(f, ", with `{{#{placeholder}}}` from `{parameter}`"),
                None => write!(f, ", with no `{{#{placeholder}}}` in the request"),
            })
    }
}
