//! What an error shows when the service echoes a secret.

use acs_runtime::http::{Call, Credentials, ResponseError};
use acs_runtime::{Params, Service};
use serde_json::{Value, json};

const SHOP: Service = Service::new("shop", "2024-01-01", &[]);
const WITHHELD: &str = "(not shown, as it could hold a secret)";

fn refusal(password: &str, document: Value) -> ResponseError<String> {
    let key = Credentials::new("STS.MadeUpKeyId", "MadeUpSecret").unwrap();
    let key = key.with_security_token("CAIS+made/up1Token==").unwrap();
    let params = Params::new_unchecked([("Password".into(), password.into())], []);
    let call = Call::new(&SHOP, "SignIn", params.with_secret("Password"));
    let reply = http::Response::builder()
        .status(400)
        .body(document.to_string());
    call.read_json(&reply.unwrap(), Some(&key)).unwrap_err()
}

#[test]
fn a_secret_parameter_costs_the_prose_but_not_the_code_or_the_id() {
    let echo = "SHVudGVyMiE= is weak";
    let detail =
        json!({ "AuthAction": "shop:SignIn", "PolicyType": echo, "NoPermissionType": "HUNTER" });
    let document = json!({
        "Code": "Weak", "RequestId": "7-A", "Message": echo, "Recommend": echo, "AccessDeniedDetail": detail,
    });
    let error = refusal("Hunter2!", document);
    assert_eq!(
        error.to_string(),
        format!("Weak (HTTP 400): {WITHHELD} (request 7-A)")
    );
    let action = error.access_denied_detail().unwrap().auth_action.as_deref();
    assert_eq!(action, Some("shop:SignIn"));
    let shown = format!("{error:?}");
    assert!(
        !shown.contains("SHVu") && !shown.contains("HUNTER"),
        "{shown}"
    );
}

#[test]
fn a_code_loses_only_a_whole_secret() {
    for (password, code, shown) in [
        ("Password", "Invalid.Password", "Invalid.Password"),
        ("Password", "Password", "<secret>"),
        ("Password1!", "Weak.Password1", "Weak.Password1"),
        ("Password1!", "Weak.Password1!", "Weak.<secret>"),
        ("Password1!", "Weak.Password1%21", "<secret>"),
        ("", "Old.STS.MadeUpKeyId-1", "Old.<secret>-1"),
    ] {
        let error = refusal(password, json!({ "Code": code, "RequestId": code }));
        assert_eq!(error.code().unwrap(), shown);
        assert_eq!(error.request_id(), Some(shown));
    }
}

#[test]
fn prose_ends_where_the_key_begins() {
    let message = |text: &str| {
        refusal("", json!({ "Code": "A", "Message": text }))
            .message()
            .to_owned()
    };
    for echo in [
        "CAIS+made/up1Token==",
        "cais made/up1t",
        "CAIS%2Bmade%2Fup1Token%3D%3D",
        "CAIS%252bmade%255C%252Fup1Token",
        r"CAIS\u002bmade\/up1Token",
        "CAIS&#43;made&amp;#x2F;up1Token",
        "CAIS+m****",
        "CAIS...",
        "STS.MadeUpKeyId",
        "MadeUpSecret",
    ] {
        let shown = message(&format!("é token:{echo} date"));
        assert_eq!(shown, format!("é token:{WITHHELD}"), "{echo}");
    }
    assert_eq!(message("token=CAIS+ma"), format!("token{WITHHELD}"));
    let across_the_end = format!("{}CAIS+made/up1Token==", "a".repeat(16_380));
    assert!(message(&across_the_end).ends_with(&format!("a{WITHHELD}")));

    for ordinary in [
        "STS. denies sts:AssumeRole to a made-up key.",
        &r"a%253D&amp;\n ".repeat(600),
    ] {
        assert_eq!(message(ordinary), ordinary);
    }
}
