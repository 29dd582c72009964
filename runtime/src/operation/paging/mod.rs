//! Operations that answer a page at a time.

mod reading;
mod seen;

use std::{error, fmt};

pub use reading::PagePaths;
pub(crate) use reading::{check_field, is_true};
pub use seen::PagesSeen;

use super::Operation;

/// A request whose answer comes in pages.
///
/// ```
/// use acs_runtime::{Page, Paged, PagingError};
///
/// fn count<R: Paged>(first: R, send: impl Fn(&R) -> R::Response) -> Result<usize, PagingError> {
///     let mut count = 0;
///     let mut next = Some(first);
///     while let Some(request) = next {
///         let page = send(&request);
///         next = request.next_page(&page)?;
///         count += page.items().len();
///     }
///     Ok(count)
/// }
/// ```
pub trait Paged: Operation<Response: Page> {
    /// The parameter that sets the page size, and the size that a client asks for.
    #[doc(hidden)]
    const PAGE_SIZE: Option<(&'static str, i64)> = None;

    /// The request for the page after `response`, or `None` after the last page.
    ///
    /// An empty page is not the end. It is an error if items of this page or of later ones would be
    /// lost, and if this chain of requests has already sent the token. So a loop over pages always
    /// stops, and has seen every item if it stops without an error.
    fn next_page(&self, response: &Self::Response) -> Result<Option<Self>, PagingError>;
}

/// One page of an answer.
pub trait Page {
    /// What the operation lists.
    type Item;

    /// The items on this page.
    fn items(&self) -> &[Self::Item];

    /// Takes the items on this page.
    fn into_items(self) -> Vec<Self::Item>;

    /// The token of the next page, if there is one. Only [`Paged::next_page`] tells the last page
    /// from a broken one.
    fn next_page_token(&self) -> Option<&str>;
}

/// Why a listing cannot be completed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PagingError {
    /// The service answered with a token that was sent before.
    RepeatedToken,
    /// The service says that there is more, and gave no token for it.
    MissingToken,
    /// A field that paging needs, or one of its items, is not of the described type.
    #[non_exhaustive]
    Misfit {
        /// The field's wire name.
        field: &'static str,
    },
    /// A field that paging needs came under a key in another letter case, and was not read.
    #[non_exhaustive]
    OtherCase {
        /// The field's wire name in the spec.
        field: &'static str,
    },
}

impl fmt::Display for PagingError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::RepeatedToken => {
                f.write_str("the service repeated a page token, so paging would never end")
            }
            Self::MissingToken => {
                f.write_str("the service says that there is more, and gave no page token")
            }
            Self::Misfit { field } => write!(
                f,
                "`{field}` holds a value that does not fit the described type, so the listing may be incomplete"
            ),
            Self::OtherCase { field } => write!(
                f,
                "`{field}` came in another letter case and was not read, so the listing may be incomplete"
            ),
        }
    }
}

impl error::Error for PagingError {}

/// `Paged` for a request and `Page` for its response.
#[doc(hidden)]
#[macro_export]
macro_rules! token_paging {
    (
        $request:ident -> $response:ident,
        sent_token: $sent:ident,
        $(page_size: $page_size:expr,)?
        token: $token:expr,
        $(is_truncated: $is_truncated:expr,)?
        items: $items:expr => $first:ident $(?.$inner:ident)* as $item:ty,
    ) => {
        const _: () = {
            const PATHS: $crate::support::PagePaths =
                $crate::support::PagePaths::new(&$items, &$token) $(.truncated_by(&$is_truncated))?;

            impl $crate::Paged for $request {
                $(const PAGE_SIZE: ::core::option::Option<(&str, i64)> = ::core::option::Option::Some($page_size);)?

                #[inline]
                fn next_page(
                    &self,
                    response: &$response,
                ) -> ::core::result::Result<::core::option::Option<Self>, $crate::PagingError> {
                    let ::core::option::Option::Some(token) = PATHS.next_token(response)? else {
                        return ::core::result::Result::Ok(::core::option::Option::None);
                    };
                    let mut next = ::core::clone::Clone::clone(self);
                    next.pages_seen.record(&self.$sent, token)?;
                    next.$sent = $crate::support::PagePaths::typed(token);
                    ::core::result::Result::Ok(::core::option::Option::Some(next))
                }
            }

            impl $crate::Page for $response {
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
                    field
                }

                #[inline]
                fn next_page_token(&self) -> ::core::option::Option<&str> {
                    PATHS.token(self)
                }
            }
        };
    };
}
