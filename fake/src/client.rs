//! Pointing a client at a fake.

use std::sync::Arc;
use std::time::{Duration, Instant};

use acs_client::clock::Clock;
use acs_client::{BoxFuture, Credentials, Environment};
use acs_runtime::jiff::Timestamp;

use crate::{Fake, KEY_ID, KEY_SECRET};

impl Fake {
    /// Points the builder of a blocking or an async client at this fake.
    ///
    /// The client gets the fake's URL, key and clock, and its region unless the builder has one. It
    /// reads none of the process's variables and no profile, so it uses no proxy and never finds a
    /// real key.
    pub fn configure<T: ?Sized>(&self, client: acs_client::Builder<T>) -> acs_client::Builder<T> {
        let key = Credentials::new(KEY_ID, KEY_SECRET).expect("the key is printable ASCII");
        let only_region =
            Environment::empty().with_variable("ALIBABA_CLOUD_REGION_ID", self.region());
        client
            .environment(only_region)
            .endpoint(self.url())
            .credentials(key)
            .clock(Shared(self.clock()))
    }
}

struct Shared(Arc<dyn Clock>);

impl Clock for Shared {
    fn now(&self) -> Timestamp {
        self.0.now()
    }

    fn instant(&self) -> Instant {
        self.0.instant()
    }

    fn sleep(&self, duration: Duration) {
        self.0.sleep(duration);
    }

    fn sleep_async(&self, duration: Duration) -> BoxFuture<'static, ()> {
        self.0.sleep_async(duration)
    }
}
