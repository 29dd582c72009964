//! `x-usage` and `x-always`, whose meaning depends on which way a struct travels.

use acs_codegen::Spec;
use serde_json::{Value, json};

use super::{GENERATE, errors};
use crate::sandbox::{Sandbox, object};

fn outline(files: Value) -> String {
    let sandbox = Sandbox::new();
    sandbox.spec("spec", files);
    Spec::read(sandbox.path("spec")).unwrap().outline()
}

/// A tag with a required key, and a colour written inside it.
fn tag(usage: &str) -> Value {
    let mut tag = object(json!({ "Key": { "type": "string" }, "Colour": object(json!({})) }));
    tag["required"] = json!(["Key"]);
    tag["x-usage"] = json!(usage);
    tag
}

fn holder_of(name: &str) -> Value {
    object(json!({ "Held": { "$ref": format!("../types/{name}.json") } }))
}

#[test]
fn a_pinned_struct_keeps_its_shape_whatever_uses_it() {
    let pins: [(&str, &[&str], &str); 3] = [
        ("request", &["request"], "struct TagColour new()\n"),
        (
            "response",
            &["response"],
            "struct TagColour +unknown_fields\n",
        ),
        (
            "both",
            &["request", "response"],
            "struct TagColour new() +unknown_fields\n",
        ),
    ];
    for (usage, sides, inner) in pins {
        let shape = |files| {
            outline(files)
                .split_once("struct Tag ")
                .unwrap()
                .1
                .to_owned()
        };
        let unused = shape(json!({ "types/Tag": tag(usage) }));
        assert!(unused.ends_with(inner), "{unused}");
        for &side in sides {
            let files =
                json!({ "types/Tag": tag(usage), "operations/Go": { side: holder_of("Tag") } });
            assert_eq!(shape(files), unused);
        }
    }
}

#[test]
fn a_struct_inside_two_pinned_ones_serves_both() {
    let pinned = |usage| {
        let mut holder = holder_of("Part");
        holder["x-usage"] = json!(usage);
        holder
    };
    let files = json!({
        "types/Part": object(json!({})),
        "types/Order": pinned("request"),
        "types/Receipt": pinned("response"),
    });
    assert!(outline(files).contains("struct Part new() +unknown_fields"));
}

#[test]
fn uses_against_a_pin() {
    let mut filter = holder_of("Part");
    filter["x-usage"] = json!("request");
    let mut reply = holder_of("Tag");
    reply["x-usage"] = json!("response");
    let files = json!({
        "types/Tag": tag("request"),
        "types/Tags": { "type": "array", "items": { "$ref": "Tag.json" } },
        "types/Part": object(json!({})),
        "types/Filter": filter,
        "types/Reply": reply,
        "operations/Copy": { "response": { "$ref": "../types/Tag.json" } },
        "operations/Inner": { "response": holder_of("Part") },
        "operations/List": { "response": holder_of("Tags") },
    });
    insta::assert_snapshot!(Sandbox::new().spec("spec", files).expect(2, GENERATE));
}

#[test]
fn misplaced_marks() {
    let thing = r#"{ "type": "object", "x-usage": "reply",
"x-always": ["Nmae", "Rows", "Mfa"], "properties": {
  "Name": { "type": "string", "x-always": true },
  "Rows": { "type": "array" },
  "Mfa": { "type": "string" },
  "RequireMfa": { "type": "boolean" },
  "Inner": { "type": "object", "properties": {}, "x-usage": "both" },
  "Other": { "$ref": "Thing.json", "x-always": ["Name"] }
} }"#;
    let operation = r#"{ "action": "Go", "response": { "type": "object" },
"request": { "type": "object", "x-always": ["Id"], "properties": { "Id": {} } } }"#;
    insta::assert_snapshot!(errors(&[
        ("types/Id", r#"{ "type": "string", "x-usage": "both" }"#),
        ("types/Thing", thing),
        ("operations/Go", operation),
    ]));
}

#[test]
fn of_the_copies_of_a_struct_only_responses_get_accessors() {
    let mut note = object(json!({ "Id": { "type": "integer" }, "Text": { "type": "string" } }));
    note["x-always"] = json!(["Id"]);
    let files = json!({
        "types/Note": note,
        "operations/Put": {
            "request": holder_of("Note"),
            "response": { "$ref": "../types/Note.json", "x-always": ["Text"] },
        },
        "operations/Send": { "request": { "$ref": "../types/Note.json" } },
    });
    insta::assert_snapshot!(outline(files));
}
