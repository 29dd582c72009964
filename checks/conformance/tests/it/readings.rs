//! Open enums, empty times and those without seconds, and objects that read as their list.

use acs_runtime::{Page, Paged, Timestamp};
use conformance::readings::operations::{
    GetLeaseRequest, GetLeaseResponse, ListDisksRequest, ListDisksRequestTier, ListDisksResponse,
};
use serde_json::json;

use crate::support::{complaints, decode, id, query};

#[test]
fn an_open_enum_takes_any_value() {
    assert_eq!(id::<ListDisksRequestTier>("hot"), ListDisksRequestTier::Hot);
    assert_eq!(
        query(&ListDisksRequest::new().tier(id("warm"))),
        ["Tier=warm"]
    );
}

#[test]
fn a_time_may_end_at_the_minute() {
    let instant = "2017-12-10T04:04:00Z".parse().unwrap();
    let time = Timestamp::without_seconds(instant);
    assert_eq!(time.to_jiff(), Ok(instant));
    assert_eq!(
        query(&ListDisksRequest::new().since(time)),
        ["Since=2017-12-10T04:04Z"]
    );

    for odd in [
        "2017-12-10T04:60Z",
        "2017-12-10T04:04",
        "2017-12-10T04:04.5Z",
    ] {
        let request = ListDisksRequest::new().since(Timestamp::new_unchecked(odd));
        assert!(
            complaints(&request).starts_with("Since: must be a time"),
            "{odd}"
        );
    }
}

#[test]
fn an_empty_time_is_absent_in_a_reply_and_wrong_in_a_request() {
    let time = "2017-12-10T04:04:00Z";
    let sent = json!({ "Lease": { "Note": "", "Start": "", "End": "", "Renewals": ["", time] } });
    let reply: GetLeaseResponse = decode(sent.clone());
    assert_eq!(complaints(&reply), "");
    assert_eq!(
        json!(reply),
        json!({ "Lease": { "Note": "", "Renewals": [time] } })
    );

    let request: GetLeaseRequest = decode(sent);
    assert_eq!(complaints(&request).matches("must be a time").count(), 3);

    let odd: GetLeaseResponse = decode(json!({ "Lease": { "End": " " } }));
    assert!(complaints(&odd).starts_with("Lease.End: must be a time"));
}

#[test]
fn a_wrapper_reads_as_its_list_and_travels_as_an_object() {
    let sent = json!({ "Disks": { "Disk": [3, 0] } });
    let page: ListDisksResponse = decode(sent.clone());
    assert_eq!((page.disks.len(), page.disks[0]), (2, 3));
    assert_eq!(Vec::from_iter(&page.disks), [&3, &0]);
    assert_eq!(complaints(&page), "Disks.Disk[1]: must be at least 1");
    assert_eq!(json!(page), sent);
    assert_eq!(page.into_items(), [3, 0]);

    let empty: ListDisksResponse = decode(json!({ "Disks": "" }));
    assert!(empty.disks.is_empty());
    assert_eq!(json!(empty), json!({}));
}

#[test]
fn a_list_that_was_not_read_through_its_wrapper_stops_the_listing() {
    for sent in [
        json!({ "Disks": [1] }),
        json!({ "Disks": { "disk": [1] } }),
        json!({ "Disks": { "Disk": {} } }),
    ] {
        let page: ListDisksResponse = decode(sent.clone());
        assert!(ListDisksRequest::new().next_page(&page).is_err(), "{sent}");
        assert_eq!(json!(page), sent);
    }
}
