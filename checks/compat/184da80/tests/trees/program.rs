//! What one call does not show: paging, waiting, tokens, the meanings of replies, and conversions.

use std::sync::Mutex;

use acs_fake::Fault;
use acs_runtime::{Operation, Page, Paged};
use serde_json::{Value, json};

use super::{decode, start};
use crate::generated::{always, calling, conversions, outcomes, paging, readings, rest, secrets};

/// The items of a listing, and the request for its second page.
fn list<O>(first: Value, pages: [Value; 2]) -> (Vec<<O::Response as Page>::Item>, Value)
where
    O: Paged + 'static,
{
    let (fake, client) = start();
    let pages = Mutex::new(pages.into_iter());
    fake.on(move |_: O| Ok(decode(&pages.lock().unwrap().next().unwrap())));
    let items = client.items(decode::<O>(&first)).map(Result::unwrap);
    (items.collect(), json!(fake.calls::<O>()[1]))
}

#[test]
fn rpc_listings_go_by_token_or_number() {
    let pages = [
        json!({ "Jobs": ["a"], "Next": "t" }),
        json!({ "Jobs": ["b"] }),
    ];
    let (jobs, second) = list::<calling::operations::ListJobsRequest>(json!({}), pages);
    assert_eq!(jobs, ["a", "b"]);
    assert_eq!(second, json!({ "Next": "t", "Limit": 50 }));

    let pages = [1, 2].map(|row| json!({ "Rows": [row], "TotalCount": 2, "PageNumber": row }));
    let (rows, second) = list::<paging::operations::ListNumberedRequest>(json!({}), pages);
    assert_eq!(rows, [1, 2]);
    assert_eq!(second, json!({ "PageNumber": 2, "PageSize": 50 }));

    let pages = [1, 2].map(|row| json!({ "Rows": [row], "Total": "2" }));
    let first = json!({ "Index": "0" });
    let (rows, second) = list::<paging::operations::ListFromZeroRequest>(first, pages);
    assert_eq!(rows, [1, 2]);
    assert_eq!(second, json!({ "Index": "1", "Size": "20" }));

    let pages = [(1, "t"), (2, "")]
        .map(|(disk, token)| json!({ "Disks": { "Disk": [disk] }, "NextToken": token }));
    let (disks, second) = list::<readings::operations::ListDisksRequest>(json!({}), pages);
    assert_eq!((disks, second), (vec![1, 2], json!({ "NextToken": "t" })));
}

#[test]
fn rest_listings_reach_into_headers_and_bodies() {
    let pages = [
        json!({ "body": [{}], "x-next-token": "t" }),
        json!({ "body": [{}] }),
    ];
    let (apps, second) = list::<rest::operations::ListAppsRequest>(json!({}), pages);
    assert_eq!(apps.len(), 2);
    assert_eq!(second, json!({ "nextToken": "t", "limit": 50 }));

    let pages = ["a", "b"].map(|name| json!({ "names": [name], "total": 2 }));
    let (names, second) = list::<rest::operations::SearchAppsRequest>(json!({}), pages);
    assert_eq!(names, ["a", "b"]);
    assert_eq!(second["body"], json!({ "pageNumber": 2, "pageSize": 20 }));

    let pages = [
        json!({ "lines": ["a"], "cursor": "t" }),
        json!({ "lines": ["b"] }),
    ];
    let first = json!({ "body": { "query": "q" } });
    let (lines, second) = list::<rest::operations::ReadLogsRequest>(first, pages);
    assert_eq!(lines, ["a", "b"]);
    assert_eq!(second["body"], json!({ "query": "q", "cursor": "t" }));
}

#[test]
fn a_task_is_started_once_and_awaited() {
    use calling::operations::{GetJobRequest, StartJobRequest};
    let (fake, client) = start();
    fake.on(|_: StartJobRequest| Ok(Default::default()));
    fake.script([Fault::CutAfter]);
    client.call(&StartJobRequest::new()).unwrap();
    assert_eq!(fake.attempts().len(), 2);
    assert!(fake.calls::<StartJobRequest>()[0].client_token.is_some());

    for (state, succeeds) in [("Done", true), ("Lost", false)] {
        fake.on(move |_: GetJobRequest| Ok(decode(&json!({ "Job": { "State": state } }))));
        assert_eq!(client.wait(&GetJobRequest::new()).is_ok(), succeeds);
    }
}

#[test]
fn a_failure_inside_a_200_is_an_error() {
    use outcomes::operations::SweepRequest;
    let (fake, client) = start();
    fake.on(|_: SweepRequest| Ok(decode(&json!({ "done": "false", "errorCode": "NotFound" }))));
    assert!(
        client
            .call(&SweepRequest::new())
            .unwrap_err()
            .is_not_found()
    );
}

#[test]
fn values_convert_and_keep_their_secrets() {
    let cat: conversions::types::Cat = "c-1".parse().unwrap();
    assert_eq!(conversions::types::PetId::from(cat).as_str(), "c-1");

    let receipt: always::types::Receipt = decode(&json!({ "Id": "7", "New": 1 }));
    assert_eq!(receipt.require_id().unwrap(), &7);
    assert!(receipt.require_earlier().is_err());
    assert_eq!(json!(receipt), json!({ "Id": 7, "New": 1 }));

    let pin: secrets::types::Pin = "1234".parse().unwrap();
    let request = outcomes::operations::SendRequest::new().pin("1234");
    assert!(!format!("{pin:?} {request:?} {:?}", request.params()).contains("1234"));
}
