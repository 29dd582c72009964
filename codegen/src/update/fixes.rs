//! Tells whether `lint --fix` has been run on a spec, which does not record that.

use std::collections::{BTreeMap, HashSet};
use std::{panic, thread};

use serde_json::Value;

use crate::edit::json_spec::{Address, JsonSpec};
use crate::lint::{self, Scope};
use crate::read::SERVICE_FILE;

/// What `lint --fix` makes of an import, without the lints that the whole of `spec` allows.
pub(super) fn fixed(import: &JsonSpec, spec: &JsonSpec) -> JsonSpec {
    let text = |(path, json): (&String, &Value)| (path.clone(), json.to_string());
    let mut files = BTreeMap::from_iter(import.files.iter().map(text));
    if let Some(allowed) = spec.service().get("x-allow") {
        let mut service = import.service().clone();
        service["x-allow"] = allowed.clone();
        files.insert(SERVICE_FILE.to_owned(), service.to_string());
    }
    JsonSpec::parse(lint::fixed(&files, &Scope::Whole).iter())
}

/// The `imports` fixed, if the spec shows the fixes of one of them. Otherwise nothing.
pub(super) fn if_shown_by(spec: &JsonSpec, imports: [&JsonSpec; 2]) -> Vec<JsonSpec> {
    let ours = facts(spec);
    let unfixed = imports.map(facts);
    // Fixing takes a while, and a spec that states nothing of its own cannot show a fix.
    if unfixed.iter().any(|import| ours.is_subset(import)) {
        return Vec::new();
    }
    let results = thread::scope(|scope| {
        let threads = imports.map(|import| scope.spawn(|| fixed(import, spec)));
        threads.map(|it| it.join().unwrap_or_else(|it| panic::resume_unwind(it)))
    });
    let is_shown = |(before, after): (&HashSet<Fact>, &JsonSpec)| {
        let after = facts(after);
        let fixes = Vec::from_iter(after.difference(before));
        // Not all, since a maintainer may rename or undo many, and earlier updates kept old names.
        3 * fixes.iter().filter(|it| ours.contains(it)).count() > fixes.len()
    };
    if unfixed.iter().zip(&results).any(is_shown) {
        results.into()
    } else {
        Vec::new()
    }
}

/// A value that is no object, and where it stands.
type Fact = (Address, Value);

/// Those of the operations and the types, without prose and examples.
fn facts(spec: &JsonSpec) -> HashSet<Fact> {
    let files = spec.files.iter().filter(|(path, _)| path.contains('/'));
    let mut pending = Vec::from_iter(files.map(|(path, json)| (Address::root(path), json)));
    let mut facts = HashSet::new();
    while let Some((address, json)) = pending.pop() {
        match (json, address.keys.last().map(String::as_str)) {
            (Value::Object(members), _) => {
                pending.extend(members.iter().map(|(key, it)| (address.join(key), it)));
            }
            (_, Some("description" | "examples")) => {}
            _ => drop(facts.insert((address, json.clone()))),
        }
    }
    facts
}
