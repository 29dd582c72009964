//! Which page of a listing comes next.

use acs_runtime::http::Call;
use acs_runtime::{Operation, Page, Paged};

use crate::{Error, ErrorKind};

/// What the operation `O` lists.
pub(crate) type Item<O> = <<O as Operation>::Response as Page>::Item;

/// Where a listing stands.
pub(crate) enum Pager<O> {
    At(O),
    /// The last page was whole, but does not lead on.
    Stuck(Error),
    Ended,
}

impl<O: Paged> Pager<O> {
    /// The call for the next page, or the error that ends the listing.
    pub(crate) fn next_call(&mut self) -> Option<Result<Call, Error>> {
        let call = match self {
            Self::At(request) => Call::of_page(request).map_err(Error::of_request::<O>),
            Self::Stuck(error) => Err(error.clone()),
            Self::Ended => return None,
        };
        if call.is_err() {
            *self = Self::Ended;
        }
        Some(call)
    }

    /// Moves past the page that the call brought.
    pub(crate) fn advance(&mut self, page: &Result<O::Response, Error>) {
        *self = match (&*self, page) {
            (Self::At(request), Ok(page)) => match request.next_page(page) {
                Ok(Some(next)) => Self::At(next),
                Ok(None) => Self::Ended,
                Err(error) => Self::Stuck(Error::new(O::ACTION, ErrorKind::Paging(error))),
            },
            _ => Self::Ended,
        };
    }
}

/// A page's items, or its error.
pub(crate) fn into_items<P: Page>(
    page: Result<P, Error>,
) -> impl Iterator<Item = Result<P::Item, Error>> {
    let (items, error) = match page {
        Ok(page) => (page.into_items(), None),
        Err(error) => (Vec::new(), Some(error)),
    };
    items.into_iter().map(Ok).chain(error.map(Err))
}
