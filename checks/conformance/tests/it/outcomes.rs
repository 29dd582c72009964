//! Failure inside a 200 and a global host, through generated code.

use acs_runtime::Operation;
use acs_runtime::http::{Call, Client, Credentials, Endpoint, ResponseError};
use conformance::outcomes::SERVICE;
use conformance::outcomes::operations::{SendRequest, SweepRequest};

/// The error in a 200, after checking that a `Client` and a `Call` agree on it.
fn failure<O: Operation>(request: &O, body: impl AsRef<[u8]>) -> Option<ResponseError<String>> {
    let key = Credentials::new("made-up-id", "made-up-secret").unwrap();
    let reply = http::Response::new(body);
    let call = Call::of(request).unwrap();
    let error = call.read::<O>(&reply, Some(&key)).err();
    let client = Client::new(key, Endpoint::public(&SERVICE, "eu-1").unwrap());
    let typed = client.response(request, reply).err();
    assert_eq!(
        typed.map(|error| error.to_string()),
        error.as_ref().map(ToString::to_string)
    );
    error
}

#[test]
fn a_failure_is_an_error_like_any_other() {
    let request = SendRequest::new().pin("open-sesame");
    let body =
        r#"{"code": "isv.DAY_LIMIT_CONTROL", "message": "No open-sesame", "requestId": "R1"}"#;
    let error = failure(&request, body).unwrap();
    assert_eq!(error.code().unwrap(), "isv.DAY_LIMIT_CONTROL");
    assert_eq!(error.request_id(), Some("R1"));
    assert_eq!(error.message(), "(not shown, as it could hold a secret)");
    assert!(!format!("{error:?}").contains("sesame"));
    assert!(error.is_throttled() && !error.is_unclear());

    let error = |body: &[u8]| failure(&request, body).unwrap();
    assert!(error(br#"{"Code": "Phone.NotFound"}"#).is_not_found());
    assert!(error(br#"{"Code": 429}"#).is_throttled());
    assert!(error(br#"{"Code": "503"}"#).is_unavailable());
    let legacy_encoding = error(b"{\"Code\": 7, \"Message\": \"\xb4\xed\"}");
    assert_eq!(legacy_encoding.code().unwrap(), "7");
}

#[test]
fn a_status_in_the_code_gives_way_to_the_name_beside_it() {
    let error = |body| failure(&SendRequest::new(), body).unwrap();
    let missing = error(r#"{"Code": "400", "ErrorCode": "Phone.NotFound"}"#);
    assert_eq!(missing.code().unwrap(), "Phone.NotFound");
    assert!(missing.is_not_found());
    assert!(error(r#"{"Code": 500, "ErrorCode": "Jam"}"#).is_unavailable());

    let unnamed = error(r#"{"Code": 400, "ErrorCode": ""}"#);
    assert_eq!(unnamed.code().unwrap(), "400");
    let named_twice = error(r#"{"Code": "Denied", "ErrorCode": "Jam"}"#);
    assert_eq!(named_twice.code().unwrap(), "Denied");
}

#[test]
fn a_success_may_be_spelled_in_many_ways() {
    for body in [
        r#"{"Code": 200, "Success": true}"#,
        r#"{"Code": "200", "Success": "True"}"#,
        r#"{"Code": "ok"}"#,
        r#"{"code": 200, "success": true}"#,
        r#"{"RequestId": "R1"}"#,
    ] {
        assert!(failure(&SendRequest::new(), body).is_none(), "{body}");
    }
}

#[test]
fn a_misfit_or_a_contradiction_is_no_success() {
    for body in [
        r#"{"Code": 200, "Success": false}"#,
        r#"{"Code": 200, "success": "False"}"#,
        r#"{"Code": "Denied", "Success": true}"#,
        r#"{"Code": 200, "Success": "no"}"#,
        r#"{"Code": {"Value": 200}}"#,
    ] {
        let error = failure(&SendRequest::new(), body);
        assert!(error.is_some_and(|error| error.is_unclear()), "{body}");
    }
}

#[test]
fn the_rule_names_the_members() {
    let said = |body| failure(&SweepRequest::new(), body).map(|error| error.to_string());
    assert_eq!(said(r#"{"done": "true", "errorCode": "None"}"#), None);
    assert_eq!(
        said(r#"{"done": false, "errorCode": "Jam", "errorMsg": "Stuck."}"#).unwrap(),
        "Jam (HTTP 200): Stuck."
    );
    assert_eq!(
        said(r#"{"done": "false", "errorMsg": "Stuck."}"#).unwrap(),
        "HTTP 200 that reports a failure: Stuck."
    );
    assert_eq!(
        said(r#"{"Code": "Throttling", "Message": "Wait."}"#).unwrap(),
        "Throttling (HTTP 200): Wait."
    );
}

#[test]
fn a_global_host_serves_the_regions_that_have_none() {
    let public = |region| Endpoint::public(&SERVICE, region).unwrap().to_string();
    assert_eq!(public("mars-1"), "https://demo.example.com/");
    assert_eq!(public("eu-1"), "https://demo.eu-1.example.com/");
    assert!(Endpoint::vpc(&SERVICE, "mars-1").is_err());
    assert_eq!(SERVICE.regions.len(), 1);
}
