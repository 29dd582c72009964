//! The keys that say how to call an operation: page sizes, waiters and what error codes mean.

use super::errors;

#[test]
fn page_sizes() {
    let listing = |action: &str, page_size: &str| {
        let text = format!(
            r#"{{ "action": "{action}", "pagination": {{ "token": "Next", "items": "Rows",
"pageSize": {page_size} }},
"request": {{ "type": "object", "required": ["Page"], "properties": {{
  "Next": {{ "type": "string" }}, "Page": {{ "type": "integer" }}, "Limit": {{ "type": "integer", "maximum": 50 }} }},
  "allOf": [{{ "properties": {{ "Limit": {{ "minimum": 5 }} }} }}] }},
"response": {{ "type": "object", "properties": {{ "Next": {{ "type": "string" }}, "Rows": {{ "type": "array" }} }} }} }}"#
        );
        (format!("operations/{action}"), text)
    };
    let files = [
        listing("A", r#"{ "parameter": "Limit", "size": 51 }"#),
        listing("B", r#"{ "parameter": "Limit", "size": 4 }"#),
        listing("C", r#"{ "parameter": "Limit", "size": 0 }"#),
        listing("D", r#"{ "parameter": "Limti", "size": 10 }"#),
        listing("E", r#"{ "parameter": "Next", "size": 10 }"#),
        listing("F", r#"{ "parameter": "Page", "size": 10 }"#),
        listing("G", r#"{ "parameter": "Limit" }"#),
        listing("Right", r#"{ "parameter": "Limit", "size": 50 }"#),
    ];
    let files = files
        .each_ref()
        .map(|(path, text)| (path.as_str(), text.as_str()));
    insta::assert_snapshot!(errors(&files));
}

#[test]
fn waiters() {
    let job = r#"{ "type": "object", "properties": {
  "State": { "type": "string", "enum": ["Done", "Failed"] },
  "Code": { "type": "integer" },
  "Key": { "type": "string", "x-secret": true },
  "Steps": { "type": "array" } } }"#;
    let getter = |action: &str, is_read: bool, waiter: &str| {
        let text = format!(
            r#"{{ "action": "{action}", "readOnly": {is_read}, "request": {{ "type": "object" }},
"waiter": {waiter},
"response": {{ "type": "object", "properties": {{ "Job": {{ "$ref": "../types/Job.json" }} }} }} }}"#
        );
        (format!("operations/{action}"), text)
    };
    let files = [
        ("types/Job".to_owned(), job.to_owned()),
        getter(
            "A",
            false,
            r#"{ "status": "Job.State", "success": ["Done"] }"#,
        ),
        getter("B", true, r#"{ "status": "Job.Stat", "success": [] }"#),
        getter(
            "C",
            true,
            r#"{ "status": "Job.State", "success": ["Dome", "Failed"], "failure": ["Failed"] }"#,
        ),
        getter(
            "D",
            true,
            r#"{ "status": "Job.Code", "success": ["0"], "reason": "Job.State" }"#,
        ),
        getter(
            "E",
            true,
            r#"{ "status": "Job", "success": [1], "failure": [2], "reason": "Job.Key" }"#,
        ),
        getter(
            "F",
            true,
            r#"{ "status": "Job.Steps.State", "success": [1] }"#,
        ),
        getter(
            "Right",
            true,
            r#"{ "status": "Job.Code", "success": [0], "failure": [1], "reason": "Job.State" }"#,
        ),
    ];
    let files = files
        .each_ref()
        .map(|(path, text)| (path.as_str(), text.as_str()));
    insta::assert_snapshot!(errors(&files));
}

#[test]
fn success_rules() {
    let sender = |action: &str, rule: &str| {
        let text = format!(
            r#"{{ "action": "{action}", "request": {{ "type": "object" }},
"success": {rule},
"response": {{ "type": "object", "properties": {{ "Code": {{ "type": "integer" }},
  "Done": {{ "type": "boolean" }}, "Key": {{ "type": "string", "x-secret": true }} }} }} }}"#
        );
        (format!("operations/{action}"), text)
    };
    let files = [
        sender("A", r#"{ "code": "Code" }"#),
        sender("B", r#"{ "flag": "Don", "codes": [] }"#),
        sender("C", r#"{ "flag": "Code", "message": "Key" }"#),
        sender("D", r#"{ "code": "Done", "codes": ["", 1.5] }"#),
        sender(
            "Right",
            r#"{ "flag": "Done", "code": "Code", "codes": [0] }"#,
        ),
    ];
    let files = files
        .each_ref()
        .map(|(path, text)| (path.as_str(), text.as_str()));
    insta::assert_snapshot!(errors(&files));
}

#[test]
fn error_meanings() {
    let service = r#"{ "formatVersion": 1, "product": "demo", "apiVersion": "1", "errorMeanings": {
  "notfound": [],
  "alreadyExists": "Exists*",
  "throttled": ["*"],
  "busy": ["^Busy$"]
} }"#;
    insta::assert_snapshot!(errors(&[("service", service)]));
}

#[test]
fn keys_for_docs() {
    let service = r#"{ "formatVersion": 1, "product": "demo", "apiVersion": "1", "descriptionFormat": "Markdown" }"#;
    let shared = r#"{ "type": "string", "x-doc-required": true }"#;
    insta::assert_snapshot!(errors(&[("service", service), ("types/Name", shared)]));
}
