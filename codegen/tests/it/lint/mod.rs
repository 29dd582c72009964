//! `lint`: its report, allowing, and what `--fix` does to files.

mod findings;
mod fixes;

use std::fs;

use serde_json::{Value, json};

use crate::sandbox::{Sandbox, object};

const LINT: &str = "lint --spec spec";
const FIX: &str = "lint --spec spec --fix";

/// A read that gives a list.
fn listing(parameters: Value) -> Value {
    let response = object(json!({ "Boxes": { "type": "array" } }));
    json!({ "readOnly": true, "request": object(parameters), "response": response })
}

fn read(sandbox: &Sandbox, file: &str) -> Value {
    serde_json::from_str(&sandbox.tree("spec")[&format!("{file}.json")]).unwrap()
}

#[test]
fn our_own_spec_is_clean() {
    let lints = acs_codegen::Lints::read(concat!(env!("CARGO_MANIFEST_DIR"), "/../spec")).unwrap();
    assert!(lints.is_clean(), "{lints}");
}

#[test]
fn the_report_quotes_a_few_and_lists_all_that_need_a_person() {
    let names = ('A'..='O').map(|letter| (format!("Shelf{letter}Id"), json!({ "type": "string" })));
    let mut files = json!({ "operations/ListBoxes": listing(names.collect()) });
    for thing in ["Bag", "Box", "Cup", "Lid", "Pot"] {
        files[format!("operations/Delete{thing}")] = json!({ "readOnly": true });
    }
    let sandbox = Sandbox::new();
    let before = sandbox.spec("spec", files).tree("spec");
    insta::assert_snapshot!(sandbox.expect(1, LINT));
    assert_eq!(sandbox.tree("spec"), before);
    let text = sandbox.expect(1, FIX);
    assert!(
        text.ends_with("empty_filter: 15 fixed\nspec: 5 findings\n"),
        "{text}"
    );
}

#[test]
fn a_lint_is_allowed_for_a_place_an_operation_or_the_service() {
    let allow = json!(["empty_filter"]);
    let id = json!({ "type": "string" });
    let mut whole = listing(json!({ "BoxId": id }));
    whole["x-allow"] = allow.clone();
    let one = listing(json!({ "BoxId": { "type": "string", "x-allow": allow }, "LidId": id }));
    let sandbox = Sandbox::new();
    let files = json!({ "operations/ListAll": whole, "operations/ListOne": one });
    let text = sandbox.spec("spec", files.clone()).expect(1, LINT);
    assert!(
        text.contains("`LidId`") && text.ends_with(": 1 finding\n"),
        "{text}"
    );
    let before = sandbox.tree("spec");
    sandbox.expect(0, FIX);
    assert_eq!(
        sandbox.tree("spec")["operations/ListAll.json"],
        before["operations/ListAll.json"]
    );
    let parameters = &read(&sandbox, "operations/ListOne")["request"]["properties"];
    assert_eq!(parameters["BoxId"].get("minLength"), None);

    let mut service = read(&sandbox, "service");
    service["x-allow"] = allow;
    sandbox
        .spec("spec", files)
        .write("spec/service.json", service.to_string());
    sandbox.expect(0, LINT);
}

#[test]
fn an_unknown_lint_is_an_error() {
    let allow = json!(["empty_fliter"]);
    for files in [
        json!({ "operations/Op": { "x-allow": allow } }),
        json!({ "types/Id": { "x-allow": allow } }),
        json!({ "service": { "formatVersion": 1, "product": "a", "apiVersion": "1", "x-allow": allow } }),
    ] {
        let text = Sandbox::new().spec("spec", files).expect(2, FIX);
        assert!(text.contains("did you mean `empty_filter`?"), "{text}");
    }
    Sandbox::new().expect(2, FIX);
}

const BY_HAND: &str = "{\r\n\t\"readOnly\": true, \"action\": \"ListBoxes\",\r\n\t\"request\": { \"type\": \"object\", \
    \"properties\": { \"BoxId\": { \"type\": \"string\",   \"description\": \"Mine.\" } } },\r\n\t\
    \"response\": { \"type\": \"object\", \"properties\": { \"All\": { \"type\": \"array\" } } }\r\n}\r\n";

#[test]
fn a_fix_keeps_the_layout_and_the_mode() {
    let sandbox = Sandbox::new();
    let file = "spec/operations/ListBoxes.json";
    sandbox.spec("spec", json!({})).write(file, BY_HAND);
    #[cfg(unix)]
    let mode = std::os::unix::fs::PermissionsExt::from_mode(0o100640);
    #[cfg(unix)]
    fs::set_permissions(sandbox.path(file), Clone::clone(&mode)).unwrap();
    sandbox.expect(0, FIX);
    let expected = BY_HAND.replace("\"Mine.\"", "\"Mine.\", \"minLength\": 1");
    assert_eq!(fs::read_to_string(sandbox.path(file)).unwrap(), expected);
    #[cfg(unix)]
    assert_eq!(
        fs::metadata(sandbox.path(file)).unwrap().permissions(),
        mode
    );
}

#[test]
fn nothing_is_written_if_one_file_was_edited_meanwhile() {
    let operation = listing(json!({ "BoxId": { "type": "string" } }));
    let sandbox = Sandbox::new();
    let files = json!({ "operations/ListA": operation, "operations/ListB": operation });
    let lints = acs_codegen::Lints::read_and_fix(sandbox.spec("spec", files).path("spec")).unwrap();
    let edited = sandbox.tree("spec")["operations/ListB.json"].clone() + "\n";
    let before = sandbox
        .write("spec/operations/ListB.json", edited)
        .tree("spec");
    assert!(lints.write().is_err());
    assert_eq!(sandbox.tree("spec"), before);
}

#[test]
fn a_fix_that_the_generator_refuses_is_left_and_the_others_are_made() {
    let id = json!({ "type": "string" });
    let mut operation = listing(json!({ "BoxId": id, "LidId": id, "PotId": id }));
    operation["examples"] = json!([{ "request": { "LidId": "" } }]);
    let sandbox = Sandbox::new();
    let text = (sandbox.spec("spec", json!({ "operations/ListBoxes": operation }))).expect(1, FIX);
    assert!(
        text.contains("empty_filter: 2 fixed, 1 for you to decide"),
        "{text}"
    );
    sandbox.expect(0, "generate --spec spec --out out");
}

#[test]
fn the_manual_has_every_lint() {
    let manual = include_str!("../../../../docs/lint.md");
    let catalogue = include_str!("../../../src/model/lint.rs").split("name: \"");
    let names = Vec::from_iter(catalogue.skip(1).filter_map(|it| it.split('"').next()));
    assert!(!names.is_empty());
    for name in names {
        assert!(manual.contains(&format!("| `{name}` |")), "{name}");
    }
}
