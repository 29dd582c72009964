//! Where each part of a request goes: the path, the query, a header or the body.

use std::collections::BTreeMap;

use http::header::{self, HeaderMap, HeaderName, HeaderValue};
use jiff::fmt::rfc2822::DateTimePrinter;

use super::headers::header_parameters;
use super::url::{encode_pairs, encode_path};
use super::{Endpoint, RequestError};
use crate::rules::is_signed_header;
use crate::{Method, Params};

const USER_AGENT: &str = concat!("acs-runtime/", env!("CARGO_PKG_VERSION"));
const FORM_TYPE: &str = "application/x-www-form-urlencoded";
/// Gateways answer a much longer URL with HTTP 414.
const MAX_URL_BYTES: usize = 30 * 1024;

/// What a request asks of the service.
#[derive(Clone, Copy)]
pub(super) struct Content<'a> {
    pub method: Method,
    pub api_version: &'a str,
    pub action: &'a str,
    pub params: &'a Params,
}

/// A request with every part in its place, and no signature yet.
pub(super) struct Layout {
    pub method: http::Method,
    /// The scheme and the host.
    origin: String,
    /// Percent-encoded.
    pub path: String,
    /// Percent-encoded, and sorted by key.
    pub query: String,
    /// The headers that a signature covers, sorted by name.
    pub headers: BTreeMap<String, String>,
    /// The header parameters, whether a signature covers them or not.
    parameters: HeaderMap,
    pub body: Vec<u8>,
}

impl Content<'_> {
    /// Only an RPC-style service reads its query and its form as one set of parameters.
    fn can_move_query_to_form(self) -> bool {
        self.params.path().is_none() && self.params.expose_body().is_none()
    }
}

impl Layout {
    /// Puts each parameter where the spec says, or all in a form if the URL would be too long.
    pub(super) fn for_signing(
        content: Content<'_>,
        endpoint: &Endpoint,
    ) -> Result<Self, RequestError> {
        let mut layout = Self::new(content, endpoint, true)?;
        let mut moved_to_form = [].as_slice();
        if !layout.fits_url() && content.can_move_query_to_form() {
            layout.query.clear();
            moved_to_form = content.params.expose_query();
        }
        layout.with_body(content, moved_to_form)
    }

    /// An RPC-style request names its action in the query. Its parameters stand in for a key, as an
    /// OIDC token does, so a `POST` keeps them all out of the URL.
    pub(super) fn anonymous(
        content: Content<'_>,
        endpoint: &Endpoint,
        time: jiff::Timestamp,
    ) -> Result<Self, RequestError> {
        let mut layout = Self::new(content, endpoint, false)?;
        let params = content.params;
        if params.path().is_some() {
            let date = DateTimePrinter::new().timestamp_to_rfc9110_string(&time);
            let date = date.map_err(|_| RequestError::Header("date"))?;
            layout.headers.insert("date".into(), date);
            return layout.with_body(content, &[]);
        }

        let common = [
            ("Action", content.action),
            ("Format", "JSON"),
            ("Timestamp", &format!("{time:.0}")),
            ("Version", content.api_version),
        ]
        .map(|(key, value)| (key.to_owned(), value.to_owned()));
        let (in_query, moved_to_form) = match content.method {
            Method::Post if content.can_move_query_to_form() => (&[][..], params.expose_query()),
            _ => (params.expose_query(), &[][..]),
        };
        layout.query = encode_pairs(common.iter().chain(in_query));
        if !layout.fits_url() && content.method == Method::Get {
            return Err(RequestError::NeedsBody);
        }
        layout.with_body(content, moved_to_form)
    }

    /// All but the body.
    fn new(
        content: Content<'_>,
        endpoint: &Endpoint,
        is_signed: bool,
    ) -> Result<Self, RequestError> {
        let params = content.params;
        let mut layout = Self {
            method: http_method(content.method),
            origin: endpoint.to_string().trim_end_matches('/').to_owned(),
            path: encode_path(params)?,
            query: encode_pairs(params.expose_query()),
            headers: BTreeMap::new(),
            parameters: header_parameters(params, is_signed)?,
            body: Vec::new(),
        };
        layout.add_header("host", &endpoint.authority)?;
        layout.add_header("x-acs-action", content.action)?;
        layout.add_header("x-acs-version", content.api_version)?;
        for (name, value) in params.expose_headers() {
            if is_signed_header(name) {
                layout
                    .headers
                    .insert(name.to_ascii_lowercase(), value.clone());
            }
        }
        Ok(layout)
    }

    fn with_body(
        mut self,
        content: Content<'_>,
        moved_to_form: &[(String, String)],
    ) -> Result<Self, RequestError> {
        if !self.fits_url() {
            return Err(RequestError::UrlTooLong);
        }
        let params = content.params;
        let form = encode_pairs(moved_to_form.iter().chain(params.expose_form()));
        let content_type = match params.expose_body() {
            Some(_) if !form.is_empty() => {
                return Err(RequestError::invalid(
                    "(body)",
                    "cannot be sent beside a form",
                ));
            }
            Some(body) => {
                self.body = body.to_vec();
                params.body_type()
            }
            None => {
                self.body = form.into_bytes();
                // As in the official SDKs, a form has its type even while it is empty.
                (params.takes_form() || !self.body.is_empty()).then_some(FORM_TYPE)
            }
        };
        if content.method == Method::Get && params.path().is_none() && !self.body.is_empty() {
            return Err(RequestError::NeedsBody);
        }
        if let Some(content_type) = content_type {
            self.headers
                .insert("content-type".into(), content_type.into());
        }
        Ok(self)
    }

    fn fits_url(&self) -> bool {
        self.origin.len() + self.path.len() + "?".len() + self.query.len() <= MAX_URL_BYTES
    }

    /// Refuses white space, which a gateway may trim or fold, and so break the signature.
    pub(super) fn add_header(
        &mut self,
        name: &'static str,
        value: &str,
    ) -> Result<(), RequestError> {
        if value.is_empty() || !value.bytes().all(|byte| byte.is_ascii_graphic()) {
            return Err(RequestError::Header(name));
        }
        self.headers.insert(name.into(), value.to_owned());
        Ok(())
    }

    /// Adds the headers that no signature covers. A parameter may replace those.
    pub(super) fn into_request(self) -> Result<http::Request<Vec<u8>>, RequestError> {
        let mut headers = HeaderMap::new();
        for (key, value) in self.headers {
            let unfit = || RequestError::invalid(&key, "does not fit a header");
            let mut value = HeaderValue::try_from(value).map_err(|_| unfit())?;
            value.set_sensitive(key == "authorization" || key == "x-acs-security-token");
            headers.insert(HeaderName::try_from(&key).map_err(|_| unfit())?, value);
        }
        headers.insert(header::ACCEPT, HeaderValue::from_static("application/json"));
        headers.insert(header::USER_AGENT, HeaderValue::from_static(USER_AGENT));
        // Some HTTP libraries leave this out, and a gateway then answers 411.
        if self.method != http::Method::GET && self.body.is_empty() {
            headers.insert(header::CONTENT_LENGTH, HeaderValue::from_static("0"));
        }
        headers.extend(self.parameters);

        let mut url = self.origin + &self.path;
        if !self.query.is_empty() {
            url = format!("{url}?{}", self.query);
        }
        let mut request = http::Request::new(self.body);
        *request.method_mut() = self.method;
        *request.uri_mut() = url.parse().map_err(|_| RequestError::Header("host"))?;
        *request.headers_mut() = headers;
        Ok(request)
    }
}

/// The same method in the terms of the `http` crate.
pub fn http_method(method: Method) -> http::Method {
    match method {
        Method::Get => http::Method::GET,
        Method::Post => http::Method::POST,
        Method::Put => http::Method::PUT,
        Method::Delete => http::Method::DELETE,
        Method::Patch => http::Method::PATCH,
        Method::Head => http::Method::HEAD,
        Method::Options => http::Method::OPTIONS,
    }
}
