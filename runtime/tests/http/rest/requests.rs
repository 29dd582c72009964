//! Where each part of a request goes, and what it may hold.

use acs_runtime::http::RequestError;
use acs_runtime::{Method, Operation, Params, Policy, Rule, Validate, from_json};
use proptest::prelude::*;
use serde_json::json;

use super::shop::*;
use super::{Request, body_of, client};

const JSON: &str = "application/json; charset=utf-8";

fn send(request: &impl Operation) -> Request {
    client().request(request).unwrap()
}

fn by_hand(method: Method, params: &Params) -> Result<Request, RequestError> {
    client().request_unchecked(method, "1", "Act", params)
}

fn refusal(params: &Params) -> String {
    by_hand(Method::Post, params).unwrap_err().to_string()
}

fn at(template: &str, values: &[(&str, &str)]) -> Params {
    Params::default().with_path(template, values.iter().copied())
}

#[test]
fn a_value_is_one_segment() {
    for (value, encoded) in [
        ("a b/c", "a%20b%2Fc"),
        ("../x", "..%2Fx"),
        ("%2e", "%252e"),
        ("{shelf}?#", "%7Bshelf%7D%3F%23"),
        ("...", "..."),
    ] {
        assert_eq!(
            send(&put_crate(value)).uri().path(),
            format!("/shelves/{encoded}/crate/")
        );
    }
    for value in ["a b/c", "/a b/c"] {
        assert_eq!(send(&drop_crates(value)).uri().path(), "/a%20b/c");
    }
    let inside = at("/v1/{a}.{b}:stop/{a}", &[("a", "x:"), ("b", "y")]);
    assert_eq!(
        by_hand(Method::Get, &inside).unwrap().uri().path(),
        "/v1/x%3A.y:stop/x%3A"
    );
}

#[test]
fn a_value_cannot_name_another_resource() {
    for value in ["", ".", ".."] {
        let violations = put_crate(value).validate().unwrap_err();
        assert_eq!(
            (violations[0].path(), violations[0].rule()),
            ("shelf", Rule::Encoding)
        );
        assert_eq!(
            refusal(&put_crate(value).params_unchecked()),
            violations.to_string()
        );
    }
    for value in ["", "/", "//a", "a//b", "a/", "a/./b", "a/.."] {
        let violations = drop_crates(value).validate().unwrap_err();
        assert_eq!(
            refusal(&drop_crates(value).params_unchecked()),
            violations.to_string()
        );
    }
}

#[test]
fn a_template_by_hand_is_checked() {
    for (params, cause) in [
        (at("a", &[]), "(path): must start with `/`"),
        (at("", &[]), "(path): must start with `/`"),
        (at("/a?b=c", &[]), "no query"),
        (at("/{a", &[]), "stray brace"),
        (at("/a/%2E./b", &[]), "`.` or `..`"),
        (at("/%2{a}", &[("a", "e")]), "`.` or `..`"),
        (at("/.{a*}", &[("a", "/b")]), "`.` or `..`"),
        (at("/{a}", &[]), "a: is required"),
        (at("/{a}", &[("a", "1"), ("a", "2")]), "a: is set twice"),
        (at("/", &[("a", "1")]), "a: has no placeholder"),
    ] {
        assert!(refusal(&params).contains(cause), "{}", refusal(&params));
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: prop::test_runner::RngSeed::Fixed(2021),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_valid_request_is_laid_out_and_keeps_its_shape(shelf in "[./%2e?#\\\\ 张]{0,3}", note in "[a \t\r\n\0\u{7f}\u{85}张]{0,3}") {
        let request = PutCrate { note: Some(note.clone()), ..put_crate(&shelf) };
        let sent = by_hand(Method::Put, &request.params_unchecked());
        prop_assert_eq!(sent.is_ok(), request.validate().is_ok());
        if let Ok(sent) = sent {
            prop_assert_eq!(sent.uri().path().split('/').count(), 5);
            prop_assert_eq!(sent.uri().query(), None);
            prop_assert_eq!(sent.headers()["x-note"].as_bytes(), note.as_bytes());
        }
    }
}

#[test]
fn only_the_vendors_headers_are_signed() {
    let sent = send(&PutCrate {
        note: Some("a  b".into()),
        trace: Some("t 1".into()),
        labels: vec!["张🙂\n".into()],
        ..put_crate("s")
    });
    assert_eq!(sent.headers()["x-note"], "a  b");
    assert_eq!(sent.headers()["x-labels"], r#"["\u5f20\ud83d\ude42\n"]"#);
    assert_eq!(
        sent.headers()
            .get_all("x-acs-trace")
            .iter()
            .collect::<Vec<_>>(),
        ["t 1"]
    );
    let signed = "SignedHeaders=content-type;host;x-acs-action;x-acs-content-sha256;x-acs-date;\
                  x-acs-signature-nonce;x-acs-trace;x-acs-version,";
    assert!(
        sent.headers()["authorization"]
            .to_str()
            .unwrap()
            .contains(signed)
    );
}

#[test]
fn a_header_cannot_break_a_line_or_the_signature() {
    for value in ["a\r\nx-acs-action: Drop", "a\nb", " a", "a\t", "张"] {
        let request = PutCrate {
            trace: Some(value.into()),
            ..put_crate("s")
        };
        assert_eq!(request.validate().unwrap_err()[0].path(), "X-Acs-Trace");
    }
    for name in [
        "Host",
        "Authorization",
        "X-ACS-Action",
        "x-acs-security-token",
        "Content-Type",
        "Content-Length",
        "Transfer-Encoding",
    ] {
        let refusal = refusal(&Params::default().with_header(name, "1"));
        assert_eq!(
            refusal,
            format!("{name}: is a header that the client sets itself")
        );
    }
    assert!(refusal(&Params::default().with_header("a: b\r\nc", "1")).contains("not the name"));
    assert!(
        refusal(
            &Params::default()
                .with_header("A", "1")
                .with_header("a", "2")
        )
        .contains("twice")
    );
    let crowd = (0..101).fold(Params::default(), |params, n| {
        params.with_header(format!("h{n}"), "1")
    });
    assert!(refusal(&crowd).contains("limit of 100"));
}

#[test]
fn each_kind_of_body() {
    let named = Crate {
        name: Some("张".into()),
        ..Crate::default()
    };
    let form = "application/x-www-form-urlencoded";
    let text = |body: &str| Echo {
        body: Some(body.into()),
        ..Echo::default()
    };
    for (sent, content_type, body) in [
        (
            send(&PutCrate {
                body: Some(named),
                ..put_crate("s")
            }),
            Some(JSON),
            r#"{"name":"张"}"#,
        ),
        (send(&put_crate("s")), Some(JSON), "{}"),
        (send(&drop_crates("s")), Some(JSON), "[]"),
        (send(&text("not \"JSON\"\n")), Some(JSON), "not \"JSON\"\n"),
        (
            send(&Relay {
                body: Some(json!("a")),
            }),
            Some(JSON),
            r#""a""#,
        ),
        (
            send(&Relay {
                body: Some(json!(null)),
            }),
            Some(JSON),
            "null",
        ),
        (
            send(&Invoke {
                body: Some("\0".into()),
            }),
            Some("application/octet-stream"),
            "\0",
        ),
        (
            send(&CountStock {
                site: Some("a b".into()),
            }),
            Some(form),
            "Site=a%20b",
        ),
        (send(&CountStock::default()), Some(form), ""),
        (send(&Invoke::default()), None, ""),
    ] {
        let sent_type = sent.headers().get("content-type");
        assert_eq!(
            (
                sent_type.map(|value| value.to_str().unwrap()),
                body_of(&sent)
            ),
            (content_type, body)
        );
    }
    let both = Params::new_unchecked([], [("a".into(), "1".into())]).with_text_body("b");
    assert_eq!(refusal(&both), "(body): cannot be sent beside a form");
}

#[test]
fn bytes_are_base64_in_json() {
    let request: Invoke = from_json(br#"{"body": "AP8="}"#).unwrap();
    assert_eq!(send(&request).body(), &[0, 255]);
    assert_eq!(
        from_json::<Invoke>(br#"{"body": "*"}"#).unwrap_err().path(),
        "body"
    );
}

#[test]
fn an_anonymous_call_keeps_its_parameters_in_place() {
    let request = Echo {
        authorization: Some("Bearer made-up-token".into()),
        mode: Some("loud".into()),
        body: None,
    };
    let sent = send(&request);
    assert_eq!(sent.uri(), "https://shop.example/echo?mode=loud");
    assert_eq!(sent.headers()["x-acs-action"], "Echo");
    assert_eq!(sent.headers()["authorization"], "Bearer made-up-token");
    assert!(!format!("{sent:?} {:?}", request.params()).contains("made-up-token"));
    assert!(
        !send(&Echo::default())
            .headers()
            .contains_key("authorization")
    );
}

#[test]
fn a_long_url_is_refused_where_a_form_would_change_the_call() {
    let long = "a".repeat(31 * 1024);
    let query = Params::new_unchecked([("q".into(), long.clone())], []);
    for params in [
        query.clone().with_path("/a", []),
        query.with_text_body("{}"),
        at("/{a}", &[("a", &long)]),
    ] {
        assert_eq!(
            by_hand(Method::Post, &params).unwrap_err(),
            RequestError::UrlTooLong
        );
    }
}

#[test]
fn a_path_value_fills_an_arn() {
    let mut policy = Policy::new("cn-shanghai", "1234").unwrap();
    policy.allow(&put_crate("s-1")).unwrap();
    assert!(
        policy
            .to_string()
            .contains("acs:shop:cn-shanghai:1234:shelf/s-1")
    );
}
