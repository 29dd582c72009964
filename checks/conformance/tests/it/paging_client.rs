//! What the client sends and yields for numbered pages, which CloudSSO does not have.

use std::sync::mpsc::{self, Sender};

use acs_client::transport::{Request, Response, Transport, TransportError};
use acs_client::{Credentials, ErrorKind, blocking};
use acs_runtime::{Page, Paged, PagingError};
use conformance::paging::operations::{
    ListEitherWayRequest, ListFromZeroRequest, ListNumberedRequest,
};
use serde_json::json;

use crate::support::decode;

/// Gives the same page whatever is asked, and tells each query.
struct Stubborn(Sender<String>);

impl Transport for Stubborn {
    fn send(&self, request: Request) -> Result<Response, TransportError> {
        let query = request.uri().query().unwrap_or_default();
        self.0.send(query.to_owned()).unwrap();
        Ok(Response::new(br#"{"Rows": [1, 2]}"#.to_vec()))
    }
}

fn client(queries: Sender<String>) -> blocking::Client {
    blocking::Client::builder()
        .endpoint("http://127.0.0.1:1")
        .credentials(Credentials::new("made-up-id", "made-up-secret").unwrap())
        .transport(Stubborn(queries))
        .build()
        .unwrap()
}

fn queries<R: Paged<Response: Page<Item = i64>>>(first: R) -> Vec<String> {
    let (sender, queries) = mpsc::channel();
    client(sender).items(first).for_each(drop);
    queries.try_iter().collect()
}

#[test]
fn the_specs_size_goes_with_every_page_of_a_listing_from_the_start() {
    assert_eq!(
        queries(ListNumberedRequest::new()),
        ["PageSize=50", "PageNumber=2&PageSize=50"]
    );
    assert_eq!(
        queries(ListFromZeroRequest::new("0")),
        ["Index=0&Size=20", "Index=1&Size=20"]
    );
    assert_eq!(
        queries(ListFromZeroRequest::new("0").size("5")),
        ["Index=0&Size=5", "Index=1&Size=5"]
    );
}

#[test]
fn no_size_is_added_that_would_change_what_a_number_means() {
    assert_eq!(
        queries(ListNumberedRequest::new().page_number(3)),
        ["PageNumber=3", "PageNumber=4"]
    );
    let numbered: ListEitherWayRequest = decode(json!({ "Page": 1 }));
    assert_eq!(queries(numbered), ["Page=1", "Page=2"]);
    assert_eq!(queries(ListEitherWayRequest::new()), ["MaxItems=100"]);
}

#[test]
fn a_repeated_page_is_not_given_twice() {
    let (sender, _queries) = mpsc::channel();
    let mut items: Vec<_> = client(sender).items(ListNumberedRequest::new()).collect();
    let error = items.pop().unwrap().unwrap_err();
    assert!(matches!(
        error.kind(),
        ErrorKind::Paging(PagingError::WrongPage)
    ));
    assert_eq!(
        Vec::from_iter(items.into_iter().map(Result::unwrap)),
        [1, 2]
    );
}
