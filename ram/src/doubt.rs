//! What an answer can hang on.

use std::fmt;

/// A key that the context lacks, or something that the vendor does not document.
///
/// It displays as a phrase that follows "depends on".
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Doubt {
    /// A condition tests this key, and the context lacks it.
    MissingKey(String),
    /// The context spells this key in another case, or in two cases with different values.
    KeyCase(String),
    /// The context has several values for this key.
    SeveralValues(String),
    /// The call has several resources or an associated operation, and this key may describe only
    /// some of them. That goes for `acs:ResourceTag/...` and for a product's own keys. To settle
    /// it, evaluate each [permission](crate::Access::permissions) with its own context.
    KeyOfOneResource(String),
    /// A condition tests `Action` or `Resource` as if it were a key.
    ElementAsKey(String),
    /// An operator that the vendor uses but does not define, such as `Null`, `BoolIfExists` or
    /// `ForAllValues:StringEquals`, or a defined one in another case.
    Operator(String),
    /// A value of this key, in the policy or in the context, is not of the form that its operator
    /// takes. `Bool` with both `true` and `false` is one such.
    MalformedValue(String),
    /// The address under this key is the first or the last of a block.
    AddressAtBorder(String),
    /// A value of this key is an IPv6 address, or an address with a wildcard.
    AddressForm(String),
    /// A list of actions, resources or values is empty.
    EmptyList,
    /// A statement has `NotResource`, which is no longer in the vendor's grammar.
    NotResource,
    /// A pattern or a value holds `${...}`.
    Variable,
    /// A pattern matches only if a wildcard matches `:`. A lone `*` is known to match everything.
    WildcardAcrossColon,
    /// A pattern holds `\*` or `\?`.
    Escape,
    /// A pattern has an empty field, as in `acs:ram::`, where the resource has a filled one.
    EmptyField,
    /// A pattern matches a resource only if case is ignored.
    ResourceCase,
    /// The call has a `*`, as in `user/*`, and a pattern matches only some of what that stands for.
    WildcardInCall,
    /// A `Deny` overlaps a needed wildcard only if an id or a name can hold `/` or `:`.
    SeparatorInId,
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::MissingKey(key) => {
                return write!(f, "`{}`, which the context lacks", key.escape_debug());
            }
            Self::KeyCase(key) => write!(
                f,
                "whether the case of the key `{}` counts",
                key.escape_debug()
            ),
            Self::SeveralValues(key) => {
                write!(
                    f,
                    "how several values of `{}` are compared",
                    key.escape_debug()
                )
            }
            Self::KeyOfOneResource(key) => {
                write!(
                    f,
                    "which resources of the call `{}` goes with",
                    key.escape_debug()
                )
            }
            Self::ElementAsKey(key) => write!(f, "what `{}` means as a key", key.escape_debug()),
            Self::Operator(name) => write!(f, "what the operator `{}` means", name.escape_debug()),
            Self::MalformedValue(key) => {
                write!(
                    f,
                    "how a malformed value of `{}` is compared",
                    key.escape_debug()
                )
            }
            Self::AddressAtBorder(key) => write!(
                f,
                "whether a block includes its first and last address, as `{}` is one",
                key.escape_debug()
            ),
            Self::AddressForm(key) => write!(
                f,
                "how an IPv6 or wildcard address of `{}` is compared",
                key.escape_debug()
            ),
            Self::EmptyList => f.write_str("what an empty list means"),
            Self::NotResource => f.write_str("what `NotResource` means"),
            Self::Variable => f.write_str("what `${...}` means"),
            Self::WildcardAcrossColon => f.write_str("whether a wildcard matches `:`"),
            Self::Escape => f.write_str("whether a backslash escapes a wildcard"),
            Self::EmptyField => f.write_str("whether an empty field matches a filled one"),
            Self::ResourceCase => f.write_str("whether the case of a resource counts"),
            Self::SeparatorInId => f.write_str("whether an id can hold `/` or `:`"),
            Self::WildcardInCall => {
                f.write_str("whether a narrower pattern matches the call's `*`")
            }
        }?;
        f.write_str(" (undocumented)")
    }
}
