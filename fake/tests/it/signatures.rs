use acs_client::blocking::Client;
use acs_client::clock::TestClock;
use acs_fake::{KEY_ID, KEY_SECRET};

use crate::raw::Raw;
use crate::support::{fake, get_user, handled};

#[test]
fn any_further_header_may_be_signed_or_not() {
    let fake = fake();
    let signed = Raw::get_user().header("user-agent", "a  b").signed();
    assert_eq!(signed.send(&fake).summary(), "200");
    let unsigned = Raw::get_user().signed().header("user-agent", "a");
    assert_eq!(unsigned.send(&fake).summary(), "200");
}

#[test]
fn each_flaw_of_a_signature_has_its_code() {
    const INCOMPLETE: &str = "400 IncompleteSignature";
    const MISMATCH: &str = "400 SignatureDoesNotMatch";
    let raw = Raw::get_user;
    let dated = |date| raw().header("x-acs-date", date).signed();
    let changed = |change: fn(&mut Raw)| {
        let mut raw = raw().form("").signed();
        change(&mut raw);
        raw
    };
    let cases = [
        (raw(), INCOMPLETE),
        (raw().header("authorization", "Bearer x"), INCOMPLETE),
        (
            raw().without("host").signed().header("host", "a"),
            INCOMPLETE,
        ),
        (
            raw().signed().header("x-acs-security-token", "t"),
            INCOMPLETE,
        ),
        (
            raw().header("accept", "a").signed().without("accept"),
            INCOMPLETE,
        ),
        (raw().without("x-acs-content-sha256").signed(), INCOMPLETE),
        (
            raw().signed_with("other", KEY_SECRET),
            "404 InvalidAccessKeyId.NotFound",
        ),
        (raw().signed_with(KEY_ID, "other"), MISMATCH),
        (
            raw().header("x-acs-content-sha256", "00").signed(),
            MISMATCH,
        ),
        (raw().signed().header("host", "other"), MISMATCH),
        (changed(|raw| raw.query[1].1 = "u-2".into()), MISMATCH),
        (changed(|raw| raw.body = "RegionId=a".into()), MISMATCH),
        (changed(|raw| raw.method = "GET".into()), MISMATCH),
        (changed(|raw| raw.path = "/a".into()), MISMATCH),
        (raw().without("x-acs-date").signed(), "400 MissingTimestamp"),
        (
            raw().without("x-acs-signature-nonce").signed(),
            "400 MissingSignatureNonce",
        ),
        (raw().without("x-acs-action").signed(), "400 MissingAction"),
        (
            raw().without("x-acs-version").signed(),
            "400 MissingVersion",
        ),
        (
            dated("2026-01-01T08:00:00+08:00"),
            "400 InvalidTimeStamp.Format",
        ),
        (
            dated("2026-01-01T00:15:01Z"),
            "400 InvalidTimeStamp.Expired",
        ),
        (
            dated("2025-12-31T23:44:59Z"),
            "400 InvalidTimeStamp.Expired",
        ),
    ];
    let fake = fake();
    for (index, (raw, expected)) in cases.iter().enumerate() {
        assert_eq!(raw.send(&fake).summary(), *expected, "case {index}");
    }
    assert!(!handled(&fake).contains(&true));
    assert_eq!(dated("2026-01-01T00:15:00Z").send(&fake).summary(), "200");
}

#[test]
fn a_request_passes_once_and_a_forged_one_does_not_use_up_its_nonce() {
    let fake = fake();
    let raw = Raw::get_user();
    let forged = raw.clone().signed_with(KEY_ID, "other");
    assert_eq!(forged.send(&fake).summary(), "400 SignatureDoesNotMatch");
    let raw = raw.signed();
    assert_eq!(raw.send(&fake).summary(), "200");
    assert_eq!(raw.send(&fake).summary(), "400 SignatureNonceUsed");
}

#[test]
fn a_client_corrects_its_clock_by_the_fakes_date() {
    let fake = fake();
    let wrong = TestClock::at("2030-01-01T00:00:00Z".parse().unwrap());
    let client = fake
        .configure(Client::builder())
        .clock(wrong)
        .build()
        .unwrap();
    client.call(&get_user()).unwrap();
    let attempts = fake.attempts();
    let codes = Vec::from_iter(attempts.iter().map(|it| it.error_code()));
    assert_eq!(codes, [Some("InvalidTimeStamp.Expired"), None]);
}
