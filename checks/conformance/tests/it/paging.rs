//! Paging through the objects around a list.

use acs_runtime::{Page, Paged, PagingError};
use conformance::paging::operations::{ListWrappedRequest, ListWrappedResponse};
use serde_json::json;

use crate::support::{decode, id};

#[test]
fn token_and_items_may_be_wrapped() {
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

#[test]
fn an_unread_object_on_the_way_is_an_error() {
    let after = |page| {
        ListWrappedRequest::new()
            .next_page(&decode(page))
            .unwrap_err()
    };
    assert!(matches!(
        after(json!({ "Data": [] })),
        PagingError::Misfit { field: "Data", .. }
    ));
    assert!(matches!(
        after(json!({ "Data": { "rows": { "Row": [1] } } })),
        PagingError::OtherCase { field: "Rows", .. }
    ));
    assert_eq!(
        after(json!({ "Data": { "IsTruncated": true } })),
        PagingError::MissingToken
    );
}
