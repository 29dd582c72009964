//! The RAM authorization table as constants.

use std::{fmt, iter};

/// What a caller needs in a RAM policy to call one operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Authorization {
    /// The policy's `Action`, such as `ecs:StartInstance`.
    pub action: &'static str,
    /// The access level, if the spec has one.
    pub access_level: Option<AccessLevel>,
    /// The resources to name. Empty if the action can be granted only on `*`.
    pub resources: &'static [Resource],
    /// The product's own condition keys that apply.
    pub condition_keys: &'static [&'static str],
    /// Other actions that the caller needs too.
    pub associated_operations: &'static [&'static str],
}

/// How much an operation can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum AccessLevel {
    /// Reads one thing.
    Read,
    /// Lists things.
    List,
    /// Changes something.
    Write,
}

/// One resource of an [`Authorization`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Resource {
    /// The vendor's name for the kind of resource.
    pub resource_type: &'static str,
    /// Whether every call needs it.
    pub required: bool,
    /// The ARN. `{#regionId}` and `{#accountId}` come from the caller, and any other placeholder
    /// from the request parameter of that name.
    pub arn: &'static str,
    /// The placeholders that come from a parameter of another name, or (`None`) from none.
    pub from: &'static [(&'static str, Option<&'static str>)],
    /// The resource applies when all of these hold.
    pub when: &'static [Condition],
}

/// A test on a request parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Condition {
    /// The parameter (first) has this value (second).
    Equals(&'static str, &'static str),
    /// The parameter is set.
    Present(&'static str),
    /// The parameter is not set.
    Absent(&'static str),
}

impl fmt::Display for AccessLevel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Read => "read",
            Self::List => "list",
            Self::Write => "write",
        })
    }
}

#[doc(hidden)]
impl Authorization {
    pub const fn new(
        action: &'static str,
        access_level: Option<AccessLevel>,
        resources: &'static [Resource],
    ) -> Self {
        Self {
            action,
            access_level,
            resources,
            condition_keys: &[],
            associated_operations: &[],
        }
    }

    pub const fn keyed_by(self, condition_keys: &'static [&'static str]) -> Self {
        Self {
            condition_keys,
            ..self
        }
    }

    pub const fn along_with(self, associated_operations: &'static [&'static str]) -> Self {
        Self {
            associated_operations,
            ..self
        }
    }
}

#[doc(hidden)]
impl Resource {
    pub const fn new(
        resource_type: &'static str,
        required: bool,
        arn: &'static str,
        from: &'static [(&'static str, Option<&'static str>)],
        when: &'static [Condition],
    ) -> Self {
        Self {
            resource_type,
            required,
            arn,
            from,
            when,
        }
    }
}

/// A piece of an ARN template.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ArnPart<'a> {
    /// Text that stands as it is.
    Fixed(&'a str),
    /// `{#regionId}`
    Region,
    /// `{#accountId}`
    Account,
    /// Any other placeholder, by name.
    Placeholder(&'a str),
}

impl<'a> ArnPart<'a> {
    /// The name, if the request fills this part.
    pub fn placeholder(self) -> Option<&'a str> {
        if let Self::Placeholder(name) = self {
            Some(name)
        } else {
            None
        }
    }
}

/// Splits an ARN template at its placeholders.
pub fn arn_parts(mut rest: &str) -> impl Iterator<Item = ArnPart<'_>> {
    iter::from_fn(move || {
        if let Some((name, after)) = rest
            .strip_prefix("{#")
            .and_then(|rest| rest.split_once('}'))
        {
            rest = after;
            return Some(match name {
                "regionId" => ArnPart::Region,
                "accountId" => ArnPart::Account,
                _ => ArnPart::Placeholder(name),
            });
        }
        let end = rest.find("{#").filter(|&at| at > 0).unwrap_or(rest.len());
        let (fixed, after) = rest.split_at(end);
        rest = after;
        (!fixed.is_empty()).then_some(ArnPart::Fixed(fixed))
    })
}
