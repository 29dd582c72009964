//! Client tokens, page sizes and the next page, where they stand in a header or inside the body.

use acs_runtime::http::Call;
use acs_runtime::jiff::Timestamp;
use acs_runtime::{Paged, PagingError, from_json};
use serde_json::{Value, json};

use super::shop::*;
use super::{Request, key};

fn attempt(call: &Call) -> Request {
    let endpoint = "https://shop.example".parse().unwrap();
    call.signed(&endpoint, &key(), Timestamp::UNIX_EPOCH)
        .unwrap()
}

fn json_of(call: &Call) -> Value {
    from_json(attempt(call).body()).unwrap()
}

fn put(body: Value) -> Call {
    let request = json!({"shelf": "s", "body": body}).to_string();
    Call::of(&from_json::<PutCrate>(request.as_bytes()).unwrap()).unwrap()
}

#[test]
fn a_write_gets_a_client_token() {
    let call = Call::of(&drop_crates("s")).unwrap();
    assert!(call.is_repeatable());
    assert_eq!(attempt(&call).headers()["clienttoken"].len(), 32);

    for body in [
        json!(null),
        json!({"name": "a"}),
        json!({"clientToken": ""}),
    ] {
        let call = put(body.clone());
        assert!(call.is_repeatable());
        assert_eq!(json_of(&call)["clientToken"].as_str().unwrap().len(), 32);
        assert_eq!(json_of(&call)["name"], body["name"]);
    }
    assert_eq!(
        json_of(&put(json!({"clientToken": "mine"}))),
        json!({"clientToken": "mine"})
    );
}

#[test]
fn a_token_is_only_what_the_spec_describes() {
    let body = json!({"clientToken": "data"});
    let call = Call::of(&Relay {
        body: Some(body.clone()),
    })
    .unwrap();
    assert!(!call.is_repeatable());
    assert_eq!(json_of(&call), body);
    assert!(
        attempt(&Call::of(&Invoke::default()).unwrap())
            .body()
            .is_empty()
    );
    assert!(
        attempt(&Call::of(&Echo::default()).unwrap())
            .body()
            .is_empty()
    );
}

#[test]
fn filling_a_body_loses_nothing() {
    let body = Crate {
        extra: Some(Value::Null),
        ..Crate::default()
    };
    let call = Call::of(&PutCrate {
        body: Some(body),
        ..put_crate("s")
    })
    .unwrap();
    assert_eq!(json_of(&call).get("extra"), Some(&Value::Null));
    assert!(call.is_repeatable());

    let search = Search {
        body: Some(Query {
            extra: Some(Value::Null),
            ..Query::default()
        }),
        ..Search::default()
    };
    let page = Found {
        next: Some("a".into()),
        ..Found::default()
    };
    let next = search.next_page(&page).unwrap().unwrap();
    assert_eq!(json!(next), json!({"body": {"extra": null, "next": "a"}}));
}

#[test]
fn a_token_in_the_body_cannot_go_round_in_circles() {
    let page = |token: &str| Found {
        next: Some(token.into()),
        ..Found::default()
    };
    let first = Search::default();
    let second = first.next_page(&page("1")).unwrap().unwrap();
    assert_eq!(
        json_of(&Call::of_page(&second, &first).unwrap()),
        json!({"next": "1", "size": 50})
    );
    let third = second.next_page(&page("2")).unwrap().unwrap();
    assert_eq!(
        third.next_page(&page("1")).unwrap_err(),
        PagingError::RepeatedToken
    );
}

#[test]
fn a_later_page_keeps_its_size() {
    for body in [json!({"page": 3}), json!({"size": 9})] {
        let request: Browse = from_json(json!({"body": body}).to_string().as_bytes()).unwrap();
        assert_eq!(json_of(&Call::of_page(&request, &request).unwrap()), body);
    }
}
