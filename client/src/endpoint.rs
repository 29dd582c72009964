//! An endpoint as people write it.

use acs_runtime::http::{ConfigError, Endpoint};

/// A bare host means HTTPS.
pub(crate) fn parse(host_or_url: &str) -> Result<Endpoint, ConfigError> {
    if host_or_url.contains("://") {
        host_or_url.parse()
    } else {
        format!("https://{host_or_url}").parse()
    }
}
