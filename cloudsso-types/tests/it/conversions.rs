//! Ids, names and enums to and from a program's own data.

use std::collections::BTreeSet;

use cloudsso_types::operations::{CreateUserRequest, CreateUserResponse, ListUsersRequest};
use cloudsso_types::types::{User, UserId, UserStatus};
use serde_json::json;

use crate::support::{decode, id};

#[test]
fn a_string_converts_with_checking_and_back() {
    let user = UserId::try_from("u-1".to_owned()).unwrap();
    assert_eq!(String::from(user), "u-1");
    assert_eq!(
        UserStatus::try_from("Enabled".to_owned()),
        Ok(UserStatus::Enabled)
    );
    assert!(UserStatus::try_from("enabled".to_owned()).is_err());

    let error = UserId::try_from("g-1\n".to_owned()).unwrap_err();
    assert!(error.to_string().ends_with(r#" (got "g-1\n")"#), "{error}");
    let long = "x".repeat(10_000).parse::<UserId>().unwrap_err();
    assert!(long.to_string().len() < 250);
}

#[test]
fn enums_sort_as_the_spec_lists_them() {
    let known = Vec::from_iter(UserStatus::known_values());
    assert_eq!(known, [UserStatus::Enabled, UserStatus::Disabled]);

    let sorted = BTreeSet::from(["Away", "Disabled", "Enabled"].map(UserStatus::new_unchecked));
    assert!(
        sorted
            .iter()
            .map(UserStatus::as_str)
            .eq(["Enabled", "Disabled", "Away"])
    );
}

#[test]
fn what_a_reply_always_has_is_reached_with_a_question_mark() {
    let user_id = |reply| {
        let reply: CreateUserResponse = decode(reply);
        reply.require_user()?.require_user_id().cloned()
    };
    assert_eq!(
        user_id(json!({ "User": { "UserId": "u-1" } })),
        Ok(id("u-1"))
    );
    assert_eq!(
        user_id(json!({})).unwrap_err().path(),
        "CreateUserResponse.User"
    );
    assert_eq!(
        user_id(json!({ "User": {} })).unwrap_err().to_string(),
        "User.UserId: is missing from the reply, or of the wrong type"
    );
}

#[test]
fn debug_shows_a_paged_request_as_its_public_fields() {
    assert_eq!(
        format!("{:?}", ListUsersRequest::new(id("d-1")).max_results(5)),
        "ListUsersRequest { directory_id: DirectoryId(\"d-1\"), filter: None, max_results: Some(5), \
         next_token: None, provision_type: None, status: None, tags: None }"
    );
}

#[test]
fn any_serde_format_gets_the_described_types() {
    let rows = |text: &'static str| csv::Reader::from_reader(text.as_bytes());

    let mut requests = rows("DirectoryId,UserName,FirstName,Email\nd-1,007,1.50,\n");
    let request: CreateUserRequest = requests.deserialize().next().unwrap().unwrap();
    assert_eq!(
        request,
        CreateUserRequest::new(id("d-1"), id("007")).first_name("1.50")
    );

    let mut users = rows("UserName,Status,Floor\n007,Enabled,3\n");
    let user: User = users.deserialize().next().unwrap().unwrap();
    assert_eq!(
        json!(user),
        json!({ "UserName": "007", "Status": "Enabled", "Floor": 3 })
    );
}
