//! What goes out. `vendor_data` and the examples' tests check the signatures themselves.

use cloudsso_types::http::{Client, Credentials, Endpoint, RequestError};
use cloudsso_types::operations::{CreateUserRequest, ListDirectoriesRequest};
use cloudsso_types::{Method, Params, SERVICE};
use conformance::encoding::operations::{FetchRequest, SendRequest};

use crate::support::id;

pub fn client() -> Client {
    let credentials = Credentials::new(" key-id\n", "key-secret ")
        .unwrap()
        .with_security_token("key+token==")
        .unwrap();
    Client::new(
        credentials,
        Endpoint::public(&SERVICE, "cn-shanghai").unwrap(),
    )
}

#[test]
fn text_is_percent_encoded_and_sorted() {
    let request = CreateUserRequest::new(id("d-1"), id("a"))
        .description("* ~+&=张🙂")
        .email("");
    let signed = client().request(&request).unwrap();
    let query =
        "Description=%2A%20~%2B%26%3D%E5%BC%A0%F0%9F%99%82&DirectoryId=d-1&Email=&UserName=a";
    assert_eq!(
        signed.uri().to_string(),
        format!("https://cloudsso.cn-shanghai.aliyuncs.com/?{query}")
    );
    assert_eq!((signed.method().as_str(), signed.body().len()), ("POST", 0));
    assert!(matches!(
        client().request(&request.first_name("a".repeat(65))),
        Err(RequestError::Invalid(_))
    ));
}

#[test]
fn each_attempt_is_new_unless_clock_and_nonce_are_fixed() {
    let headers = |client: &Client| {
        client
            .request(&ListDirectoriesRequest::new())
            .unwrap()
            .headers()
            .clone()
    };
    assert_ne!(
        headers(&client())["x-acs-signature-nonce"],
        headers(&client())["x-acs-signature-nonce"]
    );

    let fixed = client()
        .with_fixed_time(id("2023-10-26T10:22:32.9Z"))
        .with_fixed_nonce("n");
    assert_eq!(headers(&fixed), headers(&fixed));
    assert_eq!(headers(&fixed)["x-acs-date"], "2023-10-26T10:22:32Z");
}

#[test]
fn parameters_move_to_the_body_past_30_kib_of_url() {
    let sign = |length| {
        client()
            .request(&SendRequest::new().simple(["a".repeat(length)]))
            .unwrap()
    };
    let room = 30 * 1024 - sign(0).uri().to_string().len();
    assert_eq!(
        (sign(room).uri().to_string().len(), sign(room).body().len()),
        (30 * 1024, 0)
    );

    let long = sign(room + 1);
    assert_eq!(
        (long.uri().query(), long.body().len()),
        (None, "Simple=".len() + room + 1)
    );
    assert_eq!(
        long.headers()["content-type"],
        "application/x-www-form-urlencoded"
    );
    assert_eq!(
        client()
            .request(&FetchRequest::new().text("a".repeat(31_000)))
            .unwrap_err(),
        RequestError::NeedsBody
    );
}

#[test]
fn credentials_are_trimmed_and_never_shown() {
    let signed = client().request(&ListDirectoriesRequest::new()).unwrap();
    assert!(
        signed.headers()["authorization"]
            .to_str()
            .unwrap()
            .contains("Credential=key-id,")
    );
    let shown = format!(
        "{:?} {signed:?} {:?}",
        client(),
        Credentials::new("key-id", "key- secret")
    );
    assert!(
        !shown.contains("key-") && !shown.contains("key+"),
        "{shown}"
    );
}

#[test]
fn a_line_break_cannot_get_into_a_header() {
    assert!(Credentials::new("a\r\nb", "c").is_err());
    assert!(
        Credentials::new("a", "b")
            .unwrap()
            .with_security_token("c\nd")
            .is_err()
    );
    let sign = |client: Client, action| {
        client
            .request_unchecked(Method::Post, "1", action, &Params::default())
            .unwrap_err()
    };
    assert_eq!(
        sign(client(), "A\r\nb: c"),
        RequestError::Header("x-acs-action")
    );
    assert_eq!(
        sign(client().with_fixed_nonce("a\nb"), "A"),
        RequestError::Header("x-acs-signature-nonce")
    );
}

#[test]
fn endpoints_come_from_the_spec() {
    assert_eq!(
        Endpoint::vpc(&SERVICE, "us-west-1").unwrap().to_string(),
        "https://cloudsso-vpc.us-west-1.aliyuncs.com/"
    );
    assert!(
        Endpoint::public(&SERVICE, "cn-beijing")
            .unwrap_err()
            .to_string()
            .contains("cn-shanghai")
    );
    assert!(Endpoint::vpc(&conformance::service::SERVICE, "south").is_err());
}
