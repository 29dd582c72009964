//! The lints that are left to a person.

use serde_json::{Value, json};

use super::{FIX, LINT};
use crate::sandbox::{Sandbox, object};

/// How many findings of `lint` there are. `--fix` must change nothing.
#[track_caller]
fn count(lint: &str, files: Value) -> usize {
    let sandbox = Sandbox::new();
    let before = sandbox.spec("spec", files).tree("spec");
    let run = sandbox.run(LINT);
    assert!(run.status < 2, "{}", run.text);
    sandbox.expect(run.status, FIX);
    assert_eq!(sandbox.tree("spec"), before);
    run.text.matches(&format!("warning[{lint}]")).count()
}

fn row(action: &str, level: &str) -> Value {
    json!({ "action": action, "accessLevel": level, "resources": [] })
}

#[test]
fn read_only_is_held_against_the_level_and_the_verb() {
    let lints = ["read_only_write", "unmarked_read", "write_with_read_level"];
    for (action, is_read, level, expected) in [
        ("DeleteBox", true, None, [1, 0, 0]),
        ("DeleteBox", true, Some("read"), [1, 0, 0]),
        ("GetBox", true, Some("write"), [1, 0, 0]),
        ("GetBox", false, None, [0, 1, 0]),
        ("CheckBox", false, Some("read"), [0, 1, 0]),
        ("SendBox", false, Some("list"), [0, 0, 1]),
        ("GetBox", true, Some("read"), [0; 3]),
        ("GetBox", false, Some("write"), [0; 3]),
        ("CheckBox", false, None, [0; 3]),
        ("Encrypt", true, Some("read"), [0; 3]),
    ] {
        let mut operation = json!({ "readOnly": is_read });
        if let Some(level) = level {
            operation["authorization"] = row("demo:Op", level);
        }
        let files = json!({ format!("operations/{action}"): operation });
        let counts = lints.map(|lint| count(lint, files.clone()));
        assert_eq!(counts, expected, "{action} {is_read} {level:?}");
    }
}

#[test]
fn a_prefix_is_held_against_the_product_and_the_other_rows() {
    for (prefixes, expected) in [
        ("dmeo", 1),
        ("demo demo dem", 1),
        ("demo dem dem dem", 3),
        ("yun-demo yun-demo yun-dmo", 1),
        ("demo ram DEMO", 0),
        ("demos demos demos", 0),
    ] {
        let operation = |(prefix, letter)| {
            let row = row(&format!("{prefix}:Op"), "write");
            (
                format!("operations/Op{letter}"),
                json!({ "authorization": row }),
            )
        };
        let files = prefixes.split(' ').zip('A'..).map(operation).collect();
        assert_eq!(count("action_prefix", files), expected, "{prefixes}");
    }
}

#[test]
fn a_likely_secret_needs_a_word_on_it() {
    let text = json!({ "type": "string" });
    for (field, expected) in [
        (json!({ "Password": text }), 1),
        (
            json!({ "Inner": object(json!({ "api_key": { "$ref": "Text.json" } })) }),
            1,
        ),
        (
            json!({ "Passwords": { "type": "array", "items": text } }),
            1,
        ),
        (json!({ "Password": { "$ref": "Hidden.json" } }), 0),
        (
            json!({ "Password": { "type": "string", "x-secret": false } }),
            0,
        ),
        (
            json!({ "Password": { "type": "boolean" }, "NextToken": text }),
            0,
        ),
    ] {
        let hidden = json!({ "type": "string", "x-secret": true });
        let files =
            json!({ "types/T": object(field.clone()), "types/Text": text, "types/Hidden": hidden });
        assert_eq!(count("unmarked_secret", files), expected, "{field}");
    }
}

#[test]
fn a_shared_type_of_the_same_name_is_pointed_out() {
    let text = json!({ "type": "string" });
    let lid = object(json!({ "Size": { "type": "integer" } }));
    for (field, expected) in [
        (json!({ "BoxId": text }), 1),
        (json!({ "box_ids": { "type": "array", "items": text } }), 1),
        (json!({ "Colour": text }), 1),
        (json!({ "Lid": lid }), 1),
        (json!({ "Lang": text }), 0),
        (json!({ "BoxId": { "$ref": "../types/BoxId.json" } }), 0),
        (json!({ "BoxId": { "type": "integer" }, "Lid": text }), 0),
        (
            json!({ "Colour": { "type": "string", "examples": ["#fff"] } }),
            0,
        ),
        (json!({ "Lid": object(json!({ "Name": text })) }), 0),
    ] {
        let sandbox = Sandbox::new();
        let files = json!({
            "operations/Op": { "response": object(field.clone()) },
            "types/BoxId": { "type": "string", "pattern": "^b-" },
            "types/Colour": { "type": "string", "enum": ["red"] },
            "types/Lang": { "type": "string", "enum": ["en"], "x-open": true },
            "types/Lid": lid,
        });
        let report = sandbox.spec("spec", files).run(LINT).text;
        let found = report.matches("warning[missed_shared_type]").count();
        assert_eq!(found, expected, "{field}");
    }
}
