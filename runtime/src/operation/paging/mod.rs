//! Operations that answer a page at a time.

mod ending;
mod fingerprint;
mod in_body;
mod macros;
mod numbers;
mod reading;
mod seen;

use std::{error, fmt};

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
        if !page.items().is_empty() {
            return false;
        }
        let json = from_json(body).unwrap_or_default();
        match Self::PAGE_MEMBERS {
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
    /// total or, without a total, an empty page. Where an operation offers both, a request that sets
    /// the number pages by number.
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

/// Why a listing cannot be completed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PagingError {
    /// The service answered with a token that was sent before.
    RepeatedToken,
    /// The service says that there is more, and gave no token for it.
    MissingToken,
    /// The service answered with another page than the numbered one, or with one that it gave before.
    WrongPage,
    /// A numbered page was empty before the items reached the total that the service gave.
    ShortOfTotal,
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
    /// The next page must be named inside the request's body, and that cannot be done. The body is
    /// absent and has other required members.
    #[non_exhaustive]
    UnusableBody {
        /// The wire name of the member that names the page.
        field: &'static str,
    },
    /// A page after the first had neither the list nor a member that tells of other pages.
    BlankPage,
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
            Self::WrongPage => f.write_str(
                "the service repeated a page or ignored its number, so the listing may be incomplete",
            ),
            Self::ShortOfTotal => {
                f.write_str("the service gave an empty page before the items reached its total")
            }
            Self::BlankPage => f.write_str(
                "a later page had neither the list nor a paging member, so the listing may be incomplete",
            ),
            Self::Misfit { field } => write!(
                f,
                "`{field}` holds a value that does not fit the described type, so the listing may be incomplete"
            ),
            Self::UnusableBody { field } => write!(
                f,
                "`{field}` cannot be set in this request's body, so the next page cannot be asked for"
            ),
            Self::OtherCase { field } => write!(
                f,
                "`{field}` came in another letter case and was not read, so the listing may be incomplete"
            ),
        }
    }
}

impl error::Error for PagingError {}
