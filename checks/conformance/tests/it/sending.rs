//! What a spec says about calling, as the `http` feature reads it.

use acs_runtime::http::{Call, Client, Credentials, Endpoint};
use acs_runtime::jiff::Timestamp;
use acs_runtime::{WaitState, Waitable};
use conformance::calling::operations::{
    GetJobRequest, ListJobsRequest, PingRequest, StartJobRequest,
};
use conformance::encoding::operations::FetchRequest;
use serde_json::json;

use crate::support::decode;

fn key() -> Credentials {
    Credentials::new("made-up-id", "made-up-secret").unwrap()
}

fn endpoint() -> Endpoint {
    "https://jobs.example".parse().unwrap()
}

fn attempt(call: &Call) -> http::Request<String> {
    let request = call.signed(&endpoint(), &key(), Timestamp::UNIX_EPOCH);
    request
        .unwrap()
        .map(|body| String::from_utf8(body).unwrap())
}

#[test]
fn the_attempts_of_one_call_share_a_client_token() {
    let form = |request| attempt(&Call::of(&request).unwrap()).into_body();
    let call = Call::of(&StartJobRequest::new()).unwrap();
    let first = attempt(&call).into_body();
    assert!(call.is_repeatable() && !call.is_read());
    assert_eq!(first.strip_prefix("ClientToken=").unwrap().len(), 32);
    assert_eq!(attempt(&call).into_body(), first);

    assert_ne!(form(StartJobRequest::new()), first);
    assert_eq!(
        form(StartJobRequest::new().client_token("")).len(),
        first.len()
    );
    assert_eq!(
        form(StartJobRequest::new().client_token("own")),
        "ClientToken=own"
    );
    assert!(!Call::of(&FetchRequest::new()).unwrap().is_repeatable());
}

#[test]
fn a_page_has_the_specs_size_unless_it_has_its_own() {
    let url = |request| {
        attempt(&Call::of_page(&request, &request).unwrap())
            .uri()
            .clone()
    };
    assert_eq!(url(ListJobsRequest::new()).query(), Some("Limit=50"));
    assert_eq!(
        url(ListJobsRequest::new().limit(7)).query(),
        Some("Limit=7")
    );
}

#[test]
fn an_anonymous_operation_is_not_signed() {
    let request = Client::new(key(), endpoint()).request(&PingRequest::new());
    assert!(!request.unwrap().headers().contains_key("authorization"));
    assert!(Call::of(&PingRequest::new()).unwrap().is_anonymous());
}

#[test]
fn a_code_that_fits_the_schema_is_data() {
    let read = |body| {
        let client = Client::new(key(), endpoint());
        client.response(&StartJobRequest::new(), http::Response::new(body))
    };
    assert_eq!(
        read(r#"{"Code": 7, "Success": false}"#).unwrap().code,
        Some(7)
    );
    assert_eq!(read(r#"{"Code": "OK"}"#).unwrap().code, None);
    assert!(
        read(r#"{"Code": "Job.NotFound"}"#)
            .unwrap_err()
            .is_not_found()
    );
    assert!(read(r#"{"Code": "Job.7.Locked"}"#).unwrap_err().is_busy());
    assert!(
        read(r#"{"Code": "LastTokenProcessing"}"#)
            .unwrap_err()
            .is_in_progress()
    );
    assert!(
        read(r#"{"Code": "Throttling.PerHour"}"#)
            .unwrap_err()
            .is_throttled()
    );
    assert!(
        !read(r#"{"Code": "Throttling.PerDay"}"#)
            .unwrap_err()
            .is_retryable()
    );
}

#[test]
fn a_waiter_reads_the_response() {
    fn state<O: Waitable>(response: serde_json::Value) -> WaitState {
        O::WAITER.state(&decode::<O::Response>(response))
    }
    let lost = WaitState::Failed {
        status: "Lost".into(),
        reason: Some("Fire".into()),
    };
    assert_eq!(
        state::<GetJobRequest>(json!({ "Job": { "State": "Lost", "Why": "Fire" } })),
        lost
    );
    assert_eq!(
        state::<PingRequest>(json!({ "Ready": true })),
        WaitState::Succeeded
    );
}
