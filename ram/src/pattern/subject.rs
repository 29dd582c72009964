//! What a pattern is matched against.

use crate::text::folded;

/// An action, a resource, or a value of the context.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Subject {
    text: String,
    folded: String,
    /// Whether it has stars that stand for something.
    has_stars: bool,
}

impl Subject {
    /// An action or a resource of a call, where a `*` may stand for any id.
    pub fn new(text: &str) -> Self {
        Self {
            has_stars: text.contains('*'),
            ..Self::plain(text)
        }
    }

    /// Text in which `*` is a character like any other.
    pub fn plain(text: &str) -> Self {
        Self {
            text: text.to_owned(),
            folded: folded(text),
            has_stars: false,
        }
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    pub fn folded(&self) -> &str {
        &self.folded
    }

    pub fn has_stars(&self) -> bool {
        self.has_stars
    }
}
