//! Runs one test against the blocking and the async client.

use std::sync::Arc;

use acs_client::clock::TestClock;
use acs_client::credentials::Provider;
use acs_client::transport::Settings;
use acs_client::{Builder, Call, Credentials, Environment, Error};
use acs_client::{RetryPolicy, WaitPolicy, blocking};
use acs_runtime::{Operation, Page, Paged, Waitable};
use cloudsso_types::operations::{CreateUserRequest, GetUserRequest};
use cloudsso_types::types::DirectoryId;
use serde_json::{Value, json};
use tokio::runtime::Runtime;

use crate::server::{ROOT, Reply};

pub const START: &str = "2026-01-01T00:00:00Z";

pub fn directory() -> DirectoryId {
    "d-1".parse().unwrap()
}

pub fn read() -> GetUserRequest {
    GetUserRequest::new(directory(), "u-1".parse().unwrap())
}

pub fn write() -> CreateUserRequest {
    CreateUserRequest::new(directory(), "alice".parse().unwrap())
}

pub fn success() -> Reply {
    Reply::ok(r#"{"RequestId": "R"}"#)
}

pub fn refusal(status: u16, code: &str) -> Reply {
    Reply::new(status, json!({ "Code": code, "Message": "No." }))
}

/// Calls `test` once for each kind of client.
pub fn for_both(test: impl Fn(Setup)) {
    for is_async in [false, true] {
        println!("is_async: {is_async}");
        let key = Credentials::new("made-up-id", "made-up-secret").unwrap();
        let settings = Settings::from_environment(&Environment::empty());
        test(Setup {
            is_async,
            clock: TestClock::at(START.parse().unwrap()),
            credentials: key.into(),
            settings: settings.root_certificates(ROOT).unwrap(),
            retry: RetryPolicy::new(),
            wait: WaitPolicy::new(),
        });
    }
}

/// What a test may change before it asks for a client.
pub struct Setup {
    is_async: bool,
    pub clock: TestClock,
    pub credentials: Provider,
    pub settings: Settings,
    pub retry: RetryPolicy,
    pub wait: WaitPolicy,
}

impl Setup {
    pub fn client(&self, url: &str) -> AnyClient {
        if self.is_async {
            let client = self.apply(acs_client::Client::builder(), url).build();
            let mut runtime = tokio::runtime::Builder::new_current_thread();
            AnyClient::Async(
                client.unwrap(),
                runtime.enable_all().build().unwrap().into(),
            )
        } else {
            AnyClient::Blocking(
                self.apply(blocking::Client::builder(), url)
                    .build()
                    .unwrap(),
            )
        }
    }

    fn apply<T: ?Sized>(&self, builder: Builder<T>, url: &str) -> Builder<T> {
        builder
            .environment(Environment::empty())
            .endpoint(url)
            .credentials(self.credentials.clone())
            .settings(self.settings.clone())
            .clock(self.clock.clone())
            .retry_policy(self.retry)
            .wait_policy(self.wait)
    }
}

#[derive(Clone, Debug)]
pub enum AnyClient {
    Blocking(blocking::Client),
    Async(acs_client::Client, Arc<Runtime>),
}

type Results<T> = Box<dyn Iterator<Item = Result<T, Error>>>;

impl AnyClient {
    pub fn call<O: Operation>(&self, request: &O) -> Result<O::Response, Error> {
        match self {
            Self::Blocking(client) => client.call(request),
            Self::Async(client, runtime) => run(runtime, client.call(request)),
        }
    }

    pub fn call_http<O: Operation>(
        &self,
        request: &O,
    ) -> Result<http::Response<O::Response>, Error> {
        match self {
            Self::Blocking(client) => client.call_http(request),
            Self::Async(client, runtime) => run(runtime, client.call_http(request)),
        }
    }

    pub fn call_json(&self, call: &Call) -> Result<Value, Error> {
        match self {
            Self::Blocking(client) => client.call_json(call),
            Self::Async(client, runtime) => run(runtime, client.call_json(call)),
        }
    }

    pub fn pages<O: Paged + 'static>(&self, request: O) -> Results<O::Response> {
        match self {
            Self::Blocking(client) => Box::new(client.pages(request)),
            Self::Async(client, runtime) => iterate(runtime, client.pages(request)),
        }
    }

    pub fn items<O, T>(&self, request: O) -> Results<T>
    where
        O: Paged<Response: Page<Item = T>> + 'static,
        T: Send + 'static,
    {
        match self {
            Self::Blocking(client) => Box::new(client.items(request)),
            Self::Async(client, runtime) => iterate(runtime, client.items(request)),
        }
    }

    pub fn wait<O: Waitable>(&self, request: &O) -> Result<O::Response, Error> {
        match self {
            Self::Blocking(client) => client.wait(request),
            Self::Async(client, runtime) => run(runtime, client.wait(request)),
        }
    }

    pub fn wait_until<O: Operation>(
        &self,
        request: &O,
        is_done: impl FnMut(&O::Response) -> bool + Send,
    ) -> Result<O::Response, Error> {
        match self {
            Self::Blocking(client) => client.wait_until(request, is_done),
            Self::Async(client, runtime) => run(runtime, client.wait_until(request, is_done)),
        }
    }

    pub fn wait_all<O: Waitable>(&self, requests: &[O]) -> Vec<Result<O::Response, Error>> {
        match self {
            Self::Blocking(client) => client.wait_all(requests),
            Self::Async(client, runtime) => run(runtime, client.wait_all(requests)),
        }
    }
}

/// The bound proves that each of the client's futures is `Send`.
fn run<F: Future + Send>(runtime: &Runtime, future: F) -> F::Output {
    runtime.block_on(future)
}

fn iterate<T: 'static>(runtime: &Arc<Runtime>, mut listing: acs_client::Listing<T>) -> Results<T> {
    let runtime = Arc::clone(runtime);
    Box::new(std::iter::from_fn(move || run(&runtime, listing.next())))
}
