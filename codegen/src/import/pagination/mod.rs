//! Finds how an operation pages, and reports one that looks paged and is not.

mod fields;
mod items;
mod number;
mod prose;
mod size;
mod token;

use std::collections::BTreeMap;

use serde::Serialize;

use self::fields::{Fields, plain};
use super::Losses;
use super::draft::{Location, Schema};
use super::operation::Source;
use super::product::Style;
use crate::read::Json;

/// Parameters that suggest paging, beside those of the ways that a spec can state.
const OTHER_SIGNS: &[&str] = &[
    "maxitems",
    "maxresult",
    "maxresults",
    "offset",
    "pageoffset",
    "pagesize",
    "scrollid",
    "scrolltoken",
    "searchafter",
    "skip",
    "startindex",
];

/// An operation's `pagination`.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Pagination {
    #[serde(flatten)]
    token: Option<token::Token>,
    #[serde(skip_serializing_if = "Option::is_none")]
    number: Option<number::Number>,
    items: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    page_size: Option<size::PageSize>,
}

/// What is known of the operation.
struct Listing<'a> {
    action: &'a str,
    api: &'a Json,
    is_rest: bool,
    /// The request, or the object in its body.
    request: &'a Schema,
    /// The name of the body, if the parameters are looked for in that.
    body: Option<&'a str>,
    response: Fields<'a>,
    types: &'a BTreeMap<String, Schema>,
}

impl Pagination {
    /// The dotted path of the list.
    pub(super) fn items(&self) -> &str {
        &self.items
    }
}

pub(super) fn detect(
    source: &Source<'_>,
    request: &Schema,
    response: &Schema,
    losses: &mut Losses,
) -> Option<Pagination> {
    let types = source.types;
    let listing = |request, body| Listing {
        action: source.action,
        api: source.api,
        is_rest: source.style == Style::Rest,
        request,
        body,
        response: Fields::of(response, types),
        types,
    };
    let outside = listing(request, None);
    let body = request.body().filter(|_| outside.is_rest);
    let inside = body.map(|(name, body)| listing(body.resolved(types), Some(name)));
    match inside {
        Some(inside) if inside.has_a_way() && !outside.has_a_way() => find(&inside, losses),
        _ => find(&outside, losses),
    }
}

fn find<'a>(listing: &'a Listing<'a>, losses: &mut Losses) -> Option<Pagination> {
    let action = listing.action;
    let by_token = token::detect(listing);
    let token_items = by_token.as_ref().and_then(|found| found.as_ref().ok());
    let by_number = number::detect(listing, token_items.map(|(_, items)| *items));

    let mut failures = Vec::new();
    let by_token = by_token.and_then(|found| found.map_err(|why| failures.push(why)).ok());
    let by_number = by_number.and_then(|found| found.map_err(|why| failures.push(why)).ok());
    let items = match (&by_token, &by_number) {
        (Some((_, items)), _) | (_, Some((_, items))) => items.path(),
        (None, None) => {
            failures.dedup();
            let reason = Some(failures.join("; ")).filter(|reasons| !reasons.is_empty());
            if let Some(reason) = reason.or_else(|| listing.other_sign()) {
                losses.detail(action, format!("no paging: {reason}"));
            }
            return None;
        }
    };
    for reason in failures {
        let way = by_token.as_ref().map_or("token", |_| "number");
        losses.detail(action, format!("no paging by {way}: {reason}"));
    }
    let number = by_number.map(|(number, _)| number);
    if let Some(doubt) = number.as_ref().and_then(number::Number::doubt) {
        losses.detail(action, doubt);
    }
    Some(Pagination {
        page_size: size::detect(listing, by_token.is_some()),
        token: by_token.map(|(token, _)| token),
        number,
        items,
    })
}

impl<'a> Listing<'a> {
    /// The parameters that have one of the plain `names`, in the order of those.
    fn parameters(&self, names: &[&str]) -> Vec<(&'a str, &'a Schema)> {
        let mut found: Vec<_> = (self.request.properties.iter())
            .filter(|(_, schema)| !matches!(schema.location, Some(Location::Path | Location::Body)))
            .filter_map(|(name, schema)| {
                let plain_name = plain(name);
                let rank = names.iter().position(|known| *known == plain_name)?;
                Some((rank, (name.as_str(), schema)))
            })
            .collect();
        found.sort_by_key(|(rank, _)| *rank);
        found.into_iter().map(|(_, found)| found).collect()
    }

    /// Whether any parameter is named like a page's token or number.
    fn has_a_way(&self) -> bool {
        let tokens = token::TOKENS.iter().map(|(name, _)| *name);
        let names = Vec::from_iter(tokens.chain(number::NAMES.iter().copied()));
        !self.parameters(&names).is_empty()
    }

    /// How `pagination` names a parameter.
    fn path_of(&self, parameter: &str) -> String {
        let body = self.body.map(|body| format!("{body}."));
        body.unwrap_or_default() + parameter
    }

    fn is_required(&self, parameter: &str) -> bool {
        self.request.required.iter().any(|name| name == parameter)
    }

    /// Why an operation with neither a token nor a number still looks paged.
    fn other_sign(&self) -> Option<String> {
        self.response.lists().next()?;
        let request = Fields::of(self.request, self.types);
        let sign = request.iter().find(|field| {
            let name = plain(field.name);
            let is_nested_way = name == "nexttoken" || number::NAMES.contains(&name.as_str());
            is_nested_way || OTHER_SIGNS.contains(&name.as_str())
        })?;
        Some(format!(
            "it takes `{}`, but no parameter is a page token or a page number",
            sign.path()
        ))
    }
}
