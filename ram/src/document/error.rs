//! Why a text is not a policy.

use std::{error, fmt};

use crate::stray::{self, Stray};

/// Why a text is not a policy, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    line: usize,
    column: usize,
    problem: Problem,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Problem {
    TooLarge(usize),
    TooDeep(usize),
    Encoding(&'static str),
    Json(String),
    TrustPolicy,
    Expected {
        element: String,
        expected: &'static str,
    },
    Missing {
        from: &'static str,
        element: &'static str,
    },
    Both(&'static str, &'static str),
    DuplicateKey(String),
    UnknownElement {
        name: String,
        known: &'static [&'static str],
    },
    UnknownOperator(String),
}

impl ParseError {
    /// An error at the end of `before`.
    pub(super) fn after(before: &str, problem: Problem) -> Self {
        let own_line = before.rsplit('\n').next().unwrap_or(before);
        Self {
            line: before.matches('\n').count() + 1,
            column: own_line.chars().count() + 1,
            problem,
        }
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The character in that line, from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// Whether a statement has `Principal`. Such a policy belongs to a role or a resource, and says
    /// who may use that, not what an identity may do.
    pub fn is_trust_policy(&self) -> bool {
        self.problem == Problem::TrustPolicy
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}: ", self.line, self.column)?;
        match &self.problem {
            Problem::TooLarge(limit) => write!(f, "the text is over the limit of {limit} bytes"),
            Problem::TooDeep(limit) => write!(
                f,
                "lists and objects are nested past the limit of {limit} levels"
            ),
            Problem::Encoding(encoding) => write!(f, "the text is not valid {encoding}"),
            Problem::Json(message) => write!(f, "invalid JSON: {message}"),
            Problem::TrustPolicy => f.write_str(
                "`Principal` makes this a trust policy or a resource's policy, which says who may \
                 use a role or a resource: give a permission policy instead",
            ),
            Problem::Expected { element, expected } => {
                write!(f, "{} must be {expected}", element.escape_debug())
            }
            Problem::Missing { from, element } => write!(f, "{from} has no `{element}`"),
            Problem::Both(one, other) => {
                write!(f, "a statement cannot have both `{one}` and `{other}`")
            }
            Problem::DuplicateKey(key) => write!(
                f,
                "duplicate key `{}`: RAM does not document which of the two counts, so merge them",
                key.escape_debug()
            ),
            Problem::UnknownElement { name, known } => write!(
                f,
                "unknown element `{}`: expected one of `{}`",
                name.escape_debug(),
                known.join("`, `")
            ),
            Problem::UnknownOperator(name) => {
                write!(f, "unknown condition operator `{}`", name.escape_debug())?;
                match stray::in_name(name).map(Stray) {
                    Some(stray) => write!(f, ", which has the stray character {stray}"),
                    None => Ok(()),
                }
            }
        }
    }
}

impl error::Error for ParseError {}
