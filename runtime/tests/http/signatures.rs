//! The expected signatures come from the vendor's Python signer, alibabacloud-tea-openapi 0.4.7.

use acs_runtime::http::{Call, Client, Credentials, Endpoint, RequestError};
use acs_runtime::jiff::Timestamp;
use acs_runtime::{Method, Params, Service};

type Pairs<'a> = &'a [(&'a str, &'a str)];

const SHOP: Service = Service::new("shop", "2024-01-01", &[]);

fn key() -> Credentials {
    Credentials::new(" made-up-id\n", "made-up-secret ").unwrap()
}

fn endpoint() -> Endpoint {
    "https://shop.example:8443".parse().unwrap()
}

fn time() -> Timestamp {
    "2025-02-03T04:05:06.9Z".parse().unwrap()
}

fn params(query: Pairs<'_>, form: Pairs<'_>) -> Params {
    let owned = |&(key, value): &(&str, &str)| (key.to_owned(), value.to_owned());
    Params::new_unchecked(query.iter().map(owned), form.iter().map(owned))
}

fn signed(key: Credentials, method: Method, params: &Params) -> http::Request<Vec<u8>> {
    Client::new(key, endpoint())
        .with_fixed_time(time())
        .with_fixed_nonce("made-up-nonce")
        .request_unchecked(method, SHOP.api_version, "PackBox", params)
        .unwrap()
}

fn signature(request: &http::Request<Vec<u8>>) -> &str {
    let authorization = request.headers()["authorization"].to_str().unwrap();
    authorization.split_once(",Signature=").unwrap().1
}

#[test]
fn an_empty_post() {
    let request = signed(key(), Method::Post, &Params::default());
    assert_eq!(
        request.headers()["authorization"],
        "ACS3-HMAC-SHA256 Credential=made-up-id,\
         SignedHeaders=host;x-acs-action;x-acs-content-sha256;x-acs-date;x-acs-signature-nonce;x-acs-version,\
         Signature=c584099c887b8b901ef4d8ed1a264c26a37b433a24497782d86d269b4211d622"
    );
    assert_eq!(request.headers()["x-acs-date"], "2025-02-03T04:05:06Z");
    assert_eq!(request.headers()["content-length"], "0");
    assert_eq!(
        request.headers()["user-agent"],
        concat!("acs-runtime/", env!("CARGO_PKG_VERSION"))
    );
}

#[test]
fn a_get_with_awkward_text() {
    let params = params(&[("Note", ""), ("Label", "a b*~+&=/%'箱🙂")], &[]);
    let request = signed(key(), Method::Get, &params);
    assert_eq!(
        request.uri().query(),
        Some("Label=a%20b%2A~%2B%26%3D%2F%25%27%E7%AE%B1%F0%9F%99%82&Note=")
    );
    assert_eq!(
        signature(&request),
        "1c82624b626f4f3a67e71842ad949c8e8ffe14c903dd153da8e759b933e64749"
    );
    assert!(!request.headers().contains_key("content-length"));
}

#[test]
fn keys_sort_as_text() {
    let query = [
        ("Item.2", "b"),
        ("Item.10", "c"),
        ("Item.1", "a"),
        ("item", "d"),
        ("Item", "e"),
    ];
    assert_eq!(
        signature(&signed(key(), Method::Post, &params(&query, &[]))),
        "045b0e67a273df10359f119097c04e5fec45e4a21563e5b6daa7b3a645318cdb"
    );
}

#[test]
fn a_form() {
    let params = params(&[("Size", "3")], &[("Letter", "Dear A & B")]);
    let request = signed(key(), Method::Post, &params);
    assert_eq!(request.body(), b"Letter=Dear%20A%20%26%20B");
    assert_eq!(
        signature(&request),
        "fc1bc1769c8003579e8fd59e5ca044bef7dccfadbff2afe12c088d89f8851255"
    );
}

#[test]
fn a_temporary_key() {
    let key = key().with_security_token("made+up/token==").unwrap();
    let request = signed(key.clone(), Method::Post, &params(&[("Size", "3")], &[]));
    assert_eq!(
        signature(&request),
        "21bec665bc77f058e1f4c37ed87d8d7f6a2b6dd34e9a2aa3d4375cd3c1be6ed0"
    );

    let refused = Credentials::new("made-up-id", "made-up secret");
    let shown = format!("{key:?} {request:?} {refused:?}");
    assert!(
        !shown.contains("made-up-id") && !shown.contains("made+up") && !shown.contains("secret\""),
        "{shown}"
    );
}

#[test]
fn each_attempt_has_a_new_nonce() {
    let call = Call::new(&SHOP, "PackBox", Params::default());
    let first = call.signed(&endpoint(), &key(), time()).unwrap();
    let second = call.signed(&endpoint(), &key(), time()).unwrap();
    assert_ne!(signature(&first), signature(&second));
}

#[test]
fn an_anonymous_post_keeps_its_parameters_out_of_the_url() {
    let call = Call::new(&SHOP, "SignIn", params(&[("Token", "t")], &[("Role", "r")]));
    let request = call.unsigned(&endpoint(), time()).unwrap();
    assert_eq!(
        request.uri().query(),
        Some("Action=SignIn&Format=JSON&Timestamp=2025-02-03T04%3A05%3A06Z&Version=2024-01-01")
    );
    assert_eq!(request.body(), b"Token=t&Role=r");
    assert!(!request.headers().contains_key("authorization"));
}

#[test]
fn parameters_move_to_the_body_past_30_kib_of_url() {
    let sign = |method, length| {
        let call = Call::new(&SHOP, "PackBox", params(&[("A", &"a".repeat(length))], &[]));
        call.with_method(method).signed(&endpoint(), &key(), time())
    };
    let room = 30 * 1024 - "https://shop.example:8443/?A=".len();
    let longest = sign(Method::Post, room).unwrap();
    assert_eq!(longest.uri().to_string().len(), 30 * 1024);
    assert_eq!(longest.body(), b"");

    let too_long = sign(Method::Post, room + 1).unwrap();
    assert_eq!(too_long.uri().query(), None);
    assert_eq!(too_long.body().len(), "A=".len() + room + 1);
    assert_eq!(
        too_long.headers()["content-type"],
        "application/x-www-form-urlencoded"
    );
    assert_eq!(
        sign(Method::Get, room + 1).unwrap_err(),
        RequestError::NeedsBody
    );
}

#[test]
fn a_line_break_cannot_get_into_a_header() {
    assert!(Credentials::new("a\r\nb", "c").is_err());
    assert!(key().with_security_token("c\nd").is_err());

    let client = Client::new(key(), endpoint());
    let error = |client: &Client, action| {
        let request = client.request_unchecked(Method::Post, "1", action, &Params::default());
        request.unwrap_err()
    };
    assert_eq!(
        error(&client, "A\r\nb: c"),
        RequestError::Header("x-acs-action")
    );
    assert_eq!(
        error(&client.with_fixed_nonce("a\nb"), "A"),
        RequestError::Header("x-acs-signature-nonce")
    );
}
