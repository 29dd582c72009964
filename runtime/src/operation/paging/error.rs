//! Why a listing stopped before its end.

use std::{error, fmt};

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
    /// The spec names no items to count, and a numbered page did not state its size or the total.
    UnknownEnd,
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
            Self::UnknownEnd => f.write_str(
                "a page did not state its size or the total, so the listing may be incomplete",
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
