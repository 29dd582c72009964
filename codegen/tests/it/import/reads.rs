//! Reads and RAM rows, where the vendor's tags and the verb may disagree.

use serde_json::{Value, json};

use super::{Imported, import_as, vendor};

fn row(action: &str, level: &str) -> Value {
    let details = json!({ "action": format!("pets:{action}"), "resources": [{ "arn": "*" }] });
    json!({ "apiName": action, "operationType": level, "ramAction": details })
}

#[test]
fn a_tagged_read_is_marked_if_its_verb_agrees() {
    for (action, tag, is_read) in [
        ("DescribePets", "get", true),
        ("BatchGetPets", "list", true),
        ("SearchPets", "list", true),
        ("FuzzyQuery", "get", true),
        ("DescribePets", "none", false),
        ("SendSms", "get", false),
        ("Encrypt", "get", false),
        ("GetOrCreatePet", "get", false),
        ("QueryAndFeedPet", "get", false),
    ] {
        let api =
            json!({ "operationType": "readAndWrite", "systemTags": { "operationType": tag } });
        let (operation, _) = import_as("RPC", action, api);
        assert_eq!(operation["readOnly"] == true, is_read, "{action} {tag}");
    }
}

#[test]
fn a_write_does_not_keep_the_level_of_a_read() {
    for (action, stated, level, is_corrected) in [
        ("SendSms", "get", "write", true),
        ("AssumeRole", "list", "write", true),
        ("SendSms", "create", "write", false),
        ("GetPet", "get", "read", false),
        ("PetStatistics", "list", "list", false),
    ] {
        let api = json!({ "ramActions": [row(action, stated)] });
        let (operation, imported) = import_as("RPC", action, api);
        assert_eq!(operation["authorization"]["accessLevel"], level, "{action}");
        let line = format!("{action}: corrected `accessLevel`");
        assert_eq!(imported.report.contains(&line), is_corrected, "{action}");
    }
}

#[test]
fn the_report_says_when_the_file_has_no_rows() {
    let says_so = |file: &Value| {
        let imported = Imported::new(file, "--only Other");
        imported.report.contains("the file has no RAM rows")
    };
    let api = json!({ "summary": "Acts." });
    let bare = vendor("RPC", json!({ "Act": api, "Other": api }), json!({}));
    assert!(says_so(&bare));
    let mut with_table = bare.clone();
    with_table["ram"] = json!({ "ramActions": [row("Act", "get")] });
    assert!(!says_so(&with_table));
    let mut with_own_row = bare;
    with_own_row["apis"]["Act"]["ramActions"] = json!([row("Act", "get")]);
    assert!(!says_so(&with_own_row));
}
