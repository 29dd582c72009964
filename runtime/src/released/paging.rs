//! Paging without wire paths.

use crate::model::Data;
use crate::operation::{Page, PagesSeen, PagingError, check_field, is_true};
use crate::view::View;

/// The token to go on with, unless the page is the last.
pub fn continuation(token: Option<&impl AsRef<str>>, is_truncated: Option<bool>) -> Option<&str> {
    token
        .map(AsRef::as_ref)
        .filter(|token| !token.is_empty() && is_truncated != Some(false))
}

impl PagesSeen {
    /// The token after `sent`, and the history for the request that will carry it.
    pub fn advance<'a>(
        &self,
        sent: Option<&impl AsRef<str>>,
        page: &'a (impl Page + Data),
    ) -> Result<Option<(&'a str, Self)>, PagingError> {
        let token = page.next_page_token();
        check_object(page.view(), token.is_some())?;
        let Some(token) = token else {
            return Ok(None);
        };
        let mut seen = self.clone();
        seen.record(&sent, token)?;
        Ok(Some((token, seen)))
    }
}

/// These trees do not say which fields paging needs. So a misfit anywhere outside the items counts,
/// which the release refused to decode at all, and so does a list, object or token in another case.
fn check_object(object: View<'_>, has_token: bool) -> Result<(), PagingError> {
    let View::Record(record, Some(unknown)) = object else {
        return Ok(());
    };
    let could_be_needed = |name: &str| {
        let has_members = |(key, value): (&str, &serde_json::Value)| {
            key.eq_ignore_ascii_case(name) && (value.is_array() || value.is_object())
        };
        name.ends_with("Token") || unknown.undescribed().any(has_members)
    };
    let mut outcome = Ok(());
    record.for_each_field(&mut |field| {
        let own = match check_field(field, unknown) {
            Err(PagingError::OtherCase { field }) if !could_be_needed(field) => Ok(()),
            Ok(()) if field.name == "IsTruncated" && is_true(field.value) && !has_token => {
                Err(PagingError::MissingToken)
            }
            own => own,
        };
        outcome = outcome
            .and(own)
            .and_then(|()| check_object(field.value, has_token));
    });
    outcome
}
