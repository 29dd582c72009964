//! What the tests share.

use acs_ram::{Access, Context, Decision, Document, evaluate};
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

pub const ACTION: &str = "demo:Do";

/// Seeded, so a failure repeats on every machine.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2021),
        failure_persistence: None,
        ..Config::default()
    }
}

pub fn document(statements: impl IntoIterator<Item = Value>) -> Document {
    let text = json!({ "Version": "1", "Statement": Vec::from_iter(statements) });
    text.to_string().parse().unwrap()
}

pub fn allow(resource: impl Into<Value>) -> Value {
    json!({ "Effect": "Allow", "Action": "*", "Resource": resource.into() })
}

pub fn deny(resource: impl Into<Value>) -> Value {
    json!({ "Effect": "Deny", "Action": "*", "Resource": resource.into() })
}

pub fn when(mut statement: Value, condition: Value) -> Value {
    statement["Condition"] = condition;
    statement
}

/// The decision on one resource, with an empty context.
pub fn decide(statements: impl IntoIterator<Item = Value>, resource: &str) -> Decision {
    let access = Access::new(ACTION, [resource]);
    evaluate(&[document(statements)], &access, &Context::new())
}
