//! The examples, run as programs against a server on loopback.

mod server;

use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use serde_json::Value;
use server::{KEY_ID, KEY_SECRET, Server, reply};

/// The features are those of the README's test command, which has then built them already.
static EXAMPLES: LazyLock<Vec<PathBuf>> = LazyLock::new(|| {
    let arguments = [
        "build",
        "--workspace",
        "--all-features",
        "--examples",
        "--message-format=json",
    ];
    let build = Command::new(env!("CARGO"))
        .args(arguments)
        .output()
        .unwrap();
    assert!(
        build.status.success(),
        "{}",
        String::from_utf8_lossy(&build.stderr)
    );
    let messages = serde_json::Deserializer::from_slice(&build.stdout).into_iter::<Value>();
    messages
        .filter_map(|message| message.unwrap()["executable"].as_str().map(PathBuf::from))
        .collect()
});

fn example(name: &str) -> Command {
    let mut command = Command::new(
        EXAMPLES
            .iter()
            .find(|path| path.file_stem().unwrap() == name)
            .unwrap(),
    );
    command
        .env("NO_PROXY", "*")
        .env("ALIBABA_CLOUD_SECURITY_TOKEN", "");
    command
        .env("ALIBABA_CLOUD_ACCESS_KEY_ID", KEY_ID)
        .env("ALIBABA_CLOUD_ACCESS_KEY_SECRET", KEY_SECRET);
    for proxy in ["ALL_PROXY", "HTTP_PROXY", "HTTPS_PROXY"] {
        command.env_remove(proxy).env_remove(proxy.to_lowercase());
    }
    command
}

/// Standard output on success, and standard error on failure.
fn run(command: &mut Command, server: &Server, words: &str) -> Result<String, String> {
    let output = command
        .args(["--endpoint", &server.url])
        .args(words.split(' '))
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() {
        Ok(text(output.stdout))
    } else {
        Err(text(output.stderr))
    }
}

fn ok(body: &str) -> String {
    reply(200, "", body)
}

#[test]
fn identity_provider_prints_the_settings() {
    let server = Server::playing(vec![ok(
        r#"{"SAMLIdentityProviderConfiguration": {"EntityId": "urn:张"}}"#,
    )]);
    let mut command = example("identity_provider");
    let printed = run(
        command.env("ALIBABA_CLOUD_SECURITY_TOKEN", "made+up=="),
        &server,
        "d-*~+&=张🙂",
    );
    assert_eq!(printed.unwrap(), "{\n  \"EntityId\": \"urn:张\"\n}\n");
    assert_eq!(
        server.calls(),
        ["GetExternalSAMLIdentityProvider DirectoryId=d-%2A~%2B%26%3D%E5%BC%A0%F0%9F%99%82"]
    );
}

#[test]
fn a_refusal_or_a_broken_reply_is_an_error() {
    for name in ["identity_provider", "all_users"] {
        for (answer, expected) in [
            (
                reply(
                    404,
                    "",
                    r#"{"Code": "EntityNotExists.Directory", "RequestId": "R"}"#,
                ),
                "EntityNotExists.Directory (HTTP 404)",
            ),
            (
                reply(414, "", "<html>Too long</html>"),
                "HTTP 414 with an unexpected body: <html>Too long",
            ),
            (
                reply(302, "location: /\r\n", ""),
                "HTTP 302 with an empty body",
            ),
            (ok("Welcome"), "HTTP 200 with an unexpected body: Welcome"),
            (
                ok(r#"{"RequestId": "R"}"#).replace(r#""R"}"#, ""),
                "error: ",
            ),
        ] {
            let error = run(&mut example(name), &Server::playing(vec![answer]), "d-1").unwrap_err();
            assert!(error.contains(expected), "{name}: {error}");
        }
    }
}

#[test]
fn mistakes_are_caught_by_the_right_side() {
    let server = Server::playing(vec![ok("{}")]);
    let attempt = |secret, directory| {
        run(
            example("identity_provider").env("ALIBABA_CLOUD_ACCESS_KEY_SECRET", secret),
            &server,
            directory,
        )
        .unwrap_err()
    };
    assert!(attempt(KEY_SECRET, "u-1").contains("must start with `d-`"));
    assert!(attempt("", "d-1").contains("ALIBABA_CLOUD_ACCESS_KEY_SECRET is not set"));
    assert_eq!(server.calls(), [""; 0]);
    assert!(attempt("wrong", "d-1").contains("SignatureDoesNotMatch"));
}

#[test]
fn all_users_pages_and_signs_each_retry_afresh() {
    let throttled = reply(
        400,
        "x-acs-retry-after: 1\r\n",
        r#"{"Code": "Throttling.User"}"#,
    );
    let server = Server::playing(vec![
        ok(r#"{"Users": [{"UserName": "a"}], "NextToken": "1 +", "IsTruncated": true}"#),
        throttled.clone(),
        ok(r#"{"Users": [], "NextToken": "2", "IsTruncated": true}"#),
        ok(r#"{"Users": [{"UserName": "b"}], "IsTruncated": false}"#),
    ]);
    assert_eq!(
        run(&mut example("all_users"), &server, "d-1").unwrap(),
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

    for (answer, calls, expected) in [
        (throttled, 6, "Throttling.User"),
        (ok(r#"{"NextToken": "1"}"#), 2, "repeated a page token"),
    ] {
        let server = Server::playing(vec![answer; calls]);
        assert!(
            run(&mut example("all_users"), &server, "d-1")
                .unwrap_err()
                .contains(expected)
        );
        assert_eq!(server.calls().len(), calls);
    }
}

#[test]
fn onboard_user_carries_each_id_into_the_next_call() {
    let server = Server::playing(vec![
        ok(r#"{"User": {"UserId": "u-7"}}"#),
        ok("{}"),
        ok(r#"{"Task": {"TaskId": "t-8"}}"#),
        ok(r#"{"TaskStatus": {"Status": "Success"}}"#),
        ok(r#"{"AccessAssignments": [{"PrincipalName": "ops"}]}"#),
    ]);
    assert_eq!(
        run(
            &mut example("onboard_user"),
            &server,
            "d-1 alice g-2 ac-3 4"
        )
        .unwrap(),
        "ops\n"
    );
    let expected = [
        "CreateUser DirectoryId=d-1&Tags.1.Key=source&Tags.1.Value=onboarding&UserName=alice",
        "AddUserToGroup DirectoryId=d-1&GroupId=g-2&UserId=u-7",
        "CreateAccessAssignment AccessConfigurationId=ac-3&DirectoryId=d-1&PrincipalId=g-2&PrincipalType=Group&TargetId=4&TargetType=RD-Account",
        "GetTaskStatus DirectoryId=d-1&TaskId=t-8",
        "ListAccessAssignments DirectoryId=d-1&TargetId=4&TargetType=RD-Account",
    ];
    assert_eq!(server.calls(), expected);
}

#[test]
fn auditor_policy() {
    let output = example("auditor_policy").output().unwrap();
    insta::assert_snapshot!(String::from_utf8([output.stdout, output.stderr].concat()).unwrap());
}
