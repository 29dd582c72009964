//! What `--fix` makes of parameters, and which it leaves.

use serde_json::{Value, json};

use super::{FIX, listing, read};
use crate::diff_entries::entries;
use crate::sandbox::{Sandbox, object};

/// The operation after `--fix`, which must generate and which a second run must leave.
#[track_caller]
fn fixed(action: &str, operation: Value) -> Value {
    let sandbox = Sandbox::new();
    let file = format!("operations/{action}");
    let run = sandbox.spec("spec", json!({ &file: operation })).run(FIX);
    assert!(run.status < 2, "{}", run.text);
    let once = sandbox.tree("spec");
    sandbox.expect(run.status, FIX);
    assert_eq!(sandbox.tree("spec"), once);
    sandbox.expect(0, "generate --spec spec --out out");
    read(&sandbox, &file)
}

#[track_caller]
fn fixed_parameter(action: &str, name: &str, schema: &Value) -> Value {
    let mut operation = listing(json!({ name: schema }));
    operation["readOnly"] = action.starts_with("List").into();
    fixed(action, operation)["request"]["properties"][name].take()
}

fn text(description: &str, example: Option<&str>) -> Value {
    json!({ "type": "string", "description": description, "examples": example.as_slice() })
}

/// The conformance tests compile both, and compare what they send and refuse.
#[test]
fn one_operation_of_the_fixture_gives_the_other() {
    let fixture = |action: &str| -> Value {
        let folder = concat!(
            env!("CARGO_MANIFEST_DIR"),
            "/../checks/conformance/fixtures"
        );
        let text = std::fs::read(format!("{folder}/filters/operations/{action}.json"));
        serde_json::from_slice(&text.unwrap()).unwrap()
    };
    let mut before = fixture("ListBoxesByText");
    before["x-allow"] = json!([]);
    let after = fixed("ListBoxesByText", before);
    assert_eq!(after["request"], fixture("ListBoxes")["request"]);
}

#[test]
fn a_list_is_told_by_its_example_and_its_description() {
    let array = "A JSON array. Separate the ids with commas (,).";
    for (name, description, example, expected) in [
        ("BoxIds", array, Some("[“a”, … “b”]"), "json string"),
        ("BoxIds", array, None, "json string"),
        ("BoxIds", array, Some("a"), "json string"),
        ("BoxIds", "", Some("[1,2]"), "json integer"),
        ("Tags", "", Some(r#"[{"Key":"a"}]"#), "json object"),
        (
            "Phone",
            "Separate numbers with commas.",
            Some("1"),
            "simple string",
        ),
        ("Zones", "", Some("a,b"), "simple string"),
    ] {
        let list = fixed_parameter("SetBox", name, &text(description, example));
        let found = format!("{} {}", list["x-style"], list["items"]["type"]);
        assert_eq!(found.replace('"', ""), expected, "{name} {example:?}");
        assert_eq!(list["description"], description);
    }
    for (name, description, example) in [
        ("BoxIds", array, Some("a,b")),
        ("BoxId", array, Some("a")),
        ("Rules", array, None),
        ("Name", "It can contain commas (,).", Some("node-[1,4]")),
        ("Name", "Separate the steps of a command with spaces.", None),
        ("Address", "", Some("Hangzhou,China")),
        (
            "Pairs",
            "Separate keys with commas, and pairs with semicolons.",
            None,
        ),
        (
            "Settings",
            "Separate them with commas.",
            Some(r#"{"a":1,"b":2}"#),
        ),
    ] {
        let schema = text(description, example);
        assert_eq!(fixed_parameter("SetBox", name, &schema), schema, "{name}");
    }
}

#[test]
fn a_list_keeps_what_the_string_said_or_stays_a_string() {
    let description = "A comma-separated list.";
    let states = json!({
        "type": "string", "description": description, "default": "on,off",
        "enum": ["on", "off"], "x-open": true, "x-rust-name": "State", "x-in": "form",
    });
    let expected = json!({
        "type": "array", "description": description, "default": ["on", "off"], "x-in": "form",
        "x-style": "simple", "items": { "type": "string", "enum": ["on", "off"], "x-open": true, "x-rust-name": "State" },
    });
    assert_eq!(fixed_parameter("SetBox", "States", &states), expected);
    let ruled = json!({ "type": "string", "description": description, "pattern": "^[a-z,]+$" });
    assert_eq!(fixed_parameter("SetBox", "States", &ruled), ruled);
}

#[test]
fn only_a_filter_by_id_is_refused_when_empty() {
    let id = json!({ "type": "string" });
    let ids = json!({ "type": "array", "items": id });
    let numbers = json!({ "type": "array", "items": { "type": "integer" } });
    for (action, name, schema, key) in [
        ("ListBoxes", "box_id", &id, "minLength"),
        ("ListBoxes", "BoxIdList", &numbers, "minItems"),
        ("StopBoxes", "BoxIds", &ids, "minItems"),
    ] {
        assert_eq!(fixed_parameter(action, name, schema)[key], 1, "{name}");
    }
    for (action, name, schema) in [
        ("ModifyBox", "LidId", &id),
        ("ModifyBox", "LidIds", &ids),
        ("ListBoxes", "Name", &id),
        (
            "ListBoxes",
            "LidId",
            &json!({ "type": "string", "minLength": 0 }),
        ),
        ("ListBoxes", "Valid", &id),
        ("ListBoxes", "NextId", &id),
        ("ListBoxes", "ExcludeBoxIds", &ids),
        (
            "ListBoxes",
            "LidId",
            &text("An empty string finds those without.", None),
        ),
        (
            "ListBoxes",
            "LidId",
            &json!({ "type": "string", "pattern": "^l-" }),
        ),
    ] {
        assert_eq!(fixed_parameter(action, name, schema), *schema, "{name}");
    }
    let mut body = object(json!({ "boxIds": ids }));
    body["x-in"] = "body".into();
    let body = fixed_parameter("ListBoxes", "body", &body);
    assert_eq!(body["properties"]["boxIds"]["minItems"], 1);
}

#[test]
fn only_the_requests_own_region_is_marked() {
    for (name, description, is_marked) in [
        ("RegionId", "The region of the source image.", true),
        ("region_id", "", true),
        ("RegionId", "Set the value to north.", false),
        ("Region", "The region of the log project.", false),
        ("RegionId", "The destination region.", false),
        ("RegionId", "Without it, all regions are searched.", false),
        ("DestinationRegionId", "", false),
        ("SourceRegionId", "", false),
    ] {
        let schema = fixed_parameter("CopyBox", name, &text(description, None));
        assert_eq!(
            schema["x-region"] == true,
            is_marked,
            "{name} {description}"
        );
    }
    let declined = json!({ "type": "string", "x-region": false });
    assert_eq!(fixed_parameter("CopyBox", "RegionId", &declined), declined);
}

#[test]
fn a_central_service_speaks_of_the_regions_of_others() {
    for (hosts, name, status) in [
        (1, "RegionId", 0),
        (2, "RegionId", 1),
        (2, "Region", 0),
        (9, "Region", 1),
    ] {
        let region = |index| {
            (
                format!("r{index}"),
                json!({ "public": format!("h{}.example.com", index % hosts) }),
            )
        };
        let endpoints = Value::from_iter((0..9).map(region));
        let service = json!({ "formatVersion": 1, "product": "demo", "apiVersion": "1", "endpoints": endpoints });
        let operation = listing(json!({ name: text("The ID of the region.", None) }));
        let files = json!({ "service": service, "operations/ListBoxes": operation });
        Sandbox::new()
            .spec("spec", files)
            .expect(status, super::LINT);
    }
}

#[test]
fn the_region_mark_is_checked_and_compared() {
    let marked = json!({ "type": "string", "x-region": true });
    let spec = |side: &str, fields| json!({ "operations/Op": { side: object(fields) } });
    for (side, fields, error) in [
        ("response", json!({ "A": marked }), "has no effect here"),
        (
            "request",
            json!({ "A": marked, "B": marked }),
            "both `A` and `B`",
        ),
        (
            "request",
            json!({ "A": { "x-region": true } }),
            "cannot name a region",
        ),
        (
            "request",
            json!({ "A": { "type": "integer", "x-region": true } }),
            "does not apply",
        ),
    ] {
        let text = Sandbox::new()
            .spec("spec", spec(side, fields))
            .expect(2, FIX);
        assert!(text.contains(error), "{text}");
    }
    let with = spec("request", json!({ "A": marked }));
    let without = spec("request", json!({ "A": { "type": "string" } }));
    assert_eq!(
        entries(&without, &with, ""),
        ["compatible Op request.A: now the request's region"]
    );
    assert_eq!(
        entries(&with, &without, ""),
        ["breaking Op request.A: no longer the request's region"]
    );
    let outline = Sandbox::new()
        .spec("spec", with)
        .expect(0, "outline --spec spec");
    assert!(outline.contains("= A  [the region]"), "{outline}");
}

#[test]
fn a_marked_region_leaves_the_constructor_and_is_still_needed() {
    let spec = |is_marked: bool, required: &[&str]| {
        let mut request = object(json!({ "A": { "type": "string", "x-region": is_marked } }));
        request["required"] = required.into();
        json!({ "operations/Op": { "request": request } })
    };
    let needed = spec(true, &["A"]);
    assert_eq!(
        entries(&spec(false, &["A"]), &needed, ""),
        [
            "breaking Op request: constructor changed from `new(A)` to `new()`",
            "breaking Op request.A: Rust type changed from `String` to `Option<String>`",
            "compatible Op request.A: now the request's region"
        ]
    );
    assert_eq!(
        entries(&spec(true, &[]), &needed, ""),
        ["breaking Op request.A: now required"]
    );
    let outline = Sandbox::new()
        .spec("spec", needed)
        .expect(0, "outline --spec spec");
    let line = "a: Option<String> = A  [the region, needed by the service]";
    assert!(outline.contains(line), "{outline}");
}
