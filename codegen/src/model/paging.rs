//! How an operation is paged, with every field resolved.

use std::fmt;

use super::{FieldName, FieldPath, Type};

pub(crate) struct Pagination {
    /// The request's optional parameter that takes the token.
    pub token: FieldName,
    /// A plain or named string of the response.
    pub response_token: FieldPath,
    /// A boolean of the response that is false on the last page.
    pub is_truncated: Option<FieldPath>,
    /// A list of the response.
    pub items: FieldPath,
    pub item_type: Type,
    pub page_size: Option<PageSize>,
}

/// How many items to ask for when the user has not said.
#[derive(PartialEq)]
pub(crate) struct PageSize {
    /// The wire name of an optional integer of the request.
    pub parameter: String,
    /// At least 1, and within the parameter's rules.
    pub size: i64,
}

impl fmt::Display for PageSize {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} = {}", self.parameter, self.size)
    }
}

/// The fields that lead from page to page, in wire names only.
impl fmt::Display for Pagination {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            token,
            response_token,
            items,
            ..
        } = self;
        write!(
            f,
            "pages of {items} by {} from {response_token}",
            token.wire
        )?;
        match &self.is_truncated {
            Some(flag) => write!(f, " while {flag}"),
            None => Ok(()),
        }
    }
}
