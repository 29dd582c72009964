//! Which operations `add` takes, and what it leaves alone.

use serde_json::json;

use super::*;
use crate::sandbox::utf16;

#[test]
fn actions_are_names_or_globs_or_else_all() {
    assert_eq!(
        Shop::with("Get* F??dPet").operations(),
        ["FeedPet", "GetPet", "GetTwin"]
    );
    let shop = Shop::new();
    let text = shop.expect(0, "add PET-SHOP");
    let lines: usize = shop.tree("src").values().map(|it| it.lines().count()).sum();
    assert!(
        text.contains("4 operations") && text.contains(&format!("{lines} lines")),
        "{text}"
    );
    shop.expect(0, "generate --check");
    shop.expect(0, "generate --check --spec acs/pet_shop --out src/pet_shop");
}

#[test]
fn a_misspelling_gets_the_nearest_names() {
    let shop = Shop::new();
    shop.refuses("add petshp", "Pet-Shop  Animal Store");
    shop.refuses("list animal", "Pet-Shop");
    shop.refuses("add pet-shop GetPet getpets", " GetPet\n");
    shop.refuses("add pet-shop Twin*", " GetTwin\n");
    shop.refuses(
        "add pet-shop --api-version 1999",
        "it has: 2026-01-01, 2020-01-01",
    );
}

#[test]
fn a_file_needs_no_site_however_it_is_saved() {
    let downloaded = Shop::with("GetPet").tree("acs");
    let text = format!("{:#}", vendor_file());
    for saved in [
        utf16(&text),
        format!("\u{feff}{}", text.replace('\n', "\r\n")).into_bytes(),
    ] {
        let shop = Shop::new();
        shop.write("file.json", saved);
        shop.expect(0, "add pet_shop GetPet --from file.json");
        shop.expect(0, "update --check --from file.json");
        shop.expect(0, "generate");
        assert_eq!(shop.tree("acs"), downloaded);
        assert!(shop.site.requests().is_empty());
        assert!(
            shop.expect(2, "add farm --from file.json")
                .contains("describes `Pet-Shop`")
        );
    }
}

#[test]
fn a_package_stays_with_its_version() {
    let mut shop = Shop::new();
    shop.file["info"]["version"] = "2020-01-01".into();
    shop.site.serve(&FILE.replace("2026", "2020"), &shop.file);
    shop.expect(0, "add pet-shop GetPet --api-version 2020-01-01");
    shop.expect(0, "add pet-shop GetTwin");
    shop.expect(0, "update --check");
    assert!(shop.site.requests().iter().all(|it| !it.contains("2026")));
    shop.refuses(
        "add pet-shop FeedPet --api-version 2026-01-01",
        "has version `2020-01-01`",
    );
}

#[test]
fn a_later_add_keeps_edits_and_leaves_the_vendors_changes_to_update() {
    let mut shop = Shop::with("GetPet");
    shop.edit(GET, "/request/properties/Name/minLength", json!(2));
    shop.publish(&format!("{GOT}/Colour"), Value::Null);
    let before = shop.schemas();
    shop.expect(0, "add pet-shop GetPet GetTwin");
    let after = shop.schemas();
    assert!(before.iter().all(|(path, text)| after[path] == *text));
    assert_eq!(
        shop.get(SERVICE, "/errorCodes"),
        json!({ "Pet.Asleep": 400, "Twin.Asleep": 400 })
    );

    let text = shop.expect(1, "update");
    assert!(!text.contains("Conflicts"), "{text}");
    assert!(!shop.text(GET).contains("Colour"));
    assert_eq!(shop.get(GET, "/request/properties/Name/minLength"), 2);
}

#[test]
fn adding_again_changes_nothing() {
    let shop = Shop::with("GetPet");
    let before = shop.tree("");
    assert!(
        shop.expect(0, "add pet-shop GetPet")
            .contains("nothing new")
    );
    assert_eq!(shop.tree(""), before);
}

/// Adds `FindCollar`, which receives the type that `FeedPet` sends, and gives the spec's types.
fn types_after_a_second_use(shop: &Shop) -> Vec<String> {
    for (path, text) in shop.tree("acs/pet_shop") {
        shop.write(&format!("before/{path}"), text);
    }
    shop.expect(0, "add pet-shop FindCollar");
    shop.expect(0, "diff before acs/pet_shop");
    shop.expect(0, "update --check");
    shop.tree("acs/pet_shop/types").into_keys().collect()
}

#[test]
fn a_type_that_the_product_sends_and_receives_has_that_shape_from_the_start() {
    assert_eq!(
        types_after_a_second_use(&Shop::with("FeedPet")),
        ["Collar.json"]
    );
}

#[test]
fn a_newcomer_gets_a_copy_of_a_type_whose_shape_it_would_change() {
    let shop = Shop::with("FeedPet");
    shop.edit("acs/pet_shop/types/Collar.json", "/x-usage", Value::Null);
    assert_eq!(
        types_after_a_second_use(&shop),
        ["Collar.json", "Collar2.json"]
    );
}

#[test]
fn an_operation_that_cannot_be_imported_is_refused_by_name_and_noted_in_a_glob() {
    let mut shop = Shop::new();
    shop.publish("/apis/GetTwin/parameters/0/in", json!("host"));
    shop.refuses(
        "add pet-shop GetPet GetTwin",
        "`GetTwin` cannot be added: operation skipped",
    );
    assert!(
        shop.expect(0, "add pet-shop Get*")
            .contains("GetTwin: operation skipped")
    );
    shop.refuses(
        "add pet-shop GetTwin",
        "`GetTwin` cannot be added: operation skipped",
    );
}

#[test]
fn a_file_that_is_not_its_own_stays() {
    for (path, cause) in [
        ("src/pet_shop/mod.rs", "was not written by acs-codegen"),
        ("src/pet_shop.rs", "rename it"),
        (SERVICE, "move it"),
        (GET, "move it"),
        (LOCK, "invalid JSON"),
    ] {
        let shop = Shop::new();
        shop.write(path, "mine");
        shop.refuses("add pet-shop GetPet", cause);
    }
}

#[cfg(unix)]
#[test]
fn no_link_leads_out_of_the_package() {
    for link in ["acs", "src"] {
        let (shop, outside) = (Shop::new(), Sandbox::new());
        std::os::unix::fs::symlink(outside.path(""), shop.path(link)).unwrap();
        shop.refuses("add pet-shop", "is a link");
    }
}

#[test]
fn names_from_the_site_stay_names() {
    let mut shop = Shop::new();
    let api = shop.file["apis"]["GetPet"].clone();
    shop.file["apis"]["../../../Out"] = api;
    shop.site.serve(FILE, &shop.file);
    shop.expect(0, "add pet-shop");
    let is_inside = |path: &String| {
        ["acs/pet_shop/", "src/pet_shop/", "Cargo.toml"]
            .iter()
            .any(|it| path.starts_with(it))
    };
    assert!(shop.tree("").keys().all(is_inside));

    let product =
        |code, version| json!({ "code": code, "name": "\u{1b}[2J", "defaultVersion": version });
    let products = [
        product("../out", "1"),
        product("Farm", "../1"),
        product("Bin", "1"),
    ];
    shop.site.serve(PRODUCTS, json!(products));
    shop.refuses("add ../out", "is no name");
    shop.refuses("add farm", "is no name");
    shop.refuses("add bin", "cannot be a module's name");
    assert!(!shop.expect(0, "list").contains('\u{1b}'));
    assert!(!shop.expect(2, "list farn").contains('\u{1b}'));
}
