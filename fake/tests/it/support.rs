use acs_client::blocking::Client;
use acs_client::clock::TestClock;
use acs_client::{Error, RetryPolicy};
use acs_fake::Fake;
use acs_runtime::Operation;
use cloudsso_types::operations::{CreateUserRequest, GetUserRequest, ListUsersRequest};

pub const NOW: &str = "2026-01-01T00:00:00Z";

pub fn clock() -> TestClock {
    TestClock::at(NOW.parse().unwrap())
}

/// A fake on a test's clock, which answers three operations with empty responses.
pub fn fake() -> Fake {
    let fake = Fake::builder().clock(clock()).start().unwrap();
    accept::<CreateUserRequest>(&fake);
    accept::<GetUserRequest>(&fake);
    accept::<ListUsersRequest>(&fake);
    fake
}

pub fn accept<O: Operation + 'static>(fake: &Fake) {
    fake.on(|_: O| Ok(acs_runtime::from_json(b"{}").unwrap()));
}

pub fn client(fake: &Fake) -> Client {
    fake.configure(Client::builder()).build().unwrap()
}

pub fn client_without_retries(fake: &Fake) -> Client {
    client(fake).with_retry_policy(RetryPolicy::new().max_attempts(1))
}

pub fn get_user() -> GetUserRequest {
    GetUserRequest::new("d-1".parse().unwrap(), "u-1".parse().unwrap())
}

pub fn create_user(name: &str) -> CreateUserRequest {
    CreateUserRequest::new("d-1".parse().unwrap(), name.parse().unwrap())
}

pub fn message(error: &Error) -> &str {
    error.response().unwrap().message()
}

pub fn handled(fake: &Fake) -> Vec<bool> {
    fake.attempts().iter().map(|it| it.was_handled()).collect()
}
