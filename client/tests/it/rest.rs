//! REST-style calls, as they reach a server through either transport.

#[path = "../../../runtime/tests/http/rest/shop.rs"]
mod shop;

use acs_client::{Call, Method, Params};
use cloudsso_types::operations::ResetUserPasswordRequest;
use serde_json::{Value, json};

use crate::both::{directory, for_both, read, refusal};
use crate::server::{Reply, Server, script};
use shop::{Browse, Invoke, PutCrate, Query, SHOP, Search, drop_crates, put_crate};

const METHODS: [(Method, &str); 7] = [
    (Method::Get, "GET"),
    (Method::Post, "POST"),
    (Method::Put, "PUT"),
    (Method::Delete, "DELETE"),
    (Method::Patch, "PATCH"),
    (Method::Head, "HEAD"),
    (Method::Options, "OPTIONS"),
];

fn bodies(server: &Server) -> Vec<Value> {
    let received = server.received().into_iter();
    received
        .map(|request| request.body.parse().unwrap())
        .collect()
}

#[test]
fn every_method_goes_with_and_without_a_body() {
    for_both(|setup| {
        let server = Server::plain(script([Reply::ok("")]));
        let client = setup.client(&server.url());
        for (method, name) in METHODS {
            let bare = Params::default().with_path("/a/", []);
            for (params, body) in [(bare.clone(), ""), (bare.with_text_body("[1]"), "[1]")] {
                let call = Call::new(&SHOP, "Act", params).with_method(method);
                assert_eq!(
                    client.call_json(&call).unwrap(),
                    Value::Null,
                    "{name} {body}"
                );
                let sent = server.received().pop().unwrap();
                assert_eq!(
                    (&*sent.method, &*sent.target, &*sent.body),
                    (name, "/a/", body)
                );
                let length = (name != "GET" || !body.is_empty()).then(|| body.len().to_string());
                assert_eq!(sent.header("content-length"), length.as_deref(), "{name}");
                assert_eq!(
                    sent.header("content-type").is_some(),
                    !body.is_empty(),
                    "{name}"
                );
            }
        }
    });
}

#[test]
fn the_length_in_a_reply_to_head_is_not_its_size() {
    for_both(|setup| {
        let head = "HTTP/1.1 200 OK\r\ncontent-length: 99999999999\r\n\r\n";
        let server = Server::plain(script([Reply::Raw(head.into())]));
        let call = Call::new(&SHOP, "Peek", Params::default().with_path("/a", []));
        let reply = setup
            .client(&server.url())
            .call_json(&call.with_method(Method::Head));
        assert_eq!(reply.unwrap(), Value::Null);
    });
}

#[test]
fn a_path_and_headers_arrive_as_they_were_signed() {
    for_both(|setup| {
        let server = Server::tls(script([Reply::new(201, "{}").header("x-count", 7)]));
        let client = setup.client(&server.url());
        for (shelf, encoded) in [
            ("a b/../c", "a%20b%2F..%2Fc"),
            ("%2e%2e", "%252e%252e"),
            ("\\'~", "%5C%27~"),
        ] {
            let request = PutCrate {
                note: Some("张 \t伟".into()),
                trace: Some(String::new()),
                ..put_crate(shelf)
            };
            assert_eq!(client.call(&request).unwrap().count, Some(7));
            let sent = server.received().pop().unwrap();
            assert_eq!(sent.target, format!("/shelves/{encoded}/crate/"));
            assert_eq!(sent.header("x-note"), Some("张 \t伟"));
            assert_eq!(sent.header("x-acs-trace"), Some(""));
        }
        let template = "/a:b@c!$&'()*+,;=//%2F";
        client
            .call_json(&Call::new(
                &SHOP,
                "Act",
                Params::default().with_path(template, []),
            ))
            .unwrap();
        assert_eq!(server.received().pop().unwrap().target, template);
    });
}

#[test]
fn a_value_that_names_another_resource_is_not_sent() {
    for_both(|setup| {
        let server = Server::plain(script([Reply::ok("")]));
        let error = setup
            .client(&server.url())
            .call(&drop_crates("a/.."))
            .unwrap_err();
        assert!(
            error
                .to_string()
                .starts_with("DropCrates: place: must have no segment"),
            "{error}"
        );
        assert_eq!(server.connections(), 0);
    });
}

#[test]
fn bytes_go_both_ways() {
    for_both(|setup| {
        let server = Server::plain(|request| Reply::bytes(200, request.bytes.clone()));
        let body = Vec::from_iter((0..=255).cycle().take(100_000));
        let request = Invoke {
            body: Some(body.into()),
        };
        assert_eq!(
            setup.client(&server.url()).call(&request).unwrap().body,
            request.body
        );
    });
}

#[test]
fn a_write_is_sent_again_only_with_a_token() {
    for_both(|setup| {
        let server = Server::plain(script([
            Reply::CUT,
            refusal(503, "Down"),
            Reply::new(204, ""),
        ]));
        setup.client(&server.url()).call(&put_crate("s")).unwrap();
        let sent = bodies(&server);
        assert!(sent.len() == 3 && sent[0]["clientToken"].is_string() && sent[0] == sent[2]);

        // HTTP calls DELETE idempotent, but a second one could remove what was made in between.
        let server = Server::plain(script([Reply::CUT]));
        let call = Call::new(&SHOP, "Drop", Params::default().with_path("/a", []));
        let error = setup
            .client(&server.url())
            .call_json(&call.with_method(Method::Delete))
            .unwrap_err();
        assert!(error.may_have_applied());
        assert_eq!(server.received().len(), 1);
    });
}

#[test]
fn pages_are_named_inside_the_body() {
    for_both(|setup| {
        let pages = [
            json!({"names": ["a"], "next": "7"}),
            json!({"names": ["b"]}),
        ];
        let server = Server::plain(script(pages.map(Reply::ok)));
        let query = Query {
            text: Some("x".into()),
            ..Query::default()
        };
        let names = setup.client(&server.url()).items(Search {
            body: Some(query),
            ..Search::default()
        });
        assert_eq!(Vec::from_iter(names.map(Result::unwrap)), ["a", "b"]);
        assert_eq!(
            bodies(&server),
            [
                json!({"text": "x", "size": 50}),
                json!({"text": "x", "size": 50, "next": "7"})
            ]
        );

        let pages = [json!(["a", "b"]), json!(["c"])];
        let server = Server::plain(script(
            pages.map(|page| Reply::ok(page).header("x-total", 3)),
        ));
        let names = setup.client(&server.url()).items(Browse::default());
        assert_eq!(Vec::from_iter(names.map(Result::unwrap)), ["a", "b", "c"]);
        assert_eq!(
            bodies(&server),
            [json!({"size": 2}), json!({"size": 2, "page": 2})]
        );
    });
}

#[test]
fn call_http_gives_the_status_and_the_headers_of_the_last_reply() {
    for_both(|setup| {
        let throttled = refusal(400, "Throttling").header("x-first", "1");
        let crashed = Reply::new(202, "Oops")
            .header("x-error-type", "Unhandled")
            .header("x-error-type", "Timeout");
        let server = Server::plain(script([throttled, crashed, refusal(404, "NoFunction")]));
        let client = setup.client(&server.url());
        let reply = client.call_http(&Invoke::default()).unwrap();
        assert_eq!(reply.status(), 202);
        let errors = Vec::from_iter(reply.headers().get_all("x-error-type"));
        assert_eq!(errors, ["Unhandled", "Timeout"]);
        assert!(!reply.headers().contains_key("x-first"));
        assert_eq!(reply.body().body, Some(b"Oops".to_vec().into()));

        let error = client.call_http(&Invoke::default()).unwrap_err();
        assert_eq!(error.code(), Some("NoFunction"));
    });
}

#[test]
fn call_http_shows_no_header_beside_a_secret_response() {
    for_both(|setup| {
        let server = Server::plain(script([Reply::ok("{}").header("x-echo", "hush")]));
        let client = setup.client(&server.url());
        let reset = ResetUserPasswordRequest::new(directory(), "u-1".parse().unwrap());
        let reply = client
            .call_http(&reset.generate_random_password(true))
            .unwrap();
        assert_eq!(reply.headers()["x-echo"], "hush");
        assert!(!format!("{reply:?}").contains("hush"));
        assert!(format!("{:?}", client.call_http(&read())).contains("hush"));
    });
}
