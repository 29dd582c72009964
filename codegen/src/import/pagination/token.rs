//! Paging by `NextToken`, `Marker` and their like.

use serde::Serialize;

use super::fields::{Field, nearest, plain};
use super::{Listing, items};
use crate::import::draft::JsonType;

/// The plain name of a parameter, and those of the fields that may feed it, the best first.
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

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Token {
    token: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    response_token: Option<String>,
}

/// The token and the items. `None` if the request has no token, and an error if it is of no use.
pub(super) fn detect<'a>(
    listing: &'a Listing<'a>,
) -> Option<Result<(Token, &'a Field<'a>), String>> {
    let outcomes = TOKENS.iter().filter_map(|(name, sources)| {
        let (parameter, schema) = *listing.parameters(&[name]).first()?;
        let is_text = schema.resolved(listing.types).is(JsonType::String);
        Some(if is_text && !listing.is_required(parameter) {
            fed_by(listing, parameter, sources)
        } else {
            Err(format!("`{parameter}` is not an optional string"))
        })
    });
    outcomes.min_by_key(Result::is_err)
}

fn fed_by<'a>(
    listing: &'a Listing<'a>,
    parameter: &str,
    sources: &[&'a str],
) -> Result<(Token, &'a Field<'a>), String> {
    let response = &listing.response;
    let named = |name: &'a str| {
        response
            .iter()
            .filter(move |field| plain(field.name) == name)
    };
    let source = (sources.iter().map(|name| nearest(named(name))))
        .min_by_key(Result::is_err)
        .unwrap_or(Err("no"))
        .map_err(|found| format!("the response has {found} token for `{parameter}`"))?;
    if !source.schema.resolved(listing.types).is(JsonType::String) {
        return Err(format!("the response's `{}` is no string", source.path()));
    }
    let items = nearest(response.lists()).or_else(|_| items::detect(listing))?;
    let parameter = listing.path_of(parameter);
    let token = Token {
        response_token: Some(source.path()).filter(|path| *path != parameter),
        token: parameter,
    };
    Ok((token, items))
}
