//! How large a policy may be.

use std::fmt;

/// A place to store a policy, each with its limit of size.
///
/// It displays as the limit in words: "the 2048 bytes of a session policy".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PolicyLimit {
    /// A RAM custom policy: 6,144 characters.
    Custom,
    /// An inline policy of a CloudSSO access configuration: 4,096 characters, which surely fit.
    /// The vendor's user guide allows 6,144, so a request with that many still validates.
    Inline,
    /// A session policy, which narrows a role while it is assumed: 2,048 **bytes** of UTF-8.
    Session,
    /// A control policy, which bounds the accounts of a resource directory: 4,096 characters.
    Control,
}

impl PolicyLimit {
    /// The most characters that a document may have there. In a session policy, a character
    /// outside ASCII counts for several; [`size_of`](Self::size_of) knows that.
    pub const fn characters(self) -> usize {
        match self {
            Self::Custom => 6144,
            Self::Inline | Self::Control => 4096,
            Self::Session => 2048,
        }
    }

    /// How much of the limit `document` takes: its bytes for a session policy, and otherwise its
    /// characters.
    pub fn size_of(self, document: &str) -> usize {
        match self {
            Self::Session => document.len(),
            Self::Custom | Self::Inline | Self::Control => document.chars().count(),
        }
    }
}

impl fmt::Display for PolicyLimit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let of_what = match self {
            Self::Custom => "characters of a custom policy",
            Self::Inline => "characters that surely fit an inline policy",
            Self::Session => "bytes of a session policy",
            Self::Control => "characters of a control policy",
        };
        write!(f, "the {} {of_what}", self.characters())
    }
}
