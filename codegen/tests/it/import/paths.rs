use serde_json::json;

use super::{import_one, list_of, parameter, places, string};

#[test]
fn a_path_and_its_parameters_are_made_to_agree() {
    type Names = &'static [&'static str];
    // The vendor's path and parameters, then ours, and a part of the report.
    let cases: [(&str, Names, &str, Names, &str); 11] = [
        (
            "/{b}/x/{a}/",
            &["a", "b"],
            "/{b}/x/{a}/",
            &["b", "a"],
            "over: 0",
        ),
        (
            "pets/{id}:feed",
            &["id"],
            "/pets/{id}:feed",
            &["id"],
            "over: 0",
        ),
        ("/{pet_id}", &["PetId"], "/{PetId}", &["PetId"], "over: 0"),
        ("/pets/[id]", &["id"], "/pets/{id}", &["id"], "over: 0"),
        (
            "/{id}/of/{id}",
            &["id"],
            "/{id}/of/{id}",
            &["id"],
            "over: 0",
        ),
        ("/{id}", &["id", "id"], "/{id}", &["id"], "listed twice"),
        ("/{id}", &[], "/{id}", &["id"], "id: added as text"),
        ("/pets", &["id"], "/pets", &[], "has no place for it"),
        ("", &[], "/", &[], "over: 0"),
        ("/files/**", &["key"], "/files/{key*}", &["key"], "over: 0"),
        (
            "/{kind}/*",
            &["requestPath"],
            "/{requestPath*}",
            &["requestPath"],
            "over: 0",
        ),
    ];
    for (written, names, path, required, report) in cases {
        let parameters = Vec::from_iter(names.iter().map(|it| parameter(it, "path", string())));
        let (operation, imported) =
            import_one(json!({ "path": written, "parameters": parameters }));
        assert_eq!(operation["path"], path);
        let found = operation["request"].get("required").cloned();
        assert_eq!(found.unwrap_or(json!([])), json!(required), "{written}");
        imported.assert_reports(report);
    }
}

#[test]
fn other_ways_to_write_a_placeholder_are_read() {
    for (written, path) in [
        ("/pets/:id/toys", "/pets/{id}/toys"),
        ("/pets/${id}", "/pets/{id}"),
        ("/pets/{{id}}", "/pets/{id}"),
        ("/pets/{id}/:feed", "/pets/{id}/:feed"),
        ("/pets/{id:[0-9]{3}}/toys", "/pets/{id}/toys"),
        ("/pets/{id:[a-z]+}", "/pets/{id}"),
        ("/pets/{id:.+}", "/pets/{id*}"),
        ("/pets/{+id}", "/pets/{id*}"),
    ] {
        let id = parameter("id", "path", string());
        let (operation, imported) = import_one(json!({ "path": written, "parameters": [id] }));
        assert_eq!(operation["path"], path);
        imported.assert_reports("over: 0");
    }
}

#[test]
fn a_query_in_a_path_becomes_required_parameters() {
    let (operation, imported) = import_one(json!({
        "path": "/pets?action=feed&all&meal={food}",
        "parameters": [parameter("food", "path", json!({ "type": "integer" }))],
    }));
    assert_eq!(operation["path"], "/pets");
    let request = &operation["request"];
    assert_eq!(request["required"], json!(["action", "all", "meal"]));
    assert_eq!(request["properties"]["action"]["enum"], json!(["feed"]));
    assert_eq!(request["properties"]["meal"], json!({ "type": "integer" }));
    imported.assert_reports("the path has `?action=feed`");
}

#[test]
fn a_list_in_a_path_is_text() {
    let ids = parameter("ids", "path", list_of(string()));
    let (operation, imported) = import_one(json!({ "path": "/{ids}", "parameters": [ids] }));
    assert_eq!(operation["request"]["properties"]["ids"]["type"], "string");
    imported.assert_reports("ids: taken as text");
}

#[test]
fn one_name_in_four_places_loses_nothing() {
    let parameters = ["path", "body", "header", "query"].map(|at| parameter("Name", at, string()));
    let resource = json!({ "arn": "acs:pets:*:*:pet/{#name}" });
    let (operation, imported) = import_one(json!({
        "path": "/{Name}",
        "parameters": parameters,
        "ramActions": [{ "ramAction": { "action": "pets:Act", "resources": [resource] } }],
    }));
    assert_eq!(operation["path"], "/{NameInPath}");
    assert_eq!(
        places(&operation["request"]),
        [
            "Name:-",
            "NameInBody:body",
            "NameInPath:path",
            "name:header"
        ]
    );
    let from = &operation["authorization"]["resources"][0]["from"];
    assert_eq!(from["name"], "NameInPath");
    imported.assert_reports("renamed to `NameInPath`");
}
