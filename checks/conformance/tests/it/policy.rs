//! RAM rows with what CloudSSO's lack: lists, conditions on booleans, and ids that no request has.

use acs_runtime::AccessLevel::{List, Read, Write};
use acs_runtime::{Operation, Policy, PolicyError, Scope};
use conformance::authorization::OPERATIONS;
use conformance::authorization::operations::{MoveBoxesRequest, OpenBoxRequest};
use serde_json::{Value, json};

fn empty() -> Policy {
    Policy::new("r", "1").unwrap()
}

fn statements(request: &impl Operation) -> Result<Value, PolicyError> {
    Ok(json!(empty().allow(request)?)["Statement"].take())
}

#[test]
fn a_list_gives_a_resource_for_each_item() {
    let request = MoveBoxesRequest::new()
        .box_ids(["a", "{#accountId}"])
        .heavy(true);
    let resources = [
        "acs:demo:*:1:crane/main",
        "acs:demo:r:1:box/a",
        "acs:demo:r:1:box/{#accountId}",
    ];
    let expected = json!([
        { "Effect": "Allow", "Action": ["ram:PassRole"], "Resource": ["*"] },
        { "Effect": "Allow", "Action": ["demo:MoveBoxes"], "Resource": resources },
    ]);
    assert_eq!(statements(&request), Ok(expected));
}

#[test]
fn a_request_that_cannot_fill_its_row_is_refused() {
    let refusal = |request| statements(&request).unwrap_err().to_string();
    assert!(refusal(OpenBoxRequest::new()).contains("set `BoxId` in the request"));
    assert!(refusal(OpenBoxRequest::new().box_id("a")).contains("no request carries"));
    assert!(matches!(
        statements(&MoveBoxesRequest::new()),
        Err(PolicyError::NoResource { .. })
    ));
}

#[test]
fn a_grant_by_level_passes_by_an_operation_without_one() {
    let mut policy = empty();
    let scope = Scope::with_placeholder("BoxId", "a");
    assert_eq!(
        policy.allow_levels(OPERATIONS, &[Read, List, Write], &scope),
        Ok(vec![])
    );
    let expected = json!([
        { "Effect": "Allow", "Action": ["demo:OpenBox"], "Resource": ["acs:demo:r:1:box/a/lid/*"] },
    ]);
    assert_eq!(json!(policy)["Statement"], expected);
}
