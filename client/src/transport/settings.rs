//! What the two built-in transports have in common.

use std::time::Duration;

use rustls::pki_types::CertificateDer;

use super::proxy::Proxies;
use super::{Request, TimeLimit, TransportError, TransportErrorKind, tls};
use crate::Environment;
use crate::clock::LONGEST_TIMEOUT;

/// Short, because a write that meets a connection as the host closes it has an unknown outcome.
pub(super) const MAX_IDLE_TIME: Duration = Duration::from_secs(15);
pub(super) const MAX_IDLE_CONNECTIONS: usize = 64;
pub(super) const USER_AGENT: &str = concat!("acs-client/", env!("CARGO_PKG_VERSION"));

/// Timeouts, limits, proxies and trust, which mean the same to both built-in transports.
///
/// Both trust the system's root certificates, or those in `SSL_CERT_FILE` and `SSL_CERT_DIR`.
///
/// ```
/// use std::time::Duration;
/// use acs_client::transport::Settings;
///
/// let settings = Settings::new().timeout(Duration::from_secs(10)).max_reply_bytes(1 << 20);
/// ```
#[derive(Clone, Debug)]
pub struct Settings {
    pub(super) connect_timeout: Duration,
    timeout: Duration,
    pub(super) max_reply_bytes: u64,
    pub(super) extra_roots: Vec<CertificateDer<'static>>,
    pub(super) proxies: Proxies,
}

impl Settings {
    /// The defaults, with the proxies that the process's variables name.
    pub fn new() -> Self {
        Self::from_environment(&Environment::of_process())
    }

    /// The defaults, with the proxies that `environment` names.
    ///
    /// `HTTPS_PROXY` and `HTTP_PROXY` each serve their scheme, and `ALL_PROXY` serves the rest.
    /// `NO_PROXY` lists domains, addresses and networks to reach directly, or is `*`. Each name may
    /// be in lower case. A proxy on another machine is never asked for this one's loopback.
    pub fn from_environment(environment: &Environment) -> Self {
        Self {
            connect_timeout: Duration::from_secs(5),
            timeout: Duration::from_secs(30),
            max_reply_bytes: 32 << 20,
            extra_roots: Vec::new(),
            proxies: Proxies::read(environment),
        }
    }

    /// How long to wait for a connection, TLS included. The default is 5 s.
    #[must_use]
    pub fn connect_timeout(mut self, timeout: Duration) -> Self {
        self.connect_timeout = timeout.min(LONGEST_TIMEOUT);
        self
    }

    /// How long one request may take, up to the last byte of its reply. The default is 30 s.
    #[must_use]
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.timeout = timeout.min(LONGEST_TIMEOUT);
        self
    }

    /// The largest body that is read. The default is 32 MiB.
    #[must_use]
    pub fn max_reply_bytes(mut self, bytes: u64) -> Self {
        self.max_reply_bytes = bytes;
        self
    }

    /// Trusts each certificate in `pem`, beside the system's.
    pub fn root_certificates(mut self, pem: impl AsRef<[u8]>) -> Result<Self, TransportError> {
        self.extra_roots.extend(tls::read_roots(pem.as_ref())?);
        Ok(self)
    }

    pub(super) fn timeout_for(&self, request: &Request) -> Duration {
        match request.extensions().get() {
            Some(&TimeLimit(limit)) => limit.min(self.timeout),
            None => self.timeout,
        }
    }

    pub(super) fn check_reply_size(&self, bytes: u64) -> Result<(), TransportError> {
        if bytes <= self.max_reply_bytes {
            return Ok(());
        }
        let cause = format!("the limit is {} bytes", self.max_reply_bytes);
        Err(TransportError::new(
            TransportErrorKind::ReplyTooLarge,
            cause,
        ))
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self::new()
    }
}
