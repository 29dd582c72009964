//! The largest page that an operation is sure to give.

use super::listing::{Listing, holds_a_number};
use crate::import::draft::DraftPageSize;
use crate::import::infer::prose::Prose;
use crate::model::JsonType;

/// Folded names of a page's size. The first `FOR_TOKENS` go with a token, and the rest with a number.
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

/// The maximum, if the prose and the schema give the same. Either alone is too often wrong.
pub(super) fn find(listing: &Listing<'_>, has_token: bool) -> Option<DraftPageSize> {
    let mut names = NAMES.to_vec();
    if !has_token {
        names.rotate_left(FOR_TOKENS);
    }
    let (parameter, schema) = *listing.parameters(&names).first()?;
    let size = schema.limits.get("maximum")?.as_i64()?;
    let is_agreed = Prose::of(schema).maximum() == Some(size);
    let can_be_filled = holds_a_number(schema) && !listing.is_required(parameter);
    (is_agreed && can_be_filled && size > 0).then(|| DraftPageSize {
        parameter: listing.path_of(parameter),
        size: if schema.is(JsonType::String) {
            size.to_string().into()
        } else {
            size.into()
        },
    })
}
