//! A reply without a length ends when its connection does, so only its body can show a cut.

use http::header::{CONTENT_LENGTH, TRANSFER_ENCODING};
use serde::de::IgnoredAny;

use super::{Response, TransportError, TransportErrorKind};

/// The error for a reply that should be JSON or an XML error, has no length, and breaks off.
pub(crate) fn cut_short(reply: &Response) -> Option<TransportError> {
    let has = |name| reply.headers().contains_key(name);
    if has(CONTENT_LENGTH) || has(TRANSFER_ENCODING) {
        return None;
    }
    let body = String::from_utf8_lossy(reply.body());
    let body = body.trim_start_matches('\u{feff}').trim_start();
    let is_cut = if body.starts_with(['{', '[']) {
        serde_json::from_str::<IgnoredAny>(body).is_err_and(|error| error.is_eof())
    } else {
        body.starts_with('<') && body.contains("<Error") && !body.contains("</Error>")
    };
    let status = reply.status().as_u16();
    let cause = format!("the body of an HTTP {status} breaks off");
    is_cut.then(|| TransportError::new(TransportErrorKind::Interrupted, cause))
}
