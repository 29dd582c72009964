//! What a client checks when a listing seems to have ended.

use serde_json::Value;

use super::content::{folded, is_content};
use super::numbers::integer;
use super::reading::WirePath;
use crate::view::{FieldView, Location, Shape, View};

/// A spec names no total for paging by token. Letter case, `_` and `-` do not count.
const USUAL_TOTALS: [&str; 7] = [
    "total",
    "totalcount",
    "totalcounts",
    "totalitems",
    "totalnum",
    "totalrecordcount",
    "xtotalcount",
];

/// Whether the reply had this member. Only its JSON tells an empty list from an absent one.
pub(super) fn has_member(page: View<'_>, json: &Value, path: &[&str]) -> bool {
    let [name, rest @ ..] = path else {
        return !page.is_blank() || json.is_array();
    };
    let is_whole_body =
        |field: &FieldView<'_>| field.name == *name && field.location == Location::Body;
    let inner = page.field(is_whole_body).map_or(&json[name], |_| json);
    has_member(page.member(name), inner, rest)
}

/// The same where the spec names no items: any described member that may hold them will do.
pub(super) fn has_content(page: View<'_>, json: &Value) -> bool {
    let found = page.field(|field| is_content(field.name) && has_member(page, json, &[field.name]));
    found.is_some()
}

/// The same for a tree of the first release, which names no members: any list will do, or the flag,
/// or an empty text, which may be the token.
pub(super) fn has_likely_member(page: View<'_>, json: &Value) -> bool {
    let is_likely = |field: &FieldView<'_>| match field.value {
        View::Text(text) => text.is_empty(),
        View::Bool(_) => field.name == "IsTruncated",
        _ if field.shape == Shape::List => json[field.name].is_array(),
        object => has_likely_member(object, &json[field.name]),
    };
    page.field(is_likely).is_some()
}

/// The count of all items, at `path` or else under a usual name outside the items.
pub(super) fn total(page: View<'_>, path: Option<WirePath>) -> Option<i64> {
    if let Some(path) = path {
        return integer(page.at(path));
    }
    let mut found = None;
    page.for_each_member(&mut |name, value| {
        let own = integer(value).filter(|_| USUAL_TOTALS.contains(&folded(name).as_str()));
        found = own.or(found).or_else(|| total(value, None));
    });
    found
}
