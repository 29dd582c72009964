//! How tasks run, fail and are listed.

use std::time::Duration;

use cloudsso_fake::CloudSso;
use cloudsso_types::operations::*;
use cloudsso_types::types::*;

use crate::lab::{Lab, parse, undo};

fn with_assignment_request() -> (Lab, CreateAccessAssignmentRequest) {
    let lab = Lab::new();
    let request = lab.assign(&lab.configuration("Admin"), "1", lab.user("alice"));
    (lab, request)
}

fn start(lab: &Lab, request: &CreateAccessAssignmentRequest) -> GetTaskRequest {
    let task = lab.ok(request.clone()).task.unwrap();
    assert_eq!(task.status, Some(TaskStatus::InProgress));
    GetTaskRequest::new(lab.id(), task.task_id.unwrap())
}

fn poll(lab: &Lab, request: &GetTaskRequest) -> Task {
    lab.ok(request.clone()).task.unwrap()
}

#[test]
fn a_task_is_in_progress_at_the_first_poll_and_takes_effect_when_it_ends() {
    let (lab, request) = with_assignment_request();
    let task = start(&lab, &request);
    let first = poll(&lab, &task);
    assert_eq!(
        (first.status, first.end_time),
        (Some(TaskStatus::InProgress), None)
    );
    let during = lab.statistics();
    assert_eq!(
        (
            during.in_progress_task_count,
            during.access_assignment_count
        ),
        (Some(1), Some(0))
    );
    let second = poll(&lab, &task);
    assert_eq!(second.status, Some(TaskStatus::Success));
    assert!(second.end_time.is_some());
    let after = lab.statistics();
    assert_eq!(
        (after.in_progress_task_count, after.access_assignment_count),
        (Some(0), Some(1))
    );
    lab.refuses(request, "EntityAlreadyExists.AccessAssignment");
    lab.refuses(
        GetTaskRequest::new(lab.id(), parse("t-1")),
        "EntityNotExists.Task",
    );
}

#[test]
fn polling_a_listing_ends_a_task_too() {
    let (lab, request) = with_assignment_request();
    let task = start(&lab, &request);
    let count = || {
        lab.ok(ListAccessAssignmentsRequest::new(lab.id()))
            .total_counts
    };
    assert_eq!([count(), count()], [Some(0), Some(1)]);
    assert_eq!(poll(&lab, &task).status, Some(TaskStatus::InProgress));
    assert_eq!(poll(&lab, &task).status, Some(TaskStatus::Success));
}

#[test]
fn a_poll_never_takes_back_what_list_tasks_said() {
    let (lab, request) = with_assignment_request();
    let task = start(&lab, &request);
    let listed = || {
        lab.ok(ListTasksRequest::new(lab.id()))
            .tasks
            .remove(0)
            .status
            .unwrap()
    };
    assert_eq!(
        [listed(), listed()],
        [TaskStatus::InProgress, TaskStatus::Success]
    );
    assert_eq!(poll(&lab, &task).status, Some(TaskStatus::Success));
}

#[test]
fn a_failed_task_changes_nothing() {
    let (lab, request) = with_assignment_request();
    lab.sso.fail_tasks_on(parse("1"), "No Permission.");
    let task = start(&lab, &request);
    assert_eq!(poll(&lab, &task).failure_reason, None);
    let failed = poll(&lab, &task);
    assert_eq!(failed.status, Some(TaskStatus::Failed));
    assert_eq!(failed.failure_reason.as_deref(), Some("No Permission."));
    let provisionings = lab.ok(ListAccessConfigurationProvisioningsRequest::new(lab.id()));
    assert_eq!(provisionings.total_counts, Some(0));

    lab.sso.stop_failing_tasks_on(&parse("1"));
    lab.client().wait(&start(&lab, &request)).unwrap();
    assert_eq!(lab.statistics().access_assignment_count, Some(1));
}

#[test]
fn tasks_on_one_configuration_and_account_conflict_once() {
    let lab = Lab::new();
    let (admin, alice, bob) = (
        lab.configuration("Admin"),
        lab.user("alice"),
        lab.user("bob"),
    );
    lab.ok(lab.assign(&admin, "1", &alice));
    lab.ok(lab.assign(&admin, "2", &alice));
    lab.refuses(lab.assign(&admin, "1", &bob), "OperationConflict.Task");
    lab.ok(lab.assign(&admin, "1", &bob));
    let delete = DeleteAccessConfigurationRequest::new(lab.id(), admin);
    lab.refuses(delete, "DeletionConflict.AccessConfiguration.Task");
}

#[test]
fn a_running_task_blocks_deleting_its_user_once() {
    let (lab, request) = with_assignment_request();
    let delete = DeleteUserRequest::new(lab.id(), parse(request.principal_id.as_str()));
    lab.finish(request.clone());
    lab.ok(undo(&request));
    lab.refuses(delete.clone(), "DeletionConflict.User.AccessAssigment");
    lab.ok(delete);
}

#[test]
fn listed_accounts_are_the_only_members() {
    let lab = Lab::with(CloudSso::builder().member_account(parse("1"), "prod"));
    let (admin, alice) = (lab.configuration("Admin"), lab.user("alice"));
    lab.refuses(lab.assign(&admin, "2", &alice), "EntityNotExists.Account");
    lab.refuses(
        EnableDelegateAccountRequest::new(parse("2")),
        "EntityNotExists.Account",
    );
    lab.refuses(lab.assign(&admin, "1", "g-1"), "EntityNotExists.Group");
    let task = lab.ok(lab.assign(&admin, "1", &alice)).task.unwrap();
    assert_eq!(task.target_name.as_deref(), Some("prod"));
}

#[test]
fn list_tasks_looks_back_a_day_or_up_to_a_week() {
    let lab = Lab::new();
    let admin = lab.configuration("Admin");
    lab.finish(lab.provision(&admin, "1"));
    lab.clock.advance(Duration::from_secs(25 * 3600));
    lab.finish(lab.provision(&admin, "2"));
    lab.finish(lab.deprovision(&admin, "1"));

    let all = || ListTasksRequest::new(lab.id());
    let count = |request: ListTasksRequest| lab.ok(request).total_counts.unwrap();
    assert_eq!(count(all()), 2);
    assert_eq!(count(all().filter("starttime GE 2030-01-01t00:00:00z")), 3);
    assert_eq!(count(all().filter("StartTime ge 2030-01-01T00:00:01Z")), 2);
    assert_eq!(
        count(all().task_type(TaskType::DeprovisionAccessConfiguration)),
        1
    );
    assert_eq!(count(all().status(TaskStatus::Failed)), 0);
    for time in ["2029-12-26T00:59:59Z", "2030-13-01T00:00:00Z"] {
        lab.refuses(
            all().filter(format!("StartTime ge {time}")),
            "InvalidParameter.Filter",
        );
    }

    let token = lab.ok(all().max_results(1)).next_token.unwrap();
    let narrowed = all().filter("StartTime ge 2030-01-01T00:00:01Z");
    lab.refuses(narrowed.next_token(&token), "InvalidParameter.NextToken");
    lab.clock.advance(Duration::from_secs(60));
    assert_eq!(lab.ok(all().next_token(token)).tasks.len(), 1);
}
