//! Whole files, and the folder that an import goes to.

use serde_json::{Value, json};

use super::{Imported, replying, vendor};
use crate::sandbox::{Sandbox, object};

const IMPORT: &str = "import vendor.json --out spec";
const UNTIDY: &str = include_str!("../untidy_vendor_file.json");

fn with_response(schema: Value) -> String {
    let apis = json!({ "Get": { "responses": replying(schema) } });
    vendor("RPC", apis, json!({})).to_string()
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
        let file = with_response(schema).parse().unwrap();
        Imported::new(&file, "").assert_reports("imported 1 of 1");
    }
}

#[test]
fn other_files_get_a_plain_refusal() {
    for (content, refusal) in [
        (
            r#"{ "info": { "product": "demo" }, "apis": {} }"#.to_owned(),
            "not an OpenMeta file",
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
        .spec("spec", json!({ "operations/Old": {} }))
        .write("spec/NOTES.md", "mine");
    let before = sandbox.tree("spec");
    assert!(sandbox.expect(2, IMPORT).contains("--force"));
    assert_eq!(sandbox.tree("spec"), before);

    let report = sandbox.expect(0, &format!("{IMPORT} --force"));
    assert!(report.ends_with("old spec deleted: 1\n"), "{report}");
    assert_eq!(
        Vec::from_iter(sandbox.tree("spec").into_keys()),
        ["NOTES.md", "operations/Get.json", "service.json"]
    );
}

#[test]
fn force_destroys_nothing_in_a_folder_that_is_no_spec() {
    for files in [
        &["types/my-data.json"][..],
        &["operations/Get.json"],
        &["service.json"],
        &["types/my-data.json", "service.json"],
    ] {
        let sandbox = Sandbox::new();
        sandbox.write("vendor.json", with_response(json!({})));
        for file in files {
            sandbox.write(&format!("spec/{file}"), r#"{ "name": "mine" }"#);
        }
        let before = sandbox.tree("spec");
        assert!(!sandbox.expect(2, IMPORT).contains("--force"));
        let refusal = sandbox.expect(2, &format!("{IMPORT} --force"));
        assert!(refusal.contains(files[0]), "{refusal}");
        assert_eq!(sandbox.tree("spec"), before);
    }
}

#[test]
fn force_writes_beside_other_files_and_over_a_broken_spec() {
    for (file, content) in [
        ("README.md", "mine"),
        ("service.json", r#"{ "formatVersion": 1,"#),
    ] {
        let sandbox = Sandbox::new();
        sandbox
            .write("vendor.json", with_response(json!({})))
            .write(&format!("spec/{file}"), content);
        assert!(sandbox.expect(2, IMPORT).contains("--force"));
        sandbox.expect(0, &format!("{IMPORT} --force"));
        sandbox.expect(0, "generate --spec spec --out out");
    }
}

#[test]
fn a_killed_import_does_not_block_its_retry() {
    let sandbox = Sandbox::new();
    sandbox
        .write("vendor.json", with_response(json!({})))
        .expect(0, IMPORT);
    let whole = sandbox.tree("spec");
    sandbox.expect(2, IMPORT);

    for flags in ["", "--force"] {
        std::fs::remove_file(sandbox.path("spec/service.json")).unwrap();
        sandbox
            .write("spec/.acs-codegen-tmp-7-1", "{")
            .write("spec/types/.acs-codegen-tmp-7-0", "")
            .expect(0, &format!("{IMPORT} {flags}"));
        assert_eq!(sandbox.tree("spec"), whole);
    }
}

#[cfg(unix)]
#[test]
fn an_import_that_cannot_write_leaves_nothing() {
    let sandbox = Sandbox::new();
    sandbox.write("vendor.json", with_response(json!({})));
    // A limit of 0 on the size of files stands in for a full disk.
    let failed = std::process::Command::new("sh")
        .args([
            "-c",
            r#"trap "" XFSZ; ulimit -f 0; exec "$0" import vendor.json --out new/spec"#,
        ])
        .arg(env!("CARGO_BIN_EXE_acs-codegen"))
        .current_dir(sandbox.path(""))
        .output()
        .unwrap();
    assert_eq!(failed.status.code(), Some(2));
    assert!(!sandbox.path("new").exists());
}

#[test]
fn each_repeated_key_is_reported_at_its_line() {
    let file = with_response(json!({})).replacen('{', "{\n\"a\":1,\n\"a\":2,\n\n\"a\":3,", 1);
    let report = Sandbox::new().write("vendor.json", file).expect(0, IMPORT);
    let places: Vec<_> = report
        .lines()
        .filter_map(|line| line.split_once(": duplicate key"))
        .map(|(place, _)| place)
        .collect();
    assert_eq!(places, ["line 3", "line 5"]);
}

/// The actions among `apis` whose imported files have `key` set.
fn marked(key: &str, apis: Value) -> Vec<String> {
    let imported = Imported::new(&vendor("RPC", apis, json!({})), "");
    let files = imported.sandbox.tree("spec/operations").into_values();
    let files = files.map(|text| serde_json::from_str::<Value>(&text).unwrap());
    files
        .filter(|file| file[key] == true)
        .map(|file| file["action"].as_str().unwrap().to_owned())
        .collect()
}

#[test]
fn a_read_needs_both_the_vendors_word_and_a_reading_verb() {
    let read = json!({ "operationType": "read" });
    let apis = json!({
        "DescribeBox": read, "Get": read, "Get2Boxes": read, "ListBoxes": read, "QueryBox": read,
        "SendSms": read, "Listen": read, "GetterReset": read, "BatchGetBoxes": read,
        "GetToken": { "operationType": "write" },
        "GetOrMakeBox": { "operationType": "readAndWrite" },
        "GetUnmarked": { "summary": "No type." },
    });
    assert_eq!(
        marked("readOnly", apis),
        [
            "BatchGetBoxes",
            "DescribeBox",
            "Get",
            "Get2Boxes",
            "ListBoxes",
            "QueryBox"
        ]
    );
}

#[test]
fn an_operation_is_anonymous_if_it_takes_no_key() {
    let apis = json!({
        "Open": { "security": [{ "Anonymous": [] }] },
        "Either": { "security": [{ "Anonymous": [] }, { "AK": [] }] },
        "Signed": { "security": [{ "AK": [] }] },
        "Unstated": { "security": [] },
    });
    assert_eq!(marked("anonymous", apis), ["Open"]);
}
