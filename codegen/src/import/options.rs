//! What an import keeps, and how much it reads into it.

use std::collections::{BTreeMap, BTreeSet};

use crate::read::{Json, Member};
use crate::report::suggest;

/// The options of [`Import::read_with`](crate::Import::read_with).
///
/// ```
/// let options = acs_codegen::ImportOptions::default().infer(true).only(["GetCallerIdentity"]);
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ImportOptions {
    pub(super) infer: bool,
    only: Option<BTreeSet<String>>,
}

impl ImportOptions {
    /// Also reads names, examples and prose, for secrets, enums, times, lists and short names.
    pub fn infer(self, infer: bool) -> Self {
        Self { infer, ..self }
    }

    /// Keeps only these actions, with their types and error codes.
    pub fn only(self, actions: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let only = Some(actions.into_iter().map(Into::into).collect());
        Self { only, ..self }
    }

    pub(super) fn keeps_all(&self) -> bool {
        self.only.is_none()
    }

    /// The operations to import, or which action the file lacks.
    pub(super) fn operations<'a>(&self, apis: &'a [Member]) -> Result<Vec<&'a Member>, String> {
        let Some(only) = &self.only else {
            return Ok(apis.iter().collect());
        };
        let actions: BTreeSet<_> = apis.iter().map(|api| api.key.as_str()).collect();
        if let Some(unknown) = only
            .iter()
            .find(|action| !actions.contains(action.as_str()))
        {
            let hint = suggest(unknown, actions.iter().copied());
            return Err(format!("the file has no operation `{unknown}`; {hint}"));
        }
        Ok(apis.iter().filter(|api| only.contains(&api.key)).collect())
    }

    /// The shared types to import.
    pub(super) fn types<'a>(&self, shared: &'a [Member], apis: &[&'a Member]) -> Vec<&'a Member> {
        if self.keeps_all() {
            return shared.iter().collect();
        }
        let mut unused: BTreeMap<_, _> = shared
            .iter()
            .map(|member| (member.key.as_str(), member))
            .collect();
        let mut used = Vec::new();
        let mut pending: Vec<&Json> = apis.iter().map(|api| &api.value).collect();
        while let Some(json) = pending.pop() {
            let reference = json.get("$ref").and_then(Json::as_str);
            let name = reference.and_then(|path| path.trim().strip_prefix("#/components/schemas/"));
            if let Some(member) = name.and_then(|name| unused.remove(name)) {
                used.push(member);
                pending.push(&member.value);
            }
            pending.extend(json.items());
            pending.extend(json.members().iter().map(|member| &member.value));
        }
        used
    }
}
