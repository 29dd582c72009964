//! A spec that `lint --fix` has changed.

use serde_json::{Value, json};

use super::{GET, assert_has, get, set, string, text, update, vendor_sets};
use crate::sandbox::{Sandbox, object};

/// In a vendor file, parts of `PutPet`: the fields of a tag, and the pet and its collar in the reply.
const TAG: &str = "/apis/PutPet/parameters/0/schema/items/properties";
const PET: &str = "/apis/PutPet/responses/200/schema/properties/Pet/properties";
const COLLAR: &str =
    "/apis/PutPet/responses/200/schema/properties/Pet/properties/Collar/properties";
const IDS: &str = "/apis/PutPet/parameters/1/schema";

fn ids() -> Value {
    json!({ "type": "string", "description": "The IDs of the pets, as a JSON array.", "example": "[\"p-1\", \"p-2\"]" })
}

fn api() -> Value {
    let key =
        json!({ "type": "string", "description": "The key.", "maxLength": 10, "required": true });
    let tag = object(json!({ "Key": key, "Value": string() }));
    let collar = object(json!({ "Size": string(), "Colour": string() }));
    let pet = object(json!({ "Name": string(), "Age": string(), "Collar": collar }));
    json!({
        "parameters": [
            { "name": "Tag", "in": "query", "style": "repeatList", "schema": { "type": "array", "items": tag } },
            { "name": "PetIds", "in": "query", "schema": ids() },
        ],
        "responses": { "200": { "schema": object(json!({ "Pet": pet })) } },
    })
}

fn product(is_fixed: bool) -> Sandbox {
    let vendor = json!({
        "info": { "style": "RPC", "product": "Pets", "version": "1" },
        "apis": { "GetPet": api(), "PutPet": api(), "WashPet": api() },
    });
    let sandbox = Sandbox::new();
    sandbox.write("old.json", format!("{vendor:#}"));
    sandbox.write("new.json", format!("{vendor:#}"));
    import(&sandbox, "old.json", "spec", is_fixed);
    sandbox
}

fn import(sandbox: &Sandbox, file: &str, out: &str, is_fixed: bool) {
    sandbox.expect(0, &format!("import {file} --out {out} --infer --force"));
    if is_fixed {
        let run = sandbox.run(&format!("lint --spec {out} --fix"));
        assert!(run.status < 2, "{}", run.text);
    }
}

/// Updates without a conflict, and gives the report.
#[track_caller]
fn update_alone(sandbox: &Sandbox, status: i32) -> String {
    let report = update(sandbox, status);
    assert!(!report.contains("Conflicts"), "{report}");
    report
}

#[test]
fn additions_arrive_like_the_rest() {
    for is_fixed in [true, false] {
        let sandbox = product(is_fixed);
        let tag = get(&sandbox, GET, "/request/properties/Tag/items");
        assert_eq!(tag.get("$ref").is_some(), is_fixed);
        vendor_sets(&sandbox, "/apis", "FeedPet", api());
        let mut parameters = api()["parameters"].take();
        let more = [("RegionId", string()), ("OwnerIds", ids())];
        let more =
            more.map(|(name, schema)| json!({ "name": name, "in": "query", "schema": schema }));
        parameters.as_array_mut().unwrap().extend(more);
        vendor_sets(&sandbox, "/apis/GetPet", "parameters", parameters);
        update_alone(&sandbox, 0);
        import(&sandbox, "new.json", "fresh", is_fixed);
        assert_eq!(sandbox.expect(0, "diff fresh spec"), "No changes.\n");
    }
}

#[test]
fn a_use_that_the_vendor_breaks_gets_a_copy_and_the_others_stay() {
    for (owner, key, value) in [
        (format!("{TAG}/Key"), "maxLength", json!(5)),
        (format!("{TAG}/Key"), "required", json!(false)),
        (format!("{TAG}/Value"), "enum", json!(["a", "b"])),
        (TAG.to_owned(), "Key", Value::Null),
        (
            TAG.to_owned(),
            "Scope",
            json!({ "type": "string", "required": true }),
        ),
        (PET.to_owned(), "Age", json!({ "type": "integer" })),
        (COLLAR.to_owned(), "Size", json!({ "type": "integer" })),
    ] {
        let sandbox = product(true);
        let types = sandbox.tree("spec/types");
        vendor_sets(&sandbox, &owner, key, value);
        let report = update_alone(&sandbox, 1);
        assert_has(&report, "this one gets a copy");
        assert!(!report.contains("GetPet"), "{report}");
        assert_eq!(sandbox.tree("spec/types"), types);
        import(&sandbox, "new.json", "fresh", true);
        assert_eq!(sandbox.expect(0, "diff --wire fresh spec"), "No changes.\n");
    }
}

#[test]
fn a_copy_keeps_the_maintainers_edits() {
    let sandbox = product(true);
    let tag = "/request/properties/Tag/items";
    let file = get(&sandbox, GET, tag)["$ref"]
        .as_str()
        .unwrap()
        .replace("..", "spec");
    set(&sandbox, &file, "/properties/Value/x-secret", json!(true));
    vendor_sets(&sandbox, &format!("{TAG}/Key"), "maxLength", json!(5));
    update_alone(&sandbox, 1);
    let fields = &get(&sandbox, super::PUT, tag)["properties"];
    assert_eq!(fields["Key"]["maxLength"], 5);
    assert_eq!(fields["Value"]["x-secret"], true);
}

#[test]
fn a_change_in_one_use_that_breaks_nobody_is_told_and_renames_nothing() {
    for (owner, key, value, told) in [
        (
            format!("{TAG}/Key"),
            "maxLength",
            json!(20),
            "loosened for every use",
        ),
        (
            format!("{TAG}/Key"),
            "deprecated",
            json!(true),
            "not changed",
        ),
        (format!("{PET}/Name"), "maxLength", json!(5), "not changed"),
        (PET.to_owned(), "Age", Value::Null, "not removed"),
        (PET.to_owned(), "Weight", string(), "Weight: field added"),
    ] {
        let sandbox = product(true);
        let operations = sandbox.tree("spec/operations");
        vendor_sets(&sandbox, &owner, key, value);
        assert_has(&update_alone(&sandbox, 0), told);
        assert_eq!(sandbox.tree("spec/operations"), operations);
    }
}

#[test]
fn what_one_update_loosened_is_no_edit_for_the_next() {
    let sandbox = product(true);
    vendor_sets(&sandbox, &format!("{TAG}/Key"), "maxLength", json!(20));
    update_alone(&sandbox, 0);
    sandbox.write("old.json", text(&sandbox, "new.json"));
    let other = TAG.replace("PutPet", "GetPet") + "/Key";
    vendor_sets(&sandbox, &other, "maxLength", json!(15));
    assert!(update_alone(&sandbox, 0).ends_with("No changes.\n"));
    vendor_sets(&sandbox, &other, "maxLength", json!(30));
    assert_has(
        &update_alone(&sandbox, 0),
        "`maxLength 20` to `maxLength 30`",
    );
}

#[test]
fn a_change_in_every_use_keeps_the_type_shared() {
    let sandbox = product(true);
    let operations = sandbox.tree("spec/operations");
    for action in ["GetPet", "PutPet", "WashPet"] {
        let key = TAG.replace("PutPet", action) + "/Key";
        vendor_sets(&sandbox, &key, "maxLength", json!(5));
        let pet = PET.replace("PutPet", action);
        vendor_sets(&sandbox, &pet, "Collar", Value::Null);
        vendor_sets(&sandbox, &pet, "Age", json!({ "type": "integer" }));
    }
    update_alone(&sandbox, 1);
    assert_eq!(sandbox.tree("spec/operations"), operations);
    import(&sandbox, "new.json", "fresh", true);
    assert_eq!(sandbox.expect(0, "diff fresh spec"), "No changes.\n");
}

#[test]
fn a_fix_is_no_edit_in_what_the_vendor_removes_or_retypes() {
    let list = json!({ "type": "array", "items": string() });
    for (pointer, value) in [
        ("/apis/PutPet", Value::Null),
        ("/apis/PutPet/parameters", json!([])),
        (IDS, list),
    ] {
        let sandbox = product(true);
        set(&sandbox, "new.json", pointer, value);
        let report = sandbox.run(super::UPDATE).text;
        assert!(!report.contains("Conflicts"), "{report}");
        import(&sandbox, "new.json", "fresh", true);
        assert_eq!(sandbox.expect(0, "diff --wire fresh spec"), "No changes.\n");
    }
}

#[test]
fn a_string_that_became_a_list_stays_one_under_new_prose() {
    let sandbox = product(true);
    let changed = json!({ "type": "string", "description": "Pets.", "maxLength": 99 });
    set(&sandbox, "new.json", IDS, changed);
    assert_has(&update_alone(&sandbox, 0), "the spec has a list");
    let field = get(&sandbox, super::PUT, "/request/properties/PetIds");
    assert_eq!(field["type"], "array");
    assert_eq!(field["description"], "Pets.");
}

#[test]
fn prose_moves_between_a_shared_type_and_its_uses_as_the_fix_has_it() {
    let sandbox = product(true);
    let tags = "/apis/PutPet/parameters/0/schema".to_owned();
    let key = format!("{TAG}/Key");
    for (owner, text) in [(&key, "A key."), (&tags, "Tags."), (&key, "The key.")] {
        vendor_sets(&sandbox, owner, "description", json!(text));
        assert!(!update_alone(&sandbox, 0).contains("Reworded"));
        import(&sandbox, "new.json", "fresh", true);
        for file in sandbox.tree("fresh").keys() {
            let [ours, fresh] =
                ["spec", "fresh"].map(|it| get(&sandbox, &format!("{it}/{file}"), ""));
            assert_eq!(ours, fresh, "{file}");
        }
        sandbox.write("old.json", super::text(&sandbox, "new.json"));
    }
}
