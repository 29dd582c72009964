//! What needs no person, and how a matter is reported.

use serde_json::{Value, json};

use super::{
    GET, GOT, NAME, PET, PUT, SERVICE, STORED, api, assert_has, get, imported, ram_actions, set,
    string, text, update, vendor_sets, with_shared_pet,
};
use crate::sandbox::{Sandbox, object};

fn import_again(sandbox: &Sandbox, flags: &str) {
    sandbox.write("old.json", text(sandbox, "new.json"));
    sandbox.expect(0, &format!("import old.json --out spec --force {flags}"));
}

#[test]
fn a_dropped_host_stays_and_a_changed_one_follows() {
    let sandbox = imported();
    vendor_sets(&sandbox, "/endpoints/0", "vpc", json!("in.example.com"));
    import_again(&sandbox, "");
    let mut expected = get(&sandbox, SERVICE, "/endpoints");
    let north = json!([{ "regionId": "north", "endpoint": "new.north.example.com" }, { "regionId": "west", "endpoint": "west.example.com" }]);
    vendor_sets(&sandbox, "", "endpoints", north);
    let report = update(&sandbox, 0);
    assert_has(&report, "stays (spec/service.json at /endpoints/north/vpc)");
    expected["north"]["public"] = json!("new.north.example.com");
    expected["west"] = json!({ "public": "west.example.com" });
    assert_eq!(get(&sandbox, SERVICE, "/endpoints"), expected);
}

#[test]
fn a_ram_row_goes_to_and_from_all_resources() {
    let with_arn = |arn| {
        let mut row = ram_actions(&["Pet"]);
        row[0]["ramAction"]["resources"][0]["arn"] = json!(arn);
        row
    };
    let arns = ["*", "acs:pets:*:*:pet/*", "acs:pets:*:*:pet/{#Name}"];
    for (old, new) in [(0, 1), (1, 0), (0, 2), (2, 0), (1, 2), (2, 1)] {
        let sandbox = imported();
        vendor_sets(&sandbox, "/apis/GetPet", "ramActions", with_arn(arns[old]));
        import_again(&sandbox, "");
        vendor_sets(&sandbox, "/apis/GetPet", "ramActions", with_arn(arns[new]));
        assert_has(&update(&sandbox, 0), "Permission changes (2)");
        sandbox.expect(0, "import new.json --out fresh");
        assert_eq!(sandbox.expect(0, "diff fresh spec"), "No changes.\n");
    }
}

#[test]
fn an_open_enum_keeps_its_values_until_the_vendor_closes_it() {
    let listing =
        |values| json!({ "type": "string", "description": format!("Valid values: {values}.") });
    let values = "/request/properties/Name/enum";
    let sandbox = imported();
    set(&sandbox, "new.json", NAME, listing("rex and tom"));
    import_again(&sandbox, "--infer");
    set(&sandbox, "new.json", NAME, listing("tom and kit"));
    update(&sandbox, 0);
    assert_eq!(get(&sandbox, PUT, values), json!(["rex", "tom", "kit"]));

    sandbox.expect(0, "import old.json --out spec --force --infer");
    vendor_sets(&sandbox, NAME, "enum", json!(["tom"]));
    update(&sandbox, 1);
    assert_eq!(get(&sandbox, PUT, values), json!(["tom"]));
}

#[test]
fn an_enum_that_the_maintainer_opened_keeps_its_values() {
    for stated in [json!(["cat"]), Value::Null] {
        let sandbox = imported();
        let kind = "/request/properties/Kind";
        set(&sandbox, PUT, &format!("{kind}/x-open"), json!(true));
        vendor_sets(&sandbox, "/apis/PutPet/parameters/1/schema", "enum", stated);
        update(&sandbox, 0);
        assert_eq!(get(&sandbox, PUT, kind)["enum"], json!(["cat", "dog"]));
    }
}

#[test]
fn what_an_earlier_release_did_not_write_is_no_edit() {
    let sandbox = imported();
    let other = "/apis/GetPet/parameters/0/schema";
    for name in [NAME, other] {
        vendor_sets(&sandbox, name, "example", json!("Rex"));
    }
    import_again(&sandbox, "");
    for file in [GET, PUT] {
        set(
            &sandbox,
            file,
            "/request/properties/Name/examples",
            Value::Null,
        );
    }
    let meanings = json!({ "notFound": ["*Gone*"] });
    set(&sandbox, SERVICE, "/errorMeanings", meanings);
    vendor_sets(&sandbox, NAME, "example", json!("Tom"));
    let codes = json!({ "404": [{ "errorCode": "Pet.NonExistent" }] });
    vendor_sets(&sandbox, "/apis/PutPet", "errorCodes", codes);
    vendor_sets(&sandbox, "/apis", "GetPet", Value::Null);
    assert!(!update(&sandbox, 1).contains("Conflicts"));
    assert!(!sandbox.path(GET).exists());
    assert_eq!(
        get(&sandbox, SERVICE, "/errorMeanings/notFound/0"),
        "*Gone*"
    );
}

#[test]
fn a_spec_with_its_own_descriptions_gets_no_prose() {
    let said = |text: &str| json!({ "type": "string", "description": format!("Vendor: {text}") });
    for says_so in [true, false] {
        let sandbox = imported();
        if says_so {
            set(&sandbox, SERVICE, "/ownDescriptions", json!(true));
        } else {
            for file in [GET, PUT] {
                let description = "/request/properties/Name/description";
                set(&sandbox, file, description, json!("Ours."));
            }
        }
        let mut toy = object(json!({ "description": said("a field of that name") }));
        toy["description"] = json!("Vendor: a toy");
        let toys = json!({ "type": "array", "items": { "$ref": "#/components/schemas/Toy" } });
        for (owner, key, value) in [
            ("", "components", json!({ "schemas": { "Toy": toy } })),
            (GOT, "Toys", toys),
            (GOT, "Age", said("added")),
            (GOT, "Name", said("described at last")),
            (STORED, "Colour", toy.clone()),
            (NAME, "description", json!("Vendor: no digits")),
            ("/apis/GetPet", "summary", json!("Vendor: gets")),
            ("/apis", "FeedPet", api("Pet.Full")),
            ("/apis/FeedPet", "summary", json!("Vendor: feeds")),
        ] {
            vendor_sets(&sandbox, owner, key, value);
        }
        let report = update(&sandbox, 1);
        assert!(!report.contains("Conflicts"), "{report}");
        assert_has(&report, "\"Vendor: no digits\"");
        let list = "need descriptions (1)\n  FeedPet (spec/operations/FeedPet.json)";
        assert_has(&report, list);
        for (file, text) in sandbox.tree("spec") {
            assert!(!text.contains("Vendor"), "{file}: {text}");
        }
        assert!(!text(&sandbox, "spec/operations/FeedPet.json").contains("Its name."));
        let field = get(&sandbox, "spec/types/Toy.json", "/properties/description");
        assert_eq!(field, string());
    }
}

#[test]
fn rewording_stops_only_a_spec_that_follows_the_prose() {
    for (is_own, status) in [(true, 0), (false, 1)] {
        let sandbox = imported();
        sandbox.expect(0, "import old.json --out before");
        set(&sandbox, SERVICE, "/ownDescriptions", json!(is_own));
        let diff = sandbox.expect(0, "diff before spec");
        assert_eq!(diff.contains("`ownDescriptions` changed"), is_own);
        for file in [GET, PUT] {
            let description = "/request/properties/Name/description";
            set(&sandbox, file, description, json!("Ours."));
        }
        vendor_sets(&sandbox, NAME, "description", json!("No digits."));
        update(&sandbox, status);
        set(&sandbox, SERVICE, "/ownDescriptions", json!("yes"));
        sandbox.expect(2, "outline --spec spec");
    }
}

#[test]
fn a_matter_in_a_shared_type_is_reported_once_with_its_path() {
    let sandbox = with_shared_pet();
    set(&sandbox, PET, "/properties/Name/maxLength", json!(3));
    for (pet, limit) in [(GOT, 5), (STORED, 6)] {
        vendor_sets(&sandbox, &format!("{pet}/Name"), "maxLength", json!(limit));
    }
    let report = update(&sandbox, 1);
    assert_has(&report, "keeps its own (1)");
    assert_eq!(report.matches("(at /properties/Name/maxLength)").count(), 1);
    assert_has(&report, "spec/types/Pet.json:");
}
