//! Why a grant or a document was refused.

use std::{error, fmt};

use crate::{PolicyLimit, Violations};

/// A grant that would be a guess, or wider than what was asked for, or a document that is not
/// fit to store.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PolicyError {
    /// A value is empty, or holds a character that means something in an ARN.
    #[non_exhaustive]
    UnsafeValue {
        /// What the value is for.
        name: String,
    },
    /// A parameter that decides the resources is not valid.
    Invalid(Violations),
    /// The spec has no RAM row for the operation.
    #[non_exhaustive]
    Unpublished {
        /// The operation.
        action: &'static str,
    },
    /// The request has no value for a placeholder of an ARN.
    #[non_exhaustive]
    MissingValue {
        /// The RAM action.
        action: &'static str,
        /// The placeholder.
        placeholder: &'static str,
        /// The parameter that would give the value, if the spec names one.
        parameter: Option<&'static str>,
    },
    /// The row lists resources, and none applies to the request.
    #[non_exhaustive]
    NoResource {
        /// The RAM action.
        action: &'static str,
    },
    /// RAM cannot confine the operation to the scope.
    #[non_exhaustive]
    NotConfined {
        /// The RAM action.
        action: &'static str,
        /// The placeholders of the scopes that can confine it. Empty if none can.
        scopes: Vec<&'static str>,
    },
    /// No ARN of any operation has the scope's placeholder.
    #[non_exhaustive]
    UnknownScope {
        /// The placeholder.
        placeholder: String,
    },
    /// A combined scope has two values for one placeholder.
    #[non_exhaustive]
    ContradictoryScope {
        /// The placeholder.
        placeholder: String,
    },
    /// Nothing was granted, so the document would have no statement.
    Empty,
    /// The document is over its limit of size.
    #[non_exhaustive]
    TooLarge {
        /// Its size, as the limit counts it.
        size: usize,
        /// The limit.
        limit: PolicyLimit,
    },
}

impl fmt::Display for PolicyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const WIDER: &str = "grant the whole operation with `allow_operation`";
        match self {
            Self::UnsafeValue { name } => write!(
                f,
                "{name} cannot go into an ARN: give the whole value, without `*`, `?`, `/`, `:`, \
                 `${{` or white space"
            ),
            Self::Invalid(violations) => violations.fmt(f),
            Self::Unpublished { action } => write!(
                f,
                "the spec has no RAM row for {action}: look up what it needs in the vendor's \
                 documentation, then add the row to the spec or write that statement by hand"
            ),
            Self::MissingValue {
                action,
                placeholder,
                parameter,
            } => {
                write!(f, "{action} needs a value for `{{#{placeholder}}}`")?;
                match parameter {
                    Some(parameter) => write!(f, ": set `{parameter}` in the request, or {WIDER}"),
                    None => write!(
                        f,
                        ", which no request carries as far as the spec says: if a parameter holds \
                         it, name that in the resource's `from`; otherwise {WIDER}"
                    ),
                }
            }
            Self::NoResource { action } => write!(
                f,
                "no resource of {action} applies to this request: set a parameter that names one, \
                 or {WIDER}"
            ),
            Self::NotConfined { action, scopes } if scopes.is_empty() => write!(
                f,
                "{action} cannot be confined to this scope or any other: if you need it, grant it \
                 with `Scope::everywhere()`"
            ),
            Self::NotConfined { action, scopes } => write!(
                f,
                "{action} cannot be confined to this scope: give `Scope::within` or \
                 `Scope::with_placeholder` a value of `{}`, and no other id",
                scopes.join("` or `")
            ),
            Self::UnknownScope { placeholder } => write!(
                f,
                "no ARN of these operations has `{{#{placeholder}}}`: use an id that their ARNs name"
            ),
            Self::ContradictoryScope { placeholder } => write!(
                f,
                "the scope has two values of `{placeholder}`, and no resource lies within both: \
                 grant once for each"
            ),
            Self::Empty => f.write_str(
                "the policy grants nothing, and a document needs a statement: grant something, or \
                 attach no policy",
            ),
            Self::TooLarge { size, limit } => write!(
                f,
                "the document's size is {size}, over {limit}: grant within a scope instead of call \
                 by call, or split the policy"
            ),
        }
    }
}

impl error::Error for PolicyError {}
