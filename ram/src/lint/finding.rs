//! What the lint reports.

use std::fmt;

use acs_runtime::PolicyLimit;

use crate::stray::Stray;

/// Something in a policy that its author is unlikely to have meant.
///
/// A `line` is the one on which the statement starts. `Display` escapes the policy's own text, so
/// it is safe to print.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Finding {
    /// The document has no statement.
    NoStatement,
    /// A statement has an empty list of actions, of resources or of values.
    #[non_exhaustive]
    EmptyList {
        /// The statement's line.
        line: usize,
    },
    /// An action of the product matches no operation in the table. It is misspelt, or the table
    /// lacks it.
    #[non_exhaustive]
    UnknownAction {
        /// The statement's line.
        line: usize,
        /// The action as written.
        action: String,
        /// What may have been meant.
        suggestion: Option<String>,
    },
    /// A resource matches nothing that the table lists for any action of its statement.
    #[non_exhaustive]
    UnmatchedResource {
        /// The statement's line.
        line: usize,
        /// The resource as written.
        resource: String,
        /// An ARN that the table lists for one of the actions, or `*`.
        expected: &'static str,
    },
    /// No resource of the statement matches what the table lists for one of its actions.
    #[non_exhaustive]
    UnmatchedAction {
        /// The statement's line.
        line: usize,
        /// The action as written.
        action: String,
        /// An ARN that the table lists for it, or `*`.
        expected: &'static str,
    },
    /// The document is over its limit even without white space.
    #[non_exhaustive]
    TooLarge {
        /// Its compact size, as the limit counts it.
        size: usize,
        /// The limit.
        limit: PolicyLimit,
    },
    /// An action, a resource or a condition key of any product has a character that keeps it from
    /// matching, such as a full-width colon or a space at its end.
    #[non_exhaustive]
    StrayCharacter {
        /// The statement's line.
        line: usize,
        /// The action, resource or key as written.
        text: String,
        /// The first such character.
        character: char,
    },
    /// Text is not of the form that its place takes, such as the address `10.0.0.0/33`.
    #[non_exhaustive]
    Malformed {
        /// The statement's line.
        line: usize,
        /// The action, resource, key or value as written.
        text: String,
        /// The form, in words.
        expected: &'static str,
    },
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoStatement => f.write_str("the document has no statement"),
            Self::EmptyList { line } => write!(
                f,
                "statement at line {line}: a list of actions, resources or values is empty, and the \
                 vendor does not document what that means"
            ),
            Self::UnknownAction {
                line,
                action,
                suggestion,
            } => {
                let action = action.escape_debug();
                write!(
                    f,
                    "statement at line {line}: `{action}` matches no operation in the table, so \
                     either it is misspelt or the table lacks it"
                )?;
                match suggestion {
                    Some(suggestion) => write!(f, "; did you mean `{suggestion}`?"),
                    None => Ok(()),
                }
            }
            Self::UnmatchedResource {
                line,
                resource,
                expected,
            } => write!(
                f,
                "statement at line {line}: `{}` can match no resource that the table lists for \
                 the statement's actions, such as `{expected}`",
                resource.escape_debug()
            ),
            Self::UnmatchedAction {
                line,
                action,
                expected,
            } => write!(
                f,
                "statement at line {line}: the table lists `{}` on `{expected}`, which none of \
                 the statement's resources covers",
                action.escape_debug()
            ),
            Self::StrayCharacter {
                line,
                text,
                character,
            } => write!(
                f,
                "statement at line {line}: `{}` has the stray character {}, so it cannot match \
                 what it seems to name",
                text.escape_debug(),
                Stray(*character)
            ),
            Self::Malformed {
                line,
                text,
                expected,
            } => write!(
                f,
                "statement at line {line}: `{}` is not {expected}, so it may never match",
                text.escape_debug()
            ),
            Self::TooLarge { size, limit } => {
                write!(f, "without white space the size is {size}, over {limit}")
            }
        }
    }
}
