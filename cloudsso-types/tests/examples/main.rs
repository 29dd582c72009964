//! The example, run as a program against a server on loopback.

mod server;

use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use acs_fake::{Fake, Fault, KEY_SECRET};
use cloudsso_types::operations::GetExternalSamlIdentityProviderRequest as Request;
use serde_json::Value;
use server::{Server, ok, program, reply, run};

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

fn example() -> Command {
    let mut paths = EXAMPLES.iter();
    program(
        paths
            .find(|path| path.file_stem().unwrap() == "identity_provider")
            .unwrap(),
    )
}

#[test]
fn identity_provider_prints_the_settings() {
    let server = Server::playing(vec![ok(
        r#"{"SAMLIdentityProviderConfiguration": {"EntityId": "urn:张"}}"#,
    )]);
    let mut command = example();
    let printed = run(
        command.env("ALIBABA_CLOUD_SECURITY_TOKEN", "made+up=="),
        &server.url,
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
    ] {
        let server = Server::playing(vec![answer]);
        let error = run(&mut example(), &server.url, "d-1").unwrap_err();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn mistakes_are_caught_by_the_right_side() {
    let fake = Fake::start().unwrap();
    fake.on(|_: Request| Ok(Default::default()));
    let attempt = |secret, directory| {
        let mut command = example();
        command.env("ALIBABA_CLOUD_SECURITY_TOKEN", "made+up==");
        command.env("ALIBABA_CLOUD_ACCESS_KEY_SECRET", secret);
        run(&mut command, fake.url(), directory)
    };
    let error = |secret, directory| attempt(secret, directory).unwrap_err();
    assert!(error(KEY_SECRET, "u-1").contains("must start with `d-`"));
    assert!(error("", "d-1").contains("ALIBABA_CLOUD_ACCESS_KEY_SECRET is not set"));
    assert!(fake.attempts().is_empty());
    assert!(error("wrong", "d-1").contains("SignatureDoesNotMatch"));
    attempt(KEY_SECRET, "d-*~+&=张🙂").unwrap();
    fake.script([Fault::CutAfter]);
    assert!(error(KEY_SECRET, "d-1").starts_with("error: "));
}
