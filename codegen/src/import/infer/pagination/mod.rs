//! Finds how an operation pages, and reports one that looks paged and is not.

mod items;
mod listing;
mod number;
mod size;
mod token;

use self::listing::{Listing, Reachable, folded_end, reachable};
use crate::import::draft::{Dialect, DraftOperation, DraftPagination, Types};
use crate::import::report::Losses;

/// Parameters that suggest paging, beside a page's number.
const OTHER_SIGNS: &[&str] = &[
    "maxitems",
    "maxresult",
    "maxresults",
    "nexttoken",
    "offset",
    "pageoffset",
    "pagesize",
    "scrollid",
    "scrolltoken",
    "searchafter",
    "skip",
    "startindex",
];

pub(super) fn find(
    operation: &DraftOperation,
    types: &Types,
    losses: &mut Losses,
) -> Option<DraftPagination> {
    let response = reachable(&operation.response, types);
    let outside = Listing {
        action: &operation.action,
        is_rest: operation.hints.dialect == Dialect::Rest,
        request: &operation.request,
        body: None,
        response: &response,
        types,
    };
    let body = operation.request.body().filter(|_| outside.is_rest);
    let inside = body.map(|(name, body)| Listing {
        request: body.resolved(types),
        body: Some(name),
        ..outside
    });
    let inside = inside.filter(|inside| has_a_way(inside) && !has_a_way(&outside));
    let report = |loss| losses.detail(&operation.action, loss);
    combine_ways(&inside.unwrap_or(outside), report)
}

/// Whether any parameter is named like a page's token or number.
fn has_a_way(listing: &Listing<'_>) -> bool {
    let tokens = token::TOKENS.iter().map(|(name, _)| *name);
    let names = Vec::from_iter(tokens.chain(number::NAMES.iter().copied()));
    !listing.parameters(&names).is_empty()
}

fn combine_ways(listing: &Listing<'_>, mut report: impl FnMut(String)) -> Option<DraftPagination> {
    let mut failures = Vec::new();
    let by_token = token::find(listing).and_then(|it| it.map_err(|why| failures.push(why)).ok());
    let (token, token_items) = by_token.unzip();
    let by_number = number::find(listing, token_items);
    let by_number = by_number.and_then(|it| it.map_err(|why| failures.push(why)).ok());
    let (number, number_items) = by_number.unzip();

    let Some(items) = token_items.or(number_items) else {
        failures.dedup();
        let reasons = (!failures.is_empty()).then(|| failures.join("; "));
        if let Some(reasons) = reasons.or_else(|| other_sign(listing)) {
            report(format!("no paging: {reasons}"));
        }
        return None;
    };
    for reason in failures {
        let way = if token.is_some() { "number" } else { "token" };
        report(format!("no paging by {way}: {reason}"));
    }
    if let Some(doubt) = number.as_ref().and_then(number::doubt) {
        report(doubt);
    }
    if let Err(reason) = items {
        report(format!("paging has `pages` and no `items`: {reason}"));
    }
    Some(DraftPagination {
        page_size: size::find(listing, token.is_some()),
        token,
        number,
        items: items.ok().map(Reachable::path),
    })
}

/// Why an operation with neither a token nor a number still looks paged.
fn other_sign(listing: &Listing<'_>) -> Option<String> {
    listing.lists().next()?;
    let sign = (reachable(listing.request, listing.types).into_iter()).find(|field| {
        let name = folded_end(field.name);
        number::NAMES.contains(&name.as_str()) || OTHER_SIGNS.contains(&name.as_str())
    })?;
    Some(format!(
        "it takes `{}`, but no parameter is a page token or a page number",
        sign.path()
    ))
}
