//! One pool of connections for each way to reach a host.

use std::sync::OnceLock;

use http::Uri;

use super::proxy::is_https;
use super::{NoProxy, Request, Settings, TransportError};

/// How a request travels.
#[derive(Clone, Copy)]
pub(super) struct Route<'a> {
    pub(super) proxy: Option<&'a Uri>,
    /// Whether the host or the proxy speaks TLS.
    pub(super) needs_tls: bool,
}

/// An HTTP library's agents, each made when it is first needed.
pub(super) struct Routes<Agent> {
    pub(super) settings: Settings,
    /// The user's own, which has its own proxy settings.
    given: Option<Agent>,
    direct_http: OnceLock<Agent>,
    direct_https: OnceLock<Agent>,
    proxied_http: OnceLock<Agent>,
    proxied_https: OnceLock<Agent>,
}

impl<Agent> Routes<Agent> {
    pub(super) fn new(settings: Settings, given: Option<Agent>) -> Self {
        Self {
            settings,
            given,
            direct_http: OnceLock::new(),
            direct_https: OnceLock::new(),
            proxied_http: OnceLock::new(),
            proxied_https: OnceLock::new(),
        }
    }

    pub(super) fn agent_for(
        &self,
        request: &Request,
        make: impl FnOnce(Route<'_>) -> Result<Agent, TransportError>,
    ) -> Result<&Agent, TransportError> {
        let proxy = match (request.extensions().get(), &self.given) {
            (Some(NoProxy), _) => None,
            (None, Some(given)) => return Ok(given),
            (None, None) => self.settings.proxies.choose(request.uri())?,
        };
        let slot = match (proxy, is_https(request.uri())) {
            (None, false) => &self.direct_http,
            (None, true) => &self.direct_https,
            (Some(_), false) => &self.proxied_http,
            (Some(_), true) => &self.proxied_https,
        };
        if let Some(agent) = slot.get() {
            return Ok(agent);
        }
        let needs_tls = is_https(request.uri()) || proxy.is_some_and(is_https);
        let agent = make(Route { proxy, needs_tls })?;
        Ok(slot.get_or_init(|| agent))
    }
}

/// Whether the request says its body's length even when that is zero, as gateways demand.
pub(super) fn expects_body(request: &Request) -> bool {
    use http::Method;
    matches!(
        *request.method(),
        Method::POST | Method::PUT | Method::PATCH
    )
}
