//! Enums that keep a value they do not know.

use std::{fmt, mem};

use super::text::Text;
use crate::rules::Inspector;
use crate::view::Path;

/// An enum value that the spec does not list.
///
/// It is opaque, so no `match` can depend on a value being unknown. Read it with the enum's
/// `as_str`, which gives the same text once the value has a variant of its own.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct UnknownValue(Text);

impl fmt::Debug for UnknownValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A generated enum.
#[doc(hidden)]
pub trait WireEnum: Clone + 'static {
    /// Each listed value and its variant.
    const VALUES: &'static [(&'static str, Self)];

    /// Whether a value that is not listed is valid too.
    const IS_OPEN: bool = false;
}

#[doc(hidden)]
impl UnknownValue {
    pub const BLANK: Self = Self(Text::EMPTY);

    #[inline]
    pub fn variant_of<E: WireEnum>(text: &str, unknown: fn(Self) -> E) -> E {
        match E::VALUES.iter().find(|(value, _)| *value == text) {
            Some((_, variant)) => variant.clone(),
            None => unknown(Self(Text::new(text))),
        }
    }

    pub fn text_of<'a, E: WireEnum>(variant: &E, unknown: Option<&'a Self>) -> &'a str {
        let is_variant = |listed| mem::discriminant(listed) == mem::discriminant(variant);
        match E::VALUES.iter().find(|(_, listed)| is_variant(listed)) {
            Some((value, _)) => value,
            None => unknown.map_or("", |unknown| unknown.0.as_str()),
        }
    }

    pub fn listed<E: WireEnum>() -> impl ExactSizeIterator<Item = E> + Clone {
        E::VALUES.iter().map(|(_, variant)| variant.clone())
    }

    pub fn report<E: WireEnum>(at: &Path<'_>, inspector: &mut Inspector) {
        if !E::IS_OPEN {
            inspector.unlisted(E::VALUES.iter().map(|(value, _)| *value), at);
        }
    }
}

/// All of an enum, given each listed value and its variant.
#[doc(hidden)]
#[macro_export]
macro_rules! enum_values {
    ($name:ident, $(is_open: $is_open:literal,)? $($wire:literal => $variant:ident,)*) => {
        $crate::enum_impls!($name);
        $crate::string_impls!($name);

        impl $crate::internal::WireEnum for $name {
            const VALUES: &[(&str, Self)] = &[$(($wire, Self::$variant)),*];
            $(const IS_OPEN: bool = $is_open;)?
        }

        impl $name {
            /// The values that the spec lists, in the order in which they sort.
            #[inline]
            pub fn known_values() -> impl ::core::iter::ExactSizeIterator<Item = Self> + ::core::clone::Clone {
                $crate::UnknownValue::listed()
            }
        }
    };
}

/// The API of an enum that has an `Unknown` variant and a table of [`WireEnum::VALUES`].
#[doc(hidden)]
#[macro_export]
macro_rules! enum_impls {
    ($name:ident) => {
        $crate::model_impls!($name);
        $crate::readable_impls!($name);
        $crate::parse_impls!($name);
        $crate::deserialize_impl!($name);

        impl $name {
            /// The variant for `text`, or `Unknown` for a value that the service accepts and the
            /// spec does not list. `parse` is the checked way.
            pub fn new_unchecked(text: impl ::core::convert::AsRef<str>) -> Self {
                $crate::UnknownValue::variant_of(text.as_ref(), Self::Unknown)
            }

            /// The value, as it goes on the wire.
            #[inline]
            pub fn as_str(&self) -> &str {
                $crate::UnknownValue::text_of(self, self.unknown())
            }

            #[inline]
            #[allow(unreachable_patterns, reason = "a service may list no error codes")]
            fn unknown(&self) -> ::core::option::Option<&$crate::UnknownValue> {
                match self {
                    Self::Unknown(value) => ::core::option::Option::Some(value),
                    _ => ::core::option::Option::None,
                }
            }
        }

        impl $crate::internal::Data for $name {
            #[inline]
            fn view(&self) -> $crate::internal::View<'_> {
                $crate::internal::View::Text(self.as_str())
            }

            #[inline]
            fn inspect(
                &self,
                at: &$crate::internal::Path<'_>,
                inspector: &mut $crate::internal::Inspector,
            ) {
                if self.unknown().is_some() {
                    $crate::UnknownValue::report::<Self>(at, inspector);
                }
            }
        }

        impl $crate::internal::Decode for $name {
            const KIND: $crate::internal::Kind = $crate::internal::Kind::Text;

            #[inline]
            fn blank() -> ::core::option::Option<Self> {
                ::core::option::Option::Some(Self::Unknown($crate::UnknownValue::BLANK))
            }

            #[inline]
            fn slot(&mut self) -> $crate::internal::Slot<'_> {
                $crate::internal::Slot::Text(self)
            }
        }

        impl $crate::internal::TextSlot for $name {
            #[inline]
            fn get(&self) -> &str {
                self.as_str()
            }

            #[inline]
            fn set(&mut self, text: &str) {
                *self = $crate::UnknownValue::variant_of(text, Self::Unknown);
            }
        }
    };
}
