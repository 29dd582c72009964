//! One key and one endpoint, for typed requests.

use super::layout::{Content, Layout};
use super::reply::{Context, Expected, Reply};
use super::sign::{random_nonce, sign};
use super::{Credentials, Endpoint, RequestError, ResponseError};
use crate::operation::check_region;
use crate::{Method, Operation, Params};

/// Turns typed requests into signed HTTP requests, and HTTP responses into typed results.
///
/// The [module's example](super) shows both steps.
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
    /// Parameters that would take the URL past 30 KiB go as a form body, if the operation has no
    /// path and no other body. That follows the vendor's Terraform provider, and is untried with
    /// this signature. An anonymous operation goes unsigned.
    pub fn request<O: Operation>(
        &self,
        request: &O,
    ) -> Result<http::Request<Vec<u8>>, RequestError> {
        let params = request.params().map_err(RequestError::Invalid)?;
        check_region(request).map_err(RequestError::Invalid)?;
        let content = Content {
            method: O::METHOD,
            api_version: O::SERVICE.api_version,
            action: O::ACTION,
            params: &params,
        };
        if O::IS_ANONYMOUS {
            Layout::anonymous(content, &self.endpoint, self.time())?.into_request()
        } else {
            self.signed(content)
        }
    }

    /// Signs any parameters, for the day the service is ahead of the spec.
    pub fn request_unchecked(
        &self,
        method: Method,
        api_version: &str,
        action: &str,
        params: &Params,
    ) -> Result<http::Request<Vec<u8>>, RequestError> {
        self.signed(Content {
            method,
            api_version,
            action,
            params,
        })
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
        let reply = Reply {
            status,
            headers,
            body,
        };
        reply.decode(Expected::of::<O>()).map_err(|cause| {
            let context = Context {
                service: O::SERVICE,
                params: &request.params_unchecked(),
                credentials: Some(&self.credentials),
                response_holds_secrets: O::RESPONSE_HOLDS_SECRETS,
                success_rule: O::SUCCESS_RULE,
            };
            reply.error(cause, &context).with_typed_code()
        })
    }

    fn signed(&self, content: Content<'_>) -> Result<http::Request<Vec<u8>>, RequestError> {
        let layout = Layout::for_signing(content, &self.endpoint)?;
        let nonce = self.fixed_nonce.clone().map_or_else(random_nonce, Ok)?;
        sign(layout, &self.credentials, self.time(), &nonce)?.into_request()
    }

    fn time(&self) -> jiff::Timestamp {
        self.fixed_time.unwrap_or_else(jiff::Timestamp::now)
    }
}
