//! The lint, against CloudSSO's table.

use acs_ram::{Document, Finding, lint};
use cloudsso_types::AccessLevel::{List, Read, Write};
use cloudsso_types::operations::GetUserRequest;
use cloudsso_types::{OPERATIONS, Operation, Policy, PolicyLimit, Scope};
use serde_json::{Value, json};

const USERS: &str = "acs:cloudsso:*:*:directory/*/user/*";

fn document(statement: Value) -> Document {
    let text = json!({"Version": "1", "Statement": [statement]}).to_string();
    text.parse().unwrap()
}

fn allow(action: impl Into<Value>, resource: impl Into<Value>) -> Document {
    document(json!({"Effect": "Allow", "Action": action.into(), "Resource": resource.into()}))
}

fn findings(document: &Document) -> Vec<String> {
    let findings = lint(document, OPERATIONS, PolicyLimit::Custom);
    findings.iter().map(Finding::to_string).collect()
}

#[test]
fn a_misspelt_action_gets_a_suggestion_only_if_one_is_near() {
    for (written, meant) in [
        ("cloudsso:GetUsr", Some("cloudsso:GetUser")),
        ("cloudsso:listuser", Some("cloudsso:ListUsers")),
        ("cloudsso: GetUser", Some("cloudsso:GetUser")),
        ("cloudsso:Lsit*", Some("cloudsso:List*")),
        ("cloud-sso:GetUser", Some("cloudsso:GetUser")),
        ("cloudso:*", Some("cloudsso:*")),
        ("GetUser", Some("cloudsso:GetUser")),
        ("cloudsso:Describe*", None),
        ("cloudsso:TagResources", None),
        ("cloudsso:", None),
    ] {
        let found = lint(&allow(written, "*"), OPERATIONS, PolicyLimit::Custom);
        let [Finding::UnknownAction { suggestion, .. }] = &found[..] else {
            panic!("{written}: {found:?}");
        };
        assert_eq!(suggestion.as_deref(), meant, "{written}");
    }
    let spared = json!({"Effect": "Deny", "NotAction": "cloudsso:GetUsr", "Resource": "*"});
    assert!(findings(&document(spared))[0].ends_with("did you mean `cloudsso:GetUser`?"));
}

#[test]
fn what_the_table_cannot_judge_is_passed_by() {
    let bucket = "acs:oss:*:*:photos";
    for document in [
        allow("ram:GetUser", "*"),
        allow("ecs:NoSuchThing", USERS),
        allow("ram:CreateServiceLinkedRole", "acs:ram:*:*:role/a"),
        allow("*:Describe*", bucket),
        allow("*", bucket),
        allow("CloudSSO:getuser", USERS),
        allow("cloudsso:GetAttributePassingSetting", bucket),
        allow(["cloudsso:GetUser", "oss:GetObject"], [USERS, bucket]),
        allow("cloudsso:GetUser", "acs:cloudsso:::Directory/${directory}"),
        allow(
            "cloudsso:ListUsers",
            "acs:cloudsso:*:*:directory/d-1/user/u-1",
        ),
        allow("cloudsso:GetServiceStatus", "acs:cloudsso:*:1:*"),
        document(json!({"Effect": "Allow", "NotAction": "cloudsso:*", "Resource": bucket})),
    ] {
        assert_eq!(findings(&document), [""; 0], "{document}");
    }
    assert_eq!(lint(&allow("a:B", "c"), &[], PolicyLimit::Custom), []);
}

#[test]
fn a_part_of_a_table_does_not_deny_that_an_action_exists() {
    let groups = "acs:cloudsso:*:*:directory/*/group/*";
    let document = allow(["cloudsso:GetUser", "cloudsso:GetGroup"], [USERS, groups]);
    let found = lint(&document, &[GetUserRequest::INFO], PolicyLimit::Custom);
    assert_eq!(
        Vec::from_iter(found.iter().map(Finding::to_string)),
        [
            "statement at line 1: `cloudsso:GetGroup` matches no operation in the table, so either \
             it is misspelt or the table lacks it"
        ]
    );
}

#[test]
fn a_resource_that_can_never_match_is_named() {
    for (action, resource) in [
        ("cloudsso:GetUser", "acs:cloudsso:*:*:directory/d-1"),
        ("cloudsso:GetUser", "acs:cloudsso:*:*:directory/*/group/*"),
        ("cloudsso:ListUsers", "acs:cloudsso:*:*:directory/*/group/*"),
        ("cloudsso:GetDirectory", "acs:cloudsso:*:*:directory/d-1/*"),
        ("cloudsso:GetDirectory", "acs:cloudsso:*:directory"),
        ("cloudsso:GetDirectory", "d-1"),
        (
            "cloudsso:ListAccessAssignments",
            "acs:cloudsso:*:*:directory/*",
        ),
        ("cloudsso:*", "acs:cloudsso:*:*:directroy/*"),
        ("cloudsso:*", "acs:oss:*:*:*"),
    ] {
        let found = lint(&allow(action, resource), OPERATIONS, PolicyLimit::Custom);
        assert!(
            matches!(&found[..], [Finding::UnmatchedResource { resource: it, .. }] if it == resource),
            "{action} on {resource}: {found:?}"
        );
    }
}

#[test]
fn an_action_without_a_resource_of_its_own_is_named() {
    assert_eq!(
        findings(&allow(
            ["cloudsso:GetUser", "cloudsso:EnableService"],
            USERS
        )),
        [
            "statement at line 1: the table lists `cloudsso:EnableService` on `*`, which none of \
             the statement's resources covers"
        ]
    );
}

#[test]
fn our_own_policies_are_clean() {
    for scope in [
        Scope::everywhere(),
        Scope::with_placeholder("DirectoryId", "d-1"),
    ] {
        let mut policy = Policy::new("r", "1").unwrap();
        let levels = [Read, List, Write];
        policy.allow_levels(OPERATIONS, &levels, &scope).unwrap();
        assert_eq!(findings(&policy.to_string().parse().unwrap()), [""; 0]);
    }
}

#[test]
fn the_size_is_counted_as_each_limit_counts_it() {
    let sized = |extra| allow("oss:GetObject", "é".repeat(extra));
    let bare = sized(1).characters() - 1;
    for (limit, room) in [
        (PolicyLimit::Custom, 6144 - bare),
        (PolicyLimit::Session, (2048 - bare) / 2),
    ] {
        assert_eq!(lint(&sized(room), OPERATIONS, limit), []);
        let found = lint(&sized(room + 1), OPERATIONS, limit);
        assert!(matches!(found[..], [Finding::TooLarge { .. }]));
    }
}

#[test]
fn of_a_huge_document_only_the_size_is_reported() {
    let found = lint(
        &allow("cloudsso:GetUsr", "a".repeat(40_000)),
        OPERATIONS,
        PolicyLimit::Custom,
    );
    assert!(matches!(found[..], [Finding::TooLarge { .. }]));
}

#[test]
fn emptiness_is_reported() {
    let empty = r#"{"Version": "1", "Statement": []}"#.parse().unwrap();
    assert_eq!(findings(&empty), ["the document has no statement"]);
    assert!(findings(&allow(json!([]), "*"))[0].contains("is empty"));
}
