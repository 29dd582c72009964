//! The macros that turn a struct's one list of fields into its traits.
//!
//! A row reads `"WireName" => field`, then any calls of [`Field`](crate::description::Field). The required
//! fields come first, each after the word `required`.

/// The traits of a struct that replies hold.
///
/// A row may end in `always method -> Type`, which adds that method.
#[doc(hidden)]
#[macro_export]
macro_rules! tolerant_fields {
    (
        $name:ident,
        $(reads_as: $list:ident as [$item:ty],)?
        $(checks: $checks:expr,)?
        $(
            $(required $(@$required:tt)?)? $wire:literal => $field:ident
            $(.$option:ident($($argument:expr)?))*
            $(always $method:ident -> $type:ty)?,
        )*
    ) => {
        $crate::record_traits!($name, |record| ::core::option::Option::Some(&record.unknown_fields) $(, $list)?);
        $crate::decode_impls!($name, <Self as ::core::default::Default>::default());
        $($crate::list_wrapper_impls!($name, $list, $item);)?

        impl $crate::internal::Fields for $name {
            const FIELDS: &[$crate::internal::Field] = &[$(
                $crate::internal::field_of($wire, |record: &Self| &record.$field) $(.required() $($required)?)? $(.$option($($argument)?))*
            ),*];
            $(const CHECKS: $crate::internal::Checks = $checks;)?
            $crate::visit_values!($($field)*);
        }

        impl $crate::internal::RecordSlot for $name {
            $crate::describe_fields!($name, is_strict: false, $($wire => $field)*);

            #[inline]
            fn unknown_fields(&mut self) -> ::core::option::Option<&mut $crate::UnknownFields> {
                ::core::option::Option::Some(&mut self.unknown_fields)
            }
        }

        impl $name {$($(
            #[doc = concat!("The field `", $wire, "`, which a successful reply always has.")]
            #[inline]
            pub fn $method(&self) -> ::core::result::Result<&$type, $crate::MissingField> {
                match &self.$field {
                    ::core::option::Option::Some(value) => ::core::result::Result::Ok(value),
                    _ => ::core::result::Result::Err($crate::internal::missing(concat!(stringify!($name), ".", $wire))),
                }
            }
        )?)*}
    };
}

/// The traits of a struct that only requests hold.
#[doc(hidden)]
#[macro_export]
macro_rules! strict_fields {
    (
        $name:ident,
        $(is_request: $is_request:literal, $(hidden: $hidden:ident,)?)?
        $(checks: $checks:expr,)?
        $(
            required $required_wire:literal => $required:ident
            $(.$required_option:ident($($required_argument:expr)?))*,
        )*
        $($wire:literal => $field:ident $(.$option:ident($($argument:expr)?))*,)*
    ) => {
        $crate::record_traits!($name, |_record| ::core::option::Option::None);
        $crate::decode_impls!($name, Self {
            $($required: $crate::internal::Decode::blank()?,)*
            $($field: ::core::default::Default::default(),)*
            $($($hidden: ::core::default::Default::default(),)?)?
        });

        impl $crate::internal::Fields for $name {
            const FIELDS: &[$crate::internal::Field] = &[
                $($crate::internal::field_of($required_wire, |record: &Self| &record.$required).required() $(.$required_option($($required_argument)?))*,)*
                $($crate::internal::field_of($wire, |record: &Self| &record.$field) $(.$option($($argument)?))*,)*
            ];
            $(const CHECKS: $crate::internal::Checks = $checks;)?
            $(const IS_REQUEST: bool = $is_request;)?
            $crate::visit_values!($($required)* $($field)*);
        }

        impl $crate::internal::RecordSlot for $name {
            $crate::describe_fields!($name, is_strict: true, $($required_wire => $required)* $($wire => $field)*);
        }
    };
}

/// Those of a whole request.
#[doc(hidden)]
#[macro_export]
macro_rules! request_fields {
    ($name:ident, $($rows:tt)*) => {
        $crate::strict_fields!($name, is_request: true, $($rows)*);
    };
}

/// Those of a request that has `pages_seen`, and a `Debug` that leaves it out.
#[doc(hidden)]
#[macro_export]
macro_rules! paged_request_fields {
    ($name:ident, $($rows:tt)*) => {
        $crate::strict_fields!($name, is_request: true, hidden: pages_seen, $($rows)*);
        $crate::paged_request_fields!(@debug $name, $($rows)*);
    };
    (
        @debug $name:ident,
        $(checks: $checks:expr,)?
        $($(required)? $wire:literal => $field:ident $(.$option:ident($($argument:expr)?))*,)*
    ) => {
        impl ::core::fmt::Debug for $name {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.debug_struct(stringify!($name))
                    $(.field(stringify!($field).trim_start_matches("r#"), &self.$field))*
                    .finish()
            }
        }
    };
}

/// The method of `Fields`.
#[doc(hidden)]
#[macro_export]
macro_rules! visit_values {
    () => {
        fn visit_values<'a>(&'a self, _: impl $crate::internal::FieldVisitor<'a>) {}
    };
    ($($field:ident)+) => {
        fn visit_values<'a>(&'a self, visitor: impl $crate::internal::FieldVisitor<'a>) {
            let mut each = $crate::internal::InOrder(<Self as $crate::internal::Fields>::FIELDS, visitor);
            $(each.value(&self.$field);)+
        }
    };
}

/// The methods of `RecordSlot` that tell of the fields, and reach one by its wire name.
#[doc(hidden)]
#[macro_export]
macro_rules! describe_fields {
    ($name:ident, is_strict: $is_strict:literal, $($wire:literal => $field:ident)*) => {
        #[inline]
        fn description() -> &'static $crate::internal::Description {
            &$crate::internal::Description {
                name: stringify!($name),
                is_strict: $is_strict,
                fields: <Self as $crate::internal::Fields>::FIELDS,
                wire_names: &[$($wire),*],
            }
        }

        #[inline]
        #[allow(unreachable_code, unused_variables, reason = "a struct may have no fields")]
        fn with_field(&mut self, name: &str, write: &mut dyn ::core::ops::FnMut($crate::internal::Slot<'_>)) {
            write(match name {
                $($wire => $crate::internal::Decode::slot(&mut self.$field),)*
                _ => return,
            });
        }
    };
}

/// The traits that follow from `RecordSlot`, given a blank of the struct.
#[doc(hidden)]
#[macro_export]
macro_rules! decode_impls {
    ($name:ident, $blank:expr) => {
        $crate::deserialize_impl!($name);

        impl $crate::internal::Decode for $name {
            const KIND: $crate::internal::Kind =
                $crate::internal::Kind::Record(<Self as $crate::internal::RecordSlot>::description);

            #[inline]
            fn blank() -> ::core::option::Option<Self> {
                ::core::option::Option::Some($blank)
            }

            #[inline]
            fn slot(&mut self) -> $crate::internal::Slot<'_> {
                $crate::internal::Slot::Record(
                    <Self as $crate::internal::RecordSlot>::description(),
                    self,
                )
            }
        }
    };
}

/// The traits that follow from `Fields`, given the way to the struct's unknown fields.
#[doc(hidden)]
#[macro_export]
macro_rules! record_traits {
    ($name:ident, |$record:ident| $unknown:expr $(, $list:ident)?) => {
        $crate::model_impls!($name, $crate::internal::Path::Root);

        impl $crate::internal::Data for $name {
            #[inline]
            fn view(&self) -> $crate::internal::View<'_> {
                let $record = self;
                $crate::internal::View::Record(self, $unknown)
            }

            #[inline]
            fn inspect(
                &self,
                at: &$crate::internal::Path<'_>,
                inspector: &mut $crate::internal::Inspector,
            ) {
                let $record = self;
                $crate::internal::inspect_record(self, $unknown, at, inspector);
            }

            $(
                #[inline]
                fn absence(&self) -> $crate::internal::Absence {
                    if self.$list.is_empty() && self.unknown_fields.is_empty() {
                        $crate::internal::Absence::EmptyList
                    } else {
                        $crate::internal::Absence::Never
                    }
                }
            )?
        }
    };
}
