//! How our request differs from a recorded one, in ways that a service could notice.

use std::collections::BTreeMap;
use std::fmt::Debug;

use serde_json::Value;

use super::call::{Built, Recorded};

/// The headers that differ from one SDK, key or attempt to the next.
const UNCOMPARED_HEADERS: [&str; 14] = [
    "accept-encoding",
    "authorization",
    "content-length",
    "date",
    "host",
    "user-agent",
    "x-acs-accesskey-id",
    "x-acs-content-sha256",
    "x-acs-credentials-provider",
    "x-acs-date",
    "x-acs-security-token",
    "x-acs-signature-method",
    "x-acs-signature-nonce",
    "x-acs-signature-version",
];

pub(super) fn differences(call: &Recorded, ours: &Built) -> Vec<String> {
    let theirs = &call.sent;
    let (address, query) = ours.url.split_once('?').unwrap_or((&ours.url, ""));
    let path = format!("/{}", address.splitn(4, '/').nth(3).unwrap_or_default());
    let is_signed = |headers: &BTreeMap<_, _>| headers.contains_key("authorization");
    let says_empty = |headers: &BTreeMap<_, String>| {
        headers
            .get("content-length")
            .is_some_and(|length| length == "0")
    };
    [
        differ("method", &ours.method, &theirs.method),
        differ("path", &path, &theirs.path),
        differ(
            "query",
            form(query.as_bytes()),
            parsed(theirs.query.iter().cloned()),
        ),
        differ(
            "headers",
            compared(&ours.headers),
            compared(&theirs.headers),
        ),
        differ(
            "signed",
            is_signed(&ours.headers),
            is_signed(&theirs.headers),
        ),
        differ(
            "length 0",
            says_empty(&ours.headers),
            says_empty(&theirs.headers),
        ),
        differ_in_body(call, &ours.body),
    ]
    .into_iter()
    .flatten()
    .collect()
}

fn differ_in_body(call: &Recorded, ours: &[u8]) -> Option<String> {
    let theirs = &call.sent.body;
    let content_type = call.sent.headers.get("content-type");
    let is_text_parameter = call.request.values().any(|value| value == theirs);
    match content_type.map(String::as_str) {
        Some("application/x-www-form-urlencoded") => {
            differ("form", form(ours), form(theirs.as_bytes()))
        }
        Some("application/json; charset=utf-8") if !is_text_parameter => {
            let json = |bytes| serde_json::from_slice::<Value>(bytes).map_err(|_| bytes);
            differ("JSON body", json(ours), json(theirs.as_bytes()))
        }
        _ => differ("body", str::from_utf8(ours), Ok(theirs)),
    }
}

fn differ<T: PartialEq + Debug>(what: &str, ours: T, theirs: T) -> Option<String> {
    (ours != theirs).then(|| format!("{what}: ours is {ours:?}, theirs is {theirs:?}"))
}

fn compared(headers: &BTreeMap<String, String>) -> Vec<(String, Value)> {
    let headers = headers.clone().into_iter();
    parsed(headers.filter(|(name, _)| !UNCOMPARED_HEADERS.contains(&name.as_str())))
}

fn form(encoded: &[u8]) -> Vec<(String, Value)> {
    parsed(form_urlencoded::parse(encoded).into_owned())
}

/// Python writes `True` and `False`, and orders the keys of JSON its own way.
fn parsed(pairs: impl Iterator<Item = (String, String)>) -> Vec<(String, Value)> {
    let parse = |text: String| match text.as_str() {
        "True" => Value::Bool(true),
        "False" => Value::Bool(false),
        _ => text.parse().unwrap_or(Value::String(text)),
    };
    let mut pairs: Vec<_> = pairs.map(|(key, text)| (key, parse(text))).collect();
    pairs.sort_by(|(one, _), (other, _)| one.cmp(other));
    pairs
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, from_value, json};

    fn differences_after(change: impl Fn(&mut Value)) -> Vec<String> {
        let headers = json!({"content-type": "application/json; charset=utf-8", "x-mode": "a"});
        let sent = json!({
            "method": "PUT", "path": "/a%2Fb", "query": [["On", "True"]], "headers": headers,
            "body": r#"{"b": 1, "a": 2}"#,
        });
        let call = json!({"product": "shop", "action": "Pack", "request": {}, "sent": sent});
        let mut ours = json!({
            "method": "PUT", "url": "http://localhost/a%2Fb?On=true", "headers": headers,
            "body": br#"{"a":2,"b":1}"#, "id": "", "secret": "",
        });
        change(&mut ours);
        super::differences(&from_value(call).unwrap(), &from_value(ours).unwrap())
    }

    #[test]
    fn only_spelling_may_differ() {
        assert_eq!(differences_after(|_| {}), [""; 0]);
        for (place, value, what) in [
            ("/method", json!("POST"), "method"),
            ("/url", json!("http://localhost/a/b?On=true"), "path"),
            ("/url", json!("http://localhost/a%2Fb"), "query"),
            ("/headers/x-mode", json!("b"), "headers"),
            (
                "/headers/content-type",
                json!("application/json"),
                "headers",
            ),
            ("/body", json!(br#"{"a":"2","b":1}"#), "JSON body"),
        ] {
            let found = differences_after(|ours| *ours.pointer_mut(place).unwrap() = value.clone());
            assert!(found.len() == 1 && found[0].starts_with(what), "{found:?}");
        }
    }
}
