//! What `import` says of failure inside a 200 and of a global host.

use serde_json::{Value, json};

use super::{Imported, demo, import_as, replying, string, vendor};
use crate::sandbox::object;

/// The report and `service.json` of a file that has `value` at `key`.
fn service(key: &str, value: Value) -> (String, Value) {
    let mut file = vendor("RPC", json!({ "Ping": { "methods": ["post"] } }), json!({}));
    file[key] = value;
    let imported = Imported::new(&file, "");
    (imported.report.clone(), imported.file("service"))
}

/// Imports an operation whose response has these strings.
fn rule(fields: &[&str], example: Option<&str>) -> (String, Value) {
    let schema = object(fields.iter().map(|&name| (name, string())).collect());
    let api = json!({ "responses": replying(schema), "responseDemo": example.map(demo) });
    let (operation, imported) = import_as("RPC", "Send", api);
    (imported.report, operation["success"].clone())
}

#[test]
fn the_strictest_rule_that_the_example_passes_is_written() {
    let codes = json!(["OK", "Success", "Successful", "200", "0"]);
    for (fields, example, expected) in [
        (
            &["Code", "Message"][..],
            r#"{"Code": "OK"}"#,
            json!({ "code": "Code", "codes": codes }),
        ),
        (
            &["code", "success"],
            r#"{"code": 200, "success": "true"}"#,
            json!({ "flag": "success", "code": "code", "codes": codes }),
        ),
        (
            &["Code", "Success"],
            r#"{"Code": "NoData", "Success": true}"#,
            json!({ "flag": "Success", "code": "Code" }),
        ),
        (
            &["Success", "ErrorCode", "ErrorMessage"],
            r#"{"Success": true, "ErrorCode": "Some.Error"}"#,
            json!({ "flag": "Success", "code": "ErrorCode", "message": "ErrorMessage" }),
        ),
        (&["Message"], r#"{"Message": "Hello"}"#, Value::Null),
    ] {
        let (report, rule) = rule(fields, Some(example));
        assert_eq!(rule, expected);
        assert!(!report.contains("inside a 200"), "{report}");
    }
}

#[test]
fn an_example_that_fails_or_proves_nothing_is_reported() {
    for (example, reason) in [
        (Some(r#"{"Code": "line-7"}"#), r#"`Code`: "line-7""#),
        (Some(r#"{"Code": 0, "Success": false}"#), "`Success`: false"),
        (Some("{}"), "no `Success` and no `Code`"),
        (Some("{,}"), "not a JSON object"),
        (None, "no example"),
    ] {
        let (report, rule) = rule(&["Code", "Success"], example);
        assert_eq!(rule, Value::Null);
        assert!(report.contains("Send: no rule for failure inside a 200"));
        assert!(report.contains(reason), "{report}");
    }
}

#[test]
fn only_a_host_that_serves_all_is_global() {
    const HOST: &str = "demo.example.com";
    const REGIONAL: &str = "demo.cn-east.example.com";
    for (listed, expected) in [
        (&[("", HOST)][..], Some(HOST)),
        (&[("public", HOST)], Some(HOST)),
        (&[("cn-east", HOST)], Some(HOST)),
        (&[("cn-east", REGIONAL), ("eu-1", REGIONAL)], Some(REGIONAL)),
        (&[("cn-east", REGIONAL)], None),
        (&[("public", HOST), ("cn-east", REGIONAL)], None),
    ] {
        let entry = |(region, host): &(&str, &str)| json!({ "regionId": region, "endpoint": host });
        let entries: Vec<_> = listed.iter().map(entry).collect();
        let (report, service) = service("endpoints", json!(entries));
        let global = service["endpoints"]["*"]["public"].as_str();
        assert_eq!(global, expected, "{listed:?}");
        assert!(!report.contains("dropped"), "{report}");
    }
}
