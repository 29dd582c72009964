//! The vendor's two files, each imported plainly and with inference.
//!
//! The plain imports say what the vendor changed. The inferred ones give what is added, and tell
//! what inference wrote from what the maintainer did.

use std::collections::BTreeSet;
use std::path::Path;
use std::{panic, thread};

use super::proposal::Place;
use crate::edit::json_spec::{JsonSpec, Step};
use crate::import::{VendorDocument, error_codes};
use crate::read::Json;
use crate::report::suggest;
use crate::{Error, Import, ImportOptions};

pub(super) struct Vendor {
    pub old: VendorFile,
    pub new: VendorFile,
}

pub(super) struct VendorFile {
    pub document: VendorDocument,
    /// The plain one and the inferred one, which the next two fields hold as JSON.
    pub imports: [Import; 2],
    pub plain: JsonSpec,
    pub inferred: JsonSpec,
    /// What an import says that it could not carry, line by line.
    pub losses: BTreeSet<String>,
    /// What a spec from the first release lacks, though it has the whole product.
    pub late_actions: BTreeSet<String>,
}

impl Vendor {
    /// Refuses a file of another product than the spec's.
    pub(super) fn read(old: &Path, new: &Path, spec: &JsonSpec) -> Result<Self, Error> {
        let (old, new) = thread::scope(|scope| {
            let old = scope.spawn(|| VendorFile::read(old));
            let new = VendorFile::read(new);
            let old = old.join().unwrap_or_else(|it| panic::resume_unwind(it));
            Ok::<_, Error>((old?, new?))
        })?;
        let ours = spec.service()["product"].as_str().unwrap_or_default();
        for file in [&old, &new] {
            let theirs = file.plain.service()["product"].as_str().unwrap_or_default();
            if !theirs.eq_ignore_ascii_case(ours) {
                let cause = format!("describes `{theirs}`, but the spec's `product` is `{ours}`");
                return Err(Error::at(&file.document.path, cause));
            }
        }
        Ok(Self { old, new })
    }
}

impl VendorFile {
    fn read(path: &Path) -> Result<Self, Error> {
        let document = VendorDocument::read(path)?;
        let plain = Import::of(&document, &ImportOptions::default())?;
        if plain.operations_imported() == 0 {
            let cause = "has no operation that can be imported: check that it is the right file";
            return Err(Error::at(path, cause));
        }
        let inferred = Import::of(&document, &ImportOptions::default().infer(true))?;
        Ok(Self {
            plain: JsonSpec::parse(plain.files().iter()),
            inferred: JsonSpec::parse(inferred.files().iter()),
            losses: inferred.to_string().lines().map(str::to_owned).collect(),
            late_actions: plain.late_actions().clone(),
            imports: [plain, inferred],
            document,
        })
    }

    /// Refuses an action that its import lacks.
    pub(super) fn check_has(&self, actions: &BTreeSet<String>) -> Result<(), Error> {
        let known = &self.inferred.actions;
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

    /// What the file says of an action, be it one that cannot be imported.
    pub(super) fn api(&self, action: &str) -> Option<&Json> {
        self.document.json.get("apis")?.get(action)
    }

    /// The error codes that these actions list.
    pub(super) fn codes<'a>(&self, actions: impl Iterator<Item = &'a String>) -> BTreeSet<&str> {
        let apis = actions.filter_map(|action| self.api(action));
        apis.flat_map(error_codes::of_operation)
            .map(|entry| entry.code)
            .collect()
    }

    /// Where in the text `place` starts, or the nearest thing around it that the file has.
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
