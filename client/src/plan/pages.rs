//! Which page of a listing comes next.

use std::mem;

use acs_runtime::http::{Call, Credentials, ResponseError};
use acs_runtime::{Operation, Page, Paged, PagingError};

use super::calls::in_region;
use crate::config::Config;
use crate::transport::Response;
use crate::{Error, ErrorKind};

/// What the operation `O` lists.
pub(crate) type Item<O> = <<O as Operation>::Response as Page>::Item;

/// Where a listing stands.
pub(crate) struct Pager<O> {
    first: O,
    next: Next<O>,
    pages: u64,
    items: usize,
    /// The latest count of all items that the service gave.
    total: Option<i64>,
}

enum Next<O> {
    Request(O),
    /// The last page was whole, but does not lead on.
    Error(Error),
    End,
}

/// A response, and what only its reply could tell.
pub(crate) struct Fetched<O: Paged> {
    page: O::Response,
    is_blank: bool,
}

impl<O: Paged> Fetched<O> {
    pub(crate) fn read(
        call: &Call,
        reply: &Response,
        signed_with: Option<&Credentials>,
    ) -> Result<Self, ResponseError<String>> {
        let page = call.read::<O>(reply, signed_with)?;
        let is_blank = O::is_blank_page(&page, reply.body());
        Ok(Self { page, is_blank })
    }
}

impl<O: Paged> Pager<O> {
    pub(crate) fn new(first: O) -> Self {
        Self {
            next: Next::Request(first.clone()),
            first,
            pages: 0,
            items: 0,
            total: None,
        }
    }

    /// The call for the next page, or the error that ends the listing.
    pub(crate) fn next_call(&self, config: &Config) -> Option<Result<Call, Error>> {
        match &self.next {
            Next::Request(request) => Some(in_region(config, request).and_then(|request| {
                Call::of_page(&*request, &self.first).map_err(Error::of_request::<O>)
            })),
            Next::Error(error) => Some(Err(error.clone())),
            Next::End => None,
        }
    }

    /// Moves past the outcome of that call, and gives what the user is to see of it.
    pub(crate) fn advance(
        &mut self,
        fetched: Result<Fetched<O>, Error>,
    ) -> Result<O::Response, Error> {
        let current = mem::replace(&mut self.next, Next::End);
        let Fetched { page, is_blank } = fetched?;
        let Next::Request(request) = current else {
            return Ok(page);
        };
        let is_later_page = self.pages > 0 || !O::starts_listing(&self.first);
        self.pages += 1;
        self.items += page.items().len();
        self.total = O::stated_total(&page).or(self.total);

        let paging_error = |error| Error::new(O::ACTION, ErrorKind::Paging(error));
        match request.next_page(&page) {
            Ok(Some(request)) => self.next = Next::Request(request),
            Ok(None) if is_blank && is_later_page => {
                return Err(paging_error(PagingError::BlankPage));
            }
            Ok(None) => self.warn_if_short(),
            // Its items were given before, or were not asked for.
            Err(error @ PagingError::WrongPage) => return Err(paging_error(error)),
            Err(error) => self.next = Next::Error(paging_error(error)),
        }
        Ok(page)
    }

    /// It is no error: things may have been deleted meanwhile, and some totals ignore a filter.
    fn warn_if_short(&self) {
        if O::NAMES_ITEMS
            && let Some(total) = self.total
            && i64::try_from(self.items).is_ok_and(|items| items < total)
            && O::starts_listing(&self.first)
        {
            tracing::warn!(
                action = O::ACTION,
                items = self.items,
                total,
                "the listing ended short of the service's total"
            );
        }
    }
}

/// A page's items, or its error.
pub(crate) fn into_items<O: Paged>(
    page: Result<O::Response, Error>,
) -> impl Iterator<Item = Result<Item<O>, Error>> + use<O> {
    // A bound on the clients' `items` would break callers that are generic over `Paged`.
    const {
        assert!(
            O::NAMES_ITEMS,
            "the spec names no `items` for this operation: use `pages`"
        );
    }
    let (items, error) = match page {
        Ok(page) => (page.into_items(), None),
        Err(error) => (Vec::new(), Some(error)),
    };
    items.into_iter().map(Ok).chain(error.map(Err))
}
