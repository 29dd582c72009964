//! When a listing goes on, ends or fails.

use cloudsso_types::operations::{ListUsersRequest, ListUsersResponse};
use cloudsso_types::{Paged, PagingError};
use serde_json::{Value, json};

use crate::support::{decode, id};

fn first() -> ListUsersRequest {
    ListUsersRequest::new(id("d-1")).max_results(5)
}

fn after(request: &ListUsersRequest, page: Value) -> Result<Option<ListUsersRequest>, PagingError> {
    request.next_page(&decode::<ListUsersResponse>(page))
}

#[test]
fn only_the_token_and_is_truncated_decide() {
    for last in [
        json!({}),
        json!({ "NextToken": "" }),
        json!({ "NextToken": "a", "IsTruncated": false }),
    ] {
        assert_eq!(after(&first(), last), Ok(None));
    }
    let empty_page = json!({ "NextToken": "a", "Users": [], "TotalCounts": 0 });
    assert_eq!(
        after(&first(), empty_page),
        Ok(Some(first().next_token("a")))
    );
}

#[test]
fn a_token_that_comes_back_is_an_error() {
    let page = |token| json!({ "NextToken": token });
    assert_eq!(
        after(&first().next_token("a"), page("a")),
        Err(PagingError::RepeatedToken)
    );

    let third = ["a", "b", "c"].into_iter().fold(first(), |request, token| {
        after(&request, page(token)).unwrap().unwrap()
    });
    assert_eq!(after(&third, page("a")), Err(PagingError::RepeatedToken));

    let mut restarted = third;
    restarted.next_token = None;
    assert!(after(&restarted, page("a")).unwrap().is_some());
}

#[test]
fn a_listing_that_would_lose_items_is_an_error() {
    for (page, expected) in [
        (json!({ "IsTruncated": true }), "gave no page token"),
        (
            json!({ "IsTruncated": "True", "NextToken": "" }),
            "gave no page token",
        ),
        (json!({ "Users": { "User": [] } }), "`Users` holds"),
        (
            json!({ "Users": [{}, "u-1"], "NextToken": "a" }),
            "`Users` holds",
        ),
        (json!({ "NextToken": ["a"] }), "`NextToken` holds"),
        (json!({ "IsTruncated": 1 }), "`IsTruncated` holds"),
        (
            json!({ "users": [{}] }),
            "`Users` came in another letter case",
        ),
        (
            json!({ "Users": [], "USERS": [{}] }),
            "`Users` came in another",
        ),
        (json!({ "nextToken": "a" }), "`NextToken` came in another"),
        (
            json!({ "isTruncated": true }),
            "`IsTruncated` came in another",
        ),
    ] {
        let error = after(&first(), page.clone()).unwrap_err().to_string();
        assert!(error.contains(expected), "{page}: {error}");
    }
}

#[test]
fn an_odd_value_that_loses_no_item_does_not_stop_a_listing() {
    let page = json!({
        "NextToken": "a", "IsTruncated": 1, "TotalCounts": {}, "Users": [{ "Email": {} }, null], "users": [{}],
    });
    assert_eq!(after(&first(), page), Ok(Some(first().next_token("a"))));
}
