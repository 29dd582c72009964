//! What validation reports.

use std::{error, fmt, slice, vec};

use crate::view::{OneLine, Path, or_root};

/// Every rule that a value breaks. Never empty.
///
/// It displays as one line for each, and never shows the value itself.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violations(Vec<Violation>);

/// One broken rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violation {
    path: String,
    rule: Rule,
    message: String,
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
}

impl Violation {
    pub(crate) fn new(at: &Path<'_>, rule: Rule, message: &str) -> Self {
        Self {
            path: at.to_string(),
            rule,
            message: OneLine(message).to_string(),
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
    pub(crate) fn into_result(found: Vec<Violation>) -> Result<(), Self> {
        if found.is_empty() {
            Ok(())
        } else {
            Err(Self(found))
        }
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
        write!(f, "{}: {}", or_root(&self.path), self.message)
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
