//! What is sent again, and when.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::time::Duration;

use acs_client::credentials::{Key, Provider, Source};
use acs_client::{BoxError, Call, Credentials, ErrorKind, Params};
use cloudsso_types::SERVICE;

use crate::both::{START, for_both, read, refusal, success, write};
use crate::server::{Received, Reply, Server, closed_port, script};

fn headers(server: &Server, name: &str) -> Vec<String> {
    let value = |request: &Received| request.header(name).unwrap().to_owned();
    server.received().iter().map(value).collect()
}

/// Replies after which nobody knows whether a write was applied.
fn unknown_outcomes() -> [Reply; 8] {
    [
        Reply::CUT,
        Reply::Raw("HTTP/1.1 200 OK\r\ncontent-length: 9\r\n\r\n{".into()),
        Reply::Raw("HTTP/1.1 200 OK\r\n\r\n{\"User\": ".into()),
        Reply::new(502, "<html>Bad gateway</html>"),
        refusal(400, "ServiceUnavailable"),
        refusal(503, "Throttling").header("x-acs-retry-after", 10),
        refusal(500, "OperationConflict.Task"),
        refusal(500, "InvalidTimeStamp.Expired").header("date", "Thu, 01 Jan 2026 03:00:00 GMT"),
    ]
}

#[test]
fn a_refused_write_is_signed_afresh_and_sent_again() {
    for_both(|setup| {
        let server = Server::tls(script([
            refusal(400, "Throttling.User"),
            refusal(200, "Throttling.Api"),
            Reply::new(429, ""),
            refusal(409, "OperationConflict.Task"),
            refusal(403, "Unheard").header("x-acs-retry-after", 1),
            success(),
        ]));
        setup.client(&server.url()).call(&write()).unwrap();

        let nonces = BTreeSet::from_iter(headers(&server, "x-acs-signature-nonce"));
        assert_eq!(nonces.len(), 6);
        assert_ne!(headers(&server, "x-acs-date")[5], START);
        assert_eq!(server.connections(), 1);
    });
}

#[test]
fn a_write_that_found_no_connection_is_tried_again_and_was_not_applied() {
    for_both(|setup| {
        let (url, _port) = closed_port();
        let error = setup.client(&url).call(&write()).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::Transport(_)));
        assert_eq!(error.attempts(), 6);
        assert!(!error.may_have_applied());
    });
}

#[test]
fn a_lasting_refusal_is_not_sent_again() {
    for_both(|setup| {
        let server = Server::plain(script([refusal(404, "EntityNotExists.User")]));
        let client = setup.client(&server.url());
        assert_eq!(client.call(&read()).unwrap_err().attempts(), 1);
        assert!(!client.call(&write()).unwrap_err().may_have_applied());
        assert_eq!(server.received().len(), 2);
    });
}

#[test]
fn after_an_unknown_outcome_a_write_fails_at_once() {
    for_both(|setup| {
        for reply in unknown_outcomes() {
            let server = Server::plain(script([reply.clone(), success()]));
            let error = setup.client(&server.url()).call(&write()).unwrap_err();
            assert!(error.may_have_applied(), "{reply:?}");
            assert!(
                error
                    .to_string()
                    .ends_with("; the change may have been applied")
            );
            assert_eq!(server.received().len(), 1, "{reply:?}");
        }
    });
}

#[test]
fn after_an_unknown_outcome_a_read_is_sent_again() {
    for_both(|setup| {
        for reply in unknown_outcomes() {
            let server = Server::plain(script([reply.clone(), success(), reply]));
            let client = setup.client(&server.url());
            client.call(&read()).unwrap();
            assert!(!client.call(&read()).unwrap_err().may_have_applied());
        }
    });
}

#[test]
fn a_cut_body_without_a_length_is_a_cut_connection() {
    for_both(|setup| {
        let unsized_reply = |status, body| Reply::Raw(format!("HTTP/1.1 {status} -\r\n\r\n{body}"));
        for cut in [
            unsized_reply(200, r#"{"User": {"#),
            unsized_reply(400, r#"{"Code": "Thrott"#),
            unsized_reply(403, "<?xml version='1.0'?><Error><Co"),
        ] {
            let server = Server::plain(script([cut.clone(), success(), cut]));
            let client = setup.client(&server.url());
            client.call(&read()).unwrap();
            let error = client.call(&write()).unwrap_err();
            assert!(matches!(error.kind(), ErrorKind::Transport(_)), "{error}");
            assert!(error.may_have_applied() && error.attempts() == 1);
        }
        for whole in [
            unsized_reply(403, r#"{"Code": "Forbidden"}"#),
            unsized_reply(403, "<html>Forbidden"),
            Reply::new(403, "{"),
        ] {
            let server = Server::plain(script([whole]));
            let error = setup.client(&server.url()).call(&write()).unwrap_err();
            assert!(error.response().is_some() && !error.may_have_applied());
        }
    });
}

#[test]
fn an_unknown_outcome_is_remembered_through_later_refusals() {
    for_both(|setup| {
        let server = Server::plain(script([
            Reply::CUT,
            refusal(409, "EntityAlreadyExists.User"),
        ]));
        let params = Params::new_unchecked([("ClientToken".into(), "once".into())], []);
        let call = Call::new(&SERVICE, "CreateThing", params);
        let error = setup.client(&server.url()).call_json(&call).unwrap_err();
        assert!(error.is_already_exists() && error.may_have_applied());
        assert_eq!(error.attempts(), 2);
    });
}

#[test]
fn the_total_time_cuts_off_a_silent_service() {
    for_both(|mut setup| {
        setup.retry = setup.retry.total_time(Duration::from_millis(200));
        let server = Server::plain(script([Reply::SILENCE]));
        let error = setup.client(&server.url()).call(&write()).unwrap_err();
        assert!(
            error.to_string().starts_with("CreateUser: timed out"),
            "{error}"
        );
        assert_eq!(error.attempts(), 1);
    });
}

#[test]
fn a_reply_that_is_too_large_is_not_fetched_again() {
    for_both(|mut setup| {
        setup.settings = setup.settings.max_reply_bytes(5);
        let server = Server::plain(script([success()]));
        let client = setup.client(&server.url());
        assert_eq!(client.call(&read()).unwrap_err().attempts(), 1);
        assert!(client.call(&write()).unwrap_err().may_have_applied());
    });
}

#[test]
fn the_wait_that_the_service_asks_for_is_capped_and_counts_towards_the_total() {
    for_both(|mut setup| {
        setup.retry = setup.retry.total_time(Duration::from_secs(60));
        let server = Server::plain(script([
            refusal(400, "Throttling").header("x-acs-retry-after", 1500),
            refusal(400, "Throttling").header("x-ratelimit-user", "TimeLeft:2500"),
            refusal(400, "Throttling").header("x-acs-retry-after", u64::MAX),
        ]));
        let error = setup.client(&server.url()).call(&write()).unwrap_err();
        assert_eq!(
            setup.clock.sleeps(),
            [1500, 2500, 30_000].map(Duration::from_millis)
        );
        assert_eq!(
            error.to_string(),
            "CreateUser: Throttling (HTTP 400): No.; tried 4 times"
        );
        assert!(error.is_throttled());
    });
}

#[test]
fn waits_differ_from_call_to_call() {
    for_both(|mut setup| {
        setup.retry = setup.retry.max_attempts(2);
        let server = Server::plain(script([Reply::new(429, "")]));
        let client = setup.client(&server.url());
        client.call(&write()).unwrap_err();
        client.call(&write()).unwrap_err();
        assert!(matches!(setup.clock.sleeps()[..], [first, second] if first != second));
    });
}

#[test]
fn a_wrong_clock_is_corrected_once_and_stays_corrected() {
    for_both(|setup| {
        let expired = refusal(400, "InvalidTimeStamp.Expired");
        let dated = expired
            .clone()
            .header("date", "Wed, 31 Dec 2025 21:00:00 GMT");
        let server = Server::plain(script([expired, dated.clone(), success(), dated]));
        let client = setup.client(&server.url());

        assert_eq!(client.call(&write()).unwrap_err().attempts(), 1);
        client.call(&write()).unwrap();
        assert_eq!(client.clone().call(&write()).unwrap_err().attempts(), 2);
        let right = "2025-12-31T21:00:00Z";
        assert_eq!(
            headers(&server, "x-acs-date"),
            [START, START, right, right, right]
        );
    });
}

/// Gives the tokens `token-0`, `token-1` and so on.
#[derive(Default)]
struct NumberedKeys(AtomicUsize);

impl Source for NumberedKeys {
    fn fetch(&self) -> Result<Key, BoxError> {
        let token = format!("token-{}", self.0.fetch_add(1, SeqCst));
        let key = Credentials::new("made-up-id", "made-up-secret")?.with_security_token(token)?;
        Ok(Key::new(key).with_expiry("2026-01-01T01:00:00Z".parse()?))
    }
}

#[test]
fn an_expired_token_is_refreshed_once() {
    for_both(|mut setup| {
        let expired = refusal(400, "InvalidSecurityToken.Expired");
        let server = Server::plain(script([expired.clone()]));
        let fixed_key = setup.client(&server.url()).call(&write());
        assert_eq!(fixed_key.unwrap_err().attempts(), 1);

        setup.credentials = Provider::from_source(NumberedKeys::default());
        let server = Server::plain(script([expired.clone(), success(), expired]));
        let client = setup.client(&server.url());
        client.call(&write()).unwrap();
        assert_eq!(
            headers(&server, "x-acs-security-token"),
            ["token-0", "token-1"]
        );
        assert_eq!(client.call(&write()).unwrap_err().attempts(), 2);
    });
}
