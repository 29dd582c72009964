//! Shapes that CloudSSO lacks, in an operation that is declared as generated code would.

use std::collections::BTreeMap;

use acs_fake::ServiceError;
use acs_runtime::{Operation, Service, UnknownFields, from_json};
use serde_json::{Value, json};

use crate::support::{accept, client, fake, handled};

#[derive(Clone, Debug, PartialEq)]
struct OrderRequest {
    token: Option<String>,
    disks: Option<BTreeMap<String, Disk>>,
    ports: Option<BTreeMap<String, Vec<i64>>>,
    extra: Option<Value>,
}

acs_runtime::request_fields! {
    OrderRequest,
    "ClientToken" => token,
    "Disks" => disks,
    "Ports" => ports,
    "Extra" => extra,
}

/// Both sent and received.
#[derive(Clone, Debug, Default, PartialEq)]
struct Disk {
    size: Option<i64>,
    is_encrypted: Option<bool>,
    unknown_fields: UnknownFields,
}

acs_runtime::tolerant_fields! {
    Disk,
    "Size" => size,
    "Size.Encrypted" => is_encrypted,
}

impl Operation for OrderRequest {
    type Response = Disk;
    type ErrorCode = String;
    const ACTION: &str = "Order";
    const SERVICE: &Service = &Service::new("shop", "2024-01-01", &[]);
}

fn order(json: Value) -> OrderRequest {
    from_json(json.to_string().as_bytes()).unwrap()
}

#[test]
fn the_keys_of_maps_and_the_names_of_nested_fields_may_hold_dots() {
    let request = order(json!({
        "ClientToken": "t",
        "Disks": {"a.example": {"Size": 1, "Size.Encrypted": true}, "1": {"Size": 2}},
        "Ports": {"web.example": [443, 80], "7": [7]},
        "Extra": {"List": ["a", {"b": "True"}], "Text": "c"},
    }));
    let fake = fake();
    accept::<OrderRequest>(&fake);
    client(&fake).call(&request).unwrap();
    assert_eq!(fake.calls::<OrderRequest>(), [request]);
}

#[test]
fn a_client_token_is_bound_to_the_parameters_of_the_write_that_succeeded() {
    let fake = fake();
    let mut outcomes = vec![
        Ok(Disk::default()),
        Err(ServiceError::new(409, "SoldOut", "")),
    ];
    fake.on(move |_: OrderRequest| outcomes.pop().unwrap());
    let client = client(&fake);
    let code = |extra| {
        let outcome = client.call(&order(json!({"ClientToken": "t", "Extra": extra})));
        outcome.map_or_else(|error| error.code().unwrap().to_owned(), |_| "-".to_owned())
    };
    let expected = ["SoldOut", "-", "-", "IdempotentParameterMismatch"];
    assert_eq!(["a", "b", "b", "a"].map(code), expected);
    assert_eq!(handled(&fake), [true, true, false, false]);
}

#[derive(Debug)]
struct Ring {
    next: Box<Ring>,
}

acs_runtime::strict_fields! { Ring, required "Next" => next, }

#[test]
fn a_struct_that_requires_itself_has_no_value() {
    let error = from_json::<Vec<Ring>>(br#"[{"Next": {}}]"#).unwrap_err();
    assert_eq!(
        error.to_string(),
        "[0]: is of a type that requires itself, so no value fits"
    );
}
