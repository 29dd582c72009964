//! A person's login with the CLI: CloudSSO and OAuth.

use super::*;
use crate::server::{Server, script};

fn signed_in(portal: &Server, more: Value) -> Machine {
    let profile = json!({
        "mode": "CloudSSO",
        "cloud_sso_sign_in_url": format!("{}/acme/login?a=b", portal.url()),
        "cloud_sso_account_id": 1_234_567_890_123_456_u64,
        "cloud_sso_access_config": "ac-1",
        "access_token": "hush-bearer",
        "cloud_sso_access_token_expire": (start() + HOUR).as_second(),
    });
    Machine::new().with_profile(with(profile, more))
}

#[test]
fn a_cloudsso_login_is_traded_for_a_key() {
    let portal = Server::tls(script([Reply::ok(
        json!({"CloudCredential": issued("sso")}),
    )]));
    signed_in(&portal, json!({})).finds(&temporary("sso"));
    for request in portal.received() {
        assert_eq!(request.method, "POST");
        assert_eq!(request.target, "/cloud-credentials");
        assert_eq!(request.header("authorization"), Some("Bearer hush-bearer"));
        assert_eq!(
            request.body.parse::<Value>().unwrap(),
            json!({"AccountId": "1234567890123456", "AccessConfigurationId": "ac-1"})
        );
    }
}

#[test]
fn a_cloudsso_login_that_is_over_says_to_log_in_again() {
    let portal = Server::plain(script([Reply::new(401, "hush-bearer")]));
    let advice = ["profile \"work\"", "log in again with the CLI"];
    let expired = json!({"cloud_sso_access_token_expire": start().as_second()});
    assert!(signed_in(&portal, expired).fails(&advice).needs_login());
    assert!(
        signed_in(&portal, json!({"access_token": ""}))
            .fails(&advice)
            .needs_login()
    );
    assert_eq!(portal.connections(), 0);
    assert!(signed_in(&portal, json!({})).fails(&advice).needs_login());
}

#[test]
fn a_cloudsso_token_never_goes_in_the_clear() {
    let portal = Server::plain(script([Reply::CUT]));
    let machine = signed_in(
        &portal,
        json!({"cloud_sso_sign_in_url": "http://portal.test/login"}),
    );
    assert!(
        !machine
            .fails(&["`cloud_sso_sign_in_url`", "https://"])
            .needs_login()
    );
}

#[test]
fn a_refusal_by_the_portal_shows_its_reason_and_not_the_token() {
    let message = "No access\u{1b} for hush-bearer, or hush-beare...";
    let refusal = json!({"ErrorCode": "NotAssigned", "ErrorMessage": message});
    for (status, needs_login) in [(403, true), (503, false), (200, false)] {
        let portal = Server::plain(script([Reply::new(status, refusal.clone())]));
        let error = signed_in(&portal, json!({})).fails(&[r"NotAssigned: No access\u{1b} for ***"]);
        assert_eq!(error.needs_login(), needs_login);
    }
}

/// Stands in for the OAuth service, and opens no socket.
struct Exchange {
    status: u16,
    reply: Value,
    requests: Mutex<Vec<Request>>,
}

impl Exchange {
    fn answering(status: u16, reply: Value) -> Self {
        let requests = Mutex::default();
        Self {
            status,
            reply,
            requests,
        }
    }

    fn granting() -> Self {
        let key = json!({
            "accessKeyId": "renewed",
            "accessKeySecret": "hush-secret",
            "securityToken": "hush-token",
            "expiration": "2026-01-01T09:00:00Z",
        });
        Self::answering(200, key)
    }

    fn key_for(&self, machine: &Machine) -> Result<Key, CredentialsError> {
        Provider::from(machine.chain()).get(self, &machine.clock)
    }
}

impl Transport for Exchange {
    fn send(&self, request: Request) -> Result<Response, TransportError> {
        self.requests.lock().unwrap().push(request);
        let mut response = Response::new(self.reply.to_string().into_bytes());
        *response.status_mut() = self.status.try_into().unwrap();
        Ok(response)
    }
}

/// The saved key lasts for one hour, and the access token for two.
fn with_oauth(more: Value) -> Machine {
    let login = json!({
        "mode": "OAuth",
        "sts_token": "hush-token",
        "sts_expiration": (start() + HOUR).as_second(),
        "oauth_site_type": "CN",
        "oauth_access_token": "hush-bearer",
        "oauth_access_token_expire": (start() + 2 * HOUR).as_second(),
    });
    Machine::new().with_profile(with(with(ak_profile("", "saved"), login), more))
}

#[test]
fn an_oauth_key_is_renewed_at_its_site_before_it_expires() {
    for (site, host) in [
        ("CN", "oauth.aliyun.com"),
        ("INTL", "oauth.alibabacloud.com"),
    ] {
        let machine = with_oauth(json!({"oauth_site_type": site}));
        let file = || fs::read(machine.home.path().join(CONFIG)).unwrap();
        let (before, exchange) = (file(), Exchange::granting());
        let provider = Provider::from(machine.chain());
        let key = || provider.get(&exchange, &machine.clock).unwrap();
        assert_is(&key(), &temporary("saved"));
        machine.clock.advance(HOUR - Duration::from_secs(170));
        assert_is(&key(), &temporary("renewed"));
        assert_eq!(key().expires_at(), Some(start() + 9 * HOUR));

        let requests = exchange.requests.lock().unwrap();
        assert_eq!(requests.len(), 1);
        assert_eq!(requests[0].method(), "POST");
        assert_eq!(
            requests[0].uri().to_string(),
            format!("https://{host}/v1/exchange")
        );
        assert_eq!(requests[0].headers()["authorization"], "Bearer hush-bearer");
        assert_eq!(file(), before);
    }
}

#[test]
fn an_oauth_login_needs_no_saved_key() {
    for unsaved in [json!({"sts_token": ""}), json!({"sts_expiration": 0})] {
        let key = Exchange::granting().key_for(&with_oauth(unsaved));
        assert_is(&key.unwrap(), &temporary("renewed"));
    }
}

#[test]
fn an_oauth_login_that_is_over_says_how_to_log_in() {
    let command = "`aliyun configure --profile work --mode OAuth`";
    let exchange = Exchange::answering(401, json!({"error": "invalid_token"}));
    let machine = with_oauth(json!({}));
    machine.clock.advance(HOUR - Duration::from_secs(1));
    assert_is(&exchange.key_for(&machine).unwrap(), &temporary("saved"));
    for cause in ["invalid_token", "the login expired"] {
        machine.clock.advance(HOUR);
        let error = exchange.key_for(&machine).unwrap_err();
        assert_says(&error, &[cause, command]);
        assert!(error.needs_login());
    }
    assert_eq!(exchange.requests.lock().unwrap().len(), 2);
}
