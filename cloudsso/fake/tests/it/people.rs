//! Users, groups and members.

use cloudsso_fake::CloudSso;
use cloudsso_types::operations::*;
use cloudsso_types::types::*;

use crate::lab::{Lab, parse, undo};

#[test]
fn names_are_unique_in_any_letter_case_until_deleted() {
    let lab = Lab::new();
    let alice = lab.user("Alice");
    lab.refuses(lab.new_user("alice"), "EntityAlreadyExists.User.UserName");
    lab.ok(DeleteUserRequest::new(lab.id(), alice.clone()));
    lab.refuses(
        GetUserRequest::new(lab.id(), alice.clone()),
        "EntityNotExists.User",
    );
    assert_ne!(lab.user("alice"), alice);

    let (red, _) = (lab.group("red"), lab.group("blue"));
    let rename = |name| UpdateGroupRequest::new(lab.id(), red.clone()).new_group_name(parse(name));
    lab.refuses(
        CreateGroupRequest::new(lab.id(), parse("RED")),
        "EntityAlreadyExists.Group",
    );
    lab.refuses(rename("Blue"), "EntityAlreadyExists.Group");
    lab.ok(rename("Red"));
    lab.ok(rename("green"));
    lab.group("red");

    lab.configuration("Admin");
    let again = CreateAccessConfigurationRequest::new(lab.id(), parse("admin"));
    lab.refuses(again, "EntityAlreadyExists.AccessConfiguration");
}

#[test]
fn an_email_address_has_one_holder() {
    let lab = Lab::new();
    let (alice, bob) = (lab.user("alice"), lab.user("bob"));
    let set = |user: &UserId, email: &str| {
        UpdateUserRequest::new(lab.id(), user.clone()).new_email(email)
    };
    lab.ok(set(&alice, "a@example.com"));
    lab.ok(set(&alice, "A@example.com"));
    lab.refuses(
        lab.new_user("carol").email("a@example.com"),
        "EntityAlreadyExists.User.Email",
    );
    lab.refuses(
        set(&bob, "a@example.com").new_first_name("B"),
        "EntityAlreadyExists.User.Email",
    );
    let unchanged = lab
        .ok(GetUserRequest::new(lab.id(), bob.clone()))
        .user
        .unwrap();
    assert_eq!(unchanged.first_name, None);

    lab.ok(set(&alice, ""));
    lab.ok(set(&bob, "a@example.com"));
    lab.ok(DeleteUserRequest::new(lab.id(), bob));
    lab.ok(lab.new_user("carol").email("a@example.com"));
    lab.ok(lab.new_user("dave").email(""));
}

#[test]
fn an_update_changes_only_what_it_names() {
    let lab = Lab::new();
    let created = lab.ok(lab.new_user("alice").first_name("Alice").last_name("Lee"));
    let mut expected = created.user.unwrap();
    lab.clock.advance(std::time::Duration::from_millis(1500));
    let request = UpdateUserRequest::new(lab.id(), expected.user_id.clone().unwrap());
    expected.last_name = Some("Wu".into());
    expected.update_time = Some(parse("2030-01-01T00:00:01Z"));
    assert_eq!(lab.ok(request.new_last_name("Wu")).user, Some(expected));
}

#[test]
fn what_a_user_or_group_has_blocks_its_deletion() {
    let lab = Lab::new();
    let (user, group, admin) = (
        lab.user("alice"),
        lab.group("red"),
        lab.configuration("Admin"),
    );
    let join = AddUserToGroupRequest::new(lab.id(), group.clone(), user.clone());
    let leave = RemoveUserFromGroupRequest::new(lab.id(), group.clone(), user.clone());
    let delete_user = DeleteUserRequest::new(lab.id(), user.clone());
    let delete_group = DeleteGroupRequest::new(lab.id(), group.clone());

    lab.ok(join.clone());
    lab.refuses(join, "EntityAlreadyExists.GroupMember");
    lab.refuses(delete_user.clone(), "DeletionConflict.User.Group");
    lab.refuses(delete_group.clone(), "DeletionConflict.Group.User");
    lab.ok(leave.clone());
    lab.refuses(leave, "EntityNotExists.GroupMember");

    let device = lab.sso.add_mfa_device(&lab.id(), &user, "phone").unwrap();
    lab.refuses(delete_user.clone(), "DeletionConflict.User.MFADevice");
    let unbind = DeleteMfaDeviceForUserRequest::new(lab.id(), user.clone(), device);
    lab.ok(unbind.clone());
    lab.refuses(unbind, "EntityNotExists.MFADevice");

    // An assignment blocks while its task is in progress, and afterwards.
    let assignments = [
        lab.assign(&admin, "1", &user),
        lab.assign(&admin, "2", &group),
    ];
    for assignment in &assignments {
        lab.ok(assignment.clone());
    }
    for _ in 0..2 {
        lab.refuses(delete_user.clone(), "DeletionConflict.User.AccessAssigment");
        lab.refuses(
            delete_group.clone(),
            "DeletionConflict.Group.AccessAssigment",
        );
    }
    for assignment in &assignments {
        lab.finish(undo(assignment));
    }
    lab.ok(delete_user);
    lab.ok(delete_group);
}

#[test]
fn synchronized_users_and_groups_are_locked_while_scim_is_on() {
    const LOCKED: &str = "OperationConflict.SCIMSynchronization";
    let lab = Lab::new();
    let scim = |status| {
        SetScimSynchronizationStatusRequest::new(lab.id())
            .scim_synchronization_status(parse(status))
    };
    lab.ok(scim("Enabled"));
    let user = lab
        .sso
        .add_synchronized_user(&lab.new_user("alice"), "a")
        .unwrap();
    assert!(
        lab.sso
            .add_synchronized_user(&lab.new_user("bob"), "a")
            .is_err()
    );
    let group = lab
        .sso
        .add_synchronized_group(&CreateGroupRequest::new(lab.id(), parse("red")))
        .unwrap();
    let join = AddUserToGroupRequest::new(lab.id(), group.clone(), user.clone());
    let leave = RemoveUserFromGroupRequest::new(lab.id(), group.clone(), user.clone());
    lab.refuses(join.clone(), LOCKED);
    lab.sso.add_synchronized_member(&join).unwrap();

    lab.refuses(leave.clone(), LOCKED);
    lab.refuses(UpdateUserRequest::new(lab.id(), user.clone()), LOCKED);
    lab.refuses(DeleteUserRequest::new(lab.id(), user.clone()), LOCKED);
    lab.refuses(UpdateGroupRequest::new(lab.id(), group.clone()), LOCKED);
    lab.refuses(DeleteGroupRequest::new(lab.id(), group), LOCKED);
    lab.ok(UpdateUserStatusRequest::new(lab.id(), user.clone()).new_status(UserStatus::Disabled));
    let find = GetUserIdRequest::new(lab.id(), ExternalIdQuery::new(ExternalIdIssuer::Scim, "a"));
    assert_eq!(lab.ok(find.clone()).user_id.as_ref(), Some(&user));

    lab.ok(scim("Disabled"));
    lab.ok(leave);
    lab.ok(DeleteUserRequest::new(lab.id(), user));
    lab.refuses(find, "EntityNotExists.User");
}

#[test]
fn quotas_hold_and_show_in_the_statistics() {
    let builder = CloudSso::builder().user_quota(2).group_quota(1);
    let lab = Lab::with(builder.access_configuration_quota(0));
    let (alice, _, _) = (lab.user("alice"), lab.user("bob"), lab.group("red"));
    lab.refuses(lab.new_user("carol"), "LimitExceeded.User");
    lab.refuses(
        CreateGroupRequest::new(lab.id(), parse("blue")),
        "LimitExceeded.Group",
    );
    let configuration = CreateAccessConfigurationRequest::new(lab.id(), parse("Admin"));
    lab.refuses(configuration, "LimitExceeded.AccessConfiguration");
    lab.ok(DeleteUserRequest::new(lab.id(), alice));
    let statistics = lab.statistics();
    assert_eq!(
        (statistics.user_count, statistics.user_quota),
        (Some(1), Some(2))
    );
    assert_eq!(
        (statistics.group_count, statistics.group_quota),
        (Some(1), Some(1))
    );
    lab.user("carol");
}

#[test]
fn the_seed_settles_the_ids() {
    let first_user = |seed| Lab::with(CloudSso::builder().seed(seed)).user("alice");
    assert_eq!(first_user(7), first_user(7));
    assert_ne!(first_user(7), first_user(8));
}
