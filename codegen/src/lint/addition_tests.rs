//! Fixing the types of added operations alone, as `update` does.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::{Scope, fixed};

fn operation(action: &str, side: &str, fields: &[(&str, [&str; 2])]) -> (String, String) {
    let mut file = json!({ "action": action, "request": { "type": "object" }, "response": { "type": "object" } });
    for (name, [one, other]) in fields {
        let properties = json!({ *one: { "type": "string" }, *other: { "type": "string" } });
        file[side]["properties"][name] = json!({ "type": "object", "properties": properties });
    }
    (format!("operations/{action}.json"), file.to_string())
}

#[test]
fn an_added_operation_reuses_types_and_changes_no_other_file() {
    let tag = ("Tag", ["Key", "Value"]);
    let disk = ("Disk", ["Size", "Zone"]);
    let service = json!({ "formatVersion": 1, "product": "demo", "apiVersion": "1" });
    let files = BTreeMap::from([
        ("service.json".to_owned(), service.to_string()),
        operation("CreateDisk", "request", &[tag]),
        operation("CreateImage", "request", &[tag]),
        operation("GetDisk", "response", &[disk]),
    ]);
    let before = fixed(&files, &Scope::Whole);
    let mut files = before.clone();
    files.extend([
        operation("CreateHost", "request", &[tag]),
        operation("GetHost", "response", &[tag, disk]),
    ]);
    let added = ["CreateHost", "GetHost"].map(str::to_owned);
    let after = fixed(&files, &Scope::Operations(added.into()));

    assert!(before.iter().all(|(path, text)| after[path] == *text));
    let fields = |action: &str, side: &str| {
        let file: Value = after[&format!("operations/{action}.json")].parse().unwrap();
        file[side]["properties"].clone()
    };
    assert_eq!(
        fields("CreateHost", "request")["Tag"]["$ref"],
        "../types/Tag.json"
    );
    assert_eq!(fields("GetDisk", "response")["Disk"]["x-rust-name"], "Disk");
    assert_eq!(
        fields("GetHost", "response")["Disk"]["x-rust-name"],
        "HostDisk"
    );
    assert_eq!(
        fields("GetHost", "response")["Tag"]["x-rust-name"],
        "HostTag"
    );
    assert_eq!(fixed(&after, &Scope::Whole), after);
}
