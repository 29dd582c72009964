//! Operations that answer a page at a time.

mod content;
mod ending;
mod error;
mod fingerprint;
mod in_body;
mod macros;
mod numbers;
mod progress;
mod reading;
mod seen;

pub use error::PagingError;
pub use in_body::with_page_in_body;
pub use numbers::PageNumbers;
pub use reading::PagePaths;
pub(crate) use reading::{check_field, is_true};
pub use seen::PagesSeen;

use super::Operation;
use crate::from_json;
use crate::model::Data;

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
    /// Whether the spec says where a page has its items.
    #[doc(hidden)]
    const NAMES_ITEMS: bool = true;

    /// The parameter that sets the page size, and the size that a client asks for.
    #[doc(hidden)]
    const PAGE_SIZE: Option<(&'static str, i64)> = None;

    /// Whether a listing that starts with `first` may be given that size. A page number means other
    /// items at another size.
    #[doc(hidden)]
    fn takes_page_size(_first: &Self) -> bool {
        true
    }

    /// The wire paths of a page's list and of its paging members. The first release gave none.
    #[doc(hidden)]
    const PAGE_MEMBERS: &'static [&'static [&'static str]] = &[];

    /// The wire path of the count of all items, if the spec has one.
    #[doc(hidden)]
    const PAGE_TOTAL: Option<&'static [&'static str]> = None;

    /// Whether `request` asks for the first page, and does not resume a listing.
    #[doc(hidden)]
    fn starts_listing(request: &Self) -> bool {
        PagePaths::has_no_token_in(request, "NextToken")
    }

    /// Whether `page`, which was read from `body`, has neither its list nor a paging member.
    #[doc(hidden)]
    fn is_blank_page(page: &Self::Response, body: &[u8]) -> bool {
        if Self::NAMES_ITEMS && !page.items().is_empty() {
            return false;
        }
        let json = from_json(body).unwrap_or_default();
        match Self::PAGE_MEMBERS {
            _ if !Self::NAMES_ITEMS => !ending::has_content(page.view(), &json),
            [] => !ending::has_likely_member(page.view(), &json),
            paths => !(paths.iter()).any(|path| ending::has_member(page.view(), &json, path)),
        }
    }

    /// How many items the whole listing has, if `page` says.
    #[doc(hidden)]
    fn stated_total(page: &Self::Response) -> Option<i64> {
        // A service that does not count may still fill the field, with 0 or -1.
        ending::total(page.view(), Self::PAGE_TOTAL).filter(|&total| total > 0)
    }

    /// The request for the page after `response`, or `None` after the last page.
    ///
    /// By token, an empty page is not the end. By number, the end is where the items seen reach the
    /// total or, without a total, an empty page. If the spec names no items, each page counts for the
    /// size that it states. Where an operation offers both ways, a request that sets the number pages
    /// by number.
    ///
    /// It is an error if items of this page or of later ones would be lost, and if this chain of
    /// requests has already had the token or the numbered page. So a loop over pages does not go
    /// round in circles.
    ///
    /// A response cannot tell an empty list from an absent one, so `{}` ends a listing here.
    /// `acs-client` sees the reply itself, and gives [`PagingError::BlankPage`].
    fn next_page(&self, response: &Self::Response) -> Result<Option<Self>, PagingError>;
}

/// One page of an answer.
///
/// If the spec names no items, as when they are JSON inside a string, the page is its own only item.
pub trait Page {
    /// What the operation lists.
    type Item;

    /// The items on this page.
    fn items(&self) -> &[Self::Item];

    /// Takes the items on this page.
    fn into_items(self) -> Vec<Self::Item>;

    /// The token of the next page, if there is one. Only [`Paged::next_page`] tells the last page
    /// from a broken one, and numbered pages need no token.
    fn next_page_token(&self) -> Option<&str>;
}
