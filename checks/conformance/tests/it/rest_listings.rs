//! Paging where the items are a bare list, or the token or number is in a header or the body.

use std::sync::Mutex;
use std::sync::mpsc::{self, Sender};
use std::vec;

use acs_client::transport::{Request, Response, Transport, TransportError};
use acs_client::{Credentials, Error, blocking};
use acs_runtime::{Page, Paged};
use conformance::rest::operations::{
    ListAppsRequest, ReadLogsRequest, ReadLogsRequestBody, SearchAppsRequest, SearchAppsRequestBody,
};
use serde_json::{Value, json};

/// Gives its replies in turn, and tells each request.
struct Script {
    replies: Mutex<vec::IntoIter<Response>>,
    requests: Sender<Request>,
}

impl Transport for Script {
    fn send(&self, request: Request) -> Result<Response, TransportError> {
        self.requests.send(request).unwrap();
        Ok(self.replies.lock().unwrap().next().unwrap())
    }
}

struct Listing<Item> {
    items: Result<Vec<Item>, Error>,
    requests: Vec<Request>,
}

impl<Item> Listing<Item> {
    fn of<R: Paged<Response: Page<Item = Item>>>(first: R, replies: Vec<Response>) -> Self {
        let (sender, requests) = mpsc::channel();
        let client = blocking::Client::builder()
            .endpoint("http://127.0.0.1:1")
            .credentials(Credentials::new("made-up-id", "made-up-secret").unwrap())
            .transport(Script {
                replies: Mutex::new(replies.into_iter()),
                requests: sender,
            })
            .build()
            .unwrap();
        Self {
            items: client.items(first).collect(),
            requests: requests.try_iter().collect(),
        }
    }

    fn bodies(&self) -> Vec<Value> {
        let body = |request: &Request| serde_json::from_slice(request.body()).unwrap();
        self.requests.iter().map(body).collect()
    }
}

fn reply(body: Value) -> Response {
    Response::new(body.to_string().into_bytes())
}

#[test]
fn a_bare_list_pages_by_a_token_in_a_header() {
    let mut first = reply(json!([{ "name": "a" }]));
    let token = "t".parse().unwrap();
    first.headers_mut().insert("x-next-token", token);
    let last = reply(json!([{ "name": "b" }]));
    let listing = Listing::of(ListAppsRequest::new(), vec![first, last]);

    let queries = listing.requests.iter().map(|sent| sent.uri().query());
    assert!(queries.eq([Some("limit=50"), Some("limit=50&nextToken=t")]));
    let names = listing.items.unwrap().into_iter().flat_map(|app| app.name);
    assert_eq!(Vec::from_iter(names), ["a", "b"]);
}

#[test]
fn an_object_in_place_of_the_list_is_no_empty_listing() {
    // A read is tried again after a reply that cannot be understood.
    let replies = (0..9).map(|_| reply(json!({ "apps": [] })));
    assert!(
        Listing::of(ListAppsRequest::new(), replies.collect())
            .items
            .is_err()
    );
}

#[test]
fn a_later_page_without_its_list_is_an_error() {
    fn ends_well<R: Paged>(first: R, more: Response, last: Response) -> bool {
        match Listing::of(first, vec![more, last]).items {
            Ok(_) => true,
            Err(error) if error.to_string().contains("neither the list") => false,
            Err(error) => panic!("{error}"),
        }
    }
    let bare = |status, body: &str| {
        let mut more = reply(json!([{}]));
        more.headers_mut().insert("x-next-token", 1.into());
        let last = acs_client::http::Response::builder().status(status);
        ends_well(
            ListAppsRequest::new(),
            more,
            last.body(body.into()).unwrap(),
        )
    };
    assert!(bare(200, "[]") && !bare(200, "null") && !bare(204, ""));

    let numbered = |last| {
        ends_well(
            SearchAppsRequest::new(),
            reply(json!({ "names": ["a"] })),
            reply(last),
        )
    };
    assert!(numbered(json!({ "names": [] })) && numbered(json!({ "total": 1 })));
    assert!(!numbered(json!({})));

    let by_cursor = |last| {
        let first = ReadLogsRequest::new(ReadLogsRequestBody::new("q"));
        ends_well(first, reply(json!({ "cursor": "t" })), reply(last))
    };
    assert!(by_cursor(json!({ "lines": [] })) && !by_cursor(json!({})));
}

#[test]
fn a_number_and_a_size_go_into_the_body() {
    let pages = || Vec::from(["a", "b"].map(|name| reply(json!({ "total": 2, "names": [name] }))));
    let listing = Listing::of(SearchAppsRequest::new(), pages());
    assert_eq!(
        listing.bodies(),
        [
            json!({ "pageSize": 20 }),
            json!({ "pageSize": 20, "pageNumber": 2 })
        ]
    );
    assert_eq!(listing.items.unwrap(), ["a", "b"]);

    let own = SearchAppsRequestBody::new().prefix("p").page_size(1);
    let listing = Listing::of(SearchAppsRequest::new().body(own), pages());
    let second = json!({ "prefix": "p", "pageSize": 1, "pageNumber": 2 });
    assert_eq!(listing.bodies()[1], second);
}

#[test]
fn a_token_goes_into_the_body_and_may_not_repeat() {
    let request = || ReadLogsRequest::new(ReadLogsRequestBody::new("q"));
    let more = || reply(json!({ "cursor": "t", "lines": ["a"] }));
    let listing = Listing::of(request(), vec![more(), reply(json!({ "lines": ["b"] }))]);
    assert_eq!(
        listing.bodies(),
        [
            json!({ "query": "q" }),
            json!({ "query": "q", "cursor": "t" })
        ]
    );
    assert_eq!(listing.items.unwrap(), ["a", "b"]);
    assert!(Listing::of(request(), vec![more(), more()]).items.is_err());
}
