use acs_fake::Fake;
use acs_ram::{Context, Document};
use acs_runtime::{PolicyError, Scope};
use cloudsso_types::operations::*;
use serde_json::{Value, json};

use crate::support::*;

fn policy(statements: Value) -> [Document; 1] {
    let text = json!({"Version": "1", "Statement": statements}).to_string();
    [text.parse().unwrap()]
}

/// The action and the kind of the denial of a `CreateUser`.
fn denial(fake: &Fake) -> [String; 2] {
    let error = client(fake).call(&create_user("alice")).unwrap_err();
    assert_eq!(error.code(), Some("NoPermission"));
    assert!(!fake.attempts().last().unwrap().was_handled());
    let detail = error.access_denied_detail().unwrap().clone();
    [
        detail.auth_action.unwrap(),
        detail.no_permission_type.unwrap(),
    ]
}

#[test]
fn a_call_that_no_policy_allows_is_refused_with_the_detail() {
    let fake = fake();
    fake.enforce(policy(
        json!([{"Effect": "Allow", "Action": "cloudsso:Get*", "Resource": "*"}]),
    ));
    client(&fake).call(&get_user()).unwrap();
    assert_eq!(denial(&fake), ["cloudsso:CreateUser", "ImplicitDeny"]);

    fake.enforce(policy(json!([
        {"Effect": "Allow", "Action": "*", "Resource": "*"},
        {"Effect": "Deny", "Action": "cloudsso:Create*", "Resource": "*"},
    ])));
    assert_eq!(denial(&fake), ["cloudsso:CreateUser", "ExplicitDeny"]);

    fake.enforce([]);
    assert_eq!(denial(&fake), ["cloudsso:CreateUser", "ImplicitDeny"]);
    client(fake.stop_enforcing())
        .call(&create_user("alice"))
        .unwrap();
}

#[test]
fn a_condition_lets_a_call_through_only_once_the_context_meets_it() {
    let fake = fake();
    fake.enforce(policy(json!([{
        "Effect": "Allow", "Action": "*", "Resource": "*",
        "Condition": {"IpAddress": {"acs:SourceIp": "10.0.0.0/8"}},
    }])));
    assert_eq!(denial(&fake), ["cloudsso:CreateUser", "Conditional"]);
    let error = client(&fake).call(&get_user()).unwrap_err();
    assert!(message(&error).contains("acs:SourceIp"), "{error}");

    fake.set_context(Context::new().with("acs:SourceIp", "192.0.2.1"));
    assert_eq!(denial(&fake), ["cloudsso:CreateUser", "ImplicitDeny"]);
    fake.set_context(Context::new().with("acs:SourceIp", "10.0.0.7"));
    client(&fake).call(&create_user("alice")).unwrap();
}

#[test]
fn an_operation_whose_needs_are_unpublished_is_refused_and_has_no_policy() {
    let fake = fake();
    accept::<GetAttributePassingSettingRequest>(&fake);
    fake.enforce(policy(
        json!([{"Effect": "Allow", "Action": "cloudsso:Get*", "Resource": "*"}]),
    ));
    let error = client(&fake)
        .call(&GetAttributePassingSettingRequest::new())
        .unwrap_err();
    assert!(message(&error).contains("cannot tell"), "{error}");
    let error = fake.least_privilege(&[Scope::everywhere()]).unwrap_err();
    assert!(matches!(error, PolicyError::Unpublished { .. }));
}

#[test]
fn the_least_privilege_policy_allows_what_was_called_and_no_more() {
    let fake = Fake::builder()
        .region("eu-central-1")
        .account("42")
        .start()
        .unwrap();
    accept::<GetUserRequest>(&fake);
    accept::<CreateUserRequest>(&fake);
    accept::<ListDirectoriesRequest>(&fake);
    let client = client(&fake);
    let program = || {
        client.call(&ListDirectoriesRequest::new()).unwrap();
        client.call(&get_user()).unwrap();
    };
    program();

    let directory = || Scope::within(&get_user().directory_id);
    let error = fake.least_privilege(&[directory()]).unwrap_err();
    assert!(matches!(error, PolicyError::NotConfined { .. }));
    let needed = fake
        .least_privilege(&[directory(), Scope::everywhere()])
        .unwrap()
        .to_string();
    assert!(
        needed.contains("acs:cloudsso:eu-central-1:42:directory/d-1/user/*"),
        "{needed}"
    );

    fake.enforce([needed.parse().unwrap()]);
    program();
    assert_eq!(denial(&fake), ["cloudsso:CreateUser", "ImplicitDeny"]);
    let mut elsewhere = get_user();
    elsewhere.directory_id = "d-2".parse().unwrap();
    assert_eq!(
        client.call(&elsewhere).unwrap_err().code(),
        Some("NoPermission")
    );
}

#[test]
fn an_account_that_cannot_stand_in_a_policy_is_refused_at_the_start() {
    let error = Fake::builder().account("*").start().unwrap_err();
    assert!(error.to_string().contains("the account"), "{error}");
}
