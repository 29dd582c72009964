//! When something was created, and last changed.

use cloudsso_types::Timestamp;

#[derive(Clone)]
pub(crate) struct Times {
    pub created: Timestamp,
    pub updated: Timestamp,
}

impl Times {
    pub fn new(now: Timestamp) -> Self {
        Self {
            created: now.clone(),
            updated: now,
        }
    }
}
