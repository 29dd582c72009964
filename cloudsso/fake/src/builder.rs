//! The settings that the fake starts with.

use std::collections::HashMap;
use std::io;

use acs_client::clock::Clock;
use cloudsso_types::types::AccountId;

use crate::errors::in_cloudsso_terms;
use crate::handlers::Handlers;
use crate::state::State;
use crate::world::{Quotas, World};
use crate::{CloudSso, operations};

/// Sets up a [`CloudSso`]. Every setting has a default.
#[derive(Debug, Default)]
#[must_use]
pub struct Builder {
    server: acs_fake::Builder,
    setup_server: Option<acs_fake::Builder>,
    quotas: Quotas,
    member_accounts: HashMap<AccountId, String>,
    seed: u64,
}

impl CloudSso {
    /// Starts with the default settings, on a free port.
    pub fn start() -> io::Result<Self> {
        Self::builder().start()
    }

    /// For other quotas, accounts, ids or times.
    pub fn builder() -> Builder {
        Builder::default()
    }
}

impl Builder {
    /// The port on 127.0.0.1. The default, 0, takes a free one.
    pub fn port(mut self, port: u16) -> Self {
        self.server = self.server.port(port);
        self
    }

    /// Also serves the same state on a second port, where no policy or fault applies and no call
    /// is recorded. It is what [`CloudSso::call`] is, for a test in another language. Port 0 takes
    /// a free one; [`CloudSso::setup_url`] gives the address. This port checks the date of a request
    /// against the real time, whatever the [`clock`](Self::clock).
    pub fn setup_port(mut self, port: u16) -> Self {
        self.setup_server = Some(acs_fake::Fake::builder().port(port).record_calls(false));
        self
    }

    /// The clock for the times in replies, and for checking the date of a request. The default is
    /// the real time.
    ///
    /// [`configure`](acs_fake::Fake::configure) gives a client the same clock. With a
    /// [`TestClock`](acs_client::clock::TestClock), its retries and waits take no time.
    pub fn clock(mut self, clock: impl Clock) -> Self {
        self.server = self.server.clock(clock);
        self
    }

    /// The region of the directory. The default is `cn-shanghai`.
    pub fn region(mut self, region: impl Into<String>) -> Self {
        self.server = self.server.region(region);
        self
    }

    /// The account that owns the directory. The default is `1234567890123456`.
    pub fn management_account(mut self, id: AccountId) -> Self {
        self.server = self.server.account(id);
        self
    }

    /// Adds an account on which access can be assigned.
    ///
    /// Until you add one, every id is a member. After that, all others get
    /// `EntityNotExists.Account`.
    pub fn member_account(mut self, id: AccountId, name: impl Into<String>) -> Self {
        self.member_accounts.insert(id, name.into());
        self
    }

    /// Whether to keep each request for [`calls`](acs_fake::Fake::calls), as is the default. Turn
    /// it off in a fake that runs for long.
    pub fn record_calls(mut self, records_calls: bool) -> Self {
        self.server = self.server.record_calls(records_calls);
        self
    }

    /// The seed of ids and generated secrets. The same seed and calls give the same ones. The
    /// default is 0.
    pub fn seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// The most users. The default is 1,000.
    pub fn user_quota(mut self, quota: usize) -> Self {
        self.quotas.users = quota;
        self
    }

    /// The most groups. The default is 500.
    pub fn group_quota(mut self, quota: usize) -> Self {
        self.quotas.groups = quota;
        self
    }

    /// The most access configurations. The default is 1,000.
    pub fn access_configuration_quota(mut self, quota: usize) -> Self {
        self.quotas.access_configurations = quota;
        self
    }

    /// The most system policies in one access configuration. The default is 20.
    pub fn system_policy_quota(mut self, quota: usize) -> Self {
        self.quotas.system_policies = quota;
        self
    }

    /// The most inline policies in one access configuration. The default is 1.
    pub fn inline_policy_quota(mut self, quota: usize) -> Self {
        self.quotas.inline_policies = quota;
        self
    }

    /// Starts the fake on a thread of its own.
    ///
    /// It fails if a port is taken, or if the region or the management account is malformed.
    pub fn start(self) -> io::Result<CloudSso> {
        let server = start_server(self.server)?;
        let setup_server = self.setup_server.map(start_server).transpose()?;
        let region = server.region();
        if !region
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || c == '-')
        {
            let message = format!("the region {region:?} must hold only letters, digits and `-`");
            return Err(io::Error::new(io::ErrorKind::InvalidInput, message));
        }
        let world = World {
            region: region.to_owned(),
            management_account: AccountId::new_unchecked(server.account()),
            quotas: self.quotas,
            member_accounts: self.member_accounts,
            failing_accounts: HashMap::new(),
            clock: server.clock(),
            random: fastrand::Rng::with_seed(self.seed),
        };
        let mut handlers = Handlers::new(server, setup_server, State::new(world));
        operations::register(&mut handlers);
        Ok(CloudSso { handlers })
    }
}

fn start_server(builder: acs_fake::Builder) -> io::Result<acs_fake::Fake> {
    builder
        .map_refusals(in_cloudsso_terms)
        .validate_replies(true)
        .start()
}
