//! What only trees from the first release call. Today's generator writes none of it.
//!
//! Each piece is a thin adapter to the one mechanism in the other modules, so those trees get every
//! correction too.

mod fields;
mod paging;
mod reading;

pub use crate::decode::deserialize_tolerant as read_tolerant;
pub use fields::{Record, Visitor, field, is_named_like_a_request, list_field, visit_record};
pub use paging::continuation;
pub use reading::{Reader, Tolerant, decode_derived, decode_tolerant, unpack};

#[doc(hidden)]
impl crate::Resource {
    pub const fn always(resource_type: &'static str, arn: &'static str) -> Self {
        Self::new(resource_type, true, arn, &[], &[])
    }
}

/// The traits of a struct that implements [`Record`] and derives `Deserialize`.
#[doc(hidden)]
#[macro_export]
macro_rules! record_impls {
    ($name:ident) => {
        $crate::record_traits!($name, |_record| ::core::option::Option::None);
        $crate::record_impls!(@fields $name, $crate::support::is_named_like_a_request(stringify!($name)));

        impl $crate::support::Decode for $name {
            #[inline]
            fn decode(source: &mut dyn $crate::support::Source) -> $crate::support::Decoded<Self> {
                $crate::support::decode_derived(source)
            }
        }
    };
    (@fields $name:ident, $is_request:expr) => {
        impl $crate::support::Fields for $name {
            const CHECKS: $crate::support::Checks = <Self as $crate::support::Record>::CHECKS;
            const IS_REQUEST: bool = $is_request;

            fn visit_values<'a>(&'a self, visitor: impl $crate::support::FieldVisitor<'a>) {
                $crate::support::visit_record(self, visitor);
            }
        }
    };
}

/// The traits of a struct that implements [`Record`] and [`Tolerant`].
#[doc(hidden)]
#[macro_export]
macro_rules! tolerant_impls {
    ($name:ident) => {
        $crate::record_traits!($name, tolerant, |record| ::core::option::Option::Some(&record.unknown_fields));
        $crate::record_impls!(@fields $name, false);

        impl $crate::support::Decode for $name {
            #[inline]
            fn decode(source: &mut dyn $crate::support::Source) -> $crate::support::Decoded<Self> {
                $crate::support::decode_tolerant(source, |record: &mut Self| &mut record.unknown_fields)
            }
        }
    };
}
