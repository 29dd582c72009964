//! The examples, run as programs against a server on loopback.

mod access_review;
mod doubtful_files;
mod grant_access;
mod saml_check;
#[path = "../../../../cloudsso-types/tests/examples/server.rs"]
mod server;
mod support;
mod sync_users;

mod check_policy;

use server::{Reply, Server, ok, program, reply, run};
use support::Outcome;

const ONBOARDING: &str = "d-1 alice g-2 ac-3 4";

fn all_users(server: &Server, words: &str) -> Result<String, String> {
    run(
        &mut program(env!("CARGO_BIN_EXE_all_users")),
        &server.url,
        words,
    )
}

fn onboard_user(server: &Server, words: &str) -> Result<String, String> {
    run(
        &mut program(env!("CARGO_BIN_EXE_onboard_user")),
        &server.url,
        words,
    )
}

/// The replies up to the task's last status.
fn onboarding_replies(status: &str) -> Vec<Reply> {
    vec![
        ok(r#"{"User": {"UserId": "u-7"}}"#),
        ok("{}"),
        ok(r#"{"Task": {"TaskId": "t-8"}}"#),
        ok(&format!(r#"{{"TaskStatus": {status}}}"#)),
    ]
}

#[test]
fn all_users_pages_and_signs_each_retry_afresh() {
    let server = Server::playing(vec![
        ok(r#"{"Users": [{"UserName": "a"}], "NextToken": "1 +", "IsTruncated": true}"#),
        reply(
            400,
            "x-acs-retry-after: 1\r\n",
            r#"{"Code": "Throttling.User"}"#,
        ),
        ok(r#"{"Users": [], "NextToken": "2", "IsTruncated": true}"#),
        ok(r#"{"Users": [{"UserName": "b"}], "IsTruncated": false}"#),
    ]);
    assert_eq!(
        all_users(&server, "d-1").unwrap(),
        "{\"UserName\":\"a\"}\n{\"UserName\":\"b\"}\n"
    );
    let tokens = [
        "",
        "&NextToken=1%20%2B",
        "&NextToken=1%20%2B",
        "&NextToken=2",
    ];
    assert_eq!(
        server.calls(),
        tokens.map(|token| format!("ListUsers DirectoryId=d-1&MaxResults=100{token}"))
    );
}

#[test]
fn all_users_fails_if_it_cannot_list_all() {
    for (answer, expected) in [
        (
            reply(404, "", r#"{"Code": "EntityNotExists.Directory"}"#),
            "EntityNotExists.Directory (HTTP 404)",
        ),
        (
            reply(302, "location: /\r\n", ""),
            "HTTP 302 with an empty body",
        ),
        (
            ok(r#"{"Users": [], "NextToken": "1"}"#),
            "repeated a page token",
        ),
    ] {
        let error = all_users(&Server::playing(vec![answer; 2]), "d-1").unwrap_err();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn onboard_user_carries_each_id_into_the_next_call() {
    let mut replies = onboarding_replies(r#"{"Status": "Success"}"#);
    replies.push(ok(r#"{"AccessAssignments": [{"PrincipalName": "ops"}]}"#));
    let server = Server::playing(replies);
    assert_eq!(onboard_user(&server, ONBOARDING).unwrap(), "ops\n");
    let expected = [
        "CreateUser DirectoryId=d-1&Tags.1.Key=source&Tags.1.Value=onboarding&UserName=alice",
        "AddUserToGroup DirectoryId=d-1&GroupId=g-2&UserId=u-7",
        "CreateAccessAssignment AccessConfigurationId=ac-3&DirectoryId=d-1&PrincipalId=g-2&PrincipalType=Group&TargetId=4&TargetType=RD-Account",
        "GetTaskStatus DirectoryId=d-1&TaskId=t-8",
        "ListAccessAssignments DirectoryId=d-1&MaxResults=20&TargetId=4&TargetType=RD-Account",
    ];
    assert_eq!(server.calls(), expected);
}

#[test]
fn onboard_user_stops_at_the_first_failure() {
    for (replies, expected) in [
        (
            onboarding_replies(r#"{"Status": "Failed", "FailureReason": "no room"}"#),
            "no room",
        ),
        (vec![ok(r#"{"User": {}}"#)], "User.UserId"),
        (vec![reply(500, "", "")], "may have been applied"),
    ] {
        let calls = replies.len();
        let server = Server::playing(replies);
        let error = onboard_user(&server, ONBOARDING).unwrap_err();
        assert!(error.contains(expected), "{error}");
        assert_eq!(server.calls().len(), calls);
    }
}

#[test]
fn a_mistake_on_the_command_line_sends_nothing() {
    let server = Server::playing(vec![ok("{}")]);
    assert!(
        all_users(&server, "d-1 d-2")
            .unwrap_err()
            .contains("Usage:")
    );
    let error = onboard_user(&server, "d-1 --dry-run g-2 ac-3 4").unwrap_err();
    assert!(error.contains("no such option"), "{error}");
    let error = onboard_user(&server, "d-1 alice g-2 u-3 4").unwrap_err();
    assert!(error.contains("must start with `ac-`"), "{error}");
    assert_eq!(server.calls(), [""; 0]);
}

#[test]
fn each_program_has_help_and_its_own_status_for_bad_usage() {
    for (path, status) in [
        (env!("CARGO_BIN_EXE_access_review"), 2),
        (env!("CARGO_BIN_EXE_all_users"), 1),
        (env!("CARGO_BIN_EXE_auditor_policy"), 1),
        (env!("CARGO_BIN_EXE_check_policy"), 2),
        (env!("CARGO_BIN_EXE_grant_access"), 2),
        (env!("CARGO_BIN_EXE_onboard_user"), 1),
        (env!("CARGO_BIN_EXE_saml_check"), 2),
        (env!("CARGO_BIN_EXE_sync_users"), 2),
    ] {
        let help = Outcome::of(program(path).arg("--help")).success();
        assert!(help.contains("Usage:"), "{help}");
        assert_eq!(
            Outcome::of(program(path).arg("--other")).status,
            status,
            "{path}"
        );
    }
}

#[test]
fn auditor_policy_never_mixes_its_sample_with_real_values() {
    for words in [&["cn-hongkong"][..], &["cn-hongkong", "1"]] {
        Outcome::of(program(env!("CARGO_BIN_EXE_auditor_policy")).args(words)).failure();
    }
}

#[test]
fn auditor_policy() {
    let output = program(env!("CARGO_BIN_EXE_auditor_policy"))
        .output()
        .unwrap();
    insta::assert_snapshot!(String::from_utf8([output.stdout, output.stderr].concat()).unwrap());
}
