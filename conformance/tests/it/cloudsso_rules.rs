//! Each of CloudSSO's rules, on both sides of its limit.

use std::str::FromStr;

use cloudsso_types::Violations;
use cloudsso_types::types::*;
use serde_json::{Value, json};

use crate::support::{probe, read_json, root};

/// The violations of an operation's example after `changes`, where `null` removes a field.
fn complaints(action: &str, changes: &Value) -> Vec<String> {
    let mut request = read_json(&root().join(format!("spec/operations/{action}.json")))["examples"]
        [0]["request"]
        .take();
    let fields = request.as_object_mut().unwrap();
    fields.extend(changes.as_object().unwrap().clone());
    fields.retain(|_, value| !value.is_null());
    (probe(action).request)(&request)
        .unwrap()
        .violations
        .iter()
        .map(ToString::to_string)
        .collect()
}

#[track_caller]
fn assert_limits<T: Into<Value>>(
    action: &str,
    field: &str,
    valid: impl IntoIterator<Item = T>,
    invalid: impl IntoIterator<Item = T>,
) {
    for change in valid
        .into_iter()
        .map(|value| json!({ field: value.into() }))
    {
        assert_eq!(complaints(action, &change), [""; 0], "{action} {change}");
    }
    for change in invalid
        .into_iter()
        .map(|value| json!({ field: value.into() }))
    {
        let found = complaints(action, &change);
        assert!(
            found.iter().any(|line| line.starts_with(field)),
            "{action} {change}: {found:?}"
        );
    }
}

#[test]
fn ids_need_their_prefix_and_something_after_it() {
    fn check<Id: FromStr<Err = Violations>>(prefix: &str) {
        for rest in ["1", "00fc2p61****", "é"] {
            assert!(
                format!("{prefix}{rest}").parse::<Id>().is_ok(),
                "{prefix}{rest}"
            );
        }
        for text in [
            prefix.to_owned(),
            format!("x{prefix}1"),
            format!("{prefix}1 "),
            format!("{prefix}1\n"),
            format!("{prefix}1\u{3000}"),
        ] {
            assert!(
                text.parse::<Id>()
                    .is_err_and(|error| error.to_string().contains(&format!("`{prefix}`"))),
                "{text:?}"
            );
        }
    }
    check::<DirectoryId>("d-");
    check::<UserId>("u-");
    check::<GroupId>("g-");
    check::<PrincipalId>("u-");
    check::<PrincipalId>("g-");
    check::<AccessConfigurationId>("ac-");
    check::<TaskId>("t-");
    check::<CertificateId>("idp-c-");
    check::<CredentialId>("scimcred-");
    check::<MfaDeviceId>("mfa-");
    check::<UserProvisioningId>("up-");
    check::<UserProvisioningEventId>("upe-");
}

#[test]
fn lengths() {
    for (action, field, letter, min, max) in [
        ("CreateUser", "UserName", "a", 1, 64),
        ("CreateGroup", "GroupName", "a", 1, 128),
        ("UpdateGroup", "NewGroupName", "a", 1, 128),
        (
            "CreateAccessConfiguration",
            "AccessConfigurationName",
            "a",
            1,
            32,
        ),
        ("CreateDirectory", "DirectoryName", "a", 2, 64),
        ("UpdateDirectory", "NewDirectoryName", "a", 2, 64),
        ("CreateUser", "Description", "张", 0, 1024),
        ("CreateUser", "DisplayName", "🙂", 0, 256),
        ("CreateUser", "Email", "a", 0, 128),
        ("CreateUser", "FirstName", "张", 0, 64),
        ("CreateUser", "LastName", "张", 0, 64),
        ("UpdateUser", "NewDescription", "张", 0, 1024),
        ("UpdateUser", "NewDisplayName", "🙂", 0, 256),
        ("UpdateUser", "NewEmail", "a", 0, 128),
        ("UpdateUser", "NewFirstName", "张", 0, 64),
        ("UpdateUser", "NewLastName", "张", 0, 64),
        ("CreateGroup", "Description", "张", 0, 1024),
        ("UpdateGroup", "NewDescription", "张", 0, 1024),
        ("CreateAccessConfiguration", "Description", "张", 0, 1024),
        ("UpdateAccessConfiguration", "NewDescription", "张", 0, 1024),
        (
            "AddPermissionPolicyToAccessConfiguration",
            "PermissionPolicyName",
            "a",
            0,
            32,
        ),
        (
            "AddPermissionPolicyToAccessConfiguration",
            "InlinePolicyDocument",
            "1",
            1,
            4096,
        ),
        (
            "UpdateInlinePolicyForAccessConfiguration",
            "NewInlinePolicyDocument",
            "1",
            1,
            4096,
        ),
    ] {
        let outside = usize::checked_sub(min, 1).into_iter().chain([max + 1]);
        assert_limits(
            action,
            field,
            [min, max].map(|length| letter.repeat(length)),
            outside.map(|length| letter.repeat(length)),
        );
    }
}

#[test]
fn ranges() {
    let short_pages = [
        "ListAccessAssignments",
        "ListAccessConfigurationProvisionings",
        "ListTasks",
    ];
    let long_pages = [
        "ListAccessConfigurations",
        "ListGroupMembers",
        "ListGroups",
        "ListJoinedGroupsForUser",
        "ListUserProvisioningEvents",
        "ListUserProvisionings",
        "ListUsers",
    ];
    let pages = short_pages
        .map(|action| (action, 20))
        .into_iter()
        .chain(long_pages.map(|action| (action, 100)));
    let others = [
        ("CreateAccessConfiguration", "SessionDuration", 900, 43_200),
        (
            "UpdateAccessConfiguration",
            "NewSessionDuration",
            900,
            43_200,
        ),
        (
            "UpdateUserProvisioningConfiguration",
            "NewSessionDuration",
            1,
            24,
        ),
        ("SetPasswordPolicy", "MinPasswordLength", 8, 32),
        ("SetPasswordPolicy", "MaxPasswordAge", 1, 120),
        ("SetPasswordPolicy", "MaxLoginAttempts", 0, 32),
        ("SetPasswordPolicy", "PasswordReusePrevention", 0, 24),
        // The example's MinPasswordLength is 12.
        ("SetPasswordPolicy", "MinPasswordDifferentChars", 0, 12),
    ];
    for (action, field, min, max) in pages
        .map(|(action, max)| (action, "MaxResults", 1, max))
        .chain(others)
    {
        assert_limits(action, field, [min, max], [min - 1, max + 1]);
    }
    for action in [
        "CreateUser",
        "ListUsers",
        "CreateAccessConfiguration",
        "ListAccessConfigurations",
    ] {
        assert_limits(action, "Tags", [vec![json!({}); 21]], [vec![json!({}); 22]]);
    }
}

#[test]
fn spellings() {
    assert_limits(
        "CreateUser",
        "UserName",
        ["aZ0@_-."],
        ["a b", "é", "a+b", "a\n"],
    );
    assert_limits("CreateGroup", "GroupName", ["aZ0_-."], ["a@b", "组"]);
    assert_limits(
        "CreateAccessConfiguration",
        "AccessConfigurationName",
        ["aZ0-"],
        ["a_b", "a.b"],
    );
    assert_limits(
        "CreateDirectory",
        "DirectoryName",
        ["a-0", "dd-a"],
        ["-a", "a-", "a--b", "Ab", "d-a"],
    );
    assert_limits(
        "UpdateDirectory",
        "NewDirectoryName",
        ["a-0", "d-00fc2p61abcd"],
        ["a--b", "d-other"],
    );
    assert_limits(
        "ListUsers",
        "Filter",
        ["UserName sw a", "username EQ a b"],
        ["UserName co a", "Email eq a", "UserName eq "],
    );
    assert_limits(
        "ListGroups",
        "Filter",
        ["GroupName eq a"],
        ["UserName eq a"],
    );
    assert_limits(
        "ListAccessConfigurations",
        "Filter",
        ["AccessConfigurationName sw a"],
        ["Name sw a"],
    );
    assert_limits(
        "ListTasks",
        "Filter",
        ["starttime GE 2026-01-01T00:00:00Z"],
        ["StartTime ge 2026-01-01"],
    );
    assert_limits(
        "SetExternalSAMLIdentityProvider",
        "LoginUrl",
        ["https://example.com"],
        ["example.com"],
    );
    assert_limits(
        "SetExternalSAMLIdentityProvider",
        "EncodedMetadataDocument",
        ["YW\nJj"],
        ["<xml/>"],
    );
    assert_limits(
        "UpdateInlinePolicyForAccessConfiguration",
        "NewInlinePolicyDocument",
        ["{}"],
        ["{"],
    );
    assert_limits("EnableDelegateAccount", "AccountId", ["1"], ["", "1 "]);
}

#[test]
fn passwords() {
    let (longest, too_long) = ("Aa1!".repeat(8), "Aa1!".repeat(8) + "a");
    let invalid = [
        "Aa1!aaa", &too_long, "aa1!aaaa", "AA1!AAAA", "Aaa!aaaa", "Aa1aaaaa",
    ];
    assert_limits(
        "ResetUserPassword",
        "Password",
        ["Aa1!aaaa", "Aa1 aaaa", &longest],
        invalid,
    );
}

#[test]
fn network_masks() {
    let (most, too_many) = (["10.0.0.1"; 100].join(";"), ["10.0.0.1"; 101].join(";"));
    let valid = [";", "0.0.0.0/0", "255.255.255.255/32;192.0.2.7/24", &most];
    let invalid = [
        "",
        ";;",
        "256.0.0.1",
        "10.0.0.1/33",
        "10.0.0",
        "::1",
        "10.0.0.1,10.0.0.2",
        "10.0.0.1;",
        &too_many,
    ];
    assert_limits("SetLoginPreference", "LoginNetworkMasks", valid, invalid);
}

#[test]
fn rules_across_fields() {
    const ADD_POLICY: &str = "AddPermissionPolicyToAccessConfiguration";
    let mut cases = vec![
        (
            "CreateDirectory",
            json!({ "DirectoryName": "d-a" }),
            "DirectoryName: must not start with `d-`",
        ),
        (
            "ResetUserPassword",
            json!({ "GenerateRandomPassword": null }),
            "Password: is required unless `GenerateRandomPassword` is true",
        ),
        (
            "ResetUserPassword",
            json!({ "GenerateRandomPassword": false }),
            "Password: is required unless `GenerateRandomPassword` is true",
        ),
        (
            "SetPasswordPolicy",
            json!({ "MinPasswordLength": null, "MinPasswordDifferentChars": 32 }),
            "",
        ),
        (
            "SetPasswordPolicy",
            json!({ "MinPasswordLength": null, "MinPasswordDifferentChars": 33 }),
            "MinPasswordDifferentChars: must be at most 32",
        ),
        (
            ADD_POLICY,
            json!({ "InlinePolicyDocument": null }),
            "InlinePolicyDocument: is required when `PermissionPolicyType` is `Inline`",
        ),
        (
            ADD_POLICY,
            json!({ "PermissionPolicyType": "System", "InlinePolicyDocument": null, "PermissionPolicyName": "a".repeat(33) }),
            "",
        ),
        (
            "ListUserProvisionings",
            json!({ "TargetId": "1", "PrincipalType": "User" }),
            "",
        ),
    ];
    for action in [
        "ListAccessAssignments",
        "ListAccessConfigurationProvisionings",
        "ListTasks",
    ] {
        cases.push((
            action,
            json!({ "TargetId": "1", "TargetType": "RD-Account" }),
            "",
        ));
        cases.push((
            action,
            json!({ "TargetId": "1" }),
            "TargetType: is required with `TargetId`",
        ));
        cases.push((
            action,
            json!({ "TargetType": "RD-Account" }),
            "TargetId: is required with `TargetType`",
        ));
    }
    for action in ["ListAccessAssignments", "ListTasks"] {
        cases.push((
            action,
            json!({ "PrincipalId": "u-1" }),
            "PrincipalType: is required with `PrincipalId`",
        ));
        cases.push((
            action,
            json!({ "PrincipalType": "User" }),
            "PrincipalId: is required with `PrincipalType`",
        ));
    }
    for action in [
        "CreateAccessAssignment",
        "DeleteAccessAssignment",
        "CreateUserProvisioning",
        "ListAccessAssignments",
        "ListTasks",
        "ListUserProvisionings",
    ] {
        let principal = |kind, id| json!({ "PrincipalType": kind, "PrincipalId": id });
        cases.extend([
            (action, principal("User", "u-1"), ""),
            (action, principal("Group", "g-1"), ""),
        ]);
        cases.push((
            action,
            principal("User", "g-1"),
            "PrincipalId: must be a user's id (`u-...`) when `PrincipalType` is `User`",
        ));
        cases.push((
            action,
            principal("Group", "u-1"),
            "PrincipalId: must be a group's id (`g-...`) when `PrincipalType` is `Group`",
        ));
    }
    for (action, change, expected) in cases {
        assert_eq!(
            complaints(action, &change).join("\n"),
            expected,
            "{action} {change}"
        );
    }
}
