//! What only trees from the first release call. Today's generator writes none of it.
//!
//! Each piece is a thin adapter to the one mechanism in the other modules, so those trees get every
//! correction too.

mod description;
mod fields;
mod paging;
mod reading;

pub use description::{blank_derived, describe_derived, describe_tolerant};
pub use fields::{NoRequest, Record, Role, Visitor, field, list_field, visit_record};
pub use paging::continuation;
pub use reading::{Derived, Reader, Tolerant, unpack};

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
        $crate::record_impls!(@fields $name, {
            #[allow(unused_imports, reason = "a request has its own answer")]
            use $crate::internal::NoRequest as _;
            $crate::internal::Role::<$name>::IS_REQUEST
        });

        impl $crate::internal::Derived for $name {}

        impl $crate::internal::Decode for $name {
            const KIND: $crate::internal::Kind =
                $crate::internal::Kind::Record(|| $crate::record_impls!(@once describe_derived $name));

            #[inline]
            fn blank() -> ::core::option::Option<Self> {
                $crate::internal::blank_derived()
            }

            #[inline]
            fn slot(&mut self) -> $crate::internal::Slot<'_> {
                $crate::internal::Slot::AnyJson(self)
            }
        }
    };
    (@once $describe:ident $name:ident) => {{
        static DESCRIPTION: ::std::sync::OnceLock<$crate::internal::Description> = ::std::sync::OnceLock::new();
        DESCRIPTION.get_or_init(|| $crate::internal::$describe::<$name>(stringify!($name)))
    }};
    (@fields $name:ident, $is_request:expr) => {
        impl $crate::internal::Fields for $name {
            const CHECKS: $crate::internal::Checks = <Self as $crate::internal::Record>::CHECKS;
            const IS_REQUEST: bool = $is_request;

            fn visit_values<'a>(&'a self, visitor: impl $crate::internal::FieldVisitor<'a>) {
                $crate::internal::visit_record(self, visitor);
            }
        }
    };
}

/// The traits of a struct that implements [`Record`] and [`Tolerant`].
#[doc(hidden)]
#[macro_export]
macro_rules! tolerant_impls {
    ($name:ident) => {
        $crate::record_traits!($name, |record| ::core::option::Option::Some(&record.unknown_fields));
        $crate::record_impls!(@fields $name, false);
        $crate::decode_impls!($name, <Self as ::core::default::Default>::default());

        impl $crate::internal::RecordSlot for $name {
            #[inline]
            fn description() -> &'static $crate::internal::Description {
                $crate::record_impls!(@once describe_tolerant $name)
            }

            #[inline]
            fn with_field(&mut self, name: &str, write: &mut dyn ::core::ops::FnMut($crate::internal::Slot<'_>)) {
                $crate::internal::Tolerant::read_field(self, name, write);
            }

            #[inline]
            fn unknown_fields(&mut self) -> ::core::option::Option<&mut $crate::UnknownFields> {
                ::core::option::Option::Some(&mut self.unknown_fields)
            }
        }
    };
}
