//! Paths, headers and bodies.

use serde_json::{Value, json};

use super::GENERATE;
use crate::sandbox::{Sandbox, object};

fn located(json_type: &str, location: &str) -> Value {
    json!({ "type": json_type, "x-in": location })
}

fn with_id(path: &str) -> Value {
    let mut request = object(json!({ "Id": located("string", "path") }));
    request["required"] = json!(["Id"]);
    json!({ "path": path, "request": request })
}

fn errors(files: Value) -> String {
    Sandbox::new().spec("spec", files).expect(2, GENERATE)
}

#[test]
fn path_syntax() {
    let paths = [
        "apps/{Id}",
        "/apps/{Id}?all",
        "/apps/{Id}#top",
        "/apps/../{Id}",
        "/my apps/{Id}",
        "/%2e%2e/{Id}",
        "/应用/{Id}",
        "/{Id}/*",
        "/{Id}\n",
        "/{Id",
        "/{Id}}",
        "/{{Id}}",
        "/{}/{Id}",
        "/{Id}/{Id*}",
    ];
    let named = |(path, letter)| (format!("operations/{letter}"), with_id(path));
    insta::assert_snapshot!(errors(paths.into_iter().zip('A'..).map(named).collect()));
}

#[test]
fn unusual_paths_are_accepted() {
    let paths = ["/{Id}/", "/{Id*}", "/v{Id}:stop", "/{Id}/.well-known/{Id}"];
    let named = |(path, letter)| (format!("operations/{letter}"), with_id(path));
    let files = paths.into_iter().zip('A'..).map(named).collect();
    Sandbox::new().spec("spec", files).expect(0, GENERATE);
}

#[test]
fn path_parameters() {
    let mut without_path = with_id("");
    without_path.as_object_mut().unwrap().remove("path");
    let files = json!({
        "operations/Misspelt": with_id("/{Ids}"),
        "operations/NoPath": without_path,
        "operations/InQuery": { "path": "/{Id}", "request": object(json!({ "Id": { "type": "string" } })) },
        "operations/Unfit": {
            "path": "/{Id}/{Ids}",
            "request": object(json!({ "Id": located("string", "path"), "Ids": located("array", "path") })),
        },
    });
    insta::assert_snapshot!(errors(files));
}

#[test]
fn headers() {
    let text = located("string", "header");
    let files = json!({
        "operations/Send": {
            "request": object(json!({
                "Authorization": text,
                "X-Acs-Action": text,
                "my header": text,
                "x-tag": text,
                "X-TAG": { "type": "string", "x-in": "header", "x-rust-name": "loud_tag" },
                "x-tags": located("array", "header"),
            })),
            "response": object(json!({ "x-rows": located("array", "header"), "Id": located("string", "path") })),
        },
    });
    insta::assert_snapshot!(errors(files));
}

#[test]
fn bodies() {
    let body = located("string", "body");
    let alone = object(json!({ "body": body }));
    let files = json!({
        "operations/Crowded": {
            "request": object(json!({ "A": body, "B": body, "C": located("string", "form") })),
            "response": object(json!({ "A": body, "B": { "type": "string" } })),
        },
        "operations/Get": { "method": "GET", "request": alone },
        "operations/Head": { "method": "HEAD", "path": "/" },
        "operations/Ignored": { "ignoreBody": true, "response": alone },
        "operations/Judged": { "success": { "flag": "body" }, "response": alone },
        "operations/Styled": {
            "request": object(json!({
                "body": { "type": "array", "x-in": "body", "x-style": "json" },
                "Tags": { "type": "array", "x-send-empty": true },
            })),
        },
        "types/Shared": alone,
    });
    insta::assert_snapshot!(errors(files));
}

#[test]
fn bytes() {
    let bytes = json!({ "type": "string", "format": "binary" });
    let body = |key: &str, value: Value| {
        object(
            json!({ "body": { "type": "string", "format": "binary", "x-in": "body", key: value } }),
        )
    };
    let files = json!({
        "operations/InQuery": { "request": object(json!({ "File": bytes })) },
        "operations/Ruled": { "request": body("maxLength", json!(3)), "response": body("x-secret", json!(true)) },
        "operations/Shown": { "request": body("examples", json!(["not Base64"])) },
        "types/File": bytes,
    });
    insta::assert_snapshot!(errors(files));
}

#[test]
fn examples_that_could_not_be_sent() {
    let mut operation = with_id("/{Id}");
    operation["request"]["properties"]["x-note"] = located("string", "header");
    operation["examples"] = json!([{ "request": { "Id": "..", "x-note": "a\r\nb" } }]);
    insta::assert_snapshot!(errors(json!({ "operations/Get": operation })));
}

#[test]
fn paging_in_the_body() {
    let text = json!({ "type": "string" });
    let mut body =
        object(json!({ "Next": text, "Twin": text, "Deep": object(json!({ "Next": text })) }));
    body["x-in"] = "body".into();
    let kept = json!({ "type": "array", "x-keep-empty": true });
    let listing = |token: &str, items: &str| {
        json!({
            "path": "/",
            "pagination": { "token": token, "responseToken": "Next", "items": items },
            "request": object(json!({ "body": body, "Twin": text })),
            "response": object(json!({ "Next": text, "Rows": { "type": "array" }, "Kept": kept })),
        })
    };
    let mut without_path = listing("body.Next", "Rows");
    without_path.as_object_mut().unwrap().remove("path");
    let files = json!({
        "operations/Deep": listing("body.Deep.Next", "Rows"),
        "operations/Kept": listing("body.Next", "Kept"),
        "operations/NoPath": without_path,
        "operations/Right": listing("body.Next", "Rows"),
        "operations/Twin": listing("body.Twin", "Rows"),
    });
    insta::assert_snapshot!(errors(files));
}
