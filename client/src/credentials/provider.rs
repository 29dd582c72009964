//! A source of keys behind a cache.

use std::fmt;
use std::sync::{Arc, OnceLock};

use acs_runtime::jiff::Timestamp;

use super::cache::{Cache, Need};
use super::chain::Place;
use super::io::{Io, Wire};
use super::{Chain, Credentials, CredentialsError, Key, Result, Source};
use crate::clock::Clock;
use crate::transport::{AsyncTransport, Transport};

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
}

impl Provider {
    /// Caches the keys of `source`.
    pub fn from_source(source: impl Source) -> Self {
        Self::new(Origin::Own(Arc::new(source)))
    }

    fn new(origin: Origin) -> Self {
        let cache = Cache::default();
        Self(Arc::new(Shared { origin, cache }))
    }

    /// A key that is good now. Unlike a client's call, this has no deadline.
    pub fn get(&self, transport: &dyn Transport, clock: &dyn Clock) -> Result<Key> {
        pollster::block_on(self.get_over(Wire::Blocking(transport), clock))
    }

    /// Like [`get`](Self::get), without blocking.
    ///
    /// The fetch borrows `transport`, so it ends if this future is dropped. A client's fetch goes on.
    pub async fn get_async(
        &self,
        transport: &dyn AsyncTransport,
        clock: &dyn Clock,
    ) -> Result<Key> {
        self.get_over(Wire::Async(transport), clock).await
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

    /// The [region of the chain](Chain::region), if this provider was made from one.
    pub fn region(&self) -> Result<Option<String>> {
        self.chain().map_or(Ok(None), Chain::region)
    }

    pub(crate) fn chain(&self) -> Option<&Chain> {
        match &self.0.origin {
            Origin::Chain { chain, .. } => Some(chain),
            Origin::Fixed(_) | Origin::Own(_) => None,
        }
    }

    /// The key, if no fetch is due.
    pub(super) fn fresh_key(&self, now: Timestamp) -> Option<Key> {
        match &self.0.origin {
            Origin::Fixed(key) => Some(key.clone()),
            Origin::Own(_) | Origin::Chain { .. } => self.0.cache.fresh_key(now),
        }
    }

    /// The key that serves during a refresh.
    pub(super) fn good_key(&self, now: Timestamp) -> Option<Key> {
        self.0.cache.good_key(now)
    }

    pub(super) async fn get_over(&self, wire: Wire<'_>, clock: &dyn Clock) -> Result<Key> {
        // Boxed, since it is large and seldom runs.
        let fetch = |need: Need| Box::pin(self.0.origin.fetch(Io { wire, clock, need }));
        self.0.cache.get(clock, fetch).await
    }
}

impl Origin {
    async fn fetch(&self, io: Io<'_>) -> Result<Key> {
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
        }
    }
}
