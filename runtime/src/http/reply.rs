//! A reply that is not the operation's response.

use std::time::Duration;
use std::{error, fmt};

use http::{HeaderMap, StatusCode};
use serde::de::{DeserializeOwned, IntoDeserializer};
use serde_json::{Map, Value};

use super::redact::Redactor;
use crate::view::OneLine;
use crate::{DecodeError, from_json};

/// How much of a body that is not an error document is kept.
const EXCERPT_CHARS: usize = 256;
/// How much of any text is kept, which bounds the work of striking secrets from it.
const MAX_TEXT_CHARS: usize = 16 * 1024;

/// The service's error, or a reply that could not be read. `Code` is the product's `ErrorCode`.
///
/// The credentials and the request's secrets are struck from all of its text.
#[derive(Clone, Debug)]
pub struct ResponseError<Code>(Box<Details<Code>>);

#[derive(Clone, Debug)]
struct Details<Code> {
    status: StatusCode,
    code: Option<Code>,
    message: String,
    request_id: Option<String>,
    recommend: Option<String>,
    access_denied: Option<AccessDeniedDetail>,
    retry_after: Option<Duration>,
}

/// Why RAM refused a call. The service sends either the named parts or plain text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct AccessDeniedDetail {
    /// The RAM action that was checked.
    pub auth_action: Option<String>,
    /// The kind of caller, such as `SubUser`.
    pub auth_principal_type: Option<String>,
    /// The caller's name or id.
    pub auth_principal_display_name: Option<String>,
    /// The account that the caller belongs to.
    pub auth_principal_owner_id: Option<String>,
    /// The kind of policy that decided.
    pub policy_type: Option<String>,
    /// Whether a policy denied the call, or none allowed it.
    pub no_permission_type: Option<String>,
    /// Input for the vendor's diagnosis tool.
    pub encoded_diagnostic_message: Option<String>,
    /// The whole detail, with any parts not named above.
    pub text: String,
}

impl<Code: AsRef<str>> ResponseError<Code> {
    /// The HTTP status.
    pub fn status(&self) -> StatusCode {
        self.0.status
    }

    /// The service's error code, if the reply was an error document.
    pub fn code(&self) -> Option<&Code> {
        self.0.code.as_ref()
    }

    /// The service's message or, if there is none, the start of the body.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The id to quote to the vendor's support.
    pub fn request_id(&self) -> Option<&str> {
        self.0.request_id.as_deref()
    }

    /// The service's advice, usually a link.
    pub fn recommend(&self) -> Option<&str> {
        self.0.recommend.as_deref()
    }

    /// Why RAM refused the call, if it did and says so.
    pub fn access_denied_detail(&self) -> Option<&AccessDeniedDetail> {
        self.0.access_denied.as_ref()
    }

    /// Whether the thing asked for does not exist. HTTP 404 alone does not say so: an unknown
    /// access key is a 404 too.
    pub fn is_not_found(&self) -> bool {
        self.code_text().starts_with("EntityNotExist")
    }

    /// Whether the thing to create exists already.
    pub fn is_already_exists(&self) -> bool {
        self.code_text().starts_with("EntityAlreadyExist")
    }

    /// Whether the same call, signed afresh, may succeed later.
    pub fn is_retryable(&self) -> bool {
        let code = self.code_text();
        self.status().is_server_error()
            || self.status() == StatusCode::TOO_MANY_REQUESTS
            || code.contains("Throttling")
            || code.contains("ServiceUnavailable")
            || code == "OperationConflict.Task"
    }

    /// How long the service asks the caller to wait, if it says.
    pub fn retry_after(&self) -> Option<Duration> {
        self.0.retry_after
    }

    fn code_text(&self) -> &str {
        self.code().map_or("", AsRef::as_ref)
    }
}

impl<Code: DeserializeOwned> ResponseError<Code> {
    /// A reply that says nothing beyond its head and the start of its body.
    pub(super) fn unreadable(
        status: StatusCode,
        headers: &HeaderMap,
        body: &[u8],
        cause: Option<DecodeError>,
        redactor: &Redactor<'_>,
    ) -> Self {
        let header = |name| headers.get(name)?.to_str().ok();
        let text = clean(String::from_utf8_lossy(body).trim(), redactor);
        let excerpt = start_of(&text, EXCERPT_CHARS);
        let message = match cause {
            Some(cause) => format!(
                "{}; the body starts: {excerpt}",
                clean(&cause.to_string(), redactor)
            ),
            None => excerpt.to_owned(),
        };
        let retry_after = header("x-acs-retry-after").and_then(|text| text.trim().parse().ok());
        Self(Box::new(Details {
            status,
            code: None,
            message,
            request_id: header("x-acs-request-id").map(|id| clean(id, redactor)),
            recommend: None,
            access_denied: None,
            retry_after: retry_after.map(Duration::from_millis),
        }))
    }

    /// A reply with an error status, whose body may be an error document.
    pub(super) fn refused(
        status: StatusCode,
        headers: &HeaderMap,
        body: &[u8],
        redactor: &Redactor<'_>,
    ) -> Self {
        let Self(mut details) = Self::unreadable(status, headers, body, None, redactor);
        let document: Map<String, Value> = from_json(body).unwrap_or_default();
        let text = |key| member_text(&document, key, redactor);
        details.code = text("Code").and_then(|code| {
            Code::deserialize(IntoDeserializer::<DecodeError>::into_deserializer(code)).ok()
        });
        details.message = text("Message").unwrap_or(details.message);
        details.request_id = text("RequestId").or(details.request_id);
        details.recommend = text("Recommend");
        details.access_denied = AccessDeniedDetail::read(&document, redactor);
        Self(details)
    }
}

impl AccessDeniedDetail {
    fn read(document: &Map<String, Value>, redactor: &Redactor<'_>) -> Option<Self> {
        const KEY: &str = "AccessDeniedDetail";
        let parts = match member(document, KEY)? {
            Value::Object(parts) => parts.clone(),
            Value::String(text) => from_json(text.as_bytes()).unwrap_or_default(),
            _ => Map::new(),
        };
        let part = |key| member_text(&parts, key, redactor);
        Some(Self {
            auth_action: part("AuthAction"),
            auth_principal_type: part("AuthPrincipalType"),
            auth_principal_display_name: part("AuthPrincipalDisplayName"),
            auth_principal_owner_id: part("AuthPrincipalOwnerId"),
            policy_type: part("PolicyType"),
            no_permission_type: part("NoPermissionType"),
            encoded_diagnostic_message: part("EncodedDiagnosticMessage"),
            text: member_text(document, KEY, redactor)?,
        })
    }
}

/// Some gateways write the keys in lowerCamel.
fn member<'a>(object: &'a Map<String, Value>, key: &str) -> Option<&'a Value> {
    let found = object
        .iter()
        .find(|(name, value)| name.eq_ignore_ascii_case(key) && !value.is_null());
    found.map(|(_, value)| value)
}

fn member_text(object: &Map<String, Value>, key: &str, redactor: &Redactor<'_>) -> Option<String> {
    match member(object, key)? {
        Value::String(text) if text.is_empty() => None,
        Value::String(text) => Some(clean(text, redactor)),
        other => Some(clean(&other.to_string(), redactor)),
    }
}

fn clean(text: &str, redactor: &Redactor<'_>) -> String {
    // Cut again after striking, so that a secret which the first cut split is not at the end.
    let clean = redactor.clean(start_of(text, 2 * MAX_TEXT_CHARS));
    start_of(&clean, MAX_TEXT_CHARS).to_owned()
}

fn start_of(text: &str, chars: usize) -> &str {
    text.char_indices()
        .nth(chars)
        .map_or(text, |(end, _)| &text[..end])
}

impl<Code: AsRef<str>> fmt::Display for ResponseError<Code> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (status, message) = (self.status().as_u16(), OneLine(self.message()));
        match self.code() {
            Some(code) => write!(f, "{} (HTTP {status}): {message}", OneLine(code.as_ref()))?,
            None if self.message().is_empty() => write!(f, "HTTP {status} with an empty body")?,
            None => write!(f, "HTTP {status} with an unexpected body: {message}")?,
        }
        match self.request_id() {
            Some(id) => write!(f, " (request {})", OneLine(id)),
            None => Ok(()),
        }
    }
}

impl<Code: AsRef<str> + fmt::Debug> error::Error for ResponseError<Code> {}
