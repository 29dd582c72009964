//! Which page of a listing comes next.

use std::mem;

use acs_runtime::http::Call;
use acs_runtime::{Operation, Page, Paged, PagingError};

use crate::{Error, ErrorKind};

/// What the operation `O` lists.
pub(crate) type Item<O> = <<O as Operation>::Response as Page>::Item;

/// Where a listing stands.
pub(crate) enum Pager<O> {
    At {
        request: O,
        first: O,
    },
    /// The last page was whole, but does not lead on.
    Stuck(Error),
    Ended,
}

impl<O: Paged> Pager<O> {
    pub(crate) fn new(first: O) -> Self {
        let request = first.clone();
        Self::At { request, first }
    }

    /// The call for the next page, or the error that ends the listing.
    pub(crate) fn next_call(&mut self) -> Option<Result<Call, Error>> {
        let call = match self {
            Self::At { request, first } => {
                Call::of_page(request, first).map_err(Error::of_request::<O>)
            }
            Self::Stuck(error) => Err(error.clone()),
            Self::Ended => return None,
        };
        if call.is_err() {
            *self = Self::Ended;
        }
        Some(call)
    }

    /// Moves past the page that the call brought, and gives what the user is to see of it.
    pub(crate) fn advance(
        &mut self,
        page: Result<O::Response, Error>,
    ) -> Result<O::Response, Error> {
        let Self::At { request, first } = mem::replace(self, Self::Ended) else {
            return page;
        };
        let page = page?;
        let paging_error = |error| Error::new(O::ACTION, ErrorKind::Paging(error));
        *self = match request.next_page(&page) {
            Ok(Some(request)) => Self::At { request, first },
            Ok(None) => Self::Ended,
            // Its items were given before, or were not asked for.
            Err(error @ PagingError::WrongPage) => return Err(paging_error(error)),
            Err(error) => Self::Stuck(paging_error(error)),
        };
        Ok(page)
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
