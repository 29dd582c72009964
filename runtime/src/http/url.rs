//! The path and the query of a request, percent-encoded.

use percent_encoding::{AsciiSet, CONTROLS, NON_ALPHANUMERIC, utf8_percent_encode};

use super::RequestError;
use crate::Params;
use crate::operation::{PathPart, path_parts};
use crate::rules::{check_path_value, check_path_with_slashes};

/// What is escaped in a value.
const IN_VALUES: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'_')
    .remove(b'.')
    .remove(b'~');
const BESIDE_SLASHES: &AsciiSet = &IN_VALUES.remove(b'/');
/// What no path can hold. The escapes in a template's fixed text stay as they are.
const IN_TEMPLATES: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'<')
    .add(b'>')
    .add(b'[')
    .add(b'\\')
    .add(b']')
    .add(b'^')
    .add(b'`')
    .add(b'|');

/// The path with its values filled in. The signature covers exactly this text.
pub(super) fn encode_path(params: &Params) -> Result<String, RequestError> {
    let Some(template) = params.path() else {
        return Ok("/".into());
    };
    let values = params.expose_path_values();
    let mut path = String::new();
    let mut used = Vec::new();
    for part in path_parts(template) {
        match part {
            PathPart::Fixed(text) if text.contains(['?', '#', '{', '}']) => {
                return Err(bad_template("must have no query, fragment or stray brace"));
            }
            PathPart::Fixed(text) => path.extend(utf8_percent_encode(text, IN_TEMPLATES)),
            PathPart::Value(name) => {
                let value = value_of(name, values, check_path_value)?;
                path.extend(utf8_percent_encode(value, IN_VALUES));
                used.push(name);
            }
            PathPart::ValueWithSlashes(name) => {
                let value = value_of(name, values, check_path_with_slashes)?;
                if value.starts_with('/') && path.ends_with('/') {
                    path.pop();
                }
                path.extend(utf8_percent_encode(value, BESIDE_SLASHES));
                used.push(name);
            }
        }
    }
    if let Some((name, _)) = values
        .iter()
        .find(|(name, _)| !used.contains(&name.as_str()))
    {
        return Err(RequestError::invalid(
            name,
            "has no placeholder in the path",
        ));
    }
    if !path.starts_with('/') {
        return Err(bad_template("must start with `/`"));
    }
    if path.split('/').any(is_dots) {
        return Err(bad_template("must have no segment that is `.` or `..`"));
    }
    Ok(path)
}

fn value_of<'a>(
    name: &str,
    values: &'a [(String, String)],
    check: fn(&str) -> Result<(), &'static str>,
) -> Result<&'a str, RequestError> {
    let mut named = values.iter().filter(|(key, _)| key == name);
    let checked = match (named.next(), named.next()) {
        (Some((_, value)), None) => check(value).map(|()| value.as_str()),
        (Some(_), Some(_)) => Err("is set twice"),
        (None, _) => Err("is required, since the path names it"),
    };
    checked.map_err(|message| RequestError::invalid(name, message))
}

/// HTTP libraries and gateways resolve such a segment even where its dots are escaped.
fn is_dots(segment: &str) -> bool {
    let plain = segment.to_ascii_lowercase().replace("%2e", ".");
    plain == "." || plain == ".."
}

fn bad_template(message: &str) -> RequestError {
    RequestError::invalid("(path)", message)
}

pub(super) fn encode_pairs<'a>(pairs: impl IntoIterator<Item = &'a (String, String)>) -> String {
    let mut encoded = String::new();
    for (key, value) in pairs {
        if !encoded.is_empty() {
            encoded.push('&');
        }
        encoded.extend(utf8_percent_encode(key, IN_VALUES));
        encoded.push('=');
        encoded.extend(utf8_percent_encode(value, IN_VALUES));
    }
    encoded
}
