//! What validation reports.

use std::{error, fmt, slice, vec};

use crate::view::{OneLine, Path, or_root};

/// How much of a text that failed to parse is shown.
const MAX_SHOWN_CHARS: usize = 100;

/// Every rule that a value breaks. Never empty.
///
/// It displays as one line for each. Those from `validate` never show the value. Those from `parse`
/// and `try_from` do, unless it is a secret.
///
/// ```
/// use acs_runtime::{Rule, Timestamp};
///
/// let violations = "noon".parse::<Timestamp>().unwrap_err();
/// assert_eq!(violations[0].rule(), Rule::Format);
/// assert_eq!(
///     violations.to_string(),
///     r#"Timestamp: must be a time such as 2021-11-09T09:30:13Z (got "noon")"#,
/// );
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violations(Vec<Violation>);

/// One broken rule.
#[derive(Clone, Debug, Eq)]
pub struct Violation {
    path: String,
    rule: Rule,
    message: String,
    /// The start of the text that was parsed.
    given: Option<String>,
}

/// The kind of rule that was broken. Most are named after their JSON Schema keyword.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// A field that must be set is not.
    Required,
    /// A field is not set, but one that needs it is.
    DependentRequired,
    /// The text is too short.
    MinLength,
    /// The text is too long.
    MaxLength,
    /// The text does not match a pattern.
    Pattern,
    /// The number is too small.
    Minimum,
    /// The number is too large.
    Maximum,
    /// The list is too short.
    MinItems,
    /// The list is too long.
    MaxItems,
    /// The value is none of those listed.
    Enum,
    /// The value is not a time, a URI, a 32-bit integer or a finite number.
    Format,
    /// The text is not Base64.
    ContentEncoding,
    /// The text is not JSON.
    ContentMediaType,
    /// The value is of a kind that is ruled out.
    Not,
    /// The value does not agree with another field.
    Compare,
    /// The field is not in the spec.
    UnknownField,
    /// The value cannot be written as request parameters without changing its meaning.
    Encoding,
    /// The service sent a value of another type. It is kept in the struct's `unknown_fields`.
    Type,
}

impl Violation {
    pub(crate) fn new(at: &Path<'_>, rule: Rule, message: &str) -> Self {
        Self {
            path: at.to_string(),
            rule,
            message: OneLine(message).to_string(),
            given: None,
        }
    }

    /// Where the value is, in wire names, with list items counted from 0: `Tags[2].Key`.
    ///
    /// A value that was parsed or validated on its own has the name of its type.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The kind of rule.
    pub fn rule(&self) -> Rule {
        self.rule
    }

    /// What the value must be, without the path. The wording may change between releases.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl Violations {
    pub(crate) fn showing(mut self, text: &str) -> Self {
        let mut given: String = text.chars().take(MAX_SHOWN_CHARS).collect();
        if given.len() < text.len() {
            given += "...";
        }
        for violation in &mut self.0 {
            violation.given = Some(given.clone());
        }
        self
    }

    pub(crate) fn into_result(found: Vec<Violation>) -> Result<(), Self> {
        if found.is_empty() {
            Ok(())
        } else {
            Err(Self(found))
        }
    }
}

/// The same complaint is equal to itself whether it came from parsing or from validating.
impl PartialEq for Violation {
    fn eq(&self, other: &Self) -> bool {
        self.path == other.path && self.rule == other.rule && self.message == other.message
    }
}

impl From<Violation> for Violations {
    fn from(violation: Violation) -> Self {
        Self(vec![violation])
    }
}

impl std::ops::Deref for Violations {
    type Target = [Violation];

    fn deref(&self) -> &[Violation] {
        &self.0
    }
}

impl IntoIterator for Violations {
    type Item = Violation;
    type IntoIter = vec::IntoIter<Violation>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a> IntoIterator for &'a Violations {
    type Item = &'a Violation;
    type IntoIter = slice::Iter<'a, Violation>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", or_root(&self.path), self.message)?;
        match &self.given {
            Some(given) => write!(f, " (got {given:?})"),
            None => Ok(()),
        }
    }
}

impl fmt::Display for Violations {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines: Vec<_> = self.iter().map(Violation::to_string).collect();
        f.write_str(&lines.join("\n"))
    }
}

impl error::Error for Violation {}

impl error::Error for Violations {}
