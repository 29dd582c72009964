//! Access configurations, their policies, and where they are provisioned.

use cloudsso_fake::CloudSso;
use cloudsso_types::operations::*;
use cloudsso_types::types::*;

use crate::lab::{Lab, POLICY, parse, undo};

fn statuses(lab: &Lab) -> Vec<String> {
    let listed = lab.ok(ListAccessConfigurationProvisioningsRequest::new(lab.id()));
    let provisionings = listed.access_configuration_provisionings.into_iter();
    provisionings
        .map(|one| one.status.unwrap().into())
        .collect()
}

fn outdated_count(lab: &Lab) -> usize {
    let request = ListAccessConfigurationsRequest::new(lab.id());
    let request = request.status_notifications(StatusNotification::ReprovisionRequired);
    lab.ok(request).access_configurations.len()
}

#[test]
fn each_change_of_policy_requires_provisioning_again() {
    let lab = Lab::new();
    let admin = lab.configuration("Admin");
    lab.finish(lab.assign(&admin, "1", lab.user("alice")));
    lab.finish(lab.provision(&admin, "2"));
    lab.ok(
        UpdateAccessConfigurationRequest::new(lab.id(), admin.clone()).new_session_duration(900),
    );

    let catch_up = || {
        assert_eq!(statuses(&lab), ["ReprovisionRequired"; 2]);
        lab.finish(lab.provision(&admin, "1"));
        assert_eq!(statuses(&lab), ["Provisioned", "ReprovisionRequired"]);
        assert_eq!(outdated_count(&lab), 1);
        lab.finish(lab.provision(&admin, "2"));
        assert_eq!(outdated_count(&lab), 0);
    };
    assert_eq!(statuses(&lab), ["Provisioned"; 2]);
    lab.ok(lab.inline_policy(&admin, "own"));
    catch_up();
    let listed = lab.ok(ListAccessConfigurationProvisioningsRequest::new(lab.id()));
    let provisioning = &listed.access_configuration_provisionings[0];
    assert_eq!(
        provisioning.ram_role_name.as_deref(),
        Some("AliyunReservedSSO-Admin")
    );
    assert_eq!(
        provisioning.ram_policy_names,
        ["AliyunReservedSSO-Admin-own"]
    );

    let change =
        UpdateInlinePolicyForAccessConfigurationRequest::new(lab.id(), admin.clone(), "own");
    lab.ok(change.new_inline_policy_document(POLICY.replace("ecs", "oss")));
    catch_up();
    let inline = PermissionPolicyType::Inline;
    let remove =
        RemovePermissionPolicyFromAccessConfigurationRequest::new(lab.id(), admin.clone(), inline);
    lab.refuses(remove.clone(), "MissingPermissionPolicyName");
    lab.refuses(
        remove.clone().permission_policy_name("other"),
        "EntityNotExists.PermissionPolicy",
    );
    lab.ok(remove.permission_policy_name("own"));
    catch_up();
}

#[test]
fn policies_are_checked_and_counted_by_kind() {
    let lab = Lab::with(CloudSso::builder().system_policy_quota(1));
    let admin = lab.configuration("Admin");
    let no_policy = lab
        .inline_policy(&admin, "own")
        .inline_policy_document("{}");
    lab.refuses(no_policy, "InvalidParameter.InlinePolicyDocument");
    lab.ok(lab.inline_policy(&admin, "own"));
    lab.refuses(
        lab.inline_policy(&admin, "second"),
        "LimitExceeded.PermissionPolicy",
    );
    lab.ok(lab.system_policy(&admin, "ReadOnlyAccess"));
    let again = lab.system_policy(&admin, "ReadOnlyAccess");
    lab.refuses(
        again,
        "EntityAlreadyExists.PermissionPolicyInAccessConfiguration",
    );
    lab.refuses(
        lab.system_policy(&admin, "Other"),
        "LimitExceeded.PermissionPolicy",
    );

    let list = ListPermissionPoliciesInAccessConfigurationRequest::new(lab.id(), admin);
    let inline = lab
        .ok(list.permission_policy_type(PermissionPolicyType::Inline))
        .permission_policies;
    assert_eq!(inline.len(), 1);
    assert_eq!(
        inline[0].permission_policy_document.as_deref(),
        Some(POLICY)
    );
}

#[test]
fn a_configuration_is_taken_down_in_order() {
    let lab = Lab::new();
    let admin = lab.configuration("Admin");
    let assignment = lab.assign(&admin, "1", lab.user("alice"));
    let delete = DeleteAccessConfigurationRequest::new(lab.id(), admin.clone());
    lab.ok(lab.system_policy(&admin, "ReadOnlyAccess"));
    lab.refuses(undo(&assignment), "EntityNotExists.AccessAssignment");
    lab.refuses(
        lab.deprovision(&admin, "1"),
        "EntityNotExists.AccessConfigurationProvisioning",
    );
    lab.finish(assignment.clone());

    lab.refuses(
        delete.clone(),
        "DeletionConflict.AccessConfiguration.AccessAssignment",
    );
    let code = "DeletionConflict.AccessConfigurationProvisioning.AccessAssignment";
    lab.refuses(lab.deprovision(&admin, "1"), code);
    lab.finish(undo(&assignment));
    lab.refuses(
        delete.clone(),
        "DeletionConflict.AccessConfiguration.Provisioning",
    );

    lab.sso.fail_tasks_on(parse("1"), "The role is in use.");
    lab.finish(lab.deprovision(&admin, "1"));
    assert_eq!(statuses(&lab), ["DeprovisionFailed"]);
    lab.sso.stop_failing_tasks_on(&parse("1"));
    lab.finish(lab.deprovision(&admin, "1"));
    lab.refuses(
        delete.clone(),
        "DeletionConflict.AccessConfiguration.PermissionPolicy",
    );
    lab.ok(delete.force_remove_permission_policies(true));
}

#[test]
fn only_the_last_assignment_can_take_the_provisioning_with_it() {
    let lab = Lab::new();
    let admin = lab.configuration("Admin");
    let assignments = ["alice", "bob"].map(|name| lab.assign(&admin, "1", lab.user(name)));
    for assignment in &assignments {
        lab.finish(assignment.clone());
    }
    let left = assignments.map(|assignment| {
        let strategy = DeprovisionStrategy::DeprovisionForLastAccessAssignmentOnAccount;
        lab.finish(undo(&assignment).deprovision_strategy(strategy));
        statuses(&lab).len()
    });
    assert_eq!(left, [1, 0]);
}

#[test]
fn a_session_lasts_an_hour_and_starts_on_a_web_page() {
    let lab = Lab::new();
    let create = CreateAccessConfigurationRequest::new(lab.id(), parse("Admin"));
    lab.refuses(
        create.clone().relay_state("console"),
        "InvalidParameter.RelayState",
    );
    let created = lab.ok(create.relay_state("https://ecs.console.aliyun.com"));
    assert_eq!(
        created.access_configuration.unwrap().session_duration,
        Some(3600)
    );
}
