//! The `http` feature. Nothing here is sent.

use std::time::Duration;

use cloudsso_types::http::{
    Client, ConfigError, Credentials, Endpoint, RequestError, ResponseError,
};
use cloudsso_types::operations::{GetUserRequest, GetUserResponse, ListUsersRequest};
use cloudsso_types::{ErrorCode, Method, Operation, SERVICE};
use http::{HeaderMap, StatusCode};
use serde_json::json;

use crate::Outcome;

const _: fn() -> Result<Credentials, ConfigError> = Credentials::from_env;

fn client() -> Result<Client, ConfigError> {
    let credentials = Credentials::new("made-up-id", "made-up-secret")?;
    let credentials = credentials.with_security_token("made-up-token")?;
    Ok(Client::new(credentials, "https://example.com".parse()?))
}

#[test]
fn endpoints_come_from_the_spec() -> Outcome {
    let public = Endpoint::public(&SERVICE, "cn-shanghai")?;
    assert_eq!(
        public.to_string(),
        "https://cloudsso.cn-shanghai.aliyuncs.com/"
    );
    assert_ne!(Endpoint::vpc(&SERVICE, "cn-shanghai")?, public);
    assert!(Endpoint::public(&SERVICE, "nowhere").is_err());
    Ok(())
}

#[test]
fn a_request_is_signed() -> Outcome {
    let client = client()?
        .with_fixed_time("2026-01-01T00:00:00Z".parse()?)
        .with_fixed_nonce("1");
    let request = ListUsersRequest::new("d-1".parse()?);
    let signed: http::Request<Vec<u8>> = client.request(&request)?;
    assert_eq!(signed.method(), "POST");
    assert_eq!(signed.uri(), "https://example.com/?DirectoryId=d-1");
    assert_eq!(signed.headers()["x-acs-security-token"], "made-up-token");
    let authorization = signed.headers()["authorization"].to_str()?;
    let signature = "e32e1cb4c9b41b90c38f3b7a3de7f7b990f539d3ef78de53264d4adc814cd6a5";
    assert!(authorization.ends_with(signature), "{authorization}");

    let by_hand = |method, action| {
        client.request_unchecked(
            method,
            SERVICE.api_version,
            action,
            &request.params_unchecked(),
        )
    };
    assert_eq!(
        by_hand(Method::Post, "ListUsers")?.headers(),
        signed.headers()
    );
    assert_eq!(by_hand(Method::Get, "ListUsers")?.method(), "GET");
    assert_eq!(
        by_hand(Method::Post, "a b").err(),
        Some(RequestError::Header("x-acs-action"))
    );
    assert!(matches!(
        client.request(&request.max_results(0)),
        Err(RequestError::Invalid(_))
    ));
    assert_ne!(RequestError::NeedsBody, RequestError::NoRandomness);
    Ok(())
}

#[test]
fn a_reply_is_read() -> Outcome {
    let client = client()?;
    let request = GetUserRequest::new("d-1".parse()?, "u-1".parse()?);
    let body = br#"{"User": {"UserName": "alice"}}"#;
    let reply: GetUserResponse = client.response(&request, http::Response::new(body.to_vec()))?;
    let in_parts = client.response_from_parts(&request, StatusCode::OK, &HeaderMap::new(), body)?;
    assert_eq!(in_parts, reply);
    assert_eq!(
        reply
            .user
            .and_then(|user| user.user_name)
            .ok_or("no name")?,
        "alice"
    );

    let document = json!({
        "Code": "OperationConflict.Task",
        "Message": "busy",
        "RequestId": "1",
        "Recommend": "wait",
        "AccessDeniedDetail": { "AuthAction": "cloudsso:GetUser" },
    });
    let refusal = http::Response::builder()
        .status(409)
        .header("x-acs-retry-after", "1500");
    let error: ResponseError<ErrorCode> = client
        .response(&request, refusal.body(document.to_string())?)
        .unwrap_err();
    assert_eq!(error.status(), StatusCode::CONFLICT);
    assert_eq!(error.code(), Some(&ErrorCode::OperationConflictTask));
    assert_eq!(error.message(), "busy");
    assert_eq!(error.request_id(), Some("1"));
    assert_eq!(error.recommend(), Some("wait"));
    assert_eq!(error.retry_after(), Some(Duration::from_millis(1500)));
    assert!(error.is_retryable() && !error.is_not_found() && !error.is_already_exists());

    let detail = error.access_denied_detail().ok_or("no detail")?;
    assert_eq!(detail.auth_action.as_deref(), Some("cloudsso:GetUser"));
    assert!(detail.text.contains("AuthAction"));
    let unsaid = [
        &detail.auth_principal_type,
        &detail.auth_principal_display_name,
        &detail.auth_principal_owner_id,
        &detail.policy_type,
        &detail.no_permission_type,
        &detail.encoded_diagnostic_message,
    ];
    assert_eq!(unsaid, [&None::<String>; 6]);
    Ok(())
}
