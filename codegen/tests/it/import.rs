use serde_json::{Value, json};

use crate::sandbox::{Sandbox, object};

const IMPORT: &str = "import vendor.json --out spec";
const UNTIDY: &str = include_str!("untidy_vendor_file.json");

fn with_response(schema: Value) -> String {
    let apis = json!({ "Get": { "responses": { "200": { "schema": schema } } } });
    json!({ "info": { "style": "RPC", "product": "demo", "version": "1" }, "apis": apis })
        .to_string()
}

#[test]
fn an_untidy_file_is_settled_and_every_loss_reported() {
    let sandbox = Sandbox::new();
    let report = sandbox.write("vendor.json", UNTIDY).expect(0, IMPORT);
    let files: String = sandbox
        .tree("spec")
        .iter()
        .map(|(path, text)| format!("\n===== {path} =====\n{text}"))
        .collect();
    insta::assert_snapshot!(report + &files);
    sandbox.expect(0, "generate --spec spec --out out");

    // `Value` sorts the keys, so this is the same file in another order.
    sandbox
        .write(
            "sorted.json",
            serde_json::from_str::<Value>(UNTIDY).unwrap().to_string(),
        )
        .expect(0, "import sorted.json --out again");
    assert_eq!(sandbox.tree("again"), sandbox.tree("spec"));
}

#[test]
fn names_that_clash_or_grow_too_long_are_settled() {
    let leaf = object(json!({ "Leaf": {} }));
    let deep = (0..40).fold(leaf.clone(), |inner, _| {
        object(json!({ "SomeRatherLongPropertyName": inner }))
    });
    let clashing = object(json!({
        "A": object(json!({ "B": leaf, "B_2": leaf })), "AB": leaf, "A.B": leaf, "a_b": leaf,
        "Params": {}, "WithParams": {}, "Self": {}, "self": {}, "UnknownFields": leaf, "": leaf, "名": leaf,
    }));
    for schema in [deep, clashing] {
        let sandbox = Sandbox::new();
        let report = sandbox
            .write("vendor.json", with_response(schema))
            .expect(0, IMPORT);
        assert!(report.contains("imported 1 of 1"), "{report}");
        sandbox.expect(0, "generate --spec spec --out out");
    }
}

#[test]
fn other_files_get_a_plain_refusal() {
    for (content, refusal) in [
        (
            UNTIDY.replace("\"RPC\"", "\"ROA\""),
            "only RPC-style products",
        ),
        (
            r#"{ "openapi": "3.1.0", "info": { "version": "1" } }"#.to_owned(),
            "not an OpenMeta file",
        ),
        ("[]".to_owned(), "not an OpenMeta file"),
        ("<html>".to_owned(), "vendor.json:1:1"),
    ] {
        let sandbox = Sandbox::new();
        let text = sandbox.write("vendor.json", content).expect(2, IMPORT);
        assert!(
            text.contains(refusal) && !sandbox.path("spec").exists(),
            "{text}"
        );
    }
}

#[test]
fn a_folder_is_overwritten_only_when_asked() {
    let sandbox = Sandbox::new();
    sandbox
        .write("vendor.json", with_response(json!({})))
        .write("spec/operations/Old.json", "{}")
        .write("spec/NOTES.md", "mine");
    let before = sandbox.tree("spec");
    assert!(sandbox.expect(2, IMPORT).contains("--force"));
    assert_eq!(sandbox.tree("spec"), before);

    sandbox.expect(0, &format!("{IMPORT} --force"));
    assert_eq!(
        Vec::from_iter(sandbox.tree("spec").into_keys()),
        ["NOTES.md", "operations/Get.json", "service.json"]
    );
}
