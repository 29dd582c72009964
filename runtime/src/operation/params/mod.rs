//! A request without its Rust type: pairs, a path and a body.

mod body;
mod encode;
#[cfg(feature = "http")]
mod sending;

use std::borrow::Cow;
use std::fmt;

use serde_json::Value;

use crate::Secret;
use body::Body;

type Pairs = Vec<(String, String)>;

/// The parameters of a request, sorted by key and not yet percent-encoded.
///
/// `Debug` hides the values that hold a secret, and shows only the length of a body.
///
/// ```
/// use acs_runtime::Params;
///
/// let params = Params::new_unchecked([("Pin".into(), "8264".into())], []).with_secret("Pin");
/// assert_eq!(params.expose_query()[0].1, "8264");
/// assert!(!format!("{params:?}").contains("8264"));
///
/// let rest = Params::default()
///     .with_path("/clusters/{ClusterId}/nodes", [("ClusterId", "c-1")])
///     .with_json_body(&serde_json::json!({"count": 2}));
/// assert_eq!(rest.expose_body(), Some(br#"{"count":2}"#.as_slice()));
/// ```
#[derive(Clone, Default)]
pub struct Params {
    query: Pairs,
    form: Pairs,
    /// Whether the operation has form parameters, set or not.
    takes_form: bool,
    /// The template, if the operation is REST-style.
    path: Option<Cow<'static, str>>,
    path_values: Pairs,
    headers: Pairs,
    body: Option<Body>,
    /// Each secret, and the key of the parameter that holds it.
    secrets: Vec<(String, Secret)>,
}

impl Params {
    /// Pairs written by hand, for an operation that the spec lacks. None counts as secret until
    /// [`with_secret`](Self::with_secret) says so.
    pub fn new_unchecked(
        query: impl IntoIterator<Item = (String, String)>,
        form: impl IntoIterator<Item = (String, String)>,
    ) -> Self {
        Self {
            query: Vec::from_iter(query),
            form: Vec::from_iter(form),
            ..Self::default()
        }
        .sorted()
    }

    /// Sends the request to a path, which makes it REST-style.
    ///
    /// Each `{Name}` in `template` takes the value of that name, percent-encoded. `{Name*}` keeps
    /// the slashes of its value. Put no text from a user in the template itself.
    #[must_use]
    pub fn with_path<'a>(
        mut self,
        template: impl Into<String>,
        values: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Self {
        let owned = |(name, value): (&str, &str)| (name.to_owned(), value.to_owned());
        self.path = Some(template.into().into());
        self.path_values = values.into_iter().map(owned).collect();
        self.sorted()
    }

    /// Adds a header. One that we set or sign ourselves is refused when the request is built.
    #[must_use]
    pub fn with_header(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.add_header(name.into(), value.into());
        self.sorted()
    }

    /// Sets the body to a JSON value.
    #[must_use]
    pub fn with_json_body(self, json: &Value) -> Self {
        self.with_text_body(json.to_string())
    }

    /// Sets the body to text, which goes unchanged under the content type of JSON.
    #[must_use]
    pub fn with_text_body(mut self, text: impl Into<String>) -> Self {
        self.body = Some(Body::Text(text.into()));
        self
    }

    /// Sets the body to bytes, which go as `application/octet-stream`.
    #[must_use]
    pub fn with_bytes_body(mut self, bytes: impl Into<Vec<u8>>) -> Self {
        self.body = Some(Body::Bytes(bytes.into()));
        self
    }

    /// Hides the value of `key` from `Debug`, and strikes it from errors. The key is that of a
    /// pair, a path value or a header that is already set, or of a member anywhere in a JSON body.
    #[must_use]
    pub fn with_secret(mut self, key: &str) -> Self {
        let pairs = self.query.iter().chain(&self.form).chain(&self.path_values);
        let pairs = pairs.filter(|(name, _)| name == key);
        let headers = self.headers.iter();
        let headers = headers.filter(|(name, _)| name.eq_ignore_ascii_case(key));
        for (key, value) in pairs.chain(headers) {
            self.secrets.push((key.clone(), value.as_str().into()));
        }
        for value in self.body.iter().flat_map(|body| body.values_under(key)) {
            self.secrets.push((key.to_owned(), value.into()));
        }
        self
    }

    /// The pairs of the query string, secrets included.
    pub fn expose_query(&self) -> &[(String, String)] {
        &self.query
    }

    /// The pairs of the form body, secrets included.
    pub fn expose_form(&self) -> &[(String, String)] {
        &self.form
    }

    /// The values for the placeholders of the path, secrets included.
    pub fn expose_path_values(&self) -> &[(String, String)] {
        &self.path_values
    }

    /// The header parameters, secrets included.
    pub fn expose_headers(&self) -> &[(String, String)] {
        &self.headers
    }

    /// The body, unless it is a form or there is none. Secrets are included.
    pub fn expose_body(&self) -> Option<&[u8]> {
        self.body.as_ref().map(Body::as_bytes)
    }

    /// `Authorization` is a secret whatever the spec says, and so is its part after the scheme.
    fn add_header(&mut self, name: String, value: String) {
        if name.eq_ignore_ascii_case("authorization") {
            let token = value.split_once(' ').map_or(&*value, |(_, token)| token);
            self.secrets.push((name.clone(), token.into()));
        }
        self.headers.push((name, value));
    }

    fn sorted(mut self) -> Self {
        self.query.sort();
        self.form.sort();
        self.path_values.sort();
        self.headers.sort();
        self
    }

    pub(crate) fn is_secret(&self, key: &str) -> bool {
        self.secrets.iter().any(|(secret_key, _)| secret_key == key)
    }

    fn masked<'a>(&self, pairs: &'a [(String, String)]) -> Vec<(&'a str, &'a str)> {
        let mask = |(key, value): &'a (String, String)| {
            let shown = if self.is_secret(key) {
                Secret::MASK
            } else {
                value
            };
            (key.as_str(), shown)
        };
        pairs.iter().map(mask).collect()
    }
}

/// Pairs that are written by hand equal those of a typed request, which also knows `takes_form`.
impl PartialEq for Params {
    fn eq(&self, other: &Self) -> bool {
        self.query == other.query
            && self.form == other.form
            && self.path == other.path
            && self.path_values == other.path_values
            && self.headers == other.headers
            && self.body == other.body
            && self.secrets == other.secrets
    }
}

impl Eq for Params {}

impl fmt::Debug for Params {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut shown = f.debug_struct("Params");
        shown.field("query", &self.masked(&self.query));
        shown.field("form", &self.masked(&self.form));
        if let Some(path) = &self.path {
            shown.field("path", path);
            shown.field("path_values", &self.masked(&self.path_values));
        }
        if !self.headers.is_empty() {
            shown.field("headers", &self.masked(&self.headers));
        }
        if let Some(body) = self.expose_body() {
            shown.field("body", &format_args!("<{} bytes>", body.len()));
        }
        shown.finish()
    }
}
