use std::time::Duration;

use cloudsso_saml::{Checker, Finding, check};
use cloudsso_types::from_json;
use cloudsso_types::types::{BindingType, SamlIdentityProviderConfiguration, SsoStatus};

use crate::odd::Odd;
use crate::support::*;

fn summary(findings: &[Finding]) -> String {
    let short = |finding: &Finding| {
        assert_printable(&finding.to_string());
        assert!(finding.advice().ends_with('.') && !finding.advice().contains(". "));
        format!("{} {}", finding.severity(), finding.kind())
    };
    findings.iter().map(short).collect::<Vec<_>>().join(", ")
}

fn against_stored(xml: &str, held: &[&str]) -> String {
    summary(&check(&settings(xml), &stored(held), now()))
}

fn against_fresh(xml: &str, held: &[&str]) -> String {
    let metadata = parse(xml);
    let checker = Checker::new().fresh_metadata(&metadata);
    summary(&checker.check(&settings("not read"), &stored(held), now()))
}

#[test]
fn a_directory_without_a_provider_is_only_not_configured() {
    for json in [
        "{}",
        r#"{"SSOStatus": "Disabled", "DirectoryId": "d-1", "WantRequestSigned": false}"#,
        r#"{"SSOStatus": "", "EntityId": "", "LoginUrl": "", "EncodedMetadataDocument": "",
            "BindingType": "", "CreateTime": "", "CertificateIds": [""]}"#,
    ] {
        let settings = from_json(json.as_bytes()).unwrap();
        assert_eq!(
            summary(&check(&settings, &[], now())),
            "warning not-configured"
        );
    }
}

#[test]
fn sign_in_that_is_enabled_without_a_provider_is_broken() {
    let settings = from_json(br#"{"SSOStatus": "Enabled"}"#).unwrap();
    assert_eq!(
        summary(&check(&settings, &[], now())),
        "broken incomplete-settings, broken incomplete-settings, broken no-usable-certificate"
    );
}

#[test]
fn nothing_is_broken_while_sign_in_is_disabled() {
    let mut settings = settings("");
    settings.sso_status = Some(SsoStatus::Disabled);
    let expected = "warning sign-in-disabled, warning no-usable-certificate";
    assert_eq!(summary(&check(&settings, &[], now())), expected);

    settings.sso_status = None;
    let expected = "broken no-usable-certificate, warning incomplete-settings";
    assert_eq!(summary(&check(&settings, &[], now())), expected);
}

#[test]
fn judges_the_stored_certificates() {
    for (held, expected) in [
        (&["current", "third"][..], ""),
        (&["ed25519", "sm2", "rsa-pss"], ""),
        (&[], "broken no-usable-certificate"),
        (
            &["expired"],
            "broken no-usable-certificate, broken certificate-expired",
        ),
        (
            &["future"],
            "broken no-usable-certificate, broken certificate-not-yet-valid",
        ),
        (
            &["masked"],
            "broken no-usable-certificate, warning certificate-unreadable",
        ),
        (&["expired", "current"], "warning certificate-expired"),
        (&["current", "future"], "warning certificate-not-yet-valid"),
        (&["current", "masked"], "warning certificate-unreadable"),
    ] {
        assert_eq!(against_stored("", held), expected, "{held:?}");
    }
    for weak in ["rsa-1024", "rsa-2047", "dsa", "p-192", "sha1"] {
        assert_eq!(
            against_stored("", &[weak]),
            "warning certificate-weak",
            "{weak}"
        );
    }
}

#[test]
fn an_unknown_key_or_a_hidden_sha_1_is_not_healthy() {
    let pss = [6, 9, 0x2a, 0x86, 0x48, 0x86, 0xf7, 0x0d, 1, 1, 10];
    let pss_with_defaults = Odd {
        algorithm: der(0x30, &[&pss, &der(0x30, &[])]),
        key_algorithm: der(0x30, &[&[6, 3, 0x2b, 0x65, 0x70]]),
        ..Odd::new()
    };
    let damaged_rsa_key = Odd {
        key_algorithm: der(0x30, &[&pss]),
        ..Odd::new()
    };
    for (odd, expected) in [
        (Odd::new(), "has a key of unknown strength."),
        (damaged_rsa_key, "has a key of unknown strength."),
        (
            pss_with_defaults,
            "has a weak signature, SHA1withRSAandMGF1.",
        ),
    ] {
        let findings = check(&settings(""), &[listed(0, &odd.parse().to_base64())], now());
        assert_eq!(summary(&findings), "warning certificate-weak");
        assert!(findings[0].problem().ends_with(expected), "{findings:?}");
    }
}

#[test]
fn a_setting_of_the_wrong_type_is_not_healthy() {
    for name in [
        "EncodedMetadataDocument",
        "BindingType",
        "WantRequestSigned",
        "CertificateIds",
    ] {
        for (value, expected) in [
            (r#"{"a": 1}"#, "warning incomplete-settings"),
            (r#""""#, ""),
            ("null", ""),
        ] {
            let json = format!(
                r#"{{"SSOStatus": "Enabled", "EntityId": "a", "LoginUrl": "b", "{name}": {value}}}"#
            );
            let findings = check(
                &from_json(json.as_bytes()).unwrap(),
                &stored(&["current"]),
                now(),
            );
            assert_eq!(summary(&findings), expected, "{json}");
        }
    }
}

/// Whichever of its published keys the provider signs with, and for as long as the warning period.
#[test]
fn healthy_means_that_sign_in_works() {
    let names = ["current", "renewed", "next", "expired", "future"];
    let mut sets = vec![vec![]];
    for (at, first) in names.into_iter().enumerate() {
        sets.push(vec![first]);
        sets.extend(names[at + 1..].iter().map(|second| vec![first, *second]));
    }
    let mut healthy = 0;
    for published in &sets {
        let xml = provider(&keys(published));
        for held in &sets {
            let verifies = |signer: &&str| {
                held.iter().map(|name| certificate(name)).any(|it| {
                    it.public_key_base64() == certificate(signer).public_key_base64()
                        && it.is_valid_at(now())
                        && it.is_valid_at(time("2030-01-31T00:00:00Z"))
                })
            };
            let fresh = against_fresh(&xml, held);
            if fresh.is_empty() || against_stored(&xml, held).is_empty() {
                assert!(published.iter().all(verifies), "{published:?} {held:?}");
                healthy += 1;
            }
            if !published.is_empty() {
                let works = published.iter().any(verifies);
                assert_eq!(fresh.contains("broken"), !works, "{published:?} {held:?}");
            }
        }
    }
    assert_eq!(healthy, 12);
}

#[test]
fn times_are_exact_to_the_second() {
    let at = |checker: Checker, text| {
        summary(&checker.check(&settings(""), &stored(&["current"]), time(text)))
    };
    for (text, expected) in [
        (
            "2019-12-31T23:59:59Z",
            "broken no-usable-certificate, broken certificate-not-yet-valid",
        ),
        ("2020-01-01T00:00:00Z", ""),
        ("2089-12-01T23:59:59Z", ""),
        ("2089-12-02T00:00:00Z", "warning certificate-expiring"),
        ("2090-01-01T00:00:00Z", "warning certificate-expiring"),
        (
            "2090-01-01T00:00:01Z",
            "broken no-usable-certificate, broken certificate-expired",
        ),
    ] {
        assert_eq!(at(Checker::new(), text), expected, "{text}");
    }
    let within = |period| Checker::new().warning_period(period);
    assert_eq!(at(within(Duration::ZERO), "2089-12-31T23:59:59Z"), "");
    assert_eq!(
        at(within(Duration::MAX), "2020-01-01T00:00:00Z"),
        "warning certificate-expiring"
    );
}

#[test]
fn the_listed_dates_serve_if_a_certificate_cannot_be_read() {
    let mut held = stored(&["masked"]);
    held[0].not_after = Some("2030-01-02T00:00:00Z".parse().unwrap());
    let findings = check(&settings(&provider(&keys(&["current"]))), &held, now());
    assert_eq!(
        summary(&findings),
        "warning certificate-expiring, warning certificate-unreadable, warning certificate-missing"
    );
    assert!(findings[2].problem().starts_with("The directory may lack"));
}

#[test]
fn compares_the_certificates_with_fresh_metadata() {
    for (published, held, expected) in [
        (&["current"][..], &["current"][..], ""),
        (&["current"], &["current", "next"], ""),
        (
            &["expired", "current"],
            &["current"],
            "warning certificate-missing",
        ),
        (
            &["expired", "next"],
            &["current"],
            "broken certificate-missing, warning certificate-missing",
        ),
        (
            &["current", "next"],
            &["current"],
            "warning certificate-missing",
        ),
        (&["renewed"], &["current"], "warning certificate-missing"),
        (&["next"], &["current"], "broken certificate-missing"),
        (&["current"], &["next"], "broken certificate-missing"),
        (&["expired"], &["current"], "broken certificate-missing"),
        (
            &["expired"],
            &["expired", "next"],
            "broken no-usable-certificate, warning certificate-expired",
        ),
        (&[], &["current"], "warning metadata-unusable"),
    ] {
        let xml = provider(&keys(published));
        assert_eq!(
            against_fresh(&xml, held),
            expected,
            "{published:?} {held:?}"
        );
    }
}

#[test]
fn stored_metadata_that_a_rotation_left_behind_is_only_a_warning() {
    let with = |name| provider(&keys(&[name]));
    assert_eq!(against_stored(&with("current"), &["current"]), "");
    assert_eq!(
        against_stored(&with("current"), &["next"]),
        "warning certificate-missing"
    );
    assert_eq!(
        against_stored(&with("next"), &["current"]),
        "broken certificate-missing"
    );
}

#[test]
fn the_issuer_in_a_chain_is_not_a_signing_key() {
    let [issued, authority] = ["issued", "authority"].map(|name| certificate(name).to_base64());
    let xml = provider(&key_with("", &[&authority, &issued]));
    assert_eq!(against_fresh(&xml, &["issued"]), "");
    assert_eq!(
        against_fresh(&xml, &["authority"]),
        "broken certificate-missing"
    );
}

#[test]
fn reports_flaws_of_the_metadata() {
    let good = provider(&keys(&["current"]));
    let other = entity("urn:other", &role(""));
    let wants_signed = "<IDPSSODescriptor WantAuthnRequestsSigned='true'>";
    for (xml, expected) in [
        ("<html>".to_owned(), "warning metadata-unusable"),
        (
            provider(&key_with("", &["MIID"])),
            "warning certificate-unreadable",
        ),
        (
            group("validUntil='2029-01-01T00:00:00Z'", &good),
            "warning metadata-expired",
        ),
        (
            good.replace("<IDPSSODescriptor>", wants_signed),
            "warning requests-not-signed",
        ),
        (
            group("validUntil='31/12/2020'", &good),
            "warning metadata-unusable",
        ),
        (
            provider(&(keys(&["current"]) + "<KeyDescriptor><KeyValue/></KeyDescriptor>")),
            "warning certificate-unreadable",
        ),
        (group("", &format!("{other}{good}")), ""),
        (group("", &other.repeat(2)), "warning entity-id-mismatch"),
    ] {
        assert_eq!(against_stored(&xml, &["current"]), expected, "{xml}");
    }
}

#[test]
fn compares_the_entity_id_exactly_and_shows_it_safely() {
    for id in ["urn:idp/", "URN:IDP", "a&#10;\u{9b}2J\u{202e}"] {
        let xml = entity(id, &role(&keys(&["current"])));
        assert_eq!(
            against_fresh(&xml, &["current"]),
            "broken entity-id-mismatch"
        );
        assert_eq!(
            against_stored(&xml, &["current"]),
            "warning entity-id-mismatch"
        );
    }
}

#[test]
fn compares_the_login_url_and_the_binding() {
    use BindingType::{Post, Redirect};
    let (both, post_only) = (
        login("HTTP-Redirect", "r") + &login("HTTP-POST", "p"),
        String::new(),
    );
    for (services, url, binding, expected) in [
        (&both, "r", Some(Redirect), ""),
        (&both, "r", None, ""),
        (&both, "https://idp/post", Some(Post), ""),
        (&both, "r", Some(Post), "warning binding-mismatch"),
        (&both, "\x1b[2J", Some(Post), "warning login-url-mismatch"),
        (
            &post_only,
            "https://idp/post",
            Some(Redirect),
            "warning binding-mismatch",
        ),
        (
            &post_only,
            "r",
            Some(Redirect),
            "warning login-url-mismatch, warning binding-mismatch",
        ),
        (&post_only, "", Some(Post), "broken incomplete-settings"),
    ] {
        let mut settings = settings(&provider(&(keys(&["current"]) + services)));
        settings.login_url = Some(url.into());
        settings.binding_type = binding;
        assert_eq!(
            summary(&check(&settings, &stored(&["current"]), now())),
            expected,
            "{url}"
        );
    }
}

#[test]
fn notices_a_listing_that_is_too_short() {
    let mut settings: SamlIdentityProviderConfiguration = settings("");
    settings.certificate_ids = ["idp-c-0", "idp-c-1"].map(|id| id.parse().unwrap()).into();
    let findings = check(&settings, &stored(&["current"]), now());
    assert_eq!(summary(&findings), "warning incomplete-settings");
}
