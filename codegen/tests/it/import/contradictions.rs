//! What an import makes of a file that contradicts itself, and of its Markdown.

use serde_json::{Value, json};

use super::{Imported, demo, import_as, parameter, replying, shared, vendor};
use crate::sandbox::object;

/// Imports `Get`, whose one parameter is `P`.
fn import_parameter(schema: Value) -> (Value, Imported) {
    import_as(
        "RPC",
        "Get",
        json!({ "parameters": [parameter("P", "query", schema)] }),
    )
}

/// On each line, a vendor's schema and what is left of it.
const CONTRADICTED: &str = r#"
[{"type":"integer","minimum":"1","maximum":"9","default":"-1"}, {"type":"integer","maximum":9,"default":-1}]
[{"type":"number","maximum":"1","exclusiveMaximum":true,"example":"1"}, {"type":"number"}]
[{"type":"integer","format":"int32","example":"1700000000000"}, {"type":"integer","format":"int64"}]
[{"type":"integer","minimum":"0","maximum":"0"}, {"type":"integer"}]
[{"type":"string","maxLength":0}, {"type":"string"}]
[{"type":"string","minLength":1,"maxLength":2,"pattern":"^a","example":"bcd"}, {"type":"string","minLength":1}]
[{"type":"string","enum":["A"],"default":"B","example":"C"}, {"type":"string","enum":["A","B","C"],"default":"B"}]
[{"type":"integer","enum":["1"],"example":"0"}, {"type":"integer","enum":[1,0]}]
[{"type":"string","enum":["long"],"maxLength":1}, {"type":"string"}]
[{"type":"array","maxItems":1,"example":"[1,2]","items":{"type":"integer","maximum":1}}, {"type":"array","items":{"type":"integer"}}]
[{"type":"string","enum":["A","B"],"example":"A,B"}, {"type":"string","enum":["A","B"]}]
[{"type":"string","enum":["on"],"example":"On"}, {"type":"string","enum":["on"]}]
"#;

const CONSISTENT: &str = r#"
[{"type":"string","pattern":"^\\d+$","example":"9****"}, {"type":"string","pattern":"^\\d+$"}]
[{"type":"string","minLength":1,"example":""}, {"type":"string","minLength":1}]
[{"type":"integer","minimum":0,"maximum":1,"example":"many"}, {"type":"integer","minimum":0,"maximum":1}]
[{"type":"array","items":{"type":"string","enum":["A"],"example":"[\"A\"]"}}, {"type":"array","items":{"type":"string","enum":["A"]}}]
"#;

fn remove_examples(schema: &mut Value) {
    if let Some(members) = schema.as_object_mut() {
        members.remove("examples");
        members.values_mut().for_each(remove_examples);
    }
}

#[test]
fn only_a_contradicted_rule_is_loosened_and_reported() {
    for (cases, is_reported) in [(CONTRADICTED, true), (CONSISTENT, false)] {
        for case in cases.trim().lines() {
            let [vendor, expected]: [Value; 2] = serde_json::from_str(case).unwrap();
            let (mut operation, import) = import_parameter(vendor);
            let imported = &mut operation["request"]["properties"]["P"];
            remove_examples(imported);
            assert_eq!(*imported, expected, "{case}");
            assert_eq!(
                import.report.contains("Get.request.P"),
                is_reported,
                "{case}"
            );
        }
    }
}

#[test]
fn a_sample_response_loosens_the_response_and_its_shared_types() {
    let id = json!({ "type": "string", "required": true });
    let response = object(json!({ "Id": id, "Box": shared("Result") }));
    let result = object(json!({
        "Size": { "type": "integer", "format": "int32" },
        "Inner": shared("Result"),
    }));
    let sample = json!({ "Box": { "Inner": { "Size": 1_u64 << 40 } } });
    let apis = json!({ "Get": { "responses": replying(response), "responseDemo": demo(sample) } });
    let import = Imported::new(&vendor("RPC", apis, json!({ "Result": result })), "");
    let size = &import.file("types/Result2")["properties"]["Size"];
    assert_eq!(size["format"], "int64");
    // The report names a shared type as its file does.
    import.assert_reports("Result2.Size: widened `int32`");
    assert!(import.file("operations/Get")["response"]["required"].is_null());
    import.assert_reports("Get.response.Id: dropped `required`");
}

#[test]
fn streams_flattened_maps_and_secrets_are_reported() {
    let map = json!({ "type": "object", "additionalProperties": { "type": "string" } });
    let api = json!({ "schemes": ["https", "sse"], "parameters": [
        { "name": "Flat", "style": "flat", "schema": object(json!({ "Options": map })) },
        { "name": "Json", "style": "json", "schema": map },
        { "name": "Password", "schema": { "type": "string" } },
        { "name": "ClientToken", "schema": { "type": "string" } },
    ] });
    let report = import_as("RPC", "Get", api).1.report;
    let expected = [
        "Get: cannot be served as an event stream",
        "Get.request.Flat.Options: cannot be served",
        "Get.request.Password: looks secret",
    ];
    assert!(
        expected.iter().all(|line| report.contains(line)),
        "{report}"
    );
    assert!(!report.contains("request.Json") && !report.contains("ClientToken"));
}

#[test]
fn docs_are_rendered_and_tell_what_the_vendor_calls_required() {
    let schema = json!({ "type": "string", "description": "*   **a**", "docRequired": true });
    let sandbox = import_parameter(schema).1.sandbox;
    let code = &sandbox.tree("out")["operations/get.rs"];
    let field = "    /// - **a**
    ///
    /// The service's docs call it required, which is not checked.
    pub p: Option<String>,";
    assert!(code.contains(field), "{code}");
}
