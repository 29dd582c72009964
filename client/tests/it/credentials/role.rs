//! Roles that the program assumes.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use acs_client::credentials::{Role, Source};
use acs_client::{BoxError, blocking};

use super::*;
use crate::both::{self, for_both, read, refusal};
use crate::server::{Received, Server, script};

const ARN: &str = "acs:ram::2:role/deploy";

fn granted(id: &str) -> Reply {
    Reply::ok(json!({"Credentials": issued(id)}))
}

fn role_at(sts: &Server) -> Role {
    Role::new(ARN).sts_endpoint(sts.url())
}

/// The id of the key that signed each request.
fn signers(server: &Server) -> Vec<String> {
    let signer = |request: &Received| {
        let header = request.header("authorization").unwrap();
        header.split(['=', ',']).nth(1).unwrap().to_owned()
    };
    server.received().iter().map(signer).collect()
}

#[test]
fn a_client_signs_as_the_role_and_renews_its_key() {
    for_both(|mut setup| {
        let later = with(
            issued("second"),
            json!({"Expiration": "2026-01-01T02:00:00Z"}),
        );
        let later = Reply::ok(json!({"Credentials": later}));
        let sts = Server::plain(script([granted("first"), later]));
        let service = Server::plain(script([both::success()]));
        setup.credentials = Provider::assume_role(lasting("base"), role_at(&sts));
        let client = setup.client(&service.url());
        for minutes in [0, 50, 11, 30] {
            setup.clock.advance(Duration::from_secs(minutes * 60));
            client.call(&read()).unwrap();
        }
        assert_eq!(signers(&sts), ["base", "base"]);
        assert_eq!(signers(&service), ["first", "first", "second", "second"]);
    });
}

#[test]
fn each_option_reaches_sts() {
    let sts = Server::plain(script([granted("role")]));
    let full = role_at(&sts)
        .session_name("me@example.com")
        .duration(HOUR / 4)
        .policy("{}")
        .external_id("a&b");
    for role in [role_at(&sts), full] {
        let key = Machine::new().get(&Provider::assume_role(lasting("base"), role));
        assert_is(&key.unwrap(), &temporary("role"));
    }
    let targets = Vec::from_iter(sts.received().into_iter().map(|request| request.target));
    let arn = "RoleArn=acs%3Aram%3A%3A2%3Arole%2Fdeploy";
    assert_eq!(
        targets,
        [
            format!("/?DurationSeconds=3600&{arn}&RoleSessionName=acs-client"),
            format!(
                "/?DurationSeconds=900&ExternalId=a%26b&Policy=%7B%7D&{arn}&RoleSessionName=me%40example.com"
            ),
        ]
    );
}

#[test]
fn a_setting_that_sts_would_refuse_sends_nothing() {
    let role = || Role::new(ARN).sts_endpoint("http://127.0.0.1:1");
    for (role, word) in [
        (Role::new(" "), "ARN"),
        (role().session_name("two words"), "`session_name`"),
        (role().duration(Duration::from_secs(899)), "`duration`"),
        (role().policy("x".repeat(2049)), "`policy`"),
        (role().policy(""), "`policy` is empty"),
        (role().sts_endpoint("http://sts.test"), "loopback"),
        (role().sts_endpoint("https://a:hush@sts.test"), "no user"),
    ] {
        let recorder = Recorder::default();
        let provider = Provider::assume_role(lasting("base"), role);
        assert!(!format!("{provider:?}").contains(HUSH));
        let error = provider.get(&recorder, &Machine::new().clock).unwrap_err();
        assert_says(&error, &["the role", word]);
        assert!(recorder.0.into_inner().unwrap().is_empty());
    }
}

#[test]
fn a_refusal_names_the_role_and_echoes_no_secret() {
    let echo = json!({"Code": "NoPermission", "Message": "hush-outside hush-token"});
    let sts = Server::plain(script([Reply::new(403, echo)]));
    let role = role_at(&sts).external_id("hush-outside");
    let provider = Provider::assume_role(temporary("base"), role);
    let error = Machine::new().get(&provider).unwrap_err();
    assert_says(&error, &[ARN, "NoPermission"]);
    let shown = format!("{provider:?}");
    assert!(shown.contains(ARN) && !shown.contains(HUSH), "{shown}");

    let machine = Machine::new();
    let keyless = Provider::assume_role(machine.chain(), role_at(&sts));
    let error = machine.get(&keyless).unwrap_err();
    assert_says(&error, &[ARN, "no credentials were found"]);
}

#[test]
fn roles_chain_and_share_their_source() {
    let sts = Server::plain(script(["hub", "a", "b"].map(granted)));
    let machine = Machine::new();
    let hub = Provider::assume_role(lasting("base"), role_at(&sts));
    for id in ["a", "b"] {
        let spoke = Provider::assume_role(hub.clone(), role_at(&sts));
        assert_is(&machine.get(&spoke).unwrap(), &temporary(id));
    }
    assert_eq!(signers(&sts), ["base", "hub", "hub"]);
}

#[test]
fn a_source_whose_key_has_expired_is_asked_once_more() {
    struct Counting(AtomicU32);
    impl Source for Counting {
        fn fetch(&self) -> Result<Key, BoxError> {
            let number = self.0.fetch_add(1, Relaxed);
            Ok(Key::new(temporary(&format!("key-{number}"))))
        }
    }
    let expired = || refusal(400, "InvalidSecurityToken.Expired");
    for (second, is_ok) in [(granted("role"), true), (expired(), false)] {
        let sts = Server::plain(script([expired(), second]));
        let source = Provider::from_source(Counting(0.into()));
        let key = Machine::new().get(&Provider::assume_role(source, role_at(&sts)));
        assert_eq!(key.is_ok(), is_ok);
        assert_eq!(signers(&sts), ["key-0", "key-1"]);
    }
}

/// Notes the host of each request, and opens no socket.
#[derive(Clone, Default)]
struct Granting(std::sync::Arc<Mutex<Vec<String>>>);

impl Transport for Granting {
    fn send(&self, request: Request) -> Result<Response, TransportError> {
        let host = request.uri().host().unwrap().to_owned();
        self.0.lock().unwrap().push(host);
        let reply = json!({"Credentials": issued("role")});
        Ok(Response::new(reply.to_string().into()))
    }
}

#[test]
fn sts_is_asked_where_the_role_its_source_or_the_client_says() {
    let host = |source: Provider, role: Role, of_client: Environment| {
        let transport = Granting::default();
        let client = blocking::Client::builder()
            .environment(of_client)
            .endpoint("service.test")
            .credentials(Provider::assume_role(source, role))
            .clock(TestClock::at(start()))
            .transport(transport.clone());
        client.build().unwrap().call(&read()).unwrap();
        // The last request is the call itself.
        let hosts = transport.0.lock().unwrap();
        hosts[hosts.len() - 2].clone()
    };
    let plain = || Role::new(ARN);
    let own = || plain().sts_endpoint("own.test");
    let key = || Provider::from(lasting("base"));
    let variable = Environment::empty().with_variable("ALIBABA_CLOUD_STS_ENDPOINT", "client.test");
    let inside = json!({"region_id": "r", "enable_vpc": true});
    let machine = Machine::new().with_profile(with(ak_profile("", "base"), inside));
    for (source, role, expected) in [
        (key(), plain(), "client.test"),
        (machine.chain().into(), plain(), "sts-vpc.r.aliyuncs.com"),
        (
            machine.chain().sts_endpoint("chain.test").into(),
            plain(),
            "chain.test",
        ),
        (
            machine.chain().sts_endpoint("chain.test").into(),
            own(),
            "own.test",
        ),
        (Provider::assume_role(key(), own()), plain(), "own.test"),
    ] {
        assert_eq!(host(source, role, variable.clone()), expected);
    }
    assert_eq!(
        host(key(), plain(), Environment::empty()),
        "sts.aliyuncs.com"
    );

    let region = Provider::assume_role(machine.chain(), plain()).region();
    assert_eq!(region.unwrap().as_deref(), Some("r"));
}
