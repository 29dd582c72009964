//! What a page says of the rest of its listing, and whether that can be trusted.

use serde_json::Value;

use super::PagingError;
use crate::decode::Decode;
use crate::model::Data;
use crate::operation::{parameter, set_scalar};
use crate::view::{FieldView, UnknownFields, View};

/// Wire names, from the root of a response.
pub(super) type WirePath = &'static [&'static str];

/// Where a response has what paging needs.
pub struct PagePaths {
    items: Option<WirePath>,
    token: WirePath,
    is_truncated: Option<WirePath>,
}

impl PagePaths {
    /// A listing that ends when the token does.
    pub const fn new(token: WirePath) -> Self {
        Self {
            items: None,
            token,
            is_truncated: None,
        }
    }

    /// Adds the list of items.
    pub const fn listing(self, items: WirePath) -> Self {
        Self {
            items: Some(items),
            ..self
        }
    }

    /// Adds a boolean that is false on the last page.
    pub const fn truncated_by(self, is_truncated: WirePath) -> Self {
        Self {
            is_truncated: Some(is_truncated),
            ..self
        }
    }

    /// The token to go on with, as far as the page was read.
    pub fn token<'a>(&self, page: &'a dyn Data) -> Option<&'a str> {
        let is_truncated = self.is_truncated.map(|path| page.view().at(path));
        match (page.view().at(self.token), is_truncated) {
            (View::Text(""), _) | (_, Some(View::Bool(false))) => None,
            (View::Text(token), _) => Some(token),
            _ => None,
        }
    }

    /// The token to go on with, `None` after the last page, or why items may be lost.
    pub fn next_token<'a>(&self, page: &'a dyn Data) -> Result<Option<&'a str>, PagingError> {
        check_path(page.view(), self.items.unwrap_or_default())?;
        check_path(page.view(), self.token)?;
        let token = self.token(page);
        if let (None, Some(path)) = (token, self.is_truncated) {
            check_path(page.view(), path)?;
            if is_true(page.view().at(path)) {
                return Err(PagingError::MissingToken);
            }
        }
        Ok(token)
    }

    /// Whether a request's field for the token is absent or empty.
    pub fn is_no_token(field: &dyn Data) -> bool {
        matches!(field.view(), View::Absent | View::Text(""))
    }

    /// The same for a parameter, or a member of the body, by its wire name.
    pub fn has_no_token_in(request: &dyn Data, name: &str) -> bool {
        matches!(
            parameter(request.view(), name),
            View::Absent | View::Text("")
        )
    }

    /// A token as the text type that the request holds it in.
    pub fn typed<T: Decode>(token: &str) -> Option<T> {
        let mut typed = T::blank()?;
        set_scalar(typed.slot(), token).then_some(typed)
    }
}

pub(crate) fn is_true(value: View<'_>) -> bool {
    matches!(value, View::Bool(true))
}

/// Makes sure that nothing on the way to a field went unread.
pub(super) fn check_path(mut object: View<'_>, path: WirePath) -> Result<(), PagingError> {
    for name in path {
        let mut outcome = Ok(());
        if let View::Record(record, Some(unknown)) = object {
            record.for_each_field(&mut |field| {
                if field.name == *name {
                    outcome = check_field(field, unknown);
                }
            });
        }
        outcome?;
        object = object.member(name);
    }
    Ok(())
}

pub(crate) fn check_field(
    field: FieldView<'_>,
    unknown: &UnknownFields,
) -> Result<(), PagingError> {
    let is_unread = |(key, value): (&str, &Value)| {
        let says_nothing = matches!(value, Value::Null | Value::Bool(false)) || value == "";
        key.eq_ignore_ascii_case(field.name) && !says_nothing
    };
    let is_blank = field.value.is_blank() || matches!(field.value, View::Text(""));
    if !field.misfits(unknown).is_empty() {
        Err(PagingError::Misfit { field: field.name })
    } else if is_blank && unknown.undescribed().any(is_unread) {
        Err(PagingError::OtherCase { field: field.name })
    } else {
        Ok(())
    }
}
