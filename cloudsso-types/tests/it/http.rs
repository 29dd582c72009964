//! Typed requests through the `http` feature. `acs-runtime` tests what needs no types.

use cloudsso_types::http::{Client, Credentials, Endpoint, RequestError, ResponseError};
use cloudsso_types::operations::{
    CreateScimServerCredentialRequest, CreateUserRequest, ListDirectoriesRequest,
    ResetUserPasswordRequest,
};
use cloudsso_types::{ErrorCode, Operation, SERVICE};
use serde_json::json;

use crate::support::id;

fn client() -> Client {
    let key = Credentials::new("key-id", "key-secret").unwrap();
    let key = key.with_security_token("key+token==").unwrap();
    Client::new(key, Endpoint::public(&SERVICE, "cn-shanghai").unwrap())
}

fn error<O: Operation>(request: &O, status: u16, body: &str) -> ResponseError<O::ErrorCode> {
    let reply = http::Response::builder().status(status).body(body);
    client().response(request, reply.unwrap()).unwrap_err()
}

#[test]
fn a_request_is_validated_and_then_encoded() {
    let request = CreateUserRequest::new(id("d-1"), id("a")).email("");
    assert_eq!(
        client().request(&request).unwrap().uri(),
        "https://cloudsso.cn-shanghai.aliyuncs.com/?DirectoryId=d-1&Email=&UserName=a"
    );
    let invalid = client().request(&request.first_name("a".repeat(65)));
    assert!(matches!(invalid, Err(RequestError::Invalid(_))));
}

#[test]
fn endpoints_come_from_the_spec() {
    assert_eq!(
        Endpoint::vpc(&SERVICE, "us-west-1").unwrap().to_string(),
        "https://cloudsso-vpc.us-west-1.aliyuncs.com/"
    );
    let unlisted = Endpoint::public(&SERVICE, "cn-beijing").unwrap_err();
    assert!(unlisted.to_string().contains("cn-shanghai"));
}

#[test]
fn an_error_document_is_typed_under_any_status() {
    for status in [200, 404] {
        let known = r#"{"Code": "EntityNotExists.User", "Message": "No.", "RequestId": "R"}"#;
        let known = error(&ListDirectoriesRequest::new(), status, known);
        assert_eq!(known.code(), Some(&ErrorCode::EntityNotExistsUser));
        assert_eq!(known.request_id(), Some("R"));

        let newer = r#"{"code": "EntityNotExists.Newer"}"#;
        let newer = error(&ListDirectoriesRequest::new(), status, newer);
        assert_eq!(newer.code().unwrap().as_str(), "EntityNotExists.Newer");
        assert!(newer.is_not_found());
    }
    let success = http::Response::new(r#"{"Code": "OK", "TotalCounts": 1}"#);
    let response = client().response(&ListDirectoriesRequest::new(), success);
    assert_eq!(response.unwrap().total_counts, Some(1));
}

#[test]
fn any_other_reply_keeps_its_status_and_the_start_of_its_text() {
    let shown = |status, body| error(&ListDirectoriesRequest::new(), status, body).to_string();
    assert_eq!(
        shown(414, "<html>\nToo long</html>"),
        r"HTTP 414 with an unexpected body: <html>\nToo long</html>"
    );
    assert_eq!(shown(503, ""), "HTTP 503 with an empty body");
    assert_eq!(shown(200, ""), "HTTP 200 with an empty body");
    assert_eq!(
        shown(200, r#"{"Directories": ["#),
        r#"HTTP 200 with an unexpected body: {"Directories": ["#
    );
    assert!(shown(200, "[1]").ends_with("expected an object, found a list; the body starts: [1]"));

    let long = error(&ListDirectoriesRequest::new(), 502, &"张".repeat(100_000));
    assert_eq!(long.message(), "张".repeat(256));
}

#[test]
fn an_echoed_secret_is_struck() {
    let request = ResetUserPasswordRequest::new(id("d-1"), id("u-1")).password("Hunter2 &=%+");
    let signed = client().request(&request).unwrap();
    let echo = format!(
        "{} Hunter2 &=%+ HUNTER2+& key+token== key token== key%2Btoken%3D%3D key-secret",
        signed.uri()
    );
    let document = json!({
        "Code": "SignatureDoesNotMatch",
        "Message": echo,
        "Recommend": echo,
        "AccessDeniedDetail": { "PolicyType": echo },
    });
    let page = format!("<html>{}</html>", echo.replace('&', "&amp;"));
    let other = CreateUserRequest::new(id("d-1"), id("a"));

    let of_password = format!("{:?}", error(&request, 400, &document.to_string()));
    assert!(
        !of_password.to_lowercase().contains("hunter"),
        "{of_password}"
    );
    for shown in [of_password, format!("{:?}", error(&other, 502, &page))] {
        assert!(
            !shown.contains("token") && !shown.contains("key-secret"),
            "{shown}"
        );
    }
}

#[test]
fn a_password_does_not_garble_the_code() {
    let request = ResetUserPasswordRequest::new(id("d-1"), id("u-1")).password("Password1!");
    let body = r#"{"Code": "InvalidParameter.Password", "Message": "PASSWORD1 is weak."}"#;
    assert_eq!(
        error(&request, 400, body).to_string(),
        "InvalidParameter.Password (HTTP 400): (not shown, as it could hold a secret)"
    );
}

#[test]
fn a_secret_in_a_response_shows_under_no_status() {
    let request = CreateScimServerCredentialRequest::new(id("d-1"));
    let response = r#"{"SCIMServerCredential": {"CredentialSecret": "Hunter3"}}"#;
    let xml = "<Response><CredentialSecret>Hunter3</CredentialSecret></Response>";
    let garbled = [
        response.replace("}}", ""),
        response[20..].to_owned(),
        format!("[{response}]"),
        xml.to_owned(),
        format!("<html>{}</html>", xml.replace('<', "&lt;")),
        format!("<Error><Code>Bad</Code><Message>{xml}</Message></Error>"),
        json!({ "Code": "Bad", "Message": format!("Upstream said {response}") }).to_string(),
        format!(r#"{{"Code": "Bad", "Message": {response}, "RequestId": {response}}}"#),
        format!(r#"{{"Code": "Bad", "Data": {response}}}"#),
    ];
    let under_200 = garbled.iter().map(|body| (200, body.as_str()));
    let all = garbled.iter().map(String::as_str).chain([response]);
    let under_others = all.flat_map(|body| [302, 400, 502].map(|status| (status, body)));
    for (status, body) in under_200.chain(under_others) {
        let shown = format!("{:?}", error(&request, status, body));
        assert!(!shown.contains("Hunter"), "{status} {body}: {shown}");
    }
}
