//! A source of keys behind a cache.

use std::fmt;
use std::sync::{Arc, OnceLock};

use acs_runtime::http::Endpoint;
use acs_runtime::jiff::Timestamp;

use super::cache::{Cache, Need};
use super::chain::Place;
use super::io::{Io, Wire};
use super::{Chain, Credentials, CredentialsError, Key, Result, Role, Source, sts};
use crate::clock::Clock;
use crate::transport::{AsyncTransport, Transport};
use crate::{BoxFuture, Environment};

/// Gives a client its key. Clones share one cache, so several clients can share one key.
///
/// A temporary key is refreshed three minutes before its end, or halfway there if it is short-lived.
/// One caller does that while the others go on with the old key, which is also kept if the refresh
/// fails.
///
/// ```
/// use acs_client::Environment;
/// use acs_client::credentials::{Chain, Credentials, Provider};
///
/// let fixed = Provider::from(Credentials::new("made-up-id", "made-up-secret")?);
/// let audit = Provider::from(Chain::new(Environment::of_process()).profile("audit"));
/// # Ok::<(), acs_client::BoxError>(())
/// ```
#[derive(Clone)]
pub struct Provider(Arc<Shared>);

struct Shared {
    origin: Origin,
    cache: Cache,
}

enum Origin {
    Fixed(Key),
    Own(Arc<dyn Source>),
    Chain {
        chain: Arc<Chain>,
        /// Where the first key came from. Later ones come from there too, so the identity does not
        /// change when someone switches the CLI's current profile.
        place: OnceLock<Place>,
    },
    Role {
        source: Provider,
        role: Role,
    },
}

impl Provider {
    /// Caches the keys of `source`.
    pub fn from_source(source: impl Source) -> Self {
        Self::new(Origin::Own(Arc::new(source)))
    }

    /// Acts as `role`, which it assumes with the key of `source`, and again before each key expires.
    ///
    /// `source` keeps its own cache, and may be another role. Its profile still gives the default
    /// region.
    ///
    /// ```
    /// use acs_client::Environment;
    /// use acs_client::credentials::{Chain, Provider, Role};
    ///
    /// let source = Chain::new(Environment::of_process());
    /// let deploy = Provider::assume_role(source, Role::new("acs:ram::1234567890123456:role/deploy"));
    /// ```
    pub fn assume_role(source: impl Into<Self>, role: Role) -> Self {
        let source = source.into();
        Self::new(Origin::Role { source, role })
    }

    fn new(origin: Origin) -> Self {
        let cache = Cache::default();
        Self(Arc::new(Shared { origin, cache }))
    }

    /// A key that is good now. Unlike a client's call, this has no deadline.
    pub fn get(&self, transport: &dyn Transport, clock: &dyn Clock) -> Result<Key> {
        pollster::block_on(self.get_over(Wire::Blocking(transport), clock, None))
    }

    /// Like [`get`](Self::get), without blocking.
    ///
    /// The fetch borrows `transport`, so it ends if this future is dropped. A client's fetch goes on.
    pub async fn get_async(
        &self,
        transport: &dyn AsyncTransport,
        clock: &dyn Clock,
    ) -> Result<Key> {
        self.get_over(Wire::Async(transport), clock, None).await
    }

    /// Reports that the service refused `key` as expired, and returns whether there may be another.
    ///
    /// The next `get` then fetches once, however many callers rejected the same key.
    pub fn reject(&self, key: &Key) -> bool {
        if !key.is_fixed {
            self.0.cache.forget(key);
        }
        !key.is_fixed
    }

    /// The [region of the chain](Chain::region), if this provider or its role's source was made from one.
    pub fn region(&self) -> Result<Option<String>> {
        self.chain().map_or(Ok(None), Chain::region)
    }

    pub(crate) fn chain(&self) -> Option<&Chain> {
        match &self.0.origin {
            Origin::Chain { chain, .. } => Some(chain),
            Origin::Role { source, .. } => source.chain(),
            Origin::Fixed(_) | Origin::Own(_) => None,
        }
    }

    /// The key, if no fetch is due.
    pub(super) fn fresh_key(&self, now: Timestamp) -> Option<Key> {
        match &self.0.origin {
            Origin::Fixed(key) => Some(key.clone()),
            Origin::Own(_) | Origin::Chain { .. } | Origin::Role { .. } => {
                self.0.cache.fresh_key(now)
            }
        }
    }

    /// The key that serves during a refresh.
    pub(super) fn good_key(&self, now: Timestamp) -> Option<Key> {
        self.0.cache.good_key(now)
    }

    /// `environment` is that of the client which asks, if one does.
    pub(super) async fn get_over(
        &self,
        wire: Wire<'_>,
        clock: &dyn Clock,
        environment: Option<&Environment>,
    ) -> Result<Key> {
        let fetch = |need: Need| self.fetch(Io { wire, clock, need }, environment);
        self.0.cache.get(clock, fetch).await
    }

    /// Boxed, since it is large and seldom runs, and a role's holds its source's.
    fn fetch<'a>(
        &'a self,
        io: Io<'a>,
        environment: Option<&'a Environment>,
    ) -> BoxFuture<'a, Result<Key>> {
        Box::pin(self.0.origin.fetch(io, environment))
    }

    /// A key of `role`, asked for with ours.
    async fn assume(
        &self,
        role: &Role,
        io: Io<'_>,
        environment: Option<&Environment>,
    ) -> Result<Key> {
        role.check()?;
        let get_signer = || self.get_over(io.wire, io.clock, environment);
        let signer = get_signer().await?;
        let endpoint = match role.own_endpoint() {
            Some(endpoint) => endpoint?,
            None => {
                let source = self.clone();
                let environment = environment.cloned().unwrap_or_else(Environment::of_process);
                io.unblock(move || source.sts_endpoint(environment)).await?
            }
        };
        let session = role.session(endpoint);
        let key = match session.assume(io, signer.credentials()).await {
            Err(error) if sts::is_expired_signer(&error) && self.reject(&signer) => {
                session.assume(io, get_signer().await?.credentials()).await
            }
            outcome => outcome,
        };
        io.unless_expired(key?)
    }

    /// Where this provider asks STS, or would. It may read files.
    fn sts_endpoint(&self, environment: Environment) -> Result<Endpoint> {
        match &self.0.origin {
            Origin::Fixed(_) | Origin::Own(_) => Chain::new(environment).sts_endpoint_at(None),
            Origin::Chain { chain, place } => chain.sts_endpoint_at(place.get()),
            Origin::Role { source, role } => role
                .own_endpoint()
                .unwrap_or_else(|| source.sts_endpoint(environment)),
        }
    }
}

impl Origin {
    async fn fetch(&self, io: Io<'_>, environment: Option<&Environment>) -> Result<Key> {
        match self {
            Self::Fixed(key) => Ok(key.clone()),
            Self::Own(source) => {
                let source = Arc::clone(source);
                let failed = |cause| CredentialsError::new("no key").caused_by(cause);
                let key = io.unblock(move || source.fetch().map_err(failed)).await;
                key.and_then(|key| io.unless_expired(key))
                    .map_err(|error| error.at("the program's own source"))
            }
            Self::Chain { chain, place } => {
                let chain = Arc::clone(chain);
                let known = place.get().cloned();
                let read = move || {
                    let found = known.map_or_else(|| chain.locate(), Ok)?;
                    Ok((chain.recipe(&found)?, found))
                };
                let (recipe, found) = io.unblock(read).await?;
                let key = recipe.carry_out(io).await?;
                place.get_or_init(|| found);
                Ok(key)
            }
            Self::Role { source, role } => {
                let key = source.assume(role, io, environment).await;
                key.map_err(|error| error.at(role.place()))
            }
        }
    }
}

impl From<Credentials> for Provider {
    fn from(credentials: Credentials) -> Self {
        Self::new(Origin::Fixed(Key::fixed(credentials)))
    }
}

impl From<Chain> for Provider {
    fn from(chain: Chain) -> Self {
        Self::new(Origin::Chain {
            chain: Arc::new(chain),
            place: OnceLock::new(),
        })
    }
}

impl fmt::Debug for Provider {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut tuple = f.debug_tuple("Provider");
        match &self.0.origin {
            Origin::Fixed(key) => tuple.field(key).finish(),
            Origin::Own(_) => tuple.finish_non_exhaustive(),
            Origin::Chain { chain, .. } => tuple.field(chain).finish(),
            Origin::Role { source, role } => tuple.field(role).field(source).finish(),
        }
    }
}
