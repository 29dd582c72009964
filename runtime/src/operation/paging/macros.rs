//! The tables that generated code fills in.

/// `Paged` for a request and `Page` for its response.
///
/// `sent_token` is a field of the request, or the wire name of a member of its body.
#[doc(hidden)]
#[macro_export]
macro_rules! token_paging {
    (
        $request:ident -> $response:ident,
        sent_token: $sent:tt,
        $(page_size: $page_size:expr,)?
        token: $token:expr,
        $(is_truncated: $is_truncated:expr,)?
        $(items: $items:expr => $first:ident $(?.$inner:ident)* as $item:ty,)?
    ) => {
        const _: () = {
            const PATHS: $crate::internal::PagePaths =
                $crate::internal::PagePaths::new(&$token) $(.listing(&$items))? $(.truncated_by(&$is_truncated))?;

            impl $crate::Paged for $request {
                $crate::token_paging!(@names_items $($items)?);
                $(const PAGE_SIZE: ::core::option::Option<(&str, i64)> = ::core::option::Option::Some($page_size);)?
                const PAGE_MEMBERS: &[&[&str]] = &[$(&$items,)? &$token $(, &$is_truncated)?];

                #[inline]
                fn starts_listing(request: &Self) -> bool {
                    $crate::token_paging!(@has_no_token request.$sent)
                }

                #[inline]
                fn next_page(
                    &self,
                    response: &$response,
                ) -> ::core::result::Result<::core::option::Option<Self>, $crate::PagingError> {
                    $crate::token_paging!(@next self.$sent, response, PATHS)
                }
            }

            $crate::token_paging!(@page $response, [$($first $(?.$inner)* as $item)?], PATHS);
        };
    };
    (@has_no_token $request:ident.$sent:ident) => {
        $crate::internal::PagePaths::is_no_token(&$request.$sent)
    };
    (@has_no_token $request:ident.$member:literal) => {
        $crate::internal::PagePaths::has_no_token_in($request, $member)
    };
    (@next $request:ident.$sent:ident, $response:ident, $paths:ident) => {{
        let ::core::option::Option::Some(token) = $paths.next_token($response)? else {
            return ::core::result::Result::Ok(::core::option::Option::None);
        };
        let mut next = ::core::clone::Clone::clone($request);
        next.pages_seen.record(&$request.$sent, token)?;
        next.$sent = $crate::internal::PagePaths::typed(token);
        ::core::result::Result::Ok(::core::option::Option::Some(next))
    }};
    (@next $request:ident.$member:literal, $response:ident, $paths:ident) => {{
        let ::core::option::Option::Some(token) = $paths.next_token($response)? else {
            return ::core::result::Result::Ok(::core::option::Option::None);
        };
        let mut next = $crate::internal::with_page_in_body($request, $member, token)?;
        next.pages_seen = ::core::clone::Clone::clone(&$request.pages_seen);
        next.pages_seen.record_in_body($request, $member, token)?;
        ::core::result::Result::Ok(::core::option::Option::Some(next))
    }};
    (@names_items) => {
        const NAMES_ITEMS: bool = false;
    };
    (@names_items $items:expr) => {};
    (@page $response:ident, [$($items:tt)*] $(, $paths:ident)?) => {
        impl $crate::Page for $response {
            $crate::token_paging!(@items $($items)*);

            #[inline]
            fn next_page_token(&self) -> ::core::option::Option<&str> {
                ::core::option::Option::None $(.or($paths.token(self)))?
            }
        }
    };
    (@items) => {
        type Item = Self;

        #[inline]
        fn items(&self) -> &[Self] {
            ::core::slice::from_ref(self)
        }

        #[inline]
        fn into_items(self) -> ::std::vec::Vec<Self> {
            ::std::vec![self]
        }
    };
    (@items $first:ident $(?.$inner:ident)* as $item:ty) => {
        type Item = $item;

        #[inline]
        fn items(&self) -> &[Self::Item] {
            let field = &self.$first;
            $(
                let ::core::option::Option::Some(object) = field else { return &[] };
                let field = &object.$inner;
            )*
            field
        }

        #[inline]
        fn into_items(self) -> ::std::vec::Vec<Self::Item> {
            let field = self.$first;
            $(
                let ::core::option::Option::Some(object) = field else { return ::std::vec::Vec::new() };
                let field = object.$inner;
            )*
            field.into()
        }
    };
}

/// The same for an operation that numbers its pages. With the rows of a token, a request that sets
/// no number pages by that, and the page size is for such requests alone.
///
/// `sent_number` without a field names a member of the request's body.
#[doc(hidden)]
#[macro_export]
macro_rules! number_paging {
    (
        $request:ident -> $response:ident,
        sent_number: $parameter:literal $(=> $number:ident as $number_type:ty)?,
        first_number: $first_number:literal,
        $(number: $echo:expr,)?
        $(size: $size:expr,)?
        $(total: $total:expr,)?
        $(page_size: $page_size:expr,)?
        $(items: $items:expr => $first:ident $(?.$inner:ident)* as $item:ty,)?
    ) => {
        const _: () = {
            const NUMBERS: $crate::internal::PageNumbers =
                $crate::internal::PageNumbers::new($parameter, $first_number)
                    $(.listing(&$items))? $(.sized_by(&$size))? $(.echoed_by(&$echo))? $(.counted_by(&$total))?;

            impl $crate::Paged for $request {
                $crate::token_paging!(@names_items $($items)?);
                $(const PAGE_SIZE: ::core::option::Option<(&str, i64)> = ::core::option::Option::Some($page_size);)?
                const PAGE_MEMBERS: &[&[&str]] = &[$(&$items,)? $(&$echo,)? $(&$total,)?];
                $(const PAGE_TOTAL: ::core::option::Option<&[&str]> = ::core::option::Option::Some(&$total);)?

                #[inline]
                fn starts_listing(request: &Self) -> bool {
                    NUMBERS.is_first(request)
                }

                #[inline]
                fn takes_page_size(first: &Self) -> bool {
                    NUMBERS.is_first(first)
                }

                #[inline]
                fn next_page(
                    &self,
                    response: &$response,
                ) -> ::core::result::Result<::core::option::Option<Self>, $crate::PagingError> {
                    $crate::number_paging!(@next self, $parameter $(=> $number as $number_type)?, response, NUMBERS)
                }
            }

            $crate::token_paging!(@page $response, [$($first $(?.$inner)* as $item)?]);
        };
    };
    (
        $request:ident -> $response:ident,
        sent_number: $parameter:literal $(=> $number:ident as $number_type:ty)?,
        first_number: $first_number:literal,
        $(number: $echo:expr,)?
        $(size: $size:expr,)?
        $(total: $total:expr,)?
        sent_token: $sent:tt,
        $(page_size: $page_size:expr,)?
        token: $token:expr,
        $(is_truncated: $is_truncated:expr,)?
        $(items: $items:expr => $first:ident $(?.$inner:ident)* as $item:ty,)?
    ) => {
        const _: () = {
            const NUMBERS: $crate::internal::PageNumbers =
                $crate::internal::PageNumbers::new($parameter, $first_number)
                    $(.listing(&$items))? $(.sized_by(&$size))? $(.echoed_by(&$echo))? $(.counted_by(&$total))?;
            const PATHS: $crate::internal::PagePaths =
                $crate::internal::PagePaths::new(&$token) $(.listing(&$items))? $(.truncated_by(&$is_truncated))?;

            impl $crate::Paged for $request {
                $crate::token_paging!(@names_items $($items)?);
                $(const PAGE_SIZE: ::core::option::Option<(&str, i64)> = ::core::option::Option::Some($page_size);)?
                const PAGE_MEMBERS: &[&[&str]] = &[$(&$items,)? &$token $(, &$is_truncated)? $(, &$echo)? $(, &$total)?];
                $(const PAGE_TOTAL: ::core::option::Option<&[&str]> = ::core::option::Option::Some(&$total);)?

                #[inline]
                fn starts_listing(request: &Self) -> bool {
                    NUMBERS.is_first(request) && $crate::token_paging!(@has_no_token request.$sent)
                }

                #[inline]
                fn takes_page_size(first: &Self) -> bool {
                    !NUMBERS.is_set(first)
                }

                #[inline]
                fn next_page(
                    &self,
                    response: &$response,
                ) -> ::core::result::Result<::core::option::Option<Self>, $crate::PagingError> {
                    if NUMBERS.is_set(self) {
                        $crate::number_paging!(@next self, $parameter $(=> $number as $number_type)?, response, NUMBERS)
                    } else {
                        $crate::token_paging!(@next self.$sent, response, PATHS)
                    }
                }
            }

            $crate::token_paging!(@page $response, [$($first $(?.$inner)* as $item)?], PATHS);
        };
    };
    (@next $request:ident, $member:literal, $response:ident, $numbers:ident) => {{
        let mut pages_seen = ::core::clone::Clone::clone(&$request.pages_seen);
        let number = $numbers.advance::<::std::string::String>($request, $response, &mut pages_seen)?;
        let ::core::option::Option::Some(number) = number else {
            return ::core::result::Result::Ok(::core::option::Option::None);
        };
        let mut next = $crate::internal::with_page_in_body($request, $member, &number)?;
        next.pages_seen = pages_seen;
        ::core::result::Result::Ok(::core::option::Option::Some(next))
    }};
    (@next $request:ident, $parameter:literal => $number:ident as $number_type:ty, $response:ident, $numbers:ident) => {{
        let mut next = ::core::clone::Clone::clone($request);
        let number = $numbers.advance::<$number_type>($request, $response, &mut next.pages_seen)?;
        ::core::result::Result::Ok(number.map(|number| {
            // The field is an `Option` unless the number is required.
            next.$number = ::core::convert::From::from(number);
            next
        }))
    }};
}
