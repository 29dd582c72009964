//! Named text, such as ids.

use std::fmt;

use compact_str::CompactString;

use super::Data;
use crate::decode::{Decode, Slot, TextSlot};
use crate::description::Kind;
use crate::view::View;

/// Immutable text. Most ids and times are short enough to be stored inline, without allocating.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Text(CompactString);

impl Text {
    pub(super) const EMPTY: Self = Self(CompactString::const_new(""));

    /// Copies `text`.
    #[inline]
    pub fn new(text: &str) -> Self {
        Self(CompactString::new(text))
    }

    /// The text.
    #[inline]
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl fmt::Debug for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Data for Text {
    #[inline]
    fn view(&self) -> View<'_> {
        View::Text(&self.0)
    }
}

impl Decode for Text {
    const KIND: Kind = Kind::Text;

    #[inline]
    fn blank() -> Option<Self> {
        Some(Self::EMPTY)
    }

    #[inline]
    fn slot(&mut self) -> Slot<'_> {
        Slot::Text(self)
    }
}

impl TextSlot for Text {
    fn get(&self) -> &str {
        self.as_str()
    }

    fn set(&mut self, text: &str) {
        *self = Self::new(text);
    }
}

crate::deserialize_impl!(Text);

/// A named text type.
#[doc(hidden)]
pub trait Named: AsRef<str> {
    /// The type's name in the spec, which is also its name in an ARN.
    const NAME: &'static str;
}

/// The ways to read a type that has `as_str`.
#[doc(hidden)]
#[macro_export]
macro_rules! readable_impls {
    ($name:ident) => {
        impl ::core::fmt::Display for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.pad(self.as_str())
            }
        }

        impl ::core::convert::AsRef<str> for $name {
            #[inline]
            fn as_ref(&self) -> &str {
                self.as_str()
            }
        }
    };
}

/// Checked parsing for a type that has `new_unchecked`.
#[doc(hidden)]
#[macro_export]
macro_rules! parse_impls {
    ($name:ident) => {
        impl ::core::str::FromStr for $name {
            type Err = $crate::Violations;

            #[inline]
            fn from_str(text: &str) -> ::core::result::Result<Self, $crate::Violations> {
                $crate::internal::parsed(Self::new_unchecked(text))
            }
        }
    };
}

/// Checked conversion from a `String`, for a type that parses.
#[doc(hidden)]
#[macro_export]
macro_rules! from_string_impl {
    ($name:ident) => {
        impl ::core::convert::TryFrom<::std::string::String> for $name {
            type Error = $crate::Violations;

            #[inline]
            fn try_from(
                text: ::std::string::String,
            ) -> ::core::result::Result<Self, $crate::Violations> {
                text.parse()
            }
        }
    };
}

/// That, and the way back for a type that has `as_str`.
#[doc(hidden)]
#[macro_export]
macro_rules! string_impls {
    ($name:ident) => {
        $crate::from_string_impl!($name);

        impl ::core::convert::From<$name> for ::std::string::String {
            #[inline]
            fn from(value: $name) -> Self {
                value.as_str().into()
            }
        }
    };
}

/// All of a named text type. An impl is added under a new macro like this one, since it could clash
/// with one that a user wrote beside a committed tree.
#[doc(hidden)]
#[macro_export]
macro_rules! text_type {
    ($name:ident $(, $spec_name:expr)?) => {
        $crate::text_impls!($name $(, $spec_name)?);
        $crate::string_impls!($name);
    };
}

/// The API of a struct around [`Text`], given its name in the spec if that is not its Rust name.
#[doc(hidden)]
#[macro_export]
macro_rules! text_impls {
    ($name:ident) => {
        $crate::text_impls!($name, stringify!($name));
    };
    ($name:ident, $spec_name:expr) => {
        $crate::newtype_impls!($name);
        $crate::readable_impls!($name);
        $crate::parse_impls!($name);

        impl $name {
            /// Takes `text` without checking it, for a value that the service accepts and the spec
            /// does not. `parse` is the checked way.
            pub fn new_unchecked(text: impl ::core::convert::AsRef<str>) -> Self {
                Self($crate::internal::Text::new(text.as_ref()))
            }

            /// The text, as it goes on the wire.
            #[inline]
            pub fn as_str(&self) -> &str {
                self.0.as_str()
            }
        }

        impl $crate::internal::Named for $name {
            const NAME: &'static str = $spec_name;
        }

        impl ::core::borrow::Borrow<str> for $name {
            #[inline]
            fn borrow(&self) -> &str {
                self.as_str()
            }
        }

        impl ::core::cmp::PartialEq<&str> for $name {
            #[inline]
            fn eq(&self, other: &&str) -> bool {
                self.as_str() == *other
            }
        }
    };
}

/// Conversions between a text type and a wider one: always to the wider, and checked back.
#[doc(hidden)]
#[macro_export]
macro_rules! widening_impls {
    ($narrow:ident, $wide:ident) => {
        impl ::core::convert::From<$narrow> for $wide {
            fn from(value: $narrow) -> Self {
                Self::new_unchecked(value)
            }
        }

        impl ::core::convert::TryFrom<$wide> for $narrow {
            type Error = $crate::Violations;

            fn try_from(value: $wide) -> ::core::result::Result<Self, $crate::Violations> {
                value.as_str().parse()
            }
        }
    };
}
