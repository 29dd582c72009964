//! Each kind of reply, and the errors among them.

use acs_runtime::http::Call;
use acs_runtime::{Operation, Params, Validate};
use serde_json::json;

use super::shop::*;
use super::{client, key, read};

const WITHHELD: &str = "(not shown, as it could hold a secret)";
const ERROR: &str = r#"{"code": "CrateNotFound", "message": "No such crate.", "requestId": "R"}"#;

fn with_headers(headers: &[(&str, &str)], body: &str) -> Stored {
    let reply = http::Response::builder().status(201);
    let reply = headers
        .iter()
        .fold(reply, |reply, (name, value)| reply.header(*name, *value));
    client()
        .response(&put_crate("s"), reply.body(body).unwrap())
        .unwrap()
}

#[test]
fn headers_stand_beside_the_members_of_an_object() {
    let headers = [
        ("X-Count", "7"),
        ("x-tags", "1,2"),
        ("x-tags", "3"),
        ("name", "b"),
    ];
    let stored = with_headers(&headers, r#"{"name": "a"}"#);
    assert_eq!((stored.name.as_deref(), stored.count), (Some("a"), Some(7)));
    assert_eq!(stored.tags, [1, 2, 3]);
    assert_eq!(with_headers(&[("x-tags", "[4]")], "{}").tags, [4]);
}

#[test]
fn the_body_cannot_pass_for_a_header() {
    assert_eq!(with_headers(&[], r#"{"x-count": 7}"#), Stored::default());
}

#[test]
fn an_odd_header_costs_only_itself() {
    let stored = with_headers(
        &[("x-count", "7 or 8"), ("x-tags", "1,b")],
        r#"{"name": "a"}"#,
    );
    assert_eq!(
        (stored.name.as_deref(), stored.count, stored.tags.len()),
        (Some("a"), None, 0)
    );
    assert_eq!(stored.unknown_fields["x-tags"], "1,b");
    assert_eq!(stored.validate().unwrap_err().len(), 2);
}

#[test]
fn a_list_tolerates_odd_items_and_new_members() {
    let crates = read(&ListCrates {}, 200, r#"[{"name": "a", "new": 1}, 7]"#).unwrap();
    assert_eq!(crates.body.len(), 1);
    let violations = crates.validate().unwrap_err();
    assert_eq!(
        Vec::from_iter(violations.iter().map(|one| one.path())),
        ["body[1]"]
    );
    assert_eq!(read(&ListCrates {}, 200, "null").unwrap().body, []);
}

#[test]
fn a_body_of_another_kind_is_no_empty_success() {
    for body in ["", "{}", r#"{"items": []}"#, "7", "[] []", "[{]", "<html>"] {
        assert!(
            read(&ListCrates {}, 200, body).unwrap_err().is_unclear(),
            "{body}"
        );
    }
    for body in ["", "[]", "null", "{} x"] {
        assert!(
            read(&put_crate("s"), 202, body).unwrap_err().is_unclear(),
            "{body}"
        );
    }
    let deep = "[".repeat(100_000);
    assert!(read(&Relay::default(), 200, deep).unwrap_err().is_unclear());
    assert!(
        read(&Echo::default(), 200, b"\xff")
            .unwrap_err()
            .is_unclear()
    );
}

#[test]
fn no_content_is_an_empty_response() {
    assert_eq!(read(&put_crate("s"), 204, "").unwrap(), Stored::default());
    for (status, body) in [(200, "<html>"), (202, ""), (204, ""), (200, ERROR)] {
        assert_eq!(
            read(&drop_crates("s"), status, body).unwrap(),
            Nothing::default()
        );
    }
}

#[test]
fn text_and_bytes_are_never_judged() {
    for body in [ERROR, "", "null", "\"a\"", "\u{feff} a\n"] {
        assert_eq!(
            read(&Echo::default(), 200, body).unwrap().body.unwrap(),
            body
        );
        assert_eq!(
            read(&Invoke::default(), 200, body).unwrap().body.unwrap(),
            body.into()
        );
    }
}

#[test]
fn an_error_is_read_whatever_was_expected() {
    let inside_a_200 = [
        read(&put_crate("s"), 200, ERROR).unwrap_err(),
        read(&ListCrates {}, 200, ERROR).unwrap_err(),
        read(&CountStock::default(), 200, ERROR).unwrap_err(),
        read(&Relay::default(), 200, ERROR).unwrap_err(),
    ];
    let by_status = [
        read(&Invoke::default(), 404, ERROR).unwrap_err(),
        read(&drop_crates("s"), 404, ERROR).unwrap_err(),
    ];
    for error in inside_a_200.iter().chain(&by_status) {
        assert!(error.is_not_found() && !error.is_unclear(), "{error}");
        assert_eq!(
            (error.message(), error.request_id()),
            ("No such crate.", Some("R"))
        );
    }
}

#[test]
fn the_keys_of_a_map_are_data() {
    let stock = read(&CountStock::default(), 200, r#"{"code": 3}"#).unwrap();
    assert_eq!(stock.body.unwrap()["code"], 3);
    assert!(
        read(
            &CountStock::default(),
            200,
            r#"{"code": 3, "requestId": 1}"#
        )
        .is_err()
    );
    assert!(read(&Relay::default(), 200, r#"{"code": 3}"#).is_err());
    assert_eq!(
        read(&Relay::default(), 200, r#""a""#).unwrap().body,
        Some(json!("a"))
    );
}

#[test]
fn secrets_are_hidden_wherever_they_go() {
    let body = Crate {
        pin: Some("body\"pin/1".into()),
        ..Crate::default()
    };
    let request = PutCrate {
        key: Some("header key/2".into()),
        body: Some(body),
        ..put_crate("s")
    };
    let echo = json!({"code": "Bad", "message": r#"{"pin":"body\"pin\/1"} header%20key%2F2"#});
    let error = read(&request, 400, echo.to_string()).unwrap_err();
    assert_eq!(error.message(), WITHHELD);
    let headers = client().request(&request).unwrap().into_parts().0.headers;
    let shown = format!(
        "{:?} {:?} {headers:?}",
        request.params(),
        Call::of(&request)
    );
    assert!(
        !shown.contains("pin/1") && !shown.contains("key/2"),
        "{shown}"
    );

    let params = Params::default()
        .with_path("/{ticket}", [("ticket", "path/ticket")])
        .with_json_body(&json!([{"user": {"password": "hunter2!"}}]))
        .with_secret("ticket")
        .with_secret("password");
    let call = Call::new(&SHOP, "Enter", params);
    let echo = r#"{"code": "Bad", "message": "POST /path%2Fticket with hunter2!"}"#;
    let error = call
        .read_json(&http::Response::new(echo), Some(&key()))
        .unwrap_err();
    assert_eq!(error.message(), WITHHELD);
    assert!(
        !format!("{call:?}").contains("path/ticket") && !format!("{call:?}").contains("hunter2")
    );
}
