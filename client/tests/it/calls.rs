//! One call: where it goes, and what its error and its events say.

use std::error::Error as _;

use acs_client::blocking::Client;
use acs_client::credentials::Chain;
use acs_client::transport::{Request, Response, Transport, TransportError};
use acs_client::{Builder, Call, Credentials, Environment, Error, Params, Service};
use cloudsso_types::operations::ResetUserPasswordRequest;
use cloudsso_types::{ErrorCode, SERVICE};
use serde_json::json;

use crate::both::{directory, for_both, read, refusal, success, write};
use crate::log::Log;
use crate::server::{Reply, Server, script};

const SHOP: Service = Service::new("shop", "2024-01-01", &[]).not_found(&["*.NotFound"]);

#[test]
fn clients_and_errors_cross_threads() {
    fn is_shared<T: Clone + Send + Sync + 'static>() {}
    is_shared::<Client>();
    is_shared::<acs_client::Client>();
    is_shared::<Error>();
    assert_eq!(size_of::<Error>(), size_of::<usize>());
}

#[test]
fn an_invalid_request_is_not_sent() {
    for_both(|setup| {
        let server = Server::plain(script([success()]));
        let error = setup
            .client(&server.url())
            .call(&write().first_name("a".repeat(65)));
        assert_eq!(
            error.unwrap_err().to_string(),
            "CreateUser: FirstName: must be at most 64 characters long"
        );
        assert_eq!(server.connections(), 0);
    });
}

#[test]
fn an_error_says_why_access_was_denied() {
    for_both(|setup| {
        let detail =
            json!({ "AuthAction": "cloudsso:GetUser", "NoPermissionType": "ImplicitDeny" });
        let document = json!({ "Code": "NoPermission", "Message": "No", "RequestId": "R", "AccessDeniedDetail": detail });
        let server = Server::plain(script([Reply::new(403, document)]));
        let error = setup.client(&server.url()).call(&read()).unwrap_err();
        assert_eq!(
            error.to_string(),
            "GetUser: NoPermission (HTTP 403): No (request R); \
             access denied: action cloudsso:GetUser, cause ImplicitDeny"
        );
        assert_eq!(error.code_as(), Some(ErrorCode::NoPermission));
        assert!(
            error
                .source()
                .unwrap()
                .is::<acs_client::ResponseError<String>>()
        );
    });
}

#[test]
fn a_redirect_is_an_error() {
    for_both(|setup| {
        let elsewhere = Server::plain(script([success()]));
        let moved = Reply::new(307, "").header("location", elsewhere.url());
        let server = Server::plain(script([moved]));
        let error = setup.client(&server.url()).call(&read()).unwrap_err();
        assert_eq!(error.response().unwrap().status(), 307);
        assert_eq!(elsewhere.connections(), 0);
    });
}

#[test]
fn an_operation_that_the_spec_lacks_has_parsed_errors() {
    for_both(|setup| {
        let server = Server::plain(script([
            Reply::CUT,
            success(),
            refusal(404, "Box.NotFound"),
        ]));
        let client = setup.client(&server.url());
        let call = Call::new(&SHOP, "GetBox", Params::default()).with_read(true);
        assert_eq!(
            client.call_json(&call).unwrap(),
            json!({ "RequestId": "R" })
        );

        let error = client.call_json(&call).unwrap_err();
        assert!(error.is_not_found());
        assert_eq!(error.operation(), Some("GetBox"));
        assert_eq!(
            server.received()[0].header("x-acs-version"),
            Some("2024-01-01")
        );
    });
}

#[test]
fn only_an_anonymous_call_goes_without_a_key() {
    for_both(|mut setup| {
        setup.credentials = Chain::new(Environment::empty()).into();
        let server = Server::plain(script([success()]));
        let client = setup.client(&server.url());
        let call = Call::new(&SHOP, "Ping", Params::default());

        let error = client.call_json(&call).unwrap_err();
        assert!(
            error.to_string().contains("ALIBABA_CLOUD_ACCESS_KEY_ID"),
            "{error}"
        );
        client.call_json(&call.with_anonymous(true)).unwrap();
        assert!(matches!(&server.received()[..], [only] if only.header("authorization").is_none()));
    });
}

/// Sends nothing, and answers with the request's host.
struct NamesTheHost;

impl Transport for NamesTheHost {
    fn send(&self, request: Request) -> Result<Response, TransportError> {
        Ok(Response::new(
            json!(request.uri().host()).to_string().into(),
        ))
    }
}

fn builder(environment: &Environment) -> Builder<dyn Transport> {
    let builder = Client::builder().environment(environment.clone());
    builder.credentials(Credentials::new("made-up-id", "made-up-secret").unwrap())
}

/// The host that a call to `service` would go to, or the error.
fn host(builder: Builder<dyn Transport>, service: &Service) -> String {
    let call = Call::new(service, "Ping", Params::default());
    let client = builder.transport(NamesTheHost).build();
    match client.and_then(|client| client.call_json(&call)) {
        Ok(host) => host.as_str().unwrap().to_owned(),
        Err(error) => error.to_string(),
    }
}

#[test]
fn the_region_comes_from_the_builder_the_environment_or_the_profile() {
    let home = tempfile::tempdir().unwrap();
    let profile = |name, region| json!({ "name": name, "mode": "AK", "region_id": region });
    let profiles = [profile("a", "us-west-1"), profile("b", "eu-central-1")];
    std::fs::create_dir(home.path().join(".aliyun")).unwrap();
    let config = json!({ "current": "a", "profiles": profiles }).to_string();
    std::fs::write(home.path().join(".aliyun/config.json"), config).unwrap();

    let with_profile = Environment::empty().with_home(home.path());
    let with_variable = with_profile
        .clone()
        .with_variable("ALIBABA_CLOUD_REGION_ID", "cn-hongkong");
    for (builder, expected) in [
        (
            builder(&Environment::empty()),
            "no region: give the builder",
        ),
        (builder(&with_profile), "cloudsso.us-west-1."),
        (
            builder(&with_profile).profile("b"),
            "cloudsso.eu-central-1.",
        ),
        (builder(&with_variable), "cloudsso.cn-hongkong."),
        (
            builder(&with_variable).region("cn-shanghai").vpc(true),
            "cloudsso-vpc.cn-shanghai.",
        ),
        (
            builder(&with_variable).region("moon"),
            "Ping: the spec of cloudsso lists no public host",
        ),
    ] {
        let host = host(builder, &SERVICE);
        assert!(host.starts_with(expected), "{host}");
    }
}

#[test]
fn a_region_without_a_host_is_told_what_to_give() {
    let on_the_moon = || builder(&Environment::empty()).region("moon");
    let listed = host(on_the_moon(), &SERVICE);
    assert!(SERVICE.regions.iter().all(|it| listed.contains(it.id)));
    assert!(listed.contains("`endpoint_for`"), "{listed}");
    let unlisted = host(on_the_moon(), &SHOP);
    assert!(
        unlisted.contains("or any other region: give a URL;"),
        "{unlisted}"
    );
}

#[test]
fn a_global_service_takes_any_region() {
    let global = SHOP.global(Some("shop.example"), Some("shop-vpc.example"));
    let on_the_moon = || builder(&Environment::empty()).region("moon");
    assert_eq!(host(on_the_moon(), &global), "shop.example");
    assert_eq!(host(on_the_moon().vpc(true), &global), "shop-vpc.example");
}

#[test]
fn a_product_can_have_an_endpoint_of_its_own() {
    let plain = || builder(&Environment::empty());
    let both = || {
        plain()
            .endpoint("https://all.example")
            .endpoint_for(&SHOP, "shop.example")
    };
    assert_eq!(host(both(), &SHOP), "shop.example");
    assert_eq!(host(both(), &SERVICE), "all.example");
    assert!(host(plain().endpoint("http://all.example"), &SHOP).contains("loopback"));
    assert!(host(plain().endpoint_for(&SHOP, "shop.example"), &SERVICE).contains("no region"));
}

#[tokio::test]
async fn the_defaults_send_and_sleep_for_real() {
    let throttled = refusal(400, "Throttling");
    let server = Server::plain(script([throttled.clone(), success(), throttled, success()]));
    let environment = Environment::empty()
        .with_variable("ALIBABA_CLOUD_ACCESS_KEY_ID", "made-up-id")
        .with_variable("ALIBABA_CLOUD_ACCESS_KEY_SECRET", "made-up-secret");

    let blocking = Client::builder().environment(environment.clone());
    blocking
        .endpoint(server.url())
        .build()
        .unwrap()
        .call(&write())
        .unwrap();

    let not_blocking = acs_client::Client::builder().environment(environment);
    let client = not_blocking.endpoint(server.url()).build().unwrap();
    let task = tokio::spawn(async move { client.call(&write()).await });
    task.await.unwrap().unwrap();
    assert_eq!(server.received().len(), 4);
}

#[test]
fn events_hold_no_url_and_nothing_holds_a_secret() {
    let log = Log::of_process();
    for_both(|setup| {
        let server = Server::plain(|request| {
            let echo = format!("{} {:?}", request.target, request.header("authorization"));
            Reply::new(400, json!({ "Code": "Throttling.Echo", "Message": echo }))
        });
        let request = ResetUserPasswordRequest::new(directory(), "u-1".parse().unwrap());
        let request = request.password("Hunter2+Horse");
        let client = setup.client(&server.url());
        let error = client.call(&request).unwrap_err();
        let shown = format!("{error} {error:?} {client:?}");
        assert!(
            !shown.contains("Hunter") && !shown.contains("made-up"),
            "{shown}"
        );
    });

    let events = log.lines_with("ResetUserPassword");
    let retries = events.iter().filter(|line| line.contains("retrying"));
    assert_eq!(retries.count(), 10);
    assert!(events.iter().any(|line| line.contains("Throttling.Echo")));
    for hidden in ["Hunter", "made-up", "DirectoryId", "127.0.0.1"] {
        assert!(!events.iter().any(|line| line.contains(hidden)), "{hidden}");
    }
}
