//! The path and the query of a request, percent-encoded.

use std::fmt::Write;

use super::RequestError;
use crate::Params;
use crate::operation::{PathPart, path_parts};
use crate::rules::{check_path_value, check_path_with_slashes};

/// What the fixed text of a path may hold beyond a value's characters. Its escapes stay as they are.
const KEPT_IN_TEMPLATES: &[u8] = b"/%!$&'()*+,;=:@";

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
            PathPart::Fixed(text) => percent_encode(text, KEPT_IN_TEMPLATES, &mut path),
            PathPart::Value(name) => {
                percent_encode(value_of(name, values, check_path_value)?, b"", &mut path);
                used.push(name);
            }
            PathPart::ValueWithSlashes(name) => {
                let value = value_of(name, values, check_path_with_slashes)?;
                if value.starts_with('/') && path.ends_with('/') {
                    path.pop();
                }
                percent_encode(value, b"/", &mut path);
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
        percent_encode(key, b"", &mut encoded);
        encoded.push('=');
        percent_encode(value, b"", &mut encoded);
    }
    encoded
}

fn percent_encode(text: &str, also_kept: &[u8], encoded: &mut String) {
    for byte in text.bytes() {
        if byte.is_ascii_alphanumeric() || b"-_.~".contains(&byte) || also_kept.contains(&byte) {
            encoded.push(byte.into());
        } else {
            let _ = write!(encoded, "%{byte:02X}");
        }
    }
}
