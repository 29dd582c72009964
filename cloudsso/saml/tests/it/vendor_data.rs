//! Real providers' files, in the folder that `ACS_SHARED_DATA` names.

use std::path::PathBuf;

use cloudsso_saml::{Certificate, Metadata};
use cloudsso_types::types::BindingType;
use serde_json::{Map, Value, json};

use crate::mutations::{try_certificate_mutants, try_metadata_mutants};
use crate::support::utf16;

fn read(name: &str) -> Vec<u8> {
    let shared = PathBuf::from(std::env::var_os("ACS_SHARED_DATA").expect("ACS_SHARED_DATA"));
    std::fs::read(shared.join("saml").join(name)).unwrap()
}

/// For each file, what an independent parser reads in it.
fn expected() -> Map<String, Value> {
    let files: Map<_, _> = serde_json::from_slice(&read("expected.json")).unwrap();
    assert!(files.len() >= 20);
    files
}

fn compare(provider: &Metadata, expected: &Value, name: &str) {
    assert_eq!(provider.entity_id(), expected["entityId"], "{name}");
    for binding in [BindingType::Post, BindingType::Redirect] {
        let url = expected["loginUrls"][binding.as_str()].as_str();
        assert_eq!(provider.login_url(&binding), url, "{name}");
    }
    assert_eq!(provider.unreadable_certificates(), [], "{name}");
    let describe =
        |it: &Certificate| json!({"sha256": it.sha256(), "notAfter": it.not_after().to_string()});
    let expected = expected["signingCertificates"].as_array().unwrap();
    assert_eq!(
        provider.signing_certificates().len(),
        expected.len(),
        "{name}"
    );
    for (ours, theirs) in provider.signing_certificates().iter().zip(expected) {
        if theirs.get("unreadable").is_none() {
            assert_eq!(&describe(ours), theirs, "{name}");
        }
    }
}

#[test]
#[ignore = "needs ACS_SHARED_DATA"]
fn agrees_with_an_independent_parser() {
    for (name, expected) in expected() {
        let bytes = read(&name);
        let as_windows_saves_it = utf16(str::from_utf8(&bytes).unwrap(), u16::to_le_bytes);
        for file in [bytes, as_windows_saves_it] {
            let providers = Metadata::parse_all(&file).unwrap();
            assert_eq!(
                providers.len(),
                expected.as_array().unwrap().len(),
                "{name}"
            );
            for (index, provider) in providers.iter().enumerate() {
                compare(provider, &expected[index], &name);
            }
        }
    }
}

#[test]
#[ignore = "needs ACS_SHARED_DATA"]
fn mutations_never_panic() {
    for name in expected().keys() {
        let bytes = read(name);
        assert!(try_metadata_mutants(&bytes, 100) > 0, "{name}");
        for provider in Metadata::parse_all(&bytes).unwrap() {
            for certificate in provider.signing_certificates() {
                assert!(
                    try_certificate_mutants(certificate.der(), 300) > 0,
                    "{name}"
                );
            }
        }
    }
}
