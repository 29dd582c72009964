//! The settings that a fake starts with.

use std::io;
use std::sync::Arc;

use acs_client::clock::Clock;
use acs_runtime::Policy;

use crate::settings::Settings;
use crate::{Fake, ServiceError};

/// Sets up a [`Fake`]. Every setting has a default.
#[derive(Debug, Default)]
#[must_use]
pub struct Builder {
    port: u16,
    settings: Settings,
}

impl Fake {
    /// Starts a fake on a free port. It has no handlers yet.
    pub fn start() -> io::Result<Self> {
        Self::builder().start()
    }

    /// Sets up a fake with a fixed port, a test's clock or other settings.
    pub fn builder() -> Builder {
        Builder::default()
    }
}

impl Builder {
    /// The port on 127.0.0.1. The default, 0, takes a free one.
    pub fn port(mut self, port: u16) -> Self {
        self.port = port;
        self
    }

    /// The clock that a request's date must agree with. The default is the real time.
    ///
    /// [`Fake::configure`] gives a client the same clock. With a
    /// [`TestClock`](acs_client::clock::TestClock), its retries and waits take no time.
    pub fn clock(mut self, clock: impl Clock) -> Self {
        self.settings.clock = Arc::new(clock);
        self
    }

    /// The region in the names of resources, for policies, unless a request names its own.
    /// [`Fake::configure`] gives it to a client. The default is `cn-shanghai`.
    pub fn region(mut self, region: impl Into<String>) -> Self {
        self.settings.region = region.into();
        self
    }

    /// The account in the names of resources, for policies. The default is `1234567890123456`.
    pub fn account(mut self, account: impl Into<String>) -> Self {
        self.settings.account = account.into();
        self
    }

    /// Whether to keep each request for [`Fake::calls`] and [`Fake::attempts`], as is the default.
    /// Turn it off in a fake that runs for long.
    pub fn record_calls(mut self, records_calls: bool) -> Self {
        self.settings.records_calls = records_calls;
        self
    }

    /// Whether a handler's response that breaks the spec becomes an `InternalError`. By default it
    /// is sent as it is, so that a test can stage an odd reply.
    pub fn validate_replies(mut self, validates_replies: bool) -> Self {
        self.settings.validates_replies = validates_replies;
        self
    }

    /// Changes the fake's own refusals, for a product that has other codes or statuses for them.
    /// The errors of handlers and of faults do not pass through `change`.
    pub fn map_refusals(
        mut self,
        change: impl Fn(ServiceError) -> ServiceError + Send + Sync + 'static,
    ) -> Self {
        self.settings.reword = Box::new(change);
        self
    }

    /// Starts the fake on a thread of its own.
    ///
    /// It fails if the port is taken, or if the region or the account cannot stand in a policy.
    pub fn start(self) -> io::Result<Fake> {
        Policy::new(&self.settings.region, &self.settings.account)
            .map_err(|error| io::Error::new(io::ErrorKind::InvalidInput, error))?;
        Fake::start_with(self.port, self.settings)
    }
}
