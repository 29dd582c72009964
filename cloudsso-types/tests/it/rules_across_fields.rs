//! CloudSSO's rules that span several fields.

use serde_json::json;

use crate::support::example_complaints;

#[test]
fn each_names_the_field_at_fault() {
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
            example_complaints(action, &change).join("\n"),
            expected,
            "{action} {change}"
        );
    }
}
