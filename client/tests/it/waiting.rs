//! Waiting for tasks.

use std::sync::Barrier;
use std::time::Duration;

use acs_client::ErrorKind;
use cloudsso_types::operations::{GetTaskStatusRequest, GetUserResponse};
use serde_json::json;

use crate::both::{directory, for_both, read, refusal, success, write};
use crate::server::{Reply, Server, script};

fn task(number: u64) -> GetTaskStatusRequest {
    GetTaskStatusRequest::new(directory(), format!("t-{number}").parse().unwrap())
}

fn status(status: &str) -> Reply {
    Reply::ok(json!({ "TaskStatus": { "Status": status, "FailureReason": "No\nrole." } }))
}

#[test]
fn polls_at_once_and_then_backs_off() {
    for_both(|setup| {
        let replies = ["InProgress", "NewerThanTheSpec", "InProgress", "Success"].map(status);
        let server = Server::plain(script(replies));
        let response = setup.client(&server.url()).wait(&task(1)).unwrap();
        assert_eq!(
            response.task_status.unwrap().status.unwrap().as_str(),
            "Success"
        );
        assert_eq!(
            setup.clock.sleeps(),
            [500, 750, 1125].map(Duration::from_millis)
        );
    });
}

#[test]
fn a_failed_task_is_an_error_with_its_reason() {
    for_both(|setup| {
        let server = Server::plain(script([Reply::CUT, status("Failed")]));
        let error = setup.client(&server.url()).wait(&task(1)).unwrap_err();
        assert_eq!(
            error.to_string(),
            r"GetTaskStatus: the status is Failed: No\nrole."
        );
    });
}

#[test]
fn the_last_poll_is_at_the_deadline() {
    for_both(|setup| {
        let server = Server::plain(script([status("InProgress")]));
        let error = setup.client(&server.url()).wait(&task(1)).unwrap_err();
        assert_eq!(
            error.to_string(),
            "GetTaskStatus: gave up waiting after 600.0s; the status is still InProgress"
        );
        let last = server.received().pop().unwrap();
        assert_eq!(last.header("x-acs-date"), Some("2026-01-01T00:10:00Z"));
        assert_eq!(
            setup.clock.sleeps().iter().max(),
            Some(&Duration::from_secs(5))
        );
    });
}

#[test]
fn a_polls_own_retries_keep_to_the_deadline() {
    for_both(|mut setup| {
        setup.wait = setup.wait.timeout(Duration::from_secs(10));
        let throttled = refusal(400, "Throttling").header("x-acs-retry-after", 4000);
        let server = Server::plain(script([throttled]));
        setup.client(&server.url()).wait(&task(1)).unwrap_err();
        assert!(setup.clock.elapsed() <= Duration::from_secs(10));
    });
}

#[test]
fn many_slow_polls_keep_to_the_deadline() {
    for_both(|mut setup| {
        setup.wait = setup.wait.timeout(Duration::from_secs(1));
        let clock = setup.clock.clone();
        let server = Server::plain(move |_| {
            clock.advance(Duration::from_secs(2));
            status("InProgress")
        });
        let tasks = Vec::from_iter((0..100).map(task));
        for outcome in setup.client(&server.url()).wait_all(&tasks) {
            let error = outcome.unwrap_err();
            assert!(matches!(error.kind(), ErrorKind::WaitTimedOut { .. }));
        }
        assert_eq!(server.received().len(), 10);
    });
}

#[test]
fn twenty_tasks_take_about_as_long_as_the_slowest() {
    for_both(|setup| {
        let clock = setup.clock.clone();
        // Task N takes N seconds.
        let server = Server::plain(move |request| {
            let number: u64 = request.param("TaskId").unwrap()[2..].parse().unwrap();
            match number {
                _ if clock.elapsed().as_secs() < number => status("InProgress"),
                3 => status("Failed"),
                7 => refusal(404, "EntityNotExists.Task"),
                _ => status("Success"),
            }
        });
        let client = setup.client(&server.url());
        let outcomes = client.wait_all(&Vec::from_iter((0..20).map(task)));

        assert_eq!(
            outcomes.iter().filter(|outcome| outcome.is_ok()).count(),
            18
        );
        let failed = outcomes[3].as_ref().unwrap_err();
        assert!(matches!(failed.kind(), ErrorKind::WaitFailed { .. }));
        assert!(outcomes[7].as_ref().unwrap_err().is_not_found());
        assert!((19..=24).contains(&setup.clock.elapsed().as_secs()));

        let mut polls = server.received();
        polls.retain(|poll| poll.param("TaskId").unwrap() == "t-0");
        assert_eq!(polls.len(), 1);
        assert!(client.wait_all::<GetTaskStatusRequest>(&[]).is_empty());
    });
}

#[test]
fn the_polls_of_a_round_overlap() {
    for_both(|setup| {
        let all_asked = Barrier::new(5);
        let server = Server::plain(move |_| {
            all_asked.wait();
            status("Success")
        });
        let tasks = Vec::from_iter((0..5).map(task));
        let outcomes = setup.client(&server.url()).wait_all(&tasks);
        assert!(outcomes.iter().all(Result::is_ok));
        assert_eq!(server.received().len(), 5);
    });
}

fn is_enabled(response: &GetUserResponse) -> bool {
    let status = response.user.as_ref().and_then(|user| user.status.as_ref());
    status.is_some_and(|status| status.as_str() == "Enabled")
}

fn user(status: &str) -> Reply {
    Reply::ok(json!({ "User": { "Status": status } }))
}

#[test]
fn any_read_is_polled_until_the_closure_is_content() {
    for_both(|setup| {
        let throttled = refusal(400, "Throttling");
        let replies = [user("Disabled"), Reply::CUT, throttled, user("Enabled")];
        let server = Server::plain(script(replies));
        let mut seen = 0;
        let response = setup.client(&server.url()).wait_until(&read(), |response| {
            seen += 1;
            is_enabled(response)
        });
        assert!(is_enabled(&response.unwrap()));
        assert_eq!((seen, server.received().len()), (2, 4));
    });
}

#[test]
fn waiting_until_ends_at_the_deadline_or_with_a_failed_poll() {
    for_both(|mut setup| {
        setup.wait = setup.wait.timeout(Duration::from_secs(20));
        let wait = |last| {
            let server = Server::plain(script([user("Disabled"), last]));
            let outcome = setup.client(&server.url()).wait_until(&read(), is_enabled);
            outcome.unwrap_err()
        };
        let late = wait(user("Disabled"));
        assert!(matches!(late.kind(), ErrorKind::WaitTimedOut { .. }));
        assert_eq!(setup.clock.elapsed(), Duration::from_secs(20));
        assert!(wait(refusal(404, "EntityNotExists.User")).is_not_found());
    });
}

#[test]
fn a_write_is_never_polled() {
    for_both(|setup| {
        let server = Server::plain(script([success()]));
        let outcome = setup.client(&server.url()).wait_until(&write(), |_| true);
        let error = outcome.unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::NotARead));
        assert!(!error.may_have_applied());
        assert_eq!(server.connections(), 0);
    });
}
