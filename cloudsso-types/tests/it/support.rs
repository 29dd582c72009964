//! What the tests share.

use std::fmt::Debug;
use std::fs;
use std::path::Path;
use std::str::FromStr;

use acs_runtime::support::OperationVisitor;
use cloudsso_types::{Operation, Validate, from_json, visit_operations};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

pub fn id<T: FromStr<Err: Debug>>(text: &str) -> T {
    text.parse().unwrap()
}

pub fn decode<T: DeserializeOwned>(json: Value) -> T {
    from_json(json.to_string().as_bytes()).unwrap()
}

/// The violations, a line each; empty if there is none.
pub fn complaints(value: &impl Validate) -> String {
    value
        .validate()
        .err()
        .map(|violations| violations.to_string())
        .unwrap_or_default()
}

/// Asserts that an operation's example takes each `valid` value for `field`, and no `invalid` one.
#[track_caller]
pub fn assert_limits<T: Into<Value>>(
    action: &str,
    field: &str,
    valid: impl IntoIterator<Item = T>,
    invalid: impl IntoIterator<Item = T>,
) {
    for value in valid {
        let change = json!({ field: value.into() });
        let found = example_complaints(action, &change);
        assert_eq!(found, [""; 0], "{action} {change}");
    }
    for value in invalid {
        let change = json!({ field: value.into() });
        let found = example_complaints(action, &change);
        assert!(
            found.iter().any(|line| line.starts_with(field)),
            "{action} {change}: {found:?}"
        );
    }
}

/// The violations of an operation's example after `changes`, where `null` removes a field.
pub fn example_complaints(action: &str, changes: &Value) -> Vec<String> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../spec/operations");
    let file = fs::read(folder.join(format!("{action}.json"))).unwrap();
    let mut operation: Value = serde_json::from_slice(&file).unwrap();
    let mut request = operation["examples"][0]["request"].take();
    let fields = request.as_object_mut().unwrap();
    fields.extend(changes.as_object().unwrap().clone());
    fields.retain(|_, value| !value.is_null());

    let mut validator = Validator {
        action,
        request: request.to_string(),
        complaints: None,
    };
    visit_operations(&mut validator);
    validator.complaints.expect("the operation exists")
}

/// Validates a request that is given as JSON, with the type that `action` names.
struct Validator<'a> {
    action: &'a str,
    request: String,
    complaints: Option<Vec<String>>,
}

impl OperationVisitor for Validator<'_> {
    fn visit<O: Operation>(&mut self) {
        if O::ACTION == self.action {
            let request: O = from_json(self.request.as_bytes()).unwrap();
            let violations = request.validate().err().into_iter().flatten();
            self.complaints = Some(violations.map(|found| found.to_string()).collect());
        }
    }
}
