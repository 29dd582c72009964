//! The largest page that an operation is sure to give.

use serde::Serialize;
use serde_json::Value;

use super::Listing;
use super::fields::holds_a_number;
use super::prose::Prose;
use crate::import::draft::JsonType;

/// Plain names of a page's size. The first `FOR_TOKENS` go with a token, and the rest with a number.
pub(super) const NAMES: &[&str] = &[
    "maxresults",
    "maxresult",
    "maxitems",
    "maxkeys",
    "pagesize",
    "perpage",
    "showsize",
    "size",
    "limit",
];
const FOR_TOKENS: usize = 4;

#[derive(Serialize)]
pub(super) struct PageSize {
    parameter: String,
    /// Of the parameter's type.
    size: Value,
}

/// The maximum, if the prose and the schema give the same. Either alone is too often wrong.
pub(super) fn detect(listing: &Listing<'_>, has_token: bool) -> Option<PageSize> {
    let mut names = NAMES.to_vec();
    if !has_token {
        names.rotate_left(FOR_TOKENS);
    }
    let (parameter, schema) = *listing.parameters(&names).first()?;
    let size = schema.limits.get("maximum")?.as_i64()?;
    let is_agreed = Prose::of(schema).maximum() == Some(size);
    let can_be_filled = holds_a_number(schema) && !listing.is_required(parameter);
    (is_agreed && can_be_filled && size > 0).then(|| PageSize {
        parameter: listing.path_of(parameter),
        size: if schema.is(JsonType::String) {
            size.to_string().into()
        } else {
            size.into()
        },
    })
}
