//! Whole pages through the client, where the spec names no items.

use std::sync::Mutex;

use acs_client::transport::{Request, Response, Transport, TransportError};
use acs_client::{Credentials, ErrorKind, blocking};
use acs_runtime::{Page, Paged, PagingError};
use conformance::paging::operations::{ReadPointsRequest, ReadPointsResponse, ReadReportRequest};
use serde_json::{Value, json};

use crate::support::decode;

/// Gives its replies in order, each with an id of its own. One call too many is a panic.
struct Script(Mutex<Vec<Value>>);

impl Transport for Script {
    fn send(&self, _: Request) -> Result<Response, TransportError> {
        let mut replies = self.0.lock().unwrap();
        let mut reply = replies.remove(0);
        reply["RequestId"] = replies.len().to_string().into();
        Ok(Response::new(reply.to_string().into()))
    }
}

/// How many pages a listing gives, and the error that ends it.
fn walk(first: impl Paged, replies: &[Value]) -> (usize, Option<PagingError>) {
    let client = blocking::Client::builder()
        .endpoint("http://127.0.0.1:1")
        .credentials(Credentials::new("made-up-id", "made-up-secret").unwrap())
        .transport(Script(replies.to_vec().into()))
        .build()
        .unwrap();
    let pages = Vec::from_iter(client.pages(first));
    let errors = pages.iter().filter_map(|page| page.as_ref().err());
    let mut errors = errors.map(|error| match error.kind() {
        ErrorKind::Paging(error) => *error,
        _ => panic!("{error}"),
    });
    (pages.iter().flatten().count(), errors.next())
}

#[test]
fn by_token_the_pages_end_with_the_token() {
    let more = json!({ "NextToken": "a", "Points": "[1]" });
    let misfit = |outcome| matches!(outcome, (2, Some(PagingError::Misfit { .. })));
    let then = |last| walk(ReadPointsRequest::new(), &[more.clone(), last]);
    assert_eq!(then(json!({ "Points": "[2]" })), (2, None));
    assert_eq!(then(json!({ "Gaps": [] })), (2, None));
    assert_eq!(then(json!({ "NextToken": "" })), (2, None));
    assert_eq!(then(json!({})), (1, Some(PagingError::BlankPage)));
    assert_eq!(then(more.clone()), (2, Some(PagingError::RepeatedToken)));
    assert!(misfit(then(json!({ "NextToken": {} }))));
    assert_eq!(walk(ReadPointsRequest::new(), &[json!({})]), (1, None));
}

#[test]
fn a_page_without_named_items_is_never_empty() {
    let page: ReadPointsResponse = decode(json!({ "Points": "[1]" }));
    assert_eq!(page.items(), page.clone().into_items());
    assert_eq!(page.items(), std::slice::from_ref(&page));
}

fn page(number: i64, size: Option<i64>, total: Option<i64>) -> Value {
    json!({ "Page": number, "Size": size, "Total": total, "Lines": format!("line {number}") })
}

#[test]
fn by_number_the_stated_sizes_add_up_to_the_total() {
    // The service caps the size that is asked for.
    let first = || ReadReportRequest::new().size(100);
    for (total, count) in [(0, 1), (3, 1), (10, 1), (11, 2), (30, 3)] {
        let pages = [1, 2, 3].map(|number| page(number, Some(10), Some(total)));
        assert_eq!(walk(first(), &pages), (count, None), "{total}");
    }
    let rest = [2, 3].map(|number| page(number, Some(10), Some(25)));
    assert_eq!(walk(first().page(2), &rest), (2, None));
    assert_eq!(walk(first(), &[page(1, None, Some(0))]), (1, None));

    // Only the first page is counted, and the last tells its true size.
    let pages = [
        page(1, Some(10), Some(23)),
        page(2, Some(10), Some(0)),
        page(3, Some(3), None),
    ];
    assert_eq!(walk(first(), &pages), (3, None));
}

#[test]
fn by_number_an_end_that_cannot_be_told_is_an_error() {
    for (size, total) in [
        (None, Some(25)),
        (Some(0), Some(25)),
        (Some(10), None),
        (Some(10), Some(-1)),
    ] {
        for number in [1, 2] {
            let first = ReadReportRequest::new().page(number);
            let outcome = walk(first, &[page(number, size, total)]);
            assert_eq!(outcome, (1, Some(PagingError::UnknownEnd)));
        }
    }
}

#[test]
fn by_number_a_page_that_comes_again_is_an_error() {
    let first = page(1, Some(10), Some(i64::MAX));
    let mut renumbered = first.clone();
    renumbered["Page"] = 2.into();
    for second in [first.clone(), renumbered] {
        let outcome = walk(ReadReportRequest::new(), &[first.clone(), second]);
        assert_eq!(outcome, (1, Some(PagingError::WrongPage)));
    }
}
