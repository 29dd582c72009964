//! Paging by `PageNumber` and its like.

use std::iter;

use super::listing::{Attempt, Items, Listing, Reachable, folded_end, holds_a_number};
use super::{items, size};
use crate::import::draft::{ByNumber, Schema};
use crate::import::infer::prose::Prose;
use crate::import::spelling::has_verb;

/// Folded names of a page's number, the surest first.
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

/// Folded names of the count of all items, the surest first.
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

/// What the prose says of a field that is named like the page's number and is not.
const NOT_AN_ECHO: &[&str] = &[
    "number of pages",
    "total",
    "per page",
    "next page",
    "总",
    "每页",
];

const LISTING_VERBS: &[&str] = &["describe", "list", "page", "query", "search"];

/// A line for the report, if `first` is a guess that no reply can correct or expose.
pub(super) fn doubt(number: &ByNumber) -> Option<String> {
    let is_checked = number.response_number.is_some() || number.total.is_some();
    (!number.is_first_stated && !is_checked).then(|| {
        format!(
            "paging assumes that `{}` counts from {}: the file does not say",
            number.parameter, number.first
        )
    })
}

/// `None` if the request has no number. There are `known_items` if it also pages by token.
pub(super) fn find<'a>(
    listing: &Listing<'a>,
    known_items: Option<Items<'a>>,
) -> Option<Attempt<'a, ByNumber>> {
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
    listing: &Listing<'a>,
    parameter: &str,
    schema: &Schema,
    known_items: Option<Items<'a>>,
) -> Attempt<'a, ByNumber> {
    if !holds_a_number(schema.resolved(listing.types)) {
        return Err(format!("`{parameter}` is no integer or plain string"));
    }
    let items = known_items.unwrap_or_else(|| items::find(listing));
    let place = items.map_or_else(|_| place_of_total(listing), |items| &items.outer);
    let total = total(listing, place);
    if let Ok(items) = items
        && total.is_none()
        && listing.is_rest
        && holds_whole_pages(listing, items)
    {
        return Err(format!("`{}` lists pages, and not items", items.path()));
    }
    let is_listing = has_verb(listing.action, LISTING_VERBS);
    if !is_listing && total.is_none() && listing.parameters(size::NAMES).is_empty() {
        return Err(format!(
            "with no page size and no total, `{parameter}` may not number the pages of a list"
        ));
    }
    let own_name = folded_end(parameter);
    // Under a name other than the parameter's, `PageNum` and `Page` may count the pages.
    let is_sure = |name: &&str| !["pagenum", "page", "topage"].contains(name);
    let echo = iter::once(own_name.as_str()).chain(NAMES.iter().copied().filter(is_sure));
    let stated_first = stated_first(schema);
    // Most operations with a minimum of 0 take it for 1, and their example says 1.
    let hints = &schema.hints;
    let example = (hints.numeric_example).or_else(|| hints.example.as_ref()?.parse().ok());
    let hint = example.or(hints.minimum);
    let mut number = ByNumber {
        parameter: listing.path_of(parameter),
        first: stated_first.unwrap_or(if hint == Some(0) { 0 } else { 1 }),
        response_number: beside(listing, place, echo)
            .find(|field| !Prose::of(field.schema).has_any(NOT_AN_ECHO))
            .map(Reachable::path),
        response_size: None,
        total: total.map(Reachable::path),
        is_first_stated: stated_first.is_some(),
    };
    if let Err(no_items) = items {
        let size = size_in_place_of_items(listing, place, &number);
        number.response_size = Some(size.map_err(|why| format!("{no_items}, and {why}"))?);
    }
    Ok((number, items))
}

/// The objects around the nearest total, which stand in for those around the items.
fn place_of_total<'a>(listing: &Listing<'a>) -> &'a [&'a str] {
    let mut fields = listing.response.iter();
    let total = fields.find(|field| TOTALS.contains(&folded_end(field.name).as_str()));
    total.map_or(&[], |total| &total.outer)
}

/// The path of a page's own size, or why the end of pages without items cannot be told.
///
/// The size that was asked for will not do, since a service may cap it. And with no items to count,
/// nothing would expose a wrong guess of the first number.
fn size_in_place_of_items<'a>(
    listing: &Listing<'a>,
    place: &'a [&'a str],
    number: &ByNumber,
) -> Result<String, &'static str> {
    // A bare `Size` is as often one in bytes.
    let names = size::NAMES.iter().copied().filter(|&name| name != "size");
    match beside(listing, place, names).next() {
        _ if number.total.is_none() => Err("no total tells the last page"),
        None => Err("a page does not tell its size"),
        _ if number.response_number.is_none() && !number.is_first_stated => {
            Err("nothing tells the first page's number")
        }
        Some(size) => Ok(size.path()),
    }
}

/// Whether each entry of the list has a page's number and a total. Such a list is never empty.
fn holds_whole_pages(listing: &Listing<'_>, list: &Reachable<'_>) -> bool {
    let Some(entry) = &list.schema.items else {
        return false;
    };
    let members = &entry.resolved(listing.types).properties;
    let has_one_of = |names: &[&str]| members.keys().any(|key| names.contains(&&*folded_end(key)));
    has_one_of(NAMES) && has_one_of(TOTALS)
}

fn total<'a>(listing: &Listing<'a>, place: &'a [&'a str]) -> Option<&'a Reachable<'a>> {
    // A bare `Count` is as often that of one page.
    let counts = beside(listing, place, ["count"].into_iter())
        .filter(|field| Prose::of(field.schema).has_any(&["total number", "总数"]));
    beside(listing, place, TOTALS.iter().copied())
        .chain(counts)
        .find(|field| !Prose::of(field.schema).has_any(OTHER_COUNTS))
}

/// The numbers with one of `names` that speak of the items at `place`: those in an object around
/// them, the closest first, or in an object such as `PageInfo` or `Headers`.
fn beside<'a: 'n, 'n>(
    listing: &Listing<'a>,
    place: &'a [&'a str],
    names: impl Iterator<Item = &'n str>,
) -> impl Iterator<Item = &'a Reachable<'a>> {
    names.flat_map(move |name| {
        let mut found: Vec<_> = (listing.named(name))
            .filter(|field| holds_a_number(field.schema.resolved(listing.types)))
            .filter(|field| match field.outer.split_last() {
                Some((owner, around))
                    if folded_end(owner).contains("pag") || *owner == "Headers" =>
                {
                    place.starts_with(around)
                }
                _ => place.starts_with(&field.outer),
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
        // Page 0 cannot be asked for, whatever the prose says. A default of 0 drops such a minimum
        // from the rules, but not from the hints.
        schema.hints.minimum.filter(|&minimum| minimum == 1),
        prose.first_page(),
        prose.default(),
        default,
        prose.minimum(),
    ];
    (evidence.into_iter().flatten()).find(|first| matches!(first, 0 | 1))
}
