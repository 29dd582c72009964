//! Signed requests and typed replies, on the `http` crate's types.
//!
//! A [`Client`] does everything but the I/O, so it works with any HTTP library, blocking or async.
//!
//! **A signed request's URL holds its parameters, passwords included.** Do not log the request or
//! its URL, and mind that some HTTP libraries put the URL in their errors.

mod credentials;
mod endpoint;
mod error;
mod redact;
mod reply;
mod sign;

use serde::de::IgnoredAny;

pub use credentials::Credentials;
pub use endpoint::Endpoint;
pub use error::{ConfigError, RequestError};
pub use reply::{AccessDeniedDetail, ResponseError};

use crate::{Method, Operation, Params, from_json};
use redact::Redactor;

/// Turns typed requests into signed HTTP requests, and HTTP responses into typed results.
#[derive(Clone, Debug)]
pub struct Client {
    credentials: Credentials,
    endpoint: Endpoint,
    fixed_time: Option<jiff::Timestamp>,
    fixed_nonce: Option<String>,
}

impl Client {
    /// A client that signs with the system's clock and a random nonce.
    pub fn new(credentials: Credentials, endpoint: Endpoint) -> Self {
        Self {
            credentials,
            endpoint,
            fixed_time: None,
            fixed_nonce: None,
        }
    }

    /// Signs every request as of `time`. For tests.
    #[must_use]
    pub fn with_fixed_time(mut self, time: jiff::Timestamp) -> Self {
        self.fixed_time = Some(time);
        self
    }

    /// Signs every request with `nonce`. For tests: the service refuses a nonce it has seen.
    #[must_use]
    pub fn with_fixed_nonce(mut self, nonce: impl Into<String>) -> Self {
        self.fixed_nonce = Some(nonce.into());
        self
    }

    /// Validates `request` and signs it with ACS3-HMAC-SHA256. Call it afresh for each attempt.
    ///
    /// Parameters that would take the URL past 30 KiB go as a form body. That follows the vendor's
    /// Terraform provider, and is untried with this signature.
    pub fn request<O: Operation>(
        &self,
        request: &O,
    ) -> Result<http::Request<Vec<u8>>, RequestError> {
        let params = request.params().map_err(RequestError::Invalid)?;
        self.request_unchecked(O::METHOD, O::SERVICE.api_version, O::ACTION, &params)
    }

    /// Signs any parameters, for the day the service is ahead of the spec.
    pub fn request_unchecked(
        &self,
        method: Method,
        api_version: &str,
        action: &str,
        params: &Params,
    ) -> Result<http::Request<Vec<u8>>, RequestError> {
        let time = self.fixed_time.unwrap_or_else(jiff::Timestamp::now);
        let nonce = &self
            .fixed_nonce
            .clone()
            .map_or_else(sign::random_nonce, Ok)?;
        let call = sign::Call {
            method,
            api_version,
            action,
            params,
            time,
            nonce,
        };
        call.sign(&self.credentials, &self.endpoint)
    }

    /// Reads the reply to `request`.
    ///
    /// The request says which type to decode, and which secrets to strike from an error.
    pub fn response<O: Operation>(
        &self,
        request: &O,
        response: http::Response<impl AsRef<[u8]>>,
    ) -> Result<O::Response, ResponseError<O::ErrorCode>> {
        self.response_from_parts(
            request,
            response.status(),
            response.headers(),
            response.body().as_ref(),
        )
    }

    /// Like [`response`](Self::response), for an HTTP library that hands out a reply in pieces.
    pub fn response_from_parts<O: Operation>(
        &self,
        request: &O,
        status: http::StatusCode,
        headers: &http::HeaderMap,
        body: &[u8],
    ) -> Result<O::Response, ResponseError<O::ErrorCode>> {
        let undecodable = match status.is_success().then(|| from_json(body)) {
            Some(Ok(response)) => return Ok(response),
            Some(Err(error)) => Some(error),
            None => None,
        };
        let params = request.params_unchecked();
        let redactor = Redactor::new(params.secrets().chain(self.credentials.secrets()));
        Err(match undecodable {
            Some(error) => {
                // JSON of the wrong shape is best explained by the field at fault.
                let cause = from_json::<IgnoredAny>(body).is_ok().then_some(error);
                let shown = if O::RESPONSE_HOLDS_SECRETS {
                    before_any_value(body)
                } else {
                    body
                };
                ResponseError::unreadable(status, headers, shown, cause, &redactor)
            }
            None => ResponseError::refused(status, headers, body, &redactor),
        })
    }
}

/// The start of a body, up to where a JSON or XML field could hold a value.
fn before_any_value(body: &[u8]) -> &[u8] {
    let is_html = body
        .windows(5)
        .take(256)
        .any(|tag| tag.eq_ignore_ascii_case(b"<html"));
    let opens_value = |byte: &u8| *byte == b'{' || *byte == b'<' && !is_html;
    body.iter()
        .position(opens_value)
        .map_or(body, |at| &body[..=at])
}
