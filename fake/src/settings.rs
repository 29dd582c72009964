//! What a fake was built with.

use std::fmt;
use std::sync::Arc;

use acs_client::clock::{Clock, SystemClock};

use crate::ServiceError;

type Reword = Box<dyn Fn(ServiceError) -> ServiceError + Send + Sync>;

pub(crate) struct Settings {
    pub clock: Arc<dyn Clock>,
    pub region: String,
    pub account: String,
    pub records_calls: bool,
    pub validates_replies: bool,
    pub reword: Reword,
}

impl Settings {
    pub(crate) fn reworded(&self, refusal: ServiceError) -> ServiceError {
        (self.reword)(refusal)
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            clock: Arc::new(SystemClock),
            region: "cn-shanghai".to_owned(),
            account: "1234567890123456".to_owned(),
            records_calls: true,
            validates_replies: false,
            reword: Box::new(|refusal| refusal),
        }
    }
}

impl fmt::Debug for Settings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Settings")
            .field("region", &self.region)
            .field("account", &self.account)
            .finish_non_exhaustive()
    }
}
