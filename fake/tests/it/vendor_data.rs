//! Against what the official Python SDKs sent. `ACS_SHARED_DATA` names the folder of recordings.

use std::path::Path;
use std::{env, fs};

use acs_client::clock::TestClock;
use acs_fake::Fake;
use acs_runtime::Operation;
use acs_runtime::support::OperationVisitor;
use serde_json::{Value, from_value};

use crate::raw::Raw;
use crate::support::accept;

fn recordings(file: &str) -> Vec<Value> {
    let path = Path::new(&env::var_os("ACS_SHARED_DATA").unwrap()).join(file);
    let text = fs::read_to_string(path).unwrap();
    text.lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

/// Shows that our tests sign as the SDK did, and then signs with the fake's key.
fn signed_anew(raw: Raw, recorded: &Value) -> Raw {
    let as_recorded = raw
        .clone()
        .signed_with("example-key-id", "example-key-secret");
    assert_eq!(as_recorded.headers["authorization"], *recorded);
    raw.signed()
}

fn fake_at_the_time_of(raw: &Raw) -> Fake {
    let clock = TestClock::at(raw.headers["x-acs-date"].parse().unwrap());
    Fake::builder().clock(clock).start().unwrap()
}

struct Replay {
    calls: Vec<Value>,
    replayed: usize,
}

impl OperationVisitor for Replay {
    fn visit<O: Operation + 'static>(&mut self) {
        for call in self.calls.iter().filter(|call| call["action"] == O::ACTION) {
            let raw = Raw {
                query: from_value(call["query"].clone()).unwrap(),
                headers: from_value(call["signedHeaders"].clone()).unwrap(),
                ..Raw::new(O::ACTION, &[])
            };
            let fake = fake_at_the_time_of(&raw);
            accept::<O>(&fake);
            let answer = signed_anew(raw, &call["authorization"]).send(&fake);
            assert_eq!(answer.status, 200, "{}: {answer:?}", O::ACTION);
            let arrived = serde_json::to_value(&fake.calls::<O>()[0]).unwrap();
            assert_eq!(arrived, call["request"]);
            self.replayed += 1;
        }
    }
}

#[test]
#[ignore = "needs the vendor's data"]
fn each_recorded_cloudsso_call_decodes_to_its_request() {
    let calls = recordings("cloudsso/sdk-calls.jsonl");
    let mut replay = Replay { calls, replayed: 0 };
    cloudsso_types::visit_operations(&mut replay);
    assert_eq!((replay.replayed, replay.calls.len()), (87, 87));
}

/// Their products are not generated here, so a good signature gets as far as the lack of a handler.
#[test]
#[ignore = "needs the vendor's data"]
fn each_recorded_rest_signature_passes() {
    let mut signed = 0;
    for call in recordings("rest/calls.jsonl") {
        let sent = &call["sent"];
        let Some(authorization) = sent["headers"]["authorization"].as_str() else {
            continue;
        };
        let names = authorization.split(['=', ',']).nth(3).unwrap();
        let mut raw = Raw {
            method: from_value(sent["method"].clone()).unwrap(),
            path: from_value(sent["path"].clone()).unwrap(),
            query: from_value(sent["query"].clone()).unwrap(),
            headers: from_value(sent["headers"].clone()).unwrap(),
            body: sent["body"].as_str().unwrap().into(),
        };
        raw.headers
            .retain(|name, _| names.split(';').any(|signed| signed == name));
        let fake = fake_at_the_time_of(&raw);
        let answer = signed_anew(raw, &authorization.into()).send(&fake);
        assert_eq!(
            answer.summary(),
            "404 InvalidAction.NotFound",
            "{}",
            call["action"]
        );
        signed += 1;
    }
    assert!(signed > 50, "{signed}");
}
