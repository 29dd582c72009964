//! What comes back.

use std::time::Duration;

use acs_runtime::http::{Call, ResponseError};
use acs_runtime::{Params, Service};
use http::Response;
use serde_json::{Value, json};

const SHOP: Service = Service::new("shop", "2024-01-01", &[]);

fn reply(status: u16, body: impl Into<Vec<u8>>) -> Response<Vec<u8>> {
    Response::builder()
        .status(status)
        .body(body.into())
        .unwrap()
}

fn read(status: u16, body: impl Into<Vec<u8>>) -> Result<Value, ResponseError<String>> {
    Call::new(&SHOP, "PackBox", Params::default()).read_json(&reply(status, body), None)
}

fn error(service: &Service, status: u16, code: &str) -> ResponseError<String> {
    ResponseError::from_reply(service, &reply(status, json!({ "Code": code }).to_string()))
}

/// The questions that an error answers with yes.
fn meaning(error: &ResponseError<String>) -> String {
    let answers = [
        ("not found", error.is_not_found()),
        ("exists", error.is_already_exists()),
        ("throttled", error.is_throttled()),
        ("busy", error.is_busy()),
        ("unavailable", error.is_unavailable()),
        ("retryable", error.is_retryable()),
    ];
    let yes = answers.iter().filter(|(_, yes)| *yes);
    Vec::from_iter(yes.map(|(question, _)| *question)).join(", ")
}

#[test]
fn codes_have_a_default_meaning() {
    for (status, code, expected) in [
        (404, "EntityNotExists.Box", "not found"),
        (404, "InvalidAccessKeyId.NotFound", ""),
        (409, "EntityAlreadyExists.Box", "exists"),
        (400, "User.Throttling", "throttled, retryable"),
        (403, "FlowControlError", "throttled, retryable"),
        (429, "", "throttled, retryable"),
        (409, "OperationConflict.Task", "busy, retryable"),
        (400, "ServiceUnavailable", "unavailable, retryable"),
        (200, "InternalError", "unavailable, retryable"),
        (408, "", "unavailable, retryable"),
        (502, "", "unavailable, retryable"),
    ] {
        assert_eq!(meaning(&error(&SHOP, status, code)), expected, "{code}");
    }
}

#[test]
fn a_service_replaces_the_defaults_but_not_the_shared_codes() {
    let service = SHOP
        .not_found(&["*.NotFound"])
        .already_exists(&["*.Duplicate"])
        .throttled(&["SlowDown"])
        .busy(&["*"]);
    for (code, expected) in [
        ("Box.NotFound", "not found, busy, retryable"),
        ("Box.Duplicate", "exists, busy, retryable"),
        ("SlowDown", "throttled, busy, retryable"),
        ("Throttling", "throttled, busy, retryable"),
        ("EntityNotExists.Box", "busy, retryable"),
        ("InvalidAccessKeyId.NotFound", "busy, retryable"),
        ("", ""),
    ] {
        assert_eq!(meaning(&error(&service, 400, code)), expected, "{code}");
    }
}

#[test]
fn a_200_can_hold_an_error() {
    for (body, code) in [
        (
            r#"{"Code": "Throttling.User", "Message": "Slow."}"#,
            Some("Throttling.User"),
        ),
        (r#"{"code": 500, "success": false}"#, Some("500")),
        (r#"{"Success": "false", "Message": "No."}"#, None),
        ("<Error><Code>Forbidden</Code></Error>", Some("Forbidden")),
        // Cut short, so nothing in it can be trusted.
        (r#"{"Data": {"Code": "Forbidden""#, None),
        ("<PackBoxResponse><Code>A</Code></PackBoxResponse>", None),
    ] {
        let error = read(200, body).unwrap_err();
        assert_eq!(error.code().map(String::as_str), code, "{body}");
    }
    for body in [
        r#"{"Code": "Success"}"#,
        r#"{"code": "oK", "Message": "Fine."}"#,
        r#"{"Code": 200}"#,
        r#"{"Code": "0"}"#,
        r#"{"Code": ""}"#,
        r#"{"Code": null}"#,
        r#"{"Code": "Packed", "Success": true}"#,
        r#"{"Code": "Packed", "Message": ""}"#,
        r#"{"Box": {"Code": "Fragile"}, "Message": "Packed."}"#,
    ] {
        assert!(read(200, body).is_ok(), "{body}");
    }
}

#[test]
fn an_error_reads_the_same_in_each_form() {
    let detail = json!({ "AuthAction": "shop:PackBox" });
    for body in [
        json!({ "Code": "NoPermission", "Message": "A & <B>", "RequestId": "R", "Recommend": "Ask.", "AccessDeniedDetail": detail }).to_string(),
        json!({ "code": "NoPermission", "message": "A & <B>", "requestId": "R", "recommend": "Ask.", "accessDeniedDetail": detail.to_string() }).to_string(),
        "\u{feff}<?xml version='1.0'?>\n<!-- a > b -->\n<Error xmlns='urn:x'>\n  <HostId/>\n  <RequestId>R</RequestId>\n  \
         <Message>A & &lt;<![CDATA[B>]]></Message><Recommend><![CDATA[Ask.]]></Recommend>\
         <AccessDeniedDetail> <AuthAction>shop:PackBox</AuthAction> </AccessDeniedDetail>\
         <Code>NoPermission</Code><Cut>sho"
            .to_owned(),
    ] {
        let error = ResponseError::<String>::from_reply(&SHOP, &reply(403, body));
        assert_eq!(error.to_string(), "NoPermission (HTTP 403): A & <B> (request R)");
        assert_eq!(error.recommend(), Some("Ask."));
        let detail = error.access_denied_detail().unwrap();
        assert_eq!(detail.auth_action.as_deref(), Some("shop:PackBox"));
    }
    let plain = read(403, r#"{"AccessDeniedDetail": "plain"}"#).unwrap_err();
    assert_eq!(plain.access_denied_detail().unwrap().text, "plain");
}

#[test]
fn an_error_may_be_spelled_as_function_compute_does() {
    for body in [
        r#"{"ErrorCode": "Throttling", "ErrorMessage": "Slow."}"#,
        r#"{"errorCode": "Throttling", "errorMessage": "Slow."}"#,
        "<Error><ErrorCode>Throttling</ErrorCode><ErrorMessage>Slow.</ErrorMessage></Error>",
    ] {
        for status in [200, 400] {
            let reply = Response::builder()
                .status(status)
                .header("x-fc-request-id", "R");
            let call = Call::new(&SHOP, "PackBox", Params::default());
            let error = call
                .read_json(&reply.body(body).unwrap(), None)
                .unwrap_err();
            let expected = format!("Throttling (HTTP {status}): Slow. (request R)");
            assert_eq!(error.to_string(), expected);
            assert!(error.is_throttled() && !error.is_unclear());
        }
    }
    assert!(read(200, r#"{"ErrorCode": "OK"}"#).is_ok());
    assert!(read(200, r#"{"ErrorCode": "Torn", "BoxId": 7}"#).is_ok());
}

#[test]
fn a_message_in_another_encoding_does_not_cost_the_code() {
    for body in [
        b"{\"Message\": \"caf\xe9\", \"Code\": \"Throttling\"}".as_slice(),
        b"{\"Message\": \"\xd5\x5c\", \"Code\": \"Throttling\"}",
        b"<Error><Message>\xcf\xde\xc1\xf7</Message><Code>Throttling</Code></Error>",
    ] {
        for status in [200, 400] {
            assert_eq!(
                read(status, body).unwrap_err().code().unwrap(),
                "Throttling"
            );
        }
    }
}

#[test]
fn the_headers_say_how_long_to_wait() {
    let with_headers = |status, headers: &[(&'static str, &str)]| {
        let mut reply = reply(status, "");
        for (name, value) in headers {
            reply.headers_mut().insert(*name, value.parse().unwrap());
        }
        ResponseError::<String>::from_reply(&SHOP, &reply)
    };
    let millis = |millis| Some(Duration::from_millis(millis));
    let api_quota = ("x-ratelimit-user-api", "Remain:0, TimeLeft: 120,Limit:2");
    let user_quota = ("x-ratelimit-user", "TimeLeft:900");

    let named = with_headers(400, &[("x-acs-retry-after", "1500"), user_quota]);
    assert_eq!(named.retry_after(), millis(1500));
    let odd = with_headers(400, &[("x-acs-retry-after", "-1")]);
    assert_eq!(odd.retry_after(), None);
    assert!(named.is_throttled() && odd.is_throttled());

    assert_eq!(with_headers(429, &[api_quota]).retry_after(), millis(120));
    assert_eq!(
        with_headers(429, &[api_quota, user_quota]).retry_after(),
        millis(900)
    );
    assert_eq!(
        with_headers(503, &[("retry-after", "2")]).retry_after(),
        millis(2000)
    );
    // A quota comes with any reply, and marks nothing.
    let refused = with_headers(404, &[user_quota]);
    assert!(!refused.is_retryable() && refused.retry_after().is_none());
}

#[test]
fn a_hand_written_secret_is_withheld_and_the_body_is_not_quoted() {
    let params = Params::new_unchecked([], [("Token".into(), "made.up.token".into())]);
    let call = Call::new(&SHOP, "SignIn", params.with_secret("Token"));
    let shown = |body: &str| {
        let error = call.read_json(&reply(400, body), None).unwrap_err();
        format!("{error}")
    };
    assert_eq!(
        shown(r#"{"Code": "Expired", "Message": "made.up.token is old"}"#),
        "Expired (HTTP 400): (not shown, as it could hold a secret)"
    );
    assert_eq!(
        shown(r#"{"NewKey": "k"}"#),
        "HTTP 400 with an unexpected body: (not shown, as it could hold a secret)"
    );
    assert!(!format!("{call:?}").contains("made.up"));
}

#[test]
fn every_cut_of_an_error_is_read_without_a_panic() {
    let body = "<Error><Code>A</Code><Message>&#x4e2d;中<![CDATA[]]></Message><></ ><!--";
    for end in 0..=body.len() {
        let error = read(400, &body.as_bytes()[..end]).unwrap_err();
        assert_eq!(error.code().is_some(), end >= "<Error><Code>A</Code>".len());
    }
}
