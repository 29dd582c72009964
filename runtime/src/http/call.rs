//! A request as plain data.

use std::borrow::Cow;

use super::filled::Filled;
use super::layout::{Content, Layout};
use super::reply::{Context, Expected, Reply};
use super::sign::{random_nonce, sign};
use super::{Credentials, Endpoint, RequestError, ResponseError};
use crate::decode::Decode;
use crate::model::Data;
use crate::operation::{SuccessRule, check_region, region_of};
use crate::{Method, Operation, Paged, Params, Service};

/// The parameter by which the service knows a write that it has seen before.
pub(super) const CLIENT_TOKEN: &str = "ClientToken";

/// A request without its Rust type, encoded once and signed afresh for each attempt.
///
/// ```
/// use acs_runtime::http::{Call, Credentials};
/// use acs_runtime::{Params, Service, jiff};
///
/// const SHOP: Service = Service::new("shop", "2024-01-01", &[]);
/// let params = Params::new_unchecked([("OrderId".into(), "7".into())], []);
/// let call = Call::new(&SHOP, "GetOrder", params);
///
/// let key = Credentials::new("made-up-id", "made-up-secret")?;
/// let request = call.signed(&"https://shop.example".parse()?, &key, jiff::Timestamp::now())?;
/// assert_eq!(request.uri(), "https://shop.example/?OrderId=7");
///
/// let reply = http::Response::new(r#"{"Total": 12}"#);
/// assert_eq!(call.read_json(&reply, Some(&key))?["Total"], 12);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Call {
    service: Service,
    action: Cow<'static, str>,
    method: Method,
    params: Params,
    region: Option<String>,
    has_client_token: bool,
    is_read: bool,
    is_anonymous: bool,
    response_holds_secrets: bool,
    success_rule: Option<SuccessRule<'static>>,
}

impl Call {
    /// Validates and encodes `request`. A write that takes a `ClientToken` and has none gets a
    /// random one, which every attempt of this call then shares.
    ///
    /// It fills in no region, and refuses a request that lacks one which the service needs.
    pub fn of<O: Operation>(request: &O) -> Result<Self, RequestError> {
        Self::with_defaults(request, None)
    }

    /// Like [`of`](Self::of), for a page of the listing that began with `first`.
    ///
    /// It asks for the spec's page size, unless `request` has one or `first` names a later page, which
    /// would hold other items at another size.
    pub fn of_page<O: Paged>(request: &O, first: &O) -> Result<Self, RequestError> {
        Self::with_defaults(request, O::PAGE_SIZE.filter(|_| O::takes_page_size(first)))
    }

    fn with_defaults<O: Operation>(
        request: &O,
        page_size: Option<(&str, i64)>,
    ) -> Result<Self, RequestError> {
        let mut filled = Filled::new(request).map_err(RequestError::Invalid)?;
        check_region(request).map_err(RequestError::Invalid)?;
        if !O::IS_READ && !filled.has(CLIENT_TOKEN) {
            filled.fill(CLIENT_TOKEN, &random_nonce()?);
        }
        if let Some((name, size)) = page_size {
            filled.fill(name, &size.to_string());
        }
        Ok(Self {
            service: *O::SERVICE,
            action: O::ACTION.into(),
            method: O::METHOD,
            has_client_token: filled.has(CLIENT_TOKEN),
            params: filled.into_params(),
            region: region_of(request).map(str::to_owned),
            is_read: O::IS_READ,
            is_anonymous: O::IS_ANONYMOUS,
            response_holds_secrets: O::RESPONSE_HOLDS_SECRETS,
            success_rule: O::SUCCESS_RULE,
        })
    }

    /// A call to an operation that the spec lacks: a signed `POST` that counts as a write.
    /// [`Params::with_path`] makes it REST-style.
    ///
    /// Nothing says whether its response holds a secret, so no error quotes the body.
    pub fn new(service: &Service, action: impl Into<String>, params: Params) -> Self {
        Self {
            service: *service,
            action: action.into().into(),
            method: Method::Post,
            has_client_token: params.has(CLIENT_TOKEN),
            params,
            region: None,
            is_read: false,
            is_anonymous: false,
            response_holds_secrets: true,
            success_rule: None,
        }
    }

    /// Sets the HTTP method.
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Says whether the operation changes nothing.
    #[must_use]
    pub fn with_read(self, is_read: bool) -> Self {
        Self { is_read, ..self }
    }

    /// Says whether the operation needs no key.
    #[must_use]
    pub fn with_anonymous(self, is_anonymous: bool) -> Self {
        Self {
            is_anonymous,
            ..self
        }
    }

    /// The product that is called.
    pub fn service(&self) -> &Service {
        &self.service
    }

    /// The operation's name on the wire.
    pub fn action(&self) -> &str {
        &self.action
    }

    /// The value of the parameter that the spec marks as the region which the call goes to.
    pub fn region(&self) -> Option<&str> {
        self.region.as_deref()
    }

    /// Whether the operation changes nothing.
    pub fn is_read(&self) -> bool {
        self.is_read
    }

    /// Whether the call should go [`unsigned`](Self::unsigned).
    pub fn is_anonymous(&self) -> bool {
        self.is_anonymous
    }

    /// Whether sending it twice does no more than sending it once: it is a read, or it has a
    /// `ClientToken`.
    pub fn is_repeatable(&self) -> bool {
        self.is_read || self.has_client_token
    }

    /// One attempt, signed as of `time` with a new nonce.
    pub fn signed(
        &self,
        endpoint: &Endpoint,
        credentials: &Credentials,
        time: jiff::Timestamp,
    ) -> Result<http::Request<Vec<u8>>, RequestError> {
        let layout = Layout::for_signing(self.content(), endpoint)?;
        sign(layout, credentials, time, &random_nonce()?)?.into_request()
    }

    /// One attempt without a key. A `POST` with no path and no other body carries all of its
    /// parameters in a form.
    pub fn unsigned(
        &self,
        endpoint: &Endpoint,
        time: jiff::Timestamp,
    ) -> Result<http::Request<Vec<u8>>, RequestError> {
        Layout::anonymous(self.content(), endpoint, time)?.into_request()
    }

    /// Reads a reply as the response of `O`. The key that the attempt was signed with is struck
    /// from an error.
    pub fn read<O: Operation>(
        &self,
        reply: &http::Response<impl AsRef<[u8]>>,
        signed_with: Option<&Credentials>,
    ) -> Result<O::Response, ResponseError<String>> {
        self.decode(Reply::of(reply), Expected::of::<O>(), signed_with)
    }

    /// Like [`read`](Self::read), for any JSON. With no schema to say that `Code` is data, a `Code`
    /// that does not mean success is an error. A call with a path reads an empty body as `null`.
    pub fn read_json(
        &self,
        reply: &http::Response<impl AsRef<[u8]>>,
        signed_with: Option<&Credentials>,
    ) -> Result<serde_json::Value, ResponseError<String>> {
        let reply = Reply::of(reply);
        if self.params.path().is_some() && reply.status.is_success() && reply.body.is_empty() {
            return Ok(serde_json::Value::Null);
        }
        self.decode(reply, Expected::any_json(self.success_rule), signed_with)
    }

    fn decode<T: Data + Decode>(
        &self,
        reply: Reply<'_>,
        expected: Expected,
        credentials: Option<&Credentials>,
    ) -> Result<T, ResponseError<String>> {
        let context = Context {
            service: &self.service,
            params: &self.params,
            credentials,
            response_holds_secrets: self.response_holds_secrets,
            success_rule: expected.rule,
        };
        reply
            .decode(expected)
            .map_err(|cause| reply.error(cause, &context))
    }

    fn content(&self) -> Content<'_> {
        Content {
            method: self.method,
            api_version: self.service.api_version,
            action: &self.action,
            params: &self.params,
        }
    }
}
