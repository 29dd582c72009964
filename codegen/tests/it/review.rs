//! What a reviewer is shown: the outline, an added operation, and changes of permissions.

use serde_json::{Value, json};

use crate::sandbox::{Sandbox, object};

fn row(arn: &str) -> Value {
    json!({ "action": "demo:Op", "resources": [{ "type": "Box", "arn": arn }] })
}

#[test]
fn the_command_prints_the_librarys_outline() {
    let sandbox = Sandbox::new();
    sandbox.spec("spec", json!({ "operations/Op": {} }));
    let spec = acs_codegen::Spec::read(sandbox.path("spec")).unwrap();
    assert_eq!(sandbox.expect(0, "outline --spec spec"), spec.outline());
    sandbox.expect(2, "outline --spec absent");
}

#[test]
fn an_added_operation_is_shown_in_full() {
    let text = json!({ "type": "string" });
    let mut request = object(json!({
        "Id": { "$ref": "../types/Id.json", "maxLength": 9 },
        "Kind": { "type": "string", "enum": ["a", "<b>"], "x-open": true },
        "Next": text,
    }));
    request["required"] = json!(["Id"]);
    let node = json!({ "$ref": "../types/Node.json" });
    let mut files = json!({
        "types/Id": { "type": "string", "pattern": "^b-" },
        "types/Node": object(json!({ "Left": { "$ref": "Node.json" } })),
    });
    files["types/Node"]["x-usage"] = "response".into();
    let sandbox = Sandbox::new();
    sandbox.spec("old", files.clone());
    files["operations/Op"] = json!({
        "readOnly": true,
        "authorization": row("acs:box/1"),
        "pagination": { "token": "Next", "items": "Nodes" },
        "request": request,
        "response": object(json!({ "Next": text, "Nodes": { "type": "array", "items": node } })),
    });
    sandbox.spec("new", files);
    let diff = |format| sandbox.expect(0, &format!("diff old new --format {format}"));
    insta::assert_snapshot!([diff("text"), diff("markdown")].join("\n"));
    let document: Value = serde_json::from_str(&diff("json")).unwrap();
    let rule = json!({ "impact": "compatible", "subject": "Op", "path": "request.Id", "message": "rule `pattern /^b-/`" });
    assert!(document["changes"].as_array().unwrap().contains(&rule));
}

#[test]
fn a_change_of_permissions_can_be_denied() {
    let operation = |arn| json!({ "operations/Op": { "authorization": row(arn) } });
    let mut wider = operation("acs:box/1");
    wider["operations/Op"]["request"] = object(json!({ "A": {} }));
    let sandbox = Sandbox::new();
    sandbox
        .spec("empty", json!({}))
        .spec("one", operation("acs:box/1"))
        .spec("all", operation("acs:box/*"))
        .spec("wider", wider);
    for (specs, status) in [("one all", 1), ("empty one", 1), ("one wider", 0)] {
        let list = sandbox.expect(0, &format!("diff {specs}"));
        let denied = format!("diff {specs} --deny permissions");
        assert_eq!(sandbox.expect(status, &denied), list);
    }
    sandbox.expect(1, "diff wider one --deny permissions");
    sandbox.expect(2, "diff one all --deny colours");
}

#[test]
fn the_manuals_operation_is_the_one_that_the_spec_has() {
    let manual = include_str!("../../../docs/maintaining.md");
    let (_, block) = manual.split_once("```json").unwrap();
    let (block, _) = block.split_once("```").unwrap();
    let sandbox = Sandbox::new();
    for (file, text) in sandbox.tree(concat!(env!("CARGO_MANIFEST_DIR"), "/../spec")) {
        sandbox.write(&format!("spec/{file}"), &text);
        sandbox.write(&format!("manual/{file}"), &text);
    }
    sandbox.write(
        "manual/operations/GetExternalSAMLIdentityProvider.json",
        block,
    );
    assert_eq!(sandbox.expect(0, "diff spec manual"), "No changes.\n");
}
