//! What the vendor removes is removed, unless the maintainer has edited it.

use serde_json::{Value, json};

use super::{
    GET, GOT, NAME, PET, PUT, SERVICE, STORED, assert_has, get, imported, ram_actions, set, string,
    text, update, vendor_sets, with_shared_pet,
};
use crate::sandbox::{Sandbox, object};

const TOY: &str = "spec/types/Toy.json";
const KIND: &str = "/apis/PutPet/parameters/1/schema";

/// A product with one of each thing that can be removed, and things that `--infer` marks.
fn product(flags: &str) -> Sandbox {
    let sandbox = imported();
    let reply = "/apis/GetPet/responses/200/schema/properties";
    let toys = json!({ "type": "array", "items": { "$ref": "#/components/schemas/Toy" } });
    let toy = object(json!({ "Password": string() }));
    for (owner, key, value) in [
        ("", "components", json!({ "schemas": { "Toy": toy } })),
        ("/apis/GetPet", "ramActions", ram_actions(&["Pet", "Cage"])),
        ("/apis/GetPet/parameters/0", "name", json!("NextToken")),
        (reply, "NextToken", string()),
        (reply, "Toys", toys),
        (STORED, "Password", string()),
    ] {
        vendor_sets(&sandbox, owner, key, value);
    }
    sandbox.write("old.json", text(&sandbox, "new.json"));
    sandbox.expect(0, &format!("import old.json --out spec --force {flags}"));
    sandbox
}

/// The vendor's `changes` remove `part` of the spec's `file`, but not after any one of `edits`.
#[track_caller]
fn check(changes: &[(&str, Value)], file: &str, part: &str, edits: &[(&str, Value)]) {
    let changed_product = |flags| {
        let sandbox = product(flags);
        for (pointer, value) in changes {
            set(&sandbox, "new.json", pointer, value.clone());
        }
        sandbox
    };
    let read = |sandbox: &Sandbox, pointer| {
        let exists = sandbox.path(file).exists();
        exists.then(|| get(sandbox, file, pointer))
    };
    for flags in ["", "--infer"] {
        let sandbox = changed_product(flags);
        let before = read(&sandbox, part);
        let report = sandbox.run(super::UPDATE).text;
        assert!(!report.contains("Conflicts"), "{flags}: {report}");
        assert_ne!(read(&sandbox, part), before, "{flags}: {report}");

        for (pointer, value) in edits {
            let sandbox = changed_product(flags);
            set(&sandbox, file, pointer, value.clone());
            let before = read(&sandbox, part);
            assert_has(&update(&sandbox, 1), "Conflicts");
            assert_eq!(read(&sandbox, part), before, "{flags} {pointer}");
            assert_eq!(read(&sandbox, pointer).as_ref(), Some(value));
        }
    }
}

#[test]
fn an_operation() {
    let edits = [
        ("/description", json!("Ours.")),
        ("/examples", json!([{ "request": {} }])),
        ("/request/properties/Name/x-rust-name", json!("title")),
        ("/request/properties/Name/maxLength", json!(8)),
        ("/request/properties/Age", string()),
        ("/request/properties/Kind", Value::Null),
    ];
    check(&[("/apis/PutPet", Value::Null)], PUT, "", &edits);
}

#[test]
fn a_field() {
    let edits = [
        ("/request/properties/Name/description", json!("Ours.")),
        ("/request/properties/Name/examples", json!(["Rex"])),
        ("/request/properties/Name/maxLength", Value::Null),
        ("/request/required", json!(["Name"])),
        ("/examples", json!([{ "request": { "Name": "Rex" } }])),
    ];
    let removal = [("/apis/PutPet/parameters", json!([]))];
    check(&removal, PUT, "/request/properties/Name", &edits);
}

#[test]
fn a_nested_field_or_its_owner() {
    let example = json!({ "request": {}, "response": { "Pet": { "Colour": "red" } } });
    let colour = "/response/properties/Pet/properties/Colour";
    let edits = [
        (&*format!("{colour}/x-rust-name"), json!("hue")),
        ("/response/properties/Pet/x-always", json!(["Colour"])),
        ("/examples", json!([example])),
    ];
    let removal = [(&*format!("{STORED}/Colour"), Value::Null)];
    check(&removal, PUT, colour, &edits);
    let owner = STORED.trim_end_matches("/properties");
    check(&[(owner, Value::Null)], PUT, colour, &edits);
    check(&[(owner, string())], PUT, colour, &edits);
}

#[test]
fn a_shared_type() {
    let toys = "/apis/GetPet/responses/200/schema/properties/Toys/items";
    let removal = [("/components", Value::Null), (toys, string())];
    check(&removal, TOY, "", &[("/properties/Size", string())]);
}

#[test]
fn an_enum_or_one_of_its_values() {
    let kind = "/request/properties/Kind";
    let variant = (&*format!("{kind}/x-variants"), json!({ "dog": "Hound" }));
    let name = (&*format!("{kind}/x-rust-name"), json!("Species"));
    let values = format!("{KIND}/enum");
    let edits = [variant, name];
    check(&[(&values, json!(["cat"]))], PUT, kind, &edits[..1]);
    check(&[(&values, Value::Null)], PUT, kind, &edits);
    let retyped = json!({ "type": "integer" });
    check(&[(KIND, retyped)], PUT, kind, &edits);
}

#[test]
fn an_error_code() {
    let code = "/errorCodes/Pet.Heavy";
    let named = json!({ "status": 400, "x-rust-name": "Fat" });
    let removal = [("/apis/PutPet/errorCodes", Value::Null)];
    check(
        &removal,
        SERVICE,
        code,
        &[(code, named), (code, json!(409))],
    );
}

#[test]
fn paging() {
    let removal = [("/apis/GetPet/parameters/0/name", json!("Name"))];
    let edit = ("/pagination/responseToken", json!("Pet.Name"));
    check(&removal, GET, "/pagination", &[edit]);
}

#[test]
fn a_ram_row_or_one_of_its_resources() {
    let row = "/apis/GetPet/ramActions";
    let cage = "/authorization/resources/1";
    let edits = [(&*format!("{cage}/when"), json!({ "Kind": "cat" }))];
    check(&[(row, Value::Null)], GET, cage, &edits);
    check(&[(row, ram_actions(&["Pet"]))], GET, cage, &edits);
}

#[test]
fn an_operation_that_stays_keeps_its_types_and_codes() {
    let sandbox = product("");
    set(&sandbox, GET, "/description", json!("Ours."));
    let before = sandbox.tree("spec");
    vendor_sets(&sandbox, "/apis", "GetPet", Value::Null);
    vendor_sets(&sandbox, "", "components", Value::Null);
    let report = update(&sandbox, 1);
    assert_has(&report, "GetPet: the vendor removed it, and the spec has");
    assert_eq!(sandbox.tree("spec"), before);
}

#[test]
fn a_field_of_a_shared_type_stays_if_any_use_has_an_edit() {
    let sandbox = with_shared_pet();
    let example = json!({ "request": {}, "response": { "Pet": { "Colour": "red" } } });
    set(&sandbox, PUT, "/examples", json!([example]));
    for pet in [GOT, STORED] {
        vendor_sets(&sandbox, pet, "Colour", Value::Null);
    }
    update(&sandbox, 1);
    assert_eq!(get(&sandbox, PET, "/properties/Colour"), string());
}

#[test]
fn a_field_that_changes_its_type_keeps_its_name_and_description() {
    let sandbox = imported();
    let name = "/request/properties/Name";
    set(&sandbox, PUT, &format!("{name}/x-rust-name"), json!("id"));
    set(
        &sandbox,
        PUT,
        &format!("{name}/description"),
        json!("Ours."),
    );
    let retyped = json!({ "type": "integer", "description": "Its name." });
    set(&sandbox, "new.json", NAME, retyped);
    assert!(!update(&sandbox, 1).contains("Conflicts"));
    let expected = json!({ "type": "integer", "description": "Ours.", "x-rust-name": "id" });
    assert_eq!(get(&sandbox, PUT, name), expected);
}

#[test]
fn a_name_that_only_a_partial_import_gives_is_no_edit() {
    let sandbox = imported();
    // The two codes clash, and the one that sorts last is numbered if both are imported.
    let code = "/apis/GetPet/errorCodes/400/0/errorCode";
    for file in ["old.json", "new.json"] {
        set(&sandbox, file, code, json!("PET.Heavy"));
    }
    sandbox.expect(0, "import old.json --out spec --force --only PutPet");
    vendor_sets(&sandbox, "/apis/PutPet", "errorCodes", Value::Null);
    assert!(!update(&sandbox, 1).contains("Conflicts"));
    assert!(!text(&sandbox, SERVICE).contains("Heavy"));
}
