//! Paging by number.

use super::errors;

#[test]
fn page_numbers() {
    let listing = |action: &str, keys: &str| {
        let text = format!(
            r#"{{ "action": "{action}", "pagination": {{ "items": "Rows",
{keys} }},
"request": {{ "type": "object", "properties": {{ "Page": {{ "type": "string" }}, "All": {{ "type": "boolean" }} }} }},
"response": {{ "type": "object", "properties": {{ "Total": {{ "type": "integer" }}, "Rows": {{ "type": "array" }} }} }} }}"#
        );
        (format!("operations/{action}"), text)
    };
    let files = [
        listing("A", r#""number": { "parameter": "All", "first": 2 }"#),
        listing(
            "B",
            r#""number": { "total": "Totl", "responseNumber": "Rows" }"#,
        ),
        listing(
            "C",
            r#""number": { "parameter": "Page" }, "responseToken": "Total""#,
        ),
        listing(
            "Right",
            r#""number": { "parameter": "Page", "first": 0, "total": "Total" }"#,
        ),
    ];
    let files = files
        .each_ref()
        .map(|(path, text)| (path.as_str(), text.as_str()));
    insta::assert_snapshot!(errors(&files));
}

#[test]
fn numbered_pages_without_items_need_a_size_and_a_total() {
    for keys in [r#""total": "Count""#, r#""responseSize": "Count""#] {
        let text = format!(
            r#"{{ "action": "A", "pagination": {{ "number": {{ "parameter": "Page", {keys} }} }},
"request": {{ "type": "object", "properties": {{ "Page": {{ "type": "integer" }} }} }},
"response": {{ "type": "object", "properties": {{ "Count": {{ "type": "integer" }} }} }} }}"#
        );
        let errors = errors(&[("operations/A", &text)]);
        assert!(
            errors.contains("nothing tells where these pages end"),
            "{errors}"
        );
    }
}
