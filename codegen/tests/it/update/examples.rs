//! Examples follow the vendor where they can, and never need a person.

use serde_json::{Value, json};

use super::{NAME, PUT, assert_has, get, imported, set, text, update, vendor_sets};
use crate::sandbox::Sandbox;

const EXAMPLES: &str = "/request/properties/Name/examples";

fn with_example() -> Sandbox {
    let sandbox = imported();
    vendor_sets(&sandbox, NAME, "example", json!("Rex"));
    sandbox.write("old.json", text(&sandbox, "new.json"));
    sandbox.expect(0, "import old.json --out spec --force");
    sandbox
}

#[test]
fn an_example_follows_unless_the_spec_has_another_or_none_or_refuses_it() {
    for (key, ours, expected) in [
        ("examples", json!(["Rex"]), json!(["Fluffy"])),
        ("examples", json!(["Tom"]), json!(["Tom"])),
        ("examples", Value::Null, Value::Null),
        ("maxLength", json!(3), json!(["Rex"])),
    ] {
        let sandbox = with_example();
        set(
            &sandbox,
            PUT,
            &format!("/request/properties/Name/{key}"),
            ours,
        );
        vendor_sets(&sandbox, NAME, "example", json!("Fluffy"));
        update(&sandbox, 0);
        assert_eq!(get(&sandbox, PUT, EXAMPLES), expected);
    }
}

#[test]
fn a_missing_example_is_no_edit_but_the_maintainers_own_is() {
    let retyped = json!({ "type": "integer", "description": "Its name." });
    for (pointer, value) in [
        ("/apis/PutPet", Value::Null),
        ("/apis/PutPet/parameters", json!([])),
        (NAME, retyped),
    ] {
        for (ours, is_edit) in [(Value::Null, false), (json!(["Tom"]), true)] {
            let sandbox = with_example();
            set(&sandbox, PUT, EXAMPLES, ours);
            set(&sandbox, "new.json", pointer, value.clone());
            let report = update(&sandbox, 1);
            assert_eq!(report.contains("Conflicts"), is_edit, "{report}");
        }
    }
}

#[test]
fn a_new_example_of_a_field_that_the_spec_leaves_out_is_no_matter() {
    let sandbox = with_example();
    set(&sandbox, PUT, "/request/properties/Name", Value::Null);
    vendor_sets(&sandbox, NAME, "example", json!("Fluffy"));
    assert_has(&update(&sandbox, 0), "No changes.");
}

#[test]
fn what_a_release_made_of_a_read_or_a_level_is_no_edit() {
    let sandbox = imported();
    let row = json!({ "operationType": "get", "ramAction": { "action": "pets:PutPet", "resources": [{ "arn": "*" }] } });
    let tags = json!({ "operationType": "get" });
    set(
        &sandbox,
        "old.json",
        "/apis/PutPet/ramActions",
        json!([row]),
    );
    set(&sandbox, "old.json", "/apis/GetPet/systemTags", tags);
    sandbox.expect(0, "import old.json --out spec --force");
    set(&sandbox, PUT, "/authorization/accessLevel", json!("read"));
    set(&sandbox, super::GET, "/readOnly", Value::Null);
    vendor_sets(
        &sandbox,
        "",
        "apis",
        json!({ "Feed": { "summary": "Feeds." } }),
    );
    let report = update(&sandbox, 1);
    assert!(!report.contains("Conflicts"), "{report}");
    assert_eq!(
        Vec::from_iter(sandbox.tree("spec/operations").into_keys()),
        ["Feed.json"]
    );
}

#[test]
fn an_enum_that_a_release_inferred_against_its_example_is_no_edit() {
    for flags in ["", "--only PutPet"] {
        let sandbox = imported();
        // Today's import of the first gives what a release made of the second.
        let name = json!({ "type": "string", "description": "Valid values: rex and tom." });
        set(&sandbox, "old.json", NAME, name);
        sandbox.expect(
            0,
            &format!("import old.json --out spec --force --infer {flags}"),
        );
        set(
            &sandbox,
            "old.json",
            &format!("{NAME}/example"),
            json!("Fluffy"),
        );
        vendor_sets(&sandbox, "/apis/PutPet", "parameters", json!([]));
        let report = update(&sandbox, 1);
        assert!(!report.contains("Conflicts"), "{report}");
        assert_eq!(get(&sandbox, PUT, "/request/properties/Name"), Value::Null);
    }
}
