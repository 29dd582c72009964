//! Keeps a key, and lets one caller at a time replace it.

use std::sync::{Mutex, MutexGuard, PoisonError};

use acs_runtime::jiff::{SignedDuration, Timestamp};

use super::{CredentialsError, Key, Result};
use crate::clock::Clock;

/// How long before its end a key is refreshed.
const REFRESH_MARGIN: SignedDuration = SignedDuration::from_secs(180);
/// How long a key that is still good is left alone after a refresh has failed.
const PAUSE_AFTER_FAILURE: SignedDuration = SignedDuration::from_secs(10);

#[derive(Default)]
pub(super) struct Cache {
    /// Never held across I/O.
    state: Mutex<State>,
    /// Held by the caller who fetches. If its future is dropped, the next in line takes over.
    turn: async_lock::Mutex<()>,
}

#[derive(Default)]
struct State {
    key: Option<Key>,
    /// None for a key without an end.
    refresh_at: Option<Timestamp>,
    finished_fetches: u64,
    last_failure: Option<CredentialsError>,
}

/// How much depends on a fetch.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Need {
    /// There is no good key.
    Urgent,
    /// The old key still serves.
    Early,
}

impl Cache {
    pub(super) async fn get<Fetch: Future<Output = Result<Key>>>(
        &self,
        clock: &dyn Clock,
        fetch: impl FnOnce(Need) -> Fetch,
    ) -> Result<Key> {
        let now = clock.now();
        let fetches_before;
        let old_key = {
            let state = self.state();
            if let Some(key) = state.fresh_key(now) {
                return Ok(key);
            }
            fetches_before = state.finished_fetches;
            state.good_key(now)
        };
        let _turn = match (self.turn.try_lock(), old_key) {
            (Some(turn), _) => turn,
            (None, Some(key)) => return Ok(key),
            (None, None) => self.turn.lock().await,
        };
        if let Some(outcome) = self.state().outcome_since(fetches_before, clock.now()) {
            return outcome;
        }
        let need = match self.state().good_key(clock.now()) {
            Some(_) => Need::Early,
            None => Need::Urgent,
        };
        let fetched = fetch(need).await;
        self.state().record(fetched, clock.now())
    }

    /// The key, unless it is due to be refreshed.
    pub(super) fn fresh_key(&self, now: Timestamp) -> Option<Key> {
        self.state().fresh_key(now)
    }

    /// The key, unless it has expired.
    pub(super) fn good_key(&self, now: Timestamp) -> Option<Key> {
        self.state().good_key(now)
    }

    /// Drops `key`, unless it has been replaced already.
    pub(super) fn forget(&self, key: &Key) {
        self.state().key.take_if(|held| held.is_clone_of(key));
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    fn good_key(&self, now: Timestamp) -> Option<Key> {
        self.key.clone().filter(|key| key.is_good_at(now))
    }

    fn fresh_key(&self, now: Timestamp) -> Option<Key> {
        self.good_key(now)
            .filter(|_| self.refresh_at.is_none_or(|time| now < time))
    }

    /// Those who waited for a fetch share its outcome, so a source that is down is asked once.
    fn outcome_since(&self, fetches: u64, now: Timestamp) -> Option<Result<Key>> {
        if self.finished_fetches == fetches {
            return None;
        }
        let key = self.good_key(now).map(Ok);
        key.or_else(|| self.last_failure.clone().map(Err))
    }

    fn record(&mut self, fetched: Result<Key>, now: Timestamp) -> Result<Key> {
        self.finished_fetches += 1;
        self.last_failure = fetched.as_ref().err().cloned();
        match fetched {
            Ok(key) => {
                let expires_at = key.expires_at();
                tracing::debug!(?expires_at, "got a key");
                self.refresh_at = expires_at.map(|end| end - REFRESH_MARGIN.min(half(now, end)));
                self.key = Some(key.clone());
                Ok(key)
            }
            Err(error) => {
                let Some(key) = self.good_key(now) else {
                    return Err(error);
                };
                tracing::warn!(%error, "could not refresh the key, which is still good");
                let pause = |end| PAUSE_AFTER_FAILURE.min(half(now, end));
                self.refresh_at = key.expires_at().map(|end| now + pause(end));
                Ok(key)
            }
        }
    }
}

/// Half of the time that is left. It keeps a short-lived key from being fetched for every call.
fn half(now: Timestamp, end: Timestamp) -> SignedDuration {
    now.duration_until(end).max(SignedDuration::ZERO) / 2
}
