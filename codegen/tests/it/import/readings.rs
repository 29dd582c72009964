//! What the import works out from names, in the spellings of REST products.

use serde_json::{Value, json};

use super::{Imported, demo, import_one, integer, list_of, parameter, replying, string, vendor};
use crate::sandbox::object;

#[test]
fn a_get_is_a_read_if_its_action_agrees() {
    for (action, method, kind, is_read) in [
        ("listPets", "get", "", true),
        ("get_pet", "get", "readAndWrite", true),
        ("CheckPet", "get", "read", true),
        ("ListPets", "post", "read", true),
        ("CheckPet", "get", "write", false),
        ("ConfirmOrder", "get", "read", false),
        ("ListPets", "post", "", false),
        ("GetLock", "put", "read", false),
    ] {
        let apis = json!({ action: { "methods": [method], "operationType": kind } });
        let imported = Imported::new(&vendor("ROA", apis, json!({})), "");
        let operation = imported.file(&format!("operations/{action}"));
        assert_eq!(operation["readOnly"] == true, is_read, "{method} {action}");
    }
}

#[test]
fn paging_is_found_in_the_query_and_in_a_body() {
    let pets = list_of(string());
    let in_body = |members| json!([parameter("body", "body", object(members))]);
    for (parameters, reply, pagination) in [
        (
            json!([parameter("next_token", "query", string())]),
            object(json!({ "pets": pets, "next_token": string() })),
            json!({ "token": "next_token", "items": "pets" }),
        ),
        (
            in_body(json!({ "nextToken": string() })),
            object(json!({ "pets": pets, "nextToken": string() })),
            json!({ "token": "body.nextToken", "responseToken": "nextToken", "items": "pets" }),
        ),
        (
            in_body(json!({ "page_number": integer(), "page_size": integer() })),
            pets.clone(),
            json!({ "number": { "parameter": "body.page_number", "first": 1 }, "items": "body" }),
        ),
        (
            json!([parameter("page", "query", integer())]),
            object(
                json!({ "pets": pets, "Headers": object(json!({ "X-Total-Count": integer() })) }),
            ),
            json!({ "number": { "parameter": "page", "first": 1, "total": "Headers.X-Total-Count" }, "items": "pets" }),
        ),
        (
            json!([
                parameter("page", "query", integer()),
                parameter("size", "query", integer())
            ]),
            list_of(object(
                json!({ "page": integer(), "total": integer(), "pets": pets }),
            )),
            Value::Null,
        ),
        (
            json!([parameter("page", "path", integer())]),
            pets.clone(),
            Value::Null,
        ),
    ] {
        let api =
            json!({ "path": "/{page}", "parameters": parameters, "responses": replying(reply) });
        assert_eq!(import_one(api).0["pagination"], pagination);
    }
}

#[test]
fn failure_inside_a_200_is_found_in_snake_case() {
    let reply = json!({ "is_success": { "type": "boolean" }, "error_code": string(), "error_msg": string() });
    let demo = demo(json!({ "is_success": true }));
    let api = json!({ "responses": replying(object(reply)), "responseDemo": demo });
    assert_eq!(
        import_one(api).0["success"],
        json!({ "flag": "is_success", "code": "error_code", "message": "error_msg" })
    );
}

#[test]
fn secrets_are_found_in_paths_headers_and_bodies() {
    let document = json!({ "type": "string", "example": r#"{"adminPassword": "x"}"# });
    let config = json!({ "type": "string", "description": "The kubeconfig file." });
    let apis = json!({
        "Act": {
            "path": "/{accessToken}",
            "security": [{ "Anonymous": [] }],
            "parameters": [
                parameter("accessToken", "path", string()),
                parameter("Authorization", "header", string()),
                parameter("x-pet-token", "header", string()),
                parameter("body", "body", object(json!({ "login_password": string(), "name": string() }))),
            ],
            "responses": replying(object(json!({ "config": config, "userToken": string(), "page_token": string() }))),
        },
        "Put": { "parameters": [parameter("body", "body", document)], "responses": replying(string()) },
    });
    let file = vendor("ROA", apis, json!({}));
    let plain = Imported::new(&file, "");
    assert_eq!(
        plain.report.matches("looks secret").count(),
        7,
        "{}",
        plain.report
    );
    let inferred = Imported::new(&file, "--infer");
    let spec: String = inferred.sandbox.tree("spec").into_values().collect();
    assert_eq!(spec.matches("x-secret").count(), 7, "{}", inferred.report);
}
