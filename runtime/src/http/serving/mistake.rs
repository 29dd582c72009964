//! What is wrong with a request.

use crate::description::Field;
use crate::view::OneLine;
use crate::{Rule, Violations};

/// How much of a key that the caller made up is shown.
const MAX_SHOWN_CHARS: usize = 100;

/// A request that the service would refuse. It quotes no value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mistake {
    /// What kind of mistake it is.
    pub kind: MistakeKind,
    /// The request's field at fault, as the spec spells it.
    pub parameter: Option<&'static str>,
    /// The place and the cause.
    pub message: String,
}

/// The kinds of mistake that have codes of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MistakeKind {
    /// A parameter that must be there is not.
    Missing,
    /// The operation has no such parameter.
    Unknown,
    /// A text is too long or too short.
    Length,
    /// Anything else.
    Invalid,
}

impl Mistake {
    pub(super) fn at(key: &str, kind: MistakeKind, cause: &str) -> Self {
        let key: String = key.chars().take(MAX_SHOWN_CHARS).collect();
        Self::new(kind, format!("{}: {cause}", OneLine(&key)))
    }

    pub(super) fn unknown(key: &str) -> Self {
        let cause = "is not a parameter of this operation";
        Self::at(key, MistakeKind::Unknown, cause)
    }

    pub(super) fn new(kind: MistakeKind, message: String) -> Self {
        Self {
            kind,
            parameter: None,
            message,
        }
    }

    /// The first violation decides the kind, and the message has them all.
    pub(super) fn of_violations(violations: &Violations, fields: &[Field]) -> Self {
        let first = &violations[0];
        let parameter = field_at(first.path(), fields);
        let kind = match first.rule() {
            Rule::Required | Rule::DependentRequired if parameter == Some(first.path()) => {
                MistakeKind::Missing
            }
            Rule::MinLength | Rule::MaxLength => MistakeKind::Length,
            _ => MistakeKind::Invalid,
        };
        Self::new(kind, violations.to_string().replace('\n', "; ")).about(parameter)
    }

    pub(super) fn about(self, parameter: Option<&'static str>) -> Self {
        Self { parameter, ..self }
    }
}

/// The field that a path such as `Tags[2].Key` leads into. A field's own name may hold dots.
pub(super) fn field_at(path: &str, fields: &[Field]) -> Option<&'static str> {
    let leads_into = |name: &&str| {
        let rest = path.strip_prefix(name);
        rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '[']))
    };
    let names = fields.iter().map(|field| field.name);
    names.filter(leads_into).max_by_key(|name| name.len())
}
