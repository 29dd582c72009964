//! What a product's own codes make the client do.

use std::collections::BTreeSet;

use acs_client::{Call, Params};
use acs_runtime::Service;

use crate::both::{for_both, refusal, success};
use crate::server::{Server, script};

const SHOP: Service = Service::new("shop", "2024-01-01", &[])
    .throttled(&["*LimitControl", "!*Day*"])
    .busy(&["*TaskConflict"])
    .in_progress(&["*TokenProcessing"]);

fn write(token: Option<&str>) -> Call {
    let token = token.map(|token| ("ClientToken".into(), token.into()));
    Call::new(&SHOP, "Buy", Params::new_unchecked(token, []))
}

#[test]
fn a_write_is_repeated_after_a_passing_conflict_and_not_after_a_lasting_one() {
    for_both(|setup| {
        let server = Server::plain(script([
            refusal(400, "TaskConflict"),
            refusal(400, "RateLimitControl"),
            refusal(400, "RecordConflict"),
            success(),
        ]));
        let client = setup.client(&server.url());
        let error = client.call_json(&write(None)).unwrap_err();
        assert_eq!(
            (error.code(), error.attempts()),
            (Some("RecordConflict"), 3)
        );
        assert!(!error.may_have_applied());
    });
}

#[test]
fn a_quota_is_not_throttling_however_it_comes() {
    for_both(|setup| {
        for reply in [
            refusal(400, "DayLimitControl"),
            refusal(200, "DayLimitControl"),
            refusal(403, "Throttling.PerDay"),
            refusal(429, "Quota.PerDay").header("x-acs-retry-after", 10),
        ] {
            let server = Server::plain(script([reply, success()]));
            let read = write(None).with_read(true);
            let error = setup.client(&server.url()).call_json(&read).unwrap_err();
            assert!(!error.is_throttled(), "{error}");
            assert_eq!(server.received().len(), 1, "{error}");
        }
    });
}

#[test]
fn a_token_in_progress_is_sent_again_until_its_work_ends() {
    for_both(|setup| {
        let working = || refusal(400, "IdempotentTokenProcessing");
        let server = Server::plain(script([working(), working(), success(), working()]));
        let client = setup.client(&server.url());
        client.call_json(&write(Some("once"))).unwrap();
        assert_eq!(server.received().len(), 3);

        let error = client.call_json(&write(Some("once"))).unwrap_err();
        assert_eq!(error.attempts(), 6);
        assert!(error.may_have_applied());
        let tokens = server.received().into_iter();
        let tokens = BTreeSet::from_iter(tokens.map(|sent| sent.param("ClientToken")));
        assert_eq!(tokens, [Some("once".to_owned())].into());
    });
}

#[test]
fn without_a_token_a_write_in_progress_is_not_sent_again() {
    for_both(|setup| {
        let server = Server::plain(script([refusal(400, "LastTokenProcessing"), success()]));
        let client = setup.client(&server.url());
        let error = client.call_json(&write(None)).unwrap_err();
        assert!(error.may_have_applied());
        assert_eq!(server.received().len(), 1);
    });
}
