//! The curated spec against the vendor's own files.

use std::path::PathBuf;
use std::{env, fs};

use serde_json::Value;

use super::{SERVICE, assert_has, get, update};
use crate::sandbox::Sandbox;

/// Takes `field` out of the `properties` and the examples under `json`.
fn take_out(json: &mut Value, field: &str) {
    match json {
        Value::Array(items) => items.iter_mut().for_each(|item| take_out(item, field)),
        Value::Object(members) => {
            members.remove(field);
            members.values_mut().for_each(|it| take_out(it, field));
        }
        _ => {}
    }
}

#[test]
#[ignore = "needs the vendor's files in CLOUDSSO_VENDOR_DATA"]
fn a_year_of_cloudsso_goes_back_into_the_shared_types() {
    let data = PathBuf::from(env::var_os("CLOUDSSO_VENDOR_DATA").unwrap());
    let sandbox = Sandbox::new();
    sandbox.write(
        "old.json",
        fs::read(data.join("api-docs-2024-09.json")).unwrap(),
    );
    sandbox.write("new.json", fs::read(data.join("api-docs.json")).unwrap());
    let signing = [
        "AuthnSignAlgo",
        "CertificateType",
        "SupportEncryptedAssertion",
    ];
    let curated = sandbox.tree(concat!(env!("CARGO_MANIFEST_DIR"), "/../spec"));
    for (file, text) in &curated {
        let mut json: Value = serde_json::from_str(text).unwrap();
        for field in ["Tags", "ap-northeast-2"].iter().chain(&signing) {
            take_out(&mut json, field);
        }
        sandbox.write(&format!("spec/{file}"), format!("{json:#}"));
    }
    sandbox.expect(0, "import new.json --out fresh");
    sandbox.expect(1, "diff --wire fresh spec");

    // The spec's descriptions are its own, so the vendor's rewording stops nobody.
    let report = update(&sandbox, 0);
    assert_has(&report, "Reworded by the vendor");
    assert!(!report.contains("Breaking"), "{report}");
    assert_has(&report, "Files (13)");
    sandbox.expect(0, "diff --wire fresh spec");
    let tagged = ["User", "AccessConfiguration"].map(|name| (name, "Tags"));
    for (name, field) in tagged
        .into_iter()
        .chain(signing.map(|it| ("SAMLServiceProvider", it)))
    {
        let file = format!("spec/types/{name}.json");
        assert!(
            get(&sandbox, &file, "/properties")[field].is_object(),
            "{name}.{field}"
        );
    }
    let user = get(
        &sandbox,
        "spec/operations/GetUser.json",
        "/response/properties/User",
    );
    assert_eq!(user["$ref"], "../types/User.json");
    assert!(get(&sandbox, SERVICE, "/endpoints/ap-northeast-2").is_object());
}
