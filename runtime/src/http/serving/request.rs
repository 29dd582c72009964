//! Reads what arrived as the typed request of an operation.

use std::collections::BTreeMap;

use http::header::{CONTENT_TYPE, HeaderMap};

use super::mistake::field_at;
use super::unflatten::{Pair, checked_json, object, quoted, to_json};
use super::{Mistake, MistakeKind};
use crate::description::{Field, Kind};
use crate::http::call::CLIENT_TOKEN;
use crate::operation::{body_member, check_region};
use crate::view::{Location, View};
use crate::{Operation, from_json};

/// These belong to the protocol, unless the operation has a parameter of that name.
const COMMON_PARAMETERS: &[&str] = &[
    "Action",
    "Format",
    "RegionId",
    "SignatureNonce",
    "Timestamp",
    "Version",
];
const MAX_KEY_BYTES: usize = 2048;
const MAX_KEY_DOTS: usize = 127;

/// The parts of a request that hold parameters, with no percent-encoding left.
#[derive(Clone, Copy)]
pub struct Arrived<'a> {
    /// The pairs of the query and of the form. The service takes a parameter from either.
    pub pairs: &'a [(String, String)],
    /// The values that stood for the placeholders of the path.
    pub path_values: &'a [(&'a str, String)],
    /// The headers.
    pub headers: &'a HeaderMap,
    /// The body, unless it was a form.
    pub body: &'a [u8],
}

/// Decodes a request, and validates it.
pub fn read_request<O: Operation>(arrived: Arrived<'_>) -> Result<O, Mistake> {
    let fields = O::KIND.description().map_or(&[][..], |it| it.fields);
    let json = request_json(fields, arrived)?;
    let request = from_json::<O>(json.as_bytes()).map_err(|error| {
        Mistake::new(MistakeKind::Invalid, error.to_string()).about(field_at(error.path(), fields))
    })?;
    match request.validate().and_then(|()| check_region(&request)) {
        Ok(()) => Ok(request),
        Err(violations) => Err(Mistake::of_violations(&violations, fields)),
    }
}

fn pair((key, value): &(String, String)) -> Result<Pair<'_>, Mistake> {
    if key.len() > MAX_KEY_BYTES || key.matches('.').count() > MAX_KEY_DOTS {
        let cause = format!("a name has at most {MAX_KEY_BYTES} bytes and {MAX_KEY_DOTS} dots");
        return Err(Mistake::at(key, MistakeKind::Invalid, &cause));
    }
    let rest = Some(key.as_str());
    Ok(Pair { key, rest, value })
}

/// The request as JSON text.
fn request_json(fields: &'static [Field], arrived: Arrived<'_>) -> Result<String, Mistake> {
    let pairs: Vec<_> = arrived.pairs.iter().map(pair).collect::<Result<_, _>>()?;
    let groups = group_by_field(fields, &pairs)?;
    let takes_body = fields.iter().any(|field| field.location == Location::Body);
    // The official SDKs send `{}` for a body that has no members.
    if !takes_body && !matches!(arrived.body, b"" | b"{}") {
        let message = "The operation takes no body but a form.".to_owned();
        return Err(Mistake::new(MistakeKind::Unknown, message));
    }

    let mut members = Vec::new();
    for field in fields {
        let name = field.name;
        let json = match field.location {
            Location::Query | Location::Form => {
                (groups.get(name)).map(|pairs| to_json(field.kind, pairs, field.style))
            }
            Location::Path | Location::PathWithSlashes => from_path(field, arrived),
            Location::Header => from_header(field, arrived),
            Location::Body => from_body(field, arrived),
        };
        let missing = || Err(Mistake::at(name, MistakeKind::Missing, "is required"));
        if let Some(json) = json.or_else(|| field.is_required.then(missing)) {
            members.push((name, json.map_err(|mistake| mistake.about(Some(name)))?));
        }
    }
    object(members.into_iter().map(Ok))
}

fn group_by_field<'a>(
    fields: &'static [Field],
    pairs: &[Pair<'a>],
) -> Result<BTreeMap<&'a str, Vec<Pair<'a>>>, Mistake> {
    let style_of = |field: &Field| {
        matches!(field.location, Location::Query | Location::Form).then_some(field.style)
    };
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for pair in pairs {
        match pair.step_into_record(fields, style_of) {
            Some((field, next)) => groups.entry(field.name).or_default().push(next),
            None if COMMON_PARAMETERS.contains(&pair.key) => {}
            None => return Err(Mistake::unknown(pair.key)),
        }
    }
    Ok(groups)
}

/// The JSON text of a field, if it was sent.
type Sent = Option<Result<String, Mistake>>;

fn from_path(field: &Field, arrived: Arrived<'_>) -> Sent {
    let mut values = arrived.path_values.iter();
    let (name, value) = values.find(|(name, _)| *name == field.name)?;
    Some(to_json(
        field.kind,
        &[Pair::matched(name, value)],
        field.style,
    ))
}

fn from_header(field: &Field, arrived: Arrived<'_>) -> Sent {
    let lines = arrived.headers.get_all(field.name).iter();
    let lines = lines.map(|line| Ok(Pair::matched(field.name, utf8(field, line.as_bytes())?)));
    match lines.collect::<Result<Vec<_>, _>>() {
        Ok(lines) if lines.is_empty() => None,
        lines => Some(lines.and_then(|lines| to_json(field.kind, &lines, field.style))),
    }
}

fn from_body(field: &Field, arrived: Arrived<'_>) -> Sent {
    let body = arrived.body;
    // Only its content type tells an empty text from none.
    let is_given =
        !body.is_empty() || field.is_required || arrived.headers.contains_key(CONTENT_TYPE);
    let stands_for_none = body.is_empty() || (field.sends_empty && matches!(body, b"{}" | b"[]"));
    match field.kind {
        Kind::Bytes => is_given.then(|| Ok(View::Bytes(body).to_json())),
        Kind::Text | Kind::Secret => is_given.then(|| utf8(field, body).map(quoted)),
        _ if stands_for_none => None,
        _ => Some(utf8(field, body).and_then(|text| checked_json(Pair::matched(field.name, text)))),
    }
}

fn utf8<'a>(field: &Field, bytes: &'a [u8]) -> Result<&'a str, Mistake> {
    str::from_utf8(bytes).map_err(|_| Mistake::at(field.name, MistakeKind::Invalid, "is not UTF-8"))
}

/// The `ClientToken` of a request, be it a parameter or a member of the body.
pub fn client_token<O: Operation>(request: &O) -> Option<String> {
    let request = request.view();
    let own = request.field(|field| field.name.eq_ignore_ascii_case(CLIENT_TOKEN));
    let mut places = own.into_iter().chain(body_member(request, CLIENT_TOKEN));
    let token = places.find_map(|field| field.value.scalar_text().filter(|text| !text.is_empty()));
    token.map(String::from)
}
