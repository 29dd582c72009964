//! A filled ARN, and which values may go into one.

use super::PolicyError;

/// The wildcard, which no id can be.
pub(super) const ANY: &str = "*";

/// A granted ARN, and what it was made from.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Arn {
    pub text: String,
    pub template: &'static str,
    /// The values of the template's placeholders, in their order.
    pub ids: Vec<String>,
}

/// The resources that were asked for together.
pub(super) type Grant = Vec<Arn>;

/// The grant on `*`.
pub(super) fn everything() -> Grant {
    vec![Arn {
        text: ANY.to_owned(),
        template: ANY,
        ids: Vec::new(),
    }]
}

/// `value`, if it can only ever match itself. RAM documents no way to escape a wildcard.
pub(super) fn literal(name: &str, value: &str) -> Result<String, PolicyError> {
    let is_special = |c: char| "*?/:".contains(c) || c.is_whitespace() || c.is_control();
    if value.is_empty() || value.contains(is_special) || value.contains("${") {
        return Err(PolicyError::UnsafeValue {
            name: name.to_owned(),
        });
    }
    Ok(value.to_owned())
}

/// `value`, unless it is missing or masked. A call's ARN is no pattern, so any other text is fine.
pub(super) fn whole(name: &str, value: &str) -> Result<String, PolicyError> {
    if value.is_empty() || value.contains(ANY) {
        return Err(PolicyError::UnsafeValue {
            name: name.to_owned(),
        });
    }
    Ok(value.to_owned())
}
