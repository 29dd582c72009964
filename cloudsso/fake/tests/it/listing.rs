//! Filters and pages.

use cloudsso_fake::CloudSso;
use cloudsso_types::Base64;
use cloudsso_types::operations::*;
use cloudsso_types::types::*;

use crate::lab::{Lab, parse};

fn names(page: &ListUsersResponse) -> Vec<String> {
    let names = page
        .users
        .iter()
        .map(|user| user.user_name.clone().unwrap());
    names.map(String::from).collect()
}

fn with_users(count: usize) -> (Lab, Vec<UserId>) {
    let lab = Lab::new();
    let users = (0..count)
        .map(|n| lab.user(&format!("user{n:02}")))
        .collect();
    (lab, users)
}

#[test]
fn a_page_holds_ten_by_default_and_the_last_has_no_token() {
    let (lab, _) = with_users(20);
    let first = lab.ok(ListUsersRequest::new(lab.id()).next_token(""));
    assert_eq!((first.users.len(), first.max_results), (10, Some(10)));
    assert_eq!(
        (first.total_counts, first.is_truncated),
        (Some(20), Some(true))
    );
    let last = lab.ok(ListUsersRequest::new(lab.id()).next_token(first.next_token.unwrap()));
    assert_eq!(names(&last)[0], "user10");
    assert_eq!((last.is_truncated, last.next_token), (Some(false), None));
}

#[test]
fn deleting_while_listing_skips_nobody() {
    for filter in [None, Some("UserName sw user".to_owned())] {
        let (lab, users) = with_users(25);
        let mut request = ListUsersRequest::new(lab.id()).max_results(4);
        request.filter = filter;
        let mut deleted = Vec::new();
        for user in lab.client().items(request) {
            let user = user.unwrap().user_id.unwrap();
            lab.ok(DeleteUserRequest::new(lab.id(), user.clone()));
            deleted.push(user);
        }
        assert_eq!(deleted, users);
    }
}

#[test]
fn a_token_serves_only_the_listing_that_gave_it() {
    const REFUSED: &str = "InvalidParameter.NextToken";
    let (lab, _) = with_users(11);
    let list = || ListUsersRequest::new(lab.id());
    let token = lab.ok(list()).next_token.unwrap();
    let text = String::from_utf8(Base64::new_unchecked(&token).decode().unwrap()).unwrap();
    let edited = Base64::encode(text.replace(" 10 ", " 5 "));
    for made_up in ["10", "AAAA", "é", &token[4..], edited.as_str()] {
        lab.refuses(list().next_token(made_up), REFUSED);
    }
    lab.refuses(
        list().status(UserStatus::Enabled).next_token(&token),
        REFUSED,
    );
    lab.refuses(ListGroupsRequest::new(lab.id()).next_token(&token), REFUSED);
    assert_eq!(
        names(&lab.ok(list().max_results(3).next_token(token))),
        ["user10"]
    );
}

#[test]
fn filters_combine() {
    let lab = Lab::new();
    let tag = |key: &str, value: &str| Tag::new().key(key).value(value);
    lab.ok(lab
        .new_user("Test")
        .tags([tag("team", "red"), tag("site", "hk")]));
    lab.ok(lab
        .new_user("tester")
        .status(UserStatus::Disabled)
        .tags([tag("team", "red")]));
    lab.ok(lab.new_user("atest").tags([tag("team", "blue")]));
    lab.sso
        .add_synchronized_user(&lab.new_user("test2"), "t")
        .unwrap();
    lab.refuses(
        lab.new_user("x").tags([tag("a", "1"), tag("a", "2")]),
        "InvalidParameter.Tags",
    );
    lab.refuses(
        lab.new_user("x").tags([Tag::new().value("1")]),
        "InvalidParameter.Tags",
    );

    let all = || ListUsersRequest::new(lab.id());
    let check = |request, expected: &[&str]| {
        let page: ListUsersResponse = lab.ok::<ListUsersRequest>(request);
        assert_eq!(names(&page), expected);
        assert_eq!(page.total_counts, expected.len().try_into().ok());
    };
    check(all().filter("username EQ TEST"), &["Test"]);
    check(
        all().filter(" UserName  sw test "),
        &["Test", "test2", "tester"],
    );
    check(all().filter("UserName eq test er"), &[]);
    check(
        all()
            .filter("UserName sw test")
            .status(UserStatus::Disabled),
        &["tester"],
    );
    check(
        all().provision_type(ProvisionType::Synchronized),
        &["test2"],
    );
    check(
        all().tags([Tag::new().key("team")]),
        &["Test", "tester", "atest"],
    );
    check(
        all().tags([tag("team", "red"), tag("site", "hk")]),
        &["Test"],
    );
    lab.refuses(all().filter("Email eq a"), "InvalidParameter.Filter");
}

#[test]
fn other_listings_filter_too() {
    let lab = Lab::new();
    let (alice, red, _) = (lab.user("alice"), lab.group("red"), lab.group("blue"));
    let (admin, audit) = (lab.configuration("Admin"), lab.configuration("Audit"));
    let groups = ListGroupsRequest::new(lab.id()).filter("GroupName sw R");
    assert_eq!(lab.ok(groups).groups[0].group_id.as_ref(), Some(&red));
    let configurations = ListAccessConfigurationsRequest::new(lab.id());
    let found = lab.ok(configurations.filter("AccessConfigurationName eq audit"));
    assert_eq!(found.total_counts, Some(1));

    lab.finish(lab.assign(&admin, "1", &alice));
    lab.finish(lab.assign(&admin, "2", &red));
    lab.finish(lab.assign(&audit, "2", &red));
    lab.ok(UpdateGroupRequest::new(lab.id(), red.clone()).new_group_name(parse("pink")));
    let all = || ListAccessAssignmentsRequest::new(lab.id());
    let on_two = all()
        .target_type(TargetType::RdAccount)
        .target_id(parse("2"));
    assert_eq!(lab.ok(on_two.clone()).total_counts, Some(2));
    let found = lab
        .ok(on_two.access_configuration_id(admin))
        .access_assignments;
    assert_eq!(found.len(), 1);
    assert_eq!(found[0].principal_name.as_deref(), Some("pink"));
    let of_alice = all()
        .principal_type(PrincipalType::User)
        .principal_id(alice.into());
    assert_eq!(lab.ok(of_alice).total_counts, Some(1));
}

#[test]
fn pages_give_each_row_that_stays_once_while_others_come_and_go() {
    let random = &mut fastrand::Rng::with_seed(2021);
    for filter in [None, Some("UserName sw U".to_owned())] {
        let (lab, mut users) = with_users(60);
        let mut request = ListUsersRequest::new(lab.id()).max_results(3);
        request.filter = filter;
        let (mut staying, mut seen) = (users.clone(), Vec::new());
        loop {
            let page = lab.ok(request.clone());
            assert_eq!(page.total_counts, users.len().try_into().ok());
            seen.extend(page.users.into_iter().filter_map(|user| user.user_id));
            let gone = users.remove(random.usize(..users.len()));
            staying.retain(|user| *user != gone);
            lab.ok(DeleteUserRequest::new(lab.id(), gone));
            users.push(lab.user(&format!("USER{:02}-{}", random.u8(..60), seen.len())));
            match page.next_token {
                Some(token) => request.next_token = Some(token),
                None => break,
            }
        }
        seen.retain(|user| staying.contains(user));
        assert_eq!(seen, staying);
    }
}

#[test]
fn ten_thousand_users_are_listed_in_order() {
    let lab = Lab::with(CloudSso::builder().user_quota(10_000));
    let names = Vec::from_iter((0..10_000).rev().map(|n| format!("u{n:04}")));
    for name in &names {
        let user = lab.new_user(name).email(format!("{name}@example.com"));
        lab.sso.call(&user).unwrap();
    }
    let listed = lab.client().items(ListUsersRequest::new(lab.id()));
    assert!(
        listed
            .map(|user| String::from(user.unwrap().user_name.unwrap()))
            .eq(names)
    );
}
