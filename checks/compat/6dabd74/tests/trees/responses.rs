//! Responses: what they take, keep and write back.

use acs_runtime::{Rule, from_json};
use serde_json::json;

use super::{assert_breaks, decode};
use crate::generated::cloudsso::operations::*;
use crate::generated::cloudsso::types::{User, UserStatus};
use crate::generated::features::operations::{EchoResponse, LoadResponse};

#[test]
fn what_is_newer_than_the_spec_is_kept_and_written_back() {
    let wire = json!({
        "TotalCounts": 2,
        "Users": [
            { "UserId": "u-1", "Status": "Enabled", "Tags": [{ "Key": "k" }] },
            { "Status": "Locked", "Badge": { "Level": 3 } },
        ],
    });
    let page: ListUsersResponse = decode(&wire);
    assert_eq!(page.users[0].status, Some(UserStatus::Enabled));
    assert_eq!(page.users[0].tags[0].key.as_deref(), Some("k"));
    assert!(matches!(page.users[1].status, Some(UserStatus::Unknown(_))));
    assert_eq!(page.users[1].unknown_fields["Badge"], json!({ "Level": 3 }));
    assert_breaks(&page, &[("Users[1].Status", Rule::Enum)]);
    assert_eq!(json!(page), wire);
    assert_eq!(
        serde_json::from_value::<ListUsersResponse>(wire).unwrap(),
        page
    );
}

#[test]
fn a_scalar_of_another_type_is_converted() {
    let wire =
        json!({ "TotalCounts": "40", "IsTruncated": "false", "RequestId": 7, "Users": null });
    let page: ListUsersResponse = decode(&wire);
    assert_eq!(
        json!(page),
        json!({ "TotalCounts": 40, "IsTruncated": false, "RequestId": "7" })
    );
    assert_breaks(&page, &[]);
}

#[test]
fn what_is_no_json_is_refused() {
    for body in [&b""[..], b"<html>", b"{\"Users\": [", b"{} x"] {
        assert!(from_json::<ListUsersResponse>(body).is_err());
    }
}

#[test]
fn every_kind_of_collection_decodes() {
    let wire = json!({
        "Grid": [[[{ "a": 1 }]]],
        "Labels": { "k": "long" },
        "Loose": { "k": [true] },
        "Raw": 1.5,
        "Untyped": [1, "a"],
    });
    let loaded: LoadResponse = decode(&wire);
    assert_eq!(loaded.grid[0][0][0]["a"], 1);
    assert_breaks(&loaded, &[("Labels.k", Rule::MaxLength)]);
    assert_eq!(json!(loaded), wire);

    for ids in [json!(["a", "b"]), json!(["a,b"]), json!([r#"["a","b"]"#])] {
        assert_eq!(
            decode::<LoadResponse>(&json!({ "Ids": ids })).ids,
            ["a", "b"]
        );
    }
}

#[test]
fn validate_reports_what_decoding_let_through() {
    let echo: EchoResponse = decode(&json!({ "Label": {}, "Seal": { "New": 1 } }));
    assert_breaks(
        &echo,
        &[
            ("Label.Key", Rule::Required),
            ("Seal.New", Rule::UnknownField),
        ],
    );
}

#[test]
fn a_response_can_be_built_by_hand() {
    let mut user = User::default();
    user.display_name = Some("Alice".to_owned());
    let mut page = ListUsersResponse::default();
    page.users.push(user);
    assert_eq!(
        page,
        decode(&json!({ "Users": [{ "DisplayName": "Alice" }] }))
    );
}
