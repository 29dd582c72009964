use std::net::TcpListener;
use std::sync::mpsc;
use std::thread;

use acs_fake::{Fake, ServiceError};
use cloudsso_types::ErrorCode;
use cloudsso_types::operations::*;
use cloudsso_types::types::{User, UserName};
use serde_json::json;

use crate::raw::Raw;
use crate::support::*;

#[tokio::test]
async fn an_async_test_starts_uses_and_drops_a_fake() {
    let fake = Fake::start().unwrap();
    accept::<GetUserRequest>(&fake);
    let client = fake
        .configure(acs_client::Client::builder())
        .build()
        .unwrap();
    client.call(&get_user()).await.unwrap();
    assert_eq!(fake.calls::<GetUserRequest>(), [get_user()]);
}

#[test]
fn it_holds_a_loopback_port_until_it_is_dropped() {
    let fake = fake();
    let address = fake.address();
    assert!(address.ip().is_loopback());
    let taken = Fake::builder().port(address.port()).start().unwrap_err();
    assert!(taken.to_string().contains(&address.port().to_string()));
    drop(fake);
    TcpListener::bind(address).unwrap();
}

#[test]
fn a_response_is_sent_with_its_secrets_and_gets_a_request_id() {
    let fake = fake();
    fake.on(|_: ResetUserPasswordRequest| {
        let mut response = ResetUserPasswordResponse::default();
        response.new_password = Some("Made-up-1".into());
        Ok(response)
    });
    let GetUserRequest {
        directory_id,
        user_id,
        ..
    } = get_user();
    let request =
        ResetUserPasswordRequest::new(directory_id, user_id).generate_random_password(true);
    let [first, second] = [(); 2].map(|()| client(&fake).call(&request).unwrap());
    assert_eq!(first.new_password.unwrap().expose(), "Made-up-1");
    assert_ne!(first.request_id.unwrap(), second.request_id.unwrap());
}

#[test]
fn a_handlers_error_reaches_the_client_even_inside_a_200() {
    let fake = fake();
    for status in [404, 200] {
        let refusal = ServiceError::new(status, ErrorCode::EntityNotExistsUser, "Gone.");
        fake.on(move |_: GetUserRequest| Err(refusal.clone()));
        let error = client(&fake).call(&get_user()).unwrap_err();
        assert!(error.is_not_found() && error.request_id().is_some());
        assert_eq!(error.response().unwrap().status(), status);
        assert_eq!(message(&error), "Gone.");
    }
}

#[test]
fn an_operation_without_a_handler_says_so() {
    let fake = Fake::start().unwrap();
    for recorded in [vec![], vec![get_user()]] {
        let error = client(&fake).call(&get_user()).unwrap_err();
        assert!(
            message(&error).contains(r#"no handler for "GetUser""#),
            "{error}"
        );
        assert!(!error.is_not_found() && error.attempts() == 1);
        assert_eq!(fake.calls::<GetUserRequest>(), recorded);
        fake.script_for::<GetUserRequest>([acs_fake::Fault::Pass]);
    }
}

#[test]
fn an_empty_list_is_sent_as_one_at_any_depth() {
    let fake = fake();
    let body = || {
        let raw = Raw::new("ListUsers", &[("DirectoryId", "d-1")]);
        raw.signed().send(&fake).body
    };
    assert_eq!(body()["Users"], json!([]));

    let reply = br#"{"Users": [{"UserName": "alice"}, {"Tags": 7}]}"#;
    fake.on(|_: ListUsersRequest| Ok(acs_runtime::from_json(reply).unwrap()));
    let expected = json!([{"UserName": "alice", "Tags": []}, {"Tags": 7}]);
    assert_eq!(body()["Users"], expected);
}

#[test]
fn a_handler_that_panics_fails_one_call() {
    let fake = fake();
    fake.on(|request: CreateUserRequest| {
        assert!(request.user_name.as_str() != "mallory", "not her");
        Ok(CreateUserResponse::default())
    });
    let error = client(&fake).call(&create_user("mallory")).unwrap_err();
    assert_eq!(error.code(), Some("InternalError"));
    assert_eq!(
        message(&error),
        "The handler of CreateUser panicked: not her"
    );
    client(&fake).call(&create_user("alice")).unwrap();
}

#[test]
fn a_handler_that_blocks_holds_up_neither_other_operations_nor_the_drop() {
    let fake = fake();
    let (enter, entered) = mpsc::channel();
    let (_release, released) = mpsc::channel::<()>();
    fake.on(move |_: CreateUserRequest| {
        enter.send(()).unwrap();
        let _ = released.recv();
        Ok(CreateUserResponse::default())
    });
    let blocked = client(&fake);
    let blocked = thread::spawn(move || blocked.call(&create_user("alice")));
    entered.recv().unwrap();
    client(&fake).call(&get_user()).unwrap();
    drop(fake);
    assert!(blocked.join().unwrap().unwrap_err().may_have_applied());
}

#[test]
fn an_odd_response_is_sent_unless_replies_are_validated() {
    for validates in [false, true] {
        let fake = Fake::builder().validate_replies(validates).start().unwrap();
        fake.on(|_: GetUserRequest| {
            let mut response = GetUserResponse::default();
            let user: &mut User = response.user.insert(User::default());
            user.user_name = Some(UserName::new_unchecked("a b"));
            Ok(response)
        });
        match client_without_retries(&fake).call(&get_user()) {
            Ok(_) => assert!(!validates),
            Err(error) => assert!(validates && message(&error).contains("User.UserName")),
        }
    }
}

#[test]
fn the_record_of_calls_can_be_cleared_or_turned_off() {
    let fake = fake();
    client(&fake).call(&create_user("alice")).unwrap();
    client(&fake).call(&get_user()).unwrap();
    let attempts = fake.attempts();
    let summary = Vec::from_iter(attempts.iter().map(|it| (it.action(), it.is_read())));
    assert_eq!(summary, [("CreateUser", false), ("GetUser", true)]);
    fake.clear_calls();
    assert!(fake.attempts().is_empty() && fake.operations_seen().is_empty());

    let forgetful = Fake::builder().record_calls(false).start().unwrap();
    accept::<GetUserRequest>(&forgetful);
    client(&forgetful).call(&get_user()).unwrap();
    assert!(forgetful.attempts().is_empty());
    assert_eq!(forgetful.operations_seen().len(), 1);
}
