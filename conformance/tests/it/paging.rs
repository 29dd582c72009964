use cloudsso_types::operations::{ListUsersRequest, ListUsersResponse};
use cloudsso_types::{Page, Paged, PagingError};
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
        json!({ "NextToken": "", "IsTruncated": true }),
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
fn token_and_items_may_be_wrapped() {
    use conformance::paging::operations::{ListWrappedRequest, ListWrappedResponse};

    let page: ListWrappedResponse =
        decode(json!({ "Data": { "Next": "a", "Rows": { "Row": [1, 2] } } }));
    assert_eq!(
        ListWrappedRequest::new().next_page(&page),
        Ok(Some(ListWrappedRequest::new().cursor(id("a"))))
    );
    assert_eq!(page.items(), [1, 2]);
    assert_eq!(page.into_items(), [1, 2]);

    let last: ListWrappedResponse =
        decode(json!({ "Data": { "Next": "a", "IsTruncated": false } }));
    assert_eq!((last.items().len(), last.next_page_token()), (0, None));
}
