//! The next request of a listing whose token or page number stands inside the JSON body.

use super::{PagesSeen, PagingError};
use crate::Operation;
use crate::operation::{parameter, with_body_member};

/// A copy of `request` that asks for `page`, a token or a number. It has seen no pages yet.
pub fn with_page_in_body<O: Operation>(
    request: &O,
    field: &'static str,
    page: &str,
) -> Result<O, PagingError> {
    with_body_member(request, field, page).ok_or(PagingError::UnusableBody { field })
}

impl PagesSeen {
    /// Notes that the token `next` follows the one in the member `field` of the request's body.
    pub fn record_in_body(
        &mut self,
        request: &impl Operation,
        field: &str,
        next: &str,
    ) -> Result<(), PagingError> {
        self.record(&parameter(request.view(), field).scalar_text(), next)
    }
}
