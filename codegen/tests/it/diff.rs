use serde_json::{Value, json};

use crate::sandbox::{Sandbox, object};

/// Whether the step breaks users, and whether the step back does.
fn breaks(old: &Value, new: &Value, flags: &str) -> [bool; 2] {
    let sandbox = Sandbox::new();
    sandbox.spec("old", old.clone()).spec("new", new.clone());
    ["old new", "new old"].map(|order| {
        let run = sandbox.run(&format!("diff {order} {flags}"));
        assert!(run.status < 2, "{}", run.text);
        run.status == 1
    })
}

fn with_field(side: &str, field: &Value) -> Value {
    json!({ "operations/Op": { side: object(json!({ "A": field })) } })
}

#[test]
fn a_tighter_rule_breaks_requests_only() {
    for (json_type, loose, tight) in [
        (
            "string",
            json!({ "maxLength": 3 }),
            json!({ "maxLength": 2 }),
        ),
        (
            "string",
            json!({ "minLength": 0 }),
            json!({ "minLength": 1 }),
        ),
        ("string", json!({}), json!({ "pattern": "a" })),
        ("string", json!({}), json!({ "not": { "const": "a" } })),
        (
            "integer",
            json!({ "minimum": 1 }),
            json!({ "exclusiveMinimum": 1 }),
        ),
        (
            "integer",
            json!({ "format": "int32" }),
            json!({ "minimum": 0, "maximum": 9 }),
        ),
        ("integer", json!({ "enum": [1, 2] }), json!({ "enum": [1] })),
        ("number", json!({ "maximum": 1.5 }), json!({ "maximum": 1 })),
        (
            "array",
            json!({ "items": { "maxLength": 3 } }),
            json!({ "items": { "maxLength": 2 } }),
        ),
    ] {
        let [loose, tight] = [loose, tight].map(|mut schema| {
            schema["type"] = json_type.into();
            schema
        });
        assert_eq!(
            breaks(
                &with_field("request", &loose),
                &with_field("request", &tight),
                ""
            ),
            [true, false],
            "{tight}"
        );
        assert_eq!(
            breaks(
                &with_field("response", &loose),
                &with_field("response", &tight),
                ""
            ),
            [false, false],
            "{tight}"
        );
    }
}

#[test]
fn what_stops_code_compiling_breaks() {
    let text = json!({ "type": "string" });
    let field = |schema| with_field("response", &schema);
    let requiring = |names| json!({ "operations/Op": { "request": { "type": "object", "required": names, "properties": { "A": text, "B": text } } } });
    let shared = |sides: &[&str]| {
        let uses = sides
            .iter()
            .map(|side| (*side, object(json!({ "A": { "$ref": "../types/T.json" } }))));
        json!({ "operations/Op": Value::from_iter(uses), "types/T": object(json!({})) })
    };
    for (old, new, on_the_api, on_the_wire) in [
        (
            json!({ "operations/Op": {} }),
            json!({}),
            [true, false],
            [true, false],
        ),
        (
            json!({ "types/T": text }),
            json!({}),
            [true, false],
            [false, false],
        ),
        (
            field(text.clone()),
            json!({ "operations/Op": {} }),
            [true, false],
            [true, false],
        ),
        (
            field(text.clone()),
            field(json!({ "type": "integer" })),
            [true, true],
            [true, true],
        ),
        (
            field(text.clone()),
            field(json!({ "type": "string", "x-rust-name": "b" })),
            [true, true],
            [false, false],
        ),
        (
            field(text.clone()),
            field(json!({ "type": "string", "format": "date-time" })),
            [true, true],
            [false, false],
        ),
        (
            field(text.clone()),
            field(json!({ "enum": ["a"] })),
            [true, true],
            [false, false],
        ),
        (
            field(json!({ "enum": ["a", "b"] })),
            field(json!({ "enum": ["a"] })),
            [true, false],
            [true, false],
        ),
        (
            field(json!({ "enum": ["a"] })),
            field(json!({ "enum": ["a"], "x-variants": { "a": "B" } })),
            [true, true],
            [false, false],
        ),
        (
            json!({ "operations/Op": {} }),
            json!({ "operations/Op": { "x-rust-name": "Other" } }),
            [true, true],
            [false, false],
        ),
        (
            requiring(json!(["A", "B"])),
            requiring(json!(["B", "A"])),
            [true, true],
            [false, false],
        ),
        (
            requiring(json!(["A"])),
            requiring(json!(["A", "B"])),
            [true, true],
            [true, false],
        ),
        (
            shared(&["request", "response"]),
            shared(&["response"]),
            [true, false],
            [true, false],
        ),
        (
            field(text.clone()),
            field(json!({ "type": "string", "description": "New.", "deprecated": true })),
            [false, false],
            [false, false],
        ),
    ] {
        assert_eq!(breaks(&old, &new, ""), on_the_api, "{old} to {new}");
        assert_eq!(breaks(&old, &new, "--wire"), on_the_wire, "{old} to {new}");
    }
}

#[test]
fn the_wire_sees_past_curation() {
    let user = json!({ "response": object(json!({ "User": { "$ref": "../types/User.json" } })) });
    let curated = json!({
        "operations/Get": user, "operations/Make": user,
        "types/User": object(json!({ "Id": { "type": "string", "pattern": "^u-" }, "Age": { "type": "integer", "maximum": 9 } })),
    });
    let imported = |age| {
        json!({
            "operations/Get": { "response": object(json!({ "User": object(json!({ "Id": { "type": "string" }, "Age": age })) })) },
            "operations/Make": { "response": object(json!({ "User": object(json!({ "Id": { "type": "string" } })) })) },
        })
    };
    let sandbox = Sandbox::new();
    sandbox
        .spec("curated", curated)
        .spec("same", imported(json!({ "type": "integer" })))
        .spec(
            "changed",
            imported(json!({ "type": "integer", "maximum": 8 })),
        );
    assert_eq!(
        sandbox.expect(0, "diff --wire curated same"),
        "No changes.\n"
    );
    assert_eq!(
        sandbox.expect(0, "diff --wire same curated"),
        "No changes.\n"
    );
    assert!(
        sandbox
            .expect(0, "diff --wire curated changed")
            .contains("response.User.Age: rule tightened from `maximum 9` to `maximum 8`")
    );
}

#[test]
fn a_list_that_is_sent_as_one_string_is_a_string_on_the_wire() {
    let request = |ids: Value, limit: &str| {
        let fields = json!({ "Ids": ids, "Limit": { "type": limit } });
        json!({ "operations/Op": { "request": object(fields) } })
    };
    let text = json!({ "type": "string", "default": "a" });
    let flat = json!({ "type": "array", "items": { "type": "string" } });
    let list = |style| json!({ "type": "array", "items": { "type": "string" }, "x-style": style, "default": ["a"] });
    let sandbox = Sandbox::new();
    sandbox
        .spec("text", request(text, "string"))
        .spec("json", request(list("json"), "string"))
        .spec("simple", request(list("simple"), "string"))
        .spec("flat", request(flat, "string"))
        .spec("more", request(list("json"), "integer"));
    for pair in ["text json", "json text", "text simple", "simple text"] {
        let report = sandbox.expect(0, &format!("diff --wire {pair}"));
        assert_eq!(report, "No changes.\n");
        sandbox.expect(1, &format!("diff {pair}"));
    }
    for pair in ["text flat", "flat text", "json simple", "text more"] {
        sandbox.expect(1, &format!("diff --wire {pair}"));
    }
}

#[test]
fn formats() {
    let operation = |arn, fields| {
        let row = json!({ "action": "demo:Op", "resources": [{ "type": "Box", "arn": arn }] });
        json!({ "operations/Op": { "authorization": row, "request": object(fields) }, "types/Tree": object(json!({ "Left": { "$ref": "Tree.json" } })) })
    };
    let sandbox = Sandbox::new();
    sandbox
        .spec("old", operation("acs:box/1", json!({ "<A>": {} })))
        .spec("new", operation("acs:box/*", json!({ "B": {} })));
    insta::assert_snapshot!(
        ["text", "markdown", "json"]
            .map(|format| sandbox.expect(1, &format!("diff old new --format {format}")))
            .join("\n")
    );
}
