//! Operations without their types.

use acs_runtime::support::OperationVisitor;
use acs_runtime::{DecodeError, Operation, Params, Validate, Violation, Violations, from_json};
use serde::Serialize;
use serde_json::Value;

/// One operation's request and response types, as functions of JSON.
pub struct Probe {
    /// The operation's name.
    pub action: &'static str,
    /// Decodes a request.
    pub request: fn(&Value) -> Result<Decoded, DecodeError>,
    /// Decodes a response.
    pub response: fn(&Value) -> Result<Decoded, DecodeError>,
}

/// All that can be seen of a decoded value.
pub struct Decoded {
    /// What `validate` found.
    pub violations: Vec<Violation>,
    /// The value, serialized again.
    pub written: Value,
    /// Its `Debug` text.
    pub debug: String,
    /// A request's parameters.
    pub params: Option<Result<Params, Violations>>,
}

/// Collects a probe for each operation that it visits.
pub struct Probes(Vec<Probe>);

impl Probe {
    /// The probes of a generated tree, given its `visit_operations`.
    pub fn all(visit_operations: fn(&mut Probes)) -> Vec<Self> {
        let mut probes = Probes(Vec::new());
        visit_operations(&mut probes);
        probes.0
    }
}

impl OperationVisitor for Probes {
    fn visit<O: Operation>(&mut self) {
        self.0.push(Probe {
            action: O::ACTION,
            request: |json| {
                let request: O = from_json(json.to_string().as_bytes())?;
                Ok(Decoded {
                    params: Some(request.params()),
                    ..Decoded::of(&request)
                })
            },
            response: |json| {
                Ok(Decoded::of(&from_json::<O::Response>(
                    json.to_string().as_bytes(),
                )?))
            },
        });
    }
}

impl Decoded {
    fn of(value: &(impl Validate + Serialize + std::fmt::Debug)) -> Self {
        Self {
            violations: value.validate().err().into_iter().flatten().collect(),
            written: serde_json::to_value(value).expect("every model serializes"),
            debug: format!("{value:?}"),
            params: None,
        }
    }
}
