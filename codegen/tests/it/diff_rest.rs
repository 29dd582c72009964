//! What `diff` and the outline say of paths, headers and bodies.

use acs_codegen::Spec;
use serde_json::{Value, json};

use crate::diff_entries::entries;
use crate::sandbox::{Sandbox, object};

/// What both passes say of a change to one operation.
fn in_both_passes(old: Value, new: Value) -> Vec<String> {
    let [old, new] = [old, new].map(|operation| json!({ "operations/Op": operation }));
    let api = entries(&old, &new, "");
    let mut wire = entries(&old, &new, "--wire");
    assert!(wire.iter().all(|entry| api.contains(entry)), "{api:?}");
    wire.sort();
    wire
}

#[test]
fn how_an_operation_is_sent() {
    assert_eq!(
        in_both_passes(
            json!({}),
            json!({ "method": "PUT", "path": "/apps", "ignoreBody": true })
        ),
        [
            "compatible Op: method changed from `POST` to `PUT`",
            "compatible Op: path changed from `/` to `/apps`",
            "compatible Op: the reply's body is now ignored",
        ]
    );
}

#[test]
fn a_move_breaks_users_if_the_new_place_refuses_values() {
    let located = |location: &str| {
        let mut request = object(json!({ "A": { "type": "string", "x-in": location } }));
        request["required"] = json!(["A"]);
        let path = if location == "path" { "/{A}" } else { "/" };
        json!({ "path": path, "request": request })
    };
    for (old, new, impact) in [
        ("form", "header", "breaking"),
        ("form", "path", "breaking"),
        ("path", "form", "compatible"),
        ("header", "body", "compatible"),
    ] {
        let entry = format!("{impact} Op request.A: location changed from `{old}` to `{new}`");
        assert!(in_both_passes(located(old), located(new)).contains(&entry));
    }
}

#[test]
fn a_body_of_another_kind() {
    let reply = |body: Value| json!({ "response": object(json!({ "body": body })) });
    assert_eq!(
        in_both_passes(
            reply(json!({ "type": "string", "x-in": "body" })),
            reply(json!({ "type": "string", "x-in": "body", "format": "binary" })),
        ),
        ["breaking Op response.body: kind of body changed from `text` to `bytes`"]
    );
}

#[test]
fn an_absent_body_that_is_now_sent() {
    let request = |sends_empty: bool| {
        let body = json!({ "type": "array", "x-in": "body", "x-send-empty": sends_empty });
        json!({ "request": object(json!({ "body": body })) })
    };
    assert_eq!(
        in_both_passes(request(false), request(true)),
        ["compatible Op request.body: now sent empty if absent"]
    );
}

#[test]
fn a_response_that_stops_being_a_shared_type() {
    let app = object(json!({ "name": { "type": "string" } }));
    let spec = |response: &Value| json!({ "operations/Op": { "path": "/", "response": response }, "types/App": app });
    assert_eq!(
        entries(
            &spec(&json!({ "$ref": "../types/App.json" })),
            &spec(&app),
            ""
        ),
        ["breaking Op: the response no longer converts to `App`"]
    );
}

#[test]
fn the_outline_says_where_each_field_travels() {
    let mut request = object(json!({
        "Id": { "type": "string", "x-in": "path" },
        "x-tag": { "type": "string", "x-in": "header" },
        "body": { "type": "array", "x-in": "body", "x-send-empty": true },
    }));
    request["required"] = json!(["Id"]);
    let operation =
        json!({ "method": "PUT", "path": "/apps/{Id}", "ignoreBody": true, "request": request });
    let sandbox = Sandbox::new();
    sandbox.spec("spec", json!({ "operations/Op": operation }));
    insta::assert_snapshot!(Spec::read(sandbox.path("spec")).unwrap().outline());
}
