//! The blocking transport.

use std::io::Read;
use std::sync::Arc;
use std::{fmt, io};

use ureq::config::Config;
use ureq::tls::{Certificate, RootCerts, TlsConfig};
use ureq::unversioned::resolver::{DefaultResolver, ResolvedSocketAddrs, Resolver};
use ureq::unversioned::transport::{ConnectionDetails, Connector, DefaultConnector, NextTimeout};
use ureq::{Agent, AsSendBody, Body, Error, Proxy, Timeout};

use super::routes::{Route, Routes, expects_body};
use super::settings::{MAX_IDLE_CONNECTIONS, MAX_IDLE_TIME, USER_AGENT};
use super::{Request, Response, Settings, Transport, TransportError, TransportErrorKind, tls};

/// Sends with ureq. Clones share their connections.
///
/// ureq writes whole requests to the `log` crate at the level `trace`, so keep that level off for it.
///
/// ```
/// use std::time::Duration;
/// use acs_client::transport::{Settings, UreqTransport};
///
/// let transport = UreqTransport::new(Settings::new().timeout(Duration::from_secs(10)));
/// ```
#[derive(Clone)]
pub struct UreqTransport(Arc<Routes<Agent>>);

impl UreqTransport {
    /// A transport with its own connections.
    pub fn new(settings: Settings) -> Self {
        Self(Arc::new(Routes::new(settings, None)))
    }

    /// Sends through `agent`, with its connections, proxy and trust.
    ///
    /// The timeout and the size limit of `settings` still hold, and no redirect is followed. A
    /// request marked [`NoProxy`](super::NoProxy) does not use `agent`. Fewer failures are known to
    /// have sent nothing, so fewer writes are tried again.
    pub fn with_agent(agent: Agent, settings: Settings) -> Self {
        Self(Arc::new(Routes::new(settings, Some(agent))))
    }

    fn make_agent(&self, route: Route<'_>) -> Result<Agent, TransportError> {
        let settings = &self.0.settings;
        let proxy = route.proxy.map(|url| Proxy::new(&url.to_string()));
        let mut config = Agent::config_builder()
            .proxy(proxy.transpose().map_err(classify)?)
            .user_agent(USER_AGENT)
            .timeout_connect(Some(settings.connect_timeout))
            .max_idle_age(MAX_IDLE_TIME)
            .max_idle_connections(MAX_IDLE_CONNECTIONS)
            .max_idle_connections_per_host(MAX_IDLE_CONNECTIONS);
        if route.needs_tls {
            let roots = tls::roots(&settings.extra_roots)?;
            let roots = roots
                .iter()
                .map(|der| Certificate::from_der(der).to_owned());
            let tls = TlsConfig::builder().root_certs(RootCerts::from(roots));
            config = config.tls_config(tls.build());
        }
        let connector = MarkingConnector::default();
        Ok(Agent::with_parts(config.build(), connector, NoLookup))
    }

    fn read(&self, response: http::Response<Body>) -> Result<Response, TransportError> {
        let settings = &self.0.settings;
        let (head, body) = response.into_parts();
        let announced = body.content_length().unwrap_or(0);
        settings.check_reply_size(announced)?;
        let mut bytes = Vec::new();
        // Only a hint: with a high limit, a reply can announce more than there is memory.
        let _ = bytes.try_reserve_exact(announced.try_into().unwrap_or(0));
        body.into_reader()
            .take(settings.max_reply_bytes.saturating_add(1))
            .read_to_end(&mut bytes)
            .map_err(|error| after_sending(error.into()))?;
        settings.check_reply_size(bytes.len() as u64)?;
        Ok(Response::from_parts(head, bytes))
    }
}

impl Transport for UreqTransport {
    fn send(&self, request: Request) -> Result<Response, TransportError> {
        let agent = self.0.agent_for(&request, |route| self.make_agent(route))?;
        let timeout = self.0.settings.timeout_for(&request);
        let response = if request.body().is_empty() && !expects_body(&request) {
            run(agent, request.map(|_| ()), timeout)
        } else {
            run(agent, request, timeout)
        };
        self.read(response.map_err(classify)?)
    }
}

fn run(
    agent: &Agent,
    request: http::Request<impl AsSendBody>,
    timeout: std::time::Duration,
) -> Result<http::Response<Body>, Error> {
    let request = agent
        .configure_request(request)
        .http_status_as_error(false)
        .max_redirects(0)
        .timeout_global(Some(timeout));
    agent.run(request.build())
}

/// An error from before the reply's head.
fn classify(error: Error) -> TransportError {
    use TransportErrorKind::{NoConnection, Unusable};
    match error {
        Error::Other(other) => match other.downcast::<TransportError>() {
            Ok(marked) => *marked,
            Err(other) => after_sending(Error::Other(other)),
        },
        Error::BadUri(_) | Error::InvalidProxyUrl | Error::RequireHttpsOnly(_) => {
            TransportError::new(Unusable, error)
        }
        // A user's agent marks nothing, and only these errors cannot come from an open connection.
        Error::HostNotFound
        | Error::ConnectionFailed
        | Error::ConnectProxyFailed(_)
        | Error::Timeout(Timeout::Resolve | Timeout::Connect) => {
            TransportError::new(NoConnection, error)
        }
        Error::Io(error) if error.kind() == io::ErrorKind::ConnectionRefused => {
            TransportError::new(NoConnection, error)
        }
        error => after_sending(error),
    }
}

fn after_sending(error: Error) -> TransportError {
    match error {
        Error::Timeout(_) => TransportError::new(TransportErrorKind::TimedOut, error),
        Error::Io(error) => TransportError::new(TransportErrorKind::Interrupted, error),
        error => TransportError::new(TransportErrorKind::Interrupted, error),
    }
}

/// Connects as ureq does, and marks each failure as one that sent nothing.
///
/// Without it, a reset during the TLS handshake looks the same as one after the request.
#[derive(Debug, Default)]
struct MarkingConnector {
    resolver: DefaultResolver,
    connector: DefaultConnector,
}

type Connection = <DefaultConnector as Connector>::Out;

impl MarkingConnector {
    fn look_up_and_connect(
        &self,
        details: &ConnectionDetails<'_>,
    ) -> Result<Option<Connection>, Error> {
        // A proxy looks the host up itself.
        let addrs = if details.addrs.is_empty() && details.config.proxy().is_none() {
            let resolver = &self.resolver;
            resolver.resolve(details.uri, details.config, details.timeout)?
        } else {
            details.addrs.clone()
        };
        let details = ConnectionDetails {
            addrs,
            resolver: &self.resolver,
            current_time: details.current_time.clone(),
            run_connector: details.run_connector.clone(),
            register_shutdown: details.register_shutdown.clone(),
            ..*details
        };
        self.connector.connect(&details, None)
    }
}

impl Connector for MarkingConnector {
    type Out = Connection;

    fn connect(
        &self,
        details: &ConnectionDetails<'_>,
        _: Option<()>,
    ) -> Result<Option<Connection>, Error> {
        self.look_up_and_connect(details).map_err(|error| {
            let marked = match error {
                // The connection to a proxy came through here already.
                Error::Other(other) if other.is::<TransportError>() => return Error::Other(other),
                Error::Io(error) => TransportError::new(tls::kind_of_connect_error(&error), error),
                error => TransportError::new(TransportErrorKind::NoConnection, error),
            };
            Error::Other(marked.into())
        })
    }
}

/// Leaves the lookup to the connector. ureq would make one for each request, even on an open
/// connection.
#[derive(Debug)]
struct NoLookup;

impl Resolver for NoLookup {
    fn resolve(
        &self,
        _: &http::Uri,
        _: &Config,
        _: NextTimeout,
    ) -> Result<ResolvedSocketAddrs, Error> {
        Ok(self.empty())
    }
}

impl Default for UreqTransport {
    fn default() -> Self {
        Self::new(Settings::new())
    }
}

impl fmt::Debug for UreqTransport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("UreqTransport")
            .field(&self.0.settings)
            .finish()
    }
}
