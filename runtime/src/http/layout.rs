//! Where each part of a request goes: the query, a header or the body.

use std::collections::BTreeMap;
use std::fmt::Write;

use http::header::{self, HeaderName, HeaderValue};

use super::{Endpoint, RequestError};
use crate::{Method, Params};

const USER_AGENT: &str = concat!("acs-runtime/", env!("CARGO_PKG_VERSION"));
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
    /// The endpoint, with the path.
    pub url: String,
    /// Percent-encoded, and sorted by key.
    pub query: String,
    /// The headers that a signature covers, sorted by name.
    pub headers: BTreeMap<&'static str, String>,
    pub body: String,
}

impl Layout {
    /// Puts each parameter where the spec says, or all in the body if the URL would be too long.
    pub(super) fn for_signing(
        content: Content<'_>,
        endpoint: &Endpoint,
    ) -> Result<Self, RequestError> {
        let in_query = content.params.expose_query();
        let in_form = content.params.expose_form();
        let query = encode_pairs(in_query);
        if fits_url(endpoint, &query) {
            Self::new(content, endpoint, query, encode_pairs(in_form))
        } else {
            let body = encode_pairs(in_query.iter().chain(in_form));
            Self::new(content, endpoint, String::new(), body)
        }
    }

    /// Names the action in the query. The parameters stand in for a key, as an OIDC token does, so
    /// a `POST` keeps them all out of the URL.
    pub(super) fn anonymous(
        content: Content<'_>,
        endpoint: &Endpoint,
        time: jiff::Timestamp,
    ) -> Result<Self, RequestError> {
        let common = [
            ("Action", content.action),
            ("Format", "JSON"),
            ("Timestamp", &format!("{time:.0}")),
            ("Version", content.api_version),
        ]
        .map(|(key, value)| (key.to_owned(), value.to_owned()));
        let params = content.params;
        let (in_query, moved_to_form) = match content.method {
            Method::Get => (params.expose_query(), [].as_slice()),
            Method::Post => ([].as_slice(), params.expose_query()),
        };
        let query = encode_pairs(common.iter().chain(in_query));
        if !fits_url(endpoint, &query) {
            return Err(RequestError::NeedsBody);
        }
        let body = encode_pairs(moved_to_form.iter().chain(params.expose_form()));
        Self::new(content, endpoint, query, body)
    }

    fn new(
        content: Content<'_>,
        endpoint: &Endpoint,
        query: String,
        body: String,
    ) -> Result<Self, RequestError> {
        let method = match content.method {
            Method::Post => http::Method::POST,
            Method::Get if body.is_empty() => http::Method::GET,
            Method::Get => return Err(RequestError::NeedsBody),
        };
        let mut layout = Self {
            method,
            url: endpoint.to_string(),
            query,
            headers: BTreeMap::new(),
            body,
        };
        layout.add_header("host", &endpoint.authority)?;
        layout.add_header("x-acs-action", content.action)?;
        layout.add_header("x-acs-version", content.api_version)?;
        if !layout.body.is_empty() {
            layout.add_header("content-type", "application/x-www-form-urlencoded")?;
        }
        Ok(layout)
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
        self.headers.insert(name, value.to_owned());
        Ok(())
    }

    /// Adds the headers that no signature covers.
    pub(super) fn into_request(self) -> Result<http::Request<Vec<u8>>, RequestError> {
        let mut headers = http::HeaderMap::new();
        for (name, value) in self.headers {
            let mut value = HeaderValue::try_from(value).map_err(|_| RequestError::Header(name))?;
            value.set_sensitive(matches!(name, "authorization" | "x-acs-security-token"));
            headers.insert(HeaderName::from_static(name), value);
        }
        headers.insert(header::ACCEPT, HeaderValue::from_static("application/json"));
        headers.insert(header::USER_AGENT, HeaderValue::from_static(USER_AGENT));
        // Some HTTP libraries leave this out, and a gateway then answers 411.
        if self.method == http::Method::POST && self.body.is_empty() {
            headers.insert(header::CONTENT_LENGTH, HeaderValue::from_static("0"));
        }

        let mut url = self.url;
        if !self.query.is_empty() {
            url = format!("{url}?{}", self.query);
        }
        let mut request = http::Request::new(self.body.into_bytes());
        *request.method_mut() = self.method;
        *request.uri_mut() = url.parse().map_err(|_| RequestError::Header("host"))?;
        *request.headers_mut() = headers;
        Ok(request)
    }
}

fn fits_url(endpoint: &Endpoint, query: &str) -> bool {
    endpoint.to_string().len() + "?".len() + query.len() <= MAX_URL_BYTES
}

fn encode_pairs<'a>(pairs: impl IntoIterator<Item = &'a (String, String)>) -> String {
    let mut encoded = String::new();
    for (key, value) in pairs {
        if !encoded.is_empty() {
            encoded.push('&');
        }
        percent_encode(key, &mut encoded);
        encoded.push('=');
        percent_encode(value, &mut encoded);
    }
    encoded
}

fn percent_encode(text: &str, encoded: &mut String) {
    for byte in text.bytes() {
        if byte.is_ascii_alphanumeric() || b"-_.~".contains(&byte) {
            encoded.push(byte.into());
        } else {
            let _ = write!(encoded, "%{byte:02X}");
        }
    }
}
