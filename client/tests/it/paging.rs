//! Listings.

use acs_client::ErrorKind;
use acs_runtime::PagingError;
use cloudsso_types::operations::{ListGroupsRequest, ListTasksRequest, ListUsersRequest};
use serde_json::json;

use crate::both::{directory, for_both, refusal, success};
use crate::log::Log;
use crate::server::{Reply, Server, script};

fn page(names: &[&str], next_token: &str) -> Reply {
    let users = Vec::from_iter(names.iter().map(|name| json!({ "UserName": name })));
    Reply::ok(json!({ "Users": users, "NextToken": next_token }))
}

fn params(server: &Server, name: &str) -> Vec<String> {
    let requests = server.received().into_iter();
    Vec::from_iter(requests.map(|request| request.param(name).unwrap_or_default()))
}

#[test]
fn items_come_lazily_past_empty_pages_and_faults() {
    for_both(|setup| {
        let server = Server::plain(script([
            page(&["a", "b"], "1"),
            page(&[], "2"),
            Reply::CUT,
            page(&["c"], ""),
        ]));
        let users = setup
            .client(&server.url())
            .items(ListUsersRequest::new(directory()));
        let mut names = users.map(|user| user.unwrap().user_name.unwrap().to_string());
        assert_eq!(server.received().len(), 0);
        assert_eq!(Vec::from_iter(names.by_ref().take(2)), ["a", "b"]);
        assert_eq!(server.received().len(), 1);
        assert_eq!(Vec::from_iter(names.by_ref()), ["c"]);
        assert_eq!(names.next(), None);

        assert_eq!(params(&server, "NextToken"), ["", "1", "2", "2"]);
        assert_eq!(params(&server, "MaxResults"), ["100"; 4]);
    });
}

#[test]
fn the_page_size_is_the_users_or_else_the_specs() {
    for_both(|setup| {
        let server = Server::plain(script([success()]));
        let client = setup.client(&server.url());
        let request = ListTasksRequest::new(directory());
        assert_eq!(client.pages(request.clone()).count(), 1);
        assert_eq!(client.pages(request.clone().max_results(3)).count(), 1);
        client.call(&request).unwrap();
        assert_eq!(params(&server, "MaxResults"), ["20", "3", ""]);
    });
}

#[test]
fn a_listing_that_cannot_be_completed_ends_in_an_error() {
    for_both(|setup| {
        for (last, items) in [
            (page(&["b"], "1"), 2),
            (Reply::ok(r#"{"Users": [{}], "IsTruncated": true}"#), 2),
            (Reply::ok(r#"{"Users": "many"}"#), 1),
            (refusal(200, "NoPermission"), 1),
            (Reply::CUT, 1),
            (Reply::ok("{}"), 1),
            (Reply::ok(r#"{"RequestId": "R", "Other": []}"#), 1),
            (Reply::ok(r#"{"Users": null, "NextToken": null}"#), 1),
        ] {
            let server = Server::plain(script([page(&["a"], "1"), last]));
            let client = setup.client(&server.url());
            let mut users = Vec::from_iter(client.items(ListUsersRequest::new(directory())));
            let error = users.pop().unwrap().unwrap_err();
            assert_eq!(error.operation(), Some("ListUsers"));
            assert_eq!(
                Vec::from_iter(users.iter().map(Result::is_ok)),
                vec![true; items]
            );
        }
    });
}

#[test]
fn a_last_page_needs_only_its_list_or_one_paging_member() {
    for_both(|setup| {
        for (last, items) in [
            (json!({ "Users": [{}] }), 2),
            (json!({ "Users": [] }), 1),
            (json!({ "NextToken": "" }), 1),
            (json!({ "IsTruncated": false }), 1),
        ] {
            let server = Server::plain(script([page(&["a"], "1"), Reply::ok(last)]));
            let client = setup.client(&server.url());
            let users = client.items(ListUsersRequest::new(directory()));
            assert_eq!(users.map(Result::unwrap).count(), items);
        }
    });
}

#[test]
fn a_blank_page_is_an_empty_listing_unless_it_resumes_one() {
    for_both(|setup| {
        let server = Server::plain(script([success()]));
        let client = setup.client(&server.url());
        let request = ListUsersRequest::new(directory());
        assert_eq!(client.items(request.clone()).count(), 0);
        let error = client.items(request.next_token("7")).find_map(Result::err);
        assert!(matches!(
            error.unwrap().kind(),
            ErrorKind::Paging(PagingError::BlankPage)
        ));
    });
}

#[test]
fn a_listing_short_of_its_total_warns() {
    let log = Log::of_process();
    for_both(|setup| {
        let first = json!({ "Groups": [{}], "NextToken": "1", "TotalCounts": 3 });
        let request = ListGroupsRequest::new(directory());
        for (request, last, items) in [
            (request.clone(), json!({ "Groups": [{}] }), 2),
            (request.clone(), json!({ "Groups": [{}, {}] }), 3),
            (request.next_token("0"), json!({ "Groups": [] }), 1),
        ] {
            let server = Server::plain(script([Reply::ok(&first), Reply::ok(last)]));
            let groups = setup.client(&server.url()).items(request);
            assert_eq!(groups.map(Result::unwrap).count(), items);
        }
    });
    let mut warnings = log.lines_with("ListGroups");
    warnings.retain(|line| line.contains("WARN"));
    assert_eq!(warnings.len(), 2, "{warnings:?}");
    assert!(
        warnings
            .iter()
            .all(|line| line.ends_with("items=2 total=3"))
    );
}

#[test]
fn an_invalid_request_is_one_error() {
    for_both(|setup| {
        let server = Server::plain(script([success()]));
        let request = ListUsersRequest::new(directory()).max_results(0);
        let pages = Vec::from_iter(setup.client(&server.url()).pages(request));
        assert!(
            matches!(&pages[..], [Err(error)] if matches!(error.kind(), ErrorKind::Request(_)))
        );
        assert_eq!(server.received().len(), 0);
    });
}
