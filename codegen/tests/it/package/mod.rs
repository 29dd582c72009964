//! `list`, `add`, and `generate` and `update` without arguments, on a made-up product.

mod adding;
mod compiling;
mod downloads;
mod manifests;
mod site;
mod updating;

use std::collections::BTreeMap;
use std::ops::Deref;
use std::process::Command;

use serde_json::{Value, json};

use crate::sandbox::{Sandbox, object};
use site::Site;

const PRODUCTS: &str = "/meta/v1/products.json";
const FILE: &str = "/meta/v1/products/Pet-Shop/versions/2026-01-01/api-docs.json";
const LOCK: &str = "acs/pet_shop/vendor-lock.json";
const SERVICE: &str = "acs/pet_shop/service.json";
const GET: &str = "acs/pet_shop/operations/GetPet.json";
/// In the vendor's file: the parameter `Name` of `GetPet`, and the fields of the pet that it gives.
const NAME: &str = "/apis/GetPet/parameters/0/schema";
const GOT: &str = "/apis/GetPet/responses/200/schema/properties/Pet/properties";
const PACKAGE: &str = "[package]\nname = \"shop\"\nedition = \"2024\"\n";

/// Every sentence in it has the word "vendor".
fn vendor_file() -> Value {
    let text = |words: &str| json!({ "type": "string", "description": words });
    let api = |parameters: Value, reply: Value, code: &str| {
        json!({
            "summary": "The vendor sums it up.",
            "methods": ["post"],
            "parameters": parameters,
            "responses": { "200": { "schema": object(reply) } },
            "errorCodes": { "400": [{ "errorCode": code, "errorMessage": "The vendor objects." }] },
        })
    };
    let required = |name: &str, mut schema: Value| {
        schema["required"] = true.into();
        json!({ "name": name, "in": "query", "style": "json", "schema": schema })
    };
    let name = json!({ "name": "Name", "in": "query", "schema": {
        "type": "string", "description": "The vendor names it.", "maxLength": 10,
        "example": "vendor", "required": true,
    }});
    let pet = object(json!({
        "Colour": text("The vendor paints it."),
        "Mood": text("The vendor's mood. Valid values:\n\n*   Calm\n*   Wild"),
        "Owner": object(json!({ "Town": text("The vendor lives there."), "Zip": text("A vendor's code.") })),
    }));
    let collar = json!({ "$ref": "#/components/schemas/Collar" });
    let feeding = json!([
        required("Collar", collar.clone()),
        required("Meals", json!({ "type": "array", "items": { "type": "string" } })),
        required("Extras", json!({ "type": "object" })),
        { "name": "Grams", "in": "query", "schema": { "type": "integer", "required": true } },
        { "name": "Bowl", "in": "query", "schema": { "type": "string", "enum": ["TIN", "CLAY"], "required": true } },
    ]);
    json!({
        "info": { "style": "RPC", "product": "Pet-Shop", "version": "2026-01-01" },
        "directories": [
            { "title": "Pets", "children": ["GetPet", { "title": null, "children": ["FeedPet", "Gone"] }] },
        ],
        "endpoints": [
            { "regionId": "north", "endpoint": "pets.north.example.com" },
            { "regionId": "south", "endpoint": "pets.south.example.com" },
        ],
        "components": { "schemas": {
            "Collar": object(json!({ "Size": { "type": "integer", "required": true } })),
        }},
        "apis": {
            "GetPet": api(json!([name]), json!({ "Pet": pet }), "Pet.Asleep"),
            "GetTwin": api(json!([name]), json!({ "Pet": pet }), "Twin.Asleep"),
            "FeedPet": api(feeding, json!({}), "Pet.Full"),
            "FindCollar": api(json!([]), json!({ "Collar": collar }), "Collar.Lost"),
        },
    })
}

/// A Cargo package, and a site that has the product.
struct Shop {
    sandbox: Sandbox,
    site: Site,
    file: Value,
}

impl Shop {
    fn new() -> Self {
        let shop = Self {
            sandbox: Sandbox::new(),
            site: Site::start(),
            file: vendor_file(),
        };
        let products = json!([
            { "code": "Pet-Shop", "name": "Animal Store \n", "versions": ["2020-01-01", "2026-01-01"], "defaultVersion": "2026-01-01" },
            { "code": "Farm", "name": null, "versions": ["1"], "defaultVersion": "1" },
        ]);
        shop.site.serve(PRODUCTS, products);
        shop.site.serve(FILE, &shop.file);
        shop.write(
            "Cargo.toml",
            format!("{PACKAGE}\n[dependencies]\nacs-client = \"0.1\"\n"),
        );
        shop
    }

    fn with(actions: &str) -> Self {
        let shop = Self::new();
        shop.expect(0, &format!("add pet-shop {actions}"));
        shop
    }

    /// It knows no site but ours, and no proxy.
    fn command(&self, arguments: &str) -> Command {
        let mut command = self.sandbox.command(arguments);
        for name in ["http_proxy", "https_proxy", "all_proxy", "no_proxy"] {
            command.env_remove(name).env_remove(name.to_uppercase());
        }
        command.env("ACS_METADATA_URL", &self.site.url);
        command
    }

    #[track_caller]
    fn expect(&self, status: i32, arguments: &str) -> String {
        expect(status, &mut self.command(arguments))
    }

    /// Expects status 2 with `cause`, and no change to any file or folder.
    #[track_caller]
    fn refuses(&self, arguments: &str, cause: &str) {
        let state = || {
            (
                self.tree(""),
                self.path("acs").exists(),
                self.path("src").exists(),
            )
        };
        let before = state();
        let text = self.expect(2, arguments);
        assert!(text.contains(cause), "{text}");
        assert_eq!(state(), before);
    }

    /// Changes the vendor's file. `null` removes.
    fn publish(&mut self, pointer: &str, value: Value) {
        set(&mut self.file, pointer, value);
        self.site.serve(FILE, &self.file);
    }

    fn text(&self, path: &str) -> String {
        std::fs::read_to_string(self.path(path)).unwrap()
    }

    fn get(&self, path: &str, pointer: &str) -> Value {
        let json: Value = self.text(path).parse().unwrap();
        json.pointer(pointer).cloned().unwrap_or_default()
    }

    fn edit(&self, path: &str, pointer: &str, value: Value) {
        let mut json = self.get(path, "");
        set(&mut json, pointer, value);
        self.write(path, format!("{json:#}"));
    }

    fn operations(&self) -> Vec<String> {
        let files = self.tree("acs/pet_shop/operations").into_keys();
        files.map(|file| file.replace(".json", "")).collect()
    }

    /// Without the files that every change touches.
    fn schemas(&self) -> BTreeMap<String, String> {
        let mut files = self.tree("acs/pet_shop");
        files.retain(|path, _| path.contains('/'));
        files
    }
}

impl Deref for Shop {
    type Target = Sandbox;

    fn deref(&self) -> &Sandbox {
        &self.sandbox
    }
}

#[track_caller]
fn expect(status: i32, command: &mut Command) -> String {
    let output = command.output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert_eq!(output.status.code(), Some(status), "{text}");
    text
}

fn set(json: &mut Value, pointer: &str, value: Value) {
    let (owner, key) = pointer.rsplit_once('/').unwrap();
    let members = json.pointer_mut(owner).unwrap().as_object_mut().unwrap();
    match value {
        Value::Null => members.remove(key),
        value => members.insert(key.to_owned(), value),
    };
}

#[test]
fn list_shows_products_and_operations_by_group() {
    let shop = Shop::new();
    assert_eq!(
        shop.expect(0, "list"),
        "Farm       (1)\nPet-Shop  Animal Store (2026-01-01, 2020-01-01)\n"
    );
    assert_eq!(
        shop.expect(0, "list PET_SHOP"),
        "Pet-Shop 2026-01-01: 4 operations\n\nPets\n  GetPet\n\nPets / Group 2\n  FeedPet\n\n\
         Other operations\n  FindCollar\n  GetTwin\n"
    );
    assert_eq!(
        shop.site.requests().pop().unwrap(),
        format!("{FILE}?language=EN_US")
    );
}

#[test]
fn completions_know_the_commands_and_their_flags() {
    for shell in ["bash", "fish", "zsh", "powershell"] {
        let script = Sandbox::new().expect(0, &format!("completions {shell}"));
        assert!(
            script.contains("add") && script.contains("api-version"),
            "{script}"
        );
    }
}

#[test]
fn half_of_the_released_arguments_is_bad_usage() {
    let shop = Shop::with("GetPet");
    for arguments in [
        "generate --spec x",
        "generate --out x",
        "update --spec x",
        "update a b",
        "update --add A",
    ] {
        shop.refuses(arguments, "required");
    }
}
