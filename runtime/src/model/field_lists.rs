//! The macros that turn a struct's one list of fields into its traits.
//!
//! A row reads `"WireName" => field`, then any calls of [`Field`](crate::rules::Field). The required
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
        $crate::record_traits!($name, tolerant, |record| ::core::option::Option::Some(&record.unknown_fields) $(, $list)?);
        $($crate::list_wrapper_impls!($name, $list, $item);)?

        impl $crate::support::Fields for $name {
            const FIELDS: &[$crate::support::Field] = &[$(
                $crate::support::Field::optional($wire) $(.required() $($required)?)? $(.$option($($argument)?))*
            ),*];
            $(const CHECKS: $crate::support::Checks = $checks;)?
            $crate::visit_values!($($field)*);
        }

        impl $crate::support::Decode for $name {
            #[inline]
            fn decode(source: &mut dyn $crate::support::Source) -> $crate::support::Decoded<Self> {
                let mut record = <Self as ::core::default::Default>::default();
                record.unknown_fields = source.tolerant_record(&mut $crate::support::Slots(
                    <Self as $crate::support::Fields>::FIELDS,
                    &mut [$(&mut record.$field),*],
                ))?;
                ::core::result::Result::Ok(record)
            }
        }

        impl $name {$($(
            #[doc = concat!("The field `", $wire, "`, which a successful reply always has.")]
            #[inline]
            pub fn $method(&self) -> ::core::result::Result<&$type, $crate::MissingField> {
                match &self.$field {
                    ::core::option::Option::Some(value) => ::core::result::Result::Ok(value),
                    _ => ::core::result::Result::Err($crate::support::missing(concat!(stringify!($name), ".", $wire))),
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
        $crate::record_traits!($name, strict, |_record| ::core::option::Option::None);

        impl $crate::support::Fields for $name {
            const FIELDS: &[$crate::support::Field] = &[
                $($crate::support::Field::optional($required_wire).required() $(.$required_option($($required_argument)?))*,)*
                $($crate::support::Field::optional($wire) $(.$option($($argument)?))*,)*
            ];
            $(const CHECKS: $crate::support::Checks = $checks;)?
            $(const IS_REQUEST: bool = $is_request;)?
            $crate::visit_values!($($required)* $($field)*);
        }

        impl $crate::support::Decode for $name {
            #[inline]
            #[allow(clippy::disallowed_names, reason = "the service names them")]
            fn decode(source: &mut dyn $crate::support::Source) -> $crate::support::Decoded<Self> {
                $(let mut $required = ::core::option::Option::None;)*
                $(let mut $field = ::core::default::Default::default();)*
                source.strict_record($crate::support::StrictRecord {
                    name: stringify!($name),
                    wire_names: &[$($required_wire,)* $($wire,)*],
                    slots: $crate::support::Slots(
                        <Self as $crate::support::Fields>::FIELDS,
                        &mut [$(&mut $required,)* $(&mut $field,)*],
                    ),
                })?;
                $(let ::core::option::Option::Some($required) = $required else {
                    return ::core::result::Result::Err($crate::support::Stop::Failed);
                };)*
                ::core::result::Result::Ok(Self {
                    $($required,)*
                    $($field,)*
                    $($($hidden: ::core::default::Default::default(),)?)?
                })
            }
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
        fn visit_values<'a>(&'a self, _: impl $crate::support::FieldVisitor<'a>) {}
    };
    ($($field:ident)+) => {
        fn visit_values<'a>(&'a self, visitor: impl $crate::support::FieldVisitor<'a>) {
            let mut each = $crate::support::InOrder(<Self as $crate::support::Fields>::FIELDS, visitor);
            $(each.value(&self.$field);)+
        }
    };
}

/// The traits that follow from `Fields` and `Decode`, given the way to the struct's unknown fields.
#[doc(hidden)]
#[macro_export]
macro_rules! record_traits {
    ($name:ident, tolerant, |$record:ident| $unknown:expr $(, $list:ident)?) => {
        $crate::record_traits!($name, |$record| $unknown $(, $list)?;
            #[inline]
            fn reply_type() -> ::core::option::Option<$crate::support::ReplyType<Self>> {
                $crate::support::ReplyType::of_record()
            }
        );
        $crate::deserialize_impl!($name, deserialize_tolerant);
    };
    ($name:ident, strict, |$record:ident| $unknown:expr) => {
        $crate::record_traits!($name, |$record| $unknown);
        $crate::deserialize_impl!($name, deserialize);
    };
    ($name:ident, |$record:ident| $unknown:expr $(, $list:ident)? $(; $method:item)?) => {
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
                $crate::support::inspect_record(self, $unknown, at, inspector);
            }

            $($method)?

            $(
                #[inline]
                fn absence(&self) -> $crate::support::Absence {
                    if self.$list.is_empty() && self.unknown_fields.is_empty() {
                        $crate::support::Absence::EmptyList
                    } else {
                        $crate::support::Absence::Never
                    }
                }
            )?
        }
    };
}
