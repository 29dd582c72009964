//! Which files in a spec's folder are errors, and which are left alone.

use std::fs;

use serde_json::json;

use crate::sandbox::{SERVICE, Sandbox, utf16};

const GENERATE: &str = "generate --spec spec --out out";
const OPERATION: &str =
    r#"{ "action": "Get", "request": { "type": "object" }, "response": { "type": "object" } }"#;
const TYPE: &str = r#"{ "type": "string" }"#;

fn generated() -> Sandbox {
    let sandbox = Sandbox::new();
    let files = json!({ "operations/Get": {}, "types/Id": {} });
    sandbox.spec("spec", files).expect(0, GENERATE);
    sandbox
}

#[test]
fn a_moved_file_or_folder_is_an_error_and_its_code_stays() {
    let sandbox = generated();
    let before = sandbox.tree("out");
    for (from, to) in [
        ("operations", "Operations"),
        ("operations", "operation"),
        ("operations", "ops"),
        ("operations", "operations.old"),
        ("types", "TYPES"),
        ("operations/Get.json", "operations/Get.jsonc"),
        ("operations/Get.json", "operations/Get.json5"),
        ("operations/Get.json", "operations/Get.json.txt"),
        ("operations/Get.json", "operations/Get.josn"),
        ("operations/Get.json", "operations/Get.yaml"),
        ("operations/Get.json", "operations/Get"),
        ("operations/Get.json", "Get.json"),
        ("operations/Get.json", "Get.txt"),
        ("types/Id.json", "types/Id.jsonc"),
    ] {
        let old_path = sandbox.path(&format!("spec/{from}"));
        let new_path = sandbox.path(&format!("spec/{to}"));
        fs::rename(&old_path, &new_path).unwrap();
        if old_path.exists() {
            // This file system ignores case.
            sandbox.expect(0, GENERATE);
        } else {
            let text = sandbox.expect(2, GENERATE).replace('\\', "/");
            assert!(text.starts_with(&format!("error: spec/{to}: ")), "{text}");
            assert_eq!(text.lines().count(), 1, "{text}");
        }
        assert_eq!(sandbox.tree("out"), before);
        fs::rename(new_path, old_path).unwrap();
    }
}

#[test]
fn every_misplaced_file_is_named_in_one_run() {
    let sandbox = generated();
    let text = sandbox
        .write("spec/Name.json", format!("\u{feff}{TYPE}"))
        .write("spec/Put.jsonc", format!("// New.\n{OPERATION}"))
        .write("spec/service.json.txt", utf16(SERVICE))
        .write("spec/v2/operations/Add.json", OPERATION)
        .write("spec/types/more/Age.json", TYPE)
        .expect(2, GENERATE);
    for name in [
        "Name.json",
        "Put.jsonc",
        "service.json.txt",
        "Add.json",
        "more",
    ] {
        assert!(text.contains(name), "{name}: {text}");
    }
}

#[test]
fn backups_notes_and_other_data_are_left_alone() {
    let sandbox = generated();
    for backup in [
        "operations/Get.json~",
        "operations/Get.json.~1~",
        "operations/#Get.json#",
        "operations/.#Get.json",
        "operations/.Get.json.swp",
        "operations/Get.json.BAK",
        "operations/Get.json.orig",
        "operations/Get.json.save.1",
        "operations.bak/Get.json",
        ".history/operations/Get.json",
        "Get.json.bak",
        "earlier/operations/Get.json",
    ] {
        sandbox.write(&format!("spec/{backup}"), OPERATION);
    }
    let notes = format!("# Notes\n\n```json\n{OPERATION}\n```\n");
    let editor_schema = r#"{ "$schema": "x", "title": "An operation", "type": "object" }"#;
    sandbox
        .write("spec/earlier/service.json", SERVICE)
        .write("spec/service.json~", SERVICE)
        .write("spec/README.md", &notes)
        .write("spec/operations/README", &notes)
        .write("spec/operations/Get.md", &notes)
        .write("spec/types/Thumbs.db", [0xd0, 0xcf, 0])
        .write("spec/package.json", r#"{ "type": "module" }"#)
        .write(
            "spec/api-docs.json",
            include_str!("untidy_vendor_file.json"),
        )
        .write("spec/schemas/operation.json", editor_schema)
        .expect(0, &format!("{GENERATE} --check"));
}

#[cfg(unix)]
#[test]
fn a_folder_that_links_to_nothing_is_not_an_empty_one() {
    let sandbox = generated();
    fs::remove_dir_all(sandbox.path("spec/operations")).unwrap();
    std::os::unix::fs::symlink("gone", sandbox.path("spec/operations")).unwrap();
    assert!(sandbox.expect(2, GENERATE).contains("leads nowhere"));
}
