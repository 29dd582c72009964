//! What the importer works out, and the vendor does not state.

use serde_json::{Value, json};

use super::{
    GET, GOT, NAME, PUT, assert_has, get, imported, set, string, text, update, vendor_sets,
};
use crate::sandbox::object;

#[test]
fn what_is_added_is_inferred() {
    let sandbox = imported();
    vendor_sets(&sandbox, GOT, "Password", string());
    update(&sandbox, 0);
    let mark = "/response/properties/Pet/properties/Password/x-secret";
    assert_eq!(get(&sandbox, GET, mark), true);
}

#[test]
fn an_inferred_spec_follows_the_prose_and_a_plain_one_keeps_its_types() {
    let sandbox = imported();
    let listing = |values: &str| json!({ "type": "string", "description": format!("Valid values:\n\n{values}") });
    set(&sandbox, "old.json", NAME, listing("*   rex\n*   tom"));
    vendor_sets(
        &sandbox,
        "/apis/PutPet/parameters/0",
        "schema",
        listing("*   rex\n*   tom\n*   kit"),
    );
    let values = "/request/properties/Name/enum";
    for (flags, expected) in [
        ("", Value::Null),
        ("--infer --only PutPet", json!(["rex", "tom", "kit"])),
    ] {
        sandbox.expect(0, &format!("import old.json --out spec --force {flags}"));
        update(&sandbox, 0);
        assert_eq!(get(&sandbox, PUT, values), expected);
    }
}

#[test]
fn an_inferred_enum_is_open_while_only_the_prose_lists_it() {
    let sandbox = imported();
    let kind = json!({ "type": "string", "description": "Valid values:\n\n*   cat\n*   dog" });
    vendor_sets(&sandbox, "/apis/PutPet/parameters/1", "schema", kind);
    let open = "/request/properties/Kind/x-open";
    update(&sandbox, 0);
    assert_eq!(get(&sandbox, PUT, open), true);
    sandbox.run("update --spec spec new.json old.json");
    assert_eq!(get(&sandbox, PUT, open), Value::Null);
}

#[test]
fn a_list_wrapper_can_gain_a_field() {
    let sandbox = imported();
    let toys = object(json!({ "Toy": { "type": "array", "items": string() } }));
    set(&sandbox, "old.json", &format!("{GOT}/Toys"), toys.clone());
    sandbox.expect(0, "import old.json --out spec --force --infer");
    vendor_sets(&sandbox, GOT, "Toys", toys);
    vendor_sets(
        &sandbox,
        &format!("{GOT}/Toys/properties"),
        "Count",
        string(),
    );
    assert!(!update(&sandbox, 1).contains("Conflicts"));
    assert_has(&text(&sandbox, GET), "Count");
}

#[test]
fn paging_outlives_a_second_list_but_not_its_token() {
    let sandbox = imported();
    let list = json!({ "type": "array", "items": string() });
    let reply = "/apis/GetPet/responses/200/schema/properties";
    let token = "/apis/GetPet/parameters/0";
    set(
        &sandbox,
        "old.json",
        reply,
        json!({ "NextToken": string(), "Pets": list }),
    );
    set(
        &sandbox,
        "old.json",
        &format!("{token}/name"),
        json!("NextToken"),
    );
    sandbox.expect(0, "import old.json --out spec --force");
    sandbox.write("new.json", text(&sandbox, "old.json"));
    vendor_sets(&sandbox, reply, "Toys", list);
    update(&sandbox, 0);
    assert_eq!(get(&sandbox, GET, "/pagination/items"), "Pets");

    vendor_sets(&sandbox, token, "name", json!("Name"));
    assert!(!update(&sandbox, 1).contains("Conflicts"));
    assert_eq!(get(&sandbox, GET, "/pagination"), Value::Null);
}
