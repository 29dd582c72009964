//! Operations that answer a page at a time.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::{error, fmt};

use crate::Operation;

/// A request whose answer comes in pages.
pub trait Paged: Operation<Response: Page> {
    /// The parameter that sets the page size, and the size that a client asks for.
    #[doc(hidden)]
    const PAGE_SIZE: Option<(&'static str, i64)> = None;

    /// The request for the page after `response`, or `None` after the last page.
    ///
    /// An empty page is not the end. A token that this chain of requests has already sent is an
    /// error, so a loop over pages always stops.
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

    /// The token of the next page, or `None` on the last.
    fn next_page_token(&self) -> Option<&str>;
}

/// Why there is no next request, though the service says there is more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PagingError {
    /// The service answered with a token that was sent before.
    RepeatedToken,
}

impl fmt::Display for PagingError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the service repeated a page token, so paging would never end")
    }
}

impl error::Error for PagingError {}

/// The token to go on with, unless the page is the last.
pub fn continuation(token: Option<&impl AsRef<str>>, is_truncated: Option<bool>) -> Option<&str> {
    token
        .map(AsRef::as_ref)
        .filter(|token| !token.is_empty() && is_truncated != Some(false))
}

/// Hashes of the tokens that led to a request. They are no part of its value.
#[derive(Clone, Default)]
pub struct PagesSeen(Vec<u64>);

impl PagesSeen {
    /// The token after `sent`, and the history for the request that will carry it.
    pub fn advance<'a>(
        &self,
        sent: Option<&impl AsRef<str>>,
        page: &'a impl Page,
    ) -> Result<Option<(&'a str, Self)>, PagingError> {
        let Some(next) = page.next_page_token() else {
            return Ok(None);
        };
        let hash = |token: &str| BuildHasherDefault::<DefaultHasher>::new().hash_one(token);
        let sent = sent.map(|token| hash(token.as_ref()));
        // A token set by hand starts a new chain.
        let continues = self.0.last() == sent.as_ref();
        let mut seen = if continues {
            self.0.clone()
        } else {
            Vec::from_iter(sent)
        };
        if seen.contains(&hash(next)) {
            return Err(PagingError::RepeatedToken);
        }
        seen.push(hash(next));
        Ok(Some((next, Self(seen))))
    }
}

impl PartialEq for PagesSeen {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl fmt::Debug for PagesSeen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.len().fmt(f)
    }
}
