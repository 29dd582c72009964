use std::io::Write;

use cloudsso_saml::{Certificate, Metadata, Rotation, Step};
use cloudsso_types::Base64;
use cloudsso_types::operations::ListExternalSamlIdpCertificatesRequest;
use cloudsso_types::types::SsoStatus;
use serde_json::{Value, json};
use tempfile::NamedTempFile;

use crate::server::{Reply, Server, ok, program, reply};
use crate::support::{Company, Outcome};

const PROGRAM: &str = env!("CARGO_BIN_EXE_saml_check");
const METADATA: &str = include_str!("../../../saml/tests/data/metadata.xml");
const CURRENT: &str = include_str!("../../../saml/tests/data/current.pem");
const NEXT: &str = include_str!("../../../saml/tests/data/next.pem");
const EXPIRED: &str = include_str!("../../../saml/tests/data/expired.pem");
const ENTITY_ID: &str = "https://idp.example.com/saml";

/// Tests name the time, so that they pass whatever the date is.
const EARLY: &str = "2030-01-01T00:00:00Z";
/// Ten days before `CURRENT` expires.
const LATE: &str = "2089-12-22T00:00:00Z";

impl Outcome {
    fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap()
    }
}

fn saml_check(replies: Vec<Reply>, arguments: &[&str]) -> Outcome {
    let server = Server::playing(replies);
    let target = ["--endpoint", &server.url, "--directory", "d-1"];
    Outcome::of(program(PROGRAM).args(target).args(arguments))
}

fn demo(arguments: &[&str]) -> Outcome {
    let mut command = program(PROGRAM);
    command
        .env_remove("ALIBABA_CLOUD_ACCESS_KEY_ID")
        .env_remove("ALIBABA_CLOUD_ACCESS_KEY_SECRET");
    Outcome::of(command.arg("--demo").args(arguments))
}

/// The replies of a directory to which `METADATA` was uploaded.
fn directory(entity_id: &str, certificate: &str) -> Vec<Reply> {
    let settings = json!({"SAMLIdentityProviderConfiguration": {
        "SSOStatus": "Enabled",
        "EntityId": entity_id,
        "LoginUrl": "https://idp.example.com/post",
        "BindingType": "Post",
        "EncodedMetadataDocument": Base64::encode(METADATA),
    }});
    let listing = json!({"SAMLIdPCertificates": [
        {"CertificateId": "idp-c-1", "X509Certificate": certificate},
    ]});
    vec![ok(&settings.to_string()), ok(&listing.to_string())]
}

fn healthy() -> Vec<Reply> {
    directory(ENTITY_ID, CURRENT)
}

fn with_metadata(replies: Vec<Reply>, text: &str) -> Outcome {
    let mut file = NamedTempFile::new().unwrap();
    file.write_all(text.as_bytes()).unwrap();
    let path = file.path().to_str().unwrap();
    saml_check(replies, &["--at", EARLY, "--metadata", path])
}

#[test]
fn the_exit_status_tells_healthy_from_warning_from_broken() {
    for (arguments, status, expected) in [
        (&["--at", EARLY][..], 0, "Status:      healthy\n"),
        (&["--at", LATE, "--warn-days", "9"], 0, ENTITY_ID),
        (
            &["--at", LATE, "--quiet"],
            1,
            "warning [certificate-expiring] ",
        ),
        (
            &["--at", EARLY, "--warn-days", "4294967295"],
            1,
            "Status:      warning\n",
        ),
        (
            &["--at", "2091-01-01T00:00:00Z"],
            3,
            "broken [certificate-expired] ",
        ),
    ] {
        let outcome = demo(arguments);
        assert_eq!((outcome.status, outcome.stderr.as_str()), (status, ""));
        assert!(outcome.stdout.contains(expected), "{}", outcome.stdout);
    }
    let quiet = demo(&["--at", EARLY, "--quiet"]);
    assert_eq!((quiet.status, quiet.stdout.as_str()), (0, ""));
}

#[test]
fn the_time_is_now_unless_it_is_given() {
    let status = |arguments| {
        saml_check(directory(ENTITY_ID, EXPIRED), arguments).json()["findings"].to_string()
    };
    assert!(status(&["--json"]).contains("certificate-expired"));
    assert!(!status(&["--json", "--at", "2012-01-01T00:00:00Z"]).contains("certificate-expired"));
}

#[test]
fn sign_in_is_never_broken_during_a_rotation_on_the_fake() {
    let company = Company::new();
    let (client, directory, now) = (&company.client, &company.directory, EARLY.parse().unwrap());
    let upload = |text: &str| {
        let metadata = Metadata::parse(text.as_bytes()).unwrap();
        let request = metadata.upload_request(directory.clone(), SsoStatus::Enabled, now);
        client.call(&request.unwrap()).unwrap();
    };
    let published = NamedTempFile::new().unwrap();
    let fresh = [
        "--at",
        EARLY,
        "--metadata",
        published.path().to_str().unwrap(),
    ];
    let rotated = METADATA.replace(&body(CURRENT), &body(NEXT));
    std::fs::write(&published, METADATA).unwrap();
    upload(METADATA);

    let listed = client.call(&ListExternalSamlIdpCertificatesRequest::new(
        directory.clone(),
    ));
    let next = Certificate::parse(NEXT.as_bytes()).unwrap();
    let plan = Rotation::to(&next).plan(directory, &listed.unwrap().saml_idp_certificates, now);
    for step in plan.unwrap() {
        match &step {
            Step::Add(request) => drop(client.call(request).unwrap()),
            Step::SwitchProvider => std::fs::write(&published, &rotated).unwrap(),
            Step::Remove(request) => drop(client.call(request).unwrap()),
        }
        assert_eq!(company.run(PROGRAM, &fresh).status, 0, "{step}");
    }

    let against_stored = || company.run(PROGRAM, &["--at", EARLY]).status;
    assert_eq!(against_stored(), 1, "the stored metadata is behind");
    upload(&rotated);
    assert_eq!(against_stored(), 0);
}

#[test]
fn the_manual_shows_the_real_output() {
    let manual = include_str!("../../../../docs/saml.md").replace('\r', "");
    let outcome = demo(&["--at", LATE]);
    assert!(manual.contains(&format!("--demo --at {LATE}")) && outcome.status == 1);
    let report = demo(&["--json"]).json();
    let shown = (outcome.stdout)
        .replace(report["directory"].as_str().unwrap(), "d-...")
        .replace(
            report["certificates"][0]["id"].as_str().unwrap(),
            "idp-c-...",
        );
    assert!(manual.contains(&shown), "{shown}");
}

#[test]
fn json_has_the_provider_the_certificates_and_the_findings() {
    let report = saml_check(healthy(), &["--json", "--at", LATE]).json();
    assert_eq!(report["status"], "warning");
    assert_eq!(report["provider"]["entityId"], ENTITY_ID);
    assert_eq!(
        report["certificates"][0]["notAfter"],
        "2090-01-01T00:00:00Z"
    );
    assert_eq!(report["certificates"][0]["keyBits"], 2048);
    assert_eq!(report["findings"][0]["kind"], "certificate-expiring");
}

#[test]
fn a_directory_without_a_provider_is_not_configured() {
    let empty = r#"{"SAMLIdentityProviderConfiguration": {"EntityId": "", "SSOStatus": ""}}"#;
    let absent = reply(
        404,
        "",
        r#"{"Code": "EntityNotExists.ExternalSAMLIdentityProvider"}"#,
    );
    for answer in [ok(r#"{"RequestId": "1"}"#), ok(empty), absent] {
        let outcome = saml_check(vec![answer; 2], &["--json"]);
        assert_eq!(
            (outcome.status, &outcome.json()["provider"]),
            (1, &Value::Null)
        );
        assert_eq!(outcome.json()["findings"][0]["kind"], "not-configured");
    }
}

#[test]
fn a_failed_call_is_no_verdict() {
    let denied = reply(
        403,
        "",
        r#"{"Code": "NoPermission", "Message": "\u001b[2J"}"#,
    );
    for replies in [
        vec![reply(404, "", r#"{"Code": "EntityNotExists.Directory"}"#)],
        vec![ok(r#"{"SAMLIdentityProviderConfiguration": 7}"#)],
        vec![healthy().remove(0), denied],
        vec![healthy().remove(0), ok(r#"{"SAMLIdPCertificates": 7}"#)],
    ] {
        let outcome = saml_check(replies, &["--json"]);
        assert_eq!(
            (outcome.status, &outcome.json()["status"]),
            (2, &json!("unknown"))
        );
        assert!(outcome.stderr.starts_with("error: ") && !outcome.stderr.contains('\x1b'));
    }
}

#[test]
fn compares_with_a_fresh_file() {
    let rotated = METADATA.replace(&body(CURRENT), &body(NEXT));
    let (_, entity) = METADATA.split_once("?>").unwrap();
    let other = entity.replace(ENTITY_ID, "urn:other");
    let group = |second: &str| format!("<EntitiesDescriptor>{other}{second}</EntitiesDescriptor>");
    for (text, status, expected) in [
        (rotated, 3, "broken [certificate-missing] "),
        (other.clone(), 3, "broken [entity-id-mismatch] "),
        (group(entity), 0, "healthy"),
        (group(&other), 2, "none of the 2 providers"),
        ("<!DOCTYPE html>".into(), 2, "this is an HTML page"),
    ] {
        let outcome = with_metadata(healthy(), &text);
        let output = outcome.stdout + &outcome.stderr;
        assert!(
            outcome.status == status && output.contains(expected),
            "{output}"
        );
    }
    let unconfigured = with_metadata(vec![ok("{}"); 2], &group(entity));
    assert!(unconfigured.stdout.contains("[not-configured]"));
    let missing = saml_check(healthy(), &["--metadata", "missing.xml"]);
    assert!(missing.status == 2 && missing.stderr.contains("missing.xml"));
}

fn body(pem: &str) -> String {
    pem.split("-----").nth(2).unwrap().trim().to_owned()
}

#[test]
fn foreign_text_cannot_control_the_terminal() {
    let id = "\x1b[2J\u{9b}\u{202e}\x7f\nStatus: 😀";
    let text = saml_check(directory(id, CURRENT), &[]);
    let json = saml_check(directory(id, CURRENT), &["--json"]);
    assert_eq!(json.json()["provider"]["entityId"], id);
    assert_eq!(text.stdout.matches("\nStatus:").count(), 1);
    for output in [text.stdout, json.stdout] {
        assert!(
            !output.contains(['\x1b', '\u{9b}', '\u{202e}', '\x7f']),
            "{output}"
        );
    }
}
