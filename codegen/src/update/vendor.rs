//! The vendor's two files, each imported plainly and with inference.
//!
//! The plain imports say what the vendor changed. The inferred ones give what is added, and tell
//! what inference wrote from what the maintainer did.

use std::collections::{BTreeMap, BTreeSet};

use super::proposal::Place;
use crate::edit::json_spec::{JsonSpec, Step};
use crate::import::{VendorDocument, error_codes};
use crate::read::Json;
use crate::report::{printable, suggest};
use crate::{Error, Import, ImportOptions};

pub(super) struct Vendor<'a> {
    pub old: Imports,
    pub new: Imports,
    /// The newer file.
    pub document: &'a VendorDocument,
}

/// What the importer makes of one file, or of some of its operations.
pub(super) struct Imports {
    pub plain: JsonSpec,
    pub inferred: JsonSpec,
    /// What an import says that it could not carry, line by line.
    pub losses: BTreeSet<String>,
    /// What a spec from the first release lacks, though it has the whole product.
    pub late_actions: BTreeSet<String>,
    /// The error codes that each action lists.
    pub listed_codes: BTreeMap<String, BTreeSet<String>>,
}

impl Imports {
    /// Refuses a file that is of no use to `spec`.
    pub(super) fn whole(document: &VendorDocument, spec: &JsonSpec) -> Result<Self, Error> {
        let imports = Self::of(document, &ImportOptions::default())?;
        let ours = spec.service()["product"].as_str().unwrap_or_default();
        let theirs = imports.plain.service()["product"].as_str();
        let cause = match theirs.unwrap_or_default() {
            _ if imports.plain.actions.is_empty() => {
                "has no operation that can be imported: check that it is the right file".to_owned()
            }
            theirs if theirs.eq_ignore_ascii_case(ours) => return Ok(imports),
            theirs => format!("describes `{theirs}`, but the spec's `product` is `{ours}`"),
        };
        Err(Error::at(&document.path, cause))
    }

    pub(super) fn of(document: &VendorDocument, selection: &ImportOptions) -> Result<Self, Error> {
        let plain = Import::of(document, selection)?;
        let inferred = Import::of(document, &selection.clone().infer(true))?;
        let codes = |api| error_codes::of_operation(api).map(|entry| entry.code.to_owned());
        let apis = document.apis().iter();
        Ok(Self {
            plain: JsonSpec::parse(plain.files().iter()),
            inferred: JsonSpec::parse(inferred.files().iter()),
            losses: inferred.losses().iter().map(|it| printable(it)).collect(),
            late_actions: plain.late_actions().clone(),
            listed_codes: (apis.filter(|api| selection.keeps(&api.key)))
                .map(|api| (api.key.clone(), codes(&api.value).collect()))
                .collect(),
        })
    }

    /// The error codes that these actions list.
    pub(super) fn codes<'a>(&self, actions: impl Iterator<Item = &'a String>) -> BTreeSet<&str> {
        let lists = actions.filter_map(|action| self.listed_codes.get(action));
        lists.flatten().map(String::as_str).collect()
    }
}

impl Vendor<'_> {
    /// Refuses an action that the import of the newer file lacks.
    pub(super) fn check_has(&self, actions: &BTreeSet<String>) -> Result<(), Error> {
        let known = &self.new.inferred.actions;
        let missing = actions.iter().filter(|it| !known.contains_key(*it));
        let errors = missing.map(|action| {
            let hint = match self.api(action) {
                Some(_) => "it cannot be imported, and `import` says why".to_owned(),
                None => suggest(action, known.keys().map(String::as_str)),
            };
            Error::at(
                &self.document.path,
                format!("no operation `{action}` to add: {hint}"),
            )
        });
        Error::all(errors.collect()).map_or(Ok(()), Err)
    }

    /// What the newer file says of an action, be it one that cannot be imported.
    pub(super) fn api(&self, action: &str) -> Option<&Json> {
        self.document.json.get("apis")?.get(action)
    }

    /// Where in the newer file `place` starts, or the nearest thing around it that the file has.
    pub(super) fn offset(&self, place: &Place) -> usize {
        let shared = |name: &str| {
            self.document
                .json
                .get("components")?
                .get("schemas")?
                .get(name)
        };
        let subject = self.api(&place.subject).or_else(|| shared(&place.subject));
        let mut found = subject.unwrap_or(&self.document.json);
        for step in &place.steps {
            let reference = found.get("$ref").and_then(Json::as_str);
            let referred = reference.and_then(|to| shared(to.rsplit('/').next()?));
            match inside(referred.unwrap_or(found), step) {
                Some(inner) => found = inner,
                None => return found.span.start as usize,
            }
        }
        let keyword = place.keys.first().and_then(|key| found.get(key));
        keyword.unwrap_or(found).span.start as usize
    }
}

fn inside<'a>(json: &'a Json, step: &Step) -> Option<&'a Json> {
    let name = match step {
        Step::Items => return json.get("items"),
        Step::Values => return json.get("additionalProperties"),
        Step::Field(name) => name.as_str(),
    };
    let is_named = |it: &&Json| it.get("name").and_then(Json::as_str) == Some(name);
    match (json.get("properties"), name) {
        (Some(properties), _) => properties.get(name),
        (None, "request") => json.get("parameters"),
        (None, "response") => {
            let responses = json.get("responses")?.members().iter();
            let mut successes = responses.filter(|it| it.key.starts_with('2'));
            successes.find_map(|it| it.value.get("schema"))
        }
        (None, _) => json.items().iter().find(is_named)?.get("schema"),
    }
}
