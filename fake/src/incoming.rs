//! An HTTP request, with its query and form decoded.

use acs_runtime::Method;
use acs_runtime::http::serving::{http_method, match_path};
use http::header::CONTENT_TYPE;
use http::request::Parts;
use percent_encoding::percent_decode;

use crate::ServiceError;

const MAX_PAIRS: usize = 10_000;
const FORM: &str = "application/x-www-form-urlencoded";

/// A request as it arrived.
pub(crate) struct Incoming {
    pub head: Parts,
    pub body: Vec<u8>,
    /// The pairs of the query, and then those of the form.
    pairs: Vec<(String, String)>,
    pairs_in_query: usize,
}

impl Incoming {
    pub(crate) fn parse(request: http::Request<Vec<u8>>) -> Result<Self, ServiceError> {
        let (head, body) = request.into_parts();
        let query = head.uri.query().unwrap_or_default();
        let pairs = decode_pairs(query.as_bytes(), "the query")?;
        let mut incoming = Self {
            head,
            body,
            pairs_in_query: pairs.len(),
            pairs,
        };
        if incoming.has_form() {
            let form = decode_pairs(&incoming.body, "the form")?;
            incoming.pairs.extend(form);
        }
        Ok(incoming)
    }

    pub(crate) fn pairs(&self) -> &[(String, String)] {
        &self.pairs
    }

    pub(crate) fn query(&self) -> &[(String, String)] {
        &self.pairs[..self.pairs_in_query]
    }

    pub(crate) fn body_unless_form(&self) -> &[u8] {
        if self.has_form() { &[] } else { &self.body }
    }

    pub(crate) fn header(&self, name: &str) -> Option<&str> {
        self.head.headers.get(name)?.to_str().ok()
    }

    pub(crate) fn action(&self) -> Result<&str, ServiceError> {
        self.common("x-acs-action", "Action")
    }

    pub(crate) fn version(&self) -> Result<&str, ServiceError> {
        self.common("x-acs-version", "Version")
    }

    /// Checks the method and the path against an operation's, and gives the values in the path.
    pub(crate) fn route(
        &self,
        method: Method,
        template: Option<&'static str>,
    ) -> Result<Vec<(&'static str, String)>, ServiceError> {
        let path = template.unwrap_or("/");
        let values = match_path(path, self.head.uri.path()).ok_or_else(|| {
            ServiceError::no_such_api(format!("The path of this operation is {path}."))
        })?;
        let method = http_method(method);
        let sent = self.head.method.as_str();
        let is_rpc = template.is_none() && matches!(sent, "GET" | "POST");
        if sent != method && !is_rpc {
            let message = format!("The HTTP method of this operation is {method}.");
            return Err(ServiceError::new(400, "UnsupportedHTTPMethod", message));
        }
        let decode =
            |(name, value): (_, &str)| Ok((name, percent_decoded(value.as_bytes(), "the path")?));
        values.into_iter().map(decode).collect()
    }

    /// A call without a key may name its action and version among its parameters.
    fn common(&self, header: &str, parameter: &str) -> Result<&str, ServiceError> {
        let pair = self.pairs.iter().find(|(key, _)| key == parameter);
        let value = self.header(header).or(pair.map(|(_, value)| &**value));
        value.ok_or_else(|| {
            let message = format!("The header {header} is required.");
            ServiceError::new(400, format!("Missing{parameter}"), message)
        })
    }

    fn has_form(&self) -> bool {
        let content_type = self.header(CONTENT_TYPE.as_str()).unwrap_or_default();
        let media_type = content_type.split(';').next().unwrap_or_default();
        media_type.trim().eq_ignore_ascii_case(FORM)
    }
}

/// `form_urlencoded` would mend text that is not UTF-8, and a handler would get another value than
/// was sent.
fn decode_pairs(encoded: &[u8], place: &str) -> Result<Vec<(String, String)>, ServiceError> {
    let decode = |text: &[u8]| {
        let spaced = text
            .iter()
            .map(|&byte| if byte == b'+' { b' ' } else { byte });
        percent_decoded(&Vec::from_iter(spaced), place)
    };
    let mut pairs = Vec::new();
    for pair in encoded.split(|&byte| byte == b'&') {
        if pair.is_empty() {
            continue;
        }
        if pairs.len() == MAX_PAIRS {
            let message = format!("There are more than {MAX_PAIRS} parameters in {place}.");
            return Err(ServiceError::malformed(message));
        }
        let mut sides = pair.splitn(2, |&byte| byte == b'=');
        let key = decode(sides.next().unwrap_or_default())?;
        pairs.push((key, decode(sides.next().unwrap_or_default())?));
    }
    Ok(pairs)
}

fn percent_decoded(encoded: &[u8], place: &str) -> Result<String, ServiceError> {
    String::from_utf8(percent_decode(encoded).collect())
        .map_err(|_| ServiceError::malformed(format!("The text of {place} is not UTF-8.")))
}

/// The start of a caller's text, quoted and escaped for a message.
pub(crate) fn shown(text: &str) -> String {
    format!("{:?}", String::from_iter(text.chars().take(100)))
}
