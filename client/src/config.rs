//! All of a client but its transport.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicI64, Ordering::Relaxed};
use std::time::{Duration, Instant};

use acs_runtime::Service;
use acs_runtime::http::Endpoint;
use acs_runtime::jiff::fmt::rfc2822::DateTimeParser;
use acs_runtime::jiff::{SignedDuration, Timestamp};

use crate::clock::Clock;
use crate::credentials::{AnyTransport, Fetcher, Provider};
use crate::transport::Response;
use crate::{BoxFuture, Environment, ErrorKind, RetryPolicy, WaitPolicy};

/// Clones share their keys and their clock's correction.
#[derive(Clone, Debug)]
pub(crate) struct Config {
    pub endpoints: Arc<Endpoints>,
    pub credentials: Provider,
    pub clock: ServiceClock,
    pub retry: RetryPolicy,
    pub wait: WaitPolicy,
}

impl Config {
    pub(crate) fn fetcher(&self, transport: AnyTransport, environment: Environment) -> Fetcher {
        Fetcher::new(
            self.credentials.clone(),
            transport,
            self.clock.clone(),
            environment,
        )
    }
}

/// Where each product is called.
#[derive(Debug)]
pub(crate) struct Endpoints {
    /// By the product's code.
    pub of_products: Vec<(&'static str, Endpoint)>,
    pub of_others: Option<Endpoint>,
    /// With one endpoint for all, a failure to read it matters only to a request that leaves its
    /// own region out.
    pub region: Result<Option<String>, ErrorKind>,
    pub network: Network,
}

/// Which of a region's hosts are called.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Network {
    Internet,
    Vpc,
    /// What the CLI makes of a profile's `endpoint_type`.
    VpcWhereListed,
}

impl Endpoints {
    /// A region is only ever looked up in the spec, so no text can name a host of its own.
    pub(crate) fn of(
        &self,
        service: &Service,
        requested: Option<&str>,
    ) -> Result<Endpoint, ErrorKind> {
        let mut latest_first = self.of_products.iter().rev();
        let own = latest_first.find(|(product, _)| *product == service.product);
        if let Some(endpoint) = own.map(|(_, own)| own).or(self.of_others.as_ref()) {
            return Ok(endpoint.clone());
        }
        let own_region = self.region.as_ref().map_err(Clone::clone)?.as_deref();
        let region = requested.or(own_region).ok_or_else(no_region)?;
        let listed = match self.network {
            Network::Internet => Endpoint::public(service, region),
            Network::Vpc => Endpoint::vpc(service, region),
            Network::VpcWhereListed => {
                Endpoint::vpc(service, region).or_else(|_| Endpoint::public(service, region))
            }
        };
        let advice = "a host or URL goes to the builder's `endpoint_for` or `endpoint`";
        listed.map_err(|error| ErrorKind::Config(format!("{error}; {advice}")))
    }
}

pub(crate) fn no_region() -> ErrorKind {
    let message = "no region: give the builder a `region` or an `endpoint`, \
                   set ALIBABA_CLOUD_REGION_ID, or set `region_id` in the profile";
    ErrorKind::Config(message.to_owned())
}

pub(crate) fn no_region_for(parameter: &str) -> ErrorKind {
    ErrorKind::Config(format!(
        "no region: set the request's `{parameter}`, give the builder a `region`, \
         set ALIBABA_CLOUD_REGION_ID, or set `region_id` in the profile"
    ))
}

/// A clock whose date follows the service's, once that has said that ours is wrong.
#[derive(Clone)]
pub(crate) struct ServiceClock {
    own: Arc<dyn Clock>,
    seconds_behind: Arc<AtomicI64>,
}

impl ServiceClock {
    pub(crate) fn new(own: Arc<dyn Clock>) -> Self {
        Self {
            own,
            seconds_behind: Arc::default(),
        }
    }

    /// Takes the time from the reply's `Date`, and says whether there was one.
    pub(crate) fn correct(&self, reply: &Response) -> bool {
        let date = reply.headers().get(http::header::DATE);
        let date =
            date.and_then(|date| DateTimeParser::new().parse_timestamp(date.as_bytes()).ok());
        let Some(date) = date else {
            return false;
        };
        let seconds_behind = date.as_second() - self.own.now().as_second();
        self.seconds_behind.store(seconds_behind, Relaxed);
        tracing::warn!(seconds_behind, "the clock differs from the service's");
        true
    }
}

impl fmt::Debug for ServiceClock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ServiceClock")
            .field("seconds_behind", &self.seconds_behind)
            .finish_non_exhaustive()
    }
}

impl Clock for ServiceClock {
    fn now(&self) -> Timestamp {
        let own = self.own.now();
        let behind = SignedDuration::from_secs(self.seconds_behind.load(Relaxed));
        own.checked_add(behind).unwrap_or(own)
    }

    fn instant(&self) -> Instant {
        self.own.instant()
    }

    fn sleep(&self, duration: Duration) {
        self.own.sleep(duration);
    }

    fn sleep_async(&self, duration: Duration) -> BoxFuture<'static, ()> {
        self.own.sleep_async(duration)
    }
}
