//! Why a condition is open.

/// A [`Doubt`](crate::Doubt) without its text, so that deciding allocates nothing.
#[derive(Clone, Copy, Debug)]
pub(super) enum Cause {
    MissingKey,
    KeyCase,
    SeveralValues,
    KeyOfOneResource,
    ElementAsKey,
    Operator,
    MalformedValue,
    AddressAtBorder,
    AddressForm,
    EmptyList,
    Variable,
}
