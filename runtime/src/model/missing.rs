//! A reply without a field that it always has.

use std::{error, fmt};

/// What a `require_...` method returns when the reply lacks its field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MissingField {
    path: &'static str,
}

impl MissingField {
    /// The struct's name and the field's wire name, such as `User.UserId`.
    pub fn path(&self) -> &str {
        self.path
    }
}

impl fmt::Display for MissingField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}: is missing from the reply, or of the wrong type",
            self.path
        )
    }
}

impl error::Error for MissingField {}

/// The error of a `require_...` method.
pub const fn missing(path: &'static str) -> MissingField {
    MissingField { path }
}
