//! Paging by `NextToken`, `Marker` and their like.

use super::items;
use super::listing::{Attempt, Listing, Reachable};
use crate::import::draft::ByToken;
use crate::model::JsonType;

/// The folded name of a parameter, and those of the fields that may feed it, the best first.
pub(super) const TOKENS: &[(&str, &[&str])] = &[
    ("nexttoken", &["nexttoken"]),
    ("marker", &["nextmarker", "marker"]),
    ("nextmarker", &["nextmarker"]),
    ("nextpagetoken", &["nextpagetoken"]),
    ("pagetoken", &["nextpagetoken", "nexttoken", "pagetoken"]),
    (
        "continuationtoken",
        &["nextcontinuationtoken", "continuationtoken"],
    ),
    ("nextcursor", &["nextcursor"]),
    // A `Cursor` in a response is a position, which the last page has too.
    ("cursor", &["nextcursor"]),
];

/// `None` if the request has no token.
pub(super) fn find<'a>(listing: &Listing<'a>) -> Option<Attempt<'a, ByToken>> {
    let outcomes = TOKENS.iter().filter_map(|(name, feeders)| {
        let (parameter, schema) = *listing.parameters(&[name]).first()?;
        let is_text = schema.resolved(listing.types).is(JsonType::String);
        Some(if is_text && !listing.is_required(parameter) {
            fed_by(listing, parameter, feeders)
        } else {
            Err(format!("`{parameter}` is not an optional string"))
        })
    });
    outcomes.min_by_key(Result::is_err)
}

fn fed_by<'a>(listing: &Listing<'a>, parameter: &str, feeders: &[&str]) -> Attempt<'a, ByToken> {
    let feeder = (feeders.iter().map(|name| nearest(listing.named(name))))
        .min_by_key(Result::is_err)
        .unwrap_or(Err("no"))
        .map_err(|found| format!("the response has {found} token for `{parameter}`"))?;
    if !feeder.schema.resolved(listing.types).is(JsonType::String) {
        return Err(format!("the response's `{}` is no string", feeder.path()));
    }
    let items = nearest(listing.lists()).or_else(|_| items::find(listing));
    let parameter = listing.path_of(parameter);
    let token = ByToken {
        response_token: Some(feeder.path()).filter(|path| *path != parameter),
        token: parameter,
    };
    Ok((token, items))
}

/// The one of `fields` that is nearest to the root. The error says how many there are instead.
fn nearest<'a>(
    mut fields: impl Iterator<Item = &'a Reachable<'a>>,
) -> Result<&'a Reachable<'a>, &'static str> {
    let first = fields.next().ok_or("no")?;
    match fields.next() {
        Some(second) if second.outer.len() == first.outer.len() => Err("more than one"),
        _ => Ok(first),
    }
}
