//! `cloudsso-types`, as the release's manual used it. `cargo xtask check-spec` covers the names and
//! types of the other operations.

use std::any::TypeId;

use cloudsso_types::operations::*;
use cloudsso_types::types::*;
use cloudsso_types::{ErrorCode, OPERATIONS, Operation, Rule, SERVICE, Validate, from_json};
use serde_json::json;

use crate::Outcome;

#[test]
fn the_runtimes_types_are_exported() {
    macro_rules! assert_exported {
        ($($name:ident)+) => {
            $(assert_eq!(TypeId::of::<cloudsso_types::$name>(), TypeId::of::<acs_runtime::$name>());)+
        };
    }
    assert_exported! {
        AccessLevel Authorization Base64 Condition DecodeError Method OperationInfo PagingError
        Params Policy PolicyError PolicyLimit Region Resource Rule Scope Secret Service Timestamp
        UnknownFields UnknownValue Violation Violations
    }
    assert_eq!(
        cloudsso_types::jiff::Timestamp::UNIX_EPOCH,
        acs_runtime::jiff::Timestamp::UNIX_EPOCH
    );
}

/// Each `parse()?` and `into()` here finds its type by inference, which a more generic argument
/// would break.
#[test]
fn arguments_are_inferred() -> Outcome {
    let request = CreateUserRequest::new("d-1".parse()?, "alice".parse()?)
        .display_name("Alice")
        .email(String::from("alice@example.com"))
        .status("Enabled".parse()?)
        .tags([Tag::new().key("team").value("ops")]);
    assert_eq!(request.params()?.expose_query().len(), 7);

    let group: GroupId = "g-1".parse()?;
    let tasks = ListTasksRequest::new("d-1".parse()?)
        .principal_id(group.into())
        .max_results(50);
    let violations = tasks.validate().unwrap_err();
    let rules: Vec<_> = violations
        .iter()
        .map(|violation| violation.rule())
        .collect();
    assert_eq!(rules, [Rule::Maximum, Rule::DependentRequired]);
    Ok(())
}

#[test]
fn a_response_is_read_through_its_fields() -> Outcome {
    let body = json!({ "User": { "UserId": "u-1", "Status": "Enabled", "New": 1 } }).to_string();
    let created: CreateUserResponse = from_json(body.as_bytes())?;
    let CreateUserResponse {
        user,
        request_id,
        unknown_fields,
        ..
    } = created.clone();
    assert!(request_id.is_none() && unknown_fields.is_empty());
    assert_eq!(
        Vec::from_iter(user.ok_or("no user")?.unknown_fields.keys()),
        ["New"]
    );
    let id: UserId = created.user.and_then(|user| user.user_id).ok_or("no id")?;
    assert_eq!(PrincipalId::from(id), "u-1");

    let body =
        br#"{"SAMLIdentityProviderConfiguration": {"SSOStatus": "Enabled", "LoginUrl": "?"}}"#;
    let response: GetExternalSamlIdentityProviderResponse = from_json(body)?;
    let violations = response.validate().unwrap_err();
    assert_eq!(
        violations[0].path(),
        "SAMLIdentityProviderConfiguration.LoginUrl"
    );
    assert_eq!(violations[0].rule(), Rule::Format);
    let settings = response
        .saml_identity_provider_configuration
        .ok_or("no settings")?;
    assert_eq!(settings.sso_status, Some(SsoStatus::Enabled));
    Ok(())
}

#[test]
fn the_product_is_described() -> Outcome {
    assert_eq!(SERVICE.product, "cloudsso");
    assert_eq!(*GetUserRequest::SERVICE, SERVICE);
    assert!(
        SERVICE
            .regions
            .iter()
            .any(|region| region.id == "cn-shanghai")
    );
    assert!(OPERATIONS.len() >= 87 && OPERATIONS.contains(&GetUserRequest::INFO));
    assert_eq!(
        "OperationConflict.Task".parse::<ErrorCode>()?,
        ErrorCode::OperationConflictTask
    );
    Ok(())
}
