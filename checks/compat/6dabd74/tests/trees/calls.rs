//! Paging, policies and HTTP, through what a tree says of each operation.

use acs_runtime::http::{Client, Credentials};
use acs_runtime::{AccessLevel, PagingError, Scope};
use serde_json::{Value, json};

use super::{decode, parse, query};
use crate::generated::cloudsso::operations::*;
use crate::generated::cloudsso::types::{DirectoryId, PrincipalType, TargetType};
use crate::generated::cloudsso::{ErrorCode, OPERATIONS, Operation, Page, Paged, Policy};
use crate::generated::features::operations::*;

fn directory() -> DirectoryId {
    parse("d-1")
}

#[test]
fn paging_follows_the_token_and_stops() {
    let page = |token: &str, is_truncated: bool| -> ListUsersResponse {
        decode(&json!({ "Users": [{}], "NextToken": token, "IsTruncated": is_truncated }))
    };
    let first = ListUsersRequest::new(directory()).max_results(1);
    let second = first.next_page(&page("a", true)).unwrap().unwrap();
    assert_eq!(second, first.clone().next_token("a"));
    assert_eq!(
        query(&second),
        ["DirectoryId=d-1", "MaxResults=1", "NextToken=a"]
    );
    assert_eq!(decode::<ListUsersRequest>(&json!(second)), second);

    let third = second.next_page(&page("b", true)).unwrap().unwrap();
    assert_eq!(
        third.next_page(&page("a", true)),
        Err(PagingError::RepeatedToken)
    );
    assert_eq!(third.next_page(&page("c", false)), Ok(None));
    assert_eq!(third.next_page(&ListUsersResponse::default()), Ok(None));
}

#[test]
fn paging_reaches_into_nested_objects() {
    let wire = json!({ "Data": { "Next": "a", "Rows": { "Row": [1, 2] } } });
    let page: ListWrappedResponse = decode(&wire);
    let next = ListWrappedRequest::new().next_page(&page).unwrap().unwrap();
    assert_eq!(next.cursor.unwrap(), "a");
    assert_eq!(page.next_page_token(), Some("a"));
    assert_eq!(page.items(), [1, 2]);
    assert_eq!(page.into_items(), [1, 2]);
    assert!(ListWrappedResponse::default().items().is_empty());
}

fn resources(request: &impl Operation) -> Value {
    let mut policy = Policy::new("r", "1").unwrap();
    json!(policy.allow(request).unwrap())["Statement"][0]["Resource"].take()
}

#[test]
fn a_policy_names_the_resources_of_a_request() {
    let assignment = CreateAccessAssignmentRequest::new(
        directory(),
        parse("ac-1"),
        TargetType::RdAccount,
        parse("2"),
        PrincipalType::Group,
        parse("g-1"),
    );
    let expected = json!([
        "acs:cloudsso:r:1:directory/d-1/access-configuration/ac-1",
        "acs:cloudsso:r:1:directory/d-1/group/g-1",
        "acs:resourcemanager::1:account/2",
    ]);
    assert_eq!(resources(&assignment), expected);

    let event = GetUserProvisioningEventRequest::new(directory(), parse("upe-1"));
    assert_eq!(
        resources(&event),
        json!(["acs:cloudsso:r:1:directory/d-1/user-provisioning/*"])
    );

    let row = MoveBoxesRequest::AUTHORIZATION.unwrap();
    assert_eq!(row.condition_keys, ["demo:Floor"]);
    assert_eq!(row.associated_operations, ["ram:PassRole"]);
}

#[test]
fn a_policy_grants_a_level_within_an_id() {
    let mut policy = Policy::new("r", "1").unwrap();
    let scope = Scope::within(&directory());
    assert_eq!(
        policy.allow_levels(OPERATIONS, &[AccessLevel::List], &scope),
        Ok(vec![])
    );
    let expected = json!([{
        "Effect": "Allow",
        "Action": ["cloudsso:ListUsers"],
        "Resource": ["acs:cloudsso:r:1:directory/d-1/user/*"],
    }]);
    assert_eq!(json!(policy)["Statement"], expected);
}

#[test]
fn a_call_is_signed_and_its_reply_read() {
    let credentials = Credentials::new("made-up-id", "made-up-secret").unwrap();
    let client = Client::new(credentials, parse("https://example.com"));
    let reply = |status: u16, body: &'static str| {
        http::Response::builder().status(status).body(body).unwrap()
    };
    let request = ResetUserPasswordRequest::new(directory(), parse("u-1")).password("Zq7!xw-93k");
    let signed = client.request(&request).unwrap();
    assert_eq!(signed.headers()["x-acs-action"], "ResetUserPassword");
    assert_eq!(signed.headers()["x-acs-version"], "2021-05-15");

    let answer = client.response(&request, reply(200, r#"{"RequestId": "1"}"#));
    assert_eq!(answer.unwrap().request_id.as_deref(), Some("1"));

    let refusal = r#"{"Code": "EntityNotExists.User", "Message": "got Zq7!xw-93k"}"#;
    let error = client.response(&request, reply(404, refusal)).unwrap_err();
    assert_eq!(error.code(), Some(&ErrorCode::EntityNotExistsUser));
    assert!(error.is_not_found());
    assert!(!error.message().contains("Zq7"), "{error}");

    let cut_short = reply(200, r#"{"NewPassword": "Yp8?made-up"#);
    let error = client.response(&request, cut_short).unwrap_err();
    assert!(!format!("{error} {error:?}").contains("Yp8"), "{error}");
}
