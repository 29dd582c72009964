//! `vendor-lock.json`: what the vendor's file said when the spec last followed it.
//!
//! This is a stored format. It holds the imports and not the file, since inference reads the prose.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::{fmt, iter};

use json_patch::Patch;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::hashes::{self, Texts};
use super::layout;
use crate::Error;
use crate::edit::json_spec::{JsonSpec, target};
use crate::import::VendorDocument;
use crate::read::{self, LOCK_FILE, SERVICE_FILE, Source};
use crate::report::{Report, render};
use crate::update::vendor::Imports;

const FORMAT: u64 = 1;

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub(crate) struct Lock {
    format: u64,
    pub product: String,
    pub api_version: String,
    /// Whether the spec has the whole product, and so gains the operations that the vendor adds.
    pub whole_product: bool,
    /// The hash of each file of the spec as it was last written, unless it held an edit by then.
    written: BTreeMap<String, String>,
    /// The hash of each line of the import's report, which may quote the vendor.
    losses: BTreeSet<String>,
    /// By path in the import.
    pub(super) imported: BTreeMap<String, Imported>,
    #[serde(skip)]
    path: PathBuf,
}

/// One file of an import, with hashes in place of descriptions and examples.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub(super) struct Imported {
    pub plain: Value,
    /// What `--infer` changes in it.
    #[serde(default, skip_serializing_if = "<[_]>::is_empty")]
    inferred: Patch,
    /// Those that an operation lists.
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    error_codes: BTreeSet<String>,
}

impl Lock {
    pub(super) fn new(folder: &Path, imports: &Imports, whole_product: bool) -> Self {
        let service = |key| imports.plain.service()[key].as_str().unwrap_or_default();
        Self {
            format: FORMAT,
            product: service("product").to_owned(),
            api_version: service("apiVersion").to_owned(),
            whole_product,
            written: BTreeMap::new(),
            losses: imports.losses.iter().map(|it| hash_of_line(it)).collect(),
            imported: imported(imports),
            path: folder.join(LOCK_FILE),
        }
    }

    /// The lock of the spec in `folder`.
    pub(crate) fn read(folder: &Path) -> Result<Self, Error> {
        let path = folder.join(LOCK_FILE);
        let mut report = Report::default();
        let text = read::read_text(&path, 0, VendorDocument::MAX_MIB, &mut report);
        let json = read::parse(0, &text, &mut report);
        let format = json.and_then(|json| json.get("format")?.as_i64());
        let source = [Source {
            path: LOCK_FILE.to_owned(),
            text,
        }];
        report
            .finish(())
            .map_err(|errors| render(&errors, &source, folder))?;
        if let Some(format) = format.filter(|it| it.unsigned_abs() > FORMAT) {
            let cause = format!(
                "has format {format}, and this acs-codegen reads only format {FORMAT}: install a newer one"
            );
            return Err(Error::at(&path, cause));
        }
        match serde_json::from_str::<Self>(&source[0].text) {
            Ok(lock) if lock.format == FORMAT => Ok(Self { path, ..lock }),
            Ok(_) => Err(damaged(&path, "there is no such `format`")),
            Err(cause) => Err(damaged(&path, cause)),
        }
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn text(&self) -> String {
        layout::compact(&serde_json::to_string_pretty(self).expect("every key is a string"))
    }

    /// The imports again, with the texts that the `spec` or the `newer` imports have too.
    pub(super) fn imports(&self, spec: &JsonSpec, newer: &Imports) -> Result<Imports, Error> {
        let mut texts = Texts::default();
        for at_hand in [spec, &newer.plain, &newer.inferred] {
            at_hand.files.values().for_each(|file| texts.learn(file));
        }
        let mut plain = BTreeMap::new();
        let mut inferred = BTreeMap::new();
        let mut listed_codes = BTreeMap::new();
        for (path, file) in &self.imported {
            let mut both = [file.plain.clone(), file.plain.clone()];
            json_patch::patch(&mut both[1], &file.inferred)
                .map_err(|cause| damaged(&self.path, cause))?;
            both.iter_mut().for_each(|json| texts.restore(json));
            for (files, json) in [&mut plain, &mut inferred].into_iter().zip(both) {
                files.insert(path.clone(), json);
            }
            if let Some(action) = file.plain["action"].as_str() {
                listed_codes.insert(action.to_owned(), file.error_codes.clone());
            }
        }
        if !is_walkable(&plain) || !is_walkable(&inferred) {
            return Err(damaged(&self.path, "`imported` is no spec"));
        }
        Ok(Imports {
            plain: JsonSpec::new(plain),
            inferred: JsonSpec::new(inferred),
            losses: (newer.losses.iter())
                .filter(|it| self.losses.contains(&hash_of_line(it)))
                .cloned()
                .collect(),
            late_actions: BTreeSet::new(),
            listed_codes,
        })
    }

    pub(super) fn note_losses(&mut self, losses: &BTreeSet<String>) {
        self.losses.extend(losses.iter().map(|it| hash_of_line(it)));
    }

    /// Takes `imports` for what the vendor says now.
    pub(super) fn move_to(&mut self, imports: &Imports) {
        self.imported = imported(imports);
        self.losses.clear();
        self.note_losses(&imports.losses);
    }

    pub(super) fn edited_files(&self, spec: &JsonSpec) -> BTreeSet<String> {
        let files = spec.files.iter();
        let edited =
            files.filter(|(path, json)| self.written.get(*path) != Some(&hashes::of(json)));
        edited.map(|(path, _)| path.clone()).collect()
    }

    /// Notes that all files of `spec` but the `edited` ones are the generator's own work.
    pub(super) fn note_written(&mut self, spec: &JsonSpec, edited: &BTreeSet<String>) {
        let entry = |(path, json): (&String, &Value)| {
            // An edit that is taken back leaves the file as it was written.
            let hash = if edited.contains(path) {
                self.written.get(path)?.clone()
            } else {
                hashes::of(json)
            };
            Some((path.clone(), hash))
        };
        self.written = spec.files.iter().filter_map(entry).collect();
    }
}

pub(super) fn imported(imports: &Imports) -> BTreeMap<String, Imported> {
    let entry = |(path, plain): (&String, &Value)| {
        let inferred = imports.inferred.files.get(path).unwrap_or(plain);
        let mut both = [plain.clone(), inferred.clone()];
        both.iter_mut().for_each(hashes::replace_texts);
        let [plain, inferred] = both;
        let codes = (plain["action"].as_str()).and_then(|it| imports.listed_codes.get(it));
        let file = Imported {
            error_codes: codes.cloned().unwrap_or_default(),
            inferred: json_patch::diff(&plain, &inferred),
            plain,
        };
        (path.clone(), file)
    };
    imports.plain.files.iter().map(entry).collect()
}

fn hash_of_line(line: &str) -> String {
    hashes::of(&line.into())
}

/// What a merge takes for granted: there is a service, and no `$ref` leads back to itself.
fn is_walkable(files: &BTreeMap<String, Value>) -> bool {
    let referred = |file: &&Value| files.get(&target(file["$ref"].as_str()?));
    let ends = |file| {
        iter::successors(Some(file), referred)
            .nth(files.len())
            .is_none()
    };
    let codes = files.get(SERVICE_FILE).map(|it| &it["errorCodes"]);
    codes.is_some_and(|it| it.is_object() || it.is_null())
        && files.values().all(|it| it.is_object() && ends(it))
}

fn damaged(path: &Path, cause: impl fmt::Display) -> Error {
    Error::at(
        path,
        format!("is damaged ({cause}): restore it from version control"),
    )
}
