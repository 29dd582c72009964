//! Numbered pages, against services that keep to the rules and services that do not.

use acs_runtime::{Page, Paged, PagingError};
use conformance::paging::operations::{
    ListEitherWayRequest, ListFromZeroRequest, ListNumberedRequest,
};
use serde_json::{Value, json};

use crate::support::decode;

/// What a listing brought, and how many calls it took.
type Outcome = Result<(Vec<i64>, usize), PagingError>;

/// `serve` is given the request as JSON.
fn list<R>(first: R, serve: impl Fn(&Value) -> Value) -> Outcome
where
    R: Paged<Response: Page<Item = i64>> + serde::Serialize,
{
    let mut items = Vec::new();
    let mut request = first;
    for calls in 1..100 {
        let page = decode(serve(&serde_json::to_value(&request).unwrap()));
        let next = request.next_page(&page)?;
        items.extend(page.into_items());
        match next {
            Some(next) => request = next,
            None => return Ok((items, calls)),
        }
    }
    panic!("the listing does not end");
}

/// The page after `skipped` others, of the items `0..total` in tens.
fn rows(skipped: i64, total: i64) -> Vec<i64> {
    (skipped * 10..total).take(10).collect()
}

fn number(request: &Value) -> i64 {
    request["PageNumber"].as_i64().unwrap_or(1)
}

fn honest(total: i64) -> impl Fn(&Value) -> Value {
    move |request| {
        let number = number(request);
        json!({ "PageNumber": number, "TotalCount": total, "Rows": rows(number - 1, total) })
    }
}

fn whole(items: std::ops::Range<i64>, calls: usize) -> Outcome {
    Ok((items.collect(), calls))
}

fn from_page(number: i64) -> ListNumberedRequest {
    ListNumberedRequest::new().page_number(number)
}

#[test]
fn a_listing_ends_at_the_total_even_if_the_size_is_capped() {
    for (total, calls) in [(0, 1), (9, 1), (10, 1), (20, 2), (25, 3)] {
        let request = ListNumberedRequest::new().page_size(50);
        assert_eq!(list(request, honest(total)), whole(0..total, calls));
    }
}

#[test]
fn without_a_total_only_an_empty_page_ends_it() {
    for total in [json!(null), json!(""), json!(0), json!(-1)] {
        let serve =
            |request: &Value| json!({ "TotalCount": total, "Rows": rows(number(request) - 1, 25) });
        assert_eq!(list(ListNumberedRequest::new(), serve), whole(0..25, 4));
    }
}

#[test]
fn a_listing_may_start_at_a_later_page() {
    assert_eq!(
        list(from_page(2).page_size(50), honest(35)),
        whole(10..35, 3)
    );
    assert_eq!(list(from_page(4), honest(35)), whole(30..35, 2));
    assert_eq!(list(from_page(9), honest(35)), whole(0..0, 1));
}

#[test]
fn a_number_set_by_hand_starts_a_new_listing() {
    let first = decode(honest(25)(&json!({})));
    let second = from_page(1).next_page(&first).unwrap().unwrap();
    assert_eq!(second, from_page(2));
    assert_eq!(list(second.clone(), honest(25)), whole(10..25, 2));
    assert_eq!(list(second.clone(), honest(25)), whole(10..25, 2));
    assert_eq!(list(second.page_number(1), honest(25)), whole(0..25, 3));
}

#[test]
fn an_empty_page_short_of_the_total_is_an_error() {
    let overstating =
        |request: &Value| json!({ "TotalCount": 50, "Rows": rows(number(request) - 1, 30) });
    for start in [1, 2] {
        let outcome = list(from_page(start), overstating);
        assert_eq!(outcome, Err(PagingError::ShortOfTotal));
    }
    let breaking_off = |request: &Value| match number(request) {
        1 => honest(25)(request),
        _ => json!({}),
    };
    let outcome = list(from_page(1), breaking_off);
    assert_eq!(outcome, Err(PagingError::ShortOfTotal));
}

#[test]
fn a_service_that_ignores_the_number_is_an_error() {
    let services: [fn(i64) -> Value; 5] = [
        |_| json!({ "Rows": [1, 2] }),
        |sent| json!({ "PageNumber": sent, "TotalCount": 4, "Rows": [1, 2] }),
        |sent| json!({ "PageNumber": 1, "TotalCount": 2, "Rows": [sent] }),
        |sent| json!({ "TotalCount": 4, "Rows": [sent % 2, 1 - sent % 2] }),
        |sent| json!({ "Rows": [sent % 3] }),
    ];
    for serve in services {
        let outcome = list(ListNumberedRequest::new(), |request| serve(number(request)));
        assert_eq!(outcome, Err(PagingError::WrongPage));
    }
}

#[test]
fn the_first_echo_corrects_the_spec() {
    let from_zero = |request: &Value| {
        let number = request["PageNumber"].as_i64().unwrap_or(0);
        json!({ "PageNumber": number, "Rows": rows(number, 25) })
    };
    assert_eq!(list(ListNumberedRequest::new(), from_zero), whole(0..25, 4));
    let zero_is_one =
        |request: &Value| honest(25)(&json!({ "PageNumber": number(request).max(1) }));
    assert_eq!(list(from_page(0), zero_is_one), whole(0..25, 3));
}

#[test]
fn numbers_may_be_required_strings_that_count_from_zero() {
    let serve = |request: &Value| {
        let index = request["Index"].as_str().unwrap().parse().unwrap_or(0);
        json!({ "Total": "25", "Rows": rows(index, 25) })
    };
    assert_eq!(list(ListFromZeroRequest::new("0"), serve), whole(0..25, 3));
    assert_eq!(list(ListFromZeroRequest::new("1"), serve), whole(10..25, 3));
    for unusable in ["one", "9223372036854775807"] {
        let outcome = list(
            ListFromZeroRequest::new(unusable),
            |_| json!({ "Rows": [1] }),
        );
        assert!(matches!(
            outcome,
            Err(PagingError::Misfit { field: "Index", .. })
        ));
    }
    let outcome = list(
        ListFromZeroRequest::new("0"),
        |_| json!({ "Total": "many" }),
    );
    assert!(matches!(
        outcome,
        Err(PagingError::Misfit { field: "Total", .. })
    ));
}

#[test]
fn an_unread_list_item_or_total_is_an_error() {
    for (page, expected) in [
        (json!({ "Rows": {} }), "`Rows` holds"),
        (json!({ "Rows": [1, {}], "TotalCount": 1 }), "`Rows` holds"),
        (
            json!({ "Rows": [1], "TotalCount": [] }),
            "`TotalCount` holds",
        ),
        (json!({ "rows": [1] }), "`Rows` came"),
        (json!({ "totalCount": 5 }), "`TotalCount` came"),
    ] {
        let error = list(from_page(1), |_| page.clone()).unwrap_err();
        assert!(error.to_string().starts_with(expected), "{page}: {error}");
    }
}

#[test]
fn with_both_ways_a_request_that_sets_the_number_pages_by_number() {
    let serve = |request: &Value| match (request["Page"].as_i64(), request["Marker"].as_str()) {
        (Some(number), None) => json!({ "Marker": "m", "Rows": rows(number - 1, 15) }),
        (None, None) => json!({ "Marker": "m", "Rows": [0] }),
        (None, Some(_)) => json!({ "Rows": [1] }),
        (Some(_), Some(_)) => panic!("both were sent"),
    };
    assert_eq!(list(ListEitherWayRequest::new(), serve), whole(0..2, 2));
    let numbered: ListEitherWayRequest = decode(json!({ "Page": 1 }));
    assert_eq!(list(numbered, serve), whole(0..15, 3));
}
