//! The keys of REST operations follow the vendor too.

use serde_json::{Value, json};

use super::{GET, PET, assert_has, get, set, update, vendor_sets};
use crate::import::{list_of, parameter, replying, shared, string, vendor};
use crate::sandbox::{Sandbox, object};

const API: &str = "/apis/GetPet";

fn imported(file: &Value) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("old.json", format!("{file:#}"));
    sandbox.write("new.json", format!("{file:#}"));
    sandbox.expect(0, "import old.json --out spec");
    sandbox
}

fn rest_product() -> Sandbox {
    let api = json!({
        "path": "/pets/{id}",
        "methods": ["get"],
        "parameters": [parameter("id", "path", string()), parameter("zoo", "query", string())],
        "responses": replying(shared("Pet")),
    });
    let pet = object(json!({ "name": string(), "toys": list_of(string()) }));
    imported(&vendor(
        "ROA",
        json!({ "GetPet": api }),
        json!({ "Pet": pet }),
    ))
}

#[test]
fn each_change_arrives_where_a_fresh_import_does_and_can_be_undone() {
    let id = parameter("id", "path", string());
    let with_body = |schema| json!({ "methods": ["put"], "parameters": [id, parameter("body", "body", schema)] });
    let headers = json!({ "x-age": { "schema": { "type": "integer" } } });
    for change in [
        json!({ "path": "/v2/pets/{id}" }),
        json!({ "path": "/pets/{petId}", "parameters": [parameter("petId", "path", string())] }),
        json!({ "path": "/{zoo}/{id}", "parameters": [parameter("zoo", "path", string()), id] }),
        json!({ "parameters": [id, parameter("zoo", "header", string())] }),
        with_body(object(json!({ "name": string() }))),
        with_body(shared("Pet")),
        with_body(json!({ "type": "string", "format": "binary" })),
        json!({ "responses": { "204": {} } }),
        json!({ "responses": replying(list_of(shared("Pet"))) }),
        json!({ "responses": { "200": { "schema": shared("Pet"), "headers": headers } } }),
    ] {
        let sandbox = rest_product();
        for (key, value) in change.as_object().unwrap() {
            vendor_sets(&sandbox, API, key, value.clone());
        }
        for (from, to) in [("old", "new"), ("new", "old")] {
            let report = sandbox
                .run(&format!("update --spec spec {from}.json {to}.json"))
                .text;
            assert!(!report.contains("Conflicts"), "{change}: {report}");
            sandbox.expect(0, &format!("import {to}.json --out {to}"));
            for pair in [format!("spec {to}"), format!("{to} spec")] {
                let diff = sandbox.run(&format!("diff --wire {pair}")).text;
                assert_eq!(diff, "No changes.\n", "{change}, to {to}");
            }
            let pet = get(&sandbox, &format!("{to}/types/Pet.json"), "");
            assert_eq!(get(&sandbox, PET, ""), pet, "{change}, to {to}");
        }
    }
}

#[test]
fn a_path_and_its_parameters_change_together_beside_a_conflict() {
    let sandbox = rest_product();
    set(
        &sandbox,
        GET,
        "/request/dependentRequired",
        json!({ "zoo": ["zoo2"] }),
    );
    set(&sandbox, GET, "/request/properties/zoo2", string());
    vendor_sets(&sandbox, API, "path", json!("/pets/{petId}"));
    vendor_sets(
        &sandbox,
        API,
        "parameters",
        json!([parameter("petId", "path", string())]),
    );
    assert_has(&update(&sandbox, 1), "Conflicts");
    assert_eq!(get(&sandbox, GET, "/path"), "/pets/{petId}");
    assert_eq!(get(&sandbox, GET, "/request/required"), json!(["petId"]));
}

#[test]
fn a_spec_that_lacks_only_what_the_first_release_skipped_still_gains_new_operations() {
    let export = json!({ "responses": replying(string()) });
    let apis = json!({ "Export": export, "Feed": { "methods": ["post"] } });
    let sandbox = imported(&vendor("RPC", apis, json!({})));
    std::fs::remove_file(sandbox.path("spec/operations/Export.json")).unwrap();
    vendor_sets(&sandbox, "/apis", "GetPet", json!({ "methods": ["post"] }));
    update(&sandbox, 0);
    assert_eq!(get(&sandbox, GET, "/action"), "GetPet");
}
