use serde_json::{Value, json};

use super::{Imported, import_one, list_of, places, replying, shared, string, vendor};
use crate::sandbox::object;

fn pet() -> Value {
    object(json!({ "etag": string(), "toy": shared("Toy") }))
}

fn import_reply(responses: Value) -> (Value, Imported) {
    let schemas = json!({
        "Pet": pet(), "Alias": shared("Pet"), "Toy": object(json!({ "name": string() })),
        "Name": string(), "Pets": list_of(shared("Pet")), "Egg": shared("Hen"), "Hen": shared("Egg"),
    });
    let apis = json!({ "Act": { "path": "/pets", "responses": responses } });
    let imported = Imported::new(&vendor("V3", apis, schemas), "");
    (imported.file("operations/Act"), imported)
}

#[test]
fn a_reply_without_members_is_the_field_body() {
    for schema in [
        list_of(pet()),
        json!({ "type": "object", "additionalProperties": string() }),
        json!({ "type": "object" }),
        json!({ "type": "boolean" }),
        json!({ "type": "string", "format": "binary", "maxLength": 5 }),
        string(),
        shared("Name"),
        shared("Pets"),
        shared("Missing"),
        shared("Egg"),
    ] {
        let (operation, _) = import_reply(replying(schema.clone()));
        assert_eq!(places(&operation["response"]), ["body:body"], "{schema}");
    }
    let (operation, _) = import_reply(replying(shared("Alias")));
    assert_eq!(operation["response"]["$ref"], "../types/Pet.json");
}

#[test]
fn the_lowest_success_with_a_schema_is_read() {
    let with_pet = json!({ "schema": pet() });
    for (responses, is_read, report) in [
        (
            json!({ "202": with_pet, "400": { "schema": string() } }),
            true,
            "",
        ),
        (
            json!({ "200": {}, "201": with_pet }),
            true,
            "a 200 is read like a 201",
        ),
        (json!({ "200": { "schema": {} } }), false, ""),
        (json!({ "204": with_pet }), false, "dropped the schema"),
        (json!({ "302": with_pet }), false, "no reply with a 2xx"),
        (json!([]), false, ""),
    ] {
        let (operation, imported) = import_reply(responses.clone());
        assert_eq!(operation["ignoreBody"] != true, is_read, "{responses}");
        assert_eq!(places(&operation["response"]).is_empty(), !is_read);
        imported.assert_reports(report);
    }
    let (operation, _) =
        import_one(json!({ "methods": ["head"], "responses": replying(string()) }));
    assert_eq!(operation["ignoreBody"], true);
}

#[test]
fn declared_headers_stand_beside_the_members() {
    let headers = json!({
        "etag": { "schema": string() },
        "x-count": { "type": "integer" },
        "Date": { "schema": { "type": "string", "format": "date-time" } },
        "no header": { "schema": string() },
    });
    let (operation, imported) =
        import_reply(json!({ "200": { "schema": shared("Pet"), "headers": headers } }));
    let response = &operation["response"];
    assert_eq!(
        places(response),
        [
            "Date:header",
            "ETAG:header",
            "etag:-",
            "toy:-",
            "x-count:header"
        ]
    );
    assert_eq!(response["properties"]["etag"], string());
    assert_eq!(response["properties"]["Date"]["format"], Value::Null);
    imported.assert_reports("Act.response.no header: dropped");
}
