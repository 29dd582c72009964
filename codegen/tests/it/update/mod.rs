//! `update`, on small made-up vendor files.

mod cloudsso;
mod edits;
mod examples;
mod fixed;
mod inferred;
mod rest;
mod unattended;

use std::fs;

use serde_json::{Value, json};

use crate::sandbox::{Sandbox, object, utf16};

const UPDATE: &str = "update --spec spec old.json new.json";
const GET: &str = "spec/operations/GetPet.json";
const PUT: &str = "spec/operations/PutPet.json";
const SERVICE: &str = "spec/service.json";
const PET: &str = "spec/types/Pet.json";
/// In a vendor file: the fields of the pet in a reply, and the parameter `Name` of `PutPet`.
const GOT: &str = "/apis/GetPet/responses/200/schema/properties/Pet/properties";
const STORED: &str = "/apis/PutPet/responses/200/schema/properties/Pet/properties";
const NAME: &str = "/apis/PutPet/parameters/0/schema";

fn string() -> Value {
    json!({ "type": "string" })
}

fn api(code: &str) -> Value {
    let name = json!({ "type": "string", "description": "Its name.", "maxLength": 10 });
    let kind = json!({ "type": "string", "enum": ["cat", "dog"] });
    let pet = object(json!({ "Name": string(), "Colour": string() }));
    json!({
        "parameters": [
            { "name": "Name", "in": "query", "schema": name },
            { "name": "Kind", "in": "query", "schema": kind },
        ],
        "responses": { "200": { "schema": object(json!({ "Pet": pet })) } },
        "errorCodes": { "400": [{ "errorCode": code }] },
    })
}

/// A sandbox with `old.json`, its import in `spec`, and an equal `new.json`.
fn imported() -> Sandbox {
    let vendor = json!({
        "info": { "style": "RPC", "product": "Pets", "version": "1" },
        "endpoints": [
            { "regionId": "north", "endpoint": "pets.north.example.com" },
            { "regionId": "south", "endpoint": "pets.south.example.com" },
        ],
        "apis": { "GetPet": api("Pet.Asleep"), "PutPet": api("Pet.Heavy") },
    });
    let sandbox = Sandbox::new();
    sandbox.write("old.json", format!("{vendor:#}"));
    sandbox.write("new.json", format!("{vendor:#}"));
    sandbox.expect(0, "import old.json --out spec");
    sandbox
}

/// Like `imported`, with the pet of both replies moved behind a `$ref`.
fn with_shared_pet() -> Sandbox {
    let sandbox = imported();
    let pet = get(&sandbox, GET, "/response/properties/Pet");
    sandbox.write(PET, format!("{pet:#}"));
    for file in [GET, PUT] {
        let reference = json!({ "$ref": "../types/Pet.json" });
        set(&sandbox, file, "/response/properties/Pet", reference);
    }
    sandbox
}

fn text(sandbox: &Sandbox, file: &str) -> String {
    fs::read_to_string(sandbox.path(file)).unwrap()
}

/// `null` if there is nothing.
fn get(sandbox: &Sandbox, file: &str, pointer: &str) -> Value {
    let json: Value = serde_json::from_str(&text(sandbox, file)).unwrap();
    json.pointer(pointer).cloned().unwrap_or_default()
}

/// `null` removes the key.
fn set(sandbox: &Sandbox, file: &str, pointer: &str, value: Value) {
    let mut json = get(sandbox, file, "");
    let (owner, key) = pointer.rsplit_once('/').unwrap();
    let owner = json.pointer_mut(owner).unwrap().as_object_mut().unwrap();
    match value {
        Value::Null => owner.remove(key),
        value => owner.insert(key.to_owned(), value),
    };
    sandbox.write(file, format!("{json:#}"));
}

fn vendor_sets(sandbox: &Sandbox, owner: &str, key: &str, value: Value) {
    set(sandbox, "new.json", &format!("{owner}/{key}"), value);
}

/// Updates, and checks that a second run changes nothing.
#[track_caller]
fn update(sandbox: &Sandbox, status: i32) -> String {
    let report = sandbox.expect(status, UPDATE);
    let updated = sandbox.tree("spec");
    let again = sandbox.run(UPDATE).text;
    assert!(again.ends_with("No changes.\n"), "{again}");
    assert_eq!(again.contains("Conflicts"), report.contains("Conflicts"));
    assert_eq!(sandbox.tree("spec"), updated);
    report
}

#[track_caller]
fn assert_has(report: &str, part: &str) {
    assert!(report.contains(part), "no `{part}` in:\n{report}");
}

fn line_of(sandbox: &Sandbox, file: &str, part: &str) -> String {
    let index = text(sandbox, file).lines().position(|it| it.contains(part));
    format!("{file}:{}:", index.unwrap() + 1)
}

#[test]
fn each_kind_of_change_is_carried_and_reported() {
    let sandbox = imported();
    sandbox.expect(0, "import old.json --out spec --force --infer");
    vendor_sets(&sandbox, GOT, "Age", json!({ "type": "integer" }));
    vendor_sets(&sandbox, STORED, "Colour", json!({ "type": "integer" }));
    vendor_sets(&sandbox, "/apis", "FeedPet", api("Pet.Full"));
    vendor_sets(&sandbox, NAME, "minLength", json!(2));
    vendor_sets(&sandbox, NAME, "required", json!(true));
    vendor_sets(&sandbox, "/apis/GetPet", "deprecated", json!(true));
    let kind = "/apis/PutPet/parameters/1/schema";
    vendor_sets(&sandbox, kind, "enum", json!(["cat", "fish"]));
    vendor_sets(&sandbox, "/endpoints/1", "regionId", json!("west"));
    vendor_sets(
        &sandbox,
        "/apis/GetPet",
        "ramActions",
        ram_actions(&["Pet"]),
    );

    let report = update(&sandbox, 1);
    sandbox.expect(0, "import new.json --out fresh --infer");
    let kept = "Compatible changes (1)\n  service\n    south: public host added\n";
    assert_eq!(sandbox.expect(0, "diff fresh spec"), kept);
    sandbox.expect(0, "import old.json --out before --infer");
    let diff = sandbox.expect(1, "diff before spec");
    assert!(report.ends_with(&diff), "{report}");
    assert_has(&report, "Permission changes");
    assert_has(&report, "minLength");
}

fn ram_actions(types: &[&str]) -> Value {
    let resource = |name: &&str| json!({ "resourceType": name, "validationType": "always", "arn": format!("acs:pets:*:*:{name}/*") });
    let resources: Vec<_> = types.iter().map(resource).collect();
    json!([{ "operationType": "", "ramAction": { "action": "pets:GetPet", "resources": resources } }])
}

#[test]
fn an_edited_ram_row_gains_the_vendors_resource() {
    let sandbox = imported();
    set(
        &sandbox,
        "old.json",
        "/apis/GetPet/ramActions",
        ram_actions(&["Pet"]),
    );
    sandbox.expect(0, "import old.json --out spec --force");
    let when = json!({ "Kind": "cat" });
    set(
        &sandbox,
        GET,
        "/authorization/resources/0/when",
        when.clone(),
    );
    vendor_sets(
        &sandbox,
        "/apis/GetPet",
        "ramActions",
        ram_actions(&["Pet", "Cage"]),
    );
    update(&sandbox, 0);
    assert_eq!(get(&sandbox, GET, "/authorization/resources/0/when"), when);
    assert_eq!(
        get(&sandbox, GET, "/authorization/resources/1/type"),
        "Cage"
    );
}

#[test]
fn the_maintainers_edits_survive() {
    let sandbox = imported();
    let name = json!({
        "type": "string", "description": "Ours.", "maxLength": 8, "x-rust-name": "title", "x-secret": true,
    });
    set(&sandbox, PUT, "/request/properties/Name", name.clone());
    fs::remove_file(sandbox.path(GET)).unwrap();
    vendor_sets(&sandbox, NAME, "deprecated", json!(true));
    vendor_sets(&sandbox, GOT, "Age", string());
    update(&sandbox, 0);
    let mut expected = name;
    expected["deprecated"] = json!(true);
    assert_eq!(get(&sandbox, PUT, "/request/properties/Name"), expected);
    assert!(!sandbox.path(GET).exists());
}

#[test]
fn a_shared_type_gains_a_field_and_loses_one_that_no_use_has() {
    let sandbox = with_shared_pet();
    let operations = sandbox.tree("spec/operations");
    vendor_sets(&sandbox, GOT, "Age", string());
    vendor_sets(&sandbox, GOT, "Colour", Value::Null);
    assert_has(
        &update(&sandbox, 0),
        "not removed: types/Pet.json also serves PutPet",
    );
    assert_eq!(get(&sandbox, PET, "/properties/Age"), string());
    assert_eq!(get(&sandbox, PET, "/properties/Colour"), string());

    vendor_sets(&sandbox, STORED, "Colour", Value::Null);
    update(&sandbox, 1);
    assert_eq!(get(&sandbox, PET, "/properties/Colour"), Value::Null);
    assert_eq!(sandbox.tree("spec/operations"), operations);
}

#[test]
fn a_shared_rule_follows_only_when_all_its_uses_do() {
    let sandbox = imported();
    let name = get(&sandbox, GET, "/request/properties/Name");
    sandbox.write("spec/types/PetName.json", name.to_string());
    for file in [GET, PUT] {
        let reference = json!({ "$ref": "../types/PetName.json" });
        set(&sandbox, file, "/request/properties/Name", reference);
    }
    vendor_sets(&sandbox, NAME, "maxLength", json!(20));
    assert_has(&update(&sandbox, 1), "also serves GetPet");
    vendor_sets(
        &sandbox,
        "/apis/GetPet/parameters/0/schema",
        "maxLength",
        json!(20),
    );
    update(&sandbox, 0);
    assert_eq!(get(&sandbox, "spec/types/PetName.json", "/maxLength"), 20);
}

#[test]
fn a_newcomer_takes_no_name_from_another() {
    let sandbox = imported();
    // Each of these sorts before the one that it clashes with.
    vendor_sets(&sandbox, GOT, "NAME", string());
    let kind = "/apis/PutPet/parameters/1/schema";
    vendor_sets(&sandbox, kind, "enum", json!(["Cat", "cat", "dog"]));
    vendor_sets(&sandbox, "/apis", "GETPet", api("PET.Heavy"));
    sandbox.write("spec/types/GetPetResponsePetToy.json", string().to_string());
    vendor_sets(&sandbox, GOT, "Toy", object(json!({ "Size": string() })));

    let report = update(&sandbox, 0);
    for added in ["NAME", "Cat", "GETPet", "PET.Heavy", "Toy"] {
        assert_has(&report, added);
    }
}

#[test]
fn a_conflict_shows_both_sides_and_the_rest_is_applied() {
    let sandbox = imported();
    set(
        &sandbox,
        PUT,
        "/request/properties/Name/maxLength",
        json!(8),
    );
    vendor_sets(&sandbox, NAME, "maxLength", json!(20));
    vendor_sets(&sandbox, STORED, "Age", string());
    let report = update(&sandbox, 1);
    assert_has(&report, &(line_of(&sandbox, PUT, "maxLength") + " 8"));
    assert_has(
        &report,
        &(line_of(&sandbox, "new.json", "\"maxLength\": 20") + " 20"),
    );
    assert_eq!(get(&sandbox, PUT, "/request/properties/Name/maxLength"), 8);
    assert_has(&text(&sandbox, PUT), "Age");
}

#[test]
fn new_prose_is_taken_unless_the_old_was_rewritten() {
    let sandbox = imported();
    let description = "/request/properties/Name/description";
    set(&sandbox, PUT, description, json!("Ours."));
    for name in [NAME, "/apis/GetPet/parameters/0/schema"] {
        vendor_sets(&sandbox, name, "description", json!("No digits."));
    }
    let report = update(&sandbox, 1);
    assert_has(&report, &line_of(&sandbox, PUT, "Ours."));
    assert_has(&report, "\"No digits.\"");
    assert_eq!(get(&sandbox, PUT, description), "Ours.");
    assert_eq!(get(&sandbox, GET, description), "No digits.");
}

#[test]
fn prose_that_an_earlier_import_spaced_otherwise_is_not_rewritten() {
    let sandbox = imported();
    set(
        &sandbox,
        "old.json",
        "/apis/GetPet/summary",
        json!("Gets.\n\nOne."),
    );
    set(&sandbox, GET, "/description", json!("Gets.\nOne."));
    vendor_sets(&sandbox, "/apis/GetPet", "summary", json!("Fetches."));
    update(&sandbox, 0);
    assert_eq!(get(&sandbox, GET, "/description"), "Fetches.");
}

#[test]
fn a_change_that_would_give_the_spec_an_error_is_a_conflict() {
    let sandbox = imported();
    set(
        &sandbox,
        PUT,
        "/examples",
        json!([{ "request": { "Name": "Rex" } }]),
    );
    vendor_sets(&sandbox, NAME, "minLength", json!(5));
    vendor_sets(&sandbox, STORED, "Age", string());
    assert_has(&update(&sandbox, 1), "the spec would have an error");
    assert_has(&text(&sandbox, PUT), "Age");
    sandbox.expect(0, "generate --spec spec --out out");
}

#[test]
fn a_partial_spec_gains_operations_and_their_codes_only_when_asked() {
    let sandbox = imported();
    fs::remove_file(sandbox.path(GET)).unwrap();
    let mut feed = api("Pet.Full");
    feed["responses"]["200"]["schema"] =
        object(json!({ "Meal": { "$ref": "#/components/schemas/Meal" } }));
    vendor_sets(&sandbox, "/apis", "FeedPet", feed);
    let meal = object(json!({ "Grams": string() }));
    vendor_sets(
        &sandbox,
        "",
        "components",
        json!({ "schemas": { "Meal": meal } }),
    );
    let before = sandbox.tree("spec");
    assert_has(&update(&sandbox, 0), "`--add` brings in (1)\n  FeedPet");
    assert_eq!(sandbox.tree("spec"), before);

    sandbox.expect(0, &format!("{UPDATE} --add FeedPet,GetPet"));
    assert_eq!(sandbox.tree("spec/operations").len(), 3);
    assert_eq!(get(&sandbox, "spec/types/Meal.json", ""), meal);
    assert_eq!(get(&sandbox, SERVICE, "/errorCodes/Pet.Full"), 400);
}

#[test]
fn files_keep_their_bytes_and_their_layout() {
    let sandbox = imported();
    let file = |more: &str| {
        format!(
            "\u{feff}{{\r\n\t\"response\": {{ \"properties\": {{ \"Pet\": {{\r\n\
             \t\t\"properties\": {{\r\n\t\t\t\"Name\" : {{\"type\":\"string\"}},\r\n\
             \t\t\t\"Colour\": {{ \"type\": \"\\u0073tring\" }}{more}\r\n\t\t}}, \"type\": \"object\"\r\n\
             \t}} }}, \"type\": \"object\" }},\r\n\
             \t\"action\": \"GetPet\", \"request\": {{ \"type\": \"object\" }}\r\n}}"
        )
    };
    sandbox.write(GET, file(""));
    sandbox.write(PUT, get(&sandbox, PUT, "").to_string());
    let mut expected = sandbox.tree("spec");
    vendor_sets(&sandbox, GOT, "Age", string());
    update(&sandbox, 0);
    let age = ",\r\n\t\t\t\"Age\": {\r\n\t\t\t\t\"type\": \"string\"\r\n\t\t\t}";
    expected.insert("operations/GetPet.json".into(), file(age));
    assert_eq!(sandbox.tree("spec"), expected);
}

#[test]
fn utf16_reads_as_utf8_does_and_an_edited_file_becomes_utf8() {
    let sandbox = imported();
    vendor_sets(&sandbox, GOT, "Âge", string());
    let before = text(&sandbox, GET);
    update(&sandbox, 0);
    let after = text(&sandbox, GET);

    sandbox.write(GET, utf16(&before));
    sandbox.write("new.json", utf16(&text(&sandbox, "new.json")));
    update(&sandbox, 0);
    assert_eq!(text(&sandbox, GET), format!("\u{feff}{after}"));
}

#[test]
fn the_vendors_text_cannot_steer_a_terminal() {
    let sandbox = imported();
    let description = "/request/properties/Name/description";
    set(&sandbox, PUT, description, json!("Ours."));
    vendor_sets(
        &sandbox,
        NAME,
        "description",
        json!("名 \"a\"\u{9b}2J\u{202e}"),
    );
    assert_has(&update(&sandbox, 1), r#""名 \"a\"\u{9b}2J\u{202e}""#);
}

#[test]
fn what_the_vendor_removed_is_removed_wherever_it_is_named() {
    let sandbox = imported();
    set(
        &sandbox,
        "old.json",
        &format!("{NAME}/required"),
        json!(true),
    );
    sandbox.expect(0, "import old.json --out spec --force");
    assert_eq!(get(&sandbox, PUT, "/request/required"), json!(["Name"]));
    vendor_sets(&sandbox, "/apis/PutPet", "parameters", json!([]));
    vendor_sets(&sandbox, STORED, "Colour", Value::Null);
    vendor_sets(&sandbox, "/apis", "GetPet", Value::Null);
    assert_has(&update(&sandbox, 1), "Breaking changes");
    assert!(!sandbox.path(GET).exists());
    assert!(!text(&sandbox, PUT).contains("Colour"));
    assert_eq!(get(&sandbox, PUT, "/request/required"), Value::Null);
    assert!(!text(&sandbox, SERVICE).contains("Pet.Asleep"));
}

#[test]
fn an_operation_that_can_no_longer_be_imported_stays() {
    let sandbox = imported();
    vendor_sets(&sandbox, "/apis/GetPet", "methods", json!(["trace"]));
    assert_has(&update(&sandbox, 1), "its method `trace`");
    assert!(sandbox.path(GET).exists());
}

#[test]
fn a_check_or_a_refused_run_writes_nothing() {
    let sandbox = imported();
    sandbox.expect(0, &format!("{UPDATE} --check"));
    vendor_sets(&sandbox, GOT, "Age", string());
    let before = sandbox.tree("spec");
    assert_has(&sandbox.expect(1, &format!("{UPDATE} --check")), "Age");
    let misspelt = sandbox.expect(2, &format!("{UPDATE} --add GetPot"));
    assert_has(&misspelt, "did you mean `GetPet`?");
    sandbox.expect(2, "update --spec spec old.json absent.json");
    vendor_sets(&sandbox, "/info", "product", json!("Plants"));
    assert_has(&sandbox.expect(2, UPDATE), "describes `Plants`");
    assert_eq!(sandbox.tree("spec"), before);
}

#[test]
fn a_vendor_file_without_operations_is_refused_on_either_side() {
    for apis in [
        json!({}),
        json!([]),
        json!({ "GetPet": { "methods": ["trace"] } }),
    ] {
        let sandbox = imported();
        let before = sandbox.tree("spec");
        vendor_sets(&sandbox, "", "apis", apis);
        for files in ["old.json new.json", "new.json old.json"] {
            let error = sandbox.expect(2, &format!("update --spec spec {files}"));
            assert_has(&error, "new.json: has no operation");
        }
        assert_eq!(sandbox.tree("spec"), before);
    }
}

#[cfg(unix)]
#[test]
fn replaced_files_keep_their_modes_and_new_ones_follow_the_umask() {
    use std::os::unix::fs::PermissionsExt;

    let sandbox = imported();
    let mode = |file| {
        fs::metadata(sandbox.path(file))
            .unwrap()
            .permissions()
            .mode()
            & 0o777
    };
    let generate = "generate --spec spec --out out";
    sandbox.expect(0, generate);
    assert_eq!(mode(GET), mode("old.json"));
    vendor_sets(&sandbox, GOT, "Age", string());
    for (command, file, wanted) in [
        (UPDATE, GET, 0o600),
        (generate, "out/operations/get_pet.rs", 0o444),
        ("import old.json --out spec --force", GET, 0o775),
    ] {
        let before = text(&sandbox, file);
        fs::set_permissions(sandbox.path(file), fs::Permissions::from_mode(wanted)).unwrap();
        sandbox.expect(0, command);
        assert_ne!(text(&sandbox, file), before);
        assert_eq!(mode(file), wanted, "{command}");
    }
}
