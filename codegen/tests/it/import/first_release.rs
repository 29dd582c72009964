//! RPC products gain bodies and headers, and lose nothing.

use serde_json::{Value, json};

use super::{Imported, list_of, parameter, places, replying, required, shared, string, vendor};
use crate::sandbox::object;

#[test]
fn a_file_without_paths_is_rpc_whatever_its_style() {
    let form = parameter("Name", "formData", string());
    let apis = json!({ "Act": { "methods": ["get"], "parameters": [form] } });
    let operation = Imported::new(&vendor("V3", apis, json!({})), "").file("operations/Act");
    assert_eq!(
        [&operation["path"], &operation["method"]],
        [&Value::Null; 2]
    );
}

#[test]
fn an_rpc_file_still_goes_to_the_root() {
    let id = parameter("Id", "path", string());
    let apis = json!({ "Act": { "path": "/pets/{Id}", "parameters": [id] } });
    let imported = Imported::new(&vendor("RPC", apis, json!({})), "");
    let operation = imported.file("operations/Act");
    assert_eq!(
        [&operation["path"], &operation["ignoreBody"]],
        [&Value::Null; 2]
    );
    imported.assert_reports("dropped the path `/pets/{Id}`");
}

/// The first release imported the second file as it does the first.
#[test]
fn what_was_once_dropped_changes_no_name_and_no_type() {
    let strict =
        || json!({ "type": "object", "required": ["Name"], "properties": { "Name": string() } });
    let schemas = json!({ "Sent": strict(), "Unused": strict(), "Received": strict() });
    let earlier = json!({
        "Act": {
            "parameters": [parameter("xTrace", "query", string()), parameter("Pet", "query", shared("Sent"))],
            "responses": replying(object(json!({ "BodyToy": strict(), "Pet": shared("Received") }))),
        },
        "ActRequestBody": { "responses": replying(object(json!({ "Toy": strict() }))) },
    });
    let mut later = earlier.clone();
    let body = json!({ "A": shared("Unused"), "B": shared("Received"), "ResponseToy": strict() });
    later["Act"]["parameters"].as_array_mut().unwrap().extend([
        parameter("X-Trace", "header", string()),
        parameter("Body", "body", object(body)),
    ]);
    later["Export"] = json!({
        "parameters": [required(parameter("x-zoo", "header", string()))],
        "responses": replying(list_of(shared("Sent"))),
    });

    for flags in ["", "--infer"] {
        let imported = Imported::new(&vendor("RPC", later.clone(), schemas.clone()), flags);
        imported.assert_reports("imported 3 of 3 operations; details not carried over: 0");
        assert_eq!(
            places(&imported.file("operations/Act")["request"]),
            ["Body:body", "Pet:-", "X-Trace:header", "xTrace:-"]
        );
        let sandbox = imported.sandbox;
        sandbox.write(
            "earlier.json",
            vendor("RPC", earlier.clone(), schemas.clone()).to_string(),
        );
        sandbox.expect(0, &format!("import earlier.json --out earlier {flags}"));
        sandbox.expect(0, "diff earlier spec");
    }
}
