//! What the replies of all sources have in common.

use acs_runtime::jiff::Timestamp;
use acs_runtime::jiff::fmt::rfc2822::DateTimeParser;

use super::fields::Fields;
use super::io::Io;
use super::{CredentialsError, Key, Result, file};
use crate::transport::Response;

/// The text of a reply that must be a success. No error quotes it, since it may hold a key.
pub(super) fn text(whom: &str, reply: &Response) -> Result<String> {
    if reply.status().is_success() {
        return Ok(file::decode(reply.body()));
    }
    let status = reply.status().as_u16();
    Err(CredentialsError::new(format!(
        "{whom} answered with HTTP {status}"
    )))
}

pub(super) fn fields(whom: &str, reply: &Response) -> Result<Fields> {
    let fields = Fields::parse(format!("the reply from {whom}"), &text(whom, reply)?)?;
    match fields.text("Code")? {
        Some(code) if !code.eq_ignore_ascii_case("Success") => {
            Err(fields.error("Code", "is not \"Success\""))
        }
        _ => Ok(fields),
    }
}

/// The temporary key in `fields`, which came in `reply`.
pub(super) fn key(io: Io<'_>, fields: &Fields, reply: &Response) -> Result<Key> {
    let credentials =
        fields.credentials("AccessKeyId", "AccessKeySecret", Some("SecurityToken"))?;
    let end = fields.time("Expiration")?;
    let end = end.ok_or_else(|| fields.missing("Expiration"))?;
    let now = io.clock.now();
    let end = match date(reply) {
        // Our clock is so far ahead that a new key looks expired, so go by how long it lasts.
        Some(sent) if sent < end && end <= now => {
            now.checked_add(sent.duration_until(end)).unwrap_or(end)
        }
        _ => end,
    };
    Ok(Key::new(credentials).with_expiry(end))
}

/// The time by the sender's clock.
pub(super) fn date(reply: &Response) -> Option<Timestamp> {
    let header = reply.headers().get(http::header::DATE)?;
    DateTimeParser::new().parse_timestamp(header).ok()
}
