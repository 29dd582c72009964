//! Paging by number: which page comes next, and when the listing is whole.

use super::fingerprint::fingerprint;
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
    items: WirePath,
    echo: Option<WirePath>,
    total: Option<WirePath>,
}

impl PageNumbers {
    /// A listing that ends at an empty page.
    pub const fn new(parameter: &'static str, first: i64, items: WirePath) -> Self {
        Self {
            parameter,
            first,
            items,
            echo: None,
            total: None,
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
        check_path(page, self.items)?;
        let items = page.at(self.items);
        let count = i64::try_from(items.items().count()).unwrap_or(i64::MAX);
        let sent = self.sent(request)?;
        let earlier = seen.progress.filter(|earlier| Some(earlier.number) == sent);
        // A service that does not count may still fill the field, with 0 or -1.
        let stated_total = self.total(page)?.filter(|&total| total >= count);
        let total = stated_total.or(earlier.and_then(|earlier| earlier.total));

        if count == 0 {
            let before = earlier.unwrap_or_else(|| self.start(sent, 0));
            let is_short = total.is_some_and(|total| before.items < total);
            return if is_short && before.certainty == Certainty::Exact {
                Err(PagingError::ShortOfTotal)
            } else {
                Ok(None)
            };
        }

        let number = self.number_of(page, sent, earlier.is_some())?;
        let before = match earlier {
            Some(earlier) => earlier.followed_by_items(),
            None => {
                *seen = PagesSeen::default();
                self.start(sent, count)
            }
        };
        seen.record_page(fingerprint(items))?;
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

    fn total(&self, page: View<'_>) -> Result<Option<i64>, PagingError> {
        let Some(path @ [.., field]) = self.total else {
            return Ok(None);
        };
        check_path(page, path)?;
        optional_integer(page.at(path), field)
    }

    fn unusable_number(&self) -> PagingError {
        PagingError::Misfit {
            field: self.parameter,
        }
    }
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
