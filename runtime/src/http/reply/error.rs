//! A reply that is not the operation's response.

use std::time::Duration;
use std::{error, fmt};

use http::StatusCode;
use serde::de::{DeserializeOwned, IntoDeserializer};

use super::meaning::Meaning;
use crate::DecodeError;
use crate::operation::Verdict;
use crate::view::OneLine;

/// The service's error, or a reply that could not be read. `Code` is the product's `ErrorCode`.
///
/// It shows no secret. If the request held one, the service's prose is withheld, and only its code
/// and id stay. Otherwise the prose ends where it echoes the key.
///
/// ```
/// use acs_runtime::Service;
/// use acs_runtime::http::ResponseError;
///
/// let service = Service::new("shop", "2024-01-01", &[]).not_found(&["*.NotFound"]);
/// let body = r#"{"Code": "Order.NotFound", "Message": "No such order."}"#;
/// let reply = http::Response::builder().status(404).body(body)?;
///
/// let error = ResponseError::<String>::from_reply(&service, &reply);
/// assert!(error.is_not_found() && !error.is_retryable());
/// assert_eq!(error.to_string(), "Order.NotFound (HTTP 404): No such order.");
/// # Ok::<(), http::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ResponseError<Code> {
    pub(super) code: Option<Code>,
    pub(super) details: Box<Details>,
}

#[derive(Clone, Debug)]
pub(super) struct Details {
    pub status: StatusCode,
    pub message: String,
    pub request_id: Option<String>,
    pub recommend: Option<String>,
    pub access_denied: Option<AccessDeniedDetail>,
    pub retry_after: Option<Duration>,
    pub meaning: Meaning,
    pub verdict: Verdict,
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
        self.details.status
    }

    /// The service's error code, if the reply was an error document.
    pub fn code(&self) -> Option<&Code> {
        self.code.as_ref()
    }

    /// The service's message, up to 16,384 characters, or else the start of the body.
    pub fn message(&self) -> &str {
        &self.details.message
    }

    /// The id to quote to the vendor's support.
    pub fn request_id(&self) -> Option<&str> {
        self.details.request_id.as_deref()
    }

    /// The service's advice, usually a link.
    pub fn recommend(&self) -> Option<&str> {
        self.details.recommend.as_deref()
    }

    /// Why RAM refused the call, if it did and says so.
    pub fn access_denied_detail(&self) -> Option<&AccessDeniedDetail> {
        self.details.access_denied.as_ref()
    }

    /// Whether the thing asked for does not exist, by the codes that the spec lists. HTTP 404 alone
    /// does not say so: an unknown access key is a 404 too.
    pub fn is_not_found(&self) -> bool {
        self.details.meaning.is_not_found
    }

    /// Whether the thing to create exists already, by the codes that the spec lists.
    pub fn is_already_exists(&self) -> bool {
        self.details.meaning.is_already_exists
    }

    /// Whether the caller is over a rate limit, by the code, HTTP 429 or `x-acs-retry-after`.
    /// A code that the spec excepts, such as that of a daily quota, never counts.
    pub fn is_throttled(&self) -> bool {
        self.details.meaning.is_throttled
    }

    /// Whether the call met a conflict that passes, such as another task on the same thing.
    pub fn is_busy(&self) -> bool {
        self.details.meaning.is_busy
    }

    /// Whether an earlier call with the same `ClientToken` has not ended yet. It may still have its
    /// effect, so repeat this one only with that token.
    pub fn is_in_progress(&self) -> bool {
        self.details.meaning.is_in_progress
    }

    /// Whether the service or a gateway broke down: HTTP 408 or 5xx, or a code that says so.
    /// Nothing then says that the call had no effect.
    pub fn is_unavailable(&self) -> bool {
        self.details.meaning.is_unavailable
    }

    /// Whether this is a 2xx that does not plainly say that the call failed: it does not decode, or
    /// it contradicts itself. The call may have had its effect.
    pub fn is_unclear(&self) -> bool {
        self.status().is_success() && self.details.verdict != Verdict::Failure
    }

    /// Whether the same call, signed afresh, may succeed later. Mind that a write may have been
    /// applied already if the service [`is_unavailable`](Self::is_unavailable), or if it
    /// [`is_in_progress`](Self::is_in_progress).
    pub fn is_retryable(&self) -> bool {
        self.details.meaning.is_retryable()
    }

    /// How long the service asks the caller to wait: `x-acs-retry-after`, else the larger `TimeLeft`
    /// of `x-ratelimit-user-api` and `x-ratelimit-user`, else `Retry-After`.
    pub fn retry_after(&self) -> Option<Duration> {
        self.details.retry_after
    }
}

impl ResponseError<String> {
    /// The code as a product's `ErrorCode`.
    pub fn code_as<Code: DeserializeOwned>(&self) -> Option<Code> {
        let text = self.code.as_deref()?;
        Code::deserialize(IntoDeserializer::<DecodeError>::into_deserializer(text)).ok()
    }

    pub(in crate::http) fn with_typed_code<Code: DeserializeOwned>(self) -> ResponseError<Code> {
        ResponseError {
            code: self.code_as(),
            details: self.details,
        }
    }
}

impl<Code: AsRef<str>> fmt::Display for ResponseError<Code> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let status = self.status().as_u16();
        let message = OneLine(self.message());
        match self.code() {
            Some(code) => write!(f, "{} (HTTP {status}): {message}", OneLine(code.as_ref()))?,
            None if self.status().is_success() && !self.is_unclear() => {
                write!(f, "HTTP {status} that reports a failure: {message}")?;
            }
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
