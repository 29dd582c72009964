//! A key, and the trait for a source of keys.

use std::sync::Arc;

use acs_runtime::jiff::Timestamp;

use super::Credentials;
use crate::BoxError;

/// Credentials, and when they expire. It is cheap to clone, and `Debug` shows only the time.
#[derive(Clone, Debug)]
pub struct Key {
    credentials: Arc<Credentials>,
    expires_at: Option<Timestamp>,
    /// Asking its source again is sure to give the same key.
    pub(super) is_fixed: bool,
}

impl Key {
    /// A key with no known end. It is kept until the service refuses it as expired.
    pub fn new(credentials: Credentials) -> Self {
        Self {
            credentials: Arc::new(credentials),
            expires_at: None,
            is_fixed: false,
        }
    }

    pub(super) fn fixed(credentials: Credentials) -> Self {
        Self {
            is_fixed: true,
            ..Self::new(credentials)
        }
    }

    /// Says when the key expires, so that it is refreshed before then.
    #[must_use]
    pub fn with_expiry(mut self, time: Timestamp) -> Self {
        self.expires_at = Some(time);
        self
    }

    /// What to sign with.
    pub fn credentials(&self) -> &Credentials {
        &self.credentials
    }

    /// When the key expires, if that is known.
    pub fn expires_at(&self) -> Option<Timestamp> {
        self.expires_at
    }

    pub(super) fn is_good_at(&self, time: Timestamp) -> bool {
        self.expires_at.is_none_or(|end| time < end)
    }

    pub(super) fn is_clone_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.credentials, &other.credentials)
    }
}

/// Your own source of keys. A [`Provider`](super::Provider) does the caching.
///
/// ```
/// use std::fs;
/// use std::path::PathBuf;
/// use std::time::Duration;
/// use acs_client::BoxError;
/// use acs_client::credentials::{Credentials, Key, Provider, Source};
/// use acs_client::jiff::Timestamp;
///
/// /// A folder of secrets that another program rotates.
/// struct Mounted(PathBuf);
///
/// impl Source for Mounted {
///     fn fetch(&self) -> Result<Key, BoxError> {
///         let id = fs::read_to_string(self.0.join("id"))?;
///         let secret = fs::read_to_string(self.0.join("secret"))?;
///         let read_again_by = Timestamp::now() + Duration::from_secs(15 * 60);
///         Ok(Key::new(Credentials::new(id, secret)?).with_expiry(read_again_by))
///     }
/// }
///
/// let provider = Provider::from_source(Mounted("/run/secrets/alibaba".into()));
/// ```
pub trait Source: Send + Sync + 'static {
    /// Gets a new key. Keep secrets out of the error.
    ///
    /// It may block: a provider calls it on a thread of its own. So async code can run here
    /// too, through the `block_on` of a handle to your runtime.
    fn fetch(&self) -> Result<Key, BoxError>;
}
