//! Rules. Each has a twin in the runtime, which judges values and puts the rule in words.

use std::fmt;

use acs_runtime::{internal, support as rt};
use bumpalo::Bump;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Rule {
    MinLength(u64),
    MaxLength(u64),
    Pattern(String),
    DateTime,
    Uri,
    Base64,
    Json,
    Int32,
    Bound(Bound, Literal),
    OneOf(Vec<Literal>),
    MinItems(u64),
    MaxItems(u64),
    Items(Vec<Rule>),
    Values(Vec<Rule>),
    Member(String, Vec<Rule>),
    Required(String),
    Needs(String, String),
    AtMost(String, String),
    SameAs(String, String),
    Closed,
    Not(Vec<Rule>),
    If(Vec<Rule>, Vec<Rule>),
    Explained(String, Box<Rule>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Bound {
    Minimum,
    Maximum,
    ExclusiveMinimum,
    ExclusiveMaximum,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Literal {
    Bool(bool),
    Int(i64),
    Float(f64),
    Str(String),
}

impl Bound {
    /// The keyword that states it.
    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Self::Minimum => "minimum",
            Self::Maximum => "maximum",
            Self::ExclusiveMinimum => "exclusiveMinimum",
            Self::ExclusiveMaximum => "exclusiveMaximum",
        }
    }

    /// The runtime's check.
    pub(crate) fn rust_name(self) -> &'static str {
        match self {
            Self::Minimum => "Minimum",
            Self::Maximum => "Maximum",
            Self::ExclusiveMinimum => "ExclusiveMinimum",
            Self::ExclusiveMaximum => "ExclusiveMaximum",
        }
    }

    pub(crate) fn is_lower(self) -> bool {
        matches!(self, Self::Minimum | Self::ExclusiveMinimum)
    }

    pub(crate) fn is_exclusive(self) -> bool {
        matches!(self, Self::ExclusiveMinimum | Self::ExclusiveMaximum)
    }
}

impl Literal {
    pub(crate) fn compare(&self, other: &Self) -> Option<std::cmp::Ordering> {
        let float = |literal: &Self| match *literal {
            Self::Int(number) => Some(number as f64),
            Self::Float(number) => Some(number),
            Self::Bool(_) | Self::Str(_) => None,
        };
        match (self, other) {
            (Self::Int(left), Self::Int(right)) => Some(left.cmp(right)),
            _ => float(self)?.partial_cmp(&float(other)?),
        }
    }

    fn to_runtime(&self) -> internal::Literal<'_> {
        match self {
            Self::Bool(value) => rt::Bool(*value),
            Self::Int(value) => rt::Int(*value),
            Self::Float(value) => rt::Float(*value),
            Self::Str(text) => rt::Str(text),
        }
    }
}

impl Rule {
    pub(crate) fn to_check<'a>(&'a self, arena: &'a Bump) -> internal::Check<'a> {
        let all = |rules: &'a [Rule]| -> &'a [internal::Check<'a>] {
            arena.alloc_slice_fill_iter(rules.iter().map(|rule| rule.to_check(arena)))
        };
        match self {
            Self::MinLength(min) => rt::MinLength(*min),
            Self::MaxLength(max) => rt::MaxLength(*max),
            Self::Pattern(source) => rt::Matches(arena.alloc(rt::Pattern::new(source))),
            Self::DateTime => rt::IsDateTime,
            Self::Uri => rt::IsUri,
            Self::Base64 => rt::IsBase64,
            Self::Json => rt::IsJson,
            Self::Int32 => rt::IsInt32,
            Self::Bound(Bound::Minimum, limit) => rt::Minimum(limit.to_runtime()),
            Self::Bound(Bound::Maximum, limit) => rt::Maximum(limit.to_runtime()),
            Self::Bound(Bound::ExclusiveMinimum, limit) => rt::ExclusiveMinimum(limit.to_runtime()),
            Self::Bound(Bound::ExclusiveMaximum, limit) => rt::ExclusiveMaximum(limit.to_runtime()),
            Self::OneOf(values) => {
                rt::OneOf(arena.alloc_slice_fill_iter(values.iter().map(Literal::to_runtime)))
            }
            Self::MinItems(min) => rt::MinItems(*min),
            Self::MaxItems(max) => rt::MaxItems(*max),
            Self::Items(rules) => rt::Items(all(rules)),
            Self::Values(rules) => rt::Values(all(rules)),
            Self::Member(name, rules) => rt::Member(name, all(rules)),
            Self::Required(name) => rt::Required(name),
            Self::Needs(name, needed) => rt::Needs(name, needed),
            Self::AtMost(name, other) => rt::AtMost(name, other),
            Self::SameAs(name, other) => rt::SameAs(name, other),
            Self::Closed => rt::Closed,
            Self::Not(rules) => rt::Not(all(rules)),
            Self::If(condition, rules) => rt::If(all(condition), all(rules)),
            Self::Explained(words, rule) => rt::Explained(words, arena.alloc(rule.to_check(arena))),
        }
    }

    /// The rule as a violation would put it: "must be at most 64 characters long".
    pub(crate) fn in_words(&self) -> String {
        self.to_check(&Bump::new()).to_string()
    }

    /// Whether `test` holds for this rule or any inside it.
    pub(crate) fn any(&self, test: &impl Fn(&Self) -> bool) -> bool {
        let within = |rules: &[Self]| rules.iter().any(|rule| rule.any(test));
        test(self)
            || match self {
                Self::Items(rules)
                | Self::Values(rules)
                | Self::Member(_, rules)
                | Self::Not(rules) => within(rules),
                Self::If(condition, rules) => within(condition) || within(rules),
                Self::Explained(_, rule) => rule.any(test),
                _ => false,
            }
    }
}

/// The exact rule in the spec's own terms, for the outline and the diff.
impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::MinLength(min) => write!(f, "minLength {min}"),
            Self::MaxLength(max) => write!(f, "maxLength {max}"),
            Self::Pattern(source) => write!(f, "pattern /{source}/"),
            Self::DateTime => f.write_str("format date-time"),
            Self::Uri => f.write_str("format uri"),
            Self::Base64 => f.write_str("contentEncoding base64"),
            Self::Json => f.write_str("contentMediaType application/json"),
            Self::Int32 => f.write_str("format int32"),
            Self::Bound(bound, limit) => write!(f, "{} {limit}", bound.keyword()),
            Self::OneOf(values) => write!(f, "one of ({})", join(values)),
            Self::MinItems(min) => write!(f, "minItems {min}"),
            Self::MaxItems(max) => write!(f, "maxItems {max}"),
            Self::Items(rules) => write!(f, "items ({})", join(rules)),
            Self::Values(rules) => write!(f, "values ({})", join(rules)),
            Self::Member(name, rules) => write!(f, "{name} ({})", join(rules)),
            Self::Required(name) => write!(f, "required {name}"),
            Self::Needs(name, needed) => write!(f, "{name} requires {needed}"),
            Self::AtMost(name, other) => write!(f, "{name} <= {other}"),
            Self::SameAs(name, other) => write!(f, "{name} == {other}"),
            Self::Closed => f.write_str("no other fields"),
            Self::Not(rules) => write!(f, "not ({})", join(rules)),
            Self::If(condition, rules) => {
                write!(f, "if ({}) then ({})", join(condition), join(rules))
            }
            Self::Explained(words, rule) => write!(f, "{rule} {}", quoted(words)),
        }
    }
}

impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Str(text) => f.write_str(&quoted(text)),
            _ => self.to_runtime().fmt(f),
        }
    }
}

/// `text` as JSON writes a string.
pub(crate) fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// Displays `items` with commas between them.
pub(crate) fn join(items: impl IntoIterator<Item = impl fmt::Display>) -> String {
    items
        .into_iter()
        .map(|item| item.to_string())
        .collect::<Vec<_>>()
        .join(", ")
}
