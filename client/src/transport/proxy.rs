//! The proxy variables, read here for both transports.
//!
//! ureq and reqwest disagree about them, and read only the process's own. hyper-util's matcher would
//! bring Tokio into the blocking client, and knows no ports in `NO_PROXY`.

use std::fmt;
use std::net::IpAddr;

use http::Uri;
use ipnet::IpNet;

use super::{TransportError, TransportErrorKind, parse_url};
use crate::Environment;

#[derive(Clone, Debug)]
pub(super) struct Proxies {
    http: Option<Proxy>,
    https: Option<Proxy>,
    exceptions: Vec<Exception>,
}

#[derive(Clone)]
struct Proxy {
    variable: &'static str,
    /// None if the value is unusable, which is an error only for a request that needs it.
    url: Option<Uri>,
}

/// An entry of `NO_PROXY`.
#[derive(Clone, Debug)]
struct Exception {
    hosts: Hosts,
    port: Option<u16>,
}

#[derive(Clone, Debug)]
enum Hosts {
    All,
    Network(IpNet),
    /// With its subdomains.
    Domain(String),
}

impl Proxies {
    pub(super) fn read(environment: &Environment) -> Self {
        let first = |names: [&'static str; 4]| {
            let mut proxies = names.into_iter();
            proxies.find_map(|name| Proxy::read(environment, name))
        };
        let exceptions = ["NO_PROXY", "no_proxy"]
            .into_iter()
            .find_map(|name| environment.text(name).ok()?)
            .unwrap_or_default();
        Self {
            http: first(["HTTP_PROXY", "http_proxy", "ALL_PROXY", "all_proxy"]),
            https: first(["HTTPS_PROXY", "https_proxy", "ALL_PROXY", "all_proxy"]),
            exceptions: exceptions
                .split([',', ' '])
                .filter(|entry| !entry.is_empty())
                .map(Exception::parse)
                .collect(),
        }
    }

    /// The proxy that a request to `target` goes through.
    pub(super) fn choose(&self, target: &Uri) -> Result<Option<&Uri>, TransportError> {
        let proxy = if is_https(target) {
            &self.https
        } else {
            &self.http
        };
        let Some(proxy) = proxy else {
            return Ok(None);
        };
        // A proxy elsewhere would reach its own loopback, and would see plain HTTP on the way.
        let is_out_of_reach = is_loopback(target) && !proxy.url.as_ref().is_some_and(is_loopback);
        if is_out_of_reach || self.exceptions.iter().any(|entry| entry.covers(target)) {
            return Ok(None);
        }
        proxy.url.as_ref().map(Some).ok_or_else(|| {
            let cause = format!(
                "{} must be the URL of an HTTP or HTTPS proxy",
                proxy.variable
            );
            TransportError::new(TransportErrorKind::Unusable, cause)
        })
    }
}

impl Proxy {
    fn read(environment: &Environment, variable: &'static str) -> Option<Self> {
        // Under CGI, a visitor's `Proxy` header arrives as this variable.
        if variable == "HTTP_PROXY" && matches!(environment.text("REQUEST_METHOD"), Ok(Some(_))) {
            return None;
        }
        let value = environment.text(variable).transpose()?;
        let url = value.ok().and_then(parse_proxy_url);
        Some(Self { variable, url })
    }
}

fn parse_proxy_url(text: &str) -> Option<Uri> {
    let scheme = if text.contains("://") { "" } else { "http://" };
    parse_url(&format!("{scheme}{text}"))
}

/// The URL may hold a password.
impl fmt::Debug for Proxy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.variable)
    }
}

impl Exception {
    fn parse(entry: &str) -> Self {
        // The last group of a bare IPv6 address is no port.
        let with_port = entry
            .rsplit_once(':')
            .filter(|(host, _)| !host.contains(':') || host.ends_with(']'))
            .and_then(|(host, port)| Some((host, Some(port.parse().ok()?))));
        let (host, port) = with_port.unwrap_or((entry, None));
        let hosts = if host == "*" {
            Hosts::All
        } else if let Some(network) = host.parse().ok().or(address(host).map(IpNet::from)) {
            Hosts::Network(network)
        } else {
            Hosts::Domain(host.trim_matches(['*', '.']).to_ascii_lowercase())
        };
        Self { hosts, port }
    }

    fn covers(&self, target: &Uri) -> bool {
        let host = target.host().unwrap_or_default().to_ascii_lowercase();
        let default_port = if is_https(target) { 443 } else { 80 };
        let port = target.port_u16().unwrap_or(default_port);
        let covers_host = match &self.hosts {
            Hosts::All => true,
            Hosts::Network(network) => address(&host).is_some_and(|host| network.contains(&host)),
            Hosts::Domain(domain) => host
                .strip_suffix(domain)
                .is_some_and(|rest| rest.is_empty() || rest.ends_with('.')),
        };
        covers_host && self.port.is_none_or(|only| only == port)
    }
}

pub(super) fn is_https(url: &Uri) -> bool {
    url.scheme_str() == Some("https")
}

fn is_loopback(url: &Uri) -> bool {
    let host = url.host().unwrap_or_default();
    host.eq_ignore_ascii_case("localhost") || address(host).is_some_and(|host| host.is_loopback())
}

fn address(host: &str) -> Option<IpAddr> {
    host.trim_matches(['[', ']']).parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chosen(variables: &[(&str, &str)], target: &str) -> Option<String> {
        let mut environment = Environment::empty();
        for (name, value) in variables {
            environment = environment.with_variable(name, value);
        }
        let proxies = Proxies::read(&environment);
        let proxy = proxies.choose(&target.parse().unwrap()).unwrap();
        proxy.map(|url| url.host().unwrap().to_owned())
    }

    #[test]
    fn each_scheme_has_its_variable() {
        let variables = [("https_proxy", "secure:1"), ("ALL_PROXY", "http://any:1")];
        assert_eq!(chosen(&variables, "https://a.test").unwrap(), "secure");
        assert_eq!(chosen(&variables, "http://a.test").unwrap(), "any");
        assert_eq!(chosen(&[("HTTP_PROXY", "plain")], "https://a.test"), None);
        assert_eq!(chosen(&[("HTTPS_PROXY", " ")], "https://a.test"), None);
    }

    #[test]
    fn loopback_and_cgi_stay_off_a_remote_proxy() {
        assert_eq!(chosen(&[("ALL_PROXY", "far")], "http://[::1]:9"), None);
        let cgi = [("HTTP_PROXY", "far"), ("REQUEST_METHOD", "GET")];
        assert_eq!(chosen(&cgi, "http://a.test"), None);
    }

    #[test]
    fn no_proxy_takes_domains_addresses_networks_and_ports() {
        for (list, target, is_direct) in [
            ("*", "https://a.test", true),
            ("x, A.test", "https://b.a.test", true),
            (".a.test", "https://a.test", true),
            ("*.a.test", "https://b.a.test", true),
            ("a.test", "https://ba.test", false),
            ("a.test:443", "https://a.test", true),
            ("a.test:80", "https://a.test", false),
            ("192.0.2.0/24", "https://192.0.2.7", true),
            ("192.0.2.1", "https://192.0.2.7", false),
            ("2001:db8::1", "https://[2001:db8::1]", true),
            ("[2001:db8::1]:8", "https://[2001:db8::1]:8", true),
            (",", "https://a.test", false),
        ] {
            let proxy = chosen(&[("ALL_PROXY", "far"), ("no_proxy", list)], target);
            assert_eq!(proxy.is_none(), is_direct, "{list} for {target}");
        }
    }
}
