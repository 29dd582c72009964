//! An operation's RAM row as generated code writes it.

/// The constant `AUTHORIZATION`, one fact a line.
#[doc(hidden)]
#[macro_export]
macro_rules! authorization {
    (
        action: $action:literal,
        $(access_level: $level:ident,)?
        $(
            resource: $type:literal => $arn:literal,
            $(required: $required:literal,)?
            $(from: $placeholder:literal => $parameter:expr,)*
            $(when: $condition:ident($($operand:literal),*),)*
        )*
        $(condition_key: $key:literal,)*
        $(associated_operation: $associated:literal,)*
    ) => {
        const AUTHORIZATION: ::core::option::Option<$crate::Authorization> = ::core::option::Option::Some(
            $crate::Authorization::new(
                $action,
                [$($crate::AccessLevel::$level)?].first().copied(),
                &[$($crate::Resource::new(
                    $type,
                    true $(& $required)?,
                    $arn,
                    &[$(($placeholder, $parameter)),*],
                    &[$($crate::Condition::$condition($($operand),*)),*],
                )),*],
            )
            .keyed_by(&[$($key),*])
            .along_with(&[$($associated),*]),
        );
    };
}
