//! The spec that lints look at, and the parts of it that they may speak of.

use std::collections::BTreeSet;

use serde_json::Value;

use super::finding::Finding;
use super::walk::schemas_in;
use crate::edit::json_spec::{Address, JsonSpec, items, target};
use crate::lower::lower;
use crate::model::{Lint, Model, Operation};
use crate::read::{SERVICE_FILE, Source};
use crate::report::{Diagnostic, Report};

/// One or more lints. It need not mind `x-allow` or the scope, unless its fix reaches beyond its place.
pub(super) type Check = fn(&Subject) -> Vec<Finding>;

/// How much of a spec may change.
#[derive(Clone)]
pub(crate) enum Scope {
    Whole,
    /// The files of these actions, and the shared types that no other operation holds.
    #[cfg_attr(
        not(any(feature = "cli", test)),
        expect(dead_code, reason = "only `add` needs it")
    )]
    Operations(BTreeSet<String>),
}

/// A spec without errors, as text, as JSON and as a model.
pub(super) struct Subject {
    pub sources: Vec<Source>,
    pub spec: JsonSpec,
    pub model: Model,
    /// The files outside the scope.
    frozen: BTreeSet<String>,
}

impl Subject {
    pub(super) fn new(sources: &[Source], scope: &Scope) -> Result<Self, Vec<Diagnostic>> {
        let model = lower(sources, Report::default())?;
        let spec = JsonSpec::parse(sources.iter().map(|source| (&source.path, &source.text)));
        Ok(Self {
            frozen: match scope {
                Scope::Whole => BTreeSet::new(),
                Scope::Operations(actions) => files_outside(actions, &spec),
            },
            sources: sources.to_vec(),
            spec,
            model,
        })
    }

    /// What `check` finds that is in scope and not allowed. A fix that would leave the scope is dropped.
    pub(super) fn findings(&self, check: Check) -> Vec<Finding> {
        let mut findings = check(self);
        findings.retain(|finding| self.is_open_to(finding.lint, &finding.place));
        for finding in &mut findings {
            let mut files = finding.fix.iter().map(|edit| &edit.address.file);
            if files.any(|file| self.frozen.contains(file)) {
                finding.fix.clear();
            }
        }
        findings
    }

    /// Whether `place` is in scope, and nothing around it allows `lint`.
    pub(super) fn is_open_to(&self, lint: Lint, place: &Address) -> bool {
        let allows = |value: &Value| items(value.get("x-allow")).iter().any(|it| it == lint.name);
        let mut keys = place.keys.iter();
        let file = self.spec.files.get(&place.file);
        let mut around = std::iter::successors(file, |value| value.get(keys.next()?));
        !self.frozen.contains(&place.file)
            && !allows(&self.spec.files[SERVICE_FILE])
            && !around.any(allows)
    }

    /// Each operation, with the root of its file.
    pub(super) fn operations(&self) -> impl Iterator<Item = (&Operation, Address)> {
        let root = |operation: &Operation| Address::root(&self.spec.actions[&operation.action]);
        self.model.operations.iter().map(move |it| (it, root(it)))
    }
}

fn files_outside(actions: &BTreeSet<String>, spec: &JsonSpec) -> BTreeSet<String> {
    let own = actions.iter().filter_map(|action| spec.actions.get(action));
    let reached = referred_files(spec, own.cloned());
    let others = spec.files.keys().filter(|file| !reached.contains(*file));
    referred_files(spec, others.cloned())
}

/// `roots`, and the files that they refer to at any depth.
fn referred_files(spec: &JsonSpec, roots: impl Iterator<Item = String>) -> BTreeSet<String> {
    let mut found = BTreeSet::new();
    let mut pending = Vec::from_iter(roots);
    while let Some(file) = pending.pop() {
        if found.insert(file.clone()) {
            let schemas = schemas_in(spec, &file);
            let references = schemas.iter().filter_map(|it| it.value["$ref"].as_str());
            pending.extend(references.map(target));
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_scope_holds_its_operations_and_the_types_that_only_they_reach() {
        let holding = |names: &[&str]| {
            let field = |name: &&str| {
                (
                    name.to_string(),
                    json!({ "$ref": format!("../types/{name}.json") }),
                )
            };
            json!({ "type": "object", "properties": Value::from_iter(names.iter().map(field)) })
        };
        let operation =
            |action, names| json!({ "action": action, "request": holding(names), "response": {} });
        let files = [
            ("service", json!({})),
            (
                "operations/New",
                operation("New", &["Own", "Common", "InUnused"]),
            ),
            ("operations/Old", operation("Old", &["Common"])),
            ("types/Own", holding(&[])),
            ("types/Common", holding(&["InCommon"])),
            ("types/InCommon", holding(&[])),
            ("types/Unused", holding(&["InUnused"])),
            ("types/InUnused", holding(&[])),
        ];
        let texts = files.map(|(path, json)| (format!("{path}.json"), json.to_string()));
        let spec = JsonSpec::parse(texts.iter().map(|(path, text)| (path, text)));
        let frozen = files_outside(&["New".to_owned()].into(), &spec);
        let open = Vec::from_iter(spec.files.keys().filter(|file| !frozen.contains(*file)));
        assert_eq!(open, ["operations/New.json", "types/Own.json"]);
    }
}
