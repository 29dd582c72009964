use acs_fake::Fake;
use acs_ram::{Context, Document};
use acs_runtime::{PolicyError, Scope};
use cloudsso_types::operations::*;
use cloudsso_types::types::GroupId;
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

fn scope(ids: &[(&str, &str)]) -> Scope {
    let scopes = ids
        .iter()
        .map(|(name, id)| Scope::with_placeholder(name, id));
    scopes.fold(Scope::everywhere(), Scope::and)
}

fn directory(id: &str) -> Scope {
    scope(&[("DirectoryId", id)])
}

fn group(directory: &str, id: &str) -> Scope {
    scope(&[("DirectoryId", directory), ("GroupId", id)])
}

/// The paths that the policy grants, after a `GetGroup` of each pair of ids.
fn paths_after<const N: usize>(calls: &[(&str, &str)], scopes: &[Scope; N]) -> Vec<String> {
    let fake = Fake::builder().record_calls(false).start().unwrap();
    accept::<GetGroupRequest>(&fake);
    for (directory, group) in calls {
        let request = GetGroupRequest::new(directory.parse().unwrap(), group.parse().unwrap());
        client(&fake).call(&request).unwrap();
    }
    let policy = fake.least_privilege(scopes).unwrap();
    let arns = policy.grants().flat_map(|(_, arns)| arns);
    let paths = arns.filter_map(|arn| arn.split_once(":directory/"));
    paths.map(|(_, path)| path.to_owned()).collect()
}

#[test]
fn each_call_is_granted_in_the_first_scope_that_has_its_ids() {
    let scopes = [
        group("d-1", "g-1"),
        group("d-1", "g-2"),
        directory("d-2"),
        directory("d-1"),
        Scope::everywhere(),
    ];
    let paths = |calls| paths_after(calls, &scopes);
    assert_eq!(paths(&[("d-1", "g-2")]), ["d-1/group/g-2"]);
    assert_eq!(
        paths(&[("d-1", "g-1"), ("d-1", "g-2"), ("d-2", "g-1")]),
        ["d-1/group/g-1", "d-1/group/g-2", "d-2/group/*"]
    );
    assert_eq!(paths(&[("d-1", "g-3")]), ["d-1/group/*"]);
}

#[test]
fn ids_that_no_scope_has_stand_in_for_real_ones_and_widen_nothing() {
    let calls = [("d-test", "g-test")];
    let scopes = [directory("d-1"), directory("d-2"), Scope::everywhere()];
    assert_eq!(paths_after(&calls, &scopes), ["d-1/group/*", "d-2/group/*"]);
    let scopes = [group("d-1", "g-1"), directory("d-1")];
    assert_eq!(paths_after(&calls, &scopes), ["d-1/group/g-1"]);
}

#[test]
fn a_scope_is_not_chosen_for_a_resource_that_it_leaves_open() {
    let fake = fake();
    accept::<AddUserToGroupRequest>(&fake);
    let user = get_user();
    let request =
        AddUserToGroupRequest::new(user.directory_id, "g-2".parse().unwrap(), user.user_id);
    client(&fake).call(&request).unwrap();
    let scopes = [group("d-1", "g-1"), group("d-1", "g-2")];
    let policy = fake.least_privilege(&scopes).unwrap().to_string();
    assert!(!policy.contains("g-1"), "{policy}");
    fake.enforce([policy.parse().unwrap()]);
    client(&fake).call(&request).unwrap();
}

#[test]
fn a_mistake_in_any_scope_is_an_error() {
    let fake = fake();
    client(&fake).call(&get_user()).unwrap();
    for mistake in [
        scope(&[("DirectoryID", "d-1")]),
        scope(&[("DirectoryId", "d-1"), ("User", "u-1")]),
        Scope::within(&create_user("alice").user_name),
    ] {
        for scopes in [
            [mistake.clone(), Scope::everywhere()],
            [directory("d-1"), mistake],
        ] {
            let error = fake.least_privilege(&scopes).unwrap_err();
            assert!(matches!(error, PolicyError::UnknownScope { .. }), "{error}");
        }
    }
}

#[test]
fn a_scope_that_no_call_needs_is_no_mistake() {
    let fake = fake();
    client(&fake).call(&create_user("alice")).unwrap();
    let unserved = Scope::within(&"g-1".parse::<GroupId>().unwrap());
    let uncalled = scope(&[("UserId", "u-1")]);
    assert_eq!(
        fake.least_privilege(&[unserved, uncalled, directory("d-1")]),
        fake.least_privilege(&[directory("d-1")]),
    );
}

#[test]
fn an_account_that_cannot_stand_in_a_policy_is_refused_at_the_start() {
    let error = Fake::builder().account("*").start().unwrap_err();
    assert!(error.to_string().contains("the account"), "{error}");
}
