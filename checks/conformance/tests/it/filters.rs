//! A request before and after `lint --fix`. The generator's tests show that one gives the other.

use conformance::filters::operations::{ListBoxesByTextRequest, ListBoxesRequest};

use crate::support::{complaints, query};

#[test]
fn a_list_travels_as_its_string_did() {
    let before = ListBoxesByTextRequest::new("north")
        .box_ids(r#"["b-1","b\"2"]"#)
        .lid_ids("l-1,l-2")
        .sizes("[3,4]");
    let after = ListBoxesRequest::new()
        .region_id("north")
        .box_ids(["b-1", "b\"2"])
        .lid_ids(["l-1", "l-2"])
        .sizes([3, 4]);
    assert_eq!(query(&after), query(&before));
    assert_eq!(query(&after).len(), 4);
}

#[test]
fn an_empty_filter_is_refused_and_an_absent_one_is_not() {
    let request = || ListBoxesRequest::new().region_id("north");
    assert_eq!(query(&request()), ["RegionId=north"]);
    let none: [&str; 0] = [];
    for (request, field) in [
        (request().box_ids(none), "BoxIds:"),
        (request().lid_ids(none), "LidIds:"),
        (request().room_id(none), "RoomId:"),
        (request().lid_ids([""]), "LidIds[0]:"),
        (request().room_id([""]), "RoomId[0]:"),
        (request().shelf_id(""), "ShelfId:"),
    ] {
        assert!(complaints(&request).starts_with(field), "{field}");
    }
}
