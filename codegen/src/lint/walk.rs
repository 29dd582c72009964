//! Every schema of a file, where it is written.

use serde_json::Value;

use crate::edit::json_spec::{Address, BODIES, JsonSpec, Step, keys};
use crate::read::SERVICE_FILE;

/// A schema as it is written: its `$ref` is not followed.
pub(super) struct Written<'a> {
    pub address: Address,
    pub value: &'a Value,
    /// Its wire name, if it is a property.
    pub name: Option<&'a str>,
}

/// The schemas of `file` that declare a value, outer ones first.
pub(super) fn schemas_in<'a>(spec: &'a JsonSpec, file: &str) -> Vec<Written<'a>> {
    let root = Address::root(file);
    let roots = match file {
        SERVICE_FILE => Vec::new(),
        _ if root.is_shared() => vec![root],
        _ => Vec::from(BODIES.map(|side| root.join(side))),
    };
    let mut found = Vec::new();
    for address in roots {
        collect(spec.get(&address), address, None, &mut found);
    }
    found
}

fn collect<'a>(
    value: Option<&'a Value>,
    address: Address,
    name: Option<&'a str>,
    found: &mut Vec<Written<'a>>,
) {
    let Some(value) = value.filter(|value| value.is_object()) else {
        return;
    };
    found.push(Written {
        address: address.clone(),
        value,
        name,
    });
    // Beside a `$ref`, these keywords add rules and declare nothing.
    if value.get("$ref").is_some() {
        return;
    }
    for name in keys(value.get("properties")) {
        let inner = Step::Field(name.to_owned()).from(&address);
        collect(value["properties"].get(name), inner, Some(name), found);
    }
    for key in ["items", "additionalProperties"] {
        collect(value.get(key), address.join(key), None, found);
    }
}
