//! Listings.

use acs_client::ErrorKind;
use cloudsso_types::operations::{ListTasksRequest, ListUsersRequest};
use serde_json::json;

use crate::both::{directory, for_both, refusal, success};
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
