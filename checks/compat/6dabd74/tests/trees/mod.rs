//! How a released spec's tree behaves. `crate::generated` is the frozen or the regenerated set.

mod calls;
mod requests;
mod responses;
mod values;

use std::fmt::Debug;
use std::str::FromStr;

use acs_runtime::{Operation, Rule, Validate, from_json};
use serde::de::DeserializeOwned;
use serde_json::Value;

fn parse<T: FromStr<Err: Debug>>(text: &str) -> T {
    text.parse().unwrap()
}

fn decode<T: DeserializeOwned>(json: &Value) -> T {
    from_json(json.to_string().as_bytes()).unwrap()
}

fn query(request: &impl Operation) -> Vec<String> {
    let params = request.params().unwrap();
    let pairs = params.expose_query().iter();
    pairs.map(|(key, value)| format!("{key}={value}")).collect()
}

/// Paths and rules are promised. The wording of a violation is not.
#[track_caller]
fn assert_breaks(value: &impl Validate, expected: &[(&str, Rule)]) {
    let violations = Vec::from_iter(value.validate().err().into_iter().flatten());
    let found = violations.iter().map(|one| (one.path(), one.rule()));
    assert_eq!(Vec::from_iter(found), expected);
}
