//! The parameter that is marked `x-region`: in both clients, in policies and in the fake.

use std::sync::{Arc, Mutex};

use acs_client::blocking::Client;
use acs_client::clock::TestClock;
use acs_client::transport::{AsyncTransport, Request, Response, Transport, TransportError};
use acs_client::{BoxFuture, Builder, Call, Credentials, Environment, Params};
use acs_fake::Fake;
use acs_runtime::{Operation, Policy, PolicyError, Scope};
use conformance::regions::SERVICE;
use conformance::regions::operations::*;
use serde_json::json;

use crate::support::{complaints, decode};

/// Opens no socket. It notes each request, and every second reply ends a listing or a wait.
#[derive(Clone, Default)]
struct Recorder(Arc<Mutex<Vec<String>>>);

impl Transport for Recorder {
    fn send(&self, request: Request) -> Result<Response, TransportError> {
        let header = request.headers().get("x-region-id");
        let header = header.map_or("", |value| value.to_str().unwrap());
        let form = String::from_utf8_lossy(request.body());
        let line = format!("{} {header}{form}", request.uri());
        let mut sent = self.0.lock().unwrap();
        sent.push(line.trim_start_matches("https://").trim_end().to_owned());
        let reply = match sent.len() % 2 {
            1 => json!({ "Boxes": ["a"], "NextToken": "2", "State": "Running" }),
            _ => json!({ "Boxes": ["b"], "State": "Done" }),
        };
        Ok(Response::new(reply.to_string().into()))
    }
}

impl AsyncTransport for Recorder {
    fn send(&self, request: Request) -> BoxFuture<'_, Result<Response, TransportError>> {
        Box::pin(async { Transport::send(self, request) })
    }
}

impl Recorder {
    fn sent(&self) -> Vec<String> {
        self.0.lock().unwrap().clone()
    }
}

fn key() -> Credentials {
    Credentials::new("made-up-id", "made-up-secret").unwrap()
}

fn isolated<T: ?Sized>(builder: Builder<T>) -> Builder<T> {
    let clock = TestClock::at("2026-01-01T00:00:00Z".parse().unwrap());
    let builder = builder.environment(Environment::empty());
    builder.credentials(key()).clock(clock)
}

fn nowhere() -> Builder<dyn Transport> {
    isolated(Client::builder())
}

fn north() -> Builder<dyn Transport> {
    nowhere().region("north")
}

/// What was sent, or else the error.
fn outcome(builder: Builder<dyn Transport>, request: &impl Operation) -> String {
    let recorder = Recorder::default();
    let client = builder.transport(recorder.clone()).build().unwrap();
    match client.call(request) {
        Ok(_) => recorder.sent().concat(),
        Err(error) => {
            assert!(recorder.sent().is_empty(), "{error}");
            error.to_string()
        }
    }
}

fn boxes_in(region: &str) -> ListBoxesRequest {
    ListBoxesRequest::new().region_id(region)
}

#[test]
fn the_parameter_and_the_host_agree_wherever_it_travels() {
    fn check<O: Operation>(left_out: O, name: &str, sent: &str) {
        assert_eq!(complaints(&left_out), "");
        assert_eq!(outcome(north(), &left_out), sent.replace('@', "north"));
        let mut set = serde_json::to_value(&left_out).unwrap();
        set[name] = "south".into();
        let set: O = decode(set);
        assert_eq!(outcome(north(), &set), sent.replace('@', "south"));
    }
    let (query, form) = (ListBoxesRequest::new(), LoadBoxRequest::new("b", "v"));
    let (header, path) = (GetJobRequest::new(), ListZonesRequest::new());
    check(query, "RegionId", "@.example.com/?RegionId=@");
    check(
        form,
        "RegionId",
        "@.example.com/?BoxId=b&VanId=v RegionId=@",
    );
    check(header, "x-region-id", "@.example.com/job @");
    check(path, "region", "@.example.com/regions/@/zones");
}

#[test]
fn without_the_mark_nothing_is_filled_in_and_the_host_stays() {
    let copy = CopyBoxRequest::new();
    assert_eq!(outcome(north(), &copy), "north.example.com/");
    assert_eq!(
        outcome(north(), &copy.region_id("south")),
        "north.example.com/?RegionId=south"
    );
}

#[test]
fn an_endpoint_chooses_the_host_but_not_the_parameter() {
    for builder in [
        || north().endpoint("own.example"),
        || north().endpoint_for(&SERVICE, "own.example"),
    ] {
        let left_out = outcome(builder(), &ListBoxesRequest::new());
        assert_eq!(left_out, "own.example/?RegionId=north");
        let set = outcome(builder(), &boxes_in("moon"));
        assert_eq!(set, "own.example/?RegionId=moon");
    }
    assert_eq!(
        outcome(north().vpc(true), &boxes_in("south")),
        "south-vpc.example.com/?RegionId=south"
    );
    let for_another = nowhere().endpoint_for(&conformance::rest::SERVICE, "own.example");
    assert_eq!(
        outcome(for_another, &boxes_in("south")),
        "south.example.com/?RegionId=south"
    );
}

#[test]
fn nothing_is_sent_without_a_region_that_the_service_needs() {
    let builder = || nowhere().endpoint("own.example");
    let boxes = outcome(builder(), &ListBoxesRequest::new());
    assert!(boxes.starts_with("ListBoxes: no region: set the request's `RegionId`"));
    assert!(outcome(builder(), &ListZonesRequest::new()).contains("no region"));
    assert_eq!(outcome(builder(), &GetJobRequest::new()), "own.example/job");

    let refusal = Call::of(&ListBoxesRequest::new()).unwrap_err();
    assert_eq!(refusal.to_string(), "RegionId: is required");
    let signer = acs_runtime::http::Client::new(key(), "https://own.example".parse().unwrap());
    let unsigned = signer.request(&ListBoxesRequest::new());
    assert_eq!(unsigned.unwrap_err(), refusal);
    assert!(signer.request(&GetJobRequest::new()).is_ok());
}

#[test]
fn beside_an_endpoint_the_default_region_counts_and_only_where_it_is_needed() {
    let with = |name, value| {
        let environment = Environment::empty().with_variable(name, value);
        nowhere().endpoint("own.example").environment(environment)
    };
    let left_out = ListBoxesRequest::new();
    assert_eq!(
        outcome(with("ALIBABA_CLOUD_REGION_ID", "south"), &left_out),
        "own.example/?RegionId=south"
    );
    let broken = || with("ALIBABA_CLOUD_PROFILE", "missing");
    assert!(outcome(broken(), &left_out).contains("\"missing\", which was not found"));
    assert_eq!(outcome(broken(), &CopyBoxRequest::new()), "own.example/");
    assert_eq!(
        outcome(broken(), &boxes_in("south")),
        "own.example/?RegionId=south"
    );
}

#[test]
fn the_clients_region_must_keep_the_parameters_rules() {
    let on_the_moon = nowhere().region("moon").endpoint("own.example");
    let refusal = outcome(on_the_moon, &ListZonesRequest::new());
    assert!(refusal.starts_with("ListZones: region: must"), "{refusal}");
    let empty = outcome(north(), &boxes_in(""));
    assert_eq!(empty, "ListBoxes: RegionId: must not be empty");
}

#[test]
fn no_text_leads_to_a_host_that_the_spec_does_not_list() {
    for region in [
        "moon",
        "North",
        "*",
        "foreign.example",
        "north.example.com@foreign.example",
        "https://foreign.example/",
        "north\r\nhost: foreign.example",
    ] {
        let refusal = format!(
            "ListBoxes: the spec of regions lists no public host in {region:?}: give a URL, or one \
             of [north, south]; a host or URL goes to the builder's `endpoint_for` or `endpoint`"
        );
        assert_eq!(outcome(north(), &boxes_in(region)), refusal);
        let own = outcome(nowhere().region(region), &ListBoxesRequest::new());
        assert_eq!(own, refusal);
    }
    let pinned = || north().endpoint("own.example");
    assert_eq!(
        outcome(pinned(), &boxes_in("a&b=@c/")),
        "own.example/?RegionId=a%26b%3D%40c%2F"
    );
    let forging = pinned().region("north\r\nhost: foreign.example");
    assert!(outcome(forging, &GetJobRequest::new()).contains("line break"));
}

#[test]
fn every_page_and_every_poll_has_the_region() {
    let south: GetJobRequest = decode(json!({ "x-region-id": "south" }));
    let runs = [
        ("north", ListBoxesRequest::new(), GetJobRequest::new()),
        ("south", boxes_in("south"), south),
    ];
    let is_done = |job: &GetJobResponse| job.state.as_deref() == Some("Done");
    for (region, boxes, job) in runs {
        let mut expected = vec![
            format!("{region}.example.com/?RegionId={region}"),
            format!("{region}.example.com/?NextToken=2&RegionId={region}"),
        ];
        expected.extend(vec![format!("{region}.example.com/job {region}"); 5]);

        let recorder = Recorder::default();
        let client = north().transport(recorder.clone()).build().unwrap();
        assert_eq!(client.items(boxes.clone()).flatten().count(), 2);
        client.wait(&job).unwrap();
        client.wait_until(&job, is_done).unwrap();
        client.call_http(&job).unwrap();
        assert_eq!(recorder.sent(), expected);

        let recorder = Recorder::default();
        let builder = isolated(acs_client::Client::builder()).region("north");
        let client = builder.transport(recorder.clone()).build().unwrap();
        pollster::block_on(async {
            let mut items = client.items(boxes);
            while let Some(item) = items.next().await {
                item.unwrap();
            }
            client.wait(&job).await.unwrap();
            client.wait_until(&job, is_done).await.unwrap();
            client.call_http(&job).await.unwrap();
        });
        assert_eq!(recorder.sent(), expected);
    }
}

fn granted(policy: &Policy) -> Vec<&str> {
    policy.grants().flat_map(|(_, arns)| arns).collect()
}

#[test]
fn a_policy_grants_a_request_in_the_region_that_it_goes_to() {
    let load = |box_id, van_id| LoadBoxRequest::new(box_id, van_id);
    let mut policy = Policy::new("north", "1").unwrap();
    policy.allow(&load("a", "x")).unwrap();
    policy.allow(&load("b", "y").region_id("south")).unwrap();
    assert_eq!(
        granted(&policy),
        [
            "acs:regions:north:1:box/a",
            "acs:regions:north:1:van/x",
            "acs:regions:south:1:box/b",
            "acs:regions:south:1:van/y",
        ]
    );
    for wide in ["*", "north:*", ""] {
        let refusal = policy.allow(&load("c", "z").region_id(wide)).unwrap_err();
        assert!(matches!(refusal, PolicyError::UnsafeValue { .. }));
    }
    assert_eq!(granted(&policy).len(), 4);
}

#[test]
fn grants_multiply_within_each_region() {
    let mut policy = Policy::new("north", "1").unwrap();
    for (box_id, van_id) in [("a", "x"), ("b", "y")] {
        assert!(policy.multiplied().is_empty());
        let load = LoadBoxRequest::new(box_id, van_id).region_id("south");
        policy.allow(&load).unwrap();
    }
    assert_eq!(
        policy.multiplied()[0].resources(),
        ["acs:regions:south:1:box/a", "acs:regions:south:1:van/y"]
    );
}

fn fake() -> Fake {
    let fake = Fake::builder().region("north").account("1");
    let fake = fake.start().unwrap();
    fake.on(|_: ListBoxesRequest| Ok(Default::default()))
        .on(|_: ListZonesRequest| Ok(Default::default()))
        .on(|_: GetJobRequest| Ok(Default::default()));
    fake
}

#[test]
fn a_fake_lends_its_region_and_misses_one_as_the_service_would() {
    let fake = fake();
    for builder in [Client::builder(), Client::builder().region("south")] {
        let client = fake.configure(builder).build().unwrap();
        client.call(&ListBoxesRequest::new()).unwrap();
        client.call(&ListZonesRequest::new()).unwrap();
    }
    assert_eq!(
        fake.calls::<ListBoxesRequest>(),
        ["north", "south"].map(boxes_in)
    );
    assert_eq!(
        fake.calls::<ListZonesRequest>(),
        ["north", "south"].map(|region| decode(json!({ "region": region })))
    );

    let client = fake.configure(Client::builder()).build().unwrap();
    let bare = Call::new(&SERVICE, "ListBoxes", Params::default());
    let refusal = client.call_json(&bare).unwrap_err();
    assert_eq!(refusal.code(), Some("MissingRegionId"));
}

#[test]
fn a_fake_writes_and_enforces_a_policy_in_the_region_of_each_call() {
    let fake = fake();
    let client = fake.configure(Client::builder()).build().unwrap();
    let south: GetJobRequest = decode(json!({ "x-region-id": "south" }));
    client.call(&south).unwrap();
    let policy = fake.least_privilege(&[Scope::everywhere()]).unwrap();
    assert_eq!(granted(&policy), ["acs:regions:south:1:job/*"]);

    fake.enforce([policy.to_string().parse().unwrap()]);
    client.call(&south).unwrap();
    let refusal = client.call(&GetJobRequest::new()).unwrap_err();
    assert_eq!(refusal.code(), Some("NoPermission"));
}
