//! The handle that a test holds.

use std::net::SocketAddr;
use std::sync::Arc;
use std::{fmt, io};

use acs_client::clock::Clock;
use acs_ram::{Context, Document};
use acs_runtime::{Operation, OperationInfo, Policy, PolicyError, Scope};

use crate::access::Seen;
use crate::faults::Faults;
use crate::gateway::Gateway;
use crate::handler::{Handler, OperationId};
use crate::server::Server;
use crate::settings::Settings;
use crate::{Attempt, Fault, ServiceError, lock};

/// A running stand-in for a service. Dropping it stops the server and frees the port.
///
/// It has a thread of its own, so blocking and async tests use it alike. Everything about it can be
/// changed while it runs.
pub struct Fake {
    gateway: Arc<Gateway>,
    server: Server,
    url: String,
}

/// Starting a fake, and finding it.
impl Fake {
    pub(crate) fn start_with(port: u16, settings: Settings) -> io::Result<Self> {
        let gateway = Arc::new(Gateway::new(settings));
        let server = Server::start(port, Arc::clone(&gateway))?;
        Ok(Self {
            url: format!("http://{}", server.address),
            gateway,
            server,
        })
    }

    /// The URL to give a client, such as `http://127.0.0.1:8080`.
    pub fn url(&self) -> &str {
        &self.url
    }

    /// The address that the fake listens on.
    pub fn address(&self) -> SocketAddr {
        self.server.address
    }

    /// The region in the names of resources.
    pub fn region(&self) -> &str {
        &self.gateway.settings.region
    }

    /// The account in the names of resources.
    pub fn account(&self) -> &str {
        &self.gateway.settings.account
    }

    /// The fake's clock, for a handler that needs the time.
    pub fn clock(&self) -> Arc<dyn Clock> {
        Arc::clone(&self.gateway.settings.clock)
    }
}

/// Answering calls, and reading them back.
impl Fake {
    /// Answers the operation whose request `handler` takes, in place of any earlier handler.
    ///
    /// The handler gets only valid requests, one at a time. If its response has a `RequestId` that
    /// is not set, the fake sets it. If it panics, the caller gets an `InternalError`.
    ///
    /// A write that repeats the `ClientToken` of one that succeeded gets the same response again,
    /// and the handler does not run.
    pub fn on<O: Operation + 'static>(
        &self,
        handler: impl FnMut(O) -> Result<O::Response, ServiceError> + Send + 'static,
    ) -> &Self {
        let id = OperationId::of::<O>();
        let mut operations = lock(&self.gateway.operations);
        operations.retain(|served| served.summary().id != id);
        operations.push(Arc::new(Handler::new(Some(Box::new(handler)))));
        self
    }

    /// Lets the calls of `O` be decoded and meet a fault, even if it has no handler.
    fn make_known<O: Operation + 'static>(&self) -> &Self {
        let id = OperationId::of::<O>();
        let mut operations = lock(&self.gateway.operations);
        if !operations.iter().any(|served| served.summary().id == id) {
            operations.push(Arc::new(Handler::<O>::new(None)));
        }
        self
    }

    /// The valid requests of the operation `O` so far, oldest first. Each attempt counts, even one
    /// that met a fault or a policy.
    pub fn calls<O: Operation + 'static>(&self) -> Vec<O> {
        let attempts = lock(&self.gateway.attempts);
        attempts
            .iter()
            .filter_map(Attempt::request)
            .cloned()
            .collect()
    }

    /// Every HTTP request so far, valid or not, in the order in which the fake finished with them.
    pub fn attempts(&self) -> Vec<Attempt> {
        lock(&self.gateway.attempts).clone()
    }

    /// Forgets the calls so far, as after a test has set up its data. They no longer count for
    /// [`least_privilege`](Self::least_privilege) either.
    pub fn clear_calls(&self) -> &Self {
        lock(&self.gateway.attempts).clear();
        lock(&self.gateway.seen).clear();
        self
    }
}

/// Staging faults.
///
/// Only a valid request of a known operation meets a fault, or counts toward one. If several are
/// due, a script comes before an [`every`](Self::every), and an older one before a newer.
impl Fake {
    /// Gives each of the next attempts one of `faults`, whatever its operation.
    pub fn script(&self, faults: impl IntoIterator<Item = Fault>) -> &Self {
        let faults = faults.into_iter().collect();
        lock(&self.gateway.faults).script(None, faults);
        self
    }

    /// Gives each of the next attempts at the operation `O` one of `faults`. It needs no handler.
    pub fn script_for<O: Operation + 'static>(
        &self,
        faults: impl IntoIterator<Item = Fault>,
    ) -> &Self {
        let faults = faults.into_iter().collect();
        lock(&self.gateway.faults).script(Some(OperationId::of::<O>()), faults);
        self.make_known::<O>()
    }

    /// Gives `fault` to every `nth` attempt from now on, whatever its operation. With 1 that is each
    /// attempt, and with 0 none.
    pub fn every(&self, nth: u64, fault: Fault) -> &Self {
        lock(&self.gateway.faults).every(None, nth, fault);
        self
    }

    /// Gives `fault` to every `nth` attempt at the operation `O` from now on.
    pub fn every_for<O: Operation + 'static>(&self, nth: u64, fault: Fault) -> &Self {
        lock(&self.gateway.faults).every(Some(OperationId::of::<O>()), nth, fault);
        self.make_known::<O>()
    }

    /// Drops all faults that are still to come.
    pub fn clear_faults(&self) -> &Self {
        *lock(&self.gateway.faults) = Faults::default();
        self
    }
}

/// Access policies.
impl Fake {
    /// From now on, refuses with `NoPermission` each signed call that `policies` do not allow. They
    /// replace any earlier ones, and an empty list allows nothing.
    ///
    /// Where the fake cannot tell, it refuses and says why. That happens when a condition tests a
    /// fact that the [context](Self::set_context) lacks, or when the spec does not say what an
    /// operation needs.
    pub fn enforce(&self, policies: impl IntoIterator<Item = Document>) -> &Self {
        let policies = policies.into_iter().collect();
        lock(&self.gateway.enforcement).policies = Some(policies);
        self
    }

    /// Allows every call again, as a new fake does.
    pub fn stop_enforcing(&self) -> &Self {
        lock(&self.gateway.enforcement).policies = None;
        self
    }

    /// Sets the facts that the conditions of policies test, such as `acs:SourceIp`. A new fake
    /// knows none.
    pub fn set_context(&self, context: Context) -> &Self {
        lock(&self.gateway.enforcement).context = context;
        self
    }

    /// Each operation that has had a valid, signed call, sorted by name. This is kept even when
    /// calls are [not recorded](crate::Builder::record_calls).
    pub fn operations_seen(&self) -> Vec<OperationInfo> {
        let seen = lock(&self.gateway.seen);
        seen.values().map(|seen| seen.operation).collect()
    }

    /// The policy that allows the [operations seen](Self::operations_seen) so far, and no others
    /// but those that they depend on.
    ///
    /// List `scopes` from the narrowest to the widest. Each call is granted in the first that can
    /// confine its operation and has the ids that the call used, and in the region that it named.
    ///
    /// If none has those ids, the test's are taken to stand in for real ones. The call is then
    /// granted in the first scope that can confine it, and in each other with the same placeholders.
    /// A fake that does not record calls also treats so those past 1,000 distinct ones of an operation.
    ///
    /// # Errors
    ///
    /// If no scope can confine an operation. End with [`Scope::everywhere`] to grant those, and only
    /// those, on any resource.
    ///
    /// If a scope has a placeholder that is in no ARN of the operations that this fake serves. An id
    /// with a type of its own is spared, since that cannot be misspelt.
    pub fn least_privilege<const N: usize>(
        &self,
        scopes: &[Scope; N],
    ) -> Result<Policy, PolicyError> {
        const { assert!(N > 0, "give at least one scope") };
        let served: Vec<_> = (lock(&self.gateway.operations).iter())
            .map(|served| served.summary().info)
            .collect();
        let seen = lock(&self.gateway.seen);
        let calls = seen.values().flat_map(Seen::calls);
        Policy::new(self.region(), self.account())?.with_calls(calls, scopes, &served)
    }
}

impl fmt::Debug for Fake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fake")
            .field("url", &self.url)
            .finish_non_exhaustive()
    }
}
