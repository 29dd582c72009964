//! A call ends in time whatever hangs, and a key's fetch does not end with it.

use std::future;
use std::sync::{Arc, Mutex, mpsc};
use std::time::Duration;

use acs_client::clock::{Clock, TestClock};
use acs_client::credentials::{Chain, Key, Provider, Source};
use acs_client::transport::{AsyncTransport, Request, Response, TransportError};
use acs_client::{BoxError, BoxFuture, Client, Credentials, Environment, ErrorKind, RetryPolicy};
use cloudsso_types::operations::GetTaskStatusRequest;
use futures_util::FutureExt;
use serde_json::json;

use crate::both::{START, directory, for_both, read, success, write};
use crate::server::{Reply, Server, script};

const SHORT: Duration = Duration::from_millis(50);
const HOUR: Duration = Duration::from_secs(3600);

/// Each fetch hangs until the test sends it a key.
struct Hanging(Mutex<mpsc::Receiver<Key>>);

impl Source for Hanging {
    fn fetch(&self) -> Result<Key, BoxError> {
        Ok(self.0.lock().unwrap().recv()?)
    }
}

fn hanging() -> (mpsc::Sender<Key>, Provider) {
    let (keys, receiver) = mpsc::channel();
    (keys, Provider::from_source(Hanging(receiver.into())))
}

fn credentials() -> Credentials {
    Credentials::new("made-up-id", "made-up-secret").unwrap()
}

fn from_uri(server: &Server) -> Chain {
    Chain::new(Environment::empty().with_variable("ALIBABA_CLOUD_CREDENTIALS_URI", server.url()))
}

fn issued() -> Reply {
    Reply::ok(json!({
        "Code": "Success", "Expiration": "2999-01-01T00:00:00Z",
        "AccessKeyId": "made-up-id", "AccessKeySecret": "made-up-secret", "SecurityToken": "made-up-token",
    }))
}

#[test]
fn calls_and_waits_give_up_on_a_hanging_source_and_later_get_its_key() {
    for_both(|mut setup| {
        let (keys, provider) = hanging();
        setup.credentials = provider;
        let server = Server::plain(script([success()]));
        let patient = setup.client(&server.url());
        setup.retry = setup.retry.total_time(SHORT);

        // The second client waits behind the fetch of the first.
        let clients = [setup.client(&server.url()), setup.client(&server.url())];
        for client in &clients {
            let task = GetTaskStatusRequest::new(directory(), "t-1".parse().unwrap());
            for error in [
                client.call(&write()).unwrap_err(),
                client.wait(&task).unwrap_err(),
            ] {
                assert!(matches!(error.kind(), ErrorKind::Credentials(_)));
                assert!(error.to_string().contains("timed out"), "{error}");
                assert!(!error.may_have_applied());
            }
        }
        keys.send(Key::new(credentials())).unwrap();
        drop(keys);
        patient.call(&write()).unwrap();
    });
}

#[test]
fn a_hanging_refresh_does_not_cost_the_call() {
    for_both(|mut setup| {
        let (keys, provider) = hanging();
        setup.credentials = provider;
        let server = Server::plain(script([success()]));
        let client = setup.client(&server.url());
        let key = Key::new(credentials()).with_expiry(setup.clock.now() + HOUR);
        keys.send(key).unwrap();
        client.call(&write()).unwrap();
        setup.clock.advance(HOUR - Duration::from_secs(60));
        client.call(&write()).unwrap();
        client.call(&write()).unwrap();
    });
}

#[test]
fn a_fetch_is_tried_again_after_a_cut_body() {
    for_both(|mut setup| {
        let cut = Reply::Raw("HTTP/1.1 200 OK\r\n\r\n{\"Code\": ".into());
        let source = Server::plain(script([cut, issued()]));
        setup.credentials = from_uri(&source).into();
        let server = Server::plain(script([success()]));
        setup.client(&server.url()).call(&write()).unwrap();
    });
}

#[test]
fn a_source_that_panics_is_an_error() {
    struct Broken;
    impl Source for Broken {
        fn fetch(&self) -> Result<Key, BoxError> {
            panic!("broken");
        }
    }
    for_both(|mut setup| {
        setup.credentials = Provider::from_source(Broken);
        let client = setup.client(&Server::plain(script([success()])).url());
        for _ in 0..2 {
            let error = client.call(&write()).unwrap_err();
            assert_eq!(error.to_string(), "CreateUser: the key's source panicked");
        }
    });
}

#[tokio::test]
async fn a_fetch_goes_on_after_its_callers_are_dropped() {
    let source = Server::plain(script([issued()]));
    let server = Server::plain(script([success()]));
    let builder = Client::builder().environment(Environment::empty());
    let builder = builder
        .credentials(from_uri(&source))
        .endpoint(server.url());
    let client = builder.build().unwrap();
    for _ in 0..3 {
        assert!(client.call(&read()).now_or_never().is_none());
    }
    let asked = async {
        while source.received().is_empty() {
            tokio::time::sleep(SHORT).await;
        }
    };
    tokio::time::timeout(Duration::from_secs(60), asked)
        .await
        .unwrap();
    client.call(&read()).await.unwrap();
    assert_eq!(source.received().len(), 1);
}

/// Never answers, and counts the requests.
#[derive(Clone, Default)]
struct Deaf(Arc<Mutex<usize>>);

impl AsyncTransport for Deaf {
    fn send(&self, _: Request) -> BoxFuture<'_, Result<Response, TransportError>> {
        *self.0.lock().unwrap() += 1;
        Box::pin(future::pending())
    }
}

#[test]
fn deadlines_and_fetches_hold_without_tokio_and_with_any_transport() {
    let (keys, provider) = hanging();
    let transport = Deaf::default();
    let client = Client::builder()
        .environment(Environment::empty())
        .endpoint("http://127.0.0.1:1")
        .credentials(provider)
        .transport(transport.clone())
        .clock(TestClock::at(START.parse().unwrap()))
        .retry_policy(RetryPolicy::new().total_time(SHORT))
        .build()
        .unwrap();
    let call = || pollster::block_on(client.call(&write())).unwrap_err();
    assert!(matches!(call().kind(), ErrorKind::Credentials(_)));

    keys.send(Key::new(credentials())).unwrap();
    let mut errors = std::iter::repeat_with(call).take(1000);
    let error = errors.find(|error| error.attempts() > 0).unwrap();
    assert!(error.to_string().starts_with("CreateUser: timed out"));
    assert!(error.may_have_applied());
    assert_eq!(*transport.0.lock().unwrap(), 1);
}
