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
