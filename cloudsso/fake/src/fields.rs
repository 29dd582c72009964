//! Sets fields: those of a reply, and those that an update changes.

/// A struct literal for generated types, which are `#[non_exhaustive]`. A plain value goes into an
/// optional field as `Some`, and a field that is left out stays absent.
macro_rules! build {
    ($name:ident { $($field:ident: $value:expr),+ $(,)? }) => {{
        let mut built = $name::default();
        $(built.$field = $value.into();)+
        built
    }};
}

pub(crate) use build;

/// A count as the wire has it, in 32 bits.
pub(crate) fn number(count: usize) -> i64 {
    i32::try_from(count).unwrap_or(i32::MAX).into()
}

/// Applies one field of an update: a value replaces the old one, and no value keeps it.
pub(crate) fn update<T: Clone>(field: &mut impl From<T>, new: &Option<T>) {
    if let Some(new) = new {
        *field = new.clone().into();
    }
}
