//! Reads what arrived as the typed request of an operation.

use std::collections::BTreeMap;

use http::header::{CONTENT_TYPE, HeaderMap};

use super::mistake::field_at;
use super::released::decode_by_trial;
use super::shape::{MemberTypes, Shape, Type, with_shape};
use super::unflatten::{Pair, checked_json, from_untyped, object, quoted, to_json};
use super::{Mistake, MistakeKind};
use crate::http::call::CLIENT_TOKEN;
use crate::operation::body_member;
use crate::rules::Field;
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
    let request_type: Type<'_> = &mut |source| O::decode(source).map(drop);
    let mut pairs: Vec<_> = arrived.pairs.iter().map(pair).collect::<Result<_, _>>()?;
    let (request, fields) = match request_json(request_type, &pairs, arrived).transpose()? {
        Some((json, fields)) => (from_json::<O>(json.as_bytes()), fields),
        None => {
            pairs.retain(|pair| !COMMON_PARAMETERS.contains(&pair.key));
            (decode_by_trial(&from_untyped(&pairs)?), [].as_slice())
        }
    };
    let request = request.map_err(|error| {
        Mistake::new(MistakeKind::Invalid, error.to_string()).about(field_at(error.path(), fields))
    })?;
    match request.validate() {
        Ok(()) => Ok(request),
        Err(violations) => Err(Mistake::of_violations(&violations, fields)),
    }
}

/// The request as JSON text, and its fields. A tree from the first release does not list them.
fn request_json(
    request_type: Type<'_>,
    pairs: &[Pair<'_>],
    arrived: Arrived<'_>,
) -> Option<Result<(String, &'static [Field]), Mistake>> {
    with_shape(request_type, |shape| match shape {
        Shape::Record(types, fields) => {
            Some(from_fields(types, fields, pairs, arrived).map(|json| (json, fields)))
        }
        _ => None,
    })?
}

fn pair((key, value): &(String, String)) -> Result<Pair<'_>, Mistake> {
    if key.len() > MAX_KEY_BYTES || key.matches('.').count() > MAX_KEY_DOTS {
        let cause = format!("a name has at most {MAX_KEY_BYTES} bytes and {MAX_KEY_DOTS} dots");
        return Err(Mistake::at(key, MistakeKind::Invalid, &cause));
    }
    let rest = Some(key.as_str());
    Ok(Pair { key, rest, value })
}

fn from_fields(
    types: MemberTypes<'_>,
    fields: &'static [Field],
    pairs: &[Pair<'_>],
    arrived: Arrived<'_>,
) -> Result<String, Mistake> {
    let groups = group_by_field(types, fields, pairs)?;
    let takes_body = fields.iter().any(|field| field.location == Location::Body);
    // The official SDKs send `{}` for a body that has no members.
    if !takes_body && !matches!(arrived.body, b"" | b"{}") {
        let message = "The operation takes no body but a form.".to_owned();
        return Err(Mistake::new(MistakeKind::Unknown, message));
    }

    let mut members = Vec::new();
    for field in fields {
        let name = field.name;
        let of: Type<'_> = &mut |source| types(name, source);
        let json = match field.location {
            Location::Query | Location::Form => {
                (groups.get(name)).map(|pairs| to_json(of, pairs, field.style))
            }
            Location::Path | Location::PathWithSlashes => from_path(of, field, arrived),
            Location::Header => from_header(of, field, arrived),
            Location::Body => from_body(of, field, arrived),
        };
        let missing = || Err(Mistake::at(name, MistakeKind::Missing, "is required"));
        if let Some(json) = json.or_else(|| field.is_required.then(missing)) {
            members.push((name, json.map_err(|mistake| mistake.about(Some(name)))?));
        }
    }
    object(members.into_iter().map(Ok))
}

fn group_by_field<'a>(
    types: MemberTypes<'_>,
    fields: &[Field],
    pairs: &[Pair<'a>],
) -> Result<BTreeMap<&'a str, Vec<Pair<'a>>>, Mistake> {
    let style_of = |name: &str| {
        let field = fields.iter().find(|field| field.name == name)?;
        matches!(field.location, Location::Query | Location::Form).then_some(field.style)
    };
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for pair in pairs {
        match pair.step_into_record(types, style_of) {
            Some((name, next)) => groups.entry(name).or_default().push(next),
            None if COMMON_PARAMETERS.contains(&pair.key) => {}
            None => return Err(Mistake::unknown(pair.key)),
        }
    }
    Ok(groups)
}

/// The JSON text of a field, if it was sent.
type Sent = Option<Result<String, Mistake>>;

fn from_path(of: Type<'_>, field: &Field, arrived: Arrived<'_>) -> Sent {
    let mut values = arrived.path_values.iter();
    let (name, value) = values.find(|(name, _)| *name == field.name)?;
    Some(to_json(of, &[Pair::matched(name, value)], field.style))
}

fn from_header(of: Type<'_>, field: &Field, arrived: Arrived<'_>) -> Sent {
    let lines = arrived.headers.get_all(field.name).iter();
    let lines = lines.map(|line| Ok(Pair::matched(field.name, utf8(field, line.as_bytes())?)));
    match lines.collect::<Result<Vec<_>, _>>() {
        Ok(lines) if lines.is_empty() => None,
        lines => Some(lines.and_then(|lines| to_json(of, &lines, field.style))),
    }
}

fn from_body(of: Type<'_>, field: &Field, arrived: Arrived<'_>) -> Sent {
    let body = arrived.body;
    // Only its content type tells an empty text from none.
    let is_given =
        !body.is_empty() || field.is_required || arrived.headers.contains_key(CONTENT_TYPE);
    let stands_for_none = body.is_empty() || (field.sends_empty && matches!(body, b"{}" | b"[]"));
    with_shape(of, |shape| match shape {
        Shape::Bytes => is_given.then(|| Ok(View::Bytes(body).to_json())),
        Shape::Text => is_given.then(|| utf8(field, body).map(quoted)),
        _ if stands_for_none => None,
        _ => Some(utf8(field, body).and_then(|text| checked_json(Pair::matched(field.name, text)))),
    })?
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
