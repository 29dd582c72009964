//! What can go wrong before anything is sent.

use std::{error, fmt};

use crate::view::Path;
use crate::{Rule, Violation, Violations};

/// Credentials or an endpoint that cannot be used. It never quotes a credential or a URL.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConfigError(pub(super) String);

/// A request that cannot be signed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RequestError {
    /// The request breaks rules of the spec, or has a value that its path or a header cannot hold.
    Invalid(Violations),
    /// The value for this header is not printable ASCII.
    Header(&'static str),
    /// The parameters need a body, and the operation uses `GET`.
    NeedsBody,
    /// The URL would be longer than gateways take, and its parameters have no other place.
    UrlTooLong,
    /// The system gave no random bytes for the nonce.
    NoRandomness,
}

impl RequestError {
    /// A complaint about the parameter `name`, worded as `validate` would.
    pub(super) fn invalid(name: &str, message: &str) -> Self {
        let at = Path::Key(&Path::Root, name);
        Self::Invalid(Violation::new(&at, Rule::Encoding, message).into())
    }
}

impl fmt::Display for ConfigError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl fmt::Display for RequestError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Invalid(violations) => violations.fmt(f),
            Self::Header(name) => write!(
                f,
                "the value for `{name}` must be printable ASCII without spaces"
            ),
            Self::NeedsBody => {
                f.write_str("the parameters do not fit the URL, and a GET request has no body")
            }
            Self::UrlTooLong => f.write_str("the path and the query do not fit a URL of 30 KiB"),
            Self::NoRandomness => f.write_str("the system gave no random bytes for the nonce"),
        }
    }
}

impl error::Error for ConfigError {}

impl error::Error for RequestError {}
