//! The ACS3-HMAC-SHA256 signature.

use std::collections::BTreeMap;
use std::fmt::Write;

use hmac::{Hmac, KeyInit, Mac};
use http::header::{HeaderName, HeaderValue};
use sha2::{Digest, Sha256};

use super::{Credentials, Endpoint, RequestError};
use crate::{Method, Params};

const ALGORITHM: &str = "ACS3-HMAC-SHA256";
const TOKEN_HEADER: &str = "x-acs-security-token";
/// Gateways answer a much longer URL with HTTP 414.
const MAX_URL_BYTES: usize = 30 * 1024;

pub(super) struct Call<'a> {
    pub method: Method,
    pub api_version: &'a str,
    pub action: &'a str,
    pub params: &'a Params,
    pub time: jiff::Timestamp,
    pub nonce: &'a str,
}

impl Call<'_> {
    pub(super) fn sign(
        &self,
        credentials: &Credentials,
        endpoint: &Endpoint,
    ) -> Result<http::Request<Vec<u8>>, RequestError> {
        let mut url = endpoint.to_string();
        let (query, body) = self.query_and_body(MAX_URL_BYTES.saturating_sub(url.len() + 1));
        let method = match self.method {
            Method::Post => http::Method::POST,
            Method::Get if body.is_empty() => http::Method::GET,
            Method::Get => return Err(RequestError::NeedsBody),
        };
        let body_hash = hex(&Sha256::digest(&body));
        let date = format!("{:.0}", self.time);

        let mut headers = BTreeMap::from([
            ("host", endpoint.authority.as_str()),
            ("x-acs-action", self.action),
            ("x-acs-content-sha256", &body_hash),
            ("x-acs-date", &date),
            ("x-acs-signature-nonce", self.nonce),
            ("x-acs-version", self.api_version),
        ]);
        headers.extend(
            credentials
                .token
                .as_ref()
                .map(|token| (TOKEN_HEADER, token.expose())),
        );
        if !body.is_empty() {
            headers.insert("content-type", "application/x-www-form-urlencoded");
        }
        if let Some((name, _)) = headers.iter().find(|(_, value)| !is_token(value)) {
            return Err(RequestError::Header(name));
        }

        let names = Vec::from_iter(headers.keys().copied()).join(";");
        let lines: String = headers
            .iter()
            .map(|(name, value)| format!("{name}:{value}\n"))
            .collect();
        let canonical = format!("{method}\n/\n{query}\n{lines}\n{names}\n{body_hash}");
        let authorization = format!(
            "{ALGORITHM} Credential={},SignedHeaders={names},Signature={}",
            credentials.id.expose(),
            signature(credentials, &canonical)
        );
        headers.extend([
            ("authorization", authorization.as_str()),
            ("accept", "application/json"),
        ]);

        if !query.is_empty() {
            url = format!("{url}?{query}");
        }
        let mut request = http::Request::new(body.into_bytes());
        *request.method_mut() = method;
        *request.uri_mut() = url.parse().map_err(|_| RequestError::Header("host"))?;
        for (name, value) in headers {
            let mut value = HeaderValue::from_str(value).map_err(|_| RequestError::Header(name))?;
            value.set_sensitive(matches!(name, "authorization" | TOKEN_HEADER));
            request
                .headers_mut()
                .insert(HeaderName::from_static(name), value);
        }
        Ok(request)
    }

    fn query_and_body(&self, max_query_bytes: usize) -> (String, String) {
        let (query, form) = (self.params.expose_query(), self.params.expose_form());
        let encoded = encode_pairs(query.iter());
        if encoded.len() <= max_query_bytes {
            (encoded, encode_pairs(form.iter()))
        } else {
            (String::new(), encode_pairs(query.iter().chain(form)))
        }
    }
}

pub(super) fn random_nonce() -> Result<String, RequestError> {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes).map_err(|_| RequestError::NoRandomness)?;
    Ok(hex(&bytes))
}

fn is_token(value: &str) -> bool {
    !value.is_empty() && value.bytes().all(|byte| byte.is_ascii_graphic())
}

fn signature(credentials: &Credentials, canonical_request: &str) -> String {
    let key = credentials.secret.expose().as_bytes();
    let mut mac = Hmac::<Sha256>::new_from_slice(key).expect("HMAC takes a key of any length");
    mac.update(format!("{ALGORITHM}\n{}", hex(&Sha256::digest(canonical_request))).as_bytes());
    hex(&mac.finalize().into_bytes())
}

fn encode_pairs<'a>(pairs: impl Iterator<Item = &'a (String, String)>) -> String {
    let pairs =
        pairs.map(|(key, value)| format!("{}={}", percent_encode(key), percent_encode(value)));
    pairs.collect::<Vec<_>>().join("&")
}

fn percent_encode(text: &str) -> String {
    let mut encoded = String::with_capacity(text.len());
    for byte in text.bytes() {
        if byte.is_ascii_alphanumeric() || b"-_.~".contains(&byte) {
            encoded.push(byte.into());
        } else {
            let _ = write!(encoded, "%{byte:02X}");
        }
    }
    encoded
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}
