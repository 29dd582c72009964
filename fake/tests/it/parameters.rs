use acs_fake::{Fake, ServiceError};
use cloudsso_types::operations::{CreateUserRequest, ResetUserPasswordRequest};
use cloudsso_types::types::Tag;

use crate::raw::Raw;
use crate::support::{accept, client, clock, create_user, fake, handled};

#[test]
fn a_request_arrives_as_it_was_made() {
    let tags = (1..=12).map(|number| Tag::new().key(format!("k.{number}")).value(""));
    let request = create_user("alice")
        .description("张 a+b&c=%2F\n")
        .tags(tags);
    let fake = fake();
    client(&fake).call(&request).unwrap();
    assert_eq!(fake.calls::<CreateUserRequest>(), [request]);
}

#[test]
fn pythons_spellings_are_read_from_the_query_or_the_form() {
    let fake = fake();
    accept::<ResetUserPasswordRequest>(&fake);
    let query = [
        ("DirectoryId", "d-1"),
        ("RequirePasswordResetForNextLogin", "True"),
    ];
    let form = "UserId=u-1&GenerateRandomPassword=False&&Password=Made+up%2B1&RegionId=cn-shanghai";
    let raw = Raw::new("ResetUserPassword", &query).form(form).signed();
    assert_eq!(raw.send(&fake).summary(), "200");

    let expected = ResetUserPasswordRequest::new("d-1".parse().unwrap(), "u-1".parse().unwrap())
        .require_password_reset_for_next_login(true)
        .generate_random_password(false)
        .password("Made up+1");
    assert_eq!(fake.calls::<ResetUserPasswordRequest>(), [expected]);
    assert!(!format!("{fake:?} {:?}", fake.attempts()).contains("Made up"));
}

#[test]
fn each_mistake_has_its_code() {
    let long = format!("DirectoryId=d-1&UserName={}", "a".repeat(65));
    let cases = [
        ("CreateUser", "DirectoryId=d-1", "MissingUserName"),
        (
            "CreateUser",
            "DirectoryId=d-1&UserName=a+b",
            "InvalidParameter.UserName",
        ),
        ("CreateUser", &long, "InvalidParameter.UserName.Length"),
        (
            "ListUsers",
            "DirectoryId=u-1",
            "InvalidParameter.DirectoryId",
        ),
        (
            "ListUsers",
            "DirectoryId=d-1&DirectoryId=d-2",
            "InvalidParameter.DirectoryId",
        ),
        (
            "ListUsers",
            "DirectoryId=d-1&MaxResults=101",
            "InvalidParameter.MaxResults",
        ),
        (
            "ListUsers",
            "DirectoryId=d-1&MaxResults=ten",
            "InvalidParameter.MaxResults",
        ),
        (
            "ListUsers",
            "DirectoryId=d-1&Status=Asleep",
            "InvalidParameter.Status",
        ),
        (
            "ListUsers",
            "DirectoryId=d-1&Tags=[]",
            "InvalidParameter.Tags",
        ),
        (
            "ListUsers",
            "DirectoryId=d-1&Tags.1=a",
            "InvalidParameter.Tags",
        ),
        (
            "ListUsers",
            "DirectoryId=d-1&Tags.0.Key=a",
            "UnsupportedParameter",
        ),
        (
            "ListUsers",
            "DirectoryId=d-1&Tags.1.Kye=a",
            "UnsupportedParameter",
        ),
        (
            "ListUsers",
            "DirectoryId=d-1&Filter.1=a",
            "UnsupportedParameter",
        ),
        (
            "ListUsers",
            "DirectoryId=d-1&filter=a",
            "UnsupportedParameter",
        ),
        (
            "ListUsers",
            "DirectoryId=d-1&Filter=%FF",
            "InvalidParameter",
        ),
    ];
    let fake = fake();
    for (action, form, code) in cases {
        let answer = Raw::new(action, &[]).form(form).signed().send(&fake);
        assert_eq!(answer.summary(), format!("400 {code}"), "{form}");
    }
    assert!(!handled(&fake).contains(&true));
}

#[test]
fn a_refusal_names_the_place_and_quotes_no_value() {
    let fake = fake();
    accept::<ResetUserPasswordRequest>(&fake);
    let raw =
        Raw::new("ResetUserPassword", &[]).form("DirectoryId=d-1&UserId=u-1&Password=hunter2");
    let body = raw.signed().send(&fake).body.to_string();
    assert!(
        body.contains("Password: must") && !body.contains("hunter2"),
        "{body}"
    );
}

#[test]
fn the_method_the_path_and_the_version_must_be_the_operations() {
    let fake = fake();
    let summary = |method: &str, path: &str| {
        let (method, path) = (method.into(), path.into());
        Raw {
            method,
            path,
            ..Raw::get_user()
        }
        .signed()
        .send(&fake)
        .summary()
    };
    assert_eq!(summary("GET", "/"), "200");
    assert_eq!(summary("PUT", "/"), "400 UnsupportedHTTPMethod");
    assert_eq!(summary("POST", "/users"), "404 InvalidAction.NotFound");
    let old = Raw::get_user()
        .header("x-acs-version", "2001-01-01")
        .signed();
    assert_eq!(old.send(&fake).summary(), "400 InvalidVersion");
}

#[test]
fn a_product_can_change_the_fakes_refusals_and_no_other_error() {
    let builder = Fake::builder().clock(clock());
    let fake = builder
        .map_refusals(|error| error.with_status(422))
        .start()
        .unwrap();
    fake.on(|_: CreateUserRequest| Err(ServiceError::new(409, "Taken", "")));
    let summary = |form| {
        Raw::new("CreateUser", &[])
            .form(form)
            .signed()
            .send(&fake)
            .summary()
    };
    assert_eq!(summary("DirectoryId=d-1"), "422 MissingUserName");
    assert_eq!(summary("DirectoryId=d-1&UserName=a"), "409 Taken");
    fake.enforce([]);
    assert_eq!(summary("DirectoryId=d-1&UserName=a"), "422 NoPermission");
}
