//! The entry to validation.

use super::Data;
use crate::rules::{Check, Inspector, Violation, Violations};
use crate::view::{Path, View};

/// Checks a value against the rules of its spec.
///
/// Parsing checks; decoding and `new_unchecked` do not.
///
/// ```
/// use acs_runtime::{Rule, Timestamp, Validate};
///
/// let violations = Timestamp::new_unchecked("noon").validate().unwrap_err();
/// assert_eq!(violations[0].rule(), Rule::Format);
/// ```
pub trait Validate: Data {
    /// The path of a value that is validated on its own.
    #[doc(hidden)]
    const ROOT: Path<'static> = Path::Root;

    /// Returns every rule that the value, or anything inside it, breaks.
    fn validate(&self) -> Result<(), Violations> {
        let mut inspector = Inspector::default();
        self.inspect(&Self::ROOT, &mut inspector);
        inspector.finish()
    }
}

/// Hands `value` back if it is valid. The error shows its text, unless that is secret.
pub fn parsed<T: Validate>(value: T) -> Result<T, Violations> {
    match (value.validate(), value.view()) {
        (Ok(()), _) => Ok(value),
        (Err(violations), View::Text(text)) => Err(violations.showing(text)),
        (Err(violations), _) => Err(violations),
    }
}

/// The first violation of one rule. The generator checks examples and defaults with it.
pub fn first_broken(check: &Check<'_>, value: &dyn Data) -> Option<Violation> {
    let mut inspector = Inspector::default();
    inspector.apply(&[*check], value.view(), &Path::Root);
    inspector.finish().err()?.into_iter().next()
}
