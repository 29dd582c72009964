use serde_json::{Value, json};

use super::{
    Imported, import_one, list_of, parameter, places, replying, required, shared, string, vendor,
};
use crate::sandbox::object;

fn pet() -> Value {
    object(json!({ "name": string(), "toys": list_of(string()) }))
}

#[test]
fn post_wins_and_then_the_first_method_that_fits() {
    for (methods, method) in [
        (json!(["patch", "post", "put"]), Value::Null),
        (json!(["get", "put", "patch"]), json!("PUT")),
        (json!(["get"]), json!("GET")),
        (json!(["trace", "delete"]), json!("DELETE")),
    ] {
        let body = parameter("body", "body", pet());
        let (operation, _) = import_one(json!({ "methods": methods, "parameters": [body] }));
        assert_eq!(operation["method"], method);
        assert_eq!(places(&operation["request"]), ["body:body"]);
    }
}

#[test]
fn an_absent_body_is_sent_empty_where_the_official_sdks_do_so() {
    let schemas = json!({ "Pet": pet(), "Photo": { "type": "string", "format": "binary" } });
    for (schema, sends_empty) in [
        (pet(), true),
        (list_of(pet()), true),
        (list_of(shared("Pet")), true),
        (list_of(string()), false),
        (shared("Pet"), false),
        (shared("Photo"), false),
        (shared("Missing"), false),
        (string(), false),
    ] {
        let api = json!({ "parameters": [parameter("pets", "body", schema.clone())] });
        let imported = Imported::new(&vendor("ROA", json!({ "Act": api }), schemas.clone()), "");
        let body = &imported.file("operations/Act")["request"]["properties"]["pets"];
        assert_eq!(body["x-in"], "body");
        assert_eq!(body["x-send-empty"] == true, sends_empty, "{schema}");
        assert_eq!(body["format"] == "binary", schema == shared("Photo"));
    }
}

#[test]
fn a_request_has_one_body_or_a_form() {
    let body = |name| parameter(name, "body", pet());
    let form = parameter("colour", "formData", string());
    for (parameters, kept) in [
        (json!([body("a"), body("b")]), "a:body"),
        (json!([body("a"), required(body("b"))]), "b:body"),
        (json!([body("a"), form]), "colour:form"),
        (json!([form, required(body("a"))]), "a:body"),
    ] {
        let (operation, imported) = import_one(json!({ "parameters": parameters }));
        assert_eq!(places(&operation["request"]), [kept]);
        imported.assert_reports("dropped the parameter");
    }
}

#[test]
fn the_form_of_a_get_goes_in_the_query() {
    let form = parameter("colour", "formData", string());
    let (operation, imported) = import_one(json!({ "methods": ["get"], "parameters": [form] }));
    assert_eq!(operation["method"], "GET");
    assert_eq!(places(&operation["request"]), ["colour:-"]);
    imported.assert_reports("colour: sent in the query");
}

#[test]
fn of_two_parameters_with_one_name_the_required_one_stays() {
    let (operation, imported) = import_one(json!({ "parameters": [
        parameter("colour", "query", string()),
        required(parameter("colour", "formData", string())),
    ] }));
    assert_eq!(places(&operation["request"]), ["colour:form"]);
    assert_eq!(operation["request"]["required"], json!(["colour"]));
    imported.assert_reports("colour: listed twice");
}

#[test]
fn a_pattern_for_headers_is_not_taken_for_a_name() {
    let (operation, imported) = import_one(json!({
        "parameters": [parameter("x-meta-*", "header", string())],
        "responses": { "200": { "headers": { "x-meta-*": { "schema": string() } } } },
    }));
    assert!(places(&operation["request"]).is_empty());
    assert!(places(&operation["response"]).is_empty());
    imported.assert_reports("request.x-meta-*: dropped the parameter: it stands for many");
    imported.assert_reports("response.x-meta-*: dropped the header: it stands for many");
}

#[test]
fn only_an_anonymous_call_sets_its_own_authorization() {
    let names = [
        "Authorization",
        "Content-Type",
        "x-acs-date",
        "x-acs-accept-language",
    ];
    let headers = names.map(|name| required(parameter(name, "header", string())));
    for (scheme, kept) in [
        ("AK", &["x-acs-accept-language:header"][..]),
        (
            "Anonymous",
            &["Authorization:header", "x-acs-accept-language:header"],
        ),
    ] {
        let api = json!({ "security": [{ scheme: [] }], "parameters": headers });
        let (operation, imported) = import_one(api);
        assert_eq!(places(&operation["request"]), kept);
        imported.assert_reports("Content-Type: dropped the parameter: the runtime sets");
    }
}

#[test]
fn an_odd_parameter_does_not_cost_the_operation() {
    let styled = |name, location, style| {
        let mut parameter = parameter(name, location, list_of(pet()));
        parameter["style"] = json!(style);
        parameter
    };
    let (operation, imported) = import_one(json!({ "parameters": [
        required(styled("piped", "query", "pipeDelimited")),
        styled("strange", "query", "matrix"),
        parameter("x-tags", "header", list_of(string())),
        parameter("no header", "header", string()),
        parameter("crumb", "cookie", string()),
        parameter("", "query", string()),
    ] }));
    let request = &operation["request"];
    assert_eq!(places(request), ["piped:-", "x-tags:header"]);
    assert_eq!(request["properties"]["piped"], string());
    assert_eq!(request["properties"]["x-tags"]["x-style"], "json");
    imported.assert_reports("details not carried over: 5");
}

#[test]
fn a_shared_body_can_send_an_empty_list_unless_that_comes_in_pages() {
    let page = object(json!({ "pets": list_of(shared("Pet")), "nextToken": string() }));
    let apis = json!({
        "PutPets": { "parameters": [parameter("body", "body", shared("Page"))] },
        "ListPets": {
            "parameters": [parameter("nextToken", "query", string())],
            "responses": replying(shared("Page")),
        },
    });
    let imported = Imported::new(
        &vendor("ROA", apis, json!({ "Pet": pet(), "Page": page })),
        "",
    );
    let keeps_empty =
        |file, list: &str| imported.file(file)["properties"][list]["x-keep-empty"] == true;
    assert!(keeps_empty("types/Pet", "toys"));
    assert!(!keeps_empty("types/Page", "pets"));
    assert_eq!(
        imported.file("operations/ListPets")["pagination"]["items"],
        "pets"
    );
}
