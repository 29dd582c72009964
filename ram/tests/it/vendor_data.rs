//! Real policies and model-labelled cases, from the folder in `ACS_SHARED_DATA`.

use std::path::PathBuf;
use std::{env, fs};

use acs_ram::{Access, Context, Document, evaluate, lint};
use cloudsso_types::{OPERATIONS, PolicyLimit};
use serde_json::Value;

fn read(name: &str) -> Vec<u8> {
    let shared = PathBuf::from(env::var_os("ACS_SHARED_DATA").expect("ACS_SHARED_DATA is set"));
    fs::read(shared.join("ram").join(name)).unwrap()
}

#[test]
#[ignore = "needs ACS_SHARED_DATA"]
fn real_policies_round_trip_or_are_trust_policies() {
    let mut trust_policies = Vec::new();
    for number in 1..=48 {
        match Document::from_bytes(&read(&format!("policies/{number:02}.json"))) {
            Ok(document) => assert_eq!(document.to_string().parse(), Ok(document)),
            Err(error) if error.is_trust_policy() => trust_policies.push(number),
            Err(error) => panic!("{number}: {error}"),
        }
    }
    assert_eq!(trust_policies, [1, 22, 27, 35, 38]);
}

#[test]
#[ignore = "needs ACS_SHARED_DATA"]
fn the_lint_raises_no_false_alarm_on_real_policies() {
    let has_finding = |number: &u8| {
        let document = Document::from_bytes(&read(&format!("policies/{number:02}.json")));
        document.is_ok_and(|it| !lint(&it, OPERATIONS, PolicyLimit::Custom).is_empty())
    };
    // One has an action that the table lacks, and one is too large.
    assert_eq!(Vec::from_iter((1..=48).filter(has_finding)), [16, 17]);
}

#[test]
#[ignore = "needs ACS_SHARED_DATA"]
fn the_cases_come_out_as_labelled() {
    let lines = String::from_utf8(read("cases.jsonl")).unwrap();
    assert_eq!(lines.lines().count(), 25);
    for line in lines.lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let policy = |policy: &Value| match policy.as_str() {
            Some(file) => Document::from_bytes(&read(&format!("policies/{file}"))).unwrap(),
            None => policy.to_string().parse().unwrap(),
        };
        let text = |value: &Value| value.as_str().unwrap().to_owned();
        let policies: Vec<_> = case["policies"]
            .as_array()
            .unwrap()
            .iter()
            .map(policy)
            .collect();
        let resources = case["resources"].as_array().unwrap().iter().map(text);
        let access = Access::new(text(&case["action"]), resources);
        let keys = case["context"].as_object().unwrap().iter();
        let context = keys.fold(Context::new(), |context, (key, value)| {
            context.with(key, text(value))
        });
        let decision = evaluate(&policies, &access, &context);
        assert_eq!(
            format!("{:?}", decision.verdict()),
            case["verdict"],
            "{}: {decision}",
            case["name"]
        );
    }
}
