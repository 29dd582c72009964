//! What `import` makes of operations that look paged.

use serde_json::{Value, json};

use super::{Imported, import_as, integer, list_of, parameter, replying, string, vendor};
use crate::sandbox::object;

/// The `pagination` of an operation with these parameters and response fields, and the report.
fn import(parameters: Value, response: Value) -> (Value, String) {
    let parameters: Vec<_> = (parameters.as_object().into_iter().flatten())
        .map(|(name, schema)| parameter(name, "query", schema.clone()))
        .collect();
    let api = json!({ "parameters": parameters, "responses": replying(object(response)) });
    let (operation, imported) = import_as("RPC", "ListUsers", api);
    (operation["pagination"].clone(), imported.report)
}

fn list() -> Value {
    list_of(string())
}

#[test]
fn the_number_its_echo_the_total_and_the_list_are_found() {
    let info = object(json!({ "CurrentPage": integer(), "TotalCount": string() }));
    let quota = object(json!({ "TotalRecordCount": integer() }));
    let (paging, _) = import(
        json!({ "PageNo": string() }),
        json!({ "PageInfo": info, "Quota": quota, "Tags": list(), "UserList": list() }),
    );
    let number = json!({
        "parameter": "PageNo", "first": 1,
        "responseNumber": "PageInfo.CurrentPage", "total": "PageInfo.TotalCount",
    });
    assert_eq!(paging, json!({ "number": number, "items": "UserList" }));
}

#[test]
fn a_count_of_something_else_is_no_total() {
    let pages = json!({ "type": "integer", "description": "The total number of pages." });
    let (paging, report) = import(
        json!({ "PageNum": integer() }),
        json!({ "Total": pages, "Count": integer(), "Users": list() }),
    );
    assert_eq!(
        paging["number"],
        json!({ "parameter": "PageNum", "first": 1 })
    );
    assert!(
        report.contains("assumes that `PageNum` counts from 1"),
        "{report}"
    );
}

#[test]
fn the_first_number_follows_the_best_evidence() {
    for (mut schema, first) in [
        (
            json!({ "description": "Pages start from 0.", "example": "1" }),
            0,
        ),
        (
            json!({ "description": "Pages start from page 1.", "default": "0" }),
            1,
        ),
        (json!({ "description": "Default value: 0." }), 0),
        (json!({ "default": "0" }), 0),
        (json!({ "default": "0", "minimum": "1" }), 1),
        (json!({ "example": "0" }), 0),
        (json!({ "example": 0 }), 0),
        (json!({ "minimum": "0" }), 0),
        (json!({ "minimum": "0", "example": "1" }), 1),
    ] {
        schema["type"] = "integer".into();
        let (paging, _) = import(json!({ "PageIndex": schema }), json!({ "Users": list() }));
        assert_eq!(paging["number"]["first"], first, "{schema}");
    }
}

#[test]
fn a_size_is_stated_only_where_prose_and_schema_agree() {
    let prose = "Valid values: 1 to 50.";
    for (mut schema, size) in [
        (json!({ "description": prose, "maximum": "50" }), json!(50)),
        (
            json!({ "description": prose, "maximum": "50", "type": "string" }),
            json!("50"),
        ),
        (
            json!({ "description": prose, "maximum": "100" }),
            Value::Null,
        ),
        (json!({ "description": prose }), Value::Null),
        (json!({ "maximum": "50" }), Value::Null),
        (
            json!({ "description": prose, "maximum": "50", "required": true }),
            Value::Null,
        ),
        (
            json!({ "description": prose, "maximum": "50", "enum": ["10"] }),
            Value::Null,
        ),
    ] {
        schema
            .as_object_mut()
            .unwrap()
            .entry("type")
            .or_insert("integer".into());
        let parameters = json!({ "PageNumber": integer(), "PageSize": schema });
        let (paging, _) = import(parameters, json!({ "Users": list() }));
        assert_eq!(paging["items"], "Users", "{schema}");
        assert_eq!(paging["pageSize"]["size"], size, "{schema}");
    }
}

#[test]
fn a_marker_is_a_token_and_may_stand_beside_a_number() {
    let (paging, _) = import(
        json!({ "Marker": string(), "Page": integer() }),
        json!({ "Marker": string(), "NextMarker": string(), "Users": list() }),
    );
    let number = json!({ "parameter": "Page", "first": 1 });
    assert_eq!(
        paging,
        json!({ "token": "Marker", "responseToken": "NextMarker", "number": number, "items": "Users" })
    );
}

#[test]
fn pages_whose_items_are_not_found_are_still_paged() {
    for (mut response, reason) in [
        (json!({ "Users": string() }), "no list"),
        (json!({ "A": list(), "B": list() }), "more than one list"),
    ] {
        response["NextToken"] = string();
        let (paging, report) = import(json!({ "NextToken": string() }), response.clone());
        assert_eq!(paging, json!({ "token": "NextToken" }));
        let line = format!("paging has `pages` and no `items`: the response has {reason}");
        assert!(report.contains(&line), "{report}");

        for name in ["PageNo", "PageSize", "TotalCount"] {
            response[name] = integer();
        }
        let (paging, _) = import(
            json!({ "PageNo": integer() }),
            json!({ "Data": object(response) }),
        );
        let number = json!({
            "parameter": "PageNo", "first": 1, "responseNumber": "Data.PageNo",
            "responseSize": "Data.PageSize", "total": "Data.TotalCount",
        });
        assert_eq!(paging, json!({ "number": number }));
    }
}

#[test]
fn paging_without_items_changes_no_inferred_type() {
    let size = json!({ "type": "string", "enumValueTitles": { "S": "Small", "L": "Large" } });
    let inferred = |fields: Value| {
        let api = json!({
            "methods": ["post"],
            "parameters": [parameter("NextToken", "query", string()), parameter("items", "query", size.clone())],
            "responses": replying(object(fields)),
        });
        let file = vendor("RPC", json!({ "Read": api }), json!({}));
        Imported::new(&file, "--infer").file("operations/Read")
    };
    let paged = inferred(json!({ "NextToken": string() }));
    assert!(paged["pagination"].is_object());
    assert!(paged["request"]["properties"]["items"]["enum"].is_array());
    assert_eq!(paged["request"], inferred(json!({}))["request"]);
}

#[test]
fn what_looks_paged_and_is_not_is_reported() {
    let one_list = json!({ "Users": list() });
    for (parameters, response, reason) in [
        (
            json!({ "PageNo": integer() }),
            json!({ "Users": string() }),
            "the response has no list, and no total tells the last page",
        ),
        (
            json!({ "PageNo": integer(), "PageSize": integer() }),
            json!({ "Users": string(), "Total": integer() }),
            "the response has no list, and a page does not tell its size",
        ),
        (
            json!({ "PageNo": integer() }),
            json!({ "Users": string(), "Total": integer(), "PageSize": integer() }),
            "the response has no list, and nothing tells the first page's number",
        ),
        (
            json!({ "PageNo": integer() }),
            json!({ "A": list(), "B": list() }),
            "the response has more than one list",
        ),
        (
            json!({ "PageNo": integer(), "Page": integer() }),
            one_list.clone(),
            "both `PageNo` and `Page`",
        ),
        (
            json!({ "Marker": string() }),
            one_list.clone(),
            "the response has no token for `Marker`",
        ),
        (
            json!({ "Offset": integer() }),
            one_list.clone(),
            "it takes `Offset`",
        ),
        (
            json!({ "Query": object(json!({ "PageNo": integer() })) }),
            one_list,
            "it takes `Query.PageNo`",
        ),
    ] {
        let (paging, report) = import(parameters, response);
        assert_eq!(paging, Value::Null);
        assert!(
            report.contains(&format!("ListUsers: no paging: {reason}")),
            "{report}"
        );
    }
}
