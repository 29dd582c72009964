//! Rules in words, for violations and for the generated docs.

use std::fmt;

use super::{Check, Literal};

/// Whether a rule is put as a demand ("must be") or as a condition ("is").
#[derive(Clone, Copy)]
enum Mood {
    Demand,
    Condition,
}

impl<'a> Check<'a> {
    /// The member that a broken rule points at, if not the value itself, and what to say of it.
    pub(crate) fn complaint(&self) -> (Option<&'a str>, String) {
        match *self {
            Self::Required(name) => (Some(name), "is required".into()),
            Self::Needs(name, needed) => (Some(needed), format!("is required with `{name}`")),
            Self::AtMost(name, other) => (Some(name), format!("must be at most `{other}`")),
            Self::SameAs(name, other) => (Some(name), format!("must equal `{other}`")),
            _ => (None, self.to_string()),
        }
    }

    fn words(&self, mood: Mood) -> String {
        let (be, have, matches) = match mood {
            Mood::Demand => ("must be", "must have", "must match"),
            Mood::Condition => ("is", "has", "matches"),
        };
        match *self {
            Self::MinLength(min) => format!("{be} at least {} long", counted(min, "character")),
            Self::MaxLength(max) => format!("{be} at most {} long", counted(max, "character")),
            Self::Matches(pattern) => format!("{matches} {}", code_span(pattern.source())),
            Self::IsDateTime => format!("{be} a time such as 2021-11-09T09:30:13Z"),
            Self::IsUri => format!("{be} an absolute URI"),
            Self::IsBase64 => format!("{be} Base64"),
            Self::IsJson => format!("{be} a JSON document"),
            Self::IsInt32 => format!("{be} a 32-bit integer"),
            Self::Minimum(limit) => format!("{be} at least {limit}"),
            Self::Maximum(limit) => format!("{be} at most {limit}"),
            Self::ExclusiveMinimum(limit) => format!("{be} above {limit}"),
            Self::ExclusiveMaximum(limit) => format!("{be} below {limit}"),
            Self::OneOf([only]) => format!("{be} {only}"),
            Self::OneOf(values) => {
                let values: Vec<_> = values.iter().map(Literal::to_string).collect();
                format!("{be} one of {}", values.join(", "))
            }
            Self::MinItems(min) => format!("{have} at least {}", counted(min, "item")),
            Self::MaxItems(max) => format!("{have} at most {}", counted(max, "item")),
            Self::Items(checks) => format!("each item {}", all(checks, mood)),
            Self::Values(checks) => format!("each value {}", all(checks, mood)),
            Self::Member(name, checks) => format!("`{name}` {}", all(checks, mood)),
            Self::Required(name) => format!("`{name}` {be} set"),
            Self::Needs(name, needed) => format!("`{needed}` {be} set with `{name}`"),
            Self::AtMost(name, other) => format!("`{name}` {be} at most `{other}`"),
            Self::SameAs(name, other) => format!("`{name}` {be} the same as `{other}`"),
            Self::Closed => format!("{have} no unknown field"),
            Self::Not(checks) => {
                format!("{be} no value that fits: {}", all(checks, Mood::Condition))
            }
            Self::If(condition, checks) => {
                format!(
                    "if {}, then {}",
                    all(condition, Mood::Condition),
                    all(checks, mood)
                )
            }
            Self::Explained(words, check) => match check {
                // The words are written to follow the path of the member they are about.
                Self::If(_, [first, ..]) => match first.member() {
                    Some(name) => format!("`{name}` {words}"),
                    None => words.into(),
                },
                _ => words.into(),
            },
        }
    }

    fn member(&self) -> Option<&'a str> {
        match *self {
            Self::Member(name, _) => Some(name),
            _ => self.complaint().0,
        }
    }
}

fn all(checks: &[Check<'_>], mood: Mood) -> String {
    let words: Vec<_> = checks.iter().map(|check| check.words(mood)).collect();
    words.join(" and ")
}

/// `text` between more backticks than it has in a row, which is Markdown's inline code.
pub fn code_span(text: &str) -> String {
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run + 1);
    let pad = if longest_run > 0 || text.is_empty() {
        " "
    } else {
        ""
    };
    format!("{fence}{pad}{text}{pad}{fence}")
}

fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl fmt::Display for Check<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.words(Mood::Demand))
    }
}

impl fmt::Display for Literal<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bool(value) => value.fmt(f),
            Self::Int(value) => value.fmt(f),
            Self::Float(value) => value.fmt(f),
            Self::Str("") => f.write_str("the empty string"),
            Self::Str(text) => f.write_str(&code_span(text)),
        }
    }
}
