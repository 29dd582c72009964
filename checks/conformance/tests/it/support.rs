use std::fmt::Debug;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use acs_runtime::{Operation, Validate, from_json};
use conformance::Probe;
use serde::de::DeserializeOwned;
use serde_json::Value;

pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

pub fn read_json(path: &Path) -> Value {
    let bytes = std::fs::read(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    from_json(&bytes).unwrap()
}

pub fn cloudsso() -> Vec<Probe> {
    Probe::all(cloudsso_types::visit_operations)
}

pub fn probe(action: &str) -> Probe {
    cloudsso()
        .into_iter()
        .find(|probe| probe.action == action)
        .unwrap_or_else(|| panic!("no operation {action}"))
}

/// Each operation of CloudSSO and of the fixtures, with the path of its file.
pub fn all_operations() -> Vec<(PathBuf, Probe)> {
    let fixtures = conformance::fixtures()
        .into_iter()
        .map(|(name, probes)| (format!("checks/conformance/fixtures/{name}"), probes));
    let with_path = |folder: &str, probe: Probe| {
        (
            root()
                .join(folder)
                .join(format!("operations/{}.json", probe.action)),
            probe,
        )
    };
    let specs = fixtures.chain([("spec".to_owned(), cloudsso())]);
    specs
        .flat_map(|(folder, probes)| {
            probes
                .into_iter()
                .map(move |probe| with_path(&folder, probe))
        })
        .collect()
}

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

pub fn query(request: &impl Operation) -> Vec<String> {
    request
        .params()
        .unwrap()
        .expose_query()
        .iter()
        .map(|(key, value)| format!("{key}={value}"))
        .collect()
}
