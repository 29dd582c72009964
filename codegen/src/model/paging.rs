//! How an operation is paged, with every field resolved.

use std::fmt;

use super::{FieldPath, Type};

/// It has a token, a number or both. With both, a request that sets the number pages by number.
///
/// Each `parameter` is a field of the request, or a member at the top of its JSON body.
pub(crate) struct Pagination {
    pub token: Option<PageToken>,
    pub number: Option<PageNumber>,
    /// Without them, only whole pages can be had.
    pub items: Option<PageItems>,
    pub page_size: Option<PageSize>,
}

pub(crate) struct PageItems {
    /// A list of the response.
    pub list: FieldPath,
    pub item_type: Type,
}

pub(crate) struct PageToken {
    /// The request's optional parameter that takes the token.
    pub parameter: FieldPath,
    /// A plain or named string of the response.
    pub response: FieldPath,
    /// A boolean of the response that is false on the last page.
    pub is_truncated: Option<FieldPath>,
}

/// Each of its fields is an integer or a plain string.
pub(crate) struct PageNumber {
    pub parameter: FieldPath,
    pub parameter_type: Type,
    /// 0 or 1.
    pub first: i64,
    /// Where a page tells its own number.
    pub response: Option<FieldPath>,
    /// Where a page tells its size. It is there, with `total`, exactly if the items are not named.
    pub size: Option<FieldPath>,
    /// Where a page tells how many items all pages have.
    pub total: Option<FieldPath>,
}

/// How many items to ask for when the user has not said.
pub(crate) struct PageSize {
    /// An optional integer or string of the request.
    pub parameter: FieldPath,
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
        let by_token = self.token.iter().map(ToString::to_string);
        let by_number = self.number.iter().map(ToString::to_string);
        let ways: Vec<_> = by_token.chain(by_number).collect();
        let ways = ways.join(", or ");
        match &self.items {
            Some(items) => write!(f, "pages of {} {ways}", items.list),
            None => write!(f, "whole pages {ways}"),
        }
    }
}

impl fmt::Display for PageToken {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "by {} from {}", self.parameter, self.response)?;
        match &self.is_truncated {
            Some(flag) => write!(f, " while {flag}"),
            None => Ok(()),
        }
    }
}

impl fmt::Display for PageNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "by {} counted from {}", self.parameter, self.first)?;
        if let Some(response) = &self.response {
            write!(f, " and echoed in {response}")?;
        }
        if let Some(size) = &self.size {
            write!(f, " in steps of {size}")?;
        }
        match &self.total {
            Some(total) => write!(f, " up to {total}"),
            None => f.write_str(" up to an empty page"),
        }
    }
}
