//! Each of CloudSSO's rules, on both sides of its limit.

use std::str::FromStr;

use cloudsso_types::types::*;
use cloudsso_types::{ErrorCode, Validate, Violations, from_json};
use serde_json::json;

use crate::support::assert_limits;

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
            6144,
        ),
        (
            "UpdateInlinePolicyForAccessConfiguration",
            "NewInlinePolicyDocument",
            "1",
            1,
            6144,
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
    let longest = "Aa1!".repeat(8);
    let too_long = format!("{longest}a");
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
fn a_login_url_may_be_empty() {
    let valid = ["", "https://example.com", "urn:a"];
    assert_limits(
        "SetExternalSAMLIdentityProvider",
        "LoginUrl",
        valid,
        ["example.com", " "],
    );

    let unset: SamlIdentityProviderConfiguration = from_json(br#"{"LoginUrl": ""}"#).unwrap();
    assert_eq!(unset.validate(), Ok(()));
}

#[test]
fn network_masks_may_be_empty_or_end_in_a_semicolon() {
    let valid = [
        "",
        ";",
        "10.0.0.1;",
        "0.0.0.0/0",
        "255.255.255.255/32;192.0.2.7/24",
    ];
    let invalid = [
        ";;",
        " ",
        ";10.0.0.1",
        "10.0.0.1;;",
        "256.0.0.1",
        "10.0.0.1/33",
        "10.0.0",
        "::1",
        "10.0.0.1,10.0.0.2",
    ];
    assert_limits("SetLoginPreference", "LoginNetworkMasks", valid, invalid);
}

#[test]
fn a_last_semicolon_counts_as_no_network_mask() {
    let masks = |count| ["", ";"].map(|end| vec!["10.0.0.1"; count].join(";") + end);
    assert_limits(
        "SetLoginPreference",
        "LoginNetworkMasks",
        masks(100),
        masks(101),
    );
}

#[test]
fn codes_that_the_vendors_table_lacks_are_known() {
    for code in [
        "DeletionConflict.AccessConfiguration.AccessAssignment",
        "DeletionConflict.AccessConfiguration.Provisioning",
        "DeletionConflict.AccessConfigurationProvisioning.AccessAssignment",
        "EntityNotExists.SCIMCredential",
        "InvalidAccessKeyId.NotFound",
        "InvalidSecurityToken.Expired",
        "InvalidTimeStamp.Expired",
        "ServiceUnavailable",
        "SignatureDoesNotMatch",
        "SignatureNonceUsed",
        "Throttling",
        "Throttling.Api",
        "Throttling.User",
    ] {
        assert!(code.parse::<ErrorCode>().is_ok(), "{code}");
    }
}
