//! REST-style calls: what goes out, and what is read of a reply.

use acs_runtime::http::{Client, Credentials, ResponseError};
use acs_runtime::{Operation, Policy, WaitState, Waitable};
use conformance::rest::operations::{
    CheckFileRequest, CreateAppRequest, DeleteAppRequest, DescribeOptionsRequest, EvaluateRequest,
    GetAppRequest, InvokeAppRequest, PutConfigRequest, TagAppRequest, UpdateAppRequest,
    UpdateAppRequestBody,
};
use conformance::rest::types::App;
use conformance::rest::{Bytes, ErrorCode};
use serde_json::{Value, json};

use crate::support::{complaints, root};

const JSON: &str = "application/json; charset=utf-8";

fn client() -> Client {
    let key = Credentials::new("made-up-id", "made-up-secret").unwrap();
    Client::new(key, "https://apps.example".parse().unwrap())
}

fn sent(request: &impl Operation) -> http::Request<Vec<u8>> {
    client().request(request).unwrap()
}

/// The method, the path and the query.
fn line(request: &impl Operation) -> String {
    let sent = sent(request);
    format!("{} {}", sent.method(), sent.uri().path_and_query().unwrap())
}

/// The content type and the body.
fn content(request: &impl Operation) -> (String, String) {
    let (parts, body) = sent(request).into_parts();
    let content_type = parts.headers.get("content-type");
    let content_type = content_type.map_or("", |value| value.to_str().unwrap());
    (content_type.to_owned(), String::from_utf8(body).unwrap())
}

fn json_body(request: &impl Operation) -> Value {
    let (content_type, body) = content(request);
    assert_eq!(content_type, JSON);
    serde_json::from_str(&body).unwrap()
}

fn read<O: Operation<ErrorCode = ErrorCode>>(
    request: &O,
    status: u16,
    headers: &[(&str, &str)],
    body: impl AsRef<[u8]>,
) -> Result<O::Response, ResponseError<ErrorCode>> {
    let mut reply = http::Response::builder().status(status);
    for (name, value) in headers {
        reply = reply.header(*name, *value);
    }
    client().response(request, reply.body(body).unwrap())
}

#[test]
fn each_method_goes_to_its_path() {
    let get = GetAppRequest::new("shop").qualifier("live");
    assert_eq!(line(&get), "GET /v1/apps/shop?qualifier=live");
    assert_eq!(line(&UpdateAppRequest::new("shop")), "PATCH /v1/apps/shop");
    assert_eq!(line(&DeleteAppRequest::new("shop")), "DELETE /v1/apps/shop");
    assert_eq!(line(&TagAppRequest::new("shop")), "PUT /v1/apps/shop/tags");
    assert_eq!(line(&CheckFileRequest::new("a")), "HEAD /v1/files/a");
    assert!(line(&DescribeOptionsRequest::new()).starts_with("OPTIONS /v1/"));
    let invoke = InvokeAppRequest::new("shop", 7);
    assert_eq!(line(&invoke), "POST /v1/apps/shop/v7:invoke");
    assert_eq!(line(&EvaluateRequest::new().path("a")), "POST /?path=a");
}

#[test]
fn a_value_in_the_path_stays_a_value() {
    let get = |name| line(&GetAppRequest::new(name));
    assert_eq!(get("a b/c"), "GET /v1/apps/a%20b%2Fc");
    assert_eq!(get("{appName}?#%"), "GET /v1/apps/%7BappName%7D%3F%23%25");
    let file = CheckFileRequest::new("a b/c");
    assert_eq!(line(&file), "HEAD /v1/files/a%20b/c");

    for name in ["", ".", ".."] {
        assert!(complaints(&GetAppRequest::new(name)).contains("appName"));
        assert!(client().request(&GetAppRequest::new(name)).is_err());
    }
    for path in ["", "a/../b", "a//b", "./a"] {
        assert!(client().request(&CheckFileRequest::new(path)).is_err());
    }
}

#[test]
fn a_value_in_a_header_stays_a_value() {
    let request = sent(&InvokeAppRequest::new("shop", 1).x_app_flags(["a", "b"]));
    assert_eq!(request.headers()["x-app-flags"], "a,b");
    assert!(!request.headers().contains_key("x-app-token"));
    let labels = [("k".to_owned(), "v".to_owned())].into();
    let request = sent(&EvaluateRequest::new().headers(labels));
    assert_eq!(request.headers()["headers"], r#"{"k":"v"}"#);
    let request = sent(&DescribeOptionsRequest::new().authorization("Bearer made-up"));
    assert_eq!(request.headers()["authorization"], "Bearer made-up");

    let broken = UpdateAppRequest::new("shop").if_match("a\r\nHost: b");
    assert!(complaints(&broken).contains("If-Match"));
    assert!(client().request(&broken).is_err());
}

#[test]
fn each_kind_of_body_is_sent_as_it_is() {
    let update = UpdateAppRequest::new("shop").body(UpdateAppRequestBody::new().memory(256));
    assert_eq!(json_body(&update), json!({ "memory": 256 }));
    let tag = TagAppRequest::new("shop").body(["a", "b"]);
    assert_eq!(json_body(&tag), json!(["a", "b"]));
    for value in [json!("text"), json!(7), json!({ "a": [null] })] {
        let request = EvaluateRequest::new().body(value.clone());
        assert_eq!(json_body(&request), value);
    }
    let text = PutConfigRequest::new("shop", "a: \"b\"\n");
    assert_eq!(content(&text), (JSON.into(), "a: \"b\"\n".into()));
    let bytes = sent(&InvokeAppRequest::new("shop", 1).body(vec![0, 255]));
    assert_eq!(bytes.headers()["content-type"], "application/octet-stream");
    assert_eq!(bytes.body(), &[0, 255]);
    let form = DeleteAppRequest::new("shop").reason("old");
    assert_eq!(content(&form).1, "reason=old");
}

#[test]
fn an_absent_body_is_nothing_unless_the_spec_sends_an_empty_one() {
    assert_eq!(json_body(&UpdateAppRequest::new("shop")), json!({}));
    assert_eq!(json_body(&TagAppRequest::new("shop")), json!([]));
    let nothing = (String::new(), String::new());
    assert_eq!(content(&InvokeAppRequest::new("shop", 1)), nothing);
    assert_eq!(content(&EvaluateRequest::new()), nothing);
}

#[test]
fn a_type_that_replies_hold_too_sends_just_what_was_set() {
    let body = |app| json_body(&CreateAppRequest::new(app));
    assert_eq!(body(App::new("shop")), json!({ "name": "shop" }));
    assert_eq!(
        body(App::new("shop").ports([]).password("hunter2")),
        json!({ "name": "shop", "ports": [], "password": "hunter2" })
    );
    assert!(complaints(&CreateAppRequest::new(App::default())).contains("body.name"));
    let small = CreateAppRequest::new(App::new("shop").memory(1));
    assert!(client().request(&small).is_err());
}

#[test]
fn what_was_read_can_be_changed_and_sent_back() {
    let stored = r#"{"name": "shop", "ports": [], "newerThanTheSpec": 1}"#;
    let reply = read(&GetAppRequest::new("shop"), 200, &[], stored).unwrap();
    let mut request = CreateAppRequest::new(App::from(reply).memory(256));
    // A request is strict, so the user decides what becomes of a field that the spec lacks.
    assert!(complaints(&request).contains("body.newerThanTheSpec"));
    request.body.unknown_fields.clear();
    let expected = json!({ "name": "shop", "ports": [], "memory": 256 });
    assert_eq!(json_body(&request), expected);
}

#[test]
fn each_kind_of_reply_is_read() {
    let create = CreateAppRequest::new(App::new("shop"));
    let app = read(&create, 201, &[], r#"{"name": "shop", "ports": [80]}"#).unwrap();
    assert_eq!((app.name, app.ports), (Some("shop".into()), Some(vec![80])));
    assert!(read(&create, 200, &[], "").is_err());

    let text = read(&PutConfigRequest::new("shop", ""), 200, &[], "\"a\" b").unwrap();
    assert_eq!(text.body.as_deref(), Some("\"a\" b"));
    let bytes = read(&InvokeAppRequest::new("shop", 1), 202, &[], [0, 255]).unwrap();
    assert_eq!(bytes.body, Some(Bytes::from(vec![0, 255])));
    let map = read(&DescribeOptionsRequest::new(), 200, &[], r#"{"a": true}"#).unwrap();
    assert_eq!(map.body, Some([("a".to_owned(), true)].into()));
    let any = read(&EvaluateRequest::new(), 200, &[], r#""text""#).unwrap();
    assert_eq!(any.body, Some(json!("text")));

    for (status, body) in [(204, ""), (200, "<gone/>")] {
        assert!(read(&DeleteAppRequest::new("shop"), status, &[], body).is_ok());
    }
}

#[test]
fn declared_headers_are_read_from_the_headers_alone() {
    let update = UpdateAppRequest::new("shop");
    let reply = read(&update, 200, &[("etag", "v2")], r#"{"memory": 256}"#).unwrap();
    assert_eq!((reply.e_tag, reply.memory), (Some("v2".into()), Some(256)));
    let reply = read(&update, 200, &[], r#"{"ETag": "v2"}"#).unwrap();
    assert_eq!(reply.e_tag, None);
    let file = read(
        &CheckFileRequest::new("a"),
        200,
        &[("X-File-Size", "12")],
        "",
    );
    assert_eq!(file.unwrap().x_file_size, Some(12));
}

#[test]
fn a_failure_is_an_error_whatever_a_success_looks_like() {
    let missing = r#"{"code": "AppNotFound", "message": "no such app"}"#;
    let errors = [
        read(&DeleteAppRequest::new("shop"), 404, &[], missing).unwrap_err(),
        read(&InvokeAppRequest::new("shop", 1), 404, &[], missing).unwrap_err(),
        read(&PutConfigRequest::new("shop", ""), 404, &[], missing).unwrap_err(),
    ];
    assert!(errors.iter().all(ResponseError::is_not_found));

    let tag = |body| read(&TagAppRequest::new("shop"), 200, &[], body);
    assert!(tag(r#"{"success": true}"#).is_ok());
    let refused = tag(r#"{"success": false, "code": "AppNotFound"}"#);
    assert!(refused.unwrap_err().is_not_found());
}

#[test]
fn a_secret_in_a_body_or_a_header_shows_nowhere() {
    const SECRET: &str = "correct-horse";
    fn shown(request: &impl Operation<ErrorCode = ErrorCode>) -> String {
        let echo = json!({ "code": "Invalid", "message": format!("bad {SECRET}") });
        let Err(error) = read(request, 400, &[], echo.to_string()) else {
            panic!("a 400 is an error");
        };
        let call = acs_runtime::http::Call::of(request).unwrap();
        let headers = sent(request).into_parts().0.headers;
        format!("{request:?} {call:?} {headers:?} {error} {error:?}")
    }
    for text in [
        shown(&CreateAppRequest::new(App::new("shop").password(SECRET))),
        shown(&PutConfigRequest::new("shop", SECRET)),
        shown(&InvokeAppRequest::new("shop", 1).x_app_token(SECRET)),
    ] {
        assert!(!text.contains(SECRET), "{text}");
    }
}

#[test]
fn a_path_parameter_fills_a_ram_row() {
    let mut policy = Policy::new("r", "1").unwrap();
    policy.allow(&GetAppRequest::new("shop")).unwrap();
    let resources = &json!(policy)["Statement"][0]["Resource"];
    assert_eq!(resources, &json!(["acs:apps:r:1:app/shop"]));
}

#[test]
fn a_waiter_reads_a_rest_reply() {
    let reply = read(
        &GetAppRequest::new("shop"),
        200,
        &[],
        r#"{"state": "Active"}"#,
    );
    let state = GetAppRequest::WAITER.state(&reply.unwrap());
    assert_eq!(state, WaitState::Succeeded);
}

#[test]
fn the_manuals_example_is_an_operation_of_this_fixture() {
    let text = |path| {
        let text = std::fs::read_to_string(root().join(path)).unwrap();
        text.replace('\r', "")
    };
    let operation = text("checks/conformance/fixtures/rest/operations/UpdateApp.json");
    assert!(text("docs/spec-format.md").contains(&operation));
}
