//! One odd value never costs a response, and never gets into a request.

use std::collections::BTreeMap;

use cloudsso_types::operations::*;
use cloudsso_types::types::User;
use cloudsso_types::{Rule, Validate, from_json};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

use crate::support::{complaints, decode};

fn page(json: &str) -> ListUsersResponse {
    from_json(json.as_bytes()).unwrap()
}

#[test]
fn an_empty_string_is_absent_unless_a_string_is_described() {
    let empty = page(r#"{"TotalCounts": "", "IsTruncated": "", "Users": ""}"#);
    assert_eq!(empty, ListUsersResponse::default());

    let page =
        page(r#"{"Users": [null, {"ExternalId": "", "Tags": [null, ""], "Email": ""}, ""]}"#);
    assert_eq!(json!(page), json!({ "Users": [{ "Email": "" }] }));
    assert_eq!(complaints(&page), "");
}

#[test]
fn a_scalar_in_another_notation_is_its_value() {
    let page = page(
        r#"{"TotalCounts": 1e2, "MaxResults": "1.0", "IsTruncated": "False", "NextToken": 1.50}"#,
    );
    assert_eq!(
        json!(page),
        json!({ "TotalCounts": 100, "MaxResults": 1, "IsTruncated": false, "NextToken": "1.50" })
    );
}

#[test]
fn what_serde_json_refuses_or_rounds_is_kept() {
    let page = page(
        r#"{"Users": [{"DisplayName": "cut \ud83d", "\udc00": 1}], "Far": 1e999,
            "Long": {"Id": [123456789012345678901234567890]}, "TotalCounts": 2}"#,
    );
    assert_eq!(page.users[0].display_name.as_deref(), Some("cut \u{fffd}"));
    assert_eq!(page.unknown_fields["Far"], "1e999");
    assert_eq!(
        page.unknown_fields["Long"]["Id"][0],
        "123456789012345678901234567890"
    );
    assert_eq!(page.total_counts, Some(2));
}

#[test]
fn a_misfit_is_absent_kept_and_named_without_its_value() {
    let sent = json!({
        "TotalCounts": "hunter2",
        "Users": [["hunter2"], { "Email": { "a": "hunter2" }, "FirstName": "Al" }, 7, {}],
    });
    let page: ListUsersResponse = decode(sent.clone());
    assert_eq!(page.total_counts, None);
    assert_eq!(page.users.len(), 2);
    assert_eq!(page.users[0].email, None);
    assert_eq!(page.users[0].first_name.as_deref(), Some("Al"));

    assert_eq!(page.unknown_fields["TotalCounts"], "hunter2");
    assert_eq!(page.unknown_fields["Users[2]"], 7);
    assert_eq!(json!(page), sent);

    assert_eq!(
        complaints(&page),
        "Users[0].Email: is an object that does not fit the described type\n\
         TotalCounts: is a value that does not fit the described type\n\
         Users[0]: is a list that does not fit the described type\n\
         Users[2]: is a number that does not fit the described type"
    );
    let violations = page.validate().unwrap_err();
    assert!(violations.iter().all(|found| found.rule() == Rule::Type));
    assert!(!format!("{page:?} {violations:?}").contains("hunter2"));
}

#[test]
fn a_misfit_is_settled_by_setting_its_field_or_removing_its_key() {
    let mut page = page(r#"{"TotalCounts": [], "MaxResults": {}}"#);
    page.total_counts = Some(1);
    page.unknown_fields.remove("MaxResults");
    assert_eq!(
        serde_json::to_string(&page).unwrap(),
        r#"{"TotalCounts":1}"#
    );
    assert_eq!(complaints(&page), "");
}

#[test]
fn a_reply_inside_ones_own_type_is_as_tolerant() {
    let users: Vec<User> = decode(json!([{ "Email": [] }]));
    assert_eq!(users[0].unknown_fields["Email"], json!([]));
}

#[test]
fn the_name_of_ones_own_type_changes_nothing() {
    #[derive(serde::Deserialize)]
    struct PullRequest {
        author: User,
    }

    let pull: PullRequest = decode(json!({ "author": { "Email": [] } }));
    assert_eq!(pull.author.unknown_fields["Email"], json!([]));
}

#[test]
fn every_type_takes_a_scalar_in_another_notation() {
    #[derive(Debug, PartialEq, serde::Deserialize)]
    enum Shift {
        Day,
        Hours(u8, f32),
    }

    let own: (i64, bool, String, BTreeMap<u16, Shift>) =
        from_json(br#"[4e1, "False", "cut \ud83d", {"1": "Day", "2": {"Hours": ["8", 0.5]}}]"#)
            .unwrap();
    let shifts = [(1, Shift::Day), (2, Shift::Hours(8, 0.5))].into();
    assert_eq!(own, (40, false, "cut \u{fffd}".to_owned(), shifts));
    assert_eq!(from_json(b"[1e999]"), Ok(json!(["1e999"])));

    let request: ListUsersRequest = decode(json!({ "DirectoryId": "d-1", "MaxResults": "1e1" }));
    assert_eq!(request.max_results, Some(10));
}

#[test]
fn a_request_takes_no_odd_value() {
    for (field, path) in [
        (r#""MaxResults": """#, "MaxResults"),
        (r#""MaxResults": "1e-1""#, "MaxResults"),
        (r#""Filter": {}"#, "Filter"),
        (r#""Tags": [null]"#, "Tags[0]"),
        (r#""Tags": [{"Key": {}}]"#, "Tags[0].Key"),
        (r#""DirectoryId": "d-2""#, ""),
    ] {
        let json = format!(r#"{{"DirectoryId": "d-1", {field}}}"#);
        let error = from_json::<ListUsersRequest>(json.as_bytes()).unwrap_err();
        assert_eq!(error.path(), path, "{field}");
    }
    let missing = from_json::<ListUsersRequest>(b"{}").unwrap_err();
    assert_eq!(missing.to_string(), "DirectoryId: is required");
}

#[test]
fn a_body_that_is_no_json_object_is_an_error() {
    let deep = format!(
        r#"{{"Users": {}{}}}"#,
        "[".repeat(100_000),
        "]".repeat(100_000)
    );
    for (body, reason) in [
        ("", "not JSON"),
        (r#"{"Users": [{}"#, "not JSON"),
        (r#"{"Users": [{},]}"#, "not JSON"),
        (r#"{"TotalCounts": 01}"#, "not JSON"),
        (r#"{"TotalCounts": nope}"#, "not JSON"),
        ("{} {}", "not JSON"),
        (r#""""#, "expected an object, found a string"),
        ("null", "expected an object, found null"),
        ("[]", "expected an object, found a list"),
        (&deep, "nested more than 128"),
    ] {
        let error = from_json::<ListUsersResponse>(body.as_bytes()).unwrap_err();
        assert!(error.to_string().contains(reason), "{error}");
    }
}

fn any_json() -> impl Strategy<Value = Value> {
    let scalars = [
        json!(null),
        json!(""),
        json!("x"),
        json!("7"),
        json!(1.5),
        json!(3),
        json!(true),
    ];
    let keys = [
        "Users",
        "Tags",
        "Key",
        "ExternalId",
        "Status",
        "TotalCounts",
        "IsTruncated",
        "New",
    ];
    prop::sample::select(scalars.to_vec()).prop_recursive(5, 40, 4, move |inner| {
        let key = prop::sample::select(keys.to_vec());
        prop_oneof![
            prop::collection::vec(inner.clone(), 0..4).prop_map(Value::from),
            prop::collection::vec((key, inner), 0..4).prop_map(Value::from_iter),
        ]
    })
}

proptest! {
    #![proptest_config(Config { cases: 2000, rng_seed: RngSeed::Fixed(2021), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_object_decodes_and_what_is_written_reads_the_same(users in any_json(), count in any_json()) {
        let first: ListUsersResponse = decode(json!({ "Users": users, "TotalCounts": count }));
        let second: ListUsersResponse = decode(json!(first));
        prop_assert_eq!(json!(first), json!(second));
        prop_assert_eq!(first.users.len(), second.users.len());
        prop_assert_eq!(first.validate().is_ok(), second.validate().is_ok());
    }
}
