//! What comes back.

use std::time::Duration;

use cloudsso_types::ErrorCode;
use cloudsso_types::http::ResponseError;
use cloudsso_types::operations::{ListDirectoriesRequest, ResetUserPasswordRequest};
use http::Response;
use serde_json::json;

use crate::signing::client;
use crate::support::id;

fn reply(status: u16, body: impl ToString) -> Response<String> {
    Response::builder()
        .status(status)
        .body(body.to_string())
        .unwrap()
}

fn error(reply: Response<String>) -> ResponseError<ErrorCode> {
    client()
        .response(&ListDirectoriesRequest::new(), reply)
        .unwrap_err()
}

#[test]
fn an_error_document_is_typed() {
    let detail =
        json!({ "AuthAction": "cloudsso:ListDirectories", "NoPermissionType": "ImplicitDeny" });
    for document in [
        json!({ "Code": "NoPermission", "Message": "No.", "RequestId": "R", "Recommend": "Ask.", "AccessDeniedDetail": detail }),
        json!({ "code": "NoPermission", "message": "No.", "requestId": "R", "recommend": "Ask.", "accessDeniedDetail": detail.to_string() }),
    ] {
        let error = error(reply(403, document));
        assert_eq!(
            (error.code(), error.recommend()),
            (Some(&ErrorCode::NoPermission), Some("Ask."))
        );
        assert_eq!(
            error.access_denied_detail().unwrap().auth_action.as_deref(),
            Some("cloudsso:ListDirectories")
        );
        assert_eq!(
            error.to_string(),
            "NoPermission (HTTP 403): No. (request R)"
        );
    }
    assert_eq!(
        error(reply(403, json!({ "AccessDeniedDetail": "plain" })))
            .access_denied_detail()
            .unwrap()
            .text,
        "plain"
    );
}

#[test]
fn the_code_decides_what_to_do() {
    for (status, code, expected) in [
        (404, "EntityNotExists.User", [true, false, false]),
        (
            404,
            "EntityNotExists.NewerThanTheSpec",
            [true, false, false],
        ),
        (404, "InvalidAccessKeyId.NotFound", [false, false, false]),
        (409, "EntityAlreadyExists.User.Email", [false, true, false]),
        (400, "User.Throttling", [false, false, true]),
        (400, "ServiceUnavailable", [false, false, true]),
        (409, "OperationConflict.Task", [false, false, true]),
        (500, "InternalError", [false, false, true]),
    ] {
        let error = error(reply(status, json!({ "Code": code })));
        assert_eq!(
            [
                error.is_not_found(),
                error.is_already_exists(),
                error.is_retryable()
            ],
            expected,
            "{code}"
        );
        assert_eq!(
            (error.code().unwrap().as_str(), error.retry_after()),
            (code, None)
        );
    }
    let mut throttled = reply(429, "");
    throttled
        .headers_mut()
        .insert("x-acs-retry-after", id("1500"));
    assert_eq!(
        error(throttled).retry_after(),
        Some(Duration::from_millis(1500))
    );
}

#[test]
fn any_other_reply_keeps_its_status_and_the_start_of_its_text() {
    for (status, body, expected) in [
        (
            414,
            "<html>\nToo long</html>",
            r"HTTP 414 with an unexpected body: <html>\nToo long</html>",
        ),
        (503, "", "HTTP 503 with an empty body"),
        (200, "", "HTTP 200 with an empty body"),
        (
            200,
            r#"{"Directories": ["#,
            r#"HTTP 200 with an unexpected body: {"Directories": ["#,
        ),
        (
            200,
            r#"{"Directories": 1}"#,
            r#"HTTP 200 with an unexpected body: Directories: expected a list, found a number; the body starts: {"Directories": 1}"#,
        ),
    ] {
        assert_eq!(error(reply(status, body)).to_string(), expected);
    }
    assert_eq!(
        error(reply(502, "张".repeat(100_000))).message(),
        "张".repeat(256)
    );
}

#[test]
fn an_echoed_secret_is_struck() {
    let request = ResetUserPasswordRequest::new(id("d-1"), id("u-1")).password("Hunter2 &=%+");
    let signed = client().request(&request).unwrap();
    let echo = format!(
        "{} Hunter2 &=%+ key+token== key%2Btoken%3D%3D key-secret",
        signed.uri()
    );
    for (status, body) in [
        (400, json!({ "Code": "SignatureDoesNotMatch", "Message": echo, "Recommend": echo, "AccessDeniedDetail": { "PolicyType": echo } }).to_string()),
        (502, format!("<html>{}</html>", echo.replace('&', "&amp;"))),
        (502, format!("{}Hunter2 &=%+", "x".repeat(249))),
        (200, r#"{"NewPassword": "Hunter3"#.to_owned()),
        (200, r#"{"NewPassword": "Hunter3", "RequestId": []}"#.to_owned()),
        (200, "<Response><NewPassword>Hunter3".to_owned()),
    ] {
        let error = client().response(&request, reply(status, body)).unwrap_err();
        let shown = format!("{error} {error:?}");
        assert!(!["Hunter", "token", "key-secret"].iter().any(|secret| shown.contains(secret)), "{shown}");
    }
}
