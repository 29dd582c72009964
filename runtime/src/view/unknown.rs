//! Structs, and the fields that a newer service adds to them.

use std::fmt;
use std::ops::{Deref, DerefMut};
use std::sync::LazyLock;

use serde_json::{Map, Value};

/// The fields of a response that the spec does not know, by wire name. They are written back.
///
/// `Debug` shows only the names, since nothing says which values are secret.
#[derive(Clone, Default)]
pub struct UnknownFields(
    // Nearly always empty, and then this is quick to make, move and drop.
    Option<Box<Map<String, Value>>>,
);

impl Deref for UnknownFields {
    type Target = Map<String, Value>;

    fn deref(&self) -> &Self::Target {
        static EMPTY: LazyLock<Map<String, Value>> = LazyLock::new(Map::new);
        self.0.as_deref().unwrap_or_else(|| &EMPTY)
    }
}

impl DerefMut for UnknownFields {
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.0.get_or_insert_default()
    }
}

impl PartialEq for UnknownFields {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl Eq for UnknownFields {}

impl fmt::Debug for UnknownFields {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.keys()).finish()
    }
}

/// `Serialize` and `Validate` for a struct that only requests use.
#[doc(hidden)]
#[macro_export]
macro_rules! record_impls {
    ($name:ident) => {
        $crate::record_impls!($name, |_record| ::core::option::Option::None);
    };
    ($name:ident, |$record:ident| $unknown:expr) => {
        $crate::model_impls!($name, $crate::support::Path::Root);

        impl $crate::support::Data for $name {
            #[inline]
            fn view(&self) -> $crate::support::View<'_> {
                let $record = self;
                $crate::support::View::Record(self, $unknown)
            }

            #[inline]
            fn inspect(
                &self,
                at: &$crate::support::Path<'_>,
                inspector: &mut $crate::support::Inspector,
            ) {
                let $record = self;
                inspector.record(self, $unknown, at);
            }
        }
    };
}

/// Those and `Deserialize`, for a struct that has `unknown_fields`.
#[doc(hidden)]
#[macro_export]
macro_rules! tolerant_impls {
    ($name:ident) => {
        $crate::record_impls!($name, |record| ::core::option::Option::Some(
            &record.unknown_fields
        ));

        impl<'de> $crate::support::serde::Deserialize<'de> for $name {
            fn deserialize<D>(deserializer: D) -> ::core::result::Result<Self, D::Error>
            where
                D: $crate::support::serde::Deserializer<'de>,
            {
                $crate::support::read_tolerant(deserializer)
            }
        }
    };
}
