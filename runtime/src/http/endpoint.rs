//! Where requests go.

use std::fmt;
use std::net::IpAddr;
use std::str::FromStr;

use http::Uri;

use super::ConfigError;
use crate::{Region, Service};

/// A region's host from the spec, or any URL through `parse`.
///
/// A URL is a scheme, a host and at most a port. Plain `http://` is accepted for loopback only.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Endpoint {
    scheme: &'static str,
    /// The value of the `host` header.
    pub(super) authority: String,
}

impl Endpoint {
    /// The host of `region` on the internet. A service with one global host takes any region.
    pub fn public(service: &Service, region: &str) -> Result<Self, ConfigError> {
        Self::listed(service, region, "public", |region| region.public)
    }

    /// The host of `region` inside a VPC.
    pub fn vpc(service: &Service, region: &str) -> Result<Self, ConfigError> {
        Self::listed(service, region, "VPC", |region| region.vpc)
    }

    fn listed(
        service: &Service,
        id: &str,
        network: &str,
        host_of: fn(&Region) -> Option<&'static str>,
    ) -> Result<Self, ConfigError> {
        let hosts = service
            .regions
            .iter()
            .filter_map(|region| Some((region.id, host_of(region)?)));
        let own = hosts.clone().find(|(listed, _)| *listed == id);
        if let Some(host) = own.map(|(_, host)| host).or(host_of(&service.any_region)) {
            return format!("https://{host}").parse();
        }
        let known: Vec<_> = hosts.map(|(id, _)| id).collect();
        let lack = format!("the spec of {} lists no {network} host", service.product);
        Err(ConfigError(match known.join(", ") {
            known if known.is_empty() => {
                format!("{lack} in {id:?} or any other region: give a URL")
            }
            known => format!("{lack} in {id:?}: give a URL, or one of [{known}]"),
        }))
    }
}

impl FromStr for Endpoint {
    type Err = ConfigError;

    fn from_str(url: &str) -> Result<Self, ConfigError> {
        let refuse = |cause| ConfigError(format!("the endpoint {cause}"));
        let malformed = || refuse("must be a URL such as https://example.com");
        let uri: Uri = url.parse().map_err(|_| malformed())?;
        if url.contains(['@', '?', '#']) || uri.path() != "/" && uri.scheme().is_some() {
            return Err(refuse("must have no user, path, query or fragment"));
        }
        let authority = uri.authority().ok_or_else(malformed)?;
        let host = authority.host().to_ascii_lowercase();
        if host.is_empty() || authority.port().is_none() && authority.as_str().len() != host.len() {
            return Err(malformed());
        }
        let (scheme, default_port) = match uri.scheme_str() {
            Some("https") => ("https", 443),
            Some("http") if is_loopback(&host) => ("http", 80),
            Some("http") => return Err(refuse("must use https://, unless it is on loopback")),
            _ => return Err(malformed()),
        };
        let authority = match authority.port_u16() {
            Some(port) if port != default_port => format!("{host}:{port}"),
            _ => host,
        };
        Ok(Self { scheme, authority })
    }
}

fn is_loopback(host: &str) -> bool {
    let address = host.trim_matches(['[', ']']).parse::<IpAddr>();
    host == "localhost" || address.is_ok_and(|address| address.is_loopback())
}

impl fmt::Display for Endpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}://{}/", self.scheme, self.authority)
    }
}

#[cfg(test)]
mod tests {
    use super::Endpoint;

    #[test]
    fn takes_https_and_loopback() {
        for (url, normal) in [
            ("https://Example.com:443", "https://example.com/"),
            ("https://example.com:8443/", "https://example.com:8443/"),
            ("http://localhost:80", "http://localhost/"),
            ("http://127.0.0.2:9", "http://127.0.0.2:9/"),
            ("http://[::1]:9", "http://[::1]:9/"),
        ] {
            assert_eq!(url.parse::<Endpoint>().unwrap().to_string(), normal);
        }
    }

    #[test]
    fn refuses_the_rest() {
        for (url, cause) in [
            ("http://example.com", "loopback"),
            ("http://localhost.example.com", "loopback"),
            ("http://127.0.0.1.example.com", "loopback"),
            ("http://127.0.0.1@example.com", "no user"),
            ("https://example.com/v1", "path"),
            ("https://example.com?a", "query"),
            ("https://example.com:99999", "a URL"),
            ("https://example.com\r\nx: y", "a URL"),
            ("ftp://example.com", "a URL"),
            ("example.com", "a URL"),
            ("", "a URL"),
        ] {
            let error = url.parse::<Endpoint>().unwrap_err().to_string();
            assert!(error.contains(cause), "{url}: {error}");
        }
    }
}
