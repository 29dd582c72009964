//! RAM policies from CloudSSO's table.

use std::collections::BTreeSet;

use cloudsso_types::AccessLevel::{List, Read, Write};
use cloudsso_types::operations::*;
use cloudsso_types::types::{DirectoryId, GroupId, PrincipalType, TargetType};
use cloudsso_types::{OPERATIONS, Operation, Policy, PolicyError, PolicyLimit, Scope};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::json;

use crate::support::id;

fn empty() -> Policy {
    Policy::new("r", "1").unwrap()
}

fn directory() -> DirectoryId {
    id("d-1")
}

/// Each pair of action and resource that the document grants.
fn pairs(policy: &Policy) -> BTreeSet<String> {
    let mut pairs = BTreeSet::new();
    for statement in json!(policy)["Statement"].as_array().unwrap() {
        let texts = |key: &str| {
            statement[key]
                .as_array()
                .unwrap()
                .iter()
                .map(|text| text.as_str().unwrap())
        };
        pairs.extend(texts("Action").flat_map(|action| {
            texts("Resource").map(move |resource| format!("{action} {resource}"))
        }));
    }
    pairs
}

/// The resources that one request is granted on, without the part that all of CloudSSO's share.
fn resources(request: &impl Operation) -> Result<Vec<String>, PolicyError> {
    let granted = pairs(empty().allow(request)?);
    Ok(granted
        .iter()
        .map(|pair| {
            pair.split_once(' ')
                .unwrap()
                .1
                .replace("acs:cloudsso:r:1:", "")
        })
        .collect())
}

fn assignment(kind: PrincipalType, principal: &str) -> CreateAccessAssignmentRequest {
    CreateAccessAssignmentRequest::new(
        directory(),
        id("ac-1"),
        TargetType::RdAccount,
        id("2"),
        kind,
        id(principal),
    )
}

#[test]
fn one_call_gives_one_statement() {
    let mut policy = empty();
    policy
        .allow(&GetExternalSamlIdentityProviderRequest::new(directory()))
        .unwrap();
    let expected = r#"{"Version":"1","Statement":[{"Effect":"Allow","Action":["cloudsso:GetExternalSAMLIdentityProvider"],"Resource":["acs:cloudsso:r:1:directory/d-1"]}]}"#;
    assert_eq!(serde_json::to_string(&policy).unwrap(), expected);
    assert_eq!(policy.characters(), expected.len());
}

#[test]
fn only_the_resources_that_apply_are_named() {
    let expected = [
        "directory/d-1/access-configuration/ac-1",
        "directory/d-1/group/g-1",
        "acs:resourcemanager::1:account/2",
    ];
    assert_eq!(
        resources(&assignment(PrincipalType::Group, "g-1")).unwrap(),
        expected
    );

    let events = ListUserProvisioningEventsRequest::new(directory());
    assert_eq!(
        resources(&events).unwrap(),
        ["directory/d-1/user-provisioning/*"]
    );
    assert_eq!(
        resources(&events.user_provisioning_id(id("up-1"))).unwrap(),
        ["directory/d-1/user-provisioning/up-1"]
    );
    assert_eq!(
        resources(&GetUserProvisioningEventRequest::new(
            directory(),
            id("upe-1")
        ))
        .unwrap(),
        ["directory/d-1/user-provisioning/*"]
    );
    assert_eq!(
        resources(&ListAccessAssignmentsRequest::new(directory())).unwrap(),
        ["*"]
    );
    // The password is missing, but decides no resource.
    assert_eq!(
        resources(&ResetUserPasswordRequest::new(directory(), id("u-1"))).unwrap(),
        ["directory/d-1/user/u-1"]
    );
}

#[test]
fn associated_operations_come_along() {
    let granted = pairs(empty().allow(&CreateDirectoryRequest::new()).unwrap());
    assert_eq!(
        Vec::from_iter(granted),
        [
            "cloudsso:CreateDirectory acs:cloudsso:r:1:directory/*",
            "ram:CreateServiceLinkedRole *"
        ]
    );
}

#[test]
fn nothing_widens_by_accident() {
    let mut policy = empty();
    policy
        .allow(&GetDirectoryRequest::new(directory()))
        .unwrap();
    let before = policy.clone();
    for value in [
        "d-00fc2p61****",
        "d-?",
        "d-1/user",
        "d-1:x",
        "d-${a}",
        "d- ",
        "",
    ] {
        let is_unsafe = |error| matches!(error, PolicyError::UnsafeValue { .. });
        let directory = DirectoryId::new_unchecked(value);
        assert!(
            Policy::new(value, "1").is_err_and(is_unsafe)
                && Policy::new("r", value).is_err_and(is_unsafe)
        );
        assert!(
            policy
                .allow_levels(OPERATIONS, &[Read], &Scope::within(&directory))
                .is_err_and(is_unsafe)
        );
        assert!(
            policy
                .allow_operation(&GetUserRequest::INFO, &Scope::within(&directory))
                .is_err_and(is_unsafe)
        );
        assert!(
            policy
                .allow(&GetDirectoryRequest::new(directory))
                .is_err_and(is_unsafe),
            "{value}"
        );
    }
    assert!(
        policy
            .allow(&assignment(PrincipalType::Group, "g-*"))
            .is_err()
    );
    assert!(matches!(
        policy.allow(&assignment(PrincipalType::new_unchecked("Robot"), "u-1")),
        Err(PolicyError::Invalid(_))
    ));
    assert!(matches!(
        policy.allow(&GetAttributePassingSettingRequest::new()),
        Err(PolicyError::Unpublished { .. })
    ));
    let typo = Scope::with_placeholder("DirectoryID", "d-1");
    assert!(matches!(
        policy.allow_levels(OPERATIONS, &[Read], &typo),
        Err(PolicyError::UnknownScope { .. })
    ));
    assert_eq!(policy, before);
}

#[test]
fn a_grant_within_a_directory_hands_back_what_it_cannot_confine() {
    let mut policy = empty();
    let left_out = policy
        .allow_levels(
            OPERATIONS,
            &[Read, List, Write],
            &Scope::within(&directory()),
        )
        .unwrap();
    let expected = [
        "CreateDirectory",
        "DisableDelegateAccount",
        "DisableService",
        "EnableDelegateAccount",
        "EnableService",
        "GetServiceStatus",
        "GetUserProvisioningRdAccountStatistics",
        "ListAccessAssignments",
        "ListDirectories",
        "ListUserProvisionings",
    ];
    assert_eq!(
        left_out
            .iter()
            .map(|operation| operation.action)
            .collect::<Vec<_>>(),
        expected
    );
    // These also need a resource of the directory, which confines them.
    let outside = pairs(&policy)
        .into_iter()
        .filter(|pair| !pair.contains("directory/d-1"));
    let assigners = [
        "CreateAccessAssignment",
        "CreateUserProvisioning",
        "DeleteAccessAssignment",
    ];
    assert_eq!(
        Vec::from_iter(outside),
        assigners.map(|action| format!("cloudsso:{action} acs:resourcemanager::1:account/*"))
    );

    assert!(matches!(
        policy.allow_operation(&left_out[7], &Scope::within(&directory())),
        Err(PolicyError::NotConfined { .. })
    ));
    assert!(
        pairs(
            policy
                .allow_operation(&left_out[7], &Scope::everywhere())
                .unwrap()
        )
        .contains("cloudsso:ListAccessAssignments *")
    );
}

#[test]
fn limits_are_exact() {
    let sized = |extra: usize| {
        empty()
            .allow(&GetDirectoryRequest::new(id(&format!(
                "d-1{}",
                "é".repeat(extra)
            ))))
            .unwrap()
            .clone()
    };
    let bare = sized(0).characters();
    for (limit, room) in [
        (PolicyLimit::Inline, 4096 - bare),
        (PolicyLimit::Control, 4096 - bare),
        (PolicyLimit::Custom, 6144 - bare),
        // Each `é` is two bytes.
        (PolicyLimit::Session, (2048 - bare) / 2),
    ] {
        assert!(sized(room).fits(limit) && !sized(room + 1).fits(limit));
        assert_eq!(sized(room).document(limit), Ok(sized(room).to_string()));
        assert!(matches!(
            sized(room + 1).document(limit),
            Err(PolicyError::TooLarge { .. })
        ));
    }
}

#[test]
fn an_empty_policy_has_no_document() {
    assert!(empty().is_empty());
    assert_eq!(
        empty().document(PolicyLimit::Custom),
        Err(PolicyError::Empty)
    );
}

#[test]
fn scopes_combine() {
    let group = || Scope::within(&id::<GroupId>("g-1"));
    let scope = Scope::within(&directory()).and(group());
    let mut policy = empty();
    let left_out = policy.allow_levels(OPERATIONS, &[Read, List], &scope);
    assert!(left_out.unwrap().contains(&GetDirectoryRequest::INFO));
    policy
        .allow_operation(&AddUserToGroupRequest::INFO, &scope)
        .unwrap();
    let expected = [
        "cloudsso:AddUserToGroup acs:cloudsso:r:1:directory/d-1/group/g-1",
        "cloudsso:AddUserToGroup acs:cloudsso:r:1:directory/d-1/user/*",
        "cloudsso:GetGroup acs:cloudsso:r:1:directory/d-1/group/g-1",
        "cloudsso:ListGroupMembers acs:cloudsso:r:1:directory/d-1/group/g-1",
    ];
    assert_eq!(Vec::from_iter(pairs(&policy)), expected);

    assert_eq!(scope.clone().and(group()).and(Scope::everywhere()), scope);
    let mut refusal = |other| {
        let scope = scope.clone().and(other);
        policy
            .allow_levels(OPERATIONS, &[Read], &scope)
            .unwrap_err()
    };
    assert!(matches!(
        refusal(Scope::within(&id::<GroupId>("g-2"))),
        PolicyError::ContradictoryScope { .. }
    ));
    assert!(matches!(
        refusal(Scope::with_placeholder("UserID", "u-1")),
        PolicyError::UnknownScope { .. }
    ));
    assert!(matches!(
        refusal(Scope::with_placeholder("UserId", "u-*")),
        PolicyError::UnsafeValue { .. }
    ));
}

#[test]
fn grants_of_one_action_combine_as_the_docs_warn() {
    let add = |user, group| AddUserToGroupRequest::new(directory(), id(group), id(user));
    let mut policy = empty();
    policy.allow(&add("u-alice", "g-admins")).unwrap();
    policy.allow(&add("u-bob", "g-interns")).unwrap();

    let never_asked_for = pairs(empty().allow(&add("u-bob", "g-admins")).unwrap());
    assert_eq!(never_asked_for.len(), 2);
    assert!(never_asked_for.is_subset(&pairs(&policy)));
    assert_eq!(
        policy.multiplied()[0].to_string(),
        "the grants of cloudsso:AddUserToGroup combine, and also allow a call on \
         acs:cloudsso:r:1:directory/d-1/user/u-alice and \
         acs:cloudsso:r:1:directory/d-1/group/g-interns"
    );

    let same_document = policy.clone();
    policy.allow(&add("u-bob", "g-admins")).unwrap();
    policy.allow(&add("u-alice", "g-interns")).unwrap();
    assert_eq!(policy.multiplied(), []);
    assert_eq!(policy, same_document);
}

#[test]
fn grants_that_no_request_can_mix_do_not_multiply() {
    let mut policy = empty();
    for n in 1..3 {
        let [directory, group, user] = ["d", "g", "u"].map(|kind| format!("{kind}-{n}"));
        let add = AddUserToGroupRequest::new(id(&directory), id(&group), id(&user));
        policy.allow(&add).unwrap();
    }
    for (kind, principal) in [(PrincipalType::User, "u-1"), (PrincipalType::Group, "g-1")] {
        policy.allow(&assignment(kind, principal)).unwrap();
    }
    let events = ListUserProvisioningEventsRequest::new(directory());
    policy.allow(&events).unwrap();
    assert_eq!(policy.multiplied(), []);
}

#[test]
fn a_scope_lends_its_wildcard_to_another_grant() {
    let mut policy = empty();
    let scope = Scope::within(&id::<DirectoryId>("d-2"));
    policy
        .allow_levels(OPERATIONS, &[Read, List, Write], &scope)
        .unwrap();
    assert_eq!(policy.multiplied(), []);

    policy
        .allow(&assignment(PrincipalType::User, "u-1"))
        .unwrap();
    let expected = [
        "acs:cloudsso:r:1:directory/d-1/access-configuration/ac-1",
        "acs:cloudsso:r:1:directory/d-1/user/u-1",
        "acs:resourcemanager::1:account/another-TargetId",
    ];
    assert_eq!(policy.multiplied()[0].resources(), expected);
}

#[test]
fn a_refusal_advises_everywhere_only_when_no_scope_works() {
    let rows = || {
        OPERATIONS
            .iter()
            .filter_map(|info| Some((info, info.authorization?)))
    };
    let placeholders: BTreeSet<_> = rows()
        .flat_map(|(_, row)| row.resources)
        .flat_map(|resource| resource.arn.split("{#").skip(1))
        .filter_map(|rest| Some(rest.split_once('}')?.0))
        .collect();
    for (info, _) in rows() {
        let refusal = |name| {
            empty()
                .allow_operation(info, &Scope::with_placeholder(name, "x"))
                .err()
        };
        let advice = refusal("Nothing").unwrap().to_string();
        let works = |name: &&'static str| refusal(name).is_none();
        for name in &placeholders {
            assert_eq!(
                advice.contains(&format!("`{name}`")),
                works(name),
                "{advice}"
            );
        }
        assert_eq!(
            advice.contains("everywhere"),
            !placeholders.iter().any(works),
            "{advice}"
        );
    }
}

#[test]
fn a_missing_row_is_laid_to_the_spec() {
    let refusal = resources(&GetAttributePassingSettingRequest::new()).unwrap_err();
    assert!(
        refusal
            .to_string()
            .starts_with("the spec has no RAM row for GetAttributePassingSetting")
    );
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(2021), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn merging_adds_no_pair_and_order_does_not_matter(
        (grants, shuffled) in prop::collection::vec((0..OPERATIONS.len(), 0..3_u8), 0..40)
            .prop_flat_map(|grants| (Just(grants.clone()), Just(grants).prop_shuffle())),
    ) {
        let granting = |grants: &[(usize, u8)]| {
            let mut policy = empty();
            for &(operation, place) in grants {
                let scope = if place == 0 { Scope::everywhere() } else { Scope::within(&id::<DirectoryId>(&format!("d-{place}"))) };
                // A refused grant must add nothing, which the comparison covers too.
                let _ = policy.allow_operation(&OPERATIONS[operation], &scope);
            }
            policy
        };
        let separately: BTreeSet<_> = grants.chunks(1).flat_map(|grant| pairs(&granting(grant))).collect();
        prop_assert_eq!(pairs(&granting(&grants)), separately);
        prop_assert_eq!(granting(&grants).to_string(), granting(&shuffled).to_string());
    }
}
