//! What a schema is to the one around it.

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// A file in `types/`.
    Named,
    /// An operation's `request` or `response`.
    Root,
    /// A property of a request.
    Parameter,
    /// A property of a response.
    Reply,
    /// Any other property.
    Property,
    /// The items of a list or the values of a map.
    Item,
    /// Adds rules to another schema, as inside `allOf` or `then`.
    Rule,
    /// Asks a question, as inside `if` or `not`.
    Test,
}

impl Role {
    pub(super) fn declares(self) -> bool {
        !matches!(self, Self::Rule | Self::Test)
    }
}
