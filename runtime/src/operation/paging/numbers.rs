//! Paging by number: which page comes next, and when the listing is whole.

use super::fingerprint::{fingerprint, fingerprint_of_page};
use super::progress::{Certainty, Progress};
use super::reading::{WirePath, check_path};
use super::{PagePaths, PagesSeen, PagingError};
use crate::decode::Decode;
use crate::model::Data;
use crate::operation::parameter;
use crate::view::View;

/// How an operation numbers its pages.
pub struct PageNumbers {
    parameter: &'static str,
    first: i64,
    items: Option<WirePath>,
    size: Option<WirePath>,
    echo: Option<WirePath>,
    total: Option<WirePath>,
}

impl PageNumbers {
    /// It needs either its items, or a size and a total.
    pub const fn new(parameter: &'static str, first: i64) -> Self {
        Self {
            parameter,
            first,
            items: None,
            size: None,
            echo: None,
            total: None,
        }
    }

    /// Adds the list of items. Without a total, the listing ends where that is empty.
    pub const fn listing(self, items: WirePath) -> Self {
        Self {
            items: Some(items),
            ..self
        }
    }

    /// Adds the field in which a page tells its size.
    pub const fn sized_by(self, size: WirePath) -> Self {
        Self {
            size: Some(size),
            ..self
        }
    }

    /// Adds the field in which a page tells its own number.
    pub const fn echoed_by(self, echo: WirePath) -> Self {
        Self {
            echo: Some(echo),
            ..self
        }
    }

    /// Adds the field that counts the items of all pages.
    pub const fn counted_by(self, total: WirePath) -> Self {
        Self {
            total: Some(total),
            ..self
        }
    }

    /// Whether the request names a page.
    pub fn is_set(&self, request: &dyn Data) -> bool {
        self.sent(request) != Ok(None)
    }

    /// Whether the request asks for the first page, which starts at the same item at any page size.
    pub fn is_first(&self, request: &dyn Data) -> bool {
        self.sent(request)
            .is_ok_and(|sent| sent.is_none_or(|number| number <= self.first))
    }

    /// The number of the page after `page`, in the type that the request holds it in. `seen` moves
    /// from `request` on to that page.
    pub fn advance<T: Decode>(
        &self,
        request: &dyn Data,
        page: &dyn Data,
        seen: &mut PagesSeen,
    ) -> Result<Option<T>, PagingError> {
        let next = self.next_number(request, page.view(), seen)?;
        next.map(|number| PagePaths::typed(&number.to_string()).ok_or(self.unusable_number()))
            .transpose()
    }

    fn next_number(
        &self,
        request: &dyn Data,
        page: View<'_>,
        seen: &mut PagesSeen,
    ) -> Result<Option<i64>, PagingError> {
        let count = self.count(page)?;
        let sent = self.sent(request)?;
        let earlier = seen.progress.filter(|earlier| Some(earlier.number) == sent);
        // A service that does not count may still fill the field, with 0 or -1.
        let least_total = match self.items {
            Some(_) => count,
            None => i64::from(earlier.is_some()),
        };
        let stated_total = number_at(page, self.total)?.filter(|&total| total >= least_total);
        let total = stated_total.or(earlier.and_then(|earlier| earlier.total));

        if count == 0 || self.items.is_none() && total.is_none() {
            let before = earlier.unwrap_or_else(|| self.start(sent, 0));
            return self.check_end(before, total).map(|()| None);
        }

        let number = self.number_of(page, sent, earlier.is_some())?;
        let before = match earlier {
            Some(earlier) => earlier.followed_by_items(),
            None => {
                *seen = PagesSeen::default();
                self.start(sent, count)
            }
        };
        seen.record_page(match self.items {
            Some(items) => fingerprint(page.at(items)),
            None => fingerprint_of_page(page, self.echo.and_then(|path| path.last().copied())),
        })?;
        let items = before.items.saturating_add(count);
        if total.is_some_and(|total| items >= total) {
            return Ok(None);
        }
        let number = number.checked_add(1).ok_or(self.unusable_number())?;
        seen.progress = Some(Progress {
            number,
            items,
            certainty: before.certainty,
            total,
        });
        Ok(Some(number))
    }

    /// How many items a page counts for. Of those that are not named, only the service's word tells.
    fn count(&self, page: View<'_>) -> Result<i64, PagingError> {
        let Some(items) = self.items else {
            return Ok(number_at(page, self.size)?.unwrap_or(0).max(0));
        };
        check_path(page, items)?;
        Ok(i64::try_from(page.at(items).items().count()).unwrap_or(i64::MAX))
    }

    /// Whether the listing may end at a page that brings it no further.
    fn check_end(&self, before: Progress, total: Option<i64>) -> Result<(), PagingError> {
        let is_short = total.map(|total| before.items < total);
        match (self.items, is_short) {
            (None, None | Some(true)) => Err(PagingError::UnknownEnd),
            (_, Some(true)) if before.certainty == Certainty::Exact => {
                Err(PagingError::ShortOfTotal)
            }
            _ => Ok(()),
        }
    }

    /// Where a listing stands that starts at the page `sent`, which holds `count` items.
    ///
    /// The size that was asked for says nothing of the skipped pages, since a service may cap it.
    /// Page 0 is never counted among them: many services take 0 for 1.
    fn start(&self, sent: Option<i64>, count: i64) -> Progress {
        let number = sent.unwrap_or(self.first).max(self.first);
        let certainty = match self.first {
            first if number == first => Certainty::Exact,
            0 => Certainty::Never,
            _ => Certainty::IfMoreFollow,
        };
        Progress {
            number,
            items: (number - 1).max(0).saturating_mul(count),
            certainty,
            total: None,
        }
    }

    /// The number of the page that came. On the first page, the service's word beats the spec's.
    fn number_of(
        &self,
        page: View<'_>,
        sent: Option<i64>,
        follows_a_page: bool,
    ) -> Result<i64, PagingError> {
        let echo = self.echo.and_then(|path| integer(page.at(path)));
        match (sent, echo) {
            (None, Some(echo @ (0 | 1))) => Ok(echo),
            (None, _) => Ok(self.first),
            (Some(..=0), Some(1)) if !follows_a_page => Ok(1),
            // An echo below the first number is a field that the service does not fill.
            (Some(sent), Some(echo)) if echo != sent && echo >= self.first => {
                Err(PagingError::WrongPage)
            }
            (Some(sent), _) => Ok(sent),
        }
    }

    fn sent(&self, request: &dyn Data) -> Result<Option<i64>, PagingError> {
        optional_integer(parameter(request.view(), self.parameter), self.parameter)
    }

    fn unusable_number(&self) -> PagingError {
        PagingError::Misfit {
            field: self.parameter,
        }
    }
}

fn number_at(page: View<'_>, path: Option<WirePath>) -> Result<Option<i64>, PagingError> {
    let Some(path @ [.., field]) = path else {
        return Ok(None);
    };
    check_path(page, path)?;
    optional_integer(page.at(path), field)
}

fn optional_integer(value: View<'_>, field: &'static str) -> Result<Option<i64>, PagingError> {
    match value {
        View::Absent | View::Text("") => Ok(None),
        _ => integer(value)
            .map(Some)
            .ok_or(PagingError::Misfit { field }),
    }
}

pub(super) fn integer(value: View<'_>) -> Option<i64> {
    value.scalar_text()?.trim().parse().ok()
}
