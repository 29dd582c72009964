//! Paging by `PageNumber` and its like.

use serde::Serialize;

use super::fields::{Field, holds_a_number, plain};
use super::prose::Prose;
use super::{Listing, items, size};
use crate::import::draft::Schema;
use crate::import::method::has_verb;
use crate::import::{list, text};

/// Plain names of a page's number, the surest first.
pub(super) const NAMES: &[&str] = &[
    "pagenumber",
    "currentpage",
    "pageno",
    "pageindex",
    "pagenum",
    "currentpagenumber",
    "currentpagenum",
    "currentpageno",
    "currentpageindex",
    "curpage",
    "currpage",
    "pageidx",
    "topage",
    "page",
    "current",
];

/// Plain names of the count of all items, the surest first.
const TOTALS: &[&str] = &[
    "totalrecordcount",
    "totalitemcount",
    "totalcount",
    "totalitems",
    "totalrecords",
    "totalelements",
    "totalrows",
    "totalnum",
    "totalnumber",
    "totalcnt",
    "total",
    "totalsize",
    "xtotalcount",
];

/// What the prose says of a total that counts something else.
const OTHER_COUNTS: &[&str] = &[
    "number of pages",
    "number of returned pages",
    "total pages",
    "page count",
    "current page",
    "this page",
    "per page",
    "bytes",
    "总页数",
    "当前页",
    "本页",
];

const LISTING_VERBS: &[&str] = &["describe", "list", "page", "query", "search"];

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Number {
    parameter: String,
    first: i64,
    #[serde(skip_serializing_if = "Option::is_none")]
    response_number: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    total: Option<String>,
    #[serde(skip)]
    is_first_stated: bool,
}

impl Number {
    /// A line for the report, if `first` is a guess that no reply can correct or expose.
    pub(super) fn doubt(&self) -> Option<String> {
        let is_checked = self.response_number.is_some() || self.total.is_some();
        (!self.is_first_stated && !is_checked).then(|| {
            format!(
                "paging assumes that `{}` counts from {}: the file does not say",
                self.parameter, self.first
            )
        })
    }
}

/// The number and the items, which are `known_items` if the operation also pages by token. `None`
/// if the request has no number, and an error if it is of no use.
pub(super) fn detect<'a>(
    listing: &'a Listing<'a>,
    known_items: Option<&'a Field<'a>>,
) -> Option<Result<(Number, &'a Field<'a>), String>> {
    let mut candidates = listing.parameters(NAMES);
    candidates.retain(|(_, schema)| schema.resolved(listing.types).is_scalar());
    // `PageNum` is at times the size, beside the real number.
    if candidates.len() > 1 {
        candidates.retain(|(_, schema)| !Prose::of(schema).has_any(&["per page", "每页"]));
    }
    match candidates[..] {
        [] => None,
        [(parameter, schema)] => Some(numbered_by(listing, parameter, schema, known_items)),
        [(one, _), (other, _), ..] => Some(Err(format!(
            "both `{one}` and `{other}` could be the page number"
        ))),
    }
}

fn numbered_by<'a>(
    listing: &'a Listing<'a>,
    parameter: &str,
    schema: &Schema,
    known_items: Option<&'a Field<'a>>,
) -> Result<(Number, &'a Field<'a>), String> {
    if !holds_a_number(schema.resolved(listing.types)) {
        return Err(format!("`{parameter}` is no integer or plain string"));
    }
    let items = known_items.map_or_else(|| items::detect(listing), Ok)?;
    let total = total(listing, items);
    if total.is_none() && listing.is_rest && holds_whole_pages(listing, items) {
        return Err(format!("`{}` lists pages, and not items", items.path()));
    }
    let is_listing = (LISTING_VERBS.iter()).any(|verb| has_verb(listing.action, verb));
    if !is_listing && total.is_none() && listing.parameters(size::NAMES).is_empty() {
        return Err(format!(
            "with no page size and no total, `{parameter}` may not number the pages of a list"
        ));
    }
    let own_name = plain(parameter);
    let echo = [own_name.as_str()].into_iter().chain(echo_names());
    let stated_first = stated_first(schema);
    // Most operations with a minimum of 0 take it for 1, and their example says 1.
    let own_example = || schema.hints.example.as_ref()?.parse().ok();
    let hint = (example(listing, parameter).or_else(own_example)).or(minimum(schema));
    let number = Number {
        parameter: listing.path_of(parameter),
        first: stated_first.unwrap_or(if hint == Some(0) { 0 } else { 1 }),
        response_number: beside(listing, items, echo)
            .find(|field| !Prose::of(field.schema).has_any(NOT_AN_ECHO))
            .map(Field::path),
        total: total.map(Field::path),
        is_first_stated: stated_first.is_some(),
    };
    Ok((number, items))
}

/// Whether each entry of the list has a page's number and a total. Such a list is never empty.
fn holds_whole_pages(listing: &Listing<'_>, list: &Field<'_>) -> bool {
    let Some(entry) = &list.schema.items else {
        return false;
    };
    let members = &entry.resolved(listing.types).properties;
    let has_one_of = |names: &[&str]| members.keys().any(|key| names.contains(&&*plain(key)));
    has_one_of(NAMES) && has_one_of(TOTALS)
}

/// What the prose says of a field that is named like the page's number and is not.
const NOT_AN_ECHO: &[&str] = &[
    "number of pages",
    "total",
    "per page",
    "next page",
    "总",
    "每页",
];

/// Under a name other than the parameter's, `PageNum` and `Page` may count the pages.
fn echo_names<'a>() -> impl Iterator<Item = &'a str> {
    let names = NAMES.iter().copied();
    names.filter(|name| !["pagenum", "page", "topage"].contains(name))
}

fn total<'a>(listing: &'a Listing<'a>, items: &'a Field<'a>) -> Option<&'a Field<'a>> {
    // A bare `Count` is as often that of one page.
    let counts = beside(listing, items, ["count"].into_iter())
        .filter(|field| Prose::of(field.schema).has_any(&["total number", "总数"]));
    beside(listing, items, TOTALS.iter().copied())
        .chain(counts)
        .find(|field| !Prose::of(field.schema).has_any(OTHER_COUNTS))
}

/// The numbers with one of `names` that speak of `items`: those in an object around the list, the
/// closest first, or in an object such as `PageInfo` or `Headers`.
fn beside<'a: 'n, 'n>(
    listing: &'a Listing<'a>,
    items: &'a Field<'a>,
    names: impl Iterator<Item = &'n str>,
) -> impl Iterator<Item = &'a Field<'a>> {
    names.flat_map(move |name| {
        let mut found: Vec<_> = (listing.response.iter())
            .filter(|field| plain(field.name) == name)
            .filter(|field| holds_a_number(field.schema.resolved(listing.types)))
            .filter(|field| match field.outer.split_last() {
                Some((owner, around)) if plain(owner).contains("pag") || *owner == "Headers" => {
                    items.outer.starts_with(around)
                }
                _ => items.outer.starts_with(&field.outer),
            })
            .collect();
        found.reverse();
        found
    })
}

/// The number of the first page, by the best evidence that there is.
fn stated_first(schema: &Schema) -> Option<i64> {
    let prose = Prose::of(schema);
    let default = schema.default.as_ref().and_then(|default| {
        let from_text = || default.as_str()?.parse().ok();
        default.as_i64().or_else(from_text)
    });
    let evidence = [
        // Page 0 cannot be asked for, whatever the prose says.
        minimum(schema).filter(|&minimum| minimum == 1),
        prose.first_page(),
        prose.default(),
        default,
        prose.minimum(),
    ];
    (evidence.into_iter().flatten()).find(|first| matches!(first, 0 | 1))
}

fn minimum(schema: &Schema) -> Option<i64> {
    // A default of 0 drops a minimum of 1 from the rules, but pages still start at 1.
    schema.hints.minimum
}

fn example(listing: &Listing<'_>, name: &str) -> Option<i64> {
    let parameter = (list(listing.api, "parameters").iter())
        .find(|parameter| text(parameter, "name") == Some(name))?;
    let example = parameter.get("schema")?.get("example")?;
    let from_text = || example.as_str()?.trim().parse().ok();
    example.as_i64().or_else(from_text)
}
